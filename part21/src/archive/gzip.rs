//! gzip files (RFC 1952).

use std::io::{self, Read, Write};

use flate2::bufread::GzDecoder;
use flate2::{Compression, GzBuilder};

use super::limited::{damaged, read_limited, too_large};
use crate::ReadError;
use crate::bytes::Content;

/// Reads member after member, and stops at whatever else follows them, as `gzip` does.
struct Members<'a>(GzDecoder<&'a [u8]>);

impl Read for Members<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            match (self.0.read(buffer)?, *self.0.get_ref()) {
                (0, rest @ [0x1F, 0x8B, ..]) if !buffer.is_empty() => self.0 = GzDecoder::new(rest),
                (count, _) => return Ok(count),
            }
        }
    }
}

/// The offset after the last member, and the text.
pub(super) fn unpack(bytes: &[u8], limit: u64) -> Result<(usize, Vec<u8>), ReadError> {
    let members = || Members(GzDecoder::new(bytes));
    // A whole file ends with its size. A size above the limit is checked without keeping anything.
    let declared = bytes
        .last_chunk()
        .map_or(0, |&size| u32::from_le_bytes(size));
    if u64::from(declared) > limit
        && io::copy(&mut members().take(limit + 1), &mut io::sink()).map_err(damaged)? > limit
    {
        return Err(too_large(limit));
    }
    let mut members = members();
    let text = read_limited(&mut members, limit)?;
    Ok((bytes.len() - members.0.get_ref().len(), text))
}

/// Packs `content` with the name and the comment of the file `like`, which may be empty.
pub(super) fn pack(like: &[u8], out: &mut dyn Write, content: Content<'_>) -> io::Result<()> {
    let mut builder = GzBuilder::new();
    if let Some(header) = GzDecoder::new(like).header() {
        if let Some(name) = header.filename() {
            builder = builder.filename(name);
        }
        if let Some(comment) = header.comment() {
            builder = builder.comment(comment);
        }
    }
    let mut packer = builder.write(out, Compression::default());
    content(&mut packer)?;
    packer.try_finish()
}
