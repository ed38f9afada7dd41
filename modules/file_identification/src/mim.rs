//! The module interpreted model: what a CAD file holds.

use steparm_runtime::{MimValue, prelude::*};

pub use steparm_external_item_identification_assignment::mim::*;
pub use steparm_identification_assignment::mim::*;
pub use steparm_resources::{
    characterized_object, document, document_representation_type, document_type,
};

/// Lets a file have an identifier, which is how it has a version.
#[mim_select(based_on = identification_item)]
pub enum file_identification_item {
    document_file(Ref<document_file>),
}

/// Lets a file have a location.
#[mim_select(based_on = external_identification_item)]
pub enum file_location_select {
    document_file(Ref<document_file>),
}

/// A document that is one file. The supertypes are in the order of the long forms, not of edition 1.
#[mim_entity(subtype_of(document, characterized_object))]
pub struct document_file;

/// The second name is empty.
#[where_rule(document_file, WR1, express = "SELF\\characterized_object.name = ''")]
fn has_one_name(this: Instance<'_>) -> Verdict {
    let name = this.string(characterized_object::name).unwrap_or_default();
    ensure!(
        name.is_empty(),
        "its name as a characterized_object is '{name}', not empty"
    )
}

/// The second description is absent.
#[where_rule(
    document_file,
    WR2,
    express = "NOT EXISTS(SELF\\characterized_object.description)"
)]
fn has_one_description(this: Instance<'_>) -> Verdict {
    ensure!(
        this.value(characterized_object::description) == MimValue::Unset,
        "its description as a characterized_object is given, and must be $"
    )
}

/// It is either digital or physical.
#[where_rule(
    document_file,
    WR3,
    express = "SIZEOF(QUERY(drt <* USEDIN(SELF, \
               'DOCUMENT_SCHEMA.DOCUMENT_REPRESENTATION_TYPE.REPRESENTED_DOCUMENT') | \
               drt.name IN ['digital', 'physical'])) = 1"
)]
fn is_digital_or_physical(this: Instance<'_>) -> Verdict {
    let count = this
        .users(document_representation_type::represented_document)
        .into_iter()
        .filter_map(|form| form.string(document_representation_type::name))
        .filter(|name| name == "digital" || name == "physical")
        .count();
    ensure!(
        count == 1,
        "{count} of its representation types are 'digital' or 'physical', not 1"
    )
}
