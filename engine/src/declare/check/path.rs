//! Walks a reference path through the declared MIM, as a reviewer of a mapping table would.
//!
//! The macro numbers the tokens that may be blamed, in the order of the text: a name, a value, `/MAPPING_OF(x)/` and `*{`
//! are one site each; an attribute is two, or three with its index.

use super::elements::{Probe, any_element, maps_to, offer_elements};
use super::goal::Goal;
use super::lookup::*;
use super::loops::{any, each};
use super::message::Outcome;
use super::place::{Place, Taken};
use super::signs::{joined, overlap};
use crate::declare::declaration::{Declaration, Def};
use crate::schema::{AttributeName, Index, Level, Literal, Path, Step};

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
        Step::Name(_)
        | Step::Supertype(_)
        | Step::Members(..)
        | Step::Mapped(..)
        | Step::Value(_) => 1,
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
                Step::Members(name, _) => attempt!(self.members(&mut place, name, site)),
                Step::Mapped(_, name) => attempt!(self.mapped(&mut place, name, site)),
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
            (None, Some(goal)) => goal.check(self.names, &place),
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

    const fn find(&self, name: &str, level: Level) -> Option<usize> {
        let mut at = 0;
        while at < self.names.len() {
            if same(self.names[at].name, name) && same_level(self.names[at].level, level) {
                return Some(at);
            }
            at += 1;
        }
        None
    }

    const fn name(&self, place: &mut Place, name: &str, site: usize, following: Path) -> Outcome {
        let Some(at) = self.find(name, Level::Mim) else {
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
                Some(last) if matches!(self.names[last].level, Level::Arm) => {}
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

    const fn members(&self, place: &mut Place, name: &'static str, site: usize) -> Outcome {
        // `a.b t[i]` may leave out the sign, as the type is no other instance.
        if place.attribute.is_some() && place.sign.is_none() {
            place.sign = Some(Step::RefersTo);
        }
        attempt!(self.name(place, name, site, &[]));
        let ty = match place.last {
            Some(last) => type_of(&self.names[last]),
            None => return Outcome::PASSED,
        };
        if ty.aggregate().is_none() {
            return Outcome::blame(
                site,
                "`{}` is not an aggregate, so it takes no index",
                &[name],
            );
        }
        let taken = Taken {
            name: AttributeName {
                entity: name,
                name: "[i]",
            },
            ty: ty.member(),
            target: None,
            site,
        };
        (place.known, place.last, place.attribute) = (0, None, Some(taken));
        Outcome::PASSED
    }

    /// `/MAPPING_OF(x)/` stands wherever the MIM element of `x` could.
    const fn mapped(&self, place: &mut Place, name: &str, site: usize) -> Outcome {
        let Some(at) = self.find(name, Level::Arm) else {
            return Outcome::blame(site, "`{}` is not an ARM entity", &[name]);
        };
        let entity = &self.names[at];
        let fits = match (place.sign.take(), place.attribute.take(), place.last) {
            (_, _, _) if entity.as_entity().is_none() => {
                return Outcome::blame(site, "`{}` is not an ARM entity", &[name]);
            }
            (None, Some(taken), _) => return taken.lacks_arrow(site),
            (_, Some(taken), _) => {
                is_faulty(taken.ty)
                    || any_element(entity, Probe::TakenBy(taken.ty))
                    || matches!(taken.target, Some(target) if maps_to(entity, &Declaration::of_entity(target), false))
            }
            (_, None, Some(last)) => may_overlap(entity, &self.names[last]),
            (_, None, None) => true,
        };
        if !fits {
            let message = "`{}` maps to {}, which the path cannot be at here";
            return Outcome::blame(site, message, &[name, offer_elements(entity).as_str()]);
        }
        place.known |= 1 << at;
        (place.last, place.site, place.adrift) = (Some(at), site, false);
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
            if place.known & (1 << at) != 0 && may_overlap(&self.names[at], named) {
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
        let Some(at) = self.find(name.entity, Level::Mim) else {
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
            target: def.target,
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
            let known = &self.names[at];
            if place.known & (1 << at) != 0
                && match known.level {
                    Level::Arm => any_element(known, Probe::TakenBy(taken.ty)),
                    Level::Mim => takes(taken.ty, known),
                }
            {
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

/// Whether one instance may be both. An ARM entity stands for its MIM element.
const fn may_overlap(a: &Declaration, b: &Declaration) -> bool {
    match (a.level, b.level) {
        (Level::Mim, Level::Mim) => overlap(a, b),
        (Level::Arm, Level::Mim) => maps_to(a, b, true),
        (Level::Mim, Level::Arm) => maps_to(b, a, true),
        (Level::Arm, Level::Arm) => true,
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
