//! What an object includes: a question about a whole is also one about its parts.

use crate::{AnyRef, Entity, Model, Ref};

/// Gives the parts of an object; none if it is not of the entity that has them.
#[doc(hidden)]
pub struct Inclusion(pub fn(&Model, AnyRef) -> Vec<AnyRef>);

inventory::collect!(Inclusion);

impl Inclusion {
    /// Every `Part` that refers to a `Whole` belongs to it.
    pub const fn of<Whole: Entity, Part: Entity>() -> Self {
        Inclusion(|model, whole| match model.is::<Whole>(whole) {
            true => model
                .referrers::<Part>(whole)
                .into_iter()
                .map(AnyRef::from)
                .collect(),
            false => Vec::new(),
        })
    }
}

/// Declares that an object includes those of another entity that refer to it, as in
/// `includes!(Book => Chapter)`. See [`Model::scope`].
#[macro_export]
macro_rules! includes {
    ($whole:ty => $part:ty) => {
        $crate::__expansion::submit! { $crate::__expansion::Inclusion::of::<$whole, $part>() }
    };
}

impl Model {
    /// An object, then what it includes, nearest first. Modules say what that is, with [`includes!`](crate::includes).
    pub fn scope(&self, object: impl Into<AnyRef>) -> Vec<AnyRef> {
        let mut scope = vec![object.into()];
        let mut seen = rustc_hash::FxHashSet::from_iter([scope[0]]);
        let mut next = 0;
        while let Some(&whole) = scope.get(next) {
            let inclusions = inventory::iter::<Inclusion>.into_iter();
            let mut parts: Vec<_> = inclusions.flat_map(|parts| parts.0(self, whole)).collect();
            parts.sort_unstable();
            scope.extend(parts.into_iter().filter(|&part| seen.insert(part)));
            next += 1;
        }
        scope
    }

    /// The [`referrers`](Self::referrers) of all in an object's [`scope`](Self::scope), each once.
    pub fn referrers_in_scope<T: Entity>(&self, object: impl Into<AnyRef>) -> Vec<Ref<T>> {
        let mut seen = rustc_hash::FxHashSet::default();
        let referrers = self
            .scope(object)
            .into_iter()
            .flat_map(|part| self.referrers::<T>(part));
        referrers
            .filter(|&referrer| seen.insert(referrer))
            .collect()
    }
}
