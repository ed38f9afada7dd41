//! Geometric model relationship, ISO/TS 10303-1403: links between shapes.

use std::collections::BTreeSet;

use steparm_runtime::prelude::*;

pub mod mim;

#[doc(no_inline)]
pub use steparm_elemental_geometric_shape::{
    GeometricModel, Representation, RepresentationRelationship,
};

module! {
    name = "geometric_model_relationship", part = 1403, since = "0.2",
    imports(steparm_elemental_geometric_shape)
}

/// A link between two shapes.
#[arm_entity(subtype_of(RepresentationRelationship))]
#[mapping(shape_representation_relationship)]
#[derive(Clone, Debug, PartialEq)]
pub struct GeometricModelRelationship {
    /// What the link means.
    pub relation_type: Option<String>,
    /// More about it.
    pub description: Option<String>,
    /// The first of the two.
    #[mapping(
        shape_representation_relationship <= representation_relationship
        representation_relationship.rep_1 -> representation {representation => shape_representation}
    )]
    pub rep_1: Ref<GeometricModel>,
    /// The second of the two.
    #[mapping(
        shape_representation_relationship <= representation_relationship
        representation_relationship.rep_2 -> representation {representation => shape_representation}
    )]
    pub rep_2: Ref<GeometricModel>,
}

/// The two shapes differ.
#[where_rule(GeometricModelRelationship, WR1, on = rep_2, express = "rep_1 :<>: rep_2")]
fn shapes_differ(this: Subject<'_, GeometricModelRelationship>) -> Verdict {
    ensure!(
        this.rep_1 != this.rep_2,
        "it relates {} to itself",
        this.rep_1
    )
}

/// A link that makes one representation a part of the definition of another.
#[arm_entity(subtype_of(RepresentationRelationship))]
#[mapping(definitional_representation_relationship <= representation_relationship)]
#[derive(Clone, Debug, PartialEq)]
pub struct DefinitionalRepresentationRelationship {
    /// What the link means.
    pub relation_type: Option<String>,
    /// More about it.
    pub description: Option<String>,
    /// The part.
    pub rep_1: Ref<Representation>,
    /// The whole.
    pub rep_2: Ref<Representation>,
}

/// No representation is a part of its own definition.
#[where_rule(DefinitionalRepresentationRelationship, WR1, on = rep_1)]
fn is_not_circular(this: Subject<'_, DefinitionalRepresentationRelationship>) -> Verdict {
    let model = this.model();
    let (mut seen, mut open) = (BTreeSet::from([this.rep_1]), vec![this.rep_1]);
    while let Some(whole) = open.pop() {
        let links = model.referrers::<DefinitionalRepresentationRelationship>(whole);
        let others = links.into_iter().filter(|&it| Some(it) != this.reference());
        let links = others.filter_map(|link| model.get(link).ok());
        let parts = links.filter(|link| link.rep_2 == whole).map(|it| it.rep_1);
        open.extend(parts.filter(|&part| seen.insert(part)));
    }
    ensure!(
        !seen.contains(&this.rep_2),
        "{} is a part of its own definition",
        this.rep_2
    )
}
