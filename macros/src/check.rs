//! The second stage: mistakes that one declaration shows by itself.
//!
//! What needs another declaration is checked by constants that the expansion holds.

use proc_macro2::Span;
use quote::ToTokens;
use steparm_catalogue::Protocol;
use syn::{Attribute, Ident, Type};

use crate::errors::Errors;
use crate::names;
use crate::parse::Level;
use crate::parse::entity::{Entity, Field};
use crate::parse::keys::{self, Flag};
use crate::parse::macros::{Extension, Module, Published, SubtypeConstraint};
use crate::parse::mapping::{self, Element, EntityMapping, Row, Source};
use crate::parse::named::{Defined, Enumeration, Select};
use crate::parse::path::{Literal, Path, Step};
use crate::parse::shape::Shape;

pub fn entity(entity: &Entity, errors: &mut Errors) {
    let (keys, name) = (&entity.keys, &entity.header.name);
    repeats(entity.supertypes(), "is named twice as a supertype", errors);
    for group in &keys.one_of {
        one_of(&group.0.0, errors);
    }
    repeats(
        keys.unique.iter().map(|unique| &unique.0.label),
        "labels two UNIQUE rules",
        errors,
    );
    if entity.header.level == Level::Mim {
        refuse(
            keys.unmapped,
            "a MIM entity has no mapping to leave out",
            errors,
        );
        if let Some(given) = &keys.name {
            errors.on(
                given,
                "paths name a MIM entity by its Rust name, so it can have no other",
            );
        }
        return entity
            .fields
            .iter()
            .for_each(|field| mim_field(field, errors));
    }
    let narrowed = keys::members(&keys.narrows).map(|narrowing| &narrowing.attribute);
    for attribute in keys::members(keys.derives.iter().chain(&keys.may_derive)).chain(narrowed) {
        errors.on(
            &attribute.entity,
            "this key is for MIM entities; an ARM subtype restates the field instead",
        );
    }
    if entity.mappings.written == 0 && !keys.is_abstract.is_set() && !keys.unmapped.is_set() {
        let message = format!(
            "`{name}` has no mapping: give its MIM element, as `#[mapping({})]`",
            name.to_lowercase()
        );
        errors.on(&entity.header.ident, message);
    }
    entity
        .mappings
        .parsed
        .iter()
        .for_each(|mapping| entity_mapping(mapping, errors));
    let inherits = keys.subtype_of.is_some() || !entity.keys_are_whole;
    entity
        .fields
        .iter()
        .for_each(|field| arm_field(field, inherits, errors));
}

fn mim_field(field: &Field, errors: &mut Errors) {
    let is_optional_string =
        |shape: &Shape| shape.optional && shape.depth == 0 && shape.leaf_is("String");
    if let Some(protocol) = keys::members(&field.mim.required_in).next()
        && !field.shape.as_ref().is_none_or(is_optional_string)
    {
        errors.on(
            protocol,
            "`required_in` is for an `Option<String>` that a protocol makes mandatory",
        );
    }
}

fn arm_field(field: &Field, inherits: bool, errors: &mut Errors) {
    if !inherits {
        if field.rows.written == 0 && !field.arm.unmapped.is_set() {
            let name = names::plain(&field.ident);
            errors.on(
                &field.ident,
                format!("`{name}` has no mapping: give its reference path in `#[mapping(...)]`"),
            );
        }
        if let Some(inherited) = &field.arm.renames {
            errors.on(
                inherited,
                "only an inherited attribute can be RENAMED, and this entity has no `subtype_of`",
            );
        }
    }
    field
        .rows
        .parsed
        .iter()
        .for_each(|parsed| row(parsed, errors));
}

fn entity_mapping(mapping: &EntityMapping, errors: &mut Errors) {
    let element = match &mapping.element {
        Element::Path(path) | Element::Supertype(_, path) => Some(path),
        Element::Subtypes(_) => None,
    };
    let used_by = mapping.keys.used_by.as_ref().map(|path| &path.0);
    for path in element
        .into_iter()
        .chain(used_by)
        .chain(mapping::paths(&mapping.keys.owns))
    {
        no_auto(path, errors);
    }
}

fn row(row: &Row, errors: &mut Errors) {
    if let Source::Path(path) = &row.source {
        no_auto(path, errors);
    } else {
        refuse(
            row.keys.exists,
            "`exists` says whether a path exists, and this row has no path",
            errors,
        );
    }
    if !matches!(row.source, Source::With(_)) {
        refuse(
            row.keys.derived,
            "`derived` goes with `with = module`, whose `read` makes the objects",
            errors,
        );
    }
}

fn no_auto(path: &Path, errors: &mut Errors) {
    path.walk(&mut |step| {
        if let Step::Value(Literal::Auto, span) = step {
            errors.at(
                *span,
                "`auto` makes up a value, so it belongs in `default(...)`",
            );
        }
    });
}

