//! How an occurrence looks as a whole.

use std::hash::BuildHasher;
use std::rc::Rc;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use steparm_assembly_profile::internals::Usage;
use steparm_assembly_profile::{Occurrence, shape};
use steparm_general_surface_appearance::Rgb;
use steparm_runtime::prelude::*;

use crate::contexts::Context;
use crate::descent::{Descent, State};
use crate::kinds::{Kind, Node};
use crate::lineage::{ABOVE, Lineage};
use crate::looks::Medium;
use crate::records::product_definition;
use crate::survey::Survey;

/// Styles can give each of a vast number of occurrences a look of its own. Past this many that
/// differ, an assembly is taken to have several colours.
const MOST_STATES: usize = 500_000;

/// How an occurrence looks, with all that is under it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct OccurrenceLook {
    /// The colour of all its faces, or of its curves and points if it has no face. `None` if it has
    /// none or several.
    pub colour: Option<Rgb>,
    /// Their transparency, from 0 (opaque) to 1; `None` if they differ.
    pub transparency: Option<f64>,
    /// Whether any of them is shown.
    pub visible: bool,
}

/// The look of some items, and how much it counts against that of others.
#[derive(Clone, Copy)]
struct Summary(Weight, OccurrenceLook);

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Weight {
    Nothing,
    /// A part with no geometry here.
    Shapeless,
    Wires,
    Surfaces,
}

impl Summary {
    const NOTHING: Summary = Summary(Weight::Nothing, Summary::SEVERAL.1);
    const SEVERAL: Summary = Summary(
        Weight::Surfaces,
        OccurrenceLook {
            colour: None,
            transparency: None,
            visible: true,
        },
    );

    fn merge(self, other: Summary) -> Summary {
        let (Summary(weight, a), Summary(other_weight, b)) = (self, other);
        if weight != other_weight {
            return if weight > other_weight { self } else { other };
        }
        let look = OccurrenceLook {
            colour: a.colour.filter(|_| a.colour == b.colour),
            transparency: a.transparency.filter(|_| a.transparency == b.transparency),
            visible: a.visible || b.visible,
        };
        Summary(weight, look)
    }
}

/// One item for each way in which the items of a view can look.
type Samples<'m> = Rc<[(Medium, Lineage<'m>)]>;

/// Works out the looks of the occurrences of a [`Tree`](steparm_assembly_profile::Tree), and what they share only once.
///
/// It is quickest when they are asked for depth first.
pub struct OccurrenceLooks<'t> {
    descent: Descent<'t>,
    /// The occurrences from a root down to the last one asked for.
    path: Vec<(Occurrence<'t>, State<'t>)>,
    samples: FxHashMap<Instance<'t>, Samples<'t>>,
    summaries: FxHashMap<(AnyRef, State<'t>), Summary>,
    styled_summaries: usize,
}

impl Default for OccurrenceLooks<'_> {
    fn default() -> Self {
        Self::new()
    }
}

impl std::fmt::Debug for OccurrenceLooks<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("OccurrenceLooks").finish_non_exhaustive()
    }
}

impl<'t> OccurrenceLooks<'t> {
    /// One that knows nothing yet.
    pub fn new() -> Self {
        OccurrenceLooks {
            descent: Descent::new(Survey::recording()),
            path: Vec::new(),
            samples: FxHashMap::default(),
            summaries: FxHashMap::default(),
            styled_summaries: 0,
        }
    }

