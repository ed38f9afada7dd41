//! Roots, components, placements and the parts list.

use steparm::assembly_profile::{Assemblies, Placement};

use super::*;
use crate::support::errors;

/// The usage #50 puts P1, in millimetres, in P2, in inches. The part's frame #60 is 10 mm along its x
/// axis. The assembly's frame #61 is 2 inches along its y axis, and turned a quarter about z.
pub(super) fn mixed_units(assembly_items: &str, placement: &str) -> Model {
    let frames = "#60=AXIS2_PLACEMENT_3D('',#62,$,$);#62=CARTESIAN_POINT('',(10.,0.,0.));
        #61=AXIS2_PLACEMENT_3D('',#63,$,#64);#63=CARTESIAN_POINT('',(0.,2.,0.));#64=DIRECTION('',(0.,3.,0.));
        #51=PRODUCT_DEFINITION_SHAPE('',$,#50);";
    file(
        &[
            product(1, 4, ",#60"),
            product(2, 7, assembly_items),
            usage(50, 2, 1),
            format!("{frames}{placement}"),
        ]
        .concat(),
    )
}

/// Each way to write that placement.
pub(super) fn forms() -> Vec<Model> {
    let related = |shapes: &str, operator: &str| {
        let link = format!(
            "(REPRESENTATION_RELATIONSHIP('','',{shapes})REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#53)SHAPE_REPRESENTATION_RELATIONSHIP())"
        );
        mixed_units(
            ",#61",
            &format!(
                "#52={link};#53={operator};#54=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#52,#51);"
            ),
        )
    };
    let frames = |items| format!("ITEM_DEFINED_TRANSFORMATION('','',{items})");
    let mapped = "#52=MAPPED_ITEM('',#53,#61);#53=REPRESENTATION_MAP(#60,#106);";
    let operator = "CARTESIAN_TRANSFORMATION_OPERATOR_3D('','',$,#64,#55,#56,$,$);
        #55=DIRECTION('',(-1.,0.,0.));#56=CARTESIAN_POINT('',(0.,1.6062992125984252,0.))";
    vec![
        related("#106,#206", &frames("#60,#61")),
        related("#206,#106", &frames("#61,#60")),
        related("#206,#106", &frames("#60,#61")),
        related("#106,#206", operator),
        mixed_units(",#52", mapped),
        mixed_units(
            ",#52",
            &format!(
                "{mapped}#54=SHAPE_REPRESENTATION('',(#52),#204);#55=SHAPE_DEFINITION_REPRESENTATION(#51,#54);"
            ),
        ),
    ]
}

#[track_caller]
pub(super) fn assert_near(found: Option<Placement>, expected: [[f64; 4]; 3]) {
    let rows = found.unwrap().rows();
    let cells = std::iter::zip(rows.as_flattened(), expected.as_flattened());
    assert!(
        cells.into_iter().all(|(a, b)| (a - b).abs() < 1e-9),
        "{rows:?} is not {expected:?}"
    );
}

#[test]
fn every_form_of_a_placement_comes_to_the_same() {
    for model in forms() {
        let component = model.component(model.resolve("#50").unwrap()).unwrap();
        assert_near(
            component.placement,
            [
                [0., -1., 0., 0.],
                [1., 0., 0., 50.8 - 10.],
                [0., 0., 1., 0.],
            ],
        );
    }
}

#[test]
fn mapped_items_go_to_the_usages_in_file_order() {
    let items = "#52=MAPPED_ITEM('',#54,#61);#53=MAPPED_ITEM('',#54,#205);#54=REPRESENTATION_MAP(#105,#106);";
    let model = mixed_units(",#53,#52", &(usage(55, 2, 1) + &usage(56, 2, 1) + items));
    assert_eq!(
        outline(&model),
        [
            "P2 0 0 0",
            "#50 U50 0 50.8 0",
            "#55 U55 0 0 0",
            "#56 U56 nowhere"
        ]
    );
}

#[test]
fn the_sample_has_its_tree_and_its_parts() {
    let model = open("samples/trolley.stp");
    let expected = [
        "Trolley 0 0 0",
        "#20 deck 0 0 35",
        "#21 front 160 50 30",
        "#21/#23 axle 160 -5 30",
        "#21/#24 left 160 105 30",
        "#21/#25 right 160 -5 30",
        "#22 rear 40 50 30",
        "#22/#23 axle 40 -5 30",
        "#22/#24 left 40 105 30",
        "#22/#25 right 40 -5 30",
    ];
    assert_eq!(outline(&model), expected);
    assert_eq!(parts_list(&model.tree()), ["1 DK-10", "2 AX-21", "4 WH-22"]);
    assert_eq!(model.tree().occurrences_to(1).count(), 4);

    let at = |text| model.resolve(text).unwrap();
    let names = |found: Vec<steparm::assembly_profile::Component>| {
        found
            .into_iter()
            .map(|found| found.name)
            .collect::<Vec<_>>()
    };
    assert_eq!(
        model
            .roots()
            .iter()
            .map(|root| root.any())
            .collect::<Vec<_>>(),
        [at("#7")]
    );
    for trolley in ["#5", "#6", "#7"] {
        assert_eq!(
            names(model.components(at(trolley))),
            ["deck", "front", "rear"]
        );
    }
    assert_eq!(names(model.parents(at("#17"))), ["left", "right"]);
    assert_eq!(names(model.parents(at("#5"))), [""; 0]);
}

