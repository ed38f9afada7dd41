//! How types and entities stand to each other. Like the compiler's checks, it goes by their names.

use steparm_catalogue::{Aggregate, AggregateKind};

use crate::import::model::{Choices, Field, Home, Id, Kind, Level, Model, Ty};
use crate::import::path::Literal;
use crate::resolve::closure;

/// A select that is known by its name alone.
static SKETCH: Choices<Id> = Choices {
    extensible: false,
    generic_entity: false,
    partial: true,
    based_on: None,
    own: Vec::new(),
};

impl Model {
    pub(super) fn same(&self, a: Id, b: Id) -> bool {
        self[a].key == self[b].key
    }

    /// An entity, then all its supertypes.
    pub(super) fn lineage(&self, entity: Id) -> Vec<Id> {
        closure([entity], |id| self[id].supertypes().iter().copied())
    }

    pub(super) fn is_a(&self, entity: Id, other: Id) -> bool {
        self.same(entity, other) || self.is_below(entity, other)
    }

    pub(super) fn is_below(&self, entity: Id, other: Id) -> bool {
        (self.lineage(entity)[1..].iter()).any(|&it| self.same(it, other))
    }

    pub(super) fn is_entity(&self, id: Id) -> bool {
        self[id].entity().is_some()
    }

    pub(super) fn entity_in(&self, ty: &Ty) -> Option<Id> {
        ty.id().filter(|&id| self.is_entity(id))
    }

    /// An attribute that the entity has. An ARM entity restates those that it inherits.
    pub(super) fn attribute(&self, id: Id, name: &str) -> Option<&Field> {
        let entity = self[id].entity()?;
        let inherited = || {
            let above = entity.supertypes.iter();
            let mut above = above.filter(|_| self[id].level == Level::Mim);
            above.find_map(|&it| self.attribute(it, name))
        };
        (entity.fields.iter().find(|it| it.name == name))
            .or_else(inherited)
            .or_else(|| entity.attached.iter().find(|it| it.name == name))
    }

