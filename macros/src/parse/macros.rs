//! `module!`, `extend_mapping!`, `subtype_constraint!` and `use_published!`.

use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Ident, LitInt, LitStr, Result, Token, Type};

use super::entity::Unique;
use super::keys::{self, Commas, Equals, List};
use super::mapping::{Alternatives, EntityMapping, Row};
use crate::errors::Errors;

keys::declare! {
    pub struct Module {
        pub name: Option<Equals<LitStr>>,
        pub kind: Option<Equals<ModuleKind>>,
        pub part: Option<Equals<LitInt>>,
        pub edition: Option<Equals<LitInt>>,
        pub version: Option<Equals<LitInt>>,
        pub since: Option<Equals<LitStr>>,
        pub imports: Option<List<syn::Path>>,
        pub mim_imports: Option<List<syn::Path>>,
    }
}

/// A variant of the engine's `ModuleKind`.
pub struct ModuleKind(pub Ident);

impl Parse for ModuleKind {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let word: Ident = input.parse()?;
        let variant = ["Module", "Profile", "Resources"]
            .into_iter()
            .find(|kind| word == kind.to_lowercase());
        let mistake = || {
            syn::Error::new(
                word.span(),
                "a module's kind is `module`, `profile` or `resources`",
            )
        };
        Ok(ModuleKind(Ident::new(
            variant.ok_or_else(mistake)?,
            word.span(),
        )))
    }
}

/// More alternatives for one entity.
pub struct Extension {
    pub entity: Type,
    pub mappings: Alternatives<EntityMapping>,
    pub fields: Vec<(Ident, Alternatives<Row>)>,
}

impl Extension {
    pub fn parse_all(input: ParseStream<'_>, errors: &mut Errors) -> Result<Vec<Extension>> {
        let mut extensions = Vec::new();
        while !input.is_empty() {
            let mappings = mappings(input, errors, EntityMapping::take)?;
            let entity = input.parse()?;
            let body;
            syn::braced!(body in input);
            let mut fields = Vec::new();
            while !body.is_empty() {
                let rows = self::mappings(&body, errors, Row::take)?;
                fields.push((body.parse()?, rows));
                if !body.is_empty() {
                    body.parse::<Token![,]>()?;
                }
            }
            input.parse::<Option<Token![,]>>()?;
            extensions.push(Extension {
                entity,
                mappings,
                fields,
            });
        }
        Ok(extensions)
    }
}

fn mappings<T>(
    input: ParseStream<'_>,
    errors: &mut Errors,
    take: fn(&mut Vec<Attribute>, &mut Errors) -> Alternatives<T>,
) -> Result<Alternatives<T>> {
    let mut attributes = input.call(Attribute::parse_outer)?;
    let alternatives = take(&mut attributes, errors);
    for other in attributes
        .iter()
        .filter(|attribute| !attribute.path().is_ident("doc"))
    {
        errors.on(
            other,
            "only `#[mapping(...)]` can be added to another crate's entity",
        );
    }
    Ok(alternatives)
}

/// `name for Supertype: one_of(A, B), total_over(A, B)`
pub struct SubtypeConstraint {
    pub name: Ident,
    pub supertype: Type,
    pub one_of: Option<Vec<Type>>,
    pub total_over: Vec<Type>,
}

impl Parse for SubtypeConstraint {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        syn::custom_keyword!(one_of);
        syn::custom_keyword!(total_over);
        input.call(Attribute::parse_outer)?;
        let name = input.parse()?;
        input.parse::<Token![for]>()?;
        let mut constraint = SubtypeConstraint {
            name,
            supertype: input.parse()?,
            one_of: None,
            total_over: Vec::new(),
        };
        input.parse::<Token![:]>()?;
        loop {
            let next = input.lookahead1();
            let is_one_of = constraint.one_of.is_none() && next.peek(one_of);
            if !(is_one_of || constraint.total_over.is_empty() && next.peek(total_over)) {
                return Err(next.error());
            }
            input.parse::<Ident>()?;
            let subtypes;
            syn::parenthesized!(subtypes in input);
            let subtypes = subtypes.parse::<Commas<Type>>()?.0;
            match is_one_of {
                true => constraint.one_of = Some(subtypes),
                false => constraint.total_over = subtypes,
            }
            if input.parse::<Option<Token![,]>>()?.is_none() || input.is_empty() {
                return Ok(constraint);
            }
        }
    }
}

/// `pub name`, or `pub name(UR1: id, of_product)` with a UNIQUE rule.
pub struct Published {
    pub attributes: Vec<Attribute>,
    pub doc: String,
    pub visibility: syn::Visibility,
    pub ident: Ident,
    pub uniques: Vec<Unique>,
}

impl Parse for Published {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let attributes = input.call(Attribute::parse_outer)?;
        let mut entry = Published {
            doc: super::first_paragraph(&attributes),
            attributes,
            visibility: match input.parse()? {
                syn::Visibility::Inherited => syn::parse_quote!(pub(crate)),
                given => given,
            },
            ident: input.parse()?,
            uniques: Vec::new(),
        };
        while input.peek(syn::token::Paren) {
            let unique;
            syn::parenthesized!(unique in input);
            entry.uniques.push(unique.parse()?);
        }
        Ok(entry)
    }
}
