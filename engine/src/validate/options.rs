//! Settings for validating a model.

use super::finding::{Finding, Report};

/// Which findings [`Model::validate_with`](crate::Model::validate_with) reports.
///
/// ```
/// # use steparm_engine::{Model, ValidateOptions};
/// let options = ValidateOptions::new().allow("set_repeat:representation.items");
/// assert!(!Model::new().validate_with(&options).has_errors());
/// ```
#[derive(Clone, Debug, Default)]
pub struct ValidateOptions {
    allowed: Vec<String>,
    pedantic: bool,
}

impl ValidateOptions {
    /// All errors, and the warnings that a person can act on.
    pub fn new() -> Self {
        Self::default()
    }

    /// Leaves out the findings of a rule, and counts them in [`Report::allowed`].
    ///
    /// The rule is named as a finding names it, in any case. `set_repeat:representation.items` narrows
    /// it to one attribute, and a name without its label, as `compatible_dimension`, means all its labels.
    #[must_use]
    pub fn allow(mut self, rule: impl Into<String>) -> Self {
        self.allowed.push(rule.into());
        self
    }

    /// Also warns where valid records lack something that only the ARM asks for.
    #[must_use]
    pub fn pedantic(mut self, pedantic: bool) -> Self {
        self.pedantic = pedantic;
        self
    }

    pub(super) fn sift(&self, report: &mut Report) {
        let Report {
            findings, allowed, ..
        } = report;
        findings.retain(|finding| {
            if finding.is_pedantic && !self.pedantic {
                return false;
            }
            let allowance = self.allowed.iter().find(|rule| covers(rule, finding));
            if let Some(rule) = allowance {
                *allowed.entry(rule.clone()).or_default() += 1;
            }
            allowance.is_none()
        });
    }
}

fn covers(allowance: &str, finding: &Finding) -> bool {
    let (rule, attribute) = match allowance.split_once(':') {
        Some((rule, attribute)) => (rule, Some(attribute)),
        None => (allowance, None),
    };
    let owner = finding.rule.split('.').next().unwrap_or_default();
    let is_on = |wanted: &str| {
        finding
            .attribute()
            .is_some_and(|it| it.eq_ignore_ascii_case(wanted))
    };
    [&*finding.rule, owner]
        .iter()
        .any(|it| it.eq_ignore_ascii_case(rule))
        && attribute.is_none_or(is_on)
}
