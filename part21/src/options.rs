//! Settings for opening a file.

use super::Encoding;

/// The deepest nesting that can be allowed. Values are recursive, so the stack sets a ceiling.
pub(super) const DEPTH_CEILING: usize = 500;

/// How to read a file. The defaults open any real file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadOptions {
    pub(super) encoding: Option<Encoding>,
    pub(super) max_depth: usize,
    pub(super) max_unpacked_size: u64,
}

impl Default for ReadOptions {
    fn default() -> Self {
        Self {
            encoding: None,
            max_depth: 128,
            max_unpacked_size: 1 << 30,
        }
    }
}

impl ReadOptions {
    /// The default options.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads raw bytes in strings as `encoding`, instead of guessing.
    #[must_use]
    pub fn encoding(mut self, encoding: Encoding) -> Self {
        self.encoding = Some(encoding);
        self
    }

    /// How deeply parentheses may nest in a record: 128 by default, and at most 500.
    #[must_use]
    pub fn max_depth(mut self, depth: usize) -> Self {
        self.max_depth = depth.min(DEPTH_CEILING);
        self
    }

    /// How many bytes a compressed file may unpack to: 1 GiB by default.
    #[must_use]
    pub fn max_unpacked_size(mut self, bytes: u64) -> Self {
        self.max_unpacked_size = bytes;
        self
    }
}
