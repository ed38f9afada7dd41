//! The ways in which real files depart from the ARM. None may hide the other objects.

use steparm::appearance_assignment::*;
use steparm::curve_appearance::{CurveAppearance, PointAppearance};
use steparm::elemental_geometric_shape::GeometricCoordinateSpace;
use steparm::general_surface_appearance::{Colour, SurfaceColour};
use steparm::styling_profile::{Layer, SurfaceStyleRendering};
use steparm::value_with_unit::ConversionBasedUnit;
use steparm::{Model, Severity, Value};

use super::{looks, part};
use crate::support::*;

/// The part with these records and a sound blue style on the face #14, which must still be found.
/// Gives the model and the other appearances.
#[track_caller]
fn odd(records: &str) -> (Model, Vec<String>) {
    let model = part(&format!("{records}#999=STYLED_ITEM('',(#33),#14);"));
    for reference in model.all_refs() {
        model.object(reference).unwrap();
        assert!(!model.label(reference).is_empty());
    }
    assert!(
        model
            .validate()
            .into_iter()
            .all(|finding| finding.reference() != model.resolve("#999").ok())
    );
    let (sound, others): (Vec<_>, _) = looks(&model)
        .into_iter()
        .partition(|look| look == "#14 #0000ff");
    assert_eq!(sound.len(), 1);
    (model, others)
}

#[track_caller]
fn styled(model: &Model) -> StyledElement {
    model.get(at(model, 100)).unwrap()
}

#[track_caller]
fn attribute(model: &Model, reference: &str, name: &str) -> Value {
    model
        .object(model.resolve(reference).unwrap())
        .unwrap()
        .get(name)
        .unwrap()
        .clone()
}

#[track_caller]
fn assert_valid(model: &Model) {
    assert_eq!(errors(model), [""; 0]);
}

#[track_caller]
fn assert_invalid(model: &Model) {
    assert_ne!(errors(model), [""; 0]);
}

#[test]
fn faces_solids_and_curves_are_the_abstract_element() {
    for (item, style) in [(11, 31), (13, 31), (18, 34), (19, 31), (20, 34)] {
        let (model, _) = odd(&format!("#100=STYLED_ITEM('',(#{style}),#{item});"));
        assert_eq!(
            model.type_name(styled(&model).element),
            Some("Detailed_geometric_model_element")
        );
        assert_valid(&model);
    }
}

#[test]
fn a_styled_shell() {
    let (model, looks) = odd("#100=STYLED_ITEM('',(#31),#12);");
    assert_eq!(styled(&model).element.to_string(), "#12");
    assert_eq!(looks, ["#13 #ff0000"]);
    assert_valid(&model);
}

#[test]
fn a_styled_representation() {
    let (model, looks) = odd("#100=STYLED_ITEM('',(#31),#10);");
    assert_eq!(styled(&model).element.to_string(), "#10");
    assert_eq!(looks, ["#11 #ff0000", "#13 #ff0000"]);
}

#[test]
fn an_override_for_one_instance_that_no_representation_holds() {
    let (model, looks) = odd(
        "#100=CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM('',(#31),#10,#101,(#105));#101=STYLED_ITEM('',(#107),#102);
        #102=MAPPED_ITEM('',#103,#24);#103=REPRESENTATION_MAP(#24,#104);#104=SHAPE_REPRESENTATION('',(#24),#9);
        #105=(REPRESENTATION_RELATIONSHIP('','',#10,#104)REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#106)SHAPE_REPRESENTATION_RELATIONSHIP());
        #106=ITEM_DEFINED_TRANSFORMATION('','',#24,#24);#107=PRESENTATION_STYLE_ASSIGNMENT((NULL_STYLE(.NULL.)));",
    );
    let styled = model
        .get(at::<ContextDependentOverRidingStyledElement>(&model, 100))
        .unwrap();
    assert_eq!(
        styled.context_definition,
        [OverridingStyleContext::Other(
            model.resolve("#105").unwrap()
        )]
    );
    assert_eq!(
        looks,
        [
            "#11 #ff0000 in #105",
            "#13 #ff0000 in #105",
            "#14 #ff0000 in #105"
        ]
    );
}

