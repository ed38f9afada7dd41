//! The unions of several schemas that the table holds beside the protocols.

use std::iter::zip;

use steparm_runtime::catalogue::{Choices, Declaration, Definition, Entity, NamedType, Structure};

fn entity<'s>(structure: &'s Structure, name: &str) -> Option<&'s Entity> {
    match structure.get(name)? {
        Declaration::Entity(entity) => Some(entity),
        Declaration::Type(_) => None,
    }
}

fn choices(declaration: &Declaration) -> Option<(&Choices, bool)> {
    match declaration {
        Declaration::Type(NamedType {
            definition: Definition::Select(choices),
            ..
        }) => Some((choices, true)),
        Declaration::Type(NamedType {
            definition: Definition::Enumeration(choices),
            ..
        }) => Some((choices, false)),
        _ => None,
    }
}

fn choices_mut(declaration: &mut Declaration) -> Option<&mut Choices> {
    match declaration {
        Declaration::Type(NamedType {
            definition: Definition::Select(choices) | Definition::Enumeration(choices),
            ..
        }) => Some(choices),
        _ => None,
    }
}

fn add_missing<T: Clone + PartialEq>(list: &mut Vec<T>, more: &[T]) {
    for item in more {
        if !list.contains(item) {
            list.push(item.clone());
        }
    }
}

fn have_the_same_attributes(a: &Entity, b: &Entity) -> bool {
    (a.attributes.iter().map(|it| &it.name)).eq(b.attributes.iter().map(|it| &it.name))
}

/// Adds what `other` alone declares, and the members of its selects. With `items`, those of its enumerations too.
fn absorb(union: &mut Structure, other: &Structure, items: bool) {
    for (name, theirs) in other {
        let ours = union.entry(name.clone()).or_insert_with(|| theirs.clone());
        let is_select = choices(ours).map(|(_, is_select)| is_select);
        if let (Some(ours), Some((theirs, kind))) = (choices_mut(ours), choices(theirs))
            && is_select == Some(kind)
            && (kind || items)
        {
            add_missing(&mut ours.names, &theirs.names);
            ours.extensible |= theirs.extensible;
        }
    }
}

/// Lets an entity take what another form of it does, but for the types of its attributes.
fn loosen(ours: &mut Entity, theirs: &Entity) {
    ours.is_abstract &= theirs.is_abstract;
    ours.redeclared.retain(|it| theirs.redeclared.contains(it));
    let disputed = ours.derives.iter().chain(&theirs.derives);
    let disputed = disputed.filter(|it| ours.derives.contains(it) != theirs.derives.contains(it));
    let disputed: Vec<_> = disputed.cloned().collect();
    ours.derives.retain(|it| !disputed.contains(it));
    add_missing(&mut ours.may_derive, &disputed);
    add_missing(&mut ours.attached, &theirs.attached);
    if have_the_same_attributes(ours, theirs) {
        for (ours, theirs) in zip(&mut ours.attributes, &theirs.attributes) {
            ours.optional |= theirs.optional;
        }
    }
}

/// Whether the select lists the name, itself or in a select that it lists.
fn lists(structure: &Structure, select: &str, name: &str) -> bool {
    let members = structure
        .get(select)
        .and_then(choices)
        .filter(|(_, is_select)| *is_select);
    select == name
        || members.is_some_and(|(it, _)| it.names.iter().any(|it| lists(structure, it, name)))
}

/// Where the protocols disagree, the first that has a declaration gives its form.
pub fn any(protocols: [&Structure; 4], resources: &Structure, modules: &Structure) -> Structure {
    let mut union = Structure::new();
    for other in protocols.into_iter().chain([resources]) {
        absorb(&mut union, other, true);
    }
    let mut other_types = Vec::new();
    for (name, declaration) in &mut union {
        if let Some(ours) = choices_mut(declaration) {
            // A long form has closed what the module that declares it leaves open.
            ours.extensible |= modules
                .get(name)
                .and_then(choices)
                .is_some_and(|(it, _)| it.extensible);
        }
        let Declaration::Entity(ours) = declaration else {
            continue;
        };
        for theirs in protocols
            .iter()
            .filter_map(|protocol| entity(protocol, name))
        {
            loosen(ours, theirs);
            let pairs = zip(&ours.attributes, &theirs.attributes).filter(|(a, b)| a.name == b.name);
            let names =
                pairs.filter_map(|(a, b)| Some([a.ty.name()?, b.ty.name()?].map(str::to_owned)));
            other_types.extend(names);
        }
        add_missing(
            &mut ours.attached,
            entity(resources, name).map_or(&[], |it| &it.attached),
        );
    }
    // A select also takes the entity that another protocol has in its place.
    for [select, other] in other_types {
        if entity(&union, &other).is_some()
            && !lists(&union, &select, &other)
            && let Some(select) = union.get_mut(&select).and_then(choices_mut)
        {
            select.names.push(other);
        }
    }
    union
}

/// The first edition of AP203, with what only the second has.
pub fn extended(first: &Structure, second: &Structure) -> Structure {
    let mut union = first.clone();
    absorb(&mut union, second, false);
    union
}

/// AP214 with a choice wherever it derives an attribute that an older protocol has a value for.
pub fn earlier(ap214: &Structure, older: &Structure) -> Structure {
    let mut union = ap214.clone();
    for (name, declaration) in &mut union {
        if let (Declaration::Entity(ours), Some(theirs)) = (declaration, entity(older, name)) {
            let disputed = ours
                .derives
                .extract_if(.., |it| !theirs.derives.contains(it));
            ours.may_derive = disputed.collect();
        }
    }
    union
}

/// The entities of AP242 as today's resources have widened them, and every type whole.
pub fn later(ap242: &Structure, resources: &Structure, any: &Structure) -> Structure {
    let mut union = any.clone();
    union.retain(|_, declaration| matches!(declaration, Declaration::Type(_)));
    for first in ap242.keys().filter_map(|name| entity(ap242, name)) {
        let mut later = Entity {
            constraints: Vec::new(),
            ..first.clone()
        };
        if let Some(today) = entity(resources, &first.name) {
            if have_the_same_attributes(first, today) {
                later.attributes.clone_from(&today.attributes);
            }
            loosen(&mut later, today);
            loosen(&mut later, first);
        }
        union.insert(later.name.clone(), Declaration::Entity(later));
    }
    union
}
