//! Usages (1041, 1026, 1055), their shapes (1032, 1033, 1403) and their placements (1027).

use super::{BRACKET, NONE, some};
use crate::support::*;
use steparm::Model;
use steparm::assembly_structure::*;
use steparm::contextual_shape_positioning::*;
use steparm::elemental_geometric_shape::{
    CartesianTransformation, CartesianTransformation3d, GeometricModel,
};
use steparm::external_model::ExternalGeometricModel;
use steparm::geometric_model_relationship::DefinitionalRepresentationRelationship;
use steparm::part_definition_relationship::MakeFromRelationship;
use steparm::part_view_definition::PartViewDefinition;
use steparm::shape_property_assignment::*;

/// Two more views, `#41` and `#42`; `#6` uses the first by `#43`, and that the second by `#44`.
const TREE: &str = "
    #41=PRODUCT_DEFINITION('middle','',#4,#5);
    #42=PRODUCT_DEFINITION('leaf','',#4,#5);
    #43=NEXT_ASSEMBLY_USAGE_OCCURRENCE('1','','',#6,#41,$);
    #44=NEXT_ASSEMBLY_USAGE_OCCURRENCE('2','','',#41,#42,$);";

/// Four pieces, as `#48`.
const FOUR: &str = "
    #46=DIMENSIONAL_EXPONENTS(0.,0.,0.,0.,0.,0.,0.);
    #47=CONTEXT_DEPENDENT_UNIT(#46,'pieces');
    #48=MEASURE_WITH_UNIT(COUNT_MEASURE(4.),#47);";

/// Two shapes, `#55` with the frame `#52` and `#58` with `#56`; and the shapes `#59` of `#6`, `#60` of `#43`.
const SHAPES: &str = "
    #51=CARTESIAN_POINT('',(0.,0.,0.));
    #52=AXIS2_PLACEMENT_3D('',#51,$,$);
    #54=GEOMETRIC_REPRESENTATION_CONTEXT('part','3D',3);
    #55=SHAPE_REPRESENTATION('part',(#52),#54);
    #56=AXIS2_PLACEMENT_3D('there',#51,$,$);
    #57=GEOMETRIC_REPRESENTATION_CONTEXT('top','3D',3);
    #58=SHAPE_REPRESENTATION('top',(#56),#57);
    #59=PRODUCT_DEFINITION_SHAPE('','',#6);
    #60=PRODUCT_DEFINITION_SHAPE('','',#43);";

/// A transformation by two frames, `#61`, and one by a matrix, `#62`.
const MOVES: &str = "
    #61=ITEM_DEFINED_TRANSFORMATION('','',#52,#56);
    #62=CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',$,$,#51,$,$);";

fn given(more: &str) -> String {
    [BRACKET, TREE, FOUR, SHAPES, MOVES, more].concat()
}

fn usage(model: &Model) -> NextAssemblyUsage {
    NextAssemblyUsage {
        id: some("3"),
        relation_type: some("left"),
        description: some("a pin"),
        relating_view: at(model, 6),
        related_view: at(model, 42),
        quantity: None,
        location_indicator: some("R1"),
    }
}

#[test]
fn usages() {
    let next = "#100=NEXT_ASSEMBLY_USAGE_OCCURRENCE('3','left','a pin',#6,#42,'R1');";
    assert_maps(&given(""), next, usage);
    assert_maps(
        &given(""),
        "#100=PRODUCT_DEFINITION_USAGE('3','uses',$,#6,#42);",
        |m| ViewDefinitionUsage {
            id: some("3"),
            relation_type: some("uses"),
            description: None,
            relating_view: at(m, 6),
            related_view: at(m, 42),
        },
    );
    assert_maps(
        &given(""),
        "#100=PROMISSORY_USAGE_OCCURRENCE('3','',$,#6,#42,$);",
        |m| PromissoryUsage {
            id: some("3"),
            relation_type: None,
            description: None,
            relating_view: at(m, 6),
            related_view: at(m, 42),
            quantity: None,
            location_indicator: None,
        },
    );
}

