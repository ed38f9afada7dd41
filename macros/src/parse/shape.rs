//! Field types: OPTIONAL, aggregates with their bounds, and the type inside them.

use proc_macro2::Span;
use quote::ToTokens;
use steparm_catalogue::AggregateKind;
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Error, GenericArgument, Ident, LitInt, PathArguments, Result, Token, Type};

use crate::errors::Errors;

/// The attributes that give a `Vec` its kind and bounds.
pub const AGGREGATES: [&str; 4] = ["set", "bag", "list", "array"];

/// `Option<Vec<Vec<Leaf>>>`, taken apart.
pub struct Shape {
    pub optional: bool,
    /// How many `Vec`s surround the leaf.
    pub depth: usize,
    /// One for each `Vec`, the outermost first.
    pub aggregates: Vec<Aggregate>,
    pub leaf: Type,
}

/// `set(1..)`, or `list(1.., unique)`
pub struct Aggregate {
    pub kind: Ident,
    pub bounds: steparm_catalogue::Aggregate,
}

impl Parse for Aggregate {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let kind: Ident = input.parse()?;
        let aggregate_kind = match kind.to_string().as_str() {
            "set" => AggregateKind::Set,
            "bag" => AggregateKind::Bag,
            "list" => AggregateKind::List,
            "array" => AggregateKind::Array,
            _ => {
                return Err(Error::new(
                    kind.span(),
                    "expected `set`, `bag`, `list` or `array`",
                ));
            }
        };
        let form =
            format!("bounds are written `{kind}(1..)` for [1:?], or `{kind}(2..=3)` for [2:3]");
        if !input.peek(syn::token::Paren) {
            return Err(Error::new(kind.span(), form));
        }
        let bounds;
        syn::parenthesized!(bounds in input);
        let tokens: proc_macro2::TokenStream = bounds.parse()?;
        let (lower, upper, unique) = syn::parse::Parser::parse2(range, tokens.clone())
            .map_err(|_| Error::new_spanned(&tokens, form))?;
        let mistake = match upper {
            Some(upper) if upper < lower => {
                format!("the lower bound {lower} is above the upper bound {upper}")
            }
            Some(0) if kind != "array" => {
                "an upper bound of 0 leaves room for no member".to_owned()
            }
            None if kind == "array" => {
                "an ARRAY has a fixed size: give its last index, as `array(1..=3)`".to_owned()
            }
            _ if unique && (kind == "set" || kind == "bag") => {
                "only a LIST or an ARRAY is OF UNIQUE; a SET has no repeats by itself".to_owned()
            }
            _ => {
                let bounds = steparm_catalogue::Aggregate {
                    kind: aggregate_kind,
                    lower,
                    upper,
                    unique,
                    sparse: false,
                };
                return Ok(Aggregate { kind, bounds });
            }
        };
        Err(Error::new_spanned(tokens, mistake))
    }
}

impl std::fmt::Display for Aggregate {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let upper = self.bounds.upper.map(|upper| format!("={upper}"));
        let unique = if self.bounds.unique { ", unique" } else { "" };
        let (kind, lower) = (&self.kind, self.bounds.lower);
        write!(f, "{kind}({lower}..{}{unique})", upper.unwrap_or_default())
    }
}

/// The two bounds, and whether `unique` follows.
fn range(input: ParseStream<'_>) -> Result<(usize, Option<usize>, bool)> {
    syn::custom_keyword!(unique);
    let lower = input.parse::<LitInt>()?.base10_parse()?;
    let upper = match input.parse::<Option<Token![..=]>>()? {
        Some(_) => Some(input.parse::<LitInt>()?.base10_parse()?),
        None => input.parse::<Token![..]>().map(|_| None)?,
    };
    let comma = input.parse::<Option<Token![,]>>()?;
    let unique = comma.map(|_| input.parse::<unique>()).transpose()?;
    Ok((lower, upper, unique.is_some()))
}

/// `set(1..) of set(2..) of`, as far as it goes.
pub fn leading_aggregates(input: ParseStream<'_>) -> Result<Vec<Aggregate>> {
    syn::custom_keyword!(of);
    let mut aggregates = Vec::new();
    while input.peek(Ident) && input.peek2(syn::token::Paren) {
        aggregates.push(input.parse()?);
        input.parse::<of>()?;
    }
    Ok(aggregates)
}

