//! What goes with a usage, and what with a part.

use rustc_hash::{FxHashMap, FxHashSet};
use steparm_runtime::Records;
use steparm_runtime::prelude::*;

use crate::leftovers::is_about_a_product;
use crate::making::keep_from_emptying;
use crate::mim::*;
use crate::placing::ADDED_ORIGIN;
use crate::site::{End, Sites, is_only_for};
use crate::usage::{Usage, instance, reach, wrong_type};
use crate::{Placement, external, leftovers, shape};

/// What a usage takes along that does not hang from it.
#[derive(Default)]
struct Belongings<'m> {
    records: Vec<Instance<'m>>,
    /// The frames that only place it.
    frames: Vec<End<'m>>,
    /// The other usages and the views that its higher usages name.
    neighbours: Vec<Instance<'m>>,
}

impl<'m> Belongings<'m> {
    fn add(&mut self, usage: Usage<'m>, sites: &mut Sites<'m>) {
        for site in sites.of(usage) {
            if site
                .users(context_dependent_shape_representation::representation_relation)
                .len()
                > 1
            {
                continue;
            }
            self.records.push(site);
            let Some(joint) = sites.joint(usage, site) else {
                continue;
            };
            // The first item, if it is the origin, was there before any component.
            let End { shape, frame } = joint.parent;
            let is_origin = sites.frame(joint.parent) == Some(Placement::IDENTITY)
                && shape.references().first() == Some(&frame);
            self.frames
                .extend((joint.owns_frame() && !is_origin).then_some(joint.parent));
            let frame = joint.child.frame;
            let is_added = frame.string(representation_item::name).as_deref() == Some(ADDED_ORIGIN);
            self.frames
                .extend((is_added && is_only_for(frame, joint.holder.0)).then_some(joint.child));
        }

        // Open CASCADE keeps the style of a chain of higher usages on the first, which serves no other.
        let next_to = |record: Instance<'m>| {
            let later = [
                specified_higher_usage_occurrence::upper_usage,
                specified_higher_usage_occurrence::next_usage,
            ];
            let upper = record
                .target(specified_higher_usage_occurrence::upper_usage)
                .filter(|upper| {
                    upper.is::<specified_higher_usage_occurrence>()
                        && shape::definitions(record).is_empty()
                        && upper
                            .users(specified_higher_usage_occurrence::upper_usage)
                            .len()
                            == 1
                });
            later
                .into_iter()
                .flat_map(move |attribute| record.users(attribute))
                .chain(upper)
        };
        for record in reach([usage.record], next_to) {
            self.records.push(record);
            self.neighbours.extend(record.references());
            let own = shape::representations(record).into_iter();
            self.records
                .extend(own.filter(|&shape| shape::defined_by(shape).all(|owner| owner == record)));
        }
    }

    fn add_what_only_they_are_given(&mut self) {
        self.records.extend(leftovers::given_only_to(&self.records));
    }

    /// The records to remove, and those to keep.
    fn into_handles(self) -> (Vec<AnyRef>, Vec<AnyRef>) {
        let doomed: FxHashSet<_> = self.records.iter().copied().collect();
        let kept = self.neighbours.into_iter().filter(|record| {
            !doomed.contains(record)
                && (record.is::<product_definition>() || Usage::of(*record).is_some())
        });
        (
            self.records.into_iter().map(Instance::reference).collect(),
            kept.map(Instance::reference).collect(),
        )
    }
}

/// For [`Model::remove`].
pub(crate) fn belongings(record: Instance<'_>) -> Vec<Instance<'_>> {
    let mut all = Belongings::default();
    if let Some(usage) = Usage::of(record) {
        all.add(usage, &mut Sites::default());
        all.add_what_only_they_are_given();
    }
    let going: FxHashSet<_> = (all.frames.iter().map(|end| end.frame))
        .chain(all.records.iter().copied())
        .collect();
    // A representation cannot be empty.
    let has_more = |end: &&End<'_>| {
        end.shape
            .targets(representation::items)
            .iter()
            .any(|item| !going.contains(item))
    };
    all.records
        .extend(all.frames.iter().filter(has_more).map(|end| end.frame));
    all.records
}

