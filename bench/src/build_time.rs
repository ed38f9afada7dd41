//! The time of a clean debug build of a program that uses the library.

use std::fs;
use std::path::PathBuf;
use std::time::Instant;

use anyhow::Result;

use crate::measure::median;
use crate::{Bench, cargo, judged, print_heading, repository};

/// The commit of release 0.1.0.
const FIRST_RELEASE: &str = "728e687";
const ONE_MODULE: &str = r#"default-features = false, features = ["certification"]"#;
const BUILDS: usize = 3;

pub fn against_others(bench: &Bench) -> Result<()> {
    let (folder, model) = (repository().display(), "steparm::Model");
    let (here, released) = (
        format!("path = {:?}", repository()),
        format!(r#"git = "file://{folder}", rev = "{FIRST_RELEASE}""#),
    );
    let ruststep = r#"ruststep = { version = "0.4", features = ["ap203"] }"#;
    let programs = [
        (ruststep.to_owned(), "ruststep::ast::Exchange"),
        (format!("steparm = {{ {here} }}"), model),
        (format!("steparm = {{ {released}, {ONE_MODULE} }}"), model),
        (format!("steparm = {{ {here}, {ONE_MODULE} }}"), model),
    ];
    let mut projects = Vec::new();
    for (number, (dependency, used_type)) in programs.iter().enumerate() {
        projects.push((project(bench, number, dependency, used_type)?, Vec::new()));
    }
    // They take turns, as the other jobs do.
    for _ in 0..BUILDS {
        for (project, seconds) in &mut projects {
            let start = Instant::now();
            cargo(project, &["build", "--quiet", "--offline"])?;
            seconds.push(start.elapsed().as_secs_f64());
            cargo(project, &["clean", "--quiet"])?;
        }
    }
    let [ruststep, default, released, one] = std::array::from_fn(|at| median(&projects[at].1));
    print_heading(&["clean debug build", "time", "against the line above"]);
    println!("| `ruststep` 0.4 with `ap203` | {ruststep:.1} s | |");
    let ratio = judged(default / ruststep, 1.0);
    println!("| `steparm`, default features | {default:.1} s | {ratio} |");
    println!("| `steparm` 0.1.0, `certification` alone | {released:.1} s | |");
    let ratio = judged(one / released, 1.0);
    println!("| `steparm`, `certification` alone | {one:.1} s | {ratio} |");
    Ok(())
}

/// A project with nothing built and nothing left to download.
fn project(bench: &Bench, number: usize, dependency: &str, used_type: &str) -> Result<PathBuf> {
    let project = std::path::absolute(bench.work.join(format!("build-{number}")))?;
    fs::create_dir_all(project.join("src"))?;
    let package = "[package]\nname = \"program\"\nedition = \"2024\"\n";
    // Cargo would compile a path dependency incrementally, but none from a registry or from git.
    let profile = "[profile.dev]\nincremental = false\n";
    let manifest = format!("[workspace]\n{package}{profile}[dependencies]\n{dependency}\n");
    fs::write(project.join("Cargo.toml"), manifest)?;
    let program = format!("fn main() {{ println!(\"{{}}\", size_of::<{used_type}>()); }}\n");
    fs::write(project.join("src/main.rs"), program)?;
    cargo(&project, &["fetch", "--quiet"])?;
    cargo(&project, &["clean", "--quiet"])?;
    Ok(project)
}
