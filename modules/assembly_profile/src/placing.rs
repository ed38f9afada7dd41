//! Adds a usage, and writes where it lies.

use steparm_runtime::prelude::*;
use steparm_runtime::{MimEntity, Records};

use crate::making::{Values, axes, definition_of, new_frame, shape_of, text};
use crate::mim::*;
use crate::site::{End, Sites};
use crate::usage::{Usage, instance, wrong_type};
use crate::{Placement, cycles, frames, shape};

/// The name of an origin that a part got only so that it could be placed. It goes with its last use.
pub(crate) const ADDED_ORIGIN: &str = "origin of component";

/// The one view of a product or a version, or a view itself.
fn view_of(model: &Model, of: AnyRef) -> Result<Instance<'_>, Error> {
    match &shape::views(instance(model, of)?)[..] {
        [view] => Ok(*view),
        [] => Err(wrong_type(
            model,
            of,
            "a view, or a product or version that has one",
        )),
        several => {
            let views: Vec<_> = several
                .iter()
                .take(8)
                .map(|view| view.reference().to_string())
                .collect();
            let message = format!(
                "{of} has {} views; give one of them: {}",
                several.len(),
                views.join(", ")
            );
            Err(Error::new(ErrorKind::WrongType, message))
        }
    }
}

pub(crate) fn add(
    records: &mut Records<'_>,
    assembly: AnyRef,
    part: AnyRef,
    name: &str,
) -> Result<AnyRef, Error> {
    let (parent, child) = (
        view_of(records.model(), assembly)?,
        view_of(records.model(), part)?,
    );
    let values = [
        (product_definition_relationship::id, text(name)),
        (product_definition_relationship::name, text(name)),
        (product_definition_relationship::description, text("")),
        (
            product_definition_relationship::relating_product_definition,
            MimValue::Ref(parent.number()),
        ),
        (
            product_definition_relationship::related_product_definition,
            MimValue::Ref(child.number()),
        ),
    ];
    cycles::check(parent, child, None).map_err(|why| Error::new(ErrorKind::Violation, why))?;
    records.create::<next_assembly_usage_occurrence>(values)
}

pub(crate) fn rename(records: &mut Records<'_>, usage: AnyRef, name: &str) -> Result<(), Error> {
    let description = Usage::at(records.model(), usage)?
        .record
        .string(product_definition_relationship::description);
    records.set(usage, product_definition_relationship::name, text(name))?;
    // Open CASCADE, like some exporters, takes a description for the name.
    match description.is_some_and(|description| !description.trim().is_empty()) {
        true => records.set(
            usage,
            product_definition_relationship::description,
            text(name),
        ),
        false => Ok(()),
    }
}

pub(crate) fn place(
    records: &mut Records<'_>,
    usage: AnyRef,
    placement: Placement,
) -> Result<(), Error> {
    if !placement.is_rigid() {
        let message = "a placement can only turn and move: this one scales, skews or mirrors, or is not finite";
        return Err(Error::new(ErrorKind::Violation, message));
    }
    let sites = Sites::default().of(Usage::at(records.model(), usage)?);
    let sites: Vec<_> = sites.into_iter().map(Instance::reference).collect();
    if sites.is_empty() {
        classify(records, usage)?;
        return add_site(records, usage, placement);
    }
    sites
        .into_iter()
        .try_for_each(|site| move_site(records, usage, site, placement))
}

