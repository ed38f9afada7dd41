//! Products (1017), their versions (1018) and views (1019), and parts (1022).

use super::{BRACKET, NONE, some};
use crate::support::*;
use steparm::Model;
use steparm::part_and_version_identification::*;
use steparm::product_view_definition::*;

#[test]
fn a_product_in_a_new_file_gets_a_context() {
    assert_maps(
        "",
        "#1=APPLICATION_CONTEXT('product data management');
         #2=PRODUCT_CONTEXT('',#1,'mechanical');
         #100=PRODUCT('BR-100','Bracket','of steel',(#2));",
        |_| Product {
            description: some("of steel"),
            ..Product::new("BR-100", "Bracket")
        },
    );
}

#[test]
fn a_product_takes_the_context_that_the_file_has() {
    let nameless = |_: &Model| Product {
        id: "N-1".into(),
        name: None,
        description: None,
    };
    assert_maps(BRACKET, "#100=PRODUCT('N-1','',$,(#2));", nameless);
    assert_maps_in(AP203, BRACKET, "#100=PRODUCT('N-1','','',(#2));", nameless);
}

#[test]
fn product_version() {
    assert_maps(
        BRACKET,
        "#100=PRODUCT_DEFINITION_FORMATION('B','thicker',#3);",
        |m| ProductVersion {
            description: some("thicker"),
            ..ProductVersion::new(at(m, 3), "B")
        },
    );
}

#[test]
fn product_view_definition() {
    assert_maps(
        &[BRACKET, "#7=PRODUCT_DEFINITION_CONTEXT('',#1,'support'); #8=PRODUCT_DEFINITION('spare','',#4,#7);"]
            .concat(),
        "#100=PRODUCT_DEFINITION('flat','Flat pattern',#4,#5);
         #101=NAME_ATTRIBUTE('before bending',#100);
         #102=PRODUCT_DEFINITION_CONTEXT_ROLE('additional context',$);
         #103=PRODUCT_DEFINITION_CONTEXT_ASSOCIATION(#100,#7,#102);",
        |m| ProductViewDefinition {
            id: some("flat"),
            name: some("Flat pattern"),
            additional_characterization: some("before bending"),
            initial_context: at(m, 5),
            additional_contexts: vec![at(m, 7)],
            defined_version: at(m, 4),
        },
    );
}

#[test]
fn view_definition_context() {
    let context = ViewDefinitionContext {
        description: some("sheet metal"),
        ..ViewDefinitionContext::new("process planning", "manufacturing")
    };
    let records = format!(
        "{BRACKET}
         #101=APPLICATION_CONTEXT('process planning');
         #102=DESCRIPTION_ATTRIBUTE('sheet metal',#101);
         #100=PRODUCT_DEFINITION_CONTEXT('',#101,'manufacturing');
         #103=PRODUCT_DEFINITION('flat',$,#4,#100);"
    );
    let read = model(&records);
    assert_eq!(
        read.get(at::<ViewDefinitionContext>(&read, 100)).unwrap(),
        context
    );

    let mut written = model(BRACKET);
    written.add_view(at(&written, 4), "flat", context).unwrap();
    assert_records(&written, &records);
}

#[test]
fn only_a_context_that_a_view_uses_is_an_object() {
    let model = model(&format!(
        "{BRACKET}
         #7=PRODUCT_DEFINITION_CONTEXT('unused',#1,'design');
         #8=PRODUCT_DEFINITION_CONTEXT('additional',#1,'design');
         #9=PRODUCT_DEFINITION_CONTEXT('in another role',#1,'design');
         #10=PRODUCT_DEFINITION_CONTEXT_ROLE('additional context',$);
         #11=PRODUCT_DEFINITION_CONTEXT_ROLE('part definition type',$);
         #12=PRODUCT_DEFINITION_CONTEXT_ASSOCIATION(#6,#8,#10);
         #13=PRODUCT_DEFINITION_CONTEXT_ASSOCIATION(#6,#9,#11);"
    ));
    let contexts: Vec<_> = model
        .refs::<ViewDefinitionContext>()
        .map(|c| c.to_string())
        .collect();
    assert_eq!(contexts, ["#5", "#8"]);
    let view = model.get(at::<ProductViewDefinition>(&model, 6)).unwrap();
    assert_eq!(view.additional_contexts, [at(&model, 8)]);
}

