//! One schema of many modules, in the syntax of edition 1 (ISO 10303-11:2004, annex G).

use std::collections::BTreeSet;

use super::express::{self, Edition};
use super::notation::schema_of;
use super::scope::{Scope, innermost};
use crate::schema::*;

/// Edition 1 has no empty select. An abstract entity with no subtype has no instance either.
const NO_MEMBER: &str = "steparm_no_member";

pub fn render(scope: &Scope) -> String {
    let name = format!("STEPARM_{}_LF", scope.level);
    let mut parts = Vec::new();
    for def in scope.types.iter().filter(|def| is_needed(scope, def)) {
        parts.push(express::named_type(scope, def, |select| {
            let mut members = Vec::from_iter(resolved_members(scope, def.name, select));
            if members.is_empty() {
                members.push(NO_MEMBER);
            }
            format!("SELECT{}", express::list(&members))
        }));
    }
    if parts.iter().any(|part| part.contains(NO_MEMBER)) {
        let remark = "-- Stands in a select that no module of this schema has extended.";
        parts.push(format!(
            "{remark}\nENTITY {NO_MEMBER}\n  ABSTRACT SUPERTYPE;\nEND_ENTITY;\n"
        ));
    }
    parts.extend(
        scope
            .entities
            .iter()
            .map(|def| express::entity(scope, def, Edition::First)),
    );
    parts.extend(express::global_rules(scope));
    let remark = format!("The {} long form of steparm's modules", scope.level);
    requalify(express::schema(&name, &remark, parts), scope, &name)
}

/// An extension has done its work once its members are in its base, unless something is of its type.
fn is_needed(scope: &Scope, def: &TypeDef) -> bool {
    let TypeKind::Select(SelectDef {
        based_on: Some(_), ..
    }) = def.kind
    else {
        return true;
    };
    let attributes = scope.entities.iter().flat_map(|entity| {
        let narrowed = entity.narrows.iter().map(|(_, ty)| ty);
        entity
            .attributes
            .iter()
            .map(|attribute| &attribute.ty)
            .chain(narrowed)
    });
    let in_types = scope.types.iter().flat_map(|other| match &other.kind {
        TypeKind::Select(select) => select.members,
        TypeKind::Defined(ty) => std::slice::from_ref(ty),
        TypeKind::Enumeration(_) => &[],
    });
    let mut uses = attributes
        .chain(in_types)
        .chain(scope.derived.iter().map(|def| &def.ty));
    uses.any(|ty| innermost(*ty).name() == Some(def.name))
}

/// The members of a select, of those that it is based on, and of those that are based on it.
fn resolved_members(scope: &Scope, name: &str, select: &SelectDef) -> BTreeSet<&'static str> {
    let bases = bases(select).map(|(_, base)| base.members);
    let extensions = scope.types.iter().filter_map(|def| match &def.kind {
        TypeKind::Select(other) if self::bases(other).any(|(base, _)| base == name) => {
            Some(other.members)
        }
        _ => None,
    });
    let members = bases.chain(extensions).flatten().chain(select.members);
    members.filter_map(|member| member.name()).collect()
}

fn bases(select: &SelectDef) -> impl Iterator<Item = (&'static str, &'static SelectDef)> + use<> {
    let base = |select: &SelectDef| match select.based_on? {
        TypeDef {
            name,
            kind: TypeKind::Select(base),
            ..
        } => Some((*name, base)),
        _ => None,
    };
    std::iter::successors(base(select), move |(_, select)| base(select))
}

/// TYPEOF and USEDIN name a declaration with its schema, which is now the long form.
fn requalify(text: String, scope: &Scope, name: &str) -> String {
    let schemas = scope
        .origins()
        .map(|(_, origin)| schema_of(origin, scope.level));
    BTreeSet::from_iter(schemas)
        .iter()
        .fold(text, |text, schema| {
            text.replace(
                &format!("'{}.", schema.to_ascii_uppercase()),
                &format!("'{name}."),
            )
        })
}
