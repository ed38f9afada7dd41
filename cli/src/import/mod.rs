//! `steparm import`: published EXPRESS and mapping tables as crates.

mod shipped;
mod staging;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use steparm_express::import::{self, Import, Request, Steparm};

use crate::failure::{Failure, INVALID, Outcome, UNUSABLE};
use crate::text::{Escaped, count, first_few};
use crate::{messages, output};

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("job").required(true))]
pub(crate) struct Args {
    /// A module's folder, its `arm.exp`, `mim.exp` or `module.xml`, a long form, or a folder of modules.
    #[arg(value_name = "SOURCE", required = true)]
    sources: Vec<PathBuf>,
    /// Only parse the sources and resolve their names.
    #[arg(long, group = "job", conflicts_with_all = ["steparm_path", "force"])]
    check: bool,
    /// The folder to write the crate to.
    #[arg(short, long, value_name = "DIR", group = "job")]
    output: Option<PathBuf>,
    /// A folder in which imported schemas are found; may be repeated.
    #[arg(long, value_name = "DIR")]
    library: Vec<PathBuf>,
    /// Depend on the steparm in this folder, not on the released one.
    #[arg(long, value_name = "DIR")]
    steparm_path: Option<PathBuf>,
    /// Replace files that are there already.
    #[arg(long)]
    force: bool,
}

pub(crate) fn run(args: Args) -> Outcome {
    let Some(folder) = &args.output else {
        return check(&args);
    };
    let checkout = args.steparm_path.as_deref().map(checkout).transpose()?;
    let steparm = match &checkout {
        Some(path) => Steparm::Path(path),
        None => Steparm::Version(env!("CARGO_PKG_VERSION")),
    };
    let request = Request {
        sources: &args.sources,
        libraries: &args.library,
        shipped: &shipped::describe(),
    };
    let import = import::import(&request, steparm).map_err(Failure::new)?;
    staging::write(folder, &import.files, args.force)?;
    import.warnings.iter().for_each(messages::warn);
    summarise(folder, &import)?;
    Ok(ExitCode::SUCCESS)
}

fn check(args: &Args) -> Outcome {
    let checked = import::check(&args.sources, &args.library).map_err(Failure::new)?;
    checked.errors.iter().for_each(messages::error);
    checked.problems.iter().for_each(messages::warn);
    let mut out = output::for_people();
    let summary = [
        count(checked.schemas, "schema"),
        count(checked.errors.len(), "error"),
        count(checked.problems.len(), "warning"),
    ];
    // The status stands even if nobody reads this.
    let _ = writeln!(out, "{}", summary.join(", ")).and_then(|()| out.flush());
    Ok(match (checked.errors.len(), checked.problems.len()) {
        (0, 0) => ExitCode::SUCCESS,
        (0, _) => ExitCode::from(INVALID),
        _ => ExitCode::from(UNUSABLE),
    })
}

/// The absolute path of steparm's sources, since each crate is in another folder.
fn checkout(path: &Path) -> Result<String, Failure> {
    let failed = |why: &str| Failure::new(why).at(path.display());
    let absolute = std::path::absolute(path).ok();
    let absolute = absolute.filter(|it| it.join("Cargo.toml").is_file());
    let absolute = absolute.ok_or_else(|| failed("there is no Cargo.toml here"))?;
    // Cargo would take a `..` away as text, which is wrong after a link.
    let has_parent = absolute.iter().any(|it| it == "..");
    let direct = absolute.canonicalize().ok().filter(|_| has_parent);
    let text = direct.unwrap_or(absolute).into_os_string().into_string();
    text.map_err(|_| failed("Cargo needs a path in UTF-8"))
}

fn summarise(folder: &Path, import: &Import) -> Result<(), Failure> {
    let (mut out, counts) = (output::for_people(), import.counts);
    writeln!(
        out,
        "{}: {} ({})",
        Escaped(folder.display()),
        count(import.crates.len(), "crate"),
        first_few(6, import.crates.iter().rev())
    )?;
    if !import.reused.is_empty() {
        writeln!(out, "from steparm: {}", import.reused.join(", "))?;
    }
    let (entities, unmapped) = (counts.entities, counts.unmapped);
    writeln!(
        out,
        "ARM entities: {entities}, of which {unmapped} unmapped"
    )?;
    if unmapped > 0 && counts.rows == 0 {
        messages::warn(
            "there is no mapping table (module.xml), so the entities exist in ARM-level files only until you map them",
        );
    }
    let (rows, to_mend) = (counts.rows, counts.rows_to_mend);
    let hint = if to_mend > 0 { " (see `// MEND`)" } else { "" };
    writeln!(
        out,
        "mapping rows: {rows}, of which {to_mend} to mend{hint}"
    )?;
    if counts.left_out > 0 {
        writeln!(out, "left out: {} (see `// Left out`)", counts.left_out)?;
    }
    Ok(out.flush()?)
}
