//! Setting colour, transparency and visibility.

use steparm::appearance_assignment::{OverRidingStyledElement, StyledModel};
use steparm::styling_profile::{Rgb, Styling};
use steparm::{AnyRef, Error, ErrorKind, Model};

use super::{PART, looks, part};
use crate::support::*;

const ORANGE: Rgb = Rgb::new(1.0, 0.5, 0.0);
/// A red solid in a container.
const RED_SOLID: &str = "#100=STYLED_ITEM('',(#31),#11);#110=MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',(#100),#9);";
const GREEN_FACE: &str = "#101=STYLED_ITEM('',(#32),#13);";

/// Makes an edit, and gives the appearances in the saved file, which must be no less valid than before.
#[track_caller]
fn edit(
    model: &mut Model,
    item: &str,
    edit: impl FnOnce(&mut Model, AnyRef) -> Result<(), Error>,
) -> Vec<String> {
    let (item, faults) = (model.resolve(item).unwrap(), errors(model));
    edit(model, item).unwrap();
    let saved = Model::parse(text(model)).unwrap();
    assert_eq!(errors(&saved), faults);
    assert!(
        !findings(&saved, steparm::Severity::Warning)
            .contains(&"conflicting_styles.WR1".to_owned())
    );
    looks(&saved)
}

fn orange(model: &mut Model, item: AnyRef) -> Result<(), Error> {
    model.set_colour(item, ORANGE)
}

#[test]
fn a_file_with_no_styles_gets_a_container() {
    let mut model = part("");
    assert_eq!(
        edit(&mut model, "#11", orange),
        ["#11 #ff8000", "#13 #ff8000", "#14 #ff8000"]
    );
    let records = "#100=MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',(#101),#9);#101=STYLED_ITEM('color',(#102),#11);
        #102=PRESENTATION_STYLE_ASSIGNMENT((#103));#103=SURFACE_STYLE_USAGE(.BOTH.,#104);#104=SURFACE_SIDE_STYLE('',(#105));
        #105=SURFACE_STYLE_FILL_AREA(#106);#106=FILL_AREA_STYLE('',(#107));#107=FILL_AREA_STYLE_COLOUR('',#108);#108=COLOUR_RGB('',1.,0.5,0.);";
    assert_records(&model, &format!("{PART}{records}"));
    assert_eq!(
        edit(&mut model, "#20", orange).last().unwrap(),
        "#20 #ff8000"
    );
    assert_eq!(model.refs::<StyledModel>().count(), 1);
}

#[test]
fn a_face_overrides_its_solid_in_the_same_container() {
    let mut model = part(RED_SOLID);
    assert_eq!(
        edit(&mut model, "#13", orange),
        ["#11 #ff0000", "#13 #ff8000", "#14 #ff0000"]
    );
    let added = model.refs::<OverRidingStyledElement>().next().unwrap();
    assert_eq!(
        model.get(added).unwrap().over_ridden_element,
        at(&model, 100)
    );
    assert_eq!(
        model.get(at::<StyledModel>(&model, 110)).unwrap().items,
        [at(&model, 100), added.upcast()]
    );
}

#[test]
fn whatever_is_shared_is_left_alone() {
    // The second face's own chain joins the first's at each level in turn.
    let chain = [
        "#102=PRESENTATION_STYLE_ASSIGNMENT((@));",
        "#103=SURFACE_STYLE_USAGE(.BOTH.,@);",
        "#104=SURFACE_SIDE_STYLE('',(@));",
        "#105=SURFACE_STYLE_FILL_AREA(@);",
        "#106=FILL_AREA_STYLE('',(@));",
        "#107=FILL_AREA_STYLE_COLOUR('',@);",
    ];
    for depth in 0..=chain.len() {
        let links = ["#100=STYLED_ITEM('',(#31),#13);#101=STYLED_ITEM('',(@),#14);"]
            .iter()
            .chain(&chain[..depth])
            .enumerate();
        let next = |at: usize| {
            format!(
                "#{}",
                if at == depth {
                    31 + 10 * depth
                } else {
                    102 + at
                }
            )
        };
        let records: String = links
            .map(|(at, link)| link.replace('@', &next(at)))
            .collect();
        assert_eq!(
            edit(&mut part(&records), "#13", orange),
            ["#13 #ff8000", "#14 #ff0000"],
            "{records}"
        );
        assert_eq!(
            edit(&mut part(&records), "#14", orange),
            ["#13 #ff0000", "#14 #ff8000"],
            "{records}"
        );
        assert_eq!(
            edit(&mut part(&records), "#13", |m, face| m
                .set_transparency(face, 0.5)),
            ["#13 #ff0000 0.5", "#14 #ff0000"],
            "{records}"
        );
    }
}

