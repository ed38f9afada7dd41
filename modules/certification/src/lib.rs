//! Certification, ISO/TS 10303-1044: confirmations of quality, and what they are given to.
//!
//! Other modules say what can be certified, by extending [`CertificationItem`]: the product data
//! profile adds products, versions and views. [`Certifications`] certifies them in one line.
//!
//! ```
//! # mod steparm { pub use steparm_certification as certification; pub use steparm_runtime::*; }
//! use steparm::certification::Certification;
//! use steparm::Model;
//!
//! let mut model = Model::new();
//! let iso = model.insert(Certification::new("ISO 9001", "quality"))?;
//! model.update(iso, |c| c.kind = "quality system".into())?;
//! assert_eq!(model.get(iso)?.kind, "quality system");
//! # Ok::<(), steparm::Error>(())
//! ```

use steparm_runtime::prelude::*;

pub mod mim;
mod queries;

pub use queries::Certifications;

/// The methods that this module adds to a model.
pub mod prelude {
    pub use crate::Certifications;
}

module! { name = "certification", part = 1044, edition = 1, version = 1 }

/// What can be certified. Other modules add the members.
#[extensible_select(generic_entity)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CertificationItem {}

/// A confirmation that some criteria of quality are met.
#[arm_entity]
#[mapping(certification)]
#[derive(Clone, Debug, PartialEq)]
pub struct Certification {
    /// What it is known as.
    #[mapping(certification.name)]
    pub name: String,
    /// What it is for.
    #[mapping(certification.purpose)]
    pub description: Option<String>,
    /// What sort of certification it is, such as "supplier certificate".
    #[mapping(certification.kind -> certification_type certification_type.description)]
    pub kind: String,
}

impl Certification {
    /// A certification with no description.
    pub fn new(name: impl Into<String>, kind: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            description: None,
            kind: kind.into(),
        }
    }
}

/// The giving of a certification to some things.
#[arm_entity]
#[mapping(
    applied_certification_assignment <= certification_assignment,
    departs = "5.1.2 gives Part 44 as the source; it is 1044."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct CertificationAssignment {
    /// The certification that is given.
    #[mapping(certification_assignment.assigned_certification -> certification)]
    pub assigned_certification: Ref<Certification>,
    /// The things that are certified.
    #[set(1..)]
    #[mapping(applied_certification_assignment.items[i] -> certification_item)]
    pub items: Vec<CertificationItem>,
    /// Why it is given, such as "supplier audit".
    #[mapping(
        certification_assignment = role_select
        role_select <- role_association.item_with_role
        role_association.role -> object_role
        object_role.name,
        departs = "5.1.2.3 is titled `name`; it maps `role`."
    )]
    pub role: String,
}
