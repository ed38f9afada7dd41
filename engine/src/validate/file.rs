//! Validates a whole model, in runs of instances that can go to different cores.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::cycles::Graph;
#[cfg(feature = "express")]
use super::express::check_linked;
use super::finding::{Check, Finding, Report, Severity};
use super::structure::{Judge, Standard};
use super::{ValidateOptions, file_rules, implied, object, record, unique};
use crate::mapping::{Helpers, Reader};
use crate::part21::{Record, Slot};
use crate::registry::Kind;
use crate::schema::{Level, RuleDef};
use crate::store::Key;
use crate::{AnyRef, Model, Object, Registry};

/// Instances in a run. A file with no more than these is checked on the calling thread.
const RUN: u32 = 16_384;

impl Model {
    /// Checks the structure of every record against the protocol that the file declares, or else
    /// against the linked modules, and checks the rules and the objects of those modules.
    ///
    /// It is [`Model::validate_with`], [pedantic](ValidateOptions::pedantic).
    pub fn validate(&self) -> Report {
        self.validate_with(&ValidateOptions::new().pedantic(true))
    }

    /// As [`Model::validate`], with the findings that the options ask for.
    pub fn validate_with(&self, options: &ValidateOptions) -> Report {
        let mut report =
            self.validate_by(Standard::declared_by(&self.header().schemas, self.level()));
        self.finish(&mut report, options);
        report
    }

    /// The findings about records and objects, in no order and with no lines yet.
    pub(crate) fn validate_by(&self, standard: Standard<'_>) -> Report {
        let (store, registry) = (&self.store, Registry::linked());
        let validator = Validator {
            model: self,
            judge: Judge::new(self, standard),
            runs_mim_rules: !matches!(standard, Standard::Given(_)),
            runs_express: false,
            is_implied: registry
                .arm
                .ids()
                .map(|entity| {
                    self.level() == Level::Mim && implied::by_record(registry.kind(entity))
                })
                .collect(),
        };
        let (mut report, mut graph) = (Report::default(), Graph::default());
        for mut run in validator.all_runs() {
            report.findings.append(&mut run.findings);
            report.objects += run.objects;
            graph.append(run.graph);
        }
        for (slot, closer) in graph.cycles() {
            let message = format!(
                "it refers to itself, by way of #{}",
                store.exchange.number(closer)
            );
            report.findings.push(Finding {
                reference: Some(self.reader().handle(slot, &[])),
                ..Check::Cycle.warning(message)
            });
        }
        report
            .findings
            .extend(unique::all_duplicates(self, validator.runs_mim_rules));
        report.findings.extend(file_rules::faults(self));
        self.drop_echoes(&mut report.findings);
        // That no linked module adds a member to a select says nothing of a file of another schema.
        if !self
            .header()
            .schemas
            .iter()
            .any(|it| it.starts_with("STEPARM_"))
        {
            for finding in &mut report.findings {
                finding.is_pedantic |= finding.severity == Severity::Warning
                    && finding.rule == Check::SelectMember.name();
            }
        }
        for (shape, _) in store.layouts() {
            let count = store.exchange.count_of(shape);
            match store.exchange.slots_of(shape).next() {
                Some(_) if validator.judge.checks_in_full(shape) => report.checked += count,
                Some(first) => *report.unchecked.entry(store.keyword(first)).or_default() += count,
                None => {}
            }
        }
        check_linked(self, Level::Arm, &mut report);
        if validator.runs_mim_rules && self.level() == Level::Mim {
            check_linked(self, Level::Mim, &mut report);
        }
        report
    }

    /// Gives the findings their lines and their order, adds the faults of syntax, and applies the options.
    pub(crate) fn finish(&self, report: &mut Report, options: &ValidateOptions) {
        report.findings.extend(self.syntax_findings());
        options.sift(report);
        self.locate(&mut report.findings);
        crate::sort::by_key(&mut report.findings, |finding| {
            (
                finding.line.unwrap_or(usize::MAX),
                finding.reference.map(|reference| reference.slot),
            )
        });
    }

    /// Drops a warning about an object where an error in one of its helpers says the same.
    fn drop_echoes(&self, findings: &mut Vec<Finding>) {
        let errors = findings
            .iter()
            .filter(|it| it.severity == Severity::Error && !it.is_labelled);
        let faulty: FxHashSet<_> = errors.filter_map(|it| Some(it.reference?.slot)).collect();
        let is_echo = |finding: &Finding| {
            let object = finding
                .reference
                .and_then(|it| Some((it.slot, self.kind_of(it).ok()?)));
            object.is_some_and(|(slot, kind)| {
                let mut fields = kind.fields.iter();
                let field = fields.find(|it| {
                    finding.attribute().and_then(|name| name.rsplit('.').next())
                        == Some(it.def.name)
                });
                field.is_some_and(|field| {
                    Helpers::of_field(self.reader(), slot, field)
                        .slots()
                        .any(|it| faulty.contains(&it))
                })
            })
        };
        findings.retain(|it| faulty.is_empty() || !it.is_pedantic || !is_echo(it));
    }

