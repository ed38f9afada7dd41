//! Paths and mapping rows as static data.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::Ident;
use syn::spanned::Spanned;

use super::mim::attribute_name;
use super::published::mim_declaration;
use super::{RT, declaration, name_of, option};
use crate::names::plain;
use crate::parse::keys;
use crate::parse::mapping::{self, Element, EntityMapping, Row, Source};
use crate::parse::path::{Bracket, Index, Literal, Path, Sign, Step};

/// The `Declaration`s of the MIM elements of some alternatives, and of the ARM entities whose elements they share.
pub fn elements(mappings: &[EntityMapping]) -> (Vec<TokenStream>, Vec<TokenStream>) {
    let (mut own, mut shared) = (Vec::new(), Vec::new());
    for mapping in mappings {
        match &mapping.element {
            Element::Path(path) => most_specific(path, &mut own, &mut shared),
            Element::Supertype(supertype, constraints) => {
                shared.push(&**supertype);
                most_specific(constraints, &mut own, &mut shared);
            }
            Element::Subtypes(subtypes) => shared.extend(subtypes),
        }
    }
    (
        own.into_iter().map(mim_declaration).collect(),
        shared.into_iter().map(declaration).collect(),
    )
}

/// The names that a path gives its first instance, less those that it says are supertypes.
fn most_specific<'a>(path: &'a Path, names: &mut Vec<&'a Ident>, shared: &mut Vec<&'a syn::Type>) {
    let mut seen = Vec::new();
    for (at, step) in path.0.iter().enumerate() {
        let is_sign = |at: Option<usize>, sign| matches!(at.and_then(|at| path.0.get(at)), Some(Step::Sign(found, _)) if *found == sign);
        let is_supertype =
            is_sign(at.checked_sub(1), Sign::SubtypeOf) || is_sign(Some(at + 1), Sign::SupertypeOf);
        match step {
            Step::Name(name) | Step::Attribute { entity: name, .. } if !seen.contains(&name) => {
                seen.push(name);
                if !is_supertype && !names.contains(&name) {
                    names.push(name);
                }
            }
            Step::Mapped(_, entity) if !is_supertype => shared.push(entity),
            Step::Group(bracket, branches, _) if bracket.branches() && !is_supertype => {
                branches
                    .iter()
                    .for_each(|branch| most_specific(branch, names, shared));
            }
            _ => {}
        }
        if matches!(
            step,
            Step::Attribute { .. } | Step::Sign(Sign::ReferencedBy, _)
        ) {
            break;
        }
    }
}

