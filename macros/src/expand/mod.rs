//! The third stage: static descriptors, conversions, and the constants that check them.
//!
//! Everything reaches the runtime through `crate::__steparm`, which `module!` makes, and sits in an
//! anonymous constant. Every declared item gets a hidden `const fn declared_with_steparm()`. Descriptors
//! link through that and not through associated constants, so a circle is ours to report, not the compiler's.

mod docs;
pub mod entity;
pub mod function;
pub mod macros;
mod mapping;
mod mim;
pub mod named;
mod proofs;
pub mod published;
pub mod select;
mod shape;

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::{DeriveInput, Ident, Type};

use crate::parse::shape::name_span;
use crate::parse::{Header, Level};

/// The path of the runtime's hidden module.
struct Runtime;

/// Short, as it is in most lines of every template. A `#(...)*` cannot hold a constant, and takes a local copy.
const RT: Runtime = Runtime;

impl ToTokens for Runtime {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(quote!(crate::__steparm));
    }
}

impl ToTokens for Level {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(match self {
            Level::Arm => quote!(#RT::Level::Arm),
            Level::Mim => quote!(#RT::Level::Mim),
        });
    }
}

/// The user's item, and beside it what we make of it.
pub fn item(header: &Header, mut item: DeriveInput, generated: TokenStream) -> TokenStream {
    let item = match header.level {
        Level::Arm => with_serde(&item),
        Level::Mim => {
            if let syn::Data::Struct(data) = &mut item.data
                && matches!(data.fields, syn::Fields::Unit)
            {
                // A unit struct is also a value, and `let person = ...` would match against it.
                data.fields = syn::Fields::Named(syn::parse_quote!({}));
            }
            let item = printed(&item);
            quote! {
                #[allow(non_camel_case_types, dead_code, missing_docs, private_interfaces, clippy::enum_variant_names)]
                #item
            }
        }
    };
    let generated = anonymous(generated);
    quote!(#item #generated)
}

/// The runtime adds whichever of serde's derives the user has not, if its `serde` feature is on.
fn with_serde(item: &DeriveInput) -> TokenStream {
    let derives = item
        .attrs
        .iter()
        .filter(|attribute| !attribute.path().is_ident("doc"));
    let derives: String = derives
        .map(|attribute| attribute.to_token_stream().to_string())
        .collect();
    let missing = ["Serialize", "Deserialize"]
        .into_iter()
        .filter(|name| !derives.contains(name));
    let missing: Vec<_> = missing
        .map(|name| syn::Ident::new(name, Span::call_site()))
        .collect();
    if missing.is_empty() {
        return printed(item);
    }
    let case = (matches!(item.data, syn::Data::Enum(_)) && !derives.contains("serde"))
        .then(|| quote!(, rename_all = "snake_case"));
    let item = printed(item);
    quote!(#RT::with_serde! { (#(#missing)*) (crate = "crate::__steparm::serde" #case) #item })
}

/// The item with an empty `<>` of ours. The compiler would otherwise offer to make an unknown type a
/// parameter of it, and so could not merge that error with its copies from the expansion.
fn printed(item: &DeriveInput) -> TokenStream {
    let mut tokens: Vec<TokenTree> = item.to_token_stream().into_iter().collect();
    let is_keyword = |token: &TokenTree| matches!(token, TokenTree::Ident(word) if word == "struct" || word == "enum");
    if let Some(keyword) = tokens.iter().position(is_keyword) {
        tokens.splice(keyword + 2..keyword + 2, quote!(< >));
    }
    tokens.into_iter().collect()
}

fn anonymous(generated: TokenStream) -> TokenStream {
    quote! {
        #[allow(dead_code, non_upper_case_globals, private_bounds, unused_qualifications, clippy::extra_unused_lifetimes)]
        const _: () = { #generated };
    }
}

/// The static `__DEF` of type `ty`, registered as the variant `registration`.
fn register(registration: TokenStream, ty: TokenStream, fields: TokenStream) -> TokenStream {
    quote! {
        static __DEF: #RT::#ty = #RT::#ty {
            origin: #RT::Origin { module: &crate::MODULE, rust_module: ::core::module_path!(), line: ::core::line!() },
            #fields
        };
        #RT::submit! { #RT::Registration::#registration(&__DEF) }
    }
}

/// Registers an entity or a named type, and lets other declarations link to it.
fn declare(header: &Header, kind: Kind, fields: TokenStream) -> TokenStream {
    let Header {
        level,
        ident,
        name,
        doc,
    } = header;
    let lineage = match &kind {
        Kind::Type => quote!(#RT::EntityDef::NONE),
        Kind::Entity { supertypes, .. } => quote!({
            static __LINEAGE: #RT::EntityDef = #RT::EntityDef {
                level: #level,
                origin: #RT::Origin { module: &crate::MODULE, ..#RT::Origin::PUBLISHED },
                ..#RT::EntityDef::published(#name, &[#(#supertypes.lineage),*], &[], &[])
            };
            &__LINEAGE
        }),
    };
    let (kind, ty, elements) = match kind {
        Kind::Entity { elements, .. } => (quote!(Entity), quote!(EntityDef), elements),
        Kind::Type => (quote!(Type), quote!(TypeDef), None),
    };
    let def = register(
        kind.clone(),
        ty,
        quote!(name: #name, level: #level, doc: #doc, #fields),
    );
    let elements = elements.map_or(quote!(&#RT::Elements::UNKNOWN), |fields| {
        quote!({
            static __ELEMENTS: #RT::Elements = #RT::Elements { #fields };
            &__ELEMENTS
        })
    });
    quote! {
        #def
        impl #ident {
            #[doc(hidden)]
            pub const fn declared_with_steparm() -> #RT::Declaration {
                #RT::Declaration { name: #name, level: #level, def: #RT::Def::#kind(&__DEF), elements: #elements, lineage: #lineage }
            }
        }
    }
}

enum Kind {
    /// With the fields of its `Elements`, if it has a mapping.
    Entity {
        elements: Option<TokenStream>,
        /// Their `Declaration`s.
        supertypes: Vec<TokenStream>,
    },
    Type,
}

/// The `&EntityDef` of an entity that the user names.
fn entity_def(ty: &Type) -> TokenStream {
    let declaration = declaration(ty);
    quote_spanned!(name_span(ty)=> #declaration.entity())
}

/// The `Declaration` of an item that the user names.
fn declaration(ty: &Type) -> TokenStream {
    quote_spanned!(name_span(ty)=> <#ty>::declared_with_steparm())
}

/// The standard's name for an item that the user names.
fn name_of(ty: &Type) -> TokenStream {
    let declaration = declaration(ty);
    quote!(#declaration.name)
}

/// A name of the standard as an identifier, raw if it is a keyword.
fn rust_name(name: &Ident) -> Ident {
    let text = crate::names::plain(name);
    let is_keyword = syn::parse_str::<Ident>(&text).is_err();
    let can_be_raw = !["_", "self", "Self", "super", "crate"].contains(&text.as_str());
    match is_keyword && can_be_raw {
        true => Ident::new_raw(&text, name.span()),
        false => name.clone(),
    }
}

/// Adds the variant `Other`. One of the user's by that name has been reported.
fn add_other(data: &mut syn::DataEnum, other: syn::Variant) {
    let own = data.variants.iter().filter(|it| it.ident != "Other");
    data.variants = own.cloned().chain([other]).collect();
}

fn option(value: Option<impl ToTokens>) -> TokenStream {
    match value {
        Some(value) => quote!(#RT::Some(#value)),
        None => quote!(#RT::None),
    }
}
