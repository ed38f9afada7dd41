//! What the way down from a root brings to the look of a part.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use steparm_assembly_profile::internals::Usage;
use steparm_assembly_profile::shape;
use steparm_runtime::prelude::*;

use crate::contexts::Context;
use crate::kinds::Node;
use crate::lineage::{ABOVE, Lineage};
use crate::records::{
    context_dependent_over_riding_styled_item, mapped_item, presentation_style_by_context,
    styled_item,
};
use crate::styles;
use crate::survey::Survey;

/// On a path with more styled levels than this, the lower ones are passed over.
const MOST_LEVELS: usize = 256;

/// The styles that hold at some point of a path. Two paths with equal states give a part the same look.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct State<'m> {
    /// The runs of usages on the path, and whether each ends here and so may go on. One that starts
    /// higher comes first, and then the longer.
    runs: Vec<(Context, bool)>,
    /// The shapes of assemblies, and the mapped items, that have styles. The highest comes first.
    nodes: Vec<Instance<'m>>,
    pub is_hidden: bool,
}

/// Works out states.
pub(crate) struct Descent<'m> {
    pub survey: Survey<'m>,
    /// The addresses of the models whose contexts are known.
    scanned: FxHashSet<usize>,
    /// The styled mapped items of each usage.
    placements: FxHashMap<Instance<'m>, Vec<Instance<'m>>>,
    /// The styled shapes of each assembly, and whether they hide it.
    assemblies: FxHashMap<Instance<'m>, (Vec<Instance<'m>>, bool)>,
}

impl<'m> Descent<'m> {
    pub fn new(survey: Survey<'m>) -> Self {
        Descent {
            survey,
            scanned: FxHashSet::default(),
            placements: FxHashMap::default(),
            assemblies: FxHashMap::default(),
        }
    }

    /// Reads every context of a model, as a run can be followed only once all are known.
    fn scan(&mut self, model: &'m Model) {
        if !self.scanned.insert(std::ptr::from_ref(model).addr()) {
            return;
        }
        let contexts = &mut self.survey.styles.contexts;
        for assignment in model.instances::<presentation_style_by_context>() {
            contexts.of(&assignment
                .target(presentation_style_by_context::style_context)
                .into_iter()
                .collect());
        }
        for element in model.instances::<context_dependent_over_riding_styled_item>() {
            contexts.of(&element
                .targets(context_dependent_over_riding_styled_item::style_context)
                .into());
        }
        let is_styled = |item: &Instance<'_>| !item.users(styled_item::item).is_empty();
        for item in model.instances::<mapped_item>().filter(is_styled) {
            if let Some(usage) = contexts.sites.usage_at(item) {
                contexts.of(&Rc::from([item]));
                self.placements.entry(usage.record).or_default().push(item);
            }
        }
    }

    /// The state one usage further down.
    pub fn step(&mut self, from: &State<'m>, usage: Usage<'m>) -> State<'m> {
        self.scan(usage.record.model());
        let contexts = &self.survey.styles.contexts;
        let mut state = State {
            runs: Vec::new(),
            ..from.clone()
        };
        for &(run, is_open) in from.runs.iter().chain(&[(Context::EVERYWHERE, true)]) {
            let longer = is_open.then(|| contexts.step(run, usage)).flatten();
            state.runs.extend(longer.map(|run| (run, true)));
            state.runs.extend(contexts.run(run).map(|_| (run, false)));
        }
        state.runs.truncate(MOST_LEVELS);
        state
            .nodes
            .extend(self.placements.get(&usage.record).into_iter().flatten());
        state
    }

    /// Takes in what the shape of an assembly passes down to all that is under it.
    pub fn enter(&mut self, state: &mut State<'m>, assembly: Instance<'m>) {
        let (nodes, is_hidden) = self.assemblies.entry(assembly).or_insert_with(|| {
            let (mut nodes, mut is_hidden) = (Vec::new(), false);
            for node in shape::representations(assembly)
                .into_iter()
                .filter_map(Node::of)
            {
                is_hidden |= styles::is_hidden(node.instance);
                if let Some(level) = self.survey.level(node) {
                    is_hidden |= level
                        .within(Context::EVERYWHERE)
                        .iter()
                        .any(|style| style.is_hidden);
                    nodes.push(node.instance);
                }
            }
            (nodes, is_hidden)
        });
        state.nodes.extend_from_slice(nodes);
        state.is_hidden |= *is_hidden;
        state.nodes.truncate(MOST_LEVELS);
    }

    /// The contexts that hold, the strongest first.
    pub fn contexts(&self, state: &State<'m>) -> Vec<Context> {
        let runs = state.runs.iter().map(|&(run, _)| run);
        runs.filter(|&run| self.survey.styles.contexts.run(run).is_some())
            .collect()
    }

    /// An item's lineage, with the levels of the assemblies above.
    pub fn below(&mut self, state: &State<'m>, lineage: &Lineage<'m>) -> Lineage<'m> {
        let mut lineage = lineage.clone();
        for (height, &node) in state.nodes.iter().rev().enumerate() {
            let level = Node::of(node).and_then(|node| self.survey.level(node));
            lineage
                .levels
                .extend(level.map(|level| (level, ABOVE + 1 + height)));
        }
        lineage.is_hidden_above |= state.is_hidden;
        lineage
    }
}
