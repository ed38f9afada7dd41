//! `steparm set`: the everyday edits, with no JSON.

use std::process::ExitCode;

use steparm::date_time::Moment;
use steparm::date_time::jiff::fmt::temporal::Pieces;
use steparm::date_time::jiff::tz::{Offset, TimeZone};
use steparm::date_time_assignment::{DateOrDateTimeAssignment, Dates};
use steparm::product_view_definition::{Product, ProductViewDefinition};
use steparm::property_profile::{Materials, Properties, PropertyValue, Quantity};
use steparm::{AnyRef, Model};
use steparm_runtime::catalogue::Protocol;

use crate::failure::{Failure, Outcome};
use crate::text::{first_few, plain_role, suggestion};
use crate::{header, input, messages, output, part, progress};

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    source: input::Source,
    /// The product with this id or name. A file with one product needs neither this nor --item.
    #[arg(long, value_name = "NAME", conflicts_with = "item")]
    part: Option<String>,
    /// A product, version, view or usage, as `#40`; for --date, anything that can be dated.
    #[arg(long, value_name = "REF")]
    item: Option<String>,
    #[command(flatten)]
    changes: Changes,
    #[command(flatten)]
    target: output::Target,
}

#[derive(clap::Args)]
#[group(required = true, multiple = true)]
struct Changes {
    /// Give a property this text.
    #[arg(long, value_name = "NAME=TEXT", value_parser = text)]
    property: Vec<(String, String)>,
    /// Give a property this number, with or without a unit, as 'Weight=1.25 kg'.
    #[arg(long, value_name = "NAME=NUMBER UNIT", value_parser = measure)]
    measure: Vec<(String, PropertyValue)>,
    /// Remove a property.
    #[arg(long, value_name = "NAME")]
    unset: Vec<String>,
    /// Name the material.
    #[arg(long, value_name = "NAME")]
    material: Option<String>,
    /// Set the material's density, as '7.85 g/cm^3'.
    #[arg(long, value_name = "NUMBER UNIT", allow_hyphen_values = true)]
    density: Option<Quantity>,
    /// Set a date, as 'expiry date=2029-06-30' or creation_date=2029-06-30T14:05:00+02:00.
    #[arg(long, value_name = "ROLE=DATE", value_parser = date)]
    date: Vec<(String, Moment)>,
    /// Set a field of the header, as author='A. Example'. Repeat it for a list of several.
    #[arg(long, value_name = "FIELD=TEXT", value_parser = text)]
    header: Vec<(String, String)>,
}

fn text(argument: &str) -> Result<(String, String), String> {
    match argument.split_once('=') {
        Some((name, value)) if !name.trim().is_empty() => Ok((name.trim().into(), value.into())),
        _ => Err("it needs a name, then `=`, then a value".into()),
    }
}

fn measure(argument: &str) -> Result<(String, PropertyValue), String> {
    let (name, value) = text(argument)?;
    let value = value.trim();
    let value = match (value.parse::<i64>(), value.parse::<f64>()) {
        (Ok(whole), _) => whole.into(),
        (_, Ok(number)) if number.is_finite() => number.into(),
        _ => value
            .parse::<Quantity>()
            .map_err(|error| error.to_string())?
            .into(),
    };
    Ok((name, value))
}

/// A time with no offset is in UTC, so that the same call gives the same file anywhere.
fn date(argument: &str) -> Result<(String, Moment), String> {
    let (role, value) = text(argument)?;
    let wrong = |error| format!("`{value}` is no date such as 2029-06-30: {error}");
    let pieces = Pieces::parse(value.trim()).map_err(wrong)?;
    let Some(time) = pieces.time() else {
        return Ok((role, pieces.date().into()));
    };
    let zone = TimeZone::fixed(pieces.to_numeric_offset().unwrap_or(Offset::UTC));
    let moment = zone.to_zoned_datetime(pieces.date().to_datetime(time));
    Ok((role, moment.map_err(wrong)?.into()))
}

pub(crate) fn run(args: Args) -> Outcome {
    let header_changes = args.changes.of_header()?;
    let model = args.source.open()?;
    let is_picked = args.part.is_some() || args.item.is_some();
    if is_picked || args.changes.need_an_item() {
        let edited = progress::during("editing", |_| {
            let item = args.subject(model)?;
            args.changes.apply(model, item)
        });
        edited.map_err(|failure| failure.at(args.source.name()))?;
    }
    for change in header_changes {
        change.make(model.header_mut());
    }
    args.target.save_edited(model)?;
    Ok(ExitCode::SUCCESS)
}

