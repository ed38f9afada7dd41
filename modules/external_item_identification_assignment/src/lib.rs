//! External item identification assignment, ISO/TS 10303-1128: where something is kept outside the
//! file, and what it is called there.
//!
//! Other modules say what can be located, by extending [`ExternalIdentificationItem`].
//!
//! ```
//! # mod steparm { pub use steparm_external_item_identification_assignment as external_item_identification_assignment; pub use steparm_runtime::*; }
//! use steparm::external_item_identification_assignment::ExternalItemIdentification;
//! use steparm::Model;
//!
//! let model = Model::parse(
//!     "ISO-10303-21; HEADER; FILE_SCHEMA(('AUTOMOTIVE_DESIGN')); ENDSEC; DATA;
//!      #1=APPROVAL_STATUS('approved');
//!      #2=IDENTIFICATION_ROLE('URL',$);
//!      #3=EXTERNAL_SOURCE(IDENTIFIER('https://example.com/terms/'));
//!      #4=APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT('approved.html',#2,#3,(#1));
//!      ENDSEC; END-ISO-10303-21;",
//! )?;
//! let found = model.refs::<ExternalItemIdentification>().next().ok_or("nothing external")?;
//! let found = model.get(found)?;
//! assert_eq!(found.source_id + &found.external_id, "https://example.com/terms/approved.html");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use steparm_runtime::prelude::*;

pub mod mim;

module! { name = "external_item_identification_assignment", part = 1128, edition = 1 }

/// What can be kept outside the file. Other modules add the members.
#[extensible_select(generic_entity)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ExternalIdentificationItem {}

/// The place where something is kept.
#[arm_entity]
#[mapping(applied_external_identification_assignment <= external_identification_assignment)]
#[derive(Clone, Debug, PartialEq)]
pub struct ExternalSourceIdentification {
    /// The place, such as a folder or a library.
    #[mapping(
        external_identification_assignment.source -> external_source
        external_source.source_id -> source_item
        source_item = identifier,
        departs = "The text names the attribute only inside a constraint."
    )]
    pub source_id: String,
    /// What kind of place it is, such as "URL".
    #[mapping(identification_assignment.role -> identification_role identification_role.name)]
    pub source_type: String,
    /// The thing that is kept there.
    #[mapping(
        applied_external_identification_assignment.items[1] -> external_identification_item,
        departs = "The text has `[i]`, but the attribute holds one item: the first."
    )]
    pub item: ExternalIdentificationItem,
    /// More about the place.
    #[mapping(identification_assignment.role -> identification_role identification_role.description)]
    pub description: Option<String>,
}

/// The place where something is kept, and its identifier there.
#[arm_entity(subtype_of(ExternalSourceIdentification))]
#[mapping(
    applied_external_identification_assignment <= external_identification_assignment
    !{identification_assignment.assigned_id = ""},
    departs = "The text cannot tell it from its supertype; an identifier that is not empty decides."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct ExternalItemIdentification {
    /// The place.
    pub source_id: String,
    /// What kind of place it is.
    pub source_type: String,
    /// The thing that is kept there.
    pub item: ExternalIdentificationItem,
    /// More about the place.
    pub description: Option<String>,
    /// What the thing is called there. A MIM file needs it not to be empty.
    #[arm(samples("bracket.stp", "shelf 4"))]
    #[mapping(identification_assignment.assigned_id)]
    pub external_id: String,
}
