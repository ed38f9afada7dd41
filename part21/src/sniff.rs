//! Tells an exchange file from the things that are mistaken for one.

use super::cursor::Cursor;
use super::{Encoding, ReadError, ReadErrorKind};

const START: &str = "ISO-10303-21";

/// The kinds of compressed file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Packing {
    Gzip,
    Zip,
    Bzip2,
    Lzw,
}

impl Packing {
    /// What a file's first bytes say.
    pub fn of(bytes: &[u8]) -> Option<Self> {
        match bytes {
            [0x1F, 0x8B, ..] => Some(Self::Gzip),
            [0x1F, 0x9D, ..] => Some(Self::Lzw),
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => Some(Self::Zip),
            [b'B', b'Z', b'h', b'1'..=b'9', ..] => Some(Self::Bzip2),
            _ => None,
        }
    }
}

/// The offset after the byte order mark, if there is one.
pub(super) fn content_start(text: &[u8]) -> usize {
    let content = text.strip_prefix("\u{FEFF}".as_bytes());
    content.map_or(0, |content| text.len() - content.len())
}

fn first_token(text: &[u8]) -> Cursor<'_> {
    let mut cursor = Cursor::new(text, content_start(text));
    cursor.skip_trivia();
    cursor
}

/// The offset after the `ISO-10303-21;` that an exchange file starts with.
pub(super) fn after_start(text: &[u8]) -> Result<usize, ReadError> {
    let mut cursor = first_token(text);
    if cursor.eat_word(START) {
        cursor.eat(b';');
        return Ok(cursor.at);
    }
    let message = format!("not an ISO 10303-21 file: {}", describe(text));
    Err(ReadError::new(ReadErrorKind::NotPart21, message))
}

/// Refuses a file on its first bytes, or says whether they are enough to know an exchange file.
pub(super) fn glance(bytes: &[u8]) -> Result<bool, ReadError> {
    let narrowed = Encoding::utf16_of(bytes).map(|utf16| utf16.narrow(bytes));
    let text = narrowed.as_deref().unwrap_or(bytes);
    let rest = first_token(text).rest();
    if rest.starts_with(b"/*") || rest.len() <= START.len() {
        return Ok(false);
    }
    after_start(text).map(|_| true)
}

/// What a file that is no exchange file seems to be.
fn describe(bytes: &[u8]) -> &'static str {
    const BY_START: &[(&[u8], &str)] = &[
        (
            b"version https://git-lfs",
            "it is a Git LFS pointer; fetch the real file with `git lfs pull`",
        ),
        (
            b"/annex/objects/",
            "it is a git-annex pointer; fetch the real file with `git annex get`",
        ),
        (b"%pdf", "it seems to be a PDF document"),
        (b"\x89png", "it seems to be a PNG image"),
        (b"\xFF\xD8\xFF", "it seems to be a JPEG image"),
        (b"gltf", "it seems to be a glTF model"),
        (b"ply", "it seems to be a PLY mesh"),
        (
            b"\xD0\xCF\x11\xE0",
            "it seems to be a native CAD or office document; export it as STEP",
        ),
        (
            b"7z\xBC\xAF",
            "it seems to be a 7z archive; unpack it first",
        ),
        (b"rar!", "it seems to be a RAR archive; unpack it first"),
        (
            b"\xFD7zxz",
            "it seems to be compressed with xz; unpack it first",
        ),
        (
            b"bzh",
            "it seems to be compressed with bzip2; unpack it first",
        ),
        (
            b"\x28\xB5\x2F\xFD",
            "it seems to be compressed with zstd; unpack it first",
        ),
        (
            b"\x1F\x8B",
            "it seems to be an archive inside an archive; unpack it first",
        ),
        (
            b"pk\x03\x04",
            "it seems to be an archive inside an archive; unpack it first",
        ),
        (
            b"<!doctype html",
            "it seems to be an HTML page, perhaps from a failed download",
        ),
        (
            b"<html",
            "it seems to be an HTML page, perhaps from a failed download",
        ),
        (b"schema ", "it seems to be an EXPRESS schema"),
        (b"(*", "it seems to be an EXPRESS schema"),
        (b"{", "it seems to be JSON"),
        (b"[", "it seems to be JSON"),
        (b"/*", "it holds only a comment that is not closed"),
    ];
    let cursor = first_token(bytes);
    let head = cursor.rest()[..cursor.rest().len().min(4096)].to_ascii_lowercase();
    let has = |needle: &str| memchr::memmem::find(&head, needle.as_bytes()).is_some();
    let triangles = bytes.get(80..).and_then(|rest| rest.first_chunk());
    let stl_length = triangles.map(|&count| 84 + 50 * u64::from(u32::from_le_bytes(count)));

    if head.is_empty() {
        "it is empty"
    } else if stl_length == Some(bytes.len() as u64) {
        "it seems to be a binary STL mesh"
    } else if head.starts_with(b"solid") {
        "it seems to be an STL mesh"
    } else if let Some((_, what)) = BY_START.iter().find(|(start, _)| head.starts_with(start)) {
        what
    } else if head.starts_with(b"<") && (has("10303") || has("<uos") || has(":uos")) {
        "it seems to be STEP XML (ISO 10303-28), which is another format"
    } else if head.starts_with(b"<") {
        "it seems to be XML"
    } else if bytes
        .get(72..80)
        .is_some_and(|end| end == b"S      1" || end == b"S0000001")
    {
        "it seems to be an IGES file"
    } else if bytes.get(257..262) == Some(b"ustar") {
        "it seems to be a tar archive; unpack it first"
    } else if cursor.at_record() || cursor.at_marker() {
        "it seems to be a piece of one, without the first line `ISO-10303-21;`"
    } else if has("iso-10303-21") {
        "other text stands before `ISO-10303-21;`"
    } else if head.iter().all(|&byte| byte == 0) {
        "it starts with nothing but zero bytes"
    } else if head.contains(&0) {
        "it seems to be binary data"
    } else {
        "it seems to be text that does not start with `ISO-10303-21;`"
    }
}
