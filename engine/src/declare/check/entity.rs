//! An entity against its supertypes, its subtypes and its own attributes.

use super::lookup::*;
use super::loops::{any, each};
use super::message::{Hint, Outcome, Text, fail, level_name};
use super::narrowing::narrows;
use crate::declare::declaration::Declaration;
use crate::schema::{AttributeDef, AttributeName, EntityDef, Literal, TypeRef};

/// One name in `subtype_of`.
#[track_caller]
pub const fn check_supertype(entity: &EntityDef, position: usize) {
    let supertype = entity.supertypes[position];
    if !same_level(entity.level, supertype.level) {
        let (own, other) = (level_name(entity.level), level_name(supertype.level));
        fail(
            "`{}` is an entity of the {}, and cannot be a supertype in the {}",
            &[supertype.name, other, own],
        );
    }
    if same(supertype.name, entity.name) {
        fail("`{}` cannot be a subtype of itself", &[entity.name]);
    }
    if leads_back(supertype, entity, MOST_GENERATIONS) {
        fail(
            "a cycle of supertypes: `{}` is already a subtype of `{}`",
            &[supertype.name, entity.name],
        );
    }
}

/// It goes through earlier entities only, so that the last of a circle alone reports it.
const fn leads_back(from: &EntityDef, to: &EntityDef, generations: usize) -> bool {
    if same(from.name, to.name) {
        return true;
    }
    generations > 0
        && from.origin.line <= to.origin.line
        && !has_sound_lineage(from)
        && any!(supertype in from.supertypes => leads_back(supertype, to, generations - 1))
}

/// One name in `one_of` or `/SUBTYPE(x)/`.
#[track_caller]
pub const fn check_subtype(entity: &EntityDef, subtype: Declaration) {
    let subtype = subtype.entity();
    if has_sound_lineage(subtype) && !is_below(subtype, entity.name) {
        fail(
            "`{}` is not a subtype of `{}`",
            &[subtype.name, entity.name],
        );
    }
}

/// The name in `/SUPERTYPE(x)/`.
#[track_caller]
pub const fn check_mapped_as(entity: &EntityDef, supertype: Declaration) {
    if has_sound_lineage(entity) && !is_below(entity, supertype.name) {
        fail(
            "`{}` is not a supertype of `{}`",
            &[supertype.name, entity.name],
        );
    }
}

/// An attribute that a key names.
#[track_caller]
pub const fn check_attribute(entity: &'static EntityDef, name: &str) {
    // One that is inherited but not restated has its own error.
    if has_sound_lineage(entity) && attribute(entity, name).is_none() && omission(entity).is_none()
    {
        fail("{}", &[no_such_attribute(entity, name).as_str()]);
    }
}

/// One of a field's `samples`.
#[track_caller]
pub const fn check_sample(ty: TypeRef, sample: Literal) {
    if !is_faulty(ty) && !fits(sample, ty.member()) {
        fail("{}", &[misfit(sample, ty.member()).as_str()]);
    }
}

/// An attribute in `derives`, `may_derive` or `narrows`. The sites are its entity, its name and the new type.
pub const fn check_redeclared(
    entity: &'static EntityDef,
    name: AttributeName,
    narrowed: Option<(TypeRef, Option<Declaration>)>,
) -> Outcome {
    if !has_sound_lineage(entity) {
        return Outcome::PASSED;
    }
    let Some(supertype) = supertype_named(entity, name.entity) else {
        return Outcome::blame(
            0,
            "`{}` is not a supertype of `{}`",
            &[name.entity, entity.name],
        );
    };
    match (attribute(supertype, name.name), narrowed) {
        (None, _) => Outcome::blame(1, "{}", &[no_such_attribute(supertype, name.name).as_str()]),
        (Some(old), Some((ty, target))) if !narrows(ty, old.ty, entity_in(target)) => {
            widened(2, supertype, old, ty, old.optional)
        }
        _ => Outcome::PASSED,
    }
}

const fn supertype_named(entity: &EntityDef, name: &str) -> Option<&'static EntityDef> {
    each!(supertype in entity.supertypes => {
        if same(supertype.name, name) {
            return Some(*supertype);
        }
        if let Some(found) = supertype_named(supertype, name) {
            return Some(found);
        }
    });
    None
}

