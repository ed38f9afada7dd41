//! Constants that check a declaration against those that it names.

use proc_macro2::TokenStream;
use quote::quote;

use crate::parse::entity::Entity;
use crate::parse::function::{Derived, Function, Rule};
use crate::parse::macros::{Extension, SubtypeConstraint};
use crate::parse::mapping::{Element, Source};
use crate::parse::named::Select;
use crate::parse::path::{Path, Step};

fn names(path: &Path) -> TokenStream {
    let mut out = TokenStream::new();
    path.walk(&mut |step| {
        if let Step::Name(name) | Step::Supertype(name) | Step::Attribute { entity: name, .. } =
            step
        {
            out.extend(quote!(let _: mim::#name;));
        }
    });
    quote!(const _: () = { #out };)
}
pub fn entity(entity: &Entity) -> TokenStream {
    let rows = entity
        .fields
        .iter()
        .flat_map(|field| &field.rows.parsed)
        .filter_map(|row| match &row.source {
            Source::Path(path) => Some(path),
            _ => None,
        });
    let elements = entity
        .mappings
        .parsed
        .iter()
        .filter_map(|mapping| match &mapping.element {
            Element::Path(path) => Some(path),
            _ => None,
        });
    rows.chain(elements).map(names).collect()
}
pub fn select(_: &Select) -> TokenStream {
    quote!()
}
pub fn rule(_: &Rule) -> TokenStream {
    quote!()
}
pub fn derived(_: &Derived) -> TokenStream {
    quote!()
}
pub fn function(_: &Function) -> TokenStream {
    quote!()
}
pub fn extension(extension: &Extension) -> TokenStream {
    extension
        .fields
        .iter()
        .flat_map(|field| &field.1.parsed)
        .filter_map(|row| match &row.source {
            Source::Path(path) => Some(names(path)),
            _ => None,
        })
        .collect()
}
pub fn subtype_constraint(_: &SubtypeConstraint) -> TokenStream {
    quote!()
}
