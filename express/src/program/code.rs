//! Expressions and statements with their names resolved.
//!
//! Variables lie on a stack. A slot counts from the start of the routine's frame, where SELF or
//! the first parameter is. The arguments of a call take the next slots as they are worked out.

use super::datum::{Datum, TypeId};
use super::symbols::Symbol;
use crate::ast::{BinaryOp, UnaryOp};
use crate::builtin::Builtin;

pub(crate) type Slot = usize;

/// A place in the code whose results may be remembered.
pub(crate) type Site = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct AttributeId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct RoutineId(pub u32);

/// How an expression names an attribute.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Field {
    pub name: Symbol,
    /// The one that the declared types lead to. An instance may have two of one name.
    pub expected: Option<AttributeId>,
    /// The entity of a group qualifier.
    pub group: Option<TypeId>,
}

/// An attribute through which one instance uses another.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Role {
    pub attribute: AttributeId,
    /// The entity of the user, if it is a subtype of the attribute's own.
    pub narrowed: Option<TypeId>,
}

#[derive(Debug)]
#[repr(u8)]
pub(crate) enum Node {
    Literal(Datum),
    Variable(Slot),
    /// A variable that is about to be overwritten, so that an aggregate can grow in place.
    LastUse(Slot),
    /// A variable of an enclosing routine.
    Outer(RoutineId, Slot),
    /// Every instance of an entity.
    Extent(TypeId),
    Attribute(Box<Node>, Field),
    Group(Box<Node>, TypeId),
    /// A group as a value of its own, with only that entity's attributes.
    Partial(Box<Node>, TypeId),
    /// The whole, and the index.
    Index(Box<[Node; 2]>),
    /// The whole, the first index and the last.
    Substring(Box<[Node; 3]>),
    Unary(UnaryOp, Box<Node>),
    And(Vec<Node>),
    Or(Vec<Node>),
    /// An operator that gives a LOGICAL.
    Compare(BinaryOp, Box<[Node; 2]>),
    Chain(Box<Node>, Vec<(BinaryOp, Node)>),
    Interval(Box<[Node; 3]>, [BinaryOp; 2]),
    Aggregate(Vec<(Node, Option<Node>)>),
    Query(Box<Query>),
    /// `SIZEOF(QUERY(..))`, which need not count past a number.
    Count(Box<Query>, usize),
    /// `'A' IN TYPEOF(..)`
    Is(Box<Node>, TypeId),
    /// `SIZEOF(['A', 'B'] * TYPEOF(..))`
    CountTypes(Box<Node>, Vec<TypeId>),
    /// In any role, if there is none.
    UsedIn(Box<Node>, Option<Role>),
    Builtin(Builtin, Vec<Node>),
    Call(RoutineId, Vec<Node>),
    Construct(TypeId, Vec<Node>),
    /// An expression that need be worked out only once.
    Constant(Site, Box<Node>),
    /// A mistake in the text.
    Fault(Box<str>),
}

/// Its variable takes the next slot.
#[derive(Debug)]
pub(crate) struct Query {
    pub site: Site,
    pub source: Node,
    pub condition: Node,
}

#[derive(Debug)]
#[repr(u8)]
pub(crate) enum Statement {
    Assign(Place, Node),
    If(Node, Vec<Statement>, Vec<Statement>),
    /// The selector, the labels of each action, and OTHERWISE.
    Case(Node, Vec<(Vec<Node>, Vec<Statement>)>, Vec<Statement>),
    Repeat(Box<Repeat>),
    /// The value takes the next slot, and afterwards goes back to the place.
    Alias(Node, Option<Place>, Vec<Statement>),
    /// The arguments, and for each VAR parameter its slot and where it goes back to.
    Call(RoutineId, Vec<Node>, Vec<(Slot, Place)>),
    Return(Node),
    Escape,
    Skip,
}

/// What can be assigned to.
#[derive(Debug)]
pub(crate) struct Place {
    /// The enclosing routine, if the variable is one of its.
    pub outer: Option<RoutineId>,
    pub slot: Slot,
    pub ty: TypeId,
    pub path: Vec<Step>,
}

#[derive(Debug)]
pub(crate) enum Step {
    Attribute(Field),
    Index(Node),
}

#[derive(Debug)]
pub(crate) struct Repeat {
    /// From, to and by. The variable takes the next slot.
    pub increment: Option<[Node; 3]>,
    pub while_: Option<Node>,
    pub until: Option<Node>,
    pub body: Vec<Statement>,
}

/// A function, a procedure, a constant, or the body of a global rule.
#[derive(Debug)]
pub(crate) struct Routine {
    /// Its name and line, for messages.
    pub title: String,
    pub parameters: Vec<TypeId>,
    /// Whether its last parameter is a set of what it has visited: see `compile/visited.rs`.
    pub has_visited: bool,
    pub result: TypeId,
    /// How many slots its parameters and local variables take.
    pub slots: usize,
    pub body: Vec<Statement>,
    /// `None` within another routine, on whose variables it may depend.
    pub site: Option<Site>,
    /// Whether it declares routines, which must find its frame.
    pub encloses: bool,
}
