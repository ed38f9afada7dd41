//! Each ARM entity's mapping, gathered from all linked modules and lowered for the engine.

use std::sync::OnceLock;

use super::ops::{Lowering, keep};
use super::route::{self, Route, Way};
use super::{AttrId, Dictionary, EntityId, Op, Ops, Registry, extend_distinct};
use crate::schema::{
    AttributeDef, DerivedDef, Element, EntityMapping, LabelDef, Level, MappingExtension, Path,
    Registration, Row, Source, TypeRef,
};

/// One way for an ARM entity to appear in a file.
#[derive(Debug)]
pub(crate) struct Form {
    /// The most specific entities of the instance.
    pub entities: Vec<EntityId>,
    /// Filters that the instance must pass.
    pub constraints: Ops,
    pub used_by: Ops,
    pub decided_by: Vec<AttrId>,
    /// A user's entities that had such records first, and keep those that they match.
    pub yields_to: Vec<EntityId>,
    pub identifies: bool,
    pub writable: bool,
    pub departs: Option<&'static str>,
}

impl Form {
    /// Whether the instance's entities alone decide it.
    pub fn is_unconditional(&self) -> bool {
        self.constraints.is_empty() && self.decided_by.is_empty() && self.yields_to.is_empty()
    }
}

/// An ARM attribute as one entity has it.
#[derive(Debug)]
pub(crate) struct Field {
    pub id: AttrId,
    pub def: &'static AttributeDef,
    /// The ARM entities that it may refer to.
    pub targets: Vec<EntityId>,
    /// How many supertypes the entity that gave the MIM routes has: the deepest wins.
    pub depth: usize,
    /// What gives it its value, where a subtype derives it.
    pub derivation: Option<&'static DerivedDef>,
    arm_route: [Route; 1],
    /// What the MIM routes are made from.
    rows: Vec<&'static Row>,
    /// Lowered when first needed, since a run uses few of them and all would double its start-up.
    mim_routes: OnceLock<&'static [Route]>,
}

impl Field {
    pub fn routes(&self, level: Level) -> &[Route] {
        match level {
            Level::Arm => &self.arm_route,
            Level::Mim => (self.mim_routes)
                .get_or_init(|| Planner::linked().distinct_routes(self.def, &self.rows)),
        }
    }

    /// Whether its values may be objects with no instance of their own.
    pub fn derives(&self, level: Level) -> bool {
        let derives = |row: &&Row| matches!(&row.source, Source::With(custom) if custom.derived);
        level == Level::Mim && self.rows.iter().any(derives)
    }

    pub fn is_identical(&self, level: Level) -> bool {
        level == Level::Mim
            && self
                .rows
                .iter()
                .any(|row| matches!(row.source, Source::Identical))
    }
}

/// All that the engine knows of one ARM entity.
#[derive(Debug)]
pub(crate) struct Plan {
    arm_form: [Form; 1],
    mim_forms: Vec<Form>,
    pub fields: &'static [Field],
    mappings: Vec<&'static EntityMapping>,
    /// Lowered when an edit first needs them.
    defaults: OnceLock<Vec<Ops>>,
    owns: OnceLock<Vec<Ops>>,
    pub derived: Vec<&'static DerivedDef>,
    pub label: Option<&'static LabelDef>,
}

impl Plan {
    pub fn forms(&self, level: Level) -> &[Form] {
        match level {
            Level::Arm => &self.arm_form,
            Level::Mim => &self.mim_forms,
        }
    }

    /// Paths that give mandatory MIM attributes their values.
    pub fn defaults(&self) -> &[Ops] {
        (self.defaults).get_or_init(|| self.lowered(|mapping| mapping.defaults))
    }

    /// Paths to the records that go when the object does.
    pub fn owns(&self) -> &[Ops] {
        self.owns
            .get_or_init(|| self.lowered(|mapping| mapping.owns))
    }

    fn lowered(&self, paths: fn(&EntityMapping) -> &'static [Path]) -> Vec<Ops> {
        let (planner, mut lowered) = (Planner::linked(), Vec::new());
        for mapping in &self.mappings {
            for path in paths(mapping) {
                lowered.extend(planner.lower(path, false));
            }
        }
        lowered
    }
}

/// A plan for each ARM entity, in the dictionary's order, which has supertypes first.
pub(super) fn compose(
    arm: &Dictionary,
    mim: &Dictionary,
    registrations: &[Registration],
    additions: &Additions,
) -> Vec<Plan> {
    let mut planner = Planner {
        arm,
        mim,
        additions,
        plans: Vec::new(),
    };
    for entity in arm.ids() {
        let plan = planner.plan(entity);
        planner.plans.push(plan);
    }
    let mut plans = planner.plans;
    let at = |name| arm.entity(name).map(|id| usize::from(id.0));
    for registration in registrations {
        match *registration {
            Registration::Derived(def) => at(def.entity.name).map(|at| plans[at].derived.push(def)),
            Registration::Label(def) => at(def.entity.name).map(|at| plans[at].label = Some(def)),
            _ => None,
        };
    }
    make_way(arm, mim, &mut plans);
    plans
}

