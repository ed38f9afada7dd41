//! What one style assignment says, read straight from the MIM.

use steparm_general_surface_appearance::Rgb;
use steparm_runtime::prelude::*;

use crate::kinds::Kind;
use crate::records::*;

/// What a style acts on: a surface style does not colour curves, nor the reverse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Medium {
    Surface,
    Curve,
    Point,
}

impl Medium {
    pub const ALL: [Medium; 3] = [Medium::Surface, Medium::Curve, Medium::Point];

    pub fn of(kind: Kind) -> Option<Medium> {
        match kind {
            Kind::Solid | Kind::Face => Some(Medium::Surface),
            Kind::Curve => Some(Medium::Curve),
            Kind::Point => Some(Medium::Point),
            _ => None,
        }
    }

    /// What a member of an assignment acts on.
    pub fn of_style(style: Instance<'_>) -> Option<Medium> {
        let kinds = [
            style.is::<surface_style_usage>(),
            style.is::<curve_style>(),
            style.is::<point_style>(),
        ];
        kinds.iter().position(|&is| is).map(|at| Medium::ALL[at])
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Paint {
    pub colour: Rgb,
    pub transparency: f64,
}

/// What one assignment gives each medium.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Look([Option<Paint>; 3]);

impl Look {
    pub fn on(&self, medium: Medium) -> Option<Paint> {
        self.0[medium as usize]
    }

    pub fn is_blank(&self) -> bool {
        self.0.iter().all(Option::is_none)
    }

    pub fn of(assignment: Instance<'_>) -> Look {
        let styles = assignment.targets(presentation_style_assignment::styles);
        let is_back = |usage: &&Instance<'_>| matches!(usage.value(surface_style_usage::side), MimValue::Enumeration(side) if side.eq_ignore_ascii_case("negative"));
        let (back, front): (Vec<&Instance<'_>>, Vec<_>) = styles.iter().partition(is_back);
        let opaque = |attribute| {
            let colour = styles
                .iter()
                .find_map(|style| rgb(style.target(attribute)?))?;
            Some(Paint {
                colour,
                transparency: 0.0,
            })
        };
        Look([
            front
                .into_iter()
                .chain(back)
                .find_map(|usage| surface_paint(*usage)),
            opaque(curve_style::curve_colour),
            opaque(point_style::marker_colour),
        ])
    }
}

fn surface_paint(usage: Instance<'_>) -> Option<Paint> {
    let elements = usage
        .target(surface_style_usage::style)?
        .targets(surface_side_style::styles);
    let transparency = (elements.iter())
        .flat_map(|element| element.targets(surface_style_rendering_with_properties::properties))
        .find_map(|property| property.real(surface_style_transparent::transparency));
    Some(Paint {
        colour: rgb(surface_colour(&elements)?)?,
        transparency: transparency.unwrap_or(0.0),
    })
}

/// The colour that counts among the elements of a side: that of a fill before that of a rendering.
pub(crate) fn surface_colour<'m>(elements: &[Instance<'m>]) -> Option<Instance<'m>> {
    let fills = (elements.iter())
        .filter_map(|element| element.target(surface_style_fill_area::fill_area))
        .flat_map(|area| area.targets(fill_area_style::fill_styles))
        .filter_map(|fill| fill.target(fill_area_style_colour::fill_colour));
    let rendered = (elements.iter())
        .filter_map(|element| element.target(surface_style_rendering::surface_colour));
    fills.chain(rendered).find(|&colour| rgb(colour).is_some())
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
