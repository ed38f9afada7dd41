//! The entities and types of resolved schemas as plain data.
//!
//! A declaration keeps the name that its own schema gives it, whatever AS calls it. A supertype or
//! a select member that nothing declares is left out, and an attribute of such a type is GENERIC.

use std::collections::{BTreeSet, HashSet};

use steparm_catalogue::{self as plain, Structure};

use super::library::{DeclarationId, Library, SchemaId, closure};
use crate::ast::{
    self, AggregateKind, AttributeKind, DeclarationKind, Expr, ExprKind, Name, Type, UnaryOp,
    Underlying,
};

impl Library {
    /// The structure of one schema, with what it imports. No `resource` is set.
    pub fn structure(&self, schema: SchemaId) -> Structure {
        let visible = self.visible(schema).into_iter().map(|(id, _)| id);
        let declarations = closure(visible, |id| self.implied_by(id));
        self.flatten(&declarations, &self.imports(schema), false)
    }

    /// The structure of several schemas together, with `resource` set to the declaring schema.
    /// Of two declarations with one name, that of the earlier schema is kept.
    pub fn structure_of_all(&self, schemas: impl IntoIterator<Item = SchemaId>) -> Structure {
        let schemas: Vec<_> = schemas.into_iter().collect();
        let declarations: Vec<_> = schemas
            .iter()
            .flat_map(|&id| self.declarations(id))
            .collect();
        self.flatten(&declarations, &schemas.into_iter().collect(), true)
    }

    /// What comes along with a declaration that is imported (11.4).
    fn implied_by(&self, id: DeclarationId) -> Vec<DeclarationId> {
        let names: Vec<&Name> = match &self.declaration(id).kind {
            DeclarationKind::Entity(entity) => {
                let types = entity.attributes.iter().filter_map(|a| a.ty.name());
                entity.supertypes.iter().chain(types).collect()
            }
            DeclarationKind::Type(declared) => match &declared.underlying {
                Underlying::Type(ty) => ty.name().into_iter().collect(),
                Underlying::Select(choices) | Underlying::Enumeration(choices) => {
                    choices.based_on.iter().collect()
                }
            },
            _ => Vec::new(),
        };
        names
            .into_iter()
            .filter_map(|name| self.named_type(id.schema, name))
            .collect()
    }

    fn flatten(
        &self,
        declarations: &[DeclarationId],
        schemas: &BTreeSet<SchemaId>,
        set_resource: bool,
    ) -> Structure {
        let included: HashSet<_> = declarations.iter().copied().collect();
        let flattener = |schema| Flattener {
            library: self,
            schema,
            schemas,
            included: &included,
        };
        let mut structure = Structure::new();
        for &id in declarations {
            let name = self.declaration(id).name.key.clone();
            let resource = match set_resource {
                true => self.schema(id.schema).name.key.clone(),
                false => String::new(),
            };
            let key = name.clone();
            let declaration = match &self.declaration(id).kind {
                DeclarationKind::Entity(entity) => {
                    let entity = flattener(id.schema).entity(id, entity);
                    plain::Declaration::Entity(plain::Entity {
                        name,
                        resource,
                        ..entity
                    })
                }
                DeclarationKind::Type(declared) => {
                    let definition = flattener(id.schema).definition(id, &declared.underlying);
                    plain::Declaration::Type(plain::NamedType {
                        name,
                        resource,
                        definition,
                    })
                }
                _ => continue,
            };
            structure.entry(key).or_insert(declaration);
        }
        for id in schemas.iter().flat_map(|&schema| self.declarations(schema)) {
            let declaration = self.declaration(id);
            if let DeclarationKind::SubtypeConstraint(constraint) = &declaration.kind
                && let Some(name) = flattener(id.schema).name(&constraint.entity)
                && let Some(plain::Declaration::Entity(entity)) = structure.get_mut(&name)
            {
                flattener(id.schema).constrain(entity, &declaration.name, constraint);
            }
        }
        structure
    }

    /// The kind and bounds of an aggregate, as far as they are constants.
    pub(crate) fn bounds(&self, schema: SchemaId, aggregate: &ast::Aggregate) -> plain::Aggregate {
        let bound = |at: usize| self.constant_integer(schema, &aggregate.bounds.as_ref()?[at]);
        let (lower, upper) = match (aggregate.kind, bound(0), bound(1)) {
            (AggregateKind::Array, None, _) => (0, None),
            (AggregateKind::Array, Some(first @ ..0), last) => {
                (0, last.and_then(|last| last.checked_sub(first)))
            }
            (_, lower, upper) => (lower.unwrap_or(0), upper),
        };
        plain::Aggregate {
            kind: aggregate.kind,
            lower: lower.try_into().unwrap_or(0),
            upper: upper.and_then(|upper| upper.try_into().ok()),
            unique: aggregate.unique,
            sparse: aggregate.optional,
        }
    }

    /// The value of an integer literal, or of a constant that is one.
    pub(crate) fn constant_integer(&self, schema: SchemaId, expr: &Expr) -> Option<i64> {
        let literal = |expr: &Expr| match &expr.kind {
            ExprKind::Integer(number) => Some(*number),
            ExprKind::Unary(UnaryOp::Minus, operand) => match operand.kind {
                ExprKind::Integer(number) => Some(-number),
                _ => None,
            },
            _ => None,
        };
        let ExprKind::Name(name) = &expr.kind else {
            return literal(expr);
        };
        match &self.declaration(self.lookup(schema, &name.key)?).kind {
            DeclarationKind::Constant(constant) => literal(&constant.value),
            _ => None,
        }
    }
}

/// Translates the declarations of one schema.
#[derive(Clone, Copy)]
struct Flattener<'a> {
    library: &'a Library,
    schema: SchemaId,
    schemas: &'a BTreeSet<SchemaId>,
    included: &'a HashSet<DeclarationId>,
}

