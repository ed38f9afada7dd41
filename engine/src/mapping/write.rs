//! Writes an object in one of its forms, by turning each of its values into a goal.
//!
//! For `Certification { kind: "quality", .. }`, the form makes a `certification` record, and the field
//! becomes the goal "`certification.kind -> certification_type.description` ends at 'quality'".
//! [`routes`](super::routes) picks the path, [`satisfy`](super::satisfy) meets the goal, and
//! [`defaults`](super::defaults) fills what no field has given.

use super::goal::{Goal, Want};
use super::helpers::Helpers;
use super::routes::{FieldChange, to_raw};
use super::walk::At;
use super::writer::Writer;
use super::{Reader, defaults};
use crate::part21::{Slot, Value as Raw};
use crate::registry::{Field, Form, Kind, Op, Ops, Way, product};
use crate::schema::Level;
use crate::{Error, InstanceMut, Model, Object, Registry, Value};

/// The ways to write an object of this kind, best first: a form for each of its leaves.
pub(crate) fn forms_for(kind: &Kind, level: Level) -> Vec<Vec<&'static Form>> {
    kind.leaves.iter().fold(vec![Vec::new()], |choices, &leaf| {
        let forms = Registry::linked()
            .plan(leaf)
            .forms(level)
            .iter()
            .filter(|form| form.writable);
        product(&choices, &forms.map(|form| vec![form]).collect::<Vec<_>>())
    })
}

/// One attempt to write an object.
pub(crate) struct Edit<'a> {
    pub object: &'a Object,
    pub forms: &'a [&'static Form],
    /// The instance to write it on, if it has one already.
    pub slot: Option<Slot>,
    /// How the instance reads now. Attributes that are the same are left alone.
    pub before: Option<&'a Object>,
    /// The helpers that it has now.
    pub helpers: &'a Helpers,
}

impl Edit<'_> {
    /// On an error the caller rolls back.
    pub fn write(&self, model: &mut Model) -> Result<Slot, Error> {
        let start = model.store.savepoint();
        let dictionary = model.store.dictionary;
        let entities = dictionary.closure(
            self.forms
                .iter()
                .flat_map(|form| form.entities.iter().copied()),
        );
        let slot = match self.slot {
            Some(slot) => model.store.retype(slot, &entities, &[]).map(|()| slot)?,
            None => model.store.create(&dictionary.leaves(&entities))?,
        };
        let mut writer = Writer::new(model, slot, entities, self.helpers);
        let constraints = self.forms.iter().map(|form| form.constraints);
        let mut goals: Vec<_> = constraints.map(Goal::exists).collect();

        // A field with a `when` waits for the others, and is written again if they change its answer.
        let mut waiting = Vec::new();
        for (position, field) in self.object.kind.fields.iter().enumerate() {
            let value = &self.object.values[position];
            let changed = self
                .before
                .is_none_or(|before| before.values[position] != *value);
            match open_conditions(writer.model, slot, field) {
                Some(conditions) => waiting.push((field, value, changed, conditions)),
                None => self.field(&mut writer, field, value, changed, false, &mut goals)?,
            }
        }
        writer.satisfy(slot, &goals)?;
        for (field, value, changed, conditions) in waiting {
            let rerouted = open_conditions(writer.model, slot, field) != Some(conditions);
            let mut own = Vec::new();
            self.field(
                &mut writer,
                field,
                value,
                changed || rerouted,
                rerouted,
                &mut own,
            )?;
            writer.satisfy(slot, &own)?;
        }
        if self.before.is_none() {
            self.supertype_constraints(&mut writer, goals)?;
        }
        defaults::fill(&mut writer, self.object.kind, start)?;
        Ok(slot)
    }

    /// Writes a field at once, or adds the goals that will.
    fn field(
        &self,
        writer: &mut Writer<'_>,
        field: &Field,
        value: &Value,
        changed: bool,
        rerouted: bool,
        goals: &mut Vec<Goal>,
    ) -> Result<(), Error> {
        let slot = writer.subject;
        let routes = field.routes(writer.model.level());
        let mut has_path = false;
        for route in routes.iter().filter(|route| route.writable) {
            match route.way {
                Way::Path(_) => has_path = true,
                _ if !changed => {}
                Way::Identical => return Ok(()),
                Way::Direct(attribute) => {
                    let raw = field
                        .derivation
                        .map_or_else(|| to_raw(value), |_| Ok(Raw::Derived))?;
                    return writer.model.store.set(slot, attribute, raw);
                }
                Way::Exists(ops) => {
                    goals.extend(self.existence_goals(ops, value.as_bool() == Some(true)));
                    return Ok(());
                }
                Way::With(custom) => {
                    let Some(write) = custom.write else { continue };
                    if write(
                        &mut InstanceMut::new(writer.model, slot),
                        value,
                        self.object,
                    )? {
                        return Ok(());
                    }
                }
            }
        }
        if has_path {
            let change = FieldChange {
                reader: Reader::new(writer.model),
                slot,
                field,
                is_new: self.slot.is_none(),
                rerouted,
            };
            goals.extend(change.goals(changed.then_some(value))?);
        }
        Ok(())
    }

    fn existence_goals(&self, filter: Ops, shall_exist: bool) -> Vec<Goal> {
        let absent = |&ops| Goal {
            ops,
            want: Want::Absent,
            changed: true,
        };
        match filter {
            _ if shall_exist => vec![Goal::exists(filter)],
            [Op::Any(paths)] if self.slot.is_some() => paths.iter().map(absent).collect(),
            _ => Vec::new(),
        }
    }

    /// A subtype also meets its supertypes' constraints, where they are on its own instance.
    fn supertype_constraints(
        &self,
        writer: &mut Writer<'_>,
        mut goals: Vec<Goal>,
    ) -> Result<(), Error> {
        let (slot, kind) = (writer.subject, self.object.kind);
        goals.iter_mut().for_each(|goal| goal.changed = false);
        for &supertype in kind
            .entities
            .iter()
            .rev()
            .filter(|entity| !kind.leaves.contains(entity))
        {
            let layout = writer.model.store.layout(slot);
            let forms = Registry::linked()
                .plan(supertype)
                .forms(writer.model.level())
                .iter();
            let forms: Vec<_> = forms
                .filter(|form| form.entities.iter().all(|&entity| layout.is(entity)))
                .collect();
            let is_met = forms
                .iter()
                .any(|form| writer.walker().holds(At::Instance(slot), form.constraints));
            if let Some(form) = forms.iter().find(|form| form.writable && !is_met) {
                goals.push(Goal {
                    ops: form.constraints,
                    want: Want::ExistsIfOwn,
                    changed: true,
                });
                writer.satisfy(slot, &goals)?;
                goals.pop();
            }
        }
        Ok(())
    }
}

/// Which of the `when`s of a field's routes hold now. `None` if it has none.
fn open_conditions(model: &Model, slot: Slot, field: &Field) -> Option<Vec<bool>> {
    let routes = field.routes(model.level()).iter();
    let conditions = routes.filter(|route| !route.when.is_empty());
    let holds = conditions.map(|route| model.reader().walker.holds(At::Instance(slot), route.when));
    Some(holds.collect::<Vec<_>>()).filter(|conditions| !conditions.is_empty())
}
