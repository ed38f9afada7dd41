//! `module!`, `extend_mapping!` and `subtype_constraint!`.

use proc_macro2::{TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::{RT, anonymous, entity_def, name_of, option, proofs, published, register};
use crate::names::plain;
use crate::parse::keys::members;
use crate::parse::macros::{Extension, Module, SubtypeConstraint};
use crate::parse::mapping::all_paths;

/// `runtime` is the `$crate` of the runtime's `module!`.
pub fn module(runtime: &TokenTree, module: &Module) -> TokenStream {
    let name = module
        .name
        .as_ref()
        .map(|name| name.0.value())
        .unwrap_or_default();
    let kind = module.kind.as_ref().map_or(quote!(Module), |kind| {
        quote::ToTokens::to_token_stream(&kind.0.0)
    });
    let [part, edition, version] =
        [&module.part, &module.edition, &module.version].map(|number| option(number.as_ref()));
    let since = option(module.since.as_ref());
    let [imports, mim_imports] = [&module.imports, &module.mim_imports].map(|list| {
        let modules = members(list).map(|import| quote_spanned!(import.span()=> &#import::MODULE));
        quote!(&[#(#modules),*])
    });
    quote! {
        #[doc(hidden)]
        pub(crate) use #runtime::__expansion as __steparm;

        #[doc(hidden)]
        pub static MODULE: #RT::ModuleDef = #RT::ModuleDef {
            name: #name,
            package: match ::core::option_env!("CARGO_PKG_NAME") {
                #RT::Some(__package) => __package,
                #RT::None => ::core::module_path!(),
            },
            kind: #RT::ModuleKind::#kind,
            part: #part,
            edition: #edition,
            version: #version,
            since: #since,
            imports: #imports,
            mim_imports: #mim_imports,
        };
        #RT::submit! { #RT::Registration::Module(&MODULE) }
    }
}

pub fn extension(extension: &Extension) -> TokenStream {
    let (entity, mappings) = (entity_def(&extension.entity), &extension.mappings.parsed);
    let rows = extension.fields.iter().map(|(name, rows)| {
        let (name, rows) = (plain(name), &rows.parsed);
        quote!((#name, &[#(#rows),*]))
    });
    let fields = quote!(entity: #entity, mappings: &[#(#mappings),*], rows: &[#(#rows),*]);
    let (def, proofs) = (
        register(quote!(Mapping), quote!(MappingExtension), fields),
        proofs::extension(extension),
    );
    let rows = extension.fields.iter().flat_map(|(_, rows)| &rows.parsed);
    let fallbacks = published::fallbacks(all_paths(mappings, rows));
    anonymous(quote!(#def #proofs #fallbacks))
}

pub fn subtype_constraint(constraint: &SubtypeConstraint) -> TokenStream {
    let (name, supertype) = (plain(&constraint.name), entity_def(&constraint.supertype));
    let one_of = constraint.one_of.iter().flatten().map(name_of);
    let total_over = constraint.total_over.iter().map(name_of);
    let fields = quote!(name: #name, supertype: #supertype, one_of: &[#(#one_of),*], total_over: &[#(#total_over),*]);
    let def = register(
        quote!(SubtypeConstraint),
        quote!(SubtypeConstraintDef),
        fields,
    );
    let proofs = proofs::subtype_constraint(constraint);
    anonymous(quote!(#def #proofs))
}
