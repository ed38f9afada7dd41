//! Documents (1121, 1123), files (1127) and where they are kept (1128).

use super::{BRACKET, NONE, some};
use crate::support::*;
use steparm::document_and_version_identification::*;
use steparm::document_definition::*;
use steparm::external_item_identification_assignment::*;
use steparm::file_identification::*;
use steparm::product_view_definition::*;
use steparm::{ErrorKind, Model};

/// A document `#41`, its version `#43`, a digital file `#45` and a hardcopy `#47`.
fn manual(more: &str) -> String {
    format!(
        "{BRACKET}
         #41=PRODUCT('M-7','Manual',$,(#2));
         #42=PRODUCT_RELATED_PRODUCT_CATEGORY('document',$,(#41));
         #43=PRODUCT_DEFINITION_FORMATION('1',$,#41);
         #44=DOCUMENT_TYPE('text');
         #45=DOCUMENT_FILE('m7.pdf','',$,#44,'',$);
         #46=DOCUMENT_REPRESENTATION_TYPE('digital',#45);
         #47=DOCUMENT_FILE('binder 3','',$,#44,'',$);
         #48=DOCUMENT_REPRESENTATION_TYPE('physical',#47);
         {more}"
    )
}

/// The context `#51` with a definition `#52`, for a `form` of "digital" or "physical".
fn defined(form: &str) -> String {
    manual(&format!(
        "#51=PRODUCT_DEFINITION_CONTEXT('{form} document definition',#1,'design');
         #52=PRODUCT_DEFINITION('first',$,#43,#51);"
    ))
}

#[test]
fn document() {
    assert_maps(
        BRACKET,
        "#100=PRODUCT('M-7','Manual',$,(#2)); #101=PRODUCT_RELATED_PRODUCT_CATEGORY('document',$,(#100));",
        |_| Document::new("M-7", "Manual"),
    );
}

#[test]
fn document_version() {
    assert_maps(
        &manual(""),
        "#100=PRODUCT_DEFINITION_FORMATION('2',$,#41);",
        |m| DocumentVersion::new(at(m, 41), "2"),
    );
}

#[test]
fn digital_file() {
    assert_maps(
        "",
        "#1=DOCUMENT_TYPE('geometry');
         #100=DOCUMENT_FILE('bracket.stp','',$,#1,'',$);
         #2=DOCUMENT_REPRESENTATION_TYPE('digital',#100);
         #3=IDENTIFICATION_ROLE('version',$);
         #4=APPLIED_IDENTIFICATION_ASSIGNMENT('C',#3,(#100));",
        |_| DigitalFile {
            id: "bracket.stp".into(),
            version: some("C"),
            contained_data_type: some("geometry"),
        },
    );
}

#[test]
fn a_hardcopy_of_no_data_type_has_an_empty_kind() {
    assert_maps(
        &manual(""),
        "#101=DOCUMENT_TYPE('');
         #100=DOCUMENT_FILE('roll 9','',$,#101,'',$);
         #102=DOCUMENT_REPRESENTATION_TYPE('physical',#100);",
        |_| Hardcopy {
            id: "roll 9".into(),
            version: None,
            contained_data_type: None,
        },
    );
}

#[test]
fn a_removed_file_takes_its_version_with_it() {
    let mut model = model(BRACKET);
    let file = DigitalFile {
        id: "a.stp".into(),
        version: some("C"),
        contained_data_type: None,
    };
    let file = model.insert(file).unwrap();
    assert!(model.is::<File>(file));
    model.remove(file).unwrap();
    assert_records(&model, BRACKET);
}

#[test]
fn the_rules_of_a_document_file() {
    let check = |tail: &str, form: &str| {
        errors(&model(&format!(
            "#1=DOCUMENT_TYPE(''); #2=DOCUMENT_FILE('a','',$,#1,{tail});
             #3=DOCUMENT_REPRESENTATION_TYPE('{form}',#2);"
        )))
    };
    assert_eq!(check("'',$", "digital"), NONE);
    assert_eq!(check("'a',$", "digital"), ["document_file.WR1"]);
    assert_eq!(check("'',''", "digital"), ["document_file.WR2"]);
    assert_eq!(check("'',$", "microfilm"), ["document_file.WR3"]);
}

fn digital(model: &Model, files: &[u64]) -> DigitalDocumentDefinition {
    DigitalDocumentDefinition {
        id: some("pdf"),
        description: some("for screens"),
        additional_characterization: None,
        initial_context: at(model, 51),
        additional_contexts: vec![],
        associated_document_version: at(model, 43),
        files: files.iter().map(|&file| at(model, file)).collect(),
    }
}

#[test]
fn a_digital_definition_is_the_subtype_only_while_it_has_files() {
    let (given, plain) = (
        defined("digital"),
        "#100=PRODUCT_DEFINITION('pdf','for screens',#43,#51);",
    );
    let with_files =
        "#100=PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS('pdf','for screens',#43,#51,(#45));";
    assert_maps(&given, plain, |m| digital(m, &[]));
    assert_maps(&given, with_files, |m| digital(m, &[45]));

    let mut model = model(&[&given, with_files].concat());
    model
        .update(at::<DigitalDocumentDefinition>(&model, 100), |d| {
            d.files.clear()
        })
        .unwrap();
    assert_records(&model, &[&given, plain].concat());
}

