//! An entity that the certification crate has never heard of is certified.

use calibration::{Accreditation, Gauge};
use step::certification::{CertificationAssignment, CertificationItem};
use step::{Error, Model, Registry};

#[test]
fn the_composition_is_sound() {
    Registry::linked().assert_sound();
}

#[test]
fn a_gauge_is_certified_saved_and_read_back() -> Result<(), Error> {
    let gauge = Gauge {
        serial_number: "G-7".into(),
        checked_against: None,
    };
    let accreditation = Accreditation {
        name: "ISO 17025".into(),
        description: None,
        kind: "calibration".into(),
        body: "NAB".into(),
    };
    let mut model = Model::new();
    let item = CertificationItem::of(model.insert(gauge.clone())?);
    let assigned_certification = model.insert(accreditation.clone())?.upcast();
    model.insert(CertificationAssignment {
        assigned_certification,
        items: vec![item],
        role: "yearly".into(),
    })?;
    let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/gauge.stp");
    model.save(path)?;

    let model = Model::open(path)?;
    let assignment = model.get(model.refs::<CertificationAssignment>().next().unwrap())?;
    assert_eq!(
        model.get(
            model
                .downcast::<Gauge>(assignment.items[0].reference())
                .unwrap()
        )?,
        gauge
    );
    assert_eq!(
        model.get(
            model
                .downcast::<Accreditation>(assignment.assigned_certification)
                .unwrap()
        )?,
        accreditation
    );
    assert!(!model.validate().has_errors());
    Ok(())
}

#[test]
fn the_modules_rule_is_kept() {
    let refusal = Model::new()
        .insert(Gauge {
            serial_number: String::new(),
            checked_against: None,
        })
        .unwrap_err();
    assert_eq!(refusal.rule(), Some("Gauge.WR1"));
}
