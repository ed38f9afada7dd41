//! What an edit changes and adds, worked out before anything is written.

use steparm_general_surface_appearance::Rgb;
use steparm_runtime::prelude::*;

use crate::looks::Medium;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Change {
    Colour(Rgb),
    Transparency(f64),
    Hide,
    Show,
}

impl Change {
    pub fn is_visibility(self) -> bool {
        matches!(self, Change::Hide | Change::Show)
    }
}

#[derive(Default)]
pub(crate) struct Plan {
    pub restyle: Vec<Restyling>,
    pub add: Vec<Addition>,
    /// The runs of usages that additions are for.
    pub routes: Vec<Route>,
    /// What else is hidden or shown itself: layers, and the geometry and representations that are on one
    /// or that an invisibility lists.
    pub others: Vec<AnyRef>,
    /// What has to be visible afterwards.
    pub shown: Vec<AnyRef>,
}

/// A styled element, with an assignment that changes.
pub(crate) struct Restyling {
    pub element: AnyRef,
    pub assignment: Option<AnyRef>,
    /// Whether its surface style changes, or else those for curves and points.
    pub is_surface: bool,
}

/// A styled element for an item that has none of its own, or none for some occurrences.
pub(crate) struct Addition {
    pub item: AnyRef,
    /// What it gives a colour to. With none it only hides or shows.
    pub medium: Option<Medium>,
    /// The styled element and the assignment that the item had its look from.
    pub inherited: Option<(AnyRef, AnyRef)>,
    /// The coordinate space that the item is in.
    pub space: Option<AnyRef>,
    /// What it had its look from is hidden.
    pub was_hidden: bool,
    /// Which of the plan's routes it is for.
    pub route: Option<usize>,
}

pub(crate) struct Route {
    pub usages: Vec<AnyRef>,
    /// The relationship or the mapped item that places each, if each has one.
    pub sites: Option<Vec<AnyRef>>,
    pub is_mapped: bool,
}
