//! `#[arm_entity]` and `#[mim_entity]`.

use proc_macro2::{Span, TokenStream};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Data, DeriveInput, Fields, Ident, LitStr, Result, Token, Type};

use super::keys::{self, Commas, Equals, Flag, List, Within};
use super::mapping::{Alternatives, EntityMapping, Row};
use super::path::{self, Literal};
use super::shape::{self, Aggregate, Shape};
use super::{Header, Level};
use crate::errors::Errors;
use crate::names;

pub struct Entity {
    pub header: Header,
    pub keys: EntityKeys,
    /// Whether every key was understood. If not, a supertype may be missing.
    pub keys_are_whole: bool,
    pub fields: Vec<Field>,
    pub mappings: Alternatives<EntityMapping>,
}

keys::declare! {
    pub struct EntityKeys {
        pub name: Option<Equals<LitStr>>,
        pub is_abstract as abstract: Flag,
        pub unmapped: Flag,
        pub subtype_of: Option<List<Type>>,
        pub one_of: Vec<List<Type>>,
        pub unique: Vec<Within<Unique>>,
        pub inverse: Vec<List<Inverse>>,
        pub short_name: Option<Equals<LitStr>>,
        pub derives: Vec<List<Qualified>>,
        pub may_derive: Vec<List<Qualified>>,
        pub narrows: Vec<List<Narrowing>>,
    }
}

/// `UR1: id, of_product`
pub struct Unique {
    pub label: Ident,
    pub attributes: Vec<Ident>,
}

impl Parse for Unique {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let label: Ident = input.parse()?;
        if input.parse::<Token![:]>().is_err() || input.is_empty() {
            return Err(syn::Error::new(
                label.span(),
                "a UNIQUE rule is a label and attributes, as `unique(UR1: id)`",
            ));
        }
        Ok(Unique {
            label,
            attributes: input.parse::<Commas<Ident>>()?.0,
        })
    }
}

/// `users: set(1..) of Representation for context_of_items`
pub struct Inverse {
    pub name: Ident,
    pub aggregate: Option<Aggregate>,
    pub entity: Type,
    pub attribute: Ident,
}

impl Parse for Inverse {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let name = input.parse()?;
        input.parse::<Token![:]>()?;
        let mut aggregates = shape::leading_aggregates(input)?.into_iter();
        let aggregate = aggregates.next();
        let is_ordered =
            |aggregate: &&Aggregate| aggregate.kind != "set" && aggregate.kind != "bag";
        if let Some(wrong) = aggregates
            .next()
            .as_ref()
            .or(aggregate.as_ref().filter(is_ordered))
        {
            return Err(syn::Error::new(
                wrong.kind.span(),
                "an INVERSE attribute is one entity, or a SET or BAG of it",
            ));
        }
        let entity = input.parse()?;
        input.parse::<Token![for]>()?;
        Ok(Inverse {
            name,
            aggregate,
            entity,
            attribute: input.call(Ident::parse_any)?,
        })
    }
}

/// `named_unit.dimensions`
pub struct Qualified {
    pub entity: Ident,
    pub name: Ident,
}

impl Parse for Qualified {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let entity = input.call(Ident::parse_any)?;
        if input.parse::<Token![.]>().is_err() {
            return Err(syn::Error::new(
                entity.span(),
                "name the attribute with its supertype, as `entity.attribute`",
            ));
        }
        Ok(Qualified {
            entity,
            name: input.call(Ident::parse_any)?,
        })
    }
}

/// `personal_address.people: set(1..=1) of Ref<person>`
pub struct Narrowing {
    pub attribute: Qualified,
    pub shape: Shape,
}

impl Parse for Narrowing {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let attribute = input.parse()?;
        input.parse::<Token![:]>()?;
        let aggregates = shape::leading_aggregates(input)?;
        let ty = input.parse()?;
        let shape = Shape::of(&ty)?;
        if shape.depth > 0 {
            return Err(syn::Error::new_spanned(
                ty,
                "write an aggregate here as `set(1..) of Member`",
            ));
        }
        Ok(Narrowing {
            attribute,
            shape: Shape {
                depth: aggregates.len(),
                aggregates,
                ..shape
            },
        })
    }
}

pub struct Field {
    pub ident: Ident,
    pub doc: String,
    /// Its Rust type, for the error that asks a subtype to restate it.
    pub ty: Type,
    /// `None` where the type has a mistake.
    pub shape: Option<Shape>,
    pub arm: ArmFieldKeys,
    pub mim: MimFieldKeys,
    pub rows: Alternatives<Row>,
}

keys::declare! {
    pub struct ArmFieldKeys {
        pub renames: Option<Equals<Ident>>,
        pub of: Option<Equals<Type>>,
        pub samples: Option<Within<Samples>>,
        pub unmapped: Flag,
    }
}

keys::declare! {
    pub struct MimFieldKeys {
        pub required_in: Option<List<Ident>>,
    }
}

pub struct Samples(pub Vec<(Literal, Span)>);

impl Parse for Samples {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        keys::split(input.parse()?)
            .into_iter()
            .map(path::parse_literal)
            .collect::<Result<_>>()
            .map(Samples)
    }
}

impl Entity {
    /// `None` if the item is no struct with named fields.
    pub fn parse(
        level: Level,
        arguments: TokenStream,
        item: &mut DeriveInput,
        errors: &mut Errors,
    ) -> Option<Entity> {
        let keys: EntityKeys = keys::read(keys::split(arguments), errors);
        let keys_are_whole = errors.count() == 0;
        let header = Header::new(level, item, keys.name.as_ref(), names::capitalised, errors);
        let fields = match &mut item.data {
            Data::Struct(data) if !matches!(data.fields, Fields::Unnamed(_)) => &mut data.fields,
            _ => return None,
        };
        let mut fields: Vec<_> = fields
            .iter_mut()
            .filter_map(|field| Field::parse(level, field, errors))
            .collect();
        for field in fields.iter_mut().filter(|_| keys.unmapped.is_set()) {
            field.arm.unmapped = keys.unmapped;
        }
        let mappings = match level {
            Level::Arm => EntityMapping::take(&mut item.attrs, errors),
            Level::Mim => Alternatives::default(),
        };
        Some(Entity {
            header,
            keys,
            keys_are_whole,
            fields,
            mappings,
        })
    }

    pub fn supertypes(&self) -> Vec<&Type> {
        keys::members(&self.keys.subtype_of).collect()
    }
}

impl Field {
    fn parse(level: Level, field: &mut syn::Field, errors: &mut Errors) -> Option<Field> {
        let mut parsed = Field {
            ident: field.ident.clone()?,
            doc: super::first_paragraph(&field.attrs),
            ty: field.ty.clone(),
            shape: Shape::bounded(&field.ty, &mut field.attrs, errors),
            arm: ArmFieldKeys::default(),
            mim: MimFieldKeys::default(),
            rows: Alternatives::default(),
        };
        let own = keys::take(
            &mut field.attrs,
            &[if level == Level::Arm { "arm" } else { "mim" }],
        );
        let pieces = own
            .iter()
            .flat_map(|attribute| keys::pieces(attribute, errors))
            .collect();
        match level {
            Level::Arm => {
                parsed.arm = keys::read(pieces, errors);
                parsed.rows = Row::take(&mut field.attrs, errors);
            }
            Level::Mim => parsed.mim = keys::read(pieces, errors),
        }
        Some(parsed)
    }
}