/// An entity that a later release brought leaves a user's entity the records that it had.
fn make_way(arm: &Dictionary, mim: &Dictionary, plans: &mut [Plan]) {
    let module = |entity: EntityId| arm[entity].def.origin.module;
    let is_guest = |plan: &Plan| plan.fields.iter().any(|it| it.is_identical(Level::Mim));
    let users: Vec<(EntityId, Vec<EntityId>)> = std::iter::zip(arm.ids(), &*plans)
        .filter(|(entity, plan)| !module(*entity).is_shipped() && !is_guest(plan))
        .filter(|(entity, _)| module(*entity).since.is_none())
        .map(|(entity, plan)| {
            (
                entity,
                mim.closure(plan.mim_forms.iter().flat_map(|it| it.entities.clone())),
            )
        })
        .collect();
    for (newcomer, plan) in arm
        .ids()
        .zip(plans)
        .filter(|(it, _)| module(*it).since.is_some())
    {
        let knows_it = |user: EntityId| {
            let imports = module(user).imports.iter();
            arm[user]
                .ancestors
                .iter()
                .any(|&it| module(it).since.is_some())
                || imports
                    .into_iter()
                    .any(|&it| std::ptr::eq(it, module(newcomer)))
        };
        for form in &mut plan.mim_forms {
            let elements = mim.closure(form.entities.iter().copied());
            let rivals = users.iter().filter(|(user, own)| {
                !knows_it(*user) && own.iter().any(|it| elements.contains(it))
            });
            form.yields_to = rivals.map(|(user, _)| *user).collect();
        }
    }
}

/// What is declared apart from the entity that it is about.
#[derive(Default)]
pub(super) struct Additions {
    extensions: Vec<&'static MappingExtension>,
    derived: Vec<&'static DerivedDef>,
}

impl Additions {
    pub fn among(registrations: &[Registration]) -> Self {
        let mut additions = Additions::default();
        for registration in registrations {
            match *registration {
                Registration::Mapping(extension) => additions.extensions.push(extension),
                Registration::Derived(def) => additions.derived.push(def),
                _ => {}
            }
        }
        additions
    }
}

struct Planner<'d> {
    arm: &'d Dictionary,
    mim: &'d Dictionary,
    additions: &'d Additions,
    plans: Vec<Plan>,
}

