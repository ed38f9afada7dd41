//! The property profile: the properties, materials and approvals of real files, by name.
//!
//! The profile is steparm's own, not the standard's. It says what can have properties, knows the forms
//! that exporters write them in, and gives a model the methods of [`Properties`], [`Materials`] and
//! [`Approvals`]. Import those by name: they are not in the prelude.
//!
//! ```
//! # mod steparm { pub use steparm_product_view_definition as product_view_definition; pub use steparm_property_profile as property_profile; pub use steparm_runtime::*; }
//! use steparm::Model;
//! use steparm::product_view_definition::{Product, ProductVersion, ViewDefinitionContext, Views};
//! use steparm::property_profile::{Materials, Properties, Quantity};
//!
//! let mut model = Model::new();
//! let pin = model.insert(Product::new("P-1", "Pin"))?;
//! let version = model.insert(ProductVersion::new(pin, "A"))?;
//! model.add_view(version, "design", ViewDefinitionContext::new("mechanical", "design"))?;
//!
//! model.set_material(pin, "Steel S235")?;
//! model.set_property(pin, "Weight", "1.25 kg".parse::<Quantity>()?)?;
//! assert_eq!(model.property(pin, "Weight").ok_or("not set")?.value.to_string(), "1.25 kg");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use steparm_file_identification::File;
use steparm_product_view_definition::ProductViewDefinition;
use steparm_product_view_definition_relationship::ViewDefinitionRelationship;
use steparm_property_assignment::PropertyAssignmentSelect;
use steparm_runtime::prelude::*;
use steparm_shape_property_assignment::{
    CharacterizableObject, ItemShape, ShapeElement, ShapeElementRelationship,
};

mod approvals;
mod materials;
mod mim;
mod owners;
mod properties;
mod property;
mod read;
mod units;
mod write;

pub use approvals::{ApprovalSummary, Approvals, Approver};
pub use materials::{Material, Materials};
pub use properties::Properties;
pub use property::{Point, Property, PropertyKind, PropertyValue};
pub use units::{ParseUnitError, Quantity, UnitOfMeasure};

module! {
    name = "property_profile", kind = profile, since = "0.2",
    imports(
        steparm_approval,
        steparm_assembly_profile,
        steparm_date_time,
        steparm_file_identification,
        steparm_measure_representation,
        steparm_part_definition_relationship,
        steparm_person_organization,
        steparm_product_data_profile,
        steparm_product_view_definition,
        steparm_product_view_definition_relationship,
        steparm_property_assignment,
        steparm_security_classification,
        steparm_shape_property_assignment
    )
}

/// What can have properties.
#[extensible_select(generic_entity, based_on = PropertyAssignmentSelect)]
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum PropertyOwner {
    /// Something that is no product.
    CharacterizableObject(Ref<CharacterizableObject>),
    /// A file.
    File(Ref<File>),
    /// A shape.
    ItemShape(Ref<ItemShape>),
    /// A view.
    ProductViewDefinition(Ref<ProductViewDefinition>),
    /// A part of a shape.
    ShapeElement(Ref<ShapeElement>),
    /// A link between parts of shapes.
    ShapeElementRelationship(Ref<ShapeElementRelationship>),
    /// A link between views, such as a usage.
    ViewDefinitionRelationship(Ref<ViewDefinitionRelationship>),
}
