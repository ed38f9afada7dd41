//! Walks a reference path through the MIM, step by step as the compiler will.

use std::cell::Cell;

use crate::import::model::{Field, Id, Level, Model, NO_IDENTIFIERS, Ty};
use crate::import::path::{Bracket, Index, Sign, Step};

/// Alternatives multiply, and the compiler gives a constant only so long.
const MOST_STEPS: usize = 1500;

/// `/SUPERTYPE(x)/` and `/SUBTYPE(x)/` may point at each other.
const SHARING_DEPTH: usize = 6;

/// No type that does not hold itself is nested as deeply.
const TYPE_DEPTH: usize = 8;

/// The error says why, in words for the comment.
pub type Checked<T = ()> = Result<T, String>;

/// Where a path must begin.
#[derive(Clone, Copy)]
pub enum Start {
    Anywhere,
    /// At the MIM element of this ARM entity.
    At(Id),
    /// Likewise for an entity of another crate, where an entity beside the element will do.
    Extending(Id),
}

/// What a row is for.
#[derive(Clone, Copy)]
pub struct Goal<'a> {
    pub field: &'a Field,
    /// The member of the field's select.
    pub to: Option<Id>,
}

#[derive(Clone, Default)]
struct Place {
    /// The names that the instance or value has been given.
    known: Vec<Id>,
    /// The left side of the next sign.
    last: Option<Id>,
    /// The attribute just taken, until a name says what it holds.
    attribute: Option<Taken>,
    /// The sign that waits for its right side.
    sign: Option<Sign>,
    has_moved: bool,
    /// A select was named whose member, still to come, must be this instance.
    adrift: bool,
    came_backwards: bool,
    repeats: bool,
}

#[derive(Clone)]
struct Taken {
    /// As `entity.attribute`.
    name: String,
    /// Of a member, if there was an index.
    ty: Ty,
    target: Option<Id>,
}

/// The steps after a group, which each of its branches goes on with.
struct Rest<'a>(&'a [Step], Option<&'a Rest<'a>>);

pub struct Walk<'a> {
    model: &'a Model,
    /// The crate whose names count.
    at: usize,
    start: Start,
    steps: Cell<usize>,
    read_only: Cell<bool>,
}

/// "; did you mean `x`?" with the nearest of some names.
pub fn nearest<'a>(wrong: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let wrong: String = wrong.chars().take(200).collect();
    let distance = |name: &&str| strsim::levenshtein(&wrong, &name.to_ascii_lowercase());
    let nearest = known.into_iter().min_by_key(distance);
    nearest.map_or_else(String::new, |name| {
        format!("; the nearest name is `{name}`")
    })
}

impl Model {
    /// The item of a name in a mapping table.
    pub(super) fn find(&self, at: usize, level: Level, name: &str) -> Checked<Id> {
        let key = name.to_ascii_lowercase();
        match self.lookup(at, level, &key) {
            Some(id) if self[id].is_left_out() => Err(format!("`{name}` is left out")),
            Some(id) => Ok(id),
            None => {
                let counts = |&id: &Id| self[id].level == level && !self[id].is_left_out();
                let known = self.ids().filter(counts).filter(|&id| self.sees(at, id));
                let hint = nearest(&key, known.map(|id| &*self[id].name));
                let level = format!("{level:?}").to_ascii_uppercase();
                Err(format!("the {level} has no `{name}`{hint}"))
            }
        }
    }

    pub(super) fn find_attribute(&self, entity: Id, name: &str) -> Checked<&Field> {
        self.attribute(entity, name).ok_or_else(|| {
            let lineage = self.lineage(entity).into_iter();
            let all = lineage.filter_map(|it| self[it].entity());
            let known = all.flat_map(|it| it.fields.iter().chain(&it.attached));
            let hint = nearest(name, known.map(|it| &*it.name));
            format!("`{}` has no attribute `{name}`{hint}", self[entity].name)
        })
    }

