//! From the arguments to the files that they stand for.

use std::fs;
use std::path::{Path, PathBuf};

use crate::failure::Failure;
use crate::input::is_standard_stream;

const PLAIN: [&str; 3] = ["stp", "step", "p21"];
/// What a compressed file has after one of those.
const PACKED: [&str; 5] = ["z", ".gz", ".zip", ".z", ".bz2"];

pub(super) fn is_folder(path: &Path) -> bool {
    !is_standard_stream(path) && path.is_dir()
}

/// The files in the order of the arguments, and those of a folder by name. A folder that cannot be
/// listed, or has nothing for us, is a failure in its place.
pub(super) fn find(arguments: &[PathBuf]) -> Vec<Result<PathBuf, Failure>> {
    let mut found = Vec::new();
    for argument in arguments {
        let before = found.len();
        let mut pending = vec![(argument.clone(), is_folder(argument))];
        while let Some((path, is_folder)) = pending.pop() {
            match is_folder.then(|| contents(&path)) {
                None => found.push(Ok(path)),
                Some(Ok(contents)) => pending.extend(contents.into_iter().rev()),
                Some(Err(error)) => found.push(Err(Failure::new(error).at(path.display()))),
            }
        }
        if found.len() == before {
            let message = "the folder has no file that ends in .stp, .step, .p21 or .stpZ";
            found.push(Err(Failure::new(message).at(argument.display())));
        }
    }
    found
}

/// The STEP files and folders in a folder, and whether each is a folder. A link to a folder is
/// left out, so that the search neither loops nor leaves the folder.
fn contents(folder: &Path) -> std::io::Result<Vec<(PathBuf, bool)>> {
    let mut contents = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let (path, kind) = (entry.path(), entry.file_type()?);
        // Reading a pipe may never end. A broken link is kept, to be reported.
        let is_file = || kind.is_file() || fs::metadata(&path).map_or(true, |to| to.is_file());
        if kind.is_dir() || is_step(&entry.file_name().to_string_lossy()) && is_file() {
            contents.push((path, kind.is_dir()));
        }
    }
    contents.sort();
    Ok(contents)
}

fn is_step(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    let unpacked = PACKED.iter().filter_map(|ending| name.strip_suffix(ending));
    let is_plain = |name: &str| {
        name.rsplit_once('.')
            .is_some_and(|(_, end)| PLAIN.contains(&end))
    };
    // macOS keeps a file's attributes beside it, under such a name.
    !name.starts_with("._") && unpacked.chain([&*name]).any(is_plain)
}

/// About how many bytes of text a file holds. `None` for a stream, which may hold any.
pub(super) fn text_size(path: &Path) -> Option<u64> {
    /// Exchange files seldom pack better than this.
    const PACKING: u64 = 10;
    let metadata = fs::metadata(path).ok();
    let metadata = metadata.filter(|found| found.is_file() && !is_standard_stream(path))?;
    // An archive may have any name.
    let mut start = [0; 2];
    let _ = fs::File::open(path).and_then(|mut file| std::io::Read::read(&mut file, &mut start));
    Some(match &start {
        b"PK" | b"BZ" | [0x1F, _] => metadata.len().saturating_mul(PACKING),
        _ => metadata.len(),
    })
}