impl Planner<'_> {
    /// For what is lowered after the registry is composed.
    fn linked() -> Self {
        let Registry {
            arm,
            mim,
            additions,
            ..
        } = Registry::linked();
        Planner {
            arm,
            mim,
            additions,
            plans: Vec::new(),
        }
    }

    fn plan(&self, entity: EntityId) -> Plan {
        let def = self.arm[entity].def;
        let mappings = self.mappings(entity);
        Plan {
            arm_form: [Form {
                entities: vec![entity],
                constraints: &[],
                used_by: &[],
                decided_by: Vec::new(),
                yields_to: Vec::new(),
                identifies: true,
                writable: true,
                departs: None,
            }],
            mim_forms: mappings
                .iter()
                .flat_map(|mapping| self.forms(entity, mapping))
                .collect(),
            fields: keep(
                std::iter::zip(def.attributes, &self.arm[entity].fields)
                    .map(|(attribute, &id)| self.field(entity, attribute, id))
                    .collect(),
            ),
            mappings,
            defaults: OnceLock::new(),
            owns: OnceLock::new(),
            derived: Vec::new(),
            label: None,
        }
    }

    fn lower(&self, path: Path, split_filters: bool) -> Vec<Ops> {
        let mappings_of = |name: &str| {
            self.arm
                .entity(name)
                .map(|it| self.mappings(it))
                .unwrap_or_default()
        };
        let lowering = Lowering {
            mim: self.mim,
            mappings_of: &mappings_of,
            depth: 0,
            split_filters,
        };
        lowering.lower(path)
    }

    /// The filter that passes where the path, if there is one, exists.
    fn exists(&self, path: Option<Path>) -> Ops {
        keep(Vec::from_iter(
            path.map(|path| Op::Any(keep(self.lower(path, false)))),
        ))
    }

    fn mappings(&self, entity: EntityId) -> Vec<&'static EntityMapping> {
        let added = self
            .extensions_of(entity)
            .flat_map(|extension| extension.mappings);
        self.arm[entity].def.mappings.iter().chain(added).collect()
    }

    fn extensions_of(&self, entity: EntityId) -> impl Iterator<Item = &'static MappingExtension> {
        let name = self.arm.name(entity);
        self.additions
            .extensions
            .iter()
            .copied()
            .filter(move |extension| extension.entity.name == name)
    }

    fn forms(&self, entity: EntityId, mapping: &EntityMapping) -> Vec<Form> {
        let paths: Vec<Vec<Op>> = match mapping.element {
            Element::Path(path) => self
                .lower(path, true)
                .into_iter()
                .map(<[Op]>::to_vec)
                .collect(),
            Element::Supertype(name, constraints) => {
                let plan = self
                    .arm
                    .entity(name)
                    .and_then(|id| self.plans.get(usize::from(id.0)));
                let inherited = plan
                    .into_iter()
                    .flat_map(|plan| &plan.mim_forms)
                    .map(|form| {
                        form.entities
                            .iter()
                            .map(|&entity| Op::Is(entity))
                            .chain(form.constraints.iter().copied())
                            .collect()
                    });
                let added = self
                    .lower(constraints, true)
                    .into_iter()
                    .map(<[Op]>::to_vec);
                super::product(&inherited.collect::<Vec<_>>(), &added.collect::<Vec<_>>())
            }
            Element::Subtypes(_) => Vec::new(),
        };
        let used_by = self.exists(mapping.used_by);
        let attribute = |&name| {
            self.arm.attribute(crate::schema::AttributeName {
                entity: self.arm.name(entity),
                name,
            })
        };
        let form = |ops: Vec<Op>| {
            let (head, moves) = super::split_head(keep(ops));
            let (mut entities, mut constraints) = (Vec::new(), Vec::new());
            for op in head {
                match *op {
                    Op::Is(entity) | Op::Expect(entity) => entities.push(entity),
                    constraint => constraints.push(constraint),
                }
            }
            if let Some(first) = moves.first() {
                if let Op::Forward(attribute, _) = *first {
                    entities.push(self.mim[attribute].owner);
                }
                constraints.push(Op::Any(keep(vec![moves])));
            }
            Form {
                entities: self.mim.leaves(&entities),
                constraints: keep(constraints),
                used_by,
                decided_by: mapping.decided_by.iter().filter_map(attribute).collect(),
                yields_to: Vec::new(),
                identifies: !mapping.subtypes_only,
                writable: !mapping.read_only,
                departs: mapping.departs,
            }
        };
        paths
            .into_iter()
            .map(form)
            .filter(|form| !form.entities.is_empty())
            .collect()
    }

    fn field(&self, entity: EntityId, def: &'static AttributeDef, id: AttrId) -> Field {
        // The nearest entity that maps the attribute decides; any crate may add rows to it or below it.
        let mut rows: Vec<&'static Row> = Vec::new();
        let (mut depth, mut derivation) = (0, None);
        for &ancestor in &self.arm[entity].ancestors {
            let info = &self.arm[ancestor];
            let Some(at) = info.fields.iter().position(|&field| field == id) else {
                continue;
            };
            let there = &info.def.attributes[at];
            if !there.rows.is_empty() {
                rows = there.rows.iter().collect();
                depth = info.ancestors.len();
            }
            let derives_it =
                |it: &&&DerivedDef| it.entity.name == info.def.name && it.name == there.name;
            if let Some(&derived) = self.additions.derived.iter().find(derives_it) {
                (derivation, depth) = (Some(derived), info.ancestors.len());
            }
            let added = self
                .extensions_of(ancestor)
                .flat_map(|extension| extension.rows);
            rows.extend(
                added
                    .filter(|(name, _)| *name == there.name)
                    .flat_map(|(_, rows)| *rows),
            );
        }
        Field {
            id,
            def,
            targets: self.arm.targets(def.ty),
            depth,
            derivation,
            arm_route: [Route {
                way: Way::Direct(id),
                to: None,
                when: &[],
                writable: true,
            }],
            rows,
            mim_routes: OnceLock::new(),
        }
    }

    fn distinct_routes(&self, def: &AttributeDef, rows: &[&'static Row]) -> &'static [Route] {
        let all = rows.iter().flat_map(|row| self.routes(def, row));
        keep(route::distinct(all, def.ty.aggregate().is_some()))
    }

    fn routes(&self, def: &AttributeDef, row: &'static Row) -> Vec<Route> {
        let mut ways = Vec::new();
        match &row.source {
            Source::Path(path) => {
                let mut paths = Vec::new();
                extend_distinct(&mut paths, self.lower(path, false));
                ways.extend(paths.into_iter().map(Way::Path));
            }
            Source::Exists(path) => ways.push(Way::Exists(self.exists(Some(path)))),
            Source::Subtypes(_) => {}
            Source::Identical => ways.push(Way::Identical),
            Source::With(custom) => ways.push(Way::With(custom)),
        }
        let when = self.exists(row.when);
        let to = row.to.and_then(|name| match self.arm.named(name) {
            Some(info) => Some(TypeRef::Named(info.def)),
            None => Some(TypeRef::Entity(self.arm.name(self.arm.entity(name)?))),
        });
        let to = to.filter(|to| to.name() != def.ty.name());
        ways.into_iter()
            .map(|way| Route {
                way,
                to,
                when,
                writable: !row.read_only,
            })
            .collect()
    }
}
