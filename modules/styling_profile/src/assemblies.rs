//! Plans the edit of an assembly or an occurrence, so that it covers all under it and nothing else.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use steparm_assembly_profile::internals::Usage;
use steparm_assembly_profile::shape;
use steparm_runtime::prelude::*;

use crate::contexts::Context;
use crate::descent::State;
use crate::kinds::{Kind, Node};
use crate::lineage::Lineage;
use crate::looks::Medium;
use crate::plan::{Addition, Change, Route};
use crate::planner::{Depth, Planner, addition};
use crate::records::mapped_item;
use crate::scope::{Run, Scope, above, below};
use crate::styles::Style;
use crate::targets::Target;

/// An item that needs a style of its own in a context.
struct Piece<'m> {
    target: Target<'m>,
    lineage: Lineage<'m>,
    /// It is in another piece, whose style in a context would not beat its own.
    is_inner: bool,
}

pub(crate) struct TreePlanner<'p, 'm> {
    planner: &'p mut Planner<'m>,
    /// The pieces of each view's own shape, and of all that is under it.
    own: FxHashMap<Instance<'m>, Rc<[Piece<'m>]>>,
    under: FxHashMap<Instance<'m>, Vec<Rc<[Piece<'m>]>>>,
    /// What the first assemblies that hold each view pass down to it.
    defaults: FxHashMap<Instance<'m>, State<'m>>,
    /// The runs of the styles that hold for some of the scope's occurrences, and for others.
    rivals: FxHashSet<Rc<[Usage<'m>]>>,
    done: FxHashSet<Run<'m>>,
}

impl<'p, 'm> TreePlanner<'p, 'm> {
    pub fn plan(
        planner: &'p mut Planner<'m>,
        scope: &Scope<'m>,
        top_depth: Depth,
    ) -> Result<(), Error> {
        let mut tree = TreePlanner {
            planner,
            own: FxHashMap::default(),
            under: FxHashMap::default(),
            defaults: FxHashMap::default(),
            rivals: FxHashSet::default(),
            done: FxHashSet::default(),
        };
        for (at, &view) in scope.inside.iter().enumerate() {
            let mut state = tree.default_above(view);
            // A style of the part's own neither adds to that nor undoes it.
            state.is_hidden = false;
            let depth = if at == 0 { top_depth } else { Depth::Component };
            tree.planner
                .geometry(&shape::representations(view), depth, &state);
        }
        tree.restyle_contexts(scope);

        let rivals: Vec<_> = tree.rivals.iter().map(|run| &run[..]).collect();
        let variants = scope.variants(&rivals)?;
        for run in scope.runs.iter().chain(&variants) {
            tree.cover(run, false);
        }
        // Open CASCADE shows a part's own colour over that of an assembly's occurrence.
        if !tree.planner.change.is_visibility() {
            for &[usage] in scope.runs.iter().filter_map(|run| run.as_array()) {
                for part in Usage::within(usage.child)
                    .filter(|part| Usage::within(part.child).next().is_none())
                {
                    tree.cover(&[usage, part], true);
                }
            }
        }
        Ok(())
    }

