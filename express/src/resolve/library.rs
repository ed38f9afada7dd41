//! Finds the declaration that a name stands for, across USE and REFERENCE.
//!
//! A name in a declaration is looked up in the schema that holds the declaration. That is all
//! that an implicit interface needs.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::sync::OnceLock;

use crate::ast::{
    Attribute, Declaration, DeclarationKind, InterfaceKind, Name, Schema, Type, Underlying,
};

/// A schema of a [`Library`]. The default is its first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SchemaId(usize);

/// A declaration at the top of a schema.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DeclarationId {
    /// The schema that holds it.
    pub schema: SchemaId,
    index: usize,
}

/// A name that a schema declares, or lists in an interface.
#[derive(Clone, Copy, Debug)]
struct Binding {
    schema: SchemaId,
    target: DeclarationId,
    through: Option<InterfaceKind>,
}

/// Schemas that may import each other, in circles too.
#[derive(Debug, Default)]
pub struct Library {
    schemas: Vec<Schema>,
    by_name: HashMap<String, SchemaId>,
    bindings: HashMap<String, Vec<Binding>>,
    /// For each schema, those whose entities and types it gets by whole-schema interfaces.
    reach: Vec<OnceLock<HashSet<SchemaId>>>,
    extensions: HashMap<DeclarationId, Vec<DeclarationId>>,
}

impl Library {
    /// Resolves what can be resolved; [`problems`](Self::problems) lists the rest. Of two schemas
    /// with one name, others import the first.
    pub fn new(schemas: Vec<Schema>) -> Self {
        let mut library = Self {
            reach: schemas.iter().map(|_| OnceLock::new()).collect(),
            ..Self::default()
        };
        for (schema, text) in (0..).map(SchemaId).zip(&schemas) {
            library
                .by_name
                .entry(text.name.key.clone())
                .or_insert(schema);
            for (index, declaration) in text.declarations.iter().enumerate() {
                library.bind(
                    &declaration.name.key,
                    schema,
                    DeclarationId { schema, index },
                    None,
                );
            }
        }
        library.schemas = schemas;
        library.bind_imports();
        let mut extensions = HashMap::<_, Vec<_>>::new();
        for id in library
            .schemas()
            .flat_map(|schema| library.declarations(schema))
        {
            if let Some(base) = library.base(id) {
                extensions.entry(base).or_default().push(id);
            }
        }
        Self {
            extensions,
            ..library
        }
    }

    fn bind(
        &mut self,
        name: &str,
        schema: SchemaId,
        target: DeclarationId,
        through: Option<InterfaceKind>,
    ) {
        let binding = Binding {
            schema,
            target,
            through,
        };
        self.bindings
            .entry(name.to_owned())
            .or_default()
            .push(binding);
    }

    /// An import may wait for another, so each is tried again when its name gains a meaning.
    fn bind_imports(&mut self) {
        let mut ready = Vec::new();
        for schema in self.schemas() {
            for interface in &self.schema(schema).interfaces {
                if let Some(from) = self.schema_named(&interface.schema.key) {
                    let items = interface.items.iter().cloned();
                    ready.extend(items.map(|item| (schema, interface.kind, from, item)));
                }
            }
        }
        ready.reverse();
        let mut waiting = HashMap::<String, Vec<_>>::new();
        while let Some(import) = ready.pop() {
            let (schema, kind, from, item) = &import;
            if let Some(target) = self.lookup(*from, &item.name.key) {
                let name = &item.alias.as_ref().unwrap_or(&item.name).key;
                self.bind(name, *schema, target, Some(*kind));
                ready.extend(waiting.remove(name).unwrap_or_default());
            } else {
                waiting
                    .entry(item.name.key.clone())
                    .or_default()
                    .push(import);
            }
        }
    }

    /// Every schema, in the order given.
    pub fn schemas(&self) -> impl Iterator<Item = SchemaId> + use<> {
        (0..self.schemas.len()).map(SchemaId)
    }

    /// A schema's syntax tree.
    pub fn schema(&self, id: SchemaId) -> &Schema {
        &self.schemas[id.0]
    }

    /// The schema with a name, in any case.
    pub fn schema_named(&self, name: &str) -> Option<SchemaId> {
        self.by_name.get(&name.to_ascii_lowercase()).copied()
    }

    /// What a schema itself declares, in order.
    pub fn declarations(&self, schema: SchemaId) -> impl Iterator<Item = DeclarationId> + use<> {
        (0..self.schema(schema).declarations.len())
            .map(move |index| DeclarationId { schema, index })
    }

    /// A declaration's syntax tree.
    pub fn declaration(&self, id: DeclarationId) -> &Declaration {
        &self.schema(id.schema).declarations[id.index]
    }

    fn whole_imports(
        &self,
        schema: SchemaId,
        kind: InterfaceKind,
    ) -> impl Iterator<Item = SchemaId> {
        (self.schema(schema).interfaces.iter())
            .filter(move |interface| interface.kind == kind && interface.items.is_empty())
            .filter_map(|interface| self.by_name.get(&interface.schema.key).copied())
    }

    fn reach(&self, schema: SchemaId) -> &HashSet<SchemaId> {
        self.reach[schema.0].get_or_init(|| {
            let used = |schema| self.whole_imports(schema, InterfaceKind::Use);
            let referenced = self.whole_imports(schema, InterfaceKind::Reference);
            closure(used(schema).chain(referenced), used)
                .into_iter()
                .collect()
        })
    }

