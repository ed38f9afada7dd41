//! A module and a program written against steparm 0.2.0.

use steparm::assembly_profile::{Assemblies, Placement};
use steparm::date_time::jiff::civil::date;
use steparm::person_organization::Organization;
use steparm::prelude::*;
use steparm::product_identification::Product;
use steparm::property_profile::{Approvals, Materials, Properties, Quantity};
use steparm::styling_profile::{Looks, OccurrenceLooks};
use steparm::{Binary, Level, Logical, Registry, ValidateOptions};

module! { name = "workshop" }

/// The records.
pub mod mim {
    use steparm::prelude::*;
    use steparm::{Binary, Logical};

    use_published! { pub action_method }

    /// How hard it is.
    #[mim_enumeration(extensible)]
    pub enum effort {
        light,
    }

    /// A method of the workshop.
    #[mim_entity(subtype_of(action_method))]
    pub struct workshop_method {
        pub is_safe: Logical,
        pub code: Binary,
        #[list(0.., unique)]
        pub stations: Vec<i64>,
        pub effort: effort,
    }
}

/// How hard it is.
#[enumeration(extensible)]
#[derive(Clone, Debug, PartialEq)]
pub enum Effort {
    /// Not very.
    Light,
}

/// A way to work.
#[arm_entity]
#[mapping(workshop_method)]
#[derive(Clone, Debug, PartialEq)]
pub struct WorkshopMethod {
    /// Whether it is known to be safe.
    #[mapping(workshop_method.is_safe)]
    pub is_safe: Logical,
    /// Its code.
    #[mapping(workshop_method.code)]
    pub code: Binary,
    /// Where it is done.
    #[list(0.., unique)]
    #[mapping(workshop_method.stations[i])]
    pub stations: Vec<i64>,
    /// How hard it is.
    #[mapping(workshop_method.effort)]
    pub effort: Effort,
    /// Kept in ARM-level files only.
    #[arm(unmapped)]
    pub remark: Option<String>,
}

/// A piece of work.
#[arm_entity]
#[mapping(action {action.chosen_method -> /MAPPING_OF(WorkshopMethod)/})]
#[derive(Clone, Debug, PartialEq)]
pub struct WorkshopJob {
    /// Its number.
    #[mapping(action.id)]
    pub id: Option<String>,
    /// How it is done.
    #[mapping(action.chosen_method -> action_method => workshop_method)]
    pub method: Ref<WorkshopMethod>,
}

/// Any bench.
#[arm_entity(unmapped)]
pub struct WorkshopBench {}

/// A bench that moves.
#[arm_entity(unmapped, subtype_of(WorkshopBench))]
pub struct WorkshopCart {}

subtype_constraint!(benches for WorkshopBench: total_over(WorkshopCart));
takes_along!(WorkshopJob => |_| Vec::new());
declare_express!(
    Arm,
    "FUNCTION workshop_limit : INTEGER; RETURN (9); END_FUNCTION;"
);
file_rule!(workshop_is_idle, WR1, |model| {
    let methods = model.instances::<mim::workshop_method>();
    methods.map(|it| (it, "it is in use".to_owned())).collect()
});

#[where_rule(WorkshopMethod, WR1, express = "SIZEOF(stations) < workshop_limit")]
fn has_few_stations();

fn open(name: &str) -> Result<Model, Box<dyn std::error::Error>> {
    Ok(Model::open(format!("tests/releases/0.2.0/{name}"))?)
}

type Outcome = Result<(), Box<dyn std::error::Error>>;

#[test]
fn a_module_on_the_published_mim() -> Outcome {
    Registry::linked().assert_sound();
    let mut model = Model::new();
    let method = WorkshopMethod {
        is_safe: Logical::Unknown,
        code: Binary(vec![true]),
        stations: vec![2, 1],
        effort: Effort::Light,
        remark: None,
    };
    let job = WorkshopJob {
        id: Some("J-1".into()),
        method: model.insert(method.clone())?,
    };
    let inserted = model.insert(job.clone())?;
    assert_eq!(
        (model.get(job.method)?, model.get(inserted)?),
        (method, job)
    );

    assert_eq!(
        model.validate().findings()[0].rule(),
        "workshop_is_idle.WR1"
    );
    let report = model.validate_with(
        &ValidateOptions::new()
            .pedantic(false)
            .allow("workshop_is_idle"),
    );
    assert_eq!(
        (report.has_errors(), report.allowed()["workshop_is_idle"]),
        (false, 1)
    );
    assert!(
        Model::with_level(Level::Arm)
            .insert(WorkshopBench {})
            .is_err()
    );
    Ok(())
}

