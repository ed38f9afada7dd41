//! Which ARM checks the MIM checks of the same record already make. Most of a CAD file is points
//! and named geometry, and this spares reading each of them a second time.

use crate::Registry;
use crate::registry::{Field, Kind, Op, Way};
use crate::schema::{AggregateKind, Index, Level, TypeKind, TypeRef};

/// Whether an object of this kind, in a MIM file, can have no fault that its record does not have.
pub(super) fn by_record(kind: &Kind) -> bool {
    let arm = &Registry::linked().arm;
    kind.rules.iter().all(|rule| rule.holds_in_mim)
        && kind
            .entities
            .iter()
            .all(|&entity| arm[entity].def.inverses.is_empty())
        && kind.fields.iter().all(|field| is_stored_as_strictly(field))
}

fn is_stored_as_strictly(field: &Field) -> bool {
    let ([route], None) = (field.routes(Level::Mim), field.derivation) else {
        return false;
    };
    let Way::Path([Op::Forward(attribute, index)] | [Op::Is(_), Op::Forward(attribute, index)]) =
        route.way
    else {
        return false;
    };
    let stored = Registry::linked().mim[*attribute].def;
    !matches!(index, Index::Nth(_))
        && (field.def.optional || !stored.optional)
        && admits_all(field.def.ty, stored.ty)
}

/// Whether every value of the MIM type is a value of the ARM type.
fn admits_all(arm: TypeRef, mim: TypeRef) -> bool {
    match (arm, mim.underlying()) {
        (TypeRef::Named(def), _) => {
            let has_rules = Registry::linked()
                .arm
                .named(def.name)
                .is_none_or(|info| !info.rules.is_empty());
            !has_rules && matches!(def.kind, TypeKind::Defined(inner) if admits_all(inner, mim))
        }
        (TypeRef::Aggregate(bounds, member), TypeRef::Aggregate(stored, stored_member)) => {
            bounds == stored
                && bounds.kind == AggregateKind::List
                && admits_all(*member, *stored_member)
        }
        (TypeRef::String, TypeRef::String)
        | (TypeRef::Integer, TypeRef::Integer)
        | (TypeRef::Real, TypeRef::Real) => true,
        _ => false,
    }
}
