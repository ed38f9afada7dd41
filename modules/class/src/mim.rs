//! The module interpreted model: what a CAD file holds.

pub use steparm_resources::{
    class, class_by_extension, class_by_intension, group, id_attribute, id_attribute_select,
};