    /// Whether one of the ARM entity's MIM elements passes a test, or they are not known.
    fn any_element(&self, entity: Id, test: &dyn Fn(Id) -> bool) -> bool {
        let mut entities = vec![entity];
        for _ in 0..=SHARING_DEPTH {
            let mut next = Vec::new();
            for id in entities {
                match self[id].entity().and_then(|it| it.elements.as_ref()) {
                    Some(all) if !all.own.iter().any(|&it| test(it)) => {
                        next.extend(&all.shared_with);
                    }
                    _ => return true,
                }
            }
            next.sort();
            next.dedup();
            entities = next;
        }
        false
    }

    /// Whether the ARM entity's element may be a `named`; with `or_beside`, or share a supertype.
    fn maps_to(&self, entity: Id, named: Id, or_beside: bool) -> bool {
        self.any_element(entity, &|element| match or_beside
            && self.is_entity(element)
            && self.is_entity(named)
        {
            true => (self.lineage(element).into_iter()).any(|it| self.is_a(named, it)),
            false => self.overlap(element, named),
        })
    }

    /// Whether what a path has named may be an object of the ARM entity.
    fn may_be(&self, entity: Id, named: Id) -> bool {
        let own = self[entity].entity();
        let has_subtypes = own.is_some_and(|it| it.is_abstract || !it.one_of.is_empty());
        match self[named].level {
            Level::Arm => self.any_element(named, &|it| self.maps_to(entity, it, has_subtypes)),
            Level::Mim => self.maps_to(entity, named, has_subtypes),
        }
    }

    fn may_overlap(&self, a: Id, b: Id) -> bool {
        match (self[a].level, self[b].level) {
            (Level::Mim, Level::Mim) => self.overlap(a, b),
            (Level::Arm, Level::Mim) => self.maps_to(a, b, true),
            (Level::Mim, Level::Arm) => self.maps_to(b, a, true),
            (Level::Arm, Level::Arm) => true,
        }
    }

    /// An object is also all its supertypes, so its paths may start at their very elements too.
    fn starts_at(&self, entity: Id, named: Id, or_beside: bool) -> bool {
        let elements = |id: Id| self[id].entity()?.elements.as_ref();
        let mapped_above = |id: Id| {
            let supertypes = self[id].supertypes().iter().copied();
            supertypes.filter(|&it| elements(it).is_some())
        };
        let above = crate::resolve::closure(mapped_above(entity), mapped_above);
        let mut own = above
            .into_iter()
            .filter_map(elements)
            .flat_map(|it| &it.own);
        self.maps_to(entity, named, or_beside) || own.any(|&it| self.takes(&Ty::Named(named), it))
    }

    fn elements_in_words(&self, entity: Id) -> String {
        let elements = self[entity].entity().and_then(|it| it.elements.as_ref());
        let all = (elements.into_iter()).flat_map(|it| it.own.iter().chain(&it.shared_with));
        Vec::from_iter(all.map(|&it| format!("`{}`", self[it].name))).join(" or ")
    }
}

impl<'a> Walk<'a> {
    /// Checks a path. Says whether it is one that cannot be written.
    pub fn run(
        model: &'a Model,
        at: usize,
        start: Start,
        path: &[Step],
        goal: Option<Goal<'_>>,
    ) -> Checked<bool> {
        let walk = Walk {
            model,
            at,
            start,
            steps: Cell::new(0),
            read_only: Cell::new(false),
        };
        walk.walk(&Rest(path, None), Place::default(), goal)?;
        Ok(walk.read_only.get())
    }