impl Shape {
    /// The shape of a type whose `Vec`s need no bounds.
    pub fn of(ty: &Type) -> Result<Shape> {
        let inside_option = argument(ty, "Option");
        let mut leaf = inside_option.unwrap_or(ty);
        let mut depth = 0;
        while let Some(member) = argument(leaf, "Vec") {
            (leaf, depth) = (member, depth + 1);
        }
        if let Some(advice) = unsupported(leaf) {
            return Err(Error::new_spanned(
                leaf,
                format!("this type has no counterpart in EXPRESS: {advice}"),
            ));
        }
        Ok(Shape {
            optional: inside_option.is_some(),
            depth,
            aggregates: Vec::new(),
            leaf: leaf.clone(),
        })
    }

    /// The shape of a declared type, with the bounds that it takes from `attributes`.
    pub fn bounded(
        ty: &Type,
        attributes: &mut Vec<Attribute>,
        errors: &mut Errors,
    ) -> Option<Shape> {
        let bounds = super::keys::take(attributes, &AGGREGATES);
        let aggregates: Vec<Option<Aggregate>> = bounds
            .iter()
            .map(|bound| errors.keep(syn::parse2(bound.meta.to_token_stream())))
            .collect();
        let shape = errors.keep(Shape::of(ty))?;
        if let Some(extra) = bounds.get(shape.depth) {
            errors.on(&extra.meta, "these bounds have no `Vec` to apply to");
            return None;
        }
        if bounds.len() < shape.depth {
            let advice = "write `#[set(1..)]`, `#[bag(0..)]`, `#[list(2..=3)]` or `#[array(1..=3)]` above it";
            errors.on(
                ty,
                format!("each `Vec` needs its kind of aggregate and its bounds: {advice}"),
            );
            return None;
        }
        Some(Shape {
            aggregates: aggregates.into_iter().collect::<Option<_>>()?,
            ..shape
        })
    }

    /// The entity of a `Ref<Entity>` leaf.
    pub fn target(&self) -> Option<&Type> {
        argument(&self.leaf, "Ref")
    }

    /// Whether the leaf is the simple type of this name.
    pub fn leaf_is(&self, name: &str) -> bool {
        last_segment(&self.leaf).is_some_and(|segment| segment.ident == name)
    }

    /// Whether the leaf is STRING, INTEGER, REAL or BOOLEAN.
    pub fn is_simple(&self) -> bool {
        ["String", "i64", "f64", "bool"]
            .iter()
            .any(|name| self.leaf_is(name))
    }
}

pub fn last_segment(ty: &Type) -> Option<&syn::PathSegment> {
    match ty {
        Type::Group(group) => last_segment(&group.elem),
        Type::Paren(paren) => last_segment(&paren.elem),
        Type::Path(path) => path.path.segments.last(),
        _ => None,
    }
}

/// The one token that stands for a type in an error.
pub fn name_span(ty: &Type) -> Span {
    last_segment(ty).map_or_else(
        || syn::spanned::Spanned::span(ty),
        |segment| segment.ident.span(),
    )
}

/// The `T` of `wrapper<T>` or `wrapper<'_, T>`.
pub fn argument<'a>(ty: &'a Type, wrapper: &str) -> Option<&'a Type> {
    let segment = last_segment(ty).filter(|segment| segment.ident == wrapper)?;
    let PathArguments::AngleBracketed(arguments) = &segment.arguments else {
        return None;
    };
    match arguments.args.last()? {
        GenericArgument::Type(argument) => Some(argument),
        _ => None,
    }
}

/// What to write instead of a type that is plainly not one of ours.
fn unsupported(leaf: &Type) -> Option<&'static str> {
    let Some(segment) = last_segment(leaf) else {
        return Some(match leaf {
            Type::Reference(_) => "a field owns its value, as `String` or `Ref<Entity>`",
            Type::Array(_) => "an ARRAY is a `Vec` with `#[array(1..=3)]`",
            _ => "use `String`, `i64`, `f64`, `bool`, `Ref<Entity>` or a declared type",
        });
    };
    Some(match segment.ident.to_string().as_str() {
        "i8" | "i16" | "i32" | "i128" | "isize" | "u8" | "u16" | "u32" | "u64" | "u128"
        | "usize" => "an INTEGER is `i64`",
        "f32" => "a REAL is `f64`",
        "char" | "str" | "Cow" => "a STRING is `String`",
        "Option" => "only a whole attribute can be OPTIONAL, so `Option` goes outermost, once",
        "HashSet" | "BTreeSet" | "VecDeque" => {
            "an aggregate is a `Vec` with bounds, as `#[set(1..)]`"
        }
        "HashMap" | "BTreeMap" => {
            "declare an entity for the pairs, and hold a `Vec` of `Ref`s to it"
        }
        "Box" | "Rc" | "Arc" => "another object is held as `Ref<Entity>`",
        "AnyRef" => "name the entity, as `Ref<Entity>`, or declare a select",
        _ => return None,
    })
}
