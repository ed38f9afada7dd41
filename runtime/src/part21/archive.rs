//! Exchange files inside gzip and zip archives (ISO 10303-21, annex A.4).

use std::io::{self, BufWriter, Cursor, Read, Write};

use flate2::Compression;
use flate2::read::MultiGzDecoder;
use flate2::write::GzEncoder;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use super::bytes::Bytes;
use super::{ReadError, ReadErrorKind, sniff};

/// The member that the standard makes the root of an archive with several exchange files.
const ROOT: &str = "ISO-10303.p21";

/// How much is unpacked to see whether a member is an exchange file.
const GLANCE: u64 = 4096;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Gzip,
    Zip,
}

impl Kind {
    pub fn of(bytes: &[u8]) -> Option<Self> {
        match bytes {
            [0x1F, 0x8B, ..] => Some(Self::Gzip),
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => Some(Self::Zip),
            _ => None,
        }
    }
}

/// The archive that a file was opened from.
#[derive(Clone)]
pub(super) struct Archive {
    pub kind: Kind,
    pub bytes: Bytes,
    /// The position of the exchange file among the members of a zip archive.
    member: usize,
}

/// Writes the plain text of an exchange file.
pub(super) type Content<'a> = &'a dyn Fn(&mut dyn Write) -> io::Result<()>;

impl Archive {
    /// The archive, and the exchange file in it.
    pub fn unpack(kind: Kind, bytes: Bytes, limit: u64) -> Result<(Self, Vec<u8>), ReadError> {
        let (member, text) = match kind {
            Kind::Gzip => {
                let size = gzip_size(&bytes, limit)?;
                (
                    0,
                    read_limited(MultiGzDecoder::new(&bytes[..]), size, limit)?,
                )
            }
            Kind::Zip => {
                let mut zip = ZipArchive::new(Cursor::new(&bytes[..])).map_err(damaged)?;
                let member = find_root(&mut zip)?;
                let file = zip.by_index(member).map_err(damaged)?;
                let size = file.size();
                (member, read_limited(file, size, limit)?)
            }
        };
        Ok((
            Self {
                kind,
                bytes,
                member,
            },
            text,
        ))
    }

    /// Writes this archive again, with `content` in place of its exchange file.
    pub fn repack(&self, out: &mut dyn Write, content: Content<'_>) -> io::Result<()> {
        if self.kind == Kind::Gzip {
            return pack(Kind::Gzip, "", out, content);
        }
        let mut old = ZipArchive::new(Cursor::new(&self.bytes[..]))?;
        let mut new = ZipWriter::new(Cursor::new(Vec::new()));
        new.set_raw_comment(old.comment().into())?;
        for position in 0..old.len() {
            let file = old.by_index_raw(position)?;
            if position == self.member {
                let options = file.options().large_file(file.size() > 1 << 31);
                new.start_file(file.name(), options)?;
                write_buffered(&mut new, content)?;
            } else {
                new.raw_copy_file(file)?;
            }
        }
        out.write_all(new.finish()?.get_ref())
    }
}

/// Writes a new archive that holds `content`; in a zip archive, under the name `member`.
pub(super) fn pack(
    kind: Kind,
    member: &str,
    out: &mut dyn Write,
    content: Content<'_>,
) -> io::Result<()> {
    match kind {
        Kind::Gzip => {
            let mut gzip = GzEncoder::new(out, Compression::default());
            write_buffered(&mut gzip, content)?;
            gzip.try_finish()
        }
        Kind::Zip => {
            let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
            let options =
                SimpleFileOptions::DEFAULT.compression_method(CompressionMethod::Deflated);
            zip.start_file(member, options)?;
            write_buffered(&mut zip, content)?;
            out.write_all(zip.finish()?.get_ref())
        }
    }
}

fn write_buffered(out: &mut dyn Write, content: Content<'_>) -> io::Result<()> {
    let mut buffered = BufWriter::new(out);
    content(&mut buffered)?;
    buffered.flush()
}

fn damaged(cause: impl std::fmt::Display) -> ReadError {
    let message = format!("the archive cannot be unpacked: {cause}");
    ReadError::new(ReadErrorKind::Archive, message)
}

fn find_root(zip: &mut ZipArchive<Cursor<&[u8]>>) -> Result<usize, ReadError> {
    let mut names = Vec::new();
    let mut exchange_files = Vec::new();
    let mut unreadable = None;
    for position in 0..zip.len() {
        let name = zip.name_for_index(position).unwrap_or_default().to_owned();
        if name.eq_ignore_ascii_case(ROOT) {
            return Ok(position);
        }
        let mut start = Vec::new();
        let glance = zip.by_index(position).map_err(io::Error::from);
        match glance.and_then(|file| file.take(GLANCE).read_to_end(&mut start)) {
            Ok(_) if sniff::check_start(&start).is_ok() => exchange_files.push(position),
            Ok(_) => {}
            Err(error) => unreadable = Some(format!("{name:?}: {error}")),
        }
        names.push(format!("{name:?}"));
    }
    let list = |names: Vec<&str>| match names.split_at_checked(20) {
        Some((first, rest @ [_, ..])) => format!("{} and {} more", first.join(", "), rest.len()),
        _ => names.join(", "),
    };
    let message = match (&exchange_files[..], unreadable) {
        ([only], _) => return Ok(*only),
        ([], Some(cause)) => return Err(damaged(cause)),
        ([], None) if names.is_empty() => "the archive is empty".to_owned(),
        ([], None) => format!(
            "the archive holds no exchange file, only {}",
            list(names.iter().map(String::as_str).collect())
        ),
        (several, _) => format!(
            "the archive holds several exchange files and no root named {ROOT}; unpack one of {}",
            list(several.iter().map(|&position| &*names[position]).collect())
        ),
    };
    Err(ReadError::new(ReadErrorKind::Archive, message))
}

/// The size that a gzip file declares. In a cut file those bytes are anything, so a size above
/// `limit` is checked by unpacking without keeping.
fn gzip_size(bytes: &[u8], limit: u64) -> Result<u64, ReadError> {
    let declared = bytes
        .last_chunk()
        .map_or(0, |&size| u32::from_le_bytes(size).into());
    if declared <= limit {
        return Ok(declared);
    }
    io::copy(
        &mut MultiGzDecoder::new(bytes).take(limit + 1),
        &mut io::sink(),
    )
    .map_err(damaged)
}

/// Unpacks at most `limit` bytes, whatever size the archive has `declared`.
fn read_limited(mut packed: impl Read, declared: u64, limit: u64) -> Result<Vec<u8>, ReadError> {
    let too_large = || {
        let message = format!("the archive unpacks to more than the limit of {limit} bytes");
        Err(ReadError::new(ReadErrorKind::Limit, message))
    };
    if declared > limit {
        return too_large();
    }
    let mut text = Vec::new();
    let mut step = GLANCE;
    loop {
        // Exact steps keep the buffer from doubling past the limit.
        step = step.min((limit - text.len() as u64).saturating_add(1));
        text.try_reserve_exact(step as usize)
            .map_err(io::Error::from)?;
        let read = packed.by_ref().take(step).read_to_end(&mut text);
        if text.len() as u64 > limit {
            return too_large();
        }
        if (read.map_err(damaged)? as u64) < step {
            return Ok(text);
        }
        if text.len() as u64 == GLANCE {
            sniff::check_start(&text)?;
        }
        step = (text.len() as u64).min(64 << 20);
    }
}