    /// The record that a finding is about, or the line of a fault of syntax, and the bytes to underline.
    pub fn quote(&self, finding: &Finding) -> Option<(String, Range<usize>)> {
        if let Some(location) = finding.location {
            return Some(self.store.exchange.quote_line(location));
        }
        let slot = self.slot_of(finding.reference?).ok()?;
        Some(
            self.store
                .exchange
                .quote(slot, finding.at.map(|at| (at.part, at.index))),
        )
    }

    fn locate(&self, findings: &mut [Finding]) {
        for finding in findings {
            let location = || self.store.exchange.location(finding.reference?.slot);
            finding.line = finding
                .line
                .or_else(|| location().map(|location| location.line));
        }
    }

    fn syntax_findings(&self) -> impl Iterator<Item = Finding> {
        self.notices().iter().map(|notice| Finding {
            severity: if notice.is_error() {
                Severity::Error
            } else {
                Severity::Warning
            },
            line: notice.location.map(|location| location.line),
            location: notice.location,
            reference: notice
                .number
                .and_then(|number| self.store.exchange.slot(number))
                .map(|slot| self.reader().handle(slot, &[])),
            ..Check::Syntax.error(notice.message.clone())
        })
    }
}

/// The errors that validation finds in one record, and in the objects on it.
pub(crate) fn errors_of(model: &Model, standard: Standard<'_>, slot: Slot) -> Vec<Finding> {
    let validator = Validator {
        model,
        judge: Judge::new(model, standard).by_any_protocol_too(),
        runs_mim_rules: true,
        runs_express: true,
        is_implied: Vec::new(),
    };
    let mut run = Run::default();
    if let Ok(record) = model.store.exchange.record(slot) {
        validator.instance(slot, &record, &mut run);
    }
    // With no protocol, that a select of the linked modules lacks a member is only a warning.
    run.findings.retain(|it| {
        it.severity == Severity::Error || it.rule == Check::SelectMember.name() && !it.is_pedantic
    });
    run.findings
}

/// Lists the rules of a level that this build cannot run.
#[cfg(not(feature = "express"))]
fn check_linked(_: &Model, level: Level, report: &mut Report) {
    use crate::schema::Registration;
    let reason = "it is given in EXPRESS alone, which needs the feature `express`";
    let labels = Registry::linked()
        .registrations()
        .iter()
        .flat_map(|it| match it {
            Registration::Rule(rule) if rule.check.is_none() && rule.level() == level => {
                vec![rule.full_label()]
            }
            Registration::Express(def) if def.level == level => {
                let words: Vec<_> = def.text.split_whitespace().collect();
                let is_heading = |words: &&[&str]| {
                    words[0].eq_ignore_ascii_case("RULE")
                        && words[2]
                            .split('(')
                            .next()
                            .is_some_and(|it| it.eq_ignore_ascii_case("FOR"))
                };
                words
                    .windows(3)
                    .filter(is_heading)
                    .map(|words| words[1].to_owned())
                    .collect()
            }
            _ => Vec::new(),
        });
    report
        .unevaluated
        .extend(labels.map(|label| (label, reason.to_owned())));
}

struct Validator<'m> {
    model: &'m Model,
    judge: Judge<'m>,
    /// A schema that the user brings has these rules itself.
    runs_mim_rules: bool,
    /// For a whole file, the rules in EXPRESS alone are run together afterwards.
    runs_express: bool,
    /// For each ARM entity, whether checking its record checks it too.
    is_implied: Vec<bool>,
}

#[derive(Default)]
struct Run {
    findings: Vec<Finding>,
    objects: usize,
    graph: Graph,
}

