//! Removing an object, with its own helpers and nothing else.

use super::Model;
use super::purge::Stands;
use super::query::roots;
use crate::mapping::Helpers;
use crate::object::Facet;
use crate::part21::Slot;
use crate::registry::{EntityId, Kind};
use crate::schema::{EntityDef, Level};
use crate::{AnyRef, Error, ErrorKind, Instance, Object, Registry};

/// How many users an error's message names. [`Error::users`] has them all.
const USERS_NAMED: usize = 5;

/// What [`takes_along!`](crate::takes_along) registers: an ARM entity, and the functions.
#[doc(hidden)]
pub struct Dependents(
    pub &'static EntityDef,
    pub for<'m> fn(Instance<'m>) -> Vec<Instance<'m>>,
    pub Stands,
);

inventory::collect!(Dependents);

/// Declares that the objects of an entity own all the records that hang from them, as in
/// `takes_along!(Usage => placement_of)`.
///
/// [`Model::remove`] then removes such an object as
/// [`Records::remove_with_dependents`](crate::Records::remove_with_dependents) does, with the further
/// records that the function gives for its `Instance`. The objects in its own attributes stay, and so
/// does an unused record for which the function after `sparing =` holds.
#[macro_export]
macro_rules! takes_along {
    ($entity:ty => $records:expr) => {
        $crate::takes_along!($entity => $records, sparing = |_| false);
    };
    ($entity:ty => $records:expr, sparing = $stands:expr) => {
        $crate::__expansion::submit! { $crate::__expansion::Dependents(<$entity as $crate::Entity>::DEF, $records, $stands) }
    };
}

impl Model {
    /// Removes an object, and the helper instances that only it used.
    ///
    /// An object that [takes along](crate::takes_along) what hangs from it does so in a MIM-level file.
    ///
    /// # Errors
    ///
    /// While anything refers to it: [`Error::users`] says what. The model is then unchanged.
    pub fn remove(&mut self, reference: impl Into<AnyRef>) -> Result<(), Error> {
        let reference = reference.into();
        let object = self.object(reference)?;
        let slot = reference.slot;
        if let Some((dependents, stands)) = self.dependents(&object, slot) {
            let mut keep = rustc_hash::FxHashSet::default();
            for value in &object.values {
                value.for_each_reference(&mut |target| {
                    keep.extend(Some(target.slot).filter(|&it| it != slot))
                });
            }
            return self.transaction(|model| {
                model.release_targets(&object, None);
                model.purge(dependents, &keep, stands, &mut |_, _| {})
            });
        }
        let helpers = Helpers::of(self.reader(), slot, object.kind).with_owned(
            self.reader(),
            slot,
            object.kind,
        );
        let identical = std::iter::zip(&object.kind.fields, &object.values)
            .find(|(field, _)| field.is_identical(self.level()));
        let host = identical.and_then(|(_, value)| value.as_reference());
        self.refuse_if_used(reference, object.kind, &helpers, host)?;
        self.transaction(|model| {
            model.release_targets(&object, None);
            match host {
                Some(host) => model.leave_host(&object, host, &helpers)?,
                None => {
                    helpers.detach_from(&mut model.store, slot)?;
                    model.store.remove(slot);
                }
            }
            helpers.sweep(&mut model.store, &Helpers::default())
        })
    }

    /// The object's record and those that it takes along, if it is of an entity that does.
    fn dependents(&self, object: &Object, slot: Slot) -> Option<(Vec<Slot>, Stands)> {
        let arm = &Registry::linked().arm;
        let applies = |it: &&Dependents| {
            object
                .kind
                .entities
                .iter()
                .any(|&entity| std::ptr::eq(arm[entity].def, it.0))
        };
        let mut declared = inventory::iter::<Dependents>
            .into_iter()
            .filter(applies)
            .peekable();
        let stands = declared.peek().filter(|_| self.level() == Level::Mim)?.2;
        let records =
            declared.flat_map(|Dependents(_, records, _)| records(Instance::new(self, slot)));
        let mut slots: Vec<_> = records
            .map(|it| it.reference().slot)
            .chain([slot])
            .collect();
        slots.sort_unstable();
        Some((slots, stands))
    }

