//! Puts files into a folder: all are written aside first, and none leaves the folder.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{fs, io};

use crate::failure::Failure;

pub(super) fn write(
    folder: &Path,
    files: &[(PathBuf, String)],
    force: bool,
) -> Result<(), Failure> {
    for (file, _) in files {
        check_way(folder, file, force)?;
    }
    let failed = |error| Failure::new(error).at(folder.display());
    let stage = folder.join(format!(".steparm-import-{}", std::process::id()));
    fs::create_dir_all(folder).map_err(failed)?;
    fs::create_dir(&stage).map_err(failed)?;
    let moved = stage_and_move(folder, &stage, files);
    moved.and(fs::remove_dir_all(&stage)).map_err(failed)
}

/// Each folder on the way must be a real one, as a link could lead anywhere.
fn check_way(folder: &Path, file: &Path, force: bool) -> Result<(), Failure> {
    for part in file.ancestors().filter(|it| !it.as_os_str().is_empty()) {
        let path = folder.join(part);
        let Ok(found) = fs::symlink_metadata(&path) else {
            continue;
        };
        let objection = match (part == file, found.is_dir()) {
            (false, false) => "this is a file or a link, where a folder is needed",
            (true, true) => "this is a folder, where a file is needed",
            (true, false) if !force => "this file exists; `--force` replaces it",
            _ => continue,
        };
        return Err(Failure::new(objection).at(path.display()));
    }
    Ok(())
}

fn stage_and_move(folder: &Path, stage: &Path, files: &[(PathBuf, String)]) -> io::Result<()> {
    let with_folder = |path: PathBuf| {
        path.parent()
            .map_or(Ok(()), fs::create_dir_all)
            .map(|()| path)
    };
    for (file, text) in files {
        fs::write(with_folder(stage.join(file))?, text)?;
    }
    let roots = files.iter().map(|it| Path::new(".").join(&it.0));
    let roots: Vec<_> = roots.filter(|it| it.ends_with("lib.rs")).collect();
    for some in roots.chunks(100) {
        // The text is laid out already. Where there is a rustfmt, it has the last word.
        let mut rustfmt = Command::new("rustfmt");
        rustfmt
            .args(["--edition", "2024"])
            .args(some)
            .current_dir(stage);
        let _ = rustfmt.stdin(Stdio::null()).output();
    }
    let mut names = files.iter().map(|it| &it.0);
    names.try_for_each(|file| fs::rename(stage.join(file), with_folder(folder.join(file))?))
}
