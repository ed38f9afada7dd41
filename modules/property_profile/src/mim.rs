//! The records that the profile reads and writes.

use steparm_runtime::prelude::*;

pub(crate) use steparm_resources::*;

use_published! {
    boolean_literal,
    boolean_representation_item,
    compound_representation_item,
    general_property,
    general_property_association,
    integer_representation_item,
    literal_number,
    make_from_usage_option,
    // `units::write` names this by its quantity.
    mass_measure_with_unit,
    material_designation,
    real_representation_item,
    shape_aspect,
    shape_aspect_relationship,
}