impl Flattener<'_> {
    fn name(self, name: &Name) -> Option<String> {
        let id = self.library.named_type(self.schema, name)?;
        (self.included.contains(&id)).then(|| self.library.declaration(id).name.key.clone())
    }

    fn entity(self, id: DeclarationId, entity: &ast::Entity) -> plain::Entity {
        let own = entity.subtypes.as_ref().and_then(|all| self.subtypes(all));
        let own = own.map(|subtypes| plain::Constraint {
            name: String::new(),
            subtypes,
        });
        let mut flat = plain::Entity {
            is_abstract: entity.is_abstract,
            supertypes: entity
                .supertypes
                .iter()
                .filter_map(|name| self.name(name))
                .collect(),
            constraints: own.into_iter().collect(),
            ..plain::Entity::default()
        };
        for attribute in &entity.attributes {
            let explicit = |optional| plain::Attribute {
                name: attribute.name.key.clone(),
                optional,
                ty: self.ty(&attribute.ty),
            };
            match (&attribute.kind, &attribute.redeclares) {
                (&AttributeKind::Explicit { optional }, None) => {
                    flat.attributes.push(explicit(optional))
                }
                (&AttributeKind::Explicit { optional }, Some(_)) => {
                    let to = explicit(optional);
                    flat.redeclared.extend(
                        self.inherited(id, attribute)
                            .map(|of| plain::Redeclared { of, to }),
                    );
                }
                (AttributeKind::Derived(_), Some(_)) => {
                    flat.derives.extend(self.inherited(id, attribute))
                }
                _ => {}
            }
        }
        flat
    }

    fn inherited(
        self,
        entity: DeclarationId,
        attribute: &ast::Attribute,
    ) -> Option<plain::Inherited> {
        let (holder, original) = self
            .library
            .original_attribute(entity, &attribute.name.key)?;
        matches!(original.kind, AttributeKind::Explicit { .. }).then(|| plain::Inherited {
            entity: self.library.declaration(holder).name.key.clone(),
            name: original.name.key.clone(),
        })
    }

    fn constrain(
        self,
        entity: &mut plain::Entity,
        name: &Name,
        constraint: &ast::SubtypeConstraint,
    ) {
        entity.is_abstract |= constraint.is_abstract;
        let total = constraint
            .total_over
            .iter()
            .filter_map(|name| self.name(name));
        let total: Vec<_> = total.map(plain::Subtypes::Entity).collect();
        let total = (!total.is_empty()).then_some(plain::Subtypes::TotalOver(total));
        let expression = constraint
            .subtypes
            .as_ref()
            .and_then(|all| self.subtypes(all));
        for subtypes in total.into_iter().chain(expression) {
            let name = name.key.clone();
            entity
                .constraints
                .push(plain::Constraint { name, subtypes });
        }
    }

    fn subtypes(self, subtypes: &ast::Subtypes) -> Option<plain::Subtypes> {
        let (all, join): (_, fn(_) -> _) = match subtypes {
            ast::Subtypes::Entity(name) => return self.name(name).map(plain::Subtypes::Entity),
            ast::Subtypes::OneOf(all) => (all, plain::Subtypes::OneOf),
            ast::Subtypes::And(all) => (all, plain::Subtypes::And),
            ast::Subtypes::AndOr(all) => (all, plain::Subtypes::AndOr),
        };
        let operands: Vec<_> = all.iter().filter_map(|one| self.subtypes(one)).collect();
        (!operands.is_empty()).then(|| join(operands))
    }

    fn definition(self, id: DeclarationId, underlying: &Underlying) -> plain::Definition {
        let choices = |own: &ast::Choices, name: &dyn Fn(SchemaId, &Name) -> Option<String>| {
            let all = self
                .library
                .choices(id, |schema| self.schemas.contains(&schema));
            let names = all
                .into_iter()
                .filter_map(|(schema, written)| name(schema, written));
            let mut seen = HashSet::new();
            plain::Choices {
                extensible: own.extensible,
                names: names.filter(|name| seen.insert(name.clone())).collect(),
            }
        };
        match underlying {
            Underlying::Type(ty) => plain::Definition::Defined(self.ty(ty)),
            Underlying::Select(own) => plain::Definition::Select(choices(own, &|schema, name| {
                Self { schema, ..self }.name(name)
            })),
            Underlying::Enumeration(own) => {
                plain::Definition::Enumeration(choices(own, &|_, name| Some(name.key.clone())))
            }
        }
    }

    fn ty(self, ty: &Type) -> plain::Type {
        let width = |width: &Option<Box<ast::Width>>| {
            let width = width.as_ref()?;
            let most = self.library.constant_integer(self.schema, &width.most)?;
            Some(plain::Width {
                most: most.try_into().ok()?,
                fixed: width.fixed,
            })
        };
        match ty {
            Type::Named(name) => self
                .name(name)
                .map_or(plain::Type::Generic, plain::Type::Named),
            Type::Integer => plain::Type::Integer,
            Type::Real(_) => plain::Type::Real,
            Type::Number => plain::Type::Number,
            Type::Boolean => plain::Type::Boolean,
            Type::Logical => plain::Type::Logical,
            Type::String(most) => plain::Type::String(width(most)),
            Type::Binary(most) => plain::Type::Binary(width(most)),
            Type::Aggregate(aggregate) => plain::Type::Aggregate(
                self.library.bounds(self.schema, aggregate),
                Box::new(self.ty(&aggregate.member)),
            ),
            Type::Generic(_) | Type::GenericEntity(_) | Type::AnyAggregate(..) => {
                plain::Type::Generic
            }
        }
    }
}
