//! The second stage: a model of the crates that is sure to compile.
//!
//! `relations` and `walk` apply the rules of the engine's `declare::check`, which the compiler will
//! apply in turn. They may be stricter than those, and never more lenient.

mod declarations;
mod entities;
mod given;
mod relations;
mod rows;
mod rules;
mod walk;

use std::collections::{BTreeMap, HashMap};

use super::gather::Gathered;
use super::gather::shipped::Shipped;
use super::model::{Extra, Home, Id, Kind, Level, Model};
use crate::ast::Name;
use crate::{DeclarationId, Library, Problem, ProblemKind, SchemaId};

pub fn check(gathered: &Gathered, shipped: &[Shipped]) -> (Model, Vec<String>) {
    let mut model = Model::default();
    given::add(&mut model, shipped);
    let (mut items, mut copied) = (HashMap::new(), HashMap::new());
    let mut warnings = gathered.warnings.clone();
    let library = &gathered.library;
    let schemas = gathered.groups.iter().flat_map(|it| it.schemas.clone());
    let problems = library.problems(schemas);
    for (at, group) in gathered.groups.iter().enumerate() {
        model.crates.push(group.to_crate(library));
        let mut maker = Maker {
            library,
            model: &mut model,
            items: &mut items,
            at,
        };
        let declared = maker.declare(&group.declarations);
        let files = group.schemas.iter().map(|&it| library.schema(it));
        let is_here = |it: &&Problem| match it.within {
            Some(id) => group.schemas.contains(&id.schema),
            None => (files.clone()).any(|schema| schema.source.name() == it.location.file),
        };
        let problems = problems.iter().filter(is_here);
        let problems: Vec<_> = problems.filter(|it| !maker.knows(it, shipped)).collect();
        warnings.extend(problems.iter().map(ToString::to_string));
        maker.complete_entities(&declared, &group.declarations);
        maker.add_rules(&declared, &group.declarations, &problems, &mut copied);
        maker.add_rows(&group.tables);
        for &id in &model.crates[at].items {
            if let Kind::LeftOut(why) = &model[id].kind {
                let (schema, name) = (&model[id].schema, &model[id].name);
                warnings.push(format!("`{name}` of {schema} is left out: {why}"));
            }
        }
        warnings.extend(find_clashes(&mut model, at, shipped));
    }
    // Objects that refer to these cannot be written to a CAD file, which would come as a surprise.
    if model.crates.iter().any(|it| it.rows > 0) {
        let is_entity = |&id: &Id| model[id].level == Level::Arm && model.is_entity(id);
        let tableless = model.crates.iter().filter(|it| it.rows == 0);
        for one in tableless.filter(|it| it.items.iter().any(is_entity)) {
            warnings.push(format!(
                "`{}` has no module.xml, so its entities work only in ARM-level files",
                one.name
            ));
        }
    }
    (model, warnings)
}

/// Records which released modules declare a name of the crate, and says so.
fn find_clashes(model: &mut Model, at: usize, shipped: &[Shipped]) -> Option<String> {
    let own = &model.crates[at];
    let mut rivals = BTreeMap::new();
    let mut add = |module: &Shipped, name: &str| {
        if !module.steps_aside {
            rivals.entry(module.name.clone()).or_insert(name.to_owned());
        }
    };
    for item in own.items.iter().map(|&id| &model[id]) {
        for other in model.named(item.level, &item.key) {
            if let (Home::Shipped(module), false) = (model[other].home, item.is_left_out()) {
                add(&shipped[module], &item.name);
            }
        }
    }
    let namesakes = shipped.iter().filter(|it| it.name == own.name);
    namesakes.for_each(|module| add(module, &own.name));
    let warning = rivals.first_key_value().map(|(module, name)| {
        format!(
            "`{}` declares `{name}`, as steparm's `{module}` does. No program can link both: \
             give steparm and steparm-cli `default-features = false`",
            own.name
        )
    });
    let inherited = own.reach.iter().filter_map(|home| match home {
        Home::Crate(import) => Some(model.crates[*import].clashes.clone()),
        _ => None,
    });
    model.crates[at].clashes = inherited.flatten().chain(rivals.into_keys()).collect();
    warning
}

/// Makes one crate of the model. Those that it imports are complete.
struct Maker<'a> {
    library: &'a Library,
    model: &'a mut Model,
    /// The item of each declaration that a crate has.
    items: &'a mut HashMap<DeclarationId, Id>,
    at: usize,
}

impl Maker<'_> {
    /// The entity or type that a name in a schema stands for, or why there is none.
    fn resolve(&self, schema: SchemaId, level: Level, name: &Name) -> Result<Id, String> {
        let declared = self.library.named_type(schema, name);
        let key = declared.map_or(&name.key, |id| &self.library.declaration(id).name.key);
        let made = declared.and_then(|id| self.items.get(&id).copied());
        (made.filter(|&id| self.model[id].level == level && self.model.sees(self.at, id)))
            .or_else(|| self.model.lookup(self.at, level, key))
            .ok_or_else(|| format!("nothing declares `{}`", name.text))
    }

    /// Whether steparm itself has what the sources and the library lack.
    fn knows(&self, problem: &Problem, shipped: &[Shipped]) -> bool {
        let key = problem.name.to_ascii_lowercase();
        let level_of = |id| self.items.get(&id).map(|&id| self.model[id].level);
        match problem.kind {
            ProblemKind::NoSchema => {
                let module = key.strip_suffix("_arm").or(key.strip_suffix("_mim"));
                shipped.iter().any(|it| module == Some(&it.name)) || given::is_resource(&key)
            }
            ProblemKind::Undeclared => {
                let level = problem.within.and_then(level_of);
                let mut levels = [Level::Arm, Level::Mim].into_iter();
                levels.any(|it| {
                    level.is_none_or(|level| level == it)
                        && self.model.lookup(self.at, it, &key).is_some()
                })
            }
            _ => false,
        }
    }

    fn add_extra(&mut self, level: Level, extra: Extra) {
        self.model.crates[self.at].extras.push((level, extra));
    }
}
