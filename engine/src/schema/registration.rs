//! What the registry collects.

use super::*;

/// One thing that a linked crate declares.
#[derive(Clone, Copy, Debug)]
pub enum Registration {
    /// The crate's module.
    Module(&'static ModuleDef),
    /// An ARM or MIM entity.
    Entity(&'static EntityDef),
    /// A select, enumeration or defined type.
    Type(&'static TypeDef),
    /// Mapping alternatives for an entity of another crate.
    Mapping(&'static MappingExtension),
    /// A ONEOF that stands apart from its supertype.
    SubtypeConstraint(&'static SubtypeConstraintDef),
    /// A WHERE rule or a global rule.
    Rule(&'static RuleDef),
    /// A DERIVE attribute.
    Derived(&'static DerivedDef),
    /// The short label of an entity's objects.
    Label(&'static LabelDef),
    /// A published entity or type that the crate has a Rust item for.
    Published(&'static PublishedDef),
    /// Functions, constants and rules in EXPRESS.
    Express(&'static ExpressDef),
}

inventory::collect!(Registration);

impl Registration {
    /// Where it is declared.
    pub fn origin(self) -> Origin {
        match self {
            Registration::Module(module) => Origin {
                module,
                rust_module: "",
                line: 1,
            },
            Registration::Entity(def) => def.origin,
            Registration::Type(def) => def.origin,
            Registration::Mapping(def) => def.origin,
            Registration::SubtypeConstraint(def) => def.origin,
            Registration::Rule(def) => def.origin,
            Registration::Derived(def) => def.origin,
            Registration::Label(def) => def.origin,
            Registration::Published(def) => def.origin,
            Registration::Express(def) => def.origin,
        }
    }

    /// The name that it takes for itself: that of a module, or of an entity or type at its level.
    pub fn declared_name(self) -> Option<(Option<Level>, &'static str)> {
        match self {
            Registration::Module(module) => Some((None, module.name)),
            Registration::Entity(def) => Some((Some(def.level), def.name)),
            Registration::Type(def) => Some((Some(def.level), def.name)),
            _ => None,
        }
    }

    /// Visits every name of a MIM entity or type in its paths.
    pub fn each_mim_name(self, visit: &mut impl FnMut(&'static str)) {
        let (mappings, rows): (_, Vec<_>) = match self {
            Registration::Entity(def) => (
                def.mappings,
                def.attributes.iter().map(|it| it.rows).collect(),
            ),
            Registration::Mapping(def) => (def.mappings, def.rows.iter().map(|it| it.1).collect()),
            _ => return,
        };
        let mut paths: Vec<Path> = Vec::new();
        for mapping in mappings {
            if let Element::Path(path) | Element::Supertype(_, path) = mapping.element {
                paths.push(path);
            }
            paths.extend(
                mapping
                    .used_by
                    .iter()
                    .chain(mapping.defaults)
                    .chain(mapping.owns),
            );
        }
        for row in rows.into_iter().flatten() {
            if let Source::Path(path) | Source::Exists(path) = row.source {
                paths.push(path);
            }
            paths.extend(row.when);
        }
        while let Some(path) = paths.pop() {
            for step in path {
                match *step {
                    Step::Name(name) | Step::Supertype(name) | Step::Members(name, _) => {
                        visit(name)
                    }
                    Step::Attribute(attribute, _) => visit(attribute.entity),
                    Step::Constraint(inner)
                    | Step::NegativeConstraint(inner)
                    | Step::Repeat(inner) => paths.push(inner),
                    Step::Alternatives(each) | Step::All(each) | Step::OneOrMore(each) => {
                        paths.extend(each)
                    }
                    _ => {}
                }
            }
        }
    }
}
