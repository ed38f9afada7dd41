//! What goes with a removed part or usage, and what stays.

use steparm::ErrorKind;

use super::editing::edit;
use super::*;
use crate::support::{refused, text};

/// Whether each of these records is still there.
fn remain<const N: usize>(model: &Model, numbers: [u64; N]) -> [bool; N] {
    numbers.map(|number| model.resolve(&format!("#{number}")).is_ok())
}

#[test]
fn an_approval_goes_with_the_last_item_that_has_it() {
    let approval = |n, items| {
        format!(
            "#{n}0=APPROVAL(#20,'');#{n}1=APPLIED_APPROVAL_ASSIGNMENT(#{n}0,({items}));#{n}2=APPROVAL_PERSON_ORGANIZATION(#21,#{n}0,#22);\n"
        )
    };
    let given = "#20=APPROVAL_STATUS('approved');#21=ORGANIZATION($,'Works',$);#22=APPROVAL_ROLE('approver');
#23=SECURITY_CLASSIFICATION_LEVEL('secret');#24=SECURITY_CLASSIFICATION('','',#23);#25=APPLIED_SECURITY_CLASSIFICATION_ASSIGNMENT(#24,(#30));\n";
    let approvals = approval(4, "#24") + &approval(5, "#101,#102") + &approval(6, "#101,#201");
    let records = part(1) + &product(2, 4, "") + &usage(30, 2, 1) + given + &approvals;
    for remove in [Model::remove_component, Model::remove] as [fn(&mut Model, AnyRef) -> _; 2] {
        let mut model = edit(&mut file(&records), "#30", remove);
        assert_eq!(remain(&model, [24, 40, 50, 60]), [false, false, true, true]);
        let model = edit(&mut model, "#100", Model::remove_part);
        assert_eq!(remain(&model, [50, 60]), [false, true]);
    }
}

#[test]
fn a_part_takes_its_own_application_context_but_not_the_last() {
    let contexts = "#20=APPLICATION_CONTEXT('');#21=PRODUCT_CONTEXT('',#20,'');
#22=APPLICATION_PROTOCOL_DEFINITION('','ap242',2014,#20);#23=APPLICATION_PROTOCOL_DEFINITION('','ap242',2014,#1);\n";
    let mut model = file(&(part(1).replace("(#2)", "(#21)") + &part(2) + contexts));
    let mut model = edit(&mut model, "#100", Model::remove_part);
    assert_eq!(remain(&model, [20, 22, 23]), [false, false, true]);
    let model = edit(&mut model, "#200", Model::remove_part);
    assert_eq!(remain(&model, [1, 23]), [true, true]);
}

#[test]
fn a_part_takes_its_annotation_but_no_model_that_styles_another() {
    let annotation = "#20=PRESENTATION_STYLE_ASSIGNMENT((NULL_STYLE(.NULL.)));#21=CARTESIAN_POINT('',(1.,0.,0.));
#22=ANNOTATION_OCCURRENCE('',(#20),#21);#23=DRAUGHTING_CALLOUT('a',(#22));#24=DRAUGHTING_CALLOUT('b',(#22));
#25=DRAUGHTING_CALLOUT_RELATIONSHIP('','',#23,#24);#26=DRAUGHTING_MODEL('',(#23,#24),#104);
#27=STYLED_ITEM('',(#20),#210);#28=DRAUGHTING_MODEL('',(#27),#104);\n";
    let records = part(1) + &part(2) + annotation;
    let model = edit(&mut file(&records), "#100", Model::remove_part);
    assert_eq!(
        remain(&model, [21, 25, 26, 28]),
        [false, false, false, true]
    );

    let later = records + "#29=VIEW_OF_A_LATER_EDITION(#26);";
    let model = edit(&mut file(&later), "#100", Model::remove_part);
    assert_eq!(remain(&model, [100, 26, 29]), [false, true, true]);
}

