//! Takes each kind of declaration through parsing, checking and expansion.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::DeriveInput;
use syn::parse::Parser;

use crate::errors::Errors;
use crate::parse::entity::Entity;
use crate::parse::function_item::FunctionItem;
use crate::parse::macros::{Extension, Published, SubtypeConstraint};
use crate::parse::named::{Defined, Enumeration, Select};
use crate::parse::{self, Level, keys, shape};
use crate::{check, expand};

pub fn entity(level: Level, arguments: TokenStream, item: TokenStream) -> TokenStream {
    let parse = |item: &mut _, errors: &mut _| Entity::parse(level, arguments, item, errors);
    let form = "an entity is a struct with named fields, or with none";
    declaration(item, form, parse, check::entity, expand::entity::expand)
}

pub fn select(
    level: Level,
    extensible: bool,
    arguments: TokenStream,
    item: TokenStream,
) -> TokenStream {
    let parse = |item: &mut DeriveInput, errors: &mut _| {
        Select::parse(level, extensible, arguments, item, errors)
    };
    let form = "a select is an enum with one member in each variant";
    declaration(item, form, parse, check::select, expand::select::expand)
}

pub fn enumeration(level: Level, arguments: TokenStream, item: TokenStream) -> TokenStream {
    let parse =
        |item: &mut DeriveInput, errors: &mut _| Enumeration::parse(level, arguments, item, errors);
    let form = "an ENUMERATION is an enum whose variants hold nothing";
    declaration(
        item,
        form,
        parse,
        check::enumeration,
        expand::named::enumeration,
    )
}

pub fn defined(level: Level, arguments: TokenStream, item: TokenStream) -> TokenStream {
    let parse = |item: &mut _, errors: &mut _| Defined::parse(level, arguments, item, errors);
    let form = "a defined type is a tuple struct of one field, as `struct LengthMeasure(pub f64);`";
    declaration(item, form, parse, check::defined, expand::named::defined)
}

/// `parse` gives `None` for an item that does not have the `form`.
fn declaration<T>(
    tokens: TokenStream,
    form: &str,
    parse: impl FnOnce(&mut DeriveInput, &mut Errors) -> Option<T>,
    check: fn(&T, &mut Errors),
    expand: fn(&T, DeriveInput) -> TokenStream,
) -> TokenStream {
    reporting(|errors| {
        let Ok(mut item) = syn::parse2::<DeriveInput>(tokens.clone()) else {
            errors.at(Span::call_site(), form);
            return tokens;
        };
        if !item.generics.params.is_empty() {
            errors.on(&item.generics, "EXPRESS has no generic entities or types");
            return parse::stripped(tokens);
        }
        let Some(parsed) = parse(&mut item, errors) else {
            errors.on(&item.ident, form);
            return parse::stripped(tokens);
        };
        parse::leftovers(&mut item)
            .iter()
            .for_each(|attribute| check::misplaced(attribute, errors));
        check(&parsed, errors);
        expand(&parsed, item)
    })
}

/// A `#[mapping]` that no `#[arm_entity]` above it has taken. If one is below, it gets it.
pub fn early_mapping(arguments: TokenStream, item: TokenStream) -> TokenStream {
    let is_entity = |attribute: &syn::Attribute| {
        attribute
            .path()
            .segments
            .last()
            .is_some_and(|segment| segment.ident == "arm_entity")
    };
    if let Ok(mut item) = syn::parse2::<DeriveInput>(item.clone())
        && let Some(place) = item.attrs.iter().position(is_entity)
    {
        let entity = item.attrs.remove(place);
        return quote!(#entity #[mapping(#arguments)] #item);
    }
    reporting(|errors| {
        errors.at(
            Span::call_site(),
            "`#[mapping]` belongs on an `#[arm_entity]` or one of its fields",
        );
        parse::stripped(item)
    })
}

pub fn function<T>(
    attribute: &str,
    arguments: TokenStream,
    tokens: TokenStream,
    parse: fn(TokenStream, &mut FunctionItem, &mut Errors) -> Option<T>,
    expand: fn(&T) -> TokenStream,
) -> TokenStream {
    reporting(|errors| {
        let Ok(mut item) = syn::parse2::<FunctionItem>(tokens.clone()) else {
            errors.at(
                Span::call_site(),
                format!("`#[{attribute}]` belongs on a function"),
            );
            return tokens;
        };
        match parse(arguments, &mut item, errors) {
            parsed if !item.has_body => parsed.as_ref().map(expand).unwrap_or_default(),
            Some(parsed) => {
                let generated = expand(&parsed);
                quote!(#item #generated)
            }
            None => {
                keys::take(&mut item.attrs, &shape::AGGREGATES);
                quote!(#[allow(dead_code)] #item)
            }
        }
    })
}

pub fn module(input: TokenStream) -> TokenStream {
    reporting(|errors| {
        let mut input = input.into_iter();
        let Some(runtime) = input.next() else {
            return TokenStream::new();
        };
        let module = keys::read(keys::split(input.collect()), errors);
        check::module(&module, errors);
        expand::macros::module(&runtime, &module)
    })
}

pub fn extensions(input: TokenStream) -> TokenStream {
    reporting(|errors| {
        let parsed = (|input: syn::parse::ParseStream<'_>| Extension::parse_all(input, errors))
            .parse2(input);
        let extensions = errors.keep(parsed).unwrap_or_default();
        extensions
            .iter()
            .for_each(|extension| check::extension(extension, errors));
        extensions.iter().map(expand::macros::extension).collect()
    })
}

pub fn subtype_constraint(input: TokenStream) -> TokenStream {
    reporting(|errors| {
        let Some(constraint) = errors.keep(syn::parse2::<SubtypeConstraint>(input)) else {
            return TokenStream::new();
        };
        check::subtype_constraint(&constraint, errors);
        expand::macros::subtype_constraint(&constraint)
    })
}

pub fn published(input: TokenStream) -> TokenStream {
    reporting(|errors| {
        let entries = errors.keep(syn::parse2::<keys::Commas<Published>>(input));
        let entries = entries.map(|entries| entries.0).unwrap_or_default();
        check::published(&entries, errors);
        expand::published::items(&entries)
    })
}

/// The expansion, after the errors that were found on the way.
fn reporting(expand: impl FnOnce(&mut Errors) -> TokenStream) -> TokenStream {
    let mut errors = Errors::default();
    let expansion = expand(&mut errors);
    let errors = errors.into_tokens();
    quote!(#errors #expansion)
}
