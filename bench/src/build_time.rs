//! The time of a clean debug build of a program that uses the library.

use std::fs;
use std::time::Instant;

use anyhow::Result;

use crate::{Bench, cargo, judged, print_heading, repository};

pub fn against_ruststep(bench: &Bench) -> Result<()> {
    let ours = format!("steparm = {{ path = {:?} }}", repository());
    let ours = clean_build(bench, "uses-steparm", &ours, "steparm::Model")?;
    let peer = r#"ruststep = { version = "0.4", features = ["ap203"] }"#;
    let peer = clean_build(bench, "uses-ruststep", peer, "ruststep::ast::Exchange")?;
    print_heading(&["clean debug build", "time", "against `ruststep`"]);
    println!("| `ruststep` 0.4 with `ap203` | {peer:.1} s | |");
    println!(
        "| `steparm`, default features | {ours:.1} s | {} |",
        judged(ours / peer, 1.0)
    );
    Ok(())
}

/// The seconds that one build takes, downloads aside.
fn clean_build(bench: &Bench, name: &str, dependency: &str, used_type: &str) -> Result<f64> {
    let project = std::path::absolute(bench.work.join(name))?;
    fs::create_dir_all(project.join("src"))?;
    let package = format!("[package]\nname = \"{name}\"\nedition = \"2024\"\n");
    // Cargo would compile a path dependency incrementally, but not the peer from a registry.
    let profile = "[profile.dev]\nincremental = false\n";
    let manifest = format!("[workspace]\n{package}{profile}[dependencies]\n{dependency}\n");
    fs::write(project.join("Cargo.toml"), manifest)?;
    let program = format!("fn main() {{ println!(\"{{}}\", size_of::<{used_type}>()); }}\n");
    fs::write(project.join("src/main.rs"), program)?;

    cargo(&project, &["fetch", "--quiet"])?;
    cargo(&project, &["clean", "--quiet"])?;
    let start = Instant::now();
    cargo(&project, &["build", "--quiet", "--offline"])?;
    let seconds = start.elapsed().as_secs_f64();
    cargo(&project, &["clean", "--quiet"])?;
    Ok(seconds)
}
