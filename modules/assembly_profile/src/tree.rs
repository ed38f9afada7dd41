//! The structure of a file as a graph with no cycles, in which each part stands once.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;
use steparm_product_view_definition::{Product, ProductViewDefinition};
use steparm_runtime::prelude::*;

use crate::mim::{
    application_context_element, document_file, make_from_usage_option, product,
    product_definition, product_definition_formation, product_definition_relationship,
};
use crate::site::Sites;
use crate::usage::Usage;
use crate::{Amount, Placement, external, graph, shape};

/// A part or an assembly: one view of a product.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Node {
    /// The view.
    pub view: Ref<ProductViewDefinition>,
    /// The product that it is a view of, unless the file is damaged.
    pub product: Option<Ref<Product>>,
    /// The product's id.
    pub id: String,
    /// The product's name.
    pub name: String,
    /// The id of its version.
    pub version: String,
    /// The file that holds it, as the file that uses it names that.
    pub external: Option<String>,
    /// Which of the tree's models `view` is of: 0 for the first.
    pub(crate) file: usize,
}

/// One usage of a part in an assembly.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Component {
    /// The usage.
    pub usage: AnyRef,
    /// The first that is not blank of the usage's name, description, designator and id.
    pub name: String,
    /// The assembly.
    pub parent: Ref<ProductViewDefinition>,
    /// The part that is put in it.
    pub child: Ref<ProductViewDefinition>,
    /// One, unless the usage is quantified.
    pub quantity: Amount,
    /// From the part's space to the assembly's, if the file gives it.
    pub placement: Option<Placement>,
}

/// A line of the parts list.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PartsListLine {
    /// A part that has no components.
    pub part: Node,
    /// How many of it all the roots hold together.
    pub quantity: Amount,
}

/// The assemblies of a file, and of the files that it has [followed](Tree::follow).
///
/// Its size is that of the file: occurrences are worked out as they are asked for.
#[derive(Debug)]
pub struct Tree<'m> {
    pub(crate) first: &'m Model,
    pub(crate) followed: Vec<(PathBuf, Model)>,
    pub(crate) nodes: Vec<Node>,
    /// For each node, its components and the nodes that they place.
    pub(crate) edges: Vec<Vec<(Component, usize)>>,
    pub(crate) roots: Vec<usize>,
    /// For the view of each followed part, the nodes that it has taken the place of.
    pub(crate) stubs: FxHashMap<Ref<ProductViewDefinition>, Vec<usize>>,
    pub(crate) warnings: Vec<Error>,
}

impl Component {
    pub(crate) fn new<'m>(usage: Usage<'m>, sites: &mut Sites<'m>) -> Self {
        Component {
            usage: usage.record.reference(),
            name: usage.name(),
            parent: Ref::unchecked(usage.parent.reference()),
            child: Ref::unchecked(usage.child.reference()),
            quantity: usage.quantity(),
            placement: sites.placement(usage),
        }
    }
}

impl Node {
    fn new(view: Instance<'_>, may_be_external: bool) -> Self {
        let (version, owner) = (
            view.target(product_definition::formation),
            shape::product(view),
        );
        let text = |of: Option<Instance<'_>>, attribute| {
            of.and_then(|of| of.string(attribute)).unwrap_or_default()
        };
        Node {
            view: Ref::unchecked(view.reference()),
            product: owner.map(|owner| Ref::unchecked(owner.reference())),
            id: text(owner, product::id),
            name: text(owner, product::name),
            version: text(version, product_definition_formation::id),
            external: (may_be_external.then(|| external::place(view)).flatten())
                .map(|place| place.to_string()),
            file: 0,
        }
    }
}

/// The views of one file, with the usages that do not close a cycle.
pub(crate) struct Structure<'m> {
    views: Vec<Instance<'m>>,
    usages: Vec<Vec<(Usage<'m>, usize)>>,
    /// The usages that were left out.
    pub cycles: Vec<Usage<'m>>,
}

impl<'m> Structure<'m> {
    pub fn of(model: &'m Model) -> Self {
        let views: Vec<_> = model.instances::<product_definition>().collect();
        let index: FxHashMap<_, _> = views.iter().copied().zip(0usize..).collect();
        let mut usages = vec![Vec::new(); views.len()];
        for usage in Usage::all(model) {
            usages[index[&usage.parent]].push((usage, index[&usage.child]));
        }
        let sources = graph::sources(&usages);
        let cycles = graph::cut_cycles(&mut usages, sources);
        Structure {
            views,
            usages,
            cycles,
        }
    }

    /// What nothing uses, but for documents, materials and the further views of a part.
    fn roots(&self) -> impl Iterator<Item = usize> {
        graph::sources(&self.usages)
            .filter(|&at| !self.usages[at].is_empty() || is_part(self.views[at]))
    }

    pub fn root_views(&self) -> impl Iterator<Item = Instance<'m>> {
        self.roots().map(|at| self.views[at])
    }
}

fn is_part(view: Instance<'_>) -> bool {
    let kind = (view.target(product_definition::frame_of_reference))
        .and_then(|context| context.string(application_context_element::name));
    let is_material = (view.users(product_definition_relationship::related_product_definition))
        .iter()
        .any(|link| link.is::<make_from_usage_option>());
    !is_material
        && !kind.is_some_and(|kind| kind.ends_with("document definition"))
        && !is_a_further_view(view)
}

