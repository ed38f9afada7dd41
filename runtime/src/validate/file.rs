//! Validates a whole model, in runs of instances that can go to different cores.

use std::ops::Range;

use super::cycles::Graph;
use super::finding::{Check, Finding, Report, Severity};
use super::instance::ShapeCheck;
use super::{implied, object, protocol, unique};
use crate::catalogue::Protocol;
use crate::mapping::Reader;
use crate::part21::{Record, Slot};
use crate::registry::Kind;
use crate::schema::Level;
use crate::store::Key;
use crate::{AnyRef, Model, Object, Registry};

/// Instances in a run. A file with no more than these is checked on the calling thread.
const RUN: u32 = 16_384;

impl Model {
    /// Checks the file against all that the linked modules declare, in the MIM and in the ARM.
    pub fn validate(&self) -> Report {
        let store = &self.store;
        let (shapes, registry) = (store.exchange.shapes(), Registry::linked());
        let validator = Validator {
            model: self,
            shapes: store
                .layouts()
                .zip(shapes)
                .map(|((_, layout), shape)| ShapeCheck::new(store, shape, layout))
                .collect(),
            protocol: self.sole_protocol(),
            is_implied: registry
                .arm
                .ids()
                .map(|entity| {
                    self.level() == Level::Mim && implied::by_record(registry.kind(entity))
                })
                .collect(),
        };
        let (mut report, mut graph) = (Report::default(), Graph::default());
        for mut run in validator.runs() {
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
        report.findings.extend(unique::all_duplicates(self));
        for (shape, layout) in store.layouts() {
            let (count, Some(first)) = (
                store.exchange.count_of(shape),
                store.exchange.slots_of(shape).next(),
            ) else {
                continue;
            };
            if !layout.is_declared {
                *report.unchecked.entry(store.keyword(first)).or_default() += count;
                continue;
            }
            report.checked += count;
            if let Some(message) = validator
                .protocol
                .and_then(|protocol| protocol::missing_entity(store, protocol, first))
            {
                report.findings.extend(
                    store
                        .exchange
                        .slots_of(shape)
                        .map(|slot| self.schema_warning(slot, message.clone())),
                );
            }
        }
        self.locate(&mut report.findings);
        report.findings.extend(self.syntax_findings());
        report.findings.sort_by_key(|finding| {
            (
                finding.line.unwrap_or(usize::MAX),
                finding.reference.map(|reference| reference.slot),
            )
        });
        report
    }

    /// A warning for each instance written since the file was opened that its schema does not admit.
    pub fn schema_warnings(&self) -> Vec<Finding> {
        let Some(protocol) = self.sole_protocol() else {
            return Vec::new();
        };
        let edited = self
            .edited
            .iter()
            .copied()
            .filter(|&slot| self.store.exchange.is_live(slot));
        let mut warnings: Vec<_> = edited
            .filter_map(|slot| {
                Some(self.schema_warning(slot, protocol::refusal(&self.store, protocol, slot)?))
            })
            .collect();
        self.locate(&mut warnings);
        warnings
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

    /// A file that declares several schemas may take its entities from any of them.
    fn sole_protocol(&self) -> Option<Protocol> {
        match &self.header().schemas[..] {
            [only] if self.level() == Level::Mim => Protocol::of_schema(only),
            _ => None,
        }
    }

    fn schema_warning(&self, slot: Slot, message: String) -> Finding {
        Finding {
            reference: Some(self.reader().handle(slot, &[])),
            ..Check::Schema.warning(message)
        }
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

struct Validator<'m> {
    model: &'m Model,
    shapes: Vec<ShapeCheck>,
    protocol: Option<Protocol>,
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
    fn runs(&self) -> Vec<Run> {
        let count = self.model.store.exchange.slot_count();
        let starts: Vec<u32> = (0..count).step_by(RUN as usize).collect();
        let reported: rustc_hash::FxHashSet<u64> = self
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
        if !store.layout(slot).entities.is_empty() {
            self.shapes[store.exchange.shape_of(slot).0 as usize].run(
                self.model,
                slot,
                record,
                &mut run.findings,
            );
            let refused = self
                .protocol
                .and_then(|protocol| protocol::refused_item(store, protocol, slot));
            run.findings
                .extend(refused.map(|message| Check::Schema.warning(message)));
        }
        let reader = Reader::focused(self.model, slot, record);
        for finding in &mut run.findings[first..] {
            finding.reference = Some(reader.handle(slot, &[]));
        }
        for (reference, kind) in reader.objects(slot) {
            run.objects += 1;
            if matches!(kind.leaves[..], [only] if self.is_implied[usize::from(only.0)]) {
                continue;
            }
            let mut faults = self.object(reader, reference, kind);
            // What is wrong with the record is not said again of the object.
            let said = &run.findings[first..];
            let is_malformed = said
                .iter()
                .any(|earlier| earlier.rule == Check::AttributeCount.name());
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
            found |= self.model.store.layout(target.slot).is_opaque
        });
        found
    }

    fn object(&self, reader: Reader<'_>, reference: AnyRef, kind: &'static Kind) -> Vec<Finding> {
        let model = self.model;
        let is_mim = model.level() == Level::Mim;
        let mut faults = Vec::new();
        if is_mim && kind.leaves.len() > 1 {
            faults = super::subtype_faults(&Registry::linked().arm, &kind.entities, false);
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
            |rule| !(is_mim && rule.holds_in_mim),
            &mut faults,
        );
        object::inverse_faults(model, &object, &mut faults);
        faults
    }
}
