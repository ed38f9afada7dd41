//! Who may read and write a file: its owner, group, mode, access list and extended attributes.

use std::fs::File;
use std::io;

/// Gives `new`, which only its owner may open so far, all of that from `old`. It is never open to
/// more than `old` is, even on the way or after a failure.
#[cfg(unix)]
pub(super) fn copy(old: &File, new: &File) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, fchown};

    let (wanted, found) = (old.metadata()?, new.metadata()?);
    let owner = (wanted.uid() != found.uid()).then_some(wanted.uid());
    let group = (wanted.gid() != found.gid()).then_some(wanted.gid());
    if owner.is_some() || group.is_some() {
        fchown(new, owner, group)?;
    }
    copy_attributes(old, new)?;
    if new.metadata()?.mode() != wanted.mode() {
        new.set_permissions(wanted.permissions())?;
    }
    // Some file systems ignore what they cannot do.
    let found = new.metadata()?;
    match (found.uid(), found.gid(), found.mode()) == (wanted.uid(), wanted.gid(), wanted.mode()) {
        true => Ok(()),
        false => Err(io::ErrorKind::PermissionDenied.into()),
    }
}

#[cfg(not(unix))]
pub(super) fn copy(old: &File, new: &File) -> io::Result<()> {
    new.set_permissions(old.metadata()?.permissions())
}

/// On Linux, access lists and security labels are among these.
#[cfg(unix)]
fn copy_attributes(old: &File, new: &File) -> io::Result<()> {
    use xattr::FileExt;
    /// These vouch for the old content.
    const OF_CONTENT: [&str; 3] = ["security.capability", "security.evm", "security.ima"];

    let names = |file: &File| match file.list_xattr() {
        Err(error) if error.kind() == io::ErrorKind::Unsupported => Ok(Vec::new()),
        names => names.map(Vec::from_iter),
    };
    // The new file may have attributes of its own, as from its folder's default access list.
    for name in names(new)?.into_iter().chain(names(old)?) {
        match old.get_xattr(&name)? {
            _ if OF_CONTENT.iter().any(|&skipped| name == skipped) => {}
            same if same == new.get_xattr(&name)? => {}
            Some(value) => new.set_xattr(&name, &value)?,
            None => new.remove_xattr(&name)?,
        }
    }
    Ok(())
}
