//! Plans the edit of geometry wherever it occurs: an item, or the shape of a product.

use rustc_hash::{FxHashMap, FxHashSet};
use steparm_assembly_profile::internals::Usage;
use steparm_assembly_profile::shape;
use steparm_runtime::prelude::*;

use crate::contexts::Context;
use crate::descent::{Descent, State};
use crate::kinds::{Kind, Node};
use crate::lineage::Lineage;
use crate::looks::Medium;
use crate::plan::{Addition, Change, Plan, Restyling};
use crate::records::{curve_style, point_style, representation};
use crate::styles::{self, Style};
use crate::survey::Survey;
use crate::targets::{Target, choose, outermost};

pub(crate) struct Planner<'m> {
    pub descent: Descent<'m>,
    pub change: Change,
    pub plan: Plan,
    /// The styled elements and the assignments in `plan.restyle`.
    restyled: FxHashSet<(Instance<'m>, Option<Instance<'m>>)>,
    /// What `plan.add` has a style for outside any context.
    added: FxHashSet<(Instance<'m>, Option<Medium>)>,
    /// The space of each representation, which is read only after all its items.
    spaces: FxHashMap<Instance<'m>, Option<AnyRef>>,
    /// Whether the file may have styles on edges and vertices.
    has_wire_styles: bool,
    pub has_shape: bool,
    pub has_surfaces: bool,
}

/// How far into a whole an edit goes.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Depth {
    /// One item. Its parts keep a colour of their own, and styles for a context stay.
    Item,
    /// Everything in a product, in every context.
    Product,
    /// As a product, but what is hidden gets no colour for it.
    Component,
}

impl<'m> Planner<'m> {
    pub fn new(model: &'m Model, change: Change) -> Self {
        Planner {
            descent: Descent::new(Survey::default()),
            change,
            plan: Plan::default(),
            restyled: FxHashSet::default(),
            added: FxHashSet::default(),
            spaces: FxHashMap::default(),
            has_wire_styles: model.has_instances::<curve_style>()
                || model.has_instances::<point_style>(),
            has_shape: false,
            has_surfaces: false,
        }
    }

