//! No assembly holds itself, however indirectly.

use steparm_assembly_structure::NextAssemblyUsage;
use steparm_runtime::prelude::*;

use crate::mim::assembly_component_usage;
use crate::tree::{Structure, cycle_message};
use crate::usage::{Usage, reach};

file_rule!(cyclic_usages, WR1, closing_usages);

/// One walk finds them all.
fn closing_usages(model: &Model) -> Vec<(Instance<'_>, String)> {
    if !model.has_instances::<assembly_component_usage>() {
        return Vec::new();
    }
    let cycles = Structure::of(model).cycles.into_iter();
    cycles
        .map(|usage| (usage.record, cycle_message(usage)))
        .collect()
}

/// A usage does not put an assembly in itself. A MIM-level file is checked as a whole.
#[global_rule(cyclic_usages, WR2, for = NextAssemblyUsage, holds_in_mim, on = related_view)]
fn closes_no_cycle(this: Subject<'_, NextAssemblyUsage>) -> Verdict {
    let (model, parent, child) = (this.model(), this.relating_view, this.related_view);
    match model.instance(parent).zip(model.instance(child)) {
        Some((parent, child)) => check(
            parent,
            child,
            this.reference().and_then(|own| model.instance(own)),
        ),
        None => ensure!(parent != child, "it puts {child} in itself"),
    }
}

/// Whether a usage may put `child` in `parent`, in place of what the usage `changed` does now.
pub(crate) fn check<'m>(
    parent: Instance<'m>,
    child: Instance<'m>,
    changed: Option<Instance<'m>>,
) -> Verdict {
    // Upwards, as a part has few assemblies above it and an assembly many parts below.
    let holders = reach([parent], |view| {
        let others = Usage::placing(view).filter(move |usage| Some(usage.record) != changed);
        others.map(|usage| usage.parent)
    });
    ensure!(
        !holders.contains(&child),
        "{} cannot be put in {}: it would hold itself",
        child.reference(),
        parent.reference()
    )
}
