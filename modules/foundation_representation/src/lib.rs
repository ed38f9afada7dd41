//! Foundation representation, ISO/TS 10303-1006: sets of items that describe something, and the
//! contexts that give the items their meaning.
//!
//! A context must have a representation in it, so the two are inserted in one transaction.
//!
//! ```
//! # mod steparm { pub use steparm_foundation_representation as foundation_representation; pub use steparm_runtime::*; }
//! use steparm::foundation_representation::{Representation, RepresentationContext, StringRepresentationItem};
//! use steparm::{Error, Model};
//!
//! let mut model = Model::new();
//! let finish = model.transaction(|model| {
//!     let context = model.insert(RepresentationContext { id: "notes".into(), kind: "text".into() })?;
//!     let item = model.insert(StringRepresentationItem { name: None, string_value: "anodised".into() })?;
//!     model.insert(Representation {
//!         id: None,
//!         name: Some("finish".into()),
//!         description: None,
//!         context_of_items: context,
//!         items: vec![item.upcast()],
//!     })
//! })?;
//! assert_eq!(model.get(finish)?.items.len(), 1);
//! # Ok::<(), Error>(())
//! ```

use steparm_runtime::prelude::*;

pub mod mim;

#[doc(no_inline)]
pub use steparm_value_with_unit::{LengthMeasure, UncertaintyWithUnit, Unit};

module! { name = "foundation_representation", part = 1006, edition = 3, imports(steparm_value_with_unit) }

/// The setting in which items relate to one another.
#[arm_entity(inverse(representations_in_context: set(1..) of Representation for context_of_items))]
#[mapping(representation_context)]
#[derive(Clone, Debug, PartialEq)]
pub struct RepresentationContext {
    /// What identifies it.
    #[mapping(representation_context.context_identifier)]
    pub id: String,
    /// What sort of context it is.
    #[mapping(representation_context.context_type)]
    pub kind: String,
}

/// A context that says in what units, and how exactly, its numbers are meant.
#[arm_entity(subtype_of(RepresentationContext))]
#[mapping(
    (global_unit_assigned_context) (global_uncertainty_assigned_context)
    ([global_unit_assigned_context] [global_uncertainty_assigned_context]),
    departs = "The first alternative, a plain representation_context, cannot be told from the supertype and is dropped. One with neither units nor accuracies is refused, unless it is of a subtype."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct NumericalRepresentationContext {
    /// What identifies it.
    pub id: String,
    /// What sort of context it is.
    pub kind: String,
    /// The unit of each kind of quantity.
    #[set(1..)]
    #[mapping(representation_context => global_unit_assigned_context global_unit_assigned_context.units[i] -> unit)]
    pub units: Option<Vec<Ref<Unit>>>,
    /// How exact the numbers are.
    #[set(1..)]
    #[mapping(
        representation_context => global_uncertainty_assigned_context
        global_uncertainty_assigned_context.uncertainty[i] -> uncertainty_measure_with_unit,
        departs = "The constraint that each is also a length_measure_with_unit is dropped: real files do not keep it."
    )]
    pub accuracies: Option<Vec<Ref<UncertaintyWithUnit>>>,
}

/// Items that together describe something, in one context.
#[arm_entity]
#[mapping(representation)]
#[derive(Clone, Debug, PartialEq)]
pub struct Representation {
    /// What identifies it.
    #[mapping(
        representation = id_attribute_select
        id_attribute_select <- id_attribute.identified_item
        id_attribute.attribute_value
    )]
    pub id: Option<String>,
    /// What it is called.
    #[mapping(representation.name)]
    pub name: Option<String>,
    /// More about it.
    #[mapping(
        representation = description_attribute_select
        description_attribute_select <- description_attribute.described_item
        description_attribute.attribute_value
    )]
    pub description: Option<String>,
    /// The context that its items are in.
    #[mapping(representation.context_of_items -> representation_context)]
    pub context_of_items: Ref<RepresentationContext>,
    /// What it consists of.
    #[set(1..)]
    #[mapping(representation.items[i] -> representation_item, departs = "Erratum: the printed path lacks [i].")]
    pub items: Vec<Ref<RepresentationItem>>,
}

/// Only a subtype may do without a name.
#[where_rule(Representation, WR1, on = name, holds_in_mim,
    express = "EXISTS(name) OR (TYPEOF(SELF\\Representation) <> TYPEOF(SELF))")]
fn plain_representation_is_named(this: Subject<'_, Representation>) -> Verdict {
    ensure!(
        this.name.is_some() || !this.is_exactly::<Representation>(),
        "a plain Representation needs a name"
    )
}

/// An element of a representation.
#[arm_entity(abstract)]
#[mapping(representation_item)]
#[derive(Clone, Debug, PartialEq)]
pub struct RepresentationItem {
    /// What it is called.
    #[mapping(representation_item.name)]
    pub name: Option<String>,
}

/// An item that is a piece of text.
#[arm_entity(subtype_of(RepresentationItem))]
#[mapping(descriptive_representation_item <= representation_item)]
#[derive(Clone, Debug, PartialEq)]
pub struct StringRepresentationItem {
    /// What it is called.
    pub name: Option<String>,
    /// The text.
    #[mapping(descriptive_representation_item.description)]
    pub string_value: String,
}

/// A link between two representations.
#[arm_entity]
#[mapping(representation_relationship)]
#[derive(Clone, Debug, PartialEq)]
pub struct RepresentationRelationship {
    /// What the link means.
    #[mapping(representation_relationship.name)]
    pub relation_type: Option<String>,
    /// More about it.
    #[mapping(representation_relationship.description)]
    pub description: Option<String>,
    /// The first of the two.
    #[mapping(representation_relationship.rep_1 -> representation)]
    pub rep_1: Ref<Representation>,
    /// The second of the two.
    #[mapping(representation_relationship.rep_2 -> representation)]
    pub rep_2: Ref<Representation>,
}

/// Only a subtype may do without a relation type.
#[where_rule(RepresentationRelationship, WR1, on = relation_type, holds_in_mim,
    express = "EXISTS(relation_type) OR (TYPEOF(SELF\\Representation_relationship) <> TYPEOF(SELF))")]
fn plain_relationship_has_a_type(this: Subject<'_, RepresentationRelationship>) -> Verdict {
    let is_plain = this.is_exactly::<RepresentationRelationship>();
    ensure!(
        this.relation_type.is_some() || !is_plain,
        "a plain Representation_relationship needs a relation_type"
    )
}

/// Only a subtype may do without a description.
#[where_rule(RepresentationRelationship, WR2, on = description, holds_in_mim,
    express = "EXISTS(description) OR (TYPEOF(SELF\\Representation_relationship) <> TYPEOF(SELF))")]
fn plain_relationship_is_described(this: Subject<'_, RepresentationRelationship>) -> Verdict {
    let is_plain = this.is_exactly::<RepresentationRelationship>();
    ensure!(
        this.description.is_some() || !is_plain,
        "a plain Representation_relationship needs a description"
    )
}
