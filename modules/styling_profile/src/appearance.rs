//! How each face, solid, curve and point looks, and why.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;
use steparm_appearance_assignment::{DetailedGeometricModelElement, StyledElement};
use steparm_assembly_profile::internals::{Usage, reach};
use steparm_assembly_profile::shape;
use steparm_general_surface_appearance::Rgb;
use steparm_product_view_definition::Product;
use steparm_runtime::prelude::*;

use crate::contexts::Context;
use crate::kinds::{Kind, Node};
use crate::lineage::Lineage;
use crate::looks::Medium;
use crate::records::{
    curve_style, invisibility, presentation_layer_assignment, product_definition, representation,
    styled_item,
};
use crate::survey::Survey;

/// How a face, solid, curve or point looks, and why.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Appearance {
    /// The face, solid, curve or point.
    pub item: Ref<DetailedGeometricModelElement>,
    /// Which of them it is.
    pub kind: ShapeKind,
    /// Its colour, as the file gives it.
    pub colour: Rgb,
    /// From 0 (opaque) to 1.
    pub transparency: f64,
    /// Whether it is shown.
    pub visible: bool,
    /// The styled element that decided the colour and the transparency.
    pub from: Ref<StyledElement>,
    /// Where it looks like this, such as the placements that lead to one instance of a part. Empty for
    /// everywhere else.
    pub context: Vec<AnyRef>,
    /// The product that it belongs to.
    pub product: Option<Ref<Product>>,
    /// The solid or surface model that it is, or is in.
    pub body: Option<Ref<DetailedGeometricModelElement>>,
}

/// As an [`Appearance`], for an item that may have no colour.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ItemLook {
    /// The face, solid, curve or point.
    pub item: Ref<DetailedGeometricModelElement>,
    /// Which of them it is.
    pub kind: ShapeKind,
    /// Its colour, if a style gives it one.
    pub colour: Option<Rgb>,
    /// From 0 (opaque) to 1.
    pub transparency: f64,
    /// Whether it is shown.
    pub visible: bool,
    /// The styled element that decided the colour and the transparency.
    pub from: Option<Ref<StyledElement>>,
    /// Where it looks like this. Empty for everywhere else.
    pub context: Vec<AnyRef>,
    /// The product that it belongs to.
    pub product: Option<Ref<Product>>,
    /// The solid or surface model that it is, or is in.
    pub body: Option<Ref<DetailedGeometricModelElement>>,
}

/// The kinds of geometry that have an appearance.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum ShapeKind {
    /// A solid.
    Solid,
    /// A face, or a bounded surface that stands alone.
    Face,
    /// A curve or an edge.
    Curve,
    /// A point or a vertex.
    Point,
}

impl ItemLook {
    pub(crate) fn into_appearance(self) -> Option<Appearance> {
        Some(Appearance {
            item: self.item,
            kind: self.kind,
            colour: self.colour?,
            transparency: self.transparency,
            visible: self.visible,
            from: self.from?,
            context: self.context,
            product: self.product,
            body: self.body,
        })
    }
}

/// How much to look at.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Extent {
    /// The item's own shape.
    General,
    /// The placements of that shape too.
    Placements,
    /// The assemblies above it too.
    Assemblies,
}

pub(crate) fn of_item(item: Instance<'_>, extent: Extent) -> Vec<ItemLook> {
    let (mut survey, mut looks) = (Survey::default(), Vec::new());
    if let Some(node) = survey.topology.node(item) {
        list(&mut survey, node, extent, &mut looks);
    }
    looks
}

/// The looks of what is styled or hidden; with `all`, of everything in a product too.
pub(crate) fn of_file(model: &Model, all: bool) -> Vec<ItemLook> {
    let mut seeds: Vec<_> = (model.instances::<styled_item>())
        .filter_map(|style| style.target(styled_item::item))
        .collect();
    let hidden = (model.instances::<invisibility>())
        .flat_map(|hider| hider.targets(invisibility::invisible_items));
    seeds.extend(hidden.flat_map(|hidden| {
        let on_layer = hidden.targets(presentation_layer_assignment::assigned_items);
        on_layer.into_iter().chain([hidden])
    }));
    let mut survey = Survey::recording();
    let below = below_styled_assemblies(&mut survey, &seeds);
    let extent = if below.is_empty() {
        Extent::Placements
    } else {
        Extent::Assemblies
    };
    let views = if all {
        model.instances::<product_definition>().collect()
    } else {
        below
    };
    seeds.extend(views.into_iter().flat_map(shape::representations));
    if seeds.is_empty() {
        return Vec::new();
    }

    let edges = model.has_instances::<curve_style>();
    let mut nodes = (survey.topology).descend(seeds, |topology, node| topology.parts(node, edges));
    // What no style reaches matters only as a holder.
    let reached: FxHashSet<_> = nodes.iter().map(|node| node.instance).collect();
    survey.topology.descend(
        model.instances::<representation>(),
        |topology, node| match reached.contains(&node.instance) {
            true => Vec::new(),
            false => topology.parts(node, edges),
        },
    );

    nodes.retain(|node| Medium::of(node.kind).is_some());
    let mut looks = Vec::new();
    for node in nodes {
        list(&mut survey, node, extent, &mut looks);
    }
    looks.retain(|look| all || look.colour.is_some() || !look.visible);
    looks.sort_by_key(|look| look.item);
    looks
}

