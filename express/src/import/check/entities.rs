//! Gives entities what needs other entities: inherited fields, redeclarations and constraints.

use std::collections::HashSet;

use super::Maker;
use crate::ast::{self, AttributeKind, DeclarationKind, Subtypes};
use crate::import::model::{Entity, Extra, Field, Home, Id, Level, Ty};
use crate::{DeclarationId, SchemaId};

/// How many plain ONEOFs one nested ONEOF may become.
const MOST_GROUPS: usize = 32;

impl Maker<'_> {
    pub(super) fn complete_entities(
        &mut self,
        declared: &[(DeclarationId, Id)],
        all: &[(DeclarationId, Level)],
    ) {
        let library = self.library;
        let entity = |&(source, id): &(DeclarationId, Id)| {
            Some((source.schema, id, library.declaration(source).as_entity()?))
        };
        let mut entities: Vec<_> = declared.iter().filter_map(entity).collect();
        entities.sort_by_cached_key(|it| self.model.lineage(it.1).len());
        for &(schema, id, source) in &entities {
            match self.model[id].level {
                Level::Arm => self.restate(schema, id, source),
                Level::Mim => self.redeclare(schema, id, source),
            }
        }
        for &(schema, id, source) in &entities {
            self.add_unique(id, source);
            self.add_inverses(schema, id, source);
            let groups = self.one_of(schema, id, source.subtypes.as_ref());
            self.edit(id, |entity| entity.one_of = groups.0);
            self.model[id].notes.extend(groups.1);
        }
        for &(source, level) in all {
            let declaration = library.declaration(source);
            if let DeclarationKind::SubtypeConstraint(constraint) = &declaration.kind {
                let name = &declaration.name.key;
                for note in self.add_constraint(source.schema, level, name, constraint) {
                    self.add_extra(level, Extra::Note(format!("of `{name}`, {note}")));
                }
            }
        }
    }

    pub(super) fn edit(&mut self, id: Id, edit: impl FnOnce(&mut Entity)) {
        self.model[id].entity_mut().map(edit);
    }

    /// The type of a redeclaration, derived or inverse attribute, which an entity can do without.
    pub(super) fn spare_type(
        &mut self,
        at: SchemaId,
        id: Id,
        ty: &ast::Type,
    ) -> Result<Ty, String> {
        let ty = self.field_type(at, id, ty)?;
        match ty.leaf().id().map(|it| &self.model[it]) {
            Some(item) if item.is_left_out() => Err(format!("it rests on `{}`", item.name)),
            _ => Ok(ty),
        }
    }

    /// Each inherited field as the first supertype to have it does, which the compiler compares
    /// with, and as narrow as any supertype makes it.
    fn inherit(&mut self, id: Id) -> (Vec<Field>, Vec<Field>) {
        let (mut firsts, mut fields): (Vec<Field>, Vec<Field>) = (Vec::new(), Vec::new());
        let (model, mut origins, mut merged) = (&*self.model, Vec::new(), Vec::new());
        for &supertype in model[id].supertypes() {
            for field in model[supertype].fields() {
                let origin = model.first_declared(supertype, field);
                let namesake = firsts.iter().position(|it| it.is_called(&field.name));
                let Some(at) = namesake.or(origins.iter().position(|it| *it == origin)) else {
                    firsts.push(Field::new(&field.name, field.ty.clone(), field.optional));
                    fields.extend(firsts.last().cloned());
                    origins.push(origin);
                    continue;
                };
                merged.extend((origins[at] != origin).then(|| field.name.clone()));
                fields[at].optional &= field.optional;
                let narrows = |earlier: &Field| model.narrows(&field.ty, &earlier.ty);
                if narrows(&firsts[at]) && narrows(&fields[at]) {
                    fields[at].ty = field.ty.clone();
                }
            }
        }
        for name in merged {
            let why = "two supertypes have one, and they share a field";
            self.note(id, format!("the second attribute `{name}`"), why);
        }
        fields.iter_mut().for_each(|it| it.is_inherited = true);
        (firsts, fields)
    }

    /// Puts the inherited fields before the entity's own, as its redeclarations leave them.
    fn restate(&mut self, schema: SchemaId, id: Id, source: &ast::Entity) {
        let (firsts, mut fields) = self.inherit(id);
        let own = self.model[id].fields().to_vec();
        let above = self.model.lineage(id).into_iter().skip(1);
        let above = above.flat_map(|it| self.model[it].fields());
        let earlier_names: HashSet<_> = above.map(|it| it.name.clone()).collect();
        for attribute in &source.attributes {
            let (Some(old), &AttributeKind::Explicit { optional }) =
                (&attribute.redeclares, &attribute.kind)
            else {
                continue;
            };
            let what = format!("the redeclaration of `{}`", old.attribute.key);
            let Some(at) = self.inherited_at(id, &firsts, &old.attribute.key) else {
                self.note(id, what, "it inherits no explicit attribute of that name");
                continue;
            };
            fields[at].optional &= optional;
            match self.narrowed(schema, id, &attribute.ty, &firsts[at].ty) {
                Ok(ty) => fields[at].ty = ty,
                Err(why) => self.note(id, &what, why),
            }
            let name = &attribute.name.key;
            let mut all = fields.iter().chain(&firsts).chain(&own);
            if all.all(|it| !it.is_called(name)) {
                fields[at].renames = Some(firsts[at].name.clone());
                fields[at].name = name.clone();
            } else if *name != old.attribute.key && *name != fields[at].name {
                self.note(
                    id,
                    format!("RENAMED `{name}`"),
                    "another field has that name",
                );
            }
        }
        for mut field in own {
            let name = field.name.clone();
            // EXPRESS tells the two apart by `\`, and a file has a place for each.
            while earlier_names.contains(&field.name)
                || fields.iter().any(|it| it.is_called(&field.name))
            {
                field.name = format!("{}_{}", self.model[id].key, field.name);
            }
            if field.name != name {
                let why = format!("it also inherits one, so its own is `{}`", field.name);
                self.note(id, format!("the name `{name}`"), why);
            }
            fields.push(field);
        }
        self.edit(id, |entity| entity.fields = fields);
    }

    /// Where an attribute is among an entity's fields, under any name that a supertype has for it.
    pub(super) fn inherited_at(&self, id: Id, fields: &[Field], name: &str) -> Option<usize> {
        let model = &*self.model;
        fields.iter().position(|it| it.name == name).or_else(|| {
            let mut lineage = model.lineage(id).into_iter().skip(1);
            let (holder, field) = lineage.find_map(|it| Some((it, model.attribute(it, name)?)))?;
            let origin = model.first_declared(holder, field);
            (fields.iter()).position(|it| model.first_declared(id, it) == origin)
        })
    }

    fn narrowed(&mut self, at: SchemaId, id: Id, new: &ast::Type, old: &Ty) -> Result<Ty, String> {
        let new = self.spare_type(at, id, new)?;
        if self.model.narrows(&new, old) {
            return Ok(new);
        }
        let (new, old) = (self.model.in_express(&new), self.model.in_express(old));
        Err(format!("`{new}` does not narrow `{old}`"))
    }

    fn redeclare(&mut self, schema: SchemaId, id: Id, source: &ast::Entity) {
        for attribute in &source.attributes {
            let Some(old) = &attribute.redeclares else {
                continue;
            };
            let name = &old.attribute.key;
            let written = (old.entity.as_ref()).map(|it| self.resolve(schema, Level::Mim, it).ok());
            let written = written.flatten().filter(|&it| self.model.is_below(id, it));
            let mut above = self.model.lineage(id).into_iter().skip(1);
            let explicit = above.find_map(|holder| {
                let is_in_line = written.is_some_and(|it| self.model.is_a(it, holder));
                let mut fields = self.model[holder].fields().iter();
                let field = fields.find(|it| is_in_line && it.name == *name)?;
                Some((holder, field.ty.clone()))
            });
            let redeclared = match (&attribute.kind, explicit) {
                (AttributeKind::Derived(_), Some((holder, _))) => Ok((holder, None)),
                (AttributeKind::Explicit { .. }, Some((holder, old))) => {
                    (self.narrowed(schema, id, &attribute.ty, &old)).map(|ty| (holder, Some(ty)))
                }
                (AttributeKind::Explicit { .. }, None) => {
                    Err("it inherits no explicit attribute of that name".into())
                }
                _ => continue,
            };
            match redeclared {
                Ok((holder, ty)) => {
                    self.edit(id, |it| it.redeclared.push((holder, name.clone(), ty)));
                }
                Err(why) => self.note(id, format!("the redeclaration of `{name}`"), why),
            }
        }
    }

    /// The field that an attribute's name stands for in an entity, whatever RENAMED has made of it.
    fn field_name(&self, id: Id, name: &str) -> Result<String, String> {
        let fields = self.model[id].fields();
        let renamed = || Some(&fields[self.inherited_at(id, fields, name)?]);
        let field = self.model.attribute(id, name).or_else(renamed);
        let missing = || format!("`{name}` is no explicit attribute");
        field.map(|it| it.name.clone()).ok_or_else(missing)
    }

    fn add_unique(&mut self, id: Id, source: &ast::Entity) {
        for (number, rule) in (1..).zip(&source.unique) {
            let mut label =
                (rule.label.as_ref()).map_or(format!("UR{number}"), |it| it.text.clone());
            let taken = self.model[id].entity().map_or(&[][..], |it| &it.unique);
            while taken.iter().any(|it| it.0 == label) {
                label += "_2";
            }
            let names = rule.attributes.iter();
            let names = names.map(|it| self.field_name(id, &it.attribute.key));
            match names.collect() {
                Ok(names) => self.edit(id, |entity| entity.unique.push((label, names))),
                Err(why) => self.note(id, format!("UNIQUE {label}"), why),
            }
        }
    }

    fn add_inverses(&mut self, schema: SchemaId, id: Id, source: &ast::Entity) {
        for attribute in &source.attributes {
            let AttributeKind::Inverse(forward) = &attribute.kind else {
                continue;
            };
            let inverse = self.spare_type(schema, id, &attribute.ty).and_then(|ty| {
                let users = self.model.entity_in(self.model.member(&ty));
                let users = users.filter(|&it| ty.leaf().id() == Some(it));
                let kind = self.model.aggregate(&ty).map(|it| it.kind.keyword());
                let users = users.filter(|_| matches!(kind, None | Some("SET" | "BAG")));
                let users = users.ok_or("it is no entity, and no SET or BAG of one")?;
                let through = self.field_name(users, &forward.attribute.key)?;
                Ok((Field::new(&attribute.name.key, ty, false), through))
            });
            match inverse {
                Ok(inverse) => self.edit(id, |entity| entity.inverses.push(inverse)),
                Err(why) => self.note(id, format!("INVERSE `{}`", attribute.name.key), why),
            }
        }
    }

    fn subtype(&self, schema: SchemaId, id: Id, name: &ast::Name) -> Result<Id, String> {
        let subtype = self.resolve(schema, self.model[id].level, name)?;
        match self.model.is_below(subtype, id) {
            true => Ok(subtype),
            false => Err(format!("`{}` is left out, or no subtype", name.text)),
        }
    }

    /// The groups of subtypes that exclude each other, and notes on what those cannot say.
    fn one_of(
        &self,
        schema: SchemaId,
        id: Id,
        subtypes: Option<&Subtypes>,
    ) -> (Vec<Vec<Id>>, Vec<String>) {
        let (mut groups, mut notes) = (Vec::new(), Vec::new());
        let mut pending = Vec::from_iter(subtypes);
        while let Some(next) = pending.pop() {
            let operands = match next {
                Subtypes::Entity(_) => continue,
                Subtypes::OneOf(all) | Subtypes::And(all) | Subtypes::AndOr(all) => all,
            };
            pending.extend(operands.iter().rev());
            match next {
                Subtypes::OneOf(_) => {}
                Subtypes::And(_) => {
                    notes.push("an AND between subtypes: the DSL has only ONEOF".to_owned());
                    continue;
                }
                _ => continue,
            }
            // A subtype that stands in two operands excludes neither.
            let all = next.names();
            let is_single = |it: &&ast::Name| all.iter().filter(|o| o.key == it.key).count() == 1;
            let mut product = vec![Vec::new()];
            for operand in operands {
                let mut members = Vec::new();
                for name in operand.names().into_iter().filter(is_single) {
                    match self.subtype(schema, id, name) {
                        Ok(subtype) => members.push(subtype),
                        Err(why) => notes.push(format!("a subtype in ONEOF: {why}")),
                    }
                }
                if product.len() * members.len() > MOST_GROUPS {
                    notes.push("an operand of ONEOF: it has too many combinations".to_owned());
                } else if !members.is_empty() {
                    let with = |group: &Vec<Id>, member: Id| [&group[..], &[member]].concat();
                    let each = |group| members.iter().map(move |&it| with(group, it));
                    product = product.iter().flat_map(each).collect();
                }
            }
            for mut group in product {
                let mut seen = HashSet::new();
                group.retain(|&it| seen.insert(it));
                if group.len() > 1 && !groups.contains(&group) {
                    groups.push(group);
                }
            }
        }
        notes.dedup();
        (groups, notes)
    }

    /// Gives notes on what it cannot add.
    fn add_constraint(
        &mut self,
        schema: SchemaId,
        level: Level,
        name: &str,
        source: &ast::SubtypeConstraint,
    ) -> Vec<String> {
        let supertype = match self.resolve(schema, level, &source.entity) {
            Ok(id) if self.model.is_entity(id) => id,
            _ => return vec![format!("all: there is no entity `{}`", source.entity.text)],
        };
        let (mut groups, mut notes) = self.one_of(schema, supertype, source.subtypes.as_ref());
        let is_abstract = self.model[supertype]
            .entity()
            .is_some_and(|it| it.is_abstract);
        if source.is_abstract && self.model[supertype].home == Home::Crate(self.at) {
            self.edit(supertype, |entity| entity.is_abstract = true);
        } else if source.is_abstract && !is_abstract {
            notes.push("ABSTRACT: the entity belongs to another crate".into());
        }
        let cover = source.total_over.iter();
        let cover = cover.map(|it| self.subtype(schema, supertype, it));
        let mut total_over: Vec<_> = cover.collect::<Result<_, _>>().unwrap_or_else(|why| {
            notes.push(format!("TOTAL_OVER: {why}"));
            Vec::new()
        });
        total_over.sort();
        total_over.dedup();
        if groups.is_empty() && !total_over.is_empty() {
            groups.push(Vec::new());
        }
        for (number, one_of) in (1..).zip(groups) {
            let constraint = Extra::Constraint {
                name: match number {
                    1 => name.to_owned(),
                    _ => format!("{name}_{number}"),
                },
                supertype,
                one_of,
                total_over: std::mem::take(&mut total_over),
            };
            self.add_extra(level, constraint);
        }
        notes
    }
}
