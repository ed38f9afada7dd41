//! A population, decoded once into flat tables: all of it, or the instances that a rule asks for.

use super::population::{Input, Population, Values};
use crate::program::{
    Access, Alphabet, AttributeId, Class, Datum, Field, Form, Kind, Logical, Program, Run, Symbol,
    Symbols, TypeId,
};

/// One instance's use of another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Use {
    pub attribute: AttributeId,
    pub user: u32,
}

#[derive(Clone, Copy)]
struct Row {
    class: u32,
    /// Where its columns start among the values.
    start: u32,
}

/// The class of an instance that has not been read, and that of one which cannot be.
const UNREAD: u32 = 0;
const UNREADABLE: u32 = 1;

pub(crate) struct Arena<'a> {
    program: &'a Program,
    symbols: Symbols,
    pub classes: Vec<Class>,
    /// For each shape that was met, its class and what its names stand for.
    shapes: Vec<Option<(u32, Vec<Option<TypeId>>)>>,
    rows: Vec<Row>,
    pub values: Vec<Datum>,
    /// The uses of each instance lie together, sorted.
    pub uses: Vec<Use>,
    used: Vec<Option<Run>>,
}

impl<'a> Arena<'a> {
    pub fn new(program: &'a Program) -> Self {
        Self {
            program,
            symbols: program.symbols.continued(),
            classes: vec![Class::default(), Class::default()],
            shapes: Vec::new(),
            rows: Vec::new(),
            values: Vec::new(),
            uses: Vec::new(),
            used: Vec::new(),
        }
    }

    pub fn of_all(program: &'a Program, population: &dyn Population) -> Self {
        let mut arena = Self::new(program);
        let count = population.count();
        (0..count as u32).for_each(|instance| arena.read(population, instance));

        let mut ends = vec![0; count];
        let each_use = |arena: &Self, visit: &mut dyn FnMut(usize, Use)| {
            for user in 0..count as u32 {
                arena.references(user, &mut |target, attribute| {
                    if (target as usize) < count {
                        visit(target as usize, Use { attribute, user });
                    }
                });
            }
        };
        each_use(&arena, &mut |target, _| ends[target] += 1);
        let mut total = 0;
        for end in &mut ends {
            total += std::mem::replace(end, total);
        }
        let mut uses = vec![
            Use {
                attribute: AttributeId(0),
                user: 0
            };
            total
        ];
        each_use(&arena, &mut |target, found| {
            uses[ends[target]] = found;
            ends[target] += 1;
        });
        let mut start = 0;
        arena.used.reserve_exact(count);
        for end in ends {
            let distinct = sort_distinct(&mut uses[start..end]);
            arena.used.push(Some(Run::of(start..start + distinct)));
            start = end;
        }
        Self { uses, ..arena }
    }

    pub fn count(&self) -> usize {
        self.rows.len()
    }

    pub fn class_number(&self, instance: u32) -> usize {
        self.rows
            .get(instance as usize)
            .map_or(UNREAD, |row| row.class) as usize
    }

    pub fn class(&self, instance: u32) -> &Class {
        &self.classes[self.class_number(instance)]
    }

    pub fn value(&self, instance: u32, column: usize) -> Datum {
        self.values[self.rows[instance as usize].start as usize + column]
    }

    pub fn uses_of(&self, instance: u32) -> Run {
        self.used
            .get(instance as usize)
            .copied()
            .flatten()
            .unwrap_or_default()
    }

    pub fn text(&self, symbol: Symbol) -> &str {
        self.symbols
            .text(symbol)
            .unwrap_or_else(|| self.program.spelling(symbol))
    }

    /// Calls back with each instance that one refers to, and the attribute.
    pub fn references(&self, user: u32, visit: &mut impl FnMut(u32, AttributeId)) {
        for (at, column) in self.class(user).columns.iter().enumerate() {
            self.instances_in(self.value(user, at), &mut |target| {
                visit(target, column.attribute)
            });
        }
    }

    fn instances_in(&self, value: Datum, visit: &mut impl FnMut(u32)) {
        match value {
            Datum::Instance(target) => visit(target),
            Datum::Stored(_, _, run) => self.values[run.range()]
                .iter()
                .for_each(|&member| self.instances_in(member, visit)),
            _ => {}
        }
    }

    pub fn read_users(&mut self, population: &dyn Population, instance: u32) {
        let at = instance as usize;
        self.used.resize(self.used.len().max(at + 1), None);
        if self.used[at].is_some() {
            return;
        }
        let mut uses = Vec::new();
        for user in population.users(at).into_iter().map(|user| user as u32) {
            self.read(population, user);
            self.references(user, &mut |target, attribute| {
                uses.extend((target == instance).then_some(Use { attribute, user }))
            });
        }
        let distinct = sort_distinct(&mut uses);
        self.used[at] = Some(Run::of(self.uses.len()..self.uses.len() + distinct));
        self.uses.extend(&uses[..distinct]);
    }

