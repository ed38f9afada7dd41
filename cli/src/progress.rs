//! A line on the terminal that says what is going on, once the command has run for a second.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{LazyLock, mpsc};
use std::thread;
use std::time::{Duration, Instant};

use crate::text::Escaped;

const PATIENCE: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);

static STARTED: LazyLock<Instant> = LazyLock::new(Instant::now);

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

/// Does `work`, which must not print to the terminal, and leaves no trace there.
pub(crate) fn during<R>(task: impl Display, work: impl FnOnce(&Progress) -> R) -> R {
    let progress = Progress::default();
    if !io::stderr().is_terminal() {
        return work(&progress);
    }
    // A line that wraps cannot be drawn over.
    let task: String = Escaped(task).to_string().chars().take(60).collect();
    thread::scope(|scope| {
        let (_working, finished) = mpsc::channel::<()>();
        // With no thread to spare, the work goes on unseen.
        let _ = thread::Builder::new().spawn_scoped(scope, || draw(&task, &progress, finished));
        work(&progress)
    })
}

fn draw(task: &str, progress: &Progress, finished: mpsc::Receiver<()>) -> io::Result<()> {
    let mut width = 0;
    while finished.recv_timeout(TICK) == Err(mpsc::RecvTimeoutError::Timeout) {
        let elapsed = STARTED.elapsed();
        if elapsed >= PATIENCE {
            let seconds = elapsed.as_secs_f32();
            let line = match progress.percent.load(Relaxed) {
                0 => format!("{task} ({seconds:.1} s)"),
                percent => format!("{task} ({percent}%, {seconds:.1} s)"),
            };
            width = line.chars().count().max(width);
            write!(io::stderr(), "\r{line:width$}")?;
        }
    }
    match width {
        0 => Ok(()),
        _ => write!(io::stderr(), "\r{:width$}\r", ""),
    }
}
