//! Where the parts of a zip archive lie (ISO/IEC 21320-1; PKWARE's APPNOTE, clause 4.3).

use std::io;
use std::ops::Range;

use memchr::memmem;

pub(super) const LOCAL_HEADER: &[u8] = b"PK\x03\x04";
pub(super) const CENTRAL_ENTRY: &[u8] = b"PK\x01\x02";
pub(super) const END: &[u8] = b"PK\x05\x06";
const END_64: &[u8] = b"PK\x06\x06";
const LOCATOR_64: &[u8] = b"PK\x06\x07";
const DESCRIPTOR: &[u8] = b"PK\x07\x08";
const SIGNATURE: &[u8] = b"PK\x05\x05";

pub(super) const ENCRYPTED: u64 = 1;
pub(super) const HAS_DESCRIPTOR: u64 = 1 << 3;
/// In four bytes, this says that the number is in a zip64 field.
pub(super) const ELSEWHERE: u64 = 0xFFFF_FFFF;

pub(super) fn invalid(message: &str) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, message)
}

/// A little-endian number in the archive.
#[derive(Clone, Copy)]
pub(super) struct Field {
    pub at: usize,
    pub width: usize,
    pub value: u64,
}

impl Field {
    fn read(bytes: &[u8], at: usize, width: usize) -> Option<Self> {
        let digits = bytes.get(at..)?.get(..width)?.iter().rev();
        let value = digits.fold(0, |value, &byte| value << 8 | u64::from(byte));
        Some(Self { at, width, value })
    }
}

fn length(bytes: &[u8], at: usize, width: usize) -> Option<usize> {
    Field::read(bytes, at, width)?.value.try_into().ok()
}

fn has(bytes: &[u8], at: usize, signature: &[u8]) -> bool {
    bytes
        .get(at..)
        .is_some_and(|rest| rest.starts_with(signature))
}

/// The numbers of the zip64 field among the extra fields in `span`.
fn wide_fields(bytes: &[u8], mut span: Range<usize>) -> impl Iterator<Item = Field> {
    let mut found = 0..0;
    while let Some(size) = length(bytes, span.start + 2, 2).filter(|_| span.len() >= 4) {
        let data = span.start + 4..span.end.min(span.start + 4 + size);
        if has(bytes, span.start, &[1, 0]) {
            found = data;
            break;
        }
        span.start = data.end;
    }
    (0..found.len() / 8).filter_map(move |n| Field::read(bytes, found.start + 8 * n, 8))
}

/// A member, as the central directory lists it.
pub(super) struct Member<'a> {
    pub entry: Range<usize>,
    pub name: &'a [u8],
    pub flags: u64,
    pub method: u64,
    pub crc: u64,
    pub packed_size: Field,
    pub size: Field,
    pub offset: Field,
}

impl<'a> Member<'a> {
    fn read(bytes: &'a [u8], at: usize) -> Option<Self> {
        let field = |offset, width| Field::read(bytes, at + offset, width);
        let name = at + 46..at + 46 + length(bytes, at + 28, 2)?;
        let extra = name.end..name.end + length(bytes, at + 30, 2)?;
        let entry = at..extra.end + length(bytes, at + 32, 2)?;
        let mut wide = wide_fields(bytes, extra);
        let mut number = |offset| {
            let narrow = field(offset, 4)?;
            let wide = (narrow.value == ELSEWHERE).then(|| wide.next());
            wide.flatten().or(Some(narrow))
        };
        Some(Self {
            // In the order of the zip64 field.
            size: number(24)?,
            packed_size: number(20)?,
            offset: number(42)?,
            name: bytes.get(name)?,
            flags: field(8, 2)?.value,
            method: field(10, 2)?.value,
            crc: field(16, 4)?.value,
            entry,
        })
    }
}

/// Where a member itself lies.
pub(super) struct Body {
    pub start: usize,
    /// The size and the packed size in the zip64 field of its local header.
    pub wide_sizes: Option<(Field, Field)>,
    pub data: Range<usize>,
    /// After its data descriptor, if it has one.
    pub end: usize,
}

/// The central directory.
pub(super) struct Directory<'a> {
    pub bytes: &'a [u8],
    pub start: usize,
    pub members: Vec<Member<'a>>,
    /// The offsets in the records that end the archive.
    pub offsets: Vec<Field>,
    /// What the archive's offsets lack, if bytes were put before it. It wraps if some were cut off.
    shift: u64,
}

