//! Effective appearance: which of the styles on and above an item decides how it looks.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use steparm_appearance_assignment::{DetailedGeometricModelElement, StyledElement};
use steparm_product_view_definition::Product;
use steparm_runtime::prelude::*;

use crate::styles::{self, Medium, Style, Styles};
use crate::topology::{self, Kind, Node};
use crate::{Rgb, mim, products};

/// How a face, solid or curve looks, and why.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Appearance {
    /// The face, solid or curve.
    pub item: Ref<DetailedGeometricModelElement>,
    /// Which of the three it is.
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
}

pub(crate) fn of_item(item: Instance<'_>) -> Vec<Appearance> {
    Node::of(item)
        .map(|node| Lineage::of_item(item).appearances(node))
        .unwrap_or_default()
}

/// Finds holders by walking down, from what is styled and then from the other representations. That spares
/// an index of every reference in the file.
pub(crate) fn of_file<'m>(model: &'m Model) -> Vec<Appearance> {
    let styled: Vec<_> = model
        .instances::<mim::styled_item>()
        .filter_map(|style| style.target(mim::styled_item::item))
        .collect();
    if styled.is_empty() {
        return Vec::new();
    }
    let edges = model.instances::<mim::curve_style>().next().is_some();
    let mut holders: FxHashMap<_, Vec<_>> = FxHashMap::default();
    let mut hold = |holder: Node<'m>, parts: Vec<Node<'m>>| {
        for part in &parts {
            holders
                .entry(part.instance)
                .or_default()
                .push(holder.instance);
        }
        parts
    };
    let nodes = topology::descend(styled, |node| hold(node, node.parts(edges)));

    // What no style reaches matters only as a holder, which a curve never is.
    let reached: FxHashSet<_> = nodes.iter().map(|node| node.instance).collect();
    topology::descend(model.instances::<mim::representation>(), |node| {
        if reached.contains(&node.instance) {
            return Vec::new();
        }
        let mut parts = node.parts(edges);
        parts.retain(|part| part.kind != Kind::Curve || reached.contains(&part.instance));
        hold(node, parts)
    });

    let mut tracer = Tracer::new(|instance| holders.get(&instance).cloned().unwrap_or_default());
    let items = nodes
        .into_iter()
        .filter(|node| matches!(node.kind, Kind::Solid | Kind::Face | Kind::Curve));
    let mut appearances: Vec<_> = items
        .flat_map(|node| tracer.lineage(node.instance).appearances(node))
        .collect();
    appearances.sort_by_key(|appearance| appearance.item);
    appearances
}

/// A style that reaches an item.
#[derive(Clone)]
pub(crate) struct Candidate<'m> {
    pub style: Rc<Style<'m>>,
    /// The number of steps from what it styles down to the item.
    pub distance: usize,
    /// It styles a whole representation, or a placement of one.
    is_on_node: bool,
}

/// The style that decides among those of one medium and one context.
pub(crate) fn strongest<'a, 'm>(
    rivals: impl Iterator<Item = &'a Candidate<'m>> + Clone,
) -> Option<&'a Candidate<'m>> {
    let overridden: FxHashSet<_> = rivals
        .clone()
        .filter_map(|rival| rival.style.overrides)
        .collect();
    rivals.min_by_key(|rival| {
        let style = &rival.style;
        (
            overridden.contains(&style.element),
            rival.distance,
            style.overrides.is_none(),
            Reverse(style.element.number()),
        )
    })
}

/// All that bears on the look of an item.
#[derive(Default)]
pub(crate) struct Lineage<'m> {
    pub candidates: Vec<Candidate<'m>>,
    /// It or a holder is on a hidden layer, or in a hidden representation.
    is_hidden: bool,
    product: Option<Ref<Product>>,
}

/// Works out lineages, and that of each holder only once.
struct Tracer<'m, F> {
    holders: F,
    styles: Styles<'m>,
    known: FxHashMap<Instance<'m>, Lineage<'m>>,
}

impl<'m, F: Fn(Instance<'m>) -> Vec<Instance<'m>>> Tracer<'m, F> {
    fn new(holders: F) -> Self {
        Tracer {
            holders,
            styles: Styles::default(),
            known: FxHashMap::default(),
        }
    }

    fn lineage(&mut self, item: Instance<'m>) -> Lineage<'m> {
        let own = self.styles.on(item).into_iter().map(|style| Candidate {
            style: style.into(),
            distance: 0,
            is_on_node: false,
        });
        let mut lineage = Lineage {
            candidates: own.collect(),
            is_hidden: styles::is_hidden(item),
            product: None,
        };
        let mut holders = (self.holders)(item);
        holders.sort_by_key(|holder| holder.number());
        for holder in holders {
            let above = self
                .known
                .entry(holder)
                .or_insert_with(|| Lineage::from_holder(holder, &self.holders, &mut self.styles));
            lineage.candidates.extend_from_slice(&above.candidates);
            lineage.is_hidden |= above.is_hidden;
            lineage.product = lineage.product.or(above.product);
        }
        lineage
    }
}

impl<'m> Lineage<'m> {
    pub fn of_item(item: Instance<'m>) -> Self {
        Tracer::new(topology::holders).lineage(item)
    }

