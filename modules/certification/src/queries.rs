//! Common jobs with certifications.

use crate::{Certification, CertificationAssignment, CertificationItem};
use steparm_runtime::prelude::*;

/// Finds and gives certifications.
pub trait Certifications {
    /// The certifications of an item and of what it [includes](Model::scope), each once.
    ///
    /// An assignment that cannot be read is left out; [`Model::validate`] reports it.
    fn certifications(&self, item: impl Into<AnyRef>) -> Vec<Ref<Certification>>;

    /// Gives a certification to an item.
    ///
    /// # Errors
    /// If no linked module lets the item be certified.
    fn certify(
        &mut self,
        item: impl Into<AnyRef>,
        certification: Ref<Certification>,
        role: &str,
    ) -> Result<Ref<CertificationAssignment>, Error>;
}

impl Certifications for Model {
    fn certifications(&self, item: impl Into<AnyRef>) -> Vec<Ref<Certification>> {
        let mut found: Vec<_> = self
            .referrers_in_scope::<CertificationAssignment>(item)
            .into_iter()
            .filter_map(|assignment| Some(self.get(assignment).ok()?.assigned_certification))
            .collect();
        found.sort();
        found.dedup();
        found
    }

    fn certify(
        &mut self,
        item: impl Into<AnyRef>,
        certification: Ref<Certification>,
        role: &str,
    ) -> Result<Ref<CertificationAssignment>, Error> {
        self.insert(CertificationAssignment {
            assigned_certification: certification,
            items: vec![CertificationItem::Other(item.into())],
            role: role.into(),
        })
    }
}
