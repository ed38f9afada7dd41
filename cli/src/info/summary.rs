//! What a file holds, in a few lines: its products, and what is said of them.

use std::cmp::Reverse;
use std::hash::Hash;

use rustc_hash::FxHashMap;
use serde::Serialize;
use steparm::assembly_profile::{Amount, Assemblies};
use steparm::date_time::Moments;
use steparm::date_time_assignment::DateOrDateTimeAssignment;
use steparm::person_organization::{
    Organization, OrganizationOrPersonInOrganizationSelect as Who, Person,
};
use steparm::person_organization_assignment::OrganizationOrPersonInOrganizationAssignment as Assignment;
use steparm::product_view_definition::{Product, ProductViewDefinition};
use steparm::property_profile::{ApprovalSummary, Approvals, Materials, Properties};
use steparm::security_classification::SecurityClassification;
use steparm::styling_profile::Styling;
use steparm::{Model, Ref};

use crate::assembly::Total;
use crate::certificates::Certificate;
use crate::json::Text;
use crate::text::first_few;

/// Each list has a value once, and the commonest first.
#[derive(Serialize)]
pub(super) struct Summary {
    length_units: Vec<String>,
    top_products: Vec<Top>,
    /// The lines of the parts list.
    parts: usize,
    /// The sum of their quantities.
    occurrences: Total,
    materials: Vec<String>,
    colours: Vec<String>,
    people: Vec<Party>,
    dates: Vec<Dated>,
    approvals: Vec<Counted<Approval>>,
    security_levels: Vec<String>,
    certificates: Vec<Certificate>,
}

#[derive(Serialize)]
struct Top {
    product: Text<Ref<Product>>,
    id: String,
    name: String,
    version: String,
}

#[derive(Serialize, PartialEq, Eq, Hash)]
struct Party {
    role: String,
    name: String,
}

#[derive(Serialize, PartialEq, Eq, Hash)]
struct Dated {
    role: String,
    date: String,
}

#[derive(Serialize, PartialEq, Eq, Hash)]
struct Approval {
    status: String,
    date: Option<String>,
    approvers: Vec<String>,
}

#[derive(Serialize)]
struct Counted<T> {
    #[serde(flatten)]
    value: T,
    count: usize,
}

/// Each value once, the commonest first, and otherwise in their order.
fn tally<T: Hash + Eq>(values: impl IntoIterator<Item = T>) -> Vec<Counted<T>> {
    let mut counts = FxHashMap::default();
    for (at, value) in values.into_iter().enumerate() {
        counts.entry(value).or_insert((0, at)).0 += 1;
    }
    let mut counts = Vec::from_iter(counts);
    counts.sort_unstable_by_key(|&(_, (count, first))| (Reverse(count), first));
    let counted = |(value, (count, _))| Counted { value, count };
    counts.into_iter().map(counted).collect()
}

fn distinct<T: Hash + Eq>(values: impl IntoIterator<Item = T>) -> Vec<T> {
    tally(values).into_iter().map(|it| it.value).collect()
}

/// Those of the words that are not blank, each once.
fn joined<'a>(words: impl IntoIterator<Item = &'a str>, between: &str) -> String {
    let mut words = Vec::from_iter(words.into_iter().map(str::trim).filter(|it| !it.is_empty()));
    words.dedup();
    words.join(between)
}

impl Summary {
    pub(super) fn of(model: &Model) -> Self {
        let views = Vec::from_iter(model.refs::<ProductViewDefinition>());
        let parts = model.tree().parts_list();
        let colours = model
            .appearances()
            .into_iter()
            .map(|look| look.colour.to_string());
        let levels = model
            .refs::<SecurityClassification>()
            .filter_map(|it| model.get(it).ok());
        Summary {
            length_units: distinct(
                views
                    .iter()
                    .filter_map(|&it| Some(model.length_unit(it)?.to_string())),
            ),
            top_products: model
                .roots()
                .into_iter()
                .filter_map(|view| Top::of(model, view))
                .collect(),
            parts: parts.len(),
            occurrences: Total(
                parts
                    .iter()
                    .fold(Amount::Count(0), |sum, line| sum + line.quantity),
            ),
            materials: distinct(
                views
                    .iter()
                    .filter_map(|&it| Some(model.material(it)?.name)),
            ),
            colours: distinct(colours),
            people: distinct(model.refs().filter_map(|it| Party::of(model, it))),
            dates: distinct(model.refs().filter_map(|it| Dated::of(model, it))),
            approvals: tally(
                model
                    .all_approvals()
                    .into_iter()
                    .map(|it| Approval::of(model, it)),
            ),
            security_levels: distinct(levels.map(|it| it.classification_level)),
            certificates: model
                .refs()
                .filter_map(|it| Certificate::of(model, it))
                .collect(),
        }
    }

