//! What ties properties and shapes to representations (ISO 10303-41).

use steparm_runtime::prelude::*;

use_published! {
    /// What a representation can be the value of.
    pub represented_definition,
    /// Ties the placement of a shape to one occurrence in an assembly.
    pub context_dependent_shape_representation,
    /// Ties a property to the representation of its value.
    pub property_definition_representation,
    /// Ties a shape to its geometry.
    pub shape_definition_representation,
    /// The geometry of a shape.
    pub shape_representation,
    /// Relates two representations of shape.
    pub shape_representation_relationship,
}
