//! The first stage: which schemas there are, which of them become crates, and in what groups.

pub mod files;
pub mod shipped;
pub mod table;

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::path::Path;

use steparm_catalogue::Protocol;

use self::shipped::{Shipped, linked_by};
use self::table::Table;
use super::model::{Crate, Home, Level};
use super::{Error, Request};
use crate::ast::Schema;
use crate::resolve::closure;
use crate::{DeclarationId, Library, SchemaId};

pub struct Gathered {
    pub library: Library,
    /// Each after those that it imports.
    pub groups: Vec<Group>,
    pub warnings: Vec<String>,
}

/// Modules that import each other.
#[derive(Default)]
pub struct Group {
    pub name: String,
    pub part: Option<u32>,
    pub edition: Option<u32>,
    pub schemas: Vec<SchemaId>,
    pub declarations: Vec<(DeclarationId, Level)>,
    pub tables: Vec<Table>,
    pub imports: Vec<(Home, Level)>,
    pub reach: BTreeSet<Home>,
}

impl Group {
    pub fn to_crate(&self, library: &Library) -> Crate {
        let names = self.schemas.iter().map(|&it| &library.schema(it).name);
        Crate {
            name: self.name.clone(),
            schemas: names.map(|name| name.text.clone()).collect(),
            part: self.part,
            edition: self.edition,
            imports: self.imports.clone(),
            reach: self.reach.clone(),
            ..Crate::default()
        }
    }
}

/// An ARM with its MIM, or a schema that stands alone.
#[derive(Default)]
struct Module {
    schemas: Vec<SchemaId>,
    is_source: bool,
    /// What a crate made of it would declare.
    declarations: Vec<(DeclarationId, Level)>,
    /// Other modules by name, each with the level that imports it.
    imports: Vec<(String, Level)>,
    /// The module of steparm that stands for it.
    shipped: Option<usize>,
}

impl Module {
    fn is_generated(&self) -> bool {
        self.is_source || self.shipped.is_none() && !self.declarations.is_empty()
    }
}

type Modules = BTreeMap<String, Module>;

/// The module that a schema belongs to, and its level where the name tells.
fn module_of(schema: &str) -> (&str, Option<Level>) {
    let short = schema.strip_suffix("_lf").unwrap_or(schema);
    match short.rsplit_once('_') {
        Some((module, "arm")) => (module, Some(Level::Arm)),
        Some((module, "mim")) => (module, Some(Level::Mim)),
        _ => (schema, None),
    }
}

pub fn gather(request: &Request<'_>) -> Result<Gathered, Error> {
    let mut schemas: Vec<Schema> = Vec::new();
    for file in files::to_import(request.sources)? {
        for schema in files::parse_file(&file)? {
            if let Some(first) = schemas.iter().find(|it| it.name.key == schema.name.key) {
                let (name, other) = (&schema.name.text, first.source.name());
                return Err(Error::at(&file, format!("`{name}` is also in {other}")));
            }
            schemas.push(schema);
        }
    }
    let given = schemas.len();
    let errors = files::Shelf::new(request.libraries)?.add_imports(&mut schemas);
    errors.into_iter().next().map_or(Ok(()), Err)?;
    let library = Library::new(schemas);
    let mut modules = modules(&library, given, request.shipped);
    let warnings = keep_agreeing(&library, &mut modules, request.shipped);
    Ok(Gathered {
        groups: groups(&library, &modules, request.shipped)?,
        library,
        warnings,
    })
}

/// Any schema that a MIM imports, or that the published MIM has, is a MIM. The rest are ARMs.
fn levels(library: &Library) -> HashMap<SchemaId, Level> {
    let named = |id| module_of(&library.schema(id).name.key).1;
    let is_published = |id| {
        let name = &library.schema(id).name.key;
        let mut declared = library.declarations(id);
        Protocol::of_schema(name).is_some()
            || declared.any(|it| {
                let entity = Protocol::AnyMim.entity(&library.declaration(it).name.key);
                entity.is_some_and(|it| it.resource == *name)
            })
    };
    let is_mim = |&id: &SchemaId| named(id).map_or_else(|| is_published(id), |it| it == Level::Mim);
    let imports = |id| {
        let interfaces = library.schema(id).interfaces.iter();
        interfaces.filter_map(|it| library.schema_named(&it.schema.key))
    };
    let mim: HashSet<_> = HashSet::from_iter(closure(library.schemas().filter(is_mim), imports));
    let level = |id| match named(id) {
        Some(level) => level,
        None if mim.contains(&id) => Level::Mim,
        None => Level::Arm,
    };
    library.schemas().map(|id| (id, level(id))).collect()
}

