//! The main job: `certify FILE OUT` certifies the first product version, with an expiry date.

use steparm::certification::{Certification, CertificationAssignment, CertificationItem};
use steparm::date_time::{CalendarDate, DateOrDateTimeSelect};
use steparm::date_time_assignment::{DateOrDateTimeAssignment, DateOrDateTimeItem};
use steparm::product_version::ProductVersion;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [_, file, out] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("usage: certify FILE OUT".into());
    };
    let mut model = steparm::Model::open(file)?;
    let version = model.refs::<ProductVersion>().next().ok_or("no product")?;
    let iso = model.insert(Certification {
        name: "ISO 9001".into(),
        description: None,
        kind: "quality".into(),
    })?;
    model.insert(CertificationAssignment {
        assigned_certification: iso,
        items: vec![CertificationItem::of(version)],
        role: "supplier audit".into(),
    })?;
    let expiry = model.insert(CalendarDate {
        year_component: 2029,
        month_component: 6,
        day_component: 30,
    })?;
    model.insert(DateOrDateTimeAssignment {
        assigned_date: DateOrDateTimeSelect::of(expiry),
        role: "expiry date".into(),
        items: vec![DateOrDateTimeItem::of(iso)],
    })?;
    Ok(model.save(out)?)
}
