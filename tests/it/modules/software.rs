//! Software (1746) and Information product (1761).

use super::{BRACKET, NONE, some};
use crate::support::*;
use steparm::information_product::*;
use steparm::product_view_definition::Views;
use steparm::software::*;

/// A product `#41` in one category, and its version `#43`.
fn firmware(category: &str) -> String {
    format!(
        "{BRACKET}
         #41=PRODUCT('FW-7','Firmware',$,(#2));
         #42=PRODUCT_RELATED_PRODUCT_CATEGORY('{category}',$,(#41));
         #43=PRODUCT_DEFINITION_FORMATION('1.0',$,#41);"
    )
}

#[test]
fn software_is_written_with_both_categories() {
    assert_maps(
        BRACKET,
        "#100=PRODUCT('FW-7','Firmware','for the pump',(#2));
         #101=PRODUCT_RELATED_PRODUCT_CATEGORY('software',$,(#100));
         #102=PRODUCT_RELATED_PRODUCT_CATEGORY('information',$,(#100));",
        |_| Software {
            description: some("for the pump"),
            ..Software::new("FW-7", "Firmware")
        },
    );
}

#[test]
fn software_is_read_with_its_own_category_alone() {
    let model = model(&firmware("software"));
    let software = at::<Software>(&model, 41);
    assert_eq!(
        model.get(software).unwrap(),
        Software::new("FW-7", "Firmware")
    );
    assert!(model.is::<InformationProduct>(software) && model.is::<Product>(software));
    assert_eq!(model.refs::<Software>().count(), 1);
    assert_eq!(errors(&model), NONE);
}

#[test]
fn categories_are_reused() {
    let mut model = model("");
    model.insert(Software::new("A", "")).unwrap();
    model.insert(Software::new("B", "")).unwrap();
    assert_records(
        &model,
        "#1=APPLICATION_CONTEXT('product data management'); #2=PRODUCT_CONTEXT('',#1,'mechanical');
         #3=PRODUCT('A','',$,(#2)); #4=PRODUCT('B','',$,(#2));
         #5=PRODUCT_RELATED_PRODUCT_CATEGORY('software',$,(#3,#4));
         #6=PRODUCT_RELATED_PRODUCT_CATEGORY('information',$,(#3,#4));",
    );
}

#[test]
fn versions() {
    let record = "#100=PRODUCT_DEFINITION_FORMATION('1.1','quieter',#41);";
    assert_maps(&firmware("software"), record, |m| SoftwareVersion {
        description: some("quieter"),
        ..SoftwareVersion::new(at(m, 41), "1.1")
    });
    assert_maps(&firmware("information"), record, |m| InformationVersion {
        id: "1.1".into(),
        description: some("quieter"),
        of_product: at(m, 41),
    });
}

#[test]
fn definitions() {
    let record = "#100=PRODUCT_DEFINITION('','Source',#43,#5);";
    assert_maps(&firmware("software"), record, |m| SoftwareDefinition {
        id: None,
        name: some("Source"),
        additional_characterization: None,
        initial_context: at(m, 5),
        additional_contexts: vec![],
        defined_version: at(m, 43),
    });
    assert_maps(&firmware("information"), record, |m| {
        InformationDefinition {
            id: None,
            name: some("Source"),
            additional_characterization: None,
            initial_context: at(m, 5),
            additional_contexts: vec![],
            defined_version: at(m, 43),
        }
    });
}

#[test]
fn ids_are_unique_among_software_only() {
    let twins = |members| {
        errors(&model(&format!(
            "{BRACKET} #7=PRODUCT('BR-100','',$,(#2));
             #8=PRODUCT_RELATED_PRODUCT_CATEGORY('software',$,({members}));"
        )))
    };
    assert_eq!(twins("#7"), NONE);
    assert_eq!(twins("#3,#7"), ["Software.UR1"]);

    let mut model = model(&firmware("software"));
    let error = refused(&mut model, |m| m.insert(Software::new("FW-7", "Twin")));
    assert_eq!(error.rule(), Some("Software.UR1"));
}

#[test]
fn the_global_rules_in_an_arm_file() {
    let check = |record| {
        let records = format!(
            "#1=SOFTWARE('FW-7',$,$); #2=SOFTWARE_VERSION('1.0',$,#1);
             #3=VIEW_DEFINITION_CONTEXT('control','design',$);
             #4=SOFTWARE_DEFINITION('source',$,$,#3,(),#2); #5={record};"
        );
        errors(&model_in(AP239_ARM, &records))
    };
    assert_eq!(check("SOFTWARE_VERSION('1.1',$,#1)"), NONE);
    assert_eq!(
        check("INFORMATION_VERSION('1.1',$,#1)"),
        ["software_version_constraint.WR1"]
    );
    assert_eq!(
        check("PRODUCT_VERSION('1.1',$,#1)"),
        [
            "Information_product_version_constraint.WR1",
            "software_version_constraint.WR1"
        ]
    );
    assert_eq!(check("SOFTWARE_DEFINITION('build',$,$,#3,(),#2)"), NONE);
    assert_eq!(
        check("PRODUCT_VIEW_DEFINITION('build',$,$,#3,(),#2)"),
        ["software_definition_constraint.WR1"]
    );
}

#[test]
fn the_global_rules_refuse_a_plain_version_or_view_of_software() {
    let mut model = model(&firmware("software"));
    let (product, version) = (at(&model, 41), at(&model, 43));
    let error = refused(&mut model, |m| {
        m.insert(ProductVersion::new(product, "1.1"))
    });
    // It breaks the like rule of the supertype too.
    assert_eq!(error.rule(), Some("software_version_constraint.WR1"));
    let information = InformationVersion {
        id: "1.1".into(),
        description: None,
        of_product: at(&model, 41),
    };
    let error = refused(&mut model, |m| m.insert(information));
    assert_eq!(error.rule(), Some("software_version_constraint.WR1"));
    let context = ViewDefinitionContext::new("control", "design");
    let error = refused(&mut model, |m| m.add_view(version, "build", context));
    assert_eq!(error.rule(), Some("software_definition_constraint.WR1"));
}

#[test]
fn an_update_through_the_supertype_keeps_the_subtype() {
    let mut model = model(&firmware("software"));
    model
        .update(at::<Product>(&model, 41), |p| p.name = some("Loader"))
        .unwrap();
    assert_eq!(
        model.get(at::<Software>(&model, 41)).unwrap(),
        Software::new("FW-7", "Loader")
    );
}
