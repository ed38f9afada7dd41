//! Carries out a plan.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use steparm_runtime::Records;
use steparm_runtime::prelude::*;

use crate::looks::Medium;
use crate::plan::{Addition, Change, Plan, Restyling};
use crate::records::*;
use crate::revision::{Reviser, Stage, replace};
use crate::routes::{self, Form};
use crate::styles::is_hidden;
use crate::visibility::{self, BLANKS};

pub(crate) fn carry_out(
    records: &mut Records<'_>,
    plan: &Plan,
    change: Change,
) -> Result<(), Error> {
    let elements = plan.restyle.iter().map(|restyling| restyling.element);
    let mut listed: Vec<_> = elements.chain(plan.others.iter().copied()).collect();
    // This may remove contexts, so it comes before additions choose theirs.
    if change == Change::Show {
        visibility::show(records, &listed)?;
    }
    if change != Change::Hide {
        listed.clear();
    }
    let mut painter = Painter {
        records,
        plan,
        change,
        reviser: Reviser::new(change),
        forms: FxHashMap::default(),
        styles: FxHashMap::default(),
        assignments: FxHashMap::default(),
        containers: FxHashMap::default(),
    };
    // Additions come before the styles change, so that they copy what they inherit as it was.
    let mut added: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for addition in &plan.add {
        let (place, element, is_hidden) = painter.add(addition)?;
        added.entry(place).or_default().push(element);
        listed.extend(is_hidden.then_some(element));
    }
    for (place, elements) in added {
        painter.present(place, elements)?;
    }
    for restyling in plan.restyle.iter().filter(|_| !change.is_visibility()) {
        painter.restyle(restyling)?;
    }
    let spare = painter.reviser.spare;
    records.remove_unused(spare);
    visibility::hide(records, listed.into_iter())
}

/// Where new styled elements go: into a container, or into a new one for a space.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    Container(AnyRef),
    Space(AnyRef),
    /// Of a space, for those with no colour.
    Blanks(AnyRef),
}

/// What decides the styles of a new assignment: its medium, and the assignment that it copies.
type Source = (Option<Medium>, Option<AnyRef>);

struct Painter<'a, 'm> {
    records: &'a mut Records<'m>,
    plan: &'a Plan,
    change: Change,
    reviser: Reviser,
    forms: FxHashMap<usize, Form>,
    styles: FxHashMap<Source, MimValue>,
    /// By their source and their context.
    assignments: FxHashMap<(Source, Option<AnyRef>), MimValue>,
    containers: FxHashMap<AnyRef, Option<AnyRef>>,
}

impl Painter<'_, '_> {
    fn restyle(&mut self, restyling: &Restyling) -> Result<(), Error> {
        let &Restyling {
            element,
            assignment: Some(old),
            is_surface,
        } = restyling
        else {
            return Ok(());
        };
        let new = self
            .reviser
            .revise(self.records, old, Stage::Assignment { is_surface }, true)?;
        if new == old {
            return Ok(());
        }
        let mut styles = self.records.view(element)?.value(styled_item::styles);
        replace(
            &mut styles,
            &self.records.refer(old)?,
            &self.records.refer(new)?,
        );
        self.records.set(element, styled_item::styles, styles)
    }

    /// Makes a styled element. Says where it is to be presented, and whether it is to be hidden.
    fn add(&mut self, addition: &Addition) -> Result<(Place, AnyRef, bool), Error> {
        let &Addition {
            item,
            medium,
            inherited,
            ..
        } = addition;
        let is_geometric = |&space: &AnyRef| {
            self.records
                .view(space)
                .is_ok_and(Instance::is::<geometric_representation_context>)
        };
        let space = addition.space.filter(is_geometric).ok_or_else(|| {
            let message =
                format!("{item} is in no geometric representation, so no program would show it");
            Error::new(ErrorKind::Unmappable, message)
        })?;
        let form = addition
            .route
            .map(|route| self.form(route, space))
            .transpose()?;
        let context = if let Some(Form::ByContext(context)) = form {
            Some(context)
        } else {
            None
        };
        let source = (
            medium,
            inherited
                .filter(|_| medium.is_some())
                .map(|(_, assignment)| assignment),
        );
        let mut values = self.values(item, source, context)?;

        let mut container = self.container_of(space)?;
        let is_hidden = self.change == Change::Hide
            || (self.change != Change::Show && addition.was_hidden && form.is_none());
        let overridden = inherited.map(|(element, _)| element);
        // An override counts only in a presentation that also holds what it overrides.
        let beside = overridden
            .filter(|_| medium.is_some() && context.is_none())
            .map(|element| self.container_of(element));
        let beside = beside.transpose()?.flatten();
        container = beside.or(container);
        let element = match (form, overridden.filter(|_| beside.is_some())) {
            (Some(Form::Override(sites)), _) => {
                // To override a hidden style is to show the item.
                let keeps_hidden = addition.was_hidden && self.change != Change::Show;
                let overridden = match overridden.filter(|_| !keeps_hidden) {
                    Some(element) => self.records.refer(element)?,
                    None => {
                        let blank = self.values(item, (None, None), None)?;
                        new::<styled_item>(self.records, blank)?
                    }
                };
                let sites: Result<_, _> = sites
                    .into_iter()
                    .map(|site| self.records.refer(site))
                    .collect();
                values.push((over_riding_styled_item::over_ridden_style, overridden));
                values.push((
                    context_dependent_over_riding_styled_item::style_context,
                    MimValue::List(sites?),
                ));
                self.records
                    .create::<context_dependent_over_riding_styled_item>(values)?
            }
            (None, Some(overridden))
                if self
                    .records
                    .view(item)?
                    .is::<geometric_representation_item>() =>
            {
                values.push((
                    over_riding_styled_item::over_ridden_style,
                    self.records.refer(overridden)?,
                ));
                self.records.create::<over_riding_styled_item>(values)?
            }
            _ => self.records.create::<styled_item>(values)?,
        };
        let place = match medium {
            Some(_) => container.map_or(Place::Space(space), Place::Container),
            None => Place::Blanks(space),
        };
        Ok((place, element, is_hidden))
    }

