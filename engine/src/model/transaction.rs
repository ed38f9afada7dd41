//! Edits that happen together or not at all.

use std::ops::ControlFlow::Break;

use super::Model;
use crate::registry::{EntityId, Way};
use crate::validate::{self, Finding};
use crate::{AnyRef, Error, Object, Registry};

#[derive(Default)]
pub(super) struct State {
    depth: usize,
    pending: Vec<Pending>,
}

/// An object whose rules about its users are checked when the outermost transaction ends.
enum Pending {
    Inserted(AnyRef),
    /// Changed, with the faults that it had before.
    Updated(AnyRef, Vec<Finding>),
    /// An object of this entity no longer refers to it.
    Released(AnyRef, EntityId),
}

impl Model {
    /// Makes several edits as one: if `edits` fails, or leaves an object without the users that it
    /// must have, none of them happen.
    ///
    /// A context, which must be used by something, is inserted in one transaction with its first
    /// user. Transactions nest. If `edits` panics, they are undone too.
    ///
    /// # Errors
    ///
    /// That of `edits`, or a [violation](crate::ErrorKind::Violation) found at the end.
    pub fn transaction<R, E: From<Error>>(
        &mut self,
        edits: impl FnOnce(&mut Model) -> Result<R, E>,
    ) -> Result<R, E> {
        let mut open = Open::begin(self);
        let result = edits(open.model)?;
        open.finish()?;
        Ok(result)
    }

    pub(super) fn expect_users(
        &mut self,
        object: &Object,
        reference: AnyRef,
        before: Option<Vec<Finding>>,
    ) {
        if validate::depends_on_users(object.kind) {
            self.transaction
                .pending
                .push(before.map_or(Pending::Inserted(reference), |before| {
                    Pending::Updated(reference, before)
                }));
        }
    }

    /// Notes the objects that `before` referred to and `after` does not.
    pub(super) fn release_targets(&mut self, before: &Object, after: Option<&Object>) {
        let registry = Registry::linked();
        for (at, field) in before.kind.fields.iter().enumerate() {
            let may_care = field
                .targets
                .iter()
                .any(|&target| validate::depends_on_users(registry.kind(target)));
            let is_same = after.is_some_and(|after| after.values[at] == before.values[at]);
            let is_identical = field
                .routes(self.level())
                .iter()
                .any(|route| matches!(route.way, Way::Identical));
            if may_care && !is_same && !is_identical {
                let holder = registry.arm[field.id].owner;
                before.values[at].for_each_reference(&mut |target| {
                    self.transaction
                        .pending
                        .push(Pending::Released(target, holder))
                });
            }
        }
    }

    fn check_pending(&self, pending: &Pending) -> Result<(), Error> {
        let (reference, before) = match pending {
            Pending::Inserted(reference) => (*reference, &[][..]),
            Pending::Updated(reference, before) => (*reference, &before[..]),
            Pending::Released(reference, holder) => {
                let Ok(slot) = self.slot_of(*reference) else {
                    return Ok(());
                };
                let reader = self.reader();
                let is_still_held = reader
                    .referrers(*reference, *holder, &|_| true, &mut |_| Break(()))
                    .is_break();
                // One that is no object without users is merely an idle instance now.
                if is_still_held || reader.objects(slot).all(|(object, _)| object != *reference) {
                    return Ok(());
                }
                (*reference, &[][..])
            }
        };
        let Ok(object) = self.object(reference) else {
            return Ok(());
        };
        match validate::user_faults(self, &object)
            .into_iter()
            .find(|fault| !before.iter().any(|old| old.is_same_fault(fault)))
        {
            Some(fault) => {
                let advice = match pending {
                    Pending::Released(..) => "remove it in the same transaction",
                    _ => "insert its user in the same transaction",
                };
                let sentence = format!("{object}: {}; {advice}", fault.message());
                Err(fault.refusal(&sentence).about(reference))
            }
            None => Ok(()),
        }
    }
}

/// A transaction that is undone unless it is finished.
struct Open<'m> {
    model: &'m mut Model,
    id: crate::object::ModelId,
    savepoint: crate::store::Savepoint,
    pending: usize,
    is_finished: bool,
}

impl<'m> Open<'m> {
    fn begin(model: &'m mut Model) -> Self {
        if model.transaction.depth == 0 {
            model.read_protocol();
        }
        model.transaction.depth += 1;
        Open {
            id: model.id,
            savepoint: model.store.savepoint(),
            pending: model.transaction.pending.len(),
            is_finished: false,
            model,
        }
    }

    fn finish(&mut self) -> Result<(), Error> {
        let model = &mut *self.model;
        if model.id == self.id && model.transaction.depth == 1 {
            model
                .transaction
                .pending
                .iter()
                .try_for_each(|pending| model.check_pending(pending))?;
            model.transaction.pending.clear();
            model
                .edited
                .extend(model.store.changed_since(self.savepoint));
            model.store.commit();
        }
        self.is_finished = true;
        Ok(())
    }
}

impl Drop for Open<'_> {
    fn drop(&mut self) {
        // The closure may have put another model in this one's place.
        if self.model.id != self.id {
            return;
        }
        self.model.transaction.depth -= 1;
        if !self.is_finished {
            self.model.store.roll_back(self.savepoint);
            self.model.transaction.pending.truncate(self.pending);
        }
    }
}