#[test]
fn a_style_of_its_own_changes_in_place() {
    let mut model = part(GREEN_FACE);
    edit(&mut model, "#13", |m, face| {
        m.set_colour(face, Rgb::new(0.0, 0.0, 0.5))
    });
    edit(&mut model, "#13", orange);
    assert_records(
        &model,
        &(PART.replace("COLOUR_RGB('',0.,1.,0.)", "COLOUR_RGB('',1.,0.5,0.)") + GREEN_FACE),
    );
}

#[test]
fn a_solid_leaves_a_face_its_own_colour_and_a_product_does_not() {
    let records = format!("{RED_SOLID}{GREEN_FACE}#102=STYLED_ITEM('',(#34),#20);");
    assert_eq!(
        edit(&mut part(&records), "#11", orange),
        ["#11 #ff8000", "#13 #00ff00", "#14 #ff8000", "#20 #ffff00"]
    );
    assert_eq!(
        edit(&mut part(&records), "#4", orange),
        ["#11 #ff8000", "#13 #ff8000", "#14 #ff8000", "#20 #ffff00"]
    );
}

#[test]
fn a_product_is_painted_in_every_context_and_on_its_representation() {
    let mut model = part(
        "#100=STYLED_ITEM('',(#31),#10);#101=STYLED_ITEM('',(#102),#13);#102=PRESENTATION_STYLE_BY_CONTEXT((#41),#10);",
    );
    assert_eq!(
        edit(&mut model, "#4", orange),
        [
            "#11 #ff8000",
            "#13 #ff8000",
            "#13 #ff8000 in #10",
            "#14 #ff8000"
        ]
    );
}

#[test]
fn a_representation_changes_with_its_only_solid() {
    let records = "#100=STYLED_ITEM('',(#31),#11);#101=STYLED_ITEM('',(#32),#10);";
    for (items, stays_green) in [("(#11,#24)", false), ("(#11,#20)", true)] {
        let mut model = model(&(PART.replace("(#11,#20,#24)", items) + records));
        edit(&mut model, "#11", orange);
        assert_eq!(
            text(&model).contains("COLOUR_RGB('',0.,1.,0.)"),
            stays_green
        );
    }
}

#[test]
fn colour_and_transparency_keep_each_other() {
    let mut model = part(&format!("{RED_SOLID}{GREEN_FACE}"));
    assert_eq!(
        edit(&mut model, "#11", |m, solid| m.set_transparency(solid, 0.5)),
        ["#11 #ff0000 0.5", "#13 #00ff00 0.5", "#14 #ff0000 0.5"]
    );
    assert_eq!(
        edit(&mut model, "#14", orange),
        ["#11 #ff0000 0.5", "#13 #00ff00 0.5", "#14 #ff8000 0.5"]
    );
    assert_eq!(
        edit(&mut model, "#14", |m, face| m.set_transparency(face, 0.0)),
        ["#11 #ff0000 0.5", "#13 #00ff00 0.5", "#14 #ff8000"]
    );
    assert_eq!(
        edit(&mut part(""), "#13", |m, face| m
            .set_transparency(face, 0.5)),
        ["#13 #cccccc 0.5"]
    );
}

