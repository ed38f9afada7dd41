//! Gives a style another colour or transparency.
//!
//! A record that only the painted element uses is changed in place. One that is shared is copied, from
//! the assignment down to where it differs. All else that a style says is kept.

use rustc_hash::FxHashMap;
use steparm_general_surface_appearance::Rgb;
use steparm_runtime::Records;
use steparm_runtime::prelude::*;

use crate::looks::Medium;
use crate::plan::Change;
use crate::records::*;

/// The colour of what needs one and had none.
const GREY: Rgb = Rgb::new(0.8, 0.8, 0.8);
/// The width of a line that had none, in the units of its space.
const WIDTH: f64 = 0.1;
const MARKER_SIZE: f64 = 2.0;

/// What a record is in a style. A revision only goes down this list, so a cycle in the file cannot hold it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Stage {
    Assignment { is_surface: bool },
    Style(Medium),
    Side,
    Element,
    FillArea,
    Fill,
    Property,
}

pub(crate) struct Reviser {
    change: Change,
    /// The new colour, once it is in the file.
    colour: Option<AnyRef>,
    /// What has become of each record, so that elements which shared a style still do.
    revised: FxHashMap<(AnyRef, Stage), AnyRef>,
    /// The records that have lost a user.
    pub spare: Vec<AnyRef>,
}

type Changes = Vec<(MimAttribute, MimValue)>;

impl Reviser {
    pub fn new(change: Change) -> Self {
        Reviser {
            change,
            colour: None,
            revised: FxHashMap::default(),
            spare: Vec::new(),
        }
    }

    /// The record with the change made. `is_ours` says that nothing else uses what it was reached from.
    pub fn revise(
        &mut self,
        records: &mut Records<'_>,
        record: AnyRef,
        stage: Stage,
        is_ours: bool,
    ) -> Result<AnyRef, Error> {
        if self.change.is_visibility() {
            return Ok(record);
        }
        if let Some(&done) = self.revised.get(&(record, stage)) {
            return Ok(done);
        }
        let is_ours = is_ours && !records.view(record)?.is_shared();
        let changes = self.changes(records, record, stage, is_ours)?;
        let revised = if is_ours || changes.is_empty() {
            record
        } else {
            copy(records, record)?
        };
        if !changes.is_empty() {
            let before = records.view(record)?.references().into_iter();
            self.spare.extend(
                before
                    .map(Instance::reference)
                    .chain((revised != record).then_some(record)),
            );
        }
        for (attribute, value) in changes {
            records.set(revised, attribute, value)?;
        }
        self.revised.insert((record, stage), revised);
        Ok(revised)
    }

    fn changes(
        &mut self,
        records: &mut Records<'_>,
        record: AnyRef,
        stage: Stage,
        is_ours: bool,
    ) -> Result<Changes, Error> {
        let view = records.view(record)?;
        let is_rendering = view.is::<surface_style_rendering>();
        let below = match (stage, self.change) {
            (Stage::Assignment { .. }, _) => presentation_style_assignment::styles,
            (Stage::Style(Medium::Surface), _) => surface_style_usage::style,
            (Stage::Style(Medium::Curve), _) => {
                return self.recolour(records, curve_style::curve_colour);
            }
            (Stage::Style(Medium::Point), _) => {
                return self.recolour(records, point_style::marker_colour);
            }
            (Stage::Side, Change::Transparency(amount)) => {
                return self.fade_side(records, record, amount, is_ours);
            }
            (Stage::Side, _) => surface_side_style::styles,
            (Stage::Element, Change::Transparency(_)) => {
                surface_style_rendering_with_properties::properties
            }
            (Stage::Element, _) if is_rendering => {
                return self.recolour(records, surface_style_rendering::surface_colour);
            }
            (Stage::Element, _) => surface_style_fill_area::fill_area,
            (Stage::FillArea, _) => fill_area_style::fill_styles,
            (Stage::Fill, _) if view.is::<fill_area_style_colour>() => {
                return self.recolour(records, fill_area_style_colour::fill_colour);
            }
            (Stage::Property, Change::Transparency(amount)) => {
                let differs = view.is::<surface_style_transparent>()
                    && view.real(surface_style_transparent::transparency) != Some(amount);
                return Ok(Vec::from_iter(differs.then_some((
                    surface_style_transparent::transparency,
                    MimValue::Real(amount),
                ))));
            }
            _ => return Ok(Vec::new()),
        };
        self.descend(records, record, below, stage, is_ours)
    }

