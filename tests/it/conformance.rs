//! The declarations and the catalogue against the published long forms.
//!
//! `conformance.txt` lists every accepted difference under its reason.

use std::collections::BTreeSet;

use steparm_long_forms::{ARM_LONG_FORM, Entity, MIM_LONG_FORMS, Schema, Type, catalogue_files};
use steparm_runtime::Registry;
use steparm_runtime::schema::{
    AttributeDef, EntityDef, Level, Registration, TypeDef, TypeKind, TypeRef,
};

use crate::support::folder;

const ACCEPTED: &str = include_str!("conformance.txt");

/// A protocol, as `AP242`, and its long form.
type LongForm = (String, Schema);

fn long_forms(files: &[(&str, &str)]) -> Option<Vec<LongForm>> {
    let folder = folder("STEPARM_SCHEMAS")?;
    let open = |&(number, file)| {
        (
            format!("AP{number}"),
            Schema::open(&folder.join::<&str>(file)).unwrap(),
        )
    };
    Some(files.iter().map(open).collect())
}

#[test]
fn the_catalogue_is_what_its_generator_gives() {
    let Some(folder) = folder("STEPARM_SCHEMAS") else {
        return;
    };
    for (name, text) in catalogue_files(&folder).unwrap() {
        let path = format!(
            "{}/runtime/src/catalogue/{name}",
            env!("CARGO_MANIFEST_DIR")
        );
        let committed = std::fs::read_to_string(path).unwrap();
        assert!(committed.lines().eq(text.lines()), "{name} is out of date");
    }
}

#[test]
fn the_mim_is_that_of_ap203_ap214_and_ap242() {
    if let Some(long_forms) = long_forms(&MIM_LONG_FORMS) {
        assert_only_accepted_differences(Level::Mim, &long_forms);
    }
}

#[test]
fn the_arm_is_that_of_ap239() {
    if let Some(long_forms) = long_forms(&[ARM_LONG_FORM]) {
        assert_only_accepted_differences(Level::Arm, &long_forms);
    }
}

fn assert_only_accepted_differences(level: Level, long_forms: &[LongForm]) {
    let mut linked = BTreeSet::new();
    let mut found = BTreeSet::new();
    for registration in Registry::linked().registrations() {
        let (name, differences) = match *registration {
            Registration::Entity(def) if def.level == level => {
                (def.name, compare_entity(def, long_forms))
            }
            Registration::Type(def) if def.level == level => {
                (def.name, compare_type(def, long_forms))
            }
            _ => continue,
        };
        linked.insert(format!("{level} {name}"));
        found.extend(
            differences
                .iter()
                .map(|difference| format!("{level} {name}: {difference}")),
        );
    }
    let listed = ACCEPTED.lines().filter(|line| {
        line.split_once(':')
            .is_some_and(|(declaration, _)| linked.contains(declaration))
    });
    let accepted: BTreeSet<_> = listed.map(String::from).collect();
    let lines = |lines: BTreeSet<String>| Vec::from_iter(lines).join("\n");
    assert!(
        found == accepted,
        "fix these, or list them with a reason in conformance.txt:\n{}\n\nlisted, but not found:\n{}",
        lines(&found - &accepted),
        lines(&accepted - &found),
    );
}

fn compare_entity(ours: &EntityDef, long_forms: &[LongForm]) -> Vec<String> {
    let mut differences = Vec::new();
    let mut is_published = false;
    for (protocol, schema) in long_forms {
        if let Some(theirs) = schema.entities.get(&ours.name.to_lowercase()) {
            is_published = true;
            let found = entity_differences(ours, theirs, protocol);
            differences.extend(found.iter().map(|found| format!("in {protocol}, {found}")));
        }
    }
    if !is_published {
        differences.push("absent".into());
    }
    differences
}

fn entity_differences(ours: &EntityDef, theirs: &Entity, protocol: &str) -> Vec<String> {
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
    let may_derive = |name: &String| ours.may_derive.iter().any(|a| a.name == name);
    if !theirs
        .derives
        .iter()
        .filter(|name| !may_derive(name))
        .eq(&derived)
    {
        found.push(format!("it derives ({})", theirs.derives.join(", ")));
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
        let is_required = attribute
            .required_in
            .iter()
            .any(|p| p.to_string() == protocol);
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
    match ty {
        Type::Named(name) if ["label", "text", "identifier"].contains(&name.as_str()) => {
            "string".into()
        }
        Type::Named(name) => name.clone(),
        Type::Aggregate(aggregate, member) => format!("{aggregate} of {}", spell(member)),
        Type::Select(members) => format!("select ({})", members.join(", ")),
        Type::Enumeration(items) => format!("enumeration of ({})", items.join(", ")),
    }
}

/// Against the most recent long form that has the type. A select that is open may have other members.
fn compare_type(ours: &TypeDef, long_forms: &[LongForm]) -> Vec<String> {
    let published = long_forms
        .iter()
        .find_map(|(protocol, s)| Some((protocol, s.types.get(ours.name)?)));
    let Some((protocol, theirs)) = published else {
        return Vec::new();
    };
    let agrees = match (&ours.kind, theirs) {
        (TypeKind::Enumeration(ours), Type::Enumeration(theirs)) => ours == theirs,
        (TypeKind::Defined(ours), theirs) => ours.to_string().to_lowercase() == spell(theirs),
        (TypeKind::Select(ours), Type::Select(theirs)) => {
            let has = |name: &String| {
                ours.members
                    .iter()
                    .map(TypeRef::to_string)
                    .any(|m| m.eq_ignore_ascii_case(name))
            };
            ours.extensible || ours.partial || ours.based_on.is_some() || theirs.iter().all(has)
        }
        _ => false,
    };
    Vec::from_iter((!agrees).then(|| format!("in {protocol}, it is {}", spell(theirs))))
}
