//! The operators that are not relational, ISO 10303-11, 12.1 and 12.3 to 12.5.

use super::state::{Machine, Outcome, Stop};
use super::value::Value;
use crate::ast::{BinaryOp as Op, UnaryOp};
use crate::program::{Datum, Node};

impl Machine<'_> {
    pub(super) fn signed(&mut self, sign: UnaryOp, operand: &Node) -> Outcome {
        let factor = Value::integer(if sign == UnaryOp::Minus { -1 } else { 1 });
        let operand = self.eval(operand)?;
        self.operate(Op::Times, factor, operand)
    }

    pub(super) fn operate(&mut self, op: Op, left: Value, right: Value) -> Outcome {
        if let Op::And | Op::Or | Op::Xor = op {
            let (a, b) = (self.truth(&left)?, self.truth(&right)?);
            return Ok(Value::logical(match op {
                Op::And => a.min(b),
                Op::Or => a.max(b),
                _ => a.known().zip(b.known()).map(|(a, b)| a != b).into(),
            }));
        }
        let has_aggregate = left.outline().is_some() || right.outline().is_some();
        match (op, &left, &right) {
            (_, Value::Plain(Datum::Null), _) | (_, _, Value::Plain(Datum::Null)) => {
                Ok(Value::NULL)
            }
            (Op::Plus, ..) if has_aggregate => self.add_aggregates(left, right),
            (Op::Minus, ..) if has_aggregate => self.difference(left, right),
            (Op::Times, ..) if has_aggregate => self.intersection(&left, &right),
            (Op::Combine, ..) => self.combine(&left, &right),
            (_, &Value::Plain(Datum::Integer(a, _)), &Value::Plain(Datum::Integer(b, _))) => {
                self.on_integers(op, a, b)
            }
            _ if let (Some(a), Some(b)) = (left.as_real(), right.as_real()) => match op {
                Op::Div | Op::Mod => self.on_integers(op, a as i64, b as i64),
                _ => Ok(on_reals(op, a, b)),
            },
            (Op::Plus, ..)
                if let (Some((alphabet, a)), Some((_, b))) =
                    (self.text(&left), self.text(&right)) =>
            {
                let joined = [a, b].concat();
                self.grow(joined.len() / 16, joined.len())?;
                Ok(Value::text(alphabet, joined))
            }
            _ => self.stop(
                Stop::Fault,
                format_args!(
                    "it does arithmetic on {} and {}",
                    left.description(),
                    right.description()
                ),
            ),
        }
    }

    /// The result of MOD has the sign of its second operand.
    fn on_integers(&mut self, op: Op, a: i64, b: i64) -> Outcome {
        let remainder = || {
            a.checked_rem(b).map(|rest| {
                if rest != 0 && (rest < 0) != (b < 0) {
                    rest + b
                } else {
                    rest
                }
            })
        };
        let result = match op {
            Op::Plus => a.checked_add(b),
            Op::Minus => a.checked_sub(b),
            Op::Times => a.checked_mul(b),
            Op::Div | Op::Mod if b == 0 => return Ok(Value::NULL),
            Op::Div => remainder().and_then(|rest| a.checked_sub(rest)?.checked_div(b)),
            Op::Mod => remainder(),
            Op::Power if a == 0 && b <= 0 => return Ok(Value::NULL),
            Op::Power if b >= 0 => b.try_into().ok().and_then(|b| a.checked_pow(b)),
            _ => return Ok(on_reals(op, a as f64, b as f64)),
        };
        match result {
            Some(result) => Ok(Value::integer(result)),
            None => self.stop(
                Stop::Limit,
                format_args!("it makes an integer of more than 64 bits"),
            ),
        }
    }
}

fn on_reals(op: Op, a: f64, b: f64) -> Value {
    Value::real(match op {
        Op::Plus => a + b,
        Op::Minus => a - b,
        Op::Times => a * b,
        Op::Divide => a / b,
        _ => a.powf(b),
    })
}
