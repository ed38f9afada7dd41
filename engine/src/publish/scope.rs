//! Picks the declarations of a document out of the registry.

use std::collections::{BTreeMap, BTreeSet};

use super::notation::schema_of;
use crate::Registry;
use crate::schema::*;

/// The declarations of some modules at one level, in the registry's order.
pub struct Scope {
    pub level: Level,
    pub types: Vec<&'static TypeDef>,
    pub entities: Vec<&'static EntityDef>,
    pub constraints: Vec<&'static SubtypeConstraintDef>,
    pub rules: Vec<&'static RuleDef>,
    pub derived: Vec<&'static DerivedDef>,
    pub extensions: Vec<&'static MappingExtension>,
    pub texts: Vec<&'static ExpressDef>,
}

impl Scope {
    pub fn new(level: Level, includes: impl Fn(&Origin) -> bool) -> Scope {
        macro_rules! pick {
            ($kind:ident, $def:ident => $level:expr) => {{
                let all = Registry::linked().registrations().iter();
                let mut picked: Vec<_> = all
                    .filter_map(|registration| match *registration {
                        Registration::$kind($def) if $level == level => Some($def),
                        _ => None,
                    })
                    .filter(|def| includes(&def.origin))
                    .collect();
                picked.sort_by_key(|def| def.origin.order());
                picked
            }};
        }
        Scope {
            level,
            types: pick!(Type, def => def.level),
            entities: pick!(Entity, def => def.level),
            constraints: pick!(SubtypeConstraint, def => def.supertype.level),
            rules: pick!(Rule, def => target_of(def).0),
            derived: pick!(Derived, def => def.entity.level),
            texts: pick!(Express, def => def.level),
            extensions: pick!(Mapping, def => def.entity.level),
        }
    }

    pub fn of(module: &ModuleDef, level: Level) -> Scope {
        Scope::new(level, |origin| origin.module.name == module.name)
    }

    /// The modules, all that they import, and the resources.
    pub fn with_imports(modules: &[&'static ModuleDef], level: Level) -> Scope {
        let included = import_closure(modules, level);
        Scope::new(level, |origin| {
            origin.module.kind == ModuleKind::Resources || included.contains_key(origin.module.name)
        })
    }

    /// The EXPRESS schemas of a module, by name: one, or for the resources one for each Rust module.
    pub fn schemas_of(module: &ModuleDef, level: Level) -> Vec<(String, Scope)> {
        let whole = Scope::of(module, level);
        if module.kind != ModuleKind::Resources {
            return vec![(super::notation::module_schema(module, level), whole)];
        }
        let names: BTreeSet<_> = whole
            .origins()
            .map(|(_, at)| schema_of(at, level))
            .collect();
        let scope = |name: &str| {
            Scope::new(level, |at| {
                at.module.name == module.name && schema_of(at, level) == name
            })
        };
        names
            .into_iter()
            .map(|name| (name.clone(), scope(&name)))
            .collect()
    }

    /// The name and origin of each type and entity.
    pub fn origins(&self) -> impl Iterator<Item = (&'static str, &'static Origin)> + '_ {
        let types = self.types.iter().map(|def| (def.name, &def.origin));
        types.chain(self.entities.iter().map(|def| (def.name, &def.origin)))
    }

    pub fn declares(&self, name: &str) -> bool {
        self.origins().any(|(declared, _)| declared == name)
    }

    /// The WHERE rules of an entity or type.
    pub fn where_rules(&self, name: &str) -> Vec<&'static RuleDef> {
        let rules = self.rules.iter().copied();
        rules
            .filter(|rule| rule.global.is_none() && target_of(rule).1 == name)
            .collect()
    }

    /// The propositions of each global rule.
    pub fn global_rules(&self) -> BTreeMap<&'static str, Vec<&'static RuleDef>> {
        let mut rules = BTreeMap::<_, Vec<_>>::new();
        for rule in &self.rules {
            if let Some(name) = rule.global {
                rules.entry(name).or_default().push(*rule);
            }
        }
        rules
    }

    pub fn derived_of(&self, entity: &EntityDef) -> Vec<&'static DerivedDef> {
        let derived = self.derived.iter().copied();
        derived
            .filter(|def| def.entity.name == entity.name)
            .collect()
    }

    /// Every entity and type that the declarations name.
    pub fn names_used(&self) -> BTreeSet<&'static str> {
        let mut names = BTreeSet::new();
        for def in &self.types {
            match &def.kind {
                TypeKind::Select(select) => {
                    names.extend(select.based_on.map(|base| base.name));
                    names.extend(select.members.iter().filter_map(|member| member.name()));
                }
                TypeKind::Defined(ty) => names.extend(innermost(*ty).name()),
                TypeKind::Enumeration(it) => names.extend(it.based_on.map(|base| base.name)),
            }
        }
        for entity in &self.entities {
            names.extend(entity.supertypes.iter().map(|supertype| supertype.name));
            names.extend(
                stated_attributes(entity)
                    .iter()
                    .filter_map(|a| innermost(a.ty).name()),
            );
        }
        for constraint in &self.constraints {
            names.insert(constraint.supertype.name);
            names.extend(constraint.one_of.iter().chain(constraint.total_over));
        }
        names.extend(self.rules.iter().map(|rule| target_of(rule).1));
        names
    }

    /// Every MIM entity and type that the mappings name.
    fn names_mapped_to(&self) -> BTreeSet<&'static str> {
        let entities = self.entities.iter().copied().map(Registration::Entity);
        let extensions = self.extensions.iter().copied().map(Registration::Mapping);
        let mut names = BTreeSet::new();
        for registration in entities.chain(extensions) {
            registration.each_mim_name(&mut |name| names.extend([name]));
        }
        names
    }
}

