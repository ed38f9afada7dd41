//! The declarations of one scope. They may refer to each other in any order, so each pass goes
//! over all of them.

use super::scope::{Compiler, Meaning};
use crate::ast::{self, Algorithm, AttributeKind, Declaration, DeclarationKind as Kind, Name};
use crate::program::{
    Attribute, AttributeId, Datum, Entity, Form, Node, Origin, Place, Routine, RoutineId,
    Statement, TypeId,
};
use crate::resolve::{DeclarationId, SchemaId, closure};

#[derive(Clone, Copy)]
struct Item<'a> {
    schema: SchemaId,
    /// `None` within a routine.
    id: Option<DeclarationId>,
    declaration: &'a Declaration,
    meaning: Option<Meaning<'a>>,
}

impl<'a> Compiler<'a> {
    pub(super) fn schemas(&mut self) {
        let library = self.library;
        let mut items = Vec::new();
        for id in library
            .schemas()
            .flat_map(|schema| library.declarations(schema))
        {
            let item = self.declare(id.schema, Some(id), library.declaration(id));
            self.declared
                .extend(item.meaning.map(|meaning| (id, meaning)));
            items.push(item);
        }
        library.schemas().for_each(|schema| self.name_types(schema));
        self.define(&items);
    }

    pub(super) fn declared_type(&self, id: DeclarationId) -> Option<TypeId> {
        match self.declared.get(&id)? {
            Meaning::Type(ty) => Some(*ty),
            _ => None,
        }
    }

    fn name_types(&mut self, schema: SchemaId) {
        let prefix = &self.library.schema(schema).name.key;
        for (id, name) in self.library.visible(schema) {
            let Some(ty) = self.declared_type(id) else {
                continue;
            };
            let qualified = format!("{prefix}.{name}").to_ascii_uppercase();
            if id.schema == schema || schema == SchemaId::default() {
                let symbol = self.program.symbols.intern(&qualified);
                self.program[ty].qualified.push(symbol);
            }
            self.program.named.insert(qualified, ty);
            self.program
                .named
                .entry(name.to_ascii_uppercase())
                .or_insert(ty);
        }
    }

