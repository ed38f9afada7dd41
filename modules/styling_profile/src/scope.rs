//! Which occurrences an edit covers, as the fewest and shortest runs of usages.

use rustc_hash::{FxHashMap, FxHashSet};
use steparm_assembly_profile::internals::{Usage, reach};
use steparm_runtime::prelude::*;

use crate::sharing::sharers;
use crate::survey::Survey;

/// How many more runs of usages than it covers an edit may look at, to outrank other levels' styles.
const MOST_VARIANTS: usize = 1_000_000;

pub(crate) type Run<'m> = Vec<Usage<'m>>;

#[derive(Default)]
pub(crate) struct Scope<'m> {
    /// The views that the edit is of, if it covers them everywhere.
    whole: Vec<Instance<'m>>,
    /// Its [tops](Scope::tops), and the views that occur only under them: their own styles can change.
    pub inside: Vec<Instance<'m>>,
    is_inside: FxHashSet<Instance<'m>>,
    /// The runs that lead to what is also used elsewhere.
    pub runs: Vec<Run<'m>>,
}

pub(crate) fn below<'m>(views: impl IntoIterator<Item = Instance<'m>>) -> Vec<Instance<'m>> {
    reach(views, |view| Usage::within(view).map(|usage| usage.child))
}

pub(crate) fn above<'m>(views: impl IntoIterator<Item = Instance<'m>>) -> Vec<Instance<'m>> {
    reach(views, |view| Usage::placing(view).map(|usage| usage.parent))
}