    fn form(&mut self, route: usize, space: AnyRef) -> Result<Form, Error> {
        if !self.forms.contains_key(&route) {
            let form = routes::form(
                self.records,
                &self.plan.routes[route],
                space,
                self.change == Change::Show,
            )?;
            self.forms.insert(route, form);
        }
        Ok(self.forms[&route].clone())
    }

    /// The attributes that every styled element has.
    fn values(
        &mut self,
        item: AnyRef,
        source: Source,
        context: Option<AnyRef>,
    ) -> Result<Vec<(MimAttribute, MimValue)>, Error> {
        if !self.assignments.contains_key(&(source, context)) {
            let styles = (presentation_style_assignment::styles, self.styles(source)?);
            let assignments = match context {
                // As it is printed, `styled_item.WR1` admits several assignments by context but not one.
                Some(context) => {
                    let context = (
                        presentation_style_by_context::style_context,
                        self.records.refer(context)?,
                    );
                    let first = self
                        .records
                        .create::<presentation_style_by_context>([styles, context])?;
                    let second = self.records.copy(first)?;
                    vec![self.records.refer(first)?, self.records.refer(second)?]
                }
                None => vec![new::<presentation_style_assignment>(
                    self.records,
                    [styles],
                )?],
            };
            self.assignments
                .insert((source, context), MimValue::List(assignments));
        }
        Ok(vec![
            (representation_item::name, text("color")),
            (
                styled_item::styles,
                self.assignments[&(source, context)].clone(),
            ),
            (styled_item::item, self.records.refer(item)?),
        ])
    }

    /// The styles of a new assignment, with the change made.
    fn styles(&mut self, source: Source) -> Result<MimValue, Error> {
        if let Some(known) = self.styles.get(&source) {
            return Ok(known.clone());
        }
        let mut styles = Vec::new();
        match source {
            (None, _) => styles.push(MimValue::Typed(
                "NULL_STYLE".to_owned(),
                Box::new(item("NULL")),
            )),
            (Some(medium), None) => {
                let style = self.reviser.plain_style(self.records, medium)?;
                styles.push(self.records.refer(style)?);
            }
            (Some(medium), Some(inherited)) => {
                let all = self
                    .records
                    .view(inherited)?
                    .targets(presentation_style_assignment::styles);
                for style in refs(
                    all.into_iter()
                        .filter(|&style| Medium::of_style(style) == Some(medium)),
                ) {
                    let style =
                        self.reviser
                            .revise(self.records, style, Stage::Style(medium), false)?;
                    styles.push(self.records.refer(style)?);
                }
            }
        }
        Ok(self
            .styles
            .entry(source)
            .or_insert(MimValue::List(styles))
            .clone())
    }

    /// A container that is shown, and that holds this style or has this space.
    fn container_of(&mut self, used: AnyRef) -> Result<Option<AnyRef>, Error> {
        let view = self.records.view(used)?;
        Ok(*self.containers.entry(used).or_insert_with(|| {
            let users = [representation::items, representation::context_of_items]
                .map(|attribute| view.users(attribute));
            let mut containers = users.into_iter().flatten();
            let found = containers.find(|&user| {
                user.is::<mechanical_design_geometric_presentation_representation>()
                    && !is_hidden(user)
            });
            found.map(Instance::reference)
        }))
    }

    fn present(&mut self, place: Place, elements: Vec<AnyRef>) -> Result<(), Error> {
        let space = match place {
            Place::Space(space) | Place::Blanks(space) => space,
            Place::Container(container) => {
                let add = |element| {
                    self.records
                        .add_member(container, representation::items, element)
                };
                return elements.into_iter().try_for_each(add);
            }
        };
        let items: Result<_, _> = elements
            .into_iter()
            .map(|element| self.records.refer(element))
            .collect();
        let mut values = vec![
            (representation::items, MimValue::List(items?)),
            (representation::context_of_items, self.records.refer(space)?),
        ];
        if place == Place::Space(space) {
            return self
                .records
                .create::<mechanical_design_geometric_presentation_representation>(values)
                .map(drop);
        }
        values.push((representation::name, text(BLANKS)));
        self.records.create::<representation>(values).map(drop)
    }
}