/// The views under the assemblies whose shapes, or whose placements of parts, have a style.
fn below_styled_assemblies<'m>(
    survey: &mut Survey<'m>,
    styled: &[Instance<'m>],
) -> Vec<Instance<'m>> {
    let (mut seen, mut tops) = (FxHashSet::default(), Vec::new());
    for node in styled.iter().copied().filter_map(Node::of) {
        match node.kind {
            Kind::Representation if seen.insert(node.instance) => {
                tops.extend(shape::owners(node.instance).flat_map(Usage::within));
            }
            Kind::Placement => tops.extend(survey.styles.contexts.sites.usage_at(node.instance)),
            _ => {}
        }
    }
    reach(tops.iter().map(|usage| usage.child), |view| {
        Usage::within(view).map(|usage| usage.child)
    })
}

/// Adds an item's look outside any context, and then that in each context which changes it.
fn list<'m>(survey: &mut Survey<'m>, node: Node<'m>, extent: Extent, looks: &mut Vec<ItemLook>) {
    let (kind, medium) = match node.kind {
        Kind::Solid => (ShapeKind::Solid, Medium::Surface),
        Kind::Face => (ShapeKind::Face, Medium::Surface),
        Kind::Curve => (ShapeKind::Curve, Medium::Curve),
        Kind::Point => (ShapeKind::Point, Medium::Point),
        _ => return,
    };
    let mut lineage = survey.lineage(node);
    let view = survey.view(&lineage);
    if extent != Extent::General {
        survey.add_placements(&mut lineage);
    }
    if let Some(view) = view.filter(|_| extent == Extent::Assemblies) {
        survey.add_assemblies(&mut lineage, view);
    }
    let model = node.instance.model();
    let Some(item) = model.downcast(node.instance.reference()) else {
        return;
    };
    let product = survey.product(view);
    let body = lineage.body.map(|body| Ref::unchecked(body.reference()));
    let look_in = |contexts: &[Context], records: &[Instance<'_>]| {
        let winner = lineage.winner(medium, contexts).map(|winner| winner.style);
        let paint = winner.and_then(|winner| winner.look.on(medium));
        ItemLook {
            item,
            kind,
            colour: paint.map(|paint| paint.colour),
            transparency: paint.map_or(0.0, |paint| paint.transparency),
            visible: lineage.is_visible(medium, contexts),
            from: winner.map(|winner| Ref::unchecked(winner.element.reference())),
            context: records.iter().map(|record| record.reference()).collect(),
            product,
            body,
        }
    };
    let general = look_in(&[], &[]);
    let mut found = vec![general.clone()];
    if extent != Extent::General {
        for context in contexts(&lineage) {
            let winner = lineage
                .winner(medium, &[context])
                .filter(|winner| winner.style.context == context);
            let Some(speaker) = winner.or_else(|| lineage.within(context).next()) else {
                continue;
            };
            let look = look_in(&[context], &speaker.style.records);
            found.extend((winner.is_some() || look.visible != general.visible).then_some(look));
        }
        found.sort_by(|a, b| a.context.cmp(&b.context));
        let presentations = lineage
            .winner(medium, &[])
            .map(|winner| &winner.style.hidden_in);
        found.extend(
            presentations
                .into_iter()
                .flatten()
                .map(|presentation| ItemLook {
                    visible: false,
                    context: vec![presentation.reference()],
                    ..general.clone()
                }),
        );
    }
    // An edge with no colour is just a part of its faces.
    let is_edge = kind == ShapeKind::Curve && body.is_some();
    looks.extend(
        found
            .into_iter()
            .filter(|look| !is_edge || look.colour.is_some()),
    );
}

fn contexts(lineage: &Lineage<'_>) -> BTreeSet<Context> {
    let styles = lineage.levels.iter().flat_map(|(level, _)| &level.styles);
    (styles.map(|style| style.context))
        .filter(|&context| context != Context::EVERYWHERE)
        .collect()
}