    fn declare(
        &mut self,
        schema: SchemaId,
        id: Option<DeclarationId>,
        declaration: &'a Declaration,
    ) -> Item<'a> {
        self.schema = schema;
        let name = &declaration.name.text;
        let meaning = match &declaration.kind {
            Kind::Entity(_) => Some(Meaning::Type(
                self.new_type(name, Form::Entity(Entity::default())),
            )),
            Kind::Type(_) => Some(Meaning::Type(self.new_type(name, Form::Simple))),
            Kind::Constant(_) if id.is_some() => {
                Some(Meaning::Constant(self.new_routine(&declaration.name, true)))
            }
            Kind::Function(body) | Kind::Procedure(body) => Some(Meaning::Routine(
                self.new_routine(&declaration.name, id.is_some()),
                body,
            )),
            Kind::Constant(_) | Kind::Rule(_) | Kind::SubtypeConstraint(_) => None,
        };
        Item {
            schema,
            id,
            declaration,
            meaning,
        }
    }

    pub(super) fn new_routine(&mut self, name: &Name, pure: bool) -> RoutineId {
        let line = self.library.schema(self.schema).source.line(name.span);
        let site = pure.then(|| self.site());
        self.program.routines.push(Routine {
            title: format!("{} (line {line})", name.text),
            parameters: Vec::new(),
            has_visited: false,
            result: TypeId::ANY,
            slots: 0,
            body: Vec::new(),
            site,
            encloses: false,
        });
        RoutineId(self.program.routines.len() as u32 - 1)
    }

    fn define(&mut self, items: &[Item<'a>]) {
        self.define_types(items);
        self.define_code(items);
    }

    fn each_type(&mut self, items: &[Item<'a>], pass: impl Fn(&mut Self, TypeId, Item<'a>)) {
        for &item in items {
            if let Some(Meaning::Type(ty)) = item.meaning {
                self.schema = item.schema;
                pass(self, ty, item);
            }
        }
    }

    fn each_entity(&mut self, items: &[Item<'a>], pass: fn(&mut Self, TypeId, &'a ast::Entity)) {
        self.each_type(items, |compiler, ty, item| {
            if let Some(entity) = item.declaration.as_entity() {
                compiler.in_frame(None, Some(ty), |compiler| pass(compiler, ty, entity));
            }
        });
    }

    fn define_types(&mut self, items: &[Item<'a>]) {
        let first_attribute = self.program.attributes.len();
        self.each_entity(items, Self::outline_entity);
        self.each_entity(items, Self::link_redeclarations);
        for id in (first_attribute..self.program.attributes.len()).map(|at| AttributeId(at as u32))
        {
            let earlier = closure([id], |id| [self.program[id].original]);
            self.program[id].original = earlier[earlier.len() - 1];
        }
        self.each_type(items, |compiler, ty, item| {
            if let Some(declared) = item.declaration.as_type() {
                compiler.define_type(ty, item.id, &declared.underlying);
            }
        });
        self.each_type(items, |compiler, ty, _| compiler.settle_base(ty));
        self.each_entity(items, |compiler, ty, entity| {
            for (id, attribute) in compiler.attributes(ty, entity) {
                compiler.program[id].ty = compiler.ty(&attribute.ty);
            }
        });
    }

    fn define_code(&mut self, items: &[Item<'a>]) {
        self.each_entity(items, Self::compute_attributes);
        for item in items {
            self.schema = item.schema;
            let name = &item.declaration.name;
            match (&item.declaration.kind, item.meaning) {
                (Kind::Entity(entity), Some(Meaning::Type(ty))) => {
                    self.in_frame(None, Some(ty), |compiler| compiler.entity_rules(ty, entity));
                }
                (Kind::Type(declared), Some(Meaning::Type(ty))) => {
                    self.in_frame(None, Some(ty), |compiler| {
                        compiler.domain_rules(ty, &declared.rules)
                    });
                }
                (Kind::Constant(constant), Some(Meaning::Constant(id))) => {
                    self.in_frame(Some(id), None, |compiler| {
                        compiler.program[id].result = compiler.ty(&constant.ty);
                        compiler.program[id].body =
                            vec![Statement::Return(compiler.expr(&constant.value))];
                    })
                }
                (_, Some(Meaning::Routine(id, algorithm))) => {
                    self.in_frame(Some(id), None, |compiler| compiler.routine(id, algorithm));
                }
                (Kind::Rule(rule), _) if item.id.is_some() => self.global_rule(name, rule),
                _ => {}
            }
        }
    }

    pub(super) fn attributes(
        &self,
        ty: TypeId,
        entity: &'a ast::Entity,
    ) -> Vec<(AttributeId, &'a ast::Attribute)> {
        let ids = self
            .program
            .entity(ty)
            .into_iter()
            .flat_map(|entity| &entity.attributes);
        ids.copied().zip(&entity.attributes).collect()
    }

    fn outline_entity(&mut self, owner: TypeId, entity: &'a ast::Entity) {
        let mut outline = Entity {
            supertypes: entity
                .supertypes
                .iter()
                .filter_map(|name| self.entity_named(name))
                .collect(),
            ..Entity::default()
        };
        for attribute in &entity.attributes {
            let original = AttributeId(self.program.attributes.len() as u32);
            let name = self.program.symbols.intern(&attribute.name.key);
            self.attribute_names.insert(name);
            let (ty, source) = (TypeId::ANY, Origin::Explicit);
            self.program.attributes.push(Attribute {
                name,
                owner,
                original,
                ty,
                source,
            });
            outline.attributes.push(original);
            if matches!(attribute.kind, AttributeKind::Explicit { .. })
                && attribute.redeclares.is_none()
            {
                outline.explicit.push(original);
            }
        }
        self.program[owner].above.extend(&outline.supertypes);
        self.program[owner].form = Form::Entity(outline);
    }

    fn link_redeclarations(&mut self, ty: TypeId, entity: &'a ast::Entity) {
        for (id, attribute) in self.attributes(ty, entity) {
            if let Some(earlier) = &attribute.redeclares
                && let Some(supertype) = earlier
                    .entity
                    .as_ref()
                    .and_then(|name| self.entity_named(name))
                && let Some(earlier) = self.program.attribute(supertype, &earlier.attribute.key)
            {
                self.program[id].original = earlier;
            }
        }
    }

    fn compute_attributes(&mut self, ty: TypeId, entity: &'a ast::Entity) {
        for (id, attribute) in self.attributes(ty, entity) {
            self.program[id].source = match &attribute.kind {
                AttributeKind::Explicit { .. } => continue,
                AttributeKind::Derived(value) => Origin::Derived(self.site(), self.expr(value)),
                AttributeKind::Inverse(forward) => {
                    let user = self.member_type(self.program[id].ty);
                    let holder = forward
                        .entity
                        .as_ref()
                        .and_then(|name| self.entity_named(name));
                    match self
                        .program
                        .role(holder.unwrap_or(user), &forward.attribute.key)
                    {
                        Some(mut role) => {
                            role.narrowed =
                                (self.program[role.attribute].owner != user).then_some(user);
                            Origin::Inverse(role)
                        }
                        None => Origin::Derived(
                            self.site(),
                            self.undeclared(&forward.attribute, "attribute of the user"),
                        ),
                    }
                }
            };
        }
    }

    /// Leaves the routine's names in scope, for the WHERE clause of a global rule.
    pub(super) fn routine(&mut self, id: RoutineId, algorithm: &'a Algorithm) {
        let marks = (self.reads.len(), self.writes.len(), self.blind_reads.len());
        let mut items = Vec::new();
        let mut variables: Vec<_> = algorithm
            .parameters
            .iter()
            .map(|p| (&p.name, &p.ty, None))
            .collect();
        for declaration in &algorithm.declarations {
            if let Kind::Constant(constant) = &declaration.kind {
                variables.push((&declaration.name, &constant.ty, Some(&constant.value)));
            }
            let item = self.declare(self.schema, None, declaration);
            self.names.extend(
                item.meaning
                    .map(|meaning| (declaration.name.key.as_str(), meaning)),
            );
            items.push(item);
        }
        self.program[id].encloses = items.iter().any(|item| item.meaning.is_some());
        self.define_types(&items);
        variables.extend(
            algorithm
                .locals
                .iter()
                .map(|l| (&l.name, &l.ty, l.initial.as_ref())),
        );

        // The bounds of a type may name any variable.
        let first = self.names.len();
        variables
            .iter()
            .for_each(|(name, ..)| self.bind(name, TypeId::ANY));
        let types: Vec<_> = variables.iter().map(|(_, ty, _)| self.ty(ty)).collect();
        for ((_, meaning), &ty) in self.names[first..].iter_mut().zip(&types) {
            if let Meaning::Variable(variable) = meaning {
                variable.ty = ty;
            }
        }
        self.program[id].parameters = types[..algorithm.parameters.len()].to_vec();
        self.program[id].slots = types.len();
        self.program[id].result = algorithm
            .result
            .as_ref()
            .map_or(TypeId::ANY, |ty| self.ty(ty));
        self.define_code(&items);

        let mut body = Vec::new();
        for (slot, (&(.., initial), ty)) in variables.iter().zip(types).enumerate() {
            match initial.map(|initial| self.expr(initial)) {
                None | Some(Node::Literal(Datum::Null)) => {}
                Some(value) => body.push(Statement::Assign(
                    Place {
                        outer: None,
                        slot,
                        ty,
                        path: Vec::new(),
                    },
                    value,
                )),
            }
        }
        body.extend(self.block(&algorithm.body));
        self.program[id].body = body;
        self.program[id].has_visited = self.has_visited(
            id,
            &self.reads[marks.0..],
            &self.writes[marks.1..],
            &self.blind_reads[marks.2..],
        );
    }
}