#[test]
fn a_fault_in_a_list_that_loses_a_member_refuses_no_removal() {
    let faulty =
        "#20=PRESENTATION_STYLE_ASSIGNMENT((NULL_STYLE(.NULL.)));#21=STYLED_ITEM('',(#20),#110);
#22=REPRESENTATION('',(#21,#3),#204);\n";
    let model = edit(
        &mut file(&(part(1) + &part(2) + faulty)),
        "#100",
        Model::remove_part,
    );
    assert!(text(&model).contains("#22=REPRESENTATION('',(#3),#204);"));
}

#[test]
fn a_shape_that_another_part_is_built_on_stays() {
    let mapped =
        product(2, 4, ",#21") + "#20=REPRESENTATION_MAP(#105,#106);#21=MAPPED_ITEM('',#20,#205);";
    let tie = "#21=SHAPE_REPRESENTATION_RELATIONSHIP('','',#206,#106);";
    for (other, stays) in [
        (mapped, true),
        (product(2, 4, "") + tie, true),
        (part(2) + tie, false),
    ] {
        let model = edit(&mut file(&(part(1) + &other)), "#100", Model::remove_part);
        assert_eq!(remain(&model, [100, 110, 21]), [false, stays, stays]);
    }
}

#[test]
fn what_is_said_of_a_part_that_stays_is_not_swept_away() {
    let said = "#20=MATERIAL_DESIGNATION('Al',(#102,#202));#21=MATERIAL_PROPERTY('density','',#102);
#22=REPRESENTATION('',(#9),#104);#23=MATERIAL_PROPERTY_REPRESENTATION(#21,#22,#25);
#24=MATERIAL_DESIGNATION_CHARACTERIZATION('','',#20,#23);#25=DATA_ENVIRONMENT('','',(#23));
#30=SHAPE_ASPECT('','',#103,.T.);#31=SHAPE_ASPECT('','',#203,.T.);#32=DIMENSIONAL_LOCATION('','',#30,#31);
#40=PRESENTATION_STYLE_ASSIGNMENT((NULL_STYLE(.NULL.)));#41=ANNOTATION_OCCURRENCE('',(#40),#8);#42=DRAUGHTING_MODEL('',(#41),#104);
#43=SHAPE_ASPECT('','',#203,.T.);#44=DRAUGHTING_MODEL_ITEM_ASSOCIATION('','',#43,#42,#41);
#50=APPROVAL_STATUS('');#51=APPROVAL(#50,'');#52=APPLIED_APPROVAL_ASSIGNMENT(#51,(#101));#53=APPROVAL(#50,'');#54=APPROVAL_RELATIONSHIP('','',#53,#51);\n";
    let model = edit(
        &mut file(&(part(1) + &part(2) + said)),
        "#100",
        Model::remove_part,
    );
    assert_eq!(remain(&model, [20, 31, 44, 53]), [true; 4]);
    assert_eq!(remain(&model, [24, 30, 32]), [false; 3]);

    let of_a_usage = "#20=SHAPE_ASPECT('','',#103,.T.);#21=PRODUCT_DEFINITION_SHAPE('',$,#30);
#22=SHAPE_ASPECT('','',#21,.T.);#23=SHAPE_ASPECT_RELATIONSHIP('','',#22,#20);\n";
    let records = part(1) + &product(2, 4, "") + &usage(30, 2, 1) + of_a_usage;
    for remove in [Model::remove_component, Model::remove] as [fn(&mut Model, AnyRef) -> _; 2] {
        assert_eq!(
            remain(&edit(&mut file(&records), "#30", remove), [20, 23]),
            [true, false]
        );
    }
}

#[test]
fn a_part_that_another_is_made_from_is_in_use() {
    let link = "#20=MEASURE_WITH_UNIT(LENGTH_MEASURE(1.),#4);#21=MAKE_FROM_USAGE_OPTION('','',$,#202,#102,1,'',#20);";
    let mut model = file(&(part(1) + &part(2) + link));
    let stock = model.resolve("#100").unwrap();
    assert_eq!(
        refused(&mut model, |model| model.remove_part(stock)).kind(),
        ErrorKind::InUse
    );
}