fn modules(library: &Library, given: usize, shipped: &[Shipped]) -> Modules {
    let levels = levels(library);
    let reserved: HashSet<_> = shipped.iter().flat_map(|it| &it.reserved).collect();
    let mut modules = Modules::new();
    for (at, id) in library.schemas().enumerate() {
        let (schema, level) = (library.schema(id), levels[&id]);
        let (name, is_of_module) = module_of(&schema.name.key);
        // An imported resource is in the table already, but for what a later edition has added.
        let is_resource = at >= given && is_of_module.is_none() && level == Level::Mim;
        let is_needed = |&id: &DeclarationId| {
            let declaration = library.declaration(id);
            let is_named = declaration.as_entity().is_some() || declaration.as_type().is_some();
            match is_resource {
                true => is_named && Protocol::AnyMim.name(&declaration.name.key).is_none(),
                false => level == Level::Arm || !reserved.contains(&declaration.name.key),
            }
        };
        let module = modules.entry(name.to_owned()).or_default();
        module.schemas.push(id);
        module.is_source |= at < given;
        let needed = library.declarations(id).filter(is_needed);
        module.declarations.extend(needed.map(|id| (id, level)));
        let imports = schema.interfaces.iter();
        let imports = imports.map(|it| module_of(&it.schema.key).0.to_owned());
        let imports: Vec<_> = imports.filter(|it| it != name).collect();
        let with_level = imports.iter().map(|it| (it.clone(), level));
        module.imports.extend(with_level);
        for import in imports {
            modules.entry(import).or_default();
        }
    }
    for (name, module) in modules.iter_mut().filter(|it| !it.1.is_source) {
        let is_it = |it: &Shipped| it.name == *name && it.reserved.is_empty();
        module.shipped = shipped.iter().position(is_it);
    }
    modules
}

/// Lets a module of steparm stand for an import only if it agrees with it, and links nothing that
/// is generated too. Says why of each other.
fn keep_agreeing(library: &Library, modules: &mut Modules, shipped: &[Shipped]) -> Vec<String> {
    let mut warnings = Vec::new();
    loop {
        let generated = modules.iter().filter(|it| it.1.is_generated());
        let declared = generated.flat_map(|(name, module)| {
            let key = |id| &*library.declaration(id).name.key;
            let all = module.declarations.iter();
            all.map(move |&(id, level)| ((level, key(id)), name))
        });
        let declared: HashMap<_, _> = declared.collect();
        let objection = |module: &Module| {
            let linked = linked_by(shipped, module.shipped?).into_iter();
            let linked: Vec<_> = linked.map(|it| &shipped[it]).collect();
            let ours: Vec<_> = linked.iter().flat_map(|it| &it.declarations).collect();
            let mut theirs = module.declarations.iter();
            let differs = theirs.find_map(|&(id, at)| shipped::difference(library, id, at, &ours));
            let rival = || {
                let mut names = linked.iter().map(|it| &it.name);
                let same = names.find(|it| modules.get(*it).is_some_and(Module::is_generated));
                let mut keys = ours.iter().map(|it| (it.level, it.declaration.name()));
                same.or_else(|| keys.find_map(|key| declared.get(&key).copied()))
            };
            differs.or_else(|| Some(format!("it would clash with the generated `{}`", rival()?)))
        };
        let objections = modules.iter();
        let objections = objections.filter_map(|(name, it)| Some((name.clone(), objection(it)?)));
        let objections: Vec<_> = objections.collect();
        if objections.is_empty() {
            return warnings;
        }
        for (name, why) in objections {
            warnings.push(format!("steparm's own `{name}` is not used: {why}"));
            modules.entry(name).and_modify(|it| it.shipped = None);
        }
    }
}

