//! Identification assignment, ISO/TS 10303-1021: further identifiers of things, such as a
//! catalogue number or a serial number.
//!
//! Other modules say what can be identified, by extending [`IdentificationItem`].
//!
//! ```
//! # mod steparm { pub use steparm_identification_assignment as identification_assignment; pub use steparm_runtime::*; }
//! use steparm::identification_assignment::IdentificationAssignment;
//! use steparm::Model;
//!
//! let model = Model::parse(
//!     "ISO-10303-21; HEADER; FILE_SCHEMA(('AUTOMOTIVE_DESIGN')); ENDSEC; DATA;
//!      #1=ORGANIZATION($,'Acme',$);
//!      #2=IDENTIFICATION_ROLE('supplier code',$);
//!      #3=APPLIED_IDENTIFICATION_ASSIGNMENT('S-0042',#2,(#1));
//!      ENDSEC; END-ISO-10303-21;",
//! )?;
//! let code = model.refs::<IdentificationAssignment>().next().ok_or("no identifier")?;
//! assert_eq!(model.get(code)?.identifier, "S-0042");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use steparm_runtime::prelude::*;

pub mod mim;

module! { name = "identification_assignment", part = 1021, edition = 1 }

/// What can be given an identifier. Other modules add the members.
#[extensible_select]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum IdentificationItem {}

/// An identifier that some things are known by.
#[arm_entity]
#[mapping(applied_identification_assignment <= identification_assignment)]
#[derive(Clone, Debug, PartialEq)]
pub struct IdentificationAssignment {
    /// The identifier itself.
    #[mapping(identification_assignment.assigned_id)]
    pub identifier: String,
    /// What kind of identifier it is, such as "serial number".
    #[mapping(identification_assignment.role -> identification_role identification_role.name)]
    pub role: String,
    /// More about that kind.
    #[mapping(identification_assignment.role -> identification_role identification_role.description)]
    pub description: Option<String>,
    /// The things that it identifies.
    #[set(1..)]
    #[mapping(applied_identification_assignment.items[i] -> identification_item)]
    pub items: Vec<IdentificationItem>,
}
