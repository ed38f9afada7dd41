//! Finds and parses the files of the sources, and of what they import.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use crate::ast::Schema;
use crate::import::Error;
use crate::{Source, parse};

pub const TABLE: &str = "module.xml";
const SHORT_FORMS: [&str; 2] = ["arm.exp", "mim.exp"];

pub fn parse_file(path: &Path) -> Result<Vec<Schema>, Error> {
    let source = Source::read(path).map_err(|error| Error::at(path, error))?;
    parse(source).map_err(|error| Error(error.to_string()))
}

fn is_named(path: &Path, names: &[&str]) -> bool {
    names.iter().any(|name| path.ends_with(name))
}

/// The `.exp` files below a folder, in order. Links to folders are not followed.
fn below(folder: &Path) -> Result<Vec<PathBuf>, Error> {
    let (mut files, mut folders) = (Vec::new(), vec![folder.to_owned()]);
    while let Some(folder) = folders.pop() {
        let failed = |error| Error::at(&folder, error);
        for entry in fs::read_dir(&folder).map_err(failed)? {
            let entry = entry.map_err(failed)?;
            let path = entry.path();
            let is_express = (path.extension()).is_some_and(|it| it.eq_ignore_ascii_case("exp"));
            if entry.file_type().map_err(failed)?.is_dir() {
                folders.push(path);
            } else if is_express && path.is_file() {
                files.push(path);
            }
        }
    }
    files.sort();
    Ok(files)
}

fn short_forms_beside(file: &Path) -> Vec<PathBuf> {
    let both = SHORT_FORMS.iter().map(|name| file.with_file_name(name));
    both.filter(|path| path.is_file()).collect()
}

/// What each source stands for, each file once.
fn expand(
    sources: &[PathBuf],
    files_of: impl Fn(&Path) -> Result<Vec<PathBuf>, Error>,
) -> Result<Vec<PathBuf>, Error> {
    let (mut all, mut seen) = (Vec::new(), HashSet::new());
    for source in sources {
        fs::metadata(source).map_err(|error| Error::at(source, error))?;
        let files = match is_named(source, &[TABLE]) {
            true => short_forms_beside(source),
            false => files_of(source)?,
        };
        if files.is_empty() {
            return Err(Error::at(source, "there is no `.exp` file here"));
        }
        let is_new = |file: &PathBuf| seen.insert(file.canonicalize().unwrap_or(file.clone()));
        all.extend(files.into_iter().filter(is_new));
    }
    Ok(all)
}

pub fn all_express(sources: &[PathBuf]) -> Result<Vec<PathBuf>, Error> {
    expand(sources, |source| match source.is_dir() {
        true => below(source),
        false => Ok(vec![source.to_owned()]),
    })
}

/// A module's folder also holds long forms and annotated copies, which are passed over.
pub fn to_import(sources: &[PathBuf]) -> Result<Vec<PathBuf>, Error> {
    expand(sources, |source| {
        Ok(if source.is_dir() {
            let is_wanted = |file: &PathBuf| {
                is_named(file, &SHORT_FORMS) || short_forms_beside(file).is_empty()
            };
            below(source)?.into_iter().filter(is_wanted).collect()
        } else if is_named(source, &SHORT_FORMS) {
            short_forms_beside(source)
        } else {
            vec![source.to_owned()]
        })
    })
}

/// The libraries, whose files are parsed as they are needed.
pub struct Shelf {
    /// Each with the schema that its path suggests.
    unread: Vec<(String, PathBuf)>,
    read: HashMap<String, Result<Schema, Error>>,
}

impl Shelf {
    pub fn new(libraries: &[PathBuf]) -> Result<Self, Error> {
        let mut unread = Vec::new();
        for library in libraries {
            for file in all_express(std::slice::from_ref(library))? {
                let stem = |path: &Path| Some(path.file_stem()?.to_str()?.to_ascii_lowercase());
                let mut name = stem(&file).unwrap_or_default();
                if is_named(&file, &SHORT_FORMS) {
                    let module = file.parent().and_then(stem).unwrap_or_default();
                    name = format!("{module}_{name}");
                }
                unread.push((name, file));
            }
        }
        let read = HashMap::new();
        Ok(Shelf { unread, read })
    }

    /// A syntax error counts only in the file that is named after the schema.
    fn take(&mut self, name: &str) -> Result<Option<Schema>, Error> {
        while !self.read.contains_key(name) && !self.unread.is_empty() {
            let likely = self.unread.iter().position(|it| it.0 == name);
            let (suggested, file) = self.unread.remove(likely.unwrap_or(0));
            match parse_file(&file) {
                Err(error) => drop(self.read.entry(suggested).or_insert(Err(error))),
                Ok(schemas) => {
                    for schema in schemas {
                        self.read
                            .entry(schema.name.key.clone())
                            .or_insert(Ok(schema));
                    }
                }
            }
        }
        self.read.remove(name).transpose()
    }

    /// Adds all that the schemas import, and with an imported ARM its MIM and the reverse.
    pub fn add_imports(&mut self, schemas: &mut Vec<Schema>) -> Vec<Error> {
        let mut asked: HashSet<_> = schemas.iter().map(|it| it.name.key.clone()).collect();
        let (given, mut done, mut errors) = (schemas.len(), 0, Vec::new());
        while let Some(schema) = schemas.get(done) {
            let imports = schema.interfaces.iter().map(|it| it.schema.key.clone());
            let other_half = match schema.name.key.rsplit_once('_') {
                Some((module, "arm")) if done >= given => Some(format!("{module}_mim")),
                Some((module, "mim")) if done >= given => Some(format!("{module}_arm")),
                _ => None,
            };
            for name in Vec::from_iter(imports.chain(other_half)) {
                if asked.insert(name.clone()) {
                    match self.take(&name) {
                        Ok(found) => schemas.extend(found),
                        Err(error) => errors.push(error),
                    }
                }
            }
            done += 1;
        }
        errors
    }
}
