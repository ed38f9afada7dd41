//! The instances that an object's paths pass through: its roles, types, categories and the like.
//!
//! Those of a Certification_assignment are its `role_association`, which is *attached* as it refers to
//! the object, and the `object_role` beyond. Removing the object detaches the first, and then sweeps the
//! second if nothing else uses it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Reader;
use super::walk::{At, members};
use crate::part21::Slot;
use crate::registry::{AttrId, Field, Kind, Op, Ops, Way, split_head};
use crate::store::Store;
use crate::{Error, ErrorKind, Registry};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Helper {
    pub slot: Slot,
    /// Where the helper refers to what it helps, through which attribute and to which instance.
    pub attached: Option<(AttrId, Slot)>,
}

#[derive(Debug, Default)]
pub(crate) struct Helpers {
    /// In the order in which they were found.
    pub all: Vec<Helper>,
    known: FxHashSet<Helper>,
    /// The helpers that refer to each instance, with the attribute.
    attached: FxHashMap<Slot, FxHashMap<Slot, Vec<AttrId>>>,
}

/// What a path is followed for.
#[derive(Clone, Copy, PartialEq)]
enum Purpose {
    /// Its end is an attribute's value, and so no helper.
    Value,
    Constraint,
    /// As a constraint, but all that it reaches is a helper, even an object.
    Owning,
}

