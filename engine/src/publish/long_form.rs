//! One schema of many modules, in the syntax of edition 1 (ISO 10303-11:2004, annex G).

use std::collections::BTreeSet;

use super::express::{self, Edition};
use super::notation::{join, schema_of};
use super::scope::{Scope, innermost, linked};
use crate::registry::extend_distinct;
use crate::schema::*;

/// Edition 1 has no empty select. An abstract entity with no subtype has no instance either.
const NO_MEMBER: &str = "steparm_no_member";

pub fn render(scope: &Scope) -> String {
    let name = format!("STEPARM_{}_LF", scope.level);
    let mut parts = Vec::new();
    for def in scope.types.iter().filter(|def| is_needed(scope, def)) {
        let select = |_: &SelectDef| {
            let members = kin(scope, def)
                .flat_map(|it| it.own_members())
                .filter_map(|it| it.name());
            let mut members = linked(scope.level, BTreeSet::from_iter(members));
            // A published select also names what only modules outside the scope declare.
            members.retain(|name| scope.declares(name));
            if members.is_empty() {
                members.push(NO_MEMBER);
            }
            format!("SELECT{}", express::list(&members))
        };
        let enumeration = |_: &EnumerationDef| {
            let mut items = Vec::new();
            extend_distinct(
                &mut items,
                kin(scope, def).flat_map(|it| it.own_items()).copied(),
            );
            format!(
                "ENUMERATION OF{}",
                express::list(if items.is_empty() { &["none"] } else { &items })
            )
        };
        parts.push(express::named_type(scope, def, select, enumeration));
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
    let covers = scope
        .constraints
        .iter()
        .filter(|def| !def.total_over.is_empty());
    parts.extend(covers.map(|def| total_over(def, &name)));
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

/// The types that a select or an enumeration is based on, itself, and those that are based on it.
fn kin(scope: &Scope, def: &'static TypeDef) -> impl Iterator<Item = &'static TypeDef> {
    let extends_it = move |other: &&TypeDef| other.bases().any(|base| base.name == def.name);
    def.bases()
        .chain([def])
        .chain(scope.types.iter().copied().filter(extends_it))
}

/// Edition 1 has a rule in the place of TOTAL_OVER (ISO 10303-11:2004, G.3.4.2).
fn total_over(def: &SubtypeConstraintDef, schema: &str) -> String {
    let names = def
        .total_over
        .iter()
        .map(|name| format!("'{schema}.{}'", name.to_ascii_uppercase()));
    format!(
        "RULE total_over_{} FOR ({supertype});\nWHERE\n  WR1 : SIZEOF(QUERY(it <* {supertype} | SIZEOF([{}] * TYPEOF(it)) = 0)) = 0;\nEND_RULE;\n",
        def.name,
        join(names, ", "),
        supertype = def.supertype.name,
    )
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
