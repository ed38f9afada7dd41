//! Selects against their bases, and functions against what they are about.

use super::lookup::*;
use super::loops::any;
use super::message::{Text, fail, level_name};
use crate::declare::declaration::{Declaration, Def};
use crate::schema::{Level, TypeDef, TypeKind, TypeRef};

/// The name after `based_on`.
#[track_caller]
pub const fn check_base(extension: &TypeDef) {
    let Some(base) = extension.based_on() else {
        return;
    };
    if !same_level(extension.level, base.level) {
        let (own, other) = (level_name(extension.level), level_name(base.level));
        fail(
            "`{}` belongs to the {}, and a select of the {} cannot be BASED_ON it",
            &[base.name, other, own],
        );
    }
    let is_enumeration = matches!(extension.kind, TypeKind::Enumeration(_));
    match &base.kind {
        TypeKind::Enumeration(base) if is_enumeration && base.extensible => {}
        _ if is_enumeration => fail(
            "`{}` is not an EXTENSIBLE enumeration, so no enumeration can be BASED_ON it",
            &[base.name],
        ),
        TypeKind::Select(select) if select.extensible => {}
        TypeKind::Select(_) => fail(
            "the select `{}` is not EXTENSIBLE, so nothing can be BASED_ON it",
            &[base.name],
        ),
        _ => fail(
            "`{}` is not a select; a select is BASED_ON an EXTENSIBLE select",
            &[base.name],
        ),
    }
    // Only the last of a circle reports it.
    if !bases_end(extension) && base.origin.line <= extension.origin.line {
        fail(
            "`{}` is BASED_ON itself, by way of `{}`",
            &[extension.name, base.name],
        );
    }
}

const fn bases_end(mut def: &TypeDef) -> bool {
    let mut generations = 0;
    while let Some(base) = def.based_on() {
        if generations == MOST_GENERATIONS {
            return false;
        }
        (def, generations) = (base, generations + 1);
    }
    true
}

/// One member of a select that is GENERIC_ENTITY or has a base.
#[track_caller]
pub const fn check_member(def: &'static TypeDef, position: usize) {
    let TypeKind::Select(select) = &def.kind else {
        return;
    };
    let member = select.members[position];
    let (Some(name), true) = (member.name(), bases_end(def)) else {
        return;
    };
    let (mut owner, mut is_base) = (def, false);
    while let TypeKind::Select(select) = &owner.kind {
        if select.generic_entity && !is_entity_only(member) {
            fail(
                "`{}` is not an entity, and `{}` is a GENERIC_ENTITY select",
                &[name, owner.name],
            );
        }
        // A published select has the members of the standard's own extensions already.
        if is_base
            && !owner.origin.is_published()
            && any!(other in select.members => matches!(other.name(), Some(other) if same(other, name)))
        {
            fail(
                "`{}` is a member already, of the base `{}`",
                &[name, owner.name],
            );
        }
        let Some(base) = select.based_on else { return };
        (owner, is_base) = (base, true);
    }
}

const fn is_entity_only(ty: TypeRef) -> bool {
    match select_in(ty) {
        Some(select) => !any!(member in select.members => !is_entity_only(*member)),
        None => matches!(ty, TypeRef::Entity(_)),
    }
}

/// The defined type in `of = ...`, against the Rust type that stands for it.
#[track_caller]
pub const fn check_plain(defined: TypeRef, plain: TypeRef) {
    let name = Text::of_type(defined, false);
    if !matches!(
        defined,
        TypeRef::Named(TypeDef {
            kind: TypeKind::Defined(_),
            ..
        })
    ) {
        fail(
            "`of` names a defined type, which `{}` is not",
            &[name.as_str()],
        );
    }
    if !is_beneath(defined, plain, 0) {
        let (beneath, plain) = (
            Text::of_type(defined.underlying(), false),
            Text::of_type(plain, false),
        );
        fail(
            "`{}` is defined as `{}`, but the value here is `{}`",
            &[name.as_str(), beneath.as_str(), plain.as_str()],
        );
    }
}

/// Whether a value of `ty` reads as `leaf` inside so many `Vec`s.
const fn is_beneath(ty: TypeRef, leaf: TypeRef, depth: usize) -> bool {
    match (ty.underlying(), leaf.underlying(), depth) {
        (TypeRef::Aggregate(_, member), _, 1..) => is_beneath(*member, leaf, depth - 1),
        (_, _, 1..) => false,
        (TypeRef::String, TypeRef::String, _)
        | (TypeRef::Integer, TypeRef::Integer, _)
        | (TypeRef::Boolean, TypeRef::Boolean, _)
        | (TypeRef::Logical, TypeRef::Logical, _)
        | (TypeRef::Binary, TypeRef::Binary, _)
        | (TypeRef::Real | TypeRef::Number, TypeRef::Real | TypeRef::Number, _)
        | (TypeRef::Aggregate(..), TypeRef::Aggregate(..), _) => true,
        (ty, leaf, _) => matches!((ty.name(), leaf.name()), (Some(a), Some(b)) if same(a, b)),
    }
}

/// The parameter of a rule, a derived attribute or a label.
pub enum Parameter {
    /// A `Subject` of the entity of this name.
    Subject(&'static str),
    /// An `Instance`.
    Instance,
    /// A value of this type, inside so many `Vec`s.
    Plain(TypeRef, usize),
}

/// That a function can be called with what it is about. One that cannot would pass everything.
#[track_caller]
pub const fn check_parameter(target: Declaration, parameter: Parameter) {
    match (target.def, target.level, parameter) {
        (Def::Entity(entity), Level::Arm, Parameter::Subject(name)) => {
            if !same(entity.name, name) {
                fail(
                    "this function is about `{}`, but its subject is a `{}`",
                    &[entity.name, name],
                );
            }
        }
        (Def::Entity(_), Level::Mim, Parameter::Instance) => {}
        (Def::Type(def), _, Parameter::Plain(leaf, depth))
            if is_beneath(TypeRef::Named(def), leaf, depth) => {}
        (Def::Entity(_), Level::Arm, _) => fail(
            "`{}` is an ARM entity, whose objects come as a `Subject`",
            &[target.name],
        ),
        (Def::Entity(_), Level::Mim, _) => fail(
            "`{}` is a MIM entity, whose instances come as an `Instance`",
            &[target.name],
        ),
        (Def::Type(def), ..) => {
            let beneath = Text::of_type(TypeRef::Named(def).underlying(), false);
            fail(
                "a rule of `{}` takes the plain value beneath it, which is `{}`",
                &[def.name, beneath.as_str()],
            );
        }
    }
}
