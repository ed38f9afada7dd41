//! Gives entities and fields the rows of the mapping tables, each checked or marked for mending.

use super::Maker;
use super::walk::{Checked, Goal, Start, Walk};
use crate::import::gather::table::{Printed, Table};
use crate::import::model::{Elements, Extra, Field, Home, Id, Level, Model, Row, Ty};
use crate::import::path::{self, Sign, Step};

/// What some alternatives of an entity's mapping map it to; `None` if they name nothing.
pub fn elements<'a>(
    paths: impl Iterator<Item = &'a [Step]>,
    find: &dyn Fn(Level, &str) -> Option<Id>,
) -> Option<Elements> {
    let mut names = Vec::new();
    for path in paths {
        match path {
            [Step::Mapped("SUPERTYPE", supertype), constraints @ ..] => {
                names.push((Level::Arm, &**supertype));
                most_specific(constraints, &mut names);
            }
            _ => most_specific(path, &mut names),
        }
    }
    let at = |level| {
        let names = names.iter().filter(|it| it.0 == level);
        let found = names.filter_map(|it| find(level, &it.1.to_ascii_lowercase()));
        found.collect()
    };
    (!names.is_empty()).then(|| Elements {
        own: at(Level::Mim),
        shared_with: at(Level::Arm),
    })
}

/// The names that a path gives its first instance, less those that it says are supertypes.
fn most_specific<'a>(path: &'a [Step], names: &mut Vec<(Level, &'a str)>) {
    let mut seen = Vec::new();
    for (at, step) in path.iter().enumerate() {
        let is_supertype = path[..at].last() == Some(&Step::Sign(Sign::SubtypeOf))
            || path.get(at + 1) == Some(&Step::Sign(Sign::SupertypeOf));
        match step {
            Step::Name(name) | Step::Attribute(name, ..) if !seen.contains(&name) => {
                seen.push(name);
                if !is_supertype && !names.contains(&(Level::Mim, name)) {
                    names.push((Level::Mim, name));
                }
            }
            Step::Mapped(_, entity) if !is_supertype => names.push((Level::Arm, entity)),
            Step::Group(bracket, branches) if bracket.branches() && !is_supertype => {
                branches.iter().for_each(|it| most_specific(it, names));
            }
            _ => {}
        }
        if matches!(step, Step::Attribute(..) | Step::Sign(Sign::ReferencedBy)) {
            break;
        }
    }
}

impl Printed {
    fn to_mend(&self, reason: String) -> Row {
        let attribute = self.attribute.iter().map(|it| format!(".{it}"));
        let to = self.to.iter().map(|it| format!(" to {it}"));
        let printed = [&self.element, &self.path].into_iter();
        let printed = printed.filter(|it| *it != "PATH").flat_map(|it| it.lines());
        let printed = printed.map(str::trim).filter(|it| !it.is_empty());
        Row::ToMend {
            title: self.entity.clone() + &attribute.chain(to).collect::<String>(),
            printed: printed.collect::<Vec<_>>().join("\n"),
            reason,
        }
    }

    /// An entity's reference path says more than its MIM element, but need not name that again.
    fn entity_path(&self) -> Checked<Vec<Step>> {
        let element = match &*self.element {
            "PATH" => Vec::new(),
            text => path::parse(text)?,
        };
        let path = path::parse(&self.path)?;
        let (mut wanted, mut named) = (Vec::new(), Vec::new());
        most_specific(&element, &mut wanted);
        most_specific(&path, &mut named);
        let head = path
            .iter()
            .take_while(|it| !matches!(it, Step::Attribute(..)));
        let is_named = |it: &(Level, &str)| {
            named.contains(it) || head.clone().any(|step| *step == Step::Name(it.1.into()))
        };
        match !path.is_empty() && wanted.iter().all(is_named) {
            true => Ok(path),
            false => path::parse(&format!("{}\n{}", self.element, self.path)),
        }
    }
}

/// The DSL takes a path that begins with one of its keys for that key.
fn begins_plainly(path: &[Step]) -> Checked {
    const KEYS: &str = "with to read_only departs default derived subtypes_only";
    match (path.first(), path::mim_names(path).first()) {
        (None, _) => Err("it has no path".into()),
        (_, Some(name)) if KEYS.split(' ').any(|key| key == *name) => {
            Err(format!("`{name}` is a word of the DSL"))
        }
        _ => Ok(()),
    }
}