impl Args {
    fn subject(&self, model: &Model) -> Result<AnyRef, Failure> {
        if let Some(name) = &self.part {
            return Ok(part::find(model, name)?.any());
        }
        if let Some(item) = &self.item {
            // A shell takes an unquoted `#` for a comment, so the bare number is welcome too.
            return Ok(model.resolve(&format!("#{}", item.trim_start_matches('#')))?);
        }
        match &Vec::from_iter(model.refs::<Product>())[..] {
            [only] => Ok(only.any()),
            [] => Err(Failure::new(
                "the file has no product; name something else with --item",
            )),
            several => Err(Failure::new(format_args!(
                "the file has {} products, so pick one with --part or --item: {}",
                several.len(),
                first_few(
                    20,
                    several.iter().map(|it| format!("{it} {}", model.label(it)))
                )
            ))),
        }
    }
}

impl Changes {
    fn need_an_item(&self) -> bool {
        let lists = [
            self.property.len(),
            self.measure.len(),
            self.unset.len(),
            self.date.len(),
        ];
        lists != [0; 4] || self.material.is_some() || self.density.is_some()
    }

    fn of_header(&self) -> Result<Vec<header::Change>, Failure> {
        let mut fields = std::collections::BTreeMap::<_, Vec<_>>::new();
        for (field, text) in &self.header {
            fields
                .entry(field.to_lowercase())
                .or_default()
                .push(text.clone());
        }
        let changes = fields
            .into_iter()
            .map(|(field, texts)| header::Change::new(&field, texts));
        changes.collect()
    }

    fn apply(&self, model: &mut Model, item: AnyRef) -> Result<(), Failure> {
        for name in &self.unset {
            if !model.remove_property(item, name)? {
                let known = model.properties(item);
                return Err(Failure::new(format_args!(
                    "{} has no property `{name}`{}",
                    model.label(item),
                    suggestion(name, known.iter().map(|it| it.name.as_str()))
                )));
            }
        }
        if let Some(name) = &self.material {
            let is_another = model
                .material(item)
                .is_some_and(|old| old.name != name.trim());
            model.set_material(item, name)?;
            if let Some(kept) = model
                .density(item)
                .filter(|_| is_another && self.density.is_none())
            {
                messages::warn(format_args!("the density stays {kept}; --density sets it"));
            }
        }
        if let Some(density) = &self.density {
            model.set_density(item, density.clone())?;
        }
        for (name, text) in &self.property {
            model.set_property(item, name, text.as_str())?;
        }
        for (name, value) in &self.measure {
            model.set_property(item, name, value.clone())?;
        }
        (self.date.iter()).try_for_each(|(role, moment)| set_date(model, item, role, moment))
    }
}

/// Replaces the date that the item, or else one of its versions or views, has in this role.
fn set_date(model: &mut Model, item: AnyRef, role: &str, moment: &Moment) -> Result<(), Failure> {
    let scope = model.scope(item);
    let roles = scope.iter().flat_map(|&holder| {
        let assignments = model
            .referrers::<DateOrDateTimeAssignment>(holder)
            .into_iter();
        Vec::from_iter(assignments.filter_map(|it| Some((holder, model.get(it).ok()?.role))))
    });
    let known = (roles.filter(|(_, own)| plain_role(own) == plain_role(role)))
        .min_by_key(|(_, own)| own != role);
    // AP203 dates no product, and its first edition only views, and always with a time.
    let protocol = Protocol::of_schemas(&model.schemas()).map(|(protocol, _)| protocol);
    let is_ap203 = matches!(protocol, Some(Protocol::Ap203 | Protocol::Ap203Extended));
    let needs_a_view = is_ap203 || protocol == Some(Protocol::Ap203e2) && model.is::<Product>(item);
    let view =
        (scope.iter().copied()).rfind(|&it| needs_a_view && model.is::<ProductViewDefinition>(it));
    let (holder, role) = known.unwrap_or((view.unwrap_or(item), role.to_owned()));
    let moment = match moment {
        Moment::Date(day) if is_ap203 => day
            .to_zoned_datetime(TimeZone::UTC)
            .map_err(Failure::new)?
            .into(),
        moment => moment.clone(),
    };
    model.set_date(holder, &role, moment)?;
    Ok(())
}
