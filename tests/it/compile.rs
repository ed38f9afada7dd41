//! Mistakes in a module fail in `cargo check`, with the messages in `tests/ui`.
//!
//! `TRYBUILD=overwrite` rewrites the expected messages; read the difference as a module's author would.

#[test]
fn mistakes_are_compile_errors() {
    // With no `pass` case beside them, trybuild checks them all in one call of cargo.
    trybuild::TestCases::new().compile_fail("tests/ui/*/*.rs");
}
