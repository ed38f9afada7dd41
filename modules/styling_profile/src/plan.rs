//! Works out which styled elements an edit changes and which it adds, before anything is written.

use steparm_runtime::ErrorKind;
use steparm_runtime::prelude::*;

use crate::appearance::Lineage;
use crate::styles::{Medium, Styles};
use crate::topology::{self, Kind, Node};
use crate::{Rgb, mim};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Change {
    Colour(Rgb),
    Transparency(f64),
    Invisible(bool),
}

pub(crate) struct Plan {
    /// What the change is for, where it is one of colour or transparency.
    pub medium: Medium,
    /// Styled elements, each with an assignment that changes.
    pub restyle: Vec<(AnyRef, Option<AnyRef>)>,
    pub add: Vec<Addition>,
}

/// A styled element for an item that has none of its own.
pub(crate) struct Addition {
    pub item: AnyRef,
    pub medium: Medium,
    /// The styled element and the assignment that it had its look from.
    pub inherited: Option<(AnyRef, AnyRef)>,
    /// The coordinate space that the item is in.
    pub space: Option<AnyRef>,
}

pub(crate) fn plan(model: &Model, item: AnyRef, change: Change) -> Result<Plan, Error> {
    let refuse = |why: &str| Error::new(ErrorKind::WrongType, format!("{item} {why}"));
    let keyword = model.keyword(item).ok_or_else(|| {
        Error::new(
            ErrorKind::InvalidRef,
            format!("{item} is not in this model"),
        )
    })?;
    let whole = model
        .instance(item)
        .ok_or_else(|| refuse("has no geometry: only a MIM-level file can be painted"))?;
    let kind = Node::of(whole).map(|node| node.kind);
    let is_product = whole.is::<mim::product>();
    if !is_product && kind.is_none_or(|kind| matches!(kind, Kind::Placement | Kind::Bound)) {
        return Err(refuse(&format!(
            "is {keyword}, not a product, solid, face or curve"
        )));
    }
    let mut targets = outermost(whole);
    let has_surfaces = targets.iter().any(|(_, medium)| *medium == Medium::Surface);
    let medium = if has_surfaces {
        Medium::Surface
    } else {
        Medium::Curve
    };
    let is_visibility = matches!(change, Change::Invisible(_));
    targets.retain(|(_, own)| is_visibility || *own == medium);
    if targets.is_empty() {
        return Err(refuse(
            "has no shape of its own; if it is an assembly, paint its parts",
        ));
    }
    if matches!(change, Change::Transparency(_)) && !has_surfaces {
        return Err(refuse("has no surface to make transparent"));
    }

    let mut plan = Plan {
        medium,
        restyle: Vec::new(),
        add: Vec::new(),
    };
    for &(target, medium) in &targets {
        plan.add.extend(addition(target, medium, change));
    }
    // A face shares its edges with its neighbours, so they stay when it is hidden.
    let edges = (is_visibility && kind != Some(Kind::Face)) || !has_surfaces;
    let reaches_inside = is_product || !matches!(change, Change::Colour(_));
    let reached: Vec<_> = match reaches_inside {
        true => topology::contents(whole, edges)
            .into_iter()
            .map(|node| node.instance)
            .collect(),
        false => targets.into_iter().map(|(target, _)| target).collect(),
    };
    let mut styles = Styles::default();
    // A kernel takes a representation that holds only this for the same shape, and may prefer its style.
    let mut twins = topology::holders(whole);
    twins.retain(|&holder| {
        holder.is::<mim::representation>()
            && !styles.on(holder).is_empty()
            && outermost(holder).iter().all(|(piece, _)| *piece == whole)
    });
    for style in reached
        .into_iter()
        .chain(twins)
        .flat_map(|instance| styles.on(instance))
    {
        if (is_product || style.context.is_empty())
            && (is_visibility || style.look.on(medium).is_some())
        {
            plan.restyle.push((
                style.element.reference(),
                style.assignment.map(|assignment| assignment.reference()),
            ));
        }
    }
    Ok(plan)
}

/// The largest pieces of a whole that can be styled. A representation or a shell is not geometry, and cannot.
pub(crate) fn outermost(whole: Instance<'_>) -> Vec<(Instance<'_>, Medium)> {
    let can_be_styled = |node: &Node<'_>| {
        node.kind != Kind::Placement && node.instance.is::<mim::geometric_representation_item>()
    };
    let mut covered = std::collections::HashSet::new();
    let mut found = Vec::new();
    for node in topology::contents(whole, false)
        .into_iter()
        .filter(can_be_styled)
    {
        if covered.contains(&node.instance) {
            continue;
        }
        let inside = topology::contents(node.instance, false);
        let has = |kind| inside.iter().any(|part| part.kind == kind);
        let medium = if has(Kind::Solid) || has(Kind::Face) {
            Some(Medium::Surface)
        } else {
            has(Kind::Curve).then_some(Medium::Curve)
        };
        found.extend(medium.map(|medium| (node.instance, medium)));
        covered.extend(inside.iter().map(|part| part.instance));
    }
    found
}

fn addition(item: Instance<'_>, medium: Medium, change: Change) -> Option<Addition> {
    let lineage = Lineage::of_item(item);
    let winner = lineage.winner(medium);
    let has_own = winner.is_some_and(|winner| winner.distance == 0);
    let is_needless = match change {
        Change::Invisible(false) => winner.is_none_or(lineage.visibility()),
        Change::Transparency(0.0) => winner.is_none(),
        _ => false,
    };
    let space = || {
        let above = topology::ancestors(item, topology::holders).into_iter();
        above
            .filter_map(|above| above.instance.target(mim::representation::context_of_items))
            .map(|space| space.reference())
            .next()
    };
    (!has_own && !is_needless).then(|| Addition {
        item: item.reference(),
        medium,
        inherited: winner.and_then(|winner| {
            Some((
                winner.style.element.reference(),
                winner.style.assignment?.reference(),
            ))
        }),
        space: space(),
    })
}
