//! The `key`, `key = value` and `key(list)` of an attribute.
//!
//! darling could read them, but every user's build would wait for it, two seconds on two cores.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Attribute, Error, Result, Token};

use crate::errors::Errors;
use crate::names;

/// The pieces between commas.
pub fn split(tokens: TokenStream) -> Vec<TokenStream> {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    tokens
        .split(|token| matches!(token, TokenTree::Punct(punct) if punct.as_char() == ','))
        .filter(|piece| !piece.is_empty())
        .map(|piece| piece.iter().cloned().collect())
        .collect()
}

/// The keys that an attribute takes. `declare!` implements it.
pub trait Keys: Default {
    fn places(&mut self) -> Vec<(&'static str, &mut dyn Place)>;
}

/// Declares a struct of keys. A field is a [`Flag`], an `Option` for a key that is given at most
/// once, or a `Vec`. `field as key` is for a key that no field can be named after.
macro_rules! declare {
    ($vis:vis struct $name:ident { $($open:vis $field:ident $(as $key:ident)?: $ty:ty,)* }) => {
        #[derive(Default)]
        $vis struct $name { $($open $field: $ty,)* }

        impl $crate::parse::keys::Keys for $name {
            fn places(&mut self) -> Vec<(&'static str, &mut dyn $crate::parse::keys::Place)> {
                vec![$(([$(stringify!($key),)? stringify!($field)][0], &mut self.$field)),*]
            }
        }
    };
}
pub(super) use declare;

/// Reads the keys that are right and reports the others, so that one bad key costs one error.
pub fn read<T: Keys>(pieces: Vec<TokenStream>, errors: &mut Errors) -> T {
    let mut keys = T::default();
    let mut places = keys.places();
    for piece in pieces {
        errors.keep(Given::parse(piece).and_then(|given| given.put_into(&mut places)));
    }
    keys
}

/// One key as it was written.
pub struct Given {
    key: Ident,
    rest: Rest,
}

enum Rest {
    Nothing,
    Equals(TokenStream),
    Within(proc_macro2::Group),
}

impl Given {
    /// syn's own parser takes no keyword as a key, and `abstract` and `for` are keywords.
    fn parse(piece: TokenStream) -> Result<Self> {
        let tokens: Vec<TokenTree> = piece.clone().into_iter().collect();
        let (key, rest) = match tokens.as_slice() {
            [TokenTree::Ident(key)] => (key, Rest::Nothing),
            [TokenTree::Ident(key), TokenTree::Group(list)]
                if list.delimiter() == Delimiter::Parenthesis =>
            {
                (key, Rest::Within(list.clone()))
            }
            [TokenTree::Ident(key), TokenTree::Punct(sign), value @ ..]
                if sign.as_char() == '=' && !value.is_empty() =>
            {
                (key, Rest::Equals(value.iter().cloned().collect()))
            }
            _ => {
                let expected = "expected `key`, `key = value` or `key(...)`";
                return Err(Error::new_spanned(piece, expected));
            }
        };
        let key = key.clone();
        Ok(Given { key, rest })
    }

    fn put_into(self, places: &mut [(&'static str, &mut dyn Place)]) -> Result<()> {
        /// Below this a key is no likely slip for another.
        const ALIKE: f64 = 0.8;
        let name = names::plain(&self.key);
        let message = match places.iter_mut().find(|(key, _)| *key == name) {
            Some((_, place)) if place.is_taken() => format!("the key `{name}` is given twice"),
            Some((_, place)) => return place.put(&self),
            None => {
                let known = places.iter().map(|&(key, _)| key);
                match names::nearest(&name, known.clone()) {
                    Some((key, ALIKE..)) => format!("unknown key `{name}`; did you mean `{key}`?"),
                    _ => {
                        let known: Vec<_> = known.map(|key| format!("`{key}`")).collect();
                        format!("unknown key `{name}`; the keys are {}", known.join(", "))
                    }
                }
            }
        };
        Err(Error::new(self.key.span(), message))
    }

    fn misshapen(&self, shape: &str) -> Error {
        let key = &self.key;
        Error::new(key.span(), format!("this key is written `{key}{shape}`"))
    }
}

/// Where the value of a key goes.
pub trait Place {
    fn is_taken(&self) -> bool;
    fn put(&mut self, given: &Given) -> Result<()>;
}

impl<T: for<'a> TryFrom<&'a Given, Error = Error>> Place for Option<T> {
    fn is_taken(&self) -> bool {
        self.is_some()
    }

    fn put(&mut self, given: &Given) -> Result<()> {
        T::try_from(given).map(|value| *self = Some(value))
    }
}

impl<T: for<'a> TryFrom<&'a Given, Error = Error>> Place for Vec<T> {
    fn is_taken(&self) -> bool {
        false
    }

    fn put(&mut self, given: &Given) -> Result<()> {
        T::try_from(given).map(|value| self.push(value))
    }
}

/// A key that stands alone.
#[derive(Clone, Copy, Default)]
pub struct Flag(pub Option<Span>);

impl Flag {
    pub fn is_set(self) -> bool {
        self.0.is_some()
    }
}

impl Place for Flag {
    fn is_taken(&self) -> bool {
        self.is_set()
    }

    fn put(&mut self, given: &Given) -> Result<()> {
        let Rest::Nothing = given.rest else {
            return Err(given.misshapen(""));
        };
        self.0 = Some(given.key.span());
        Ok(())
    }
}

impl ToTokens for Flag {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.is_set().to_tokens(tokens);
    }
}

/// `key = value`
pub struct Equals<T>(pub T);

impl<T: Parse> TryFrom<&Given> for Equals<T> {
    type Error = Error;

    fn try_from(given: &Given) -> Result<Self> {
        match &given.rest {
            Rest::Equals(value) => syn::parse2(value.clone()).map(Equals),
            _ => Err(given.misshapen(" = ...")),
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

impl<T: Parse> TryFrom<&Given> for Within<T> {
    type Error = Error;

    fn try_from(given: &Given) -> Result<Self> {
        match &given.rest {
            // With its parentheses, so that an error at the end of the content points at them.
            Rest::Within(list) if !list.stream().is_empty() => syn::parse2(list.to_token_stream()),
            _ => Err(given.misshapen("(...)")),
        }
    }
}

impl<T: Parse> Parse for Within<T> {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let content;
        syn::parenthesized!(content in input);
        content.parse().map(Within)
    }
}

/// `key(a, b)`
pub type List<T> = Within<Commas<T>>;

pub struct Commas<T>(pub Vec<T>);

impl<T: Parse> Parse for Commas<T> {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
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
