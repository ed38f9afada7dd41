//! Finds the exchange file in a zip archive, and unpacks it.

use std::io::{self, Read};

use super::directory::{Directory, ENCRYPTED, Member, invalid};
use super::limited::{GLANCE, damaged, read_limited, too_large};
use crate::{ReadError, ReadErrorKind, sniff};

/// The member that the standard makes the root of an archive.
pub(super) const ROOT: &str = "ISO-10303.p21";

pub(super) const STORED: u64 = 0;
pub(super) const DEFLATED: u64 = 8;

/// The position of the exchange file among the members, and its text.
pub(super) fn unpack(zip: &Directory<'_>, limit: u64) -> Result<(usize, Vec<u8>), ReadError> {
    let position = find_root(zip, limit)?;
    let member = &zip.members[position];
    if member.size.value > limit {
        return Err(too_large(limit));
    }
    let text = read_limited(&mut reader(zip, member).map_err(damaged)?, limit)?;
    if (text.len() as u64, crc(&text)) != (member.size.value, member.crc) {
        return Err(damaged("the checksum is wrong"));
    }
    Ok((position, text))
}

fn crc(text: &[u8]) -> u64 {
    let mut crc = flate2::Crc::new();
    crc.update(text);
    crc.sum().into()
}

fn reader<'a>(zip: &Directory<'a>, member: &Member<'_>) -> io::Result<Box<dyn Read + 'a>> {
    if member.flags & ENCRYPTED != 0 {
        return Err(invalid("it is encrypted; unpack it first"));
    }
    let data = &zip.bytes[zip.body(member)?.data];
    Ok(match member.method {
        STORED => Box::new(data),
        DEFLATED => Box::new(flate2::bufread::DeflateDecoder::new(data)),
        #[cfg(feature = "rare_compression")]
        9 => Box::new(deflate64::Deflate64Decoder::with_buffer(data)),
        #[cfg(feature = "rare_compression")]
        12 => Box::new(bzip2::bufread::BzDecoder::new(data)),
        other => {
            let message = format!("compression method {other} is not supported; unpack it first");
            return Err(invalid(&message));
        }
    })
}

/// Unpacks as much as it takes to tell. What lies beyond a glance is taken from `allowance`.
fn is_exchange_file(mut member: impl Read, allowance: &mut u64) -> io::Result<bool> {
    let (mut start, mut step) = (Vec::new(), GLANCE);
    loop {
        let is_all = (member.by_ref().take(step).read_to_end(&mut start)? as u64) < step;
        match sniff::glance(&start) {
            Ok(false) if !is_all && *allowance > 0 => {}
            verdict => return Ok(verdict.unwrap_or(false)),
        }
        step = (start.len() as u64).min(*allowance);
        *allowance -= step;
    }
}

/// Of members with one name the last counts, as it would after unpacking.
fn find_root(zip: &Directory<'_>, mut allowance: u64) -> Result<usize, ReadError> {
    let is_root = |name: &[u8]| name.eq_ignore_ascii_case(ROOT.as_bytes());
    if let Some(root) = zip.members.iter().rposition(|member| is_root(member.name)) {
        return Ok(root);
    }
    let name = |position: usize| zip.members[position].name;
    let quoted = |position| format!("{:?}", String::from_utf8_lossy(name(position)));
    let (mut found, mut unreadable) = (Vec::new(), None);
    for (position, member) in zip.members.iter().enumerate() {
        match reader(zip, member).and_then(|reader| is_exchange_file(reader, &mut allowance)) {
            Ok(true) => found.push(position),
            Ok(false) => {}
            Err(error) => unreadable = Some(format!("{}: {error}", quoted(position))),
        }
    }
    let list = |positions: &[usize]| {
        let first: Vec<_> = positions.iter().take(20).map(|&at| quoted(at)).collect();
        match positions.len() - first.len() {
            0 => first.join(", "),
            more => format!("{} and {more} more", first.join(", ")),
        }
    };
    let message = match (&found[..], unreadable) {
        ([others @ .., last], _) if others.iter().all(|&at| name(at) == name(*last)) => {
            return Ok(*last);
        }
        ([], Some(cause)) => return Err(damaged(cause)),
        ([], None) if zip.members.is_empty() => "the archive is empty".to_owned(),
        ([], None) => {
            let all = list(&Vec::from_iter(0..zip.members.len()));
            format!("the archive holds no exchange file, only {all}")
        }
        (several, _) => format!(
            "the archive holds several exchange files and no root named {ROOT}; unpack one of {}",
            list(several)
        ),
    };
    Err(ReadError::new(ReadErrorKind::Archive, message))
}
