//! EXPRESS-G diagrams (ISO 10303-11, annex D): what is drawn. `layout` places it and `svg` draws it.

mod layout;
mod svg;

use std::collections::BTreeMap;

use super::notation::{module_schema, schema_of, source};
use super::scope::{Scope, imports, innermost, resources_used, stated_attributes};
use crate::schema::*;

/// The symbols of EXPRESS-G.
#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Entity,
    SimpleType,
    DefinedType,
    Select,
    Enumeration,
    SubtypeConstraint,
    /// Stands for a symbol elsewhere on the page.
    PageReference,
    /// Stands for a declaration of another schema. Its text is two lines: the schema and the name.
    SchemaReference,
    /// Its text is two lines: the name, and where the schema is from.
    Schema,
}

#[derive(Clone, Copy, PartialEq)]
enum Stroke {
    Normal,
    Optional,
    Inheritance,
}

struct Symbol {
    shape: Shape,
    text: String,
}

/// A relationship between two symbols, which ends in a circle.
struct Link {
    from: usize,
    to: usize,
    stroke: Stroke,
    label: String,
}

#[derive(Default)]
struct Page {
    title: String,
    symbols: Vec<Symbol>,
    links: Vec<Link>,
}

impl Page {
    fn add(&mut self, shape: Shape, text: String) -> usize {
        self.symbols.push(Symbol { shape, text });
        self.symbols.len() - 1
    }

    fn link(&mut self, from: usize, to: usize, stroke: Stroke, label: &str) {
        self.links.push(Link {
            from,
            to,
            stroke,
            label: label.into(),
        });
    }
}

/// The schema-level diagram: which module uses which.
pub fn of_imports(modules: &[&'static ModuleDef], level: Level) -> String {
    let mut page = Page {
        title: format!("{level} schemas and their imports"),
        ..Page::default()
    };
    let modules = modules
        .iter()
        .filter(|module| module.kind != ModuleKind::Resources);
    let mut symbols = BTreeMap::new();
    for module in modules.clone() {
        let text = format!("{}\n{}", module_schema(module, level), source(module));
        symbols.insert(module.name, page.add(Shape::Schema, text));
    }
    for module in modules {
        for import in imports(module, level) {
            if let Some(&to) = symbols.get(import.name) {
                page.link(symbols[module.name], to, Stroke::Normal, "");
            }
        }
    }
    svg::document(&[page])
}

/// The entity-level diagram: a page for each of the module's schemas.
pub fn of_module(module: &'static ModuleDef, level: Level) -> String {
    let everything = Scope::new(level, |_| true);
    let page = |(name, scope): (String, Scope)| {
        let mut builder = Builder {
            page: Page {
                title: format!("{name} ({})", source(module)),
                ..Page::default()
            },
            symbols: BTreeMap::new(),
            parents: BTreeMap::new(),
            scope: &scope,
            everything: &everything,
        };
        builder.declarations();
        if level == Level::Mim && module.kind != ModuleKind::Resources {
            for name in resources_used(module).into_values().flatten() {
                if !builder.parents.contains_key(name) {
                    builder.named(name);
                }
            }
        }
        builder.page
    };
    svg::document(&Vec::from_iter(
        Scope::schemas_of(module, level).into_iter().map(page),
    ))
}

struct Builder<'a> {
    page: Page,
    symbols: BTreeMap<&'static str, usize>,
    parents: BTreeMap<&'static str, usize>,
    scope: &'a Scope,
    everything: &'a Scope,
}

