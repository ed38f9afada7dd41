//! Finds the file that a name means, and never one outside a folder.

use std::ffi::OsString;
use std::io;
use std::path::{Component, Path, PathBuf};

use rustc_hash::FxHashMap;

const OUTSIDE: &str = "it is not in or under the folder of the first file";
const MISSING: &str = "there is no such file";

pub(crate) struct Folder {
    /// With no link and no `..` in it.
    pub root: PathBuf,
    /// The entries of the folders searched so far, by their names in lower case.
    listings: FxHashMap<PathBuf, FxHashMap<String, OsString>>,
}

impl Folder {
    pub fn of(file: &Path) -> io::Result<Self> {
        let folder = file.parent().filter(|folder| *folder != Path::new(""));
        Ok(Folder {
            root: folder.unwrap_or(Path::new(".")).canonicalize()?,
            listings: FxHashMap::default(),
        })
    }

    /// The real path of the plain file that `name` means to a file in `from`, or why there is none.
    pub fn find(&mut self, from: &Path, name: &str) -> Result<PathBuf, &'static str> {
        let name = name.replace('\\', "/");
        let has_scheme = (name.split('/').next()).is_some_and(|first| first.contains(':'));
        if has_scheme && !Path::new(&name).is_absolute() {
            return Err(OUTSIDE);
        }
        // `..` is worked out on the text, so that nothing outside is even looked at.
        let mut wanted = PathBuf::new();
        for step in from.join(name).components() {
            match step {
                Component::ParentDir => drop(wanted.pop()),
                step => wanted.push(step),
            }
        }
        let mut path = self.root.clone();
        for step in wanted.strip_prefix(&self.root).map_err(|_| OUTSIDE)? {
            let spelled = match path.join(step).symlink_metadata() {
                Ok(_) => step.to_owned(),
                Err(_) => self.entry(&path, &step.to_string_lossy()).ok_or(MISSING)?,
            };
            path = path.join(spelled).canonicalize().map_err(|_| MISSING)?;
            if !path.starts_with(&self.root) {
                return Err(OUTSIDE);
            }
        }
        // Reading a pipe or a device might never end.
        path.is_file()
            .then_some(path)
            .ok_or("it is not a plain file")
    }

    /// The entry that has this name in any case.
    fn entry(&mut self, folder: &Path, name: &str) -> Option<OsString> {
        let listing = self.listings.entry(folder.to_owned()).or_insert_with(|| {
            let entries = folder.read_dir().into_iter().flatten().flatten();
            let mut names: Vec<_> = entries.map(|entry| entry.file_name()).collect();
            names.sort();
            let keyed = |name: OsString| (name.to_string_lossy().to_lowercase(), name);
            names.into_iter().map(keyed).collect()
        });
        listing.get(&name.to_lowercase()).cloned()
    }
}
