//! Annotation and symbols (ISO 10303-46).

use steparm_runtime::prelude::*;

use crate::{externally_defined_item, pre_defined_item, styled_item};

/// A styled item that is annotation and not shape.
#[mim_entity(subtype_of(styled_item))]
pub struct annotation_occurrence {}

/// A symbol from an external source.
#[mim_entity(subtype_of(externally_defined_item))]
pub struct externally_defined_symbol {}

/// A symbol known by its name.
#[mim_entity(subtype_of(pre_defined_item))]
pub struct pre_defined_symbol {}
