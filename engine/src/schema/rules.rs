//! What a module says in Rust: rules, derived attributes and labels.

use super::{EntityDef, Level, Origin, TypeDef, TypeRef};
use crate::{Model, Object, Value, Verdict};

/// What a rule, derived attribute or label is worked out for.
#[derive(Clone, Copy)]
pub enum Context<'a> {
    /// An ARM object. One that is about to be inserted has no reference yet.
    Object(&'a Model, &'a Object),
    /// A MIM instance.
    Instance(crate::Instance<'a>),
    /// A value of a defined type.
    Value(&'a Model, &'a Value),
}

/// The declaration that a rule constrains.
#[derive(Clone, Copy, Debug)]
pub enum RuleTarget {
    /// Every object or instance of an entity.
    Entity(&'static EntityDef),
    /// Every value of a defined type.
    Type(&'static TypeDef),
}

/// A WHERE rule, or one proposition of a global rule.
#[derive(Debug)]
pub struct RuleDef {
    /// Where it is declared.
    pub origin: Origin,
    /// The first paragraph of its doc comment.
    pub doc: &'static str,
    /// What it constrains.
    pub target: RuleTarget,
    /// The name of the global RULE; `None` for a WHERE rule.
    pub global: Option<&'static str>,
    /// As `WR1`.
    pub label: &'static str,
    /// Its expression in EXPRESS.
    pub express: Option<&'static str>,
    /// The attribute to point at.
    pub on: Option<&'static str>,
    /// Depends on the object's users, so an edit is checked when its transaction ends.
    pub by_users: bool,
    /// Valid MIM data keeps it by construction, so a MIM file is not checked against it.
    pub holds_in_mim: bool,
    /// Is advice of ours: it gives a warning and refuses nothing.
    pub warning: bool,
    /// The check. It passes what it cannot read, which other checks report. `None` for a rule
    /// that is given in EXPRESS alone.
    pub check: Option<fn(Context<'_>) -> Verdict>,
}

/// A DERIVE attribute.
#[derive(Debug)]
pub struct DerivedDef {
    /// Where it is declared.
    pub origin: Origin,
    /// The first paragraph of its doc comment.
    pub doc: &'static str,
    /// The ARM entity that has it.
    pub entity: &'static EntityDef,
    /// Its name.
    pub name: &'static str,
    /// Its type.
    pub ty: TypeRef,
    /// Its expression in EXPRESS.
    pub express: Option<&'static str>,
    /// Works it out; [`Value::Null`] where the object cannot be read. `None` for an attribute that is
    /// given in EXPRESS alone.
    pub derive: Option<fn(Context<'_>) -> Value>,
}

/// FUNCTION, PROCEDURE, CONSTANT and RULE declarations, for the rules that are given in EXPRESS.
#[derive(Debug)]
pub struct ExpressDef {
    /// Where they are declared.
    pub origin: Origin,
    /// The model that they are about.
    pub level: Level,
    /// Their text.
    pub text: &'static str,
}

impl DerivedDef {
    /// Its value, or `None` if this build cannot work it out.
    pub fn value(&self, context: Context<'_>) -> Option<Value> {
        self.try_value(context).ok()
    }

    /// Its value, or why there is none.
    pub fn try_value(&self, context: Context<'_>) -> Result<Value, String> {
        self.derive.map_or_else(
            || self.value_in_express(context),
            |derive| Ok(derive(context)),
        )
    }

    /// What its EXPRESS gives, even if it has Rust too.
    #[cfg_attr(not(feature = "express"), expect(unused_variables))]
    pub fn value_in_express(&self, context: Context<'_>) -> Result<Value, String> {
        #[cfg(feature = "express")]
        return crate::rules::value_of(self, context);
        #[cfg(not(feature = "express"))]
        Err("it is given in EXPRESS alone, which needs the feature `express`".to_owned())
    }
}

/// How the objects of an entity are named to a person.
#[derive(Debug)]
pub struct LabelDef {
    /// Where it is declared.
    pub origin: Origin,
    /// The ARM entity.
    pub entity: &'static EntityDef,
    /// The label; `None` where the object cannot be read.
    pub label: fn(Context<'_>) -> Option<String>,
}

impl RuleDef {
    /// Its answer, or `None` if this build cannot work it out.
    pub fn verdict(&self, context: Context<'_>) -> Option<Verdict> {
        match self.check {
            Some(check) => Some(check(context)),
            #[cfg(feature = "express")]
            None => crate::rules::verdict_of(self, context, true).ok(),
            #[cfg(not(feature = "express"))]
            None => None,
        }
    }

    /// What its EXPRESS says of a finished model, even if it has Rust too, or why it says nothing.
    #[cfg(feature = "express")]
    pub fn verdict_in_express(&self, context: Context<'_>) -> Result<Verdict, String> {
        crate::rules::verdict_of(self, context, false)
    }

    /// The model that it is about.
    pub fn level(&self) -> Level {
        match self.target {
            RuleTarget::Entity(def) => def.level,
            RuleTarget::Type(def) => def.level,
        }
    }

    /// The name of the entity or type that it constrains.
    pub fn target_name(&self) -> &'static str {
        match self.target {
            RuleTarget::Entity(def) => def.name,
            RuleTarget::Type(def) => def.name,
        }
    }

    /// As `Time_offset.WR3` or `software_version_constraint.WR1`.
    pub fn full_label(&self) -> String {
        format!(
            "{}.{}",
            self.global.unwrap_or(self.target_name()),
            self.label
        )
    }
}
