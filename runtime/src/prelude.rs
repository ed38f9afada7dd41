//! All that declaring a module needs: `use steparm::prelude::*;`.

pub use steparm_macros::{
    arm_entity, defined_type, derived, enumeration, extend_mapping, extensible_select, global_rule,
    label, mapping, mim_entity, mim_enumeration, mim_select, mim_type, select, subtype_constraint,
    use_published, where_rule,
};

pub use crate::{
    AnyRef, Error, ErrorKind, Instance, InstanceMut, MimAttribute, MimValue, Model, Object, Ref,
    Subject, Value, Verdict, declare_express, ensure, file_rule, includes, module, takes_along,
};
