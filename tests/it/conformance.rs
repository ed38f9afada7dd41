//! What the modules declare by hand, against the published long forms as the table has them.
//!
//! `conformance.txt` lists every accepted difference under its reason.

use std::collections::BTreeSet;

use steparm_runtime::Registry;
use steparm_runtime::catalogue::{Declaration, Definition, Entity, Protocol, Type};
use steparm_runtime::schema::{
    AttributeDef, EntityDef, Level, Registration, TypeDef, TypeKind, TypeRef,
};

const ACCEPTED: &str = include_str!("conformance.txt");

#[test]
fn the_mim_is_that_of_ap203_ap214_and_ap242() {
    assert_only_accepted_differences(
        Level::Mim,
        &[Protocol::Ap242, Protocol::Ap214, Protocol::Ap203],
    );
}

#[test]
fn the_arm_is_that_of_ap239() {
    assert_only_accepted_differences(Level::Arm, &[Protocol::Ap239Arm]);
}

fn assert_only_accepted_differences(level: Level, long_forms: &[Protocol]) {
    let mut found = BTreeSet::new();
    for registration in Registry::linked().registrations() {
        let (name, differences) = match *registration {
            _ if registration.origin().is_published() => continue,
            Registration::Entity(def) if def.level == level => {
                (def.name, compare_entity(def, long_forms))
            }
            Registration::Type(def) if def.level == level => {
                (def.name, compare_type(def, long_forms))
            }
            _ => continue,
        };
        found.extend(
            differences
                .iter()
                .map(|difference| format!("{level} {name}: {difference}")),
        );
    }
    let listed = ACCEPTED
        .lines()
        .filter(|line| line.starts_with(&format!("{level} ")));
    let accepted: BTreeSet<_> = listed.map(String::from).collect();
    let lines = |lines: BTreeSet<String>| Vec::from_iter(lines).join("\n");
    assert!(
        found == accepted,
        "fix these, or list them with a reason in conformance.txt:\n{}\n\nlisted, but not found:\n{}",
        lines(&found - &accepted),
        lines(&accepted - &found),
    );
}

fn compare_entity(ours: &EntityDef, long_forms: &[Protocol]) -> Vec<String> {
    let mut differences = Vec::new();
    let mut is_published = false;
    for &protocol in long_forms {
        if let Some(theirs) = protocol.entity(&ours.name.to_lowercase()) {
            is_published = true;
            let found = entity_differences(ours, &theirs, protocol);
            differences.extend(found.iter().map(|found| format!("in {protocol}, {found}")));
        }
    }
    if !is_published {
        differences.push("absent".into());
    }
    differences
}

fn entity_differences(ours: &EntityDef, theirs: &Entity, protocol: Protocol) -> Vec<String> {
    let mut found = Vec::new();
    if !ours
        .supertypes
        .iter()
        .map(|s| s.name.to_lowercase())
        .eq(theirs.supertypes.iter().cloned())
    {
        found.push(format!(
            "the supertypes are ({})",
            theirs.supertypes.join(", ")
        ));
    }
    if ours.is_abstract != theirs.is_abstract {
        found.push(format!(
            "it is {}abstract",
            if theirs.is_abstract { "" } else { "not " }
        ));
    }
    let derived = Vec::from_iter(ours.derives.iter().map(|a| a.name));
    let may_derive = |name: &&str| ours.may_derive.iter().any(|a| a.name == *name);
    let published = Vec::from_iter(theirs.derives.iter().map(|a| &*a.name));
    if !published
        .iter()
        .filter(|name| !may_derive(name))
        .eq(&derived)
    {
        found.push(format!("it derives ({})", published.join(", ")));
    }
    let own = Vec::from_iter(ours.attributes.iter().filter(|a| !is_restated(ours, a)));
    let names = Vec::from_iter(theirs.attributes.iter().map(|a| a.name.as_str()));
    if !own.iter().map(|a| a.name).eq(names.iter().copied()) {
        found.push(format!("the attributes are ({})", names.join(", ")));
    }
    for attribute in own {
        let Some(published) = theirs.attributes.iter().find(|a| a.name == attribute.name) else {
            continue;
        };
        let is_required = attribute.required_in.contains(&protocol);
        if (attribute.optional && !is_required) != published.optional {
            let presence = if published.optional {
                "optional"
            } else {
                "mandatory"
            };
            found.push(format!("{} is {presence}", attribute.name));
        }
        let published = spell(&published.ty);
        if attribute.ty.to_string().to_lowercase() != published {
            found.push(format!("{} is {published}", attribute.name));
        }
    }
    found
}

/// An ARM struct restates the attributes that it inherits.
fn is_restated(entity: &EntityDef, attribute: &AttributeDef) -> bool {
    let mut inherited = entity
        .supertypes
        .iter()
        .flat_map(|supertype| supertype.attributes);
    entity.level == Level::Arm
        && inherited.any(|a| a.name == attribute.name || Some(a.name) == attribute.renames)
}

/// A published type as we print ours, where labels, texts and identifiers are plain strings.
fn spell(ty: &Type) -> String {
    ty.without_plain_strings().to_string().to_lowercase()
}

/// Against the most recent long form that has the type. A select that is open may have other members.
fn compare_type(ours: &TypeDef, long_forms: &[Protocol]) -> Vec<String> {
    let published =
        long_forms
            .iter()
            .find_map(|protocol| match protocol.declaration(ours.name)? {
                Declaration::Type(named) => Some((protocol, named.definition)),
                Declaration::Entity(_) => None,
            });
    let Some((protocol, theirs)) = published else {
        return Vec::new();
    };
    let agrees = match (&ours.kind, &theirs) {
        (TypeKind::Enumeration(ours), Definition::Enumeration(theirs)) => {
            ours.items == theirs.names
        }
        (TypeKind::Defined(ours), Definition::Defined(theirs)) => {
            ours.to_string().to_lowercase() == spell(theirs)
        }
        (TypeKind::Select(ours), Definition::Select(theirs)) => {
            let has = |name: &String| {
                ours.members
                    .iter()
                    .map(TypeRef::to_string)
                    .any(|m| m.eq_ignore_ascii_case(name))
            };
            ours.extensible
                || ours.partial
                || ours.based_on.is_some()
                || theirs.names.iter().all(has)
        }
        _ => false,
    };
    let theirs = match theirs {
        Definition::Defined(ty) => spell(&ty),
        Definition::Select(members) => format!("select ({})", members.names.join(", ")),
        Definition::Enumeration(items) => format!("enumeration of ({})", items.names.join(", ")),
    };
    Vec::from_iter((!agrees).then(|| format!("in {protocol}, it is {theirs}")))
}
