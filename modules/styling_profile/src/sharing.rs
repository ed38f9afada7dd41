//! Finds the products that hold the same geometry, so that a style of its own would show in them all.

use steparm_assembly_profile::internals::reach;
use steparm_assembly_profile::shape;
use steparm_runtime::prelude::*;

use crate::survey::{Survey, outwards};
use crate::targets::outermost;

/// The views of other products that have some of a view's own shape.
pub(crate) fn sharers<'m>(survey: &mut Survey<'m>, view: Instance<'m>) -> Vec<Instance<'m>> {
    let pieces = outermost(&mut survey.topology, &shape::representations(view));
    let shapes = pieces
        .into_iter()
        .flat_map(|piece| survey.lineage(piece.node).shapes.to_vec());
    // What holds the shape of a view is an assembly.
    let holders = reach(shapes, |below| {
        let is_loose = shape::owners(below).next().is_none();
        is_loose.then(|| outwards(below)).into_iter().flatten()
    });
    let (views, own) = (
        holders.into_iter().flat_map(shape::owners),
        shape::product(view),
    );
    views
        .filter(|&other| shape::product(other) != own)
        .collect()
}