fn groups(library: &Library, modules: &Modules, shipped: &[Shipped]) -> Result<Vec<Group>, Error> {
    let (names, modules): (Vec<_>, Vec<_>) = modules.iter().unzip();
    let place = |name: &String| names.binary_search(&name).ok();
    let imports_of = |at: usize| modules[at].imports.iter().filter_map(|it| place(&it.0));
    let imports: Vec<Vec<_>> = (0..names.len())
        .map(|at| imports_of(at).collect())
        .collect();
    let reach = |at| BTreeSet::from_iter(closure([at], |it: usize| imports[it].iter().copied()));
    let reach: Vec<_> = (0..names.len()).map(reach).collect();
    let mut order: Vec<_> = (0..names.len()).collect();
    order.retain(|&at| modules[at].is_generated());
    order.sort_by_key(|&at| (reach[at].len(), !modules[at].is_source));

    let mut homes: Vec<_> = (modules.iter().map(|it| it.shipped.map(Home::Shipped))).collect();
    let mut groups = Vec::new();
    for &first in &order {
        if homes[first].is_some() {
            continue;
        }
        let in_circle = |at: &usize| reach[first].contains(at) && reach[*at].contains(&first);
        let members: Vec<_> = order.iter().copied().filter(in_circle).collect();
        let own = Home::Crate(groups.len());
        members.iter().for_each(|&at| homes[at] = Some(own));
        let mut group = Group {
            name: names[first].clone(),
            ..Group::default()
        };
        for home in reach[first].iter().filter_map(|&at| homes[at]) {
            match home {
                Home::Shipped(module) => {
                    let linked = linked_by(shipped, module).into_iter();
                    group.reach.extend(linked.map(Home::Shipped));
                }
                _ => group.reach.extend(Some(home).filter(|&it| it != own)),
            }
        }
        // What is imported through a module that gets no crate of its own is imported directly.
        let passes_on = |at: usize| !modules[at].is_generated();
        let onward = |at: usize| imports[at].iter().copied().filter(move |_| passes_on(at));
        for level in [Level::Arm, Level::Mim] {
            let direct = members.iter().flat_map(|&at| &modules[at].imports);
            let direct = direct.filter(|it| it.1 == level);
            let all = closure(direct.filter_map(|it| place(&it.0)), onward);
            for home in all.into_iter().filter_map(|at| homes[at]) {
                if home != own && group.imports.iter().all(|it| it.0 != home) {
                    group.imports.push((home, level));
                }
            }
        }
        for &at in &members {
            add_module(&mut group, library, modules[at], at == first)?;
        }
        groups.push(group);
    }
    Ok(groups)
}

fn add_module(
    group: &mut Group,
    library: &Library,
    module: &Module,
    is_first: bool,
) -> Result<(), Error> {
    group.schemas.extend(&module.schemas);
    group.declarations.extend(&module.declarations);
    let mut schemas = module.schemas.iter().map(|&id| library.schema(id));
    let Some(schema) = schemas.find(|it| module_of(&it.name.key).1 == Some(Level::Arm)) else {
        return Ok(());
    };
    let file = Path::new(schema.source.name()).with_file_name(files::TABLE);
    let table = match file.is_file() && !schema.name.key.ends_with("_lf") {
        true => Table::read(&file)?,
        false => Table::default(),
    };
    if is_first {
        (group.part, group.edition) = (table.part.or_else(|| part_of(schema)), table.edition);
    }
    group.tables.push(table);
    Ok(())
}

/// The part that the remark at the top of a published file names.
fn part_of(schema: &Schema) -> Option<u32> {
    let heading = &schema.source.text()[..schema.name.span.start];
    let after = heading.split_once("ISO/TS 10303-")?.1;
    after
        .split(|c: char| !c.is_ascii_digit())
        .next()?
        .parse()
        .ok()
}
