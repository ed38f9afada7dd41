//! What happens to a value when a variable or an attribute of some type receives it.

use std::rc::Rc;

use super::state::{Machine, Outcome};
use super::value::Value;
use crate::program::{Aggregate, Bound, Datum, Form, Kind, TypeId};

/// Which bounds of a type can be known.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Bounds {
    /// The type is declared in the current frame, so all can.
    InFrame,
    FixedOnly,
}

impl Machine<'_> {
    #[inline]
    pub(super) fn convert(&mut self, mut value: Value, ty: TypeId, bounds: Bounds) -> Outcome {
        let declared = &self.program[ty];
        let Some(outline) = value.outline() else {
            if let (Some(tag @ &mut TypeId::ANY), Form::Defined(_)) =
                (value.tag_mut(), &declared.form)
                && !matches!(self.program.form(ty), Form::Select(_))
            {
                *tag = ty;
            }
            return Ok(value);
        };
        match self.program.aggregate(ty) {
            Some(aggregate)
                if outline.kind != aggregate.kind
                    || outline.ty == TypeId::ANY
                    || declared.computed
                    || aggregate.kind == Kind::Array =>
            {
                self.convert_aggregate(value, outline.kind, (ty, aggregate), bounds)
            }
            _ => Ok(value),
        }
    }

    fn convert_aggregate(
        &mut self,
        mut value: Value,
        from: Kind,
        (ty, to): (TypeId, &Aggregate),
        bounds: Bounds,
    ) -> Outcome {
        if to.kind == Kind::Open {
            return Ok(value);
        }
        if to.kind == Kind::Set && from != Kind::Set {
            value = self.distinct(value)?;
        }
        let nested = self.program.aggregate(to.member).is_some();
        if nested && (from == Kind::Open || self.program[to.member].computed) {
            let members = self.members(&value).collect::<Vec<_>>();
            self.spend(members.len())?;
            let convert =
                |member| self.deeper(|machine| machine.convert(member, to.member, bounds));
            value = Value::aggregate(
                from,
                members.into_iter().map(convert).collect::<Outcome<_>>()?,
            );
        }
        // An ARRAY with no bounds of its own keeps those of the value.
        let kept = (from == Kind::Array).then(|| self.bounds(&value));
        let wanted = match &to.bounds {
            Some(_) if bounds == Bounds::InFrame && self.program[ty].computed => {
                Some(self.declared_bounds(to)?)
            }
            Some([Bound::Fixed(first), Bound::Fixed(last)]) if to.kind == Kind::Array => {
                Some([*first, *last])
            }
            _ => kept,
        };
        if let Value::Plain(Datum::Stored(kind, tag, _) | Datum::Users(kind, tag, _))
        | Value::Aggregate(kind, tag, _) = &mut value
        {
            (*kind, *tag) = (to.kind, ty);
        }
        match wanted {
            Some(wanted) if wanted != self.bounds(&value) => self.with_bounds(value, wanted),
            _ => Ok(value),
        }
    }

    /// Evaluates a bound of a type that is declared in the current frame.
    pub fn bound(&mut self, bound: &Bound) -> Outcome<Option<i64>> {
        match bound {
            Bound::Fixed(number) => Ok(*number),
            Bound::Computed(slots, node) => {
                let base = self.stack.len();
                self.stack
                    .extend_from_within(self.base..base.min(self.base + slots));
                self.stack.resize(base + slots, Value::NULL);
                Ok(self
                    .in_frame(base, |machine| machine.eval(node))?
                    .as_integer())
            }
        }
    }

    pub fn declared_bounds(&mut self, aggregate: &Aggregate) -> Outcome<[Option<i64>; 2]> {
        match &aggregate.bounds {
            Some([lower, upper]) => Ok([self.bound(lower)?, self.bound(upper)?]),
            None => Ok([Some(0), None]),
        }
    }

    /// What LOBOUND and HIBOUND give.
    pub(super) fn bounds(&self, value: &Value) -> [Option<i64>; 2] {
        if let Value::Aggregate(_, _, members) = value
            && let Some(bounds) = &members.bounds
        {
            return **bounds;
        }
        let Some(outline) = value.outline() else {
            return [None; 2];
        };
        match self
            .program
            .aggregate(outline.ty)
            .and_then(|aggregate| aggregate.bounds.as_ref())
        {
            Some(bounds) => bounds.each_ref().map(|bound| match bound {
                Bound::Fixed(number) => *number,
                Bound::Computed(..) => None,
            }),
            None if outline.kind == Kind::Array => [Some(1), Some(outline.len as i64)],
            None => [Some(0), None],
        }
    }

    pub(super) fn with_bounds(&mut self, mut value: Value, bounds: [Option<i64>; 2]) -> Outcome {
        self.own_members(&mut value)?.bounds = Some(Box::new(bounds));
        Ok(value)
    }

    /// What a variable that has no value becomes when one of its members is assigned to.
    pub(super) fn blank_aggregate(&mut self, ty: TypeId, bounds: Bounds) -> Outcome {
        let blank = Value::Aggregate(Kind::Open, TypeId::ANY, Rc::default());
        let mut blank = self.convert(blank, ty, bounds)?;
        if let ([Some(first), Some(last)], Value::Aggregate(Kind::Array, ..)) =
            (self.bounds(&blank), &blank)
        {
            let len = usize::try_from(last.saturating_sub(first).saturating_add(1)).unwrap_or(0);
            self.grow(len, len)?;
            self.own_members(&mut blank)?
                .values
                .resize(len, Value::NULL);
        }
        Ok(blank)
    }
}
