//! Walks a reference path through the declared MIM, as a reviewer of a mapping table would.
//!
//! The macro numbers the tokens that may be blamed, in the order of the text: a name, a value and `*{`
//! are one site each; an attribute is two, or three with its index.

use super::lookup::*;
use super::message::{Outcome, Text};
use super::row::{Goal, maps_to, offer_elements};
use super::signs::{joined, membership_hint, overlap};
use crate::declare::declaration::{Declaration, Def};
use crate::schema::{AttributeName, Index, Level, Literal, Path, Step, TypeRef};

/// Where a path must begin.
#[derive(Clone, Copy)]
pub enum Start {
    /// At any entity: the path is a MIM element or a default.
    Anywhere,
    /// At the MIM element of this ARM entity.
    At(Declaration),
    /// Likewise, but extensions add elements: these, and others beside the entity's own.
    Extending(Declaration, &'static [Declaration]),
}

/// Checks a path that gives no attribute its value. `names` are the MIM names in it, each once.
pub const fn check_path(path: Path, names: &[Declaration], start: Start) -> Outcome {
    Walk { names, start }.run(path, None)
}

pub(super) struct Walk<'a> {
    pub names: &'a [Declaration],
    pub start: Start,
}

/// What is known after some steps.
#[derive(Clone, Copy)]
pub(super) struct Place {
    /// The names that the instance or value has been given, as bits into the path's names.
    pub known: u128,
    /// The last of them: the left side of the next sign.
    pub last: Option<usize>,
    /// The attribute just taken, until a name says what it holds.
    pub attribute: Option<Taken>,
    /// The sign that waits for its right side.
    sign: Option<Step>,
    /// The path is still on the instance where it began.
    pub at_start: bool,
    /// A select was named whose member, still to come, must be this instance.
    adrift: bool,
    /// The site of the last step.
    pub site: usize,
    /// The site of the last move, if it went backwards.
    pub backwards: Option<usize>,
    /// The site of a `*{`.
    pub repeat: Option<usize>,
}

#[derive(Clone, Copy)]
pub(super) struct Taken {
    pub name: AttributeName,
    /// Of a member, if there was an index.
    pub ty: TypeRef,
    site: usize,
}

/// The steps after a group, which each of its branches goes on with.
struct Rest<'a> {
    path: Path,
    site: usize,
    outer: Option<&'a Rest<'a>>,
}

/// `?`, for an [`Outcome`].
macro_rules! attempt {
    ($outcome:expr) => {{
        let outcome = $outcome;
        if outcome.failed() {
            return outcome;
        }
    }};
}

const fn sites(path: Path) -> usize {
    let mut count = 0;
    each!(step in path => { count += step_sites(step) });
    count
}

const fn step_sites(step: &Step) -> usize {
    match *step {
        Step::Name(_) | Step::Supertype(_) | Step::Value(_) => 1,
        Step::Attribute(_, Index::Whole) => 2,
        Step::Attribute(..) => 3,
        Step::Constraint(inner) | Step::NegativeConstraint(inner) => sites(inner),
        Step::Repeat(inner) => 1 + sites(inner),
        Step::Alternatives(branches) | Step::All(branches) | Step::OneOrMore(branches) => {
            let mut count = 0;
            each!(branch in branches => { count += sites(branch) });
            count
        }
        _ => 0,
    }
}

