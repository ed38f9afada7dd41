//! Mistakes of composition, which no single crate can see.

use std::fmt;

use rustc_hash::FxHashMap;

use super::{EntityId, Field, Form, Op, Registry, Way, split_tail};
use crate::catalogue::Protocol;
use crate::schema::{
    EntityDef, Level, ModuleDef, ModuleKind, Origin, Registration, TypeDef, TypeKind, TypeRef,
};

/// Something wrong with the linked modules taken together.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    kind: ProblemKind,
    crates: [&'static str; 2],
    message: String,
}

/// The kinds of [`Problem`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ProblemKind {
    /// One name is declared twice.
    DuplicateName,
    /// Two entities claim one MIM pattern, with nothing to tell them apart.
    AmbiguousMapping,
    /// A member of an ARM select has no counterpart in the MIM select that it is stored in.
    UnmappedMember,
    /// A MIM entity has the attributes of the published one of its name, in another order.
    UnlikePublished,
}

impl Problem {
    /// What kind of problem it is.
    pub fn kind(&self) -> ProblemKind {
        self.kind
    }

    /// The Cargo packages that disagree. They may be the same.
    pub fn crates(&self) -> [&'static str; 2] {
        self.crates
    }

    fn new(kind: ProblemKind, modules: [&ModuleDef; 2], message: String) -> Self {
        Problem {
            kind,
            crates: modules.map(|module| module.package),
            message,
        }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} (crates {} and {})",
            self.message, self.crates[0], self.crates[1]
        )
    }
}

impl std::error::Error for Problem {}

pub(super) fn find(registry: &Registry) -> Vec<Problem> {
    let mut problems = duplicate_names(registry);
    let declared = registry.mim.ids().map(|entity| registry.mim[entity].def);
    problems.extend(declared.filter_map(unlike_published));
    for entity in registry.arm.ids() {
        problems.extend(ambiguous_mappings(registry, entity));
        let own = |field: &&Field| registry.arm[field.id].owner == entity;
        for field in registry.plan(entity).fields.iter().filter(own) {
            problems.extend(unmapped_members(registry, entity, field));
        }
    }
    problems
}

fn duplicate_names(registry: &Registry) -> Vec<Problem> {
    let resources = registry
        .modules()
        .into_iter()
        .find(|it| it.kind == ModuleKind::Resources);
    let mut seen = FxHashMap::default();
    let mut problems = Vec::new();
    for registration in registry.registrations() {
        let Some((level, name)) = registration.declared_name() else {
            continue;
        };
        let module = match registration.origin() {
            origin if origin.is_published() => resources.unwrap_or(origin.module),
            origin => origin.module,
        };
        if let Some(first) = seen.insert((level, name.to_ascii_lowercase()), module) {
            let what = level.map_or("module".to_owned(), |level| format!("{level} name"));
            let message = format!("the {what} `{name}` is declared twice");
            problems.push(Problem::new(
                ProblemKind::DuplicateName,
                [first, module],
                message,
            ));
        }
    }
    problems
}

fn unlike_published(def: &'static EntityDef) -> Option<Problem> {
    let published = Protocol::AnyMim.entity(def.name)?;
    let ours: Vec<_> = def.attributes.iter().map(|it| it.name).collect();
    let theirs: Vec<_> = published.attributes.iter().map(|it| &*it.name).collect();
    let is_reordered =
        ours != theirs && ours.len() == theirs.len() && ours.iter().all(|it| theirs.contains(it));
    is_reordered.then(|| {
        let message = format!(
            "the published `{}` has the same attributes in another order: {}; a path can name it with no declaration",
            def.name,
            theirs.join(", ")
        );
        Problem::new(ProblemKind::UnlikePublished, [def.origin.module, Origin::PUBLISHED.module], message)
    })
}