    fn refuse_if_used(
        &self,
        reference: AnyRef,
        own: &Kind,
        helpers: &Helpers,
        host: Option<AnyRef>,
    ) -> Result<(), Error> {
        let slot = reference.slot;
        let users = if host.is_some() {
            self.referrers_among(reference, roots(), &|_| true)
        } else if matches!(reference.facet, Facet::Derived(..))
            || self
                .store
                .all_users(slot)
                .any(|user| user != slot && !helpers.is_attached(user, slot))
        {
            let mut users = self.users(reference)?;
            if users.is_empty() {
                users.extend(
                    self.store
                        .all_users(slot)
                        .map(|user| self.reader().handle(user, &[])),
                );
            }
            users
        } else {
            let mut users = self.custom_referrers(reference);
            let reader = self.reader();
            let others = reader.objects(slot);
            let others = others
                .filter(|&(other, kind)| other != reference && !self.comes_with(slot, kind, own));
            users.extend(others.map(|(other, _)| other));
            users.sort_unstable();
            users.dedup();
            users
        };
        self.refuse_if_in_use(reference, users, host.is_none())
    }

    /// Whether any instance of an object's form is that other object too, as a marker is a mapped item.
    fn comes_with(&self, slot: Slot, other: &Kind, own: &Kind) -> bool {
        let needed = self.form_entities(slot, own);
        !other.fields.iter().any(|it| it.is_identical(self.level()))
            && (self.form_entities(slot, other).iter()).all(|it| needed.contains(it))
    }

    /// The MIM entities that an instance is for the sake of a family of objects.
    fn form_entities(&self, slot: Slot, kind: &Kind) -> Vec<EntityId> {
        let candidates = self.store.layout(slot).candidates(kind.family);
        let forms = candidates.into_iter().flat_map(|it| &it.forms);
        (self.store.dictionary).closure(forms.flat_map(|(_, form)| form.entities.iter().copied()))
    }

    /// The error for what has users, or an anchor on a record that would go.
    pub(super) fn refuse_if_in_use(
        &self,
        reference: AnyRef,
        users: Vec<AnyRef>,
        loses_record: bool,
    ) -> Result<(), Error> {
        let in_use = |message: String| {
            Error::new(
                ErrorKind::InUse,
                format!("{} is in use by {message}", self.describe(reference)),
            )
        };
        if !users.is_empty() {
            let mut names: Vec<_> = users
                .iter()
                .take(USERS_NAMED)
                .map(|&user| self.describe(user))
                .collect();
            names.extend(
                (users.len() > USERS_NAMED)
                    .then(|| format!("and {} more", users.len() - USERS_NAMED)),
            );
            return Err(in_use(names.join(", ")).used_by(users));
        }
        if loses_record && self.store.exchange.is_anchored(reference.number) {
            return Err(in_use("the file's ANCHOR section".to_owned()));
        }
        Ok(())
    }

    /// Takes the object's entities and helpers off an instance that stays another object.
    fn leave_host(
        &mut self,
        object: &Object,
        host: AnyRef,
        helpers: &Helpers,
    ) -> Result<(), Error> {
        let host_kind = self.kind_of(host)?;
        let mut spare = self.form_entities(host.slot, object.kind);
        let needed = self.form_entities(host.slot, host_kind);
        spare.retain(|entity| !needed.contains(entity));
        let hosts = Helpers::of(self.reader(), host.slot, host_kind);
        helpers
            .without(&hosts)
            .detach_from(&mut self.store, host.slot)?;
        self.store.retype(host.slot, &[], &spare)
    }
}
