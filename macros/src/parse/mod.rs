//! The first stage: from tokens to a model of the declaration.
//!
//! Parsing goes on after a mistake and leaves out only the piece that holds it. The later stages still
//! run, so what uses a faulty declaration gets no error of its own.

pub mod entity;
pub mod function;
pub mod function_item;
pub mod keys;
pub mod macros;
pub mod mapping;
pub mod named;
pub mod path;
pub mod shape;

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{Attribute, Data, DeriveInput, Expr, Ident, Lit, LitStr, Meta};

use crate::errors::Errors;
use crate::names;

#[derive(Clone, Copy, PartialEq)]
pub enum Level {
    Arm,
    Mim,
}

/// The attributes that only our macros understand.
const HELPERS: [&str; 7] = ["mapping", "arm", "mim", "set", "bag", "list", "array"];

/// What every struct and enum of a schema has.
pub struct Header {
    pub level: Level,
    pub ident: Ident,
    /// The standard's name.
    pub name: String,
    pub doc: String,
}

impl Header {
    /// `arm_name` is the name that an ARM item has unless `name = ".."` gives another.
    fn new(
        level: Level,
        item: &DeriveInput,
        given: Option<&keys::Equals<LitStr>>,
        arm_name: fn(&Ident) -> String,
        errors: &mut Errors,
    ) -> Header {
        let (name, span) = match (given, level) {
            (Some(given), _) => (given.0.value(), given.0.span()),
            (None, Level::Arm) => (arm_name(&item.ident), item.ident.span()),
            (None, Level::Mim) => (names::plain(&item.ident), item.ident.span()),
        };
        if !names::is_express(&name) {
            errors.at(
                span,
                format!("`{name}` is not an EXPRESS name: a letter, then letters, digits and `_`"),
            );
        } else if level == Level::Mim && name != name.to_lowercase() {
            errors.at(
                span,
                format!(
                    "a MIM name is the standard's, in lower case: `{}`",
                    names::lower(&item.ident)
                ),
            );
        }
        Header {
            level,
            ident: item.ident.clone(),
            name,
            doc: first_paragraph(&item.attrs),
        }
    }
}

/// The first paragraph of a doc comment, on one line.
pub fn first_paragraph(attributes: &[Attribute]) -> String {
    let comments: Vec<String> = attributes
        .iter()
        .filter_map(|attribute| match &attribute.meta {
            Meta::NameValue(pair) if pair.path.is_ident("doc") => string(&pair.value),
            _ => None,
        })
        .collect();
    let text = comments.join("\n");
    let lines = text
        .lines()
        .map(str::trim)
        .skip_while(|line| line.is_empty());
    lines
        .take_while(|line| !line.is_empty())
        .collect::<Vec<_>>()
        .join(" ")
}

fn string(expression: &Expr) -> Option<String> {
    match expression {
        Expr::Group(group) => string(&group.expr),
        Expr::Lit(syn::ExprLit {
            lit: Lit::Str(text),
            ..
        }) => Some(text.value()),
        _ => None,
    }
}

/// Takes off the helper attributes that nothing has read.
pub fn leftovers(item: &mut DeriveInput) -> Vec<Attribute> {
    let mut found = keys::take(&mut item.attrs, &HELPERS);
    let mut take = |attributes: &mut Vec<Attribute>| found.extend(keys::take(attributes, &HELPERS));
    match &mut item.data {
        Data::Struct(data) => data
            .fields
            .iter_mut()
            .for_each(|field| take(&mut field.attrs)),
        Data::Union(data) => data
            .fields
            .named
            .iter_mut()
            .for_each(|field| take(&mut field.attrs)),
        Data::Enum(data) => {
            for variant in &mut data.variants {
                take(&mut variant.attrs);
                variant
                    .fields
                    .iter_mut()
                    .for_each(|field| take(&mut field.attrs));
            }
        }
    }
    found
}

/// The item as it was, less our helper attributes.
pub fn stripped(tokens: TokenStream) -> TokenStream {
    if let Ok(mut item) = syn::parse2::<DeriveInput>(tokens.clone()) {
        leftovers(&mut item);
        return item.into_token_stream();
    }
    tokens
}
