//! From text to a syntax tree.

mod cursor;
mod declarations;
mod expressions;
mod lexer;
mod statements;
mod types;

use std::sync::Arc;

pub use cursor::{MAX_NESTING, SyntaxError};

use crate::ast::Schema;
use crate::source::Source;

/// The schemas of a text, of which there is at least one, or its first error.
pub fn parse(source: Source) -> Result<Vec<Schema>, SyntaxError> {
    let source = Arc::new(source);
    let mut parser = cursor::Parser::new(&source);
    let mut schemas = vec![parser.schema()?];
    while !parser.at_end() {
        schemas.push(parser.schema()?);
    }
    Ok(schemas)
}
