//! Reading a unit from its records.

use steparm_runtime::prelude::*;

use super::known::Known;
use super::{Factor, UnitOfMeasure};
use crate::mim::{
    context_dependent_unit, conversion_based_unit, derived_unit, derived_unit_element,
    global_unit_assigned_context, measure_with_unit, si_unit,
};

/// How many records one unit may take. Those of a damaged file may go in circles.
const MOST_RECORDS: usize = 64;

/// The unit of a record; `None` for one that has no name, as the unit of a plain count.
pub(crate) fn unit(record: Instance<'_>) -> Option<UnitOfMeasure> {
    within(record, &mut { MOST_RECORDS })
}

/// The unit that a context gives to the numbers of one kind, such as `length_unit`.
pub(crate) fn global_unit(context: Instance<'_>, kind: &str) -> Option<UnitOfMeasure> {
    let units = context.targets(global_unit_assigned_context::units);
    unit(units.into_iter().find(|unit| unit.is_named(kind))?)
}

fn within(record: Instance<'_>, budget: &mut usize) -> Option<UnitOfMeasure> {
    *budget = budget.checked_sub(1)?;
    if !record.is::<derived_unit>() {
        return named(record, budget).map(|only| UnitOfMeasure {
            factors: vec![only],
        });
    }
    let mut factors = Vec::new();
    for element in record.targets(derived_unit::elements) {
        let base = within(element.target(derived_unit_element::unit)?, budget)?;
        factors.extend(
            base.power(element.real(derived_unit_element::exponent)?)
                .factors,
        );
    }
    (!factors.is_empty()).then_some(UnitOfMeasure { factors })
}

fn named(record: Instance<'_>, budget: &mut usize) -> Option<Factor> {
    let item = |attribute| match record.value(attribute) {
        MimValue::Enumeration(item) => Some(item),
        _ => None,
    };
    if let Some(name) = item(si_unit::name) {
        let known = Known::si(item(si_unit::prefix).as_deref(), &name)?;
        return Some(Factor::of(known, 1.0));
    }
    let name = (record.string(conversion_based_unit::name))
        .or_else(|| record.string(context_dependent_unit::name))?;
    let conversion = record.target(conversion_based_unit::conversion_factor);
    let size = conversion.and_then(|conversion| {
        let base = within(
            conversion.target(measure_with_unit::unit_component)?,
            budget,
        )?;
        let amount = conversion.real(measure_with_unit::value_component)?;
        Some(base.size()?.scaled(amount))
    });
    let symbol = match size.and_then(|size| Known::called(name.trim(), size)) {
        Some(known) => known.symbol(),
        None => name.trim().to_owned(),
    };
    (!symbol.is_empty()).then_some(Factor {
        symbol,
        exponent: 1.0,
        size,
    })
}
