//! The file's instances seen through the registry: attributes by name, references in both
//! directions, and edits that can be undone.

mod edit;
mod index;
mod layout;
mod retype;

use std::borrow::Cow;
use std::sync::OnceLock;

use rustc_hash::FxHashMap;

pub(crate) use edit::Savepoint;
use index::Index;
pub(crate) use index::Key;
pub(crate) use layout::{Candidates, Derived, Layout, Position};

use crate::Registry;
use crate::catalogue::Protocol;
use crate::part21::{Exchange, Shape, ShapeId, Slot, Value};
use crate::registry::{AttrId, Dictionary, EntityId};
use crate::schema::Level;

pub(crate) struct Store {
    pub exchange: Exchange,
    pub dictionary: &'static Dictionary,
    /// That which the file declared when it was opened. It decides the order of attributes.
    protocol: Option<Protocol>,
    /// One for each of the exchange's shapes.
    layouts: Vec<Layout>,
    /// For each attribute, built when a path first walks it backwards or a value is looked up in it.
    by_attribute: Vec<OnceLock<Index>>,
    /// All references, built when an edit first asks whether an instance is shared.
    by_reference: OnceLock<Index>,
    journal: Vec<edit::Undo>,
    /// Where the members of long aggregates are, so that taking one out does not search.
    member_places: FxHashMap<(Slot, Position), FxHashMap<u64, usize>>,
    /// The shape of a new instance of some entities.
    new_shapes: FxHashMap<Vec<EntityId>, ShapeId>,
}

impl Store {
    /// With `foreign`, the file's keywords mean nothing even where they are spelled like ours.
    pub fn new(exchange: Exchange, level: Level, foreign: bool) -> Self {
        let dictionary = Registry::linked().dictionary(level);
        let protocol = Protocol::of_schemas(&exchange.header().schemas).map(|it| it.0);
        let layout = |shape: &Shape| {
            let is_unknown = |schema: &str| Protocol::of_schema(schema).is_none();
            if foreign || shape.section_schema.as_deref().is_some_and(is_unknown) {
                Layout::opaque()
            } else {
                Layout::of(shape, dictionary, protocol)
            }
        };
        Store {
            layouts: exchange.shapes().iter().map(layout).collect(),
            by_attribute: (0..dictionary.attribute_count())
                .map(|_| OnceLock::new())
                .collect(),
            by_reference: OnceLock::new(),
            journal: Vec::new(),
            member_places: FxHashMap::default(),
            new_shapes: FxHashMap::default(),
            exchange,
            dictionary,
            protocol,
        }
    }

    pub fn layout(&self, slot: Slot) -> &Layout {
        self.layout_of(self.exchange.shape_of(slot))
    }

    pub fn layout_of(&self, shape: ShapeId) -> &Layout {
        &self.layouts[shape.0 as usize]
    }

    pub fn layouts(&self) -> impl Iterator<Item = (ShapeId, &Layout)> {
        (0..).map(ShapeId).zip(&self.layouts)
    }

