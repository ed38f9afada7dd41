//! The description of a field's type, and its conversions from and to untyped values.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{Ident, Type};

use super::{RT, option};
use crate::parse::Level;
use crate::parse::shape::{Aggregate, Shape};

impl ToTokens for Aggregate {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(bounds(self.bounds));
    }
}

pub fn bounds(bounds: steparm_catalogue::Aggregate) -> TokenStream {
    let kind = format_ident!("{}", format!("{:?}", bounds.kind));
    let (lower, upper) = (bounds.lower, option(bounds.upper));
    let (unique, sparse) = (bounds.unique, bounds.sparse);
    quote!(#RT::Aggregate { kind: #RT::AggregateKind::#kind, lower: #lower, upper: #upper, unique: #unique, sparse: #sparse })
}

/// `<leaf as Field>::item`, spanned as the leaf is. The compiler then says once that it is no field type.
pub fn leaf_item(level: Level, leaf: &Type, item: &str) -> TokenStream {
    let spans: Vec<Span> = leaf
        .to_token_stream()
        .into_iter()
        .map(|token| token.span())
        .collect();
    let [first, last] =
        [spans.first(), spans.last()].map(|span| span.copied().unwrap_or_else(Span::call_site));
    let field = Ident::new(
        if level == Level::Arm {
            "Field"
        } else {
            "MimField"
        },
        last,
    );
    let item = Ident::new(item, last);
    quote_spanned!(first=> <#leaf as crate::__steparm::#field>::#item)
}

/// The `TypeRef` of a type with no `Option` or `Vec` around it.
pub fn leaf_type(level: Level, leaf: &Type) -> TokenStream {
    leaf_item(level, leaf, "TYPE")
}

/// The `Declaration` of the entity that such a type refers to, if any.
pub fn leaf_target(level: Level, leaf: &Type) -> TokenStream {
    leaf_item(level, leaf, "TARGET")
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
            leaf_item(Level::Arm, leaf, "READ"),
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
            leaf_item(Level::Arm, leaf, "WRITE"),
            |member, _| quote!(#RT::write_list(#member)),
        );
        if self.optional {
            quote!(#RT::write_optional(#writer))
        } else {
            writer
        }
    }
}
