//! Properties and materials as exporters write them.

use std::collections::BTreeMap;

use steparm::Model;
use steparm::product_identification::Product;
use steparm::property_profile::{Materials, Properties, Property, PropertyKind, PropertyValue};

use super::{PIN, case, real};
use crate::support::*;

fn listed(properties: Vec<Property>) -> Vec<String> {
    let line = |it: Property| format!("{} {} = {}", it.kind, it.name, it.value);
    properties.into_iter().map(line).collect()
}

/// [`PIN`] with one property of this owner, whose item is `#100`.
fn pin_with(definition: &str, records: &str) -> Model {
    model(&format!(
        "{PIN} #20=PROPERTY_DEFINITION({definition}); #21=REPRESENTATION('',(#100),#9);
         #22=PROPERTY_DEFINITION_REPRESENTATION(#20,#21); {records}"
    ))
}

#[test]
fn user_properties_have_their_types() {
    let (model, block) = case("user-defined-properties");
    assert_eq!(
        listed(model.properties(block)),
        [
            "user Supplier = Example Works",
            "user Weight = 1.25 kg",
            "user Count = 12",
            "user Ratio = 0.375",
            "user Bought = true",
            "user Sheets = 77",
            "validation volume = 166.667 mm^3",
        ]
    );
    let value = |name| model.property(block, name).unwrap().value;
    assert_eq!([value("Count"), value("Sheets")], [12.into(), 77.into()]);
    assert_eq!(
        [value("Ratio"), value("Bought")],
        [0.375.into(), true.into()]
    );
    let weight = model.property(block, "Weight").unwrap();
    let places = [weight.definition, weight.item, weight.of].map(|it| it.to_string());
    assert_eq!(
        (places, weight.product),
        (["#102", "#103", "#84"].map(String::from), Some(block))
    );
    assert_eq!(model.volume(block).unwrap().to_string(), "166.667 mm^3");
    assert_eq!((model.area(block), model.centroid(block)), (None, None));
    assert_eq!(model.length_unit(block).unwrap().to_string(), "mm");
}

#[test]
fn a_material_and_its_density() {
    let (model, block) = case("material-and-density");
    let material = model.material(block).unwrap();
    assert_eq!(
        (&*material.name, material.description.as_deref()),
        ("Steel S235", Some("structural steel"))
    );
    assert_eq!(
        model.density(block).unwrap().to_si().unwrap().to_string(),
        "7850 kg/m^3"
    );
    assert_eq!(model.validate().into_iter().count(), 0);
}

#[test]
fn a_density_in_a_wrong_unit_is_as_written_and_is_not_converted() {
    let text = std::fs::read_to_string("tests/cases/material-and-density.stp").unwrap();
    let model = Model::parse(text.replace("(#94,-3.)", "(#94,3.)")).unwrap();
    let density = model.density(at::<Product>(&model, 81)).unwrap();
    assert_eq!(density.to_string(), "7.85 g*cm^3");
    assert!(
        density.is_doubtful && density.to_si().is_none() && density.to(&density.unit).is_none()
    );
}

#[test]
fn a_designation_is_a_material() {
    let model = model(&[PIN, "#20=MATERIAL_DESIGNATION('PA66',(#6));"].concat());
    assert_eq!(
        model.material(at::<Product>(&model, 3)).unwrap().name,
        "PA66"
    );
}

#[test]
fn a_number_takes_the_unit_of_its_context_and_a_range_gives_both_ends() {
    let model = pin_with(
        "'Face','',#7",
        "#100=VALUE_REPRESENTATION_ITEM('',AREA_MEASURE(2.));",
    );
    assert_eq!(
        listed(model.properties(at::<Product>(&model, 3))),
        ["other Face = 2 mm^2"]
    );
    let model = pin_with(
        "'Depth','user defined attribute',#6",
        "#100=VALUE_RANGE('',SET_REPRESENTATION_ITEM((#101,#102)));
         #101=MEASURE_REPRESENTATION_ITEM('lower limit',LENGTH_MEASURE(1.),#8);
         #102=MEASURE_REPRESENTATION_ITEM('upper limit',LENGTH_MEASURE(2.),#8);",
    );
    assert_eq!(
        listed(model.all_properties()),
        [
            "user Depth lower limit = 1 mm",
            "user Depth upper limit = 2 mm"
        ]
    );
}

