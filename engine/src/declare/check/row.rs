//! A row of an attribute's mapping: its path and its keys.

use super::goal::Goal;
use super::lookup::*;
use super::loops::any;
use super::message::{Outcome, Text, fail};
use super::path::{Start, Walk};
use super::signs::membership_hint;
use crate::declare::declaration::{Declaration, Def};
use crate::schema::{EntityDef, Row, Source, TypeRef};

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
