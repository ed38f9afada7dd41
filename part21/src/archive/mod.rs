//! Exchange files inside zip archives (ISO 10303-21, annex A.4) and other compressed files.

mod directory;
mod gzip;
mod limited;
#[cfg(feature = "rare_compression")]
mod lzw;
mod rezip;
mod unzip;

use std::io::{self, Write};
use std::path::Path;

use super::ReadError;
use super::bytes::Bytes;
use super::bytes::Content;
use super::sniff::{self, Packing};
use directory::Directory;
use limited::damaged;

#[cfg(not(feature = "rare_compression"))]
const NEEDS_FEATURE: &str = "bzip2 and `.Z` files need the feature `rare_compression`";

/// The archive that a file was opened from.
#[derive(Clone)]
pub(super) struct Archive {
    pub packing: Packing,
    pub bytes: Bytes,
    /// In a zip archive, the position of the exchange file among the members. In a gzip file, the
    /// offset of whatever follows the packed data.
    place: usize,
}

/// How a file is packed, if it is. Other bytes, such as a program, may stand before a zip archive.
pub(super) fn packing_of(bytes: &[u8]) -> Option<Packing> {
    /// The end record with the longest comment.
    const REACH: usize = 22 + 0xFFFF;
    Packing::of(bytes).or_else(|| {
        let is_text = sniff::glance(&bytes[..bytes.len().min(REACH)]).unwrap_or(false);
        (!is_text && Directory::find(bytes, REACH).is_ok()).then_some(Packing::Zip)
    })
}

impl Archive {
    /// The archive, and the exchange file in it.
    pub fn unpack(
        packing: Packing,
        bytes: Bytes,
        limit: u64,
    ) -> Result<(Self, Vec<u8>), ReadError> {
        let (place, text) = match packing {
            Packing::Gzip => gzip::unpack(&bytes, limit)?,
            Packing::Zip => unzip::unpack(
                &Directory::find(&bytes, usize::MAX).map_err(damaged)?,
                limit,
            )?,
            #[cfg(feature = "rare_compression")]
            Packing::Bzip2 => {
                let mut streams = bzip2::bufread::MultiBzDecoder::new(&bytes[..]);
                (0, limited::read_limited(&mut streams, limit)?)
            }
            #[cfg(feature = "rare_compression")]
            Packing::Lzw => (0, lzw::unpack(&bytes, limit)?),
            #[cfg(not(feature = "rare_compression"))]
            _ => return Err(damaged(NEEDS_FEATURE)),
        };
        Ok((
            Self {
                packing,
                bytes,
                place,
            },
            text,
        ))
    }

    /// Writes this archive again, with `content` in place of its exchange file.
    pub fn repack(&self, out: &mut dyn Write, content: Content<'_>) -> io::Result<()> {
        match self.packing {
            Packing::Zip => rezip::replace(
                &Directory::find(&self.bytes, usize::MAX)?,
                self.place,
                out,
                content,
            ),
            Packing::Gzip => {
                gzip::pack(&self.bytes, out, content)?;
                out.write_all(&self.bytes[self.place..])
            }
            other => pack(other, Path::new(""), out, content),
        }
    }
}

/// Writes a new archive that holds `content`, to be saved at `path`.
pub(super) fn pack(
    packing: Packing,
    path: &Path,
    out: &mut dyn Write,
    content: Content<'_>,
) -> io::Result<()> {
    match packing {
        Packing::Gzip => gzip::pack(&[], out, content),
        Packing::Zip => {
            let blank = rezip::blank(&member_name(path));
            rezip::replace(&Directory::find(&blank, usize::MAX)?, 0, out, content)
        }
        #[cfg(feature = "rare_compression")]
        Packing::Bzip2 => {
            let mut packer = bzip2::write::BzEncoder::new(out, bzip2::Compression::best());
            content(&mut packer)?;
            packer.try_finish()
        }
        #[cfg(feature = "rare_compression")]
        Packing::Lzw => {
            let mut text = Vec::new();
            content(&mut text)?;
            lzw::pack(&text, out)
        }
        #[cfg(not(feature = "rare_compression"))]
        _ => Err(io::Error::new(io::ErrorKind::Unsupported, NEEDS_FEATURE)),
    }
}

/// The name that the format of the archive at `path` asks for.
fn member_name(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let lower_case = name.to_ascii_lowercase();
    let stem = [".ifczip", ".ifc.zip"]
        .iter()
        .find_map(|end| lower_case.strip_suffix(end));
    stem.map_or(unzip::ROOT.to_owned(), |stem| {
        format!("{}.ifc", &name[..stem.len()])
    })
}