#[test]
fn an_assignment_with_a_null_style_or_nothing() {
    for (styles, is_valid) in [("(NULL_STYLE(.NULL.))", true), ("($)", false), ("$", false)] {
        let (model, looks) = odd(&format!(
            "#100=STYLED_ITEM('',(#101),#13);#101=PRESENTATION_STYLE_ASSIGNMENT({styles});#102=STYLED_ITEM('',(#31),#11);"
        ));
        assert_eq!(
            model
                .get(at::<AppearanceAssignment>(&model, 101))
                .unwrap()
                .appearance_components,
            []
        );
        assert_eq!(looks, ["#11 #ff0000", "#13 #ff0000"]);
        assert_eq!(errors(&model).is_empty(), is_valid, "{styles}");
    }
}

#[test]
fn several_plain_assignments() {
    let (model, looks) = odd("#100=STYLED_ITEM('',(#31,#32),#13);");
    assert_eq!(
        styled(&model).appearance,
        StyledElementAppearance::AppearanceAssignment(at(&model, 31))
    );
    assert_eq!(looks, ["#13 #ff0000"]);
    assert_eq!(errors(&model), ["styled_item.WR1"]);
}

#[test]
fn no_assignment() {
    let (model, looks) = odd("#100=STYLED_ITEM('',(),#13);");
    assert!(model.get(at::<StyledElement>(&model, 100)).is_err());
    assert_eq!(
        (attribute(&model, "#100", "appearance"), looks),
        (Value::Null, vec![])
    );
    assert_invalid(&model);
}

#[test]
fn a_single_assignment_by_context() {
    let (model, looks) =
        odd("#100=STYLED_ITEM('',(#101),#13);#101=PRESENTATION_STYLE_BY_CONTEXT((#41),#10);");
    assert_eq!(
        styled(&model).appearance,
        StyledElementAppearance::AppearanceAssignment(at(&model, 101))
    );
    assert_eq!(looks, ["#13 #ff0000 in #10"]);
    assert_valid(&model);
}

#[test]
fn an_override_of_nothing() {
    let (model, looks) = odd("#100=OVER_RIDING_STYLED_ITEM('',(#31),#13,$);");
    assert_eq!(
        attribute(&model, "#100", "over_ridden_element"),
        Value::Null
    );
    assert_eq!(looks, ["#13 #ff0000"]);
    assert_invalid(&model);
}

#[test]
fn a_plain_style_on_a_face_beats_a_later_one_on_its_solid() {
    assert_eq!(
        odd("#100=STYLED_ITEM('',(#31),#13);#1000=STYLED_ITEM('',(#32),#11);").1,
        ["#11 #00ff00", "#13 #ff0000"]
    );
}

#[test]
fn several_styled_items_on_one_item() {
    let conflicts = |model: &Model| {
        findings(model, Severity::Warning)
            .iter()
            .filter(|rule| *rule == "conflicting_styles.WR1")
            .count()
    };
    let (model, looks) = odd("#101=STYLED_ITEM('',(#32),#13);#100=STYLED_ITEM('',(#31),#13);");
    assert_eq!(
        (looks, conflicts(&model)),
        (vec!["#13 #00ff00".to_owned()], 1)
    );
    assert_valid(&model);
    for harmless in [31, 34] {
        assert_eq!(
            conflicts(
                &odd(&format!(
                    "#100=STYLED_ITEM('',(#31),#13);#101=STYLED_ITEM('',(#{harmless}),#13);"
                ))
                .0
            ),
            0
        );
    }
}

#[test]
fn a_container_with_a_context_of_its_own() {
    let (model, looks) = odd(
        "#100=STYLED_ITEM('',(#31),#13);#101=GEOMETRIC_REPRESENTATION_CONTEXT('','',3);
        #102=MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',(#100),#101);",
    );
    assert_eq!(
        model
            .get(at::<StyledModel>(&model, 102))
            .unwrap()
            .styled_geometry(&model),
        []
    );
    assert_eq!(looks, ["#13 #ff0000"]);
}

