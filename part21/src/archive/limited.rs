//! Unpacks no more than is allowed, whatever size an archive declares.

use std::io::{self, Read};

use crate::{ReadError, ReadErrorKind, sniff};

/// How much is unpacked to see whether it is an exchange file.
pub(super) const GLANCE: u64 = 4096;

pub(super) fn damaged(cause: impl std::fmt::Display) -> ReadError {
    let message = format!("the archive cannot be unpacked: {cause}");
    ReadError::new(ReadErrorKind::Archive, message)
}

pub(super) fn too_large(limit: u64) -> ReadError {
    let message = format!("the archive unpacks to more than the limit of {limit} bytes");
    ReadError::new(ReadErrorKind::Limit, message)
}

pub(super) fn read_limited(packed: &mut dyn Read, limit: u64) -> Result<Vec<u8>, ReadError> {
    let mut text = Vec::new();
    let mut step = GLANCE;
    loop {
        // Exact steps keep the buffer from doubling past the limit.
        step = step.min((limit - text.len() as u64).saturating_add(1));
        text.try_reserve_exact(step as usize)
            .map_err(io::Error::from)?;
        let read = packed.take(step).read_to_end(&mut text);
        if text.len() as u64 > limit {
            return Err(too_large(limit));
        }
        if (read.map_err(damaged)? as u64) < step {
            return Ok(text);
        }
        if text.len() as u64 == GLANCE {
            sniff::glance(&text)?;
        }
        step = (text.len() as u64).min(64 << 20);
    }
}
