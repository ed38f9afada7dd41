//! The declarations of one level of a crate, in Rust.

use super::names::{Names, Scope};
use super::text::{comment, enclosed, ident, implied_name, indented, string};
use crate::import::model::{Choices, Entity, Extra, Field, Home, Id, Kind, Level, Model, Row, Ty};
use crate::import::path;

pub struct Writer<'a> {
    names: &'a Names<'a>,
    model: &'a Model,
    at: usize,
    level: Level,
    pub scope: Scope<'a>,
    /// The MIM items that paths name, which `mim` must hold unless they are published.
    pub in_paths: Vec<Id>,
    pub uses_macros: bool,
    pub uses_express: bool,
}

/// `#[name]`, or `#[name(keys)]`, with the end of its line.
fn attribute(name: &str, keys: &[String]) -> String {
    match keys {
        [] => format!("#[{name}]\n"),
        _ => enclosed(&format!("#[{name}("), keys, ")]") + "\n",
    }
}

fn flag(name: &str, is_set: bool) -> Option<String> {
    is_set.then(|| name.to_owned())
}

fn body(head: String, members: &[String]) -> String {
    match members {
        [] => format!("{head} {{}}\n"),
        _ => format!("{head} {{\n{}\n}}\n", indented(&members.concat())),
    }
}

fn left_out(note: &str) -> String {
    comment("//", &format!("Left out: {note}."))
}

/// Each aggregate of a type as `set(1..)`, the outermost first.
fn bounds(mut ty: &Ty) -> Vec<String> {
    let mut all = Vec::new();
    while let Ty::Aggregate(bounds, member) = ty {
        let kind = bounds.kind.keyword().to_ascii_lowercase();
        let upper = bounds.upper.map_or(String::new(), |it| format!("={it}"));
        let unique = if bounds.unique { ", unique" } else { "" };
        all.push(format!("{kind}({}..{upper}{unique})", bounds.lower));
        ty = member;
    }
    all
}

fn bounds_as(ty: &Ty, before: &str, after: &str) -> String {
    let each = bounds(ty).into_iter();
    each.flat_map(|it| [before.into(), it, after.into()])
        .collect()
}

/// A rule's attribute, whose EXPRESS may have several lines.
fn with_express(name: &str, keys: &str, text: &str) -> String {
    let line = format!("#[{name}({keys}, express = {})]\n", string(text, ""));
    if line.len() <= super::text::WIDTH && !text.contains('\n') {
        return line;
    }
    let (keys, text) = (keys.replace(", ", ",\n    "), string(text, "        "));
    format!("#[{name}(\n    {keys},\n    express = {text}\n)]\n")
}

impl<'a> Writer<'a> {
    pub fn new(names: &'a Names<'a>, at: usize, level: Level) -> Self {
        Writer {
            names,
            model: names.model,
            at,
            level,
            scope: Scope::new(names, at, level),
            in_paths: Vec::new(),
            uses_macros: false,
            uses_express: false,
        }
    }

    /// Each declaration, in the order of the sources.
    pub fn all(&mut self) -> Vec<String> {
        let (model, level) = (self.model, self.level);
        let own = &model.crates[self.at];
        let mut parts = Vec::new();
        for &id in own.items.iter().filter(|&&id| model[id].level == level) {
            parts.push(self.item(id));
            parts.extend(self.rules(id));
        }
        let extras = own.extras.iter().filter(|it| it.0 == level);
        parts.extend(extras.map(|it| self.extra(&it.1)));
        parts
    }

