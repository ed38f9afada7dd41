//! Carries out a plan with ordinary inserts and updates.
//!
//! A style that only the painted element uses is changed in place. One that is shared is copied, from
//! the assignment down to where it differs.

use std::collections::{BTreeMap, HashMap};

use steparm_appearance_assignment::*;
use steparm_general_surface_appearance::*;
use steparm_runtime::prelude::*;
use steparm_runtime::{ErrorKind, Object, Value};

use crate::plan::{Addition, Change, outermost, plan};
use crate::styles::Medium;
use crate::{MechanicalRepresentationStyledModel, Styling, SurfaceStyleRendering, appearance};

/// The colour of what needs one and had none.
const GREY: Rgb = Rgb::new(0.8, 0.8, 0.8);
/// The width of a line that had none, in the units of its space.
const WIDTH: f64 = 0.1;

pub(crate) fn apply(model: &mut Model, item: AnyRef, change: Change) -> Result<(), Error> {
    if let Change::Transparency(amount) = change
        && !(0.0..=1.0).contains(&amount)
    {
        return Err(Error::new(
            ErrorKind::Violation,
            format!("the transparency is {amount}, not 0 to 1"),
        ));
    }
    let plan = plan(model, item, change)?;
    model.transaction(|model| {
        let mut painter = Painter {
            model,
            change,
            colour: None,
            revised: HashMap::new(),
            spare: Vec::new(),
        };
        // Additions come first, so that they copy what they inherit before it changes.
        let mut added: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for addition in &plan.add {
            let (place, styled) = painter.add(addition)?;
            added.entry(place).or_default().push(styled);
        }
        for (place, items) in added {
            painter.present(place, items)?;
        }
        for &(element, assignment) in &plan.restyle {
            painter.restyle(element, assignment, plan.medium)?;
        }
        painter.clear_up()?;
        if change == Change::Invisible(false) {
            check_shown(model, item)
        } else {
            Ok(())
        }
    })
}

/// Where new styled elements go: into a container, or into a new one for a space that has none.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    Container(Ref<MechanicalRepresentationStyledModel>),
    Space(Ref<GeometricCoordinateSpace>),
}

struct Painter<'m> {
    model: &'m mut Model,
    change: Change,
    /// The new colour, once it is inserted.
    colour: Option<Ref<Colour>>,
    /// What has become of each style, so that elements which shared one still do.
    revised: HashMap<AnyRef, AnyRef>,
    /// Styles and colours that have lost a user.
    spare: Vec<AnyRef>,
}