    /// The styles on the item itself.
    pub fn own(item: Instance<'m>) -> Self {
        Tracer::new(|_| Vec::new()).lineage(item)
    }

    /// What a holder passes down to its parts.
    fn from_holder(
        holder: Instance<'m>,
        holders: impl Fn(Instance<'m>) -> Vec<Instance<'m>>,
        styles: &mut Styles<'m>,
    ) -> Self {
        let mut lineage = Lineage::default();
        for above in topology::ancestors(holder, holders) {
            let is_on_node = above.is_placed || above.instance.is::<mim::representation>();
            for mut style in styles.on(above.instance) {
                style.context.extend(
                    (above.is_placed && style.context.is_empty())
                        .then(|| above.instance.reference()),
                );
                lineage.candidates.push(Candidate {
                    style: style.into(),
                    distance: above.distance + 1,
                    is_on_node,
                });
            }
            lineage.is_hidden |= !above.is_placed && styles::is_hidden(above.instance);
            lineage.product = lineage.product.or_else(|| products::owner(above.instance));
        }
        lineage
    }

    /// The styles of a medium that compete in each context, the empty one first.
    pub fn contests(&self, medium: Medium) -> BTreeMap<&[AnyRef], Vec<&Candidate<'m>>> {
        let mut contests = BTreeMap::<_, Vec<_>>::new();
        for rival in self.rivals(medium) {
            contests
                .entry(&rival.style.context[..])
                .or_default()
                .push(rival);
        }
        contests
    }

    /// The style that decides outside any context.
    pub fn winner(&self, medium: Medium) -> Option<&Candidate<'m>> {
        strongest(
            self.rivals(medium)
                .filter(|rival| rival.style.context.is_empty()),
        )
    }

    fn rivals(&self, medium: Medium) -> impl Iterator<Item = &Candidate<'m>> + Clone {
        self.candidates
            .iter()
            .filter(move |rival| rival.style.look.on(medium).is_some())
    }

    /// Tells whether the item is shown where a given style wins.
    pub fn visibility(&self) -> impl Fn(&Candidate<'m>) -> bool {
        // A style with no colour decides nothing else, but it can hide what it is on.
        let hiders: Vec<_> = (self.candidates.iter())
            .filter(|candidate| candidate.style.is_hidden && candidate.style.look.is_blank())
            .collect();
        move |winner| {
            let hides = |hider: &&Candidate<'m>| {
                let context = &hider.style.context;
                hider.distance <= winner.distance
                    && (context.is_empty() || *context == winner.style.context)
            };
            !(self.is_hidden || winner.style.is_hidden || hiders.iter().any(hides))
        }
    }

    fn appearances(&self, node: Node<'m>) -> Vec<Appearance> {
        let (kind, medium) = match node.kind {
            Kind::Solid => (ShapeKind::Solid, Medium::Surface),
            Kind::Face => (ShapeKind::Face, Medium::Surface),
            Kind::Curve => (ShapeKind::Curve, Medium::Curve),
            _ => return Vec::new(),
        };
        let (model, is_visible) = (node.instance.model(), self.visibility());
        let appearance = |winner: &Candidate<'m>| {
            let paint = winner.style.look.on(medium)?;
            Some(Appearance {
                item: model.downcast(node.instance.reference())?,
                kind,
                colour: paint.colour,
                transparency: paint.transparency,
                visible: is_visible(winner),
                from: model.downcast(winner.style.element.reference())?,
                context: winner.style.context.clone(),
                product: self.product,
            })
        };
        let general = self.winner(medium);
        let mut found: Vec<_> = general.and_then(appearance).into_iter().collect();

        // A style on an assembly's node beats those of the part. Within the part the nearer still wins.
        let beats_general = |special: &&Candidate<'m>| {
            special.is_on_node || general.is_none_or(|general| special.distance <= general.distance)
        };
        let specials = self
            .contests(medium)
            .into_iter()
            .filter(|(context, _)| !context.is_empty())
            .filter_map(|(_, rivals)| strongest(rivals.iter().copied()))
            .filter(beats_general);
        found.extend(specials.filter_map(appearance));

        for &presentation in general.iter().flat_map(|general| &general.style.hidden_in) {
            let hidden = |shown| Appearance {
                visible: false,
                context: vec![presentation],
                ..shown
            };
            found.extend(general.and_then(appearance).map(hidden));
        }
        found
    }
}
