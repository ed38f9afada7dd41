//! Replaces a file so that a crash or a full disk leaves the old one whole.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU32, Ordering};

use super::archive::{self, Content, Kind};
use super::{Exchange, Header};

impl Exchange {
    /// Saves the file at `path`, with `header` as its header.
    ///
    /// The text goes to a temporary file beside it, which is synced and then renamed. Under an
    /// archive's name (`.stpZ`, `.gz`, `.zip`, or the path of the archive that was opened) the
    /// file is packed, and the other members of a zip archive are kept.
    pub fn save(&self, path: &Path, header: &Header) -> io::Result<()> {
        let text = |out: &mut dyn Write| self.write(out, header);
        let Some(kind) = self.archive_kind_for(path) else {
            return replace_file(path, &text);
        };
        replace_file(
            path,
            &|out| match self.archive.as_ref().filter(|archive| archive.kind == kind) {
                Some(archive) if *header == self.source.header && !self.instances_differ() => {
                    out.write_all(&archive.bytes)
                }
                Some(archive) => archive.repack(out, &text),
                None => archive::pack(kind, &member_name(path), out, &text),
            },
        )
    }

    fn archive_kind_for(&self, path: &Path) -> Option<Kind> {
        let opened = self.archive.as_ref().map(|archive| archive.kind);
        if self.archive_path.is_some() && self.archive_path == path.canonicalize().ok() {
            return opened;
        }
        match path.extension()?.to_ascii_lowercase().to_str()? {
            "gz" => Some(Kind::Gzip),
            "zip" | "ifczip" => Some(Kind::Zip),
            // Both kinds are in use under these names.
            "stpz" | "stepz" | "p21z" => opened.or(Some(Kind::Zip)),
            _ => None,
        }
    }
}

/// The name of the exchange file in a new zip archive at `path`.
fn member_name(path: &Path) -> String {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let lower_case = stem.to_ascii_lowercase();
    let has_extension = [".stp", ".step", ".p21"]
        .iter()
        .any(|e| lower_case.ends_with(e));
    format!("{stem}{}", if has_extension { "" } else { ".stp" })
}

fn replace_file(path: &Path, content: Content<'_>) -> io::Result<()> {
    let existing = match fs::metadata(path) {
        Ok(metadata) => Some(metadata),
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    let target = follow_links(path);
    if let Some(metadata) = &existing {
        // Renaming would get round a write protection, so opening has to succeed first.
        let mut file = OpenOptions::new().append(true).open(path)?;
        if !metadata.is_file() || is_descriptor(&target) {
            return content(&mut file);
        }
    }
    let (file, temporary) = create_beside(&target, existing.is_some())?;
    let outcome = fill(file, existing, content).and_then(|()| fs::rename(&temporary, &target));
    if outcome.is_err() {
        // The failure to write is what the caller needs to hear of.
        let _ = fs::remove_file(&temporary);
    }
    outcome?;
    // This makes the rename itself durable. Not every system can sync a directory.
    let _ = File::open(directory_of(&target)).and_then(|directory| directory.sync_all());
    Ok(())
}

fn directory_of(path: &Path) -> &Path {
    let parent = path
        .parent()
        .filter(|parent| !parent.as_os_str().is_empty());
    parent.unwrap_or(Path::new("."))
}

/// Whether the path names an open descriptor, as `/dev/stdout` does, rather than a file.
fn is_descriptor(path: &Path) -> bool {
    path.starts_with("/dev/fd") || path.starts_with("/proc") && directory_of(path).ends_with("fd")
}

/// The file that `path` leads to, which need not exist.
fn follow_links(path: &Path) -> PathBuf {
    let mut target = path.to_owned();
    // A loop of links has already failed to give its metadata; the bound covers a race.
    for _ in 0..64 {
        match fs::read_link(&target) {
            Ok(link) if !is_descriptor(&target) => target = directory_of(&target).join(link),
            _ => break,
        }
    }
    target
}

fn create_beside(target: &Path, private: bool) -> io::Result<(File, PathBuf)> {
    static SERIAL: AtomicU32 = AtomicU32::new(0);
    let mut options = OpenOptions::new();
    options.write(true).create_new(true);
    if private {
        // Until it has the old file's permissions, nobody else may open it.
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    }
    loop {
        let serial = SERIAL.fetch_add(1, Ordering::Relaxed);
        let name = format!(".steparm-{}-{serial}.tmp", std::process::id());
        let path = directory_of(target).join(name);
        match options.open(&path) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
            outcome => return outcome.map(|file| (file, path)),
        }
    }
}

fn fill(mut file: File, like: Option<Metadata>, content: Content<'_>) -> io::Result<()> {
    content(&mut file)?;
    if let Some(metadata) = like {
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            // Only a privileged process may give a file away, so each is tried on its own.
            let _ = fchown(&file, None, Some(metadata.gid()));
            let _ = fchown(&file, Some(metadata.uid()), None);
        }
        file.set_permissions(metadata.permissions())?;
    }
    file.sync_all()
}