impl Painter<'_> {
    fn restyle(
        &mut self,
        element: AnyRef,
        assignment: Option<AnyRef>,
        medium: Medium,
    ) -> Result<(), Error> {
        if let Change::Invisible(invisible) = self.change {
            return self
                .model
                .update_object(element, |element| element.set("invisible", invisible));
        }
        let Some(old) = assignment else { return Ok(()) };
        let new = self.revise(old, medium, true)?;
        if new == old {
            return Ok(());
        }
        self.model.update_object(element, |element| {
            let appearance = replace(element.get("appearance").unwrap_or(&Value::Null), old, new);
            element.set("appearance", appearance)
        })
    }

    /// The style with the change made. `is_ours` says that nothing else uses what it was reached from.
    fn revise(&mut self, style: AnyRef, medium: Medium, is_ours: bool) -> Result<AnyRef, Error> {
        if let Some(&done) = self.revised.get(&style) {
            return Ok(done);
        }
        let is_ours = is_ours && self.model.users(style)?.len() <= 1;
        let old = self.model.object(style)?;
        let mut new = old.clone();
        self.edit(&mut new, medium, is_ours)?;
        let revised = if old.attributes().eq(new.attributes()) {
            style
        } else if is_ours {
            self.model.update_object(style, |object| {
                new.attributes()
                    .try_for_each(|(name, value)| object.set(name, value.clone()))
            })?;
            style
        } else {
            self.spare.push(style);
            self.model.insert_object(new)?
        };
        self.revised.insert(style, revised);
        Ok(revised)
    }

    /// Goes down by type, from an assignment to a usage to an element, so a cycle in the file cannot hold it.
    fn edit(&mut self, style: &mut Object, medium: Medium, is_ours: bool) -> Result<(), Error> {
        if style.is::<AppearanceAssignment>() {
            let mut components = references(style.get("appearance_components"));
            for component in &mut components {
                if acts_on(self.model, *component, medium) {
                    *component = self.revise(*component, medium, is_ours)?;
                }
            }
            return style.set("appearance_components", list(components));
        }
        if style.is::<SurfaceAppearance>() {
            return self.edit_side(style, is_ours);
        }
        match self.change {
            Change::Colour(colour) => {
                let attribute = if medium == Medium::Curve {
                    "colour"
                } else {
                    "assigned_colour"
                };
                self.spare.extend(references(style.get(attribute)));
                style.set(attribute, self.colour(colour)?)?;
                if medium == Medium::Curve && !is_ours {
                    self.complete_line(style)
                } else {
                    Ok(())
                }
            }
            Change::Transparency(amount) if style.is::<SurfaceStyleRendering>() => {
                style.set("transparency", amount)
            }
            _ => Ok(()),
        }
    }

    fn edit_side(&mut self, side: &mut Object, is_ours: bool) -> Result<(), Error> {
        let mut elements = references(side.get("styles"));
        let (mut colour, mut is_rendered) = (None, false);
        for element in &mut elements {
            let is_rendering = self.model.is::<SurfaceStyleRendering>(*element);
            if is_rendering || self.model.is::<SurfaceColour>(*element) {
                *element = self.revise(*element, Medium::Surface, is_ours)?;
                colour = colour.or(self
                    .model
                    .object(*element)?
                    .get("assigned_colour")
                    .and_then(Value::as_reference));
                is_rendered |= is_rendering;
            }
        }
        if let Change::Transparency(amount) = self.change
            && let Some(assigned_colour) = colour.and_then(|colour| self.model.downcast(colour))
            && amount > 0.0
            && !is_rendered
        {
            let rendering = SurfaceStyleRendering {
                assigned_colour,
                transparency: Some(amount),
                reflectance: None,
            };
            elements.push(self.model.insert(rendering)?.into());
        }
        side.set("styles", list(elements))
    }

    /// A file may leave out the font and the width of a line, but a new one needs both.
    fn complete_line(&mut self, line: &mut Object) -> Result<(), Error> {
        if line.get("font").is_none_or(Value::is_null) {
            line.set(
                "font",
                self.model.insert(PredefinedCurveFont {
                    curve_font_name: "continuous".into(),
                })?,
            )?;
        }
        if line
            .get("width")
            .and_then(Value::as_real)
            .is_none_or(|width| width <= 0.0)
        {
            line.set("width", WIDTH)?;
        }
        Ok(())
    }

    fn colour(&mut self, rgb: Rgb) -> Result<Ref<Colour>, Error> {
        match self.colour {
            Some(colour) => Ok(colour),
            None => Ok(*self
                .colour
                .insert(self.model.insert(UserDefinedColour::from(rgb))?.upcast())),
        }
    }

    /// Inserts a styled element, and says where it is to be presented.
    fn add(&mut self, addition: &Addition) -> Result<(Place, Ref<RepresentationItem>), Error> {
        let &Addition {
            item,
            medium,
            inherited,
            space,
        } = addition;
        let space = space.and_then(|space| self.model.downcast::<GeometricCoordinateSpace>(space));
        let (Some(element), Some(space)) = (self.model.downcast(item), space) else {
            return Err(Error::new(
                ErrorKind::Unmappable,
                format!("{item} is in no geometric representation, so no program would show it"),
            ));
        };
        let (styles, is_ours) = match inherited {
            Some((_, assignment)) => (
                references(self.model.object(assignment)?.get("appearance_components")),
                false,
            ),
            None => (vec![self.plain_style(medium)?], true),
        };
        let mut appearance_components = Vec::new();
        for style in styles {
            if acts_on(self.model, style, medium) {
                appearance_components.push(AppearanceSelect::Other(
                    self.revise(style, medium, is_ours)?,
                ));
            }
        }
        let appearance = StyledElementAppearance::AppearanceAssignment(self.model.insert(
            AppearanceAssignment {
                appearance_components,
            },
        )?);
        let name = Some("color".to_owned());
        let invisible = match self.change {
            Change::Invisible(invisible) => invisible,
            _ => self
                .model
                .appearance(item)
                .is_some_and(|before| !before.visible),
        };

        // An override counts only in a presentation that also holds what it overrides.
        let overridden =
            inherited.and_then(|(style, _)| self.model.downcast::<StyledElement>(style));
        let overridden = overridden.and_then(|style| Some((style, self.container_of(style)?)));
        Ok(match overridden {
            Some((over_ridden_element, container)) => {
                let styled = OverRidingStyledElement {
                    name,
                    appearance,
                    element,
                    invisible,
                    over_ridden_element,
                };
                (
                    Place::Container(container),
                    self.model.insert(styled)?.upcast(),
                )
            }
            None => {
                let place = self
                    .container_of(space)
                    .map_or(Place::Space(space), Place::Container);
                (
                    place,
                    self.model
                        .insert(StyledElement {
                            name,
                            appearance,
                            element,
                            invisible,
                        })?
                        .upcast(),
                )
            }
        })
    }

    fn plain_style(&mut self, medium: Medium) -> Result<AnyRef, Error> {
        let colour = self.colour(if let Change::Colour(colour) = self.change {
            colour
        } else {
            GREY
        })?;
        Ok(match medium {
            Medium::Surface => {
                let fill = self.model.insert(SurfaceColour {
                    assigned_colour: colour,
                })?;
                self.model
                    .insert(SurfaceAppearance {
                        side: SurfaceSide::Both,
                        styles: vec![fill.upcast()],
                    })?
                    .into()
            }
            Medium::Curve => {
                let font = self
                    .model
                    .insert(PredefinedCurveFont {
                        curve_font_name: "continuous".into(),
                    })?
                    .upcast();
                self.model
                    .insert(CurveAppearance {
                        colour,
                        font,
                        width: WIDTH,
                    })?
                    .into()
            }
        })
    }

    /// A container that is shown, and that holds this style or has this space.
    fn container_of(
        &self,
        used: impl Into<AnyRef>,
    ) -> Option<Ref<MechanicalRepresentationStyledModel>> {
        let is_shown = |&container: &Ref<_>| {
            self.model
                .instance(container)
                .is_some_and(|own| !crate::styles::is_hidden(own))
        };
        self.model.referrers(used).into_iter().find(is_shown)
    }

    fn present(&mut self, place: Place, items: Vec<Ref<RepresentationItem>>) -> Result<(), Error> {
        match place {
            Place::Container(container) => self
                .model
                .update(container, |container| container.items.extend(items)),
            Place::Space(context_of_items) => {
                let (id, name, description, version_id) = (None, None, None, None);
                let container = MechanicalRepresentationStyledModel {
                    id,
                    name,
                    description,
                    context_of_items,
                    items,
                    version_id,
                };
                self.model.insert(container).map(drop)
            }
        }
    }

    /// Removes the styles and colours that the edit took the last user from.
    fn clear_up(self) -> Result<(), Error> {
        let Painter {
            model, mut spare, ..
        } = self;
        // A style has to go before those beneath it can.
        spare.sort_by_cached_key(|&style| {
            (
                !model.is::<AppearanceAssignment>(style),
                !model.is::<SurfaceAppearance>(style),
                model.is::<Colour>(style),
                style,
            )
        });
        spare.dedup();
        for style in spare {
            if model.type_name(style).is_some() && model.users(style)?.is_empty() {
                model.remove(style)?;
            }
        }
        Ok(())
    }
}

