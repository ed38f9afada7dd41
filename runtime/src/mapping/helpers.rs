//! The instances that an object's paths pass through: its roles, types, categories and the like.

use super::Reader;
use super::walk::{At, members};
use crate::part21::Slot;
use crate::registry::{AttrId, Kind, Op, Ops, Way, extend_distinct, split_head};
use crate::store::Store;
use crate::{Error, ErrorKind, Registry};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Helper {
    pub slot: Slot,
    /// Where the helper refers to what it helps, through which attribute and to which instance.
    pub attached: Option<(AttrId, Slot)>,
}

#[derive(Debug, Default)]
pub(crate) struct Helpers(pub Vec<Helper>);

/// What a path is followed for.
#[derive(Clone, Copy, PartialEq)]
enum Purpose {
    /// Its end is an attribute's value, and so no helper.
    Value,
    Constraint,
}

struct Search<'m> {
    reader: Reader<'m>,
    /// Attributes whose targets are the object's values. A constraint beyond one is not its own.
    ends: Vec<AttrId>,
    found: Vec<Helper>,
}

impl Helpers {
    /// Those of the object's attributes, constraints and defaults.
    pub fn of(reader: Reader<'_>, slot: Slot, kind: &Kind) -> Self {
        let (registry, level) = (Registry::linked(), reader.level());
        if level == crate::schema::Level::Arm {
            return Helpers::default();
        }
        let ways = || {
            kind.fields
                .iter()
                .flat_map(|field| field.routes(level))
                .map(|route| route.way)
        };
        let ends = ways().filter_map(|way| match way {
            Way::Path(ops) => match split_head(ops).1 {
                [Op::Forward(attribute, _), rest @ ..] if !rest.iter().any(Op::moves) => {
                    Some(*attribute)
                }
                _ => None,
            },
            _ => None,
        });
        let mut search = Search {
            reader,
            ends: ends.collect(),
            found: Vec::new(),
        };
        for way in ways() {
            match way {
                Way::Path(ops) => search.follow(slot, ops, Purpose::Value),
                Way::Exists(ops) => search.follow(slot, ops, Purpose::Constraint),
                Way::With(_) => search.unmapped_targets(slot),
                Way::Direct(_) | Way::Identical => {}
            }
        }
        for form in kind
            .entities
            .iter()
            .flat_map(|&entity| registry.plan(entity).forms(level))
        {
            search.follow(slot, form.constraints, Purpose::Constraint);
        }
        search.defaults(slot, kind);
        Helpers(search.found)
    }

    /// Adds those that hold no value of the object, but let go of it when it is removed.
    pub fn with_owned(self, reader: Reader<'_>, slot: Slot, kind: &Kind) -> Self {
        let mut search = Search {
            reader,
            ends: Vec::new(),
            found: self.0,
        };
        if reader.level() == crate::schema::Level::Mim {
            for ops in kind
                .entities
                .iter()
                .flat_map(|&entity| &Registry::linked().plan(entity).owns)
            {
                search.follow(slot, ops, Purpose::Constraint);
            }
        }
        Helpers(search.found)
    }

    pub fn slots(&self) -> impl Iterator<Item = Slot> {
        self.0.iter().map(|helper| helper.slot)
    }

    /// Those that no other object is listed in, which are short enough to check at every edit.
    pub fn unlisted<'a>(&'a self, store: &'a Store) -> impl Iterator<Item = Slot> + 'a {
        let lists = |helper: &Helper| {
            helper
                .attached
                .is_some_and(|(attribute, _)| is_aggregate(store, attribute))
        };
        self.0
            .iter()
            .filter(move |helper| !lists(helper))
            .map(|helper| helper.slot)
    }

    /// Whether `user` refers to `slot` only as its helper.
    pub fn is_attached(&self, user: Slot, slot: Slot) -> bool {
        self.0
            .iter()
            .any(|helper| helper.slot == user && helper.attached.is_some_and(|(_, to)| to == slot))
    }

    /// Makes the helpers that refer to `slot` let go of it.
    pub fn detach_from(&self, store: &mut Store, slot: Slot) -> Result<(), Error> {
        for helper in &self.0 {
            if let Some((attribute, to)) = helper.attached
                && to == slot
                && store.exchange.is_live(helper.slot)
            {
                detach(store, helper.slot, attribute, slot)?;
            }
        }
        Ok(())
    }

    /// Removes those that nothing leads to any more, except the ones to keep.
    pub fn sweep(&self, store: &mut Store, keep: &Helpers) -> Result<(), Error> {
        let is_idle = |store: &Store, helper: &Helper| {
            let slot = helper.slot;
            helper.attached.is_none()
                && store.exchange.is_live(slot)
                && !keep.0.contains(helper)
                && !store.exchange.is_anchored(store.exchange.number(slot))
                && store
                    .all_users(slot)
                    .all(|user| self.is_attached(user, slot))
        };
        while let Some(idle) = self.0.iter().find(|helper| is_idle(store, helper)) {
            self.detach_from(store, idle.slot)?;
            store.remove(idle.slot);
        }
        Ok(())
    }
}

