//! Which entities one instance may be at once (ISO 10303-11, annex B).

use crate::catalogue::{Entity, Subtypes};
use crate::validate::finding::{Check, Finding};

/// What an instance of just these entities breaks. Unless they are `all` that it is, a further one
/// may be what is missing.
pub(super) fn faults(
    entities: &[Entity],
    all: bool,
    spelled: impl Fn(&str) -> String,
) -> Vec<Finding> {
    let is = |name: &str| entities.iter().any(|entity| entity.name == name);
    let mut faults = Vec::new();
    for entity in entities {
        let name = spelled(&entity.name);
        let has_subtype = entities
            .iter()
            .any(|it| it.supertypes.contains(&entity.name));
        if all && entity.is_abstract && !has_subtype {
            faults.push(Check::Abstract.error(format!(
                "{name} is abstract: only its subtypes have instances"
            )));
        }
        for constraint in &entity.constraints {
            let mut present: Vec<_> = constraint
                .subtypes
                .names()
                .into_iter()
                .filter(|it| is(it))
                .collect();
            present.dedup();
            let message = match (&constraint.subtypes, &present[..]) {
                (Subtypes::TotalOver(_), []) if all => {
                    let names: Vec<_> = constraint
                        .subtypes
                        .names()
                        .into_iter()
                        .map(&spelled)
                        .collect();
                    format!("a {name} must be one of {}", names.join(", "))
                }
                (Subtypes::TotalOver(_), _) | (_, []) => continue,
                (subtypes, _) if admits(subtypes, &present) => continue,
                (_, [_]) if !all => continue,
                (_, [only]) => format!("a {name} cannot be {} alone", spelled(only)),
                (_, [first, second]) => {
                    format!(
                        "it is both {} and {}, which exclude each other",
                        spelled(first),
                        spelled(second)
                    )
                }
                (_, several) => {
                    let names: Vec<_> = several.iter().map(|it| spelled(it)).collect();
                    format!("a {name} cannot be all of {}", names.join(", "))
                }
            };
            let label = match constraint.name.is_empty() {
                true => format!("{name}.ONEOF"),
                false => constraint.name.clone(),
            };
            faults.push(Finding::labelled(label, message));
        }
    }
    faults
}

/// Whether the expression allows these of its subtypes, of which there is at least one, and no others.
fn admits(expression: &Subtypes, present: &[&str]) -> bool {
    let share = |operand: &Subtypes| {
        let names = operand.names();
        Vec::from_iter(present.iter().copied().filter(|it| names.contains(it)))
    };
    let mut operands = expression.operands().iter().map(|it| (it, share(it)));
    match expression {
        Subtypes::Entity(_) | Subtypes::TotalOver(_) => true,
        Subtypes::OneOf(_) => {
            operands.any(|(it, own)| own.len() == present.len() && admits(it, &own))
        }
        Subtypes::And(_) => operands.all(|(it, own)| !own.is_empty() && admits(it, &own)),
        Subtypes::AndOr(_) => operands.all(|(it, own)| own.is_empty() || admits(it, &own)),
    }
}

/// That a chain of supertypes and subtypes among the entities joins each to every other.
pub(super) fn unrelated(entities: &[Entity]) -> Option<Finding> {
    let (first, rest) = entities.split_first()?;
    let (mut apart, mut pending): (Vec<_>, _) = (rest.iter().collect(), vec![first]);
    while let Some(here) = pending.pop() {
        let touches = |it: &mut &Entity| {
            it.supertypes.contains(&here.name) || here.supertypes.contains(&it.name)
        };
        pending.extend(apart.extract_if(.., touches));
    }
    let message = format!(
        "{} and {} have no supertype or subtype in common",
        first.name,
        apart.first()?.name
    );
    Some(Check::Combination.error(message))
}