    /// The look of an occurrence, from the styles of its part and of every level above.
    pub fn of(&mut self, occurrence: &Occurrence<'t>) -> OccurrenceLook {
        let state = self.state_at(occurrence);
        let mut open = Vec::new();
        let mut next = Some((occurrence.clone(), state));
        loop {
            let mut done = None;
            if let Some((here, state)) = next {
                let key = (here.node().view.any(), state);
                let is_assembly = here.children().len() > 0;
                done = self.summaries.get(&key).copied();
                if done.is_none() && is_assembly && self.is_spent(&key.1) {
                    done = Some(Summary::SEVERAL);
                }
                if done.is_none() {
                    open.push((here.children(), self.own(&here, &key.1), key, is_assembly));
                }
            }
            let Some((children, summary, key, _)) = open.last_mut() else {
                return done.unwrap_or(Summary::NOTHING).1;
            };
            *summary = summary.merge(done.unwrap_or(Summary::NOTHING));
            next = children.next().map(|child| {
                let state = self.state_below(&key.1, &child);
                (child, state)
            });
            if next.is_none()
                && let Some((_, summary, key, is_assembly)) = open.pop()
            {
                let is_styled = key.1 != State::default();
                if is_assembly || !is_styled {
                    self.styled_summaries += usize::from(is_styled);
                    self.summaries.insert(key, summary);
                }
                match open.last_mut() {
                    Some((_, above, ..)) => *above = above.merge(summary),
                    None => return summary.1,
                }
            }
        }
    }

    /// Reads the shapes of all views, which needs no tree and so can go on while one is read.
    #[doc(hidden)]
    pub fn prepare(&mut self, model: &'t Model) {
        for view in model.instances::<product_definition>() {
            self.samples(view);
        }
    }

    /// A number that two occurrences of an assembly share if the same styles reach what is under them.
    #[doc(hidden)]
    pub fn fingerprint(&mut self, occurrence: &Occurrence<'t>) -> u64 {
        FxBuildHasher.hash_one(self.state_at(occurrence))
    }

    fn is_spent(&self, state: &State<'t>) -> bool {
        self.styled_summaries > MOST_STATES && *state != State::default()
    }

    fn state_at(&mut self, occurrence: &Occurrence<'t>) -> State<'t> {
        let is_known = |at: &Occurrence<'t>| {
            self.path
                .get(at.depth())
                .is_some_and(|(known, _)| known == at)
        };
        let above = std::iter::successors(Some(occurrence.clone()), Occurrence::parent);
        let unknown: Vec<_> = above.take_while(|at| !is_known(at)).collect();
        self.path.truncate(occurrence.depth() + 1 - unknown.len());
        let mut state = self
            .path
            .last()
            .map(|(_, state)| state.clone())
            .unwrap_or_default();
        for at in unknown.into_iter().rev() {
            state = self.state_below(&state, &at);
            self.path.push((at, state.clone()));
        }
        state
    }

    fn state_below(&mut self, above: &State<'t>, here: &Occurrence<'t>) -> State<'t> {
        let usage = (here.parent().zip(here.component()))
            .and_then(|(parent, component)| Usage::of(parent.model().instance(component.usage)?));
        let mut state = usage.map_or_else(State::default, |usage| self.descent.step(above, usage));
        let Some(view) = here.model().instance(here.node().view) else {
            return state;
        };
        // The usage may place a view that only stands for one in another file.
        if let Some(stub) = usage
            .map(|usage| usage.child)
            .filter(|&child| child != view)
        {
            self.descent.enter(&mut state, stub);
        }
        if here.children().len() > 0 || self.samples(view).is_empty() {
            self.descent.enter(&mut state, view);
        }
        state
    }

    /// The look of its own geometry.
    fn own(&mut self, here: &Occurrence<'t>, state: &State<'t>) -> Summary {
        let samples = (here.model().instance(here.node().view)).map(|view| self.samples(view));
        let contexts = self.descent.contexts(state);
        let mut summary = |weight, medium, lineage: &Lineage<'t>| {
            let lineage = self.descent.below(state, lineage);
            let paint =
                (lineage.winner(medium, &contexts)).and_then(|winner| winner.style.look.on(medium));
            let look = OccurrenceLook {
                colour: paint.map(|paint| paint.colour),
                transparency: Some(paint.map_or(0.0, |paint| paint.transparency)),
                visible: lineage.is_visible(medium, &contexts),
            };
            Summary(weight, look)
        };
        let mut whole = match here.children().len() {
            0 => summary(Weight::Shapeless, Medium::Surface, &Lineage::default()),
            _ => Summary::NOTHING,
        };
        for (medium, lineage) in samples.iter().flat_map(|samples| samples.iter()) {
            let weight = if *medium == Medium::Surface {
                Weight::Surfaces
            } else {
                Weight::Wires
            };
            whole = whole.merge(summary(weight, *medium, lineage));
        }
        whole
    }

    fn samples(&mut self, view: Instance<'t>) -> Samples<'t> {
        let survey = &mut self.descent.survey;
        (self
            .samples
            .entry(view)
            .or_insert_with(|| samples(survey, view)))
        .clone()
    }
}

