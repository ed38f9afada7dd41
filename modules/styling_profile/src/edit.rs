//! An edit from end to end: what it is of, its plan, and the writing.

use steparm_assembly_profile::internals::Usage;
use steparm_assembly_profile::shape;
use steparm_general_surface_appearance::Rgb;
use steparm_runtime::prelude::*;

use crate::assemblies::TreePlanner;
use crate::descent::State;
use crate::kinds::{Kind, Node};
use crate::looks::Medium;
use crate::paint;
use crate::plan::{Change, Plan};
use crate::planner::{Depth, Planner};
use crate::records::{
    presentation_layer_assignment, product, product_definition, product_definition_formation,
};
use crate::scope::Scope;
use crate::survey::Survey;

/// `path` is one item, product or layer, or the usages that lead to an occurrence.
pub(crate) fn apply(model: &mut Model, path: &[AnyRef], change: Change) -> Result<(), Error> {
    let amounts = match change {
        Change::Transparency(amount) => vec![("the transparency", amount)],
        Change::Colour(Rgb { red, green, blue }) => {
            vec![("red", red), ("green", green), ("blue", blue)]
        }
        Change::Hide | Change::Show => Vec::new(),
    };
    if let Some((what, amount)) = amounts
        .iter()
        .find(|(_, amount)| !(0.0..=1.0).contains(amount))
    {
        return Err(Error::new(
            ErrorKind::Violation,
            format!("{what} is {amount}, not 0 to 1"),
        ));
    }
    let plan = plan(model, path, change)?;
    model.edit_records(|records| {
        paint::carry_out(records, &plan, change)?;
        check_shown(records.model(), &plan.shown)
    })
}

fn plan(model: &Model, path: &[AnyRef], change: Change) -> Result<Plan, Error> {
    let Some(&item) = path.last() else {
        let message = "an empty path does not say which root it is; give the root's product";
        return Err(Error::new(ErrorKind::InvalidRef, message));
    };
    let refuse = |why: &str| Error::new(ErrorKind::WrongType, format!("{item} {why}"));
    let keyword = (model.keyword(item)).ok_or_else(|| {
        Error::new(
            ErrorKind::InvalidRef,
            format!("{item} is not in this model"),
        )
    })?;
    let whole = (model.instance(item))
        .ok_or_else(|| refuse("has no geometry: only a MIM-level file can be painted"))?;

    let mut planner = Planner::new(model, change);
    if path.len() > 1 || Usage::of(whole).is_some() {
        let scope = Scope::of_path(&mut planner.descent.survey, &Usage::path(model, path)?);
        TreePlanner::plan(&mut planner, &scope, Depth::Component)?;
    } else if whole.is::<product>()
        || whole.is::<product_definition_formation>()
        || whole.is::<product_definition>()
    {
        let scope = Scope::of_views(&mut planner.descent.survey, &shape::views(whole));
        TreePlanner::plan(&mut planner, &scope, Depth::Product)?;
    } else if whole.is::<presentation_layer_assignment>() {
        return match change.is_visibility() {
            true => Ok(Plan {
                others: vec![item],
                ..Plan::default()
            }),
            false => Err(refuse("is a layer, which can only be hidden or shown")),
        };
    } else if Node::of(whole)
        .is_some_and(|node| !matches!(node.kind, Kind::Placement | Kind::Bound))
    {
        planner.geometry(&[whole], Depth::Item, &State::default());
    } else {
        return Err(refuse(&format!(
            "is {keyword}, not a product, usage, solid, face, curve, point or layer"
        )));
    }
    if !planner.has_shape {
        return Err(refuse("has no shape in this file"));
    }
    if matches!(change, Change::Transparency(_)) && !planner.has_surfaces {
        return Err(refuse("has no surface to make transparent"));
    }
    Ok(planner.plan)
}

/// What is hidden only with a larger whole cannot be shown without showing other things too.
fn check_shown(model: &Model, items: &[AnyRef]) -> Result<(), Error> {
    let mut survey = Survey::default();
    for &item in items {
        let Some(node) = model.instance(item).and_then(Node::of) else {
            continue;
        };
        if !survey
            .lineage(node)
            .is_visible(Medium::of(node.kind).unwrap_or(Medium::Surface), &[])
        {
            let message = format!(
                "{item} is hidden with a whole body, layer or representation, which other items may share"
            );
            return Err(Error::new(ErrorKind::InUse, message));
        }
    }
    Ok(())
}
