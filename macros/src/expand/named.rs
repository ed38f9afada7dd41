//! Enumerations and defined types, and what selects share with them.

use proc_macro2::TokenStream;
use quote::quote;
use syn::DeriveInput;

use super::{Kind, RT, declare};
use crate::parse::named::{Defined, Enumeration};
use crate::parse::{Header, Level};

/// Declares a named type. Only the ARM has use for `conversions`, the methods of `Field`.
pub(super) fn named_type(
    header: &Header,
    kind: TokenStream,
    conversions: TokenStream,
) -> TokenStream {
    let def = declare(header, Kind::Type, quote!(kind: #RT::TypeKind::#kind));
    let ident = &header.ident;
    let ty = quote!(const TYPE: #RT::TypeRef = #RT::TypeRef::Named(&__DEF););
    match header.level {
        Level::Arm => {
            quote!(#def #[diagnostic::do_not_recommend] impl #RT::Field for #ident { #ty #conversions })
        }
        Level::Mim => {
            quote!(#def #[diagnostic::do_not_recommend] impl #RT::MimField for #ident { #ty })
        }
    }
}

fn conversions(read: TokenStream, write: TokenStream) -> TokenStream {
    quote! {
        fn from_value(__value: #RT::Value, __model: &#RT::Model) -> #RT::Option<Self> { #read }
        fn to_value(&self) -> #RT::Value { #write }
    }
}

pub fn enumeration(enumeration: &Enumeration, item: DeriveInput) -> TokenStream {
    let (variants, names): (Vec<_>, Vec<_>) = enumeration.items.iter().cloned().unzip();
    let faulty =
        (variants.len() < enumeration.variants || variants.is_empty()).then(|| quote!(_ => ""));
    let conversions = conversions(
        quote! {
            #RT::enumeration_item(&__value, [#((#names, Self::#variants)),*])
        },
        quote!(#RT::enumeration_value(match self { #(Self::#variants => #names,)* #faulty })),
    );
    let generated = named_type(
        &enumeration.header,
        quote!(Enumeration(&[#(#names),*])),
        conversions,
    );
    super::item(&enumeration.header, item, generated)
}

pub fn defined(defined: &Defined, item: DeriveInput) -> TokenStream {
    let (ty, read, write) = match &defined.shape {
        None => (
            quote!(#RT::FAULTY_TYPE),
            quote!(#RT::None),
            quote!(#RT::Value::Null),
        ),
        Some(shape) => {
            let ty = match defined.number.is_set() {
                true => shape.type_ref_around(quote!(#RT::TypeRef::Number)),
                false => shape.type_ref(defined.header.level),
            };
            let (reader, writer) = (shape.reader(), shape.writer());
            (
                ty,
                quote!(#reader(__value, __model).map(Self)),
                quote!(#writer(&self.0)),
            )
        }
    };
    let generated = named_type(
        &defined.header,
        quote!(Defined(#ty)),
        conversions(read, write),
    );
    super::item(&defined.header, item, generated)
}