    /// Revises what an attribute refers to, and gives the attribute if it has to change for that.
    fn descend(
        &mut self,
        records: &mut Records<'_>,
        record: AnyRef,
        attribute: MimAttribute,
        stage: Stage,
        is_ours: bool,
    ) -> Result<Changes, Error> {
        let next = |part: Instance<'_>| {
            let stage = match stage {
                Stage::Assignment { is_surface } => Stage::Style(
                    Medium::of_style(part)
                        .filter(|&medium| (medium == Medium::Surface) == is_surface)?,
                ),
                Stage::Style(_) => Stage::Side,
                Stage::Side => Stage::Element,
                Stage::Element if part.is::<fill_area_style>() => Stage::FillArea,
                Stage::Element => Stage::Property,
                _ => Stage::Fill,
            };
            Some((part.reference(), stage))
        };
        let view = records.view(record)?;
        let (mut value, mut is_changed) = (view.value(attribute), false);
        let parts: Vec<_> = view
            .targets(attribute)
            .into_iter()
            .filter_map(next)
            .collect();
        for (part, stage) in parts {
            let revised = self.revise(records, part, stage, is_ours)?;
            is_changed |= revised != part;
            replace(&mut value, &records.refer(part)?, &records.refer(revised)?);
        }
        Ok(Vec::from_iter(is_changed.then_some((attribute, value))))
    }

    fn recolour(
        &mut self,
        records: &mut Records<'_>,
        attribute: MimAttribute,
    ) -> Result<Changes, Error> {
        let Change::Colour(_) = self.change else {
            return Ok(Vec::new());
        };
        Ok(vec![(attribute, self.colour(records)?)])
    }

    /// A side that says nothing of transparency gets a rendering that does, with what its old one said.
    fn fade_side(
        &mut self,
        records: &mut Records<'_>,
        side: AnyRef,
        amount: f64,
        is_ours: bool,
    ) -> Result<Changes, Error> {
        let view = records.view(side)?;
        let elements = view.targets(surface_side_style::styles);
        let rendering = elements
            .iter()
            .find(|element| element.is::<surface_style_rendering>());
        let mut properties = (rendering.into_iter())
            .flat_map(|own| own.targets(surface_style_rendering_with_properties::properties));
        if amount == 0.0 || properties.any(|property| property.is::<surface_style_transparent>()) {
            return self.descend(
                records,
                side,
                surface_side_style::styles,
                Stage::Side,
                is_ours,
            );
        }
        let Some(colour) = crate::looks::surface_colour(&elements) else {
            return Ok(Vec::new());
        };
        let members = |of: &[Instance<'_>]| {
            of.iter()
                .map(|member| MimValue::Ref(member.number()))
                .collect::<Vec<_>>()
        };
        let old = |attribute| {
            rendering
                .map(|own| own.value(attribute))
                .filter(|value| *value != MimValue::Unset)
        };
        let method = old(surface_style_rendering::rendering_method)
            .unwrap_or_else(|| item("NORMAL_SHADING"));
        let colour =
            old(surface_style_rendering::surface_colour).unwrap_or(MimValue::Ref(colour.number()));
        let mut properties = members(
            &rendering
                .map(|own| own.targets(surface_style_rendering_with_properties::properties))
                .unwrap_or_default(),
        );
        let others: Vec<_> = elements
            .iter()
            .copied()
            .filter(|element| Some(element) != rendering)
            .collect();
        let mut elements = members(&others);

        properties.push(new::<surface_style_transparent>(
            records,
            [(
                surface_style_transparent::transparency,
                MimValue::Real(amount),
            )],
        )?);
        let values = [
            (surface_style_rendering::rendering_method, method),
            (surface_style_rendering::surface_colour, colour),
            (
                surface_style_rendering_with_properties::properties,
                MimValue::List(properties),
            ),
        ];
        elements.push(new::<surface_style_rendering_with_properties>(
            records, values,
        )?);
        Ok(vec![(surface_side_style::styles, MimValue::List(elements))])
    }

    /// The colour that is painted, or else grey.
    fn colour(&mut self, records: &mut Records<'_>) -> Result<MimValue, Error> {
        let Rgb { red, green, blue } = if let Change::Colour(colour) = self.change {
            colour
        } else {
            GREY
        };
        let colour = match self.colour {
            Some(known) => known,
            None => {
                let primaries = [
                    (colour_rgb::red, red),
                    (colour_rgb::green, green),
                    (colour_rgb::blue, blue),
                ];
                *self.colour.insert(records.create::<colour_rgb>(
                    primaries.map(|(primary, amount)| (primary, MimValue::Real(amount))),
                )?)
            }
        };
        records.refer(colour)
    }

    /// A style for an item that had none, with the change made.
    pub fn plain_style(
        &mut self,
        records: &mut Records<'_>,
        medium: Medium,
    ) -> Result<AnyRef, Error> {
        let colour = self.colour(records)?;
        let one = |member| MimValue::List(vec![member]);
        match medium {
            Medium::Surface => {
                let fill = new::<fill_area_style_colour>(
                    records,
                    [(fill_area_style_colour::fill_colour, colour)],
                )?;
                let area =
                    new::<fill_area_style>(records, [(fill_area_style::fill_styles, one(fill))])?;
                let element = new::<surface_style_fill_area>(
                    records,
                    [(surface_style_fill_area::fill_area, area)],
                )?;
                let side = new::<surface_side_style>(
                    records,
                    [(surface_side_style::styles, one(element))],
                )?;
                let usage = records.create::<surface_style_usage>([
                    (surface_style_usage::side, item("BOTH")),
                    (surface_style_usage::style, side),
                ])?;
                match self.change {
                    Change::Transparency(_) => {
                        self.revise(records, usage, Stage::Style(medium), true)
                    }
                    _ => Ok(usage),
                }
            }
            Medium::Curve => {
                let font = plain_font(records)?;
                let values = [
                    (curve_style::curve_font, font),
                    (curve_style::curve_width, size(WIDTH)),
                    (curve_style::curve_colour, colour),
                ];
                records.create::<curve_style>(values)
            }
            Medium::Point => {
                let marker = MimValue::Typed("MARKER_TYPE".to_owned(), Box::new(item("DOT")));
                let values = [
                    (point_style::marker, marker),
                    (point_style::marker_size, size(MARKER_SIZE)),
                    (point_style::marker_colour, colour),
                ];
                records.create::<point_style>(values)
            }
        }
    }
}

