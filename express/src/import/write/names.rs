//! What crates and items are called in Rust, and the `use` lines that a file needs for them.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use super::text::{braced, camel_case, enclosed, ident, is_keyword};
use crate::import::Shipped;
use crate::import::model::{Home, Id, Level, Model};

/// What the generated code itself means by these names.
const TAKEN: &str = "Self String Option Vec Ref Logical Binary Box Result Some None Ok Err";

/// What no library, or no folder on some system, can be called.
const NO_CRATE: &str = "std core alloc test proc_macro mim src target imports build deps examples \
    incremental con prn aux nul bool i64 f64 str usize clippy rustfmt diagnostic serde";

pub struct Names<'a> {
    pub model: &'a Model,
    pub shipped: &'a [Shipped],
    /// Of each crate: its package, library and folder.
    pub packages: Vec<String>,
    items: HashMap<Id, String>,
}

impl<'a> Names<'a> {
    pub fn new(model: &'a Model, shipped: &'a [Shipped]) -> Self {
        let (mut packages, mut items) = (Vec::new(), HashMap::new());
        for one in &model.crates {
            // Cargo's own files are named after a package, with more added.
            let words = one.name.split('_').filter(|word| !word.is_empty());
            let mut package = format!("{:.120}", words.collect::<Vec<_>>().join("_"));
            if package.starts_with("steparm") {
                package.insert_str(0, "imported_");
            }
            while is_keyword(&package)
                || NO_CRATE.split(' ').any(|it| it == package)
                || packages.contains(&package)
            {
                package += "_module";
            }
            packages.push(package);
            let mut taken: HashSet<_> = TAKEN.split(' ').map(str::to_owned).collect();
            for &id in one
                .items
                .iter()
                .filter(|&&id| model[id].level == Level::Arm)
            {
                let mut name = camel_case(&model[id].name);
                while !model[id].is_left_out() && !taken.insert(name.clone()) {
                    name += model[id].entity().map_or("Type", |_| "Entity");
                }
                items.insert(id, name);
            }
        }
        Names {
            model,
            shipped,
            packages,
            items,
        }
    }

    /// The item's identifier where it is declared.
    pub fn of(&self, id: Id) -> String {
        match self.model[id].level {
            Level::Mim => ident(&self.model[id].key),
            Level::Arm => {
                (self.items.get(&id).cloned()).unwrap_or_else(|| camel_case(&self.model[id].name))
            }
        }
    }

    /// The path of a crate's root.
    pub fn root(&self, home: Home) -> String {
        match home {
            Home::Crate(at) => self.packages[at].clone(),
            Home::Shipped(module) => format!("steparm::{}", ident(&self.shipped[module].name)),
            Home::Published => "steparm".to_owned(),
        }
    }
}

/// The names that one file uses.
pub struct Scope<'a> {
    names: &'a Names<'a>,
    at: usize,
    level: Level,
    meanings: HashMap<String, Id>,
    imports: BTreeMap<Home, BTreeSet<String>>,
    /// `Logical` and `Binary`, which are not in the prelude.
    pub simple_types: BTreeSet<&'static str>,
}

impl<'a> Scope<'a> {
    pub fn new(names: &'a Names<'a>, at: usize, level: Level) -> Self {
        let own = names.model.crates[at].items.iter().copied();
        let own =
            own.filter(|&id| names.model[id].level == level && !names.model[id].is_left_out());
        Scope {
            meanings: own.map(|id| (names.of(id), id)).collect(),
            names,
            at,
            level,
            imports: BTreeMap::new(),
            simple_types: BTreeSet::new(),
        }
    }

    /// How the file refers to an item.
    pub fn name(&mut self, id: Id) -> String {
        let (model, name) = (self.names.model, self.names.of(id));
        // Paths find a MIM item by its bare name, so that goes to what they mean by it.
        let meant =
            (self.level == Level::Mim).then(|| model.lookup(self.at, Level::Mim, &model[id].key));
        let id = meant
            .flatten()
            .filter(|_| model[id].home == Home::Published)
            .unwrap_or(id);
        let home = model[id].home;
        if home == Home::Crate(self.at) {
            return name;
        }
        let imported = self.imports.entry(home).or_default();
        let is_free =
            meant.is_none_or(|it| it == Some(id)) && !TAKEN.split(' ').any(|it| it == name);
        if is_free && *self.meanings.entry(name.clone()).or_insert(id) == id {
            imported.insert(name.clone());
            return name;
        }
        format!("::{}::{name}", self.module(home))
    }

    fn module(&self, home: Home) -> String {
        self.names.root(home)
            + if self.level == Level::Mim {
                "::mim"
            } else {
                ""
            }
    }

    /// The crates that it names.
    pub fn homes(&self) -> impl Iterator<Item = Home> {
        self.imports.keys().copied()
    }

    /// Its `use` lines, and its `use_published!`.
    pub fn heading(&self, uses_macros: bool) -> String {
        let published = self.imports.get(&Home::Published);
        let mut own = String::new();
        if uses_macros || published.is_some() {
            own += "use steparm::prelude::*;\n";
        }
        match &Vec::from_iter(&self.simple_types)[..] {
            [] => {}
            [one] => own.insert_str(0, &format!("use steparm::{one};\n")),
            _ => own += "use steparm::{Binary, Logical};\n",
        }
        let mut lines = Vec::new();
        for (&home, names) in self.imports.iter().filter(|it| *it.0 != Home::Published) {
            let module = self.module(home);
            let is_hidden = self.meanings.contains_key(&self.names.root(home));
            let start = format!("pub use {}{module}::", if is_hidden { "::" } else { "" });
            lines.extend(match &Vec::from_iter(names.iter().cloned())[..] {
                [] => None,
                [one] => Some(format!("{start}{one};\n")),
                all => Some(enclosed(&format!("{start}{{"), all, "};") + "\n"),
            });
        }
        lines.sort();
        let published = published.map(|all| braced("use_published!", &Vec::from_iter(all.clone())));
        let parts = [own, lines.concat(), published.unwrap_or_default()];
        let parts = parts.into_iter().filter(|it| !it.is_empty());
        parts.collect::<Vec<_>>().join("\n")
    }
}