/// Whether a view has no shape, and another of its version stands for the part.
fn is_a_further_view(view: Instance<'_>) -> bool {
    let has_shape = |view: Instance<'_>| !shape::representations(view).is_empty();
    let stands_for_it = |other: Instance<'_>| {
        other.number() < view.number()
            || has_shape(other)
            || Usage::placing(other)
                .chain(Usage::within(other))
                .next()
                .is_some()
    };
    let version = view.target(product_definition::formation).into_iter();
    let mut views = version.flat_map(|it| it.each_user(product_definition::formation));
    views.any(|other| other != view && stands_for_it(other)) && !has_shape(view)
}

/// What is wrong with a usage that closes a cycle.
pub(crate) fn cycle_message(usage: Usage<'_>) -> String {
    let [parent, child] = [usage.parent, usage.child].map(Instance::reference);
    match parent == child {
        true => format!("it puts {child} in itself"),
        false => format!("it puts {child} in {parent}, which {child} holds"),
    }
}

impl<'m> Tree<'m> {
    pub(crate) fn new(model: &'m Model) -> Self {
        let structure = Structure::of(model);
        let (mut sites, has_files) = (Sites::default(), model.has_instances::<document_file>());
        let mut edge =
            |&(usage, child): &(Usage<'m>, usize)| (Component::new(usage, &mut sites), child);
        let warning = |&usage: &Usage<'_>| {
            let message = format!(
                "{} is left out: {}",
                usage.record.reference(),
                cycle_message(usage)
            );
            Error::new(ErrorKind::Violation, message)
        };
        Tree {
            first: model,
            followed: Vec::new(),
            nodes: std::iter::zip(&structure.views, &structure.usages)
                .map(|(&view, usages)| Node::new(view, has_files && usages.is_empty()))
                .collect(),
            edges: (structure.usages.iter())
                .map(|usages| usages.iter().map(&mut edge).collect())
                .collect(),
            roots: structure.roots().collect(),
            stubs: FxHashMap::default(),
            warnings: structure.cycles.iter().map(warning).collect(),
        }
    }

    /// What was left out: each usage that closes a cycle, and each file that could not be followed.
    pub fn warnings(&self) -> &[Error] {
        &self.warnings
    }

    /// The model that a node's handles are of.
    pub fn model_of(&self, node: &Node) -> &Model {
        self.file_of(node).map_or(self.first, |(_, model)| model)
    }

    /// The path of that model, if it is one that was followed.
    pub fn path_of(&self, node: &Node) -> Option<&Path> {
        self.file_of(node).map(|(path, _)| path.as_path())
    }

    /// What stands for a followed part in the files that name its file. They may say more of it.
    #[doc(hidden)]
    pub fn stubs_of(&self, node: &Node) -> impl Iterator<Item = &Node> {
        let stubs = self.stubs.get(&node.view).into_iter().flatten();
        stubs.map(|&stub| &self.nodes[stub])
    }

    fn file_of(&self, node: &Node) -> Option<&(PathBuf, Model)> {
        self.followed.get(node.file.checked_sub(1)?)
    }

    /// The parts that have no components, with their totals, in the order in which the tree first
    /// shows them. It counts without listing, so its time is that of the file.
    pub fn parts_list(&self) -> Vec<PartsListLine> {
        let order = graph::children_first(&self.edges, self.roots.iter().copied());
        let mut totals = vec![Amount::ZERO; self.nodes.len()];
        self.roots
            .iter()
            .for_each(|&root| totals[root] = Amount::ONE);
        for &parent in order.iter().rev() {
            for (component, child) in &self.edges[parent] {
                totals[*child] = totals[*child] + totals[parent] * component.quantity;
            }
        }
        // Two views of one version are one part.
        let (mut lines, mut line_of) = (Vec::new(), FxHashMap::default());
        for at in order.into_iter().filter(|&at| self.edges[at].is_empty()) {
            let part = &self.nodes[at];
            let key = (
                part.product.map_or(part.view.any(), Ref::any),
                &part.version,
            );
            let line = *line_of.entry(key).or_insert_with(|| {
                lines.push(PartsListLine {
                    part: part.clone(),
                    quantity: Amount::ZERO,
                });
                lines.len() - 1
            });
            let quantity = &mut lines[line].quantity;
            *quantity = *quantity + totals[at];
        }
        lines
    }

    /// Whether there are more than `limit` occurrences, down to a depth or in all. It lists none.
    #[doc(hidden)]
    pub fn exceeds(&self, limit: u64, depth: Option<usize>) -> bool {
        let mut level: FxHashMap<usize, u64> = self.roots.iter().map(|&root| (root, 1)).collect();
        let mut total = 0u64;
        for _ in 0..=depth.unwrap_or(usize::MAX) {
            total = level
                .values()
                .fold(total, |total, &count| total.saturating_add(count));
            if total > limit || level.is_empty() {
                break;
            }
            for (parent, count) in std::mem::take(&mut level) {
                for (_, child) in &self.edges[parent] {
                    let sum = level.entry(*child).or_default();
                    *sum = sum.saturating_add(count);
                }
            }
        }
        total > limit
    }
}
