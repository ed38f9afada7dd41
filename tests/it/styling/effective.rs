//! Which style decides how an item looks, and which product the item belongs to.

use steparm::product_identification::Product;
use steparm::styling_profile::Styling;
use steparm::{Model, Severity};

use super::{PART, looks, part};
use crate::support::*;

fn from(model: &Model, item: &str) -> String {
    model
        .appearance(model.resolve(item).unwrap())
        .unwrap()
        .from
        .to_string()
}

fn warnings(model: &Model, rule: &str) -> usize {
    findings(model, Severity::Warning)
        .iter()
        .filter(|found| *found == rule)
        .count()
}

#[test]
fn the_nearest_style_wins_whatever_the_order() {
    let styles = [
        "#100=STYLED_ITEM('',(#31),#13);",
        "#101=STYLED_ITEM('',(#32),#12);",
        "#102=STYLED_ITEM('',(#33),#11);",
        "#103=STYLED_ITEM('',(#31),#10);",
    ];
    assert_eq!(
        looks(&part(&styles.concat())),
        ["#11 #0000ff", "#13 #ff0000", "#14 #00ff00"]
    );
    for first in 0..4 {
        assert_eq!(
            from(&part(&styles[first..].concat()), "#13"),
            format!("#10{first}")
        );
    }
    assert_eq!(looks(&part("")), [""; 0]);
}

#[test]
fn an_override_beats_what_it_overrides() {
    let chain = part(
        "#100=OVER_RIDING_STYLED_ITEM('',(#33),#13,#101);#101=OVER_RIDING_STYLED_ITEM('',(#32),#13,#102);#102=STYLED_ITEM('',(#31),#13);",
    );
    assert_eq!(looks(&chain), ["#13 #0000ff"]);
    assert_eq!(warnings(&chain, "conflicting_styles.WR1"), 0);
    assert_eq!(
        from(
            &part(
                "#100=OVER_RIDING_STYLED_ITEM('',(#32),#11,#101);#101=STYLED_ITEM('',(#31),#13);"
            ),
            "#13"
        ),
        "#100"
    );
}

#[test]
fn a_style_acts_only_on_its_own_kind_of_geometry() {
    assert_eq!(
        looks(&part("#100=STYLED_ITEM('',(#31),#10);")),
        ["#11 #ff0000", "#13 #ff0000", "#14 #ff0000"]
    );
    assert_eq!(
        looks(&part("#100=STYLED_ITEM('',(#34),#10);")),
        ["#18 #ffff00", "#20 #ffff00"]
    );
    assert_eq!(
        from(
            &part("#100=STYLED_ITEM('',(#31),#11);#101=STYLED_ITEM('',(#34),#13);"),
            "#13"
        ),
        "#100"
    );
}

#[test]
fn a_style_for_one_context_is_listed_with_it() {
    let model = part(
        "#100=STYLED_ITEM('',(#31),#13);#101=STYLED_ITEM('',(#102),#11);#102=PRESENTATION_STYLE_BY_CONTEXT((#42),#10);",
    );
    assert_eq!(
        looks(&model),
        ["#11 #00ff00 in #10", "#13 #ff0000", "#14 #00ff00 in #10"]
    );
    assert_eq!(model.appearance(model.resolve("#14").unwrap()), None);
}

#[test]
fn a_style_on_a_placement_holds_there_only() {
    let model = part(
        "#100=STYLED_ITEM('',(#31),#13);#101=REPRESENTATION_MAP(#24,#10);#102=MAPPED_ITEM('',#101,#24);#103=STYLED_ITEM('',(#32),#102);",
    );
    assert_eq!(
        looks(&model),
        [
            "#11 #00ff00 in #102",
            "#13 #ff0000",
            "#13 #00ff00 in #102",
            "#14 #00ff00 in #102"
        ]
    );
}