#[test]
fn painting_a_surface_keeps_the_style_of_its_edges() {
    let mut model = part(
        "#100=STYLED_ITEM('',(#101),#13);#101=PRESENTATION_STYLE_ASSIGNMENT((#41,#44));#102=STYLED_ITEM('',(#101),#14);",
    );
    assert_eq!(
        edit(&mut model, "#13", orange),
        ["#13 #ff8000", "#14 #ff0000", "#18 #ffff00"]
    );
    assert_eq!(
        edit(&mut model, "#18", orange),
        ["#13 #ff8000", "#14 #ff0000", "#18 #ff8000"]
    );
    assert_eq!(
        text(&model)
            .matches("#54,POSITIVE_LENGTH_MEASURE(0.5)")
            .count(),
        2,
        "the edge keeps its dashes and width"
    );
}

#[test]
fn painting_settles_a_conflict() {
    assert_eq!(
        edit(
            &mut part("#100=STYLED_ITEM('',(#31),#13);#101=STYLED_ITEM('',(#32),#13);"),
            "#13",
            orange
        ),
        ["#13 #ff8000"]
    );
}

#[test]
fn a_fault_in_the_style_does_not_block_painting() {
    for styled in [
        "OVER_RIDING_STYLED_ITEM('',(#31),#13,$)",
        "STYLED_ITEM($,(#31),#13)",
        "STYLED_ITEM('',(#31,#32),#13)",
    ] {
        let mut model = part(&format!("#100={styled};#101=STYLED_ITEM('',(#31),#14);"));
        model
            .set_colour(model.resolve("#13").unwrap(), ORANGE)
            .unwrap();
        assert_eq!(looks(&model), ["#13 #ff8000", "#14 #ff0000"], "{styled}");
    }
}

#[test]
fn hiding_and_showing() {
    let mut model = part(&format!("{RED_SOLID}{GREEN_FACE}"));
    assert_eq!(
        edit(&mut model, "#11", |m, solid| m.hide(solid)),
        [
            "#11 #ff0000 hidden",
            "#13 #00ff00 hidden",
            "#14 #ff0000 hidden"
        ]
    );
    assert_eq!(
        edit(&mut model, "#4", |m, product| m.show(product)),
        ["#11 #ff0000", "#13 #00ff00", "#14 #ff0000"]
    );
    assert_records(&model, &format!("{PART}{RED_SOLID}{GREEN_FACE}"));
    assert_eq!(
        edit(&mut model, "#14", |m, face| m.hide(face)),
        ["#11 #ff0000", "#13 #00ff00", "#14 #ff0000 hidden"]
    );
    assert_eq!(
        edit(&mut part(""), "#13", |m, face| m.hide(face)),
        ["#13 #cccccc hidden"]
    );

    let hidden = format!("{RED_SOLID}#101=INVISIBILITY((#100));");
    assert_eq!(
        edit(&mut part(&hidden), "#13", |m, face| m.show(face)),
        ["#11 #ff0000 hidden", "#13 #ff0000", "#14 #ff0000 hidden"]
    );
    assert_eq!(
        edit(&mut part(&hidden), "#13", orange)[1],
        "#13 #ff8000 hidden"
    );
}

#[test]
fn what_cannot_be_done_is_refused() {
    let mut model = part(&format!(
        "{RED_SOLID}#101=PRESENTATION_LAYER_ASSIGNMENT('1','',(#11));#102=INVISIBILITY((#101));#103=PRODUCT('empty','',$,(#2));#104=POLYLINE('',(#22,#23));"
    ));
    let mut refusal = |item: &str, edit: fn(&mut Model, AnyRef) -> Result<(), Error>| {
        let item = model.resolve(item).unwrap();
        refused(&mut model, |m| edit(m, item)).kind()
    };
    assert_eq!(refusal("#91", orange), ErrorKind::WrongType);
    assert_eq!(refusal("#103", orange), ErrorKind::WrongType);
    assert_eq!(refusal("#104", orange), ErrorKind::Unmappable);
    assert_eq!(
        refusal("#20", |m, curve| m.set_transparency(curve, 0.5)),
        ErrorKind::WrongType
    );
    assert_eq!(
        refusal("#13", |m, face| m.set_transparency(face, f64::NAN)),
        ErrorKind::Violation
    );
    assert_eq!(
        refusal("#13", |m, face| m
            .set_colour(face, Rgb::new(255.0, 0.0, 0.0))),
        ErrorKind::Violation
    );
    assert_eq!(refusal("#13", |m, face| m.show(face)), ErrorKind::InUse);
}