impl Walk<'_> {
    pub const fn run(&self, path: Path, goal: Option<&Goal>) -> Outcome {
        let is_unsound = any!(name in self.names => matches!(name.def, Def::Entity(entity) if !has_sound_lineage(entity)));
        if is_unsound || self.names.len() > u128::BITS as usize {
            return Outcome::PASSED;
        }
        let place = Place {
            known: 0,
            last: None,
            attribute: None,
            sign: None,
            at_start: true,
            adrift: false,
            site: 0,
            backwards: None,
            repeat: None,
        };
        self.walk(
            &Rest {
                path,
                site: 0,
                outer: None,
            },
            place,
            goal,
        )
    }

    const fn walk(&self, from: &Rest<'_>, mut place: Place, goal: Option<&Goal>) -> Outcome {
        let (mut path, mut site) = (from.path, from.site);
        while let [step, tail @ ..] = path {
            let after = site + step_sites(step);
            match *step {
                Step::Name(name) | Step::Supertype(name) => {
                    attempt!(self.name(&mut place, name, site, tail))
                }
                Step::Attribute(name, index) => {
                    attempt!(self.attribute(&mut place, name, index, site))
                }
                Step::Value(value) => attempt!(self.value(&mut place, value, site)),
                Step::Constraint(path) | Step::NegativeConstraint(path) => {
                    attempt!(self.walk(
                        &Rest {
                            path,
                            site,
                            outer: None
                        },
                        place,
                        None
                    ));
                }
                Step::Repeat(path) => {
                    attempt!(self.walk(
                        &Rest {
                            path,
                            site: site + 1,
                            outer: None
                        },
                        place,
                        None
                    ));
                    place.repeat = Some(site);
                }
                Step::Alternatives(branches) | Step::All(branches) | Step::OneOrMore(branches) => {
                    let rest = Rest {
                        path: tail,
                        site: after,
                        outer: from.outer,
                    };
                    each!(path in branches => {
                        attempt!(self.walk(&Rest { path, site, outer: Some(&rest) }, place, goal));
                        site += sites(path);
                    });
                    return Outcome::PASSED;
                }
                sign => attempt!(self.sign(&mut place, sign)),
            }
            (path, site) = (tail, after);
        }
        match (from.outer, goal) {
            (Some(rest), _) => self.walk(rest, place, goal),
            (None, Some(goal)) => goal.check(self, &place),
            (None, None) => Outcome::PASSED,
        }
    }

    const fn sign(&self, place: &mut Place, sign: Step) -> Outcome {
        place.sign = Some(sign);
        let Some(taken) = place.attribute else {
            return match sign {
                Step::RefersTo => Outcome::blame(place.site, "`->` must follow an attribute", &[]),
                _ => Outcome::PASSED,
            };
        };
        match sign {
            Step::RefersTo | Step::Is if taken.ty.aggregate().is_some() => taken.lacks_index(),
            Step::RefersTo if taken.ty.name().is_none() => taken.blame(
                taken.site,
                "`{}.{}` is `{}`, not a reference, so `->` cannot follow it",
            ),
            Step::RefersTo | Step::Is => Outcome::PASSED,
            _ => taken.lacks_arrow(taken.site),
        }
    }

    const fn find(&self, name: &str) -> Option<usize> {
        let mut at = 0;
        while at < self.names.len() {
            if same(self.names[at].name, name) && matches!(self.names[at].level, Level::Mim) {
                return Some(at);
            }
            at += 1;
        }
        None
    }

    const fn name(&self, place: &mut Place, name: &str, site: usize, following: Path) -> Outcome {
        let Some(at) = self.find(name) else {
            return not_of_the_mim(name, site);
        };
        let named = &self.names[at];
        match (place.sign.take(), place.attribute.take()) {
            (None, Some(taken)) => return taken.lacks_arrow(site),
            (Some(_), Some(taken)) => {
                if !is_faulty(taken.ty) && !takes(taken.ty, named) {
                    return taken.refuses(named, site);
                }
            }
            (Some(sign), None) => match place.last {
                Some(last) => attempt!(joined(&self.names[last], sign, named, site)),
                None => attempt!(self.restated(place, named, site)),
            },
            (None, None) if matches!(place.last, Some(last) if last == at) => {}
            (None, None) => {
                let leads_on = matches!(
                    (named.def, following),
                    (Def::Type(_), [Step::Is | Step::ExtendedTo, ..])
                );
                if leads_on && !self.describes(place, named) {
                    place.adrift = true;
                } else {
                    attempt!(self.restated(place, named, site));
                }
            }
        }
        if place.adrift && matches!(named.def, Def::Entity(_)) {
            attempt!(self.restated(place, named, site));
            place.adrift = false;
        }
        if !place.adrift {
            place.known |= 1 << at;
        }
        (place.last, place.site) = (Some(at), site);
        Outcome::PASSED
    }

    /// A name that no sign joins to the step before it says again where the path is.
    const fn restated(&self, place: &Place, named: &Declaration, site: usize) -> Outcome {
        if self.describes(place, named) {
            return Outcome::PASSED;
        }
        if place.known != 0
            && let Some(last) = place.last
        {
            let message = "the path is at `{}` here, and `{}` is neither that nor a supertype or subtype of it";
            return Outcome::blame(site, message, &[self.names[last].name, named.name]);
        }
        let (Start::At(entity) | Start::Extending(entity, _)) = self.start else {
            return Outcome::PASSED;
        };
        let message = "the path starts at `{}`, but `{}` maps to {}";
        Outcome::blame(
            site,
            message,
            &[named.name, entity.name, offer_elements(&entity).as_str()],
        )
    }

    /// Whether what the path is at may be a `named`.
    const fn describes(&self, place: &Place, named: &Declaration) -> bool {
        let mut at = 0;
        while at < self.names.len() {
            if place.known & (1 << at) != 0 && overlap(&self.names[at], named) {
                return true;
            }
            at += 1;
        }
        place.at_start
            && match self.start {
                Start::Anywhere => place.known == 0,
                Start::At(entity) => starts_at(&entity, named, false),
                Start::Extending(entity, added) => {
                    starts_at(&entity, named, true)
                        || any!(element in added => overlap(element, named))
                }
            }
    }

    const fn attribute(
        &self,
        place: &mut Place,
        name: AttributeName,
        index: Index,
        site: usize,
    ) -> Outcome {
        let Some(at) = self.find(name.entity) else {
            return not_of_the_mim(name.entity, site);
        };
        let Def::Entity(entity) = self.names[at].def else {
            return Outcome::blame(
                site,
                "`{}` is a type, and only an entity has attributes",
                &[name.entity],
            );
        };
        let backwards = matches!(place.sign, Some(Step::ReferencedBy));
        if !backwards {
            attempt!(self.name(place, name.entity, site, &[]));
        }
        let Some(def) = attribute(entity, name.name) else {
            return Outcome::blame(
                site + 1,
                "{}",
                &[no_such_attribute(entity, name.name).as_str()],
            );
        };
        let mut taken = Taken {
            name,
            ty: def.ty,
            site: site + 1,
        };
        match (index, def.ty.aggregate()) {
            _ if is_faulty(def.ty) => taken.ty = def.ty.member(),
            (Index::Whole, Some(_)) if backwards => return taken.lacks_index(),
            (Index::Whole, _) => {}
            (_, None) => {
                return taken.blame(
                    site + 2,
                    "`{}.{}` is `{}`, not an aggregate, so it takes no index",
                );
            }
            (Index::Nth(n), Some(bounds)) if matches!(bounds.upper, Some(upper) if n > upper) => {
                return taken.blame(site + 2, "`{}.{}` is `{}`, which has no such member");
            }
            _ => taken.ty = def.ty.member(),
        }
        if backwards {
            attempt!(self.reached_backwards(place, &taken));
            (place.known, place.last, place.backwards) = (1 << at, Some(at), Some(taken.site));
        } else {
            (place.known, place.last, place.backwards, place.attribute) =
                (0, None, None, Some(taken));
        }
        (place.sign, place.at_start, place.adrift, place.site) = (None, false, false, taken.site);
        Outcome::PASSED
    }

    /// That the attribute after `<-` can refer to what the path is at.
    const fn reached_backwards(&self, place: &Place, taken: &Taken) -> Outcome {
        let Some(last) = place.last else {
            return Outcome::PASSED;
        };
        let mut at = 0;
        while at < self.names.len() {
            if place.known & (1 << at) != 0 && takes(taken.ty, &self.names[at]) {
                return Outcome::PASSED;
            }
            at += 1;
        }
        if is_faulty(taken.ty) {
            Outcome::PASSED
        } else {
            taken.refuses(&self.names[last], taken.site)
        }
    }

    const fn value(&self, place: &mut Place, value: Literal, site: usize) -> Outcome {
        place.sign = None;
        let ty = match (place.attribute, place.last) {
            (Some(taken), _) => taken.ty,
            (None, Some(last)) => type_of(&self.names[last]),
            (None, None) => {
                return Outcome::blame(
                    site,
                    "a value is compared with an attribute, as `a.b = 1`",
                    &[],
                );
            }
        };
        if is_faulty(ty) || fits(value, ty) {
            return Outcome::PASSED;
        }
        Outcome::blame(site, "{}", &[misfit(value, ty).as_str()])
    }
}

