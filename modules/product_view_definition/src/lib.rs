//! Product view definition, ISO/TS 10303-1019 (edition 2): a version as one discipline sees it at
//! one stage of its life. Shapes and most dates hang on a view.
//!
//! ```
//! # mod steparm { pub use steparm_product_view_definition as product_view_definition; pub use steparm_runtime::*; }
//! use steparm::product_view_definition::{Product, ProductVersion, ViewDefinitionContext, Views};
//! use steparm::Model;
//!
//! let mut model = Model::new();
//! let bracket = model.insert(Product::new("BR-100", "Bracket"))?;
//! let version = model.insert(ProductVersion::new(bracket, "A"))?;
//! let view = model.add_view(version, "main", ViewDefinitionContext::new("mechanical", "design"))?;
//! assert_eq!(model.views(version), [view]);
//! # Ok::<(), steparm::Error>(())
//! ```

use steparm_runtime::prelude::*;

pub mod mim;
mod queries;

pub use queries::Views;
#[doc(no_inline)]
pub use steparm_product_version::{Product, ProductVersion};

/// The methods that this module adds to a model.
pub mod prelude {
    pub use crate::Views;
}

module! {
    name = "product_view_definition", part = 1019, edition = 2,
    imports(steparm_product_version)
}

/// What is said of a version for some disciplines and stages of its life.
#[arm_entity]
#[mapping(product_definition)]
#[derive(Clone, Debug, PartialEq)]
pub struct ProductViewDefinition {
    /// Its identifier. Only a subtype may be written without one.
    #[arm(samples("main", "as built"))]
    #[mapping(product_definition.id)]
    pub id: Option<String>,
    /// What it is called.
    #[mapping(product_definition.description)]
    pub name: Option<String>,
    /// What else tells it from other views.
    #[mapping(
        product_definition = name_attribute_select
        name_attribute_select <- name_attribute.named_item
        name_attribute.attribute_value
    )]
    pub additional_characterization: Option<String>,
    /// The context that it was made for.
    #[mapping(product_definition.frame_of_reference -> product_definition_context)]
    pub initial_context: Ref<ViewDefinitionContext>,
    /// The other contexts in which it holds.
    #[set(0..)]
    #[mapping(
        product_definition <- product_definition_context_association.definition
        product_definition_context_association
        {product_definition_context_association.role -> product_definition_context_role
         product_definition_context_role.name = "additional context"}
        product_definition_context_association.frame_of_reference -> product_definition_context
    )]
    pub additional_contexts: Vec<Ref<ViewDefinitionContext>>,
    /// The version that it is a view of.
    #[mapping(product_definition.formation -> product_definition_formation)]
    pub defined_version: Ref<ProductVersion>,
}

includes!(ProductVersion => ProductViewDefinition);

/// The initial context is not an additional one too.
#[where_rule(
    ProductViewDefinition,
    WR1,
    express = "NOT (initial_context IN additional_contexts)",
    on = additional_contexts
)]
fn initial_is_not_additional(this: Subject<'_, ProductViewDefinition>) -> Verdict {
    let initial = this.initial_context;
    ensure!(
        !this.additional_contexts.contains(&initial),
        "the initial context {initial} is among the additional ones"
    )
}

/// Only a subtype may omit the id.
#[where_rule(
    ProductViewDefinition,
    WR2,
    holds_in_mim,
    express = "EXISTS(id) OR (TYPEOF(SELF\\Product_view_definition) <> TYPEOF(SELF))",
    on = id
)]
fn plain_view_has_id(this: Subject<'_, ProductViewDefinition>) -> Verdict {
    ensure!(
        this.id.is_some() || !this.is_exactly::<ProductViewDefinition>(),
        "a view that is of no subtype needs an id"
    )
}

/// A discipline and a stage of life that views are made for.
///
/// Some view must use it, so insert the two in one transaction, as [`Views::add_view`] does.
#[arm_entity]
#[mapping(
    product_definition_context,
    used_by(
        (product_definition_context <- product_definition.frame_of_reference)
        (product_definition_context <- product_definition_context_association.frame_of_reference
         product_definition_context_association.role -> product_definition_context_role
         product_definition_context_role.name = "additional context")
    ),
    departs = "The text cites a rule `valid_context_partitions` that its MIM does not declare."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct ViewDefinitionContext {
    /// The discipline, such as "mechanical design".
    #[mapping(
        product_definition_context <= application_context_element
        application_context_element.frame_of_reference -> application_context
        application_context.application
    )]
    pub application_domain: String,
    /// The stage, such as "design" or "manufacturing".
    #[mapping(product_definition_context.life_cycle_stage)]
    pub life_cycle_stage: String,
    /// More about it.
    #[mapping(
        product_definition_context <= application_context_element
        application_context_element.frame_of_reference -> application_context
        application_context = description_attribute_select
        description_attribute_select <- description_attribute.described_item
        description_attribute.attribute_value,
        departs = "The text ends at the derived `application_context.description`; a file holds this."
    )]
    pub description: Option<String>,
}

impl ViewDefinitionContext {
    /// A context with no description.
    pub fn new(application_domain: impl Into<String>, life_cycle_stage: impl Into<String>) -> Self {
        Self {
            application_domain: application_domain.into(),
            life_cycle_stage: life_cycle_stage.into(),
            description: None,
        }
    }
}

/// Some view has the context as its initial or as an additional one.
#[where_rule(
    ViewDefinitionContext,
    WR1,
    by_users,
    express = "(SIZEOF(USEDIN(SELF, \
               'PRODUCT_VIEW_DEFINITION_ARM.PRODUCT_VIEW_DEFINITION.INITIAL_CONTEXT')) > 0) \
               OR (SIZEOF(USEDIN(SELF, \
               'PRODUCT_VIEW_DEFINITION_ARM.PRODUCT_VIEW_DEFINITION.ADDITIONAL_CONTEXTS')) > 0)"
)]
fn context_is_used(this: Subject<'_, ViewDefinitionContext>) -> Verdict {
    let used = |context| {
        !this
            .model()
            .referrers::<ProductViewDefinition>(context)
            .is_empty()
    };
    ensure!(
        this.reference().is_some_and(used),
        "no view uses this context"
    )
}
