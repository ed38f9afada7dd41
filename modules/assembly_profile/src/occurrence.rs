//! The places in a tree, worked out one by one.

use std::fmt;
use std::sync::Arc;

use steparm_runtime::{AnyRef, Model};

use crate::{Component, Node, Placement, Tree};

/// One place in the whole tree: the usages from a root down to a part.
///
/// It prints as its path, such as `#414/#575`. That of a root is empty.
#[derive(Clone)]
pub struct Occurrence<'t> {
    tree: &'t Tree<'t>,
    step: Arc<Step>,
}

/// Occurrences share the steps above them, so that a deep one costs no more than another. A step borrows
/// nothing: with its `Drop`, that would keep the model from being edited until the occurrence's scope ends.
struct Step {
    above: Option<Arc<Step>>,
    /// The node above, and the position of the usage among its components.
    edge: Option<(usize, usize)>,
    node: usize,
    depth: usize,
    placement: Option<Placement>,
}

/// Frees a long path with a loop.
impl Drop for Step {
    fn drop(&mut self) {
        let mut above = self.above.take();
        while let Some(mut step) = above.and_then(Arc::into_inner) {
            above = step.above.take();
        }
    }
}

impl Tree<'_> {
    /// The occurrence of each root, in file order.
    pub fn roots(&self) -> impl DoubleEndedIterator<Item = Occurrence<'_>> + ExactSizeIterator {
        self.roots.iter().map(|&node| Occurrence {
            tree: self,
            step: Arc::new(Step {
                above: None,
                edge: None,
                node,
                depth: 0,
                placement: Some(Placement::IDENTITY),
            }),
        })
    }

    /// Every occurrence, depth first and lazily. There can be far more than the file has records.
    pub fn occurrences(&self) -> impl Iterator<Item = Occurrence<'_>> {
        self.occurrences_to(usize::MAX)
    }

    /// Those that are at most `depth` usages below a root.
    pub fn occurrences_to(&self, depth: usize) -> impl Iterator<Item = Occurrence<'_>> {
        let (mut roots, mut open) = (self.roots(), Vec::new());
        std::iter::from_fn(move || {
            let next: Occurrence<'_> = loop {
                match open.last_mut().map(Iterator::next) {
                    Some(Some(child)) => break child,
                    Some(None) => drop(open.pop()),
                    None => break roots.next()?,
                }
            };
            open.extend((next.depth() < depth).then(|| next.children()));
            Some(next)
        })
    }
}

impl<'t> Occurrence<'t> {
    /// The part or assembly that is here.
    pub fn node(&self) -> &'t Node {
        &self.tree.nodes[self.step.node]
    }

    /// The model that the node's handles are of.
    pub fn model(&self) -> &'t Model {
        self.tree.model_of(self.node())
    }

    /// The last usage of its path; `None` for a root.
    pub fn component(&self) -> Option<&'t Component> {
        self.component_at(&self.step)
    }

    fn component_at(&self, step: &Step) -> Option<&'t Component> {
        step.edge
            .map(|(node, position)| &self.tree.edges[node][position].0)
    }

    /// The name of that usage. A root has its product's name, or its id.
    pub fn name(&self) -> &'t str {
        match (self.component(), self.node()) {
            (Some(component), _) => &component.name,
            (None, node) if node.name.trim().is_empty() => &node.id,
            (None, node) => &node.name,
        }
    }

    /// The usages from the root down. Below a followed file they are that file's.
    pub fn path(&self) -> Vec<AnyRef> {
        let usages = self.steps().filter_map(|step| self.component_at(step));
        let mut path: Vec<_> = usages.map(|component| component.usage).collect();
        path.reverse();
        path
    }

    /// The length of its path.
    pub fn depth(&self) -> usize {
        self.step.depth
    }

    /// From the part's space to the root's; `None` if a usage on the path has no placement.
    pub fn placement(&self) -> Option<Placement> {
        self.step.placement
    }

    /// The occurrence that it is a component of.
    pub fn parent(&self) -> Option<Self> {
        let step = self.step.above.clone()?;
        Some(Occurrence { step, ..*self })
    }

    /// The occurrences of its components, in file order.
    pub fn children(&self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + use<'t> {
        let (tree, above) = (self.tree, self.step.clone());
        (tree.edges[above.node].iter().enumerate()).map(move |(position, (component, node))| {
            Occurrence {
                tree,
                step: Arc::new(Step {
                    above: Some(above.clone()),
                    edge: Some((above.node, position)),
                    node: *node,
                    depth: above.depth + 1,
                    placement: (above.placement.zip(component.placement))
                        .and_then(|(outer, inner)| (outer * inner).finite()),
                }),
            }
        })
    }

    fn steps(&self) -> impl Iterator<Item = &Step> {
        std::iter::successors(Some(&*self.step), |step| step.above.as_deref())
    }
}

/// The same place in the same tree.
impl PartialEq for Occurrence<'_> {
    fn eq(&self, other: &Self) -> bool {
        let place = |step: &Step| (step.node, step.depth, step.edge);
        std::ptr::eq(self.tree, other.tree)
            && std::iter::zip(self.steps(), other.steps())
                .take_while(|(own, other)| !std::ptr::eq(*own, *other))
                .all(|(own, other)| place(own) == place(other))
    }
}

impl fmt::Display for Occurrence<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let steps: Vec<_> = self.path().iter().map(AnyRef::to_string).collect();
        f.pad(&steps.join("/"))
    }
}

impl fmt::Debug for Occurrence<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at `{self}`", self.node().view)
    }
}
