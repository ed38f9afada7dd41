//! The entities and types of one level, composed from all linked modules.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::catalogue::Protocol;
use crate::schema::{
    AttributeDef, AttributeName, EntityDef, Level, Registration, RuleDef, RuleTarget, TypeDef,
    TypeKind, TypeRef,
};

/// An entity's place in its [`Dictionary`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct EntityId(pub u16);

/// An attribute's place in its [`Dictionary`]. Inheriting, redeclaring or renaming keeps it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct AttrId(pub u16);

#[derive(Debug)]
pub(crate) struct EntityInfo {
    pub def: &'static EntityDef,
    /// Its supertypes in the order of ISO 10303-21, 12.2.5.2, then itself.
    pub ancestors: Vec<EntityId>,
    /// The attributes that it introduces.
    pub own: Vec<AttrId>,
    /// The identity of each of `def.attributes`.
    pub fields: Vec<AttrId>,
    pub rules: Vec<&'static RuleDef>,
    /// Groups of subtypes that exclude each other, each under the label of its constraint.
    pub one_of: Vec<(String, &'static [&'static str])>,
    /// Groups of subtypes of which every instance is one, likewise.
    pub total_over: Vec<(&'static str, &'static [&'static str])>,
}

#[derive(Debug)]
pub(crate) struct AttrInfo {
    pub owner: EntityId,
    pub def: &'static AttributeDef,
}

/// What a type admits once every extension and nested select is counted.
#[derive(Debug, Default)]
pub(crate) struct Domain {
    pub entities: Vec<EntityId>,
    /// Defined types and enumerations.
    pub values: Vec<&'static TypeDef>,
    /// A module that is not linked may add members.
    pub extensible: bool,
    /// The published select has members that nobody declares.
    pub partial: bool,
}

#[derive(Debug)]
pub(crate) struct TypeInfo {
    pub def: &'static TypeDef,
    /// Of a select: its direct members after all extensions.
    pub members: Vec<TypeRef>,
    /// Of an enumeration: its items after all extensions.
    pub items: Vec<&'static str>,
    pub domain: Domain,
    pub rules: Vec<&'static RuleDef>,
}

#[derive(Debug)]
pub(crate) struct Dictionary {
    pub level: Level,
    entities: Vec<EntityInfo>,
    attributes: Vec<AttrInfo>,
    by_name: FxHashMap<&'static str, EntityId>,
    by_keyword: FxHashMap<String, EntityId>,
    types: FxHashMap<&'static str, TypeInfo>,
}

impl Dictionary {
    /// Of two declarations of one name the first counts; the registry reports the clash.
    pub fn compose(level: Level, registrations: &[Registration]) -> Self {
        let mut dictionary = Dictionary {
            level,
            entities: Vec::new(),
            attributes: Vec::new(),
            by_name: FxHashMap::default(),
            by_keyword: FxHashMap::default(),
            types: FxHashMap::default(),
        };
        let (mut entities, mut types) = (Vec::new(), Vec::new());
        for registration in registrations {
            match *registration {
                Registration::Entity(def) if def.level == level => entities.push(def),
                Registration::Type(def) if def.level == level => types.push(def),
                _ => {}
            }
        }
        let mut waiting = entities.iter().rev().map(|&def| (def.name, def)).collect();
        for def in entities {
            dictionary.add_entity(def.name, &mut waiting);
        }
        dictionary.add_types(&types);
        for registration in registrations {
            dictionary.add_constraint(*registration);
        }
        dictionary
    }

    /// A supertype is found by its name, as the link may lead to a mere sketch of a published one.
    fn add_entity(
        &mut self,
        name: &str,
        waiting: &mut FxHashMap<&str, &'static EntityDef>,
    ) -> Option<EntityId> {
        let Some(def) = waiting.remove(name) else {
            return self.entity(name);
        };
        let mut ancestors = Vec::new();
        for supertype in def.supertypes {
            if let Some(supertype) = self.add_entity(supertype.name, waiting) {
                extend_distinct(&mut ancestors, self[supertype].ancestors.iter().copied());
            }
        }
        let id = EntityId(self.entities.len() as u16);
        let (mut own, mut fields) = (Vec::new(), Vec::new());
        for attribute in def.attributes {
            let inherited = match self.level {
                Level::Arm => {
                    self.find_among(&ancestors, attribute.renames.unwrap_or(attribute.name))
                }
                Level::Mim => None,
            };
            fields.push(inherited.unwrap_or_else(|| {
                let new = AttrId(self.attributes.len() as u16);
                self.attributes.push(AttrInfo {
                    owner: id,
                    def: attribute,
                });
                own.push(new);
                new
            }));
        }
        ancestors.push(id);
        let one_of = def
            .one_of
            .iter()
            .map(|group| (format!("{}.ONEOF", def.name), *group));
        self.entities.push(EntityInfo {
            def,
            ancestors,
            own,
            fields,
            rules: Vec::new(),
            one_of: one_of.collect(),
            total_over: Vec::new(),
        });
        self.by_name.insert(def.name, id);
        self.by_keyword.insert(def.name.to_ascii_uppercase(), id);
        // ISO 10303-21 lets a file use an entity's short name in the place of its name.
        if let Some(short) = def.short_name {
            self.by_keyword
                .entry(short.to_ascii_uppercase())
                .or_insert(id);
        }
        Some(id)
    }

    fn add_types(&mut self, types: &[&'static TypeDef]) {
        let mut extensions = FxHashMap::<_, Vec<_>>::default();
        for &def in types {
            for base in def.bases() {
                extensions.entry(base.name).or_default().push(def);
            }
        }
        for &def in types {
            // ISO 10303-11, 8.4: a type has its bases' own members, and those of its extensions.
            let extensions = extensions.get(def.name).into_iter().flatten().copied();
            let kin: Vec<_> = [def]
                .into_iter()
                .chain(def.bases())
                .chain(extensions)
                .collect();
            let mut seen = FxHashSet::default();
            let members = kin.iter().flat_map(|it| it.own_members()).copied();
            let members = members
                .filter(|member| seen.insert(member.name()))
                .collect();
            let items = kin.iter().flat_map(|it| it.own_items()).copied();
            let items = items.filter(|&item| seen.insert(Some(item))).collect();
            let info = TypeInfo {
                def,
                members,
                items,
                domain: Domain::default(),
                rules: Vec::new(),
            };
            self.types.entry(def.name).or_insert(info);
        }
        for &def in types {
            let mut domain = Domain::default();
            self.flatten(TypeRef::Named(def), &mut domain, &mut Vec::new());
            if let Some(info) = self.types.get_mut(def.name) {
                info.domain = domain;
            }
        }
    }

    fn flatten(&self, ty: TypeRef, domain: &mut Domain, seen: &mut Vec<&'static str>) {
        match ty {
            TypeRef::Entity(name) => extend_distinct(&mut domain.entities, self.entity(name)),
            TypeRef::Named(def) if !seen.contains(&def.name) => {
                seen.push(def.name);
                let def = self.named(def.name).map_or(def, |info| info.def);
                let TypeKind::Select(select) = &def.kind else {
                    return domain.values.push(def);
                };
                domain.extensible |= select.extensible;
                domain.partial |= select.partial;
                for &member in self.named(def.name).map_or(&[][..], |info| &info.members) {
                    self.flatten(member, domain, seen);
                }
            }
            _ => {}
        }
    }

    fn add_constraint(&mut self, registration: Registration) -> Option<()> {
        match registration {
            Registration::Rule(rule) => match rule.target {
                RuleTarget::Entity(def) => self.info_mut(def)?.rules.push(rule),
                RuleTarget::Type(def) if def.level == self.level => {
                    self.types.get_mut(def.name)?.rules.push(rule);
                }
                RuleTarget::Type(_) => {}
            },
            Registration::SubtypeConstraint(constraint) => {
                let group = (constraint.name.to_owned(), constraint.one_of);
                let info = self.info_mut(constraint.supertype)?;
                info.one_of
                    .extend(Some(group).filter(|(_, group)| !group.is_empty()));
                let cover = (constraint.name, constraint.total_over);
                info.total_over
                    .extend(Some(cover).filter(|(_, group)| !group.is_empty()));
            }
            _ => {}
        }
        Some(())
    }

    fn info_mut(&mut self, def: &EntityDef) -> Option<&mut EntityInfo> {
        let id = self.entity(def.name).filter(|_| def.level == self.level)?;
        self.entities.get_mut(usize::from(id.0))
    }

    pub fn ids(&self) -> impl Iterator<Item = EntityId> + use<> {
        (0..self.entities.len() as u16).map(EntityId)
    }

    pub fn attribute_count(&self) -> usize {
        self.attributes.len()
    }

    /// The entity of exactly this name.
    pub fn entity(&self, name: &str) -> Option<EntityId> {
        self.by_name.get(name).copied()
    }

    /// The entity of this name in any case.
    pub fn keyword(&self, name: &str) -> Option<EntityId> {
        self.by_keyword.get(&name.to_ascii_uppercase()).copied()
    }

    pub fn name(&self, entity: EntityId) -> &'static str {
        self[entity].def.name
    }

    pub fn named(&self, name: &str) -> Option<&TypeInfo> {
        self.types.get(name)
    }

    pub fn type_in_any_case(&self, name: &str) -> Option<&TypeInfo> {
        let is_it = |info: &&TypeInfo| info.def.name.eq_ignore_ascii_case(name);
        // A MIM name is in lower case.
        let other_case = || self.types.values().find(is_it);
        self.named(name)
            .or_else(|| (self.level == Level::Arm).then(other_case)?)
    }

    /// The published schema that has the entities which no module declares.
    pub fn table(&self) -> Protocol {
        match self.level {
            Level::Arm => Protocol::Ap239Arm,
            Level::Mim => Protocol::AnyMim,
        }
    }

    /// The items of an enumeration after all extensions.
    pub fn items(&self, enumeration: &TypeDef) -> &[&'static str] {
        let info = self.named(enumeration.name);
        info.map_or(enumeration.own_items(), |info| &info.items)
    }

    pub fn attribute(&self, name: AttributeName) -> Option<AttrId> {
        self.find_among(&self[self.entity(name.entity)?].ancestors, name.name)
    }

    fn find_among(&self, entities: &[EntityId], name: &str) -> Option<AttrId> {
        entities.iter().rev().find_map(|&entity| {
            let info = &self[entity];
            let at = info
                .def
                .attributes
                .iter()
                .position(|attribute| attribute.name == name)?;
            info.fields.get(at).copied()
        })
    }

    /// Whether `entity` is `ancestor` or one of its subtypes.
    pub fn is(&self, entity: EntityId, ancestor: EntityId) -> bool {
        self[entity].ancestors.contains(&ancestor)
    }

    /// These entities and all their supertypes, supertypes first.
    pub fn closure(&self, entities: impl IntoIterator<Item = EntityId>) -> Vec<EntityId> {
        let mut all = Vec::new();
        for entity in entities {
            extend_distinct(&mut all, self[entity].ancestors.iter().copied());
        }
        all
    }

    /// Those that are no supertype of another, in alphabetical order.
    pub fn leaves(&self, entities: &[EntityId]) -> Vec<EntityId> {
        let is_leaf = |&entity: &EntityId| {
            entities
                .iter()
                .all(|&other| other == entity || !self.is(other, entity))
        };
        let mut leaves: Vec<_> = entities.iter().copied().filter(is_leaf).collect();
        crate::sort::by_key(&mut leaves, |&leaf| self.name(leaf));
        leaves.dedup();
        leaves
    }

    /// The entities that a value of this type may refer to, inside aggregates and selects too.
    pub fn targets(&self, ty: TypeRef) -> Vec<EntityId> {
        match ty.underlying() {
            TypeRef::Entity(name) => self.entity(name).into_iter().collect(),
            TypeRef::Aggregate(_, member) => self.targets(*member),
            TypeRef::Named(
                def @ TypeDef {
                    kind: TypeKind::Select(_),
                    ..
                },
            ) => {
                let Some(info) = self.named(def.name) else {
                    return Vec::new();
                };
                let mut targets = info.domain.entities.clone();
                for value in &info.domain.values {
                    if let TypeRef::Entity(name) = TypeRef::Named(value).member() {
                        extend_distinct(&mut targets, self.entity(name));
                    }
                }
                targets
            }
            _ => Vec::new(),
        }
    }

    /// The member of a select that a typed value names, in any case.
    pub fn typed_member(&self, select: &TypeDef, name: &str) -> Option<&'static TypeDef> {
        let values = &self.named(select.name)?.domain.values;
        values
            .iter()
            .copied()
            .find(|def| def.name.eq_ignore_ascii_case(name))
    }
}

impl std::ops::Index<EntityId> for Dictionary {
    type Output = EntityInfo;
    fn index(&self, id: EntityId) -> &EntityInfo {
        &self.entities[usize::from(id.0)]
    }
}

impl std::ops::Index<AttrId> for Dictionary {
    type Output = AttrInfo;
    fn index(&self, id: AttrId) -> &AttrInfo {
        &self.attributes[usize::from(id.0)]
    }
}

/// Appends what the list does not have yet. For short lists.
pub(crate) fn extend_distinct<T: PartialEq>(list: &mut Vec<T>, items: impl IntoIterator<Item = T>) {
    for item in items {
        if !list.contains(&item) {
            list.push(item);
        }
    }
}
