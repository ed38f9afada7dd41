//! File identification, ISO/TS 10303-1127: computer files and paper copies, and where they are.
//!
//! ```
//! # mod steparm { pub use steparm_external_item_identification_assignment as external_item_identification_assignment; pub use steparm_file_identification as file_identification; pub use steparm_runtime::*; }
//! use steparm::external_item_identification_assignment::ExternalIdentificationItem;
//! use steparm::file_identification::{DigitalFile, FileLocationIdentification};
//! use steparm::Model;
//!
//! let mut model = Model::new();
//! let file = model.insert(DigitalFile {
//!     id: "bracket.stp".into(),
//!     version: Some("3".into()),
//!     contained_data_type: Some("geometry".into()),
//! })?;
//! let location = model.insert(FileLocationIdentification {
//!     source_id: "https://example.com/parts/".into(),
//!     source_type: "URL".into(),
//!     item: ExternalIdentificationItem::of(file),
//!     description: None,
//!     external_id: "bracket.stp".into(),
//! })?;
//! assert_eq!(model.referrers::<FileLocationIdentification>(file), [location]);
//! # Ok::<(), steparm::Error>(())
//! ```

use steparm_external_item_identification_assignment::{
    ExternalIdentificationItem, ExternalItemIdentification, ExternalSourceIdentification,
};
use steparm_runtime::prelude::*;

pub mod mim;

module! {
    name = "file_identification", part = 1127, edition = 3,
    imports(steparm_external_item_identification_assignment),
    mim_imports(steparm_identification_assignment)
}

/// Lets a file have a location.
#[select(based_on = ExternalIdentificationItem)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LocatedSelect {
    /// A file.
    File(Ref<File>),
}

extend_mapping! {
    ExternalSourceIdentification {
        #[mapping(
            applied_external_identification_assignment.items[1] -> external_identification_item
            external_identification_item *> file_location_select
            file_location_select = document_file,
            to = File
        )]
        item,
    }
}

/// Information that is stored as one piece, on a computer or on paper.
#[arm_entity(abstract, one_of(DigitalFile, Hardcopy))]
#[mapping(
    document_file <=
    [document
     {document <- document_representation_type.represented_document
      (document_representation_type.name = "digital")
      (document_representation_type.name = "physical")}]
    [characterized_object {characterized_object.name = ""}]
)]
#[derive(Clone, Debug, PartialEq)]
pub struct File {
    /// Its identifier, often its file name.
    #[mapping(document.id)]
    pub id: String,
    /// Its version.
    #[mapping(
        document_file = file_identification_item
        file_identification_item <* identification_item
        identification_item <- applied_identification_assignment.items[i]
        applied_identification_assignment <= identification_assignment
        {identification_assignment.role -> identification_role
         identification_role.name = "version"}
        identification_assignment.assigned_id
    )]
    pub version: Option<String>,
    /// What kind of data it holds, such as "geometry".
    #[mapping(document.kind -> document_type document_type.product_data_type)]
    pub contained_data_type: Option<String>,
}

/// A file on a computer.
#[arm_entity(subtype_of(File))]
#[mapping(
    document_file <=
    [document
     {document <- document_representation_type.represented_document
      document_representation_type.name = "digital"}]
    [characterized_object]
)]
#[derive(Clone, Debug, PartialEq)]
pub struct DigitalFile {
    /// Its identifier, often its file name.
    pub id: String,
    /// Its version.
    pub version: Option<String>,
    /// What kind of data it holds.
    pub contained_data_type: Option<String>,
}

/// A file on paper, film or the like.
#[arm_entity(subtype_of(File))]
#[mapping(
    document_file <=
    [document
     {document <- document_representation_type.represented_document
      document_representation_type.name = "physical"}]
    [characterized_object]
)]
#[derive(Clone, Debug, PartialEq)]
pub struct Hardcopy {
    /// Its identifier.
    pub id: String,
    /// Its version.
    pub version: Option<String>,
    /// What kind of data it holds.
    pub contained_data_type: Option<String>,
}

/// The place where a file is kept, and its name there.
#[arm_entity(subtype_of(ExternalItemIdentification))]
#[mapping(
    /SUPERTYPE(ExternalItemIdentification)/
    {applied_external_identification_assignment.items[1] -> external_identification_item
     external_identification_item *> file_location_select
     file_location_select = document_file},
    departs = "The text cannot tell it from its supertype; that the item is a file decides."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct FileLocationIdentification {
    /// The place.
    pub source_id: String,
    /// What kind of place it is.
    pub source_type: String,
    /// The file.
    pub item: ExternalIdentificationItem,
    /// More about the place.
    pub description: Option<String>,
    /// What the file is called there.
    pub external_id: String,
}

/// The item is a file.
#[where_rule(
    FileLocationIdentification,
    WR1,
    holds_in_mim,
    express = "'FILE_IDENTIFICATION_ARM.FILE' IN TYPEOF(SELF\\External_source_identification.item)",
    on = item
)]
fn locates_a_file(this: Subject<'_, FileLocationIdentification>) -> Verdict {
    let item = this.item.reference();
    ensure!(
        this.model().is::<File>(item),
        "the item {item} is not a File"
    )
}
