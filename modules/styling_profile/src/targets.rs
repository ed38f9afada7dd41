//! The pieces of a shape that new styles go on.

use rustc_hash::FxHashSet;
use steparm_runtime::prelude::*;

use crate::kinds::{Kind, Node};
use crate::looks::Medium;
use crate::plan::Change;
use crate::records::geometric_representation_item;
use crate::topology::Topology;

#[derive(Clone, Copy)]
pub(crate) struct Target<'m> {
    pub node: Node<'m>,
    pub medium: Medium,
}

/// The largest pieces that can be styled, once for each medium in them. A representation or a shell is
/// not geometry, and cannot.
pub(crate) fn outermost<'m>(
    topology: &mut Topology<'m>,
    roots: &[Instance<'m>],
) -> Vec<Target<'m>> {
    let can_be_styled = |node: &Node<'_>| {
        node.kind != Kind::Placement && node.instance.is::<geometric_representation_item>()
    };
    let mut pieces = topology.descend(roots.iter().copied(), |topology, node| match can_be_styled(
        &node,
    ) {
        true => Vec::new(),
        false => topology.own_parts(node, false),
    });
    pieces.retain(can_be_styled);

    // A solid is in no other piece, so a shape of solids alone needs no look inside.
    let has_only_solids = pieces.iter().all(|piece| piece.kind == Kind::Solid);
    let (mut targets, mut covered) = (Vec::new(), FxHashSet::default());
    for &node in &pieces {
        let inside = if has_only_solids {
            vec![node]
        } else {
            topology.contents([node.instance])
        };
        let has = |&medium: &Medium| {
            inside
                .iter()
                .any(|part| Medium::of(part.kind) == Some(medium))
        };
        targets.extend(
            Medium::ALL
                .into_iter()
                .filter(has)
                .map(|medium| Target { node, medium }),
        );
        covered.extend(inside[1..].iter().map(|part| part.instance));
    }
    targets.retain(|target| !covered.contains(&target.node.instance));
    targets
}

/// Keeps those that a change is for, and says whether there are surfaces. A colour is for curves and
/// points only where there are none.
pub(crate) fn choose(targets: &mut Vec<Target<'_>>, change: Change) -> bool {
    let is_surface = |target: &Target<'_>| target.medium == Medium::Surface;
    let has_surfaces = targets.iter().any(is_surface);
    match change {
        Change::Colour(_) if !has_surfaces => {}
        Change::Colour(_) | Change::Transparency(_) => targets.retain(is_surface),
        Change::Hide | Change::Show => {}
    }
    has_surfaces
}
