//! The jobs that read one file.

use std::fs;
use std::path::Path;

use anyhow::{Result, ensure};
use serde_json::{Value, json};

use crate::input::{self, Input};
use crate::measure::{Cost, Job, medians};
use crate::{BENCH_DIRECTORY, Bench, GROWTH_TARGET, cargo, judged, print_heading};

const SEED: &str = "datakit-ap214-assembly.stp";
const SMALL_FILE: &str = "catia-v5-ap203-part.stp";
pub const COPIES: usize = 212;

const JOB_NAMES: [&str; 7] = [
    "`show --type Product --json`",
    "`colours --json`",
    "`validate`",
    "`apply`, one new object",
    "`tree --json`",
    "`bom`",
    "`properties --json`",
];

pub fn generate(bench: &Bench, copies: usize) -> Result<Input> {
    let path = bench.work.join(format!("assembly-{copies}.stp"));
    let input = input::repeat(&bench.corpus.join(SEED), copies, path)?;
    let mut info = bench.job("info", &[&"info", &input.path, &"--json"]);
    info.run()?;
    let summary: Value = serde_json::from_slice(&fs::read(info.output())?)?;
    ensure!(
        summary["instances"] == input.instances,
        "steparm missed instances"
    );
    Ok(input)
}

/// The jobs of [`JOB_NAMES`].
fn jobs(bench: &Bench, input: &Input) -> Result<[Job; 7]> {
    let edit = bench.work.join("one-object.jsonl");
    let attributes = json!({"name": "ISO 9001", "kind": "quality"});
    let line = json!({"ref": "new", "type": "Certification", "attributes": attributes});
    fs::write(&edit, format!("{line}\n"))?;
    let (file, saved) = (&input.path, input.path.with_extension("edited.stp"));
    Ok([
        bench.job("show", &[&"show", file, &"--type", &"Product", &"--json"]),
        bench.job("colours", &[&"colours", file, &"--json"]),
        bench
            .job("validate", &[&"validate", file])
            .may_find_errors(),
        bench.job("apply", &[&"apply", &edit, file, &"-o", &saved]),
        bench.job("tree", &[&"tree", file, &"--json"]),
        bench.job("bom", &[&"bom", file]),
        bench.job("properties", &[&"properties", file, &"--json"]),
    ])
}

pub fn cells(cost: Cost) -> String {
    let (seconds, cpu, megabytes) = (cost.seconds, cost.cpu_seconds, cost.peak_bytes / 1e6);
    format!("{seconds:.3} s | {cpu:.3} s | {megabytes:.0} MB")
}

pub fn against_peers(bench: &Bench) -> Result<()> {
    let workspace = Path::new(BENCH_DIRECTORY);
    cargo(
        workspace,
        &["build", "--release", "-p", "steparm-bench-peers"],
    )?;
    let input = generate(bench, COPIES)?;
    let [mut scan, mut read] = ["ifc-lite-scan", "step-io-read"].map(|name| {
        let program = workspace.join("target/release").join(name);
        Job::new(
            &program,
            &[&input.path],
            bench.work.join(format!("{name}.out")),
        )
    });
    let [show, colours, validate, apply, tree, bom, properties] = &mut jobs(bench, &input)?;
    let all = [
        &mut scan, &mut read, show, colours, validate, apply, tree, bom, properties,
    ];
    let [scan_cost, read_cost, ours @ ..] = medians(all, bench.runs)?;
    for peer in [scan, read] {
        let count: usize = fs::read_to_string(peer.output())?.trim().parse()?;
        ensure!(count == input.instances, "a peer read {count} instances");
    }

    let (bytes, instances) = (input.bytes as f64, input.instances);
    println!(
        "{:.1} MB, {instances} instances; medians of {} runs.\n",
        bytes / 1e6,
        bench.runs
    );
    print_heading(&[
        "job",
        "time",
        "CPU",
        "peak memory",
        "time against peer",
        "memory against file",
    ]);
    for (name, cost) in [
        ("`ifc-lite-core` scan", scan_cost),
        ("`step-io` read", read_cost),
    ] {
        println!(
            "| {name} | {} | | {:.2} × |",
            cells(cost),
            cost.peak_bytes / bytes
        );
    }
    let targets = [
        ("scan", scan_cost, 1.0, 1.6),
        ("read", read_cost, 0.25, 2.5),
        ("read", read_cost, 0.33, 3.0),
        ("read", read_cost, 0.25, 2.0),
        ("scan", scan_cost, 1.25, 1.8),
        ("scan", scan_cost, 1.25, 1.8),
        ("scan", scan_cost, 1.25, 1.8),
    ];
    for ((name, cost), (peer, peer_cost, time, memory)) in JOB_NAMES.iter().zip(ours).zip(targets) {
        let time = judged(cost.seconds / peer_cost.seconds, time);
        let memory = judged(cost.peak_bytes / bytes, memory);
        println!("| {name} | {} | {peer}: {time} | {memory} |", cells(cost));
    }
    Ok(())
}

pub fn scaling(bench: &Bench) -> Result<()> {
    let small = generate(bench, COPIES / 10)?;
    let large = generate(bench, COPIES / 10 * 10)?;
    let [small_size, large_size] =
        [&small, &large].map(|i| format!("{:.1} MB", i.bytes as f64 / 1e6));
    print_heading(&[
        "job",
        &small_size,
        &large_size,
        "growth of time",
        "growth of memory",
    ]);
    let pairs = jobs(bench, &small)?.into_iter().zip(jobs(bench, &large)?);
    for (name, (mut small, mut large)) in JOB_NAMES.iter().zip(pairs) {
        let [small, large] = medians([&mut small, &mut large], bench.runs)?;
        let time = judged(large.seconds / small.seconds, GROWTH_TARGET);
        let memory = judged(large.peak_bytes / small.peak_bytes, GROWTH_TARGET);
        println!(
            "| {name} | {:.3} s | {:.3} s | {time} | {memory} |",
            small.seconds, large.seconds
        );
    }
    Ok(())
}

pub fn startup(bench: &Bench) -> Result<()> {
    const TARGET_MILLISECONDS: f64 = 10.0;
    let mut info = bench.job("info", &[&"info", &bench.corpus.join(SMALL_FILE)]);
    let [cost] = medians([&mut info], bench.runs.saturating_mul(10))?;
    let milliseconds = cost.seconds * 1e3;
    let ratio = judged(milliseconds / TARGET_MILLISECONDS, 1.0);
    print_heading(&["job", "time", &format!("against {TARGET_MILLISECONDS} ms")]);
    println!("| `info {SMALL_FILE}` | {milliseconds:.1} ms | {ratio} |");
    Ok(())
}
