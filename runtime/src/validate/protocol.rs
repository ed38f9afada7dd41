//! Whether the protocol that a file declares has a place for an instance.

use crate::catalogue::{self, Protocol};
use crate::part21::Slot;
use crate::schema::Level;
use crate::store::Store;

/// Why the protocol does not admit the instance: it lacks the entity, or its select an item.
pub(crate) fn refusal(store: &Store, protocol: Protocol, slot: Slot) -> Option<String> {
    missing_entity(store, protocol, slot).or_else(|| refused_item(store, protocol, slot))
}

pub(super) fn missing_entity(store: &Store, protocol: Protocol, slot: Slot) -> Option<String> {
    let keywords = &store.exchange.shapes()[store.exchange.shape_of(slot).0 as usize].keywords;
    let is_in = |keyword: &String| {
        catalogue::entity(Level::Mim, &keyword.to_ascii_lowercase())
            .is_some_and(|entry| entry.is_in(protocol))
    };
    let missing = keywords.iter().find(|keyword| !is_in(keyword))?;
    Some(format!(
        "{protocol}, which the file declares, has no entity {}",
        missing.to_ascii_lowercase()
    ))
}

/// The attributes `items` of a layout that are selects, with the catalogue's entry for their entity.
pub(super) fn item_selects(
    store: &Store,
    slot: Slot,
) -> impl Iterator<Item = (crate::registry::AttrId, catalogue::Entry)> {
    store
        .layout(slot)
        .parameters
        .iter()
        .filter_map(|parameter| {
            let info = &store.dictionary[parameter.attribute];
            let is_select = info.def.name == "items"
                && matches!(info.def.ty.member(), crate::schema::TypeRef::Named(_));
            Some((
                parameter.attribute,
                is_select
                    .then(|| catalogue::entity(Level::Mim, store.dictionary.name(info.owner)))??,
            ))
        })
}

pub(super) fn refused_item(store: &Store, protocol: Protocol, slot: Slot) -> Option<String> {
    item_selects(store, slot).find_map(|(attribute, entry)| {
        let members: Vec<&str> = entry.items(protocol)?.collect();
        let is_member = |&item: &Slot| {
            let layout = store.layout(item);
            layout.is_opaque
                || layout
                    .known
                    .iter()
                    .any(|(known, _)| members.contains(&known.name))
        };
        let item = store
            .targets(slot, attribute)
            .into_iter()
            .find(|item| !is_member(item))?;
        let keyword = store.keyword(item).to_ascii_lowercase();
        Some(format!(
            "in {protocol}, which the file declares, the items of {} cannot be a {keyword}",
            entry.name()
        ))
    })
}