    /// Every live instance, in file order.
    pub fn slots(&self) -> impl Iterator<Item = Slot> + '_ {
        (0..self.exchange.slot_count())
            .map(Slot)
            .filter(|&slot| self.exchange.is_live(slot))
    }

    /// The instances whose layout passes, shape by shape.
    pub fn slots_where<'a>(
        &'a self,
        passes: impl Fn(&Layout) -> bool + 'a,
    ) -> impl Iterator<Item = Slot> + 'a {
        self.layouts()
            .filter(move |(_, layout)| passes(layout))
            .flat_map(|(shape, _)| self.exchange.slots_of(shape))
    }

    /// As `ADVANCED_FACE`; for a complex instance, all its keywords joined with `+`.
    pub fn keyword(&self, slot: Slot) -> String {
        self.exchange.shapes()[self.exchange.shape_of(slot).0 as usize]
            .keywords
            .join("+")
    }

    pub fn value(&self, slot: Slot, attribute: AttrId) -> Option<Cow<'_, Value>> {
        let at = self.layout(slot).position(attribute)?;
        self.exchange.parameter(slot, at.part, at.index)
    }

    pub fn reference_to(&self, slot: Slot) -> Value {
        Value::Ref(self.exchange.number(slot))
    }

    /// The live instance that a value refers to.
    pub fn target(&self, value: &Value) -> Option<Slot> {
        match value {
            Value::Ref(number) => self.exchange.slot(*number),
            _ => None,
        }
    }

    /// The live instances that an attribute refers to.
    pub fn targets(&self, slot: Slot, attribute: AttrId) -> Vec<Slot> {
        let mut targets = Vec::new();
        if let Some(value) = self.value(slot, attribute) {
            Key::each(&value, false, &mut |Key(number)| {
                targets.extend(self.exchange.slot(number))
            });
        }
        targets
    }

    /// The instances that refer to `slot` through an attribute, in file order.
    pub fn users(&self, attribute: AttrId, slot: Slot) -> impl Iterator<Item = Slot> + '_ {
        self.holders(attribute, Key(self.exchange.number(slot)))
    }

    /// Whether `user` is among the [`users`](Self::users).
    pub fn is_user(&self, attribute: AttrId, slot: Slot, user: Slot) -> bool {
        self.attribute_index(attribute)
            .count(Key(self.exchange.number(slot)), user)
            > 0
    }

    pub fn holders(&self, attribute: AttrId, key: Key) -> impl Iterator<Item = Slot> + '_ {
        self.attribute_index(attribute).holders(key)
    }

    /// Instances that may hold all these keys: those of the rarest one.
    pub fn holders_of_rarest(
        &self,
        keys: &[(AttrId, Key)],
    ) -> impl Iterator<Item = Slot> + use<'_> {
        let mut searches: Vec<_> = keys
            .iter()
            .map(|&(attribute, key)| self.holders(attribute, key))
            .collect();
        let rarest = match keys {
            [] => None,
            [only] => Some(*only),
            _ => std::iter::repeat_with(|| {
                searches
                    .iter_mut()
                    .position(|search| search.next().is_none())
            })
            .find_map(|ended| ended.map(|at| keys[at])),
        };
        rarest
            .into_iter()
            .flat_map(|(attribute, key)| self.holders(attribute, key))
    }

    /// Every instance that refers to `slot`, whatever its entity.
    pub fn all_users(&self, slot: Slot) -> impl Iterator<Item = Slot> + '_ {
        self.reference_index()
            .holders(Key(self.exchange.number(slot)))
    }

    /// Whether anything but a single reference from `owner` leads to `slot`.
    pub fn is_shared(&self, slot: Slot, owner: Slot) -> bool {
        let number = self.exchange.number(slot);
        self.all_users(slot).any(|user| user != owner)
            || self.reference_index().count(Key(number), owner) > 1
            || self.exchange.is_anchored(number)
    }

    fn attribute_index(&self, attribute: AttrId) -> &Index {
        self.by_attribute[usize::from(attribute.0)].get_or_init(|| {
            const BATCH: usize = 64;
            let holders = self.slots_where(|layout| layout.position(attribute).is_some());
            let mut entries = Vec::new();
            for batch in Vec::from_iter(holders).chunks(BATCH) {
                self.exchange.prefetch(batch);
                for &slot in batch {
                    if let Some(value) = self.value(slot, attribute) {
                        Key::each(&value, true, &mut |key| entries.push((key, slot)));
                    }
                }
            }
            Index::new(entries)
        })
    }

    fn reference_index(&self) -> &Index {
        self.by_reference.get_or_init(|| {
            let mut entries = Vec::new();
            for slot in self.slots() {
                self.exchange
                    .for_each_reference(slot, |number| entries.push((Key(number), slot)));
            }
            Index::new(entries)
        })
    }
}
