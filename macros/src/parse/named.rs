//! Selects, enumerations and defined types.

use proc_macro2::TokenStream;
use syn::{Data, DeriveInput, Fields, Ident, LitStr, Type};

use super::keys::{self, Equals, Flag};
use super::shape::Shape;
use super::{Header, Level};
use crate::errors::Errors;
use crate::names;

pub struct Select {
    pub header: Header,
    pub keys: SelectKeys,
    pub extensible: bool,
    /// The variants that hold one member.
    pub members: Vec<Member>,
    /// How many variants were written.
    pub variants: usize,
}

keys::declare! {
    pub struct SelectKeys {
        name: Option<Equals<LitStr>>,
        pub extensible: Flag,
        pub generic_entity: Flag,
        pub based_on: Option<Equals<Type>>,
        pub partial: Flag,
    }
}

pub struct Member {
    pub variant: Ident,
    pub shape: Shape,
}

impl Select {
    pub fn parse(
        level: Level,
        extensible: bool,
        arguments: TokenStream,
        item: &DeriveInput,
        errors: &mut Errors,
    ) -> Option<Select> {
        let Data::Enum(data) = &item.data else {
            return None;
        };
        let keys: SelectKeys = keys::read(keys::split(arguments), errors);
        Some(Select {
            header: Header::new(level, item, keys.name.as_ref(), names::lower, errors),
            extensible: extensible || (level == Level::Mim && keys.extensible.is_set()),
            keys,
            members: data
                .variants
                .iter()
                .filter_map(|variant| errors.keep(Member::parse(variant, extensible)))
                .collect(),
            variants: data.variants.len(),
        })
    }
}

impl Member {
    fn parse(variant: &syn::Variant, gains_other: bool) -> syn::Result<Member> {
        let ident = &variant.ident;
        if gains_other && ident == "Other" {
            let message = "an extensible select gains its own `Other`, for what linked modules add; rename this variant";
            return Err(syn::Error::new(ident.span(), message));
        }
        let ty = match &variant.fields {
            Fields::Unnamed(fields) if fields.unnamed.len() == 1 => &fields.unnamed[0].ty,
            _ => {
                let message = format!(
                    "a variant of a select holds its one member, as `{ident}(Ref<{ident}>)`"
                );
                return Err(syn::Error::new(ident.span(), message));
            }
        };
        let shape = Shape::of(ty)?;
        if shape.optional || shape.depth > 0 || shape.is_simple() {
            let message = "a member of a select is an entity or a named type: declare a defined type for this one";
            return Err(syn::Error::new_spanned(ty, message));
        }
        Ok(Member {
            variant: ident.clone(),
            shape,
        })
    }

    /// The entity or named type.
    pub fn declared(&self) -> &Type {
        self.shape.target().unwrap_or(&self.shape.leaf)
    }
}

pub struct Enumeration {
    pub header: Header,
    pub extensible: Flag,
    pub based_on: Option<Equals<Type>>,
    /// Each variant, and its name in the standard.
    pub items: Vec<(Ident, String)>,
    /// How many variants were written.
    pub variants: usize,
}

keys::declare! {
    struct EnumerationKeys {
        extensible: Flag,
        based_on: Option<Equals<Type>>,
        name: Option<Equals<LitStr>>,
    }
}

keys::declare! {
    struct ItemKeys {
        name: Option<Equals<LitStr>>,
    }
}

impl ItemKeys {
    /// The name in an item's `#[arm(name = "..")]`.
    fn take_name(variant: &mut syn::Variant, errors: &mut Errors) -> Option<String> {
        let own = keys::take(&mut variant.attrs, &["arm"]);
        let pieces = own.iter().flat_map(|it| keys::pieces(it, errors)).collect();
        let given = keys::read::<ItemKeys>(pieces, errors).name?;
        let name = given.0.value().to_lowercase();
        if !names::is_express(&name) {
            errors.on(
                &given,
                "an item's name is a letter, then letters, digits and `_`",
            );
        }
        Some(name)
    }
}

impl Enumeration {
    /// Whether it has items that other declarations give it.
    pub fn is_open(&self) -> bool {
        self.extensible.is_set() || self.based_on.is_some()
    }

    pub fn parse(
        level: Level,
        arguments: TokenStream,
        item: &mut DeriveInput,
        errors: &mut Errors,
    ) -> Option<Self> {
        let Data::Enum(data) = &mut item.data else {
            return None;
        };
        let variants = data.variants.len();
        let keys: EnumerationKeys = keys::read(keys::split(arguments), errors);
        let is_open = keys.extensible.is_set() || keys.based_on.is_some();
        let mut items = Vec::new();
        for variant in &mut data.variants {
            let name = match level {
                Level::Arm if let Some(given) = ItemKeys::take_name(variant, errors) => given,
                Level::Arm if variant.ident == "Other_" && is_open => "other".to_owned(),
                Level::Arm => names::lower(&variant.ident),
                Level::Mim => names::plain(&variant.ident).to_lowercase(),
            };
            match &variant.fields {
                _ if variant.ident == "Other" && is_open => errors.on(
                    &variant.ident,
                    "this enumeration gains its own `Other`, for the items of linked modules; spell the item `Other_`",
                ),
                Fields::Unit => items.push((variant.ident.clone(), name)),
                fields => errors.on(
                    fields,
                    "an item of an ENUMERATION holds nothing; a choice of types is a select",
                ),
            }
        }
        let header = Header::new(level, item, keys.name.as_ref(), names::lower, errors);
        Some(Enumeration {
            header,
            extensible: keys.extensible,
            based_on: keys.based_on,
            items,
            variants,
        })
    }
}

pub struct Defined {
    pub header: Header,
    pub number: Flag,
    /// `None` where the type has a mistake.
    pub shape: Option<Shape>,
}

keys::declare! {
    struct DefinedKeys {
        name: Option<Equals<LitStr>>,
        number: Flag,
    }
}

impl Defined {
    pub fn parse(
        level: Level,
        arguments: TokenStream,
        item: &mut DeriveInput,
        errors: &mut Errors,
    ) -> Option<Self> {
        let field = match &mut item.data {
            Data::Struct(syn::DataStruct {
                fields: Fields::Unnamed(fields),
                ..
            }) if fields.unnamed.len() == 1 => &mut fields.unnamed[0],
            _ => return None,
        };
        let shape = Shape::bounded(&field.ty, &mut field.attrs, errors);
        let keys: DefinedKeys = keys::read(keys::split(arguments), errors);
        let header = Header::new(level, item, keys.name.as_ref(), names::lower, errors);
        Some(Defined {
            header,
            number: keys.number,
            shape,
        })
    }
}
