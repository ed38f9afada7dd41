//! The `.Z` files of the Unix command `compress`.

use std::io::{self, Write};
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::limited::{damaged, too_large};
use crate::ReadError;

/// In the third byte: code 256 clears the table. The low five bits are the greatest width of a code.
const CAN_CLEAR: u8 = 0x80;
const CLEAR: usize = 256;

pub(super) fn unpack(bytes: &[u8], limit: u64) -> Result<Vec<u8>, ReadError> {
    let (flags, mut rest) = match bytes {
        [_, _, flags, rest @ ..] if (9..=16).contains(&(flags & 0x1F)) => (*flags, rest),
        _ => return Err(damaged("its header is wrong")),
    };
    let (widest, can_clear) = (usize::from(flags & 0x1F), flags & CAN_CLEAR != 0);
    let first_free = CLEAR + usize::from(can_clear);
    // Each code above the bytes stands for something that the text already has.
    let (mut text, mut table) = (Vec::new(), Vec::<Range<usize>>::new());
    let (mut width, mut previous) = (9, None);
    while !rest.is_empty() {
        // Codes come in groups of eight. A change of width wastes the rest of a group.
        let (group, after) = rest.split_at(width.min(rest.len()));
        let bits = group
            .iter()
            .rev()
            .fold(0, |bits, &byte| bits << 8 | u128::from(byte));
        rest = after;
        for position in 0..group.len() * 8 / width {
            let code = (bits >> (position * width)) as usize & ((1 << width) - 1);
            if can_clear && code == CLEAR {
                table.clear();
                (width, previous) = (9, None);
                break;
            }
            let start = text.len();
            if first_free + table.len() < 1 << widest {
                table.extend(previous.map(|previous| previous..start + 1));
            }
            let known = code
                .checked_sub(first_free)
                .map(|code| table.get(code).cloned());
            text.try_reserve(1 << 16).map_err(io::Error::from)?;
            match known {
                None => text.push(code as u8),
                // The last byte may be the first one that this very code adds.
                Some(Some(known)) => {
                    text.extend_from_within(known.start..known.end - 1);
                    text.push(text[known.end - 1]);
                }
                Some(None) => return Err(damaged("a code stands for nothing")),
            }
            if text.len() as u64 > limit {
                return Err(too_large(limit));
            }
            previous = Some(start);
            if first_free + table.len() >= 1 << width && width < widest {
                width += 1;
                break;
            }
        }
    }
    Ok(text)
}

/// It never clears the table, so every change of width falls at the end of a group.
pub(super) fn pack(text: &[u8], out: &mut dyn Write) -> io::Result<()> {
    let mut packed = vec![0x1F, 0x9D, CAN_CLEAR | 16];
    let mut table = FxHashMap::default();
    let (mut bits, mut count, mut rest) = (0_u32, 0, text);
    while let [first, after @ ..] = rest {
        let mut code = u32::from(*first);
        rest = after;
        while let Some(&longer) = rest.first().and_then(|&next| table.get(&(code, next))) {
            (code, rest) = (longer, &rest[1..]);
        }
        let highest = (CLEAR + table.len()) as u32;
        bits |= code << count;
        count += highest.ilog2() + 1;
        while count >= 8 {
            packed.push(bits as u8);
            (bits, count) = (bits >> 8, count - 8);
        }
        if let Some(&next) = rest.first().filter(|_| highest < 0xFFFF) {
            table.insert((code, next), highest + 1);
        }
    }
    packed.extend((count > 0).then_some(bits as u8));
    out.write_all(&packed)
}
