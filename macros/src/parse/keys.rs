//! The `key`, `key = value` and `key(list)` of an attribute, read by darling.

use darling::FromMeta;
use darling::ast::NestedMeta;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{Attribute, Expr, MacroDelimiter, Meta, MetaList, MetaNameValue, Token};

use crate::errors::Errors;

/// The pieces between commas.
pub fn split(tokens: TokenStream) -> Vec<TokenStream> {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    tokens
        .split(|token| matches!(token, TokenTree::Punct(punct) if punct.as_char() == ','))
        .filter(|piece| !piece.is_empty())
        .map(|piece| piece.iter().cloned().collect())
        .collect()
}

/// Reads the keys that are right and reports the others, so that one bad key costs one error.
pub fn read<T: FromMeta + Default>(pieces: Vec<TokenStream>, errors: &mut Errors) -> T {
    let mut accepted = Vec::new();
    let mut keys = T::default();
    for piece in pieces {
        let Some(meta) = errors.keep(meta(piece)) else {
            continue;
        };
        let span = meta.path().span();
        accepted.push(NestedMeta::Meta(meta));
        match T::from_list(&accepted) {
            Ok(so_far) => keys = so_far,
            Err(error) => {
                accepted.pop();
                error
                    .flatten()
                    .into_iter()
                    .for_each(|error| report(error, span, errors));
            }
        }
    }
    keys
}

/// darling says "field" for a key, which here would mean a field of the struct.
fn report(error: darling::Error, key: Span, errors: &mut Errors) {
    let error = syn::Error::from(error);
    let message = error.to_string();
    if let Some(rest) = message.strip_prefix("Unknown field: ") {
        let rest = rest
            .replace(". Did you mean", "; did you mean")
            .replace(". Available values:", "; the keys are");
        errors.at(key, format!("unknown key {rest}"));
    } else if let Some(name) = message.strip_prefix("Duplicate field ") {
        errors.at(key, format!("the key {name} is given twice"));
    } else {
        errors.at(error.span(), message);
    }
}

/// syn's own parser takes no keyword as a key, and `abstract` and `for` are keywords.
fn meta(piece: TokenStream) -> syn::Result<Meta> {
    let tokens: Vec<TokenTree> = piece.clone().into_iter().collect();
    match tokens.as_slice() {
        [TokenTree::Ident(key)] => Ok(Meta::Path(key.clone().into())),
        [TokenTree::Ident(key), TokenTree::Group(list)]
            if list.delimiter() == Delimiter::Parenthesis =>
        {
            let delimiter = MacroDelimiter::Paren(syn::token::Paren(list.delim_span()));
            Ok(Meta::List(MetaList {
                path: key.clone().into(),
                delimiter,
                tokens: list.stream(),
            }))
        }
        [TokenTree::Ident(key), TokenTree::Punct(sign), value @ ..]
            if sign.as_char() == '=' && !value.is_empty() =>
        {
            let value = Expr::Verbatim(value.iter().cloned().collect());
            Ok(Meta::NameValue(MetaNameValue {
                path: key.clone().into(),
                eq_token: Token![=](sign.span()),
                value,
            }))
        }
        _ => Err(syn::Error::new_spanned(
            piece,
            "expected `key`, `key = value` or `key(...)`",
        )),
    }
}

fn misshapen(meta: &Meta, shape: &str) -> darling::Error {
    let key = meta.path().to_token_stream();
    syn::Error::new_spanned(&key, format!("this key is written `{key}{shape}`")).into()
}

/// A key that stands alone.
#[derive(Clone, Copy, Default)]
pub struct Flag(pub Option<Span>);

impl Flag {
    pub fn is_set(self) -> bool {
        self.0.is_some()
    }
}

impl FromMeta for Flag {
    fn from_none() -> Option<Self> {
        Some(Flag(None))
    }

    fn from_meta(meta: &Meta) -> darling::Result<Self> {
        match meta {
            Meta::Path(key) => Ok(Flag(Some(key.span()))),
            _ => Err(misshapen(meta, "")),
        }
    }
}

impl ToTokens for Flag {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.is_set().to_tokens(tokens);
    }
}

/// `key = value`
pub struct Equals<T>(pub T);

impl<T: Parse> FromMeta for Equals<T> {
    fn from_meta(meta: &Meta) -> darling::Result<Self> {
        match meta {
            Meta::NameValue(pair) => Ok(Equals(syn::parse2(pair.value.to_token_stream())?)),
            _ => Err(misshapen(meta, " = ...")),
        }
    }
}

impl<T: ToTokens> ToTokens for Equals<T> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.0.to_tokens(tokens);
    }
}

/// `key(content)`
pub struct Within<T>(pub T);

impl<T: Parse> FromMeta for Within<T> {
    fn from_meta(meta: &Meta) -> darling::Result<Self> {
        match meta {
            Meta::List(list) if !list.tokens.is_empty() => Ok(Within(list.parse_args()?)),
            _ => Err(misshapen(meta, "(...)")),
        }
    }
}

/// `key(a, b)`
pub type List<T> = Within<Commas<T>>;

pub struct Commas<T>(pub Vec<T>);

impl<T: Parse> Parse for Commas<T> {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        Ok(Commas(
            Punctuated::<T, Token![,]>::parse_terminated(input)?
                .into_iter()
                .collect(),
        ))
    }
}

/// The members of an optional or repeated list key.
pub fn members<'a, T: 'a>(
    lists: impl IntoIterator<Item = &'a List<T>>,
) -> impl Iterator<Item = &'a T> {
    lists.into_iter().flat_map(|list| &list.0.0)
}

/// Takes our attributes of these names off an item, which the compiler would not know.
pub fn take(attributes: &mut Vec<Attribute>, names: &[&str]) -> Vec<Attribute> {
    attributes
        .extract_if(.., |attribute| {
            names.iter().any(|name| attribute.path().is_ident(name))
        })
        .collect()
}

/// What stands in an attribute's parentheses, piece by piece.
pub fn pieces(attribute: &Attribute, errors: &mut Errors) -> Vec<TokenStream> {
    errors
        .keep(attribute.meta.require_list())
        .map(|list| split(list.tokens.clone()))
        .unwrap_or_default()
}
