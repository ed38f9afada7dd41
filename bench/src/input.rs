//! Makes large exchange files from a small one.

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

/// A generated exchange file.
pub struct Input {
    pub path: PathBuf,
    pub bytes: u64,
    pub instances: usize,
}

/// Writes the data section of `seed` `copies` times, each with its own instance numbers.
pub fn repeat(seed: &Path, copies: usize, path: PathBuf) -> Result<Input> {
    let text = fs::read_to_string(seed).with_context(|| seed.display().to_string())?;
    let start = text.find("DATA;").context("no data section")? + "DATA;".len();
    let end = text.rfind("ENDSEC;").context("no end of section")?;
    let (lead, pieces) = split_at_numbers(text[start..end].trim_end())?;
    let stride = pieces.iter().map(|&(number, _)| number).max().unwrap_or(0);

    // Streamed, because a child's peak memory is never reported below this process's own.
    let mut out = BufWriter::new(File::create(&path)?);
    out.write_all(&text.as_bytes()[..start])?;
    for copy in 0..copies {
        out.write_all(lead.as_bytes())?;
        for (number, rest) in &pieces {
            write!(out, "#{}{rest}", number + copy * stride)?;
        }
    }
    out.write_all(&text.as_bytes()[text[..end].trim_end().len()..])?;
    out.into_inner()?.sync_all()?;

    let defines = |(_, rest): &&(usize, &str)| rest.trim_start().starts_with('=');
    Ok(Input {
        bytes: fs::metadata(&path)?.len(),
        instances: pieces.iter().filter(defines).count() * copies,
        path,
    })
}

/// The text before the first `#`, and each number outside strings with the text after it.
fn split_at_numbers(data: &str) -> Result<(&str, Vec<(usize, &str)>)> {
    let mut in_string = false;
    let mut pieces = data.split(|character| {
        in_string ^= character == '\'';
        character == '#' && !in_string
    });
    let lead = pieces.next().unwrap_or_default();
    let numbered = pieces.map(|piece| {
        let rest = piece.trim_start_matches(|c: char| c.is_ascii_digit());
        Ok((piece[..piece.len() - rest.len()].parse()?, rest))
    });
    Ok((lead, numbered.collect::<Result<_>>()?))
}