pub fn select(select: &Select, errors: &mut Errors) {
    let (keys, header) = (&select.keys, &select.header);
    repeats(
        select.members.iter().map(|member| member.declared()),
        "is a member of this select already",
        errors,
    );
    if header.level == Level::Arm {
        refuse(
            keys.extensible,
            "an EXTENSIBLE select of the ARM is declared with `#[extensible_select]`",
            errors,
        );
        refuse(
            keys.partial,
            "`partial` is for MIM selects; an ARM select lists all its members",
            errors,
        );
    }
    if !select.extensible {
        refuse(
            keys.generic_entity,
            "only an EXTENSIBLE select can be GENERIC_ENTITY",
            errors,
        );
        if select.variants == 0
            && keys.based_on.is_none()
            && !keys.partial.is_set()
            && errors.count() == 0
        {
            let fix = if header.level == Level::Arm {
                "use `#[extensible_select]`"
            } else {
                "mark it `extensible`"
            };
            let name = &header.name;
            errors.on(
                &header.ident,
                format!("the closed select `{name}` has no member: add one, or {fix}"),
            );
        }
    }
}

pub fn enumeration(enumeration: &Enumeration, errors: &mut Errors) {
    if enumeration.variants == 0 && !enumeration.is_open() {
        errors.on(
            &enumeration.header.ident,
            "an ENUMERATION has at least one item",
        );
    }
}

pub fn defined(defined: &Defined, errors: &mut Errors) {
    let Some(shape) = &defined.shape else { return };
    if shape.optional {
        errors.on(
            &shape.leaf,
            "a defined type cannot be OPTIONAL; make the attributes of this type `Option`s",
        );
    }
    if !shape.leaf_is("f64") {
        refuse(defined.number, "a NUMBER is held as `f64`", errors);
    }
}

pub fn module(module: &Module, errors: &mut Errors) {
    match &module.name {
        None if errors.count() > 0 => {}
        None => errors.at(
            Span::call_site(),
            "a module has a name: add `name = \"my_module\"`",
        ),
        Some(given) => {
            let name = given.0.value();
            if !names::is_express(&name) || name != name.to_lowercase() {
                errors.on(
                    given,
                    "a module's name is in lower case, with `_` between its words",
                );
            }
        }
    }
    repeats(
        keys::members(module.imports.iter().chain(&module.mim_imports)),
        "is imported twice",
        errors,
    );
}

pub fn extension(extension: &Extension, errors: &mut Errors) {
    extension
        .mappings
        .parsed
        .iter()
        .for_each(|mapping| entity_mapping(mapping, errors));
    for (name, rows) in &extension.fields {
        if rows.written == 0 {
            errors.on(
                name,
                format!("`{name}` gains no mapping: give it a `#[mapping(...)]`, or leave it out"),
            );
        }
        rows.parsed.iter().for_each(|parsed| row(parsed, errors));
    }
}

pub fn subtype_constraint(constraint: &SubtypeConstraint, errors: &mut Errors) {
    if let Some(subtypes) = &constraint.one_of {
        if subtypes.is_empty() {
            errors.on(
                &constraint.name,
                "ONEOF needs at least two subtypes to keep apart",
            );
        }
        one_of(subtypes, errors);
    }
    repeats(&constraint.total_over, "is in TOTAL_OVER twice", errors);
}

pub fn published(entries: &[Published], errors: &mut Errors) {
    for Published { ident, .. } in entries {
        let name = names::plain(ident);
        if Protocol::AnyMim.name(&name).is_none() {
            let nearest = names::nearest(&name, Protocol::AnyMim.entity_names());
            errors.on(
                ident,
                format!(
                    "the published MIM has no `{name}`; the nearest entity is `{}`",
                    nearest.unwrap_or_default().0
                ),
            );
        }
    }
}

fn one_of(subtypes: &[Type], errors: &mut Errors) {
    if let [alone] = subtypes {
        errors.on(alone, "ONEOF needs at least two subtypes to keep apart");
    }
    repeats(subtypes, "is in this ONEOF twice", errors);
}

/// Says where a helper attribute that nothing has read belongs.
pub fn misplaced(attribute: &Attribute, errors: &mut Errors) {
    let name = attribute
        .path()
        .get_ident()
        .map(Ident::to_string)
        .unwrap_or_default();
    let place = match name.as_str() {
        "mapping" => "an `#[arm_entity]` or one of its fields",
        "arm" => "a field of an `#[arm_entity]`",
        "mim" => "a field of a `#[mim_entity]`",
        _ => "a field that is a `Vec`",
    };
    errors.on(attribute.path(), format!("`#[{name}]` belongs on {place}"));
}

fn refuse(flag: Flag, message: &str, errors: &mut Errors) {
    if let Some(span) = flag.0 {
        errors.at(span, message);
    }
}

fn repeats<'a, T: ToTokens + 'a>(
    names: impl IntoIterator<Item = &'a T>,
    complaint: &str,
    errors: &mut Errors,
) {
    let mut seen = Vec::new();
    for name in names {
        let text = names::spelled(name);
        if seen.contains(&text) {
            errors.on(name, format!("`{text}` {complaint}"));
        }
        seen.push(text);
    }
}
