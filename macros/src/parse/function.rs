//! Rules, derived attributes and labels: attributes on functions.

use proc_macro2::{Span, TokenStream};
use syn::parse::Parse;
use syn::{Ident, LitStr, ReturnType, Type};

use super::function_item::FunctionItem;
use super::keys::{self, Equals, Flag};
use super::shape::{self, Shape};
use crate::errors::Errors;

/// A function, and what it is called with.
pub struct Function {
    pub ident: Ident,
    pub doc: String,
    /// The entity or defined type that it is about.
    pub target: Type,
    pub parameter: Parameter,
    /// The parameter's type, for errors.
    pub parameter_span: Span,
    /// The type that it returns, for errors.
    pub result_span: Span,
}

pub enum Parameter {
    /// `Subject<'_, T>`, and its `T`.
    Subject(Type),
    Instance,
    /// The value beneath a defined type.
    Plain {
        shape: Shape,
        borrowed: bool,
    },
    /// The function has no body, and stands for its EXPRESS.
    None,
}

pub struct Rule {
    pub function: Function,
    /// The name of a global rule.
    pub global: Option<Ident>,
    pub label: Ident,
    pub keys: RuleKeys,
}

keys::declare! {
    pub struct RuleKeys {
        pub entity as for: Option<Equals<Type>>,
        pub express: Option<Equals<LitStr>>,
        pub on: Option<Equals<Ident>>,
        pub by_users: Flag,
        pub holds_in_mim: Flag,
        pub warning: Flag,
    }
}

impl Rule {
    pub fn parse_where(
        arguments: TokenStream,
        item: &mut FunctionItem,
        errors: &mut Errors,
    ) -> Option<Rule> {
        let form = "a WHERE rule begins with its entity or type and its label, as `#[where_rule(TimeOffset, WR1)]`";
        let (target, label, keys) = Rule::arguments(arguments, form, errors)?;
        if let Some(entity) = &keys.entity {
            errors.on(
                entity,
                "`for` belongs to `#[global_rule]`; a WHERE rule is about the entity named first",
            );
        }
        Some(Rule {
            function: match item.has_body {
                true => Function::parse(target, item, errors)?,
                false => Function::in_express(target, item, keys.express.is_some(), errors)?,
            },
            global: None,
            label,
            keys,
        })
    }

    pub fn parse_global(
        arguments: TokenStream,
        item: &mut FunctionItem,
        errors: &mut Errors,
    ) -> Option<Rule> {
        let form = "a global rule begins with its name and its label, as `#[global_rule(name, WR1, for = Entity)]`";
        let (name, label, mut keys): (Ident, _, _) = Rule::arguments(arguments, form, errors)?;
        let Some(Equals(target)) = keys.entity.take() else {
            errors.at(
                name.span(),
                "a global rule names the entity that it is FOR: add `for = Entity`",
            );
            return None;
        };
        Some(Rule {
            function: match item.has_body {
                true => Function::parse(target, item, errors)?,
                false => Function::in_express(target, item, keys.express.is_some(), errors)?,
            },
            global: Some(name),
            label,
            keys,
        })
    }

    fn arguments<T: Parse>(
        arguments: TokenStream,
        form: &str,
        errors: &mut Errors,
    ) -> Option<(T, Ident, RuleKeys)> {
        let mut pieces = keys::split(arguments).into_iter();
        let first = positional(pieces.next(), form, errors)?;
        let label = positional(pieces.next(), form, errors)?;
        Some((first, label, keys::read(pieces.collect(), errors)))
    }
}

pub struct Derived {
    pub function: Function,
    pub shape: Shape,
    pub keys: DerivedKeys,
}

keys::declare! {
    pub struct DerivedKeys {
        pub express: Option<Equals<LitStr>>,
        pub of: Option<Equals<Type>>,
    }
}

