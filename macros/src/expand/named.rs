//! Enumerations and defined types, and what selects share with them.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::{DeriveInput, Type};

use super::{Kind, RT, declaration, declare, option, proofs};
use crate::parse::keys::Equals;
use crate::parse::named::{Defined, Enumeration};
use crate::parse::shape::name_span;
use crate::parse::{Header, Level};

/// Declares a named type. Only the ARM has use for `conversions`, the methods of `Field`;
/// `more` are constants for either level.
pub(super) fn named_type(
    header: &Header,
    kind: TokenStream,
    conversions: TokenStream,
    more: TokenStream,
) -> TokenStream {
    let def = declare(header, Kind::Type, quote!(kind: #RT::TypeKind::#kind));
    let ident = &header.ident;
    let ty = quote!(const TYPE: #RT::TypeRef = #RT::TypeRef::Named(&__DEF); #more);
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

/// The `Option<&TypeDef>` of what a select or an enumeration is BASED_ON.
pub(super) fn base(based_on: Option<&Equals<Type>>) -> TokenStream {
    option(based_on.map(|base| {
        let declared = declaration(&base.0);
        quote_spanned!(name_span(&base.0)=> #declared.named_type())
    }))
}

pub fn enumeration(enumeration: &Enumeration, mut item: DeriveInput) -> TokenStream {
    let (variants, names): (Vec<_>, Vec<_>) = enumeration.items.iter().cloned().unzip();
    let is_open = enumeration.is_open() && enumeration.header.level == Level::Arm;
    if let (true, syn::Data::Enum(data)) = (is_open, &mut item.data) {
        super::add_other(
            data,
            syn::parse_quote! {
                /// An item that another declaration gives it, in lower case.
                Other(::std::string::String)
            },
        );
    }
    let other = is_open.then(|| quote!(Self::Other(__item) => __item,));
    let or_other = is_open
        .then(|| quote!(.or_else(|| __value.as_str().map(|__item| Self::Other(__item.into())))));
    let faulty = (variants.len() < enumeration.variants || variants.is_empty() && !is_open)
        .then(|| quote!(_ => ""));
    let conversions = conversions(
        quote! {
            #RT::enumeration_item(&__value, [#((#names, Self::#variants)),*]) #or_other
        },
        quote!(#RT::enumeration_value(match self { #(Self::#variants => #names,)* #other #faulty })),
    );
    let (extensible, based_on) = (enumeration.extensible, base(enumeration.based_on.as_ref()));
    let kind = quote! {
        Enumeration(#RT::EnumerationDef { extensible: #extensible, based_on: #based_on, items: &[#(#names),*] })
    };
    let mut generated = named_type(&enumeration.header, kind, conversions, TokenStream::new());
    generated.extend(proofs::base(enumeration.based_on.as_ref()));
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
            let level = defined.header.level;
            let ty = match (defined.number.is_set(), shape.depth) {
                (true, _) => shape.type_ref_around(quote!(#RT::TypeRef::Number)),
                (false, 0) => shape.type_ref(level),
                (false, _) => shape.type_ref_around(super::shape::leaf_item(
                    level,
                    &shape.leaf,
                    "MEMBER_TYPE",
                )),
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
        TokenStream::new(),
    );
    super::item(&defined.header, item, generated)
}