fn samples<'m>(survey: &mut Survey<'m>, view: Instance<'m>) -> Samples<'m> {
    // Another part may hold the same solid, and its styles do not count here.
    survey.start_over();
    let shapes = shape::representations(view);
    let mut items = Vec::new();
    let Survey {
        topology, styles, ..
    } = survey;
    topology.descend(shapes.iter().copied(), |topology, node| {
        // A style on a placement within the part beats all that it places.
        let decides = |style: &crate::styles::Style<'_>| {
            style.context == Context::EVERYWHERE
                && (style.is_hidden || style.look.on(Medium::Surface).is_some())
        };
        if node.kind == Kind::Placement && styles.on(node.instance).iter().any(decides) {
            items.push((Medium::Surface, node));
            return Vec::new();
        }
        let parts = topology.own_parts(node, false);
        items.extend(
            Medium::of(node.kind)
                .filter(|_| parts.is_empty())
                .map(|medium| (medium, node)),
        );
        parts
    });
    // What is mapped into the shape is not held by it, but has its style too.
    let tops: Vec<_> = (shapes.into_iter().filter_map(Node::of))
        .filter_map(|shape| survey.level(shape))
        .collect();
    let mut seen = FxHashSet::default();
    let sample = |(medium, item)| {
        let mut lineage = survey.lineage(item);
        let levels: Vec<_> = (lineage.levels.iter())
            .map(|(level, _)| Rc::as_ptr(level))
            .collect();
        seen.insert((medium, lineage.is_hidden, levels))
            .then_some(())?;
        if !lineage
            .shapes
            .iter()
            .any(|&holder| shape::owners(holder).next().is_some())
        {
            lineage
                .levels
                .extend(tops.iter().map(|level| (level.clone(), ABOVE)));
        }
        Some((medium, lineage))
    };
    items.into_iter().filter_map(sample).collect()
}

/// The paths from a root that a context stands for, lazily.
pub(crate) fn paths<'m>(
    model: &'m Model,
    context: &[AnyRef],
) -> impl Iterator<Item = Vec<AnyRef>> + use<'m> {
    let records: Rc<[_]> = context
        .iter()
        .filter_map(|&record| model.instance(record))
        .collect();
    let mut contexts = crate::contexts::Contexts::default();
    let context = contexts.of(&records);
    let run = contexts
        .run(context)
        .map(|run| run.to_vec())
        .unwrap_or_default();
    let top = match (run.first(), &records[..]) {
        (Some(first), _) => Some(first.parent),
        (None, [shape]) => shape::owners(*shape).next(),
        _ => None,
    };
    // The path is held upside down, and `open` has the other ways up from each view on it.
    let mut path: Vec<_> = run
        .iter()
        .rev()
        .map(|usage| usage.record.reference())
        .collect();
    let (mut open, mut on_path, mut next) = (Vec::new(), FxHashSet::default(), top);
    std::iter::from_fn(move || {
        loop {
            if let Some(view) = next.take() {
                on_path.insert(view);
                let ways: Vec<_> = Usage::placing(view)
                    .filter(|usage| !on_path.contains(&usage.parent))
                    .collect();
                let is_root = ways.is_empty();
                open.push((view, path.len(), ways.into_iter()));
                if is_root {
                    return Some(path.iter().rev().copied().collect());
                }
            }
            let (view, length, ways) = open.last_mut()?;
            path.truncate(*length);
            match ways.next() {
                Some(usage) => {
                    path.push(usage.record.reference());
                    next = Some(usage.parent);
                }
                None => {
                    on_path.remove(view);
                    open.pop();
                }
            }
        }
    })
}