fn move_site(
    records: &mut Records<'_>,
    usage: AnyRef,
    site: AnyRef,
    placement: Placement,
) -> Result<(), Error> {
    let (own, record, mut sites) = (
        Usage::at(records.model(), usage)?,
        records.view(site)?,
        Sites::default(),
    );
    if record
        .users(context_dependent_shape_representation::representation_relation)
        .len()
        > 1
    {
        let message = format!("{usage} shares its placement {site} with another usage");
        return Err(Error::new(ErrorKind::InUse, message));
    }
    let Some(joint) = sites.joint(own, record) else {
        return replace_site(records, usage, site, placement);
    };
    let origin = sites.frame(joint.child).filter(Placement::is_rigid);
    let unreadable = || {
        Error::new(
            ErrorKind::Unmappable,
            format!("{site} does not start from an axis placement of the part"),
        )
    };
    let frame = placement * origin.ok_or_else(unreadable)?;
    let (unit, is_own) = (frames::millimetres(joint.parent.shape), joint.owns_frame());
    let is_shared = joint.shares_holder();
    let in_place = is_own && joint.parent.frame.is::<axis2_placement_3d>();
    let [shape, old, mut holder] =
        [joint.parent.shape, joint.parent.frame, joint.holder.0].map(Instance::reference);
    let attribute = joint.holder.1;

    if in_place {
        let before: Vec<_> = records
            .view(old)?
            .references()
            .into_iter()
            .map(Instance::reference)
            .collect();
        for (attribute, value) in axes(records, frame, unit)? {
            records.set(old, attribute, value)?;
        }
        records.remove_unused(before);
        return Ok(());
    }
    if is_shared {
        holder = records.copy(holder)?;
        let operator = representation_relationship_with_transformation::transformation_operator;
        records.set(site, operator, records.refer(holder)?)?;
    }
    let new = new_frame(records, "", frame, unit)?;
    records.set(holder, attribute, records.refer(new)?)?;
    records.add_member(shape, representation::items, new)?;
    if is_own {
        records.remove_member(shape, representation::items, old)?;
    }
    records.remove_unused([old]);
    Ok(())
}

/// Gives a relationship that has an operator, or no transformation, a pair of frames.
fn replace_site(
    records: &mut Records<'_>,
    usage: AnyRef,
    site: AnyRef,
    placement: Placement,
) -> Result<(), Error> {
    let record = records.view(site)?;
    let operator = representation_relationship_with_transformation::transformation_operator;
    let (old, is_reversed) = (
        record.target(operator),
        Sites::default().is_reversed(Usage::at(records.model(), usage)?, record),
    );
    let end = |end| record.target(end).map(Instance::reference);
    let (Some(mut child), Some(mut parent)) = (
        end(representation_relationship::rep_1),
        end(representation_relationship::rep_2),
    ) else {
        return Err(Error::new(
            ErrorKind::Unmappable,
            format!("{site}, which places {usage}, is damaged"),
        ));
    };
    if is_reversed {
        (child, parent) = (parent, child);
    }
    let old = old.map(Instance::reference);
    let links = record.users(context_dependent_shape_representation::representation_relation);
    let links: Vec<_> = links.into_iter().map(Instance::reference).collect();

    let transformation = new_transformation(records, child, parent, placement)?;
    let values = relationship_values(records, child, parent, transformation)?;
    if old.is_some() {
        values
            .into_iter()
            .try_for_each(|(attribute, value)| records.set(site, attribute, value))?;
    } else {
        let new = new_relationship(records, values)?;
        for link in links {
            records.set(
                link,
                context_dependent_shape_representation::representation_relation,
                records.refer(new)?,
            )?;
        }
    }
    records.remove_unused(old.into_iter().chain([site]));
    Ok(())
}

fn add_site(records: &mut Records<'_>, usage: AnyRef, placement: Placement) -> Result<(), Error> {
    let own = Usage::at(records.model(), usage)?;
    let [child, parent] = [own.child, own.parent].map(Instance::reference);
    let (child, parent) = (
        shape_of(records, child, parent)?,
        shape_of(records, parent, child)?,
    );
    separate_spaces(records, child, parent)?;
    let transformation = new_transformation(records, child, parent, placement)?;
    let values = relationship_values(records, child, parent, transformation)?;
    let (relationship, definition) = (
        new_relationship(records, values)?,
        definition_of(records, usage)?,
    );
    let values = [
        (
            context_dependent_shape_representation::representation_relation,
            records.refer(relationship)?,
        ),
        (
            context_dependent_shape_representation::represented_product_relation,
            records.refer(definition)?,
        ),
    ];
    records
        .create::<context_dependent_shape_representation>(values)
        .map(drop)
}

