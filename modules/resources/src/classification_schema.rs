//! Classes (ISO 10303-54).

use steparm_runtime::prelude::*;

use crate::group;

/// A kind of thing, by which items are classified.
#[mim_entity(subtype_of(group))]
pub struct class {}

/// A class that is defined by listing its members.
#[mim_entity(subtype_of(class))]
pub struct class_by_extension {}

/// A class that is defined by what its members have in common.
#[mim_entity(subtype_of(class))]
pub struct class_by_intension {}