    /// What a name in lower case stands for at the top of a schema.
    pub fn lookup(&self, schema: SchemaId, name: &str) -> Option<DeclarationId> {
        let bindings = self.bindings.get(name)?;
        let imported = |binding: &&Binding| match self.declaration(binding.target).kind {
            _ if binding.through == Some(InterfaceKind::Reference) => false,
            DeclarationKind::Entity(_) | DeclarationKind::Type(_) => {
                self.reach(schema).contains(&binding.schema)
            }
            DeclarationKind::Rule(_) | DeclarationKind::SubtypeConstraint(_) => false,
            _ => (self.whole_imports(schema, InterfaceKind::Reference))
                .any(|from| from == binding.schema),
        };
        let own = bindings.iter().find(|binding| binding.schema == schema);
        Some(own.or_else(|| bindings.iter().find(imported))?.target)
    }

    /// Each name at the top of a schema, declared or imported, in the order of the declarations.
    pub fn visible(&self, schema: SchemaId) -> Vec<(DeclarationId, &str)> {
        let meaning = |name| Some((self.lookup(schema, name)?, name));
        let mut all: Vec<_> = self
            .bindings
            .keys()
            .map(String::as_str)
            .filter_map(meaning)
            .collect();
        all.sort_unstable();
        all
    }

    /// The entity that a name stands for in a schema.
    pub fn entity(&self, schema: SchemaId, name: &Name) -> Option<DeclarationId> {
        (self.lookup(schema, &name.key)).filter(|&id| self.declaration(id).as_entity().is_some())
    }

    /// The entity or TYPE that a name stands for in a schema.
    pub fn named_type(&self, schema: SchemaId, name: &Name) -> Option<DeclarationId> {
        self.lookup(schema, &name.key).filter(|&id| {
            let kind = &self.declaration(id).kind;
            matches!(kind, DeclarationKind::Entity(_) | DeclarationKind::Type(_))
        })
    }

    /// An entity's direct supertypes, in order.
    pub fn supertypes(&self, entity: DeclarationId) -> impl Iterator<Item = DeclarationId> {
        let names = self
            .declaration(entity)
            .as_entity()
            .into_iter()
            .flat_map(|e| &e.supertypes);
        names.filter_map(move |name| self.entity(entity.schema, name))
    }

    /// An entity, then all its supertypes, nearest first.
    pub fn ancestry(&self, entity: DeclarationId) -> Vec<DeclarationId> {
        closure([entity], |id| self.supertypes(id))
    }

    /// The nearest declaration of an entity's attribute, and the entity that holds it.
    pub fn attribute(
        &self,
        entity: DeclarationId,
        name: &str,
    ) -> Option<(DeclarationId, &Attribute)> {
        self.ancestry(entity).into_iter().find_map(|id| {
            let attributes = &self.declaration(id).as_entity()?.attributes;
            Some((id, attributes.iter().find(|a| a.name.key == name)?))
        })
    }

    /// The first declaration of an entity's attribute, behind any redeclarations.
    pub fn original_attribute(
        &self,
        entity: DeclarationId,
        name: &str,
    ) -> Option<(DeclarationId, &Attribute)> {
        let (mut holder, mut attribute) = self.attribute(entity, name)?;
        let mut seen = HashSet::new();
        while let Some(earlier) = &attribute.redeclares {
            if !seen.insert((holder, &attribute.name.key)) {
                return None;
            }
            let supertype = self.entity(holder.schema, earlier.entity.as_ref()?)?;
            (holder, attribute) = self.attribute(supertype, &earlier.attribute.key)?;
        }
        Some((holder, attribute))
    }

    /// The TYPE that a defined type renames.
    pub fn renamed(&self, id: DeclarationId) -> Option<DeclarationId> {
        match &self.declaration(id).as_type()?.underlying {
            Underlying::Type(Type::Named(name)) => self.named_type(id.schema, name),
            _ => None,
        }
    }

    /// What a select or an enumeration is BASED_ON.
    pub fn base(&self, id: DeclarationId) -> Option<DeclarationId> {
        let named = self.named_type(
            id.schema,
            self.declaration(id).as_choices()?.based_on.as_ref()?,
        )?;
        closure([named], |id| self.renamed(id)).pop()
    }

    /// The members of a select or the items of an enumeration, each with the schema that lists
    /// it: those of its bases, its own, and those of its extensions in the schemas that count.
    pub fn choices(
        &self,
        id: DeclarationId,
        counts: impl Fn(SchemaId) -> bool,
    ) -> Vec<(SchemaId, &Name)> {
        let bases = closure(self.base(id), |id| self.base(id));
        let extensions = closure([id], |id| {
            let all = self.extensions.get(&id).into_iter().flatten().copied();
            all.filter(|extension| counts(extension.schema))
        });
        (bases.into_iter().rev().chain(extensions))
            .filter_map(|id| Some((id.schema, self.declaration(id).as_choices()?)))
            .flat_map(|(schema, choices)| choices.names.iter().map(move |name| (schema, name)))
            .collect()
    }

    /// A schema, and all from which it imports anything, directly or not.
    pub fn imports(&self, schema: SchemaId) -> BTreeSet<SchemaId> {
        let direct = |schema| {
            let interfaces = self.schema(schema).interfaces.iter();
            interfaces.filter_map(|interface| self.by_name.get(&interface.schema.key).copied())
        };
        closure([schema], direct).into_iter().collect()
    }
}

/// Some items and all that they lead to, each once, breadth first.
pub(crate) fn closure<T: Copy + Ord, I: IntoIterator<Item = T>>(
    start: impl IntoIterator<Item = T>,
    next: impl Fn(T) -> I,
) -> Vec<T> {
    let mut seen = BTreeSet::new();
    let mut all: Vec<T> = start
        .into_iter()
        .filter(|&item| seen.insert(item))
        .collect();
    let mut done = 0;
    while let Some(&item) = all.get(done) {
        all.extend(next(item).into_iter().filter(|&item| seen.insert(item)));
        done += 1;
    }
    all
}