impl Taken {
    /// The template names the entity, the attribute and its type.
    const fn blame(&self, site: usize, template: &str) -> Outcome {
        Outcome::blame(
            site,
            template,
            &[
                self.name.entity,
                self.name.name,
                Text::of_type(self.ty, false).as_str(),
            ],
        )
    }

    const fn lacks_index(&self) -> Outcome {
        self.blame(
            self.site,
            "`{}.{}` is `{}`: add `[i]` to go through its members",
        )
    }

    const fn lacks_arrow(&self, site: usize) -> Outcome {
        if may_refer(self.ty.member()) {
            return self.blame(site, "`->` is missing after `{}.{}`, which refers to `{}`");
        }
        self.blame(site, "the path has ended at `{}.{}`, which is `{}`; a constraint goes before it, in braces of its own")
    }

    const fn refuses(&self, named: &Declaration, site: usize) -> Outcome {
        let (ty, hint) = (
            Text::of_type(self.ty, false),
            membership_hint(self.ty, named.name),
        );
        let message = match select_in(self.ty) {
            Some(_) => "`{}.{}` refers to the select `{}`, of which `{}` is not a member{}",
            None if self.ty.name().is_some() => "`{}.{}` refers to `{}`, not to `{}`{}",
            None => "`{}.{}` is `{}`, and cannot be a `{}`{}",
        };
        Outcome::blame(
            site,
            message,
            &[
                self.name.entity,
                self.name.name,
                ty.as_str(),
                named.name,
                hint.as_str(),
            ],
        )
    }
}

const fn not_of_the_mim(name: &str, site: usize) -> Outcome {
    Outcome::blame(
        site,
        "`mim::{}` is not the MIM entity or type of that name",
        &[name],
    )
}

/// An object is also all its supertypes, so its paths may start at their elements too.
const fn starts_at(entity: &Declaration, named: &Declaration, or_beside: bool) -> bool {
    let is_sound = matches!(entity.def, Def::Entity(def) if has_sound_lineage(def));
    !is_sound
        || maps_to(entity, named, or_beside)
        || any!(supertype in entity.elements.supertypes => is_named_by(supertype, named))
}

/// Only the very element: its other subtypes have nothing to do with the object.
const fn is_named_by(entity: &Declaration, named: &Declaration) -> bool {
    any!(element in entity.elements.own => takes(type_of(named), element))
        || any!(supertype in entity.elements.supertypes => is_named_by(supertype, named))
}
