//! Setting and removing properties and materials.

use steparm::product_identification::Product;
use steparm::property_profile::{Materials, Properties, PropertyKind, PropertyValue, Quantity};
use steparm::{ErrorKind, Model};

use super::{PIN, case, real};
use crate::support::*;

fn quantity(text: &str) -> Quantity {
    text.parse().unwrap()
}

/// [`PIN`] with a user's property "P" of the view, whose item is `#100`.
fn with_property(item: &str) -> String {
    format!(
        "{PIN} #20=PROPERTY_DEFINITION('P','user defined attribute',#6); #21=REPRESENTATION('',(#100),#9);
         #22=PROPERTY_DEFINITION_REPRESENTATION(#20,#21); #23=GENERAL_PROPERTY('','P',$);
         #24=GENERAL_PROPERTY_ASSOCIATION('','',#23,#20); #100={item};"
    )
}

#[test]
fn each_kind_of_value_has_a_form_that_the_protocol_admits() {
    let inch = "MEASURE_REPRESENTATION_ITEM('',LENGTH_MEASURE(2.),#101);
        #101=(CONVERSION_BASED_UNIT('inch',#102) LENGTH_UNIT() NAMED_UNIT(#103));
        #102=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#8); #103=DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)";
    let cases: [(_, PropertyValue, _); _] = [
        (
            AP214,
            "red".into(),
            "DESCRIPTIVE_REPRESENTATION_ITEM('','red')",
        ),
        (
            AP214,
            12.into(),
            "VALUE_REPRESENTATION_ITEM('',COUNT_MEASURE(12.))",
        ),
        (
            AP214,
            0.5.into(),
            "VALUE_REPRESENTATION_ITEM('',NUMERIC_MEASURE(0.5))",
        ),
        (
            AP214,
            true.into(),
            "DESCRIPTIVE_REPRESENTATION_ITEM('','TRUE')",
        ),
        (AP242, 12.into(), "INTEGER_REPRESENTATION_ITEM('',12)"),
        (AP242, 0.5.into(), "REAL_REPRESENTATION_ITEM('',0.5)"),
        (AP242, true.into(), "BOOLEAN_REPRESENTATION_ITEM('',.T.)"),
        (
            AP214,
            quantity("2 mm").into(),
            "MEASURE_REPRESENTATION_ITEM('',LENGTH_MEASURE(2.),#8)",
        ),
        (AP214, quantity("2 in").into(), inch),
        (
            AP214,
            quantity("2 mm^3").into(),
            "MEASURE_REPRESENTATION_ITEM('',VOLUME_MEASURE(2.),#101); #101=DERIVED_UNIT((#102)); #102=DERIVED_UNIT_ELEMENT(#8,3.)",
        ),
        (
            AP242,
            quantity("2 kg").into(),
            "MEASURE_REPRESENTATION_ITEM('',MASS_MEASURE(2.),#101); #101=(MASS_UNIT() NAMED_UNIT(*) SI_UNIT(.KILO.,.GRAM.))",
        ),
    ];
    for (schema, value, item) in cases {
        let mut model = model_in(schema, PIN);
        let pin = at::<Product>(&model, 3);
        model.set_property(pin, "P", value).unwrap();
        assert_records(&model, &with_property(item));
        assert!(
            model.schema_warnings().is_empty() && errors(&model).is_empty(),
            "{item}"
        );
        assert!(model.remove_property(pin, "P").unwrap());
        assert_eq!(text(&model), file(schema, PIN));
    }
}

#[test]
fn every_unit_reads_back_from_the_file() {
    for unit in "kg t lb oz µm ft mil s min h A K °C mol cd rad deg sr N kN*m MPa psi bar lbf L mL Hz kΩ W/(m*K) lb/in^3 1/s".split(' ') {
        let mut model = model_in(AP214, PIN);
        let given = quantity(&format!("2 {unit}"));
        model.set_property(at::<Product>(&model, 3), "P", given.clone()).unwrap();
        let saved = Model::parse(model.to_bytes()).unwrap();
        let value = saved.all_properties().remove(0).value;
        assert_eq!(value, given.clone().into());
        let ratio = value.as_quantity().unwrap().to_si().unwrap().value / given.to_si().unwrap().value;
        assert!((ratio - 1.0).abs() < 1e-12, "{unit}");
        assert_eq!(errors(&saved), [""; 0], "{unit}");
    }
}

