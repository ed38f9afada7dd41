//! Gathers the styles on and above items, and works out what they share only once.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use steparm_assembly_profile::internals::{Usage, reach};
use steparm_assembly_profile::shape;
use steparm_product_view_definition::Product;
use steparm_runtime::prelude::*;

use crate::contexts::Context;
use crate::kinds::{Kind, Node};
use crate::lineage::{ABOVE, Level, Lineage};
use crate::records::{mapped_item, representation};
use crate::styles::{self, Style, Styles};
use crate::topology::Topology;

/// An item that is in more representations than this takes the placements of the first ones only.
const MOST_SHAPES: usize = 64;

type Memo<'m, T> = FxHashMap<Instance<'m>, T>;

#[derive(Default)]
pub(crate) struct Survey<'m> {
    pub topology: Topology<'m>,
    pub styles: Styles<'m>,
    levels: Memo<'m, Option<Rc<Level<'m>>>>,
    /// What each holder passes down.
    inherited: Memo<'m, Lineage<'m>>,
    views: Memo<'m, Option<Instance<'m>>>,
    products: Memo<'m, Option<Ref<Product>>>,
    placed: Memo<'m, Option<Rc<Level<'m>>>>,
    above: Memo<'m, Option<Rc<Level<'m>>>>,
}

impl<'m> Survey<'m> {
    pub fn recording() -> Self {
        Survey {
            topology: Topology::recording(),
            ..Survey::default()
        }
    }

    /// From now on, an item has only the holders that the next walks meet.
    pub fn start_over(&mut self) {
        self.topology.start_over();
        self.inherited = Memo::default();
    }