    fn item(&mut self, id: Id) -> String {
        let (item, name) = (&self.model[id], self.names.of(id));
        let mut keys = Vec::new();
        if self.level == Level::Arm && implied_name(&name) != item.key {
            let standard = item.entity().map_or(&item.key, |_| &item.name);
            keys.push(format!("name = {standard:?}"));
        }
        let (attributes, declaration) = match &item.kind {
            Kind::LeftOut(why) => return left_out(&format!("`{}`: {why}", item.name)),
            Kind::Entity(entity) => self.entity(&name, entity, keys),
            Kind::Select(select) => self.select(&name, select, keys),
            Kind::Enumeration(items) => self.enumeration(&name, items, keys),
            Kind::Defined(ty) => {
                keys.extend(flag("number", *ty.leaf() == Ty::Number));
                let field = format!("{}pub {}", bounds_as(ty, "#[", "] "), self.ty(ty));
                let name_of_macro = self.by_level("defined_type", "mim_type");
                let declaration = format!("pub struct {name}({field});\n");
                (attribute(name_of_macro, &keys), declaration)
            }
        };
        self.uses_macros = true;
        let notes: String = item.notes.iter().map(|it| left_out(it)).collect();
        if self.level == Level::Mim {
            return format!("{notes}{attributes}{declaration}");
        }
        let doc = comment("///", &format!("`{}` of `{}`.", item.name, item.schema));
        let copy = if self.is_copy(id) { "Copy, " } else { "" };
        let derives = format!("#[derive(Clone, {copy}Debug, PartialEq)]\n");
        format!("{notes}{doc}{attributes}{derives}{declaration}")
    }