    fn default_above(&mut self, view: Instance<'m>) -> State<'m> {
        let (mut chain, mut next) = (Vec::new(), Some(view));
        while let Some(view) = next.filter(|view| !self.defaults.contains_key(view)) {
            // This ends a cycle too.
            self.defaults.insert(view, State::default());
            next = Usage::placing(view).next().map(|usage| usage.parent);
            chain.extend(next.map(|parent| (view, parent)));
        }
        for (view, parent) in chain.into_iter().rev() {
            let mut state = self.defaults[&parent].clone();
            self.planner.descent.enter(&mut state, parent);
            self.defaults.insert(view, state);
        }
        self.defaults[&view].clone()
    }

    /// Changes the styles for occurrences that are all in the scope, and notes the others as rivals.
    fn restyle_contexts(&mut self, scope: &Scope<'m>) {
        let shared = below(scope.ends());
        for &view in &shared {
            let roots = shape::representations(view);
            let (targets, has_surfaces) = self.planner.targets(&roots);
            let nodes = self.planner.contents(&roots, has_surfaces, false);
            self.sort_styles(scope, nodes, has_surfaces || targets.is_empty());
        }
        let outer = above(scope.starts().chain(scope.ends()));
        let shapes = |views: &[Instance<'m>]| {
            views
                .iter()
                .copied()
                .flat_map(shape::representations)
                .collect::<Vec<_>>()
        };
        let mut nodes = shapes(&outer);
        let placed = [nodes.clone(), shapes(&shared), shapes(&scope.inside)].concat();
        nodes.extend(
            placed
                .into_iter()
                .collect::<FxHashSet<_>>()
                .into_iter()
                .flat_map(shape::mapped_by),
        );
        nodes.sort_by_key(|node| node.number());
        self.sort_styles(
            scope,
            nodes.into_iter().filter_map(Node::of).collect(),
            true,
        );
    }

    fn sort_styles(&mut self, scope: &Scope<'m>, nodes: Vec<Node<'m>>, is_surface: bool) {
        let planner = &mut *self.planner;
        for node in nodes {
            let styles = planner.descent.survey.styles_on(node);
            for element in styles.chunk_by(|a, b| a.element == b.element) {
                let contexts = &planner.descent.survey.styles.contexts;
                let runs: Vec<_> = element
                    .iter()
                    .map(|style| contexts.run(style.context).cloned())
                    .collect();
                // An element is hidden as a whole, whatever contexts its assignments have.
                let may_change = !planner.change.is_visibility()
                    || runs
                        .iter()
                        .all(|run| run.as_ref().is_some_and(|run| scope.covers(run)));
                for (style, run) in element.iter().zip(runs) {
                    let Some(run) = run.filter(|_| !planner.is_restyled(style)) else {
                        continue;
                    };
                    let is_rival = match planner.change {
                        Change::Hide => !style.is_hidden && style.look.is_blank(),
                        Change::Show => style.is_hidden,
                        _ => planner.bears_on(style, is_surface),
                    };
                    if may_change && scope.covers(&run) {
                        planner.restyle(style, is_surface);
                    } else if is_rival {
                        self.rivals.insert(run);
                    }
                }
            }
        }
    }

    /// Adds what the pieces under a run need to have the change there.
    fn cover(&mut self, run: &[Usage<'m>], is_for_kernel: bool) {
        let Some(end) = run.last().map(|usage| usage.child) else {
            return;
        };
        if !self.done.insert(run.to_vec()) {
            return;
        }
        let mut state = self.default_above(run[0].parent);
        for &usage in run {
            self.planner.descent.enter(&mut state, usage.parent);
            state = self.planner.descent.step(&state, usage);
        }
        let contexts = self.planner.descent.contexts(&state);
        let is_exact = |planner: &Planner<'m>, context| {
            (planner.descent.survey.styles.contexts.run(context)).is_some_and(|own| own[..] == *run)
        };
        let (route, start) = (self.planner.plan.routes.len(), self.planner.plan.add.len());
        let mut first = None;
        for piece in self
            .pieces_under(end)
            .iter()
            .flat_map(|pieces| pieces.iter())
        {
            let planner = &mut *self.planner;
            let Target { node, medium } = piece.target;
            let lineage = planner.descent.below(&state, &piece.lineage);
            let winner = lineage.winner(medium, &contexts).map(|winner| winner.style);
            let is_restyled = |style: &Style<'m>| planner.is_restyled(style);
            let has_change = winner.is_some_and(|winner| {
                is_restyled(winner) && (!is_for_kernel || is_exact(planner, winner.context))
            });
            let is_needed = match planner.change {
                Change::Hide => !piece.is_inner && planner.will_stay(&lineage, medium, &contexts),
                Change::Show => !planner.will_show(&lineage, medium, &contexts),
                _ if is_for_kernel && (piece.is_inner || winner.is_none()) => false,
                Change::Transparency(0.0) => {
                    !has_change
                        && winner
                            .and_then(|winner| winner.look.on(medium))
                            .is_some_and(|paint| paint.transparency != 0.0)
                }
                _ => !has_change,
            };
            if planner.change == Change::Show && piece.lineage.is_hidden {
                planner.plan.shown.push(node.instance.reference());
            }
            if is_needed {
                let colours = (!planner.change.is_visibility()).then_some(medium);
                let addition = Addition {
                    was_hidden: winner.is_some_and(|winner| winner.is_hidden),
                    ..addition(node, colours, winner, Some(route))
                };
                planner.add(&lineage, addition);
                first = first.or((!piece.is_inner).then(|| planner.plan.add.len() - 1));
            }
        }
        if self.planner.plan.add.len() > start {
            self.add_route(run, first.filter(|_| !is_for_kernel));
        }
    }

    fn add_route(&mut self, run: &[Usage<'m>], first: Option<usize>) {
        let Planner {
            descent,
            plan,
            change,
            ..
        } = &mut *self.planner;
        let site = |&usage: &Usage<'m>| {
            descent
                .survey
                .styles
                .contexts
                .sites
                .of(usage)
                .into_iter()
                .next()
        };
        let sites: Option<Vec<_>> = run.iter().map(site).collect();
        let is_mapped = |site: &Instance<'_>| site.is::<mapped_item>();
        // Open CASCADE reads the style of such an occurrence only on the mapped item itself.
        if let (Some(&[item]), Some(first), Change::Colour(_) | Change::Hide) =
            (sites.as_deref(), first, *change)
            && is_mapped(&item)
        {
            let like = &plan.add[first];
            plan.add.push(Addition {
                item: item.reference(),
                route: None,
                was_hidden: false,
                ..*like
            });
        }
        plan.routes.push(Route {
            usages: run.iter().map(|usage| usage.record.reference()).collect(),
            is_mapped: sites.iter().flatten().any(is_mapped),
            sites: sites.map(|sites| sites.into_iter().map(Instance::reference).collect()),
        });
    }

    fn pieces_under(&mut self, top: Instance<'m>) -> Vec<Rc<[Piece<'m>]>> {
        if !self.under.contains_key(&top) {
            let views = below([top]).into_iter();
            let pieces = views
                .map(|view| self.pieces(view))
                .filter(|pieces| !pieces.is_empty())
                .collect();
            self.under.insert(top, pieces);
        }
        self.under[&top].clone()
    }

    /// Inner pieces come first, as Open CASCADE gives an occurrence the last style that it reads for it.
    fn pieces(&mut self, view: Instance<'m>) -> Rc<[Piece<'m>]> {
        if let Some(known) = self.own.get(&view) {
            return known.clone();
        }
        let roots = shape::representations(view);
        let (targets, has_surfaces) = self.planner.targets(&roots);
        let survey = &mut self.planner.descent.survey;
        let (mut pieces, mut outer) = (Vec::new(), Vec::new());
        for target in targets {
            let lineage = survey.lineage(target.node);
            let inside = survey
                .topology
                .contents([target.node.instance])
                .into_iter()
                .skip(1);
            for node in inside.filter(|node| Medium::of(node.kind) == Some(target.medium)) {
                let own = survey.lineage(node);
                if own.levels.len() > lineage.levels.len() {
                    pieces.push(Piece {
                        target: Target { node, ..target },
                        lineage: own,
                        is_inner: true,
                    });
                }
            }
            outer.push(Piece {
                target,
                lineage,
                is_inner: false,
            });
        }
        let placements = survey
            .topology
            .contents(roots)
            .into_iter()
            .filter(|node| node.kind == Kind::Placement);
        for node in placements.filter(|_| has_surfaces) {
            if survey
                .level(node)
                .is_some_and(|level| !level.within(Context::EVERYWHERE).is_empty())
            {
                let target = Target {
                    node,
                    medium: Medium::Surface,
                };
                pieces.push(Piece {
                    target,
                    lineage: survey.lineage(node),
                    is_inner: false,
                });
            }
        }
        pieces.append(&mut outer);
        self.own.entry(view).or_insert(pieces.into()).clone()
    }
}

impl<'m> Planner<'m> {
    /// Whether no style for these contexts hides an item once those that change have been hidden.
    fn will_stay(&self, lineage: &Lineage<'m>, medium: Medium, contexts: &[Context]) -> bool {
        let hides = |style: &Style<'m>| {
            self.is_restyled(style) && (style.look.is_blank() || style.look.on(medium).is_some())
        };
        // The strongest context that hides or shows decides.
        let verdict = |&context| {
            let own = || lineage.within(context).map(|own| own.style);
            (own().any(hides).then_some(false)).or_else(|| own().any(Style::shows).then_some(true))
        };
        contexts.iter().find_map(verdict).unwrap_or(true)
    }
}
