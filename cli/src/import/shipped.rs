//! Describes the shipped modules that are linked, for the importer to compare imports with.

use steparm::{Level, Registry};
use steparm_express::import::path::{Bracket, Sign, Step};
use steparm_express::import::{self, Described, Shipped};
use steparm_runtime::catalogue as plain;
use steparm_runtime::schema::{self, Element, EntityDef, ModuleKind, Registration};
use steparm_runtime::schema::{TypeDef, TypeKind, TypeRef};

pub(super) fn describe() -> Vec<Shipped> {
    let registry = Registry::linked();
    let mut modules = registry.modules();
    modules.retain(|module| module.is_shipped());
    let place = |module| modules.iter().position(|it| std::ptr::eq(*it, module));
    let all = modules.iter().map(|module| {
        let imports = module.imports.iter().chain(module.mim_imports);
        Shipped {
            name: module.name.to_owned(),
            imports: imports.filter_map(|it| place(*it)).collect(),
            steps_aside: module.since.is_some(),
            declarations: Vec::new(),
            reserved: Vec::new(),
        }
    });
    let mut all: Vec<_> = all.collect();
    for &registration in registry.registrations() {
        let module = registration.origin().module;
        let Some(own) = place(module).map(|at| &mut all[at]) else {
            continue;
        };
        match registration {
            Registration::Entity(def) => own.declarations.push(entity(def)),
            Registration::Type(def) => own.declarations.push(named_type(def)),
            Registration::Published(def) if module.kind == ModuleKind::Resources => {
                own.reserved.push(def.name.to_owned());
            }
            _ => {}
        }
    }
    all
}

fn described(level: Level, declaration: plain::Declaration) -> Described {
    Described {
        level: match level {
            Level::Arm => import::Level::Arm,
            Level::Mim => import::Level::Mim,
        },
        declaration,
        based_on: None,
        generic_entity: false,
        partial: false,
        mappings: Vec::new(),
    }
}

fn entity(def: &EntityDef) -> Described {
    let attributes = def.attributes.iter().map(|it| plain::Attribute {
        name: it.name.to_owned(),
        optional: it.optional,
        ty: ty(it.ty),
    });
    let named = |name: &&str| plain::Subtypes::Entity(name.to_ascii_lowercase());
    let constraints = def.one_of.iter().map(|group| plain::Constraint {
        name: String::new(),
        subtypes: plain::Subtypes::OneOf(group.iter().map(named).collect()),
    });
    let supertypes = def.supertypes.iter().map(|it| it.name.to_ascii_lowercase());
    let entity = plain::Entity {
        name: def.name.to_ascii_lowercase(),
        is_abstract: def.is_abstract,
        supertypes: supertypes.collect(),
        attributes: attributes.collect(),
        constraints: constraints.collect(),
        ..plain::Entity::default()
    };
    let mapped = |word, name: &str| Step::Mapped(word, name.to_owned());
    let mappings = def.mappings.iter().map(|mapping| match mapping.element {
        Element::Path(path) => head(path),
        Element::Supertype(name, path) => [vec![mapped("SUPERTYPE", name)], head(path)].concat(),
        Element::Subtypes(names) => names.iter().map(|it| mapped("SUBTYPE", it)).collect(),
    });
    Described {
        mappings: mappings.collect(),
        ..described(def.level, plain::Declaration::Entity(entity))
    }
}

/// A path as far as it tells which entities its first instance is.
fn head(path: schema::Path) -> Vec<Step> {
    use schema::Step as Ours;
    let steps = path.iter().map(|step| match *step {
        Ours::Name(name) => Step::Name(name.into()),
        Ours::Attribute(it, _) => Step::Attribute(it.entity.into(), it.name.into(), None),
        Ours::Mapped(word, name) => Step::Mapped(word, name.into()),
        Ours::SubtypeOf => Step::Sign(Sign::SubtypeOf),
        Ours::SupertypeOf => Step::Sign(Sign::SupertypeOf),
        Ours::ReferencedBy => Step::Sign(Sign::ReferencedBy),
        Ours::Alternatives(all) | Ours::All(all) | Ours::OneOrMore(all) => Step::Group(
            Bracket::Alternatives,
            all.iter().map(|it| head(it)).collect(),
        ),
        _ => Step::Group(Bracket::Constraint, Vec::new()),
    });
    steps.collect()
}

fn named_type(def: &TypeDef) -> Described {
    let choices = |extensible, names: Vec<&str>| plain::Choices {
        extensible,
        names: names.iter().map(|it| it.to_ascii_lowercase()).collect(),
    };
    let definition = match &def.kind {
        TypeKind::Defined(beneath) => plain::Definition::Defined(ty(*beneath)),
        TypeKind::Enumeration(it) => {
            plain::Definition::Enumeration(choices(it.extensible, it.items.to_vec()))
        }
        TypeKind::Select(it) => {
            let members = it.members.iter().filter_map(|it| it.name());
            plain::Definition::Select(choices(it.extensible, members.collect()))
        }
    };
    let named = plain::NamedType {
        name: def.name.to_ascii_lowercase(),
        resource: String::new(),
        definition,
    };
    Described {
        based_on: def.based_on().map(|it| it.name.to_ascii_lowercase()),
        generic_entity: matches!(&def.kind, TypeKind::Select(it) if it.generic_entity),
        partial: matches!(&def.kind, TypeKind::Select(it) if it.partial),
        ..described(def.level, plain::Declaration::Type(named))
    }
}

fn ty(of: TypeRef) -> plain::Type {
    match of {
        TypeRef::String => plain::Type::String(None),
        TypeRef::Binary => plain::Type::Binary(None),
        TypeRef::Integer => plain::Type::Integer,
        TypeRef::Real => plain::Type::Real,
        TypeRef::Number => plain::Type::Number,
        TypeRef::Boolean => plain::Type::Boolean,
        TypeRef::Logical => plain::Type::Logical,
        TypeRef::Entity(name) | TypeRef::Named(&TypeDef { name, .. }) => {
            plain::Type::Named(name.to_ascii_lowercase())
        }
        TypeRef::Aggregate(bounds, member) => plain::Type::Aggregate(bounds, Box::new(ty(*member))),
    }
}