/// A field of an ARM subtype. The sites are its name, its type, and the name in `renames`.
pub const fn check_field(
    entity: &EntityDef,
    position: usize,
    mapped: bool,
    target: Option<Declaration>,
) -> Outcome {
    let field = &entity.attributes[position];
    if !has_sound_lineage(entity) {
        return Outcome::PASSED;
    }
    if let Some((supertype, old)) = inherited(entity, inherited_name(field)) {
        if is_faulty(field.ty)
            || is_faulty(old.ty)
            || (narrows(field.ty, old.ty, entity_in(target)) && (old.optional || !field.optional))
        {
            return Outcome::PASSED;
        }
        return widened(1, supertype, old, field.ty, field.optional);
    }
    if mapped && field.renames.is_none() {
        return Outcome::PASSED;
    }
    let mut hint = Hint::instead_of(inherited_name(field));
    each!(supertype in entity.supertypes => { offer_attributes(supertype, &mut hint) });
    let hint = hint.guess();
    match field.renames {
        Some(old) => Outcome::blame(
            2,
            "`{}` inherits no attribute `{}` to rename{}",
            &[entity.name, old, hint.as_str()],
        ),
        None => Outcome::blame(
            0,
            "`{}` is not inherited, so it needs a `#[mapping(...)]`{}",
            &[field.name, hint.as_str()],
        ),
    }
}

const fn inherited_name(field: &AttributeDef) -> &'static str {
    match field.renames {
        Some(name) => name,
        None => field.name,
    }
}

const fn widened(
    site: usize,
    supertype: &EntityDef,
    old: &AttributeDef,
    ty: TypeRef,
    optional: bool,
) -> Outcome {
    let (was, is) = (
        Text::of_type(old.ty, old.optional),
        Text::of_type(ty, optional),
    );
    Outcome::blame(
        site,
        "`{}.{}` is `{}`; a subtype may keep or narrow that type, but not make it `{}`",
        &[supertype.name, old.name, was.as_str(), is.as_str()],
    )
}

const fn entity_in(target: Option<Declaration>) -> Option<&'static EntityDef> {
    match target {
        Some(declared) => declared.as_entity(),
        None => None,
    }
}

/// That an ARM subtype restates all inherited fields, first and in order. The sites are its fields, then its name.
pub const fn check_restated(entity: &EntityDef) -> Outcome {
    if !has_sound_lineage(entity) {
        return Outcome::PASSED;
    }
    let Some((position, supertype, wanted)) = omission(entity) else {
        return Outcome::PASSED;
    };
    let mut at = 0;
    each!(field in entity.attributes => {
        let name = inherited_name(field);
        if same(name, wanted.name) {
            let message = "inherited attributes come first, in the order of `{}`: move `{}` before `{}`";
            return Outcome::blame(at, message, &[supertype.name, field.name, entity.attributes[position].name]);
        }
        if (field.rows.is_empty() || field.renames.is_some()) && inherited(entity, name).is_none() {
            // Likely the wanted field misspelt, which `check_field` reports.
            return Outcome::PASSED;
        }
        at += 1;
    });
    let ty = Text::of_type(wanted.ty, wanted.optional);
    let message = "`{}` omits `{}: {}`, which it inherits from `{}`; begin the struct with these fields, which need no mapping:\n{}";
    Outcome::blame(
        at,
        message,
        &[
            entity.name,
            wanted.name,
            ty.as_str(),
            supertype.name,
            inherited_fields(entity).as_str(),
        ],
    )
}

/// The lines of Rust that restate all that the entity inherits.
const fn inherited_fields(entity: &EntityDef) -> Text {
    let (mut lines, mut earlier) = (Text::EMPTY, 0);
    each!(supertype in entity.supertypes => {
        each!(field in supertype.attributes => {
            if !any!(other in entity.supertypes.split_at(earlier).0 => attribute(other, field.name).is_some()) {
                lines.push("\n    ");
                lines.push(field.rust);
            }
        });
        earlier += 1;
    });
    lines
}

/// The first position that does not restate the inherited attribute that belongs there.
const fn omission(
    entity: &EntityDef,
) -> Option<(usize, &'static EntityDef, &'static AttributeDef)> {
    if matches!(entity.level, crate::Level::Mim) {
        return None;
    }
    let mut position = 0;
    each!(supertype in entity.supertypes => {
        each!(wanted in supertype.attributes => {
            let (restated, rest) = entity.attributes.split_at(position);
            if matches!(rest, [next, ..] if same(inherited_name(next), wanted.name)) {
                position += 1;
            } else if !any!(earlier in restated => same(inherited_name(earlier), wanted.name))
                && !any!(earlier in restated => are_one(entity, earlier, supertype, wanted))
            {
                return Some((position, *supertype, wanted));
            }
        });
    });
    None
}

/// Whether two fields are one attribute, which a supertype has RENAMED and another has not.
const fn are_one(
    entity: &EntityDef,
    field: &AttributeDef,
    other_entity: &EntityDef,
    other: &AttributeDef,
) -> bool {
    let (a, b) = (
        first_declared(entity, field),
        first_declared(other_entity, other),
    );
    same(a.entity, b.entity) && same(a.name, b.name)
}

const fn first_declared(entity: &EntityDef, field: &AttributeDef) -> AttributeName {
    match inherited(entity, inherited_name(field)) {
        Some((supertype, old)) => first_declared(supertype, old),
        None => AttributeName {
            entity: entity.name,
            name: field.name,
        },
    }
}