impl<'a> Directory<'a> {
    /// Looks for the end record in the last `reach` bytes.
    pub fn find(bytes: &'a [u8], reach: usize) -> io::Result<Self> {
        /// A comment, or what follows the archive, may hold the same signature.
        const TRIES: usize = 16;
        let from = bytes.len().saturating_sub(reach);
        let mut outcome = Err(invalid("it is cut short, or its directory is damaged"));
        for end in memmem::rfind_iter(&bytes[from..], END).take(TRIES) {
            let disk = length(bytes, from + end + 4, 2);
            match Self::read(bytes, from + end) {
                Some(_) if !matches!(disk, Some(0 | 0xFFFF)) => {
                    outcome = Err(invalid("it is split into several files; join them first"));
                }
                Some(empty) if empty.members.is_empty() => outcome = Ok(empty),
                Some(directory) => return Ok(directory),
                None => {}
            }
        }
        outcome
    }

    fn read(bytes: &'a [u8], mut end: usize) -> Option<Self> {
        bytes.get(end + 21)?;
        let mut size = length(bytes, end + 12, 4)?;
        let mut offset = Field::read(bytes, end + 16, 4)?;
        let mut offsets = Vec::from_iter((offset.value != ELSEWHERE).then_some(offset));
        if let Some(locator) = end.checked_sub(20).filter(|&at| has(bytes, at, LOCATOR_64)) {
            end = memmem::rfind(&bytes[..locator.checked_sub(52)?], END_64)?;
            size = length(bytes, end + 40, 8)?;
            offset = Field::read(bytes, end + 48, 8)?;
            offsets.extend([offset, Field::read(bytes, locator + 8, 8)?]);
        }
        let starts = [end.checked_sub(size)?, offset.value.try_into().ok()?];
        let is_start = |&at: &usize| size == 0 || has(bytes, at, CENTRAL_ENTRY);
        let start = starts.into_iter().find(is_start)?;
        // The count of members is not asked, as it wraps in archives that should be zip64.
        let (listing, mut at, mut members) = (&bytes[..end], start, Vec::new());
        while at - start < size && has(listing, at, CENTRAL_ENTRY) {
            let member = Member::read(listing, at)?;
            at = member.entry.end;
            members.push(member);
        }
        let is_whole = at - start == size || has(listing, at, SIGNATURE);
        (is_whole && at <= end).then_some(Self {
            bytes,
            start,
            members,
            offsets,
            shift: (start as u64).wrapping_sub(offset.value),
        })
    }

    /// Where the member is said to start.
    pub fn start_of(&self, member: &Member<'_>) -> u64 {
        member.offset.value.wrapping_add(self.shift)
    }

    pub fn body(&self, member: &Member<'_>) -> io::Result<Body> {
        let body = self.read_body(member);
        body.ok_or_else(|| invalid("a member is not where the directory says"))
    }

    fn read_body(&self, member: &Member<'_>) -> Option<Body> {
        let bytes = &self.bytes[..self.start];
        let start = self.start_of(member).try_into().ok();
        let start = start.filter(|&at| has(bytes, at, LOCAL_HEADER))?;
        let extra = start + 30 + length(bytes, start + 26, 2)?;
        let extra = extra..extra + length(bytes, start + 28, 2)?;
        let packed_size = member.packed_size.value.try_into().ok()?;
        let data = extra.end..extra.end.checked_add(packed_size)?;
        bytes.get(data.clone())?;
        // A descriptor may lack its signature, and its sizes may have either width.
        let descriptor_end = |(signature, width): (&[u8], usize)| {
            let at = data.end + signature.len();
            let holds = |offset, width, value| {
                Field::read(bytes, at + offset, width).is_some_and(|field| field.value == value)
            };
            let fits = has(bytes, data.end, signature)
                && holds(0, 4, member.crc)
                && holds(4, width, member.packed_size.value)
                && holds(4 + width, width, member.size.value);
            (fits && member.flags & HAS_DESCRIPTOR != 0).then_some(at + 4 + 2 * width)
        };
        let forms = [(DESCRIPTOR, 8), (DESCRIPTOR, 4), (&[], 8), (&[], 4)];
        let mut wide = wide_fields(bytes, extra);
        Some(Body {
            start,
            wide_sizes: wide.next().zip(wide.next()),
            end: forms
                .into_iter()
                .find_map(descriptor_end)
                .unwrap_or(data.end),
            data,
        })
    }
}
