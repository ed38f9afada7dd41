//! Representations, their items and their contexts (ISO 10303-43).

use steparm_runtime::prelude::*;

use_published! {
    /// A transformation of either kind.
    pub transformation,
    /// Something that representation items use, but that is not an item itself.
    pub founded_item,
    /// A transformation given by a function.
    pub functionally_defined_transformation,
    /// A context whose measures have the given accuracy.
    pub global_uncertainty_assigned_context,
    /// The transformation that takes one item onto another.
    pub item_defined_transformation,
    /// A placed copy of a representation.
    pub mapped_item,
    /// The parameter space of a curve or surface, which has no units.
    pub parametric_representation_context,
    /// Items that describe something together, in one context.
    pub representation,
    /// What the items of a representation are measured against.
    pub representation_context,
    /// An element of a representation.
    pub representation_item,
    /// A representation with an origin, ready to be placed.
    pub representation_map,
    /// Relates two representations.
    pub representation_relationship,
    /// Places one representation relative to another.
    pub representation_relationship_with_transformation,
    /// An accuracy.
    pub uncertainty_measure_with_unit,
    /// An item that is a value in the units of its context.
    pub value_representation_item,
}