impl<'m> Scope<'m> {
    /// These views wherever they are, and all that is under them.
    pub fn of_views(survey: &mut Survey<'m>, whole: &[Instance<'m>]) -> Self {
        let mut sharing = FxHashSet::default();
        loop {
            let (scope, known) = (Scope::apart_from(whole, &sharing), sharing.len());
            sharing.extend(scope.inside.iter().copied().filter(|&view| {
                // No context tells a root apart.
                let is_outside = |other| !scope.is_inside.contains(&other);
                Usage::placing(view).next().is_some()
                    && sharers(survey, view).into_iter().any(is_outside)
            }));
            if sharing.len() == known {
                return scope;
            }
        }
    }

    /// The views in `sharing` have geometry that is also outside, so their usages stand for them.
    fn apart_from(whole: &[Instance<'m>], sharing: &FxHashSet<Instance<'m>>) -> Self {
        let (shared, tops): (Vec<_>, Vec<_>) = whole.iter().partition(|top| sharing.contains(top));
        let mut usages = Vec::from_iter(shared.into_iter().flat_map(Usage::placing));
        let mut outside = FxHashMap::default();
        let inside = reach(tops.iter().copied(), |view| {
            let start = usages.len();
            usages.extend(Usage::within(view));
            let is_last = |usage: &&Usage<'m>| {
                let left = outside
                    .entry(usage.child)
                    .or_insert_with(|| Usage::placing(usage.child).count());
                *left -= 1;
                *left == 0 && !sharing.contains(&usage.child)
            };
            let children = usages[start..]
                .iter()
                .filter(is_last)
                .map(|usage| usage.child);
            children.collect::<Vec<_>>().into_iter()
        });
        let is_inside: FxHashSet<_> = inside.iter().copied().collect();
        usages.retain(|usage| !is_inside.contains(&usage.child));
        let runs = usages.into_iter().map(|usage| vec![usage]).collect();
        Scope {
            whole: whole.to_vec(),
            inside,
            is_inside,
            runs,
        }
    }

    /// What a path leads to. A usage that is the only one of its part says nothing.
    pub fn of_path(survey: &mut Survey<'m>, path: &[Usage<'m>]) -> Self {
        let needed = path
            .iter()
            .position(|usage| Usage::placing(usage.child).nth(1).is_some());
        match needed {
            Some(start) => Scope {
                runs: vec![path[start..].to_vec()],
                ..Scope::default()
            },
            None => Scope::of_views(survey, path.last().map(|usage| usage.child).as_slice()),
        }
    }

    /// The views that the edit is of, less those whose geometry is also outside.
    fn tops(&self) -> impl Iterator<Item = Instance<'m>> {
        (self.whole.iter().copied()).filter(|view| self.is_inside.contains(view))
    }

    /// The views at the ends of its runs.
    pub fn ends(&self) -> impl Iterator<Item = Instance<'m>> {
        self.runs.iter().filter_map(|run| Some(run.last()?.child))
    }

    /// The views that it starts in.
    pub fn starts(&self) -> impl Iterator<Item = Instance<'m>> {
        let parents = self.runs.iter().filter_map(|run| Some(run.first()?.parent));
        self.tops().chain(parents)
    }

    /// Whether it covers every occurrence that a run of usages leads to.
    pub fn covers(&self, other: &[Usage<'m>]) -> bool {
        let is_inside = |view| self.is_inside.contains(&view);
        match &self.runs[..] {
            [own] if self.whole.is_empty() => other.windows(own.len()).any(|part| part == own),
            _ => other.iter().any(|usage| {
                is_inside(usage.parent)
                    || is_inside(usage.child)
                    || self.whole.contains(&usage.child)
            }),
        }
    }

    /// The longer runs in which a style for one of `rivals` holds as well as the edit: those that go on
    /// down to a rival, and those that start at one above.
    pub fn variants(&self, rivals: &[&[Usage<'m>]]) -> Result<Vec<Run<'m>>, Error> {
        if rivals.is_empty() {
            return Ok(Vec::new());
        }
        let mut budget = MOST_VARIANTS;
        let mut search = Search {
            rivals: rivals.iter().copied().collect(),
            lengths: rivals.iter().map(|run| run.len()).collect(),
            budget: &mut budget,
        };
        let lasts: FxHashSet<_> = rivals
            .iter()
            .filter_map(|run| run.last().copied())
            .collect();
        let holds_rival: FxHashSet<_> = above(lasts.iter().map(|usage| usage.parent))
            .into_iter()
            .collect();
        let mut down = Vec::new();
        for (run, end) in self
            .runs
            .iter()
            .zip(self.ends())
            .filter(|(_, end)| holds_rival.contains(end))
        {
            let leads_on =
                |usage: &Usage<'m>| lasts.contains(usage) || holds_rival.contains(&usage.child);
            down.extend(search.extend(run, end, Way::Down, leads_on)?);
        }

        let firsts: FxHashSet<_> = rivals
            .iter()
            .filter_map(|run| run.first().copied())
            .collect();
        let under_rival: FxHashSet<_> = below(firsts.iter().map(|usage| usage.child))
            .into_iter()
            .collect();
        let runs = self
            .runs
            .iter()
            .chain(&down)
            .filter_map(|run| Some((&run[..], run.first()?.parent)));
        let mut up = Vec::new();
        for (run, start) in runs.chain(self.tops().map(|top| (&[][..], top))) {
            if under_rival.contains(&start) {
                let leads_on = |usage: &Usage<'m>| {
                    firsts.contains(usage) || under_rival.contains(&usage.parent)
                };
                up.extend(search.extend(run, start, Way::Up, leads_on)?);
            }
        }
        down.append(&mut up);
        Ok(down)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Way {
    Up,
    Down,
}

struct Search<'a, 'm> {
    rivals: FxHashSet<&'a [Usage<'m>]>,
    lengths: FxHashSet<usize>,
    budget: &'a mut usize,
}

impl<'m> Search<'_, 'm> {
    /// Lengthens a run from the view at one of its ends, and gives each longer one that has a rival at that end.
    fn extend(
        &mut self,
        run: &[Usage<'m>],
        from: Instance<'m>,
        way: Way,
        leads_on: impl Fn(&Usage<'m>) -> bool,
    ) -> Result<Vec<Run<'m>>, Error> {
        let (mut open, mut found) = (vec![(run.to_vec(), from)], Vec::new());
        while let Some((run, view)) = open.pop() {
            let usages: Vec<_> = match way {
                Way::Up => Usage::placing(view).collect(),
                Way::Down => Usage::within(view).collect(),
            };
            for usage in usages
                .into_iter()
                .filter(|usage| leads_on(usage) && !run.contains(usage))
            {
                *self.budget = self
                    .budget
                    .checked_sub(run.len() + 1)
                    .ok_or_else(too_many)?;
                let (longer, next) = match way {
                    Way::Up => ([&[usage], &run[..]].concat(), usage.parent),
                    Way::Down => ([&run[..], &[usage]].concat(), usage.child),
                };
                let mut lengths = self
                    .lengths
                    .iter()
                    .filter(|&&length| length <= longer.len());
                let has_rival = lengths.any(|&length| match way {
                    Way::Up => self.rivals.contains(&longer[..length]),
                    Way::Down => self.rivals.contains(&longer[longer.len() - length..]),
                });
                found.extend(has_rival.then(|| longer.clone()));
                open.push((longer, next));
            }
        }
        Ok(found)
    }
}

fn too_many() -> Error {
    let message = "too many of its occurrences have a style from another level of the tree; paint the part, or that level";
    Error::new(ErrorKind::Unmappable, message)
}
