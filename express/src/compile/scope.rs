//! The compiler's state, and what a name means at the place that it has reached.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ast::{Algorithm, Name};
use crate::program::{Form, Node, Program, RoutineId, Site, Slot, Symbol, TypeId};
use crate::resolve::{DeclarationId, Library, SchemaId};
use crate::source::Span;

#[derive(Clone, Copy)]
pub(super) enum Meaning<'a> {
    Variable(Variable),
    Type(TypeId),
    /// An entity that a global rule is FOR.
    Extent(TypeId),
    Constant(RoutineId),
    Routine(RoutineId, &'a Algorithm),
}

#[derive(Clone, Copy)]
pub(super) struct Variable {
    pub routine: Option<RoutineId>,
    pub slot: Slot,
    pub ty: TypeId,
}

/// The routine, or the rule or attribute of an entity or type, that is being compiled.
#[derive(Clone, Copy, Default)]
pub(super) struct Frame {
    pub routine: Option<RoutineId>,
    /// The type of SELF, which is in slot 0.
    pub this: Option<TypeId>,
    /// How many slots are taken.
    pub depth: usize,
    /// How many names were in scope before it.
    pub outer_names: usize,
}

/// A read of a variable that does not show what else a set holds.
#[derive(Clone, Copy)]
pub(super) enum BlindRead {
    /// `x IN slot`
    Searched(Slot),
    /// `to := from + x`
    Extended { from: Slot, to: Slot },
    /// It is an argument of the routine itself.
    Passed { slot: Slot, parameter: Slot },
}

pub(super) struct Compiler<'a> {
    pub library: &'a Library,
    pub program: Program,
    pub schema: SchemaId,
    pub declared: FxHashMap<DeclarationId, Meaning<'a>>,
    /// The names of inner scopes, innermost last.
    pub names: Vec<(&'a str, Meaning<'a>)>,
    pub frame: Frame,
    /// Each slot that the code so far reads, so that a part's dependencies can be looked up.
    pub reads: Vec<Slot>,
    /// Each slot that it assigns to.
    pub writes: Vec<Slot>,
    pub blind_reads: Vec<BlindRead>,
    /// An enumeration for each item.
    pub items: FxHashMap<&'a str, TypeId>,
    pub attribute_names: FxHashSet<Symbol>,
    /// How many qualifiers enclose the place.
    pub qualifier_depth: usize,
}

impl<'a> Compiler<'a> {
    pub fn new(library: &'a Library) -> Self {
        Self {
            library,
            program: Program::default(),
            schema: SchemaId::default(),
            declared: FxHashMap::default(),
            names: Vec::new(),
            frame: Frame::default(),
            reads: Vec::new(),
            writes: Vec::new(),
            blind_reads: Vec::new(),
            items: FxHashMap::default(),
            attribute_names: FxHashSet::default(),
            qualifier_depth: 0,
        }
    }

    /// The meanings of a name, innermost first.
    pub fn meanings(&self, name: &Name) -> impl Iterator<Item = Meaning<'a>> {
        let inner = self.names.iter().rev().filter(|(key, _)| *key == name.key);
        let top = self.library.lookup(self.schema, &name.key);
        inner
            .map(|&(_, meaning)| meaning)
            .chain(top.and_then(|id| self.declared.get(&id).copied()))
    }

    pub fn type_named(&self, name: &Name) -> Option<TypeId> {
        self.meanings(name).find_map(|meaning| match meaning {
            Meaning::Type(ty) => Some(ty),
            _ => None,
        })
    }

    pub fn entity_named(&self, name: &Name) -> Option<TypeId> {
        self.type_named(name)
            .filter(|&ty| matches!(self.program[ty].form, Form::Entity(_)))
    }

    /// Gives a variable the next slot.
    pub fn bind(&mut self, name: &'a Name, ty: TypeId) {
        let Frame {
            routine,
            depth: slot,
            ..
        } = self.frame;
        self.names
            .push((&name.key, Meaning::Variable(Variable { routine, slot, ty })));
        self.frame.depth += 1;
    }

    /// Forgets the names and slots that some code takes.
    pub fn scoped<T>(&mut self, inner: impl FnOnce(&mut Self) -> T) -> T {
        let (names, frame) = (self.names.len(), self.frame);
        let result = inner(self);
        self.names.truncate(names);
        self.frame = frame;
        result
    }

    pub fn in_frame<T>(
        &mut self,
        routine: Option<RoutineId>,
        this: Option<TypeId>,
        inner: impl FnOnce(&mut Self) -> T,
    ) -> T {
        self.scoped(|compiler| {
            let (depth, outer_names) = (usize::from(this.is_some()), compiler.names.len());
            compiler.frame = Frame {
                routine,
                this,
                depth,
                outer_names,
            };
            inner(compiler)
        })
    }

    pub fn read(&mut self, variable: Variable) -> Node {
        match variable.routine {
            Some(outer) if variable.routine != self.frame.routine => {
                Node::Outer(outer, variable.slot)
            }
            _ => self.read_slot(variable.slot),
        }
    }

    pub fn read_slot(&mut self, slot: Slot) -> Node {
        self.reads.push(slot);
        Node::Variable(slot)
    }

    pub fn site(&mut self) -> Site {
        self.program.sites += 1;
        self.program.sites - 1
    }

    pub fn fault(&self, span: Span, mistake: impl std::fmt::Display) -> Node {
        let line = self.library.schema(self.schema).source.line(span);
        Node::Fault(format!("{mistake} (line {line})").into())
    }

    pub fn undeclared(&self, name: &Name, what: &str) -> Node {
        self.fault(name.span, format!("`{}` is no {what}", name.text))
    }
}
