//! Composes the modules that are linked into the program.

mod dictionary;
mod kind;
mod ops;
mod plan;
mod precedence;
mod problems;
mod published;
mod route;

use std::sync::{LazyLock, Mutex, OnceLock, PoisonError};

use rustc_hash::FxHashMap;

pub(crate) use dictionary::{AttrId, Dictionary, EntityId, extend_distinct};
pub(crate) use kind::{Family, Kind};
pub(crate) use ops::{Op, Ops, product, split_head, split_tail};
pub(crate) use plan::{Field, Form, Plan};
pub use problems::{Problem, ProblemKind};
pub(crate) use route::{Route, Way};

use crate::Error;
use crate::schema::{EntityDef, Level, ModuleDef, Registration, TypeDef, TypeKind, TypeRef};

/// All that the linked modules declare, with every select extension applied.
///
/// There is no list of modules to keep: linking a module's crate puts it here.
pub struct Registry {
    registrations: Vec<Registration>,
    pub(crate) arm: Dictionary,
    pub(crate) mim: Dictionary,
    additions: plan::Additions,
    plans: Vec<Plan>,
    kinds: Vec<Kind>,
    combined_kinds: Mutex<FxHashMap<Vec<EntityId>, &'static Kind>>,
    problems: OnceLock<Vec<Problem>>,
}

impl Registry {
    /// The registry of this program.
    pub fn linked() -> &'static Registry {
        static LINKED: LazyLock<Registry> = LazyLock::new(|| {
            Registry::compose(inventory::iter::<Registration>().copied().collect())
        });
        &LINKED
    }

    fn compose(mut registrations: Vec<Registration>) -> Self {
        sort(&mut registrations);
        let mut registrations = precedence::settle(registrations);
        registrations.splice(0..0, published::named_by(&registrations));
        let arm = Dictionary::compose(Level::Arm, &registrations);
        let mim = Dictionary::compose(Level::Mim, &registrations);
        let additions = plan::Additions::among(&registrations);
        let plans = plan::compose(&arm, &mim, &registrations, &additions);
        let kinds = std::iter::zip(arm.ids(), kind::families(&arm))
            .map(|(entity, family)| Kind::new(&arm, &plans, family, vec![entity]))
            .collect();
        Registry {
            registrations,
            arm,
            mim,
            additions,
            plans,
            kinds,
            combined_kinds: Mutex::default(),
            problems: OnceLock::new(),
        }
    }

    /// What is wrong with the linked modules taken together.
    pub fn problems(&self) -> &[Problem] {
        self.problems.get_or_init(|| problems::find(self))
    }

    /// A module author's one-line test.
    ///
    /// # Panics
    ///
    /// If there are [problems](Self::problems), which it lists.
    #[track_caller]
    pub fn assert_sound(&self) {
        let problems: Vec<_> = self
            .problems()
            .iter()
            .map(|problem| format!("\n  {problem}"))
            .collect();
        assert!(
            problems.is_empty(),
            "the linked modules do not compose:{}",
            problems.concat()
        );
    }

    /// The names of the linked modules and profiles, in alphabetical order.
    pub fn module_names(&self) -> Vec<&'static str> {
        sorted(self.modules().iter().map(|module| module.name))
    }

    /// The names of the entities of one level, in alphabetical order.
    pub fn entity_names(&self, level: Level) -> Vec<&'static str> {
        let dictionary = self.dictionary(level);
        sorted(dictionary.ids().map(|entity| dictionary.name(entity)))
    }

    /// The members of a select after all extensions, in alphabetical order.
    pub fn select_members(&self, level: Level, select: &str) -> Option<Vec<&'static str>> {
        let info = self.dictionary(level).named(select)?;
        matches!(info.def.kind, TypeKind::Select(_))
            .then(|| sorted(info.members.iter().filter_map(|member| member.name())))
    }

    /// Everything declared: imports before their importers, each module in its author's order.
    #[doc(hidden)]
    pub fn registrations(&self) -> &[Registration] {
        &self.registrations
    }

    #[doc(hidden)]
    pub fn modules(&self) -> Vec<&'static ModuleDef> {
        let module = |registration: &Registration| match *registration {
            Registration::Module(module) => Some(module),
            _ => None,
        };
        self.registrations.iter().filter_map(module).collect()
    }

    #[doc(hidden)]
    pub fn entity(&self, level: Level, name: &str) -> Option<&'static EntityDef> {
        let dictionary = self.dictionary(level);
        dictionary
            .keyword(name)
            .map(|entity| dictionary[entity].def)
    }

    #[doc(hidden)]
    pub fn members(&self, select: &TypeDef) -> &[TypeRef] {
        self.dictionary(select.level)
            .named(select.name)
            .map_or(&[], |info| &info.members)
    }

    /// The items of an enumeration after all extensions.
    #[doc(hidden)]
    pub fn items(&self, enumeration: &TypeDef) -> &[&'static str] {
        self.dictionary(enumeration.level).items(enumeration)
    }

    pub(crate) fn dictionary(&self, level: Level) -> &Dictionary {
        match level {
            Level::Arm => &self.arm,
            Level::Mim => &self.mim,
        }
    }

    /// The ARM entity of this name, in any case.
    pub(crate) fn arm_entity(&self, name: &str) -> Result<EntityId, Error> {
        self.arm
            .entity(name)
            .or_else(|| self.arm.keyword(name))
            .ok_or_else(|| {
                let known = self.arm.ids().map(|entity| self.arm.name(entity));
                Error::unknown_name(
                    format_args!("no linked module declares the entity `{name}`"),
                    name,
                    known,
                )
            })
    }

    /// Whether the ARM entity came with a later release than the first.
    pub(crate) fn is_newcomer(&self, entity: EntityId) -> bool {
        self.arm[entity].def.origin.module.since.is_some()
    }

    pub(crate) fn plan(&self, entity: EntityId) -> &Plan {
        &self.plans[usize::from(entity.0)]
    }

    pub(crate) fn kind(&self, entity: EntityId) -> &Kind {
        &self.kinds[usize::from(entity.0)]
    }

    /// The kind of an object that is all of these, which are of one family.
    pub(crate) fn combined_kind(&'static self, entities: &[EntityId]) -> Option<&'static Kind> {
        let deepest = *entities.iter().max()?;
        if entities.iter().all(|&entity| self.arm.is(deepest, entity)) {
            return Some(self.kind(deepest));
        }
        let mut combined = self
            .combined_kinds
            .lock()
            .unwrap_or_else(PoisonError::into_inner);
        Some(
            combined
                .entry(self.arm.leaves(entities))
                .or_insert_with_key(|leaves| {
                    Box::leak(Box::new(Kind::new(
                        &self.arm,
                        &self.plans,
                        self.kind(deepest).family,
                        leaves.clone(),
                    )))
                }),
        )
    }

    /// The fields of an entity and of its subtypes that can hold a reference, each mapping once.
    pub(crate) fn reference_fields(&self, entity: EntityId) -> &[&'static Field] {
        self.kind(entity).reference_fields.get_or_init(|| {
            let subtypes = self.arm.ids().filter(|&other| self.arm.is(other, entity));
            let mut fields: Vec<&'static Field> = Vec::new();
            for field in subtypes.flat_map(|subtype| self.plan(subtype).fields) {
                let holds_references =
                    !field.targets.is_empty() || matches!(field.def.ty.member(), TypeRef::Named(_));
                let inherited = field.def.rows.is_empty()
                    && fields.iter().any(|known| {
                        known.id == field.id
                            && known.routes(Level::Mim).len() == field.routes(Level::Mim).len()
                    });
                if holds_references && !inherited {
                    fields.push(field);
                }
            }
            fields
        })
    }
}

