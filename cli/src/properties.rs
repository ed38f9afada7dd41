//! `steparm properties`: the values that a file gives to its parts.

use serde::{Serialize, Serializer};
use steparm::product_identification::Product;
use steparm::property_profile::{Properties, Property, PropertyKind, PropertyValue, UnitOfMeasure};
use steparm::{AnyRef, Model, Ref};

use crate::batch::{Files, Format};
use crate::failure::Outcome;
use crate::json::Text;
use crate::table::Cell;
use crate::{part, progress};

const COLUMNS: [&str; 7] = ["part", "of", "kind", "name", "value", "unit", "note"];
const DOUBTFUL: &str = "doubtful: the unit is not that of a density";

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    files: Files,
    /// Only those of the product with this id or name.
    #[arg(long, value_name = "NAME")]
    part: Option<String>,
    #[command(flatten)]
    format: Format,
}

#[derive(Serialize)]
struct Line<'a> {
    r#ref: Text<AnyRef>,
    item: Text<AnyRef>,
    of: Text<AnyRef>,
    product: Option<Text<Ref<Product>>>,
    /// The product's.
    id: Option<&'a str>,
    kind: Text<PropertyKind>,
    name: &'a str,
    #[serde(serialize_with = "as_json")]
    value: &'a PropertyValue,
    unit: Option<Text<&'a UnitOfMeasure>>,
    doubtful: bool,
}

pub(crate) fn run(args: Args) -> Outcome {
    args.files.list(args.format, &COLUMNS, |file, model, rows| {
        let wanted = match &args.part {
            None => None,
            // Most files of a folder do not have the part, and that is no fault of theirs.
            Some(name) if file.is_one_of_many && part::matching(model, name).is_empty() => {
                return Ok(());
            }
            Some(name) => Some(part::find(model, name)?),
        };
        let mut properties = progress::during("reading properties", |_| model.all_properties());
        properties.retain(|property| wanted.is_none() || property.product == wanted);
        properties.sort_by_key(|property| (property.product.is_none(), property.product));
        for of_one_part in properties.chunk_by(|a, b| a.product == b.product) {
            let id = of_one_part[0].product.map(|product| id_of(model, product));
            for property in of_one_part {
                let line = Line::of(property, id.as_deref());
                rows.add(&line, || line.cells())?;
            }
        }
        Ok(())
    })
}

/// What people know a product by.
pub(crate) fn id_of(model: &Model, product: Ref<Product>) -> String {
    match model.get(product) {
        Ok(product) if product.id.trim().is_empty() => product.name.unwrap_or(product.id),
        Ok(product) => product.id,
        Err(_) => product.to_string(),
    }
}

impl<'a> Line<'a> {
    fn of(property: &'a Property, id: Option<&'a str>) -> Self {
        Line {
            r#ref: Text(property.definition),
            item: Text(property.item),
            of: Text(property.of),
            product: property.product.map(Text),
            id,
            kind: Text(property.kind),
            name: &property.name,
            value: &property.value,
            unit: property.value.unit().map(Text),
            doubtful: property
                .value
                .as_quantity()
                .is_some_and(|it| it.is_doubtful),
        }
    }

    fn cells(&self) -> [Cell<'a>; COLUMNS.len()] {
        let value = match self.value {
            PropertyValue::Integer(number) => Cell::Number(number.to_string()),
            PropertyValue::Real(number) => Cell::from(*number),
            PropertyValue::Quantity(quantity) => Cell::from(quantity.value),
            PropertyValue::Point(point) => {
                let coordinates = point
                    .coordinates
                    .iter()
                    .map(|&it| Cell::from(it).to_string());
                format!("({})", Vec::from_iter(coordinates).join(", ")).into()
            }
            other => other.to_string().into(),
        };
        [
            self.id.into(),
            self.of.0.to_string().into(),
            self.kind.0.to_string().into(),
            self.name.into(),
            value,
            self.value.unit().map(UnitOfMeasure::to_string).into(),
            self.doubtful.then_some(DOUBTFUL).into(),
        ]
    }
}

fn as_json<S: Serializer>(value: &&PropertyValue, serializer: S) -> Result<S::Ok, S::Error> {
    match value {
        PropertyValue::Integer(number) => number.serialize(serializer),
        PropertyValue::Real(number) => number.serialize(serializer),
        PropertyValue::Boolean(truth) => truth.serialize(serializer),
        PropertyValue::Quantity(quantity) => quantity.value.serialize(serializer),
        PropertyValue::Point(point) => point.coordinates.serialize(serializer),
        text => serializer.collect_str(text),
    }
}
