//! Questions about descriptors that a constant can ask.

use super::loops::{any, each};
use super::message::{Hint, Text};
use crate::declare::declaration::{Declaration, Def};
use crate::schema::{
    AttributeDef, EntityDef, EnumerationDef, Level, Literal, SelectDef, TypeDef, TypeKind, TypeRef,
};

/// `==` of two names.
pub const fn same(a: &str, b: &str) -> bool {
    let (a, b) = (a.as_bytes(), b.as_bytes());
    let mut at = a.len();
    if at != b.len() {
        return false;
    }
    // Names of one length tend to share their beginnings.
    while at > 0 && a[at - 1] == b[at - 1] {
        at -= 1;
    }
    at == 0
}

pub const fn same_level(a: Level, b: Level) -> bool {
    a as u8 == b as u8
}

/// Whether the entity is the one of this name, or a subtype of it.
pub const fn is_a(entity: &EntityDef, name: &str) -> bool {
    same(entity.name, name) || is_below(entity, name)
}

/// Whether the entity is a subtype of the one of this name.
pub const fn is_below(entity: &EntityDef, name: &str) -> bool {
    any!(supertype in entity.supertypes => is_a(supertype, name))
}

/// Whether one instance can plainly be both.
pub const fn in_line(a: &EntityDef, b: &EntityDef) -> bool {
    is_a(a, b.name) || is_below(b, a.name)
}

/// Whether they have a supertype in common.
pub const fn are_kin(a: &EntityDef, b: &EntityDef) -> bool {
    is_a(b, a.name) || any!(supertype in a.supertypes => are_kin(supertype, b))
}

/// No hierarchy of the standard is half as deep.
pub const MOST_GENERATIONS: usize = 32;

/// Whether the entity's supertypes are of its own model and form no circle.
pub const fn has_sound_lineage(entity: &EntityDef) -> bool {
    ends_within(entity, MOST_GENERATIONS)
}

const fn ends_within(entity: &EntityDef, generations: usize) -> bool {
    !any!(supertype in entity.supertypes =>
        generations == 0 || !same_level(entity.level, supertype.level) || !ends_within(supertype, generations - 1))
}

/// An attribute that the entity has. An ARM entity restates those that it inherits.
pub const fn attribute(entity: &'static EntityDef, name: &str) -> Option<&'static AttributeDef> {
    each!(own in entity.attributes => {
        if same(own.name, name) {
            return Some(own);
        }
    });
    if let (Level::Mim, Some((_, found))) = (entity.level, inherited(entity, name)) {
        return Some(found);
    }
    each!(derived in entity.attached => {
        if same(derived.name, name) {
            return Some(derived);
        }
    });
    None
}

/// An attribute of one of the entity's supertypes, and that supertype.
pub const fn inherited(
    entity: &EntityDef,
    name: &str,
) -> Option<(&'static EntityDef, &'static AttributeDef)> {
    each!(supertype in entity.supertypes => {
        if let Some(found) = attribute(supertype, name) {
            return Some((*supertype, found));
        }
    });
    None
}

pub const fn offer_attributes(entity: &EntityDef, hint: &mut Hint<'_>) {
    if matches!(entity.level, Level::Mim) {
        each!(supertype in entity.supertypes => { offer_attributes(supertype, hint) });
    }
    each!(own in entity.attributes => { hint.offer(own.name) });
    each!(derived in entity.attached => { hint.offer(derived.name) });
}

/// Says that the entity lacks the attribute, and what it has.
pub const fn no_such_attribute(entity: &EntityDef, name: &str) -> Text {
    let mut hint = Hint::instead_of(name);
    offer_attributes(entity, &mut hint);
    Text::new(
        "`{}` has no attribute `{}`{}",
        &[entity.name, name, hint.text().as_str()],
    )
}

/// The select beneath any defined types.
pub const fn select_in(ty: TypeRef) -> Option<&'static SelectDef> {
    match ty.underlying() {
        TypeRef::Named(TypeDef {
            kind: TypeKind::Select(select),
            ..
        }) => Some(select),
        _ => None,
    }
}

