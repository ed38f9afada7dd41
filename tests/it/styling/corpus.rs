//! Real files, against the figures of an independent reader.

use std::collections::BTreeMap;

use steparm::Model;
use steparm::styling_profile::{Rgb, ShapeKind, Styling};

use crate::support::*;

#[test]
fn styles_and_faces_per_colour_are_as_expected() {
    for (path, cells) in expected() {
        let model = Model::open(&path).unwrap();
        for entity in [
            "Styled_element",
            "Over_riding_styled_element",
            "User_defined_colour",
        ] {
            assert_eq!(
                model.refs_named(entity).unwrap().len().to_string(),
                cells[entity],
                "{entity} in {path:?}"
            );
        }
        let mut found = BTreeMap::new();
        for look in model
            .appearances()
            .iter()
            .filter(|look| look.kind == ShapeKind::Face && look.context.is_empty())
        {
            let Rgb { red, green, blue } = look.colour;
            let primaries = [red, green, blue]
                .map(|amount| format!("{amount:.3}").parse::<f64>().unwrap().to_string());
            *found.entry(primaries.join(",")).or_insert(0) += 1;
            assert!(
                look.product.is_some(),
                "{} in {path:?} has no product",
                look.item
            );
        }
        if cells["face_colours"] != "not agreed" {
            let counts = cells["face_colours"]
                .split("; ")
                .filter_map(|cell| cell.split_once(" x "));
            assert_eq!(
                found,
                counts
                    .map(|(n, colour)| (colour.to_owned(), n.parse().unwrap()))
                    .collect(),
                "{path:?}"
            );
        }
    }
}

#[test]
fn one_item_looks_as_it_does_in_the_whole_file() {
    for (path, _) in expected() {
        let model = Model::open(&path).unwrap();
        for look in model
            .appearances()
            .into_iter()
            .filter(|look| look.context.is_empty())
            .step_by(7)
        {
            assert_eq!(model.product_of(look.item), look.product, "{path:?}");
            assert_eq!(model.appearance(look.item), Some(look), "{path:?}");
        }
    }
}

#[test]
fn painting_a_face_and_then_its_product_changes_only_those() {
    let orange = Rgb::new(1.0, 0.5, 0.25);
    for (path, _) in expected() {
        let mut model = Model::open(&path).unwrap();
        let product = model
            .refs()
            .find(|&product| !model.faces(product).is_empty());
        let Some(product): Option<steparm::Ref<steparm::product_identification::Product>> = product
        else {
            continue;
        };
        let (faces, before, faults) = (
            model.faces(product),
            model.appearances(),
            errors(&model).len(),
        );

        model
            .set_colour(faces[0], orange)
            .unwrap_or_else(|error| panic!("{path:?}: {error}"));
        let (painted, others): (Vec<_>, Vec<_>) = model
            .appearances()
            .into_iter()
            .partition(|look| look.item == faces[0]);
        assert_eq!(painted[0].colour, orange, "{path:?}");
        assert!(
            others
                .iter()
                .eq(before.iter().filter(|look| look.item != faces[0])),
            "{path:?}"
        );

        model
            .set_colour(product, orange)
            .unwrap_or_else(|error| panic!("{path:?}: {error}"));
        model
            .set_transparency(product, 0.5)
            .unwrap_or_else(|error| panic!("{path:?}: {error}"));
        model
            .hide(product)
            .unwrap_or_else(|error| panic!("{path:?}: {error}"));
        let after = model.appearances();
        let painted = after
            .iter()
            .filter(|look| look.kind == ShapeKind::Face && look.context.is_empty());
        let painted = painted
            .filter(|look| look.colour == orange && look.transparency == 0.5 && !look.visible);
        assert_eq!(painted.count(), faces.len(), "{path:?}");
        let elsewhere =
            |look: &&steparm::styling_profile::Appearance| look.product != Some(product);
        assert!(
            after
                .iter()
                .filter(elsewhere)
                .eq(before.iter().filter(elsewhere)),
            "{path:?}"
        );
        assert!(errors(&model).len() <= faults, "{path:?}");
    }
}