#[test]
fn what_hides_an_item() {
    let styles = "#100=STYLED_ITEM('',(#31),#11);#101=STYLED_ITEM('',(#32),#13);#102=DRAUGHTING_MODEL('',(#101),#9);";
    let hidden = |records: &str| {
        let looks = looks(&part(&format!("{styles}{records}")))
            .into_iter()
            .filter(|look| look.ends_with("hidden"));
        looks.map(|look| look[..3].to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(hidden("#110=INVISIBILITY((#100));"), ["#11", "#14"]);
    assert_eq!(hidden("#110=INVISIBILITY((#102));"), ["#13"]);
    assert_eq!(hidden("#110=INVISIBILITY((#10));"), ["#11", "#13", "#14"]);
    assert_eq!(
        hidden(
            "#110=INVISIBILITY((#111));#111=STYLED_ITEM('',(#112),#14);#112=PRESENTATION_STYLE_ASSIGNMENT((NULL_STYLE(.NULL.)));"
        ),
        ["#14"]
    );
}

#[test]
fn a_cycle_of_overrides_ends_with_a_finding() {
    let model = part(
        "#100=OVER_RIDING_STYLED_ITEM('',(#31),#13,#101);#101=OVER_RIDING_STYLED_ITEM('',(#32),#13,#100);",
    );
    assert_eq!(looks(&model), ["#13 #00ff00"]);
    assert_eq!(warnings(&model, "cyclic_overrides.WR1"), 2);
    assert_eq!(
        warnings(
            &part("#100=OVER_RIDING_STYLED_ITEM('',(#31),#13,#100);"),
            "cyclic_overrides.WR1"
        ),
        1
    );
    assert_eq!(
        warnings(
            &part(
                "#100=OVER_RIDING_STYLED_ITEM('',(#31),#13,#101);#101=STYLED_ITEM('',(#32),#11);"
            ),
            "cyclic_overrides.WR1"
        ),
        0
    );
}

#[test]
fn a_cycle_of_mapped_items_ends_with_a_finding() {
    let records = "#100=STYLED_ITEM('',(#31),#13);#101=SHAPE_REPRESENTATION('',(#102),#9);
        #102=MAPPED_ITEM('',#103,#24);#103=REPRESENTATION_MAP(#24,#10);#104=MAPPED_ITEM('',#105,#24);#105=REPRESENTATION_MAP(#24,#101);";
    assert_eq!(warnings(&part(records), "cyclic_mapped_items.WR1"), 0);
    let model = model(&(PART.replace("(#11,#20,#24)", "(#11,#104)") + records));
    assert_eq!(warnings(&model, "cyclic_mapped_items.WR1"), 2);
    assert_eq!(looks(&model), ["#13 #ff0000"]);
    assert_eq!(model.faces(at::<Product>(&model, 4)).len(), 2);
}

#[test]
fn a_cycle_in_the_topology_ends() {
    let model = model(
        &(PART.replace("(#13,#14)", "(#13,#101)")
            + "#100=STYLED_ITEM('',(#31),#11);#101=ORIENTED_CLOSED_SHELL('',*,#12,.T.);"),
    );
    assert_eq!(looks(&model), ["#11 #ff0000", "#13 #ff0000"]);
}

/// A second product #104 whose representation #108 has no geometry.
const ASSEMBLY: &str = "#104=PRODUCT('A','',$,(#2));#105=PRODUCT_DEFINITION_FORMATION('',$,#104);#106=PRODUCT_DEFINITION('',$,#105,#3);
    #107=PRODUCT_DEFINITION_SHAPE('',$,#106);#108=SHAPE_REPRESENTATION('',(#24),#9);#109=SHAPE_DEFINITION_REPRESENTATION(#107,#108);";

#[test]
fn a_product_reaches_its_shape_through_plain_relationships() {
    for ends in ["#108,#10", "#10,#108"] {
        let loose = PART.replace("#8=SHAPE_DEFINITION_REPRESENTATION(#7,#10);", "");
        let model = model(&format!(
            "{loose}{ASSEMBLY}#110=SHAPE_REPRESENTATION_RELATIONSHIP('','',{ends});#111=STYLED_ITEM('',(#31),#108);"
        ));
        let product = at::<Product>(&model, 104);
        assert_eq!(model.solids(product), [at(&model, 11)]);
        assert_eq!(model.faces(product), [at(&model, 13), at(&model, 14)]);
        for item in ["#11", "#14", "#18", "#20"] {
            assert_eq!(
                model.product_of(model.resolve(item).unwrap()),
                Some(product)
            );
        }
        assert_eq!(looks(&model).len(), 3);
        assert!(
            model
                .appearances()
                .iter()
                .all(|look| look.product == Some(product))
        );
    }
}

#[test]
fn an_assembly_does_not_own_the_solids_of_its_parts() {
    let related = "#110=(REPRESENTATION_RELATIONSHIP('','',#10,#108)REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#111)SHAPE_REPRESENTATION_RELATIONSHIP());
        #111=ITEM_DEFINED_TRANSFORMATION('','',#24,#24);";
    let mapped = ASSEMBLY.replace("(#24)", "(#110)")
        + "#110=MAPPED_ITEM('',#111,#24);#111=REPRESENTATION_MAP(#24,#10);";
    for model in [part(&format!("{ASSEMBLY}{related}")), part(&mapped)] {
        assert_eq!(model.solids(at(&model, 104)), []);
        assert_eq!(model.solids(at(&model, 4)), [at(&model, 11)]);
        assert_eq!(
            model.product_of(model.resolve("#13").unwrap()),
            Some(at(&model, 4))
        );
    }
}
