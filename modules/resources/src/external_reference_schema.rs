//! Items that are defined outside the file (ISO 10303-41).

use steparm_runtime::prelude::*;

use crate::identifier;

/// Free text that identifies something to an outside system.
#[mim_type]
pub struct message(pub String);

/// What identifies an external source, or an item in one.
#[mim_select]
pub enum source_item {
    identifier(identifier),
    message(message),
}

/// A place outside the file where items are defined.
#[mim_entity]
pub struct external_source {
    pub source_id: source_item,
}

/// An item that an external source defines.
#[mim_entity]
pub struct externally_defined_item {
    pub item_id: source_item,
    pub source: Ref<external_source>,
}

/// An item that a standard defines, known by its name.
#[mim_entity]
pub struct pre_defined_item {
    pub name: String,
}
