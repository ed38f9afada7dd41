//! Removing an object, with its own helpers and nothing else.

use super::Model;
use super::query::roots;
use crate::mapping::Helpers;
use crate::object::Facet;
use crate::{AnyRef, Error, ErrorKind, Object, Registry};

/// How many users an error's message names. [`Error::users`] has them all.
const USERS_NAMED: usize = 5;

impl Model {
    /// Removes an object, and the helper instances that only it used.
    ///
    /// # Errors
    ///
    /// While anything refers to it: [`Error::users`] says what. The model is then unchanged.
    pub fn remove(&mut self, reference: impl Into<AnyRef>) -> Result<(), Error> {
        let reference = reference.into();
        let object = self.object(reference)?;
        let slot = reference.slot;
        let helpers = Helpers::of(self.reader(), slot, object.kind).with_owned(
            self.reader(),
            slot,
            object.kind,
        );
        let identical = std::iter::zip(&object.kind.fields, &object.values)
            .find(|(field, _)| field.is_identical(self.level()));
        let host = identical.and_then(|(_, value)| value.as_reference());
        self.refuse_if_used(&object, reference, &helpers, host)?;
        self.transaction(|model| {
            model.release_targets(&object, None);
            match host {
                Some(host) => model.leave_host(&object, host)?,
                None => {
                    helpers.detach_from(&mut model.store, slot)?;
                    model.store.remove(slot);
                }
            }
            helpers.sweep(&mut model.store, &Helpers::default())
        })
    }

    fn refuse_if_used(
        &self,
        object: &Object,
        reference: AnyRef,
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
            users.extend(
                self.reader()
                    .objects(slot)
                    .map(|(other, _)| other)
                    .filter(|other| *other != reference),
            );
            users.sort_unstable();
            users.dedup();
            users
        };
        let in_use = |message: String| {
            Error::new(ErrorKind::InUse, format!("{object} is in use by {message}"))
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
        if host.is_none() && self.store.exchange.is_anchored(reference.number) {
            return Err(in_use("the file's ANCHOR section".to_owned()));
        }
        Ok(())
    }

    /// Takes the object's entities off an instance that stays another object.
    fn leave_host(&mut self, object: &Object, host: AnyRef) -> Result<(), Error> {
        let (layout, dictionary) = (self.store.layout(host.slot), self.store.dictionary);
        let entities_of = |family| {
            let forms = layout
                .candidates(family)
                .into_iter()
                .flat_map(|candidates| &candidates.forms);
            dictionary.closure(forms.flat_map(|(_, form)| form.entities.iter().copied()))
        };
        let host_kind = self.kind_of(host)?;
        let (mut spare, needed) = (
            entities_of(object.kind.family),
            entities_of(Registry::linked().kind(host_kind.leaves[0]).family),
        );
        spare.retain(|entity| !needed.contains(entity));
        self.store.retype(host.slot, &[], &spare)
    }
}