impl Derived {
    pub fn parse(
        arguments: TokenStream,
        item: &mut FunctionItem,
        errors: &mut Errors,
    ) -> Option<Derived> {
        let shape = match &item.output {
            ReturnType::Type(_, ty) => Shape::bounded(ty, &mut item.attrs, errors),
            ReturnType::Default => {
                errors.on(&item.ident, "a DERIVE attribute returns its value");
                None
            }
        };
        let mut pieces = keys::split(arguments).into_iter();
        let target = positional(
            pieces.next(),
            "name the entity first, as `#[derived(TimeOffset)]`",
            errors,
        )?;
        let keys: DerivedKeys = keys::read(pieces.collect(), errors);
        Some(Derived {
            function: match item.has_body {
                true => Function::about_object(target, item, errors)?,
                false => Function::in_express(target, item, keys.express.is_some(), errors)?,
            },
            shape: shape?,
            keys,
        })
    }
}

pub fn parse_label(
    arguments: TokenStream,
    item: &mut FunctionItem,
    errors: &mut Errors,
) -> Option<Function> {
    let target = positional(
        Some(arguments),
        "name the entity alone, as `#[label(Person)]`",
        errors,
    )?;
    if !item.has_body {
        errors.on(
            &item.ident,
            "a label is worked out in Rust, and needs a body",
        );
        return None;
    }
    Function::about_object(target, item, errors)
}

fn positional<T: Parse>(piece: Option<TokenStream>, form: &str, errors: &mut Errors) -> Option<T> {
    let piece = piece.unwrap_or_default();
    errors.keep(syn::parse2(piece.clone()).map_err(|_| syn::Error::new_spanned(piece, form)))
}

impl Function {
    fn parse(target: Type, item: &FunctionItem, errors: &mut Errors) -> Option<Function> {
        let [Some(parameter)] = &item.parameters[..] else {
            let message = "this function takes one parameter: a `Subject<'_, Entity>`, an `Instance<'_>` of the MIM, \
                           or the value of a defined type";
            errors.at(item.parentheses, message);
            return None;
        };
        Some(Function {
            ident: item.ident.clone(),
            doc: super::first_paragraph(&item.attrs),
            target,
            parameter: errors.keep(Parameter::parse(parameter))?,
            parameter_span: shape::name_span(parameter),
            result_span: match &item.output {
                ReturnType::Type(_, ty) => shape::name_span(ty),
                ReturnType::Default => item.ident.span(),
            },
        })
    }

    fn in_express(
        target: Type,
        item: &FunctionItem,
        has_text: bool,
        errors: &mut Errors,
    ) -> Option<Function> {
        let ident = &item.ident;
        if !has_text || !item.parameters.is_empty() {
            errors.on(
                ident,
                "a function with no body takes no parameter, and needs `express = \"...\"`",
            );
            return None;
        }
        Some(Function {
            ident: ident.clone(),
            doc: super::first_paragraph(&item.attrs),
            target,
            parameter: Parameter::None,
            parameter_span: ident.span(),
            result_span: ident.span(),
        })
    }

    fn about_object(target: Type, item: &FunctionItem, errors: &mut Errors) -> Option<Function> {
        let function = Function::parse(target, item, errors)?;
        if !matches!(function.parameter, Parameter::Subject(_)) {
            errors.at(
                function.parameter_span,
                "this function takes the ARM object, as `Subject<'_, Entity>`",
            );
            return None;
        }
        Some(function)
    }
}

impl Parameter {
    fn parse(ty: &Type) -> syn::Result<Parameter> {
        if let Some(entity) = shape::argument(ty, "Subject") {
            return Ok(Parameter::Subject(entity.clone()));
        }
        let is = |ty: &Type, name: &str| {
            shape::last_segment(ty).is_some_and(|segment| segment.ident == name)
        };
        if is(ty, "Instance") {
            return Ok(Parameter::Instance);
        }
        let Type::Reference(reference) = ty else {
            return Ok(Parameter::Plain {
                shape: Shape::of(ty)?,
                borrowed: false,
            });
        };
        let owned = match &*reference.elem {
            Type::Slice(syn::TypeSlice { elem, .. }) => syn::parse_quote!(Vec<#elem>),
            text if is(text, "str") => syn::parse_quote!(::std::string::String),
            other => other.clone(),
        };
        Ok(Parameter::Plain {
            shape: Shape::of(&owned)?,
            borrowed: true,
        })
    }
}