#[test]
fn setting_twice_replaces_and_takes_the_old_unit_along() {
    let mut model = model(PIN);
    let pin = at::<Product>(&model, 3);
    model.set_property(pin, "P", quantity("2 lb/in^3")).unwrap();
    model.set_property(pin, "P", "red").unwrap();
    assert_records(
        &model,
        &with_property("DESCRIPTIVE_REPRESENTATION_ITEM('','red')"),
    );
}

#[test]
fn a_unit_that_nothing_uses_is_left_alone() {
    let given = [
        PIN,
        "#13=(MASS_UNIT() NAMED_UNIT(*) SI_UNIT(.KILO.,.GRAM.)); #14=GENERAL_PROPERTY('','P',$);",
    ]
    .concat();
    let mut model = model(&given);
    let pin = at::<Product>(&model, 3);
    model.set_property(pin, "P", quantity("2 kg")).unwrap();
    model.remove_property(pin, "P").unwrap();
    assert_eq!(text(&model), file(AP242, &given));
}

#[test]
fn a_value_that_two_parts_share_changes_for_one() {
    let other = "#30=PRODUCT('P-2','','',(#2)); #31=PRODUCT_DEFINITION_FORMATION('A','',#30);
        #32=PRODUCT_DEFINITION('','',#31,#5); #33=PROPERTY_DEFINITION('P','user defined attribute',#32);
        #34=PROPERTY_DEFINITION_REPRESENTATION(#33,#21);";
    let mut model = model(&(with_property("DESCRIPTIVE_REPRESENTATION_ITEM('','red')") + other));
    let [pin, other] = [3, 30].map(|number| at::<Product>(&model, number));
    model.set_property(pin, "P", "blue").unwrap();
    assert_eq!(model.property(pin, "P").unwrap().value, "blue".into());
    model.remove_property(pin, "P").unwrap();
    assert_eq!(model.property(pin, "P"), None);
    assert_eq!(model.property(other, "P").unwrap().value, "red".into());
}

#[test]
fn one_of_several_values_of_a_property_is_removed_alone() {
    let both = with_property(
        "DESCRIPTIVE_REPRESENTATION_ITEM('inside','red'); #101=DESCRIPTIVE_REPRESENTATION_ITEM('outside','blue')",
    );
    let mut model = model(&both.replace("(#100)", "(#100,#101)"));
    assert!(
        model
            .remove_property(at::<Product>(&model, 3), "outside")
            .unwrap()
    );
    assert_records(
        &model,
        &with_property("DESCRIPTIVE_REPRESENTATION_ITEM('inside','red')"),
    );
}

#[test]
fn an_earlier_version_keeps_its_value() {
    let later =
        "#30=PRODUCT_DEFINITION_FORMATION('B','',#3); #31=PRODUCT_DEFINITION('','',#30,#5);";
    let given = with_property("DESCRIPTIVE_REPRESENTATION_ITEM('','red')") + later;
    let mut model = model(&given);
    let pin = at::<Product>(&model, 3);
    model.set_property(pin, "P", "blue").unwrap();
    let values = model
        .properties(pin)
        .into_iter()
        .map(|it| it.value.to_string());
    assert_eq!(Vec::from_iter(values), ["blue", "red"]);
    model.remove_property(pin, "P").unwrap();
    assert_eq!(text(&model), file(AP242, &given));
}

#[test]
fn a_usage_has_properties_of_its_own() {
    let (mut model, _) = case("assembly-two-instances");
    let usage = model
        .refs::<steparm::assembly_structure::NextAssemblyUsage>()
        .next()
        .unwrap();
    model
        .set_property(usage, "Torque", quantity("12 N*m"))
        .unwrap();
    let torque = model.property(usage, "Torque").unwrap();
    assert_eq!((torque.of, torque.kind), (usage.any(), PropertyKind::User));
    assert_eq!(model.get(torque.product.unwrap()).unwrap().id, "PIN");
    assert_eq!(model.properties(torque.product.unwrap()), []);
    assert_eq!(
        refused(&mut model, |m| m.set_material(usage, "Brass")).kind(),
        ErrorKind::WrongType
    );
}