#[test]
fn physical_document_definition() {
    assert_maps(
        &defined("physical"),
        "#100=PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS('',$,#43,#51,(#47));",
        |m| PhysicalDocumentDefinition {
            id: None,
            description: None,
            additional_characterization: None,
            initial_context: at(m, 51),
            additional_contexts: vec![],
            associated_document_version: at(m, 43),
            components: vec![at(m, 47)],
        },
    );
}

#[test]
fn a_definition_names_a_new_context_but_not_one_in_use() {
    let mut model = model(&defined("physical"));
    let definition = digital(&model, &[]);
    refused(&mut model, |m| m.insert(definition.clone()));

    model
        .transaction(|m| {
            let initial_context =
                m.insert(ViewDefinitionContext::new("mechanical design", "support"))?;
            m.insert(DigitalDocumentDefinition {
                initial_context,
                ..definition
            })
        })
        .unwrap();
    let added = "#101=PRODUCT_DEFINITION_CONTEXT('digital document definition',#1,'support');
                 #100=PRODUCT_DEFINITION('pdf','for screens',#43,#101);";
    assert_records(&model, &(defined("physical") + added));
}

#[test]
fn a_definition_that_is_neither_digital_nor_physical_is_refused_with_that_reason() {
    let mut model = model(&defined("digital"));
    let plain = model.get(at::<DocumentDefinition>(&model, 52)).unwrap();
    assert_eq!(plain.associated_document_version, at(&model, 43));
    let error = refused(&mut model, |m| m.insert(plain));
    assert_eq!(error.kind(), ErrorKind::Unmappable);
    assert!(
        error.to_string().contains("neither digital nor physical"),
        "{error}"
    );
}

#[test]
fn the_item_and_the_identifier_decide_the_type_of_an_external_identification() {
    let given = defined("digital");
    let records = |id, item| {
        format!(
            "#101=IDENTIFICATION_ROLE('URL','mirror'); #102=EXTERNAL_SOURCE(IDENTIFIER('vault'));
             #100=APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT('{id}',#101,#102,(#{item}));"
        )
    };
    macro_rules! assert_located {
        ($entity:ident, $name:literal, $item:literal $(, $id:literal)?) => {
            let records = records(concat!($($id)?), $item);
            assert_maps(&given, &records, |m| $entity {
                source_id: "vault".into(),
                source_type: "URL".into(),
                item: ExternalIdentificationItem::Other(m.resolve(concat!("#", $item)).unwrap()),
                description: some("mirror"),
                $(external_id: $id.into(),)?
            });
            let model = model(&(given.clone() + &records));
            assert_eq!(model.type_name(model.resolve("#100").unwrap()).unwrap(), $name);
        };
    }
    assert_located!(
        ExternalSourceIdentification,
        "External_source_identification",
        6
    );
    assert_located!(
        ExternalSourceIdentification,
        "External_source_identification",
        45
    );
    assert_located!(
        ExternalItemIdentification,
        "External_item_identification",
        52,
        "m7"
    );
    assert_located!(
        FileLocationIdentification,
        "File_location_identification",
        45,
        "m7.pdf"
    );
    assert_located!(
        DocumentLocationIdentification,
        "Document_location_identification",
        52
    );
}

#[test]
fn each_rule_of_the_arm_passes_and_fails() {
    let check = |record| {
        let records = format!(
            "#1=DOCUMENT('M-7',$,$); #2=DOCUMENT_VERSION('1',$,#1);
             #3=VIEW_DEFINITION_CONTEXT('service','support',$);
             #4=DOCUMENT_DEFINITION($,$,$,#3,(),#2); #5=DIGITAL_FILE('m7.pdf',$,$); #6={record};"
        );
        errors(&model_in(AP239_ARM, &records))
    };
    for (label, passes, fails) in [
        (
            "document_version_constraint.WR1",
            "DOCUMENT_VERSION('2',$,#1)",
            "PRODUCT_VERSION('2',$,#1)",
        ),
        (
            "document_definition_constraint.WR1",
            "DIGITAL_DOCUMENT_DEFINITION('v',$,$,#3,(),#2,(#5))",
            "PRODUCT_VIEW_DEFINITION('v',$,$,#3,(),#2)",
        ),
        (
            "File_location_identification.WR1",
            "FILE_LOCATION_IDENTIFICATION('vault','URL',#5,$,'m7')",
            "FILE_LOCATION_IDENTIFICATION('vault','URL',#4,$,'m7')",
        ),
        (
            "Document_location_identification.WR1",
            "DOCUMENT_LOCATION_IDENTIFICATION('vault','URL',#4,$)",
            "DOCUMENT_LOCATION_IDENTIFICATION('vault','URL',#5,$)",
        ),
    ] {
        assert_eq!(check(passes), NONE, "{passes}");
        assert_eq!(check(fails), [label], "{fails}");
    }
}