impl Validator<'_> {
    fn runs(&self, rule: &RuleDef) -> bool {
        self.runs_express || rule.check.is_some()
    }

    fn all_runs(&self) -> Vec<Run> {
        let count = self.model.store.exchange.slot_count();
        let starts: Vec<u32> = (0..count).step_by(RUN as usize).collect();
        let reported: FxHashSet<u64> = self
            .model
            .notices()
            .iter()
            .filter(|notice| notice.is_error())
            .filter_map(|notice| notice.number)
            .collect();
        let run = |&start: &u32| {
            let mut run = Run::default();
            for slot in (start..count.min(start.saturating_add(RUN))).map(Slot) {
                match self
                    .model
                    .store
                    .exchange
                    .is_live(slot)
                    .then(|| self.model.store.exchange.record(slot))
                {
                    Some(Ok(record)) => self.instance(slot, &record, &mut run),
                    Some(Err(damage))
                        if !damage
                            .number
                            .is_some_and(|number| reported.contains(&number)) =>
                    {
                        run.findings.push(Finding {
                            reference: Some(self.model.reader().handle(slot, &[])),
                            line: Some(damage.location.line),
                            location: Some(damage.location),
                            ..Check::Syntax.error(damage.message)
                        })
                    }
                    _ => {}
                }
                run.graph.end_instance();
            }
            run
        };
        crate::threads::map(starts.iter(), run)
    }

    fn instance(&self, slot: Slot, record: &Record, run: &mut Run) {
        let store = &self.model.store;
        let first = run.findings.len();
        for (part, values) in record.parts.iter().enumerate() {
            for (index, value) in values.iter().enumerate() {
                Key::each(
                    value,
                    false,
                    &mut |Key(number)| match store.exchange.slot(number) {
                        Some(target) => run.graph.push_target(target),
                        None if store.exchange.is_external(number) => {}
                        None => run.findings.push(Finding {
                            at: Some(crate::store::Position { part, index }),
                            ..Check::DanglingReference.error(format!(
                                "it refers to #{number}, which the file does not have"
                            ))
                        }),
                    },
                );
            }
        }
        self.judge
            .record(store.exchange.shape_of(slot), record, &mut run.findings);
        let is_malformed = run.findings[first..].iter().any(Finding::is_malformed);
        if self.runs_mim_rules && !is_malformed {
            record::rule_faults(self.model, slot, |rule| self.runs(rule), &mut run.findings);
        }
        run.findings.extend(record::long_string(self.model, slot));
        let reader = Reader::focused(self.model, slot, record);
        for finding in &mut run.findings[first..] {
            finding.reference = Some(reader.handle(slot, &[]));
        }
        for (reference, kind) in reader.objects(slot) {
            run.objects += 1;
            if matches!(kind.leaves[..], [only] if self.is_implied.get(usize::from(only.0)) == Some(&true))
            {
                continue;
            }
            let mut faults = self.object(reader, reference, kind);
            // What is wrong with the record is not said again of the object.
            let said = &run.findings[first..];
            faults.retain(|fault| {
                let repeats = |earlier: &Finding| match fault.is_labelled {
                    true => earlier.rule == fault.rule && earlier.at == fault.at,
                    false => !earlier.is_labelled && earlier.at.is_some() && earlier.at == fault.at,
                };
                !is_malformed && !said.iter().any(repeats)
            });
            run.findings.extend(faults.into_iter().map(|fault| Finding {
                reference: Some(reference),
                ..fault
            }));
        }
    }

    fn holds_unknown(&self, value: &crate::Value) -> bool {
        let mut found = false;
        value.for_each_reference(&mut |target| {
            found |= self.model.store.layout(target.slot).is_unknown_to_the_arm()
        });
        found
    }

    fn object(&self, reader: Reader<'_>, reference: AnyRef, kind: &'static Kind) -> Vec<Finding> {
        let model = self.model;
        let is_mim = model.level() == Level::Mim;
        let mut faults = Vec::new();
        if is_mim && kind.leaves.len() > 1 {
            faults = object::subtype_faults(&Registry::linked().arm, &kind.entities, false);
        }
        let mut values = Vec::with_capacity(kind.fields.len());
        for field in &kind.fields {
            let reading = reader.field(reference.slot, field);
            let first = faults.len();
            if reading.surplus {
                faults.push(Check::Surplus.warning(format!(
                    "{}.{} has several values in the file; the first is read",
                    kind.name, field.def.name
                )));
            }
            let is_missing_string = reading.value.is_null()
                && matches!(field.def.ty.underlying(), crate::schema::TypeRef::String);
            let value = reading.lenient(field);
            object::field_faults(
                model,
                kind,
                field,
                if is_missing_string {
                    &crate::Value::Null
                } else {
                    &value
                },
                &mut faults,
            );
            // There is no telling what an entity that nobody knows is a subtype of.
            if faults.len() > first && self.holds_unknown(&value) {
                let others = faults.split_off(first).into_iter();
                faults.extend(others.filter(|fault| fault.rule != Check::AttributeType.name()));
            }
            for fault in &mut faults[first..] {
                fault.at = object::place(model, reference, field);
                // Valid MIM data need not have the structure that the ARM asks for.
                if is_mim && !fault.is_labelled {
                    fault.severity = Severity::Warning;
                    fault.is_pedantic = true;
                }
            }
            values.push(value);
        }
        let object = Object {
            reference: Some(reference),
            kind,
            values,
        };
        object::rule_faults(
            model,
            &object,
            |rule| self.runs(rule) && !(is_mim && rule.holds_in_mim),
            &mut faults,
        );
        object::inverse_faults(model, &object, &mut faults);
        faults
    }
}
