//! Times the `steparm` command against two other readers and prints Markdown tables.
//! `docs/performance.md` describes the method.

mod build_time;
mod edits;
mod folder;
mod input;
mod measure;
mod reading;
mod rules;
mod shapes;

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};
use clap::{Parser, ValueEnum};

use measure::Job;

const BENCH_DIRECTORY: &str = env!("CARGO_MANIFEST_DIR");

/// Ten times the work may cost this many times the time and memory.
const GROWTH_TARGET: f64 = 12.0;

#[derive(Clone, Copy, ValueEnum)]
enum Table {
    /// Jobs on 100 MB, against the peers.
    Peers,
    /// The same jobs on a tenth of the file and on all of it.
    Scaling,
    /// Every rule of AP214 on 10 MB and on 100 MB.
    Rules,
    /// 10,000 and 100,000 inserts, updates and removals.
    Edits,
    /// `paint`, `tree` and others on 10,000 and 100,000 solids, styles and usages.
    Shapes,
    /// A folder of 1,000 files, against a run on each.
    Folder,
    /// `info` on a small file.
    Startup,
    /// Clean debug builds, against ruststep and the first release. Takes minutes.
    Build,
}

#[derive(Parser)]
#[command(about)]
struct Bench {
    /// The tables to measure.
    #[arg(default_values = ["peers", "scaling", "rules", "edits", "shapes", "folder", "startup"])]
    tables: Vec<Table>,
    /// The folder of sample files.
    #[arg(long, env = "STEPARM_CORPUS")]
    corpus: PathBuf,
    /// The folder of the published long forms.
    #[arg(long, env = "STEPARM_SCHEMAS")]
    schemas: Option<PathBuf>,
    /// The command to time, instead of a release build of this repository.
    #[arg(long)]
    steparm: Option<PathBuf>,
    /// Timed runs of each job.
    #[arg(long, default_value_t = 7, value_parser = clap::value_parser!(u16).range(1..))]
    runs: u16,
    /// The folder for generated files; about 250 MB.
    #[arg(long, default_value = concat!(env!("CARGO_MANIFEST_DIR"), "/target/work"))]
    work: PathBuf,
}

impl Bench {
    /// A run of `steparm` whose output is kept under `name`.
    fn job(&self, name: &str, arguments: &[&dyn AsRef<OsStr>]) -> Job {
        let built = repository().join("target/release/steparm");
        let program = self.steparm.as_ref().unwrap_or(&built);
        Job::new(program, arguments, self.work.join(format!("{name}.out")))
    }
}

fn repository() -> &'static Path {
    Path::new(BENCH_DIRECTORY)
        .parent()
        .unwrap_or(Path::new(".."))
}

/// Runs Cargo in `workspace`, with that workspace's own `target` folder.
fn cargo(workspace: &Path, arguments: &[&str]) -> Result<()> {
    let mut command = Command::new(env!("CARGO"));
    command.args(arguments).current_dir(workspace);
    command.env("CARGO_TARGET_DIR", workspace.join("target"));
    ensure!(command.status()?.success(), "{command:?} failed");
    Ok(())
}

fn print_heading(columns: &[&str]) {
    println!(
        "| {} |\n|{}",
        columns.join(" | "),
        "---|".repeat(columns.len())
    );
}

/// A ratio beside its target.
fn judged(ratio: f64, target: f64) -> String {
    let verdict = if ratio <= target { "" } else { ", **missed**" };
    format!("{ratio:.2} × (target {target}{verdict})")
}

fn main() -> Result<()> {
    let bench = Bench::parse();
    fs::create_dir_all(&bench.work)?;
    if bench.steparm.is_none()
        && bench
            .tables
            .iter()
            .any(|table| !matches!(table, Table::Build))
    {
        cargo(repository(), &["build", "--release", "-p", "steparm-cli"])?;
    }
    for table in &bench.tables {
        match table {
            Table::Peers => reading::against_peers(&bench)?,
            Table::Scaling => reading::scaling(&bench)?,
            Table::Rules => rules::against_peer(&bench)?,
            Table::Edits => edits::growth(&bench)?,
            Table::Shapes => shapes::growth(&bench)?,
            Table::Folder => folder::against_single_runs(&bench)?,
            Table::Startup => reading::startup(&bench)?,
            Table::Build => build_time::against_others(&bench)?,
        }
        println!();
    }
    Ok(())
}