pub(crate) fn remove_usage(records: &mut Records<'_>, usage: AnyRef) -> Result<(), Error> {
    let mut all = Belongings::default();
    all.add(Usage::at(records.model(), usage)?, &mut Sites::default());
    all.add_what_only_they_are_given();
    let frames: Vec<_> = (all.frames.iter())
        .map(|end| (end.shape.reference(), end.frame.reference()))
        .collect();
    let items = all
        .records
        .iter()
        .filter(|record| record.is::<mapped_item>());
    let holders = items.flat_map(|item| item.users(representation::items));
    let holders: Vec<_> = holders
        .filter(|&holder| shape::owners(holder).next().is_some())
        .map(Instance::reference)
        .collect();
    let (doomed, kept) = all.into_handles();

    for holder in holders {
        keep_from_emptying(records, holder, &doomed)?;
    }
    records.remove_with_dependents_sparing(doomed, kept, is_about_a_product)?;
    for (shape, frame) in frames {
        let is_listed = records.view(frame).is_ok_and(|frame| !frame.is_shared());
        if is_listed && records.remove_member(shape, representation::items, frame)? == 0 {
            records.add_member(shape, representation::items, frame)?;
        }
        records.remove_unused([frame]);
    }
    Ok(())
}

pub(crate) fn remove_part(model: &mut Model, part: AnyRef) -> Result<(), Error> {
    let (all, annotation) = belongings_of_part(model, part)?;
    let (doomed, kept) = all.into_handles();
    let remove = |model: &mut Model, doomed| {
        model.edit_records(|records| {
            records.remove_with_dependents_sparing(doomed, kept.iter().copied(), is_about_a_product)
        })
    };
    remove(model, doomed)?;
    let records = annotation.iter().filter_map(|&it| model.instance(it));
    if records
        .flat_map(Instance::referrers)
        .any(is_about_a_product)
    {
        return Ok(());
    }
    // Annotation also stays where it is anchored, or where a record of a later edition has it.
    for record in annotation {
        let _ = remove(model, vec![record]);
    }
    Ok(())
}

/// What goes with a part, and its annotation, which goes if it can.
fn belongings_of_part(model: &Model, part: AnyRef) -> Result<(Belongings<'_>, Vec<AnyRef>), Error> {
    let whole = instance(model, part)?;
    let whole = match whole.is::<product>() {
        true => whole,
        false => sole_product(whole)
            .ok_or_else(|| wrong_type(model, part, "a product, or the only view of one"))?,
    };
    let views = shape::views(whole);
    let is_own: FxHashSet<_> = views.iter().copied().collect();
    let mut users: Vec<_> = (views.iter())
        .flat_map(|view| view.users(product_definition_relationship::related_product_definition))
        .collect();
    users.retain(|&link| {
        let user = link.target(product_definition_relationship::relating_product_definition);
        (Usage::of(link).is_some() || link.is::<make_from_usage_option>())
            && user.is_some_and(|user| !is_own.contains(&user))
    });
    if let [first, others @ ..] = &users[..] {
        let more = match others.len() {
            0 => String::new(),
            more => format!(" and {more} more"),
        };
        let message = format!(
            "{part} is still used by {}{more}; remove its usages first",
            first.reference()
        );
        return Err(Error::new(ErrorKind::InUse, message));
    }

    let (mut all, mut sites) = (Belongings::default(), Sites::default());
    let mut own = whole.users(product_definition_formation::of_product);
    own.extend(views.iter().chain([&whole]));
    all.records.extend(leftovers::applications_of(&own));
    all.records.extend(own);
    for &view in &views {
        Usage::within(view).for_each(|usage| all.add(usage, &mut sites));
        all.records.extend(materials(view));
        all.records.extend(own_files(view));
        // What it is only related to is not its own.
        let links = [
            product_definition_relationship::relating_product_definition,
            product_definition_relationship::related_product_definition,
        ];
        let links = links.into_iter().flat_map(|end| view.users(end));
        all.neighbours.extend(links.flat_map(Instance::references));
    }
    all.add_what_only_they_are_given();
    let origins = all.frames.iter().filter(|end| {
        !shape::users(end.shape)
            .iter()
            .any(|view| is_own.contains(view))
    });
    let origins: Vec<_> = origins.map(|end| end.frame).collect();
    let geometry = geometry(&views, &is_own);
    let annotation = leftovers::annotation_of(&geometry).into_iter();
    all.records.extend(origins.into_iter().chain(geometry));
    Ok((all, annotation.map(Instance::reference).collect()))
}

