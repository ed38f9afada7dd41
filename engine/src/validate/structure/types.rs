//! Types, made ready for checking many values.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use rustc_hash::{FxHashMap, FxHashSet};

use super::basis::{Basis, Openness};
use crate::catalogue::{Aggregate, Choices, Declaration, Definition, Type};
use crate::schema::TypeDef;

/// No schema has a longer chain of defined types, unless it is a circle.
pub(super) const LONGEST_CHAIN: usize = 32;

/// The name of an entity, as a number that is quick to compare.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Name(u64);

impl Name {
    pub fn of(lower_case: &str) -> Self {
        Name(BuildHasherDefault::<DefaultHasher>::default().hash_one(lower_case))
    }
}

/// What a value must be.
pub(super) enum Expected {
    /// A type that names no other.
    Simple(Type),
    Entity(Name, String),
    Aggregate(Aggregate, Box<Expected>, Type),
    Named(Arc<Named>),
}

pub(super) struct Named {
    pub name: String,
    pub with_rules: Option<&'static TypeDef>,
    pub kind: Kind,
}

pub(super) enum Kind {
    Defined(Deferred),
    Enumeration(Vec<String>, Openness),
    Select(Domain),
}

/// A type that is made ready when a value first needs it, since it may hold the one that names it.
pub(super) struct Deferred(pub Type, OnceLock<Expected>);

/// What a select takes, through the selects in it too.
pub(super) struct Domain {
    pub entities: FxHashSet<Name>,
    /// Defined types and enumerations, by their names in upper case.
    pub values: FxHashMap<String, Deferred>,
    pub openness: Openness,
}

/// The types of one schema.
pub(super) struct Types {
    pub basis: Basis,
    ready: Mutex<FxHashMap<String, Arc<Named>>>,
}

impl Deferred {
    fn new(ty: Type) -> Self {
        Deferred(ty, OnceLock::new())
    }

    pub fn get(&self, types: &Types) -> &Expected {
        self.1.get_or_init(|| types.expected(&self.0))
    }
}

impl Types {
    pub fn new(basis: Basis) -> Self {
        Types {
            basis,
            ready: Mutex::default(),
        }
    }

    pub fn expected(&self, ty: &Type) -> Expected {
        match ty {
            Type::Named(name) => match self.named(name) {
                Some(named) => Expected::Named(named),
                None => Expected::Entity(Name::of(name), self.basis.spelled(name)),
            },
            Type::Aggregate(bounds, member) => {
                Expected::Aggregate(*bounds, Box::new(self.expected(member)), ty.clone())
            }
            simple => Expected::Simple(simple.clone()),
        }
    }

    /// The TYPE of this lower-case name.
    pub fn named(&self, name: &str) -> Option<Arc<Named>> {
        let ready = || self.ready.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(named) = ready().get(name) {
            return Some(Arc::clone(named));
        }
        let kind = match self.definition(name)? {
            Definition::Defined(beneath) => Kind::Defined(Deferred::new(beneath)),
            Definition::Enumeration(items) => {
                let openness = self.basis.openness(name, &items);
                Kind::Enumeration(items.names, openness)
            }
            Definition::Select(_) => Kind::Select(self.domain(name)),
        };
        let named = Arc::new(Named {
            name: name.to_owned(),
            with_rules: self.basis.type_with_rules(name),
            kind,
        });
        ready().insert(name.to_owned(), Arc::clone(&named));
        Some(named)
    }

    /// A TYPE, then the defined types that it is another name for.
    pub fn chain(&self, name: &str) -> impl Iterator<Item = Arc<Named>> + use<'_> {
        let beneath = |named: &Arc<Named>| match &named.kind {
            Kind::Defined(Deferred(Type::Named(beneath), _)) => self.named(beneath),
            _ => None,
        };
        std::iter::successors(self.named(name), beneath).take(LONGEST_CHAIN)
    }

    pub fn definition(&self, name: &str) -> Option<Definition> {
        match self.basis.declaration(name)? {
            Declaration::Type(named) => Some(named.definition),
            Declaration::Entity(_) => None,
        }
    }

    /// The members of the select that a TYPE is, or is another name for.
    fn members(&self, mut definition: Definition) -> Option<Choices> {
        for _ in 0..LONGEST_CHAIN {
            match definition {
                Definition::Select(members) => return Some(members),
                Definition::Defined(Type::Named(beneath)) => {
                    definition = self.definition(&beneath)?
                }
                _ => break,
            }
        }
        None
    }

    fn domain(&self, select: &str) -> Domain {
        let mut domain = Domain {
            entities: FxHashSet::default(),
            values: FxHashMap::default(),
            openness: Openness::Closed,
        };
        let (mut seen, mut pending) = (FxHashSet::default(), vec![select.to_owned()]);
        while let Some(name) = pending.pop() {
            if !seen.insert(Name::of(&name)) {
                continue;
            }
            let is_entity = self.basis.is_entity(&name);
            match (!is_entity)
                .then(|| self.definition(&name))
                .flatten()
                .map(|it| self.members(it))
            {
                None => drop(domain.entities.insert(Name::of(&name))),
                Some(Some(members)) => {
                    domain.openness = domain.openness.max(self.basis.openness(&name, &members));
                    pending.extend(members.names);
                }
                Some(None) => drop(
                    domain
                        .values
                        .insert(name.to_ascii_uppercase(), Deferred::new(Type::Named(name))),
                ),
            }
        }
        domain
    }
}
