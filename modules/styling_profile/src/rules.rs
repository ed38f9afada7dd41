//! The profile's own advice: styles that contradict each other, and styles that go round in a circle.

use std::collections::HashSet;

use steparm_runtime::prelude::*;

use crate::appearance::{Lineage, strongest};
use crate::mim::{
    self, mapped_item, over_riding_styled_item, representation, representation_map, styled_item,
};
use crate::styles::Medium;
use crate::topology;

/// How far a chain is followed from each of its links. A longer cycle is left to the general check of references.
const LONGEST_CYCLE: usize = 256;

/// Two styled items give one item different looks only if one overrides the other.
#[global_rule(conflicting_styles, WR1, for = mim::styled_item, warning, on = item)]
fn styles_agree(this: Instance<'_>) -> Verdict {
    let Some(item) = this.target(styled_item::item) else {
        return Ok(());
    };
    // The last of them speaks for all.
    let rivals = item.users(styled_item::item);
    if rivals.len() < 2 || rivals.last() != Some(&this) {
        return Ok(());
    }
    let own = Lineage::own(item);
    let overridden: HashSet<_> = own
        .candidates
        .iter()
        .filter_map(|rival| rival.style.overrides)
        .collect();
    for medium in [Medium::Surface, Medium::Curve] {
        for rivals in own.contests(medium).into_values() {
            let Some(winner) = strongest(rivals.iter().copied()).map(|winner| &winner.style) else {
                continue;
            };
            if let Some(loser) = rivals.iter().map(|rival| &rival.style).find(|rival| {
                rival.element != winner.element
                    && !overridden.contains(&rival.element)
                    && rival.look.on(medium) != winner.look.on(medium)
            }) {
                let [item, loser, winner] =
                    [item, loser.element, winner.element].map(|instance| instance.reference());
                return Err(format!(
                    "{loser} and {winner} give {item} different looks, and neither overrides the other; {winner} is taken"
                ));
            }
        }
    }
    Ok(())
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
    let Some(placed) = topology::mapped(this) else {
        return Ok(());
    };
    // Upwards, as an assembly has few holders and many parts.
    let (mut level, mut seen) = (vec![this], HashSet::new());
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