    pub fn read(&mut self, population: &dyn Population, instance: u32) {
        let at = instance as usize;
        self.rows.resize(
            self.rows.len().max(at + 1),
            Row {
                class: UNREAD,
                start: 0,
            },
        );
        if self.rows[at].class != UNREAD {
            return;
        }
        let Some((shape, values)) = population.read(at) else {
            self.rows[at].class = UNREADABLE;
            return;
        };
        let class = self.class_of_shape(population, shape);
        let start = self.values.len();
        self.rows[at] = Row {
            class,
            start: start as u32,
        };
        let class = class as usize;
        self.values
            .resize(start + self.classes[class].columns.len(), Datum::Null);
        let fill = |arena: &mut Self, at: Option<usize>, input: &Input| {
            if let Some(at) = at
                && let Some(column) = arena.classes[class]
                    .columns
                    .get(at)
                    .filter(|column| !column.derived)
            {
                arena.values[start + at] = arena.store(input, column.ty);
            }
        };
        match values {
            Values::Inherited(all) => (0..)
                .zip(&all)
                .for_each(|(at, input)| fill(self, Some(at), input)),
            Values::ByEntity(parts) => {
                for (part, inputs) in parts.iter().enumerate() {
                    let entity = self.shapes[shape]
                        .as_ref()
                        .and_then(|(_, entities)| *entities.get(part)?);
                    let own = entity
                        .and_then(|entity| self.program.entity(entity))
                        .into_iter()
                        .flat_map(|e| &e.explicit);
                    for (&attribute, input) in own.zip(inputs) {
                        fill(self, self.classes[class].column(attribute), input);
                    }
                }
            }
            Values::Named(all) => {
                for (name, input) in &all {
                    fill(self, self.column_named(class, name), input);
                }
            }
        }
    }

    fn column_named(&self, class: usize, name: &str) -> Option<usize> {
        let name = self.program.symbols.find(&name.to_ascii_lowercase())?;
        match self.classes[class].access(&Field {
            name,
            expected: None,
            group: None,
        })? {
            Access::Column(at) | Access::Bounded(at, _) => Some(at as usize),
            Access::Computed(_) => None,
        }
    }

    fn class_of_shape(&mut self, population: &dyn Population, shape: usize) -> u32 {
        self.shapes.resize(self.shapes.len().max(shape + 1), None);
        let program = self.program;
        let (class, _) = self.shapes[shape].get_or_insert_with(|| {
            let named = |name: String| program.named.get(&name.to_ascii_uppercase()).copied();
            let entity = |name| named(name).filter(|&ty| program.entity(ty).is_some());
            let entities: Vec<_> = population.entities(shape).into_iter().map(entity).collect();
            self.classes.push(Class::new(
                program,
                entities.iter().flatten().copied().collect(),
            ));
            (self.classes.len() as u32 - 1, entities)
        });
        *class
    }

    fn intern(&mut self, text: &str) -> Symbol {
        self.program
            .symbols
            .find(text)
            .unwrap_or_else(|| self.symbols.intern(text))
    }

    /// Stores a value as one of a type.
    pub fn store(&mut self, input: &Input, ty: TypeId) -> Datum {
        let program = self.program;
        let (base, form) = match program.form(ty) {
            Form::Sized(simple, ..) => (*simple, &Form::Simple),
            form => (program[ty].base, form),
        };
        let open = base == TypeId::ANY || matches!(form, Form::Select(_));
        let fits = |types: &[TypeId]| open || types.contains(&base);
        let tag = if open { TypeId::ANY } else { ty };
        match (input, form) {
            (Input::Typed(name, inner), _) => {
                let named = program
                    .named
                    .get(name)
                    .or_else(|| program.named.get(&name.to_ascii_uppercase()));
                self.store(inner, named.copied().filter(|_| open).unwrap_or(ty))
            }
            (&Input::Instance(target), _) if open || matches!(form, Form::Entity(_)) => {
                Datum::Instance(target as u32)
            }
            (&Input::Integer(number), _) if fits(&[TypeId::INTEGER, TypeId::NUMBER]) => {
                Datum::Integer(number, tag)
            }
            (&Input::Integer(number), _) if base == TypeId::REAL => Datum::Real(number as f64, tag),
            (&Input::Real(number), _) if fits(&[TypeId::REAL, TypeId::NUMBER, TypeId::INTEGER]) => {
                Datum::Real(number, tag)
            }
            (&Input::Logical(truth), _) if fits(&[TypeId::BOOLEAN, TypeId::LOGICAL]) => {
                Datum::Logical(truth.into(), tag)
            }
            (Input::String(text), _) if fits(&[TypeId::STRING]) => {
                Datum::Text(Alphabet::Characters, self.intern(text), tag)
            }
            (Input::Binary(bits), _) if fits(&[TypeId::BINARY]) => {
                Datum::Text(Alphabet::Bits, self.intern(bits), tag)
            }
            (Input::Item(item), _) if matches!(base, TypeId::BOOLEAN | TypeId::LOGICAL) => {
                match item.as_str() {
                    "T" => Datum::Logical(Logical::True, tag),
                    "F" => Datum::Logical(Logical::False, tag),
                    "U" => Datum::Logical(Logical::Unknown, tag),
                    _ => Datum::Null,
                }
            }
            (Input::Item(item), _) if open || matches!(form, Form::Enumeration(_)) => {
                Datum::Item(self.intern(&item.to_ascii_lowercase()), tag)
            }
            (Input::List(members), Form::Aggregate(aggregate)) => Datum::Stored(
                aggregate.kind,
                ty,
                self.store_all(members, aggregate.member),
            ),
            (Input::List(members), _) if open => {
                Datum::Stored(Kind::Open, tag, self.store_all(members, TypeId::ANY))
            }
            _ => Datum::Null,
        }
    }

    fn store_all(&mut self, members: &[Input], ty: TypeId) -> Run {
        let places = self.values.len()..self.values.len() + members.len();
        self.values.resize(places.end, Datum::Null);
        for (at, member) in places.clone().zip(members) {
            self.values[at] = self.store(member, ty);
        }
        Run::of(places)
    }
}

/// Sorts, moves one of each to the front, and says how many those are.
fn sort_distinct(uses: &mut [Use]) -> usize {
    uses.sort_unstable();
    let mut distinct = 0;
    for at in 0..uses.len() {
        if distinct == 0 || uses[at] != uses[distinct - 1] {
            uses[distinct] = uses[at];
            distinct += 1;
        }
    }
    distinct
}
