//! The declarations of the crates to be written, and of all that they rest on.

use std::collections::{BTreeSet, HashMap};

use steparm_catalogue::Aggregate;

use super::Counts;
use super::path::Step;

/// Names that cannot be raw identifiers, or that the macros take. In Rust each gets a `_`.
pub const NO_IDENTIFIERS: [&str; 5] = ["crate", "super", "self", "Self", "declared_with_steparm"];

/// The two descriptions that a module gives of the same data.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Level {
    /// The application reference model.
    Arm,
    /// The module interpreted model.
    Mim,
}

/// An item's place in the [`Model`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Id(usize);

/// Who declares an item.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Home {
    Crate(usize),
    Shipped(usize),
    /// The table of the published MIM.
    Published,
}

#[derive(Default)]
pub struct Model {
    /// Each after those that it imports.
    pub crates: Vec<Crate>,
    items: Vec<Item>,
    by_key: HashMap<String, Vec<Id>>,
}

#[derive(Default)]
pub struct Crate {
    /// Of its first module, in lower case.
    pub name: String,
    /// The schemas that it is made from, as they are written.
    pub schemas: Vec<String>,
    pub part: Option<u32>,
    pub edition: Option<u32>,
    /// What it imports, and whether its ARM does or only its MIM.
    pub imports: Vec<(Home, Level)>,
    /// What it imports, directly or not.
    pub reach: BTreeSet<Home>,
    pub items: Vec<Id>,
    /// What follows the items of each level.
    pub extras: Vec<(Level, Extra)>,
    /// The released modules that it cannot be linked with, directly or by an import.
    pub clashes: BTreeSet<String>,
    pub rows: usize,
    pub rows_to_mend: usize,
}

pub enum Extra {
    /// A function, procedure, constant or global rule, in EXPRESS.
    Express(String),
    Constraint {
        name: String,
        supertype: Id,
        one_of: Vec<Id>,
        total_over: Vec<Id>,
    },
    /// Rows for the fields of an entity of another crate.
    Extension(Id, Vec<(String, Vec<Row>)>),
    Note(String),
    /// A row for something that is not there.
    Stray(Row),
}

/// An entity or a named type.
pub struct Item {
    /// As it is written.
    pub name: String,
    /// In lower case.
    pub key: String,
    /// The schema that declares it, if a crate does.
    pub schema: String,
    pub level: Level,
    pub home: Home,
    pub kind: Kind,
    /// The longest chain of generated items that it rests on, and how many chains there are.
    pub depth: usize,
    pub ways: usize,
    /// Each WHERE rule's label and expression.
    pub rules: Vec<(String, String)>,
    /// What of it is left out, and why.
    pub notes: Vec<String>,
}

pub enum Kind {
    Entity(Box<Entity>),
    Select(Choices<Id>),
    Enumeration(Choices<String>),
    Defined(Ty),
    /// With the reason.
    LeftOut(String),
}

#[derive(Default)]
pub struct Entity {
    pub is_abstract: bool,
    pub short_name: Option<String>,
    pub supertypes: Vec<Id>,
    /// In the ARM all its attributes, inherited ones first; in the MIM its own.
    pub fields: Vec<Field>,
    /// The derived attributes of a published entity that a path can take.
    pub attached: Vec<Field>,
    pub one_of: Vec<Vec<Id>>,
    pub unique: Vec<(String, Vec<String>)>,
    /// Each with the attribute that its users refer through.
    pub inverses: Vec<(Field, String)>,
    /// Each with its expression.
    pub derived: Vec<(Field, String)>,
    /// The inherited MIM attributes that it narrows, or with no type derives.
    pub redeclared: Vec<(Id, String, Option<Ty>)>,
    pub rows: Vec<Row>,
    /// `None` where it has no mapping.
    pub elements: Option<Elements>,
}

/// What an ARM entity maps to.
#[derive(Default)]
pub struct Elements {
    /// The most specific names in each alternative of its mapping.
    pub own: Vec<Id>,
    /// The entities in its `/SUPERTYPE(x)/` and `/SUBTYPE(x)/`.
    pub shared_with: Vec<Id>,
}

#[derive(Clone)]
pub struct Field {
    pub name: String,
    pub ty: Ty,
    pub optional: bool,
    pub is_inherited: bool,
    pub renames: Option<String>,
    pub rows: Vec<Row>,
}

impl Field {
    /// Whether an attribute of this name would have the same one in Rust.
    pub fn is_called(&self, name: &str) -> bool {
        let is_renamed_to =
            |from, to: &str| NO_IDENTIFIERS.contains(&from) && to.strip_suffix('_') == Some(from);
        self.name == name || is_renamed_to(&self.name, name) || is_renamed_to(name, &self.name)
    }

    pub fn new(name: &str, ty: Ty, optional: bool) -> Self {
        Field {
            name: name.to_owned(),
            ty,
            optional,
            is_inherited: false,
            renames: None,
            rows: Vec::new(),
        }
    }
}