struct Search<'m> {
    reader: Reader<'m>,
    /// Attributes whose targets are the object's values. A constraint beyond one is not its own.
    ends: Vec<AttrId>,
    /// The object is of an entity of the first release, or of a user.
    is_old: bool,
    found: Helpers,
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
            is_old: !kind.leaves.iter().any(|&leaf| registry.is_newcomer(leaf)),
            found: Helpers::default(),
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
        search.found
    }

    /// Those on the way to one field's value.
    pub fn of_field(reader: Reader<'_>, slot: Slot, field: &Field) -> Self {
        let mut search = Search {
            reader,
            ends: Vec::new(),
            is_old: false,
            found: Helpers::default(),
        };
        for route in field.routes(reader.level()) {
            if let Way::Path(ops) = route.way {
                search.follow(slot, ops, Purpose::Value);
            }
        }
        search.found
    }

    fn add(&mut self, helper: Helper) {
        if self.known.insert(helper) {
            self.all.push(helper);
            if let Some((attribute, to)) = helper.attached {
                self.attached
                    .entry(to)
                    .or_default()
                    .entry(helper.slot)
                    .or_default()
                    .push(attribute);
            }
        }
    }

    /// Adds those that hold no value of the object, but let go of it when it is removed.
    pub fn with_owned(self, reader: Reader<'_>, slot: Slot, kind: &Kind) -> Self {
        let mut search = Search {
            reader,
            ends: Vec::new(),
            is_old: true,
            found: self,
        };
        if reader.level() == crate::schema::Level::Mim {
            for ops in kind
                .entities
                .iter()
                .flat_map(|&entity| Registry::linked().plan(entity).owns())
            {
                search.follow(slot, ops, Purpose::Owning);
            }
        }
        search.found
    }

    /// Those that are not also the other's.
    pub fn without(&self, other: &Helpers) -> Self {
        let mut rest = Helpers::default();
        let own = self.all.iter().filter(|it| !other.known.contains(it));
        own.for_each(|&helper| rest.add(helper));
        rest
    }

    pub fn slots(&self) -> impl Iterator<Item = Slot> {
        self.all.iter().map(|helper| helper.slot)
    }

    /// Those that no other object is listed in, which are short enough to check at every edit.
    pub fn unlisted<'a>(&'a self, store: &'a Store) -> impl Iterator<Item = Slot> + 'a {
        let lists = |helper: &Helper| {
            helper
                .attached
                .is_some_and(|(attribute, _)| is_aggregate(store, attribute))
        };
        self.all
            .iter()
            .filter(move |helper| !lists(helper))
            .map(|helper| helper.slot)
    }

    /// Whether `user` refers to `slot` only as its helper.
    pub fn is_attached(&self, user: Slot, slot: Slot) -> bool {
        self.attached
            .get(&slot)
            .is_some_and(|users| users.contains_key(&user))
    }

    /// Makes the helpers that refer to `slot` let go of it.
    pub fn detach_from(&self, store: &mut Store, slot: Slot) -> Result<(), Error> {
        let mut users = Vec::from_iter(self.attached.get(&slot).into_iter().flatten());
        users.sort_unstable();
        for (&helper, attributes) in users {
            for &attribute in attributes {
                if store.exchange.is_live(helper) {
                    self.detach(store, helper, attribute, slot)?;
                }
            }
        }
        Ok(())
    }

    /// Makes a helper let go of an instance. One that is left with nothing to help is removed, and the
    /// helpers that mark it let go of it in turn.
    pub(super) fn detach(
        &self,
        store: &mut Store,
        helper: Slot,
        attribute: AttrId,
        from: Slot,
    ) -> Result<(), Error> {
        if is_aggregate(store, attribute) && store.remove_member(helper, attribute, from)? > 0 {
            return Ok(());
        }
        store.remove(helper);
        self.detach_from(store, helper)?;
        let describe = |slot| format!("#{} ({})", store.exchange.number(slot), store.keyword(slot));
        let user = match store.all_users(helper).next() {
            Some(user) => describe(user),
            None if store.exchange.is_anchored(store.exchange.number(helper)) => {
                "the file's ANCHOR section".to_owned()
            }
            None => return Ok(()),
        };
        let message = format!(
            "{} would be left empty, and {user} uses it",
            describe(helper)
        );
        Err(Error::new(ErrorKind::InUse, message))
    }

    /// Removes those that nothing leads to any more, except the ones to keep.
    pub fn sweep(&self, store: &mut Store, keep: &Helpers) -> Result<(), Error> {
        let is_idle = |store: &Store, helper: &Helper| {
            let slot = helper.slot;
            helper.attached.is_none()
                && store.exchange.is_live(slot)
                && !keep.known.contains(helper)
                && !store.exchange.is_anchored(store.exchange.number(slot))
                && store
                    .all_users(slot)
                    .all(|user| self.is_attached(user, slot))
        };
        while let Some(idle) = self.all.iter().find(|helper| is_idle(store, helper)) {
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
            if purpose != Purpose::Value { ops } else { head },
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
                let is_own =
                    |&target: &Slot| purpose != Purpose::Constraint || self.is_no_object(target);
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
        let filters = if purpose != Purpose::Value {
            rest
        } else {
            split_head(rest).0
        };
        for helper in reached {
            if helper.slot != slot && walker.holds(At::Instance(helper.slot), filters) {
                self.found.add(helper);
                self.follow(helper.slot, rest, purpose);
            }
        }
    }

    /// A helper stays one, for the objects that were there first, when a later release maps it too.
    fn is_no_object(&self, slot: Slot) -> bool {
        let mut candidates = self.reader.store().layout(slot).candidates.iter();
        candidates.all(|candidates| self.is_old && candidates.is_newcomer)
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
            for target in store.targets(slot, parameter.attribute) {
                if store.layout(target).is_declared && self.is_no_object(target) {
                    self.found.add(Helper {
                        slot: target,
                        attached: None,
                    });
                }
            }
        }
    }

    /// What the attributes with declared values refer to, on the object and on each of its helpers.
    fn defaults(&mut self, slot: Slot, kind: &Kind) {
        let store = self.reader.store();
        let defaults = kind
            .entities
            .iter()
            .flat_map(|&entity| Registry::linked().plan(entity).defaults());
        let attributes: Vec<AttrId> = defaults
            .filter_map(|ops| default_key(ops))
            .filter(|key| !self.ends.contains(key))
            .collect();
        let mut next = Some(slot);
        for position in 0.. {
            let Some(holder) = next else { return };
            let targets = attributes
                .iter()
                .flat_map(|&attribute| store.targets(holder, attribute));
            for target in targets.filter(|&target| target != slot) {
                self.found.add(Helper {
                    slot: target,
                    attached: None,
                });
            }
            next = self.found.all.get(position).map(|helper| helper.slot);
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
