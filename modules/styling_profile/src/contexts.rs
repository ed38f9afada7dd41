//! Where a style holds. Each form that stands for a run of usages comes to the same context.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use steparm_assembly_profile::internals::{Sites, Usage};
use steparm_assembly_profile::shape;
use steparm_runtime::prelude::*;

use crate::records::{
    placement, representation, representation_relationship,
    representation_relationship_with_transformation, specified_higher_usage_occurrence as higher,
};

/// A longer run of higher usages goes round in a circle.
const LONGEST_RUN: usize = 4096;

/// A context, by its place in [`Contexts`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Context(usize);

impl Context {
    pub const EVERYWHERE: Context = Context(0);
}

/// The contexts met so far. Runs of usages form a tree, in which each is one step from a shorter one.
#[derive(Default)]
pub(crate) struct Contexts<'m> {
    pub sites: Sites<'m>,
    steps: FxHashMap<(Context, Instance<'m>), Context>,
    /// The usages of each context that a style has.
    runs: FxHashMap<Context, Rc<[Usage<'m>]>>,
    by_records: FxHashMap<Rc<[Instance<'m>]>, Context>,
    count: usize,
}

impl<'m> Contexts<'m> {
    /// The context that a style's own records say.
    pub fn of(&mut self, records: &Rc<[Instance<'m>]>) -> Context {
        if records.is_empty() {
            return Context::EVERYWHERE;
        }
        if let Some(&known) = self.by_records.get(records) {
            return known;
        }
        let context = match self.usages(records) {
            Some(run) => self.of_run(run),
            None => self.fresh(),
        };
        self.by_records.insert(records.clone(), context);
        context
    }

    /// The usages that a context stands for, the highest first.
    pub fn run(&self, context: Context) -> Option<&Rc<[Usage<'m>]>> {
        self.runs.get(&context)
    }

    /// The run that is one usage longer, if a context starts with it.
    pub fn step(&self, from: Context, usage: Usage<'m>) -> Option<Context> {
        self.steps.get(&(from, usage.record)).copied()
    }

    fn fresh(&mut self) -> Context {
        self.count += 1;
        Context(self.count)
    }

    fn of_run(&mut self, run: Vec<Usage<'m>>) -> Context {
        let mut context = Context::EVERYWHERE;
        for &usage in &run {
            let next = self.step(context, usage).unwrap_or_else(|| self.fresh());
            self.steps.insert((context, usage.record), next);
            context = next;
        }
        self.runs.insert(context, run.into());
        context
    }

    fn usages(&mut self, records: &[Instance<'m>]) -> Option<Vec<Usage<'m>>> {
        let mut run = Vec::new();
        for &record in records {
            // A plain relationship is a step within one part, and a frame is in its representation.
            let is_within = match record.is::<placement>() {
                true => (record.users(representation::items).iter()).any(|it| records.contains(it)),
                false => {
                    record.is::<representation_relationship>()
                        && !record.is::<representation_relationship_with_transformation>()
                }
            };
            match self.sites.usage_at(record) {
                Some(usage) => run.push(usage),
                None if is_within => {}
                None => run.extend(Sites::described_by(record).find_map(designated)?),
            }
        }
        let is_path =
            |run: &[Usage<'_>]| run.windows(2).all(|pair| pair[0].child == pair[1].parent);
        if !is_path(&run) {
            run.reverse();
        }
        (!run.is_empty() && is_path(&run)).then_some(run)
    }
}

/// The run that the shape of a usage, or of a higher usage, is about.
///
/// Open CASCADE gives the shape to the first of a chain of higher usages, and means the last.
pub(crate) fn designated(mut record: Instance<'_>) -> Option<Vec<Usage<'_>>> {
    if let Some(usage) = Usage::of(record) {
        return Some(vec![usage]);
    }
    if Usage::of(record.target(higher::upper_usage)?).is_some() {
        for _ in 0..LONGEST_RUN {
            match record.users(higher::upper_usage)[..] {
                [next] if shape::definitions(next).is_empty() => record = next,
                _ => break,
            }
        }
    }
    let mut run = Vec::new();
    while record.is::<higher>() && run.len() < LONGEST_RUN {
        run.push(Usage::of(record.target(higher::next_usage)?)?);
        record = record.target(higher::upper_usage)?;
    }
    run.push(Usage::of(record)?);
    run.reverse();
    Some(run)
}
