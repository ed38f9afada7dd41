//! The rows of a mapping table.

use super::{EntityDef, Origin, Path};
use crate::{Error, Instance, InstanceMut, Object, Value};

/// One alternative for how an ARM entity appears in the MIM.
#[derive(Debug)]
pub struct EntityMapping {
    /// The MIM element, with any constraints on it.
    pub element: Element,
    /// A path that must exist for the object to be listed, and that other objects supply.
    pub used_by: Option<Path>,
    /// Attributes whose targets must be of their ARM types for the mapping to match.
    pub decided_by: &'static [&'static str],
    /// Values for mandatory MIM attributes with no ARM source, each keyed by its first attribute.
    pub defaults: &'static [Path],
    /// Paths to helpers that no attribute reads, but that let go of the object when it is removed.
    pub owns: &'static [Path],
    /// Matches nothing by itself: only subtypes identify an object.
    pub subtypes_only: bool,
    /// Is never written.
    pub read_only: bool,
    /// How and why it differs from the printed text.
    pub departs: Option<&'static str>,
}

/// The MIM element of an ARM entity.
#[derive(Debug)]
pub enum Element {
    /// A path that stays on one instance.
    Path(Path),
    /// `/SUPERTYPE(x)/`, and any constraints after it.
    Supertype(&'static str, Path),
    /// `/SUBTYPE(x)/`, once or more.
    Subtypes(&'static [&'static str]),
}

/// One alternative for how an ARM attribute appears in the MIM.
#[derive(Debug)]
pub struct Row {
    /// Where the value is.
    pub source: Source,
    /// The member of the attribute's select that this row is for.
    pub to: Option<&'static str>,
    /// A path that must exist, once the other attributes are written, for the row to be written.
    pub when: Option<Path>,
    /// Is never written.
    pub read_only: bool,
    /// How and why it differs from the printed text.
    pub departs: Option<&'static str>,
}

/// Where the value of an ARM attribute is.
#[derive(Debug)]
pub enum Source {
    /// At the end of a path.
    Path(Path),
    /// A BOOLEAN that is true where the path exists.
    Exists(Path),
    /// IDENTICAL MAPPING: the target is on the same instance.
    Identical,
    /// `/SUBTYPE(x)/`: only these subtypes map it.
    Subtypes(&'static [&'static str]),
    /// Worked out in Rust.
    With(Custom),
}

/// Reads an attribute that no path can describe; [`Value::Null`] leaves it to the next row.
pub type ReadFn = fn(Instance<'_>) -> Value;

/// Writes the value of one attribute of the object; `false` leaves it to the next row.
pub type WriteFn = fn(&mut InstanceMut<'_>, &Value, &Object) -> Result<bool, Error>;

/// The functions behind `with = ...`.
#[derive(Debug)]
pub struct Custom {
    /// The Rust module, as written.
    pub name: &'static str,
    /// Its `read`.
    pub read: ReadFn,
    /// Its `write`, unless the row is read-only.
    pub write: Option<WriteFn>,
    /// `read` may give objects that have no instance of their own.
    pub derived: bool,
}

/// Alternatives that a crate adds to the mapping of an entity that it does not own.
#[derive(Debug)]
pub struct MappingExtension {
    /// Where they are declared.
    pub origin: Origin,
    /// The ARM entity.
    pub entity: &'static EntityDef,
    /// More alternatives for the entity.
    pub mappings: &'static [EntityMapping],
    /// More rows for its attributes, by name.
    pub rows: &'static [(&'static str, &'static [Row])],
}