/// A file may leave out what a record must have, but a copy of it has to be valid.
fn copy(records: &mut Records<'_>, record: AnyRef) -> Result<AnyRef, Error> {
    let view = records.view(record)?;
    let needs = [
        (
            view.is::<surface_style_rendering>(),
            surface_style_rendering::rendering_method,
            item("NORMAL_SHADING"),
        ),
        (
            view.is::<surface_side_style>(),
            surface_side_style::name,
            text(""),
        ),
        (
            view.is::<fill_area_style>(),
            fill_area_style::name,
            text(""),
        ),
        (
            view.is::<fill_area_style_colour>(),
            fill_area_style_colour::name,
            text(""),
        ),
        (view.is::<point_style>(), point_style::name, text("")),
        (view.is::<curve_style>(), curve_style::name, text("")),
        (
            view.is::<curve_style>(),
            curve_style::curve_width,
            size(WIDTH),
        ),
    ];
    let lacks = |applies, attribute| applies && view.value(attribute) == MimValue::Unset;
    let lacks_font = lacks(view.is::<curve_style>(), curve_style::curve_font);
    let mut missing: Changes = (needs.into_iter())
        .filter(|&(applies, attribute, _)| lacks(applies, attribute))
        .map(|(_, attribute, value)| (attribute, value))
        .collect();
    if lacks_font {
        missing.push((curve_style::curve_font, plain_font(records)?));
    }
    let copy = records.copy(record)?;
    for (attribute, value) in missing {
        records.set(copy, attribute, value)?;
    }
    Ok(copy)
}

fn size(size: f64) -> MimValue {
    MimValue::Typed(
        "POSITIVE_LENGTH_MEASURE".to_owned(),
        Box::new(MimValue::Real(size)),
    )
}

fn plain_font(records: &mut Records<'_>) -> Result<MimValue, Error> {
    new::<draughting_pre_defined_curve_font>(
        records,
        [(pre_defined_item::name, text("continuous"))],
    )
}

pub(crate) fn replace(value: &mut MimValue, old: &MimValue, new: &MimValue) {
    match value {
        MimValue::List(members) => members
            .iter_mut()
            .for_each(|member| replace(member, old, new)),
        value if value == old => *value = new.clone(),
        _ => {}
    }
}
