//! ISO/TS 10303-1001, row by row and rule by rule.

use steparm::Model;
use steparm::appearance_assignment::*;
use steparm::elemental_geometric_shape::{CartesianTransformation, CartesianTransformation3d};
use steparm::styling_profile::*;

use super::{PART, part};
use crate::support::*;

/// An instance number, and the value that refers to it.
type Case<T> = (u64, fn(&Model) -> T);

/// A styled face, and a styled model that holds it.
fn styled() -> String {
    format!(
        "{PART}#26=STYLED_ITEM('',(#31),#13);#27=MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',(#26,#24),#9);"
    )
}

fn one(model: &Model, assignment: u64) -> StyledElementAppearance {
    StyledElementAppearance::AppearanceAssignment(at(model, assignment))
}

fn component(model: &Model, number: u64) -> AppearanceSelect {
    AppearanceSelect::Other(model.resolve(&format!("#{number}")).unwrap())
}

#[test]
fn appearance_assignment() {
    let given =
        format!("{PART}#26=POINT_STYLE('',MARKER_TYPE(.DOT.),POSITIVE_LENGTH_MEASURE(1.),#91);");
    assert_maps(
        &given,
        "#100=PRESENTATION_STYLE_ASSIGNMENT((#41,#44,#26));",
        |m| AppearanceAssignment {
            appearance_components: vec![component(m, 41), component(m, 44), component(m, 26)],
        },
    );
}

#[test]
fn only_a_style_is_a_component() {
    let mut model = part("");
    let appearance_components = vec![component(&model, 91)];
    refused(&mut model, |m| {
        m.insert(AppearanceAssignment {
            appearance_components,
        })
    });
    refused(&mut model, |m| {
        m.insert(AppearanceAssignment {
            appearance_components: vec![],
        })
    });
}

/// A layer #28 and a relationship of shapes #30.
const CONTEXTS: &str = "#28=PRESENTATION_LAYER_ASSIGNMENT('1','',(#13));
    #29=SHAPE_REPRESENTATION('',(#24),#9);#30=SHAPE_REPRESENTATION_RELATIONSHIP('','',#10,#29);";

#[test]
fn context_dependent_appearance_assignment() {
    let contexts: [Case<AppearanceContext>; 3] = [
        (10, |m| AppearanceContext::Representation(at(m, 10))),
        (28, |m| AppearanceContext::of(at::<Layer>(m, 28))),
        (30, |m| {
            AppearanceContext::of(at::<GeometricModelRelationship>(m, 30))
        }),
    ];
    for (number, context) in contexts {
        assert_maps(
            &format!("{PART}{CONTEXTS}"),
            &format!("#100=PRESENTATION_STYLE_BY_CONTEXT((#41),#{number});"),
            |m| ContextDependentAppearanceAssignment {
                appearance_components: vec![component(m, 41)],
                context_definition: context(m),
            },
        );
    }
}

#[test]
fn styled_element() {
    assert_maps(PART, "#100=STYLED_ITEM('paint',(#31),#13);", |m| {
        StyledElement {
            name: Some("paint".into()),
            appearance: one(m, 31),
            element: at(m, 13),
            invisible: false,
        }
    });
}

#[test]
fn invisible_styled_element() {
    assert_maps(
        PART,
        "#100=STYLED_ITEM('',(#31),#11);#101=INVISIBILITY((#100));",
        |m| StyledElement {
            name: None,
            appearance: one(m, 31),
            element: at(m, 11),
            invisible: true,
        },
    );
}

#[test]
fn showing_one_element_leaves_the_others_hidden() {
    let mut model = part(
        "#100=STYLED_ITEM('',(#31),#13);#101=STYLED_ITEM('',(#31),#14);#102=INVISIBILITY((#100,#101));",
    );
    model
        .update(at::<StyledElement>(&model, 100), |styled| {
            styled.invisible = false
        })
        .unwrap();
    assert_records(
        &model,
        &format!(
            "{PART}#100=STYLED_ITEM('',(#31),#13);#101=STYLED_ITEM('',(#31),#14);#102=INVISIBILITY((#101));"
        ),
    );
}

#[test]
fn styled_element_with_a_set_of_appearances() {
    let given = format!(
        "{PART}{CONTEXTS}#35=PRESENTATION_STYLE_BY_CONTEXT((#41),#10);#36=PRESENTATION_STYLE_BY_CONTEXT((#42),#29);"
    );
    let styled = |m: &Model, numbers: &[u64]| StyledElement {
        name: None,
        appearance: StyledElementAppearance::ContextDependentAppearanceAssignmentSet(
            ContextDependentAppearanceAssignmentSet(
                numbers.iter().map(|&number| at(m, number)).collect(),
            ),
        ),
        element: at(m, 13),
        invisible: false,
    };
    assert_maps(&given, "#100=STYLED_ITEM('',(#35,#36),#13);", |m| {
        styled(m, &[35, 36])
    });
    refused(&mut model(&given), |m| m.insert(styled(m, &[35])));
}

