//! Puts into the model what steparm has already: the published MIM, and the shipped modules.

use std::collections::HashSet;
use std::sync::LazyLock;

use steparm_catalogue::{self as plain, Declaration, Definition, Protocol, Type};

use crate::import::gather::shipped::{Described, Shipped, linked_by};
use crate::import::model::{Choices, Entity, Field, Home, Id, Kind, Level, Model, Ty};

const TABLE: Protocol = Protocol::AnyMim;

/// Whether the table has the schema of the integrated resources with this name.
pub fn is_resource(schema: &str) -> bool {
    static ALL: LazyLock<HashSet<String>> = LazyLock::new(|| {
        let entities = TABLE.entity_names().filter_map(|name| TABLE.entity(name));
        entities.map(|entity| entity.resource).collect()
    });
    // It declares no entity.
    schema == "support_resource_schema" || ALL.contains(schema)
}

pub fn add(model: &mut Model, shipped: &[Shipped]) {
    let mut reserve = |name, level, home| model.add(name, level, home, Kind::Defined(Ty::Unknown));
    let mut published = Vec::new();
    for name in TABLE.names() {
        let id = reserve(name, Level::Mim, Home::Published);
        published.extend(TABLE.declaration(name).map(|it| (id, it)));
    }
    let mut described = Vec::new();
    for (at, module) in shipped.iter().enumerate() {
        for one in &module.declarations {
            let id = reserve(one.declaration.name(), one.level, Home::Shipped(at));
            described.push((id, at, one));
        }
    }
    for (id, declaration) in published {
        let reader = Reader::new(model, Level::Mim, &[]);
        model[id].kind = reader.kind(&declaration, None);
    }
    for &(id, module, one) in &described {
        let linked = linked_by(shipped, module);
        model[id].kind = Reader::new(model, one.level, &linked).kind(&one.declaration, Some(one));
    }
    for (id, module, one) in described {
        let linked = linked_by(shipped, module);
        let find = |level, name: &str| Reader::new(model, level, &linked).find(name);
        let elements = super::rows::elements(one.mappings.iter().map(|it| &it[..]), &find);
        if let Some(entity) = model[id].entity_mut() {
            entity.elements = elements;
        }
        model.sketch_members(id);
    }
}

struct Reader<'a> {
    model: &'a Model,
    level: Level,
    /// The shipped modules whose names count.
    linked: &'a [usize],
}

impl<'a> Reader<'a> {
    fn new(model: &'a Model, level: Level, linked: &'a [usize]) -> Self {
        Reader {
            model,
            level,
            linked,
        }
    }

    fn find(&self, name: &str) -> Option<Id> {
        let counts = |&id: &Id| match self.model[id].home {
            Home::Shipped(module) => self.linked.contains(&module),
            _ => true,
        };
        let named = self.model.named(self.level, name).filter(counts);
        named.min_by_key(|&id| self.model[id].home)
    }

    fn find_all(&self, names: &[String]) -> Vec<Id> {
        names.iter().filter_map(|name| self.find(name)).collect()
    }

    fn kind(&self, declaration: &Declaration, described: Option<&Described>) -> Kind {
        let named = match declaration {
            Declaration::Type(named) => named,
            Declaration::Entity(entity) => return Kind::Entity(Box::new(self.entity(entity))),
        };
        let based_on = described.and_then(|it| self.find(it.based_on.as_ref()?));
        match &named.definition {
            Definition::Defined(ty) => Kind::Defined(self.ty(ty)),
            Definition::Select(choices) => Kind::Select(Choices {
                extensible: choices.extensible,
                generic_entity: described.is_some_and(|it| it.generic_entity),
                partial: described.is_some_and(|it| it.partial),
                based_on,
                own: self.find_all(&choices.names),
            }),
            Definition::Enumeration(choices) => Kind::Enumeration(Choices {
                extensible: choices.extensible,
                based_on,
                own: choices.names.clone(),
                ..Choices::NONE
            }),
        }
    }

    fn entity(&self, entity: &plain::Entity) -> Entity {
        let field = |name: &str, attribute: &plain::Attribute| {
            let ty = match self.linked {
                [] => self.ty(&attribute.ty.without_plain_strings()),
                _ => self.ty(&attribute.ty),
            };
            Field::new(name, ty, attribute.optional)
        };
        let attached = entity.attached.iter().filter_map(|attached| {
            let holder = TABLE.entity(&attached.holder)?;
            let value = holder
                .attributes
                .iter()
                .find(|it| it.name == attached.value);
            Some(field(&attached.name, value?))
        });
        // The checks ask only whether there is a ONEOF.
        let one_of = entity.constraints.iter().map(|_| Vec::new());
        let fields = entity.attributes.iter().map(|it| field(&it.name, it));
        Entity {
            is_abstract: entity.is_abstract,
            supertypes: self.find_all(&entity.supertypes),
            fields: fields.collect(),
            attached: attached.collect(),
            one_of: one_of.collect(),
            ..Entity::default()
        }
    }

    fn ty(&self, ty: &Type) -> Ty {
        match ty {
            Type::String(_) => Ty::String,
            Type::Binary(_) => Ty::Binary,
            Type::Integer => Ty::Integer,
            Type::Real => Ty::Real,
            Type::Number => Ty::Number,
            Type::Boolean => Ty::Boolean,
            Type::Logical => Ty::Logical,
            Type::Generic => Ty::Unknown,
            Type::Named(name) => self.find(name).map_or(Ty::Unknown, Ty::Named),
            Type::Aggregate(bounds, member) => Ty::Aggregate(*bounds, Box::new(self.ty(member))),
        }
    }
}