/// A transformation is between two spaces, but some exporters write one for the whole file. The
/// assembly then gets a copy of it.
fn separate_spaces(records: &mut Records<'_>, child: AnyRef, parent: AnyRef) -> Result<(), Error> {
    let space_of =
        |shape: Instance<'_>| Some(shape.target(representation::context_of_items)?.reference());
    let (own, shape) = (space_of(records.view(child)?), records.view(parent)?);
    let Some(shared) = space_of(shape).filter(|_| space_of(shape) == own) else {
        return Ok(());
    };
    let shapes = shape::attached(shape).into_iter().chain([shape]);
    let shapes: Vec<_> = shapes
        .filter(|&shape| space_of(shape) == own)
        .map(Instance::reference)
        .collect();
    let copy = records.copy(shared)?;
    (shapes.into_iter()).try_for_each(|shape| {
        records.set(
            shape,
            representation::context_of_items,
            records.refer(copy)?,
        )
    })
}

/// AP203 demands a security classification of every usage. One that has none gets its assembly's.
fn classify(records: &mut Records<'_>, usage: AnyRef) -> Result<(), Error> {
    let items = cc_design_security_classification::items;
    let own = Usage::at(records.model(), usage)?;
    let version = own.parent.target(product_definition::formation);
    let inherited = version.and_then(|version| version.users(items).first().copied());
    match inherited.filter(|_| own.record.users(items).is_empty()) {
        Some(assignment) => records.add_member(assignment.reference(), items, usage),
        None => Ok(()),
    }
}

fn relationship_values(
    records: &Records<'_>,
    child: AnyRef,
    parent: AnyRef,
    transformation: AnyRef,
) -> Result<Values, Error> {
    Ok([
        (representation_relationship::rep_1, records.refer(child)?),
        (representation_relationship::rep_2, records.refer(parent)?),
        (
            representation_relationship_with_transformation::transformation_operator,
            records.refer(transformation)?,
        ),
    ])
}

fn new_relationship(records: &mut Records<'_>, values: Values) -> Result<AnyRef, Error> {
    let entities = [
        representation_relationship_with_transformation::NAME,
        shape_representation_relationship::NAME,
    ];
    records.create_complex(
        &entities,
        values
            .into_iter()
            .chain([(representation_relationship::description, text(""))]),
    )
}

/// Lays a frame of the part's shape onto a new one in the assembly's.
fn new_transformation(
    records: &mut Records<'_>,
    child: AnyRef,
    parent: AnyRef,
    placement: Placement,
) -> Result<AnyRef, Error> {
    let (shape, mut sites) = (records.view(child)?, Sites::default());
    // Any other frame may be the place of one of its own components, and move with that.
    let is_origin = |&frame: &_| {
        Instance::is::<axis2_placement_3d>(frame)
            && sites.frame(End { shape, frame }) == Some(Placement::IDENTITY)
    };
    let origin = match shape
        .targets(representation::items)
        .into_iter()
        .find(is_origin)
    {
        Some(origin) => origin.reference(),
        None => {
            let origin = new_frame(records, ADDED_ORIGIN, Placement::IDENTITY, 1.0)?;
            records.add_member(child, representation::items, origin)?;
            origin
        }
    };
    let target = new_frame(
        records,
        "",
        placement,
        frames::millimetres(records.view(parent)?),
    )?;
    records.add_member(parent, representation::items, target)?;
    let values = [
        (item_defined_transformation::description, text("")),
        (
            item_defined_transformation::transform_item_1,
            records.refer(origin)?,
        ),
        (
            item_defined_transformation::transform_item_2,
            records.refer(target)?,
        ),
    ];
    records.create::<item_defined_transformation>(values)
}