#[test]
fn a_material_is_written_as_exporters_write_it() {
    let mut model = model_in(AP214, PIN);
    let pin = at::<Product>(&model, 3);
    for (name, density) in [("Brass", "0.3 lb/in^3"), ("Steel", "7.85e-3 g/mm^3")] {
        model.set_material(pin, name).unwrap();
        model.set_density(pin, quantity(density)).unwrap();
    }
    let expected = "#20=PROPERTY_DEFINITION('material property','material name',#6);
        #21=DESCRIPTIVE_REPRESENTATION_ITEM('Steel','Steel'); #22=REPRESENTATION('material name',(#21),#9);
        #23=PROPERTY_DEFINITION_REPRESENTATION(#20,#22);
        #24=PROPERTY_DEFINITION('material property','density',#6); #25=REPRESENTATION('density',(#26),#9);
        #26=MEASURE_REPRESENTATION_ITEM('density measure',NUMERIC_MEASURE(0.00785),#27); #27=DERIVED_UNIT((#28,#29));
        #28=DERIVED_UNIT_ELEMENT(#30,1.); #29=DERIVED_UNIT_ELEMENT(#8,-3.);
        #30=(MASS_UNIT() NAMED_UNIT(*) SI_UNIT($,.GRAM.)); #31=PROPERTY_DEFINITION_REPRESENTATION(#24,#25);";
    assert_records(&model, &[PIN, expected].concat());
}

#[test]
fn what_cannot_be_set_is_refused() {
    let mut model = model(&[PIN, "#20=PRODUCT('bare','','',(#2));"].concat());
    let [pin, bare] = [3, 20].map(|number| at::<Product>(&model, number));
    let point = model.resolve("#10").unwrap();
    refused(&mut model, |m| m.set_property(pin, " ", "x"));
    refused(&mut model, |m| m.set_property(pin, "P", f64::NAN));
    refused(&mut model, |m| m.set_property(bare, "P", "x"));
    refused(&mut model, |m| m.set_property(point, "P", "x"));
    refused(&mut model, |m| m.set_material(pin, ""));
    refused(&mut model, |m| m.set_density(pin, quantity("7.85 kg")));
    refused(&mut model, |m| m.set_density(pin, quantity("0 g/cm^3")));
    assert!(!model.remove_property(pin, "P").unwrap());
}

#[test]
fn a_property_that_something_else_refers_to_stays() {
    let approved = "#30=APPROVAL_STATUS('approved'); #31=APPROVAL(#30,''); #32=APPLIED_APPROVAL_ASSIGNMENT(#31,(#20));";
    let mut model = model(&(with_property("DESCRIPTIVE_REPRESENTATION_ITEM('','red')") + approved));
    let pin = at::<Product>(&model, 3);
    assert_eq!(
        refused(&mut model, |m| m.remove_property(pin, "P")).kind(),
        ErrorKind::InUse
    );
}

#[test]
fn setting_and_then_removing_gives_the_bytes_of_every_real_file() {
    let mut files = Vec::from_iter(expected().into_iter().map(|(path, _)| path));
    files.extend(
        ["drb0008f", "dm1-oc-214", "as1-pe-203"]
            .iter()
            .filter_map(|it| real(&format!("assemblies/{it}.stp"))),
    );
    for path in files {
        let mut model = Model::open(&path).unwrap();
        let before = model.to_bytes();
        let Some(part) = model.refs::<Product>().next() else {
            continue;
        };
        model
            .set_property(part, "Net weight", quantity("1.25 kg"))
            .unwrap();
        model.set_property(part, "Bore", quantity("2 in")).unwrap();

        let mut saved = Model::parse(model.to_bytes()).unwrap();
        let part = saved.refs::<Product>().next().unwrap();
        for name in ["Net weight", "Bore"] {
            assert!(saved.remove_property(part, name).unwrap());
        }
        assert!(saved.to_bytes() == before, "{}", path.display());
    }
}
