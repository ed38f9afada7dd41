//! Uses the crate that `.ci/import.sh` has imported from `overhaul`.

use crew::{Crew, Workshop};
use overhaul::{FieldOverhaul, Overhaul, OverhaulReport, ProcedureSheet, Urgency};
use steparm::certification::Certification;
use steparm::prelude::*;
use steparm::{Level, Registry};

fn main() -> Result<(), Error> {
    Registry::linked().assert_sound();
    in_a_cad_file()?;
    in_an_arm_level_file()
}

fn sheet() -> ProcedureSheet {
    ProcedureSheet {
        title: "Sheet 7".into(),
        purpose: "bearings".into(),
    }
}

fn in_a_cad_file() -> Result<(), Error> {
    let mut model = Model::open("bracket.stp")?;
    let sheet = model.insert(sheet())?;
    let depot = model.insert(Workshop {
        name: "Depot".into(),
    })?;
    let at = |site: &str| FieldOverhaul {
        name: "Spring".into(),
        site: site.into(),
        sheet,
        urgency: None,
        workshops: vec![depot],
    };
    let refused = model.insert(at(&"far ".repeat(11))).unwrap_err();
    assert_eq!(refused.rule(), Some("Overhaul.WR1"));
    let unmapped = FieldOverhaul {
        urgency: Some(Urgency::Urgent),
        ..at("Quay 4")
    };
    assert!(model.insert(unmapped).is_err());
    let job = model.insert(at("Quay 4"))?;
    model.insert(OverhaulReport {
        of_overhaul: job.upcast(),
        verdict: "fit".into(),
        author: None,
    })?;
    let certificate = model.insert(Certification::new("Class", "survey"))?;
    model.certify(job, certificate, "evidence")?;

    let text = String::from_utf8_lossy(&model.to_bytes()).into_owned();
    assert!(text.contains("=FIELD_OVERHAUL('Spring','Quay 4',"));
    assert!(text.contains("=WORKSHOP('Depot','a fitter''s place');"));
    let model = Model::parse(text)?;
    let job = model.refs::<Overhaul>().next().unwrap();
    assert_eq!(model.get(job)?.note.as_deref(), Some("Quay 4"));
    assert_eq!(model.derived(job, "heading")?, "Spring by Sheet 7".into());
    assert_eq!(model.certifications(job).len(), 1);
    Ok(())
}

fn in_an_arm_level_file() -> Result<(), Error> {
    let mut model = Model::with_level(Level::Arm);
    let base = model.insert(Workshop {
        name: "Depot".into(),
    })?;
    let refused = model.insert(Crew { base, size: 0 }).unwrap_err();
    assert_eq!(refused.rule(), Some("Crew.WR1"));
    model.insert(Crew { base, size: 3 })?;
    let sheet = model.insert(sheet())?;
    model.insert(Overhaul {
        name: "Autumn".into(),
        note: None,
        sheet,
        urgency: Some(Urgency::Stage2),
    })?;

    let text = String::from_utf8_lossy(&model.to_bytes()).into_owned();
    assert!(text.contains(",.STAGE2.);"));
    let model = Model::parse(text)?;
    let crew = model.refs::<Crew>().next().unwrap();
    assert_eq!(model.get(crew)?.size, 3);
    assert!(!model.validate().has_errors());
    Ok(())
}
