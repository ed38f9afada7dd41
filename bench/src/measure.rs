//! Runs whole processes and takes their time and peak memory.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use wait4::Wait4;

/// What a process used.
#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    pub cpu_seconds: f64,
    pub peak_bytes: f64,
}

/// A command whose output goes to files.
pub struct Job {
    command: Command,
    output: PathBuf,
    highest_status: i32,
}

impl Job {
    pub fn new(program: &Path, arguments: &[&dyn AsRef<OsStr>], output: PathBuf) -> Self {
        let mut command = Command::new(program);
        command.args(arguments).stdin(Stdio::null());
        Self {
            command,
            output,
            highest_status: 0,
        }
    }

    /// Accepts exit status 1, with which `validate` reports errors in the file.
    pub fn may_find_errors(mut self) -> Self {
        self.highest_status = 1;
        self
    }

    pub fn run(&mut self) -> Result<Cost> {
        let messages = self.output.with_extension("err");
        self.command.stdout(File::create(&self.output)?);
        self.command.stderr(File::create(&messages)?);
        let start = Instant::now();
        let child = self.command.spawn();
        let used = child
            .with_context(|| format!("{:?}", self.command))?
            .wait4()?;
        let seconds = start.elapsed().as_secs_f64();
        ensure!(
            used.status
                .code()
                .is_some_and(|code| code <= self.highest_status),
            "{:?} failed ({}):\n{}",
            self.command,
            used.status,
            fs::read_to_string(messages)?
        );
        Ok(Cost {
            seconds,
            cpu_seconds: (used.rusage.utime + used.rusage.stime).as_secs_f64(),
            peak_bytes: used.rusage.maxrss as f64,
        })
    }

    /// The file that holds what the last run printed.
    pub fn output(&self) -> &Path {
        &self.output
    }
}

/// The median costs of `runs` rounds, after one to warm the caches. The jobs take turns, so that
/// a passing load on the machine slows them all alike.
pub fn medians<const N: usize>(mut jobs: [&mut Job; N], runs: u16) -> Result<[Cost; N]> {
    let mut samples = [const { Vec::new() }; N];
    for _ in 0..=runs {
        for (job, samples) in jobs.iter_mut().zip(&mut samples) {
            samples.push(job.run()?);
        }
    }
    Ok(samples.map(|samples| {
        let median =
            |field: fn(&Cost) -> f64| median(&Vec::from_iter(samples[1..].iter().map(field)));
        Cost {
            seconds: median(|cost| cost.seconds),
            cpu_seconds: median(|cost| cost.cpu_seconds),
            peak_bytes: median(|cost| cost.peak_bytes),
        }
    }))
}

pub fn median(values: &[f64]) -> f64 {
    let mut values = values.to_vec();
    values.sort_by(f64::total_cmp);
    (values[(values.len() - 1) / 2] + values[values.len() / 2]) / 2.0
}
