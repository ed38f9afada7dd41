//! What an ARM entity maps to, as far as its own crate says.

use super::lookup::*;
use super::loops::{any, each};
use super::message::Text;
use super::signs::overlap;
use crate::declare::declaration::{Declaration, Def};
use crate::schema::{Level, TypeRef};

/// Whether what a path has named may be an object of the ARM entity.
pub(super) const fn may_be(entity: &Declaration, named: &Declaration) -> bool {
    match named.def {
        Def::Entity(def) if !has_sound_lineage(def) => true,
        Def::Entity(_) if matches!(named.level, Level::Arm) => {
            any_element(named, Probe::MapsTo(entity))
        }
        _ => maps_to(entity, named, has_subtypes(entity)),
    }
}

/// A question about the MIM element of an ARM entity.
#[derive(Clone, Copy)]
pub(super) enum Probe<'a> {
    /// May it be a value of this type?
    TakenBy(TypeRef),
    /// May it be an object of this ARM entity?
    MapsTo(&'a Declaration),
}

/// Whether the answer is yes for one of the entity's elements, or they are not known.
pub(super) const fn any_element(entity: &Declaration, probe: Probe<'_>) -> bool {
    any_element_within(entity, probe, SHARING_DEPTH)
}

const fn any_element_within(entity: &Declaration, probe: Probe<'_>, depth: usize) -> bool {
    let elements = entity.elements;
    (elements.own.is_empty() && elements.shared_with.is_empty())
        || any!(element in elements.own => match probe {
            Probe::TakenBy(ty) => takes(ty, element),
            Probe::MapsTo(other) => maps_to(other, element, has_subtypes(other)),
        })
        || (depth > 0
            && any!(other in elements.shared_with => any_element_within(other, probe, depth - 1)))
}

/// Subtypes, which are declared later, may map to entities beside their supertype's element.
const fn has_subtypes(entity: &Declaration) -> bool {
    matches!(entity.def, Def::Entity(def) if def.is_abstract || !def.one_of.is_empty())
}

/// Whether the ARM entity's MIM element may be a `named`; with `or_beside`, or share a supertype with it.
pub(super) const fn maps_to(entity: &Declaration, named: &Declaration, or_beside: bool) -> bool {
    maps_within(entity, named, or_beside, SHARING_DEPTH)
}

/// `/SUPERTYPE(x)/` and `/SUBTYPE(x)/` may point at each other.
const SHARING_DEPTH: usize = 6;

const fn maps_within(
    entity: &Declaration,
    named: &Declaration,
    or_beside: bool,
    depth: usize,
) -> bool {
    let elements = entity.elements;
    (elements.own.is_empty() && elements.shared_with.is_empty())
        || any!(element in elements.own => match (element.def, named.def) {
            (Def::Entity(element), _) if !has_sound_lineage(element) => true,
            (Def::Entity(element), Def::Entity(named)) if or_beside => are_kin(element, named),
            _ => overlap(element, named),
        })
        || (depth > 0
            && any!(other in elements.shared_with => maps_within(other, named, or_beside, depth - 1)))
}

/// The MIM elements of an ARM entity, for a message.
pub(super) const fn offer_elements(entity: &Declaration) -> Text {
    let mut text = Text::EMPTY;
    each!(element in entity.elements.own => { push_alternative(&mut text, "`{}`", element.name) });
    each!(other in entity.elements.shared_with => { push_alternative(&mut text, "the element of `{}`", other.name) });
    text
}

const fn push_alternative(text: &mut Text, template: &str, name: &str) {
    if !text.as_str().is_empty() {
        text.push(" or ");
    }
    text.push(Text::new(template, &[name]).as_str());
}
