//! What the styled items on one instance say, read straight from the MIM.

use rustc_hash::FxHashMap;
use steparm_runtime::MimValue;
use steparm_runtime::prelude::*;

use crate::Rgb;
use crate::mim::*;

/// What a style acts on: a surface style does not colour curves, nor the reverse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Medium {
    Surface,
    Curve,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Paint {
    pub colour: Rgb,
    pub transparency: f64,
}

/// What one assignment gives each medium.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Look {
    surface: Option<Paint>,
    curve: Option<Paint>,
}

impl Look {
    pub fn on(&self, medium: Medium) -> Option<Paint> {
        match medium {
            Medium::Surface => self.surface,
            Medium::Curve => self.curve,
        }
    }

    pub fn is_blank(&self) -> bool {
        self.surface.is_none() && self.curve.is_none()
    }

    fn of(assignment: Instance<'_>) -> Look {
        let styles = assignment.targets(presentation_style_assignment::styles);
        let is_back = |usage: &&Instance<'_>| matches!(usage.value(surface_style_usage::side), MimValue::Enumeration(side) if side.eq_ignore_ascii_case("negative"));
        let (back, front): (Vec<&Instance<'_>>, Vec<_>) = styles.iter().partition(is_back);
        let curve = styles
            .iter()
            .find_map(|style| rgb(style.target(curve_style::curve_colour)?));
        Look {
            surface: front
                .into_iter()
                .chain(back)
                .find_map(|usage| surface_paint(*usage)),
            curve: curve.map(|colour| Paint {
                colour,
                transparency: 0.0,
            }),
        }
    }
}

fn surface_paint(usage: Instance<'_>) -> Option<Paint> {
    let elements = usage
        .target(surface_style_usage::style)?
        .targets(surface_side_style::styles);
    let fills = (elements.iter())
        .filter_map(|element| element.target(surface_style_fill_area::fill_area))
        .flat_map(|area| area.targets(fill_area_style::fill_styles))
        .filter_map(|fill| fill.target(fill_area_style_colour::fill_colour));
    let rendered = elements
        .iter()
        .filter_map(|element| element.target(surface_style_rendering::surface_colour));
    let transparency = (elements.iter())
        .flat_map(|element| element.targets(surface_style_rendering_with_properties::properties))
        .find_map(|property| property.real(surface_style_transparent::transparency));
    Some(Paint {
        colour: fills.chain(rendered).find_map(rgb)?,
        transparency: transparency.unwrap_or(0.0),
    })
}

fn rgb(instance: Instance<'_>) -> Option<Rgb> {
    if !instance.is::<colour_rgb>() {
        return Rgb::named(
            &instance
                .string(pre_defined_item::name)?
                .to_ascii_lowercase(),
        );
    }
    let [red, green, blue] = [colour_rgb::red, colour_rgb::green, colour_rgb::blue]
        .map(|primary| instance.real(primary));
    Some(Rgb::new(red?, green?, blue?))
}

/// One assignment of one styled item.
#[derive(Clone)]
pub(crate) struct Style<'m> {
    pub element: Instance<'m>,
    pub assignment: Option<Instance<'m>>,
    pub overrides: Option<Instance<'m>>,
    /// Where it holds; empty for everywhere.
    pub context: Vec<AnyRef>,
    pub look: Look,
    pub is_hidden: bool,
    /// The presentations that hide it.
    pub hidden_in: Vec<AnyRef>,
}

/// Reads styles, and each shared assignment only once.
#[derive(Default)]
pub(crate) struct Styles<'m> {
    looks: FxHashMap<Instance<'m>, Look>,
}

impl<'m> Styles<'m> {
    /// The styles that are put on this very instance.
    pub fn on(&mut self, item: Instance<'m>) -> Vec<Style<'m>> {
        let mut styles = Vec::new();
        for element in item.users(styled_item::item) {
            let place = element.targets(context_dependent_over_riding_styled_item::style_context);
            let presentations = element.users(invisibility::invisible_items).into_iter();
            let presentations = presentations.filter_map(|hider| {
                hider.target(context_dependent_invisibility::presentation_context)
            });
            let blank = Style {
                element,
                assignment: None,
                overrides: element
                    .target(over_riding_styled_item::over_ridden_style)
                    .filter(|other| *other != element),
                context: place.iter().map(|step| step.reference()).collect(),
                look: Look::default(),
                is_hidden: is_hidden(element)
                    || element
                        .users(representation::items)
                        .into_iter()
                        .any(is_hidden),
                hidden_in: presentations
                    .map(|presentation| presentation.reference())
                    .collect(),
            };
            let assignments = element.targets(styled_item::styles);
            for &assignment in &assignments {
                let look = *self
                    .looks
                    .entry(assignment)
                    .or_insert_with(|| Look::of(assignment));
                let mut style = Style {
                    assignment: Some(assignment),
                    look,
                    ..blank.clone()
                };
                style.context.extend(
                    assignment
                        .target(presentation_style_by_context::style_context)
                        .map(|at| at.reference()),
                );
                styles.push(style);
            }
            styles.extend(assignments.is_empty().then_some(blank));
        }
        styles
    }
}

/// Whether an invisibility that holds everywhere lists the instance, or a layer that it is on.
pub(crate) fn is_hidden(instance: Instance<'_>) -> bool {
    let is_listed = |listed: Instance<'_>| {
        listed
            .users(invisibility::invisible_items)
            .iter()
            .any(|hider| !hider.is::<context_dependent_invisibility>())
    };
    is_listed(instance)
        || instance
            .users(presentation_layer_assignment::assigned_items)
            .into_iter()
            .any(is_listed)
}
