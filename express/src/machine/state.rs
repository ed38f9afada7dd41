//! The machine's state, and its limits.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::memo::Memo;
use super::paths::Probes;
use super::value::Value;
use crate::data::{Arena, Population};
use crate::program::{Alphabet, Class, Datum, Program, TypeId};

/// How deep calls and derived attributes may nest.
pub const MAX_CALL_DEPTH: usize = 2_000;

/// How many steps one rule may take for one instance. A step is a call, a turn of a loop or a
/// query, or a member that an operator handles.
pub const MAX_STEPS: u64 = 100_000_000;

/// How deep the aggregates and instances that a rule makes may lie within each other.
const MAX_VALUE_DEPTH: u8 = 100;

/// How many members an aggregate that a rule makes may have, and how many bytes a string.
const MAX_LENGTH: usize = 1 << 23;

/// Why an evaluation ends early. The machine's `reason` says more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    /// The text has a mistake.
    Fault,
    Limit,
    /// The result depends on which instance a probe stands for.
    Depends,
}

pub(crate) type Outcome<T = Value> = Result<T, Stop>;

pub(crate) enum Data<'a> {
    Whole(&'a Arena<'a>),
    /// Read as it is needed.
    Partial(Box<Arena<'a>>, &'a dyn Population),
}

pub(crate) struct Machine<'a> {
    pub program: &'a Program,
    pub(super) data: Data<'a>,
    pub(super) stack: Vec<Value>,
    /// Where the current frame starts.
    pub(super) base: usize,
    /// The last frame of each routine that encloses others.
    pub(super) frames: FxHashMap<u32, usize>,
    pub(super) steps_left: u64,
    step_limit: u64,
    depth: usize,
    /// An address on the thread's stack, and how far calls may go from it.
    native_stack: (usize, usize),
    pub reason: String,
    pub(super) memo: Memo,
    pub(super) probes: Probes,
    /// While a function with a visited set runs, the instances that IN has looked for.
    pub(super) sought: Option<Vec<u32>>,
    pub(super) extents: FxHashMap<TypeId, Value>,
    pub(super) built_classes: FxHashMap<Vec<TypeId>, Rc<Class>>,
    /// What TYPEOF gives, by the types from which the others follow.
    pub(super) type_names: FxHashMap<Vec<TypeId>, Value>,
    /// The pairs of instances whose values are being compared.
    pub(super) comparing: Vec<(u32, u32)>,
}

fn stack_address() -> usize {
    let marker = 0u8;
    std::ptr::from_ref(std::hint::black_box(&marker)).addr()
}

impl<'a> Machine<'a> {
    /// It may use so many bytes of the stack of the calling thread.
    pub fn new(program: &'a Program, data: Data<'a>, stack_bytes: usize) -> Self {
        let memo = Memo::new(match &data {
            Data::Whole(arena) => (arena.count() * 8).clamp(1 << 10, 1 << 15),
            Data::Partial(..) => 1 << 6,
        });
        Self {
            program,
            data,
            stack: Vec::new(),
            base: 0,
            frames: FxHashMap::default(),
            steps_left: MAX_STEPS,
            step_limit: MAX_STEPS,
            depth: 0,
            native_stack: (stack_address(), stack_bytes),
            reason: String::new(),
            memo,
            probes: Probes::default(),
            sought: None,
            extents: FxHashMap::default(),
            built_classes: FxHashMap::default(),
            type_names: FxHashMap::default(),
            comparing: Vec::new(),
        }
    }

    pub fn arena(&self) -> &Arena<'a> {
        match &self.data {
            Data::Whole(arena) => arena,
            Data::Partial(arena, _) => arena,
        }
    }

    /// Starts the count of steps again.
    pub fn allow_steps(&mut self, steps: u64) {
        (self.steps_left, self.step_limit) = (steps, steps);
    }

    pub fn steps_taken(&self) -> u64 {
        self.step_limit - self.steps_left
    }

    #[inline]
    pub(super) fn spend(&mut self, steps: usize) -> Outcome<()> {
        match self.steps_left.checked_sub(steps as u64) {
            Some(left) => {
                self.steps_left = left;
                Ok(())
            }
            None => {
                self.steps_left = 0;
                self.stop(
                    Stop::Limit,
                    format_args!("it takes more than {} steps", { self.step_limit }),
                )
            }
        }
    }

    /// Before an aggregate or a string grows by so much, to such a length.
    pub(super) fn grow(&mut self, by: usize, to: usize) -> Outcome<()> {
        if to > MAX_LENGTH.max(self.arena().count()) {
            return self.stop(
                Stop::Limit,
                format_args!("it makes an aggregate or a string longer than {MAX_LENGTH}"),
            );
        }
        self.spend(by)
    }

    /// Before a value is put into another.
    pub(super) fn nest(&mut self, value: &Value) -> Outcome<u8> {
        match value.depth() {
            depth @ ..MAX_VALUE_DEPTH => Ok(depth),
            _ => self.stop(
                Stop::Limit,
                format_args!("it nests values more than {MAX_VALUE_DEPTH} deep"),
            ),
        }
    }

    #[cold]
    pub(super) fn stop<T>(&mut self, stop: Stop, reason: std::fmt::Arguments<'_>) -> Outcome<T> {
        self.reason = reason.to_string();
        Err(stop)
    }

    /// An operation cannot take a value. That gives no value where there was none.
    #[cold]
    pub(super) fn misapplied(&mut self, operation: &str, value: &Value) -> Outcome {
        match value.is_null() {
            true => Ok(Value::NULL),
            false => self.stop(
                Stop::Fault,
                format_args!("it applies {operation} to {}", value.description()),
            ),
        }
    }

    /// Every recursion that the text of one routine does not bound passes through here.
    #[inline]
    pub(crate) fn deeper<T>(&mut self, inner: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        let (start, most) = self.native_stack;
        if self.depth == MAX_CALL_DEPTH || stack_address().abs_diff(start) > most {
            return self.stop(
                Stop::Limit,
                format_args!("its calls nest more than {} deep", { self.depth }),
            );
        }
        self.spend(1)?;
        self.depth += 1;
        let result = inner(self);
        self.depth -= 1;
        result
    }

    /// Runs code in the frame that starts at a place on the stack, and then drops that frame.
    #[inline]
    pub(super) fn in_frame<T>(
        &mut self,
        base: usize,
        inner: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        let outer = std::mem::replace(&mut self.base, base);
        let result = self.deeper(inner);
        self.base = outer;
        self.stack.truncate(base);
        result
    }

    /// Runs code of an entity or a type, or the condition of a global rule's query.
    #[inline]
    pub fn with_self<T>(
        &mut self,
        this: Value,
        inner: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        self.stack.push(this);
        self.in_frame(self.stack.len() - 1, inner)
    }

    pub fn text<'v>(&'v self, value: &'v Value) -> Option<(Alphabet, &'v str)> {
        match value {
            Value::Plain(Datum::Text(alphabet, symbol, _)) => {
                Some((*alphabet, self.arena().text(*symbol)))
            }
            Value::Text(alphabet, _, text) => Some((*alphabet, text)),
            _ => None,
        }
    }
}
