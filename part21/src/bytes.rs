//! The bytes of a file, copied into memory so that no other program can change them.

use std::fs::File;
use std::io::Read;
use std::ops::Deref;
use std::path::Path;

use super::ReadError;
use super::sniff::{self, Packing};

/// Owned bytes.
pub(super) enum Bytes {
    Heap(Vec<u8>),
    /// Anonymous memory, for which huge pages can be asked.
    #[cfg(all(feature = "threads", unix))]
    Pages(memmap2::MmapMut),
}

impl Deref for Bytes {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        match self {
            Self::Heap(bytes) => bytes,
            #[cfg(all(feature = "threads", unix))]
            Self::Pages(pages) => pages,
        }
    }
}

impl Clone for Bytes {
    fn clone(&self) -> Self {
        Self::Heap(self.to_vec())
    }
}

impl Bytes {
    pub fn read(path: &Path) -> Result<Self, ReadError> {
        const GLANCE: u64 = 1 << 16;
        let mut file = File::open(path)?;
        let metadata = file.metadata()?;
        #[cfg(all(feature = "threads", unix))]
        if let Some(pages) = read_in_parallel(&file, metadata.len()) {
            return Ok(Self::Pages(pages));
        }
        let mut bytes = Vec::new();
        if !metadata.is_file() {
            // A device or a pipe may never end.
            let length = file.by_ref().take(GLANCE).read_to_end(&mut bytes)?;
            if length as u64 == GLANCE && Packing::of(&bytes).is_none() {
                sniff::glance(&bytes)?;
            }
        }
        file.read_to_end(&mut bytes)?;
        Ok(Self::Heap(bytes))
    }
}

/// Most of the time of reading goes into page faults, which huge pages make few and cores share.
/// `None` if the file is small or anything goes wrong, such as its length changing; a plain read
/// then decides.
#[cfg(all(feature = "threads", unix))]
fn read_in_parallel(file: &File, length: u64) -> Option<memmap2::MmapMut> {
    use std::os::unix::fs::FileExt;
    const PIECE: usize = 4 << 20;

    let size = usize::try_from(length)
        .ok()
        .filter(|&size| size >= 2 * PIECE)?;
    let mut pages = memmap2::MmapMut::map_anon(size).ok()?;
    #[cfg(target_os = "linux")]
    take_huge_pages(&mut pages);
    let read = |(index, piece)| file.read_exact_at(piece, (index * PIECE) as u64);
    let outcomes = crate::threads::map(pages.chunks_mut(PIECE).enumerate(), read);
    outcomes.into_iter().collect::<Result<(), _>>().ok()?;
    matches!(file.read_at(&mut [0], length), Ok(0)).then_some(pages)
}

/// Backs `pages` with huge pages for as long as those come quickly. One that the kernel must first
/// assemble, or that a hypervisor has taken back, costs several times what small pages do.
#[cfg(all(feature = "threads", target_os = "linux"))]
fn take_huge_pages(pages: &mut memmap2::MmapMut) {
    use memmap2::Advice;
    use std::time::{Duration, Instant};
    const HUGE: usize = 2 << 20;
    /// About what so many bytes cost in small pages.
    const SLOW: Duration = Duration::from_millis(1);

    // Only advice: without it reading is merely slower.
    let _ = pages.advise(Advice::HugePage);
    let mut last_was_slow = false;
    for offset in (0..pages.len()).step_by(HUGE) {
        let start = Instant::now();
        pages[offset] = 0;
        let is_slow = start.elapsed() > SLOW;
        // One alone may have waited for another thread.
        if is_slow && last_was_slow {
            let _ = pages.advise(Advice::NoHugePage);
            return;
        }
        last_was_slow = is_slow;
    }
}

/// Writes the bytes of a file.
pub(super) type Content<'a> = &'a dyn Fn(&mut dyn std::io::Write) -> std::io::Result<()>;
