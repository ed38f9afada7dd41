//! A usage keeps the assembly and the part that other records were written for.

use steparm_assembly_structure::NextAssemblyUsage;
use steparm_runtime::prelude::*;

use crate::mim::{
    product_definition_relationship as relationship, representation, representation_relationship,
    specified_higher_usage_occurrence as higher,
};
use crate::shape;
use crate::site::{Sites, named_sites};
use crate::usage::Usage;

const ADVICE: &str = "remove the usage and add another";

/// The usage as the file has it, and the ends that it is to have.
fn edited<'m>(this: &Subject<'m, NextAssemblyUsage>) -> Option<(Usage<'m>, [Instance<'m>; 2])> {
    let model = this.model();
    let ends = [
        model.instance(this.relating_view)?,
        model.instance(this.related_view)?,
    ];
    Some((Usage::of(model.instance(this.reference()?)?)?, ends))
}

/// What places a usage joins the shapes of its two ends. A CAD program goes by those shapes.
#[global_rule(usage_ends, WR1, for = NextAssemblyUsage, holds_in_mim)]
fn placements_join_its_ends(this: Subject<'_, NextAssemblyUsage>) -> Verdict {
    let Some((usage, ends)) = edited(&this) else {
        return Ok(());
    };
    // Any other site is found by the usage's present ends, at the cost of looking at all its siblings.
    let sites = match ends == [usage.parent, usage.child] {
        true => named_sites(usage),
        false => Sites::default().of(usage),
    };
    sites.into_iter().try_for_each(|site| {
        let joined = [
            site.target(representation_relationship::rep_1),
            site.target(representation_relationship::rep_2),
            shape::mapped(site),
        ];
        let shapes = (joined.into_iter().flatten()).chain(site.users(representation::items));
        let views = Vec::from_iter(shapes.flat_map(shape::users));
        ensure!(
            ends.iter().all(|end| views.contains(end)),
            "its placement {} is for another assembly or part; {ADVICE}",
            site.reference()
        )
    })
}

/// The higher usages that lead through a usage meet it at its ends.
#[global_rule(usage_ends, WR2, for = NextAssemblyUsage, holds_in_mim)]
fn higher_usages_meet_its_ends(this: Subject<'_, NextAssemblyUsage>) -> Verdict {
    let Some((usage, ends)) = edited(&this) else {
        return Ok(());
    };
    let (top, bottom) = (
        relationship::relating_product_definition,
        relationship::related_product_definition,
    );
    let end_of = |way: Instance<'_>, step, end| Some(way.target(step)?.target(end)?.reference());
    let own = |way: Instance<'_>, end| Some(way.target(end)?.reference());
    let starting = (usage.record.users(higher::upper_usage).into_iter())
        .map(|way| (way, [own(way, top), end_of(way, higher::next_usage, top)]));
    let ending = (usage.record.users(higher::next_usage).into_iter()).map(|way| {
        (
            way,
            [end_of(way, higher::upper_usage, bottom), own(way, bottom)],
        )
    });
    starting.chain(ending).try_for_each(|(way, expected)| {
        ensure!(
            expected == ends.map(|end| Some(end.reference())),
            "{} leads through it to one occurrence; {ADVICE}",
            way.reference()
        )
    })
}
