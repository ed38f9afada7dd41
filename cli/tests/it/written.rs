//! What steparm writes breaks no rule of the declared schema but those that the conformance page lists.

use std::collections::{BTreeMap, BTreeSet};

use steparm::assembly_profile::{Assemblies, Placement};
use steparm::certification::Certification;
use steparm::date_time::Moment;
use steparm::date_time::jiff::Timestamp;
use steparm::part_and_version_identification::{Part, PartVersion};
use steparm::person_organization::{Organization, Person, PersonInOrganization};
use steparm::prelude::*;
use steparm::product_view_definition::{ProductViewDefinition, ViewDefinitionContext};
use steparm::property_profile::{Approvals, Materials, Properties, Quantity};
use steparm::qualifications::QualificationType;
use steparm::software::{Software, SoftwareVersion};
use steparm::styling_profile::Looks;
use steparm::{Object, Schema, Severity, ValidateOptions};

use crate::rules::{long_forms, real_files};
use crate::support::{Scratch, repository};

type Edit = (
    &'static str,
    fn(&mut Model, Ref<ProductViewDefinition>) -> Result<(), Error>,
);

fn quantity(text: &str) -> Quantity {
    text.parse().unwrap()
}

fn noon() -> Moment {
    "2029-06-30T12:00:00Z".parse::<Timestamp>().unwrap().into()
}

fn someone(model: &mut Model) -> Result<Ref<PersonInOrganization>, Error> {
    let (person, works) = (
        model.insert(Person::new("Ada", "Example"))?,
        model.insert(Organization::new("Example Works"))?,
    );
    model.insert(PersonInOrganization::new(person, works, "designer"))
}

fn new_part(model: &mut Model, id: &str) -> Result<Ref<ProductViewDefinition>, Error> {
    let part = model.insert(Part::new(id, "Washer"))?;
    let version = model.insert(PartVersion::new(part, "A"))?;
    let context = model.insert(ViewDefinitionContext::new("mechanical design", "design"))?;
    let mut view = Object::new("Part_view_definition")?;
    view.set("defined_version", version)?;
    view.set("initial_context", context)?;
    view.set("additional_contexts", Vec::<Value>::new())?;
    model.insert_object(view).map(Ref::unchecked)
}

fn first_face(model: &Model) -> Option<AnyRef> {
    model
        .mim_records_named("advanced_face")
        .ok()?
        .first()
        .copied()
}

const EDITS: [Edit; 14] = [
    ("property", |model, view| {
        model.set_property(view, "Finish", "anodised")
    }),
    ("measure", |model, view| {
        model.set_property(view, "Weight", quantity("1.25 kg"))
    }),
    ("material", |model, view| model.set_material(view, "Steel")),
    ("density", |model, view| {
        model.set_density(view, quantity("7.85 g/cm^3"))
    }),
    ("date", |model, view| {
        model.set_date(view, "creation_date", noon()).map(drop)
    }),
    ("person", |model, view| {
        someone(model)
            .and_then(|who| model.assign(view, "creator", who))
            .map(drop)
    }),
    ("approval", |model, view| {
        someone(model)
            .and_then(|who| model.approve(view, "release", who, noon()))
            .map(drop)
    }),
    ("certificate", |model, view| {
        let (version, iso) = (
            model.get(view)?.defined_version,
            model.insert(Certification::new("ISO 9001", "quality"))?,
        );
        model.certify(version, iso, "audit").map(drop)
    }),
    ("colour", |model, _| {
        first_face(model).map_or(Ok(()), |face| {
            model.set_colour(face, "#ff8800".parse().unwrap())
        })
    }),
    ("transparency", |model, _| {
        first_face(model).map_or(Ok(()), |face| model.set_transparency(face, 0.5))
    }),
    ("hiding", |model, _| {
        first_face(model).map_or(Ok(()), |face| model.hide(face))
    }),
    ("occurrence colour", |model, view| {
        match model.components(view).first() {
            Some(component) => model.set_colour_at(&[component.usage], "#0088ff".parse().unwrap()),
            None => Ok(()),
        }
    }),
    ("component", |model, view| {
        let washer = new_part(model, "W-1")?;
        let usage = model.add_component(view, washer, "left", Placement::at(1.0, 2.0, 3.0))?;
        model.move_component(usage, Placement::at(4.0, 5.0, 6.0))
    }),
    ("removal", |model, view| {
        model
            .components(view)
            .first()
            .map_or(Ok(()), |it| model.remove_component(it.usage))
    }),
];

/// The errors of a model as it is saved: each rule with its record.
fn errors(model: &Model, schema: &Schema) -> BTreeSet<(String, String)> {
    let saved = Model::parse(model.to_bytes()).unwrap();
    let report = saved.validate_against(schema, &ValidateOptions::new());
    let errors = report
        .findings()
        .iter()
        .filter(|it| it.severity() == Severity::Error);
    let record = |it: AnyRef| {
        format!(
            "{} {}",
            it.to_string().split('/').next().unwrap(),
            saved.keyword(it).unwrap()
        )
    };
    errors
        .map(|it| {
            (
                it.rule().to_owned(),
                it.reference().map(record).unwrap_or_default(),
            )
        })
        .collect()
}

