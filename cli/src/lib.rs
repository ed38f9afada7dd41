//! The `steparm` command as a library.
//!
//! The command works on whatever modules are linked, so a binary of your own gets all of it, with
//! your modules in it, by naming their crates and calling [`run`]:
//!
//! ```no_run
//! # mod my_module {}
//! // A crate that no line names is not linked.
//! # #[cfg(any())]
//! use my_module as _;
//!
//! fn main() -> std::process::ExitCode {
//!     steparm_cli::run()
//! }
//! ```
//!
//! | feature | default | what it adds |
//! |---|---|---|
//! | `import` | yes | the subcommand `import` |
//! | `modules` | yes | all the modules of `steparm` |
//! | `properties` | yes | the subcommands `properties` and `set` |
//! | `styling` | yes | the subcommands `tree`, `bom`, `colours` and `paint` |
//! | `threads` | yes | reading and validating on all cores |

// One file or folder a subcommand.
mod apply;
#[cfg(feature = "styling")]
mod bom;
#[cfg(feature = "styling")]
mod colours;
mod completions;
mod convert;
#[cfg(feature = "import")]
mod import;
mod info;
#[cfg(feature = "styling")]
mod paint;
#[cfg(feature = "properties")]
mod properties;
mod schema;
#[cfg(feature = "properties")]
mod set;
mod show;
#[cfg(feature = "styling")]
mod tree;
mod validate;

// What they share.
#[cfg(feature = "styling")]
mod assembly;
mod batch;
#[cfg(feature = "styling")]
mod certificates;
#[cfg(feature = "properties")]
mod csv;
mod failure;
mod header;
mod input;
mod json;
mod messages;
mod output;
#[cfg(feature = "properties")]
mod part;
mod progress;
#[cfg(feature = "styling")]
mod swatch;
mod table;
mod text;

use std::process::ExitCode;

use clap::Parser;

#[doc(hidden)]
pub use apply::apply_edits;

/// Read, check and edit STEP files as application objects.
#[derive(Parser)]
#[command(
    name = "steparm",
    version,
    after_help = "`-` stands for standard input or output.\n\
        Exit status: 0 done, 1 `validate` or `import --check` found a fault, 2 the input or the call was unusable."
)]
enum Command {
    /// Say what a file is: who wrote it, its parts, materials, colours, people and approvals.
    #[command(after_help = example("info bracket.stp"))]
    Info(info::Args),
    /// List a file's objects with their attributes.
    #[command(after_help = example("show bracket.stp --type product"))]
    Show(show::Args),
    /// Check files against their protocol and the linked modules, or against a schema.
    #[command(after_help = example("validate bracket.stp housing.stp"))]
    Validate(validate::Args),
    /// List the properties, materials and stored measures of files, by part.
    #[cfg(feature = "properties")]
    #[command(after_help = example("properties suppliers/ --csv"))]
    Properties(properties::Args),
    /// Set a property, a material, a date or a field of the header.
    #[cfg(feature = "properties")]
    #[command(after_help = example("set bracket.stp --material 'Steel S235' --measure 'Weight=1.25 kg' -o bracket.stp"))]
    Set(set::Args),
    /// Draw the tree of an assembly, with the place and the look of each occurrence.
    #[cfg(feature = "styling")]
    #[command(after_help = example("tree trolley.stp --depth 1"))]
    Tree(tree::Args),
    /// List the parts of assemblies, with how many there are of each.
    #[cfg(feature = "styling")]
    #[command(after_help = example("bom trolley.stp --csv > parts.csv"))]
    Bom(bom::Args),
    /// List the colours of a file's faces, solids, curves and points, by product.
    #[cfg(feature = "styling")]
    #[command(alias = "colors", after_help = example("colours bracket.stp"))]
    Colours(colours::Args),
    /// Recolour, hide or show a product, an occurrence, a piece of geometry or a layer.
    #[cfg(feature = "styling")]
    #[command(after_help = example("paint bracket.stp --item '#40' --colour '#ff8800' -o painted.stp"))]
    Paint(paint::Args),
    /// Add, change and remove objects: all of the edits, or none.
    #[command(after_help = format!("{}\n\n{}", apply::HELP, example("apply certify.jsonl bracket.stp -o certified.stp")))]
    Apply(apply::Args),
    /// Write a file's objects at the ARM or the MIM level.
    #[command(after_help = example("convert bracket.stp --to arm --drop-unmapped -o bracket-arm.stp"))]
    Convert(convert::Args),
    /// Publish the linked modules as EXPRESS, mapping tables, diagrams or data.
    #[command(after_help = example("schema certification --level mim --format express"))]
    Schema(schema::Args),
    /// Turn a published module or a long form into a crate.
    #[cfg(feature = "import")]
    #[command(after_help = example("import modules/activity --library modules -o activity"))]
    Import(import::Args),
    /// Print a completion script for a shell.
    #[command(after_help = example("completions bash > ~/.local/share/bash-completion/completions/steparm"))]
    Completions(completions::Args),
}

fn example(arguments: &str) -> String {
    format!("Example:\n  steparm {arguments}")
}

/// Runs the command on the arguments of this process, and returns its exit status.
///
/// Call it once, from `main`: it exits after printing help or a mistake in the arguments, and it
/// leaves a file's memory for the system to reclaim, which is faster than freeing it.
pub fn run() -> ExitCode {
    progress::start_clock();
    let outcome = match Command::parse() {
        Command::Info(args) => info::run(args),
        Command::Show(args) => show::run(args),
        Command::Validate(args) => validate::run(args),
        #[cfg(feature = "styling")]
        Command::Tree(args) => tree::run(args),
        #[cfg(feature = "styling")]
        Command::Bom(args) => bom::run(args),
        #[cfg(feature = "styling")]
        Command::Colours(args) => colours::run(args),
        #[cfg(feature = "styling")]
        Command::Paint(args) => paint::run(args),
        #[cfg(feature = "properties")]
        Command::Properties(args) => properties::run(args),
        #[cfg(feature = "properties")]
        Command::Set(args) => set::run(args),
        Command::Apply(args) => apply::run(args),
        Command::Convert(args) => convert::run(args),
        Command::Schema(args) => schema::run(args),
        #[cfg(feature = "import")]
        Command::Import(args) => import::run(args),
        Command::Completions(args) => completions::run(args),
    };
    outcome.unwrap_or_else(failure::Failure::report)
}