    fn walk(&self, from: &Rest<'_>, mut place: Place, goal: Option<Goal<'_>>) -> Checked {
        let mut path = from.0;
        while let [step, tail @ ..] = path {
            if self.steps.replace(self.steps.get() + 1) > MOST_STEPS {
                return Err("it has too many alternatives; give each a row of its own".into());
            }
            match step {
                Step::Name(name) | Step::Supertype(name) => self.name(&mut place, name, tail)?,
                Step::Attribute(entity, name, index) => {
                    self.attribute(&mut place, entity, name, *index)?;
                }
                Step::Members(name, _) => self.members(&mut place, name)?,
                Step::Mapped(_, name) => self.mapped(&mut place, name)?,
                Step::Sign(sign) => self.sign(&mut place, *sign)?,
                Step::Value(value) => {
                    place.sign = None;
                    let taken = place.attribute.as_ref().map(|it| it.ty.clone());
                    let ty = taken.or(place.last.map(Ty::Named));
                    let ty = ty.ok_or("a value is compared with nothing")?;
                    if !self.model.fits(value, &ty) {
                        let ty = self.model.in_express(&ty);
                        return Err(format!("a value in it is not of the type `{ty}`"));
                    }
                }
                Step::Group(bracket, branches) if bracket.branches() => {
                    let rest = Rest(tail, from.1);
                    let each =
                        |path: &Vec<_>| self.walk(&Rest(path, Some(&rest)), place.clone(), goal);
                    return branches.iter().try_for_each(each);
                }
                Step::Group(bracket, inner) => {
                    for path in inner {
                        self.walk(&Rest(path, None), place.clone(), None)?;
                    }
                    place.repeats |= *bracket == Bracket::Repeat;
                }
            }
            path = tail;
        }
        match (from.1, goal) {
            (Some(rest), _) => self.walk(rest, place, goal),
            (None, Some(goal)) => self.arrive(&place, goal),
            (None, None) => Ok(()),
        }
    }

    fn blame(&self, taken: &Taken, then: &str) -> String {
        let ty = self.model.in_express(&taken.ty);
        format!("`{}` is `{ty}`{then}", taken.name)
    }

    fn lacks_arrow(&self, taken: &Taken) -> String {
        match self.model.may_refer(self.model.member(&taken.ty)) {
            true => self.blame(taken, ", and `->` is missing after it"),
            false => self.blame(taken, ", so the path has ended there"),
        }
    }

    fn refuses(&self, taken: &Taken, named: Id) -> String {
        let (name, hint) = (&self.model[named].name, self.hint(&taken.ty, named));
        self.blame(taken, &format!(", which takes no `{name}`{hint}"))
    }

    /// The way to a member that an extension adds, or else the nearest member.
    fn hint(&self, ty: &Ty, wrong: Id) -> String {
        let model = self.model;
        let (Some(select), Some(base)) = (model.select_in(ty), model.underlying(ty).id()) else {
            return String::new();
        };
        let adds_it = |&it: &Id| {
            let ty = Ty::Named(it);
            model[it].level == Level::Mim
                && model.sees(self.at, it)
                && model.extends(&ty, base)
                && model.has_member(&ty, wrong)
        };
        match model.ids().find(adds_it) {
            Some(extension) => format!("; go by `*> {}`", model[extension].name),
            None => nearest(
                &model[wrong].key,
                select.own.iter().map(|&it| &*model[it].name),
            ),
        }
    }

    fn sign(&self, place: &mut Place, sign: Sign) -> Checked {
        place.sign = Some(sign);
        match (sign, &place.attribute) {
            (Sign::RefersTo, None) => Err("`->` must follow an attribute".into()),
            (Sign::RefersTo | Sign::Is, Some(taken))
                if self.model.aggregate(&taken.ty).is_some() =>
            {
                Err(self.blame(taken, ": add `[i]` to go through its members"))
            }
            (Sign::RefersTo, Some(taken)) if taken.ty.id().is_none() => {
                Err(self.blame(taken, ", so `->` cannot follow it"))
            }
            (Sign::RefersTo | Sign::Is, _) | (_, None) => Ok(()),
            (_, Some(taken)) => Err(self.lacks_arrow(taken)),
        }
    }

    fn name(&self, place: &mut Place, name: &str, following: &[Step]) -> Checked {
        let named = self.model.find(self.at, Level::Mim, name)?;
        let is_entity = self.model.is_entity(named);
        let leads_on = matches!(following, [Step::Sign(Sign::Is | Sign::ExtendedTo), ..]);
        match (place.sign.take(), place.attribute.take(), place.last) {
            (None, Some(taken), _) => return Err(self.lacks_arrow(&taken)),
            (Some(_), Some(taken), _) if self.model.takes(&taken.ty, named) => {}
            (Some(_), Some(taken), _) => return Err(self.refuses(&taken, named)),
            (Some(_), None, Some(last)) if self.model[last].level == Level::Arm => {}
            (Some(sign), None, Some(last)) => self.joined(last, sign, named)?,
            (None, None, Some(last)) if last == named => {}
            (None, None, _) if leads_on && !is_entity && !self.describes(place, named) => {
                place.adrift = true;
            }
            (_, None, _) => self.restated(place, named)?,
        }
        if place.adrift && is_entity {
            self.restated(place, named)?;
            place.adrift = false;
        }
        if !place.adrift {
            place.known.push(named);
        }
        place.last = Some(named);
        Ok(())
    }

