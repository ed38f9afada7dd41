//! The end of a path against the ARM attribute that it gives a value.

use super::lookup::*;
use super::message::{Outcome, Text, fail};
use super::path::{Place, Start, Walk};
use super::signs::{membership_hint, overlap};
use crate::declare::declaration::{Declaration, Def};
use crate::schema::{AttributeDef, EntityDef, Row, Source, TypeDef, TypeKind, TypeRef};

/// What a row is for.
pub struct Goal {
    /// The ARM attribute.
    pub field: &'static AttributeDef,
    /// The row.
    pub row: &'static Row,
    /// The member after `to`, or else the entity that the field refers to.
    pub target: Option<Declaration>,
}

/// Checks a row's path. `names` are the MIM names in it, each once.
pub const fn check_row(goal: Option<Goal>, names: &[Declaration], start: Start) -> Outcome {
    match &goal {
        Some(Goal {
            row: Row {
                source: Source::Path(path),
                ..
            },
            ..
        }) => Walk { names, start }.run(path, goal.as_ref()),
        Some(Goal {
            row:
                Row {
                    source: Source::Exists(path),
                    ..
                },
            ..
        }) => Walk { names, start }.run(path, None),
        _ => Outcome::PASSED,
    }
}

/// The goal of a row for the attribute of this name. An unknown name has its own error.
pub const fn goal(
    entity: &'static EntityDef,
    name: &str,
    row: &'static Row,
    target: Option<Declaration>,
) -> Option<Goal> {
    match attribute(entity, name) {
        Some(field) if !is_faulty(field.ty) => Some(Goal { field, row, target }),
        _ => None,
    }
}

/// The member after `to`.
#[track_caller]
pub const fn check_to(goal: Option<Goal>) {
    let Some(Goal {
        field,
        target: Some(member),
        ..
    }) = goal
    else {
        return;
    };
    let ty = field.ty.member();
    if matches!(member.def, Def::Entity(entity) if !has_sound_lineage(entity))
        || takes(field.ty, &member)
        || may_take(ty, &member)
    {
        return;
    }
    let (name, hint) = (Text::of_type(ty, false), membership_hint(ty, member.name));
    fail(
        "the attribute `{}` holds a `{}`, of which `{}` is not a member{}",
        &[field.name, name.as_str(), member.name, hint.as_str()],
    );
}

/// An extension that this crate cannot see may add any member.
const fn may_take(ty: TypeRef, member: &Declaration) -> bool {
    takes(ty, member)
        || matches!(select_in(ty), Some(select) if select.extensible || any!(inner in select.members => may_take(*inner, member)))
}

/// The key `exists`, or `IDENTICAL MAPPING`.
#[track_caller]
pub const fn check_source(goal: Option<Goal>) {
    let Some(Goal { field, row, .. }) = goal else {
        return;
    };
    let message = match row.source {
        Source::Exists(_) if !matches!(field.ty.underlying(), TypeRef::Boolean) => {
            "`exists` gives a BOOLEAN, but `{}` is `{}`"
        }
        Source::Identical if !may_refer(field.ty.member()) => {
            "IDENTICAL MAPPING gives another object on the same instance, but `{}` is `{}`"
        }
        _ => return,
    };
    fail(
        message,
        &[field.name, Text::of_type(field.ty, field.optional).as_str()],
    );
}

