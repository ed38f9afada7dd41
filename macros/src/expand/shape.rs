//! The description of a field's type, and its conversions from and to untyped values.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::Type;

use super::{RT, option};
use crate::names;
use crate::parse::Level;
use crate::parse::shape::{Aggregate, Shape};

impl ToTokens for Aggregate {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let kind = format_ident!("{}", names::capitalised(&self.kind));
        let (lower, upper) = (self.lower, option(self.upper));
        tokens.extend(quote!(#RT::Aggregate { kind: #RT::AggregateKind::#kind, lower: #lower, upper: #upper }));
    }
}

/// The `TypeRef` of a type with no `Option` or `Vec` around it.
pub fn leaf_type(level: Level, leaf: &Type) -> TokenStream {
    match level {
        Level::Arm => quote!(<#leaf as #RT::Field>::TYPE),
        Level::Mim => quote!(<#leaf as #RT::MimField>::TYPE),
    }
}

/// The `Declaration` of the entity that such a type refers to, if any.
pub fn leaf_target(level: Level, leaf: &Type) -> TokenStream {
    match level {
        Level::Arm => quote!(<#leaf as #RT::Field>::TARGET),
        Level::Mim => quote!(<#leaf as #RT::MimField>::TARGET),
    }
}

impl Shape {
    /// Its `TypeRef`.
    pub(super) fn type_ref(&self, level: Level) -> TokenStream {
        self.type_ref_around(leaf_type(level, &self.leaf))
    }

    /// Its `TypeRef`, with the defined type `of`, if any, in place of the leaf.
    pub(super) fn type_ref_as(&self, level: Level, of: Option<&Type>) -> TokenStream {
        self.type_ref_around(leaf_type(level, of.unwrap_or(&self.leaf)))
    }

    pub(super) fn type_ref_around(&self, leaf: TokenStream) -> TokenStream {
        let aggregates = self.aggregates.iter().rev();
        aggregates.fold(
            leaf,
            |member, aggregate| quote!(#RT::TypeRef::Aggregate(#aggregate, &#member)),
        )
    }

    /// An `Fn(Value, &Model) -> Option<Self>`. Only the leaf needs a trait, so only the leaf gets an error.
    pub(super) fn reader(&self) -> TokenStream {
        let leaf = &self.leaf;
        let reader = (0..self.depth).fold(
            quote!(<#leaf as #RT::Field>::from_value),
            |member, _| quote!(#RT::read_list(#member)),
        );
        if self.optional {
            quote!(#RT::read_optional(#reader))
        } else {
            reader
        }
    }

    /// An `Fn(&Self) -> Value`.
    pub(super) fn writer(&self) -> TokenStream {
        let leaf = &self.leaf;
        let writer = (0..self.depth).fold(
            quote!(<#leaf as #RT::Field>::to_value),
            |member, _| quote!(#RT::write_list(#member)),
        );
        if self.optional {
            quote!(#RT::write_optional(#writer))
        } else {
            writer
        }
    }
}
