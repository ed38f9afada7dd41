//! How an object is named to a person.

use super::Model;
use super::nesting::Nesting;
use crate::schema::Context;
use crate::{AnyRef, Registry};

impl Model {
    /// A few words that tell a person which object this is, as `Person Ada Example`.
    pub fn label(&self, reference: impl Into<AnyRef>) -> String {
        let reference = reference.into();
        let Ok(object) = self.object(reference) else {
            return self.keyword(reference).unwrap_or_default();
        };
        let declared = object
            .kind
            .entities
            .iter()
            .rev()
            .find_map(|&entity| Registry::linked().plan(entity).label);
        declared
            .and_then(|def| {
                let _nesting = Nesting::enter()?;
                (def.label)(Context::Object(self, &object))
            })
            .unwrap_or_else(|| {
                let text = object
                    .values
                    .iter()
                    .find_map(|value| value.as_str().filter(|text| !text.trim().is_empty()));
                text.map_or_else(
                    || object.kind.name.clone(),
                    |text| format!("{} {text}", object.kind.name),
                )
            })
    }
}
