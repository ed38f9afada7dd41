//! Records a welder's qualifications and a firmware release, saves them, and lists what in the saved
//! file expires before a date.
//!
//! ```text
//! cargo run --example expiring_qualifications [YYYY-MM-DD [OUT]]
//! ```

use steparm::certification::Certification;
use steparm::date_time::jiff::civil::{Date, date};
use steparm::date_time_assignment::DateOrDateTimeAssignment;
use steparm::person_organization::{Organization, Person};
use steparm::prelude::*;
use steparm::qualifications::{QualificationAssignment, QualificationType};
use steparm::software::{Software, SoftwareVersion};

const VALID_UNTIL: &str = "valid until";

fn records() -> Result<Model, Error> {
    let mut model = Model::new();
    let ada = model.insert(Person::new("Ada", "Example"))?;
    let institute = model.insert(Organization::new("Example Welding Institute"))?;
    let test = model.insert(Certification::new("ISO 9606-1", "welder test"))?;
    for (skill, until) in [
        ("Arc welding", date(2027, 3, 31)),
        ("TIG welding", date(2029, 9, 30)),
    ] {
        let skill = model.insert(QualificationType::new(skill))?;
        let held = model.qualify(ada, skill)?;
        model.certify(held, test, "evidence")?;
        model.assign(held, "issuer", institute)?;
        model.set_date(held, VALID_UNTIL, until)?;
    }

    let firmware = model.insert(Software::new("FW-7", "Welding robot firmware"))?;
    let release = model.insert(SoftwareVersion::new(firmware, "1.0"))?;
    model.set_date(release, "released", date(2025, 6, 2))?;
    model.set_date(release, VALID_UNTIL, date(2027, 6, 2))?;
    Ok(model)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut arguments = std::env::args().skip(1);
    let deadline: Date = arguments
        .next()
        .as_deref()
        .unwrap_or("2028-01-01")
        .parse()?;
    let path = arguments
        .next()
        .map_or(std::env::temp_dir().join("qualifications.stp"), Into::into);
    records()?.save(&path)?;
    println!("saved {}", path.display());

    let model = Model::open(&path)?;
    println!("expiring before {deadline}:");
    for assignment in model.refs::<DateOrDateTimeAssignment>() {
        let assignment = model.get(assignment)?;
        let until = model.moment(assignment.assigned_date)?.date();
        if assignment.role != VALID_UNTIL || until >= deadline {
            continue;
        }
        for item in assignment.items {
            match model.downcast::<QualificationAssignment>(item) {
                Some(held) => {
                    let held = model.get(held)?;
                    let skill = model.get(held.assigned_qualification_type)?.name;
                    println!(
                        "  {until}  {skill}, held by {}",
                        model.label(held.received_by)
                    );
                }
                None => println!("  {until}  {}", model.label(item)),
            }
        }
    }
    Ok(())
}
