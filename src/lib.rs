//! STEP (ISO 10303) application modules as plain Rust types.
//!
//! A CAD file spreads one idea, such as a certificate on a part, over many records. steparm reads
//! those records as the application objects that the standard defines, checks them against its rules,
//! and saves your edits without touching another byte.
//!
//! ```
//! use steparm::certification::Certification;
//! use steparm::date_time::jiff::civil::date;
//! use steparm::prelude::*;
//! use steparm::product_version::ProductVersion;
//!
//! let mut model = Model::open("samples/bracket.stp")?;
//! let version = model.refs::<ProductVersion>().next().ok_or("no product")?;
//! let iso = model.insert(Certification::new("ISO 9001", "quality"))?;
//! model.certify(version, iso, "supplier audit")?;
//! model.set_date(iso, "expiry date", date(2029, 6, 30))?;
//! assert!(!model.validate().has_errors());
//! model.save(std::env::temp_dir().join("certified-bracket.stp"))?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`Model`] is a file, and the place to start. Each application module is a Rust module of this
//! crate. Methods such as `certify` and `set_colour` are on the modules' traits, which the [`prelude`]
//! brings. To declare a module of your own, begin with [`module!`] and [`arm_entity`].
//!
//! # Features
//!
//! | feature | default | what it adds |
//! |---|---|---|
//! | `default_modules` | yes | the five core modules and both profiles, with all that they import |
//! | a module's or profile's name | | that module and exactly what it imports |
//! | `threads` | yes | reading and validating large files on all cores |
//! | `serde` | no | `Serialize` and `Deserialize` for objects |
//! | `publish` | no | `steparm::publish`: the linked modules as EXPRESS, mapping tables, diagrams and JSON |
//!
//! A module alone does not say what it applies to. Add `product_data_profile` to certify products
//! or to give them dates and people, and `styling_profile` for their colours.

#[cfg(doctest)]
mod manual;

#[doc(inline)]
pub use steparm_runtime::prelude::{
    arm_entity, defined_type, derived, enumeration, extend_mapping, extensible_select, global_rule,
    label, mapping, mim_entity, mim_enumeration, mim_select, mim_type, select, subtype_constraint,
    where_rule,
};
#[doc(inline)]
pub use steparm_runtime::{
    AnyRef, Conversion, Encoding, Entity, Error, ErrorKind, Finding, Header, Instance, InstanceMut,
    Instantiable, Is, Level, Location, MimAttribute, MimEntity, MimValue, Model, Notice,
    NoticeKind, Object, Problem, ProblemKind, ReadError, ReadErrorKind, ReadOptions, Ref, Registry,
    Report, Severity, Subject, UnknownEncoding, Value, Verdict, ensure, includes, module,
};

#[doc(inline)]
pub use steparm_resources as resources;
#[cfg(feature = "publish")]
#[doc(inline)]
pub use steparm_runtime::publish;

// A crate that no line names is not linked, so each enabled module is named here.
#[cfg(feature = "appearance_assignment")]
#[doc(inline)]
pub use steparm_appearance_assignment as appearance_assignment;
#[cfg(feature = "certification")]
#[doc(inline)]
pub use steparm_certification as certification;
#[cfg(feature = "class")]
#[doc(inline)]
pub use steparm_class as class;
#[cfg(feature = "classification_assignment")]
#[doc(inline)]
pub use steparm_classification_assignment as classification_assignment;
#[cfg(feature = "colour")]
#[doc(inline)]
pub use steparm_colour as colour;
#[cfg(feature = "curve_appearance")]
#[doc(inline)]
pub use steparm_curve_appearance as curve_appearance;
#[cfg(feature = "date_time")]
#[doc(inline)]
pub use steparm_date_time as date_time;
#[cfg(feature = "date_time_assignment")]
#[doc(inline)]
pub use steparm_date_time_assignment as date_time_assignment;
#[cfg(feature = "document_and_version_identification")]
#[doc(inline)]
pub use steparm_document_and_version_identification as document_and_version_identification;
#[cfg(feature = "document_definition")]
#[doc(inline)]
pub use steparm_document_definition as document_definition;
#[cfg(feature = "elemental_geometric_shape")]
#[doc(inline)]
pub use steparm_elemental_geometric_shape as elemental_geometric_shape;
#[cfg(feature = "external_item_identification_assignment")]
#[doc(inline)]
pub use steparm_external_item_identification_assignment as external_item_identification_assignment;
#[cfg(feature = "file_identification")]
#[doc(inline)]
pub use steparm_file_identification as file_identification;
#[cfg(feature = "foundation_representation")]
#[doc(inline)]
pub use steparm_foundation_representation as foundation_representation;
#[cfg(feature = "general_surface_appearance")]
#[doc(inline)]
pub use steparm_general_surface_appearance as general_surface_appearance;
#[cfg(feature = "identification_assignment")]
#[doc(inline)]
pub use steparm_identification_assignment as identification_assignment;
#[cfg(feature = "information_product")]
#[doc(inline)]
pub use steparm_information_product as information_product;
#[cfg(feature = "part_and_version_identification")]
#[doc(inline)]
pub use steparm_part_and_version_identification as part_and_version_identification;
#[cfg(feature = "person_organization")]
#[doc(inline)]
pub use steparm_person_organization as person_organization;
#[cfg(feature = "person_organization_assignment")]
#[doc(inline)]
pub use steparm_person_organization_assignment as person_organization_assignment;
#[cfg(feature = "product_data_profile")]
#[doc(inline)]
pub use steparm_product_data_profile as product_data_profile;
#[cfg(feature = "product_identification")]
#[doc(inline)]
pub use steparm_product_identification as product_identification;
#[cfg(feature = "product_version")]
#[doc(inline)]
pub use steparm_product_version as product_version;
#[cfg(feature = "product_view_definition")]
#[doc(inline)]
pub use steparm_product_view_definition as product_view_definition;
#[cfg(feature = "qualifications")]
#[doc(inline)]
pub use steparm_qualifications as qualifications;
#[cfg(feature = "software")]
#[doc(inline)]
pub use steparm_software as software;
#[cfg(feature = "styled_curve")]
#[doc(inline)]
pub use steparm_styled_curve as styled_curve;
#[cfg(feature = "styling_profile")]
#[doc(inline)]
pub use steparm_styling_profile as styling_profile;
#[cfg(feature = "value_with_unit")]
#[doc(inline)]
pub use steparm_value_with_unit as value_with_unit;

/// The model, its handles, the macros, and the modules' methods on [`Model`].
pub mod prelude {
    pub use steparm_runtime::prelude::*;

    #[cfg(feature = "certification")]
    pub use steparm_certification::prelude::*;
    #[cfg(feature = "date_time")]
    pub use steparm_date_time::prelude::*;
    #[cfg(feature = "date_time_assignment")]
    pub use steparm_date_time_assignment::prelude::*;
    #[cfg(feature = "person_organization_assignment")]
    pub use steparm_person_organization_assignment::prelude::*;
    #[cfg(feature = "product_version")]
    pub use steparm_product_version::prelude::*;
    #[cfg(feature = "product_view_definition")]
    pub use steparm_product_view_definition::prelude::*;
    #[cfg(feature = "qualifications")]
    pub use steparm_qualifications::prelude::*;
    #[cfg(feature = "software")]
    pub use steparm_software::prelude::*;
    #[cfg(feature = "styling_profile")]
    pub use steparm_styling_profile::prelude::*;
}