impl std::fmt::Debug for Registry {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Registry")
            .field("modules", &self.module_names())
            .finish_non_exhaustive()
    }
}

fn sorted(names: impl Iterator<Item = &'static str>) -> Vec<&'static str> {
    let mut names: Vec<_> = names.collect();
    crate::sort::by_key(&mut names, |&name| name);
    names
}

/// Undoes the link order. Imports come first, so that a module's own alternatives precede those
/// that others add, and its objects keep the plain `#12` when another module shares their instance.
fn sort(registrations: &mut [Registration]) {
    fn depth(module: &'static ModuleDef, known: &mut FxHashMap<*const ModuleDef, usize>) -> usize {
        if let Some(&depth) = known.get(&std::ptr::from_ref(module)) {
            return depth;
        }
        let imports = module.imports.iter().chain(module.mim_imports);
        let depth = imports
            .map(|import| depth(import, known) + 1)
            .max()
            .unwrap_or(0);
        known.insert(module, depth);
        depth
    }
    let mut depths = FxHashMap::default();
    crate::sort::by_key(registrations, |registration| {
        let origin = registration.origin();
        let (name, label) = match *registration {
            Registration::Module(_) | Registration::Express(_) => ("", ""),
            Registration::Entity(def) => (def.name, ""),
            Registration::Type(def) => (def.name, ""),
            Registration::Published(def) => (def.name, ""),
            Registration::Mapping(def) => (def.entity.name, "mapping"),
            Registration::SubtypeConstraint(def) => (def.name, ""),
            Registration::Rule(def) => (def.target_name(), def.label),
            Registration::Derived(def) => (def.entity.name, def.name),
            Registration::Label(def) => (def.entity.name, "label"),
        };
        let is_standard = origin.module.part.is_some()
            || origin.module.kind == crate::schema::ModuleKind::Resources;
        (
            !is_standard,
            depth(origin.module, &mut depths),
            origin.order(),
            origin.module.package,
            name,
            label,
        )
    });
}
