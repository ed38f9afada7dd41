//! What the macros compile a module to: static descriptions of its entities, types, mappings and rules.
//!
//! Descriptors link straight to supertypes and to named types, which cannot form a circle. They name
//! the entities that attributes refer to, because those do, and constants may not.

mod declarations;
mod mapping;
mod path;
mod rules;

pub use declarations::*;
pub use mapping::*;
pub use path::*;
pub use rules::*;

/// One thing that a linked crate declares.
#[derive(Clone, Copy, Debug)]
pub enum Registration {
    /// The crate's module.
    Module(&'static ModuleDef),
    /// An ARM or MIM entity.
    Entity(&'static EntityDef),
    /// A select, enumeration or defined type.
    Type(&'static TypeDef),
    /// Mapping alternatives for an entity of another crate.
    Mapping(&'static MappingExtension),
    /// A ONEOF that stands apart from its supertype.
    SubtypeConstraint(&'static SubtypeConstraintDef),
    /// A WHERE rule or a global rule.
    Rule(&'static RuleDef),
    /// A DERIVE attribute.
    Derived(&'static DerivedDef),
    /// The short label of an entity's objects.
    Label(&'static LabelDef),
}

inventory::collect!(Registration);
