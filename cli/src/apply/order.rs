//! Makes the edits in the order of their lines, but adds an object before whatever refers to it.

use rustc_hash::FxHashMap;
use steparm::{AnyRef, Error, ErrorKind, Level, Model, Object, Registry};
use steparm_runtime::schema::EntityDef;

use super::edits::Edit;
use super::{records, values};
use crate::failure::Failure;
use crate::progress::Progress;
use crate::text::{first_few, suggestion};

/// Makes all of the edits or none. In a new file every `ref` is a label, `#12` too.
pub(super) fn apply(
    model: &mut Model,
    edits: &[Edit],
    is_new: bool,
    progress: &Progress,
) -> Result<(), Failure> {
    let mut run = Run::new(edits, is_new)?;
    let outcome = model.transaction(|model| {
        for index in 0..edits.len() {
            progress.set(index, edits.len());
            run.make_after_its_labels(model, index)
                .map_err(Stop::InEdit)?;
        }
        run.finish(model).map_err(Stop::InEdit)
    });
    outcome.map_err(|stop| match stop {
        Stop::InEdit(failure) => failure,
        Stop::AtEnd(error) => match error
            .reference()
            .and_then(|object| run.last_edit_of(object))
        {
            Some(edit) => at(edit)(error.into()),
            None => Failure::from(error).at("after the last line"),
        },
    })
}

