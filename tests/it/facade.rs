//! The facade's hand-kept lists are complete.

use std::collections::BTreeSet;
use std::fs;

use steparm::Registry;

/// The features that `feature` turns on, at any depth, and itself.
fn enabled_by(feature: &str, features: &toml::Value) -> BTreeSet<String> {
    let listed = features.get(feature).and_then(toml::Value::as_array);
    let listed = listed.into_iter().flatten().filter_map(toml::Value::as_str);
    let mut enabled: BTreeSet<_> = listed.flat_map(|it| enabled_by(it, features)).collect();
    enabled.insert(feature.to_owned());
    enabled
}

#[test]
fn each_module_crate_has_its_lines_in_the_facade() {
    let manifest: toml::Table = include_str!("../../Cargo.toml").parse().unwrap();
    let features = &manifest["features"];
    let in_all_modules = enabled_by("all_modules", features);
    let modules = Registry::linked().modules();
    let mut forgotten = Vec::new();
    for folder in fs::read_dir("modules").unwrap().map(Result::unwrap) {
        let name = folder.file_name().into_string().unwrap();
        if name == "resources" || !folder.path().is_dir() {
            continue;
        }
        let package = format!("steparm-{}", name.replace('_', "-"));
        if manifest["dependencies"].get(&package).is_none() {
            forgotten.push(format!("Cargo.toml: the optional dependency {package}"));
        }
        if !in_all_modules.contains(&name) {
            forgotten.push(format!("Cargo.toml: \"{name}\" in the feature all_modules"));
        }
        let line = format!("\"{name}\": steparm_{name} as {name},");
        if !include_str!("../../src/lib.rs").contains(&line) {
            forgotten.push(format!("src/lib.rs: {line}"));
        }
        if !include_str!("../../modules/README.md").contains(&format!("`{name}`")) {
            forgotten.push(format!("modules/README.md: a row for `{name}`"));
        }
        // A feature enables its crate and exactly its imports.
        let mut linked = modules.iter();
        let imports = linked.find(|module| module.name == name).map(|module| {
            let imports = module.imports.iter().chain(module.mim_imports);
            imports.map(|import| import.name.to_owned())
        });
        let mut expected = BTreeSet::from([format!("dep:{package}")]);
        let is_linked = imports.is_some();
        expected.extend(imports.into_iter().flatten());
        let listed = features.get(&name).cloned();
        let listed: Option<BTreeSet<String>> = listed.map(|it| it.try_into().unwrap());
        if listed.is_none_or(|listed| is_linked && listed != expected) {
            forgotten.push(format!(
                "Cargo.toml: {name} = {:?}",
                Vec::from_iter(expected)
            ));
        }
    }
    assert!(forgotten.is_empty(), "add to\n{}", forgotten.join("\n"));
}

#[test]
fn every_page_of_the_manual_is_run_as_a_doctest() {
    let listed = include_str!("../../src/manual.rs");
    let pages = fs::read_dir("docs")
        .unwrap()
        .map(|page| format!("docs/{}", page.unwrap().file_name().display()));
    let pages = pages
        .filter(|page| page.ends_with(".md"))
        .chain(["README.md".to_owned()]);
    let missing: Vec<_> = pages
        .filter(|page| !listed.contains(&format!("\"{page}\"")))
        .collect();
    assert!(missing.is_empty(), "add {missing:?} to src/manual.rs");
}

#[test]
fn the_readme_quotes_the_real_declaration() {
    let readme = include_str!("../../README.md");
    let quoted = readme.split("```rust,ignore\n").nth(1).unwrap();
    let source = include_str!("../../modules/certification/src/lib.rs");
    let mut source = source.lines();
    for line in quoted.lines().take_while(|line| *line != "```") {
        assert!(source.any(|real| real == line), "{line}");
    }
}

#[test]
fn a_missing_file_gives_the_operating_systems_error() {
    let error = steparm::Model::open("samples/absent.stp").unwrap_err();
    let kind = error.io_error().map(std::io::Error::kind);
    assert_eq!(kind, Some(std::io::ErrorKind::NotFound));
    assert!(error.to_string().starts_with("samples/absent.stp: "));
}
