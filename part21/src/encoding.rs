//! Character encodings.
//!
//! The reader works on bytes in which ASCII stands for itself. UTF-16 is therefore narrowed to
//! UTF-8 on opening and widened again on writing; other encodings are decoded string by string.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::error::Error;
use std::fmt::{self, Display, Formatter};
use std::io;
use std::str::FromStr;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};

/// The encoding of the characters that a file holds without escapes.
///
/// It parses from the labels of the WHATWG Encoding Standard, such as `utf-8`, `windows-1251`,
/// `shift_jis` and `gbk`, and from the numbers of Windows code pages, such as `cp949`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Encoding(&'static encoding_rs::Encoding);

impl Encoding {
    /// UTF-8, which includes plain ASCII.
    pub const UTF_8: Self = Self(&encoding_rs::UTF_8_INIT);
    const UTF_16LE: Self = Self(&encoding_rs::UTF_16LE_INIT);
    const UTF_16BE: Self = Self(&encoding_rs::UTF_16BE_INIT);

    /// The encoding's name in the WHATWG Encoding Standard.
    pub fn name(self) -> &'static str {
        self.0.name()
    }

    pub(super) fn is_utf16(self) -> bool {
        self == Self::UTF_16LE || self == Self::UTF_16BE
    }

    /// Recognises UTF-16 by its byte order mark, or by the zeros that ASCII has in it.
    pub(super) fn utf16_of(bytes: &[u8]) -> Option<Self> {
        match bytes {
            [0xFF, 0xFE, ..] | [1..0x80, 0, 1..0x80, 0, ..] => Some(Self::UTF_16LE),
            [0xFE, 0xFF, ..] | [0, 1..0x80, 0, 1..0x80, ..] => Some(Self::UTF_16BE),
            _ => None,
        }
    }

    /// Guesses the encoding of the distinct strings of a file that are not ASCII.
    pub(super) fn guess(strings: &BTreeSet<Cow<'_, [u8]>>) -> Self {
        let invalid = strings.iter().filter(|raw| str::from_utf8(raw).is_err());
        // Short legacy strings are now and then valid UTF-8 by chance, but never most of them.
        if invalid.count() * 3 <= strings.len() {
            return Self::UTF_8;
        }
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        for raw in strings {
            detector.feed(raw, false);
            detector.feed(b" ", false);
        }
        detector.feed(b"", true);
        Self(detector.guess(None, Utf8Detection::Deny))
    }

    /// Decodes bytes of the reader's text. Stray bytes in UTF-8 read as Windows-1252.
    pub(super) fn decode(self, raw: &[u8]) -> Cow<'_, str> {
        if self.is_utf16() {
            return String::from_utf8_lossy(raw);
        }
        if self != Self::UTF_8 {
            return self.0.decode_without_bom_handling(raw).0;
        }
        if let Ok(text) = str::from_utf8(raw) {
            return Cow::Borrowed(text);
        }
        let fallback = Self(encoding_rs::WINDOWS_1252);
        let chunks = raw.utf8_chunks();
        let pieces =
            chunks.flat_map(|chunk| [chunk.valid().into(), fallback.decode(chunk.invalid())]);
        Cow::Owned(pieces.collect())
    }

    /// Turns UTF-16 into UTF-8. A lone surrogate takes three bytes, as if it were a character, so
    /// that [`Self::widen`] can restore it. An odd last byte is left out.
    pub(super) fn narrow(self, bytes: &[u8]) -> Vec<u8> {
        let big_endian = self == Self::UTF_16BE;
        let units = bytes.as_chunks().0.iter().map(|&pair| match big_endian {
            true => u16::from_be_bytes(pair),
            false => u16::from_le_bytes(pair),
        });
        let mut text = Vec::with_capacity(bytes.len() / 2);
        for decoded in char::decode_utf16(units) {
            match decoded.map_err(|error| error.unpaired_surrogate()) {
                Ok(ascii @ '\0'..='\x7F') => text.push(ascii as u8),
                Ok(other) => text.extend_from_slice(other.encode_utf8(&mut [0; 4]).as_bytes()),
                Err(unit) => {
                    let continuation = |bits: u16| 0x80 | (bits & 0x3F) as u8;
                    text.extend([0xED, continuation(unit >> 6), continuation(unit)]);
                }
            }
        }
        text
    }

    /// Writes whole characters of the reader's text as the file has them.
    pub(super) fn widen(self, text: &[u8], out: &mut dyn io::Write) -> io::Result<()> {
        if !self.is_utf16() {
            return out.write_all(text);
        }
        let big_endian = self == Self::UTF_16BE;
        let mut put = |unit: u16| match big_endian {
            true => out.write_all(&unit.to_be_bytes()),
            false => out.write_all(&unit.to_le_bytes()),
        };
        let mut bytes = text.iter();
        while let Some(&lead) = bytes.next() {
            let length = lead.leading_ones();
            let continuations = bytes.by_ref().take(length.saturating_sub(1) as usize);
            let code = continuations.fold(u32::from(lead) & (0x7F >> length), |code, byte| {
                code << 6 | u32::from(byte & 0x3F)
            });
            match code.checked_sub(0x1_0000) {
                None => put(code as u16)?,
                Some(above) => {
                    put(0xD800 | (above >> 10) as u16)?;
                    put(0xDC00 | (above & 0x3FF) as u16)?;
                }
            }
        }
        Ok(())
    }
}

impl Display for Encoding {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Debug for Encoding {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Encoding {
    type Err = UnknownEncoding;

    fn from_str(label: &str) -> Result<Self, Self::Err> {
        let lower_case = label.trim().to_ascii_lowercase();
        let known = match lower_case.as_str() {
            "latin-1" => "latin1",
            "utf16" => "utf-16",
            other => other,
        };
        encoding_rs::Encoding::for_label(known.as_bytes())
            .or_else(|| code_page(known))
            .map(Self)
            .filter(|encoding| encoding.0.is_ascii_compatible() || encoding.is_utf16())
            .ok_or_else(|| UnknownEncoding(label.to_owned()))
    }
}

/// The encoding of a label such as `cp949` or `windows-936`.
fn code_page(label: &str) -> Option<&'static encoding_rs::Encoding> {
    let mut prefixes = ["cp", "windows", "ms"].into_iter();
    let number = prefixes.find_map(|prefix| label.strip_prefix(prefix))?;
    let number: u16 = number.trim_start_matches(['-', '_']).parse().ok()?;
    let label = match number {
        708 => "iso-8859-6",
        866 => "ibm866",
        874 | 1250..=1258 => &format!("windows-{number}"),
        932 => "shift_jis",
        936 | 20936 | 51936 => "gbk",
        949 | 51949 => "euc-kr",
        950 | 951 => "big5",
        1200 => "utf-16le",
        1201 => "utf-16be",
        10000 => "macintosh",
        10007 | 10017 => "x-mac-cyrillic",
        20127 => "us-ascii",
        20866 => "koi8-r",
        20932 | 51932 => "euc-jp",
        21866 => "koi8-u",
        28591..=28606 => &format!("iso-8859-{}", number - 28590),
        38598 => "iso-8859-8-i",
        54936 => "gb18030",
        65001 => "utf-8",
        _ => return None,
    };
    encoding_rs::Encoding::for_label(label.as_bytes())
}

/// A label that names no [`Encoding`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownEncoding(String);

impl Display for UnknownEncoding {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "unknown encoding {:?}; try utf-8, utf-16, windows-1251, windows-1252, shift_jis or gbk",
            self.0
        )
    }
}

impl Error for UnknownEncoding {}