    /// The entity that introduces a field of an ARM entity, and the field's name there.
    pub(super) fn first_declared<'a>(&'a self, entity: Id, field: &'a Field) -> (Id, &'a str) {
        let name = field.renames.as_ref().unwrap_or(&field.name);
        let mut supertypes = self[entity].supertypes().iter();
        match supertypes.find_map(|&it| Some((it, self.attribute(it, name)?))) {
            Some((supertype, old)) => self.first_declared(supertype, old),
            None => (entity, &field.name),
        }
    }

    /// The type beneath any defined types.
    pub(super) fn underlying<'a>(&'a self, mut ty: &'a Ty) -> &'a Ty {
        while let Ty::Named(id) = ty
            && let Kind::Defined(inner) = &self[*id].kind
        {
            ty = inner;
        }
        ty
    }

    pub(super) fn aggregate(&self, ty: &Ty) -> Option<Aggregate> {
        match self.underlying(ty) {
            Ty::Aggregate(bounds, _) => Some(*bounds),
            _ => None,
        }
    }

    /// The type of the members of an aggregate; any other type itself.
    pub(super) fn member<'a>(&'a self, ty: &'a Ty) -> &'a Ty {
        match self.underlying(ty) {
            Ty::Aggregate(_, member) => member,
            _ => ty,
        }
    }

    /// The select beneath any defined types.
    pub(super) fn select_in(&self, ty: &Ty) -> Option<&Choices<Id>> {
        match *self.underlying(ty) {
            Ty::Sketch(_) => Some(&SKETCH),
            Ty::Named(id) => match &self[id].kind {
                Kind::Select(select) => Some(select),
                _ => None,
            },
            _ => None,
        }
    }

    /// Marks a select inside a defined aggregate as known by its name alone.
    pub(super) fn sketch_members(&mut self, id: Id) {
        fn sketched(model: &Model, ty: &Ty) -> Ty {
            match ty {
                Ty::Aggregate(bounds, member) => {
                    Ty::Aggregate(*bounds, Box::new(sketched(model, member)))
                }
                Ty::Named(id) if matches!(model[*id].kind, Kind::Select(_)) => Ty::Sketch(*id),
                other => other.clone(),
            }
        }
        if let Kind::Defined(ty @ Ty::Aggregate(..)) = &self[id].kind {
            self[id].kind = Kind::Defined(sketched(self, ty));
        }
    }

    /// Whether a `candidate` is plainly a value of the type.
    pub(super) fn takes(&self, ty: &Ty, candidate: Id) -> bool {
        match ty.id() {
            Some(id) if self.is_entity(id) => self.is_entity(candidate) && self.is_a(candidate, id),
            Some(id) => self.same(id, candidate) || self.has_member(ty, candidate),
            None => false,
        }
    }

    pub(super) fn has_member(&self, ty: &Ty, candidate: Id) -> bool {
        self.select_in(ty).is_some_and(|select| {
            (select.partial && select.own.is_empty())
                || (select.own.iter()).any(|&it| self.takes(&Ty::Named(it), candidate))
                || (select.based_on).is_some_and(|it| self.has_member(&Ty::Named(it), candidate))
        })
    }

    /// Whether the type is a select that is BASED_ON the other, however far back.
    pub(super) fn extends(&self, ty: &Ty, other: Id) -> bool {
        let base = self.select_in(ty).and_then(|select| select.based_on);
        base.is_some_and(|base| self.same(base, other) || self.extends(&Ty::Named(base), other))
    }

    pub(super) fn may_refer(&self, ty: &Ty) -> bool {
        match self.select_in(ty) {
            Some(select) => {
                select.is_open() || select.own.iter().any(|&it| self.may_refer(&Ty::Named(it)))
            }
            None => self.entity_in(self.underlying(ty)).is_some(),
        }
    }

    pub(super) fn is_entity_only(&self, id: Id) -> bool {
        match self.select_in(&Ty::Named(id)) {
            Some(select) => select.own.iter().all(|&it| self.is_entity_only(it)),
            None => self.is_entity(id),
        }
    }

    /// Whether one instance or value can plainly be both.
    pub(super) fn overlap(&self, a: Id, b: Id) -> bool {
        let covers = |a, b| self.takes(&Ty::Named(a), b) || self.extends(&Ty::Named(a), b);
        covers(a, b) || covers(b, a)
    }

    pub(super) fn fits(&self, value: &Literal, ty: &Ty) -> bool {
        match (value, self.underlying(ty)) {
            (Literal::String(_), Ty::String)
            | (Literal::Integer(_), Ty::Integer)
            | (Literal::Integer(_) | Literal::Real(_), Ty::Real | Ty::Number)
            | (Literal::Boolean(_), Ty::Boolean | Ty::Logical) => true,
            (Literal::Enumeration(item), Ty::Logical) => item == "unknown",
            (_, Ty::Named(id)) => match (value, &self[*id].kind) {
                (Literal::Enumeration(item), Kind::Enumeration(items)) => {
                    items.is_open() || items.own.contains(item)
                }
                (_, Kind::Select(select)) => {
                    (select.own.iter()).any(|&it| self.fits(value, &Ty::Named(it)))
                }
                _ => false,
            },
            _ => false,
        }
    }

    /// Whether a MIM value of the type `found` can be read as the ARM type `wanted`, entities aside.
    /// `depth` ends the search in a published type that holds itself.
    pub(super) fn carries(&self, found: &Ty, wanted: &Ty, depth: usize) -> bool {
        let carries = |found: &Ty, wanted: &Ty| depth > 0 && self.carries(found, wanted, depth - 1);
        let (found, wanted) = (self.underlying(found), self.underlying(wanted));
        if let Ty::Aggregate(_, member) = found {
            return carries(member, wanted);
        } else if let Ty::Aggregate(_, member) = wanted {
            return carries(found, member);
        } else if self.entity_in(wanted).is_some() {
            return self.may_refer(found);
        } else if let Some(select) = self.select_in(wanted) {
            return (select.is_open() && (self.may_refer(found) || !select.generic_entity))
                || select.own.iter().any(|&it| carries(found, &Ty::Named(it)));
        } else if let Some(select) = self.select_in(found) {
            return select.own.iter().any(|&it| carries(&Ty::Named(it), wanted));
        }
        self.entity_in(found).is_none()
            && matches!(
                (found, wanted),
                (Ty::String | Ty::Named(_), Ty::String | Ty::Named(_))
                    | (Ty::Integer | Ty::Number, Ty::Integer)
                    | (Ty::Integer | Ty::Real | Ty::Number, Ty::Real | Ty::Number)
                    | (Ty::Boolean | Ty::Logical, Ty::Boolean | Ty::Logical)
                    | (Ty::Binary, Ty::Binary)
            )
    }

    /// Specialisation (ISO 10303-11, 9.2.7).
    pub(super) fn narrows(&self, new: &Ty, old: &Ty) -> bool {
        self.narrows_with(new, old, self.entity_in(new.leaf()).is_some())
    }

    /// The compiler knows an entity's supertypes only where the new type names it directly.
    fn narrows_with(&self, new: &Ty, old: &Ty, knows_entity: bool) -> bool {
        let narrows = |new: &Ty, old: &Ty| self.narrows_with(new, old, knows_entity);
        if matches!((new.id(), old.id()), (Some(new), Some(old)) if self.same(new, old)) {
            return true;
        }
        if let (Ty::Aggregate(new, member), Ty::Aggregate(old, old_member)) = (new, old) {
            return within(*new, *old) && narrows(member, old_member);
        }
        if let (Some(new), Some(old)) = (self.entity_in(new), self.entity_in(old)) {
            return knows_entity && self.is_a(new, old);
        }
        if let Some(wider) = self.select_in(old).filter(|_| self.underlying(old) == old) {
            let mut members = wider.own.iter().map(|&it| Ty::Named(it));
            return match self.select_in(new) {
                Some(narrower) => {
                    members.any(|it| self.select_in(&it).is_some() && narrows(new, &it))
                        || self.is_within(new, narrower, old, wider)
                }
                None => {
                    members.any(|it| narrows(new, &it)) || wider.is_open() && new.id().is_some()
                }
            };
        }
        match (new, old) {
            (Ty::Named(id), _) if let Kind::Defined(beneath) = &self[*id].kind => {
                narrows(beneath, old)
            }
            (Ty::Named(id), Ty::Named(_)) if let Kind::Enumeration(items) = &self[*id].kind => {
                (items.based_on).is_some_and(|base| narrows(&Ty::Named(base), old))
            }
            (Ty::Named(_) | Ty::Sketch(_), _) => {
                self.entity_in(old).is_some() && self.may_refer(new)
            }
            (Ty::String, Ty::String)
            | (Ty::Boolean, Ty::Boolean | Ty::Logical)
            | (Ty::Logical, Ty::Logical)
            | (Ty::Binary, Ty::Binary)
            | (Ty::Integer, Ty::Integer)
            | (Ty::Integer | Ty::Real, Ty::Real)
            | (Ty::Integer | Ty::Real | Ty::Number, Ty::Number) => true,
            _ => false,
        }
    }

    /// Whether one select has no member that another lacks.
    fn is_within(&self, new: &Ty, narrower: &Choices<Id>, old: &Ty, wider: &Choices<Id>) -> bool {
        let (Some(new_id), Some(old_id)) = (new.id(), old.id()) else {
            return true;
        };
        if wider.is_open() {
            let holds_it = narrower.own.iter().any(|&it| self.same(it, old_id));
            return !(self.extends(old, new_id) || narrower.own.len() > 1 && holds_it);
        }
        // Of a published select's entities the compiler knows only the names.
        let select = self.underlying(new).id();
        let is_published = select.is_some_and(|it| self[it].home == Home::Published);
        let is_member =
            |&it: &Id| is_published && self.is_entity(it) || self.narrows(&Ty::Named(it), old);
        (narrower.based_on).is_none_or(|base| self.narrows(&Ty::Named(base), old))
            && narrower.own.iter().all(is_member)
    }

    /// A type as EXPRESS writes it.
    pub(super) fn in_express(&self, ty: &Ty) -> String {
        match ty {
            Ty::Named(id) | Ty::Sketch(id) => self[*id].name.clone(),
            Ty::Aggregate(bounds, member) => {
                let (qualifiers, member) = (bounds.qualifiers(), self.in_express(member));
                format!("{bounds} OF {qualifiers}{member}")
            }
            simple => format!("{simple:?}").to_ascii_uppercase(),
        }
    }
}

fn within(new: Aggregate, old: Aggregate) -> bool {
    let kinds_agree = (new.kind == old.kind && (new.unique || !old.unique))
        || (new.kind, old.kind) == (AggregateKind::Set, AggregateKind::Bag);
    let fits_above = (old.upper).is_none_or(|old| new.upper.is_some_and(|new| new <= old));
    match new.kind {
        AggregateKind::Array => kinds_agree && (new.lower, new.upper) == (old.lower, old.upper),
        _ => kinds_agree && new.lower >= old.lower && fits_above,
    }
}
