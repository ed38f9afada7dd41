//! Runs the Rust code of the README and of every page of the manual as doctests.

macro_rules! pages {
    ($($name:ident = $path:literal,)*) => {$(
        #[doc = include_str!(concat!("../", $path))]
        mod $name {}
    )*};
}

pages! {
    readme = "README.md",
    architecture = "docs/architecture.md",
    assemblies = "docs/assemblies.md",
    colours = "docs/colours.md",
    command = "docs/command.md",
    compatibility = "docs/compatibility.md",
    conformance = "docs/conformance.md",
    dsl = "docs/dsl.md",
    editing = "docs/editing.md",
    files = "docs/files.md",
    importing = "docs/importing.md",
    performance =  "docs/performance.md",
    primer = "docs/primer.md",
    product_data = "docs/product-data.md",
    rules = "docs/rules.md",
    schemas = "docs/schemas.md",
    writing_a_module = "docs/writing-a-module.md",
}
