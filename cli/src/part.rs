//! `--part NAME`: picks a product by its id or its name.

use steparm::product_identification::Product;
use steparm::{Model, Object, Ref, Value};

use crate::failure::Failure;
use crate::text::{first_few, suggestion};

/// How many products an error lists.
const LISTED: usize = 20;

/// The products with this id or name, in file order. Case counts, unless none is spelled so.
pub(crate) fn matching(model: &Model, name: &str) -> Vec<Ref<Product>> {
    let products = names(model);
    let with = |is_same: &dyn Fn(&str) -> bool| -> Vec<_> {
        let found = (products.iter()).filter(|(_, names)| names.iter().any(|own| is_same(own)));
        found.map(|(product, _)| *product).collect()
    };
    let exact = with(&|own| own == name);
    if !exact.is_empty() {
        return exact;
    }
    let folded = name.trim().to_lowercase();
    with(&|own| own.trim().to_lowercase() == folded)
}

/// The one product with this id or name. The error lists several, or suggests a near one.
pub(crate) fn find(model: &Model, name: &str) -> Result<Ref<Product>, Failure> {
    match &matching(model, name)[..] {
        [only] => Ok(*only),
        [] => {
            let products = names(model);
            let known = products.iter().flat_map(|(_, names)| names);
            Err(Failure::new(format_args!(
                "no product has the id or the name `{name}`{}",
                suggestion(name, known.map(String::as_str))
            )))
        }
        several => {
            let labels = (several.iter()).map(|part| format!("{part} {}", model.label(part)));
            Err(Failure::new(format_args!(
                "{} products have the id or the name `{name}`: {}; give one of them to --item",
                several.len(),
                first_few(LISTED, labels)
            )))
        }
    }
}

/// Each product with its id and its name. One that lacks a mandatory value can still be picked.
fn names(model: &Model) -> Vec<(Ref<Product>, Vec<String>)> {
    let texts = |object: Object| {
        let texts = ["id", "name"].map(|attribute| match object.get(attribute) {
            Some(Value::String(text)) if !text.is_empty() => Some(text.clone()),
            _ => None,
        });
        texts.into_iter().flatten().collect()
    };
    let named = |product| {
        (
            product,
            model.object(product).map(texts).unwrap_or_default(),
        )
    };
    model.refs::<Product>().map(named).collect()
}