    fn joined(&self, left: Id, sign: Sign, right: Id) -> Checked {
        let (model, types) = (self.model, [left, right].map(Ty::Named));
        let holds = |sign| match sign {
            Sign::SubtypeOf => model.is_entity(right) && model.is_below(left, right),
            Sign::SupertypeOf => model.is_entity(left) && model.is_below(right, left),
            Sign::Is => model.has_member(&types[0], right) || model.has_member(&types[1], left),
            Sign::ExtendedTo => model.extends(&types[1], left),
            Sign::Extends => model.extends(&types[0], right),
            Sign::RefersTo | Sign::ReferencedBy => false,
        };
        if holds(sign) {
            return Ok(());
        }
        use Sign::{ExtendedTo, Extends, Is, SubtypeOf, SupertypeOf};
        let mut signs = [SubtypeOf, SupertypeOf, Is, ExtendedTo, Extends].into_iter();
        let hint = match signs.find(|&it| holds(it)) {
            Some(sign) => format!("; the sign between them is `{sign}`"),
            None if model.is_entity(left) => self.hint(&types[1], left),
            None => self.hint(&types[0], right),
        };
        let (left, right) = (&model[left].name, &model[right].name);
        Err(format!("`{left} {sign} {right}` is not true{hint}"))
    }

    fn members(&self, place: &mut Place, name: &str) -> Checked {
        if place.attribute.is_some() && place.sign.is_none() {
            place.sign = Some(Sign::RefersTo);
        }
        self.name(place, name, &[])?;
        let ty = place.last.map_or(Ty::Unknown, Ty::Named);
        if self.model.aggregate(&ty).is_none() {
            return Err(format!("`{name}` is no aggregate, so it takes no index"));
        }
        let taken = Taken {
            name: format!("{name}[i]"),
            ty: self.model.member(&ty).clone(),
            target: None,
        };
        (place.known, place.last, place.attribute) = (Vec::new(), None, Some(taken));
        Ok(())
    }

    fn mapped(&self, place: &mut Place, name: &str) -> Checked {
        let model = self.model;
        let entity = model.find(self.at, Level::Arm, name)?;
        let fits = match (place.sign.take(), place.attribute.take(), place.last) {
            _ if !model.is_entity(entity) => return Err(format!("`{name}` is no ARM entity")),
            (None, Some(taken), _) => return Err(self.lacks_arrow(&taken)),
            (_, Some(taken), _) => {
                model.any_element(entity, &|it| model.takes(&taken.ty, it))
                    || (taken.target).is_some_and(|it| model.maps_to(entity, it, false))
            }
            (_, None, last) => last.is_none_or(|last| model.may_overlap(entity, last)),
        };
        if !fits {
            let elements = model.elements_in_words(entity);
            return Err(format!(
                "`{name}` maps to {elements}, which the path cannot be at"
            ));
        }
        place.known.push(entity);
        (place.last, place.adrift) = (Some(entity), false);
        Ok(())
    }

    /// A name that no sign joins to the step before it says again where the path is.
    fn restated(&self, place: &Place, named: Id) -> Checked {
        let name = &self.model[named].name;
        match (place.last.filter(|_| !place.known.is_empty()), self.start) {
            _ if self.describes(place, named) => Ok(()),
            (Some(last), _) => Err(format!(
                "the path is at `{}`, and `{name}` is neither that nor a supertype or subtype",
                self.model[last].name
            )),
            (None, Start::Anywhere) => Ok(()),
            (None, Start::At(entity) | Start::Extending(entity)) => Err(format!(
                "the path starts at `{name}`, but `{}` maps to {}",
                self.model[entity].name,
                self.model.elements_in_words(entity)
            )),
        }
    }

