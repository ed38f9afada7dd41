//! Takes from the table the published declarations that linked crates name and none declares.

use rustc_hash::{FxHashMap, FxHashSet};

use super::ops::keep;
use crate::catalogue::{self, Declaration, Definition, Protocol, Subtypes, Type};
use crate::schema::*;

const TABLE: Protocol = Protocol::AnyMim;

/// The declarations that these name, with all that their attributes need.
pub(super) fn named_by(registrations: &[Registration]) -> Vec<Registration> {
    let mut loader = Loader::default();
    let mut wanted = Vec::new();
    for &registration in registrations {
        match registration {
            Registration::Published(def) => {
                loader.named.entry(def.name).or_insert(def);
                wanted.push(def.name);
            }
            Registration::Entity(def) if def.level == Level::Mim => {
                loader.entities.entry(def.name).or_insert(def);
            }
            Registration::Type(def) if def.level == Level::Mim => {
                loader.types.entry(def.name).or_insert(def);
            }
            _ => {}
        }
        registration.each_mim_name(&mut |name| wanted.push(name));
    }
    // What the resources name is theirs, so declaring it again is a clash as with any module.
    for (name, def) in &loader.named {
        if def.origin.module.kind == ModuleKind::Resources {
            loader.entities.remove(name);
            loader.types.remove(name);
        }
    }
    loader.pending = wanted;
    loader.pending.reverse();
    while let Some(name) = loader.pending.pop() {
        loader.by_name(name);
    }
    loader.finish()
}

#[derive(Default)]
struct Loader {
    named: FxHashMap<&'static str, &'static PublishedDef>,
    /// Declared by a crate, or loaded already.
    entities: FxHashMap<&'static str, &'static EntityDef>,
    types: FxHashMap<&'static str, &'static TypeDef>,
    /// The types that are being loaded. One that holds itself is cut short.
    open: FxHashSet<&'static str>,
    /// The entities that have been looked up. Selects share many of their members.
    met: FxHashSet<&'static str>,
    pending: Vec<&'static str>,
    loaded: Vec<Registration>,
}

impl Loader {
    fn finish(mut self) -> Vec<Registration> {
        crate::sort::by_key(&mut self.loaded, |registration| match registration {
            Registration::Entity(def) => def.name,
            Registration::Type(def) => def.name,
            _ => "",
        });
        self.loaded
    }

    fn by_name(&mut self, name: &'static str) {
        if self.entities.contains_key(name) || self.types.contains_key(name) {
            return;
        }
        match TABLE.declaration(name) {
            Some(Declaration::Entity(entity)) => self.entity(name, &entity),
            Some(Declaration::Type(named)) => drop(self.named_type(name, &named)),
            None => {}
        }
    }

    /// Where a declaration is published, and what a crate has said of it.
    fn origin(&self, name: &str, resource: &str) -> (Origin, &'static str) {
        let origin = Origin {
            rust_module: resource.to_owned().leak(),
            ..Origin::PUBLISHED
        };
        (origin, self.named.get(name).map_or("", |def| def.doc))
    }

    fn entity(&mut self, name: &'static str, entity: &catalogue::Entity) {
        let supertypes = entity.supertypes.iter().filter_map(|supertype| {
            let supertype = TABLE.name(supertype)?;
            self.by_name(supertype);
            self.entities.get(supertype).copied()
        });
        let supertypes = keep(supertypes.collect());
        let holders = entity.attached.iter();
        self.pending
            .extend(holders.filter_map(|attached| TABLE.name(&attached.holder)));
        let attributes = entity.attributes.iter();
        let attributes = attributes.map(|attribute| self.attribute(name, attribute));
        let attributes = keep(attributes.collect());
        let narrows = entity.redeclared.iter();
        let narrows = narrows.map(|it| {
            (
                inherited(&it.of),
                self.ty(&it.to.ty.without_plain_strings(), true),
            )
        });
        let narrows = keep(narrows.collect());
        let (origin, doc) = self.origin(name, &entity.resource);
        let mut one_of = Vec::new();
        for constraint in &entity.constraints {
            exclusive_groups(&constraint.subtypes, &mut one_of);
        }
        let def = Box::leak(Box::new(EntityDef {
            origin,
            doc,
            is_abstract: entity.is_abstract,
            one_of: keep(one_of),
            uniques: self.named.get(name).map_or(&[], |def| def.uniques),
            derives: keep(entity.derives.iter().map(inherited).collect()),
            may_derive: keep(entity.may_derive.iter().map(inherited).collect()),
            narrows,
            ..EntityDef::published(name, supertypes, attributes, &[])
        }));
        self.entities.insert(name, def);
        self.loaded.push(Registration::Entity(def));
    }

