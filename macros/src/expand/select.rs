//! Selects.

use std::collections::HashSet;

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Data, DeriveInput, Type};

use super::named::{base, named_type};
use super::shape::leaf_item;
use super::{RT, declaration, proofs};
use crate::names::spelled;
use crate::parse::Level;
use crate::parse::named::{Member, Select};

pub fn expand(select: &Select, mut item: DeriveInput) -> TokenStream {
    let (keys, level, extensible) = (&select.keys, select.header.level, select.extensible);
    let (generic_entity, partial) = (keys.generic_entity, keys.partial);
    let based_on = base(keys.based_on.as_ref());
    let targets = select
        .members
        .iter()
        .filter_map(|member| member.shape.target());
    let targets = targets.map(declaration);
    let members = select
        .members
        .iter()
        .map(|member| member.shape.type_ref(level));
    let kind = quote! {
        Select(#RT::SelectDef {
            extensible: #extensible,
            generic_entity: #generic_entity,
            partial: #partial,
            based_on: #based_on,
            members: &[#(#members),*],
            entities: &[#(#targets.lineage),*],
        })
    };
    let name = &select.header.name;
    let by_name = quote! {
        const MEMBER_TYPE: #RT::TypeRef = #RT::TypeRef::Named(&#RT::TypeDef::known_by_name(#name, #level));
    };
    let mut generated = named_type(&select.header, kind, conversions(select), by_name);
    if level == Level::Arm {
        if let (true, Data::Enum(data)) = (extensible, &mut item.data) {
            super::add_other(
                data,
                syn::parse_quote! {
                    /// A member that another module adds, or an object of an unexpected type.
                    Other(#RT::AnyRef)
                },
            );
        }
        generated.extend([membership(select), references(select)]);
    }
    generated.extend(proofs::select(select));
    super::item(&select.header, item, generated)
}

/// `match *self`, which calls the member's `method`, and gives `other` for `Other(__other)`.
fn dispatch(select: &Select, method: fn(&Type) -> TokenStream, other: TokenStream) -> TokenStream {
    let arms = select.members.iter().map(|Member { variant, shape }| {
        let method = method(&shape.leaf);
        quote!(Self::#variant(ref __member) => #method(__member),)
    });
    let other = select
        .extensible
        .then(|| quote!(Self::Other(__other) => #other,));
    let faulty =
        (select.members.len() < select.variants).then(|| quote!(_ => ::core::unreachable!()));
    quote!(match *self { #(#arms)* #other #faulty })
}

fn conversions(select: &Select) -> TokenStream {
    let write = dispatch(
        select,
        |ty| leaf_item(Level::Arm, ty, "to_member"),
        quote!(#RT::Value::Ref(__other)),
    );
    let offers = select.members.iter().map(|Member { variant, shape }| {
        let take = leaf_item(Level::Arm, &shape.leaf, "from_member");
        quote!(if let #RT::Some(__member) = #take(__candidate) { return #RT::Some(Self::#variant(__member)); })
    });
    let open = select.extensible.then(|| {
        quote!(if let #RT::Some(__other) = __candidate.left_over() { return #RT::Some(Self::Other(__other)); })
    });
    quote! {
        fn from_value(__value: #RT::Value, __model: &#RT::Model) -> #RT::Option<Self> {
            #RT::read_select(&__value, __model)
        }
        fn to_value(&self) -> #RT::Value { #write }
        fn from_member(__candidate: #RT::Candidate<'_>) -> #RT::Option<Self> {
            #open
            #(#offers)*
            #RT::None
        }
    }
}

/// `of`, and the impls that say which entities it takes.
fn membership(select: &Select) -> TokenStream {
    let ident = &select.header.ident;
    let through = |outer: TokenStream, inner: TokenStream| {
        quote! {
            #[diagnostic::do_not_recommend]
            impl<__V, __R, __T> #RT::Admits<#inner, (__V, __R), __T> for #outer where #inner: #RT::Admits<__V, __R, __T> {}
        }
    };
    let mut seen = HashSet::new();
    let distinct = (select.members.iter()).filter(|it| seen.insert(spelled(it.declared())));
    let members = distinct.map(|member| match member.shape.target() {
        Some(entity) => quote! {
            #[diagnostic::do_not_recommend]
            impl<__T> #RT::Admits<#entity, (), __T> for #ident where __T: #RT::IsMember<#entity> {}
        },
        None => through(
            quote!(#ident),
            quote::ToTokens::to_token_stream(member.declared()),
        ),
    });
    let base = select
        .keys
        .based_on
        .as_ref()
        .map(|base| through(quote!(#base), quote!(#ident)));
    quote! {
        #(#members)*
        #base
        impl #ident {
            /// The select's value for a reference to one of its members, or to a subtype of one.
            ///
            /// The compiler infers `Via` and `Route` from the select and the linked extensions.
            pub fn of<T: #RT::Entity, Via, Route>(reference: #RT::Ref<T>) -> Self
            where
                Self: #RT::Admits<Via, Route, T>,
            {
                #RT::select_of(&reference)
            }
        }
    }
}

/// What only a select of entities has. A macro cannot tell a nested select from a defined type, so
/// the bounds decide; `for<'a>` keeps one that does not hold from being an error.
fn references(select: &Select) -> TokenStream {
    let ident = &select.header.ident;
    let referred = dispatch(
        select,
        |ty| quote!(<#ty as #RT::Referring>::referred),
        quote!((__other, #RT::None)),
    );
    let (rt, types) = (RT, select.members.iter().map(|member| &member.shape.leaf));
    let of_entities = quote!(where for<'__a> #ident: #RT::Referring);
    let open = select
        .extensible
        .then(|| quote!(impl #RT::Extensible for #ident {}));
    let base = select.keys.based_on.as_ref().map(|base| {
        quote! {
            impl ::core::convert::From<#ident> for #base #of_entities, for<'__a> #base: #RT::Extensible {
                fn from(__member: #ident) -> Self { #RT::select_of(&__member) }
            }
        }
    });
    quote! {
        #[diagnostic::do_not_recommend]
        impl #RT::Referring for #ident where #(for<'__a> #types: #rt::Referring),* {
            fn referred(&self) -> (#RT::AnyRef, #RT::Option<&'static #RT::EntityDef>) { #referred }
        }
        impl #ident {
            /// The object that this value refers to, whichever member it is.
            pub fn reference(&self) -> #RT::AnyRef #of_entities { #RT::Referring::referred(self).0 }
        }
        impl ::core::convert::From<#ident> for #RT::AnyRef #of_entities {
            fn from(__member: #ident) -> Self { #RT::Referring::referred(&__member).0 }
        }
        #open
        #base
    }
}
