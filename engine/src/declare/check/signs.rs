//! Whether two MIM names stand to each other as a sign between them says.

use super::lookup::*;
use super::loops::each;
use super::message::{Hint, Outcome, Text};
use crate::declare::declaration::{Declaration, Def};
use crate::schema::{EntityDef, Step, TypeRef};

/// Whether one instance or value can plainly be both.
pub(super) const fn overlap(a: &Declaration, b: &Declaration) -> bool {
    match (a.def, b.def) {
        (Def::Entity(a), Def::Entity(b)) => in_line(a, b),
        _ => {
            takes(type_of(a), b)
                || takes(type_of(b), a)
                || extends(type_of(a), b.name)
                || extends(type_of(b), a.name)
        }
    }
}

/// That a sign is true of the names on its two sides.
pub(super) const fn joined(
    left: &Declaration,
    sign: Step,
    right: &Declaration,
    site: usize,
) -> Outcome {
    let (left_type, right_type) = (type_of(left), type_of(right));
    let message = match (sign, left.def, right.def) {
        (Step::SubtypeOf, Def::Entity(a), Def::Entity(b)) => {
            return related(a, b, site, "subtype", "=>", is_below(a, b.name));
        }
        (Step::SupertypeOf, Def::Entity(a), Def::Entity(b)) => {
            return related(a, b, site, "supertype", "<=", is_below(b, a.name));
        }
        (Step::SubtypeOf | Step::SupertypeOf, ..) => {
            "`{}` and `{}` are not both entities; a member of a select is chosen with `=`"
        }
        (Step::Is, ..) if has_member(left_type, right) || has_member(right_type, left) => {
            return Outcome::PASSED;
        }
        (Step::Is, ..) if select_in(left_type).is_some() => return no_member(left, right, site),
        (Step::Is, ..) if select_in(right_type).is_some() => return no_member(right, left, site),
        (Step::Is, ..) => "neither `{}` nor `{}` is a select; a subtype is reached with `=>`",
        (Step::ExtendedTo, ..) if extends(right_type, left.name) => return Outcome::PASSED,
        (Step::Extends, ..) if extends(left_type, right.name) => return Outcome::PASSED,
        (Step::ExtendedTo, ..) if extends(left_type, right.name) => {
            "`{}` is BASED_ON `{}`, so the sign is `<*`"
        }
        (Step::Extends, ..) if extends(right_type, left.name) => {
            "`{}` is the base of `{}`, so the sign is `*>`"
        }
        (Step::ExtendedTo, ..) => "`{}` is not extended to `{}`, which is not BASED_ON it",
        _ => "`{}` is not BASED_ON `{}`",
    };
    Outcome::blame(site, message, &[left.name, right.name])
}

const fn related(
    left: &EntityDef,
    right: &EntityDef,
    site: usize,
    role: &str,
    other_sign: &str,
    holds: bool,
) -> Outcome {
    if holds {
        Outcome::PASSED
    } else if in_line(left, right) && !same(left.name, right.name) {
        Outcome::blame(
            site,
            "`{}` is not a {} of `{}` but the reverse: write `{}`",
            &[left.name, role, right.name, other_sign],
        )
    } else {
        Outcome::blame(
            site,
            "`{}` is not a {} of `{}`",
            &[left.name, role, right.name],
        )
    }
}

const fn no_member(select: &Declaration, member: &Declaration, site: usize) -> Outcome {
    let hint = membership_hint(type_of(select), member.name);
    Outcome::blame(
        site,
        "`{}` is not a member of the select `{}`{}",
        &[member.name, select.name, hint.as_str()],
    )
}

pub(super) const fn membership_hint(ty: TypeRef, wrong: &str) -> Text {
    let Some(select) = select_in(ty) else {
        return Text::EMPTY;
    };
    let mut hint = Hint::instead_of(wrong);
    each!(member in select.members => {
        if let Some(name) = member.name() {
            hint.offer(name);
        }
    });
    let mut text = hint.list();
    if select.extensible {
        text.push("; add it there, or reach the extension that adds it with `*>` or `<*`");
    }
    text
}