fn ambiguous_mappings(registry: &Registry, entity: EntityId) -> Vec<Problem> {
    let arm = &registry.arm;
    // An identical mapping says that two objects share the instance on purpose.
    let claims = |entity: EntityId| {
        let plan = registry.plan(entity);
        let shares = plan
            .fields
            .iter()
            .any(|field| field.is_identical(Level::Mim));
        plan.forms(Level::Mim)
            .iter()
            .filter(move |form| form.identifies && !shares)
    };
    let same = |a: &Form, b: &Form| {
        (&a.entities, a.constraints, a.used_by) == (&b.entities, b.constraints, b.used_by)
            && a.decided_by.is_empty()
            && b.decided_by.is_empty()
            && a.yields_to.is_empty()
            && b.yields_to.is_empty()
    };
    // A supertype may list the forms of its subtypes, as long as it is abstract or has others.
    let is_union =
        |supertype: EntityId| arm[supertype].def.is_abstract || claims(supertype).count() > 1;
    let rivals = arm.ids().take_while(|&other| other < entity);
    let rivals = rivals.filter(|&other| !(arm.is(entity, other) && is_union(other)));
    let clash = |other: EntityId| {
        let form = claims(entity).find(|form| claims(other).any(|rival| same(form, rival)))?;
        let element: Vec<_> = form
            .entities
            .iter()
            .map(|&entity| registry.mim.name(entity))
            .collect();
        let message = format!(
            "{} and {} both map to {} with nothing to tell them apart: add a constraint to one of them",
            arm.name(other),
            arm.name(entity),
            element.join(" and "),
        );
        let modules = [other, entity].map(|entity| arm[entity].def.origin.module);
        Some(Problem::new(
            ProblemKind::AmbiguousMapping,
            modules,
            message,
        ))
    };
    rivals.filter_map(clash).collect()
}

fn unmapped_members(registry: &Registry, entity: EntityId, field: &Field) -> Vec<Problem> {
    let (arm, mim) = (&registry.arm, &registry.mim);
    let TypeRef::Named(
        select @ TypeDef {
            kind: TypeKind::Select(_),
            ..
        },
    ) = field.def.ty.member()
    else {
        return Vec::new();
    };
    let mut stores = Vec::new();
    for route in field.routes(Level::Mim) {
        let Way::Path(ops) = route.way else {
            return Vec::new();
        };
        let Some(&Op::Forward(attribute, _)) = split_tail(ops).0.last() else {
            return Vec::new();
        };
        stores.push((
            &mim[attribute],
            route.to.is_none() && split_tail(ops).1.is_empty(),
        ));
    }
    // One ARM select may be stored in several MIM selects: each that the module owns needs the member.
    let module = arm[entity].def.origin.module;
    let mut problems = Vec::new();
    for &member in &field.targets {
        let subtypes = arm.ids().filter(|&other| arm.is(other, member));
        let forms: Vec<&Form> = subtypes
            .flat_map(|subtype| registry.plan(subtype).forms(Level::Mim))
            .collect();
        let def = arm[member].def;
        let is_unmapped = !def.is_abstract && def.mappings.is_empty();
        let has_made_way = def.origin.module.since.is_some()
            && (forms.is_empty() || forms.iter().any(|form| !form.yields_to.is_empty()));
        if is_unmapped || has_made_way {
            continue;
        }
        let takes = |ty: TypeRef| {
            let partial = ty
                .member()
                .name()
                .and_then(|name| mim.named(name))
                .is_some_and(|info| info.domain.partial);
            let targets = mim.targets(ty);
            let entities = forms.iter().flat_map(|form| &form.entities);
            partial
                || entities
                    .into_iter()
                    .any(|&entity| targets.iter().any(|&target| mim.is(entity, target)))
        };
        let lacking = stores.iter().filter(|(store, _)| !takes(store.def.ty));
        let none_takes = lacking.clone().count() == stores.len();
        let lacking = lacking.into_iter().find(|(store, unfiltered)| {
            none_takes || (*unfiltered && std::ptr::eq(mim[store.owner].def.origin.module, module))
        });
        if let Some((store, _)) = lacking {
            let message = format!(
                "{} is a member of {}, but {} takes none of its MIM elements: extend the MIM select too",
                arm.name(member),
                select.name,
                store.def.ty.member(),
            );
            let adder = adder_of(registry, select, arm.name(member)).unwrap_or(module);
            problems.push(Problem::new(
                ProblemKind::UnmappedMember,
                [module, adder],
                message,
            ));
        }
    }
    problems
}

/// The module whose extension puts the member in the select.
fn adder_of(registry: &Registry, select: &TypeDef, member: &str) -> Option<&'static ModuleDef> {
    registry.registrations().iter().find_map(|registration| {
        let Registration::Type(
            def @ TypeDef {
                kind: TypeKind::Select(extension),
                ..
            },
        ) = *registration
        else {
            return None;
        };
        let extends = def.bases().any(|base| base.name == select.name);
        let adds = extension.members.iter().any(|ty| ty.name() == Some(member));
        (def.level == Level::Arm && extends && adds).then_some(def.origin.module)
    })
}