pub const fn type_of(declared: &Declaration) -> TypeRef {
    match declared.def {
        Def::Entity(entity) => TypeRef::Entity(entity.name),
        Def::Type(def) => TypeRef::Named(def),
    }
}

pub const fn is_faulty(ty: TypeRef) -> bool {
    matches!(ty.member(), TypeRef::Entity(name) if name.is_empty())
}

/// Whether a `candidate` is plainly a value of the type: the type itself, a subtype, or a member of the select.
pub const fn takes(ty: TypeRef, candidate: &Declaration) -> bool {
    match (ty, candidate.def) {
        (TypeRef::Entity(name), Def::Entity(entity)) => is_a(entity, name),
        (TypeRef::Named(def), _) => same(def.name, candidate.name) || has_member(ty, candidate),
        _ => false,
    }
}

/// Whether the type is a select that takes the candidate. An extension also has the members of its
/// base, and one that is known by its name alone may have any.
pub const fn has_member(ty: TypeRef, candidate: &Declaration) -> bool {
    let Some(select) = select_in(ty) else {
        return false;
    };
    (select.partial && select.members.is_empty())
        || any!(member in select.members => takes(*member, candidate))
        || matches!(select.based_on, Some(base) if has_member(TypeRef::Named(base), candidate))
}

/// Whether the type is a select that is BASED_ON the one of this name, however far back.
pub const fn extends(ty: TypeRef, name: &str) -> bool {
    match select_in(ty) {
        Some(SelectDef {
            based_on: Some(base),
            ..
        }) => same(base.name, name) || extends(TypeRef::Named(base), name),
        _ => false,
    }
}

/// Whether the type is an entity, or a select that may hold one.
pub const fn may_refer(ty: TypeRef) -> bool {
    match select_in(ty) {
        Some(select) => is_open(select) || any!(member in select.members => may_refer(*member)),
        None => matches!(ty.underlying(), TypeRef::Entity(_)),
    }
}

/// Whether the select may have members that it does not list.
pub const fn is_open(select: &SelectDef) -> bool {
    select.extensible || select.partial || select.based_on.is_some()
}

/// Whether the value is one of the type's.
pub const fn fits(value: Literal, ty: TypeRef) -> bool {
    match (value, ty.underlying()) {
        (Literal::String(_) | Literal::Auto, TypeRef::String)
        | (Literal::Integer(_), TypeRef::Integer)
        | (Literal::Integer(_) | Literal::Real(_), TypeRef::Real | TypeRef::Number)
        | (Literal::Boolean(_), TypeRef::Boolean | TypeRef::Logical) => true,
        (Literal::Enumeration(item), TypeRef::Logical) => same(item, "unknown"),
        (
            Literal::Enumeration(item),
            TypeRef::Named(TypeDef {
                kind: TypeKind::Enumeration(enumeration),
                ..
            }),
        ) => {
            enumeration.extensible
                || enumeration.based_on.is_some()
                || any!(known in enumeration.items => same(known, item))
        }
        (
            _,
            TypeRef::Named(TypeDef {
                kind: TypeKind::Select(select),
                ..
            }),
        ) => {
            any!(member in select.members => fits(value, *member))
        }
        _ => false,
    }
}

/// Says why the value is not one of the type's.
pub const fn misfit(value: Literal, ty: TypeRef) -> Text {
    let name = Text::of_type(ty, false);
    match (value, ty.underlying()) {
        (
            Literal::Enumeration(item),
            TypeRef::Named(TypeDef {
                kind: TypeKind::Enumeration(EnumerationDef { items, .. }),
                ..
            }),
        ) => {
            let mut hint = Hint::instead_of(item);
            each!(known in *items => { hint.offer(known) });
            Text::new(
                "the enumeration `{}` has no item `{}`{}",
                &[name.as_str(), item, hint.text().as_str()],
            )
        }
        (
            _,
            TypeRef::Named(TypeDef {
                kind:
                    TypeKind::Enumeration(EnumerationDef {
                        items: [item, ..], ..
                    }),
                ..
            }),
        ) => Text::new(
            "`{}` is an enumeration, whose items are written as `.{}.`",
            &[name.as_str(), item],
        ),
        _ => Text::new("this is not a value of the type `{}`", &[name.as_str()]),
    }
}
