//! The profile's own advice: styles that contradict each other, and styles that go round in a circle.

use rustc_hash::FxHashSet;
use steparm_assembly_profile::shape;
use steparm_runtime::prelude::*;

use crate::lineage::Level;
use crate::looks::Medium;
use crate::mim::{
    self, mapped_item, over_riding_styled_item, representation, representation_map, styled_item,
};
use crate::styles::{Style, Styles};

/// How far a chain is followed from each of its links. A longer cycle is left to the general check of references.
const LONGEST_CYCLE: usize = 256;

file_rule!(conflicting_styles, WR1, conflicts, warning);

/// Two styled items give one item different looks only if one overrides the other.
fn conflicts(model: &Model) -> Vec<(Instance<'_>, String)> {
    let (mut seen, mut styles) = (FxHashSet::default(), Styles::default());
    let mut items: Vec<_> = model
        .instances::<styled_item>()
        .filter_map(|style| style.target(styled_item::item))
        .collect();
    items.retain(|&item| !seen.insert(item));
    items.retain(|item| seen.remove(item));
    let conflict = |item| {
        let all = styles.on(item);
        let (loser, winner) = conflict(&all)?;
        let [item, loser, winner] = [item, loser, winner].map(Instance::reference);
        let message = format!(
            "{loser} and {winner} give {item} different looks, and neither overrides the other; {winner} is taken"
        );
        // The last of them speaks for all.
        Some((all.last()?.element, message))
    };
    items.into_iter().filter_map(conflict).collect()
}

/// A style that loses to one with another look, and that one.
fn conflict<'m>(styles: &[Style<'m>]) -> Option<(Instance<'m>, Instance<'m>)> {
    let level = Level::new(styles.to_vec())?;
    let overridden: FxHashSet<_> = styles.iter().filter_map(|style| style.overrides).collect();
    let mut contests = Medium::ALL
        .into_iter()
        .flat_map(|medium| styles.iter().map(move |style| (medium, style)));
    contests.find_map(|(medium, rival)| {
        let paint = rival
            .look
            .on(medium)
            .filter(|_| !overridden.contains(&rival.element))?;
        let winner = (level.within(rival.context).iter())
            .find(|style| style.look.on(medium).is_some() && !level.overrides(style, medium))?;
        (winner.element != rival.element && winner.look.on(medium) != Some(paint))
            .then_some((rival.element, winner.element))
    })
}

/// A chain of overrides does not lead back to where it starts.
#[global_rule(cyclic_overrides, WR1, for = mim::over_riding_styled_item, warning, on = over_ridden_style)]
fn overrides_end(this: Instance<'_>) -> Verdict {
    let chain = std::iter::successors(Some(this), |style| {
        style.target(over_riding_styled_item::over_ridden_style)
    });
    let is_cycle = chain.skip(1).take(LONGEST_CYCLE).any(|style| style == this);
    ensure!(!is_cycle, "following what it overrides leads back to it")
}

/// A mapped item does not place a representation that holds it, however indirectly.
#[global_rule(cyclic_mapped_items, WR1, for = mim::mapped_item, warning, on = mapping_source)]
fn mappings_end(this: Instance<'_>) -> Verdict {
    let Some(placed) = shape::mapped(this) else {
        return Ok(());
    };
    // Upwards, as an assembly has few holders and many parts.
    let (mut level, mut seen) = (vec![this], FxHashSet::default());
    for _ in 0..LONGEST_CYCLE {
        let holders = level
            .iter()
            .flat_map(|item| item.users(representation::items))
            .filter(|holder| seen.insert(*holder));
        let maps =
            holders.flat_map(|holder| holder.users(representation_map::mapped_representation));
        level = maps
            .flat_map(|map| map.users(mapped_item::mapping_source))
            .collect();
        if level.is_empty() {
            break;
        }
    }
    ensure!(
        !seen.contains(&placed),
        "it places {}, which holds it",
        placed.reference()
    )
}
