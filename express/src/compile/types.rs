//! Types, and the ways from each to the more general ones.

use std::sync::OnceLock;

use super::scope::Compiler;
use crate::ast::{self, Expr, ExprKind, Underlying};
use crate::program::{Aggregate, Bound, Form, Kind, Type, TypeId};
use crate::resolve::{DeclarationId, closure};

impl<'a> Compiler<'a> {
    pub(super) fn simple_types(&mut self) {
        for name in TypeId::NAMES {
            let ty = self.new_type(name, Form::Simple);
            if ty != TypeId::ANY {
                self.program[ty].qualified = vec![self.program.symbols.intern(name)];
            }
        }
        self.program[TypeId::INTEGER].above.push(TypeId::REAL);
        self.program[TypeId::REAL].above.push(TypeId::NUMBER);
        self.program[TypeId::BOOLEAN].above.push(TypeId::LOGICAL);
    }

    pub(super) fn new_type(&mut self, name: &str, form: Form) -> TypeId {
        let id = TypeId(self.program.types.len() as u32);
        let computed = |bound: &Bound| matches!(bound, Bound::Computed(..));
        let (above, computed) = match &form {
            Form::Aggregate(Aggregate {
                kind,
                member,
                bounds,
            }) => (
                vec![kind.keyword()],
                self.program[*member].computed || bounds.iter().flatten().any(computed),
            ),
            Form::Sized(simple, ..) => (vec![*simple], true),
            _ => (Vec::new(), false),
        };
        self.program.types.push(Type {
            name: name.to_owned(),
            qualified: Vec::new(),
            form,
            base: id,
            above,
            rules: Vec::new(),
            constrained: false,
            computed,
            all_above: OnceLock::new(),
        });
        id
    }

    /// A type that nothing declares is GENERIC.
    pub(super) fn ty(&mut self, ty: &'a ast::Type) -> TypeId {
        let aggregate = match ty {
            ast::Type::Named(name) => return self.type_named(name).unwrap_or(TypeId::ANY),
            ast::Type::Integer => return TypeId::INTEGER,
            ast::Type::Real(_) => return TypeId::REAL,
            ast::Type::Number => return TypeId::NUMBER,
            ast::Type::Boolean => return TypeId::BOOLEAN,
            ast::Type::Logical => return TypeId::LOGICAL,
            ast::Type::String(width) => return self.sized(TypeId::STRING, width.as_deref()),
            ast::Type::Binary(width) => return self.sized(TypeId::BINARY, width.as_deref()),
            ast::Type::Generic(_) | ast::Type::GenericEntity(_) => return TypeId::ANY,
            ast::Type::AnyAggregate(_, member) => Aggregate {
                kind: Kind::Open,
                member: self.ty(member),
                bounds: None,
            },
            ast::Type::Aggregate(aggregate) => Aggregate {
                kind: aggregate.kind.into(),
                member: self.ty(&aggregate.member),
                bounds: aggregate
                    .bounds
                    .as_ref()
                    .map(|both| both.each_ref().map(|one| self.bound(one))),
            },
        };
        self.new_type("", Form::Aggregate(aggregate))
    }

    fn sized(&mut self, simple: TypeId, width: Option<&'a ast::Width>) -> TypeId {
        match width.map(|width| (self.bound(&width.most), width.fixed)) {
            Some((most @ Bound::Computed(..), fixed)) => {
                self.new_type("", Form::Sized(simple, most, fixed))
            }
            _ => simple,
        }
    }

    fn bound(&mut self, bound: &'a Expr) -> Bound {
        let hidden = matches!(&bound.kind, ExprKind::Name(name) if self.names.iter().any(|(key, _)| *key == name.key));
        match self.library.constant_integer(self.schema, bound) {
            Some(number) if !hidden => Bound::Fixed(Some(number)),
            _ if matches!(bound.kind, ExprKind::Indeterminate) => Bound::Fixed(None),
            _ => Bound::Computed(self.frame.depth, Box::new(self.expr(bound))),
        }
    }

    pub(super) fn define_type(
        &mut self,
        ty: TypeId,
        id: Option<DeclarationId>,
        underlying: &'a Underlying,
    ) {
        let library = self.library;
        let flattened = id.map(|id| library.choices(id, |_| true));
        self.program[ty].form = match underlying {
            Underlying::Type(beneath) => {
                let beneath = self.in_frame(None, None, |compiler| compiler.ty(beneath));
                self.program[ty].above.push(beneath);
                Form::Defined(beneath)
            }
            Underlying::Select(own) => {
                let members: Vec<_> = match flattened {
                    None => own
                        .names
                        .iter()
                        .filter_map(|name| self.type_named(name))
                        .collect(),
                    Some(all) => (all.into_iter())
                        .filter_map(|(schema, name)| {
                            self.declared_type(library.lookup(schema, &name.key)?)
                        })
                        .collect(),
                };
                members
                    .iter()
                    .for_each(|&member| self.program[member].above.push(ty));
                Form::Select(members)
            }
            Underlying::Enumeration(own) => {
                for item in &own.names {
                    self.items.entry(&item.key).or_insert(ty);
                }
                let names: Vec<_> = match flattened {
                    None => own.names.iter().collect(),
                    Some(all) => all.into_iter().map(|(_, name)| name).collect(),
                };
                Form::Enumeration(
                    names
                        .iter()
                        .map(|name| self.program.symbols.intern(&name.key))
                        .collect(),
                )
            }
        };
    }

    /// Once the types that it may rest on are defined. One that rests on itself is GENERIC.
    pub(super) fn settle_base(&mut self, ty: TypeId) {
        let beneath = |ty: TypeId| match self.program[ty].form {
            Form::Defined(beneath) => Some(beneath),
            _ => None,
        };
        let last = closure([ty], beneath)
            .pop()
            .filter(|&last| beneath(last).is_none());
        let base = last.unwrap_or(TypeId::ANY);
        self.program[ty].base = base;
        self.program[ty].computed = self.program[base].computed;
        match self.program[base].form {
            Form::Select(_) if base != ty => self.program[base].above.push(ty),
            _ if last.is_none() => self.program[ty].form = Form::Simple,
            _ => {}
        }
    }

    pub(super) fn mark_constrained_types(&mut self) {
        let types = &mut self.program.types;
        let mut holders = vec![Vec::new(); types.len()];
        for (holder, ty) in types.iter().enumerate() {
            let parts = match &ty.form {
                Form::Defined(part) | Form::Aggregate(Aggregate { member: part, .. }) => {
                    std::slice::from_ref(part)
                }
                Form::Select(members) => members,
                _ => &[],
            };
            parts
                .iter()
                .for_each(|part| holders[part.0 as usize].push(holder));
        }
        let ruled =
            |&at: &usize| !types[at].rules.is_empty() && !matches!(types[at].form, Form::Entity(_));
        for at in closure((0..types.len()).filter(ruled), |at| {
            holders[at].iter().copied()
        }) {
            types[at].constrained = true;
        }
    }

    /// The type of an aggregate's members.
    pub(super) fn member_type(&self, ty: TypeId) -> TypeId {
        self.program
            .aggregate(ty)
            .map_or(ty, |aggregate| aggregate.member)
    }
}
