//! Replaces a file so that a crash or a full disk leaves the old one whole.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU32, Ordering};

use super::bytes::Content;
use super::sniff::Packing;
use super::{Exchange, Header, access, archive};

impl Exchange {
    /// Saves the file at `path`, with `header` as its header.
    ///
    /// The text goes to a temporary file beside it, which is synced and then renamed. Under an
    /// archive's name (`.stpZ`, `.gz`, `.zip`, or the path of the archive that was opened) the
    /// file is packed, and the other members of a zip archive are kept.
    pub fn save(&self, path: &Path, header: &Header) -> io::Result<()> {
        let text = |out: &mut dyn Write| self.write(out, header);
        let Some(packing) = self.packing_for(path) else {
            return replace_file(path, &text);
        };
        replace_file(path, &|out| match self
            .archive
            .as_ref()
            .filter(|archive| archive.packing == packing)
        {
            Some(archive) if *header == self.source.header && !self.instances_differ() => {
                out.write_all(&archive.bytes)
            }
            Some(archive) => archive.repack(out, &text),
            None => archive::pack(packing, path, out, &text),
        })
    }

    fn packing_for(&self, path: &Path) -> Option<Packing> {
        let opened = self.archive.as_ref().map(|archive| archive.packing);
        if self.archive_path.is_some() && self.archive_path == path.canonicalize().ok() {
            return opened;
        }
        match path.extension()?.to_ascii_lowercase().to_str()? {
            "gz" => Some(Packing::Gzip),
            "bz2" => Some(Packing::Bzip2),
            "z" => Some(Packing::Lzw),
            "zip" | "ifczip" => Some(Packing::Zip),
            // Both kinds are in use under these names.
            "stpz" | "stepz" | "p21z" if opened == Some(Packing::Gzip) => opened,
            "stpz" | "stepz" | "p21z" => Some(Packing::Zip),
            _ => None,
        }
    }
}

fn replace_file(path: &Path, content: Content<'_>) -> io::Result<()> {
    // Renaming would get round a write protection, so opening has to succeed first.
    let mut old = match OpenOptions::new().append(true).open(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        opened => Some(opened?),
    };
    let target = follow_links(path);
    if let Some(old) = &mut old
        && (!old.metadata()?.is_file() || is_descriptor(&target))
    {
        return content(old);
    }
    let (mut new, mut temporary) = create_beside(&target, old.is_some())?;
    content(&mut new)?;
    let is_alike = old.is_none_or(|old| access::copy(&old, &new).is_ok());
    new.sync_all()?;
    if !is_alike {
        return overwrite(&target, &mut new, &mut temporary);
    }
    drop(new);
    fs::rename(&temporary.path, &target)?;
    temporary.is_wanted = true;
    // This makes the rename itself durable. Not every system can sync a directory.
    let _ = File::open(directory_of(&target)).and_then(|directory| directory.sync_all());
    Ok(())
}

/// Copies the whole new file into the old one, which so keeps what we may not give to another,
/// such as an owner who is someone else.
fn overwrite(target: &Path, new: &mut File, temporary: &mut Temporary) -> io::Result<()> {
    let mut old = OpenOptions::new().write(true).open(target)?;
    let (old_length, new_length) = (old.metadata()?.len(), new.metadata()?.len());
    let mut copy = |old: &mut File, start: u64, end: u64| {
        old.seek(SeekFrom::Start(start))?;
        new.seek(SeekFrom::Start(start))?;
        io::copy(&mut Read::take(&mut *new, end.saturating_sub(start)), old)?;
        old.sync_all()
    };
    // The part that needs more room goes first, since that can be undone.
    if let Err(error) = copy(&mut old, old_length, new_length) {
        return old.set_len(old_length).and(Err(error));
    }
    let copied = old
        .set_len(new_length)
        .and_then(|()| copy(&mut old, 0, old_length));
    copied.map_err(|error| {
        temporary.is_wanted = true;
        let whole = temporary.path.display();
        let message =
            format!("{error}; the file is half written, and the whole new one is {whole}");
        io::Error::new(error.kind(), message)
    })
}

/// A file that is removed in the end, unless it is wanted.
struct Temporary {
    path: PathBuf,
    is_wanted: bool,
}

impl Drop for Temporary {
    fn drop(&mut self) {
        if !self.is_wanted {
            // How the saving went is what the caller needs to hear of.
            let _ = fs::remove_file(&self.path);
        }
    }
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

fn create_beside(target: &Path, private: bool) -> io::Result<(File, Temporary)> {
    static SERIAL: AtomicU32 = AtomicU32::new(0);
    let mut options = OpenOptions::new();
    options.read(true).write(true).create_new(true);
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
            outcome => {
                return outcome.map(|file| {
                    (
                        file,
                        Temporary {
                            path,
                            is_wanted: false,
                        },
                    )
                });
            }
        }
    }
}