impl Maker<'_> {
    pub(super) fn add_rows(&mut self, tables: &[Table]) {
        for (entity, short) in tables.iter().flat_map(|table| &table.short_names) {
            let id = self.model.lookup(self.at, Level::Mim, entity);
            let is_name = short.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
            if let Some(id) = id.filter(|&id| is_name && self.is_own(id)) {
                self.edit(id, |entity| entity.short_name = Some(short.clone()));
            }
        }
        let (mut of_entities, mut of_fields) = (Vec::new(), Vec::new());
        for printed in tables.iter().flat_map(|table| &table.rows) {
            match (self.arm_entity(&printed.entity), &printed.attribute) {
                (Err(why), _) => self.add_stray(printed, why),
                (Ok(id), Some(name)) => of_fields.push((id, name.to_ascii_lowercase(), printed)),
                // Another crate's entity is repeated for the sake of its attributes.
                (Ok(id), None) if !self.is_own(id) => {}
                (Ok(id), None) => of_entities.push((id, printed, printed.entity_path())),
            }
        }
        self.map_entities(of_entities);
        for (id, name, printed) in of_fields {
            match self.model.find_attribute(id, &name) {
                // It keeps the mapping that it inherits.
                Ok(_) if printed.element.starts_with("/SUPERTYPE") && printed.path.is_empty() => {}
                Ok(field) => {
                    let row = self.field_row(id, field, printed);
                    self.add_to_field(id, &name, row.unwrap_or_else(|why| printed.to_mend(why)));
                }
                Err(_) if self.is_computed(id, &name) => {}
                Err(why) => self.add_stray(printed, why),
            }
        }
    }

    fn is_own(&self, id: Id) -> bool {
        self.model[id].home == Home::Crate(self.at)
    }

    /// A derived or inverse attribute follows from the others, whatever the table says.
    fn is_computed(&self, id: Id, name: &str) -> bool {
        let lineage = self.model.lineage(id).into_iter();
        let entities = lineage.filter_map(|it| self.model[it].entity());
        let mut computed = entities.flat_map(|it| it.derived.iter().chain(&it.inverses));
        computed.any(|it| it.0.name == name)
    }

    fn arm_entity(&self, name: &str) -> Checked<Id> {
        let id = self.model.find(self.at, Level::Arm, name)?;
        (self.model.is_entity(id).then_some(id)).ok_or_else(|| format!("`{name}` is no entity"))
    }

    fn count(&mut self, row: &Row) {
        let own = &mut self.model.crates[self.at];
        own.rows += 1;
        own.rows_to_mend += usize::from(!row.is_sound());
    }

    fn add_stray(&mut self, printed: &Printed, why: String) {
        let row = printed.to_mend(why);
        self.count(&row);
        self.add_extra(Level::Arm, Extra::Stray(row));
    }

    /// A mapping may rest on another, so all are checked again whenever one has failed.
    fn map_entities(&mut self, mut rows: Vec<(Id, &Printed, Checked<Vec<Step>>)>) {
        let mut goes_on = true;
        while std::mem::take(&mut goes_on) {
            for &(id, ..) in &rows {
                let own = rows.iter().filter(|it| it.0 == id);
                let find = |level, name: &str| self.model.lookup(self.at, level, name);
                let found = elements(own.filter_map(|it| it.2.as_deref().ok()), &find);
                self.edit(id, |entity| entity.elements = found);
            }
            for (id, _, path) in &mut rows {
                if let Some(Err(why)) = path.as_ref().ok().map(|it| self.check_element(*id, it)) {
                    (*path, goes_on) = (Err(why), true);
                }
            }
        }
        for (id, printed, path) in rows {
            let sound = |path| Row::Path {
                path,
                to: None,
                read_only: false,
            };
            let row = path.map_or_else(|why| printed.to_mend(why), sound);
            self.count(&row);
            self.edit(id, |entity| entity.rows.push(row));
        }
    }

    fn check_subtypes(&self, id: Id, subtypes: Vec<&str>) -> Checked {
        subtypes.into_iter().try_for_each(|name| {
            match self.model.is_below(self.arm_entity(name)?, id) {
                true => Ok(()),
                false => Err(format!("`{name}` is no subtype of it")),
            }
        })
    }

    fn check_element(&self, id: Id, path: &[Step]) -> Checked {
        begins_plainly(path)?;
        if let Some(subtypes) = path::subtypes(path) {
            return self.check_subtypes(id, subtypes);
        }
        let (start, steps) = match path {
            [Step::Mapped("SUPERTYPE", name), constraints @ ..] => {
                if !self.model.is_below(id, self.arm_entity(name)?) {
                    return Err(format!("`{name}` is no supertype of it"));
                }
                (Start::At(id), constraints)
            }
            _ => (Start::Anywhere, path),
        };
        Walk::run(self.model, self.at, start, steps, None)?;
        match elements([path].into_iter(), &|_, _| None) {
            Some(_) => Ok(()),
            None => Err("it names no MIM element".into()),
        }
    }

    /// The member of the field's type that a row is for, if it is not for all of it.
    fn member_for(&self, field: &Field, printed: &Printed) -> Checked<Option<Id>> {
        let Some(name) = printed.to.as_ref().filter(|it| *it != "*") else {
            return Ok(None);
        };
        let (model, whole) = (&*self.model, self.model.member(&field.ty));
        if !whole
            .id()
            .is_some_and(|it| model.is_entity(it) || model.select_in(whole).is_some())
        {
            return Ok(None);
        }
        let member = model.find(self.at, Level::Arm, name)?;
        let is_whole = |ty: &Ty| ty.id().is_some_and(|it| model.same(it, member));
        if is_whole(&field.ty) || is_whole(whole) || is_whole(model.underlying(whole)) {
            return Ok(None);
        }
        match model.takes(&field.ty, member) || may_take(model, whole, member) {
            true => Ok(Some(member)),
            false => Err(format!("`{}` takes no `{name}`", model.in_express(whole))),
        }
    }

    fn field_row(&self, id: Id, field: &Field, printed: &Printed) -> Checked<Row> {
        let to = self.member_for(field, printed)?;
        let words = printed.element.split_whitespace();
        if (words.map(str::to_ascii_uppercase)).eq(["IDENTICAL", "MAPPING"]) {
            return match self.model.may_refer(self.model.member(&field.ty)) {
                true => Ok(Row::Identical { to }),
                false => Err("IDENTICAL MAPPING gives an object, and this is a value".into()),
            };
        }
        let path = path::parse(match (&*printed.path, &*printed.element) {
            ("", "PATH") => "",
            ("", text) | (text, _) => text,
        })?;
        begins_plainly(&path)?;
        let start = match self.is_own(id) {
            true => Start::At(id),
            false => Start::Extending(id),
        };
        let read_only = match path::subtypes(&path) {
            Some(subtypes) => self.check_subtypes(id, subtypes).map(|()| false)?,
            None => Walk::run(self.model, self.at, start, &path, Some(Goal { field, to }))?,
        };
        Ok(Row::Path {
            path,
            to,
            read_only,
        })
    }

    fn add_to_field(&mut self, id: Id, name: &str, row: Row) {
        self.count(&row);
        if self.is_own(id) {
            return self.edit(id, |entity| {
                if let Some(field) = entity.fields.iter_mut().find(|it| it.name == name) {
                    field.rows.push(row);
                }
            });
        }
        let extras = &mut self.model.crates[self.at].extras;
        match extras.last_mut() {
            _ if !row.is_sound() => extras.push((Level::Arm, Extra::Stray(row))),
            Some((_, Extra::Extension(entity, fields))) if *entity == id => {
                match fields.iter_mut().find(|it| it.0 == name) {
                    Some(field) => field.1.push(row),
                    None => fields.push((name.to_owned(), vec![row])),
                }
            }
            _ => {
                let fields = vec![(name.to_owned(), vec![row])];
                extras.push((Level::Arm, Extra::Extension(id, fields)));
            }
        }
    }
}

/// An extension that the crate cannot see may add any member.
fn may_take(model: &Model, ty: &Ty, member: Id) -> bool {
    let inner = |&it: &Id| may_take(model, &Ty::Named(it), member);
    model.takes(ty, member)
        || (model.select_in(ty)).is_some_and(|it| it.extensible || it.own.iter().any(inner))
}
