//! What declared and published entities share: the names of their attributes, and their impls.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Ident;

use super::RT;
use crate::names::plain;
use crate::parse::entity::{Qualified, Unique};

pub fn attribute_name(entity: impl ToTokens, name: &Ident) -> TokenStream {
    let name = plain(name);
    quote!(#RT::AttributeName { entity: #entity, name: #name })
}

pub fn qualified(attribute: &Qualified) -> TokenStream {
    attribute_name(plain(&attribute.entity), &attribute.name)
}

pub fn unique(rule: &Unique) -> TokenStream {
    let (label, attributes) = (plain(&rule.label), rule.attributes.iter().map(plain));
    quote!(#RT::UniqueDef { label: #label, attributes: &[#(#attributes),*] })
}

pub fn mim_impls(
    ident: &Ident,
    name: &str,
    attributes: impl Iterator<Item = Ident>,
) -> TokenStream {
    let constants = attributes.map(|ident| {
        let attribute = attribute_name(name, &ident);
        let doc = format!("Names `{name}.{}` to an `Instance`.", plain(&ident));
        quote!(#[doc = #doc] pub const #ident: #RT::MimAttribute = #RT::MimAttribute(#attribute);)
    });
    quote! {
        #[diagnostic::do_not_recommend]
        impl #RT::MimEntity for #ident {
            const NAME: &'static str = #name;
            const DEF: &'static #RT::EntityDef = Self::declared_with_steparm().entity();
            const DECLARATION: #RT::Declaration = Self::declared_with_steparm();
        }
        impl #ident { #(#constants)* }
    }
}
