//! The syntax tree of ISO 10303-11, annex A.
//!
//! Runs of operators and of qualifiers are lists, so only nesting makes a tree deep, and the
//! parser limits that.
#![expect(missing_docs, reason = "the names are those of the standard's grammar")]

use std::sync::Arc;

pub use steparm_catalogue::AggregateKind;

use crate::source::{Source, Span};

#[derive(Clone, Debug)]
pub struct Name {
    /// As it is written.
    pub text: String,
    /// In lower case, for comparing.
    pub key: String,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Schema {
    pub name: Name,
    pub version: Option<String>,
    pub interfaces: Vec<Interface>,
    pub declarations: Vec<Declaration>,
    /// The text that its spans refer to.
    pub source: Arc<Source>,
}

#[derive(Clone, Debug)]
pub struct Interface {
    pub kind: InterfaceKind,
    pub schema: Name,
    /// Empty for the whole schema.
    pub items: Vec<Import>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InterfaceKind {
    Use,
    Reference,
}

/// `name AS alias`
#[derive(Clone, Debug)]
pub struct Import {
    pub name: Name,
    pub alias: Option<Name>,
}

#[derive(Clone, Debug)]
pub struct Declaration {
    pub name: Name,
    /// From its keyword to its last semicolon; of a constant, from its name.
    pub span: Span,
    pub kind: DeclarationKind,
}

#[derive(Clone, Debug)]
pub enum DeclarationKind {
    Constant(Constant),
    Entity(Entity),
    Type(TypeDeclaration),
    SubtypeConstraint(SubtypeConstraint),
    Function(Algorithm),
    Procedure(Algorithm),
    Rule(Rule),
}

#[derive(Clone, Debug)]
pub struct Constant {
    pub ty: Type,
    pub value: Expr,
}

#[derive(Clone, Debug, Default)]
pub struct Entity {
    pub is_abstract: bool,
    /// SUPERTYPE OF.
    pub subtypes: Option<Subtypes>,
    /// SUBTYPE OF.
    pub supertypes: Vec<Name>,
    /// Explicit, then derived, then inverse.
    pub attributes: Vec<Attribute>,
    pub unique: Vec<UniqueRule>,
    pub rules: Vec<DomainRule>,
}

#[derive(Clone, Debug)]
pub enum Subtypes {
    Entity(Name),
    OneOf(Vec<Subtypes>),
    And(Vec<Subtypes>),
    AndOr(Vec<Subtypes>),
}

#[derive(Clone, Debug)]
pub struct Attribute {
    /// Its name in this entity, after any RENAMED.
    pub name: Name,
    /// `SELF\entity.attribute`
    pub redeclares: Option<AttributeRef>,
    pub ty: Type,
    pub kind: AttributeKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum AttributeKind {
    Explicit {
        optional: bool,
    },
    Derived(Expr),
    /// What follows FOR.
    Inverse(AttributeRef),
}

/// An attribute, and the entity in which to look for it if the text names one.
#[derive(Clone, Debug)]
pub struct AttributeRef {
    pub entity: Option<Name>,
    pub attribute: Name,
}

#[derive(Clone, Debug)]
pub struct UniqueRule {
    pub label: Option<Name>,
    pub attributes: Vec<AttributeRef>,
    pub span: Span,
}

/// One rule of a WHERE clause.
#[derive(Clone, Debug)]
pub struct DomainRule {
    pub label: Option<Name>,
    pub condition: Expr,
    /// With the label, and without the semicolon.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct TypeDeclaration {
    pub underlying: Underlying,
    pub rules: Vec<DomainRule>,
}

#[derive(Clone, Debug)]
pub enum Underlying {
    Type(Type),
    Select(Choices),
    Enumeration(Choices),
}

#[derive(Clone, Debug, Default)]
pub struct Choices {
    pub extensible: bool,
    pub generic_entity: bool,
    pub based_on: Option<Name>,
    pub names: Vec<Name>,
}

#[derive(Clone, Debug)]
pub enum Type {
    Named(Name),
    Integer,
    /// With its precision.
    Real(Option<Box<Expr>>),
    Number,
    Boolean,
    Logical,
    String(Option<Box<Width>>),
    Binary(Option<Box<Width>>),
    Aggregate(Box<Aggregate>),
    /// With its type label.
    Generic(Option<Name>),
    GenericEntity(Option<Name>),
    /// `AGGREGATE : label OF member`
    AnyAggregate(Option<Name>, Box<Type>),
}

#[derive(Clone, Debug)]
pub struct Width {
    pub most: Expr,
    pub fixed: bool,
}

#[derive(Clone, Debug)]
pub struct Aggregate {
    pub kind: AggregateKind,
    pub bounds: Option<[Expr; 2]>,
    pub optional: bool,
    pub unique: bool,
    pub member: Type,
}

#[derive(Clone, Debug)]
pub struct SubtypeConstraint {
    pub entity: Name,
    pub is_abstract: bool,
    pub total_over: Vec<Name>,
    pub subtypes: Option<Subtypes>,
}

/// A function, a procedure, or the body of a rule.
#[derive(Clone, Debug, Default)]
pub struct Algorithm {
    pub parameters: Vec<Parameter>,
    pub result: Option<Type>,
    /// With its constants.
    pub declarations: Vec<Declaration>,
    pub locals: Vec<Local>,
    pub body: Vec<Statement>,
}

#[derive(Clone, Debug)]
pub struct Parameter {
    pub name: Name,
    pub var: bool,
    pub ty: Type,
}

#[derive(Clone, Debug)]
pub struct Local {
    pub name: Name,
    pub ty: Type,
    pub initial: Option<Expr>,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub entities: Vec<Name>,
    pub algorithm: Algorithm,
    pub rules: Vec<DomainRule>,
}

#[derive(Clone, Debug)]
pub struct Statement {
    pub kind: StatementKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum StatementKind {
    Null,
    /// The alias, what it stands for, and the body.
    Alias(Name, Box<Expr>, Vec<Statement>),
    /// The target, which is a name with any qualifiers, and the value.
    Assign(Box<[Expr; 2]>),
    Case(Box<Case>),
    Compound(Vec<Statement>),
    Escape,
    /// The condition, THEN and ELSE.
    If(Box<Expr>, Vec<Statement>, Vec<Statement>),
    Call(Name, Vec<Expr>),
    Repeat(Box<Repeat>),
    Return(Option<Box<Expr>>),
    Skip,
}

#[derive(Clone, Debug)]
pub struct Case {
    pub selector: Expr,
    pub actions: Vec<(Vec<Expr>, Statement)>,
    pub otherwise: Option<Statement>,
}

#[derive(Clone, Debug, Default)]
pub struct Repeat {
    pub increment: Option<Increment>,
    pub while_: Option<Expr>,
    pub until: Option<Expr>,
    pub body: Vec<Statement>,
}

#[derive(Clone, Debug)]
pub struct Increment {
    pub variable: Name,
    pub from: Expr,
    pub to: Expr,
    pub by: Option<Expr>,
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Integer(i64),
    /// Also PI and CONST_E.
    Real(f64),
    String(String),
    /// The digits after `%`.
    Binary(String),
    /// `None` is UNKNOWN.
    Logical(Option<bool>),
    /// `?`
    Indeterminate,
    /// SELF.
    This,
    Name(Box<Name>),
    /// A function, built in or not, or an entity constructor.
    Call(Box<Name>, Vec<Expr>),
    Qualified(Box<Expr>, Vec<Qualifier>),
    Unary(UnaryOp, Box<Expr>),
    /// Operators of one precedence, which apply from the left.
    Chain(Box<Expr>, Vec<(BinaryOp, Expr)>),
    /// Each element, and how often it is repeated.
    Aggregate(Vec<(Expr, Option<Expr>)>),
    /// `{low < item <= high}`
    Interval(Box<[Expr; 3]>, [BinaryOp; 2]),
    Query(Box<Query>),
}

#[derive(Clone, Debug)]
pub struct Query {
    pub variable: Name,
    pub source: Expr,
    pub condition: Expr,
}

#[derive(Clone, Debug)]
pub enum Qualifier {
    /// `.name`, which after a type's name is an enumeration item.
    Attribute(Name),
    /// `\name`
    Group(Name),
    /// `[first]` or `[first:last]`
    Index(Expr, Option<Expr>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum UnaryOp {
    Plus,
    Minus,
    Not,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BinaryOp {
    Power,
    Times,
    Divide,
    Div,
    Mod,
    And,
    /// `||`
    Combine,
    Plus,
    Minus,
    Or,
    Xor,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    /// `:=:`
    Same,
    /// `:<>:`
    NotSame,
    In,
    Like,
}

impl Declaration {
    pub fn as_entity(&self) -> Option<&Entity> {
        match &self.kind {
            DeclarationKind::Entity(entity) => Some(entity),
            _ => None,
        }
    }

    pub fn as_type(&self) -> Option<&TypeDeclaration> {
        match &self.kind {
            DeclarationKind::Type(declared) => Some(declared),
            _ => None,
        }
    }

    /// The members of a select, or the items of an enumeration, as this declaration lists them.
    pub fn as_choices(&self) -> Option<&Choices> {
        match &self.as_type()?.underlying {
            Underlying::Select(choices) | Underlying::Enumeration(choices) => Some(choices),
            Underlying::Type(_) => None,
        }
    }
}

impl Attribute {
    /// `f`, if the attribute is derived as `f(SELF)`.
    pub fn derived_by(&self) -> Option<&Name> {
        let AttributeKind::Derived(value) = &self.kind else {
            return None;
        };
        let ExprKind::Call(function, arguments) = &value.kind else {
            return None;
        };
        matches!(&arguments[..], [only] if matches!(only.kind, ExprKind::This)).then_some(function)
    }
}

impl Type {
    /// The entity or TYPE inside any aggregates.
    pub fn name(&self) -> Option<&Name> {
        match self {
            Type::Named(name) => Some(name),
            Type::Aggregate(aggregate) => aggregate.member.name(),
            Type::AnyAggregate(_, member) => member.name(),
            _ => None,
        }
    }
}

impl Subtypes {
    /// The subtypes that it names.
    pub fn names(&self) -> Vec<&Name> {
        match self {
            Subtypes::Entity(name) => vec![name],
            Subtypes::OneOf(all) | Subtypes::And(all) | Subtypes::AndOr(all) => {
                all.iter().flat_map(Self::names).collect()
            }
        }
    }
}

impl BinaryOp {
    /// Whether it is one of the relational operators, which bind loosest.
    pub fn compares(self) -> bool {
        self as u8 >= Self::Equal as u8
    }
}
