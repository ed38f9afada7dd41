//! The module interpreted model: what a CAD file holds.

use steparm_runtime::prelude::*;

pub use steparm_date_time::mim::*;
pub use steparm_resources::{date_and_time_assignment, date_assignment, date_role, date_time_role};

/// What can be given a date.
#[mim_select(extensible)]
pub enum date_item {}

/// What can be given a date and time.
#[mim_select(extensible)]
pub enum date_and_time_item {}

/// A date with the items that it is given to.
#[mim_entity(subtype_of(date_assignment), short_name = "APDTAS")]
pub struct applied_date_assignment {
    #[set(1..)]
    pub items: Vec<date_item>,
}

/// A date and time with the items that it is given to.
#[mim_entity(subtype_of(date_and_time_assignment), short_name = "ADATA")]
pub struct applied_date_and_time_assignment {
    #[set(1..)]
    pub items: Vec<date_and_time_item>,
}
