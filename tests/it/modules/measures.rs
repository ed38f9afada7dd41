//! Properties (1030, 1036, 1038) and their values (1118, 1106).

use std::fmt::Debug;

use super::{BRACKET, some};
use crate::support::*;
use steparm::extended_measure_representation::*;
use steparm::independent_property::*;
use steparm::independent_property_representation::IndependentPropertyRepresentation;
use steparm::measure_representation::*;
use steparm::product_view_definition::ProductViewDefinition;
use steparm::property_assignment::*;
use steparm::value_with_unit::{AnyNumberValue, AnyStringValue, LengthMeasure};
use steparm::{Error, Instantiable, Model};

/// A millimetre `#41`, a context `#42` that has it, and two kinds of property, `#43` and `#44`.
/// The representation `#49` holds the two ends of a range with units, and two without.
const VALUES: &str = "
    #41=(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.));
    #42=GLOBAL_UNIT_ASSIGNED_CONTEXT('','',(#41));
    #43=GENERAL_PROPERTY('1','depth',$);
    #44=GENERAL_PROPERTY('2','width',$);
    #45=MEASURE_REPRESENTATION_ITEM('lower limit',LENGTH_MEASURE(1.),#41);
    #46=MEASURE_REPRESENTATION_ITEM('upper limit',LENGTH_MEASURE(2.),#41);
    #47=VALUE_REPRESENTATION_ITEM('lower limit',LENGTH_MEASURE(1.));
    #48=VALUE_REPRESENTATION_ITEM('upper limit',LENGTH_MEASURE(2.));
    #49=REPRESENTATION('ends',(#45,#46,#47,#48),#42);";

const THREE: MeasureValue = MeasureValue::LengthMeasure(LengthMeasure(3.0));

fn given() -> String {
    [BRACKET, VALUES].concat()
}

fn view(model: &Model) -> PropertyAssignmentSelect {
    PropertyAssignmentSelect::of(at::<ProductViewDefinition>(model, 6))
}

/// As [`assert_maps`], for an item, which is accepted only in a representation.
#[track_caller]
fn assert_item_maps<T: Instantiable + Debug + PartialEq>(
    records: &str,
    item: impl Fn(&Model) -> T,
) {
    let whole = given().replace("#48),#42", "#48,#100),#42") + records;
    let read = model(&whole);
    assert_eq!(read.get(at::<T>(&read, 100)).unwrap(), item(&read));

    let mut written = model(&given());
    let alone = refused(&mut written, |model| model.insert(item(model)));
    assert!(
        alone.rule().is_some_and(|rule| rule.ends_with(".WR1")),
        "{alone}"
    );
    let inserted = written.transaction(|model| {
        let item = model.insert(item(model))?;
        let item = model.downcast(item).unwrap();
        model.update(at::<Representation>(model, 49), |it| it.items.push(item))?;
        Ok::<_, Error>(())
    });
    inserted.unwrap();
    assert_records(&written, &whole);
}

#[test]
fn kinds_of_property() {
    assert_maps("", "#100=GENERAL_PROPERTY('3','mass','dry');", |_| {
        IndependentProperty {
            id: "3".into(),
            property_type: "mass".into(),
            description: some("dry"),
        }
    });
    let related = "#100=GENERAL_PROPERTY_RELATIONSHIP('dependency','twice',#43,#44);";
    assert_maps(&given(), related, |m| IndependentPropertyRelationship {
        relation_type: "dependency".into(),
        description: some("twice"),
        relating: at(m, 43),
        related: at(m, 44),
    });
}

#[test]
fn assigned_properties() {
    let plain = "#100=PROPERTY_DEFINITION('depth','of the hole',#6); #101=ID_ATTRIBUTE('D1',#100);";
    assert_maps(&given(), plain, |m| AssignedProperty {
        id: some("D1"),
        name: "depth".into(),
        description: some("of the hole"),
        described_element: view(m),
    });
    let applied =
        "#100=PROPERTY_DEFINITION('depth',$,#6); #101=GENERAL_PROPERTY_ASSOCIATION('',$,#43,#100);";
    assert_maps(&given(), applied, |m| AppliedIndependentProperty {
        id: None,
        name: "depth".into(),
        description: None,
        described_element: view(m),
        base_independent_property: at(m, 43),
    });
}

#[test]
fn a_representation_is_of_a_property_or_of_a_kind_but_not_of_a_shape() {
    let given = given()
        + "#50=PROPERTY_DEFINITION('depth',$,#6); #51=PRODUCT_DEFINITION_SHAPE('',$,#6);
           #52=PROPERTY_DEFINITION_REPRESENTATION(#51,#49);";
    let link = |of| {
        format!(
            "#100=PROPERTY_DEFINITION_REPRESENTATION(#{of},#49);
             #101=NAME_ATTRIBUTE('range',#100); #102=DESCRIPTION_ATTRIBUTE('allowed',#100);"
        )
    };
    assert_maps(&given, &link(50), |m| PropertyRepresentation {
        description: some("allowed"),
        property: at(m, 50),
        rep: at(m, 49),
        role: some("range"),
    });
    assert_maps(&given, &link(43), |m| IndependentPropertyRepresentation {
        description: some("allowed"),
        property: at(m, 43),
        rep: at(m, 49),
        role: some("range"),
    });
    let model = model(&given);
    assert_eq!(model.refs::<AssignedProperty>().count(), 1);
    assert_eq!(model.refs::<PropertyRepresentation>().count(), 0);
}

