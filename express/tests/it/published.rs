//! The published schemas, from the folders that `STEPARM_EXPRESS` and `STEPARM_SCHEMAS` name.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use steparm_catalogue::Declaration;
use steparm_express::{Library, Source, parse};

fn folder(variable: &str) -> Option<PathBuf> {
    let folder = std::env::var_os(variable).map(PathBuf::from);
    if folder.is_none() {
        eprintln!("skipped: {variable} is not set");
    }
    folder
}

fn files(folder: &Path) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in folder.read_dir().unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            found.extend(files(&path));
        } else if path.extension().is_some_and(|end| end == "exp") {
            found.push(path);
        }
    }
    found.sort();
    found
}

fn library(files: &[PathBuf]) -> Library {
    let parsed = |path| parse(Source::read(path).unwrap()).unwrap();
    Library::new(files.iter().flat_map(parsed).collect())
}

#[test]
fn the_module_library_parses_and_its_mistakes_are_reported() {
    let Some(express) = folder("STEPARM_EXPRESS") else {
        return;
    };
    let library = library(&files(&express.join("smrl")));
    assert_eq!(library.schemas().count(), 1314);
    let problems = library.problems(library.schemas());
    let names: BTreeSet<_> = problems.iter().map(|problem| &*problem.name).collect();
    assert_eq!((problems.len(), names.len()), (178, 91), "{names:?}");
    let alias = problems
        .iter()
        .find(|p| p.name == "aliasable_item")
        .unwrap();
    assert!(
        alias
            .to_string()
            .ends_with("mim.exp:97:47: `aliasable_item` is not declared or imported")
    );
    assert!(names.contains("Item_shape"));
}

#[test]
fn the_resources_give_one_structure() {
    let Some(express) = folder("STEPARM_EXPRESS") else {
        return;
    };
    let library = library(&files(&express.join("smrl/resources")));
    let structure = library.structure_of_all(library.schemas());
    let Declaration::Entity(unit) = &structure["si_unit"] else {
        panic!()
    };
    assert_eq!(unit.resource, "measure_schema");
    assert_eq!(
        (&*unit.derives[0].entity, &*unit.derives[0].name),
        ("named_unit", "dimensions")
    );
}

#[test]
fn the_long_forms_parse_and_resolve() {
    let (Some(express), Some(schemas)) = (folder("STEPARM_EXPRESS"), folder("STEPARM_SCHEMAS"))
    else {
        return;
    };
    let others = ["IFC4.exp", "ap203e2_mim_lf.exp"].map(|name| express.join(name));
    for path in files(&schemas).into_iter().chain(others) {
        let library = library(&[path]);
        let schema = library.schemas().next().unwrap();
        assert_eq!(library.problems([schema]), []);
        let lines = library.schema(schema).source.text().lines();
        let ends = lines.filter(|line| line.contains("END_ENTITY") || line.contains("END_TYPE"));
        assert_eq!(library.structure(schema).len(), ends.count());
    }
}
