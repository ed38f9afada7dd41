//! From resolved schemas to a [`Program`]. A mistake in the text becomes a node that stops the
//! rule which reaches it.

mod declarations;
mod expressions;
mod idioms;
mod rules;
mod scope;
mod statements;
mod types;
mod visited;

use crate::program::Program;
use crate::resolve::Library;

/// Where schemas share a name, a population's names mean what they do in the first schema.
pub(crate) fn compile(library: &Library, is_pieced: bool) -> Program {
    let mut compiler = scope::Compiler::new(library);
    compiler.program.is_pieced = is_pieced;
    compiler.simple_types();
    compiler.schemas();
    compiler.mark_constrained_types();
    compiler.program
}
