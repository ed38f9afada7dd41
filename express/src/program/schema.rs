//! The types, attributes, routines and rules of compiled schemas.

use std::ops::Index;
use std::sync::OnceLock;

use rustc_hash::{FxHashMap, FxHashSet};

use super::code::{AttributeId, Node, Role, Routine, RoutineId, Site};
use super::datum::{Kind, TypeId};
use super::rule::Rule;
use super::symbols::{Symbol, Symbols};
use crate::resolve::closure;

#[derive(Debug, Default)]
pub(crate) struct Program {
    pub symbols: Symbols,
    pub types: Vec<Type>,
    pub attributes: Vec<Attribute>,
    pub routines: Vec<Routine>,
    pub rules: Vec<Rule>,
    /// In upper case, both as `SCHEMA.NAME` and as `NAME`.
    pub named: FxHashMap<String, TypeId>,
    pub sites: Site,
    /// See [`Rules::of_modules`](crate::Rules::of_modules).
    pub is_pieced: bool,
}

#[derive(Debug)]
pub(crate) struct Type {
    /// As the schema spells it; empty if it has none.
    pub name: String,
    /// What TYPEOF calls it.
    pub qualified: Vec<Symbol>,
    pub form: Form,
    /// The type beneath any defined types.
    pub base: TypeId,
    /// The types that its values also have, one step away.
    pub above: Vec<TypeId>,
    /// Its rules, with the global ones that judge each of its instances.
    pub rules: Vec<usize>,
    /// Whether a value of it, or a part of one, can break the rule of a defined type.
    pub constrained: bool,
    /// Whether it has bounds or a width that are expressions.
    pub computed: bool,
    pub all_above: OnceLock<TypeSet>,
}

#[derive(Debug)]
pub(crate) enum Form {
    Simple,
    /// A STRING or BINARY whose width is an expression, and whether that is FIXED.
    Sized(TypeId, Bound, bool),
    Entity(Entity),
    Defined(TypeId),
    Select(Vec<TypeId>),
    Enumeration(Vec<Symbol>),
    Aggregate(Aggregate),
}

#[derive(Debug, Default)]
pub(crate) struct Entity {
    pub supertypes: Vec<TypeId>,
    pub attributes: Vec<AttributeId>,
    /// The explicit attributes that it introduces.
    pub explicit: Vec<AttributeId>,
}

#[derive(Debug)]
pub(crate) struct Aggregate {
    pub kind: Kind,
    pub member: TypeId,
    pub bounds: Option<[Bound; 2]>,
}

#[derive(Debug)]
pub(crate) enum Bound {
    Fixed(Option<i64>),
    /// An expression over the first so many slots of the frame in which the type is declared.
    Computed(usize, Box<Node>),
}

#[derive(Debug)]
pub(crate) struct Attribute {
    pub name: Symbol,
    pub owner: TypeId,
    /// Itself, or the first declaration of what it redeclares.
    pub original: AttributeId,
    pub ty: TypeId,
    pub source: Origin,
}

#[derive(Debug)]
pub(crate) enum Origin {
    Explicit,
    Derived(Site, Node),
    Inverse(Role),
}

#[derive(Debug, Default)]
pub(crate) struct TypeSet(Vec<u64>);

impl TypeSet {
    pub fn has(&self, ty: TypeId) -> bool {
        (self.0.get(ty.0 as usize / 64)).is_some_and(|word| word >> (ty.0 % 64) & 1 == 1)
    }

    pub fn iter(&self) -> impl Iterator<Item = TypeId> {
        (0..self.0.len() as u32 * 64)
            .map(TypeId)
            .filter(|&ty| self.has(ty))
    }
}

impl Program {
    /// Some types, and all that their values also have.
    pub fn generalized(&self, types: impl IntoIterator<Item = TypeId>) -> TypeSet {
        let mut words = Vec::new();
        for TypeId(ty) in closure(types, |ty| self[ty].above.iter().copied()) {
            words.resize(words.len().max(ty as usize / 64 + 1), 0);
            words[ty as usize / 64] |= 1 << (ty % 64);
        }
        TypeSet(words)
    }

    pub fn all_above(&self, ty: TypeId) -> &TypeSet {
        self[ty].all_above.get_or_init(|| self.generalized([ty]))
    }

    /// The form beneath any defined types.
    pub fn form(&self, ty: TypeId) -> &Form {
        &self[self[ty].base].form
    }