#[test]
fn the_rules_of_views_in_an_arm_file() {
    let check = |views| {
        let given = "#1=PRODUCT('P',$,$); #2=PRODUCT_VERSION('A',$,#1);
                     #3=VIEW_DEFINITION_CONTEXT('mechanical','design',$);";
        errors(&model_in(AP239_ARM, &[given, views].concat()))
    };
    assert_eq!(check("#4=PRODUCT_VIEW_DEFINITION('v',$,$,#3,(),#2);"), NONE);
    assert_eq!(
        check("#4=PRODUCT_VIEW_DEFINITION('v',$,$,#3,(#3),#2);"),
        ["Product_view_definition.WR1"]
    );
    assert_eq!(
        check("#4=PRODUCT_VIEW_DEFINITION($,$,$,#3,(),#2);"),
        ["Product_view_definition.WR2"]
    );
    assert_eq!(check(""), ["View_definition_context.WR1"]);
}

#[test]
fn the_rules_of_views_refuse_edits() {
    let mut model = model(BRACKET);
    let view = at::<ProductViewDefinition>(&model, 6);
    let error = refused(&mut model, |m| {
        m.update(view, |v| v.additional_contexts.push(v.initial_context))
    });
    assert_eq!(error.rule(), Some("Product_view_definition.WR1"));
    let error = refused(&mut model, |m| m.update(view, |v| v.id = None));
    assert_eq!(error.rule(), Some("Product_view_definition.WR2"));
    let error = refused(&mut model, |m| {
        m.insert(ViewDefinitionContext::new("electrical", "design"))
    });
    assert_eq!(error.rule(), Some("View_definition_context.WR1"));
}

#[test]
fn part() {
    assert_maps(
        BRACKET,
        "#100=PRODUCT('N-1','Nut',$,(#2)); #101=PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(#100));",
        |_| Part::new("N-1", "Nut"),
    );
}

#[test]
fn part_version() {
    assert_maps(
        &[
            BRACKET,
            "#7=PRODUCT_RELATED_PRODUCT_CATEGORY('raw material',$,(#3));",
        ]
        .concat(),
        "#100=PRODUCT_DEFINITION_FORMATION('B',$,#3);",
        |m| PartVersion::new(at(m, 3), "B"),
    );
}

#[test]
fn another_category_makes_no_part() {
    let model = model(
        &[
            BRACKET,
            "#7=PRODUCT_RELATED_PRODUCT_CATEGORY('detail',$,(#3));",
        ]
        .concat(),
    );
    assert_eq!(
        (
            model.refs::<Part>().count(),
            model.refs::<PartVersion>().count()
        ),
        (0, 0)
    );
}

#[test]
fn a_removed_product_leaves_its_category() {
    let given = [
        BRACKET,
        "#7=PRODUCT_RELATED_PRODUCT_CATEGORY('detail',$,(#3));",
    ]
    .concat();
    let mut model = model(&format!(
        "{BRACKET} #8=PRODUCT('N-1','',$,(#2)); #7=PRODUCT_RELATED_PRODUCT_CATEGORY('detail',$,(#3,#8));"
    ));
    model.remove(at::<Product>(&model, 8)).unwrap();
    assert_records(&model, &given);
}

#[test]
fn a_plain_version_of_a_part_becomes_a_part_version() {
    let mut model = model(
        &[
            BRACKET,
            "#7=PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(#3));",
        ]
        .concat(),
    );
    let version = model
        .insert(ProductVersion::new(at(&model, 3), "B"))
        .unwrap();
    assert!(model.is::<PartVersion>(version));
}

#[test]
fn changing_the_domain_of_one_context_leaves_the_others() {
    let mut model = model(BRACKET);
    let context = at::<ViewDefinitionContext>(&model, 5);
    model
        .update(context, |c| c.application_domain = "electrical".into())
        .unwrap();
    let moved = BRACKET.replace("'part definition',#1", "'part definition',#7");
    assert_records(&model, &(moved + "#7=APPLICATION_CONTEXT('electrical');"));
}