/// One alternative of a mapping.
#[derive(Clone)]
pub enum Row {
    Path {
        path: Vec<Step>,
        to: Option<Id>,
        read_only: bool,
    },
    Identical {
        to: Option<Id>,
    },
    ToMend {
        title: String,
        printed: String,
        reason: String,
    },
}

impl Row {
    pub fn is_sound(&self) -> bool {
        !matches!(self, Row::ToMend { .. })
    }
}

#[derive(Default)]
pub struct Choices<T> {
    pub extensible: bool,
    pub generic_entity: bool,
    /// It has more members than it lists.
    pub partial: bool,
    pub based_on: Option<Id>,
    pub own: Vec<T>,
}

impl<T> Choices<T> {
    pub const NONE: Self = Choices {
        extensible: false,
        generic_entity: false,
        partial: false,
        based_on: None,
        own: Vec::new(),
    };

    /// Whether it may have members that it does not list.
    pub fn is_open(&self) -> bool {
        self.extensible || self.partial || self.based_on.is_some()
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Ty {
    String,
    Integer,
    Real,
    Number,
    Boolean,
    Logical,
    Binary,
    Named(Id),
    /// A select inside a defined aggregate, which the compiler knows by its name alone.
    Sketch(Id),
    Aggregate(Aggregate, Box<Ty>),
    /// One of a published entity that the table cannot give.
    Unknown,
}

impl Ty {
    /// The type inside any aggregates that are written out.
    pub fn leaf(&self) -> &Ty {
        match self {
            Ty::Aggregate(_, member) => member.leaf(),
            leaf => leaf,
        }
    }

    pub fn id(&self) -> Option<Id> {
        match self {
            Ty::Named(id) | Ty::Sketch(id) => Some(*id),
            _ => None,
        }
    }
}

impl Item {
    pub fn entity(&self) -> Option<&Entity> {
        match &self.kind {
            Kind::Entity(entity) => Some(entity),
            _ => None,
        }
    }

    pub fn entity_mut(&mut self) -> Option<&mut Entity> {
        match &mut self.kind {
            Kind::Entity(entity) => Some(entity),
            _ => None,
        }
    }

    pub fn supertypes(&self) -> &[Id] {
        self.entity().map_or(&[], |entity| &entity.supertypes)
    }

    pub fn fields(&self) -> &[Field] {
        self.entity().map_or(&[], |entity| &entity.fields)
    }

    pub fn is_left_out(&self) -> bool {
        matches!(self.kind, Kind::LeftOut(_))
    }
}

impl Model {
    pub fn add(&mut self, name: &str, level: Level, home: Home, kind: Kind) -> Id {
        let (id, key) = (Id(self.items.len()), name.to_ascii_lowercase());
        self.by_key.entry(key.clone()).or_default().push(id);
        self.items.push(Item {
            name: name.to_owned(),
            key,
            schema: String::new(),
            level,
            home,
            kind,
            depth: 0,
            ways: 0,
            rules: Vec::new(),
            notes: Vec::new(),
        });
        id
    }

    pub fn ids(&self) -> impl Iterator<Item = Id> + use<> {
        (0..self.items.len()).map(Id)
    }

    /// The items of one name, whoever declares them.
    pub fn named(&self, level: Level, key: &str) -> impl Iterator<Item = Id> {
        let all = self.by_key.get(key).into_iter().flatten().copied();
        all.filter(move |&id| self[id].level == level)
    }

    /// Whether a crate can name the item.
    pub fn sees(&self, at: usize, id: Id) -> bool {
        let home = self[id].home;
        [Home::Crate(at), Home::Published].contains(&home) || self.crates[at].reach.contains(&home)
    }

    /// What a name means in a crate: its own item, else an import's, else the published one.
    pub fn lookup(&self, at: usize, level: Level, key: &str) -> Option<Id> {
        let seen = self.named(level, key).filter(|&id| self.sees(at, id));
        seen.min_by_key(|&id| {
            let item = &self[id];
            (item.is_left_out(), item.home != Home::Crate(at), item.home)
        })
    }

    pub fn counts(&self) -> Counts {
        let mut counts = Counts::default();
        for one in &self.crates {
            counts.rows += one.rows;
            counts.rows_to_mend += one.rows_to_mend;
            let notes = one.extras.iter();
            counts.left_out += notes.filter(|it| matches!(it.1, Extra::Note(_))).count();
            for item in one.items.iter().map(|&id| &self[id]) {
                counts.left_out += item.notes.len() + usize::from(item.is_left_out());
                if let (Level::Arm, Some(entity)) = (item.level, item.entity()) {
                    counts.entities += 1;
                    counts.unmapped += usize::from(entity.elements.is_none());
                }
            }
        }
        counts
    }
}

impl std::ops::Index<Id> for Model {
    type Output = Item;
    fn index(&self, id: Id) -> &Item {
        &self.items[id.0]
    }
}

impl std::ops::IndexMut<Id> for Model {
    fn index_mut(&mut self, id: Id) -> &mut Item {
        &mut self.items[id.0]
    }
}
