//! Common jobs with the views of a version.

use crate::{ProductViewDefinition, ViewDefinitionContext};
use steparm_product_version::ProductVersion;
use steparm_runtime::{Sealed, prelude::*};

/// Finds and adds the views of a version.
pub trait Views: Sealed {
    /// The views of a version, in the order of the file.
    fn views(&self, version: Ref<ProductVersion>) -> Vec<Ref<ProductViewDefinition>>;

    /// Adds a view, with its context unless another plain view has an equal one.
    ///
    /// # Errors
    /// If views of this version must be of a subtype, as those of documents and software must.
    fn add_view(
        &mut self,
        version: Ref<ProductVersion>,
        id: &str,
        context: ViewDefinitionContext,
    ) -> Result<Ref<ProductViewDefinition>, Error>;
}

impl Views for Model {
    fn views(&self, version: Ref<ProductVersion>) -> Vec<Ref<ProductViewDefinition>> {
        self.referrers(version)
    }

    fn add_view(
        &mut self,
        version: Ref<ProductVersion>,
        id: &str,
        context: ViewDefinitionContext,
    ) -> Result<Ref<ProductViewDefinition>, Error> {
        // The context of a subtype may be what makes it one, as for a document definition.
        let existing = self
            .refs::<ProductViewDefinition>()
            .filter(|&view| self.type_name(view) == Some("Product_view_definition"))
            .filter_map(|view| Some(self.get(view).ok()?.initial_context))
            .find(|&other| self.get(other).is_ok_and(|other| other == context));
        self.transaction(|model| {
            let initial_context = existing.map_or_else(|| model.insert(context), Ok)?;
            model.insert(ProductViewDefinition {
                id: Some(id.into()),
                name: None,
                additional_characterization: None,
                initial_context,
                additional_contexts: Vec::new(),
                defined_version: version,
            })
        })
    }
}
