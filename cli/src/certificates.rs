//! Certificates with the days that they expire on, for `bom` and `info`.

use std::collections::BTreeSet;
use std::fmt;

use serde::Serialize;
use steparm::certification::{Certification, CertificationAssignment};
use steparm::date_time::jiff::civil::Date;
use steparm::date_time_assignment::Dates;
use steparm::product_view_definition::ProductViewDefinition;
use steparm::{Model, Ref};

use crate::json::Text;
use crate::text::plain_role;

/// What the role of a date says if it ends a certificate. No standard fixes the words.
const ENDINGS: [&str; 5] = [
    "expir",
    "valid until",
    "valid to",
    "valid through",
    "end date",
];

#[derive(Serialize)]
pub(crate) struct Certificate {
    r#ref: Text<Ref<Certification>>,
    name: String,
    kind: String,
    expires: Option<Text<Date>>,
}

impl Certificate {
    /// Those of a view, its version and its product. Another version's are not among them.
    pub(crate) fn of_view(model: &Model, view: Ref<ProductViewDefinition>) -> Vec<Self> {
        let version = model.get(view).ok().map(|view| view.defined_version);
        let product = version.and_then(|it| Some(model.get(it).ok()?.of_product));
        let items = [
            Some(view.any()),
            version.map(Ref::any),
            product.map(Ref::any),
        ];
        let assignments = (items.into_iter().flatten())
            .flat_map(|it| model.referrers::<CertificationAssignment>(it));
        let found = assignments.filter_map(|it| Some(model.get(it).ok()?.assigned_certification));
        (BTreeSet::from_iter(found).into_iter())
            .filter_map(|it| Certificate::of(model, it))
            .collect()
    }

    pub(crate) fn of(model: &Model, reference: Ref<Certification>) -> Option<Self> {
        let Certification { name, kind, .. } = model.get(reference).ok()?;
        let ends = model.dates(reference).into_iter().filter(|dated| {
            let role = plain_role(&dated.role);
            ENDINGS.iter().any(|ending| role.contains(ending))
        });
        Some(Certificate {
            r#ref: Text(reference),
            name,
            kind,
            expires: ends.map(|dated| dated.moment.date()).min().map(Text),
        })
    }
}

impl fmt::Display for Certificate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)?;
        self.expires
            .iter()
            .try_for_each(|day| write!(f, " until {}", day.0))
    }
}
