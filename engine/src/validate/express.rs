//! The findings of rules in EXPRESS.

use rustc_hash::FxHashSet;

use super::finding::{Check, Finding, Report, Severity};
use super::structure::{Judge, Standard};
use super::{ValidateOptions, object};
use crate::Model;
use crate::rules::{self, Schema};
use crate::schema::Level;

impl Model {
    /// As [`Model::validate_with`], but by a schema of your own in the place of the protocol that
    /// the file declares: its structure, and every WHERE, UNIQUE, INVERSE and global rule.
    ///
    /// A rule that comes out as UNKNOWN is kept. One that cannot be evaluated is listed in
    /// [`Report::unevaluated`].
    pub fn validate_against(&self, schema: &Schema, options: &ValidateOptions) -> Report {
        let standard = Standard::Given(&schema.checker);
        let mut report = self.validate_by(standard);
        let (breaches, unevaluated) = schema.check(self);
        report.unevaluated.extend(unevaluated);

        let slot_of = |finding: &Finding| finding.reference.map(|it| it.slot);
        let malformed: FxHashSet<_> = report
            .findings
            .iter()
            .filter(|it| it.is_malformed())
            .map(slot_of)
            .collect();
        // A module's rule in Rust may be the same rule.
        let key = |finding: &Finding| (slot_of(finding), finding.rule.to_ascii_lowercase());
        let said: FxHashSet<_> = report
            .findings
            .iter()
            .filter(|it| it.is_labelled && it.severity == Severity::Error)
            .map(key)
            .collect();
        let judge = Judge::new(self, standard);
        let findings = breaches
            .into_iter()
            .filter(|it| !malformed.contains(&it.slot))
            .map(|breach| {
                let at = breach.slot.zip(breach.attribute.as_ref()).and_then(
                    |(slot, (entity, name))| {
                        let mut parameters = judge.parameters(self.store.exchange.shape_of(slot));
                        Some(
                            parameters
                                .find(|it| it.0.eq_ignore_ascii_case(entity) && it.1 == name)?
                                .2,
                        )
                    },
                );
                Finding {
                    reference: breach.slot.map(|slot| self.reader().handle(slot, &[])),
                    attribute: breach
                        .attribute
                        .map(|(entity, name)| format!("{entity}.{name}")),
                    at,
                    ..Finding::labelled(breach.label, breach.message)
                }
            });
        report
            .findings
            .extend(findings.filter(|it| said.is_empty() || !said.contains(&key(it))));

        let mismatch = self.other_schema(schema);
        report.findings.extend(mismatch.clone());
        self.finish(&mut report, options);
        if let Some(at) = report
            .findings
            .iter()
            .rposition(|it| Some(it) == mismatch.as_ref())
        {
            report.findings[..=at].rotate_right(1);
        }
        report
    }

    fn other_schema(&self, schema: &Schema) -> Option<Finding> {
        let declared: Vec<_> = (self.header().schemas.iter())
            .map(|it| it.split('{').next().unwrap_or(it).trim())
            .collect();
        let names = match &declared[..] {
            _ if declared
                .iter()
                .any(|it| it.eq_ignore_ascii_case(schema.name())) =>
            {
                return None;
            }
            [] => "no schema".to_owned(),
            _ => super::shared::shortened(declared.join(" and ")),
        };
        Some(Check::Schema.warning(format!(
            "the file declares {names}, but is checked against {}",
            schema.name()
        )))
    }
}

/// Runs the rules of a level that the linked modules give in EXPRESS alone.
pub(super) fn check_linked(model: &Model, level: Level, report: &mut Report) {
    let faults = rules::faults(model, level, &mut report.unevaluated);
    report.findings.extend(faults.into_iter().map(|fault| {
        let at = fault
            .reference
            .zip(fault.def.and_then(|def| def.on))
            .and_then(|(reference, on)| {
                let field = model
                    .kind_of(reference)
                    .ok()?
                    .fields
                    .iter()
                    .find(|it| it.def.name == on)?;
                object::place(model, reference, field)
            });
        let is_advice = fault.def.is_some_and(|def| def.warning);
        Finding {
            severity: if is_advice {
                Severity::Warning
            } else {
                Severity::Error
            },
            reference: fault.reference,
            at,
            ..Finding::labelled(fault.label, fault.message)
        }
    }));
}