impl Search<'_> {
    fn follow(&mut self, slot: Slot, ops: Ops, purpose: Purpose) {
        let walker = self.reader.walker;
        let (head, moves) = split_head(ops);
        if !walker.holds(
            At::Instance(slot),
            if purpose == Purpose::Constraint {
                ops
            } else {
                head
            },
        ) {
            return;
        }
        for filter in head {
            if let Op::Any(paths) = filter {
                paths
                    .iter()
                    .for_each(|path| self.follow(slot, path, Purpose::Constraint));
            }
        }
        let Some((step, rest)) = moves.split_first() else {
            return;
        };
        let is_last = !rest.iter().any(Op::moves);
        if purpose == Purpose::Value && is_last && !matches!(step, Op::Each(_)) {
            return;
        }
        let reached: Vec<Helper> = match *step {
            Op::Forward(attribute, _)
                if purpose == Purpose::Constraint && self.ends.contains(&attribute) =>
            {
                Vec::new()
            }
            Op::Forward(attribute, index) => {
                let value = walker.value(slot, attribute).unwrap_or_default();
                let targets = members(&value, index)
                    .iter()
                    .filter_map(|member| walker.store.target(member));
                // A constraint may look at other objects. That does not make them this one's.
                let is_own = |&target: &Slot| {
                    purpose == Purpose::Value || walker.store.layout(target).candidates.is_empty()
                };
                targets
                    .filter(is_own)
                    .map(|slot| Helper {
                        slot,
                        attached: None,
                    })
                    .collect()
            }
            Op::Backward(attribute) => {
                let users = walker.store.users(attribute, slot);
                users
                    .map(|user| Helper {
                        slot: user,
                        attached: Some((attribute, slot)),
                    })
                    .collect()
            }
            Op::Each(branches) => {
                return branches
                    .iter()
                    .for_each(|branch| self.follow(slot, branch, purpose));
            }
            _ => Vec::new(),
        };
        let filters = if purpose == Purpose::Constraint {
            rest
        } else {
            split_head(rest).0
        };
        for helper in reached {
            if helper.slot != slot && walker.holds(At::Instance(helper.slot), filters) {
                extend_distinct(&mut self.found, [helper]);
                self.follow(helper.slot, rest, purpose);
            }
        }
    }

    /// No path says what a custom mapping uses, but what is no object can only be a helper.
    fn unmapped_targets(&mut self, slot: Slot) {
        let store = self.reader.store();
        for parameter in store
            .layout(slot)
            .parameters
            .iter()
            .filter(|parameter| !self.ends.contains(&parameter.attribute))
        {
            let targets = store.targets(slot, parameter.attribute).into_iter();
            let unmapped = targets.filter(|&target| {
                store.layout(target).is_declared && store.layout(target).candidates.is_empty()
            });
            extend_distinct(
                &mut self.found,
                unmapped.map(|slot| Helper {
                    slot,
                    attached: None,
                }),
            );
        }
    }

    /// What the attributes with declared values refer to, on the object and on each of its helpers.
    fn defaults(&mut self, slot: Slot, kind: &Kind) {
        let store = self.reader.store();
        let defaults = kind
            .entities
            .iter()
            .flat_map(|&entity| &Registry::linked().plan(entity).defaults);
        let attributes: Vec<AttrId> = defaults
            .filter_map(|ops| default_key(ops))
            .filter(|key| !self.ends.contains(key))
            .collect();
        let mut next = Some(slot);
        for at in 0.. {
            let Some(holder) = next else { return };
            let targets = attributes
                .iter()
                .flat_map(|&attribute| store.targets(holder, attribute));
            extend_distinct(
                &mut self.found,
                targets.filter(|&target| target != slot).map(|slot| Helper {
                    slot,
                    attached: None,
                }),
            );
            next = self.found.get(at).map(|helper| helper.slot);
        }
    }
}

/// The attribute that a default gives a value.
pub(super) fn default_key(ops: Ops) -> Option<AttrId> {
    match split_head(ops).1.first() {
        Some(Op::Forward(attribute, _)) => Some(*attribute),
        _ => None,
    }
}

pub(super) fn is_aggregate(store: &Store, attribute: AttrId) -> bool {
    store.dictionary[attribute].def.ty.aggregate().is_some()
}

/// Makes a helper let go of an instance. One that is left with nothing to help is removed.
pub(super) fn detach(
    store: &mut Store,
    helper: Slot,
    attribute: AttrId,
    from: Slot,
) -> Result<(), Error> {
    if is_aggregate(store, attribute) && store.remove_member(helper, attribute, from)? > 0 {
        return Ok(());
    }
    if let Some(user) = store.all_users(helper).next() {
        let describe = |slot| format!("#{} ({})", store.exchange.number(slot), store.keyword(slot));
        let message = format!(
            "{} would be left empty, and {} uses it",
            describe(helper),
            describe(user)
        );
        return Err(Error::new(ErrorKind::InUse, message));
    }
    store.remove(helper);
    Ok(())
}
