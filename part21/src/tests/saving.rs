use std::fs;
use std::io::ErrorKind;

use super::*;

#[test]
fn a_failed_save_leaves_the_old_file_and_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let (path, text) = (folder.path().join("a.stp"), file("#1=A();\n"));
    fs::write(&path, &text).unwrap();
    let mut exchange = Exchange::open(&path, &ReadOptions::new()).unwrap();
    insert(&mut exchange, Value::Real(f64::NAN));
    assert!(exchange.save(&path, exchange.header()).is_err());
    assert_eq!(fs::read_to_string(&path).unwrap(), text);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn running_out_of_room_is_an_error() {
    let exchange = Exchange::new();
    let error = exchange
        .write(&mut &mut [0; 40][..], exchange.header())
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::WriteZero);
}

#[test]
fn an_open_file_does_not_depend_on_the_disk() {
    let folder = tempfile::tempdir().unwrap();
    // Large enough to be read in pieces.
    let text = file(&format!("/*{}*/#1=A('x');\n", "-".repeat(9 << 20)));
    let path = folder.path().join("a.stp");
    fs::write(&path, &text).unwrap();
    let exchange = Exchange::open(&path, &ReadOptions::new()).unwrap();
    fs::write(&path, "").unwrap();
    assert_eq!(contents(&exchange), "#1=A('x')");
    assert!(written_text(&exchange) == text);

    let error = Exchange::open(&folder.path().join("none"), &ReadOptions::new()).unwrap_err();
    assert_eq!(
        (error.kind(), error.io_error().map(std::io::Error::kind)),
        (ReadErrorKind::Io, Some(ErrorKind::NotFound))
    );
}

#[cfg(unix)]
#[test]
fn saving_keeps_permissions_and_links() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let (path, link) = (folder.path().join("a.stp"), folder.path().join("link.stp"));
    fs::write(&path, "old").unwrap();
    fs::set_permissions(&path, fs::Permissions::from_mode(0o640)).unwrap();
    symlink("a.stp", &link).unwrap();
    let exchange = parse(file(""));
    exchange.save(&link, exchange.header()).unwrap();
    assert!(link.is_symlink());
    assert_eq!(fs::read_to_string(&path).unwrap(), file(""));
    assert_eq!(
        fs::metadata(&path).unwrap().permissions().mode() & 0o777,
        0o640
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_descriptor_is_written_to_and_not_replaced() {
    use std::os::fd::AsRawFd;
    let (reader, writer) = std::io::pipe().unwrap();
    let exchange = parse(file(""));
    let path = format!("/dev/fd/{}", writer.as_raw_fd());
    exchange.save(path.as_ref(), exchange.header()).unwrap();
    drop(writer);
    assert_eq!(std::io::read_to_string(reader).unwrap(), file(""));
}

/// An access list as Linux stores it: the owner and user 1234 may read and write, and nobody else.
#[cfg(target_os = "linux")]
fn access_list() -> Vec<u8> {
    let entries = [
        (1, 6, u32::MAX),
        (2, 6, 1234),
        (4, 0, u32::MAX),
        (16, 6, u32::MAX),
        (32, 0, u32::MAX),
    ];
    let entries = entries.map(|(tag, rights, id)| [[tag, 0, rights, 0], id.to_le_bytes()].concat());
    [vec![2, 0, 0, 0], entries.concat()].concat()
}

#[cfg(target_os = "linux")]
#[test]
fn saving_keeps_the_access_list_and_takes_none_from_the_folder() {
    use std::os::unix::fs::{MetadataExt, chown};
    const LIST: &str = "system.posix_acl_access";
    let folder = tempfile::tempdir().unwrap();
    let [listed, plain] = ["listed.stp", "plain.stp"].map(|name| folder.path().join(name));
    fs::write(&listed, "old").unwrap();
    fs::write(&plain, "old").unwrap();
    let set = xattr::set(&listed, LIST, &access_list())
        .and_then(|()| xattr::set(&listed, "user.origin", b"x"));
    if let Err(error) = set {
        return eprintln!("skipped: the file system lacks access lists or attributes: {error}");
    }
    xattr::set(folder.path(), "system.posix_acl_default", &access_list()).unwrap();
    // This works only for a privileged user.
    let _ = chown(&listed, Some(4321), Some(8765));
    let exchange = parse(file(""));
    for path in [listed, plain] {
        let access = || {
            let found = fs::metadata(&path).unwrap();
            let attributes = [LIST, "user.origin"].map(|name| xattr::get(&path, name).unwrap());
            (found.uid(), found.gid(), found.mode(), attributes)
        };
        let before = access();
        exchange.save(&path, exchange.header()).unwrap();
        assert_eq!(
            (access(), fs::read_to_string(&path).unwrap()),
            (before, file(""))
        );
    }
}