    /// The styles on an item, and after them those on its meshes.
    pub fn styles_on(&mut self, node: Node<'m>) -> Vec<Style<'m>> {
        let mut styles = self.styles.on(node.instance);
        for mesh in self.topology.meshes.of(node) {
            let on_mesh = self.styles.on(mesh).into_iter();
            styles.extend(on_mesh.map(|style| Style {
                distance: 1,
                ..style
            }));
        }
        styles
    }

    /// The styles on a holder.
    pub fn level(&mut self, node: Node<'m>) -> Option<Rc<Level<'m>>> {
        if let Some(known) = self.levels.get(&node.instance) {
            return known.clone();
        }
        let level = Level::new(self.styles_on(node));
        self.levels.insert(node.instance, level.clone());
        level
    }

    fn is_hidden(&mut self, node: Node<'m>) -> bool {
        let meshes = self.topology.meshes.of(node).into_iter();
        meshes.chain([node.instance]).any(styles::is_hidden)
    }

    /// What bears on an item within its own shape.
    pub fn lineage(&mut self, item: Node<'m>) -> Lineage<'m> {
        let own = Level::new(self.styles_on(item));
        let (is_hidden, holders) = (self.is_hidden(item), self.topology.holders(item));
        let mut lineage = Lineage::default();
        for (at, holder) in holders.into_iter().enumerate() {
            let above = self.inherited(holder);
            if at == 0 {
                lineage = above.clone();
                continue;
            }
            lineage.levels.extend_from_slice(&above.levels);
            lineage.is_hidden |= above.is_hidden;
            lineage.body = lineage.body.or(above.body);
            if lineage.shapes != above.shapes && lineage.shapes.len() < MOST_SHAPES {
                let more = above
                    .shapes
                    .iter()
                    .filter(|shape| !lineage.shapes.contains(shape));
                lineage.shapes = lineage.shapes.iter().chain(more).copied().collect();
            }
        }
        lineage.levels.extend(own.map(|level| (level, 0)));
        lineage.is_hidden |= is_hidden;
        lineage.body = lineage.body.or(item.is_body().then_some(item.instance));
        lineage
    }

    fn inherited(&mut self, holder: Instance<'m>) -> &Lineage<'m> {
        if !self.inherited.contains_key(&holder) {
            let (mut lineage, mut shapes) = (Lineage::default(), Vec::new());
            let ancestors = Node::of(holder).map(|holder| self.topology.ancestors(holder));
            for (above, distance) in ancestors.unwrap_or_default() {
                lineage
                    .levels
                    .extend(self.level(above).map(|level| (level, distance + 1)));
                lineage.is_hidden |= self.is_hidden(above);
                lineage.body = lineage.body.or(above.is_body().then_some(above.instance));
                shapes.extend((above.kind == Kind::Representation).then_some(above.instance));
            }
            lineage.shapes = shapes.into();
            self.inherited.insert(holder, lineage);
        }
        &self.inherited[&holder]
    }

    /// The view that an item belongs to; the first, if several share it.
    pub fn view(&mut self, lineage: &Lineage<'m>) -> Option<Instance<'m>> {
        lineage.shapes.iter().find_map(|&holder| {
            *self.views.entry(holder).or_insert_with(|| {
                let owner = |shape| shape::owners(shape).next();
                owner(holder).or_else(|| reach([holder], outwards).into_iter().find_map(owner))
            })
        })
    }

    pub fn product(&mut self, view: Option<Instance<'m>>) -> Option<Ref<Product>> {
        let view = view?;
        let product = || view.model().downcast(shape::product(view)?.reference());
        *self.products.entry(view).or_insert_with(product)
    }

    /// Adds the styles on the placements of an item's shapes, each in the context of what it is on.
    pub fn add_placements(&mut self, lineage: &mut Lineage<'m>) {
        for &holder in lineage.shapes.iter() {
            if !self.placed.contains_key(&holder) {
                let level = Level::new(self.on_placements(holder));
                self.placed.insert(holder, level);
            }
            (lineage.levels).extend(self.placed[&holder].clone().map(|level| (level, ABOVE)));
        }
    }

    fn on_placements(&mut self, placed: Instance<'m>) -> Vec<Style<'m>> {
        let sites = &mut self.styles.contexts.sites;
        let mut within_product = |items: Vec<Instance<'m>>| {
            let is_own =
                |item: &Instance<'m>| !item.is::<mapped_item>() || sites.usage_at(*item).is_none();
            items
                .into_iter()
                .filter(is_own)
                .collect::<Vec<_>>()
                .into_iter()
        };
        let starts = within_product(shape::mapped_by(placed));
        let holders = reach(starts, |below| within_product(outwards(below).collect()));
        let mut styles = Vec::new();
        for (distance, holder) in holders
            .into_iter()
            .filter(|&holder| holder != placed)
            .enumerate()
        {
            let level = Node::of(holder).and_then(|holder| self.level(holder));
            for style in level.iter().flat_map(|level| &level.styles) {
                styles.push(self.styles.within(style, holder, distance));
            }
        }
        styles
    }

    /// Adds the styles of the assemblies above a view, and of the mapped items that place it in them.
    pub fn add_assemblies(&mut self, lineage: &mut Lineage<'m>, view: Instance<'m>) {
        if !self.above.contains_key(&view) {
            let level = Level::new(self.on_assemblies(view));
            self.above.insert(view, level);
        }
        (lineage.levels).extend(self.above[&view].clone().map(|level| (level, ABOVE + 1)));
    }

    fn on_assemblies(&mut self, part: Instance<'m>) -> Vec<Style<'m>> {
        let views = reach([part], |view| {
            Usage::placing(view).map(|usage| usage.parent)
        });
        let is_above: FxHashSet<_> = views.iter().copied().collect();
        let mut styles = Vec::new();
        for (distance, &view) in views.iter().enumerate() {
            let own = shape::representations(view);
            let mut nodes: Vec<_> = own.iter().copied().flat_map(shape::mapped_by).collect();
            nodes.retain(|&item| self.styles.contexts.sites.usage_at(item).is_some());
            nodes.extend(own.into_iter().filter(|_| view != part));
            for node in nodes.into_iter().filter_map(Node::of) {
                for style in self.level(node).iter().flat_map(|level| &level.styles) {
                    let run = self.styles.contexts.run(style.context);
                    if run
                        .and_then(|run| run.last())
                        .is_none_or(|last| is_above.contains(&last.child))
                    {
                        styles.push(Style {
                            // An assembly's own colour is only for the parts that have none.
                            is_on_node: style.context != Context::EVERYWHERE,
                            only_adds: style.only_adds || style.context == Context::EVERYWHERE,
                            ..self.styles.within(style, node.instance, distance)
                        });
                    }
                }
            }
        }
        styles
    }
}

/// What holds a representation or a mapped item.
pub(crate) fn outwards(below: Instance<'_>) -> impl Iterator<Item = Instance<'_>> {
    let holders = match below.is::<representation>() {
        true => [shape::attached_to(below), shape::mapped_by(below)].concat(),
        false => below.users(representation::items),
    };
    holders.into_iter()
}