#[test]
fn a_material_is_no_root() {
    let stock = "#50=MAKE_FROM_USAGE_OPTION('','make from','',#102,#202,1,'',#5);";
    assert_eq!(
        outline(&file(&(part(1) + &product(2, 4, "") + stock))),
        ["P1 0 0 0"]
    );
}

#[test]
fn quantities_multiply_and_a_promise_counts_for_nothing() {
    let usages = "#50=(ASSEMBLY_COMPONENT_USAGE($)NEXT_ASSEMBLY_USAGE_OCCURRENCE()PRODUCT_DEFINITION_RELATIONSHIP('','','',#302,#202)PRODUCT_DEFINITION_USAGE()QUANTIFIED_ASSEMBLY_COMPONENT_USAGE(#51));
        #51=MEASURE_WITH_UNIT(COUNT_MEASURE(3.),#4);#52=QUANTIFIED_ASSEMBLY_COMPONENT_USAGE('','','',#202,#102,$,#53);
        #53=MEASURE_WITH_UNIT(LENGTH_MEASURE(2.5),#4);#54=PROMISSORY_USAGE_OCCURRENCE('','','',#302,#102,$);";
    let model = file(
        &[
            part(1),
            product(2, 4, ""),
            product(3, 4, ""),
            usages.to_owned(),
        ]
        .concat(),
    );
    assert_eq!(parts_list(&model.tree()), ["7.5 P1"]);
}

#[test]
fn a_cycle_is_an_error_and_ends_the_walk() {
    let parts = [
        part(1),
        product(2, 4, ""),
        product(3, 4, ""),
        usage(50, 2, 3),
        usage(51, 3, 1),
    ]
    .concat();
    assert!(!errors(&file(&parts)).contains(&"cyclic_usages.WR1".to_owned()));
    for closing in [usage(52, 3, 2), usage(52, 1, 1), usage(52, 3, 3)] {
        let model = file(&format!("{parts}{closing}"));
        assert!(
            errors(&model).contains(&"cyclic_usages.WR1".to_owned()),
            "{closing}"
        );
        assert_eq!(
            outline(&model),
            ["P2 0 0 0", "#50 U50 nowhere", "#50/#51 U51 nowhere"]
        );
        assert!(
            model.tree().warnings()[0]
                .to_string()
                .starts_with("#52 is left out")
        );
    }
}

#[test]
fn a_vast_tree_is_counted_and_not_listed() {
    let model = levels(40, 2);
    let tree = model.tree();
    assert_eq!(parts_list(&tree), ["1099511627776 P1"]);
    assert!(tree.exceeds(1 << 40, None) && !tree.exceeds(1 << 41, None));
    assert!(tree.exceeds(14, Some(3)) && !tree.exceeds(15, Some(3)));
    assert_eq!(tree.occurrences().nth(41).unwrap().depth(), 40);
    assert_eq!(
        parts_list(&levels(41, 3).tree()),
        [format!("{} P1", 3u128.pow(41))]
    );
}

#[test]
fn a_deep_tree_needs_no_stack() {
    let walk = || {
        let model = levels(3000, 1);
        let tree = model.tree();
        let mut looks = steparm::styling_profile::OccurrenceLooks::new();
        assert!(looks.of(&tree.roots().next().unwrap()).visible);
        assert_eq!(tree.occurrences().last().unwrap().path().len(), 3000);
        assert_eq!(parts_list(&tree), ["1 P1"]);
    };
    // The registry is built on this thread's stack.
    file("");
    std::thread::Builder::new()
        .stack_size(128 << 10)
        .spawn(walk)
        .unwrap()
        .join()
        .unwrap();
}

#[test]
fn a_further_view_of_a_part_is_no_further_part() {
    let views =
        "#20=PRODUCT_DEFINITION('early',$,#101,#3);#900=PRODUCT_DEFINITION('late',$,#101,#3);";
    for rest in [String::new(), product(2, 4, "") + &usage(30, 2, 1)] {
        assert_eq!(
            parts_list(&file(&(part(1) + views + &rest)).tree()),
            ["1 P1"]
        );
    }
}