fn sole_product(of: Instance<'_>) -> Option<Instance<'_>> {
    let views = shape::views(of);
    shape::product(*views.first()?).filter(|&product| shape::views(product) == views)
}

/// The products, with their views, that stand only for the material of a view.
fn materials(view: Instance<'_>) -> Vec<Instance<'_>> {
    let stock = (view
        .users(product_definition_relationship::relating_product_definition)
        .into_iter())
    .filter(|link| link.is::<make_from_usage_option>())
    .filter_map(|link| link.target(product_definition_relationship::related_product_definition));
    let is_only_that = |&stock: &Instance<'_>| {
        stock
            .users(product_definition_relationship::related_product_definition)
            .len()
            == 1
            && stock
                .users(product_definition_relationship::relating_product_definition)
                .is_empty()
            && shape::representations(stock).is_empty()
    };
    let pairs = stock
        .filter(is_only_that)
        .filter_map(|stock| Some([sole_product(stock)?, stock]));
    pairs.flatten().collect()
}

/// The document files that say only where this view is.
fn own_files(view: Instance<'_>) -> impl Iterator<Item = Instance<'_>> {
    let files = external::place(view)
        .map(|_| external::files(view))
        .unwrap_or_default();
    files.into_iter().map(|(file, _)| file).filter(move |file| {
        let references = file
            .users(document_reference::assigned_document)
            .into_iter();
        (references.flat_map(|reference| reference.targets(applied_document_reference::items)))
            .all(|item| item == view)
    })
}

/// The representations of some views, and all in them, less what the shapes of others have too.
///
/// Styles, layers and annotation refer to geometry, and would otherwise keep it in the file.
fn geometry<'m>(views: &[Instance<'m>], is_own: &FxHashSet<Instance<'m>>) -> Vec<Instance<'m>> {
    let is_anothers = |shape| {
        let mut users = shape::users(shape)
            .into_iter()
            .chain(shape::borrowers(shape));
        users.any(|view| !is_own.contains(&view))
    };
    let inside = |record: Instance<'m>| {
        let mut parts = record.references();
        parts.retain(|&part| {
            part.is::<representation_item>()
                || part.is::<representation_map>()
                || (part.is::<representation>() && !is_anothers(part))
        });
        parts.into_iter()
    };
    let shapes: Vec<_> = (views.iter().copied().flat_map(shape::whole))
        .filter(|&shape| !is_anothers(shape))
        .collect();
    let related = shapes.iter().flat_map(|shape| {
        let ends = [
            representation_relationship::rep_1,
            representation_relationship::rep_2,
        ];
        (ends.into_iter().flat_map(|end| shape.users(end))).flat_map(Instance::references)
    });
    let construction =
        related.filter(|other| other.is_named("constructive_geometry_representation"));
    let all = reach(shapes.iter().copied().chain(construction), inside);
    let (is_inside, is_shape): (FxHashSet<_>, FxHashSet<_>) =
        (all.iter().copied().collect(), shapes.into_iter().collect());

    let mut verdicts = FxHashMap::default();
    let mut needs = |user: Instance<'m>| {
        *verdicts
            .entry(user)
            .or_insert_with(|| match user.is::<representation>() {
                true => {
                    is_anothers(user)
                        || (!is_presentation(user) && !shape::mapped_by(user).is_empty())
                }
                false => {
                    (user.is::<representation_item>()
                        && !user.is::<styled_item>()
                        && !user.is_named("tessellated_solid"))
                        || user.is::<representation_map>()
                        || user.is::<item_defined_transformation>()
                }
            })
    };
    let is_needed = |record: &Instance<'m>| {
        let is_shared = !is_shape.contains(record) && record.is_shared();
        is_shared
            && record
                .referrers()
                .into_iter()
                .any(|user| !is_inside.contains(&user) && needs(user))
    };
    let needed: Vec<_> = all.iter().copied().filter(is_needed).collect();
    let needed: FxHashSet<_> = reach(needed, inside).into_iter().collect();
    all.into_iter()
        .filter(|record| is_shape.contains(record) || !needed.contains(record))
        .collect()
}

fn is_presentation(representation: Instance<'_>) -> bool {
    !representation.is::<shape_representation>() || representation.is_named("draughting_model")
}
