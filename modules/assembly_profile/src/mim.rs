//! The MIM entities that the profile reads and writes.

use steparm_runtime::prelude::*;

use_published! {
    annotation_occurrence, annotation_plane, application_context_element,
    application_protocol_definition, applied_document_reference,
    applied_external_identification_assignment, approval_assignment, approval_relationship,
    assembly_component_usage, axis2_placement_2d, axis2_placement_3d, cartesian_point,
    cartesian_transformation_operator, cartesian_transformation_operator_3d,
    cc_design_security_classification, certification_assignment,
    context_dependent_shape_representation, contract_assignment, conversion_based_unit, direction,
    document, document_file, document_reference, document_type, draughting_callout,
    draughting_model, external_identification_assignment, external_source,
    general_property_association, geometric_representation_context, global_unit_assigned_context,
    identification_assignment, item_defined_transformation, length_unit, make_from_usage_option,
    mapped_item, measure_with_unit, next_assembly_usage_occurrence, placement, plane_angle_unit,
    product, product_definition, product_definition_formation, product_definition_relationship,
    product_definition_shape, product_definition_with_associated_documents,
    promissory_usage_occurrence, property_definition, property_definition_representation,
    quantified_assembly_component_usage, representation, representation_item, representation_map,
    representation_relationship, representation_relationship_with_transformation,
    security_classification_assignment, shape_aspect, shape_definition_representation,
    shape_representation, shape_representation_relationship, si_unit, solid_angle_unit,
    specified_higher_usage_occurrence, styled_item
}