/// The modules that a schema takes whole with USE FROM.
pub fn imports(module: &ModuleDef, level: Level) -> Vec<&'static ModuleDef> {
    let mim_only = if level == Level::Mim {
        module.mim_imports
    } else {
        &[]
    };
    let all = module.imports.iter().chain(mim_only).copied();
    all.filter(|import| import.kind != ModuleKind::Resources)
        .collect()
}

fn import_closure(
    modules: &[&'static ModuleDef],
    level: Level,
) -> BTreeMap<&'static str, &'static ModuleDef> {
    let mut found = BTreeMap::new();
    let mut pending = modules.to_vec();
    while let Some(module) = pending.pop() {
        if found.insert(module.name, module).is_none() {
            pending.extend(imports(module, level));
        }
    }
    found
}

/// What a module's MIM takes from the resources, by schema: all that its declarations and paths
/// name, less what its imports bring.
pub fn resources_used(module: &'static ModuleDef) -> BTreeMap<String, Vec<&'static str>> {
    let named_by = |modules: &BTreeMap<&str, &ModuleDef>| {
        let scope = |level| Scope::new(level, |at| modules.contains_key(at.module.name));
        &scope(Level::Mim).names_used() | &scope(Level::Arm).names_mapped_to()
    };
    let imported = named_by(&import_closure(&imports(module, Level::Mim), Level::Mim));
    by_resource_schema(&(&named_by(&[(module.name, module)].into()) - &imported))
}

/// Those of the names that the resources declare, by schema.
pub fn by_resource_schema(names: &BTreeSet<&'static str>) -> BTreeMap<String, Vec<&'static str>> {
    let resources = Scope::new(Level::Mim, |origin| {
        origin.module.kind == ModuleKind::Resources
    });
    let mut schemas = BTreeMap::<_, Vec<_>>::new();
    for (name, origin) in resources.origins().filter(|(name, _)| names.contains(name)) {
        schemas
            .entry(schema_of(origin, Level::Mim))
            .or_default()
            .push(name);
    }
    schemas
}

/// Those of the names that a schema of the linked modules has. A published select or ONEOF names more.
pub fn linked(level: Level, names: impl IntoIterator<Item = &'static str>) -> Vec<&'static str> {
    let dictionary = Registry::linked().dictionary(level);
    let is_linked =
        |name: &&str| dictionary.entity(name).is_some() || dictionary.named(name).is_some();
    names.into_iter().filter(is_linked).collect()
}

/// The level and name of what a rule constrains.
pub fn target_of(rule: &RuleDef) -> (Level, &'static str) {
    match rule.target {
        RuleTarget::Entity(def) => (def.level, def.name),
        RuleTarget::Type(def) => (def.level, def.name),
    }
}

/// The type beneath any aggregates that are written out in place.
pub fn innermost(ty: TypeRef) -> TypeRef {
    match ty {
        TypeRef::Aggregate(_, member) => innermost(*member),
        _ => ty,
    }
}

/// An explicit attribute that an entity's EXPRESS states: a new one, or a redeclaration.
pub struct Stated {
    pub name: &'static str,
    pub ty: TypeRef,
    pub optional: bool,
    pub redeclares: Option<AttributeName>,
}

/// An ARM struct restates what it inherits, which EXPRESS does only to change it.
pub fn stated_attributes(entity: &EntityDef) -> Vec<Stated> {
    let narrowed = entity.narrows.iter().map(|&(attribute, ty)| Stated {
        name: attribute.name,
        ty,
        optional: false,
        redeclares: Some(attribute),
    });
    let declared = entity.attributes.iter().filter_map(|attribute| {
        let inherited = |name| {
            let entity =
                declaring_supertype(entity, name).filter(|_| entity.level == Level::Arm)?;
            Some(AttributeName {
                entity: entity.name,
                name,
            })
        };
        let redeclares = inherited(attribute.name).or_else(|| inherited(attribute.renames?));
        let mut above = entity
            .supertypes
            .iter()
            .flat_map(|supertype| supertype.attributes);
        let unchanged = redeclares.is_some()
            && above.any(|a| {
                (a.name, a.optional, a.ty.to_string())
                    == (attribute.name, attribute.optional, attribute.ty.to_string())
            });
        (!unchanged).then_some(Stated {
            name: attribute.name,
            ty: attribute.ty,
            optional: attribute.optional,
            redeclares,
        })
    });
    narrowed.chain(declared).collect()
}

/// The topmost supertype that has an attribute of this name.
pub fn declaring_supertype(entity: &EntityDef, name: &str) -> Option<&'static EntityDef> {
    entity.supertypes.iter().find_map(|&supertype| {
        let has_it = supertype
            .attributes
            .iter()
            .any(|attribute| attribute.name == name);
        declaring_supertype(supertype, name).or(has_it.then_some(supertype))
    })
}
