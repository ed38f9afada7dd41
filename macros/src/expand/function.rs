//! Rules, derived attributes and labels.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::{RT, anonymous, declaration, entity_def, option, proofs, register};
use crate::names::plain;
use crate::parse::Level;
use crate::parse::function::{Derived, Function, Parameter, Rule};

/// An `Option` of what the function returns for `__context`, `None` where that cannot be read. There
/// is no call of a function with no body.
fn call(function: &Function, returns: TokenStream) -> Option<TokenStream> {
    let ident = &function.ident;
    let (argument, borrow) = match &function.parameter {
        Parameter::Subject(entity) => (quote!(#RT::subject::<#entity>(__context)), None),
        Parameter::None => return None,
        Parameter::Instance => (quote!(#RT::instance(__context)), None),
        Parameter::Plain { shape, borrowed } => {
            let reader = shape.reader();
            (
                quote!(#RT::plain_value(__context, #reader)),
                borrowed.then(|| quote!(&)),
            )
        }
    };
    // A wrong return type is underlined where it is written.
    let mut arguments =
        proc_macro2::Group::new(proc_macro2::Delimiter::Parenthesis, quote!(#borrow __this));
    arguments.set_span(function.result_span);
    let mut callee = ident.clone();
    callee.set_span(function.result_span);
    let result = quote_spanned!(function.result_span=> #callee #arguments);
    Some(quote!(#argument.map(|__this| -> #returns { #result })))
}

pub fn rule(rule: &Rule) -> TokenStream {
    let (function, keys) = (&rule.function, &rule.keys);
    let (doc, target, label) = (
        &function.doc,
        declaration(&function.target),
        plain(&rule.label),
    );
    let (global, express) = (
        option(rule.global.as_ref().map(plain)),
        option(keys.express.as_ref()),
    );
    let on = option(keys.on.as_ref().map(|attribute| plain(&attribute.0)));
    let (by_users, holds_in_mim, warning) = (keys.by_users, keys.holds_in_mim, keys.warning);
    let verdict = call(function, quote!(#RT::Verdict));
    let check = option(verdict.map(|verdict| quote!(|__context| #verdict.unwrap_or(#RT::Ok(())))));
    let fields = quote! {
        doc: #doc,
        target: #target.rule_target(),
        global: #global,
        label: #label,
        express: #express,
        on: #on,
        by_users: #by_users,
        holds_in_mim: #holds_in_mim,
        warning: #warning,
        check: #check,
    };
    let (def, proofs) = (
        register(quote!(Rule), quote!(RuleDef), fields),
        proofs::rule(rule),
    );
    anonymous(quote!(#def #proofs))
}

pub fn derived(derived: &Derived) -> TokenStream {
    let function = &derived.function;
    let (doc, entity, name) = (
        &function.doc,
        entity_def(&function.target),
        plain(&function.ident),
    );
    let ty = derived
        .shape
        .type_ref_as(Level::Arm, derived.keys.of.as_ref().map(|of| &of.0));
    let (express, writer) = (
        option(derived.keys.express.as_ref()),
        derived.shape.writer(),
    );
    let derive = option(
        call(function, quote!(_))
            .map(|value| quote!(|__context| #value.as_ref().map_or(#RT::Value::Null, #writer))),
    );
    let fields = quote! {
        doc: #doc,
        entity: #entity,
        name: #name,
        ty: #ty,
        express: #express,
        derive: #derive,
    };
    let (def, proofs) = (
        register(quote!(Derived), quote!(DerivedDef), fields),
        proofs::derived(derived),
    );
    anonymous(quote!(#def #proofs))
}

pub fn label(function: &Function) -> TokenStream {
    let (entity, text) = (
        entity_def(&function.target),
        call(function, quote!(::std::string::String)),
    );
    let def = register(
        quote!(Label),
        quote!(LabelDef),
        quote!(entity: #entity, label: |__context| #text),
    );
    let proofs = proofs::function(function);
    anonymous(quote!(#def #proofs))
}