/// The rules that edits newly break, with the first case of each.
#[derive(Default)]
struct Broken(BTreeMap<String, String>);

impl Broken {
    /// Makes each edit that draws no warning about the file's schema. `STEPARM_EACH_EDIT` checks after each, to
    /// show which is at fault.
    fn edit(
        &mut self,
        name: &str,
        model: &mut Model,
        schema: &Schema,
        mut known: BTreeSet<(String, String)>,
    ) -> usize {
        let Some(&view) = model.roots().first() else {
            return 0;
        };
        let mut made = 0;
        for (at, (what, edit)) in EDITS.into_iter().enumerate() {
            let mut trial = Model::parse(model.to_bytes()).unwrap();
            let same_view = Ref::unchecked(trial.resolve(&view.to_string()).unwrap());
            if trial.transaction(|trial| edit(trial, same_view)).is_ok()
                && trial.schema_warnings().is_empty()
            {
                model.transaction(|model| edit(model, view)).unwrap();
                made += 1;
            }
            if at + 2 >= EDITS.len() || std::env::var_os("STEPARM_EACH_EDIT").is_some() {
                let now = errors(model, schema);
                for (rule, record) in now.difference(&known) {
                    self.0
                        .entry(format!("{} {rule}", schema.name().to_uppercase()))
                        .or_insert(format!("{name}, {what}: {record}"));
                }
                known = now;
            }
        }
        made
    }

    #[track_caller]
    fn assert_listed(mut self) {
        let page = std::fs::read_to_string(repository().join("docs/conformance.md")).unwrap();
        let section = page
            .split("\n## ")
            .find(|it| it.starts_with("Rules that written data breaks"))
            .unwrap_or_default();
        self.0.retain(|key, _| {
            let (schema, rule) = key.split_once(' ').unwrap();
            let protocol = [("CONFIG", "AP203"), ("AUTO", "AP214"), ("AP242", "AP242")]
                .into_iter()
                .find(|it| schema.starts_with(it.0));
            let names_it = |row: &str| {
                [rule, rule.split('.').next().unwrap()]
                    .iter()
                    .any(|it| row.contains(&format!("`{it}`")))
            };
            !section.lines().any(|row| {
                protocol.is_some_and(|it| {
                    row.split('|')
                        .nth(1)
                        .is_some_and(|cell| cell.contains(it.1))
                }) && names_it(row)
            })
        });
        assert!(self.0.is_empty(), "{:#?}", self.0);
    }
}

#[test]
fn edits_of_real_files() {
    let mut broken = Broken::default();
    for (long_form, name) in long_forms() {
        let schema = Schema::open(long_form).unwrap();
        for path in real_files(name, 100_000) {
            let mut model = Model::open(&path).unwrap();
            // No one long form judges a file that declares several schemas.
            if model.header().schemas.len() > 1 {
                continue;
            }
            let known = errors(&model, &schema);
            let made = broken.edit(
                &path.file_name().unwrap().to_string_lossy(),
                &mut model,
                &schema,
                known,
            );
            assert!(
                made >= 2 || model.roots().is_empty(),
                "{made} edits of {}",
                path.display()
            );
        }
    }
    broken.assert_listed();
}

#[test]
fn a_new_file() {
    let Some((ap242, _)) = long_forms().pop() else {
        return;
    };
    let (mut broken, mut model) = (Broken::default(), Model::new());
    model.transaction(|model| new_part(model, "P-1")).unwrap();
    assert_eq!(
        broken.edit(
            "a new file",
            &mut model,
            &Schema::open(ap242).unwrap(),
            BTreeSet::new()
        ),
        EDITS.len()
    );
    assert!(model.schemas()[0].starts_with("AP242_"));
    broken.assert_listed();
}

#[test]
fn a_new_file_in_our_own_long_forms() {
    for (level, name) in [(steparm::Level::Mim, "mim"), (steparm::Level::Arm, "arm")] {
        let long_form = Scratch::new()
            .run(&format!("schema --level {name} --format long-form"))
            .exits(0)
            .stdout;
        let schema = Schema::parse(&long_form).unwrap();
        assert_eq!(schema.mistakes(), [""; 0]);
        let mut model = Model::with_level(level);
        let ada = someone(&mut model).unwrap();
        let welding = model.insert(QualificationType::new("Arc welding")).unwrap();
        let held = model.qualify(ada, welding).unwrap();
        model.set_date(held, "expiry date", noon()).unwrap();
        let firmware = model
            .insert(Software::new("FW-7", "Pump firmware"))
            .unwrap();
        model.insert(SoftwareVersion::new(firmware, "1.0")).unwrap();
        assert!(model.schemas()[0].eq_ignore_ascii_case(schema.name()));
        assert_eq!(errors(&model, &schema), BTreeSet::new());
    }
}
