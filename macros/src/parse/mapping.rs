//! `#[mapping(...)]` on an entity and on a field.

use proc_macro2::{Span, TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream, Parser};
use syn::spanned::Spanned;
use syn::{Attribute, Error, Ident, LitStr, Result, Type};

use super::keys::{self, Equals, Flag, List, Within};
use super::path::{self, Path, Step};
use crate::errors::Errors;

/// One alternative of an entity's mapping.
pub struct EntityMapping {
    pub element: Element,
    pub keys: EntityKeys,
}

pub enum Element {
    Path(Path),
    Supertype(Box<Type>, Path),
    Subtypes(Vec<Type>),
}

keys::declare! {
    pub struct EntityKeys {
        pub defaults as default: Vec<Within<Paths>>,
        pub used_by: Option<Within<Path>>,
        pub decided_by: Option<List<Ident>>,
        pub owns: Vec<Within<Paths>>,
        pub subtypes_only: Flag,
        pub read_only: Flag,
        pub departs: Option<Equals<LitStr>>,
    }
}

/// Paths between commas.
pub struct Paths(Vec<Path>);

pub fn paths(lists: &[Within<Paths>]) -> impl Iterator<Item = &Path> {
    lists.iter().flat_map(|list| &list.0.0)
}

impl Parse for Paths {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        keys::split(input.parse()?)
            .into_iter()
            .map(path::parse)
            .collect::<Result<_>>()
            .map(Paths)
    }
}

impl Parse for Path {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        path::parse(input.parse()?)
    }
}

/// One alternative of a field's mapping.
pub struct Row {
    pub source: Source,
    pub keys: RowKeys,
}

pub enum Source {
    Path(Path),
    Identical(Span),
    /// `/SUBTYPE(x)/`: only those subtypes map the attribute.
    Subtypes(Vec<Type>),
    With(syn::Path),
}

keys::declare! {
    pub struct RowKeys {
        with: Option<Equals<syn::Path>>,
        pub to: Option<Equals<Type>>,
        pub when: Option<Within<Path>>,
        pub exists: Flag,
        pub derived: Flag,
        pub read_only: Flag,
        pub departs: Option<Equals<LitStr>>,
    }
}

/// The alternatives of one mapping.
pub struct Alternatives<T> {
    /// Those without a mistake.
    pub parsed: Vec<T>,
    /// How many were written.
    pub written: usize,
}

impl<T> Alternatives<T> {
    fn take(
        attributes: &mut Vec<Attribute>,
        errors: &mut Errors,
        parse: fn(&Attribute, &mut Errors) -> Option<T>,
    ) -> Self {
        let written = keys::take(attributes, &["mapping"]);
        let parsed = written.iter().filter_map(|attribute| {
            let before = errors.count();
            errors.keep(attribute.meta.require_list())?;
            parse(attribute, errors).filter(|_| errors.count() == before)
        });
        Alternatives {
            parsed: parsed.collect(),
            written: written.len(),
        }
    }

    pub fn are_whole(&self) -> bool {
        self.parsed.len() == self.written
    }
}

impl EntityMapping {
    pub fn take(attributes: &mut Vec<Attribute>, errors: &mut Errors) -> Alternatives<Self> {
        Alternatives::take(attributes, errors, Self::parse)
    }

    fn parse(attribute: &Attribute, errors: &mut Errors) -> Option<Self> {
        let (element, rest) = path_and_keys(attribute, errors);
        let keys = keys::read(rest, errors);
        let Some(element) = element else {
            errors.on(
                &attribute.meta,
                "a mapping begins with the entity's MIM element, as `#[mapping(product)]`",
            );
            return None;
        };
        Some(EntityMapping {
            element: errors.keep(Element::parse.parse2(element))?,
            keys,
        })
    }
}

impl Parse for Element {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let mut path: Path = input.parse()?;
        if let Some(subtypes) = path.subtypes() {
            return Ok(Element::Subtypes(subtypes));
        }
        Ok(match path.0.first() {
            Some(Step::Mapped(word, supertype)) if word == "SUPERTYPE" => {
                Element::Supertype(supertype.clone(), Path(path.0.split_off(1)))
            }
            _ => Element::Path(path),
        })
    }
}

/// Every path of some mappings and rows.
pub fn all_paths<'a>(
    mappings: &'a [EntityMapping],
    rows: impl Iterator<Item = &'a Row>,
) -> impl Iterator<Item = &'a Path> {
    let of_mappings = mappings.iter().flat_map(|EntityMapping { element, keys }| {
        let element = match element {
            Element::Path(path) | Element::Supertype(_, path) => Some(path),
            Element::Subtypes(_) => None,
        };
        let used_by = keys.used_by.as_ref().map(|path| &path.0);
        (element.into_iter().chain(used_by))
            .chain(paths(&keys.defaults))
            .chain(paths(&keys.owns))
    });
    of_mappings.chain(rows.flat_map(|row| {
        let source = match &row.source {
            Source::Path(path) => Some(path),
            _ => None,
        };
        source
            .into_iter()
            .chain(row.keys.when.as_ref().map(|path| &path.0))
    }))
}

impl Row {
    pub fn take(attributes: &mut Vec<Attribute>, errors: &mut Errors) -> Alternatives<Self> {
        Alternatives::take(attributes, errors, Self::parse)
    }

    fn parse(attribute: &Attribute, errors: &mut Errors) -> Option<Self> {
        let (path, rest) = path_and_keys(attribute, errors);
        let mut keys: RowKeys = keys::read(rest, errors);
        let source = match (path, keys.with.take()) {
            (Some(tokens), None) if tokens.to_string() == "IDENTICAL MAPPING" => {
                Ok(Source::Identical(tokens.span()))
            }
            (Some(tokens), None) => path::parse(tokens)
                .map(|path| path.subtypes().map_or(Source::Path(path), Source::Subtypes)),
            (None, Some(module)) => Ok(Source::With(module.0)),
            (Some(_), Some(module)) => Err(Error::new_spanned(
                module,
                "a row has a path or `with`, not both",
            )),
            (None, None) => Err(Error::new_spanned(
                &attribute.meta,
                "a mapping begins with a reference path, `IDENTICAL MAPPING` or `with = module`",
            )),
        };
        Some(Row {
            source: errors.keep(source)?,
            keys,
        })
    }
}

/// The first piece is the path, unless it is plainly a key.
fn path_and_keys(
    attribute: &Attribute,
    errors: &mut Errors,
) -> (Option<TokenStream>, Vec<TokenStream>) {
    const KEYS: [&str; 7] = [
        "with",
        "to",
        "read_only",
        "departs",
        "default",
        "derived",
        "subtypes_only",
    ];
    let mut pieces = keys::pieces(attribute, errors);
    let is_path = pieces.first().is_some_and(|piece| {
        !matches!(piece.clone().into_iter().next(), Some(TokenTree::Ident(word)) if KEYS.iter().any(|key| word == key))
    });
    (is_path.then(|| pieces.remove(0)), pieces)
}

impl<T> Default for Alternatives<T> {
    fn default() -> Self {
        Alternatives {
            parsed: Vec::new(),
            written: 0,
        }
    }
}
