//! What all instances of one combination of entities have in common.

use rustc_hash::FxHashMap;

use super::code::{AttributeId, Field};
use super::datum::TypeId;
use super::schema::{Origin, Program, TypeSet};
use super::symbols::Symbol;

#[derive(Debug, Default)]
pub(crate) struct Class {
    /// The entities that it was made from.
    pub parts: Vec<TypeId>,
    /// Those and their supertypes.
    pub entities: Vec<TypeId>,
    /// What TYPEOF gives.
    pub types: TypeSet,
    /// An instance has a value for each of these.
    pub columns: Vec<Column>,
    by_attribute: FxHashMap<AttributeId, Access>,
    by_name: FxHashMap<Symbol, Access>,
}

/// An explicit attribute.
#[derive(Debug)]
pub(crate) struct Column {
    pub attribute: AttributeId,
    /// The type of its last redeclaration.
    pub ty: TypeId,
    /// Whether a subtype derives it.
    pub derived: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Access {
    Column(u32),
    /// A column whose type has bounds that depend on the instance.
    Bounded(u32, TypeId),
    /// Derived or inverse.
    Computed(AttributeId),
}

impl Class {
    pub fn new(program: &Program, parts: Vec<TypeId>) -> Self {
        let lineage = program.lineage(&parts);
        let attributes = || lineage.iter().flat_map(|(_, entity)| &entity.attributes);
        let mut class = Self {
            entities: lineage.iter().map(|&(ty, _)| ty).collect(),
            types: program.generalized(parts.iter().copied()),
            parts,
            ..Self::default()
        };
        for &id in attributes() {
            let (attribute, ty) = (program[id].original, program[id].ty);
            let explicit = matches!(program[id].source, Origin::Explicit);
            if explicit && attribute == id {
                class.columns.push(Column {
                    attribute,
                    ty,
                    derived: false,
                });
            }
            let access = match class.column(attribute) {
                Some(at) if !explicit => {
                    class.columns[at].derived = true;
                    Access::Computed(id)
                }
                Some(at) if !class.columns[at].derived => {
                    class.columns[at].ty = ty;
                    match program[ty].computed {
                        true => Access::Bounded(at as u32, ty),
                        false => Access::Column(at as u32),
                    }
                }
                _ if explicit => continue,
                _ => Access::Computed(id),
            };
            class.by_attribute.insert(attribute, access);
        }
        for &id in attributes() {
            if let Some(&access) = class.by_attribute.get(&program[id].original) {
                class.by_name.entry(program[id].name).or_insert(access);
            }
        }
        class
    }

    pub fn column(&self, attribute: AttributeId) -> Option<usize> {
        self.columns
            .iter()
            .rposition(|column| column.attribute == attribute)
    }

    pub fn access(&self, field: &Field) -> Option<Access> {
        if field.group.is_some_and(|entity| !self.types.has(entity)) {
            return None;
        }
        let expected = field.expected.and_then(|id| self.by_attribute.get(&id));
        expected.or_else(|| self.by_name.get(&field.name)).copied()
    }
}