impl Goal {
    pub(super) const fn check(&self, walk: &Walk<'_>, end: &Place) -> Outcome {
        let wanted = match (self.row.to, &self.target) {
            (Some(_), Some(member)) => type_of(member),
            _ => self.field.ty,
        };
        let (found, named) = match (end.attribute, end.last) {
            (Some(taken), _) => (taken.ty, None),
            (None, Some(last)) => (type_of(&walk.names[last]), Some(&walk.names[last])),
            (None, None) => return Outcome::PASSED,
        };
        if is_faulty(found) {
            return Outcome::PASSED;
        }
        let is_too_many = found.aggregate().is_some()
            && wanted.aggregate().is_none()
            && self.field.ty.aggregate().is_none();
        if is_too_many || !carries(found, wanted) {
            let (found, wanted) = (Text::of_type(found, false), Text::of_type(wanted, false));
            return Outcome::blame(
                end.site,
                "the path ends in `{}`, but `{}` is `{}`",
                &[found.as_str(), self.field.name, wanted.as_str()],
            );
        }
        // Without `->` only the name of the attribute's entity is known, which says too little to refuse it by.
        if let (TypeRef::Entity(found), Some(named), Some(target)) = (found, named, &self.target)
            && !maps_to(target, named, has_subtypes(target))
        {
            let message = "the path ends at `{}`, but `{}` refers to `{}`, which maps to {}";
            return Outcome::blame(
                end.site,
                message,
                &[
                    found,
                    self.field.name,
                    target.name,
                    offer_elements(target).as_str(),
                ],
            );
        }
        match (self.row.read_only, end.repeat, end.backwards) {
            (false, Some(site), _) => Outcome::blame(
                site,
                "a path that repeats cannot be written: mark the row `read_only`",
                &[],
            ),
            (false, _, Some(site)) => Outcome::blame(
                site,
                "a path that ends on an instance reached backwards cannot be written: mark the row `read_only`",
                &[],
            ),
            _ => Outcome::PASSED,
        }
    }
}

/// Subtypes, which are declared later, may map to entities beside their supertype's element.
const fn has_subtypes(entity: &Declaration) -> bool {
    matches!(entity.def, Def::Entity(def) if def.is_abstract || !def.one_of.is_empty())
}

/// Whether a MIM value of the type `found` can be read as the ARM type `wanted`, entities aside.
const fn carries(found: TypeRef, wanted: TypeRef) -> bool {
    match (found.underlying(), wanted.underlying()) {
        (TypeRef::Aggregate(_, member), _) => carries(*member, wanted),
        (_, TypeRef::Aggregate(_, member)) => carries(found, *member),
        (_, TypeRef::Entity(_)) => may_refer(found),
        (
            _,
            TypeRef::Named(TypeDef {
                kind: TypeKind::Select(select),
                ..
            }),
        ) => {
            (is_open(select) && (may_refer(found) || !select.generic_entity))
                || any!(member in select.members => carries(found, *member))
        }
        (
            TypeRef::Named(TypeDef {
                kind: TypeKind::Select(select),
                ..
            }),
            _,
        ) => {
            any!(member in select.members => carries(*member, wanted))
        }
        // The named types that are left are enumerations.
        (TypeRef::String | TypeRef::Named(_), TypeRef::String | TypeRef::Named(_))
        | (TypeRef::Integer | TypeRef::Number, TypeRef::Integer)
        | (TypeRef::Integer | TypeRef::Real | TypeRef::Number, TypeRef::Real | TypeRef::Number)
        | (TypeRef::Boolean, TypeRef::Boolean) => true,
        _ => false,
    }
}

/// Whether the ARM entity's MIM element may be a `named`; with `or_beside`, or share a supertype with it.
pub(super) const fn maps_to(entity: &Declaration, named: &Declaration, or_beside: bool) -> bool {
    maps_within(entity, named, or_beside, SHARING_DEPTH)
}

/// `/SUPERTYPE(x)/` and `/SUBTYPE(x)/` may point at each other.
const SHARING_DEPTH: usize = 6;

const fn maps_within(
    entity: &Declaration,
    named: &Declaration,
    or_beside: bool,
    depth: usize,
) -> bool {
    let elements = entity.elements;
    (elements.own.is_empty() && elements.shared_with.is_empty())
        || any!(element in elements.own => match (element.def, named.def) {
            (Def::Entity(element), _) if !has_sound_lineage(element) => true,
            (Def::Entity(element), Def::Entity(named)) if or_beside => are_kin(element, named),
            _ => overlap(element, named),
        })
        || (depth > 0
            && any!(other in elements.shared_with => maps_within(other, named, or_beside, depth - 1)))
}

/// The MIM elements of an ARM entity, for a message.
pub(super) const fn offer_elements(entity: &Declaration) -> Text {
    let mut text = Text::EMPTY;
    each!(element in entity.elements.own => { push_alternative(&mut text, "`{}`", element.name) });
    each!(other in entity.elements.shared_with => { push_alternative(&mut text, "the element of `{}`", other.name) });
    text
}

const fn push_alternative(text: &mut Text, template: &str, name: &str) {
    if !text.as_str().is_empty() {
        text.push(" or ");
    }
    text.push(Text::new(template, &[name]).as_str());
}
