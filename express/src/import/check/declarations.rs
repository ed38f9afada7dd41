//! Makes the items of a crate, and leaves out those that rest on what is missing or circular.

use std::collections::HashSet;

use steparm_catalogue::AggregateKind;

use super::Maker;
use crate::ast::{self, AttributeKind, DeclarationKind, Type, Underlying};
use crate::import::model::{Choices, Entity, Field, Home, Id, Kind, Level, NO_IDENTIFIERS, Ty};
use crate::resolve::closure;
use crate::{DeclarationId, SchemaId};

/// How long a chain of supertypes, bases and defined types may be. The DSL stops at 32, and the
/// chain may go on in the published MIM.
const LONGEST_CHAIN: usize = 22;

/// The compiler follows each way down from an item, and has only so long for that.
const MOST_WAYS: usize = 1000;

/// Whether Rust, or the code that the macros write, needs the name of a MIM item for another thing.
fn is_reserved(name: &str) -> bool {
    let others = ["steparm", "bool", "i64", "f64", "str", "usize"];
    NO_IDENTIFIERS.contains(&name) || others.contains(&name)
}

impl Maker<'_> {
    /// Adds the entities and types. An entity has only its own new attributes so far.
    pub(super) fn declare(&mut self, all: &[(DeclarationId, Level)]) -> Vec<(DeclarationId, Id)> {
        let (home, mut declared) = (Home::Crate(self.at), Vec::new());
        for &(source, level) in all {
            let declaration = self.library.declaration(source);
            let kind = match &declaration.kind {
                DeclarationKind::Entity(_) => Kind::Entity(Box::default()),
                DeclarationKind::Type(_) => Kind::Defined(Ty::Unknown),
                _ => continue,
            };
            let first = self.model.lookup(self.at, level, &declaration.name.key);
            let first = first.filter(|&it| self.model[it].home != Home::Published);
            let first = first.filter(|&it| !self.model[it].is_left_out());
            let id = self.model.add(&declaration.name.text, level, home, kind);
            self.model[id].schema = self.library.schema(source.schema).name.text.clone();
            self.model.crates[self.at].items.push(id);
            self.items.insert(source, first.unwrap_or(id));
            if let Some(first) = first {
                let schema = Some(&*self.model[first].schema).filter(|it| !it.is_empty());
                let why = format!("{} has that name already", schema.unwrap_or("steparm"));
                self.model[id].kind = Kind::LeftOut(why);
            } else if level == Level::Mim && is_reserved(&declaration.name.key) {
                self.model[id].kind = Kind::LeftOut("Rust needs that name".into());
            } else {
                declared.push((source, id));
            }
        }
        for &(source, id) in &declared {
            self.model[id].kind = self.kind(source, id).unwrap_or_else(Kind::LeftOut);
        }
        let ids: Vec<_> = declared.iter().map(|it| it.1).collect();
        ids.iter().for_each(|&id| self.model.sketch_members(id));
        ids.iter().for_each(|&id| self.drop_circular_members(id));
        self.leave_out_circles(&ids);
        self.leave_out_dependents(&ids);
        ids.iter().for_each(|&id| self.settle_base(id));
        ids.iter().for_each(|&id| self.settle_members(id));
        self.leave_out_dependents(&ids);
        declared.retain(|it| !self.model[it.1].is_left_out());
        declared
    }

    fn kind(&mut self, source: DeclarationId, id: Id) -> Result<Kind, String> {
        let (schema, level) = (source.schema, self.model[id].level);
        let declared = match &self.library.declaration(source).kind {
            DeclarationKind::Entity(entity) => return self.entity(schema, id, entity),
            DeclarationKind::Type(declared) => declared,
            _ => return Err("it is no entity or type".into()),
        };
        let own = match &declared.underlying {
            Underlying::Type(ty) => return Ok(Kind::Defined(self.ty(schema, id, ty)?)),
            Underlying::Select(own) | Underlying::Enumeration(own) => own,
        };
        let base = own.based_on.as_ref();
        let based_on = base.map(|it| self.resolve(schema, level, it)).transpose()?;
        let mut seen = HashSet::new();
        let names = own.names.iter().filter(|it| seen.insert(&it.key));
        if let Underlying::Enumeration(_) = declared.underlying {
            return Ok(Kind::Enumeration(Choices {
                extensible: own.extensible,
                based_on,
                own: names.map(|it| it.key.clone()).collect(),
                ..Choices::NONE
            }));
        }
        let mut members = Vec::new();
        for name in names {
            match self.resolve(schema, level, name) {
                Ok(member) if members.contains(&member) => {}
                Ok(member) => members.push(member),
                Err(why) => self.note(id, format!("the member `{}`", name.text), why),
            }
        }
        Ok(Kind::Select(Choices {
            extensible: own.extensible,
            generic_entity: own.extensible && own.generic_entity,
            partial: false,
            based_on,
            own: members,
        }))
    }

    fn entity(&mut self, schema: SchemaId, id: Id, source: &ast::Entity) -> Result<Kind, String> {
        let mut entity = Entity {
            is_abstract: source.is_abstract,
            ..Entity::default()
        };
        for name in &source.supertypes {
            let supertype = self.resolve(schema, self.model[id].level, name)?;
            if !self.model.is_entity(supertype) && !self.model[supertype].is_left_out() {
                return Err(format!("its supertype `{}` is no entity", name.text));
            } else if !entity.supertypes.contains(&supertype) {
                entity.supertypes.push(supertype);
            }
        }
        for attribute in source
            .attributes
            .iter()
            .filter(|it| it.redeclares.is_none())
        {
            let name = &attribute.name.key;
            if let AttributeKind::Explicit { optional } = attribute.kind {
                if entity.fields.iter().any(|it| it.is_called(name)) {
                    return Err(format!("it has two attributes `{name}`"));
                }
                if NO_IDENTIFIERS.contains(&&**name) {
                    let why = format!("Rust needs it, so the attribute is `{name}_`");
                    self.note(id, format!("the name `{name}`"), why);
                }
                let ty = self.field_type(schema, id, &attribute.ty)?;
                entity.fields.push(Field::new(name, ty, optional));
            }
        }
        Ok(Kind::Entity(Box::new(entity)))
    }

    pub(super) fn note(&mut self, id: Id, what: impl AsRef<str>, why: impl AsRef<str>) {
        let note = format!("{}: {}", what.as_ref(), why.as_ref());
        if !self.model[id].notes.contains(&note) {
            self.model[id].notes.push(note);
        }
    }

    /// An attribute's `f64` is a REAL, and in the MIM a label is a plain string.
    pub(super) fn field_type(&mut self, at: SchemaId, id: Id, ty: &Type) -> Result<Ty, String> {
        fn plain(maker: &Maker<'_>, ty: Ty) -> Ty {
            match ty {
                Ty::Number => Ty::Real,
                Ty::Aggregate(bounds, member) => {
                    Ty::Aggregate(bounds, Box::new(plain(maker, *member)))
                }
                Ty::Named(id)
                    if maker.model[id].home == Home::Published
                        && ["identifier", "label", "text"].contains(&&*maker.model[id].key) =>
                {
                    Ty::String
                }
                other => other,
            }
        }
        let ty = self.ty(at, id, ty)?;
        Ok(plain(self, ty))
    }

    fn ty(&mut self, schema: SchemaId, id: Id, ty: &Type) -> Result<Ty, String> {
        if let Type::String(Some(_)) | Type::Binary(Some(_)) = ty {
            self.note(id, "the width of a string", "the DSL has none");
        }
        Ok(match ty {
            Type::Named(name) => Ty::Named(self.resolve(schema, self.model[id].level, name)?),
            Type::Integer => Ty::Integer,
            Type::Real(_) => Ty::Real,
            Type::Number => Ty::Number,
            Type::Boolean => Ty::Boolean,
            Type::Logical => Ty::Logical,
            Type::String(_) => Ty::String,
            Type::Binary(_) => Ty::Binary,
            Type::Aggregate(aggregate) => {
                let bounds = self.bounds(schema, id, aggregate);
                Ty::Aggregate(bounds, Box::new(self.ty(schema, id, &aggregate.member)?))
            }
            _ => return Err("the DSL has no generic attributes".into()),
        })
    }

    fn bounds(
        &mut self,
        schema: SchemaId,
        id: Id,
        aggregate: &ast::Aggregate,
    ) -> steparm_catalogue::Aggregate {
        let mut bounds = self.library.bounds(schema, aggregate);
        let is_array = bounds.kind == AggregateKind::Array;
        let is_computed = aggregate.bounds.iter().flatten().any(|bound| {
            !matches!(bound.kind, ast::ExprKind::Indeterminate)
                && self.library.constant_integer(schema, bound).is_none()
        });
        let least = bounds.lower.max(usize::from(!is_array));
        if is_computed || bounds.upper.is_some_and(|upper| upper < least) {
            self.note(
                id,
                "a bound",
                "it is computed, or leaves room for no member",
            );
            bounds.upper = bounds.upper.filter(|&upper| upper >= least);
        }
        if std::mem::take(&mut bounds.sparse) {
            self.note(id, "the OPTIONAL of an ARRAY", "a `Vec` has no gaps");
        }
        if is_array && bounds.upper.is_none() {
            (bounds.kind, bounds.lower) = (AggregateKind::List, 0);
        }
        bounds.unique &= matches!(bounds.kind, AggregateKind::List | AggregateKind::Array);
        bounds
    }

    /// What must be complete before the item can be.
    fn foundations(&self, id: Id) -> Vec<Id> {
        let is_type = |&id: &Id| !self.model.is_entity(id);
        match &self.model[id].kind {
            _ if self.model[id].home != Home::Crate(self.at) => Vec::new(),
            Kind::Entity(entity) => entity.supertypes.clone(),
            Kind::Select(select) => {
                let members = select.own.iter().copied().filter(is_type);
                members.chain(select.based_on).collect()
            }
            Kind::Enumeration(items) => Vec::from_iter(items.based_on),
            Kind::Defined(ty) => match ty.leaf() {
                Ty::Named(id) if is_type(id) => vec![*id],
                _ => Vec::new(),
            },
            Kind::LeftOut(_) => Vec::new(),
        }
    }

    fn drop_members(&mut self, id: Id, objection: impl Fn(&Self, Id) -> Option<String>) {
        let Kind::Select(select) = &self.model[id].kind else {
            return;
        };
        let members = select.own.iter();
        let members = members.filter_map(|&it| Some((it, objection(self, it)?)));
        for (member, why) in members.collect::<Vec<_>>() {
            let what = format!("the member `{}`", self.model[member].name);
            self.note(id, what, why);
            if let Kind::Select(select) = &mut self.model[id].kind {
                select.own.retain(|&it| it != member);
            }
        }
    }

    fn drop_circular_members(&mut self, id: Id) {
        self.drop_members(id, |maker, member| {
            let leads_back = !maker.model.is_entity(member)
                && closure([member], |it| maker.foundations(it)).contains(&id);
            leads_back.then(|| "it holds or extends this select".into())
        });
    }

    /// Measures each item once its foundations are measured, which those of a circle never are.
    fn leave_out_circles(&mut self, ids: &[Id]) {
        let mut waiting: HashSet<_> = ids.iter().copied().collect();
        for _ in 0..LONGEST_CHAIN {
            for &id in ids {
                let below = self.foundations(id);
                if !waiting.contains(&id) || below.iter().any(|it| waiting.contains(it)) {
                    continue;
                }
                let below = below.iter().map(|&it| &self.model[it]);
                let depth = 1 + below.clone().map(|it| it.depth).max().unwrap_or(0);
                let ways = 1 + below.map(|it| it.ways).sum::<usize>();
                if depth <= LONGEST_CHAIN && ways <= MOST_WAYS {
                    (self.model[id].depth, self.model[id].ways) = (depth, ways);
                    waiting.remove(&id);
                }
            }
        }
        for id in waiting {
            self.model[id].kind = Kind::LeftOut("it rests on itself, or on too many others".into());
        }
    }

    fn leave_out_dependents(&mut self, ids: &[Id]) {
        let mut goes_on = true;
        while std::mem::take(&mut goes_on) {
            for &id in ids {
                self.drop_members(id, |maker, member| {
                    (maker.model[member].is_left_out()).then(|| "it is left out".into())
                });
                if let Some(why) = self.what_is_missing(id) {
                    (self.model[id].kind, goes_on) = (Kind::LeftOut(why), true);
                }
            }
        }
    }

    fn what_is_missing(&self, id: Id) -> Option<String> {
        let needs: Vec<_> = match &self.model[id].kind {
            Kind::Entity(entity) => {
                let types = entity.fields.iter().filter_map(|it| it.ty.leaf().id());
                entity.supertypes.iter().copied().chain(types).collect()
            }
            Kind::Select(select) if select.own.is_empty() && !select.is_open() => {
                return Some("none of its members is left".into());
            }
            Kind::Enumeration(items) if items.own.is_empty() && !items.is_open() => {
                return Some("it has no item".into());
            }
            Kind::Select(select) => Vec::from_iter(select.based_on),
            Kind::Enumeration(items) => Vec::from_iter(items.based_on),
            Kind::Defined(ty) => Vec::from_iter(ty.leaf().id()),
            Kind::LeftOut(_) => Vec::new(),
        };
        let missing = needs.into_iter().find(|&it| self.model[it].is_left_out())?;
        Some(format!("it rests on `{}`", self.model[missing].name))
    }

    /// A base must be extensible. In the place of one that is not comes its own base, if it has one.
    fn settle_base(&mut self, id: Id) {
        let model = &*self.model;
        let base_of = |id: Id| {
            let base = match &model[id].kind {
                Kind::Select(select) => select.based_on,
                Kind::Enumeration(items) => items.based_on,
                _ => None,
            };
            model.underlying(&Ty::Named(base?)).id().or(base)
        };
        let Some(written) = base_of(id) else {
            return;
        };
        let is_sound = |&base: &Id| match (&model[id].kind, &model[base].kind) {
            (Kind::Select(_), Kind::Select(base)) => base.extensible,
            (Kind::Enumeration(_), Kind::Enumeration(base)) => base.extensible,
            _ => false,
        };
        let based_on = closure([written], base_of).into_iter().find(is_sound);
        match &mut self.model[id].kind {
            Kind::Select(select) => select.based_on = based_on,
            Kind::Enumeration(items) => items.based_on = based_on,
            _ => {}
        }
        if based_on != Some(written) {
            let what = format!("BASED_ON `{}`", self.model[written].name);
            self.note(id, what, "that is no EXTENSIBLE type of this kind");
        }
    }

    fn settle_members(&mut self, id: Id) {
        let model = &*self.model;
        let base = |it| model.select_in(&Ty::Named(it))?.based_on;
        let chain = closure([id], base);
        let selects = chain
            .iter()
            .map(|&it| (it, model.select_in(&Ty::Named(it))));
        let (mut wants_entities, mut inherited) = (false, HashSet::new());
        for (owner, select) in selects.filter_map(|(it, select)| Some((it, select?))) {
            wants_entities |= select.generic_entity;
            if owner != id && model[owner].home != Home::Published {
                inherited.extend(select.own.iter().map(|&it| &model[it].key));
            }
        }
        let Kind::Select(select) = &model[id].kind else {
            return;
        };
        // What a base has is a member anyway.
        let mut own = select.own.clone();
        own.retain(|&it| inherited.insert(&model[it].key));
        if let Kind::Select(select) = &mut self.model[id].kind {
            select.own = own;
        }
        self.drop_members(id, |maker, member| {
            (wants_entities && !maker.model.is_entity_only(member))
                .then(|| "it is no entity, and the select is GENERIC_ENTITY".into())
        });
    }
}
