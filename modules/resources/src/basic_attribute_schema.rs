//! Names, identifiers, descriptions and roles that are attached from outside (ISO 10303-41).

use steparm_runtime::prelude::*;

use_published! {
    /// What a description can be attached to.
    pub description_attribute_select,
    /// What an identifier can be attached to.
    pub id_attribute_select,
    /// What a name can be attached to.
    pub name_attribute_select,
    /// What a role can be attached to.
    pub role_select,
    /// Gives a description to an instance that has no attribute for one.
    pub description_attribute,
    /// Gives an identifier to an instance that has no attribute for one.
    pub id_attribute,
    /// Gives a name to an instance that has no attribute for one.
    pub name_attribute,
    /// The purpose of an assignment.
    pub object_role,
    /// Gives a role to an assignment that has no attribute for one.
    pub role_association,
}