    fn attribute(&mut self, entity: &str, attribute: &catalogue::Attribute) -> AttributeDef {
        let ty = self.ty(&attribute.ty.without_plain_strings(), true);
        let required_in = match (attribute.optional, ty) {
            (true, TypeRef::String) => Protocol::demanding(entity, &attribute.name),
            _ => Vec::new(),
        };
        AttributeDef {
            required_in: keep(required_in),
            ..AttributeDef::published(attribute.name.clone().leak(), ty, attribute.optional, None)
        }
    }

    /// The entities of a select are too many to load, so only `with_target` loads an entity.
    fn ty(&mut self, ty: &Type, with_target: bool) -> TypeRef {
        match ty {
            Type::String(_) => TypeRef::String,
            Type::Binary(_) => TypeRef::Binary,
            Type::Integer => TypeRef::Integer,
            Type::Real => TypeRef::Real,
            Type::Number => TypeRef::Number,
            Type::Boolean => TypeRef::Boolean,
            Type::Logical => TypeRef::Logical,
            Type::Generic => TypeRef::Entity(""),
            Type::Aggregate(bounds, member) => {
                TypeRef::Aggregate(*bounds, Box::leak(Box::new(self.ty(member, with_target))))
            }
            Type::Named(name) => self.named(name, with_target),
        }
    }

    fn named(&mut self, name: &str, with_target: bool) -> TypeRef {
        if let Some(def) = self.types.get(name) {
            return TypeRef::Named(def);
        }
        if let Some(entity) = self
            .met
            .get(name)
            .copied()
            .or_else(|| TABLE.entity_name(name))
        {
            self.met.insert(entity);
            self.pending.extend(with_target.then_some(entity));
            return TypeRef::Entity(entity);
        }
        match (TABLE.name(name), TABLE.declaration(name)) {
            (Some(name), _) if self.open.contains(name) => TypeRef::Named(Box::leak(Box::new(
                TypeDef::known_by_name(name, Level::Mim),
            ))),
            (Some(name), Some(Declaration::Type(named))) => {
                TypeRef::Named(self.named_type(name, &named))
            }
            _ => TypeRef::Entity(""),
        }
    }

    fn named_type(&mut self, name: &'static str, named: &catalogue::NamedType) -> &'static TypeDef {
        self.open.insert(name);
        let kind = match &named.definition {
            Definition::Defined(ty) => TypeKind::Defined(self.ty(ty, true)),
            Definition::Select(choices) => {
                let members = choices.names.iter().map(|name| self.named(name, false));
                TypeKind::select(choices.extensible, keep(members.collect()))
            }
            Definition::Enumeration(choices) => {
                let items = choices.names.iter().map(|item| &*item.clone().leak());
                TypeKind::enumeration(choices.extensible, keep(items.collect()))
            }
        };
        self.open.remove(name);
        let (origin, doc) = self.origin(name, &named.resource);
        let def = Box::leak(Box::new(TypeDef {
            origin,
            doc,
            ..TypeDef::published(name, kind)
        }));
        self.types.insert(name, def);
        self.loaded.push(Registration::Type(def));
        def
    }
}

fn inherited(attribute: &catalogue::Inherited) -> AttributeName {
    AttributeName {
        entity: attribute.entity.clone().leak(),
        name: attribute.name.clone().leak(),
    }
}

/// The ONEOFs of single subtypes that hold whatever else the instance is.
fn exclusive_groups(subtypes: &Subtypes, groups: &mut Vec<&'static [&'static str]>) {
    match subtypes {
        Subtypes::AndOr(operands) => operands.iter().for_each(|it| exclusive_groups(it, groups)),
        Subtypes::OneOf(operands) if operands.iter().all(|it| it.operands().is_empty()) => {
            let names = subtypes.names().into_iter();
            groups.push(keep(names.map(|name| &*name.to_owned().leak()).collect()));
        }
        _ => {}
    }
}
