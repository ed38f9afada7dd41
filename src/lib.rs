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
//! | `default_modules` | yes | the five core modules and the profiles, with all that they import |
//! | `all_modules` | no | every module and profile |
//! | a module's or profile's name | | that module and exactly what it imports |
//! | `threads` | yes | reading and validating large files on all cores |
//! | `rare_compression` | no | Deflate64 and bzip2 in zip archives, and `.bz2` and `.Z` files |
//! | `express` | no | `steparm::Schema`, to check a file by every rule of a schema; runs the rules that modules give in EXPRESS alone |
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
    use_published, where_rule,
};
#[doc(inline)]
pub use steparm_runtime::{
    AnyRef, Binary, Conversion, Encoding, Entity, Error, ErrorKind, Finding, Header, Instance,
    InstanceMut, Instantiable, Is, Level, Location, Logical, MimAttribute, MimEntity, MimRecord,
    MimValue, Model, Notice, NoticeKind, Object, Problem, ProblemKind, ReadError, ReadErrorKind,
    ReadOptions, Records, Ref, Registry, Report, Severity, Subject, UnknownEncoding,
    ValidateOptions, Value, Verdict, declare_express, ensure, file_rule, includes, module,
    takes_along,
};

#[doc(inline)]
pub use steparm_resources as resources;
#[cfg(feature = "express")]
#[doc(inline)]
pub use steparm_runtime::Schema;
#[cfg(feature = "publish")]
#[doc(inline)]
pub use steparm_runtime::publish;

/// Re-exports each enabled module, which also links it: a crate that no line names is left out.
macro_rules! modules {
    ($($feature:literal: $package:ident as $name:ident,)*) => {$(
        #[cfg(feature = $feature)]
        #[doc(inline)]
        pub use $package as $name;
    )*};
}

modules! {
    "appearance_assignment": steparm_appearance_assignment as appearance_assignment,
    "approval": steparm_approval as approval,
    "assembly_profile": steparm_assembly_profile as assembly_profile,
    "assembly_structure": steparm_assembly_structure as assembly_structure,
    "certification": steparm_certification as certification,
    "class": steparm_class as class,
    "classification_assignment": steparm_classification_assignment as classification_assignment,
    "colour": steparm_colour as colour,
    "contextual_shape_positioning": steparm_contextual_shape_positioning as contextual_shape_positioning,
    "curve_appearance": steparm_curve_appearance as curve_appearance,
    "date_time": steparm_date_time as date_time,
    "date_time_assignment": steparm_date_time_assignment as date_time_assignment,
    "document_and_version_identification": steparm_document_and_version_identification as document_and_version_identification,
    "document_assignment": steparm_document_assignment as document_assignment,
    "document_definition": steparm_document_definition as document_definition,
    "elemental_geometric_shape": steparm_elemental_geometric_shape as elemental_geometric_shape,
    "extended_measure_representation": steparm_extended_measure_representation as extended_measure_representation,
    "external_item_identification_assignment": steparm_external_item_identification_assignment as external_item_identification_assignment,
    "external_model": steparm_external_model as external_model,
    "file_identification": steparm_file_identification as file_identification,
    "foundation_representation": steparm_foundation_representation as foundation_representation,
    "general_surface_appearance": steparm_general_surface_appearance as general_surface_appearance,
    "geometric_model_relationship": steparm_geometric_model_relationship as geometric_model_relationship,
    "identification_assignment": steparm_identification_assignment as identification_assignment,
    "independent_property": steparm_independent_property as independent_property,
    "independent_property_representation": steparm_independent_property_representation as independent_property_representation,
    "information_product": steparm_information_product as information_product,
    "layer_assignment": steparm_layer_assignment as layer_assignment,
    "measure_representation": steparm_measure_representation as measure_representation,
    "part_and_version_identification": steparm_part_and_version_identification as part_and_version_identification,
    "part_definition_relationship": steparm_part_definition_relationship as part_definition_relationship,
    "part_view_definition": steparm_part_view_definition as part_view_definition,
    "person_organization": steparm_person_organization as person_organization,
    "person_organization_assignment": steparm_person_organization_assignment as person_organization_assignment,
    "product_data_profile": steparm_product_data_profile as product_data_profile,
    "product_identification": steparm_product_identification as product_identification,
    "product_version": steparm_product_version as product_version,
    "product_view_definition": steparm_product_view_definition as product_view_definition,
    "product_view_definition_relationship": steparm_product_view_definition_relationship as product_view_definition_relationship,
    "property_assignment": steparm_property_assignment as property_assignment,
    "property_profile": steparm_property_profile as property_profile,
    "qualifications": steparm_qualifications as qualifications,
    "security_classification": steparm_security_classification as security_classification,
    "shape_property_assignment": steparm_shape_property_assignment as shape_property_assignment,
    "software": steparm_software as software,
    "styled_curve": steparm_styled_curve as styled_curve,
    "styling_profile": steparm_styling_profile as styling_profile,
    "value_with_unit": steparm_value_with_unit as value_with_unit,
}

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
