//! The text of a file as it was opened.

use std::ops::Range;

use super::bytes::Bytes;
use super::cursor::{Cursor, Fault};
use super::decode::Decoder;
use super::header::HeaderEntity;
use super::index::{Entry, Flag};
use super::landmarks::Landmarks;
use super::lines::Lines;
use super::options::DEPTH_CEILING;
use super::scan::{Irregular, Irregularity};
use super::sections::Layout;
use super::{Damage, Encoding, Header, Location, Record, plain};

/// What never changes after opening.
#[derive(Clone)]
pub(super) struct Source {
    pub text: Bytes,
    /// The last byte of a UTF-16 file of odd length.
    pub odd_byte: Option<u8>,
    pub encoding: Encoding,
    pub layout: Layout,
    pub lines: Lines,
    pub landmarks: Landmarks,
    pub header: Header,
    pub header_entities: [Option<HeaderEntity>; 3],
    /// In the order of the file.
    pub irregular: Vec<Irregular>,
}

impl Source {
    pub fn locate(&self, offset: usize) -> Location {
        self.lines.locate(&self.text, offset)
    }

    #[inline]
    pub fn irregular(&self, entry: Entry) -> Option<&Irregular> {
        if !entry.is(Flag::Irregular) {
            return None;
        }
        let after = self
            .irregular
            .partition_point(|i| i.span.start <= entry.start());
        self.irregular[..after].last()
    }

    /// A cursor at the `#` of a record that has no damage.
    #[inline]
    pub fn cursor(&self, entry: Entry) -> Result<Cursor<'_>, Fault> {
        match self.irregular(entry).map(|irregular| &irregular.kind) {
            None => Ok(Cursor::new(&self.text, entry.start())),
            Some(Irregularity::Wrapped(joined)) => Ok(Cursor::new(joined, 0)),
            Some(Irregularity::Damaged(fault)) => Err(*fault),
        }
    }

    #[inline]
    pub fn decoder<'a>(&self, cursor: Cursor<'a>) -> Decoder<'a> {
        Decoder {
            cursor,
            encoding: self.encoding,
        }
    }

    pub fn record(&self, entry: Entry) -> Result<Record, Damage> {
        let record = self
            .cursor(entry)
            .and_then(|cursor| self.decoder(cursor).record());
        record.map_err(|fault| Damage {
            location: self.locate(fault.at),
            number: Some(entry.number),
            message: fault.describe(&self.text),
        })
    }

    /// The highest instance number that is defined or referred to.
    pub fn highest_number(&self) -> u64 {
        let (stretches, highest) = (&self.layout.plain, self.layout.highest);
        let within = |stretch: &Range<usize>| plain::highest_number(&self.text[stretch.clone()]);
        let shares = self.text.len() / super::scan::PIECE;
        let shares = stretches.chunks(stretches.len() / shares.max(1) + 1);
        let found = crate::threads::map(shares, |share| share.iter().map(within).max());
        found.into_iter().flatten().fold(highest, u64::max)
    }

    /// A record as the file spells it, from its `#` to its semicolon.
    pub fn spelling(&self, entry: Entry) -> &[u8] {
        if let Some(irregular) = self.irregular(entry) {
            return &self.text[irregular.span.clone()];
        }
        let mut cursor = Cursor::new(&self.text, entry.start());
        // The scan has checked the record.
        let _ = cursor
            .enter_record()
            .and_then(|_| cursor.finish_record(DEPTH_CEILING, drop));
        cursor.since(entry.start())
    }
}
