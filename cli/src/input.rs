//! Opening the files that the arguments name.

use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Once;

use steparm::{Encoding, Model, ReadErrorKind, ReadOptions};

use crate::failure::Failure;
use crate::{messages, progress};

pub(crate) fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

/// What messages call an input.
pub(crate) fn name(path: &Path) -> String {
    match is_standard_stream(path) {
        true => "standard input".to_owned(),
        false => path.display().to_string(),
    }
}

pub(crate) fn bytes(path: &Path) -> Result<Vec<u8>, Failure> {
    let mut piped = Vec::new();
    let bytes = match is_standard_stream(path) {
        true => io::stdin().read_to_end(&mut piped).map(|_| piped),
        false => std::fs::read(path),
    };
    bytes.map_err(|error| Failure::new(error).at(name(path)))
}

/// Warns of what the reader met.
pub(crate) fn warn_of_notices(path: &Path, model: &Model) {
    // What cost data comes first, so that lesser notices cannot crowd it out; a cut before all.
    let mut notices: Vec<_> = model.notices().iter().collect();
    notices.sort_by_key(|notice| {
        (
            notice.kind != steparm::NoticeKind::Truncated,
            !notice.is_error(),
        )
    });
    messages::warn_of_each(name(path), notices);
}

/// The one file that a subcommand reads.
#[derive(clap::Args)]
pub(crate) struct Source {
    /// A Part 21 file, plain or compressed; `-` is standard input.
    #[arg(value_hint = clap::ValueHint::FilePath)]
    file: PathBuf,
    #[command(flatten)]
    reading: Reading,
}

impl Source {
    pub(crate) fn name(&self) -> String {
        name(&self.file)
    }

    pub(crate) fn open(&self) -> Result<&'static mut Model, Failure> {
        self.reading.open(&self.file)
    }
}

/// The flags of every subcommand that reads a file.
#[derive(clap::Args)]
pub(crate) struct Reading {
    /// Read raw bytes in strings as this encoding (windows-1251, shift_jis, cp949, ...) instead of guessing.
    #[arg(long, value_name = "NAME", help_heading = "Reading")]
    encoding: Option<Encoding>,
    /// How deeply parentheses may nest in a record, at most 500 [default: 128].
    #[arg(long, value_name = "N", help_heading = "Reading", value_parser = clap::value_parser!(u16).range(1..=500))]
    max_depth: Option<u16>,
    /// How large a compressed file may become, as 4096, 500M or 2G [default: 1G].
    #[arg(long, value_name = "SIZE", help_heading = "Reading", value_parser = size)]
    max_unpacked_size: Option<u64>,
}

fn size(text: &str) -> Result<u64, parse_size::Error> {
    parse_size::Config::new().with_binary().parse_size(text)
}

/// Has the modules composed while a large file is read. With no thread to spare, that comes after.
fn compose_modules_meanwhile(path: &Path) {
    /// A smaller file is read before a thread has started.
    const LARGE: u64 = 1 << 20;
    static BEGUN: Once = Once::new();
    BEGUN.call_once(|| {
        if cfg!(feature = "threads") && path.metadata().is_ok_and(|file| file.len() > LARGE) {
            let _ = std::thread::Builder::new().spawn(steparm::Registry::linked);
        }
    });
}

impl Reading {
    /// Reads a file and warns of what the reader met. The model lasts until the process ends,
    /// because freeing a large one takes time that nobody gains from.
    pub(crate) fn open(&self, path: &Path) -> Result<&'static mut Model, Failure> {
        let model = self.read(path)?;
        warn_of_notices(path, &model);
        Ok(Box::leak(Box::new(model)))
    }

    pub(crate) fn read(&self, path: &Path) -> Result<Model, Failure> {
        compose_modules_meanwhile(path);
        let (name, options) = (name(path), self.options());
        let piped = is_standard_stream(path).then(|| bytes(path)).transpose()?;
        let model = progress::during(format_args!("reading {name}"), |_| match piped {
            Some(bytes) => Model::parse_with(bytes, &options),
            None => Model::open_with(path, &options),
        });
        model.map_err(|error| match error.read_error() {
            Some(cause) if cause.kind() == ReadErrorKind::Limit => Failure::new(format_args!(
                "{name}: {cause} (see --max-depth and --max-unpacked-size)"
            )),
            Some(cause) => Failure::new(cause).at(name),
            None => Failure::new(error).at(name),
        })
    }

    pub(crate) fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::new();
        if let Some(encoding) = self.encoding {
            options = options.encoding(encoding);
        }
        if let Some(depth) = self.max_depth {
            options = options.max_depth(depth.into());
        }
        if let Some(bytes) = self.max_unpacked_size {
            options = options.max_unpacked_size(bytes);
        }
        options
    }
}