#[test]
fn styled_element_of_a_mapped_item() {
    let given = format!("{PART}#26=REPRESENTATION_MAP(#24,#10);#27=MAPPED_ITEM('',#26,#24);");
    assert_maps(&given, "#100=STYLED_ITEM('',(#31),#27);", |m| {
        StyledElement {
            name: None,
            appearance: one(m, 31),
            element: at(m, 27),
            invisible: false,
        }
    });
}

#[test]
fn over_riding_styled_element() {
    assert_maps(
        &styled(),
        "#100=OVER_RIDING_STYLED_ITEM('',(#32),#13,#26);",
        |m| OverRidingStyledElement {
            name: None,
            appearance: one(m, 32),
            element: at(m, 13),
            invisible: false,
            over_ridden_element: at(m, 26),
        },
    );
}

#[test]
fn context_dependent_over_riding_styled_element() {
    let records =
        "#100=CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM('',(#32),#13,#26,(#30,#27,#11,#28));";
    assert_maps(&(styled() + CONTEXTS), records, |m| {
        ContextDependentOverRidingStyledElement {
            name: None,
            appearance: one(m, 32),
            element: at(m, 13),
            invisible: false,
            over_ridden_element: at(m, 26),
            context_definition: vec![
                OverridingStyleContext::of(at::<GeometricModelRelationship>(m, 30)),
                OverridingStyleContext::StyledModel(at(m, 27)),
                OverridingStyleContext::DetailedGeometricModelElement(at(m, 11)),
                OverridingStyleContext::of(at::<Layer>(m, 28)),
            ],
        }
    });
}

const FLAT: &str = "#35=CARTESIAN_POINT('',(0.,0.));#36=AXIS2_PLACEMENT_2D('',#35,$);";

#[test]
fn planar_box() {
    assert_maps(FLAT, "#100=PLANAR_BOX('A4',297.,210.,#36);", |m| {
        PlanarBox {
            name: Some("A4".into()),
            size_in_x: 297.0,
            size_in_y: 210.0,
            placement: at(m, 36),
        }
    });
}

#[test]
fn styled_model_with_a_version() {
    let records = "#100=MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('view',(#26),#9);
        #101=IDENTIFICATION_ROLE('version',$);#102=APPLIED_IDENTIFICATION_ASSIGNMENT('B',#101,(#100));";
    assert_maps(&styled(), records, |m| {
        MechanicalRepresentationStyledModel {
            id: None,
            name: Some("view".into()),
            description: None,
            context_of_items: at(m, 9),
            items: vec![at(m, 26)],
            version_id: Some("B".into()),
        }
    });
    let model = model(&(styled() + &records.replace("'version'", "'alias'")));
    assert_eq!(
        model
            .get(at::<StyledModel>(&model, 100))
            .unwrap()
            .version_id,
        None
    );
}

#[test]
fn the_other_styled_models() {
    assert_maps(
        &styled(),
        "#100=MECHANICAL_DESIGN_SHADED_PRESENTATION_REPRESENTATION('',(#26),#9);",
        |m| {
            let (id, name, description, version_id) = (None, None, None, None);
            MechanicalDesignShadedStyledModel {
                id,
                name,
                description,
                context_of_items: at(m, 9),
                items: vec![at(m, 26)],
                version_id,
            }
        },
    );
    let sheet = |m: &Model| {
        let (id, name, description, version_id) = (None, Some("sheet".into()), None, None);
        DraughtingModel {
            id,
            name,
            description,
            context_of_items: at(m, 9),
            items: vec![at(m, 26)],
            version_id,
        }
    };
    assert_maps(&styled(), "#100=DRAUGHTING_MODEL('sheet',(#26),#9);", sheet);
    let mut model = model(&(styled() + "#100=DRAUGHTING_MODEL('sheet',(#26),#9);"));
    assert_eq!(
        refused(&mut model, |m| m.insert(sheet(m))).rule(),
        Some("Draughting_model.UR1")
    );
}

#[test]
fn only_a_concrete_subtype_is_a_styled_model() {
    let model = model(&(styled() + "#100=REPRESENTATION('plain',(#26),#9);"));
    assert_eq!(
        model.refs::<StyledModel>().collect::<Vec<_>>(),
        [at(&model, 27)]
    );
}

#[test]
fn styled_geometry_shares_the_context() {
    let model = model(
        &(styled()
            + "#100=GEOMETRIC_REPRESENTATION_CONTEXT('','',3);#101=SHAPE_REPRESENTATION('',(#24),#100);"),
    );
    let (view, shape) = (
        at::<StyledModel>(&model, 27),
        at::<GeometricModel>(&model, 10),
    );
    assert_eq!(model.get(view).unwrap().styled_geometry(&model), [shape]);
    assert_eq!(
        model.derived(view, "styled_geometry").unwrap(),
        vec![shape.into()].into()
    );
}

