//! `validate --schema` with all of AP214's rules.

use std::path::Path;

use anyhow::{Context, Result};

use crate::measure::{Job, medians};
use crate::reading::{COPIES, cells, generate};
use crate::{BENCH_DIRECTORY, Bench, GROWTH_TARGET, cargo, judged, print_heading};

pub fn against_peer(bench: &Bench) -> Result<()> {
    let schemas = bench
        .schemas
        .as_ref()
        .context("STEPARM_SCHEMAS is not set")?;
    let schema = schemas.join("ap214_aim_lf.exp");
    let workspace = Path::new(BENCH_DIRECTORY);
    cargo(
        workspace,
        &["build", "--release", "-p", "steparm-bench-peers"],
    )?;
    let [small, large] = [generate(bench, COPIES / 10)?, generate(bench, COPIES)?];
    let [mut on_small, mut on_large] = [&small, &large].map(|input| {
        bench
            .job("rules", &[&"validate", &input.path, &"--schema", &schema])
            .may_find_errors()
    });
    let peer = workspace.join("target/release/step-io-read");
    let mut read = Job::new(&peer, &[&large.path], bench.work.join("step-io-read.out"));
    let [read, on_small, on_large] =
        medians([&mut read, &mut on_small, &mut on_large], bench.runs.min(3))?;

    print_heading(&["job", "file", "time", "CPU", "peak memory"]);
    let name = "`validate --schema`";
    for (name, input, cost) in [
        ("`step-io` read", &large, read),
        (name, &small, on_small),
        (name, &large, on_large),
    ] {
        println!(
            "| {name} | {:.1} MB | {} |",
            input.bytes as f64 / 1e6,
            cells(cost)
        );
    }
    println!(
        "\nTime against the read: {}. Memory against the file: {}. Growth of time: {}.",
        judged(on_large.seconds / read.seconds, 10.0),
        judged(on_large.peak_bytes / large.bytes as f64, 6.0),
        judged(on_large.seconds / on_small.seconds, GROWTH_TARGET),
    );
    Ok(())
}