#[test]
fn an_empty_container() {
    let (model, _) = odd("#100=MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',(),#9);");
    assert_eq!(model.get(at::<StyledModel>(&model, 100)).unwrap().items, []);
    assert_invalid(&model);
}

#[test]
fn styled_items_in_a_draughting_model_or_a_shape() {
    for (container, types) in [
        ("DRAUGHTING_MODEL('',(#100),#9)", "Draughting_model"),
        ("SHAPE_REPRESENTATION('',(#100),#9)", "Geometric_model"),
        (
            "(DRAUGHTING_MODEL()REPRESENTATION('',(#100),#9)SHAPE_REPRESENTATION())",
            "Draughting_model+Geometric_model",
        ),
    ] {
        let (model, looks) = odd(&format!("#100=STYLED_ITEM('',(#31),#13);#101={container};"));
        assert_eq!(model.type_name(model.resolve("#101").unwrap()), Some(types));
        assert_eq!(
            model.get(at::<Representation>(&model, 101)).unwrap().items,
            [at(&model, 100)]
        );
        assert_eq!(looks, ["#13 #ff0000"]);
        assert_valid(&model);
    }
}

#[test]
fn a_mapped_shape_is_no_replication() {
    let (model, _) = odd(
        "#100=MAPPED_ITEM('',#101,#24);#101=REPRESENTATION_MAP(#24,#10);#102=SHAPE_REPRESENTATION('',(#100),#9);",
    );
    assert_eq!(model.refs::<StyledModelReplication>().count(), 0);
    assert_eq!(
        model
            .get(at::<GeometricModel>(&model, 102))
            .unwrap()
            .items
            .len(),
        1
    );
    assert_valid(&model);
}

#[test]
fn transparency_with_no_rendering_method() {
    let (model, looks) = odd(
        "#100=STYLED_ITEM('',(#101),#13);#101=PRESENTATION_STYLE_ASSIGNMENT((#102));#102=SURFACE_STYLE_USAGE(.BOTH.,#103);
        #103=SURFACE_SIDE_STYLE('',(#104,#61));#104=SURFACE_STYLE_RENDERING_WITH_PROPERTIES($,#92,(#105));#105=SURFACE_STYLE_TRANSPARENT(0.75);",
    );
    assert_eq!(
        model
            .get(at::<SurfaceStyleRendering>(&model, 104))
            .unwrap()
            .transparency,
        Some(0.75)
    );
    assert_eq!(looks, ["#13 #ff0000 0.75"]);
}

#[test]
fn a_colour_for_each_side() {
    let (model, looks) = odd(
        "#100=STYLED_ITEM('',(#101),#13);#101=PRESENTATION_STYLE_ASSIGNMENT((#102,#103));
        #102=SURFACE_STYLE_USAGE(.NEGATIVE.,#51);#103=SURFACE_STYLE_USAGE(.POSITIVE.,#52);",
    );
    assert_eq!(looks, ["#13 #00ff00"]);
    assert_valid(&model);
}

#[test]
fn a_curve_style_beside_a_surface_style() {
    let (model, looks) =
        odd("#100=STYLED_ITEM('',(#101),#13);#101=PRESENTATION_STYLE_ASSIGNMENT((#44,#41));");
    assert_eq!(looks, ["#13 #ff0000", "#18 #ffff00"]);
    assert_valid(&model);
}

#[test]
fn a_bare_colour() {
    let (model, looks) = odd(
        "#100=STYLED_ITEM('',(#101),#13);#101=PRESENTATION_STYLE_ASSIGNMENT((#102));#102=SURFACE_STYLE_USAGE(.BOTH.,#103);#103=SURFACE_SIDE_STYLE('',(#104));
        #104=SURFACE_STYLE_FILL_AREA(#105);#105=FILL_AREA_STYLE('',(#106));#106=FILL_AREA_STYLE_COLOUR('',#107);#107=COLOUR();",
    );
    let colour = model
        .get(at::<SurfaceColour>(&model, 104))
        .unwrap()
        .assigned_colour;
    assert_eq!(
        (
            colour.to_string().as_str(),
            model.is::<Colour>(colour),
            looks
        ),
        ("#107", false, vec![])
    );
    assert_valid(&model);
}

