//! The module interpreted model: what a CAD file holds.

pub use steparm_resources::{
    amount_of_substance_measure, amount_of_substance_unit, area_measure,
    celsius_temperature_measure, context_dependent_measure, context_dependent_unit,
    conversion_based_unit, count_measure, derived_unit, derived_unit_element, descriptive_measure,
    dimensional_exponents, electric_current_measure, electric_current_unit, length_measure,
    length_measure_with_unit, length_unit, luminous_intensity_measure, luminous_intensity_unit,
    mass_measure, mass_unit, measure_value, measure_with_unit, name_attribute,
    name_attribute_select, named_unit, numeric_measure, parameter_value, plane_angle_measure,
    plane_angle_measure_with_unit, plane_angle_unit, positive_length_measure,
    positive_plane_angle_measure, positive_ratio_measure, ratio_measure, ratio_unit, si_prefix,
    si_unit, si_unit_name, solid_angle_measure, solid_angle_unit,
    thermodynamic_temperature_measure, thermodynamic_temperature_unit, time_measure,
    time_measure_with_unit, time_unit, uncertainty_measure_with_unit, unit, volume_measure,
};
