//! The third stage: the model as Cargo packages.

mod items;
mod names;
mod text;

use std::collections::BTreeSet;
use std::path::PathBuf;

use self::items::Writer;
use self::names::Names;
use self::text::{comment, enclosed, toml_string};
use super::model::{Home, Level, Model};
use super::{Shipped, Steparm};

type Files = Vec<(PathBuf, String)>;

/// The names of the packages, and their files.
///
/// One crate that imports all the others is the folder itself, with those in `imports/`. Otherwise
/// the folder is a workspace, with a folder for each crate.
pub fn workspace(model: &Model, shipped: &[Shipped], steparm: Steparm<'_>) -> (Vec<String>, Files) {
    let names = Names::new(model, shipped);
    let imports_all = |at: usize| {
        let mut others = (0..model.crates.len()).filter(|&it| it != at);
        others.all(|it| model.crates[at].reach.contains(&Home::Crate(it)))
    };
    let root = (0..model.crates.len()).find(|&at| imports_all(at));
    let workspace = Workspace {
        names: &names,
        root,
        steparm,
    };
    let mut files = Files::new();
    if root.is_none() {
        let members = names.packages.iter().map(|it| toml_string(it));
        let members = enclosed("members = [", &Vec::from_iter(members), "]");
        let manifest = format!("[workspace]\nresolver = \"3\"\n{members}\n");
        files.push(("Cargo.toml".into(), manifest));
    }
    (0..model.crates.len()).for_each(|at| workspace.add_crate(at, &mut files));
    (names.packages, files)
}

struct Workspace<'a> {
    names: &'a Names<'a>,
    root: Option<usize>,
    steparm: Steparm<'a>,
}

impl Workspace<'_> {
    fn folder(&self, at: usize) -> String {
        match self.root {
            Some(root) if root == at => String::new(),
            Some(_) => format!("imports/{}/", self.names.packages[at]),
            None => format!("{}/", self.names.packages[at]),
        }
    }

    fn add_crate(&self, at: usize, files: &mut Files) {
        let own = &self.names.model.crates[at];
        let [mut arm, mut mim] = [Level::Arm, Level::Mim].map(|it| Writer::new(self.names, at, it));
        let arm_items = arm.all();
        for &id in &arm.in_paths {
            mim.scope.name(id);
        }
        let mim_items = mim.all();
        let joined = |head: Vec<String>, items: Vec<String>| {
            let parts = head.into_iter().chain(items).filter(|it| !it.is_empty());
            parts.collect::<Vec<_>>().join("\n")
        };
        let mim_doc = "//! The module interpreted model: the records that a file holds.\n";
        let mim_head = vec![mim_doc.into(), mim.scope.heading(mim.uses_macros)];
        let arm_head = vec![
            self.crate_doc(at),
            arm.scope.heading(true),
            "pub mod mim;\n".into(),
            self.module(at),
        ];
        let imports = own.imports.iter().map(|it| it.0);
        let homes = imports.chain(arm.scope.homes()).chain(mim.scope.homes());
        let manifest = self.manifest(at, homes.collect(), arm.uses_express || mim.uses_express);
        let folder = self.folder(at);
        for (name, text) in [
            ("Cargo.toml", manifest),
            ("src/lib.rs", joined(arm_head, arm_items)),
            ("src/mim.rs", joined(mim_head, mim_items)),
        ] {
            files.push((format!("{folder}{name}").into(), text));
        }
    }

    fn crate_doc(&self, at: usize) -> String {
        let own = &self.names.model.crates[at];
        let schemas = Vec::from_iter(own.schemas.iter().map(|it| format!("`{it}`"))).join(", ");
        let part = own.part.map(|it| format!(", ISO/TS 10303-{it}"));
        let mut text = format!("Imported from {schemas}{}.", part.unwrap_or_default());
        if own.rows_to_mend > 0 {
            text += "\n\nThe comments that begin with `MEND` hold the rows of the mapping table \
                     that did not check.";
        }
        comment("//!", &text)
    }

    fn module(&self, at: usize) -> String {
        let own = &self.names.model.crates[at];
        let mut keys = vec![format!("name = {:?}", own.name)];
        keys.extend(own.part.map(|it| format!("part = {it}")));
        keys.extend(own.edition.map(|it| format!("edition = {it}")));
        for (key, level) in [("imports(", Level::Arm), ("mim_imports(", Level::Mim)] {
            let imports = own.imports.iter().filter(|it| it.1 == level);
            let roots: Vec<_> = imports.map(|it| self.names.root(it.0)).collect();
            keys.extend((!roots.is_empty()).then(|| enclosed(key, &roots, ")")));
        }
        text::braced("module!", &keys)
    }

    fn manifest(&self, at: usize, homes: BTreeSet<Home>, uses_express: bool) -> String {
        let (names, is_root) = (self.names, self.root == Some(at));
        let mut text = format!(
            "[package]\nname = \"{}\"\nversion = \"0.1.0\"\nedition = \"2024\"\npublish = false\n\n",
            names.packages[at]
        );
        if is_root {
            text += "# Remove this to make the crate a member of a workspace of yours.\n[workspace]\n\n";
        }
        let clashes = &names.model.crates[at].clashes;
        if !clashes.is_empty() {
            let features = Vec::from_iter(clashes.iter().map(String::as_str)).join(", ");
            let advice = format!(
                "These features of steparm declare names that this crate or its imports do: \
                 {features}. Keep them off, with `default-features = false` for steparm and \
                 steparm-cli."
            );
            text += &comment("#", &advice);
        }
        let mut features = BTreeSet::from_iter(uses_express.then(|| toml_string("express")));
        let mut lines = Vec::new();
        for home in homes {
            match home {
                Home::Shipped(module) => {
                    features.extend([toml_string(&names.shipped[module].name)])
                }
                Home::Crate(import) => {
                    let (name, up) = (
                        &names.packages[import],
                        if is_root { "imports" } else { ".." },
                    );
                    lines.push(format!("{name} = {{ path = \"{up}/{name}\" }}\n"));
                }
                Home::Published => {}
            }
        }
        let mut steparm = match self.steparm {
            Steparm::Version(version) => format!("version = {}", toml_string(version)),
            Steparm::Path(path) => format!("path = {}", toml_string(path)),
        } + ", default-features = false";
        if !features.is_empty() {
            steparm += &format!(", features = [{}]", Vec::from_iter(features).join(", "));
        }
        lines.push(format!("steparm = {{ {steparm} }}\n"));
        lines.sort();
        text + "[dependencies]\n" + &lines.concat()
    }
}
