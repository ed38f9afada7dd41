//! Takes over rules, derived attributes and functions as text, unless they name what is missing.

use std::collections::{BTreeSet, HashMap};

use super::Maker;
use crate::ast::{self, AttributeKind, DeclarationKind};
use crate::import::model::{Extra, Field, Home, Id, Level};
use crate::resolve::closure;
use crate::{DeclarationId, Problem, SchemaId, Span};

/// The crates that hold the text of each function, procedure, constant and global rule.
pub type Copies = HashMap<DeclarationId, Vec<Home>>;

/// A piece of EXPRESS in a schema.
#[derive(Clone, Copy)]
struct Piece {
    within: DeclarationId,
    span: Span,
    level: Level,
}

impl Maker<'_> {
    pub(super) fn add_rules(
        &mut self,
        declared: &[(DeclarationId, Id)],
        all: &[(DeclarationId, Level)],
        problems: &[&Problem],
        copies: &mut Copies,
    ) {
        let library = self.library;
        let mut needed = Vec::new();
        for &(within, id) in declared {
            let level = self.model[id].level;
            let mut admit = |maker: &Self, span| {
                let piece = Piece {
                    within,
                    span,
                    level,
                };
                let called = maker.admit(piece, problems)?;
                needed.extend(called.into_iter().map(|it| (it, level)));
                Ok(maker.text(within.schema, span))
            };
            let (attributes, rules) = match &library.declaration(within).kind {
                DeclarationKind::Entity(entity) => (&entity.attributes[..], &entity.rules),
                DeclarationKind::Type(declared) => (&[][..], &declared.rules),
                _ => continue,
            };
            for attribute in attributes {
                if let AttributeKind::Derived(value) = &attribute.kind {
                    let text = |maker: &Self| admit(maker, value.span);
                    if let Err(why) = self.add_derived(within.schema, id, attribute, text) {
                        self.note(id, format!("DERIVE `{}`", attribute.name.key), why);
                    }
                }
            }
            for (number, rule) in (1..).zip(rules) {
                let label =
                    (rule.label.as_ref()).map_or(format!("WR{number}"), |it| it.text.clone());
                match admit(self, rule.condition.span) {
                    Ok(text) => self.model[id].rules.push((label, text)),
                    Err(why) => self.note(id, format!("WHERE {label}"), why),
                }
            }
        }
        let texts: Vec<_> = all.iter().filter(|it| self.is_text(it.0)).collect();
        for &(source, level) in texts {
            match self.admit(self.whole(source, level), problems) {
                Ok(called) => {
                    needed.extend(called.into_iter().chain([source]).map(|it| (it, level)))
                }
                Err(why) => {
                    let name = &library.declaration(source).name.text;
                    self.add_extra(level, Extra::Note(format!("`{name}`: {why}")));
                }
            }
        }
        for (source, level) in BTreeSet::from_iter(needed) {
            let holders = copies.entry(source).or_default();
            let reach = &self.model.crates[self.at].reach;
            if !holders.iter().any(|it| reach.contains(it)) {
                holders.push(Home::Crate(self.at));
                let declaration = library.declaration(source);
                let mut text = self.text(source.schema, declaration.span);
                if let DeclarationKind::Constant(_) = declaration.kind {
                    text = format!("CONSTANT\n  {}\nEND_CONSTANT;", text.replace('\n', "\n  "));
                }
                self.add_extra(level, Extra::Express(text));
            }
        }
    }

    fn add_derived(
        &mut self,
        schema: SchemaId,
        id: Id,
        attribute: &ast::Attribute,
        text: impl FnOnce(&Self) -> Result<String, String>,
    ) -> Result<(), String> {
        let old = attribute.redeclares.as_ref().map(|it| &it.attribute.key);
        if self.model[id].level == Level::Mim {
            let redeclared = self.model[id].entity().map_or(&[][..], |it| &it.redeclared);
            return match redeclared.iter().any(|it| Some(&it.1) == old) {
                true => Ok(()),
                false => Err("the DSL derives only ARM attributes".into()),
            };
        }
        let (ty, text) = (self.spare_type(schema, id, &attribute.ty)?, text(self)?);
        let fields = self.model[id].fields();
        let inherited =
            old.and_then(|name| Some(&fields[self.inherited_at(id, fields, name)?].name));
        let mut names = Vec::from_iter(inherited.cloned());
        if names.is_empty() || old != Some(&attribute.name.key) {
            names.push(attribute.name.key.clone());
        }
        names.dedup();
        for name in names {
            let field = Field::new(&name, ty.clone(), false);
            self.edit(id, |entity| entity.derived.push((field, text.clone())));
        }
        Ok(())
    }

    /// Whether the DSL holds the declaration as EXPRESS.
    fn is_text(&self, id: DeclarationId) -> bool {
        use DeclarationKind::{Constant, Function, Procedure, Rule};
        let kind = &self.library.declaration(id).kind;
        matches!(kind, Constant(_) | Function(_) | Procedure(_) | Rule(_))
    }

    fn whole(&self, within: DeclarationId, level: Level) -> Piece {
        let span = self.library.declaration(within).span;
        Piece {
            within,
            span,
            level,
        }
    }

    fn words(&self, piece: Piece) -> BTreeSet<String> {
        let source = &self.library.schema(piece.within.schema).source;
        words(source.slice(piece.span))
    }

    /// The functions, procedures and constants that a piece needs, or what it lacks.
    fn admit(&self, piece: Piece, problems: &[&Problem]) -> Result<Vec<DeclarationId>, String> {
        let called_by = |piece: Piece| {
            let words = self.words(piece).into_iter();
            let meant = words.filter_map(|it| self.library.lookup(piece.within.schema, &it));
            let is_rule =
                |id| matches!(self.library.declaration(id).kind, DeclarationKind::Rule(_));
            Vec::from_iter(meant.filter(|&id| self.is_text(id) && !is_rule(id)))
        };
        let whole = |id| self.whole(id, piece.level);
        let called = closure(called_by(piece), |id| called_by(whole(id)));
        for piece in called.iter().map(|&id| whole(id)).chain([piece]) {
            for word in self.words(piece) {
                let is_it = |it: &&Problem| {
                    it.within == Some(piece.within) && it.name.eq_ignore_ascii_case(&word)
                };
                let meant = self.library.lookup(piece.within.schema, &word);
                let item = meant.and_then(|id| self.items.get(&id));
                if problems.iter().any(is_it) {
                    return Err(format!("nothing declares `{word}`"));
                } else if item.is_some_and(|&it| self.model[it].is_left_out()) {
                    return Err(format!("it rests on `{word}`"));
                } else if meant.is_some_and(|id| self.library.declaration(id).name.key != word) {
                    return Err(format!("`{word}` is a name given by AS"));
                }
            }
        }
        Ok(called)
    }

    /// The text of a span, with its later lines moved left as far as they all go.
    fn text(&self, schema: SchemaId, span: Span) -> String {
        let text = self.library.schema(schema).source.slice(span);
        let text = (text.replace("\r\n", "\n").replace('\r', "\n")).replace("\n\t", "\n    ");
        let lines = text.lines().map(str::trim_end).filter(|it| !it.is_empty());
        let indent = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
        let least = lines.clone().skip(1).map(indent).min().unwrap_or(0);
        let lines = lines.map(|line| {
            let (own, rest) = line.split_at(indent(line));
            format!(
                "{}{rest}",
                own.get(least..).unwrap_or("").replace('\t', "  ")
            )
        });
        lines.collect::<Vec<_>>().join("\n")
    }
}

/// The names in some EXPRESS, in lower case. Strings and remarks hold none.
fn words(mut text: &str) -> BTreeSet<String> {
    let mut words = BTreeSet::new();
    let is_in_name = |c: char| c.is_ascii_alphanumeric() || c == '_';
    while let Some(first) = text.chars().next() {
        let mut quoted = [("'", "'"), ("\"", "\""), ("(*", "*)"), ("--", "\n")].into_iter();
        let after = quoted.find_map(|(open, close)| {
            let inside = text.strip_prefix(open)?;
            Some(inside.split_once(close).map_or("", |it| it.1))
        });
        let length = text.find(|c| !is_in_name(c)).unwrap_or(text.len());
        if length > 0 {
            words.insert(text[..length].to_ascii_lowercase());
        }
        text = after.unwrap_or(&text[length.max(first.len_utf8())..]);
    }
    words
}
