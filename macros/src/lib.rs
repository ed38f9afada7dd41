//! The macros that declare a steparm module. Use them through `steparm::prelude`.
//!
//! ```
//! # mod steparm { pub use steparm_runtime::*; }
//! use steparm::prelude::*;
//!
//! module! { name = "signs" }
//!
//! pub mod mim {
//! #   use super::steparm;
//!     #[steparm::prelude::mim_entity]
//!     pub struct sign {
//!         pub text: String,
//!     }
//! }
//!
//! #[arm_entity]
//! #[mapping(sign)]
//! pub struct Sign {
//!     #[mapping(sign.text)]
//!     pub text: String,
//! }
//!
//! fn main() -> Result<(), Error> {
//!     let mut model = Model::new();
//!     let sign = model.insert(Sign { text: "Open".into() })?;
//!     assert_eq!(model.get(sign)?.text, "Open");
//!     Ok(())
//! }
//! ```
//!
//! A declaration is parsed (`parse`), checked by itself (`check`) and expanded (`expand`) to static
//! descriptors. The expansion holds constants that check it against the declarations that it names.

mod check;
mod errors;
mod expand;
mod names;
mod parse;
mod stages;
#[cfg(test)]
mod tests;

use proc_macro::TokenStream;

use parse::Level;

/// Declares an ARM entity: a struct with a `#[mapping(...)]` on itself and on each field of its own.
///
/// | key | EXPRESS |
/// |---|---|
/// | `abstract` | ABSTRACT |
/// | `subtype_of(A, B)` | SUBTYPE OF; the struct restates the inherited fields first |
/// | `one_of(X, Y)` | SUPERTYPE OF ONEOF |
/// | `unique(UR1: id)` | UNIQUE |
/// | `inverse(name: set(1..) of Entity for attribute)` | INVERSE |
/// | `name = "..."` | the name, where it does not follow from the Rust name |
/// | `unmapped` | it has no mapping, and so exists in ARM-level files only |
///
/// A `Vec` takes `#[set(1..)]`, `#[bag(..)]`, `#[list(..)]` or `#[array(..)]`. Any field may take
/// `#[arm(renames = inherited, of = DefinedType, samples(..), unmapped)]`.
#[proc_macro_attribute]
pub fn arm_entity(arguments: TokenStream, item: TokenStream) -> TokenStream {
    stages::entity(Level::Arm, arguments.into(), item.into()).into()
}

/// Declares a MIM entity: a struct of its own attributes, under the standard's lower-case name.
///
/// It takes the keys of [`macro@arm_entity`] but `name`, and `short_name = "..."`, `derives(entity.attribute)`,
/// `may_derive(entity.attribute)` and `narrows(entity.attribute: Type)`. Each attribute also becomes a
/// constant that names it to an `Instance`.
#[proc_macro_attribute]
pub fn mim_entity(arguments: TokenStream, item: TokenStream) -> TokenStream {
    stages::entity(Level::Mim, arguments.into(), item.into()).into()
}

/// Gives an [`macro@arm_entity`], or one of its fields, its MIM element or reference path.
///
/// Repeat it for alternatives. On an entity the keys are `default(..)`, `used_by(..)`, `decided_by(..)`,
/// `owns(..)`, `subtypes_only`, `read_only` and `departs = "..."`. On a field they are `to = Member`, `when(..)`, `exists`,
/// `with = module`, `derived`, `read_only` and `departs = "..."`.
#[proc_macro_attribute]
pub fn mapping(arguments: TokenStream, item: TokenStream) -> TokenStream {
    stages::early_mapping(arguments.into(), item.into()).into()
}

/// Declares an EXTENSIBLE SELECT of the ARM: an enum of its own members.
///
/// The enum gains a variant `Other` for the members that linked modules add, and the functions `of` and
/// `reference`. The keys are `generic_entity`, `based_on = Base` and `name = "..."`.
#[proc_macro_attribute]
pub fn extensible_select(arguments: TokenStream, item: TokenStream) -> TokenStream {
    stages::select(Level::Arm, true, arguments.into(), item.into()).into()
}

/// Declares a closed SELECT of the ARM: an enum with one member in each variant.
///
/// The keys are `based_on = Base` and `name = "..."`.
#[proc_macro_attribute]
pub fn select(arguments: TokenStream, item: TokenStream) -> TokenStream {
    stages::select(Level::Arm, false, arguments.into(), item.into()).into()
}

/// Declares a SELECT of the MIM.
///
/// The keys are `extensible`, `generic_entity`, `based_on = base`, and `partial` where the published select
/// has more members than are declared.
#[proc_macro_attribute]
pub fn mim_select(arguments: TokenStream, item: TokenStream) -> TokenStream {
    stages::select(Level::Mim, false, arguments.into(), item.into()).into()
}

