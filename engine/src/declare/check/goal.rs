//! The end of a path against the ARM attribute that it gives a value.

use super::elements::{may_be, offer_elements};
use super::lookup::*;
use super::loops::any;
use super::message::{Outcome, Text};
use super::place::Place;
use crate::declare::declaration::Declaration;
use crate::schema::{AttributeDef, Row, TypeDef, TypeKind, TypeRef};

/// What a row is for.
pub struct Goal {
    /// The ARM attribute.
    pub field: &'static AttributeDef,
    /// The row.
    pub row: &'static Row,
    /// The member after `to`, or else the entity that the field refers to.
    pub target: Option<Declaration>,
}

impl Goal {
    pub(super) const fn check(&self, names: &[Declaration], end: &Place) -> Outcome {
        let wanted = match (self.row.to, &self.target) {
            (Some(_), Some(member)) => type_of(member),
            _ => self.field.ty,
        };
        let (found, named) = match (end.attribute, end.last) {
            (Some(taken), _) => match taken.target {
                Some(entity) => (taken.ty, Some(Declaration::of_entity(entity))),
                None => (taken.ty, None),
            },
            (None, Some(last)) => (type_of(&names[last]), Some(names[last])),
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
        if let (TypeRef::Entity(found), Some(named), Some(target)) =
            (found.member(), &named, &self.target)
            && !may_be(target, named)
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
        | (TypeRef::Boolean | TypeRef::Logical, TypeRef::Boolean | TypeRef::Logical)
        | (TypeRef::Binary, TypeRef::Binary) => true,
        _ => false,
    }
}
