//! What needs no compiler behind it. The messages are tested in the workspace's `tests/ui`.

use proc_macro2::{Group, TokenStream, TokenTree};
use quote::quote;

use crate::parse::function::Rule;
use crate::parse::{Level, path};
use crate::{expand, stages};

#[test]
fn every_sign_parses_and_prints_as_written() {
    for text in [
        r#"a.b -> c c <- d.e[i] d <= f => g g.h[2] = "x""#,
        "s *> t t = x x = u u <* s",
        "a {a.b = -1.5} !{a.c = .ahead.} {a.d = true} {a.e = 3}",
        "a <= [|b|] [c (c => d) (c => e)]",
        "[a.b ->] [a.c ->] d",
        "a < a.b -> c > < a.d -> c > *{c <- e.f e.g -> c}",
        "loop.type -> ref",
    ] {
        assert_eq!(
            path::parse(text.parse().unwrap()).unwrap().to_string(),
            text
        );
    }
}

/// The stream once for each token in it, at any depth, with that token left out.
fn with_one_token_lost(stream: &TokenStream) -> Vec<TokenStream> {
    let tokens: Vec<TokenTree> = stream.clone().into_iter().collect();
    let mut damaged = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        let (before, after) = (&tokens[..at], &tokens[at + 1..]);
        damaged.push(quote!(#(#before)* #(#after)*));
        if let TokenTree::Group(group) = token {
            let inner = with_one_token_lost(&group.stream()).into_iter();
            let groups = inner.map(|inner| Group::new(group.delimiter(), inner));
            damaged.extend(groups.map(|group| quote!(#(#before)* #group #(#after)*)));
        }
    }
    damaged
}

/// The compiler hands an attribute only items that parse, and must get items back.
fn survives_damage(
    arguments: TokenStream,
    item: TokenStream,
    stage: fn(TokenStream, TokenStream) -> TokenStream,
) {
    assert!(
        !stage(arguments.clone(), item.clone())
            .to_string()
            .contains("compile_error")
    );
    let items = with_one_token_lost(&item)
        .into_iter()
        .filter(|item| syn::parse2::<syn::Item>(item.clone()).is_ok());
    let bad_items = items.map(|item| (arguments.clone(), item));
    let bad_arguments = with_one_token_lost(&arguments)
        .into_iter()
        .map(|arguments| (arguments, item.clone()));
    for (arguments, item) in bad_items.chain(bad_arguments) {
        let expansion = stage(arguments.clone(), item.clone());
        assert!(
            syn::parse2::<syn::File>(expansion).is_ok(),
            "({arguments}) {item}"
        );
    }
}

#[test]
fn a_damaged_entity_still_expands() {
    survives_damage(
        quote!(abstract, subtype_of(A), unique(UR1: id), inverse(users: set(1..) of C for id)),
        quote! {
            #[mapping(/SUPERTYPE(A)/ {a.b = "x"}, default(a.c = auto))]
            struct B {
                #[list(1..=2)]
                #[arm(renames = name, samples(-1))]
                #[mapping(a.d[i] -> e (e = f) (e = g), to = F)]
                id: Option<Vec<Ref<C>>>,
            }
        },
        |arguments, item| stages::entity(Level::Arm, arguments, item),
    );
}

#[test]
fn a_damaged_select_or_rule_still_expands() {
    survives_damage(
        quote!(generic_entity, based_on = Base),
        quote!(
            enum Items {
                A(Ref<A>),
                B(B),
            }
        ),
        |arguments, item| stages::select(Level::Arm, true, arguments, item),
    );
    survives_damage(
        quote!(Names, WR1, express = "TRUE", on = id),
        quote!(
            fn rule(names: &[String]) -> Verdict {}
        ),
        |arguments, item| {
            stages::function(
                "where_rule",
                arguments,
                item,
                Rule::parse_where,
                expand::function::rule,
            )
        },
    );
}
