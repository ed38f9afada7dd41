//! The facade's hand-kept lists are complete.

use std::collections::BTreeSet;
use std::fs;

use steparm::Registry;

#[test]
fn each_feature_links_its_module_and_enables_exactly_its_imports() {
    let manifest: toml::Table = include_str!("../../Cargo.toml").parse().unwrap();
    let modules = Registry::linked().modules();
    for folder in fs::read_dir("modules").unwrap() {
        let name = folder.unwrap().file_name().into_string().unwrap();
        if name == "resources" {
            continue;
        }
        let module = modules.iter().find(|module| module.name == name);
        let module = module.unwrap_or_else(|| panic!("the default features do not link {name}"));
        let imports = module.imports.iter().chain(module.mim_imports);
        let mut expected: BTreeSet<_> = imports.map(|import| import.name.to_owned()).collect();
        expected.insert(format!("dep:{}", module.package));
        let enabled = manifest["features"][&name].as_array().unwrap().iter();
        let enabled: BTreeSet<_> = enabled
            .map(|feature| feature.as_str().unwrap().to_owned())
            .collect();
        assert_eq!(enabled, expected, "the feature {name}");
    }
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
