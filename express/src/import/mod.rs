//! From published sources to crates in steparm's DSL, in three stages.
//!
//! 1. `gather` reads the sources, finds their imports, and decides which crates there will be.
//! 2. `check` makes the `model` of those crates. It applies the rules that the compiler will, and
//!    turns what would break one into a note.
//! 3. `write` prints the model. Only there does text of the sources meet Rust and TOML.

mod check;
mod gather;
mod model;
pub mod path;
mod write;

use std::fmt;
use std::path::{Path, PathBuf};

pub use gather::shipped::{Described, Shipped};
pub use model::Level;

use crate::{Library, Problem};

/// What to import.
#[derive(Debug)]
pub struct Request<'a> {
    /// EXPRESS files, a `module.xml`, folders of modules, or folders of such folders.
    pub sources: &'a [PathBuf],
    /// The folders in which imports are looked for.
    pub libraries: &'a [PathBuf],
    /// The modules that come with steparm.
    pub shipped: &'a [Shipped],
}

/// Where the crates get steparm from.
#[derive(Clone, Copy, Debug)]
pub enum Steparm<'a> {
    /// The registry, in this version.
    Version(&'a str),
    /// A checkout.
    Path(&'a str),
}

/// The crates, and what a user should know of them.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Import {
    /// Each file's text, under a relative path made of letters, digits, `_`, `.` and `/`.
    pub files: Vec<(PathBuf, String)>,
    /// The packages, each after those that it depends on.
    pub crates: Vec<String>,
    /// The modules of steparm that stand for an import.
    pub reused: Vec<String>,
    /// What was left out, and what would clash.
    pub warnings: Vec<String>,
    /// How much there is.
    pub counts: Counts,
}

/// How much was imported.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// ARM entities.
    pub entities: usize,
    /// Those of them with no mapping.
    pub unmapped: usize,
    /// Rows of mapping tables.
    pub rows: usize,
    /// Those of them that are left as comments.
    pub rows_to_mend: usize,
    /// Other things that are left as comments.
    pub left_out: usize,
}

/// Why there is nothing to show: a file cannot be read, or has a syntax error.
#[derive(Debug)]
pub struct Error(String);

impl Error {
    fn at(path: &Path, message: impl fmt::Display) -> Self {
        Error(format!("{}: {message}", path.display()))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

/// What parsing and resolving some sources found.
#[derive(Debug)]
#[non_exhaustive]
pub struct Checked {
    /// How many schemas they hold.
    pub schemas: usize,
    /// The files that cannot be read or parsed.
    pub errors: Vec<Error>,
    /// The names that stand for nothing.
    pub problems: Vec<Problem>,
}

/// Parses and resolves the sources, and every `.exp` file below those that are folders.
pub fn check(sources: &[PathBuf], libraries: &[PathBuf]) -> Result<Checked, Error> {
    let (mut schemas, mut errors) = (Vec::new(), Vec::new());
    for file in gather::files::all_express(sources)? {
        let table = file.with_file_name(gather::files::TABLE);
        if file.ends_with("arm.exp") && table.is_file() {
            errors.extend(gather::table::Table::read(&table).err());
        }
        match gather::files::parse_file(&file) {
            Ok(parsed) => schemas.extend(parsed),
            Err(error) => errors.push(error),
        }
    }
    let given = schemas.len();
    errors.extend(gather::files::Shelf::new(libraries)?.add_imports(&mut schemas));
    let library = Library::new(schemas);
    // What a broken file declares is unknown, so each use of it would be reported too.
    let resolved = library.schemas().take(given).filter(|_| errors.is_empty());
    Ok(Checked {
        schemas: given,
        problems: library.problems(resolved),
        errors,
    })
}

/// Makes the crates, in memory.
pub fn import(request: &Request<'_>, steparm: Steparm<'_>) -> Result<Import, Error> {
    let gathered = gather::gather(request)?;
    let (model, warnings) = check::check(&gathered, request.shipped);
    let reused = model.crates.iter().flat_map(|it| &it.reach);
    let mut reused: Vec<_> = (reused.filter_map(|home| match home {
        model::Home::Shipped(module) => Some(request.shipped[*module].name.clone()),
        _ => None,
    }))
    .collect();
    reused.sort();
    reused.dedup();
    let (crates, files) = write::workspace(&model, request.shipped, steparm);
    Ok(Import {
        files,
        crates,
        reused,
        warnings,
        counts: model.counts(),
    })
}