    fn by_level(&self, arm: &'static str, mim: &'static str) -> &'static str {
        if self.level == Level::Arm { arm } else { mim }
    }

    /// Of a shipped type it is not known.
    fn is_copy(&self, id: Id) -> bool {
        let holds_copy = |id: Id| self.model[id].entity().is_some() || self.is_copy(id);
        match &self.model[id].kind {
            _ if !matches!(self.model[id].home, Home::Crate(_)) => false,
            Kind::Select(select) => select.own.iter().all(|&it| holds_copy(it)),
            Kind::Enumeration(items) => !items.is_open(),
            Kind::Defined(Ty::Named(inner)) => holds_copy(*inner),
            Kind::Defined(ty) => matches!(ty, Ty::Integer | Ty::Real | Ty::Number | Ty::Boolean),
            _ => false,
        }
    }

    fn ty(&mut self, ty: &Ty) -> String {
        match ty {
            Ty::Aggregate(_, member) => format!("Vec<{}>", self.ty(member)),
            Ty::Named(id) if self.model[*id].entity().is_some() => {
                format!("Ref<{}>", self.scope.name(*id))
            }
            Ty::Named(id) | Ty::Sketch(id) => self.scope.name(*id),
            Ty::String | Ty::Unknown => "String".into(),
            Ty::Integer => "i64".into(),
            Ty::Real | Ty::Number => "f64".into(),
            Ty::Boolean => "bool".into(),
            Ty::Logical | Ty::Binary => {
                let name = if *ty == Ty::Logical {
                    "Logical"
                } else {
                    "Binary"
                };
                self.scope.simple_types.insert(name);
                name.into()
            }
        }
    }

    fn list(&mut self, key: &str, ids: &[Id]) -> Option<String> {
        let names: Vec<_> = ids.iter().map(|&id| self.scope.name(id)).collect();
        (!ids.is_empty()).then(|| enclosed(&format!("{key}("), &names, ")"))
    }

    fn entity(&mut self, name: &str, entity: &Entity, mut keys: Vec<String>) -> (String, String) {
        let is_unmapped = self.level == Level::Arm && entity.elements.is_none();
        keys.extend(flag("abstract", entity.is_abstract));
        keys.extend(flag("unmapped", is_unmapped));
        keys.extend(self.list("subtype_of", &entity.supertypes));
        keys.extend(
            entity
                .one_of
                .iter()
                .filter_map(|it| self.list("one_of", it)),
        );
        for (label, fields) in &entity.unique {
            let fields = Vec::from_iter(fields.iter().map(|it| ident(it))).join(", ");
            keys.push(format!("unique({}: {fields})", ident(label)));
        }
        for (field, through) in &entity.inverses {
            let users = field.ty.leaf().id().map(|it| self.scope.name(it));
            let (name, bounds) = (ident(&field.name), bounds_as(&field.ty, "", " of "));
            let (users, through) = (users.unwrap_or_default(), ident(through));
            keys.push(format!("inverse({name}: {bounds}{users} for {through})"));
        }
        for (holder, field, ty) in &entity.redeclared {
            let field = format!("{}.{}", self.names.of(*holder), ident(field));
            keys.push(match ty {
                None => format!("derives({field})"),
                Some(ty) => {
                    let (bounds, leaf) = (bounds_as(ty, "", " of "), self.ty(ty.leaf()));
                    format!("narrows({field}: {bounds}{leaf})")
                }
            });
        }
        keys.extend((entity.short_name.iter()).map(|it| format!("short_name = {it:?}")));
        let mut attributes = attribute(self.by_level("arm_entity", "mim_entity"), &keys);
        attributes += &self.rows(&entity.rows);
        if entity.fields.iter().any(|it| it.name.contains("__")) {
            attributes += "#[allow(non_snake_case)]\n";
        }
        let fields = entity.fields.iter().map(|it| self.field(it, is_unmapped));
        let fields: Vec<_> = fields.collect();
        (attributes, body(format!("pub struct {name}"), &fields))
    }

    fn field(&mut self, field: &Field, all_are_unmapped: bool) -> String {
        let is_mapped = field.is_inherited || field.rows.iter().any(Row::is_sound);
        let is_unmapped = self.level == Level::Arm && !is_mapped && !all_are_unmapped;
        let renames = (field.renames.iter()).map(|it| format!("renames = {}", ident(it)));
        let keys: Vec<_> = renames.chain(flag("unmapped", is_unmapped)).collect();
        let mut text = bounds_as(&field.ty, "#[", "]\n") + &self.rows(&field.rows);
        if !keys.is_empty() {
            text += &attribute("arm", &keys);
        }
        let (name, ty) = (ident(&field.name), self.ty(&field.ty));
        match field.optional {
            true => format!("{text}pub {name}: Option<{ty}>,\n"),
            false => format!("{text}pub {name}: {ty},\n"),
        }
    }

    fn rows(&mut self, rows: &[Row]) -> String {
        rows.iter().map(|row| self.row(row)).collect()
    }

    fn row(&mut self, row: &Row) -> String {
        let (model, at) = (self.model, self.at);
        let (lines, to, read_only) = match row {
            Row::ToMend {
                title,
                printed,
                reason,
            } => {
                let heading = comment("//", &format!("MEND: {title}: {reason}."));
                return heading + &comment("//  ", printed);
            }
            Row::Identical { to } => (vec!["IDENTICAL MAPPING".into()], to, false),
            Row::Path {
                path,
                to,
                read_only,
            } => {
                let names = path::mim_names(path).into_iter();
                let named = names.filter_map(|it| model.lookup(at, Level::Mim, it));
                (self.in_paths).extend(named.filter(|&id| model[id].home != Home::Published));
                let mut rust_name = |name: &str| {
                    let entity = model.lookup(at, Level::Arm, name);
                    entity.map(|id| self.scope.name(id)).unwrap_or_default()
                };
                (path::lines(path, &mut rust_name), to, *read_only)
            }
        };
        let to = to.map(|id| format!("to = {}", self.scope.name(id)));
        let keys = [lines.join("\n")].into_iter().chain(to);
        attribute(
            "mapping",
            &Vec::from_iter(keys.chain(flag("read_only", read_only))),
        )
    }

    fn based_on<T>(&mut self, choices: &Choices<T>) -> Option<String> {
        Some(format!("based_on = {}", self.scope.name(choices.based_on?)))
    }

    fn select(
        &mut self,
        name: &str,
        select: &Choices<Id>,
        mut keys: Vec<String>,
    ) -> (String, String) {
        keys.extend(flag(
            "extensible",
            select.extensible && self.level == Level::Mim,
        ));
        keys.extend(flag("generic_entity", select.generic_entity));
        keys.extend(self.based_on(select));
        let mut taken = vec!["Other".to_owned()];
        let variants = select.own.iter().map(|&member| {
            let mut variant = self.names.of(member);
            while taken.contains(&variant) {
                variant += "Member";
            }
            taken.push(variant.clone());
            format!("{variant}({}),\n", self.ty(&Ty::Named(member)))
        });
        let variants: Vec<_> = variants.collect();
        let arm = if select.extensible {
            "extensible_select"
        } else {
            "select"
        };
        let attributes = attribute(self.by_level(arm, "mim_select"), &keys);
        (attributes, body(format!("pub enum {name}"), &variants))
    }

    fn enumeration(
        &mut self,
        name: &str,
        items: &Choices<String>,
        mut keys: Vec<String>,
    ) -> (String, String) {
        keys.extend(flag("extensible", items.extensible));
        keys.extend(self.based_on(items));
        let mut taken = Vec::from_iter(flag("Other", items.is_open()));
        let variants = items.own.iter().map(|item| {
            let mut variant = super::text::camel_case(item);
            if self.level == Level::Mim {
                // The macro lowers the case.
                let is_usable = ident(item).ends_with(item);
                return format!("{},\n", if is_usable { ident(item) } else { variant });
            }
            while taken.contains(&variant) || variant == "Self" {
                variant += "Item";
            }
            taken.push(variant.clone());
            match implied_name(&variant) == *item {
                true => format!("{variant},\n"),
                false => format!("#[arm(name = {item:?})]\n{variant},\n"),
            }
        });
        let variants: Vec<_> = variants.collect();
        let attributes = attribute(self.by_level("enumeration", "mim_enumeration"), &keys);
        (attributes, body(format!("pub enum {name}"), &variants))
    }

    fn rules(&mut self, id: Id) -> Vec<String> {
        let (item, name) = (&self.model[id], self.names.of(id));
        let mut parts = Vec::new();
        for (field, text) in item.entity().iter().flat_map(|it| &it.derived) {
            let (bounds, ty) = (bounds_as(&field.ty, "#[", "]\n"), self.ty(&field.ty));
            let (head, field) = (with_express("derived", &name, text), ident(&field.name));
            parts.push(format!("{head}{bounds}fn {field}() -> {ty};\n"));
        }
        for (label, text) in &item.rules {
            let head = with_express("where_rule", &format!("{name}, {}", ident(label)), text);
            let function = ident(&format!("{}_{}", item.key, label.to_ascii_lowercase()));
            parts.push(format!("{head}fn {function}();\n"));
        }
        self.uses_express |= !parts.is_empty();
        parts
    }

    fn extra(&mut self, extra: &Extra) -> String {
        self.uses_macros |= !matches!(extra, Extra::Note(_) | Extra::Stray(_));
        match extra {
            Extra::Note(note) => left_out(note),
            Extra::Stray(row) => self.row(row),
            Extra::Express(text) => {
                self.uses_express = true;
                let (level, text) = (self.level, string(text, "    "));
                format!("declare_express!(\n    {level:?},\n    {text}\n);\n")
            }
            Extra::Constraint {
                name,
                supertype,
                one_of,
                total_over,
            } => {
                let lists = [
                    self.list("one_of", one_of),
                    self.list("total_over", total_over),
                ];
                let lists = Vec::from_iter(lists.into_iter().flatten()).join(", ");
                let head = format!("{} for {}", ident(name), self.scope.name(*supertype));
                let mut text = format!("{head}: {lists}");
                if text.len() > super::text::WIDTH - 4 {
                    text = format!("{head}:\n{lists}");
                }
                enclosed("subtype_constraint!(", &[text], ");") + "\n"
            }
            Extra::Extension(entity, fields) => {
                let field = |(name, rows): &(String, Vec<Row>)| {
                    format!("{}{},\n", self.rows(rows), ident(name))
                };
                let fields: Vec<_> = fields.iter().map(field).collect();
                let entity = body(self.scope.name(*entity), &fields);
                body("extend_mapping!".into(), &[entity])
            }
        }
    }
}
