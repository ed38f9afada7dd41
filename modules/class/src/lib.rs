//! Class, ISO/TS 10303-1070: kinds that things can be sorted into.
//!
//! ```
//! # mod steparm { pub use steparm_class as class; pub use steparm_runtime::*; }
//! use steparm::class::Class;
//! use steparm::Model;
//!
//! let mut model = Model::new();
//! let class = model.insert(Class { id: "111".into(), name: "Arc welding".into(), description: None })?;
//! assert_eq!(model.get(class)?.id, "111");
//! # Ok::<(), steparm::Error>(())
//! ```

use steparm_runtime::prelude::*;

pub mod mim;

module! { name = "class", part = 1070, edition = 2 }

/// A number of things thought of together.
#[arm_entity(one_of(ClassByExtension, ClassByIntension))]
#[mapping(class <= group)]
#[derive(Clone, Debug, PartialEq)]
pub struct Class {
    /// Its identifier. A MIM file may give none, which reads as empty.
    #[mapping(
        group = id_attribute_select
        id_attribute_select <- id_attribute.identified_item
        id_attribute.attribute_value,
        departs = "The text ends at the derived `group.id`; a file holds this."
    )]
    pub id: String,
    /// What it is called.
    #[mapping(group.name)]
    pub name: String,
    /// More about it.
    #[mapping(group.description)]
    pub description: Option<String>,
}

/// A class that is defined by listing its members.
#[arm_entity(subtype_of(Class))]
#[mapping(class_by_extension <= class)]
#[derive(Clone, Debug, PartialEq)]
pub struct ClassByExtension {
    /// Its identifier.
    pub id: String,
    /// What it is called.
    pub name: String,
    /// More about it.
    pub description: Option<String>,
}

/// A class that is defined by what its members have in common.
#[arm_entity(subtype_of(Class))]
#[mapping(class_by_intension <= class)]
#[derive(Clone, Debug, PartialEq)]
pub struct ClassByIntension {
    /// Its identifier.
    pub id: String,
    /// What it is called.
    pub name: String,
    /// More about it.
    pub description: Option<String>,
}
