//! A body is one body, however it is described: the cases of `tests/cases`, and their kinds.

use steparm::Model;
use steparm::styling_profile::{Looks, Rgb, ShapeKind, Styling};

use super::{looks, part};
use crate::support::*;

const RED: Rgb = Rgb::new(1.0, 0.0, 0.0);
const GREEN: Rgb = Rgb::new(0.0, 1.0, 0.0);

fn case(name: &str) -> String {
    std::fs::read_to_string(format!(
        "{}/tests/cases/{name}.stp",
        env!("CARGO_MANIFEST_DIR")
    ))
    .unwrap()
}

fn open(name: &str) -> Model {
    Model::parse(case(name)).unwrap()
}

fn hidden(model: &Model) -> Vec<String> {
    let hidden = model.looks().into_iter().filter(|look| !look.visible);
    hidden.map(|look| look.item.to_string()).collect()
}

#[test]
fn a_linked_mesh_is_the_item_that_it_is_linked_to() {
    let linked = case("brep-with-linked-mesh");
    let unlinked_faces = [48, 58, 68, 78].iter().fold(linked.clone(), |text, face| {
        text.replace(&format!("(),#{face},"), "(),$,")
    });
    let grey_mesh = linked.replace("#109=", "#110=STYLED_ITEM('',(#111),#98);#111=PRESENTATION_STYLE_ASSIGNMENT((#112));#112=SURFACE_STYLE_USAGE(.BOTH.,#113);
        #113=SURFACE_SIDE_STYLE('',(#114));#114=SURFACE_STYLE_RENDERING(.NORMAL_SHADING.,#115);#115=COLOUR_RGB('',0.8,0.8,0.8);#109=");
    let body = |look: &str| [48, 58, 68, 78, 80].map(|item| format!("#{item} {look}"));
    for source in [
        linked.replace("#97),#80)", "#97),$)"),
        linked.replace("(),#48,", "(),#47,"),
        linked,
        unlinked_faces,
        grey_mesh,
    ] {
        let mut model = Model::parse(source.as_str()).unwrap();
        let [product, solid, mesh] = ["#81", "#80", "#98"].map(|text| model.resolve(text).unwrap());
        assert_eq!(looks(&model), body("#0000ff"));
        assert_eq!(
            (
                model.solids(at(&model, 81)).len(),
                model.faces(product).len()
            ),
            (1, 4)
        );
        assert_eq!(model.appearance(mesh), model.appearance(solid));

        model.hide(product).unwrap();
        assert_eq!(looks(&model), body("#0000ff hidden"));
        model.show(product).unwrap();
        assert_eq!(text(&model), source);
        model.set_transparency(product, 0.5).unwrap();
        assert_eq!(looks(&model), body("#0000ff 0.5"));
        for (item, colour) in [(product, RED), (solid, GREEN), (mesh, RED)] {
            model.set_colour(item, colour).unwrap();
            assert_eq!(looks(&model), body(&format!("{colour} 0.5")));
        }
        assert!(!text(&model).contains("0.8,0.8"));
    }
}

#[test]
fn a_body_with_no_colour_can_be_hidden() {
    let mut model = open("hidden-body-no-colour");
    assert_eq!(hidden(&model), ["#122", "#132", "#142", "#152", "#154"]);
    assert_eq!((model.looks().len(), model.appearances().len()), (5, 0));
    model.show(model.resolve("#154").unwrap()).unwrap();
    assert_eq!(model.looks(), []);
    assert_eq!(
        hidden(&part(
            "#100=PRESENTATION_LAYER_ASSIGNMENT('','',(#20));#101=INVISIBILITY((#100));"
        )),
        ["#20"]
    );
}

#[test]
fn a_style_on_the_curve_of_an_edge_is_its_products() {
    let mut model = open("edge-colour-on-edge-geometry");
    let curves = |model: &Model| {
        let curves = model
            .appearances()
            .into_iter()
            .filter(|look| look.kind == ShapeKind::Curve);
        curves
            .map(|look| {
                (
                    look.colour.to_string(),
                    look.product,
                    look.body,
                    look.visible,
                )
            })
            .collect::<Vec<_>>()
    };
    let expected = |model: &Model, visible| {
        vec![
            (
                "#ffff00".to_owned(),
                Some(at(model, 81)),
                Some(at(model, 80)),
                visible
            );
            6
        ]
    };
    assert_eq!(curves(&model), expected(&model, true));
    assert_eq!(
        model.product_of(model.resolve("#17").unwrap()),
        Some(at(&model, 81))
    );
    for whole in ["#81", "#80"] {
        model.hide(model.resolve(whole).unwrap()).unwrap();
        assert_eq!(curves(&model), expected(&model, false));
        model.show(model.resolve(whole).unwrap()).unwrap();
        assert_eq!(text(&model), case("edge-colour-on-edge-geometry"));
    }
}

#[test]
fn a_point_has_a_colour() {
    for item in ["#7", "#8", "#9"] {
        let mut model = open("point-colour");
        assert_eq!(
            (looks(&model), model.appearances()[0].kind),
            (vec!["#7 #ff0000".to_owned()], ShapeKind::Point)
        );
        model
            .set_colour(model.resolve(item).unwrap(), GREEN)
            .unwrap();
        // The point's own colour stays when its set is painted.
        assert_eq!(
            looks(&model),
            [if item == "#8" {
                "#7 #ff0000"
            } else {
                "#7 #00ff00"
            }]
        );
        assert_eq!(errors(&model), [""; 0]);
    }
    let mut model = part("");
    model
        .set_colour(model.resolve("#19").unwrap(), GREEN)
        .unwrap();
    assert_eq!(
        (looks(&model), model.appearances()[0].body),
        (vec!["#19 #00ff00".to_owned()], Some(at(&model, 11)))
    );
}

#[test]
fn a_face_says_which_body_it_is_in() {
    let words = |look: steparm::styling_profile::ItemLook| {
        format!(
            "{} {:?}",
            look.body.unwrap(),
            look.colour.map(|colour| colour.to_string())
        )
    };
    let found: Vec<_> = open("multibody-face-colours-only")
        .looks()
        .into_iter()
        .map(words)
        .collect();
    assert_eq!(
        found,
        [
            [r##"#80 Some("#000000")"##; 4],
            [r##"#154 Some("#ffff00")"##; 4]
        ]
        .concat()
    );
    let found: Vec<_> = open("multibody-names-no-colour")
        .all_looks()
        .into_iter()
        .map(words)
        .collect();
    assert_eq!(found, [["#80 None"; 5], ["#154 None"; 5]].concat());
}

#[test]
fn a_layer_is_hidden_and_shown() {
    for item in ["#154", "#185"] {
        let mut model = open("layers");
        model.show(model.resolve(item).unwrap()).unwrap();
        assert_eq!(
            text(&model),
            case("layers").replace("#186=INVISIBILITY((#185));\n", "")
        );
        model.hide(model.resolve("#184").unwrap()).unwrap();
        assert_eq!(hidden(&model), ["#48", "#58", "#68", "#78", "#80"]);
    }
}

#[test]
fn an_item_on_a_hidden_layer_is_shown_alone_and_keeps_the_layers_name() {
    let mut model =
        Model::parse(case("layers").replace("'construction',(#154)", "'construction',(#154,#80)"))
            .unwrap();
    model.show(model.resolve("#154").unwrap()).unwrap();
    assert_eq!(hidden(&model), ["#48", "#58", "#68", "#78", "#80"]);
    assert!(text(&model).contains("('61','construction',(#154))"));
    assert_eq!(errors(&model), [""; 0]);
}

#[test]
fn an_anchor_stops_the_clean_up_and_not_the_edit() {
    for anchored in 50..=57 {
        let mut model =
            Model::parse(case("anchored-colour").replace("=#57;", &format!("=#{anchored};")))
                .unwrap();
        let face = model.resolve("#40").unwrap();
        model.set_colour(face, GREEN).unwrap();
        assert_eq!(model.appearance(face).unwrap().colour, GREEN);
        // Only the styled item itself is what was asked to change.
        assert_eq!(
            text(&model).contains("#57=DRAUGHTING_PRE_DEFINED_COLOUR('red')"),
            anchored > 50
        );
    }
}

#[test]
fn of_many_styles_on_one_face_the_last_wins_with_one_warning() {
    let styles: String = (100..400)
        .map(|n| format!("#{n}=STYLED_ITEM('',(#{}),#13);", 31 + n % 3))
        .collect();
    let model = part(&styles);
    assert_eq!(looks(&model), ["#13 #ff0000"]);
    assert_eq!(
        findings(&model, steparm::Severity::Warning)
            .iter()
            .filter(|rule| *rule == "conflicting_styles.WR1")
            .count(),
        1
    );
}
