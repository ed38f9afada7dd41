//! ARM and MIM entities.

use proc_macro2::TokenStream;
use quote::quote;
use syn::DeriveInput;

use super::mim::{attribute_name, mim_impls, qualified, unique};
use super::{Kind, RT, declaration, declare, docs, entity_def, name_of, option, proofs, published};
use crate::names::{plain, spelled};
use crate::parse::Level;
use crate::parse::entity::{Entity, Field};
use crate::parse::keys::members;
use crate::parse::mapping::all_paths;

pub fn expand(entity: &Entity, mut item: DeriveInput) -> TokenStream {
    let def = declare(
        &entity.header,
        Kind::Entity {
            elements: elements(entity),
            supertypes: entity.supertypes().into_iter().map(declaration).collect(),
        },
        descriptor(entity),
    );
    let impls = match entity.header.level {
        Level::Arm => {
            docs::describe_entity(entity, &mut item.attrs);
            arm_impls(entity)
        }
        Level::Mim => {
            let attributes = entity.fields.iter().map(|field| field.ident.clone());
            mim_impls(&entity.header.ident, &entity.header.name, attributes)
        }
    };
    let proofs = proofs::entity(entity);
    let rows = entity.fields.iter().flat_map(|field| &field.rows.parsed);
    let fallbacks = published::fallbacks(all_paths(&entity.mappings.parsed, rows));
    super::item(&entity.header, item, quote!(#def #impls #proofs #fallbacks))
}

fn elements(entity: &Entity) -> Option<TokenStream> {
    let (own, shared) = super::mapping::elements(&entity.mappings.parsed);
    let supertypes = entity.supertypes().into_iter().map(declaration);
    (entity.mappings.written > 0 && entity.mappings.are_whole()).then(
        || quote!(own: &[#(#own),*], shared_with: &[#(#shared),*], supertypes: &[#(#supertypes),*]),
    )
}

fn descriptor(entity: &Entity) -> TokenStream {
    let (keys, level) = (&entity.keys, entity.header.level);
    let (short_name, is_abstract) = (option(keys.short_name.as_ref()), keys.is_abstract);
    let supertypes = entity.supertypes().into_iter().map(entity_def);
    let one_of = keys.one_of.iter().map(|group| {
        let names = group.0.0.iter().map(name_of);
        quote!(&[#(#names),*])
    });
    let attributes = entity.fields.iter().map(|field| attribute(level, field));
    let inverses = members(&keys.inverse).map(|inverse| {
        let (name, aggregate) = (plain(&inverse.name), option(inverse.aggregate.as_ref()));
        let of = attribute_name(name_of(&inverse.entity), &inverse.attribute);
        quote!(#RT::InverseDef { name: #name, aggregate: #aggregate, of: #of })
    });
    let uniques = keys.unique.iter().map(|rule| unique(&rule.0));
    let (derives, may_derive) = (
        members(&keys.derives).map(qualified),
        members(&keys.may_derive).map(qualified),
    );
    let narrows = members(&keys.narrows).map(|narrowing| {
        let (attribute, ty) = (
            qualified(&narrowing.attribute),
            narrowing.shape.type_ref(level),
        );
        quote!((#attribute, #ty))
    });
    let mappings = &entity.mappings.parsed;
    quote! {
        short_name: #short_name,
        is_abstract: #is_abstract,
        supertypes: &[#(#supertypes),*],
        one_of: &[#(#one_of),*],
        attributes: &[#(#attributes),*],
        attached: &[],
        inverses: &[#(#inverses),*],
        uniques: &[#(#uniques),*],
        derives: &[#(#derives),*],
        may_derive: &[#(#may_derive),*],
        narrows: &[#(#narrows),*],
        mappings: &[#(#mappings),*],
    }
}

/// The field as a subtype would restate it.
fn restated(field: &Field) -> String {
    let bounds = field.shape.iter().flat_map(|shape| &shape.aggregates);
    let bounds = bounds.map(|bounds| format!("#[{bounds}] "));
    let of = field.arm.of.iter();
    let of = of.map(|of| format!("#[arm(of = {})] ", spelled(&of.0)));
    let attributes: String = bounds.chain(of).collect();
    format!("{attributes}pub {}: {},", field.ident, spelled(&field.ty))
}

fn attribute(level: Level, field: &Field) -> TokenStream {
    let (name, doc, rows) = (plain(&field.ident), &field.doc, &field.rows.parsed);
    let of = field.arm.of.as_ref().map(|of| &of.0);
    let ty = field
        .shape
        .as_ref()
        .map_or(quote!(#RT::FAULTY_TYPE), |shape| {
            shape.type_ref_as(level, of)
        });
    let optional = field.shape.as_ref().is_some_and(|shape| shape.optional);
    let renames = option(
        field
            .arm
            .renames
            .as_ref()
            .map(|inherited| plain(&inherited.0)),
    );
    let (rt, required_in) = (RT, members(&field.mim.required_in));
    let samples = field
        .arm
        .samples
        .iter()
        .flat_map(|samples| &samples.0.0)
        .map(|(literal, _)| literal);
    let target = field.shape.as_ref().and_then(|shape| shape.target());
    let target = target.map_or(quote!(#RT::None), |target| {
        let declared = declaration(target);
        quote!(#declared.as_entity())
    });
    let rust = match level {
        Level::Arm => restated(field),
        Level::Mim => Default::default(),
    };
    quote! {
        #RT::AttributeDef {
            target: #target,
            rust: #rust,
            name: #name,
            doc: #doc,
            ty: #ty,
            optional: #optional,
            renames: #renames,
            required_in: &[#(#rt::Protocol::#required_in),*],
            samples: &[#(#samples),*],
            rows: &[#(#rows),*],
        }
    }
}

fn arm_impls(entity: &Entity) -> TokenStream {
    let (ident, name) = (&entity.header.ident, &entity.header.name);
    let (reads, writes): (Vec<_>, Vec<_>) = entity.fields.iter().map(conversions).unzip();
    let values = (!reads.is_empty())
        .then(|| quote!(let mut __fields = #RT::Fields::new(__values, __model);));
    let instantiable = (!entity.keys.is_abstract.is_set())
        .then(|| quote!(#[diagnostic::do_not_recommend] impl #RT::Instantiable for #ident {}));
    let supertypes = is_impls(entity);
    quote! {
        #[diagnostic::do_not_recommend]
        impl #RT::Entity for #ident {
            const NAME: &'static str = #name;
            const DEF: &'static #RT::EntityDef = &__DEF;
            const DECLARATION: #RT::Declaration = Self::declared_with_steparm();
            fn from_values(__values: #RT::Vec<#RT::Value>, __model: &#RT::Model) -> #RT::Result<Self, usize> {
                #values
                #RT::Ok(Self { #(#reads),* })
            }
            fn to_values(&self) -> #RT::Vec<#RT::Value> {
                #RT::Vec::from([#(#writes),*])
            }
        }
        #instantiable
        #supertypes
    }
}

fn conversions(field: &Field) -> (TokenStream, TokenStream) {
    let ident = &field.ident;
    let Some(shape) = &field.shape else {
        return (
            quote!(#ident: __fields.read(|_, _| #RT::None)?),
            quote!(#RT::Value::Null),
        );
    };
    let (reader, writer) = (shape.reader(), shape.writer());
    (
        quote!(#ident: __fields.read(#reader)?),
        quote!(#writer(&self.#ident)),
    )
}

/// An entity is whatever its one supertype is. Two such impls would overlap, so with several it is only those.
fn is_impls(entity: &Entity) -> TokenStream {
    let ident = &entity.header.ident;
    let quiet = quote!(#[doc(hidden)] #[diagnostic::do_not_recommend]);
    let mut supertypes = entity.supertypes();
    supertypes.dedup_by_key(|supertype| spelled(supertype));
    let [supertype] = supertypes.as_slice() else {
        let each = supertypes.iter().map(|supertype| {
            quote!(#quiet impl #RT::Is<#supertype> for #ident where for<'__a> #supertype: #RT::Entity {})
        });
        return quote!(#quiet impl #RT::Is<#ident> for #ident {} #(#each)*);
    };
    // `Descends` and `Sound` keep a faulty supertype from also being reported as overlapping impls.
    quote! {
        #quiet
        impl<__S: #RT::Entity> #RT::Is<__S> for #ident where #ident: #RT::Descends<__S, #supertype> {}
        impl #RT::Descends<#ident, #supertype> for #ident {}
        impl<__S> #RT::Descends<__S, #supertype> for #ident
        where
            #supertype: #RT::IsMember<__S>,
            #RT::Lineage<{ #RT::has_sound_lineage(&__DEF) }>: #RT::Sound<#ident, __S>,
        {}
    }
}
