//! How the evaluator sees data.

/// Entity instances, numbered densely from 0. Names may be in any case, and the name of an entity
/// or a type may have its schema's before it, as `geometry_schema.point`.
pub trait Population {
    /// One more than the highest number. Only the check of a whole population asks for it, and a
    /// rule that ranges over all instances of an entity.
    fn count(&self) -> usize;

    /// The shape of an instance, and its explicit values; `None` if it is gone or unreadable.
    /// Shapes are numbered densely too.
    fn read(&self, instance: usize) -> Option<(usize, Values)>;

    /// The entities of all instances of a shape. Supertypes may be left out.
    fn entities(&self, shape: usize) -> Vec<String>;

    /// At least the instances that refer to one. The check of a whole population does not ask.
    fn users(&self, instance: usize) -> Vec<usize>;
}

/// The explicit values of an instance.
#[derive(Clone, Debug, PartialEq)]
pub enum Values {
    /// Those of one entity, inherited ones first, as in ISO 10303-21, 12.2.5.2.
    Inherited(Vec<Input>),
    /// For each of the shape's entities, those that it introduces.
    ByEntity(Vec<Vec<Input>>),
    /// By the names of their attributes.
    Named(Vec<(String, Input)>),
}

/// A value. One that does not fit its attribute's type counts as missing.
#[derive(Clone, Debug, PartialEq)]
pub enum Input {
    /// No value.
    Missing,
    /// A BOOLEAN or LOGICAL; `None` is UNKNOWN.
    Logical(Option<bool>),
    /// An INTEGER.
    Integer(i64),
    /// A REAL.
    Real(f64),
    /// A STRING.
    String(String),
    /// A BINARY, in ones and zeros.
    Binary(String),
    /// An item of an enumeration. `T`, `F` and `U` also serve as logical values.
    Item(String),
    /// Another instance.
    Instance(usize),
    /// The members of an aggregate.
    List(Vec<Input>),
    /// A value with the name of its defined type.
    Typed(String, Box<Input>),
    /// In a result, an instance that a constructor made: its entities, supertypes first, and its
    /// explicit attributes.
    Built(Vec<String>, Vec<(String, Input)>),
}
