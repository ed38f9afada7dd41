//! One run on a folder, against a run on each of its files.

use std::fs;

use anyhow::{Result, ensure};

use crate::measure::medians;
use crate::{Bench, judged, print_heading};

const FILES: usize = 1000;
const TARGET: f64 = 0.6;
const SUBCOMMANDS: [&str; 2] = ["info", "validate"];

pub fn against_single_runs(bench: &Bench) -> Result<()> {
    let mut seeds = Vec::new();
    for entry in fs::read_dir(&bench.corpus)? {
        let path = entry?.path();
        let is_step = path.extension().is_some_and(|end| end == "stp");
        // The corpus also has files that are to be refused.
        if is_step && bench.job("seed", &[&"info", &path]).run().is_ok() {
            seeds.push(path);
        }
    }
    ensure!(!seeds.is_empty(), "the corpus has no .stp file");
    seeds.sort();
    let folder = bench.work.join("folder");
    fs::create_dir_all(&folder)?;
    let files: Vec<_> = (0..FILES)
        .map(|n| folder.join(format!("{n:04}.stp")))
        .collect();
    for (file, seed) in files.iter().zip(seeds.iter().cycle()) {
        fs::write(file, fs::read(seed)?)?;
    }

    print_heading(&[
        "job",
        "1,000 runs",
        "one run",
        "peak memory",
        "time against the runs",
    ]);
    for subcommand in SUBCOMMANDS {
        let job = |path| {
            bench
                .job(subcommand, &[&subcommand, path, &"--json"])
                .may_find_errors()
        };
        let (mut singly, mut printed) = (0.0, Vec::new());
        for file in &files {
            let mut single = job(file);
            singly += single.run()?.seconds;
            printed.extend(fs::read(single.output())?);
        }
        let mut whole = job(&folder);
        let [cost] = medians([&mut whole], bench.runs)?;
        ensure!(
            fs::read(whole.output())? == printed,
            "`{subcommand}` prints something else for the folder"
        );
        let (seconds, megabytes) = (cost.seconds, cost.peak_bytes / 1e6);
        let ratio = judged(seconds / singly, TARGET);
        println!(
            "| `{subcommand} --json` | {singly:.2} s | {seconds:.2} s | {megabytes:.0} MB | {ratio} |"
        );
    }
    Ok(fs::remove_dir_all(folder)?)
}