    /// Whether what the path is at may be a `named`.
    fn describes(&self, place: &Place, named: Id) -> bool {
        (place.known.iter()).any(|&it| self.model.may_overlap(it, named))
            || !place.has_moved
                && match self.start {
                    Start::Anywhere => place.known.is_empty(),
                    Start::At(entity) => self.model.starts_at(entity, named, false),
                    Start::Extending(entity) => self.model.starts_at(entity, named, true),
                }
    }

    fn attribute(&self, place: &mut Place, of: &str, name: &str, index: Option<Index>) -> Checked {
        let model = self.model;
        let entity = model.find(self.at, Level::Mim, of)?;
        if !model.is_entity(entity) {
            return Err(format!("`{of}` is a type, and has no attributes"));
        }
        if NO_IDENTIFIERS.contains(&name) {
            return Err(format!("Rust needs `{name}`, so write `{name}_`"));
        }
        let backwards = place.sign == Some(Sign::ReferencedBy);
        if !backwards {
            self.name(place, of, &[])?;
        }
        let ty = &model.find_attribute(entity, name)?.ty;
        let mut taken = Taken {
            name: format!("{of}.{name}"),
            ty: ty.clone(),
            target: model.entity_in(ty.leaf()),
        };
        match (index, model.aggregate(ty)) {
            (None, Some(_)) if backwards => {
                return Err(self.blame(&taken, ": add `[i]` to go through its members"));
            }
            (None, _) => {}
            (Some(_), None) => return Err(self.blame(&taken, ", which takes no index")),
            (Some(Index::Nth(nth)), Some(bounds)) if bounds.upper.is_some_and(|it| nth > it) => {
                return Err(self.blame(&taken, ", which has no such member"));
            }
            _ => taken.ty = model.member(ty).clone(),
        }
        if backwards {
            let takes = |it| model.takes(&taken.ty, it);
            let is_taken = |&known: &Id| match model[known].level {
                Level::Arm => model.any_element(known, &takes),
                Level::Mim => takes(known),
            };
            if let Some(last) = place.last.filter(|_| !place.known.iter().any(is_taken)) {
                return Err(self.refuses(&taken, last));
            }
            (place.known, place.last) = (vec![entity], Some(entity));
        } else {
            (place.known, place.last, place.attribute) = (Vec::new(), None, Some(taken));
        }
        (place.sign, place.has_moved) = (None, true);
        (place.adrift, place.came_backwards) = (false, backwards);
        Ok(())
    }

    /// The end of a path against the ARM attribute that it gives a value.
    fn arrive(&self, end: &Place, goal: Goal<'_>) -> Checked {
        let (model, field) = (self.model, goal.field);
        let wanted = goal.to.map_or(field.ty.clone(), Ty::Named);
        let (found, named) = match (&end.attribute, end.last) {
            (Some(taken), _) => (taken.ty.clone(), taken.target),
            (None, Some(last)) => (Ty::Named(last), Some(last)),
            (None, None) => return Err("the path leads nowhere".into()),
        };
        let is_many = |ty| model.aggregate(ty).is_some();
        let is_too_many = is_many(&found) && !is_many(&wanted) && !is_many(&field.ty);
        if is_too_many || !model.carries(&found, &wanted, TYPE_DEPTH) {
            let (found, wanted) = (model.in_express(&found), model.in_express(&wanted));
            return Err(format!(
                "the path ends in `{found}`, but `{wanted}` is wanted"
            ));
        }
        let target = goal.to.or(model.entity_in(field.ty.leaf()));
        if let (Some(_), Some(named), Some(target)) =
            (model.entity_in(model.member(&found)), named, target)
            && !model.may_be(target, named)
        {
            let (end, elements) = (&model[named].name, model.elements_in_words(target));
            let target = &model[target].name;
            return Err(format!(
                "the path ends at `{end}`, but `{target}` maps to {elements}"
            ));
        }
        self.read_only
            .update(|it| it || end.repeats || end.came_backwards);
        Ok(())
    }
}
