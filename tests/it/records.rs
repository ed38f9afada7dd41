//! Any record can be read, changed and removed by its MIM names.

use steparm::{ErrorKind, MimValue, Model};

use crate::support::{AP203, model, model_in, refused, text};

const BRACKET: &str = include_str!("../../samples/bracket.stp");

fn set(
    model: &mut Model,
    record: &str,
    attribute: &str,
    value: MimValue,
) -> Result<(), steparm::Error> {
    model.update_mim_record(model.resolve(record)?, |record| {
        record.set(attribute, value)
    })
}

#[test]
fn a_login_is_seen_and_changed_and_nothing_else_is() {
    let mut model = Model::parse(BRACKET).unwrap();
    let [person] = model.mim_records_named("Person").unwrap()[..] else {
        panic!()
    };
    let record = model.mim_record(person).unwrap();
    assert_eq!(
        (record.keyword(), record.get("id")),
        ("PERSON", Some(&MimValue::String("ae".into())))
    );
    set(&mut model, "#9", "id", MimValue::String("x".into())).unwrap();
    assert_eq!(text(&model), BRACKET.replace("PERSON('ae'", "PERSON('x'"));
}

#[test]
fn names_come_from_every_part_of_a_complex_record_and_subtypes_are_listed() {
    let model = Model::parse(BRACKET).unwrap();
    let context = model.mim_record(model.resolve("#26").unwrap()).unwrap();
    assert_eq!(
        Vec::from_iter(context.attributes().map(|(name, _)| name)),
        [
            "coordinate_space_dimension",
            "uncertainty",
            "units",
            "context_identifier",
            "context_type"
        ]
    );
    assert_eq!(
        model.mim_records_named("face").unwrap().len(),
        BRACKET.matches("=ADVANCED_FACE(").count()
    );
    let error = model.mim_records_named("advanced_fase").unwrap_err();
    assert!(error.to_string().contains("advanced_face"), "{error}");
}

#[test]
fn a_change_that_would_be_an_error_is_refused() {
    let mut model = Model::parse(BRACKET).unwrap();
    for (record, attribute, value, rule) in [
        ("#33", "face_geometry", MimValue::Ref(9), "attribute_type"),
        (
            "#33",
            "face_geometry",
            MimValue::Ref(999),
            "dangling_reference",
        ),
        ("#33", "same_sense", MimValue::Unset, "mandatory"),
        ("#32", "cfs_faces", MimValue::List(vec![]), "bounds"),
        (
            "#16",
            "month_component",
            MimValue::Integer(13),
            "month_in_year_number.WR1",
        ),
    ] {
        let error = refused(&mut model, |model| set(model, record, attribute, value));
        assert_eq!(error.rule(), Some(rule), "{error}");
    }
    let error = refused(&mut model, |model| {
        set(model, "#33", "same_sens", MimValue::Unset)
    });
    assert!(error.to_string().contains("same_sense"), "{error}");
}

#[test]
fn a_fault_that_a_record_has_does_not_stop_another_change() {
    let mut model = model("#1=VERTEX_POINT('',$);");
    set(&mut model, "#1", "name", MimValue::String("tip".into())).unwrap();
    assert!(text(&model).contains("#1=VERTEX_POINT('tip',$);"));
}

#[test]
fn what_only_another_protocol_admits_is_written_with_a_warning() {
    let mut model = model_in(AP203, "#1=ACTION_METHOD('m','d','','');");
    set(&mut model, "#1", "description", MimValue::Unset).unwrap();
    assert_eq!(model.schema_warnings().len(), 1);
}

#[test]
fn a_record_of_no_schema_goes_by_positions() {
    let mut model = model("#1=VENDOR_NOTE('a',2);");
    set(&mut model, "#1", "2", MimValue::Integer(3)).unwrap();
    assert!(text(&model).contains("#1=VENDOR_NOTE('a',3);"));
}

#[test]
fn only_a_record_that_nothing_uses_is_removed() {
    let mut model = Model::parse(BRACKET).unwrap();
    let [plane, face, definition] = ["#194", "#40", "#2"].map(|it| model.resolve(it).unwrap());
    let error = refused(&mut model, |model| model.remove_mim_record(plane));
    assert_eq!(
        (error.kind(), error.users()),
        (ErrorKind::InUse, &[face][..])
    );
    model.remove_mim_record(definition).unwrap();
    let others = BRACKET
        .split_inclusive('\n')
        .filter(|line| !line.starts_with("#2="));
    assert_eq!(text(&model), String::from_iter(others));
}