impl ToTokens for Path {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let steps = self
            .0
            .iter()
            .map(variant)
            .map(|variant| quote!(#RT::Step::#variant));
        tokens.extend(quote!(&[#(#steps),*]));
    }
}

/// A variant of the engine's `Step`.
fn variant(step: &Step) -> TokenStream {
    match step {
        Step::Name(name) => {
            let name = plain(name);
            quote!(Name(#name))
        }
        Step::Supertype(name) => {
            let name = plain(name);
            quote!(Supertype(#name))
        }
        Step::Attribute {
            entity,
            name,
            index,
        } => {
            let attribute = attribute_name(plain(entity), name);
            let index = index_of(index.map(|(index, _)| index));
            quote!(Attribute(#attribute, #index))
        }
        Step::Members(name, index) => {
            let (name, index) = (plain(name), index_of(Some(*index)));
            quote!(Members(#name, #index))
        }
        Step::Mapped(word, entity) => {
            let (word, entity) = (plain(word), name_of(entity));
            quote!(Mapped(#word, #entity))
        }
        Step::Value(literal, _) => quote!(Value(#literal)),
        Step::Sign(sign, _) => match sign {
            Sign::RefersTo => quote!(RefersTo),
            Sign::ReferencedBy => quote!(ReferencedBy),
            Sign::SubtypeOf => quote!(SubtypeOf),
            Sign::SupertypeOf => quote!(SupertypeOf),
            Sign::ExtendedTo => quote!(ExtendedTo),
            Sign::Extends => quote!(Extends),
            Sign::Is => quote!(Is),
        },
        Step::Group(bracket, paths, _) => match bracket {
            Bracket::Constraint => quote!(Constraint(#(#paths)*)),
            Bracket::NegativeConstraint => quote!(NegativeConstraint(#(#paths)*)),
            Bracket::Repeat => quote!(Repeat(#(#paths)*)),
            Bracket::Alternatives => quote!(Alternatives(&[#(#paths),*])),
            Bracket::All => quote!(All(&[#(#paths),*])),
            Bracket::OneOrMore => quote!(OneOrMore(&[#(#paths),*])),
        },
    }
}

fn index_of(index: Option<Index>) -> TokenStream {
    match index {
        None => quote!(#RT::Index::Whole),
        Some(Index::Any) => quote!(#RT::Index::Any),
        Some(Index::Nth(n)) => quote!(#RT::Index::Nth(#n)),
    }
}

impl ToTokens for Literal {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let variant = match self {
            Literal::String(text) => quote!(String(#text)),
            Literal::Integer(number) => quote!(Integer(#number)),
            Literal::Real(number) => quote!(Real(#number)),
            Literal::Boolean(truth) => quote!(Boolean(#truth)),
            Literal::Enumeration(item) => quote!(Enumeration(#item)),
            Literal::Auto => quote!(Auto),
        };
        tokens.extend(quote!(#RT::Literal::#variant));
    }
}

impl ToTokens for EntityMapping {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let element = match &self.element {
            Element::Path(path) => quote!(Path(#path)),
            Element::Supertype(supertype, constraints) => {
                let supertype = name_of(supertype);
                quote!(Supertype(#supertype, #constraints))
            }
            Element::Subtypes(subtypes) => {
                let subtypes = subtypes.iter().map(name_of);
                quote!(Subtypes(&[#(#subtypes),*]))
            }
        };
        let keys = &self.keys;
        let used_by = option(keys.used_by.as_ref().map(|path| &path.0));
        let decided_by = keys::members(&keys.decided_by).map(plain);
        let (defaults, owns) = (mapping::paths(&keys.defaults), mapping::paths(&keys.owns));
        let (subtypes_only, read_only, departs) = (
            keys.subtypes_only,
            keys.read_only,
            option(keys.departs.as_ref()),
        );
        tokens.extend(quote! {
            #RT::EntityMapping {
                element: #RT::Element::#element,
                used_by: #used_by,
                decided_by: &[#(#decided_by),*],
                defaults: &[#(#defaults),*],
                owns: &[#(#owns),*],
                subtypes_only: #subtypes_only,
                read_only: #read_only,
                departs: #departs,
            }
        });
    }
}

impl ToTokens for Row {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let keys = &self.keys;
        let source = match &self.source {
            Source::Path(path) if keys.exists.is_set() => quote!(Exists(#path)),
            Source::Path(path) => quote!(Path(#path)),
            Source::Identical(_) => quote!(Identical),
            Source::Subtypes(subtypes) => {
                let subtypes = subtypes.iter().map(name_of);
                quote!(Subtypes(&[#(#subtypes),*]))
            }
            Source::With(module) => {
                let name = crate::names::spelled(module);
                let read = quote_spanned!(module.span()=> #module::read);
                let write = option(
                    (!keys.read_only.is_set())
                        .then(|| quote_spanned!(module.span()=> #module::write)),
                );
                let derived = keys.derived;
                quote!(With(#RT::Custom { name: #name, read: #read, write: #write, derived: #derived }))
            }
        };
        let when = option(keys.when.as_ref().map(|path| &path.0));
        let to = option(keys.to.as_ref().map(|member| name_of(&member.0)));
        let (read_only, departs) = (keys.read_only, option(keys.departs.as_ref()));
        tokens.extend(quote!(#RT::Row { source: #RT::Source::#source, to: #to, when: #when, read_only: #read_only, departs: #departs }));
    }
}