#[test]
fn a_curve_style_with_no_font_or_a_width_with_a_unit() {
    let (model, looks) = odd(
        "#100=STYLED_ITEM('',(#101),#20);#101=PRESENTATION_STYLE_ASSIGNMENT((#102));#102=CURVE_STYLE('',$,POSITIVE_LENGTH_MEASURE(1.),#91);
        #103=CURVE_STYLE('',#54,#104,#91);#104=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(0.7),#105);#105=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));",
    );
    assert_eq!(attribute(&model, "#102", "font"), Value::Null);
    assert_eq!(
        model.get(at::<CurveAppearance>(&model, 103)).unwrap().width,
        0.7
    );
    assert_eq!(looks, ["#20 #ff0000"]);
}

#[test]
fn predefined_and_untyped_markers() {
    for (marker, expected) in [
        ("#101", "Marker"),
        ("#102", "Predefined_marker"),
        (".DOT.", "Predefined_marker"),
    ] {
        let (model, _) = odd(&format!(
            "#100=POINT_STYLE('',{marker},POSITIVE_LENGTH_MEASURE(1.),#91);#101=PRE_DEFINED_MARKER('dot');#102=PRE_DEFINED_POINT_MARKER_SYMBOL('x');"
        ));
        assert_eq!(
            model.type_name(
                model
                    .get(at::<PointAppearance>(&model, 100))
                    .unwrap()
                    .marker
            ),
            Some(expected)
        );
    }
}

#[test]
fn a_layer_of_styled_items_or_geometry_that_is_hidden() {
    for member in [100, 13] {
        let (model, looks) = odd(&format!(
            "#100=STYLED_ITEM('',(#31),#13);#101=PRESENTATION_LAYER_ASSIGNMENT('1','',(#{member}));#102=INVISIBILITY((#101));"
        ));
        assert_eq!(
            model
                .get(at::<Layer>(&model, 101))
                .unwrap()
                .layered_elements,
            [at(&model, member)]
        );
        assert!(!styled(&model).invisible);
        assert_eq!(looks, ["#13 #ff0000 hidden"]);
        assert_valid(&model);
    }
}

#[test]
fn invisibility_in_one_context() {
    let (model, looks) = odd(
        "#100=STYLED_ITEM('',(#31),#13);#101=DRAUGHTING_MODEL('',(#100),#9);#102=CONTEXT_DEPENDENT_INVISIBILITY((#100),#101);",
    );
    assert!(!styled(&model).invisible);
    assert_eq!(looks, ["#13 #ff0000", "#13 #ff0000 hidden in #101"]);
}

#[test]
fn a_styled_item_with_an_unset_name() {
    let (model, looks) = odd("#100=STYLED_ITEM($,(#31),#13);");
    assert_eq!(
        (styled(&model).name, looks),
        (None, vec!["#13 #ff0000".to_owned()])
    );
    assert_invalid(&model);
}

#[test]
fn a_simple_uncertainty_and_both_forms_of_an_inch() {
    for dimensions in ["*", "#106"] {
        let (model, _) = odd(&format!(
            "#100=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((#101))GLOBAL_UNIT_ASSIGNED_CONTEXT((#102))REPRESENTATION_CONTEXT('',''));
            #101=UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(0.01),#102,'','');#102=(CONVERSION_BASED_UNIT('INCH',#103)LENGTH_UNIT()NAMED_UNIT({dimensions}));
            #103=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#104);#104=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));
            #105=SHAPE_REPRESENTATION('',(#24),#100);#106=DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.);"
        ));
        assert_eq!(
            model
                .get(at::<GeometricCoordinateSpace>(&model, 100))
                .unwrap()
                .accuracies,
            Some(vec![at(&model, 101)])
        );
        assert_eq!(
            model
                .get(at::<ConversionBasedUnit>(&model, 102))
                .unwrap()
                .name,
            "INCH"
        );
        assert_valid(&model);
    }
}