    /// The pieces of a whole that the change is for, and whether they are surfaces.
    pub fn targets(&mut self, roots: &[Instance<'m>]) -> (Vec<Target<'m>>, bool) {
        let mut targets = outermost(&mut self.descent.survey.topology, roots);
        self.has_shape |= !targets.is_empty();
        let has_surfaces = choose(&mut targets, self.change);
        self.has_surfaces |= has_surfaces;
        (targets, has_surfaces)
    }

    /// All in a whole that may have a style which the change bears on.
    pub fn contents(
        &mut self,
        roots: &[Instance<'m>],
        has_surfaces: bool,
        is_face: bool,
    ) -> Vec<Node<'m>> {
        // A face shares its edges with its neighbours, so they stay when it is hidden.
        let edges =
            ((self.change.is_visibility() && !is_face) || !has_surfaces) && self.has_wire_styles;
        (self.descent.survey.topology).all_contents(roots.iter().copied(), edges)
    }

    /// `above` is what the assemblies that hold the whole pass down to it.
    pub fn geometry(&mut self, roots: &[Instance<'m>], depth: Depth, above: &State<'m>) {
        let (targets, has_surfaces) = self.targets(roots);
        let item = (roots.first().filter(|_| depth == Depth::Item))
            .and_then(|&item| self.descent.survey.topology.node(item));
        let mut reached = match (item, self.change) {
            (Some(item), Change::Colour(_)) => {
                let pieces = targets.iter().map(|target| target.node);
                pieces
                    .filter(|&piece| piece != item)
                    .chain([item])
                    .collect()
            }
            _ => self.contents(
                roots,
                has_surfaces,
                item.is_some_and(|item| item.kind == Kind::Face),
            ),
        };
        reached.extend(item.into_iter().flat_map(|item| self.twins(item)));

        for node in reached {
            for style in self.descent.survey.styles_on(node) {
                if depth != Depth::Item || style.context == Context::EVERYWHERE {
                    self.restyle(&style, has_surfaces);
                }
            }
            if self.change == Change::Show {
                let forms = self
                    .descent
                    .survey
                    .topology
                    .meshes
                    .of(node)
                    .into_iter()
                    .chain([node.instance]);
                (self.plan.others).extend(
                    forms
                        .filter(|&form| styles::is_hidden(form))
                        .map(Instance::reference),
                );
            }
        }
        for target in targets {
            let own = self.descent.survey.lineage(target.node);
            let lineage = self.descent.below(above, &own);
            self.add_general(target, &lineage, depth);
            (self.plan.shown)
                .extend((self.change == Change::Show).then(|| target.node.instance.reference()));
        }
    }

    /// The representations that hold nothing but this item. A kernel takes such a one for the same
    /// shape, and may prefer its style.
    fn twins(&mut self, item: Node<'m>) -> Vec<Node<'m>> {
        let survey = &mut self.descent.survey;
        let mut holders = survey.topology.ancestors(item);
        holders.retain(|&(holder, distance)| {
            holder.kind == Kind::Representation
                && distance > 0
                && (survey.level(holder).is_some() || styles::is_hidden(holder.instance))
                && shape::owners(holder.instance).all(|view| Usage::within(view).next().is_none())
                && outermost(&mut survey.topology, &[holder.instance])
                    .iter()
                    .all(|piece| piece.node == item)
        });
        holders.into_iter().map(|(holder, _)| holder).collect()
    }

    /// Notes a style that changes, if the change bears on it.
    pub fn restyle(&mut self, style: &Style<'m>, is_surface: bool) {
        if self.bears_on(style, is_surface)
            && self.restyled.insert((style.element, style.assignment))
        {
            self.plan.restyle.push(Restyling {
                element: style.element.reference(),
                assignment: style.assignment.map(Instance::reference),
                is_surface,
            });
        }
    }

    pub fn is_restyled(&self, style: &Style<'m>) -> bool {
        self.restyled.contains(&(style.element, style.assignment))
    }

    pub fn bears_on(&self, style: &Style<'m>, is_surface: bool) -> bool {
        let has = |medium| style.look.on(medium).is_some();
        match self.change {
            Change::Hide => true,
            Change::Show => style.is_hidden,
            _ if is_surface => has(Medium::Surface),
            Change::Colour(_) => has(Medium::Curve) || has(Medium::Point),
            Change::Transparency(_) => false,
        }
    }

    /// Whether an item is visible once the styles that change have been shown.
    pub fn will_show(&self, lineage: &Lineage<'m>, medium: Medium, contexts: &[Context]) -> bool {
        lineage.styles_show(medium, contexts, |style| {
            style.is_hidden && !self.is_restyled(style)
        })
    }

    fn add_general(&mut self, target: Target<'m>, lineage: &Lineage<'m>, depth: Depth) {
        let Target { node, medium } = target;
        let winner = lineage.winner(medium, &[]).map(|winner| winner.style);
        let is_own = |style: &Style<'m>| style.item == node.instance;
        let is_needless = match self.change {
            Change::Show => self.will_show(lineage, medium, &[]),
            Change::Hide => lineage
                .within(Context::EVERYWHERE)
                .any(|own| is_own(own.style) && own.style.look.is_blank()),
            Change::Transparency(0.0) => winner.is_none(),
            _ => false,
        };
        let is_blank = self.change == Change::Hide && depth == Depth::Component;
        let colours = (!is_blank).then_some(medium);
        if !is_needless
            && !winner.is_some_and(is_own)
            && self.added.insert((node.instance, colours))
        {
            let was_hidden = !lineage.styles_show(medium, &[], |style| style.is_hidden);
            self.add(
                lineage,
                Addition {
                    was_hidden,
                    ..addition(node, colours, winner, None)
                },
            );
        }
    }

    pub fn add(&mut self, lineage: &Lineage<'m>, addition: Addition) {
        let space = lineage.shapes.iter().find_map(|&shape| {
            let space = || Some(shape.target(representation::context_of_items)?.reference());
            *self.spaces.entry(shape).or_insert_with(space)
        });
        self.plan.add.push(Addition { space, ..addition });
    }
}

pub(crate) fn addition(
    node: Node<'_>,
    medium: Option<Medium>,
    winner: Option<&Style<'_>>,
    route: Option<usize>,
) -> Addition {
    Addition {
        item: node.instance.reference(),
        medium,
        inherited: winner
            .and_then(|winner| Some((winner.element.reference(), winner.assignment?.reference()))),
        space: None,
        was_hidden: false,
        route,
    }
}
