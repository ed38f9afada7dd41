//! The styled items on one instance.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use steparm_runtime::prelude::*;

use crate::contexts::{Context, Contexts};
use crate::looks::Look;
use crate::records::*;

/// One assignment of one styled item.
#[derive(Clone)]
pub(crate) struct Style<'m> {
    pub element: Instance<'m>,
    pub assignment: Option<Instance<'m>>,
    /// What it is put on.
    pub item: Instance<'m>,
    pub overrides: Option<Instance<'m>>,
    pub context: Context,
    /// The context as the file says it.
    pub records: Rc<[Instance<'m>]>,
    pub look: Look,
    pub is_hidden: bool,
    /// The presentations that hide it.
    pub hidden_in: Vec<Instance<'m>>,
    /// It styles a whole representation, or a placement of one, and so beats what is inside.
    pub is_on_node: bool,
    /// Its context is a run of usages, and it overrides no hidden style: what hides the part hides it too.
    pub only_adds: bool,
    /// Ranks it among styles of several holders that compete as one level.
    pub distance: usize,
}

impl Style<'_> {
    /// An override with no colour says only that the item is shown.
    pub fn shows(&self) -> bool {
        self.look.is_blank() && self.overrides.is_some() && !self.is_hidden
    }
}

/// Reads styles, and what they share only once.
#[derive(Default)]
pub(crate) struct Styles<'m> {
    pub contexts: Contexts<'m>,
    looks: FxHashMap<Instance<'m>, Look>,
    hidden: FxHashMap<Instance<'m>, bool>,
    nowhere: Rc<[Instance<'m>]>,
}

impl<'m> Styles<'m> {
    /// The styles that are put on this very instance.
    pub fn on(&mut self, item: Instance<'m>) -> Vec<Style<'m>> {
        let mut styles = Vec::new();
        for element in item.users(styled_item::item) {
            self.read(element, item, &mut styles);
        }
        styles
    }

    fn read(&mut self, element: Instance<'m>, item: Instance<'m>, styles: &mut Vec<Style<'m>>) {
        let mut place = element.targets(context_dependent_over_riding_styled_item::style_context);
        let is_placement = item.is::<mapped_item>();
        if place.is_empty() && is_placement && self.contexts.sites.usage_at(item).is_some() {
            place.push(item);
        }
        let hidden_in: Vec<_> = (element.users(invisibility::invisible_items).into_iter())
            .filter_map(|hider| hider.target(context_dependent_invisibility::presentation_context))
            .collect();
        let is_hidden = is_hidden(element)
            || (element.users(representation::items).into_iter()).any(|container| {
                *self
                    .hidden
                    .entry(container)
                    .or_insert_with(|| is_hidden(container))
            });
        let overrides = (element.target(over_riding_styled_item::over_ridden_style))
            .filter(|other| *other != element);

        let assignments = element.targets(styled_item::styles);
        let none = assignments.is_empty().then_some(None);
        for assignment in assignments.into_iter().map(Some).chain(none) {
            let within =
                assignment.and_then(|own| own.target(presentation_style_by_context::style_context));
            let records = match (&place[..], within) {
                ([], None) => self.nowhere.clone(),
                ([own], Some(_)) if *own == item => within.into_iter().collect(),
                _ => place.iter().copied().chain(within).collect(),
            };
            let context = self.contexts.of(&records);
            let look =
                assignment.map(|own| *self.looks.entry(own).or_insert_with(|| Look::of(own)));
            styles.push(Style {
                element,
                assignment,
                item,
                overrides,
                context,
                records,
                look: look.unwrap_or_default(),
                is_hidden,
                hidden_in: hidden_in.clone(),
                is_on_node: is_placement || item.is::<representation>(),
                only_adds: !overrides.is_some_and(self::is_hidden)
                    && self.contexts.run(context).is_some(),
                distance: 0,
            });
        }
    }

    /// The style as it holds within a holder, unless it has a context of its own.
    pub fn within(
        &mut self,
        style: &Style<'m>,
        holder: Instance<'m>,
        distance: usize,
    ) -> Style<'m> {
        let mut style = Style {
            distance,
            ..style.clone()
        };
        if style.context == Context::EVERYWHERE {
            style.records = Rc::new([holder]);
            style.context = self.contexts.of(&style.records);
        }
        style
    }
}

/// The invisibilities that list an instance and hold everywhere.
pub(crate) fn hiders(listed: Instance<'_>) -> impl Iterator<Item = Instance<'_>> {
    (listed.users(invisibility::invisible_items).into_iter())
        .filter(|hider| !hider.is::<context_dependent_invisibility>())
}

/// The hidden layers that an instance is on.
pub(crate) fn hidden_layers(instance: Instance<'_>) -> impl Iterator<Item = Instance<'_>> {
    (instance
        .users(presentation_layer_assignment::assigned_items)
        .into_iter())
    .filter(|&layer| hiders(layer).next().is_some())
}

/// Whether an invisibility that holds everywhere lists the instance, or a layer that it is on.
pub(crate) fn is_hidden(instance: Instance<'_>) -> bool {
    hiders(instance)
        .chain(hidden_layers(instance))
        .next()
        .is_some()
}