    /// For people. A row with nothing to say is empty.
    pub(super) fn rows(&self) -> Vec<(&'static str, String)> {
        let tops = self.top_products.iter().map(|top| {
            let version = Some(top.version.trim()).filter(|it| !it.is_empty());
            let version = version.map_or(String::new(), |it| format!(" (version {it})"));
            joined([&*top.id, &top.name], " ") + &version
        });
        let parts = match (self.parts, self.occurrences.0) {
            (0, _) => String::new(),
            (parts, Amount::Count(1)) => format!("{parts}, in 1 occurrence"),
            (parts, total) => format!("{parts}, in {total} occurrences"),
        };
        let names = distinct(self.people.iter().map(|party| party.name.as_str()));
        let people = names.into_iter().map(|name| {
            let roles = self.people.iter().filter(|party| party.name == name);
            format!("{name} ({})", joined(roles.map(|party| &*party.role), ", "))
        });
        let dates = self
            .dates
            .iter()
            .map(|it| joined([&*it.role, &it.date], " "));
        let approvals = self.approvals.iter().map(|Counted { value, count }| {
            let date = value
                .date
                .as_ref()
                .map_or(String::new(), |date| format!(" on {date}"));
            let by = (value.approvers.first()).map_or(String::new(), |name| format!(" by {name}"));
            format!("{count} {}{date}{by}", value.status)
        });
        vec![
            ("top product", first_few(3, tops)),
            ("parts", parts),
            ("length unit", first_few(4, self.length_units.iter())),
            ("materials", first_few(4, self.materials.iter())),
            ("colours", first_few(6, self.colours.iter())),
            ("people", first_few(2, people)),
            ("dates", first_few(2, dates)),
            ("approvals", first_few(2, approvals)),
            ("security", first_few(4, self.security_levels.iter())),
            ("certificates", first_few(3, self.certificates.iter())),
        ]
    }
}

impl Top {
    fn of(model: &Model, view: Ref<ProductViewDefinition>) -> Option<Self> {
        let version = model.get(model.get(view).ok()?.defined_version).ok()?;
        let product = model.get(version.of_product).ok()?;
        Some(Top {
            product: Text(version.of_product),
            id: product.id,
            name: product.name.unwrap_or_default(),
            version: version.id,
        })
    }
}

/// `None` where the file leaves every name blank, as many exporters do.
fn name_of(
    model: &Model,
    person: Option<Ref<Person>>,
    organization: Ref<Organization>,
) -> Option<String> {
    let person = person.and_then(|person| model.get(person).ok());
    let person =
        person.map(|it| joined([it.first_name.as_deref().unwrap_or(""), &it.last_name], " "));
    let organization = model
        .get(organization)
        .map(|it| it.name)
        .unwrap_or_default();
    Some(joined(
        [person.as_deref().unwrap_or(""), &organization],
        " of ",
    ))
    .filter(|it| !it.is_empty())
}

impl Party {
    fn of(model: &Model, assignment: Ref<Assignment>) -> Option<Self> {
        let Assignment {
            assigned_entity,
            role,
            ..
        } = model.get(assignment).ok()?;
        let name = match assigned_entity {
            Who::Organization(organization) => name_of(model, None, organization)?,
            Who::PersonInOrganization(member) => {
                let member = model.get(member).ok()?;
                name_of(
                    model,
                    Some(member.concerned_person),
                    member.containing_organization,
                )?
            }
        };
        Some(Party { role, name })
    }
}

impl Dated {
    fn of(model: &Model, assignment: Ref<DateOrDateTimeAssignment>) -> Option<Self> {
        let assignment = model.get(assignment).ok()?;
        Some(Dated {
            date: model.moment(assignment.assigned_date).ok()?.to_string(),
            role: assignment.role,
        })
    }
}

impl Approval {
    fn of(model: &Model, approved: ApprovalSummary) -> Self {
        let approvers = approved.approvers.iter();
        Approval {
            status: approved.status,
            date: approved.date.map(|moment| moment.date().to_string()),
            approvers: approvers
                .filter_map(|it| name_of(model, it.person, it.organization))
                .collect(),
        }
    }
}
