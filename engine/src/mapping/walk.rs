//! Follows a path through the instances.
//!
//! `certification.kind -> certification_type.description` is two moves: from `#12` to the `#13` in its
//! third parameter, and from there to the string in the first. Filters between moves end a branch.

use std::borrow::Cow;
use std::ops::ControlFlow::{self, Break, Continue};

use rustc_hash::FxHashSet;

use crate::Registry;
use crate::part21::{Record, Slot, Value};
use crate::registry::{AttrId, Op, Ops, split_head};
use crate::schema::{Index, Literal, TypeRef};
use crate::store::{Key, Store};

/// Among more users than these, the one with a given name is looked up by that name.
const FEW_USERS: usize = 16;

/// Where a walk is.
#[derive(Clone, Copy)]
pub(crate) enum At<'v> {
    Instance(Slot),
    /// Any other value, a reference to nothing included.
    Value(&'v Value),
}

/// Takes each end of a path, and may stop the walk.
pub(crate) type Visit<'f> = dyn FnMut(At<'_>) -> ControlFlow<()> + 'f;

#[derive(Clone, Copy)]
pub(crate) struct Walker<'m> {
    pub store: &'m Store,
    /// A record that is decoded already.
    pub focus: Option<(Slot, &'m Record)>,
}

impl<'m> Walker<'m> {
    pub fn new(store: &'m Store) -> Self {
        Walker { store, focus: None }
    }

    pub fn value(&self, slot: Slot, attribute: AttrId) -> Option<Cow<'m, Value>> {
        match self.focus {
            Some((focus, record)) if focus == slot => {
                let at = self.store.layout(slot).position(attribute)?;
                record.parts.get(at.part)?.get(at.index).map(Cow::Borrowed)
            }
            _ => self.store.value(slot, attribute),
        }
    }

    pub fn at<'v>(&self, value: &'v Value) -> At<'v> {
        self.store
            .target(value)
            .map_or(At::Value(value), At::Instance)
    }

    /// What stands in a record for this place.
    pub fn raw(&self, at: At<'_>) -> Value {
        match at {
            At::Instance(slot) => self.store.reference_to(slot),
            At::Value(value) => value.clone(),
        }
    }

    pub fn holds(&self, at: At<'_>, ops: Ops) -> bool {
        self.walk(at, ops, &mut |_| Break(())).is_break()
    }

    pub fn ends(&self, slot: Slot, ops: Ops) -> Vec<Value> {
        let mut ends = Vec::new();
        let _ = self.walk(At::Instance(slot), ops, &mut |at| {
            ends.push(self.raw(at));
            Continue(())
        });
        ends
    }

    pub fn walk(&self, at: At<'_>, ops: Ops, visit: &mut Visit<'_>) -> ControlFlow<()> {
        for (done, op) in ops.iter().enumerate() {
            if op.moves() {
                let At::Instance(slot) = at else {
                    return Continue(());
                };
                return self.follow(slot, op, &ops[done + 1..], visit);
            }
            if !self.passes(at, op) {
                return Continue(());
            }
        }
        visit(at)
    }

    fn passes(&self, at: At<'_>, filter: &Op) -> bool {
        match (*filter, at) {
            (Op::Is(entity), At::Instance(slot)) => self.store.layout(slot).is(entity),
            (Op::Typed(name), At::Value(Value::Typed(keyword, _))) => {
                keyword.eq_ignore_ascii_case(name)
            }
            // Some exporters leave the name of the type out.
            (Op::Typed(_), At::Value(value)) => !matches!(value, Value::Ref(_)),
            (Op::Equals(literal), At::Value(value)) => equals(value, literal),
            (Op::Any(paths), _) => paths.iter().any(|path| self.holds(at, path)),
            (Op::None(paths), _) => !paths.iter().any(|path| self.holds(at, path)),
            (Op::Expect(_), _) => true,
            _ => false,
        }
    }

    fn follow(&self, slot: Slot, step: &Op, rest: Ops, visit: &mut Visit<'_>) -> ControlFlow<()> {
        match *step {
            Op::Forward(attribute, index) => {
                let Some(value) = self.value(slot, attribute) else {
                    return Continue(());
                };
                let present = members(&value, index)
                    .iter()
                    .filter(|value| !matches!(value, Value::Unset | Value::Derived));
                present
                    .into_iter()
                    .try_for_each(|member| self.walk(self.at(member), rest, visit))
            }
            Op::Backward(attribute) => {
                let mut onward = |user| self.walk(At::Instance(user), rest, visit);
                let is_crowded = || self.store.users(attribute, slot).nth(FEW_USERS).is_some();
                match text_tested(rest).filter(|_| is_crowded()) {
                    Some(text) => {
                        let link = (attribute, Key(self.store.exchange.number(slot)));
                        (self.store.holders_of_rarest(&[link, text]))
                            .filter(|&user| self.store.is_user(attribute, slot, user))
                            .try_for_each(onward)
                    }
                    None => self.store.users(attribute, slot).try_for_each(&mut onward),
                }
            }
            Op::Each(branches)
                if branches
                    .iter()
                    .all(|branch| self.holds(At::Instance(slot), branch)) =>
            {
                branches
                    .iter()
                    .try_for_each(|branch| self.walk(At::Instance(slot), branch, visit))
            }
            Op::Repeat(paths) => {
                let (mut seen, mut pending) = (FxHashSet::from_iter([slot]), vec![slot]);
                while let Some(next) = pending.pop() {
                    self.walk(At::Instance(next), rest, visit)?;
                    let ends = paths.iter().flat_map(|path| self.ends(next, path));
                    pending.extend(
                        ends.filter_map(|end| self.store.target(&end))
                            .filter(|&end| seen.insert(end)),
                    );
                }
                Continue(())
            }
            _ => Continue(()),
        }
    }
}

