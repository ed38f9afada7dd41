//! Checks that the rules of several schemas share. Each passes a value that is missing.

use steparm_runtime::prelude::*;

use crate::pre_defined_item;

pub fn is_fraction(what: &str, value: Option<f64>) -> Verdict {
    let Some(value) = value else { return Ok(()) };
    ensure!(
        (0.0..=1.0).contains(&value),
        "{what} is {value}, not 0 to 1"
    )
}

pub fn is_named_one_of(item: Instance<'_>, names: &[&str]) -> Verdict {
    let Some(name) = item.string(pre_defined_item::name) else {
        return Ok(());
    };
    ensure!(
        names.contains(&name.as_str()),
        "the name is '{name}', not one of: {}",
        names.join(", ")
    )
}
