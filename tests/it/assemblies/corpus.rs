//! Real assemblies, against the figures of an independent reader.

use std::collections::BTreeMap;

use steparm::ReadOptions;
use steparm::assembly_profile::{Assemblies, Placement};

use super::editing::TURNED;
use super::reading::assert_near;
use super::*;
use crate::support::{corpus, errors, folder, text};

/// Each file of TREES.tsv with its rows: a path, a product and a placement.
fn trees() -> Vec<(String, Model, Vec<Vec<String>>)> {
    let Some((assemblies, corpus)) = folder("STEPARM_ASSEMBLIES").zip(corpus()) else {
        return Vec::new();
    };
    let mut files = BTreeMap::<_, Vec<_>>::new();
    for row in std::fs::read_to_string(assemblies.join("TREES.tsv"))
        .unwrap()
        .lines()
        .skip(1)
    {
        let mut cells = row.split('\t').map(str::to_owned);
        files
            .entry(cells.next().unwrap())
            .or_default()
            .push(cells.collect());
    }
    let open = |(name, rows): (String, _)| {
        let (place, rest) = name.split_once('/').unwrap();
        let model = Model::open(
            if place == "corpus" {
                &corpus
            } else {
                &assemblies
            }
            .join(rest),
        );
        (name, model.unwrap(), rows)
    };
    files.into_iter().map(open).collect()
}

#[test]
fn every_occurrence_is_where_it_is_expected() {
    for (name, model, rows) in trees() {
        let tree = model.tree();
        assert_eq!(tree.occurrences().count(), rows.len(), "{name}");
        for (found, row) in tree.occurrences().zip(rows) {
            assert_eq!(
                [found.to_string(), found.node().product.unwrap().to_string()],
                row[..2],
                "{name}"
            );
            let cells = found.placement().unwrap().rows();
            for (cell, expected) in cells.as_flattened().iter().zip(row[2].split(' ')) {
                let expected: f64 = expected.parse().unwrap();
                assert!(
                    (cell - expected).abs() < 1e-5 + 1e-8 * expected.abs(),
                    "{name} {found}: {cells:?}"
                );
            }
        }
    }
}

#[test]
fn one_model_has_as_many_parts_in_thirteen_files_as_in_one() {
    let Some(folder) = folder("STEPARM_ASSEMBLIES") else {
        return;
    };
    for name in ["s1-catia/s1-c5-214.stp", "s1-ug-203.stp"] {
        let model = Model::open(folder.join(name)).unwrap();
        let mut tree = model.tree();
        tree.follow(folder.join(name), &ReadOptions::new()).unwrap();
        assert!(tree.warnings().is_empty(), "{:?}", tree.warnings());
        let parts = tree.parts_list();
        assert_eq!(
            (
                parts.len(),
                parts.iter().map(|line| line.quantity.to_f64()).sum()
            ),
            (8, 11.0),
            "{name}"
        );
    }
}

#[test]
fn every_file_takes_each_edit() {
    for (name, mut model, _) in trees() {
        let (before, faults, root) = (text(&model), errors(&model).len(), model.roots()[0]);
        let first = model.components(root).remove(0);
        let added = model
            .add_component(root, first.child, "new", Placement::from_rows(TURNED))
            .unwrap();
        assert_near(model.component(added).unwrap().placement, TURNED);
        assert!(
            errors(&model).len() <= faults,
            "{name}: {:?}",
            errors(&model)
        );
        model.remove_component(added).unwrap();
        assert!(text(&model) == before, "{name}");

        model
            .move_component(first.usage, Placement::from_rows(TURNED))
            .unwrap();
        assert_near(model.component(first.usage).unwrap().placement, TURNED);

        // From the roots down, until no shape is left.
        while let Some(&root) = model.roots().first() {
            model
                .remove_part(root)
                .unwrap_or_else(|error| panic!("{name}: {error}"));
        }
        let saved = text(&model);
        assert!(
            !Model::parse(saved.as_str())
                .unwrap()
                .notices()
                .iter()
                .any(|notice| notice.is_error())
        );
        for keyword in [
            "ADVANCED_FACE",
            "EDGE_CURVE",
            "NEXT_ASSEMBLY",
            "SHAPE_REPRESENTATION",
            "DOCUMENT_FILE",
        ] {
            assert!(!saved.contains(keyword), "{name} still has {keyword}");
        }
    }
}
