//! A line on the terminal that says what is going on, once the command has run for a second.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{LazyLock, Mutex, PoisonError, mpsc};
use std::thread;
use std::time::{Duration, Instant};

use unicode_width::UnicodeWidthStr;

use crate::text::Escaped;

const PATIENCE: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);

static STARTED: LazyLock<Instant> = LazyLock::new(Instant::now);

/// Whether a task has the line. Its parts, on any thread, then go unnamed.
static IS_TAKEN: AtomicBool = AtomicBool::new(false);
/// How many columns the line covers now.
static DRAWN: Mutex<usize> = Mutex::new(0);

pub(crate) fn start_clock() {
    LazyLock::force(&STARTED);
}

/// How far a task has come, where it can tell.
#[derive(Default)]
pub(crate) struct Progress {
    percent: AtomicUsize,
}

impl Progress {
    pub(crate) fn set(&self, done: usize, total: usize) {
        self.percent.store(done * 100 / total.max(1), Relaxed);
    }
}

/// Does `work`, which may print to the terminal only [`aside`], and leaves no trace there.
pub(crate) fn during<R>(task: impl Display, work: impl FnOnce(&Progress) -> R) -> R {
    let progress = Progress::default();
    if !io::stderr().is_terminal() || IS_TAKEN.swap(true, Relaxed) {
        return work(&progress);
    }
    // A line that wraps cannot be drawn over.
    let mut task: String = Escaped(task).to_string().chars().take(60).collect();
    while task.width() > 60 {
        task.pop();
    }
    let result = thread::scope(|scope| {
        let (_working, finished) = mpsc::channel::<()>();
        // With no thread to spare, the work goes on unseen.
        let _ = thread::Builder::new().spawn_scoped(scope, || draw(&task, &progress, finished));
        work(&progress)
    });
    aside(|| IS_TAKEN.store(false, Relaxed));
    result
}

/// Wipes the line, and keeps it away while `print` prints.
pub(crate) fn aside<R>(print: impl FnOnce() -> R) -> R {
    let mut drawn = DRAWN.lock().unwrap_or_else(PoisonError::into_inner);
    if let width @ 1.. = std::mem::take(&mut *drawn) {
        let _ = write!(io::stderr(), "\r{:width$}\r", "");
    }
    print()
}

fn draw(task: &str, progress: &Progress, finished: mpsc::Receiver<()>) -> io::Result<()> {
    while finished.recv_timeout(TICK) == Err(mpsc::RecvTimeoutError::Timeout) {
        let elapsed = STARTED.elapsed();
        if elapsed >= PATIENCE {
            let seconds = elapsed.as_secs_f32();
            let line = match progress.percent.load(Relaxed) {
                0 => format!("{task} ({seconds:.1} s)"),
                percent => format!("{task} ({percent}%, {seconds:.1} s)"),
            };
            let mut drawn = DRAWN.lock().unwrap_or_else(PoisonError::into_inner);
            let gap = drawn.saturating_sub(line.width());
            *drawn = line.width() + gap;
            write!(io::stderr(), "\r{line}{:gap$}", "")?;
        }
    }
    Ok(())
}