    pub fn aggregate(&self, ty: TypeId) -> Option<&Aggregate> {
        match self.form(ty) {
            Form::Aggregate(aggregate) => Some(aggregate),
            _ => None,
        }
    }

    pub fn entity(&self, ty: TypeId) -> Option<&Entity> {
        match &self[ty].form {
            Form::Entity(entity) => Some(entity),
            _ => None,
        }
    }

    /// Some entities and their supertypes, each after its own, as ISO 10303-21 orders attributes.
    pub fn lineage(&self, entities: &[TypeId]) -> Vec<(TypeId, &Entity)> {
        let (mut lineage, mut seen) = (Vec::new(), FxHashSet::default());
        let mut stack: Vec<_> = entities.iter().rev().map(|&ty| (ty, false)).collect();
        while let Some((ty, expanded)) = stack.pop() {
            let Some(entity) = self.entity(ty) else {
                continue;
            };
            if expanded {
                lineage.push((ty, entity));
            } else if seen.insert(ty) {
                stack.push((ty, true));
                stack.extend(entity.supertypes.iter().rev().map(|&ty| (ty, false)));
            }
        }
        lineage
    }

    /// The nearest declaration of an entity's attribute.
    pub fn attribute(&self, entity: TypeId, name: &str) -> Option<AttributeId> {
        let name = self.symbols.find(name)?;
        let lineage = self.lineage(&[entity]);
        let mut attributes = lineage
            .iter()
            .rev()
            .flat_map(|(_, entity)| &entity.attributes);
        attributes.find(|&&id| self[id].name == name).copied()
    }

    pub fn role(&self, entity: TypeId, attribute: &str) -> Option<Role> {
        let attribute = self[self.attribute(entity, attribute)?].original;
        let narrowed = (self[attribute].owner != entity).then_some(entity);
        Some(Role {
            attribute,
            narrowed,
        })
    }

    /// The role that USEDIN is given as `SCHEMA.ENTITY.ATTRIBUTE`, with its entity. There is none
    /// if the schema lacks the entity, as a long form may.
    pub fn role_named(&self, text: &str) -> Result<Option<(TypeId, Role)>, String> {
        let upper = text.to_ascii_uppercase();
        let [schema, entity, attribute] = upper.split('.').collect::<Vec<_>>()[..] else {
            return Err(format!(
                "the role '{text}' is not of the form SCHEMA.ENTITY.ATTRIBUTE"
            ));
        };
        let Some(entity) = self.type_named(&format!("{schema}.{entity}"))? else {
            return Ok(None);
        };
        match self.role(entity, &attribute.to_ascii_lowercase()) {
            Some(role) => Ok(Some((entity, role))),
            None => Err(format!("the role '{text}' names no attribute")),
        }
    }

    /// The type that TYPEOF would call so. It is a mistake to misspell one that the schema has.
    pub fn type_named(&self, text: &str) -> Result<Option<TypeId>, String> {
        if let Some(simple) = TypeId::NAMES.iter().skip(1).position(|name| *name == text) {
            return Ok(Some(TypeId(simple as u32 + 1)));
        }
        if let Some(&ty) = self.named.get(text).filter(|_| text.contains('.')) {
            return Ok(Some(ty));
        }
        let last = text
            .rsplit('.')
            .next()
            .unwrap_or(text)
            .trim()
            .to_ascii_uppercase();
        match self.named.get(&last) {
            Some(&ty) => Err(format!(
                "'{text}' is not what TYPEOF calls {}",
                self[ty].name
            )),
            None => Ok(None),
        }
    }

    pub fn spelling(&self, symbol: Symbol) -> &str {
        self.symbols.text(symbol).unwrap_or_default()
    }
}

macro_rules! tables {
    ($($id:ty => $field:ident: $item:ty,)*) => {$(
        impl Index<$id> for Program {
            type Output = $item;

            fn index(&self, id: $id) -> &$item {
                &self.$field[id.0 as usize]
            }
        }

        impl std::ops::IndexMut<$id> for Program {
            fn index_mut(&mut self, id: $id) -> &mut $item {
                &mut self.$field[id.0 as usize]
            }
        }
    )*};
}

tables! {
    TypeId => types: Type,
    AttributeId => attributes: Attribute,
    RoutineId => routines: Routine,
}