#[test]
fn numerical_items() {
    assert_item_maps(
        "#100=MEASURE_REPRESENTATION_ITEM('depth',LENGTH_MEASURE(3.),#41);",
        |m| NumericalItemWithUnit {
            name: some("depth"),
            unit: at(m, 41),
            value_component: THREE,
        },
    );
    for (measure, value) in [
        ("LENGTH_MEASURE(3.)", THREE),
        (
            "NUMERIC_MEASURE(3.)",
            MeasureValue::AnyNumberValue(AnyNumberValue(3.0)),
        ),
        (
            "DESCRIPTIVE_MEASURE('deep')",
            MeasureValue::AnyStringValue(AnyStringValue("deep".into())),
        ),
    ] {
        assert_item_maps(
            &format!("#100=VALUE_REPRESENTATION_ITEM('',{measure});"),
            |_| NumericalItemWithGlobalUnit {
                name: None,
                value_component: value.clone(),
            },
        );
    }
    assert_maps(&given(), "#100=REPRESENTATION('depth',(#45),#42);", |m| {
        PropertyValueRepresentation {
            id: None,
            name: some("depth"),
            description: None,
            context_of_items: at(m, 42),
            items: vec![at(m, 45)],
        }
    });
}

#[test]
fn a_measure_item_answers_to_both_of_its_old_spellings() {
    let model = model(&given());
    let item = model.resolve("#45").unwrap();
    assert_eq!(model.resolve("#45/Representation_item").unwrap(), item);
    assert_eq!(model.resolve("#45/Value_with_unit").unwrap(), item);
}

#[test]
fn qualified_items() {
    let measured = |qualifiers: &str| {
        format!(
            "#100=(MEASURE_REPRESENTATION_ITEM() MEASURE_WITH_UNIT(LENGTH_MEASURE(3.),#41)
             QUALIFIED_REPRESENTATION_ITEM(({qualifiers})) REPRESENTATION_ITEM(''));"
        )
    };
    assert_item_maps(
        &(measured("#101") + "#101=TYPE_QUALIFIER('maximum');"),
        |m| ValueLimit {
            name: None,
            unit: at(m, 41),
            value_component: THREE,
            limit_qualifier: LimitQualifierList::Maximum,
        },
    );
    let ends = "#101=STANDARD_UNCERTAINTY('lower limit','',-0.1); #102=STANDARD_UNCERTAINTY('upper limit','',0.2);";
    assert_item_maps(&(measured("#101,#102") + ends), |m| ValueWithTolerances {
        name: None,
        unit: at(m, 41),
        value_component: THREE,
        lower_limit: -0.1,
        upper_limit: 0.2,
    });
    assert_item_maps(
        "#100=(QUALIFIED_REPRESENTATION_ITEM((#101)) REPRESENTATION_ITEM('') VALUE_REPRESENTATION_ITEM(LENGTH_MEASURE(3.)));
         #101=TYPE_QUALIFIER('minimum');",
        |_| ValueLimitWithGlobalUnit { name: None, value_component: THREE, limit_qualifier: LimitQualifierList::Minimum },
    );
    assert_item_maps(
        "#100=QUALIFIED_REPRESENTATION_ITEM('',(#101)); #101=PRECISION_QUALIFIER(4);",
        |_| MeasureItemWithPrecision {
            name: None,
            significant_digits: 4,
        },
    );
}

#[test]
fn a_value_says_how_it_was_found() {
    let records = "#100=REPRESENTATION('depth',(#45,#101,#103),#42);
        #101=QUALIFIED_REPRESENTATION_ITEM('value interpretation',(#102)); #102=TYPE_QUALIFIER('measured');
        #103=QUALIFIED_REPRESENTATION_ITEM('qualifier',(#104)); #104=TYPE_QUALIFIER('typical');";
    let model = model(&(given() + records));
    let value = model
        .get(at::<QualifiedPropertyValueRepresentation>(&model, 100))
        .unwrap();
    assert_eq!(
        (value.value_determination, value.qualifier),
        (some("measured"), some("typical"))
    );
}

#[test]
fn compound_items() {
    assert_item_maps(
        "#100=COMPOUND_REPRESENTATION_ITEM('',LIST_REPRESENTATION_ITEM((#46,#45)));",
        |m| ValueList {
            name: None,
            values: vec![at(m, 46), at(m, 45)],
        },
    );
    assert_item_maps(
        "#100=COMPOUND_REPRESENTATION_ITEM('',SET_REPRESENTATION_ITEM((#45,#47)));",
        |m| ValueSet {
            name: None,
            values: vec![at(m, 45), at(m, 47)],
        },
    );
    assert_item_maps(
        "#100=VALUE_RANGE('',SET_REPRESENTATION_ITEM((#45,#46)));",
        |m| ValueRange {
            name: None,
            lower_limit: at(m, 45),
            upper_limit: at(m, 46),
        },
    );
    assert_item_maps(
        "#100=VALUE_RANGE('',SET_REPRESENTATION_ITEM((#47,#48)));",
        |m| ValueRangeWithGlobalUnit {
            name: None,
            lower_limit: at(m, 47),
            upper_limit: at(m, 48),
        },
    );
}

#[test]
fn a_changed_number_keeps_the_name_of_its_measure() {
    let mut model = model("#1=VALUE_REPRESENTATION_ITEM('cure',TIME_MEASURE(2.));");
    let longer = MeasureValue::AnyNumberValue(steparm::value_with_unit::AnyNumberValue(3.0));
    let item = at::<NumericalItemWithGlobalUnit>(&model, 1);
    model
        .update(item, |it| it.value_component = longer)
        .unwrap();
    assert!(crate::support::text(&model).contains("('cure',TIME_MEASURE(3.))"));
}
