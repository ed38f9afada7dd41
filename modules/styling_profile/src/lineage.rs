//! Which of the styles on and above an item decides how it looks.

use std::cmp::Reverse;
use std::rc::Rc;

use rustc_hash::FxHashSet;
use steparm_runtime::prelude::*;

use crate::contexts::Context;
use crate::looks::Medium;
use crate::styles::Style;

/// How many styles of a level are kept for each medium of a context. Those after the first count
/// only if other levels override all before them.
const KEPT: usize = 4;

/// The distance of what is above an item's own shape.
pub(crate) const ABOVE: usize = usize::MAX / 2;

/// The styles on one item that can decide something. Its cost does not grow with those that cannot.
pub(crate) struct Level<'m> {
    /// By context, and then the strongest first.
    pub styles: Vec<Style<'m>>,
    overridden: FxHashSet<(Context, Medium, Instance<'m>)>,
}

impl<'m> Level<'m> {
    pub fn new(mut styles: Vec<Style<'m>>) -> Option<Rc<Self>> {
        let overridden: FxHashSet<_> = (styles.iter())
            .flat_map(|style| {
                media(style).filter_map(|medium| Some((style.context, medium, style.overrides?)))
            })
            .collect();
        if styles.len() > 1 {
            let loses = |style: &Style<'m>| {
                media(style)
                    .all(|medium| overridden.contains(&(style.context, medium, style.element)))
            };
            styles.sort_by_cached_key(|style| (style.context, loses(style), strength(style, 0)));
            let (mut context, mut counts) = (Context::EVERYWHERE, [[0; 2]; 4]);
            styles.retain(|style| {
                if style.context != context {
                    (context, counts) = (style.context, [[0; 2]; 4]);
                }
                let roles = media(style).map(|medium| medium as usize);
                let kept = roles
                    .chain(style.look.is_blank().then_some(3))
                    .filter(|&role| {
                        let count = &mut counts[role][usize::from(style.is_hidden)];
                        *count += 1;
                        *count <= KEPT
                    });
                kept.count() > 0
            });
        }
        (!styles.is_empty()).then(|| Rc::new(Level { styles, overridden }))
    }

    pub fn within(&self, context: Context) -> &[Style<'m>] {
        let start = self.styles.partition_point(|style| style.context < context);
        let end = self
            .styles
            .partition_point(|style| style.context <= context);
        &self.styles[start..end]
    }

    pub fn overrides(&self, style: &Style<'m>, medium: Medium) -> bool {
        self.overridden
            .contains(&(style.context, medium, style.element))
    }
}

fn media(style: &Style<'_>) -> impl Iterator<Item = Medium> {
    (Medium::ALL.into_iter()).filter(|&medium| style.look.on(medium).is_some())
}

/// The least is the strongest: the nearest, then an override, then the highest number.
fn strength(style: &Style<'_>, distance: usize) -> (usize, usize, bool, Reverse<u64>) {
    (
        distance,
        style.distance,
        style.overrides.is_none(),
        Reverse(style.element.number()),
    )
}

/// A style that reaches an item.
#[derive(Clone, Copy)]
pub(crate) struct Candidate<'a, 'm> {
    pub style: &'a Style<'m>,
    /// The number of steps from what it styles down to the item.
    pub distance: usize,
}

/// All that bears on the look of an item.
#[derive(Clone, Default)]
pub(crate) struct Lineage<'m> {
    /// Each level with its distance.
    pub levels: Vec<(Rc<Level<'m>>, usize)>,
    /// It or a holder is on a hidden layer, or in a hidden representation.
    pub is_hidden: bool,
    /// An assembly above it is hidden.
    pub is_hidden_above: bool,
    pub body: Option<Instance<'m>>,
    /// The representations that hold it, the nearest first.
    pub shapes: Rc<[Instance<'m>]>,
}

impl<'m> Lineage<'m> {
    pub fn within(&self, context: Context) -> impl Iterator<Item = Candidate<'_, 'm>> {
        self.levels.iter().flat_map(move |&(ref level, distance)| {
            (level.within(context).iter()).map(move |style| Candidate { style, distance })
        })
    }

    fn strongest<'a>(
        &'a self,
        rivals: impl Iterator<Item = Candidate<'a, 'm>>,
        medium: Medium,
    ) -> Option<Candidate<'a, 'm>> {
        let painted = rivals.filter(|rival| rival.style.look.on(medium).is_some());
        painted.min_by_key(|rival| {
            let is_overridden =
                (self.levels.iter()).any(|(level, _)| level.overrides(rival.style, medium));
            (is_overridden, strength(rival.style, rival.distance))
        })
    }

    /// The style that gives the colour where these contexts hold, the strongest of them first.
    pub fn winner(&self, medium: Medium, contexts: &[Context]) -> Option<Candidate<'_, 'm>> {
        let general = self.strongest(self.within(Context::EVERYWHERE), medium);
        // A style on an assembly's node beats those of the part. Within the part the nearer still wins.
        let beats_general = |special: &Candidate<'_, 'm>| {
            special.style.is_on_node
                || general.is_none_or(|general| special.distance <= general.distance)
        };
        (contexts.iter())
            .find_map(|&context| self.strongest(self.within(context).filter(beats_general), medium))
            .or(general)
    }

    pub fn is_visible(&self, medium: Medium, contexts: &[Context]) -> bool {
        !self.is_hidden && self.styles_show(medium, contexts, |style| style.is_hidden)
    }

    /// Whether its styles leave it visible, if `is_hidden` says which of them are hidden.
    pub fn styles_show(
        &self,
        medium: Medium,
        contexts: &[Context],
        is_hidden: impl Fn(&Style<'m>) -> bool,
    ) -> bool {
        for &context in contexts {
            let bears = |style: &Style<'_>| {
                style.look.is_blank()
                    || style
                        .look
                        .on(medium)
                        .or(style.look.on(Medium::Surface))
                        .is_some()
            };
            if self
                .within(context)
                .any(|own| is_hidden(own.style) && bears(own.style))
            {
                return false;
            }
            if self.within(context).any(|own| own.style.shows()) {
                return true;
            }
        }
        let winner = (self.winner(medium, contexts))
            .filter(|winner| !winner.style.only_adds)
            .or_else(|| self.winner(medium, &[]));
        // A style with no colour decides nothing else, but it can hide what it is on.
        let hides = |hider: Candidate<'_, 'm>| {
            hider.style.look.is_blank()
                && is_hidden(hider.style)
                && winner.is_none_or(|winner| hider.distance <= winner.distance)
        };
        !self.is_hidden_above
            && !winner.is_some_and(|winner| is_hidden(winner.style))
            && !self.within(Context::EVERYWHERE).any(hides)
    }
}
