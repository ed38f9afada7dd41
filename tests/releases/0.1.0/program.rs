//! A module and a program written against steparm 0.1.0.

use steparm::certification::{Certification, CertificationAssignment, CertificationItem};
use steparm::date_time::jiff::civil::date;
use steparm::person_organization::{
    Organization, OrganizationOrPersonInOrganizationSelect, Person,
};
use steparm::prelude::*;
use steparm::product_identification::Product;
use steparm::qualifications::{QualificationAssignment, QualificationType, QualificationsSelect};
use steparm::software::{Software, SoftwareVersion};
use steparm::{ErrorKind, Level, Object, ReadOptions, Registry, Severity, Value};

module! { name = "tooling", edition = 1, imports(steparm::certification) }

/// The records.
pub mod mim {
    use steparm::prelude::*;

    pub use steparm::certification::mim::*;

    /// How worn a tool is.
    #[mim_enumeration]
    pub enum wear {
        fresh,
        worn,
    }

    /// A length.
    #[mim_type]
    pub struct millimetres(pub f64);

    /// A tool.
    #[mim_entity(unique(UR1: serial))]
    pub struct tool {
        pub serial: String,
        pub wear: wear,
        pub maker: Ref<maker>,
        #[list(1..)]
        pub sizes: Option<Vec<millimetres>>,
    }

    /// A tool that measures.
    #[mim_entity(subtype_of(tool))]
    pub struct gauge {}

    /// Who made a tool.
    #[mim_entity]
    pub struct maker {
        pub name: String,
        pub country: String,
    }

    /// Tools that are lent.
    #[mim_entity]
    pub struct loan {
        #[set(1..)]
        pub tools: Vec<Ref<tool>>,
    }

    /// Lets a tool be certified.
    #[mim_select(extensible, generic_entity, based_on = certification_item)]
    pub enum tooling_item {
        tool(Ref<tool>),
    }
}

/// How worn a tool is.
#[enumeration]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Wear {
    /// Not at all.
    Fresh,
    /// Too much.
    Worn,
}

/// A length above zero.
#[defined_type]
pub struct Size(pub f64);

#[where_rule(Size, WR1, express = "SELF > 0.0")]
fn size_is_positive(size: f64) -> Verdict {
    ensure!(size > 0.0, "{size} is not above zero")
}

/// A tool.
#[arm_entity]
#[mapping(tool, default(maker.country = "unknown"))]
#[derive(Clone, Debug, PartialEq)]
pub struct Tool {
    /// Its serial number.
    #[mapping(tool.serial)]
    pub serial: String,
    /// How worn it is.
    #[mapping(tool.wear)]
    pub wear: Wear,
    /// Who made it.
    #[mapping(tool.maker -> maker maker.name)]
    pub maker: String,
    /// The sizes that it fits.
    #[list(1..)]
    #[arm(of = Size, samples(6.0))]
    #[mapping(tool.sizes)]
    pub sizes: Option<Vec<f64>>,
    /// Whether it is lent.
    #[mapping(tool <- loan.tools[i] loan, exists)]
    pub lent: bool,
}

/// A tool that measures.
#[arm_entity(subtype_of(Tool))]
#[mapping(gauge <= tool)]
#[derive(Clone, Debug, PartialEq)]
pub struct Gauge {
    /// Its serial number.
    pub serial: String,
    /// How worn it is.
    pub wear: Wear,
    /// Who made it.
    pub maker: String,
    /// The sizes that it fits.
    #[list(1..)]
    #[arm(of = Size)]
    pub sizes: Option<Vec<f64>>,
    /// Whether it is lent.
    pub lent: bool,
}

#[global_rule(worn_gauges_stay, WR1, for = Gauge)]
fn worn_gauges_stay(this: Subject<'_, Gauge>) -> Verdict {
    ensure!(
        !(this.lent && this.wear == Wear::Worn),
        "a worn gauge is lent"
    )
}

#[derived(Tool, express = "SIZEOF(sizes)")]
fn size_count(this: Subject<'_, Tool>) -> i64 {
    this.sizes.iter().flatten().count() as i64
}

#[label(Tool)]
fn tool_label(this: Subject<'_, Tool>) -> String {
    format!("tool {}", this.serial)
}

/// Lets a tool be certified.
#[extensible_select(generic_entity, based_on = CertificationItem)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ToolingItem {
    /// A tool.
    Tool(Ref<Tool>),
}

