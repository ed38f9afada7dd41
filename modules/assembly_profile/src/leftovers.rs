//! What is about nothing once a part or a usage is gone, but has records of its own that would keep it.

use rustc_hash::FxHashSet;
use steparm_runtime::prelude::*;

use crate::mim::*;
use crate::shape;
use crate::usage::reach;

type Going<'m> = FxHashSet<Instance<'m>>;

/// How a record that gives something to items names what it gives.
const GIVEN: [MimAttribute; 5] = [
    approval_assignment::assigned_approval,
    certification_assignment::assigned_certification,
    contract_assignment::assigned_contract,
    general_property_association::base_definition,
    security_classification_assignment::assigned_security_classification,
];

/// Whether a record says something of a product that is still there, as a material or a shape aspect does.
pub(crate) fn is_about_a_product(record: Instance<'_>) -> bool {
    record.references().into_iter().any(|it| {
        it.is::<product>()
            || it.is::<product_definition_formation>()
            || it.is::<product_definition>()
            || it.is::<product_definition_relationship>()
            || it.is::<property_definition>()
            || it.is::<shape_aspect>()
    })
}

/// The approvals and their like that only these records have. The protocols forbid an idle one.
pub(crate) fn given_only_to<'m>(records: &[Instance<'m>]) -> Vec<Instance<'m>> {
    let mut latest = reach(records.iter().copied(), |record| {
        record.users(property_definition::definition).into_iter()
    });
    let (mut going, mut found) = (Going::from_iter(latest.iter().copied()), Vec::new());
    // A classification has an approval in turn.
    while !latest.is_empty() {
        let users = Going::from_iter(latest.drain(..).flat_map(Instance::referrers));
        for link in GIVEN {
            let given = Going::from_iter(users.iter().filter_map(|user| user.target(link)));
            latest.extend(given.into_iter().filter(|&given| {
                let mut items = given.each_user(link).flat_map(Instance::references);
                let ends = [
                    approval_relationship::relating_approval,
                    approval_relationship::related_approval,
                ];
                let is_alone = ends
                    .iter()
                    .all(|&end| given.each_user(end).next().is_none());
                is_alone
                    && !going.contains(&given)
                    && items.all(|item| item == given || going.contains(&item))
            }));
        }
        going.extend(&latest);
        found.extend(&latest);
    }
    found
}

/// The application contexts that only these products and views are in, unless the file would then name
/// no protocol.
pub(crate) fn applications_of<'m>(records: &[Instance<'m>]) -> Vec<Instance<'m>> {
    let within = application_context_element::frame_of_reference;
    let elements = records.iter().flat_map(|record| record.references());
    let mut found = Going::from_iter(elements.filter_map(|element| element.target(within)));
    found.retain(|application| {
        let mut elements = application.each_user(within);
        let is_theirs = |element| records.iter().any(|it| it.references().contains(&element));
        elements.all(|element| is_theirs(element) && !element.is_shared())
    });
    let names_a_protocol_still = records.first().is_some_and(|record| {
        (record
            .model()
            .instances::<application_protocol_definition>())
        .filter_map(|protocol| protocol.target(application_protocol_definition::application))
        .any(|application| !found.contains(&application))
    });
    found.retain(|_| names_a_protocol_still);
    found.into_iter().collect()
}

/// The annotation in the spaces that only these shapes were in.
pub(crate) fn annotation_of<'m>(geometry: &[Instance<'m>]) -> Vec<Instance<'m>> {
    let (going, space_of) = (
        Going::from_iter(geometry.iter().copied()),
        representation::context_of_items,
    );
    let shapes = geometry.iter().filter(|it| it.is::<representation>());
    let mut found = Vec::new();
    for space in Going::from_iter(shapes.filter_map(|shape| shape.target(space_of))) {
        let others = || space.each_user(space_of).filter(|it| !going.contains(it));
        if others().any(|other| !shape::users(other).is_empty()) {
            continue;
        }
        // One model may hold the styles of all the parts of a file.
        let shows_another = |item: Instance<'m>| match shape::mapped(item) {
            Some(shape) => shape.target(space_of) != Some(space),
            None => (item.target(styled_item::item))
                .is_some_and(|it| !going.contains(&it) && !item.is::<annotation_occurrence>()),
        };
        found.extend(others().filter(|other| {
            other.is::<draughting_model>()
                && !(other.targets(representation::items).into_iter()).any(shows_another)
        }));
    }
    // A relationship between two callouts would keep both.
    let mut found = reach(found, |holder| {
        let is_holder = holder.is::<draughting_model>() || holder.is::<annotation_plane>();
        is_holder.then(|| holder.references()).into_iter().flatten()
    });
    found.retain(|it| it.is::<draughting_model>() || it.is::<draughting_callout>());
    found
}
