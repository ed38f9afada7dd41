//! Whether a redeclared attribute takes only values that the inherited one does.

use super::lookup::*;
use super::loops::{any, each};
use crate::schema::{Aggregate, AggregateKind, EntityDef, SelectDef, TypeDef, TypeKind, TypeRef};

/// Specialisation (ISO 10303-11, 9.2.7), as far as names tell. `target` is the entity that `new` refers to.
pub(super) const fn narrows(new: TypeRef, old: TypeRef, target: Option<&EntityDef>) -> bool {
    if let (Some(new), Some(old)) = (new.name(), old.name())
        && same(new, old)
    {
        return true;
    }
    match (new, old) {
        (TypeRef::String, TypeRef::String)
        | (TypeRef::Boolean, TypeRef::Boolean | TypeRef::Logical)
        | (TypeRef::Logical, TypeRef::Logical)
        | (TypeRef::Binary, TypeRef::Binary)
        | (TypeRef::Integer, TypeRef::Integer)
        | (TypeRef::Integer | TypeRef::Real, TypeRef::Real)
        | (TypeRef::Integer | TypeRef::Real | TypeRef::Number, TypeRef::Number) => true,
        (TypeRef::Aggregate(new, member), TypeRef::Aggregate(old, old_member)) => {
            within(new, old) && narrows(*member, *old_member, target)
        }
        (TypeRef::Entity(_), TypeRef::Entity(name)) => {
            matches!(target, Some(entity) if !has_sound_lineage(entity) || is_a(entity, name))
        }
        (
            _,
            TypeRef::Named(TypeDef {
                kind: TypeKind::Select(select),
                ..
            }),
        ) => match select_in(new) {
            Some(narrower) => {
                any!(member in select.members => select_in(*member).is_some() && narrows(new, *member, target))
                    || is_within(new, narrower, old, select)
            }
            None => {
                any!(member in select.members => narrows(new, *member, target))
                    || is_open(select) && new.name().is_some()
            }
        },
        (
            TypeRef::Named(TypeDef {
                kind: TypeKind::Defined(beneath),
                ..
            }),
            _,
        ) => narrows(*beneath, old, target),
        (TypeRef::Named(_), TypeRef::Entity(_)) => may_refer(new),
        (TypeRef::Named(def), TypeRef::Named(_))
            if let TypeKind::Enumeration(items) = &def.kind =>
        {
            matches!(items.based_on, Some(base) if narrows(TypeRef::Named(base), old, None))
        }
        _ => false,
    }
}

/// Whether one select has no member that another lacks. Those that other crates add cannot be seen.
const fn is_within(new: TypeRef, narrower: &SelectDef, old: TypeRef, wider: &SelectDef) -> bool {
    let (Some(new_name), Some(old_name)) = (new.name(), old.name()) else {
        return true;
    };
    if is_open(wider) {
        // A crate that this one cannot see may add any member, but never the select itself.
        return !extends(old, new_name) && !holds_select(narrower, old_name);
    }
    if let Some(base) = narrower.based_on
        && !narrows(TypeRef::Named(base), old, None)
    {
        return false;
    }
    !any!(member in narrower.members => !is_member(narrower, *member, old))
}

/// Whether the select has the one of this name as a member, and others beside it.
const fn holds_select(select: &SelectDef, name: &str) -> bool {
    select.members.len() > 1
        && any!(member in select.members => matches!(member, TypeRef::Named(def) if same(def.name, name)))
}

const fn is_member(select: &SelectDef, member: TypeRef, old: TypeRef) -> bool {
    let TypeRef::Entity(name) = member else {
        return narrows(member, old, None);
    };
    each!(entity in select.entities => {
        if same(entity.name, name) {
            return narrows(member, old, Some(*entity));
        }
    });
    // Of a published select's entities only the names are known.
    true
}

const fn within(new: Aggregate, old: Aggregate) -> bool {
    let kinds_agree = (new.kind as u8 == old.kind as u8 && (new.unique || !old.unique))
        || matches!(
            (new.kind, old.kind),
            (AggregateKind::Set, AggregateKind::Bag)
        );
    let (fits_above, same_upper) = match (new.upper, old.upper) {
        (Some(new), Some(old)) => (new <= old, new == old),
        (_, old) => (old.is_none(), false),
    };
    match new.kind {
        AggregateKind::Array => kinds_agree && new.lower == old.lower && same_upper,
        _ => kinds_agree && new.lower >= old.lower && fits_above,
    }
}