/// The attribute, and the key of its text, in a path such as `product_category.name = "part"`.
fn text_tested(ops: Ops) -> Option<(AttrId, Key)> {
    let [Op::Forward(attribute, _), Op::Equals(Literal::String(text))] = split_head(ops).1 else {
        return None;
    };
    let is_text = matches!(
        Registry::linked().mim[*attribute].def.ty.underlying(),
        TypeRef::String
    );
    is_text.then(|| Some((*attribute, Key::of(&Value::String((*text).to_owned()))?)))?
}

/// What an index takes of a value.
pub(super) fn members(value: &Value, index: Index) -> &[Value] {
    match (value, index.nth()) {
        (_, Some(nth)) if matches!(value, Value::List(_) | Value::Typed(..)) => list(value, index)
            .get(nth.saturating_sub(1)..nth)
            .unwrap_or(&[]),
        (Value::List(members), _) if index == Index::Any => members,
        _ if matches!(index, Index::Inside(..)) => list(value, index),
        _ => std::slice::from_ref(value),
    }
}

/// All members of the aggregate that an index is into.
pub(super) fn list(value: &Value, index: Index) -> &[Value] {
    match (value, index) {
        (Value::Typed(keyword, inner), Index::Inside(name, _))
            if keyword.eq_ignore_ascii_case(name) =>
        {
            list(inner, index)
        }
        (Value::List(members), _) => members,
        _ => &[],
    }
}

fn equals(value: &Value, literal: Literal) -> bool {
    match (value, literal) {
        (Value::Typed(_, value), _) => equals(value, literal),
        (Value::String(text), Literal::String(wanted)) => text == wanted,
        (Value::Enumeration(item), Literal::Enumeration("unknown")) if item == "U" => true,
        (Value::Enumeration(item), Literal::Enumeration(wanted) | Literal::String(wanted)) => {
            item.eq_ignore_ascii_case(wanted)
        }
        (Value::Enumeration(item), Literal::Boolean(wanted)) => {
            item == if wanted { "T" } else { "F" }
        }
        (Value::Integer(number), Literal::Integer(wanted)) => *number == wanted,
        (Value::Integer(number), Literal::Real(wanted)) => *number as f64 == wanted,
        (Value::Real(number), Literal::Integer(wanted)) => *number == wanted as f64,
        (Value::Real(number), Literal::Real(wanted)) => *number == wanted,
        _ => false,
    }
}