fn acts_on(model: &Model, style: AnyRef, medium: Medium) -> bool {
    match medium {
        Medium::Surface => model.is::<SurfaceAppearance>(style),
        Medium::Curve => model.is::<CurveAppearance>(style),
    }
}

/// Only a styled element's own invisibility can be taken off without showing other things too.
fn check_shown(model: &Model, whole: AnyRef) -> Result<(), Error> {
    let Some(whole) = model.instance(whole) else {
        return Ok(());
    };
    let mut looks = outermost(whole)
        .into_iter()
        .flat_map(|(item, _)| appearance::of_item(item));
    match looks.find(|look| look.context.is_empty() && !look.visible) {
        None => Ok(()),
        Some(look) => {
            let message = format!(
                "{} is hidden with a whole layer or representation, which other items may share",
                look.item
            );
            Err(Error::new(ErrorKind::InUse, message))
        }
    }
}

fn references(value: Option<&Value>) -> Vec<AnyRef> {
    let values = value.map_or(&[][..], |value| {
        value.as_list().unwrap_or(std::slice::from_ref(value))
    });
    values.iter().filter_map(Value::as_reference).collect()
}

fn list(references: Vec<AnyRef>) -> Value {
    Value::List(references.into_iter().map(Value::from).collect())
}

fn replace(value: &Value, old: AnyRef, new: AnyRef) -> Value {
    match value {
        Value::Ref(reference) if *reference == old => new.into(),
        Value::List(values) => Value::List(
            values
                .iter()
                .map(|value| replace(value, old, new))
                .collect(),
        ),
        Value::Typed(name, value) => Value::Typed(name.clone(), Box::new(replace(value, old, new))),
        other => other.clone(),
    }
}