#[test]
fn styled_model_replication() {
    let given = styled() + FLAT + "#37=CARTESIAN_TRANSFORMATION_OPERATOR_3D('','',$,$,$,#22,$,$);";
    let targets: [Case<GeometricMappingTarget>; 2] = [
        (36, |m| GeometricMappingTarget::AxisPlacement(at(m, 36))),
        (37, |m| {
            GeometricMappingTarget::CartesianTransformation(CartesianTransformation::of(at::<
                CartesianTransformation3d,
            >(
                m, 37
            )))
        }),
    ];
    for (number, target) in targets {
        assert_maps(
            &given,
            &format!("#100=MAPPED_ITEM('copy',#101,#{number});#101=REPRESENTATION_MAP(#24,#27);"),
            |m| StyledModelReplication {
                name: Some("copy".into()),
                replicated_model: at(m, 27),
                source: at(m, 24),
                target: target(m),
            },
        );
    }
}

#[test]
fn camera_image_displays_the_mapped_model() {
    let given = styled() + FLAT + "#37=PLANAR_BOX('',2.,1.,#36);#38=PLANAR_BOX('',4.,2.,#36);";
    assert_maps(&given, "#100=CAMERA_MODEL_D2('',#37,.T.);", |m| {
        CameraModelD2 {
            name: None,
            view_window: at(m, 37),
            view_window_clipping: true,
        }
    });
    let records = "#100=(CAMERA_IMAGE()CAMERA_IMAGE_2D_WITH_SCALE()GEOMETRIC_REPRESENTATION_ITEM()MAPPED_ITEM(#101,#38)REPRESENTATION_ITEM(''));
        #101=CAMERA_USAGE(#39,#27);";
    assert_maps(
        &(given + "#39=CAMERA_MODEL_D2('',#37,.T.);"),
        records,
        |m| CameraImage2dWithScale {
            name: None,
            is_displaying: PresentedModelSelect::StyledModel(at(m, 27)),
            source: at(m, 39),
            target: at(m, 38),
        },
    );
}

#[test]
fn a_styled_curve_has_one_assignment_with_a_curve_style() {
    assert_eq!(errors(&part("#100=STYLED_ITEM('',(#34),#20);")), [""; 0]);
    assert_eq!(
        errors(&part("#100=STYLED_ITEM('',(#31),#20);")),
        ["styled_curve.WR1"]
    );
    let two = "#100=STYLED_ITEM('',(#35,#36),#20);#35=PRESENTATION_STYLE_BY_CONTEXT((#44),#10);#36=PRESENTATION_STYLE_BY_CONTEXT((#44),#11);";
    assert_eq!(errors(&part(two)), ["styled_curve.WR1"]);

    let styled = |m: &mut Model| {
        m.insert(StyledElement {
            name: None,
            appearance: one(m, 31),
            element: at(m, 20),
            invisible: false,
        })
    };
    assert_eq!(
        refused(&mut part(""), styled).rule(),
        Some("styled_curve.WR1")
    );
}

#[test]
fn nothing_is_both_styled_and_a_replication() {
    assert_eq!(
        errors(&model(
            &(styled() + "#100=MAPPED_ITEM('',#101,#24);#101=REPRESENTATION_MAP(#24,#27);")
        )),
        [""; 0]
    );
    let both = "#100=(MAPPED_ITEM(#101,#24)REPRESENTATION_ITEM('')STYLED_ITEM((#31),#14));#101=REPRESENTATION_MAP(#24,#27);";
    let found = errors(&model(&(styled() + both)));
    // AP242 says the same as the module.
    assert_eq!(
        found,
        [
            "aa_representation_item_subtypes",
            "representation_item.ONEOF"
        ]
    );

    let arm = "#1=(REPRESENTATION_ITEM($)STYLED_ELEMENT($,$,.F.)STYLED_MODEL_REPLICATION($,$,$));";
    let found = errors(&model_in("APPEARANCE_ASSIGNMENT_ARM", arm));
    assert!(
        found
            .iter()
            .any(|rule| rule.starts_with("aa_representation_item_subtypes")),
        "{found:?}"
    );
}

#[test]
fn layer_and_relationship_of_shapes() {
    assert_maps(
        PART,
        "#100=PRESENTATION_LAYER_ASSIGNMENT('7','bodies',(#11));",
        |m| Layer {
            id: "7".into(),
            description: "bodies".into(),
            layered_elements: vec![at(m, 11)],
        },
    );
    let link = |m: &Model, other| GeometricModelRelationship {
        relation_type: None,
        description: None,
        rep_1: at(m, 10),
        rep_2: at(m, other),
    };
    assert_maps(
        &format!("{PART}{CONTEXTS}"),
        "#100=SHAPE_REPRESENTATION_RELATIONSHIP('',$,#10,#29);",
        |m| link(m, 29),
    );
    assert_eq!(
        refused(&mut part(""), |m| m.insert(link(m, 10))).rule(),
        Some("Geometric_model_relationship.WR1")
    );
}