/// Declares an ENUMERATION of the ARM: an enum whose variants hold nothing.
///
/// With `extensible` or `based_on = Base` it gains a variant `Other(String)`, for the items that it
/// does not declare itself.
#[proc_macro_attribute]
pub fn enumeration(arguments: TokenStream, item: TokenStream) -> TokenStream {
    stages::enumeration(Level::Arm, arguments.into(), item.into()).into()
}

/// Declares an ENUMERATION of the MIM: an enum whose variants hold nothing.
///
/// The keys are `extensible` and `based_on = base`.
#[proc_macro_attribute]
pub fn mim_enumeration(arguments: TokenStream, item: TokenStream) -> TokenStream {
    stages::enumeration(Level::Mim, arguments.into(), item.into()).into()
}

/// Declares a defined type of the ARM: a tuple struct of one field. With `number`, its `f64` is a NUMBER.
#[proc_macro_attribute]
pub fn defined_type(arguments: TokenStream, item: TokenStream) -> TokenStream {
    stages::defined(Level::Arm, arguments.into(), item.into()).into()
}

/// Declares a defined type of the MIM: a tuple struct of one field. With `number`, its `f64` is a NUMBER.
#[proc_macro_attribute]
pub fn mim_type(arguments: TokenStream, item: TokenStream) -> TokenStream {
    stages::defined(Level::Mim, arguments.into(), item.into()).into()
}

/// Registers a function as a WHERE rule: `#[where_rule(Entity, WR1, express = "...")]`.
///
/// The function takes a `Subject<'_, Entity>`, an `Instance<'_>` for a MIM entity, or the value beneath a
/// defined type, and returns a `Verdict`. The other keys are `on = attribute`, `by_users`, `holds_in_mim` and
/// `warning`. A function with no parameter and no body, as `fn name();`, leaves the rule to its EXPRESS.
#[proc_macro_attribute]
pub fn where_rule(arguments: TokenStream, item: TokenStream) -> TokenStream {
    stages::function(
        "where_rule",
        arguments.into(),
        item.into(),
        parse::function::Rule::parse_where,
        expand::function::rule,
    )
    .into()
}

/// Registers a function as one proposition of a global rule: `#[global_rule(name, WR1, for = Entity)]`.
///
/// It is called for each object of the entity, and takes the keys of [`macro@where_rule`].
#[proc_macro_attribute]
pub fn global_rule(arguments: TokenStream, item: TokenStream) -> TokenStream {
    stages::function(
        "global_rule",
        arguments.into(),
        item.into(),
        parse::function::Rule::parse_global,
        expand::function::rule,
    )
    .into()
}

/// Registers a function as the DERIVE attribute of its name: `#[derived(Entity, express = "...")]`.
///
/// Bounds for a `Vec` that it returns go under this attribute; `of = DefinedType` names its EXPRESS type.
/// A function with no parameter and no body, as `fn name() -> i64;`, leaves the value to its EXPRESS.
#[proc_macro_attribute]
pub fn derived(arguments: TokenStream, item: TokenStream) -> TokenStream {
    stages::function(
        "derived",
        arguments.into(),
        item.into(),
        parse::function::Derived::parse,
        expand::function::derived,
    )
    .into()
}

/// Registers the function that names an entity's objects to a person: `#[label(Entity)]`.
#[proc_macro_attribute]
pub fn label(arguments: TokenStream, item: TokenStream) -> TokenStream {
    stages::function(
        "label",
        arguments.into(),
        item.into(),
        parse::function::parse_label,
        expand::function::label,
    )
    .into()
}

/// Adds mapping alternatives to entities of other crates: `#[mapping(..)] Entity { #[mapping(..)] field, }`.
#[proc_macro]
pub fn extend_mapping(input: TokenStream) -> TokenStream {
    stages::extensions(input.into()).into()
}

/// Declares a SUBTYPE_CONSTRAINT of the ARM or the MIM: `name for Supertype: one_of(A, B), total_over(A, B)`.
#[proc_macro]
pub fn subtype_constraint(input: TokenStream) -> TokenStream {
    stages::subtype_constraint(input.into()).into()
}

/// Makes Rust items of published MIM entities and types: `use_published! { approval, role_select }`.
///
/// A path needs none. They are for `subtype_of`, `Ref`, `based_on` and rules, and each attribute is a
/// constant that names it to an `Instance`. An item is `pub(crate)` unless it says otherwise, and may
/// have a doc comment.
#[proc_macro]
pub fn use_published(input: TokenStream) -> TokenStream {
    stages::published(input.into()).into()
}

/// The body of the runtime's `module!`, which passes its `$crate` first.
#[doc(hidden)]
#[proc_macro]
pub fn declare_module(input: TokenStream) -> TokenStream {
    stages::module(input.into()).into()
}
