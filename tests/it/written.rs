//! What is written is valid for the schema that the file declares, or a warning says that it is not.

use steparm::certification::Certification;
use steparm::date_time::{OffsetOrientation, TimeOffset};
use steparm::value_with_unit::{MeasureValue, ValueWithUnit};
use steparm::{Level, Model};

use crate::support::{AP203, AP214, at, errors, model, model_in, text};

#[test]
fn a_new_file_defines_its_protocol_once() {
    let definition = "APPLICATION_PROTOCOL_DEFINITION('international standard','ap242_managed_model_based_3d_engineering',2014,#";
    let mut model = Model::new();
    model
        .insert(Certification::new("ISO 9001", "quality"))
        .unwrap();
    assert_eq!(text(&model).matches(definition).count(), 1);
    let reopened = Model::parse(model.to_bytes()).unwrap();
    assert_eq!((text(&reopened), errors(&reopened)), (text(&model), vec![]));
}

#[test]
fn an_item_that_the_protocol_lacks_draws_the_warning() {
    for (schema, warnings) in [(AP203, 1), (AP214, 0)] {
        let mut model = model_in(schema, "");
        let utc = TimeOffset {
            hour_offset: 0,
            minute_offset: None,
            sense: OffsetOrientation::Exact,
        };
        model.insert(utc).unwrap();
        assert_eq!(model.schema_warnings().len(), warnings, "{schema}");
    }
}

#[test]
fn a_string_over_the_limit_draws_the_warning() {
    // ISO 10303-21, 6.4.3.5: 32,769 octets, with the apostrophes.
    for (length, warnings) in [(32_767, 0), (32_768, 1)] {
        let mut model = model("");
        model
            .insert(Certification::new("x".repeat(length), "quality"))
            .unwrap();
        assert_eq!(model.schema_warnings().len(), warnings, "{length}");
        let reopened = Model::parse(model.to_bytes()).unwrap();
        assert_eq!(reopened.validate().findings().len(), warnings, "{length}");
    }
}

#[test]
fn a_conversion_lists_a_null_style_and_leaves_no_empty_set() {
    let model = Model::parse(include_str!("../cases/null-style.stp")).unwrap();
    let arm = model.convert(Level::Arm).unwrap();
    assert_eq!(arm.lost["NULL_STYLE"], 1);
    let back = arm.model.convert(Level::Mim).unwrap().model;
    assert!(!text(&back).contains("PRESENTATION_STYLE_ASSIGNMENT(())"));
    assert_eq!(errors(&back), [""; 0]);
}

#[test]
fn a_number_is_written_under_the_name_that_its_unit_calls_for() {
    let units = "#1=DIMENSIONAL_EXPONENTS(0.,0.,0.,0.,0.,0.,0.); #2=CONTEXT_DEPENDENT_UNIT(#1,'each');
        #3=(MASS_UNIT() NAMED_UNIT(*) SI_UNIT(.KILO.,.GRAM.)); #4=(NAMED_UNIT(*) SI_UNIT($,.SECOND.) TIME_UNIT());";
    for (unit, name) in [
        (2, "COUNT_MEASURE"),
        (3, "MASS_MEASURE"),
        (4, "TIME_MEASURE"),
    ] {
        let mut model = model(units);
        let value_component =
            MeasureValue::AnyNumberValue(steparm::value_with_unit::AnyNumberValue(4.0));
        let value = ValueWithUnit {
            unit: at(&model, unit),
            value_component,
        };
        let inserted = model.insert(value.clone()).unwrap();
        assert!(
            text(&model).contains(&format!("({name}(4.),#{unit})")),
            "{}",
            text(&model)
        );
        assert_eq!(model.get(inserted).unwrap(), value);
    }
}
