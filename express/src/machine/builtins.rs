//! The built-in functions and procedures, ISO 10303-11 clauses 15 and 16.

use std::f64::consts::FRAC_PI_2;

use super::state::{Machine, Outcome, Stop};
use super::text::{formatted, number_in};
use super::value::{Outline, Value};
use crate::builtin::Builtin as B;
use crate::program::{Alphabet, Datum, Kind, Logical, Node, TypeId};

impl Machine<'_> {
    /// A procedure gives the new value of its first argument.
    pub(super) fn builtin(&mut self, builtin: B, arguments: &[Node]) -> Outcome {
        let first = self.eval(&arguments[0])?;
        match (builtin, first.outline()) {
            (B::Sizeof, Some(outline)) => Ok(Value::count(outline.len)),
            (B::Hiindex, Some(outline)) if outline.kind != Kind::Array => {
                Ok(Value::count(outline.len))
            }
            (B::Exists, _) => Ok(Value::logical(!first.is_null())),
            (B::Nvl, _) if !first.is_null() => Ok(first),
            _ => self.rarer_builtin(builtin, first, &arguments[1..]),
        }
    }

    #[inline(never)]
    fn rarer_builtin(&mut self, builtin: B, first: Value, rest: &[Node]) -> Outcome {
        let second = rest
            .first()
            .map_or(Ok(Value::NULL), |second| self.eval(second))?;
        let result = match builtin {
            B::Nvl => Some(second),
            B::Typeof => Some(self.type_of(&first)),
            B::Rolesof if !first.is_null() => Some(self.roles_of(&first)?),
            B::Usedin => Some(self.used_in(&first, &second)?),
            B::Insert => {
                let place = self.eval(&rest[1])?.as_integer();
                return self.edit_list(first, Some(second), place);
            }
            B::Remove => return self.edit_list(first, None, second.as_integer()),
            B::Odd | B::ValueIn | B::ValueUnique if first.is_null() => {
                Some(Value::logical(Logical::Unknown))
            }
            B::Format => self.format(&first, &second)?,
            _ if let Some(outline) = first.outline() => {
                self.of_aggregate(builtin, &first, outline, &second)?
            }
            _ if let Some((_, text)) = self.text(&first) => {
                let (result, length) = (of_text(builtin, text), text.len());
                self.spend(length / 16)?;
                result
            }
            _ => of_number(builtin, &first, &second),
        };
        match result {
            Some(result) => Ok(result),
            None => self.misapplied(&format!("{builtin:?}").to_ascii_uppercase(), &first),
        }
    }

    fn of_aggregate(
        &mut self,
        builtin: B,
        aggregate: &Value,
        outline: Outline,
        second: &Value,
    ) -> Outcome<Option<Value>> {
        let first_index = self.first_index(aggregate, outline.kind);
        Ok(Some(match builtin {
            B::Loindex => Value::integer(first_index),
            B::Hiindex => Value::integer(first_index.saturating_add(outline.len as i64 - 1)),
            B::Lobound => self.bounds(aggregate)[0].map_or(Value::NULL, Value::integer),
            B::Hibound => self.bounds(aggregate)[1].map_or(Value::NULL, Value::integer),
            B::ValueIn if second.is_null() => Value::logical(Logical::Unknown),
            B::ValueIn => Value::logical(self.has_equal(aggregate, outline.len, second)?),
            B::ValueUnique => {
                let mut repeats = Logical::False;
                for at in 0..outline.len {
                    repeats =
                        repeats.max(self.has_equal(aggregate, at, &self.member(aggregate, at))?);
                }
                Value::logical(!repeats)
            }
            _ => return Ok(None),
        }))
    }

    fn format(&mut self, number: &Value, format: &Value) -> Outcome<Option<Value>> {
        let (Some(real), Some((_, format))) = (number.as_real(), self.text(format)) else {
            return Ok(format.is_null().then_some(Value::NULL));
        };
        let standard = if matches!(number, Value::Plain(Datum::Integer(..))) {
            "7I"
        } else {
            "10E"
        };
        let text = formatted(real, if format.is_empty() { standard } else { format });
        self.spend(text.as_ref().map_or(0, String::len))?;
        Ok(Some(text.map_or(Value::NULL, |text| {
            Value::text(Alphabet::Characters, text)
        })))
    }

    fn type_of(&mut self, value: &Value) -> Value {
        self.load(value);
        let own = self.own_types(value);
        let own = self.class(value).map_or(&own[..], |class| &class.parts);
        if let Some(known) = self.type_names.get(own) {
            return known.clone();
        }
        let types = self.program.generalized(own.iter().copied());
        let names = types.iter().flat_map(|ty| &self.program[ty].qualified);
        let names =
            names.map(|&name| Value::Plain(Datum::Text(Alphabet::Characters, name, TypeId::ANY)));
        let names = Value::aggregate(Kind::Set, names.collect());
        self.type_names.insert(own.to_vec(), names.clone());
        names
    }

    fn roles_of(&mut self, used: &Value) -> Outcome {
        let uses = self.uses_of(used).range();
        self.spend(uses.len())?;
        let program = self.program;
        let roles = self.arena().uses[uses]
            .chunk_by(|a, b| a.attribute == b.attribute)
            .flat_map(|uses| {
                let attribute = &program[uses[0].attribute];
                let name = program.spelling(attribute.name).to_ascii_uppercase();
                program[attribute.owner]
                    .qualified
                    .iter()
                    .map(move |&entity| format!("{}.{name}", program.spelling(entity)))
            });
        Ok(Value::aggregate(
            Kind::Set,
            roles
                .map(|role| Value::text(Alphabet::Characters, role))
                .collect(),
        ))
    }

    /// USEDIN with a role that is worked out.
    fn used_in(&mut self, used: &Value, role: &Value) -> Outcome {
        match self.text(role) {
            None => self.misapplied("USEDIN as a role", role),
            Some((_, "")) => self.users(used, None, Kind::Bag),
            Some((_, role)) => match self.program.role_named(role) {
                Ok(Some((_, role))) => self
                    .spend(16)
                    .and_then(|()| self.users(used, Some(role), Kind::Bag)),
                Ok(None) => Ok(Value::Plain(Datum::empty(Kind::Bag))),
                Err(mistake) => self.stop(Stop::Fault, format_args!("{mistake}")),
            },
        }
    }

    pub(super) fn substring(&mut self, [whole, first, last]: &[Node; 3]) -> Outcome {
        let (whole, first, last) = (self.eval(whole)?, self.eval(first)?, self.eval(last)?);
        self.characters(&whole, first.as_integer(), last.as_integer())
    }

    /// A part of a string or a binary, counted from 1.
    pub(super) fn characters(
        &mut self,
        whole: &Value,
        first: Option<i64>,
        last: Option<i64>,
    ) -> Outcome {
        let Some((alphabet, text)) = self.text(whole) else {
            return self.misapplied("an index", whole);
        };
        let (Some(first @ 1..), Some(last @ 1..)) = (first, last) else {
            return Ok(Value::NULL);
        };
        let part: String = text
            .chars()
            .take(last as usize)
            .skip(first as usize - 1)
            .collect();
        self.spend(text.len().min(last as usize) / 16)?;
        Ok(
            match first <= last && part.chars().count() as i64 == last - first + 1 {
                true => Value::text(alphabet, part),
                false => Value::NULL,
            },
        )
    }
}

fn of_text(builtin: B, text: &str) -> Option<Value> {
    match builtin {
        B::Length | B::Blength => Some(Value::count(text.chars().count())),
        B::Value => Some(number_in(text)),
        _ => None,
    }
}

fn of_number(builtin: B, first: &Value, second: &Value) -> Option<Value> {
    let number = first.as_real()?;
    Some(Value::real(match builtin {
        B::Abs if let Value::Plain(Datum::Integer(whole, _)) = first => {
            return Some(Value::integer(whole.saturating_abs()));
        }
        B::Odd => return Some(Value::logical(first.as_integer()? % 2 != 0)),
        B::Abs => number.abs(),
        B::Acos => number.acos(),
        B::Asin => number.asin(),
        B::Atan => match second.as_real() {
            Some(0.0) if number != 0.0 => FRAC_PI_2.copysign(number),
            Some(divisor) => (number / divisor).atan(),
            None => f64::NAN,
        },
        B::Cos => number.cos(),
        B::Exp => number.exp(),
        B::Log => number.ln(),
        B::Log2 => number.log2(),
        B::Log10 => number.log10(),
        B::Sin => number.sin(),
        B::Sqrt => number.sqrt(),
        B::Tan => number.tan(),
        _ => return None,
    }))
}