#[test]
fn circles_of_records_end() {
    let model = pin_with(
        "'Odd','',#30",
        "#30=PRODUCT_DEFINITION_SHAPE('','',#30);
         #100=COMPOUND_REPRESENTATION_ITEM('',LIST_REPRESENTATION_ITEM((#100,#101)));
         #101=MEASURE_REPRESENTATION_ITEM('',LENGTH_MEASURE(1.),#102);
         #102=CONVERSION_BASED_UNIT(*,'ell',#103); #103=MEASURE_WITH_UNIT(LENGTH_MEASURE(2.),#102);",
    );
    let [odd] = &model.properties(model.resolve("#30").unwrap())[..] else {
        panic!()
    };
    assert_eq!((odd.value.to_string(), odd.product), ("1 ell".into(), None));
    assert_eq!(odd.value.as_quantity().unwrap().to_si(), None);
}

#[test]
fn every_value_that_an_independent_reader_finds_is_listed() {
    let Some(table) = real("assemblies/PROPERTIES.tsv") else {
        return;
    };
    let table = std::fs::read_to_string(table).unwrap();
    let mut files = BTreeMap::new();
    for row in table.lines().skip(1) {
        let [file, definition, item, number] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let Some(path) = real(file) else { return };
        let properties = files
            .entry(file)
            .or_insert_with(|| Model::open(path).unwrap().all_properties());
        let found = properties
            .iter()
            .find(|it| it.definition.to_string() == definition && it.item.to_string() == item);
        let found = found.unwrap_or_else(|| panic!("not listed: {row}"));
        let read = match &found.value {
            PropertyValue::Quantity(quantity) => Some(quantity.value),
            PropertyValue::Integer(number) => Some(*number as f64),
            PropertyValue::Real(number) => Some(*number),
            _ => None,
        };
        assert_eq!(read, number.parse().ok(), "{row}");
        assert!(
            found.product.is_some() && !found.name.is_empty(),
            "{found:?}"
        );
    }
    assert!(files.len() > 10);
}

#[test]
fn the_materials_of_real_files() {
    for (file, id, material, density, is_doubtful) in [
        (
            "corpus/ideas-ap214-materials.stp",
            "bolt",
            "Greek Ascoloy",
            "0.285230375059732 lb/in^3",
            false,
        ),
        (
            "corpus/inventor-ap214-dates-and-escapes.stp",
            "",
            "Všeobecné",
            "1 g/cm^3",
            false,
        ),
        (
            "assemblies/dm1-oc-214.stp",
            "l-bracket",
            "AMS 4928; Titanium 6-4",
            "4.423001 g^3*cm^2",
            true,
        ),
    ] {
        let Some(path) = real(file) else { return };
        let model = Model::open(path).unwrap();
        let part = model
            .refs::<Product>()
            .find(|&it| model.get(it).unwrap().id == id || id.is_empty())
            .unwrap();
        assert_eq!(model.material(part).unwrap().name, material);
        let read = model.density(part).unwrap();
        assert_eq!(
            (&*read.to_string(), read.is_doubtful),
            (density, is_doubtful)
        );
    }
}

#[test]
fn the_stored_measures_of_a_real_part() {
    let Some(path) = real("assemblies/as1-pe-203.stp") else {
        return;
    };
    let model = Model::open(path).unwrap();
    let plate = model
        .refs::<Product>()
        .find(|&it| model.get(it).unwrap().id == "PLATE")
        .unwrap();
    assert_eq!(
        model.area(plate).unwrap().to_string(),
        "70027.43208453 in^2"
    );
    assert_eq!(
        model.centroid(plate).unwrap().to_string(),
        "(-50, -10, 0.0001551408518876) in"
    );
    assert_eq!(model.volume(plate).unwrap().unit.to_string(), "in^3");
    assert!(
        model
            .all_properties()
            .iter()
            .all(|it| it.kind == PropertyKind::Validation)
    );
}
