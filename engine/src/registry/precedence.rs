//! Lets a program keep the names that it used before steparm shipped a module with them.
//!
//! A declaration of a module with a `since` steps aside for any other of its name, and takes along
//! what rests on it. All else stays, so the released modules work as they did.

use rustc_hash::FxHashSet;

use crate::schema::*;

/// The registrations less those that step aside.
pub(super) fn settle(mut registrations: Vec<Registration>) -> Vec<Registration> {
    let is_newcomer = |it: &Registration| it.origin().module.since.is_some();
    let key = |it: &Registration| {
        let (level, name) = it.declared_name()?;
        Some((level, name.to_ascii_lowercase()))
    };
    let users = registrations.iter();
    let users = users.filter(|it| !is_newcomer(it) && !it.origin().module.is_shipped());
    let taken: FxHashSet<_> = users.filter_map(key).collect();
    if taken.is_empty() {
        return registrations;
    }
    let mut gone = Gone::default();
    loop {
        let before = registrations.len();
        registrations.retain(|it| {
            let module = (None, it.origin().module.name.to_owned());
            let yields =
                || taken.contains(&module) || key(it).is_some_and(|it| taken.contains(&it));
            let goes = is_newcomer(it) && (yields() || gone.is_named_by(*it)) || gone.holds_up(*it);
            if goes {
                gone.add(*it);
            }
            !goes
        });
        if registrations.len() == before {
            break;
        }
    }
    (registrations.into_iter())
        .map(|it| gone.without_members(it))
        .collect()
}

/// The same for an entity and for its lineage.
type EntityKey = (*const ModuleDef, Level, &'static str);

fn key_of(def: &EntityDef) -> EntityKey {
    (def.origin.module, def.level, def.name)
}

/// What has stepped aside, by address: its name now means another declaration.
#[derive(Default)]
struct Gone {
    entities: FxHashSet<EntityKey>,
    types: FxHashSet<*const TypeDef>,
    mim_names: FxHashSet<&'static str>,
}

impl Gone {
    fn add(&mut self, registration: Registration) {
        match registration {
            Registration::Entity(def) => drop(self.entities.insert(key_of(def))),
            Registration::Type(def) => drop(self.types.insert(def)),
            _ => {}
        }
        if let Some((Some(Level::Mim), name)) = registration.declared_name() {
            self.mim_names.insert(name);
        }
    }

    fn has_entity(&self, def: &EntityDef) -> bool {
        self.entities.contains(&key_of(def))
    }

    fn has_type(&self, def: &TypeDef) -> bool {
        self.types.contains(&std::ptr::from_ref(def))
    }

    fn is_in(&self, ty: TypeRef) -> bool {
        match ty {
            TypeRef::Named(def) => self.has_type(def),
            TypeRef::Aggregate(_, member) => self.is_in(*member),
            _ => false,
        }
    }

    fn is_named_by(&self, registration: Registration) -> bool {
        let mut is_named = false;
        registration.each_mim_name(&mut |name| is_named |= self.mim_names.contains(name));
        is_named
    }

    /// Whether a declaration rests on one that is gone.
    fn holds_up(&self, registration: Registration) -> bool {
        match registration {
            Registration::Entity(def) => {
                let refers = |attribute: &AttributeDef| {
                    self.is_in(attribute.ty)
                        || attribute.target.is_some_and(|it| self.has_entity(it))
                };
                def.supertypes.iter().any(|it| self.has_entity(it))
                    || def.attributes.iter().any(refers)
            }
            Registration::Type(def) => {
                def.based_on().is_some_and(|base| self.has_type(base))
                    || matches!(def.kind, TypeKind::Defined(ty) if self.is_in(ty))
            }
            Registration::Mapping(def) => self.has_entity(def.entity),
            Registration::SubtypeConstraint(def) => self.has_entity(def.supertype),
            Registration::Derived(def) => self.has_entity(def.entity),
            Registration::Label(def) => self.has_entity(def.entity),
            Registration::Rule(def) => match def.target {
                RuleTarget::Entity(def) => self.has_entity(def),
                RuleTarget::Type(def) => self.has_type(def),
            },
            Registration::Module(_) | Registration::Published(_) | Registration::Express(_) => {
                false
            }
        }
    }

    /// A select stays, with the members that do.
    fn without_members(&self, registration: Registration) -> Registration {
        let Registration::Type(def) = registration else {
            return registration;
        };
        let TypeKind::Select(select) = &def.kind else {
            return registration;
        };
        let is_gone = |member: TypeRef| {
            let mut entities = select.entities.iter();
            self.is_in(member)
                || entities.any(|it| member.name() == Some(it.name) && self.has_entity(it))
        };
        if !select.members.iter().any(|&member| is_gone(member)) {
            return registration;
        }
        let members = select.members.iter().copied().filter(|&it| !is_gone(it));
        let kind = TypeKind::Select(SelectDef {
            members: super::ops::keep(members.collect()),
            ..*select
        });
        Registration::Type(Box::leak(Box::new(TypeDef { kind, ..*def })))
    }
}