#[test]
fn a_module_of_our_own() -> Result<(), Error> {
    Registry::linked().assert_sound();
    let mut model = Model::new();
    let gauge = model.insert(Gauge {
        serial: "G-1".into(),
        wear: Wear::Fresh,
        maker: "Example Works".into(),
        sizes: Some(vec![6.0, 8.0]),
        lent: true,
    })?;
    let tool: Ref<Tool> = gauge.upcast();
    let assigned_certification = model.insert(Certification {
        name: "Calibrated".into(),
        description: None,
        kind: "calibration".into(),
    })?;
    let items = vec![ToolingItem::Tool(tool).into()];
    let assignment = model.insert(CertificationAssignment {
        assigned_certification,
        items,
        role: "evidence".into(),
    })?;

    assert_eq!(model.downcast::<Gauge>(tool), Some(gauge));
    assert_eq!(
        model.get(assignment)?.items,
        [CertificationItem::Other(gauge.into())]
    );
    assert_eq!(
        model.referrers::<CertificationAssignment>(tool),
        [assignment]
    );
    assert_eq!(model.label(tool), "tool G-1");
    assert_eq!(model.derived(tool, "size_count")?, Value::Integer(2));
    let worn = model
        .update(tool, |tool| tool.wear = Wear::Worn)
        .unwrap_err();
    assert_eq!(worn.rule(), Some("worn_gauges_stay.WR1"));
    let empty = model
        .update(tool, |tool| tool.sizes = Some(vec![0.0]))
        .unwrap_err();
    assert_eq!(
        (empty.kind(), empty.rule()),
        (ErrorKind::Violation, Some("size.WR1"))
    );
    assert_eq!(model.remove(tool).unwrap_err().users(), [assignment.any()]);
    assert!(
        String::from_utf8_lossy(&model.to_bytes()).contains("MAKER('Example Works','unknown')")
    );
    Ok(())
}

#[test]
fn a_cad_file() -> Result<(), Box<dyn std::error::Error>> {
    let path = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/tests/releases/0.1.0/bracket.stp"
    );
    let mut model = Model::open_with(path, &ReadOptions::default())?;
    let part = model.refs::<Product>().next().ok_or("no product")?;
    assert_eq!(model.get(part)?.id, "BR-100");
    assert_eq!(model.people(part)[0].role, "id owner");
    assert_eq!(model.dates(part)[0].moment.date(), date(2016, 3, 14));

    let version = model.versions(part)[0];
    let iso = model.transaction(|model| {
        let iso = model.insert(Certification::new("ISO 9001", "quality"))?;
        model.certify(version, iso, "supplier audit")?;
        model.set_date(iso, "expiry date", date(2029, 6, 30))?;
        Ok::<_, Error>(iso)
    })?;
    assert_eq!(model.certifications(part), [iso]);

    let face = model.faces(part)[0];
    model.set_colour(face, "#ff8800".parse()?)?;
    model.set_transparency(face, 0.5)?;
    model.hide(face)?;
    let look = model.appearance(face).ok_or("no colour")?;
    assert_eq!(
        (look.colour.to_string(), look.transparency, look.visible),
        ("#ff8800".into(), 0.5, false)
    );
    assert!(
        model
            .validate()
            .into_iter()
            .all(|finding| finding.severity() != Severity::Error)
    );
    Ok(())
}

#[test]
fn a_new_file_at_both_levels() -> Result<(), Error> {
    let mut model = Model::with_level(Level::Arm);
    model.header_mut().name = "records".into();
    let ada = model.insert(Person::new("Ada", "Example"))?;
    let institute = model.insert(Organization::new("Example Institute"))?;
    let assigned_qualification_type = model.insert(QualificationType::new("Arc welding"))?;
    let held = model.insert(QualificationAssignment {
        assigned_qualification_type,
        received_by: QualificationsSelect::Person(ada),
    })?;
    model.assign(
        held,
        "issuer",
        OrganizationOrPersonInOrganizationSelect::Organization(institute),
    )?;
    assert_eq!(model.qualifications(ada), [held]);

    let mut firmware = Object::new("software")?;
    firmware.set("id", "FW-7")?;
    let firmware = model.insert_object(firmware)?;
    let firmware = model.downcast::<Software>(firmware).unwrap();
    let release = model.insert(SoftwareVersion::new(firmware, "1.0"))?;
    assert_eq!(model.software_versions(firmware), [release]);
    assert_eq!(model.resolve(&release.to_string())?, release.any());

    let conversion = Model::parse(model.to_bytes())?.convert(Level::Mim)?;
    assert!(conversion.lost.is_empty());
    assert_eq!(conversion.model.counts()["Product_version"], 1);
    assert_eq!(conversion.model.header().name, "records");
    assert!(!conversion.model.validate().has_errors());
    Ok(())
}