/// Why the transaction was given up.
enum Stop {
    InEdit(Failure),
    /// A rule about an object's users, which waits for the last edit.
    AtEnd(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Stop::AtEnd(error)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Untouched,
    /// On the stack, waiting for the objects that it refers to.
    Waiting,
    /// Made, with the object that it added, changed or removed.
    Done(AnyRef),
}

struct Run<'a> {
    edits: &'a [Edit],
    is_new: bool,
    /// The edit that adds each label's object.
    labels: FxHashMap<&'a str, usize>,
    states: Vec<State>,
    /// Objects that were added without some of their references, to break a circle.
    unfinished: Vec<(&'a Edit, AnyRef)>,
    /// Removals of objects that were in use, whose users a later line may remove or change.
    postponed: Vec<(&'a Edit, AnyRef)>,
}

fn at(edit: &Edit) -> impl Fn(Failure) -> Failure {
    move |failure| failure.at(edit.place)
}

impl<'a> Run<'a> {
    fn new(edits: &'a [Edit], is_new: bool) -> Result<Self, Failure> {
        let mut run = Run {
            edits,
            is_new,
            labels: FxHashMap::default(),
            states: vec![State::Untouched; edits.len()],
            unfinished: Vec::new(),
            postponed: Vec::new(),
        };
        for (index, edit) in edits.iter().enumerate() {
            if let Some(label) = edit.reference.as_deref().filter(|name| run.is_label(name))
                && !edit.remove
                && let Some(first) = run.labels.insert(label, index)
            {
                let line = edits[first].place;
                return Err(at(edit)(Failure::new(format_args!(
                    "{line} already has the label `{label}`"
                ))));
            }
        }
        Ok(run)
    }

    fn is_label(&self, name: &str) -> bool {
        self.is_new || !name.starts_with('#')
    }

    fn last_edit_of(&self, object: AnyRef) -> Option<&'a Edit> {
        let index = self
            .states
            .iter()
            .rposition(|&state| state == State::Done(object))?;
        self.edits.get(index)
    }

    /// The edits that add what this one refers to, last first.
    fn needs(&self, index: usize) -> Vec<usize> {
        let mut needs = Vec::new();
        let edit = &self.edits[index];
        for json in edit
            .attributes
            .values()
            .chain(edit.record.iter().flat_map(|it| it.values()))
        {
            values::each_reference(json, &mut |name| needs.extend(self.labels.get(name)));
        }
        needs.retain(|&need: &usize| !matches!(self.states[need], State::Done(_)));
        needs.sort_unstable_by(|a, b| b.cmp(a));
        needs
    }

    /// Depth first, on a stack of our own: a chain of labels can be as long as the file.
    fn make_after_its_labels(&mut self, model: &mut Model, index: usize) -> Result<(), Failure> {
        let mut stack: Vec<(usize, Vec<usize>)> = Vec::new();
        let mut wanted = Some(index);
        loop {
            match wanted.map(|index| (index, self.states[index])) {
                Some((_, State::Done(_))) => {}
                Some((index, State::Untouched)) => {
                    self.states[index] = State::Waiting;
                    stack.push((index, self.needs(index)));
                }
                Some((index, State::Waiting)) => {
                    let start = stack
                        .iter()
                        .rposition(|&(waiting, _)| waiting == index)
                        .unwrap_or(0);
                    let circle: Vec<usize> =
                        stack.drain(start..).map(|(member, _)| member).collect();
                    self.break_circle(model, &circle)?;
                    wanted = Some(index);
                    continue;
                }
                None => {
                    if let Some((index, _)) = stack.pop() {
                        let edit = &self.edits[index];
                        self.states[index] = State::Done(self.make(model, edit).map_err(at(edit))?);
                    }
                }
            }
            let Some((_, needs)) = stack.last_mut() else {
                return Ok(());
            };
            wanted = needs.pop();
        }
    }

    /// Adds the first of these objects that can do without the others for now.
    fn break_circle(&mut self, model: &mut Model, circle: &[usize]) -> Result<(), Failure> {
        for &index in circle {
            self.states[index] = State::Untouched;
        }
        let mut refusal = None;
        for &index in circle {
            let edit = &self.edits[index];
            let object = self.build(model, edit).map_err(at(edit))?;
            match model.insert_object(object) {
                Ok(reference) => {
                    self.states[index] = State::Done(reference);
                    self.unfinished.push((edit, reference));
                    return Ok(());
                }
                Err(error) => refusal = refusal.or(Some(at(edit)(error.into()))),
            }
        }
        let lines = first_few(8, circle.iter().map(|&index| self.edits[index].place.line));
        let circle = format!(
            "the labels go round in a circle (line {lines}), and no object of it can be added first"
        );
        Err(refusal.map_or_else(|| Failure::new(&circle), |refusal| refusal.at(&circle)))
    }

    fn make(&mut self, model: &mut Model, edit: &'a Edit) -> Result<AnyRef, Failure> {
        let Some(number) = edit
            .reference
            .as_deref()
            .filter(|name| !self.is_label(name))
        else {
            if edit.remove {
                return Err(Failure::new(
                    r##"only an object of FILE can be removed, by a `ref` such as "#12""##,
                ));
            }
            if edit.record.is_some() {
                return Err(Failure::new(
                    r##"only a record of FILE can be changed, by a `ref` such as "#12""##,
                ));
            }
            let object = self.build(model, edit)?;
            let reference = model.insert_object(object)?;
            edit.assembly.apply(model, reference)?;
            return Ok(reference);
        };
        let reference = existing(model, number, edit.type_name.as_deref())?;
        if let Some(keyword) = &edit.keyword {
            records::check_keyword(model, reference, keyword)?;
        }
        if !edit.remove {
            if let Some(record) = &edit.record {
                records::update(model, reference, record, |model, name, ty| {
                    self.resolve(model, name, ty)
                })?;
            }
            if edit.record.is_none() || !edit.attributes.is_empty() {
                self.update(model, edit, reference)?;
            }
            edit.assembly.apply(model, reference)?;
        } else if let Err(error) = remove(model, edit, reference) {
            if error.kind() != ErrorKind::InUse {
                return Err(error.into());
            }
            self.postponed.push((edit, reference));
        }
        Ok(reference)
    }

    fn build(&self, model: &Model, edit: &Edit) -> Result<Object, Failure> {
        let Some(type_name) = &edit.type_name else {
            return Err(Failure::new(
                r##"a new object needs a `type`; an object of FILE has a `ref` such as "#12""##,
            ));
        };
        let mut object = Object::new(type_name)?;
        values::set(&mut object, &edit.attributes, &|name, ty| {
            self.resolve(model, name, ty)
        })?;
        Ok(object)
    }

    fn update(&self, model: &mut Model, edit: &Edit, reference: AnyRef) -> Result<(), Failure> {
        let before = model.object(reference)?;
        let mut after = before.clone();
        values::set(&mut after, &edit.attributes, &|name, ty| {
            self.resolve(model, name, ty)
        })?;
        // `show` also lists objects that cannot be changed, and its lines must apply as they are.
        if !after.attributes().eq(before.attributes()) {
            model.update_object(reference, |object| {
                *object = after;
                Ok(())
            })?;
        }
        Ok(())
    }

    fn resolve(
        &self,
        model: &Model,
        name: &str,
        claimed: Option<&str>,
    ) -> Result<Option<AnyRef>, Failure> {
        if !self.is_label(name) {
            return existing(model, name, claimed).map(Some);
        }
        let Some(&index) = self.labels.get(name) else {
            let hint = match name.starts_with('#') {
                true => "; without FILE every `ref` is a label".to_owned(),
                false => suggestion(name, self.labels.keys().copied()),
            };
            return Err(Failure::new(format_args!(
                "no line has the label `{name}`{hint}"
            )));
        };
        if let (Some(claimed), Some(actual)) = (claimed, &self.edits[index].type_name) {
            check_type(name, actual, claimed)?;
        }
        Ok(match self.states[index] {
            State::Done(reference) => Some(reference),
            _ => None,
        })
    }

    fn finish(&mut self, model: &mut Model) -> Result<(), Failure> {
        for &(edit, reference) in &self.unfinished {
            self.update(model, edit, reference).map_err(at(edit))?;
            edit.assembly.apply(model, reference).map_err(at(edit))?;
        }
        // Whatever kept an object came on a later line, so the last ones go first.
        let mut postponed = std::mem::take(&mut self.postponed);
        postponed.reverse();
        loop {
            let before = postponed.len();
            let mut refusal = None;
            postponed.retain(|&(edit, reference)| {
                remove(model, edit, reference)
                    .map_err(|error| refusal = Some((edit, error)))
                    .is_err()
            });
            match refusal {
                None => return Ok(()),
                Some((edit, error)) if postponed.len() == before => {
                    return Err(at(edit)(error.into()));
                }
                Some(_) => {}
            }
        }
    }
}

/// Removes an object with its helpers; or a record alone, if the line speaks of one or it is no object.
fn remove(model: &mut Model, edit: &Edit, reference: AnyRef) -> Result<(), Error> {
    match edit.record.is_some() || edit.keyword.is_some() || model.type_name(reference).is_none() {
        true if !edit.assembly.takes_shape() => model.remove_mim_record(reference),
        _ => edit.assembly.remove(model, reference),
    }
}

/// An object of the file. A `type` beside its number guards against a wrong number.
fn existing(model: &Model, number: &str, claimed: Option<&str>) -> Result<AnyRef, Failure> {
    let reference = model.resolve(number)?;
    if let Some(claimed) = claimed {
        let Some(actual) = model.type_name(reference) else {
            let keyword = model.keyword(reference).unwrap_or_default();
            return Err(Failure::new(format_args!(
                "{number} is an unmapped {keyword}, not of type {claimed}"
            )));
        };
        check_type(number, actual, claimed)?;
    }
    Ok(reference)
}

fn check_type(name: &str, actual: &str, claimed: &str) -> Result<(), Failure> {
    if actual.eq_ignore_ascii_case(claimed) {
        return Ok(());
    }
    let (actual_leaves, claimed_leaves) = (leaves(actual)?, leaves(claimed)?);
    match claimed_leaves
        .iter()
        .all(|claimed| actual_leaves.iter().any(|actual| is_a(actual, claimed)))
    {
        true => Ok(()),
        false => Err(Failure::new(format_args!(
            "`{name}` is of type {actual}, not {claimed}"
        ))),
    }
}

fn leaves(type_name: &str) -> Result<Vec<&'static EntityDef>, Failure> {
    let names = Object::new(type_name)?.type_name().split('+');
    Ok(names
        .filter_map(|name| Registry::linked().entity(Level::Arm, name))
        .collect())
}

fn is_a(entity: &EntityDef, other: &EntityDef) -> bool {
    entity.name == other.name
        || entity
            .supertypes
            .iter()
            .any(|supertype| is_a(supertype, other))
}