impl Builder<'_> {
    fn declarations(&mut self) {
        let scope = self.scope;
        for def in &scope.entities {
            let prefix = if def.is_abstract { "(ABS) " } else { "" };
            self.declare(def.name, Shape::Entity, prefix);
        }
        for def in &scope.types {
            let (shape, prefix) = match &def.kind {
                TypeKind::Select(select) if select.generic_entity => (Shape::Select, "(EX) (GE) "),
                TypeKind::Select(select) if select.extensible => (Shape::Select, "(EX) "),
                TypeKind::Select(_) => (Shape::Select, ""),
                TypeKind::Enumeration(_) => (Shape::Enumeration, ""),
                TypeKind::Defined(_) => (Shape::DefinedType, ""),
            };
            self.declare(def.name, shape, prefix);
        }
        scope.entities.iter().for_each(|def| self.entity(def));
        scope.types.iter().for_each(|def| self.named_type(def));
        for def in &scope.constraints {
            let supertype = self.parent(def.supertype.name);
            let constraint = self.page.add(Shape::SubtypeConstraint, def.name.into());
            self.page.link(supertype, constraint, Stroke::Normal, "");
            for subtype in def.one_of {
                let subtype = self.named(subtype);
                self.page.link(constraint, subtype, Stroke::Normal, "1");
            }
        }
    }

    /// A star marks a declaration that has WHERE rules.
    fn declare(&mut self, name: &'static str, shape: Shape, prefix: &str) {
        let has_rules = self
            .scope
            .where_rules(name)
            .iter()
            .any(|rule| !rule.warning);
        let star = if has_rules { "*" } else { "" };
        let symbol = self.page.add(shape, format!("{star}{prefix}{name}"));
        self.symbols.insert(name, symbol);
    }

    /// The symbol of a declaration, or of a reference to it if it is another schema's.
    fn named(&mut self, name: &'static str) -> usize {
        let reference = || reference(&mut self.page, self.everything, name);
        *self.symbols.entry(name).or_insert_with(reference)
    }

    /// The same for a supertype or base. A reference of its own keeps chains short and the page narrow.
    fn parent(&mut self, name: &'static str) -> usize {
        if self.scope.declares(name) {
            return self.named(name);
        }
        let reference = || reference(&mut self.page, self.everything, name);
        *self.parents.entry(name).or_insert_with(reference)
    }

    fn entity(&mut self, def: &'static EntityDef) {
        let this = self.named(def.name);
        for supertype in def.supertypes {
            let exclusive = supertype
                .one_of
                .iter()
                .any(|group| group.contains(&def.name));
            let from = self.parent(supertype.name);
            self.page.link(
                from,
                this,
                Stroke::Inheritance,
                if exclusive { "1" } else { "" },
            );
        }
        for attribute in stated_attributes(def) {
            let name = attribute.name;
            let is_unique = def
                .uniques
                .iter()
                .any(|rule| rule.attributes.contains(&name));
            let label = match attribute.redeclares {
                Some(old) if old.name != name => format!("(RT) {} > {name}", old.name),
                Some(_) => format!("(RT) {name}"),
                None => name.into(),
            };
            let star = if is_unique { "*" } else { "" };
            let stroke = if attribute.optional {
                Stroke::Optional
            } else {
                Stroke::Normal
            };
            self.link_to_type(this, attribute.ty, stroke, format!("{star}{label}"));
        }
        for derived in self.scope.derived_of(def) {
            self.link_to_type(
                this,
                derived.ty,
                Stroke::Normal,
                format!("(DER) {}", derived.name),
            );
        }
        for inverse in def.inverses {
            let bounds = inverse.aggregate.map(bounds).unwrap_or_default();
            let label = format!("(INV) {}{bounds}", inverse.name);
            self.link_to_type(
                this,
                TypeRef::Entity(inverse.of.entity),
                Stroke::Normal,
                label,
            );
        }
    }

    fn named_type(&mut self, def: &'static TypeDef) {
        let this = self.named(def.name);
        match &def.kind {
            TypeKind::Select(select) => {
                if let Some(base) = select.based_on {
                    let base = self.parent(base.name);
                    self.page.link(base, this, Stroke::Inheritance, "");
                }
                for member in select.members {
                    self.link_to_type(this, *member, Stroke::Normal, String::new());
                }
            }
            TypeKind::Defined(ty) => self.link_to_type(this, *ty, Stroke::Normal, String::new()),
            TypeKind::Enumeration(_) => {}
        }
    }

    fn link_to_type(&mut self, from: usize, ty: TypeRef, stroke: Stroke, mut label: String) {
        let mut level = ty;
        while let TypeRef::Aggregate(aggregate, member) = level {
            label += &bounds(aggregate);
            level = *member;
        }
        let target = innermost(ty);
        let to = match target.name().map(|name| self.named(name)) {
            Some(symbol) if symbol != from => symbol,
            Some(_) => self.page.add(Shape::PageReference, target.to_string()),
            None => self.page.add(Shape::SimpleType, target.to_string()),
        };
        self.page.link(from, to, stroke, label.trim_start());
    }
}

fn reference(page: &mut Page, everything: &Scope, name: &str) -> usize {
    let text = match everything.origins().find(|(other, _)| *other == name) {
        Some((_, origin)) => format!("{}.\n{name}", schema_of(origin, everything.level)),
        None => name.into(),
    };
    page.add(Shape::SchemaReference, text)
}

/// As ` S[1:?]`.
fn bounds(aggregate: Aggregate) -> String {
    let text = aggregate.to_string();
    let (kind, bounds) = text.split_once(' ').unwrap_or_default();
    format!(" {kind:.1}{bounds}")
}