#[test]
fn a_quantity_adds_a_subtype_and_clearing_it_takes_that_off() {
    let counted = "#100=(ASSEMBLY_COMPONENT_USAGE('R1') NEXT_ASSEMBLY_USAGE_OCCURRENCE()
        PRODUCT_DEFINITION_RELATIONSHIP('3','left','a pin',#6,#42) PRODUCT_DEFINITION_USAGE()
        QUANTIFIED_ASSEMBLY_COMPONENT_USAGE(#48));";
    assert_maps(&given(""), counted, |m| NextAssemblyUsage {
        quantity: Some(at(m, 48)),
        ..usage(m)
    });

    let mut model = model(&given(counted));
    model
        .update(at::<NextAssemblyUsage>(&model, 100), |it| {
            it.quantity = None
        })
        .unwrap();
    assert_records(
        &model,
        &given("#100=NEXT_ASSEMBLY_USAGE_OCCURRENCE('3','left','a pin',#6,#42,'R1');"),
    );

    let none = self::model(&given(counted).replace("(4.)", "(0.)"));
    assert_eq!(errors(&none), ["Assembly_component_relationship.WR1"]);
}

#[test]
fn a_component_two_levels_down() {
    let higher = |ends: &str| format!("#100=SPECIFIED_HIGHER_USAGE_OCCURRENCE('3','',$,{ends});");
    assert_maps(&given(""), &higher("#6,#42,$,#43,#44"), |m| {
        ComponentUpperLevelIdentification {
            id: some("3"),
            relation_type: None,
            description: None,
            relating_view: at(m, 6),
            related_view: at(m, 42),
            quantity: None,
            location_indicator: None,
            upper_assembly_relationship: at(m, 43),
            sub_assembly_relationship: at(m, 44),
        }
    });
    let promised = "#45=PROMISSORY_USAGE_OCCURRENCE('4','',$,#6,#41,$);";
    for (ends, rules) in [
        ("#6,#42,$,#43,#44", &[][..]),
        ("#6,#42,$,#100,#44", &["WR1"]),
        ("#41,#42,$,#43,#44", &["WR2"]),
        ("#6,#41,$,#43,#44", &["WR3"]),
        ("#41,#41,$,#44,#43", &["WR4"]),
        ("#6,#42,$,#45,#44", &["WR5"]),
    ] {
        let found = errors(&model(&given(&[promised, &higher(ends)].concat())));
        let found = found
            .iter()
            .filter_map(|it| it.strip_prefix("Component_upper_level_identification."));
        assert_eq!(Vec::from_iter(found), rules, "{ends}");
    }
}

#[test]
fn a_part_is_made_from_another() {
    let given = given("#49=PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(#3));");
    let made = "#100=MAKE_FROM_USAGE_OPTION('m','make from',$,#6,#42,2,'',#48);";
    assert_maps(&given, made, |m| MakeFromRelationship {
        id: some("m"),
        relation_type: some("make from"),
        description: None,
        relating_view: at(m, 6),
        related_view: at(m, 42),
        quantity: Some(at(m, 48)),
        priority: Some(2),
    });
    let wrong = [&given, made]
        .concat()
        .replace("#6,#42,2", "#6,#6,2")
        .replace("(4.)", "(-1.)");
    let found = errors(&model(&wrong));
    let found = found
        .iter()
        .filter_map(|it| it.strip_prefix("Make_from_relationship."));
    assert_eq!(Vec::from_iter(found), ["WR1", "WR2"]);
}

#[test]
fn only_a_part_definition_of_a_part_is_a_part_view() {
    let part = [
        BRACKET,
        "#7=PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(#3));",
    ]
    .concat();
    let count = |records: &str| model(records).refs::<PartViewDefinition>().count();
    assert_eq!(count(&part), 1);
    assert_eq!(count(BRACKET), 0);
    assert_eq!(count(&part.replace("part definition", "analysis")), 0);
}

#[test]
fn shapes_and_their_parts() {
    let given = given("#63=SHAPE_ASPECT('a',$,#59,.T.); #64=SHAPE_ASPECT('b',$,#59,.U.);");
    assert_maps(
        &given,
        "#100=PRODUCT_DEFINITION_SHAPE('','cast',#42); #101=ID_ATTRIBUTE('S1',#100);",
        |m| ItemShape {
            id: some("S1"),
            description: some("cast"),
            described_element: ShapeableItem::ProductViewDefinition(at(m, 42)),
        },
    );
    assert_maps(&given, "#100=PRODUCT_DEFINITION_SHAPE('',$,#44);", |m| {
        ContextualItemShape {
            id: None,
            description: None,
            described_element: at(m, 44),
        }
    });
    assert_maps(&given, "#100=CHARACTERIZED_OBJECT('room','cold');", |_| {
        CharacterizableObject {
            name: "room".into(),
            description: some("cold"),
        }
    });
    assert_maps(
        &given,
        "#100=SHAPE_ASPECT('hole','deep',#59,.F.); #101=ID_ATTRIBUTE('H1',#100);",
        |m| ShapeElement {
            id: some("H1"),
            element_name: "hole".into(),
            description: some("deep"),
            containing_shape: at(m, 59),
        },
    );
    assert_maps(
        &given,
        "#100=SHAPE_ASPECT_RELATIONSHIP('next to','close',#63,#64);",
        |m| ShapeElementRelationship {
            relation_type: "next to".into(),
            description: some("close"),
            relating: at(m, 63),
            related: at(m, 64),
        },
    );
    let model = model(&given);
    let shaped = model.derived(at::<ContextualItemShape>(&model, 60), "shaped_product");
    assert_eq!(shaped.unwrap().as_reference().unwrap().to_string(), "#41");
}

#[test]
fn geometry_describes_a_shape_or_a_part_of_one() {
    let given =
        given("#63=SHAPE_ASPECT('a',$,#59,.T.); #64=SHAPE_ASPECT_RELATIONSHIP('r',$,#63,#63);");
    type Subject = fn(&Model) -> ShapeSelect;
    let subjects: [(_, Subject); 3] = [
        (59, |m| ShapeSelect::ItemShape(at(m, 59))),
        (63, |m| ShapeSelect::ShapeElement(at(m, 63))),
        (64, |m| ShapeSelect::ShapeElementRelationship(at(m, 64))),
    ];
    for (number, subject) in subjects {
        let records = format!(
            "#100=SHAPE_DEFINITION_REPRESENTATION(#{number},#55);
             #101=NAME_ATTRIBUTE('detail',#100); #102=DESCRIPTION_ATTRIBUTE('exact',#100);"
        );
        assert_maps(&given, &records, |m| ShapeDescriptionAssociation {
            represented_characteristic: subject(m),
            representation: ShapeModel::GeometricModel(at(m, 55)),
            role: some("detail"),
            description: some("exact"),
        });
    }
}

#[test]
fn a_shape_dependent_property_is_on_its_representation() {
    let value = given("#100=REPRESENTATION('centroid',(#51),#54);");
    let link = "#101=PROPERTY_DEFINITION('shape dependent property',$,#59);
                #102=PROPERTY_DEFINITION_REPRESENTATION(#101,#100);";
    let mut model = model(&value);
    let property = ShapeDependentPropertyRepresentation {
        characteristic_type: "centroid".into(),
        description: None,
        described_element: ShapeDependentSelect::ItemShape(at(&model, 59)),
        property_representation: at(&model, 100),
    };
    let inserted = model.insert(property.clone()).unwrap();
    assert_records(&model, &[&value, link].concat());
    assert_eq!(model.get(inserted).unwrap(), property);
    model.remove(inserted).unwrap();
    assert_records(&model, &value);
}

#[test]
fn a_shape_in_another_file() {
    let given = given(
        "#63=DOCUMENT_TYPE('geometry'); #64=DOCUMENT_FILE('pin.stp','',$,#63,'',$);
         #65=DOCUMENT_REPRESENTATION_TYPE('digital',#64);
         #66=GEOMETRIC_REPRESENTATION_CONTEXT('pin','external',3); #67=SHAPE_REPRESENTATION('',(#52),#66);",
    );
    let records = "#100=SHAPE_REPRESENTATION('pin',(#52),#66);
        #101=PROPERTY_DEFINITION('external definition',$,#64);
        #102=PROPERTY_DEFINITION_REPRESENTATION(#101,#100);";
    assert_maps(&given, records, |m| ExternalGeometricModel {
        id: None,
        name: some("pin"),
        description: None,
        context_of_items: at(m, 66),
        items: vec![at(m, 52)],
        version_id: None,
        model_extent: None,
        external_file: at(m, 64),
    });
    let flat = [&given, records]
        .concat()
        .replace("'external',3", "'external',2");
    assert!(errors(&model(&flat)).contains(&"External_geometric_model.WR1".into()));
}

fn placing(ends: &str, transformation: u64, definitional: &str) -> String {
    format!(
        "#100=({definitional} REPRESENTATION_RELATIONSHIP('',$,{ends})
         REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#{transformation}) SHAPE_REPRESENTATION_RELATIONSHIP());"
    )
}

#[test]
fn a_relationship_places_a_shape() {
    let matrix = |m: &Model| CartesianTransformation::of(at::<CartesianTransformation3d>(m, 62));
    macro_rules! assert_places {
        ($entity:ident, $records:expr, $transformation:expr) => {
            assert_maps(&given(""), &$records, |m| $entity {
                relation_type: None,
                description: None,
                rep_1: at(m, 55),
                rep_2: at(m, 58),
                transformation: $transformation(m),
            })
        };
    }
    let composed = "DEFINITIONAL_REPRESENTATION_RELATIONSHIP()";
    assert_places!(
        GeometricRelationshipWithPlacementTransformation,
        placing("#55,#58", 61, ""),
        |m| at(m, 61)
    );
    assert_places!(
        GeometricRelationshipWithOperatorTransformation,
        placing("#55,#58", 62, ""),
        matrix
    );
    assert_places!(
        GeometricCompositionWithPlacementTransformation,
        placing("#55,#58", 61, composed),
        |m| at(m, 61)
    );
    assert_places!(
        GeometricCompositionWithOperatorTransformation,
        placing("#55,#58", 62, composed),
        matrix
    );

    let placed = given(&placing("#55,#58", 61, "").replace("#100", "#63"));
    assert_maps(
        &placed,
        "#100=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#63,#60);",
        |m| ContextualShapeRepresentation {
            contextual_shape: at(m, 60),
            representing_relationship: at(m, 63),
        },
    );
    assert_eq!(errors(&model(&placed)), NONE);
}

#[test]
fn the_two_shapes_are_in_different_spaces_of_one_dimension() {
    let has = |records: String, rule: &str| errors(&model(&records)).contains(&rule.into());
    let (frames, matrix) = (
        given(&placing("#55,#58", 61, "")),
        given(&placing("#55,#58", 62, "")),
    );
    let shared = frames.replace("(#56),#57", "(#56),#54");
    assert!(has(
        shared,
        "Geometric_model_relationship_with_transformation.WR1"
    ));
    let flat = |records: &str| records.replace("'top','3D',3", "'top','2D',2");
    assert!(has(
        flat(&frames),
        "Geometric_relationship_with_placement_transformation.WR1"
    ));
    assert!(has(
        flat(&matrix),
        "Geometric_relationship_with_operator_transformation.WR1"
    ));
}

#[test]
fn no_representation_is_a_part_of_itself() {
    let link = |m: &Model, part, whole| DefinitionalRepresentationRelationship {
        relation_type: None,
        description: None,
        rep_1: at(m, part),
        rep_2: at(m, whole),
    };
    let records = "#100=DEFINITIONAL_REPRESENTATION_RELATIONSHIP('',$,#55,#58);";
    assert_maps(&given(""), records, |m| link(m, 55, 58));
    let error = refused(&mut model(&given(records)), |m| m.insert(link(m, 58, 55)));
    assert_eq!(
        error.rule(),
        Some("Definitional_representation_relationship.WR1")
    );
}

#[test]
fn a_copy_places_a_shape() {
    let template = |m: &Model| TemplateDefinitionSelect::of(at::<GeometricModel>(m, 55));
    let copy =
        |target| format!("#99=REPRESENTATION_MAP(#52,#55); #100=MAPPED_ITEM('',#99,#{target});");
    assert_maps(&given(""), &copy(56), |m| GeometricPlacement {
        name: None,
        source: at(m, 52),
        template_definition: template(m),
        target: at(m, 56),
    });
    assert_maps(&given(""), &copy(62), |m| GeometricOperatorTransformation {
        name: None,
        source: at(m, 52),
        template_definition: template(m),
        target: CartesianTransformation::of(at::<CartesianTransformation3d>(m, 62)),
    });

    let copied = copy(56).replace("#100", "#63");
    let alone = "#100=SHAPE_REPRESENTATION('',(#63),#57);";
    assert_maps(&given(&copied), alone, |m| GeometricPlacementModel {
        id: None,
        name: None,
        description: None,
        context_of_items: at(m, 57),
        items: vec![at(m, 63)],
        version_id: None,
        model_extent: None,
    });
    let given = given(&[copied, alone.replace("#100", "#64")].concat());
    assert_maps(
        &given,
        "#100=SHAPE_DEFINITION_REPRESENTATION(#60,#64);",
        |m| ShapePlacementAssociation {
            represented_characteristic: at(m, 60),
            representation: at(m, 64),
            role: None,
            description: None,
        },
    );
}
