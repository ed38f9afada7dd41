//! Common jobs with certifications.

use crate::{Certification, CertificationAssignment, CertificationItem};
use steparm_runtime::{Sealed, prelude::*};

/// Finds and gives certifications.
pub trait Certifications: Sealed {
    /// The certifications of an item and of what it [includes](Model::scope), each once.
    ///
    /// An assignment that cannot be read is left out; [`Model::validate`] reports it.
    fn certifications(&self, item: impl Into<AnyRef>) -> Vec<Ref<Certification>>;

    /// Gives a certification to an item.
    ///
    /// To certify a part, give one of its versions: AP214 cannot certify the product itself.
    /// [`Model::schema_warnings`] lists what the file's protocol does not admit.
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