#[test]
fn an_assembly_is_walked_and_changed() -> Outcome {
    let mut model = open("trolley.stp")?;
    let wheel = model.tree().parts_list().pop().ok_or("no parts")?;
    assert_eq!((wheel.quantity.to_f64(), &*wheel.part.id), (4.0, "WH-22"));

    let (trolley, wheel) = (model.roots()[0], wheel.part.view);
    let spare = model.add_component(trolley, wheel, "spare", Placement::at(1.0, 2.0, 3.0))?;
    model.rename_component(spare, "reserve")?;
    model.move_component(spare, Placement::at(4.0, 5.0, 6.0))?;
    model.set_colour_at(&[spare.into()], "#ff8800".parse()?)?;
    assert_eq!(
        (model.components(trolley).len(), model.parents(wheel).len()),
        (4, 3)
    );

    {
        let tree = model.tree();
        let last = tree.occurrences().last().ok_or("no occurrences")?;
        assert_eq!(last.name(), "reserve");
        assert_eq!(last.placement(), Some(Placement::at(4.0, 5.0, 6.0)));
        assert_eq!(
            OccurrenceLooks::new().of(&last).colour,
            Some("#ff8800".parse()?)
        );
    }

    model.remove_component(spare)?;
    assert_eq!(
        model.remove_part(wheel).unwrap_err().kind(),
        ErrorKind::InUse
    );
    Ok(())
}

#[test]
fn product_data_is_set_and_read() -> Outcome {
    let mut model = open("bracket.stp")?;
    let bracket = model.refs::<Product>().next().ok_or("no product")?;
    let works = model
        .refs::<Organization>()
        .next()
        .ok_or("no organization")?;
    model.set_material(bracket, "Steel S235")?;
    model.set_density(bracket, "7.85 g/cm^3".parse()?)?;
    model.set_property(bracket, "Weight", "1.25 kg".parse::<Quantity>()?)?;
    model.approve(bracket, "release", works, date(2029, 6, 30))?;

    let density = model.density(bracket).and_then(|density| density.to_si());
    assert_eq!(density.ok_or("no density")?.to_string(), "7850 kg/m^3");
    assert_eq!(
        model.material(bracket).ok_or("no material")?.name,
        "Steel S235"
    );
    let weight = model.property(bracket, "Weight").ok_or("no weight")?;
    assert_eq!(weight.value.to_string(), "1.25 kg");
    assert_eq!(model.approvals(bracket)[0].status, "approved");
    model.remove_property(bracket, "Weight")?;
    assert_eq!(model.properties(bracket).len(), 2);
    Ok(())
}

#[test]
fn any_record_is_changed() -> Outcome {
    let mut model = open("bracket.stp")?;
    let (person, login) = (
        model.mim_records_named("person")?[0],
        MimValue::String("x".into()),
    );
    model.update_mim_record(person, |record| record.set("id", login.clone()))?;
    assert_eq!(model.mim_record(person)?.get("id"), Some(&login));
    model.edit_records(|records| {
        records.create::<mim::action_method>([(mim::action_method::name, login)])
    })?;
    model.remove_mim_record(model.mim_records_named("action_method")?[0])?;
    assert_eq!(model.all_mim_records().len(), 195);
    Ok(())
}

#[cfg(feature = "express")]
#[test]
fn a_file_is_checked_by_a_schema() -> Outcome {
    let schema = steparm::Schema::open("tests/releases/0.2.0/crates.exp")?;
    let report = open("crates.stp")?.validate_against(&schema, &ValidateOptions::new());
    assert_eq!(report.findings()[0].rule(), "crate.WR1");
    assert!(report.unevaluated().is_empty());
    Ok(())
}
