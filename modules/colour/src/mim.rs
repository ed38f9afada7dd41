//! The module interpreted model: what a CAD file holds.

use steparm_runtime::prelude::*;

pub use steparm_resources::{
    colour, colour_rgb, colour_specification, draughting_pre_defined_colour, external_source,
    externally_defined_item, identifier, pre_defined_colour, pre_defined_item, source_item,
};

/// A colour that another document defines.
#[mim_entity(subtype_of(colour_specification, externally_defined_item))]
pub struct externally_defined_colour {}
