//! The head of a function. Its body is left to the compiler, which spares syn's feature `full`.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Generics, Ident, Result, ReturnType, Token, Type};

pub struct FunctionItem {
    pub attrs: Vec<Attribute>,
    pub ident: Ident,
    pub parentheses: Span,
    /// The type of each parameter; a plain `self` has none.
    pub parameters: Vec<Option<Type>>,
    pub output: ReturnType,
    /// False for `fn name() -> Type;`.
    pub has_body: bool,
    /// All that follows the attributes, as it was written.
    tokens: TokenStream,
}

impl Parse for FunctionItem {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let attrs = input.call(Attribute::parse_outer)?;
        let tokens = input.fork().parse()?;
        // The visibility and words such as `const`.
        while !input.peek(Token![fn]) {
            input.parse::<TokenTree>()?;
        }
        input.parse::<Token![fn]>()?;
        let ident = input.parse()?;
        input.parse::<Generics>()?;
        let content;
        let parentheses = syn::parenthesized!(content in input).span.join();
        let parameters = content.parse_terminated(parameter, Token![,])?;
        let output = input.parse()?;
        let last = input.parse::<TokenStream>()?.into_iter().last();
        Ok(FunctionItem {
            attrs,
            ident,
            parentheses,
            parameters: parameters.into_iter().collect(),
            output,
            has_body: !matches!(last, Some(TokenTree::Punct(sign)) if sign.as_char() == ';'),
            tokens,
        })
    }
}

/// Passes a pattern, and gives the type after it.
fn parameter(input: ParseStream<'_>) -> Result<Option<Type>> {
    while !input.is_empty() && !input.peek(Token![,]) {
        if input.parse::<Option<Token![::]>>()?.is_some() {
            continue;
        }
        if input.parse::<Option<Token![:]>>()?.is_some() {
            return input.parse().map(Some);
        }
        input.parse::<TokenTree>()?;
    }
    Ok(None)
}

impl ToTokens for FunctionItem {
    fn to_tokens(&self, out: &mut TokenStream) {
        let FunctionItem { attrs, tokens, .. } = self;
        out.extend(quote!(#(#attrs)* #tokens));
    }
}

#[test]
fn any_pattern_and_qualifier_is_passed() {
    let written = quote! {
        /// Text.
        pub(crate) const fn f<'a>(#[allow(x)] a::B { c: d, .. }: Map<K, V>, &self, mut e: &'a str) -> u8
        where 'a: 'static { not even + rust }
    };
    let function: FunctionItem = syn::parse2(written.clone()).unwrap();
    let types = function.parameters.iter().map(crate::names::spelled);
    assert_eq!(Vec::from_iter(types), ["Map<K,V>", "", "&'astr"]);
    assert!(function.has_body);
    assert_eq!(function.to_token_stream().to_string(), written.to_string());
    assert!(
        !syn::parse_str::<FunctionItem>("fn f() -> u8;")
            .unwrap()
            .has_body
    );
    assert!(syn::parse_str::<FunctionItem>("type F = fn(u8);").is_err());
}
