//! Writes a zip archive again with new content in one member. All other bytes are copied, and only
//! the offsets of what has moved are changed.

use std::io::{self, Write};

use flate2::write::DeflateEncoder;
use flate2::{Compression, CrcWriter};

use super::directory::{
    CENTRAL_ENTRY, Directory, ELSEWHERE, END, Field, HAS_DESCRIPTOR, LOCAL_HEADER, Member, invalid,
};
use super::unzip::{DEFLATED, STORED};
use crate::bytes::Content;

/// An archive with one empty member, to [`replace`].
pub(super) fn blank(name: &str) -> Vec<u8> {
    let utf8 = if name.is_ascii() { 0 } else { 8 };
    let length = (name.len() as u16).to_le_bytes();
    // Version 2.0, the flags, the method and 1 January 1980; then no checksum, sizes or extra field.
    let kind = [20, 0, 0, utf8, DEFLATED as u8, 0, 0, 0, 0x21, 0];
    let shared = [&kind[..], &[0; 12], &length, &[0; 2]].concat();
    let local = [LOCAL_HEADER, &shared, name.as_bytes()].concat();
    let (made_on_unix, mode) = ([20, 3], (0o100_644_u32 << 16).to_le_bytes());
    let entry = [
        CENTRAL_ENTRY,
        &made_on_unix,
        &shared,
        &[0; 6],
        &mode,
        &[0; 4],
        name.as_bytes(),
    ]
    .concat();
    let [size, offset] = [&entry, &local].map(|part| (part.len() as u32).to_le_bytes());
    [
        &local,
        &entry,
        END,
        &[0, 0, 0, 0, 1, 0, 1, 0],
        &size,
        &offset,
        &[0; 2],
    ]
    .concat()
}

/// A copy of the archive's bytes from `start` on, to change numbers in.
struct Patched {
    start: usize,
    bytes: Vec<u8>,
}

impl Patched {
    fn put(&mut self, at: usize, width: usize, value: u64) {
        self.bytes[at - self.start..][..width].copy_from_slice(&value.to_le_bytes()[..width]);
    }

    /// Puts a size or an offset, which may have outgrown its field.
    fn put_large(&mut self, at: usize, width: usize, value: u64) -> io::Result<()> {
        if width == 4 && value >= ELSEWHERE {
            return Err(invalid(
                "the zip archive has no room for more than 4 GiB; save it as gzip",
            ));
        }
        self.put(at, width, value);
        Ok(())
    }

    /// Sets the version needed, the flags, the method and the checksum, which start at `at`.
    fn describe(&mut self, at: usize, member: &Member<'_>, new: &Packed) {
        /// These say how hard the old data was packed.
        const EFFORT: u64 = 0b110;
        if new.method != member.method {
            self.put(at, 1, if member.size.width == 8 { 45 } else { 20 });
        }
        let flags = self.bytes[at + 2 - self.start];
        self.put(at + 2, 1, u64::from(flags) & !(HAS_DESCRIPTOR | EFFORT));
        self.put(at + 4, 2, new.method);
        self.put(at + 10, 4, new.crc);
    }
}

struct Packed {
    method: u64,
    crc: u64,
    size: u64,
    data: Vec<u8>,
}

impl Packed {
    /// A stored member stays stored, and any other is deflated.
    fn new(old_method: u64, content: Content<'_>) -> io::Result<Self> {
        let mut data = Vec::new();
        let (method, (crc, size)) = if old_method == STORED {
            (STORED, checked(&mut data, content)?)
        } else {
            let mut deflater = DeflateEncoder::new(&mut data, Compression::default());
            let sums = checked(&mut deflater, content)?;
            deflater.finish()?;
            (DEFLATED, sums)
        };
        Ok(Self {
            method,
            crc,
            size,
            data,
        })
    }
}

/// Writes `content`, and gives its checksum and size.
fn checked(out: &mut dyn Write, content: Content<'_>) -> io::Result<(u64, u64)> {
    /// `Crc` counts in 32 bits.
    struct Counter<W>(W, u64);

    impl<W: Write> Write for Counter<W> {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            self.0.write(bytes).inspect(|&count| self.1 += count as u64)
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }

    let mut counter = Counter(CrcWriter::new(out), 0);
    content(&mut counter)?;
    Ok((counter.0.crc().sum().into(), counter.1))
}

/// Nothing is written unless all can be.
pub(super) fn replace(
    zip: &Directory<'_>,
    position: usize,
    out: &mut dyn Write,
    content: Content<'_>,
) -> io::Result<()> {
    let member = &zip.members[position];
    let old = zip.body(member)?;
    let new = Packed::new(member.method, content)?;
    let packed_size = new.data.len() as u64;
    let copy = |start: usize, end: usize| Patched {
        start,
        bytes: zip.bytes[start..end].to_vec(),
    };

    let mut header = copy(old.start, old.data.start);
    header.describe(old.start + 4, member, &new);
    if let Some((size, packed)) = old.wide_sizes {
        header.put(old.start + 18, 8, u64::MAX);
        header.put(size.at, 8, new.size);
        header.put(packed.at, 8, packed_size);
    } else {
        header.put_large(old.start + 18, 4, packed_size)?;
        header.put_large(old.start + 22, 4, new.size)?;
    }

    let mut listing = copy(zip.start, zip.bytes.len());
    listing.describe(member.entry.start + 6, member, &new);
    let mut set = |field: Field, value| listing.put_large(field.at, field.width, value);
    set(member.size, new.size)?;
    set(member.packed_size, packed_size)?;
    let growth = packed_size.wrapping_sub((old.end - old.data.start) as u64);
    let mut shift = |offset: Field| set(offset, offset.value.wrapping_add(growth));
    for other in zip
        .members
        .iter()
        .filter(|other| other.entry != member.entry)
    {
        let start = zip.start_of(other);
        if start >= old.end as u64 {
            shift(other.offset)?;
        } else if start >= old.start as u64
            || zip.body(other).is_ok_and(|body| body.end > old.start)
        {
            return Err(invalid(
                "another member of the zip archive shares bytes with the exchange file, and would be damaged",
            ));
        }
    }
    zip.offsets.iter().copied().try_for_each(shift)?;

    let (before, after) = (&zip.bytes[..old.start], &zip.bytes[old.end..zip.start]);
    let parts = [before, &header.bytes, &new.data, after, &listing.bytes];
    parts.into_iter().try_for_each(|part| out.write_all(part))
}
