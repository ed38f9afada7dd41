//! A usage, which puts a part in its parent, read straight from the MIM.

use rustc_hash::FxHashSet;
use steparm_runtime::prelude::*;

use crate::Amount;
use crate::mim::{
    assembly_component_usage, measure_with_unit, next_assembly_usage_occurrence,
    product_definition, product_definition_relationship as relationship,
    promissory_usage_occurrence, quantified_assembly_component_usage,
    specified_higher_usage_occurrence,
};

/// What Creo writes as the name of every usage.
const NO_NAME: &str = "Next assembly relationship";

/// A usage with both of its ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Usage<'m> {
    /// Its record.
    pub record: Instance<'m>,
    /// The view of the assembly.
    pub parent: Instance<'m>,
    /// The view of the component.
    pub child: Instance<'m>,
}

impl<'m> Usage<'m> {
    /// `None` for any other record. A promised usage and a higher one put nothing in place.
    pub fn of(record: Instance<'m>) -> Option<Self> {
        let is_usage = record.is::<next_assembly_usage_occurrence>()
            || (record.is::<quantified_assembly_component_usage>()
                && !record.is::<promissory_usage_occurrence>()
                && !record.is::<specified_higher_usage_occurrence>());
        let view = |end| (record.target(end)).filter(|view| view.is::<product_definition>());
        is_usage.then_some(())?;
        Some(Usage {
            record,
            parent: view(relationship::relating_product_definition)?,
            child: view(relationship::related_product_definition)?,
        })
    }

    /// All of a file, in its order.
    pub fn all(model: &'m Model) -> impl Iterator<Item = Self> {
        (model.instances::<assembly_component_usage>()).filter_map(Usage::of)
    }

    /// Those that put something in a view.
    pub fn within(view: Instance<'m>) -> impl Iterator<Item = Self> {
        let records = view.users(relationship::relating_product_definition);
        records.into_iter().filter_map(Usage::of)
    }

    /// Those that put a view in something.
    pub fn placing(view: Instance<'m>) -> impl Iterator<Item = Self> {
        let records = view.users(relationship::related_product_definition);
        records.into_iter().filter_map(Usage::of)
    }

    /// The usages of a path such as `#414/#575`, each of which must be in the part that the one before places.
    pub fn path(model: &'m Model, path: &[AnyRef]) -> Result<Vec<Self>, Error> {
        let mut usages: Vec<Self> = Vec::with_capacity(path.len());
        for &step in path {
            let usage = Usage::at(model, step)?;
            if let Some(above) = usages.last().filter(|above| above.child != usage.parent) {
                let above = above.record.reference();
                let message = format!("{step} is no component of the part that {above} places");
                return Err(Error::new(ErrorKind::WrongType, message));
            }
            usages.push(usage);
        }
        Ok(usages)
    }

    pub(crate) fn at(model: &'m Model, reference: AnyRef) -> Result<Self, Error> {
        Usage::of(instance(model, reference)?)
            .ok_or_else(|| wrong_type(model, reference, "the usage of a part in an assembly"))
    }

    /// Exporters keep the name of an instance in any of four attributes.
    pub(crate) fn name(self) -> String {
        let attributes = [
            relationship::name,
            relationship::description,
            assembly_component_usage::reference_designator,
            relationship::id,
        ];
        (attributes.into_iter())
            .filter_map(|attribute| self.record.string(attribute))
            .find(|name| !name.trim().is_empty() && name != NO_NAME)
            .unwrap_or_default()
    }

    pub(crate) fn quantity(self) -> Amount {
        (self.record)
            .target(quantified_assembly_component_usage::quantity)
            .and_then(|measure| measure.real(measure_with_unit::value_component))
            .map_or(Amount::ONE, Amount::from)
    }
}

/// The views and all that `next` leads to from them, each once, the nearest first.
pub fn reach<'m, Next: Iterator<Item = Instance<'m>>>(
    views: impl IntoIterator<Item = Instance<'m>>,
    mut next: impl FnMut(Instance<'m>) -> Next,
) -> Vec<Instance<'m>> {
    let mut seen = FxHashSet::default();
    let mut found: Vec<_> = views
        .into_iter()
        .filter(|&view| seen.insert(view))
        .collect();
    let mut at = 0;
    while let Some(&view) = found.get(at) {
        found.extend(next(view).filter(|&view| seen.insert(view)));
        at += 1;
    }
    found
}

pub(crate) fn instance(model: &Model, reference: AnyRef) -> Result<Instance<'_>, Error> {
    model.instance(reference).ok_or_else(|| match model.keyword(reference) {
        None => Error::new(ErrorKind::InvalidRef, format!("{reference} is not in this model")),
        Some(_) => Error::new(
            ErrorKind::WrongType,
            format!("{reference} has no shape: only the assemblies of a MIM-level file can be edited"),
        ),
    })
}

pub(crate) fn wrong_type(model: &Model, reference: AnyRef, wanted: &str) -> Error {
    let keyword = model.keyword(reference).unwrap_or_default();
    Error::new(
        ErrorKind::WrongType,
        format!("{reference} is {keyword}, not {wanted}"),
    )
}
