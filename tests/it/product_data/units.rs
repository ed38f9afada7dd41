//! Units as text, and converted.

use steparm::property_profile::{Quantity, UnitOfMeasure};

fn quantity(text: &str) -> Quantity {
    text.parse().unwrap()
}

#[test]
fn a_unit_prints_as_people_write_it() {
    for (texts, printed) in [
        (&["kg", " kg ", "kilogram", "Kilograms"][..], "kg"),
        (
            &["mm^3", "mm³", "mm3", "mm**3", "mm*mm^2", "millimeter^3"],
            "mm^3",
        ),
        (
            &["g/cm^3", "g/cm3", "g / cm³", "g·cm⁻³", "g cm-3"],
            "g/cm^3",
        ),
        (&["lb/in^3", "lbs/inch3", "POUND/INCH^3"], "lb/in^3"),
        (&["W/(m*K)", "W/m/K"], "W/(m*K)"),
        (&["1/s", "s^-1"], "1/s"),
        (&["µm", "μm", "um"], "µm"),
        (&["°C", "degC"], "°C"),
        (&["deg", "°", "degrees"], "deg"),
        (&["kΩ", "kohm"], "kΩ"),
        (&["min"], "min"),
        (&["MPa"], "MPa"),
    ] {
        for text in texts {
            assert_eq!(text.parse::<UnitOfMeasure>().unwrap().to_string(), printed);
        }
    }
}

#[test]
fn what_is_no_unit_is_refused() {
    for text in [
        "", "/", "kg/", "1", "m/m", "stone", "KG", "m^", "m^x", "m^1e9", "m^NaN", "W/m*K", "((m))",
        "^2",
    ] {
        assert!(text.parse::<UnitOfMeasure>().is_err(), "{text}");
    }
    for text in ["", "kg", "1.25", "1,25 kg", "1e999 kg", "NaN kg", "1..2 kg"] {
        assert!(text.parse::<Quantity>().is_err(), "{text}");
    }
}

#[test]
fn a_quantity_is_converted_by_the_definitions_of_its_units() {
    for (text, si) in [
        ("7.85 g/cm^3", "7850 kg/m^3"),
        ("1.5e3mm", "1.5 m"),
        ("2 t", "2000 kg"),
        ("1 lb", "0.45359237 kg"),
        ("2 L", "0.002 m^3"),
        ("-273.15 °C", "0 K"),
        ("3 kN", "3000 kg*m/s^2"),
        ("2EJ", "2000000000000000000 kg*m^2/s^2"),
    ] {
        assert_eq!(quantity(text).to_si().unwrap().to_string(), si);
    }
    let to = |text, unit: &str| quantity(text).to(&unit.parse().unwrap()).map(|it| it.value);
    assert!((to("1 lb/in^3", "g/cm^3").unwrap() - 27.679_904_710_2).abs() < 1e-9);
    assert!((to("1 lbf/in^2", "psi").unwrap() - 1.0).abs() < 1e-12);
    assert_eq!(to("20 °C", "°C"), Some(20.0));
    assert_eq!(to("1 kg", "m"), None);
}
