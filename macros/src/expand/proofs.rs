//! Constants that check a declaration against those that it names, spanned at the tokens that they blame.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Ident, Type};

use super::mapping::elements;
use super::mim::qualified;
use super::published::mim_declaration;
use super::shape::{leaf_target, leaf_type};
use super::{RT, declaration, entity_def, name_of};
use crate::names::plain;
use crate::parse::Level;
use crate::parse::entity::{Entity, Field, Qualified};
use crate::parse::function::{Derived, Function, Parameter, Rule};
use crate::parse::keys::{Equals, members};
use crate::parse::macros::{Extension, SubtypeConstraint};
use crate::parse::mapping::{self, Element, EntityMapping, Row, Source};
use crate::parse::named::Select;
use crate::parse::path::{Bracket, Path, Step};
use crate::parse::shape::{Shape, name_span};

/// A call of the engine's `check`, whose panic underlines `span`.
fn proof(span: Span, check: &str, arguments: TokenStream) -> TokenStream {
    let check = Ident::new(check, span);
    quote_spanned!(span=> const _: () = crate::__steparm::#check(#arguments);)
}

/// A check whose `Outcome` picks the site to underline.
fn proof_among(sites: impl IntoIterator<Item = Span>, outcome: TokenStream) -> TokenStream {
    let sites = sites
        .into_iter()
        .enumerate()
        .map(|(site, span)| quote_spanned!(span=> __OUTCOME.at(#site);));
    quote! {
        const _: () = {
            const __OUTCOME: &#RT::Outcome = &#outcome;
            #(#sites)*
        };
    }
}

fn has_attribute(entity: &TokenStream, name: &Ident) -> TokenStream {
    let text = plain(name);
    proof(name.span(), "check_attribute", quote!(#entity, #text))
}

fn is_subtype(entity: &TokenStream, subtype: &Type) -> TokenStream {
    let declared = declaration(subtype);
    proof(
        name_span(subtype),
        "check_subtype",
        quote!(#entity, #declared),
    )
}

pub fn entity(entity: &Entity) -> TokenStream {
    let (keys, def, ident) = (&entity.keys, quote!(&__DEF), &entity.header.ident);
    let mut proofs = TokenStream::new();
    for (position, supertype) in entity.supertypes().into_iter().enumerate() {
        proofs.extend(proof(
            name_span(supertype),
            "check_supertype",
            quote!(#def, #position),
        ));
    }
    proofs.extend(members(&keys.one_of).map(|subtype| is_subtype(&def, subtype)));
    for inverse in members(&keys.inverse) {
        proofs.extend(has_attribute(
            &entity_def(&inverse.entity),
            &inverse.attribute,
        ));
    }
    if !entity.keys_are_whole {
        // The key with the mistake may have been `subtype_of`, which all the rest rests on.
        return proofs;
    }
    proofs.extend(
        keys.unique
            .iter()
            .flat_map(|unique| &unique.0.attributes)
            .map(|name| has_attribute(&def, name)),
    );
    if entity.header.level == Level::Mim {
        proofs.extend(
            members(keys.derives.iter().chain(&keys.may_derive)).map(|name| redeclared(name, None)),
        );
        proofs.extend(
            members(&keys.narrows)
                .map(|narrowing| redeclared(&narrowing.attribute, Some(&narrowing.shape))),
        );
        return proofs;
    }
    let owner = Owner {
        def,
        start: quote!(#RT::Start::At(#ident::declared_with_steparm())),
    };
    proofs.extend(owner.entity_mappings(&entity.mappings.parsed));
    let inherits = keys.subtype_of.is_some();
    proofs.extend(
        entity
            .fields
            .iter()
            .enumerate()
            .map(|(position, one)| field(&owner, one, position, inherits)),
    );
    if inherits {
        let sites = entity
            .fields
            .iter()
            .map(|field| field.ident.span())
            .chain([ident.span()]);
        proofs.extend(proof_among(sites, quote!(#RT::check_restated(&__DEF))));
    }
    proofs
}

fn redeclared(attribute: &Qualified, narrowed: Option<&Shape>) -> TokenStream {
    let sites = [attribute.entity.span(), attribute.name.span()].into_iter();
    let sites = sites.chain(narrowed.map(type_site));
    let narrowed = super::option(narrowed.map(|shape| {
        let (ty, target) = (
            shape.type_ref(Level::Mim),
            leaf_target(Level::Mim, &shape.leaf),
        );
        quote!((#ty, #target))
    }));
    let name = qualified(attribute);
    proof_among(
        sites,
        quote!(#RT::check_redeclared(&__DEF, #name, #narrowed)),
    )
}

fn type_site(shape: &Shape) -> Span {
    name_span(shape.target().unwrap_or(&shape.leaf))
}

fn field(owner: &Owner, field: &Field, position: usize, inherits: bool) -> TokenStream {
    let attribute = quote!(__DEF.attributes[#position]);
    let target = field.shape.as_ref().map_or(quote!(#RT::None), |shape| {
        leaf_target(Level::Arm, &shape.leaf)
    });
    let mut proofs = owner.rows(
        &field.ident,
        &field.rows.parsed,
        quote!(#attribute.rows),
        &target,
    );
    if inherits {
        let (name, mapped) = (
            field.ident.span(),
            field.rows.written > 0 || field.arm.unmapped.is_set(),
        );
        let sites = [name, field.shape.as_ref().map_or(name, type_site)].into_iter();
        let sites = sites.chain(field.arm.renames.as_ref().map(|old| old.0.span()));
        proofs.extend(proof_among(
            sites,
            quote!(#RT::check_field(&__DEF, #position, #mapped, #target)),
        ));
    }
    for (sample, span) in field.arm.samples.iter().flat_map(|samples| &samples.0.0) {
        proofs.extend(proof(*span, "check_sample", quote!(#attribute.ty, #sample)));
    }
    proofs.extend(
        field
            .shape
            .as_ref()
            .map(|shape| stands_for(shape, field.arm.of.as_ref())),
    );
    proofs
}

/// That `of = Defined` is defined as the Rust type.
fn stands_for(shape: &Shape, of: Option<&Equals<Type>>) -> TokenStream {
    let Some(Equals(of)) = of else {
        return TokenStream::new();
    };
    let (defined, plain) = (
        leaf_type(Level::Arm, of),
        leaf_type(Level::Arm, &shape.leaf),
    );
    proof(name_span(of), "check_plain", quote!(#defined, #plain))
}

/// The ARM entity that mappings are for.
struct Owner {
    /// Its `&EntityDef`.
    def: TokenStream,
    /// The `Start` of its paths.
    start: TokenStream,
}

impl Owner {
    fn entity_mappings(&self, mappings: &[EntityMapping]) -> TokenStream {
        let (def, anywhere) = (&self.def, quote!(#RT::Start::Anywhere));
        let mut proofs = TokenStream::new();
        for EntityMapping { element, keys } in mappings {
            match element {
                Element::Path(element) => proofs.extend(path(element, &anywhere)),
                Element::Subtypes(subtypes) => {
                    proofs.extend(subtypes.iter().map(|subtype| is_subtype(def, subtype)))
                }
                Element::Supertype(supertype, constraints) => {
                    let declared = declaration(supertype);
                    proofs.extend(proof(
                        name_span(supertype),
                        "check_mapped_as",
                        quote!(#def, #declared),
                    ));
                    proofs.extend(path(constraints, &self.start));
                }
            }
            let on_the_element =
                mapping::paths(&keys.owns).chain(keys.used_by.as_ref().map(|path| &path.0));
            proofs.extend(on_the_element.map(|one| path(one, &self.start)));
            proofs.extend(mapping::paths(&keys.defaults).map(|default| path(default, &anywhere)));
            proofs.extend(members(&keys.decided_by).map(|name| has_attribute(def, name)));
        }
        proofs
    }

    /// `described` is the slice of the rows' descriptors, and `target` the entity that the field refers to.
    fn rows(
        &self,
        field: &Ident,
        rows: &[Row],
        described: TokenStream,
        target: &TokenStream,
    ) -> TokenStream {
        let (def, start, name) = (&self.def, &self.start, plain(field));
        let mut proofs = TokenStream::new();
        for (position, Row { source, keys }) in rows.iter().enumerate() {
            let member = keys.to.as_ref().map(|member| declaration(&member.0));
            let target = member.map_or(target.clone(), |member| quote!(#RT::Some(#member)));
            let goal = quote!(#RT::goal(#def, #name, &#described[#position], #target));
            proofs.extend(
                keys.to
                    .as_ref()
                    .map(|member| proof(name_span(&member.0), "check_to", goal.clone())),
            );
            proofs.extend(keys.when.as_ref().map(|when| path(&when.0, start)));
            let source_site = match source {
                Source::Identical(span) => Some(*span),
                Source::With(_) => None,
                Source::Subtypes(subtypes) => {
                    proofs.extend(subtypes.iter().map(|subtype| is_subtype(def, subtype)));
                    None
                }
                Source::Path(path) => {
                    let (names, sites) = names_and_sites(path);
                    proofs.extend(proof_among(
                        sites,
                        quote!(#RT::check_row(#goal, #names, #start)),
                    ));
                    keys.exists.0
                }
            };
            proofs.extend(source_site.map(|span| proof(span, "check_source", goal)));
        }
        proofs
    }
}

fn path(path: &Path, start: &TokenStream) -> TokenStream {
    let (names, sites) = names_and_sites(path);
    proof_among(sites, quote!(#RT::check_path(#path, #names, #start)))
}

/// The declarations of the names in a path, and its sites in the order that the engine counts them.
fn names_and_sites(path: &Path) -> (TokenStream, Vec<Span>) {
    let (mut names, mut mapped, mut sites) = (Vec::<&Ident>::new(), Vec::new(), Vec::new());
    path.walk(&mut |step| {
        if let Some(name) = step.mim_name() {
            sites.push(name.span());
            if !names.contains(&name) {
                names.push(name);
            }
        }
        match step {
            Step::Attribute { name, index, .. } => {
                sites.extend([name.span()].into_iter().chain(index.map(|index| index.1)))
            }
            Step::Mapped(_, entity) => {
                sites.push(name_span(entity));
                mapped.push(declaration(entity));
            }
            Step::Value(_, span) | Step::Group(Bracket::Repeat, _, span) => sites.push(*span),
            _ => {}
        }
    });
    let names = names.into_iter().map(mim_declaration).chain(mapped);
    (quote!(&[#(#names),*]), sites)
}

pub fn extension(extension: &Extension) -> TokenStream {
    let (entity, def) = (declaration(&extension.entity), quote!(__DEF.entity));
    let start = if extension.mappings.are_whole() {
        let added = elements(&extension.mappings.parsed).0;
        quote!(#RT::Start::Extending(#entity, const { &[#(#added),*] }))
    } else {
        quote!(#RT::Start::Anywhere)
    };
    let owner = Owner { def, start };
    let mut proofs = owner.entity_mappings(&extension.mappings.parsed);
    for (position, (name, rows)) in extension.fields.iter().enumerate() {
        proofs.extend(has_attribute(&owner.def, name));
        proofs.extend(owner.rows(
            name,
            &rows.parsed,
            quote!(__DEF.rows[#position].1),
            &quote!(#RT::None),
        ));
    }
    proofs
}

pub fn base(based_on: Option<&Equals<Type>>) -> TokenStream {
    based_on
        .map(|base| proof(name_span(&base.0), "check_base", quote!(&__DEF)))
        .to_token_stream()
}

pub fn select(select: &Select) -> TokenStream {
    let mut proofs = base(select.keys.based_on.as_ref());
    if select.keys.based_on.is_some() || select.keys.generic_entity.is_set() {
        for (position, member) in select.members.iter().enumerate() {
            proofs.extend(proof(
                name_span(member.declared()),
                "check_member",
                quote!(&__DEF, #position),
            ));
        }
    }
    proofs
}

pub fn subtype_constraint(constraint: &SubtypeConstraint) -> TokenStream {
    (constraint.one_of.iter().flatten())
        .chain(&constraint.total_over)
        .map(|subtype| is_subtype(&quote!(__DEF.supertype), subtype))
        .collect()
}

pub fn function(function: &Function) -> TokenStream {
    let parameter = match &function.parameter {
        Parameter::Subject(entity) => {
            let name = name_of(entity);
            quote!(Subject(#name))
        }
        Parameter::None => return TokenStream::new(),
        Parameter::Instance => quote!(Instance),
        Parameter::Plain { shape, .. } => {
            let (leaf, depth) = (leaf_type(Level::Arm, &shape.leaf), shape.depth);
            quote!(Plain(#leaf, #depth))
        }
    };
    let target = declaration(&function.target);
    proof(
        function.parameter_span,
        "check_parameter",
        quote!(#target, #RT::Parameter::#parameter),
    )
}

pub fn rule(rule: &Rule) -> TokenStream {
    let mut proofs = function(&rule.function);
    let entity = entity_def(&rule.function.target);
    proofs.extend(
        rule.keys
            .on
            .as_ref()
            .map(|name| has_attribute(&entity, &name.0)),
    );
    proofs
}

pub fn derived(derived: &Derived) -> TokenStream {
    [
        function(&derived.function),
        stands_for(&derived.shape, derived.keys.of.as_ref()),
    ]
    .into_iter()
    .collect()
}
