//! The model: one file, and all that an application does with it.

mod convert;
mod derived;
mod edit;
mod file;
mod instance;
mod label;
mod mim_record;
mod nesting;
mod protocol_record;
mod purge;
mod query;
mod records;
pub(crate) mod remove;
pub(crate) mod scope;
mod transaction;
mod untyped;

use std::collections::BTreeSet;

pub use convert::Conversion;
pub use instance::{Instance, InstanceMut};
pub use mim_record::MimRecord;
pub use records::Records;

use crate::catalogue::{Inherited, Protocol};
use crate::mapping::Reader;
use crate::object::{Facet, ModelId};
use crate::part21::{Slot, Value};
use crate::registry::{AttrId, Kind};
use crate::schema::TypeRef;
use crate::store::{Derived, Store};
use crate::{AnyRef, Error, ErrorKind};

/// A STEP file, seen as the objects of the linked modules.
///
/// It holds the file's instances and nothing else: objects are read from them on demand, and edits
/// are written into them at once. Reading is lenient. Writing is strict, and what an edit does not
/// change is saved byte for byte.
pub struct Model {
    id: ModelId,
    pub(crate) store: Store,
    is_foreign: bool,
    /// It was not read from a file, so its schema is ours to choose.
    is_new: bool,
    /// The protocol that the header named when it was last looked at, and whether that is all.
    protocol: Option<(Protocol, bool)>,
    transaction: transaction::State,
    /// The instances that edits have written.
    pub(crate) edited: BTreeSet<Slot>,
}

impl Model {
    pub(crate) fn handle(&self, slot: Slot, facet: Facet) -> AnyRef {
        AnyRef {
            number: self.store.exchange.number(slot),
            model: self.id,
            slot,
            facet,
            secondary: false,
        }
    }

    pub(crate) fn reader(&self) -> Reader<'_> {
        Reader::new(self)
    }

    /// What stands for no value: `$`, or an empty one where the file's schema demands one.
    pub(crate) fn nothing(&self, attribute: AttrId) -> Value {
        let def = self.store.dictionary[attribute].def;
        let is_required = !def.optional
            || self
                .protocol
                .is_some_and(|(protocol, _)| def.required_in.contains(&protocol));
        match def.ty.underlying() {
            TypeRef::String if is_required => Value::String(String::new()),
            TypeRef::Aggregate(bounds, _) if is_required && bounds.admits(0) => {
                Value::List(Vec::new())
            }
            _ => Value::Unset,
        }
    }

    /// The protocol that forms are chosen for. A schema that adds colours to AP203 leaves its rules in force.
    pub(crate) fn writing_protocol(&self) -> Option<(Protocol, bool)> {
        self.protocol.map(|(protocol, is_whole)| match protocol {
            Protocol::Ap203Extended => (Protocol::Ap203, is_whole),
            _ => (protocol, is_whole),
        })
    }

    /// False only if the file declares a protocol that lacks the entity.
    pub(crate) fn protocol_has(&self, entity: crate::registry::EntityId) -> bool {
        let name = self.store.dictionary[entity].def.name;
        self.writing_protocol()
            .is_none_or(|(protocol, _)| protocol.entity_name(name).is_some())
    }

    /// Whether the file's protocol derives an attribute of an instance, which others may have a value for.
    pub(crate) fn protocol_derives(&self, slot: Slot, attribute: AttrId) -> bool {
        let (layout, mim) = (self.store.layout(slot), self.store.dictionary);
        let is_it = |it: &Inherited| {
            it.entity == mim.name(mim[attribute].owner) && it.name == mim[attribute].def.name
        };
        let derives = |protocol: Protocol| {
            let entities = layout
                .known
                .iter()
                .filter_map(|(known, _)| protocol.entity(known.name));
            entities
                .into_iter()
                .any(|entity| entity.derives.iter().any(is_it))
        };
        layout
            .parameter(attribute)
            .is_some_and(|it| it.derived == Derived::Maybe)
            && self.protocol.is_some_and(|(protocol, _)| derives(protocol))
    }

    /// The instance of a handle that is this model's and still in it.
    pub(crate) fn slot_of(&self, reference: AnyRef) -> Result<Slot, Error> {
        if reference.model == ModelId::DETACHED {
            let message =
                format!("{reference} was deserialized; give its text to `Model::resolve`");
            Err(Error::new(ErrorKind::InvalidRef, message))
        } else if reference.model != self.id {
            Err(Error::new(
                ErrorKind::InvalidRef,
                format!("{reference} is of another model"),
            ))
        } else if !self.store.exchange.is_live(reference.slot) {
            Err(Error::new(
                ErrorKind::InvalidRef,
                format!("{reference} has been removed"),
            ))
        } else {
            Ok(reference.slot)
        }
    }

    pub(crate) fn kind_of(&self, reference: AnyRef) -> Result<&'static Kind, Error> {
        let slot = self.slot_of(reference)?;
        let kind = match reference.facet {
            Facet::Unmapped => None,
            Facet::Object(family) => self.reader().kind(slot, family),
            Facet::Derived(attribute, position) => self
                .reader()
                .derived(slot, attribute, position)
                .map(|object| object.kind),
        };
        kind.ok_or_else(|| self.no_object(reference))
    }

    fn no_object(&self, reference: AnyRef) -> Error {
        if reference.secondary || matches!(reference.facet, Facet::Derived(..)) {
            return Error::new(
                ErrorKind::InvalidRef,
                format!("{reference} has been removed"),
            );
        }
        let keyword = self.store.keyword(reference.slot);
        Error::new(
            ErrorKind::WrongType,
            format!(
                "{reference} is a {keyword}, which no linked module maps; it can be read and edited as a record"
            ),
        )
    }

    /// As `Product #12`, or `APPROVAL #7`, for messages.
    pub(crate) fn describe(&self, reference: AnyRef) -> String {
        match (self.kind_of(reference), self.keyword(reference)) {
            (Ok(kind), _) => format!("{} {reference}", kind.name),
            (_, Some(keyword)) => format!("{keyword} {reference}"),
            _ => reference.to_string(),
        }
    }
}

/// The supertrait of the methods that a module adds to [`Model`]. Nothing else implements it, so
/// those traits can gain methods.
#[doc(hidden)]
pub trait Sealed {}

impl Sealed for Model {}

impl std::fmt::Debug for Model {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Model")
            .field("level", &self.level())
            .field("instances", &self.instance_count())
            .finish_non_exhaustive()
    }
}

const _: fn() = || {
    fn is_send_and_sync<T: Send + Sync>() {}
    is_send_and_sync::<Model>();
};
