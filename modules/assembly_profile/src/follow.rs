//! Reads the files that hold a tree's parts, and joins their trees to it.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;
use steparm_runtime::{Error, ErrorKind, Model, ReadOptions};

use crate::folder::Folder;
use crate::{Node, Tree, external, graph};

impl Tree<'_> {
    /// Reads the files that hold its parts, to any depth. `file` is where its own model is.
    ///
    /// Only files in or under the folder of `file` are opened, whatever a name says. Names may differ
    /// in case, and have `\` for `/`. A part whose file is missing, is refused or leads back to it
    /// stays as it is, with a [warning](Tree::warnings).
    ///
    /// # Errors
    ///
    /// If the folder of `file` cannot be found.
    pub fn follow(&mut self, file: impl AsRef<Path>, options: &ReadOptions) -> Result<(), Error> {
        if !self.followed.is_empty() {
            return Ok(());
        }
        let file = file.as_ref();
        let folder = Folder::of(file)
            .map_err(|error| Error::new(ErrorKind::Io, format!("{}: {error}", file.display())))?;
        let first = (file.canonicalize()).unwrap_or_else(|_| folder.root.join(file));
        let mut follower = Follower {
            roots: FxHashMap::from_iter([(first, Ok(self.roots.clone()))]),
            shown_folder: file.parent().unwrap_or(Path::new("")),
            folders: vec![folder.root.clone()],
            folder,
            options,
        };
        // The nodes of each file that is read come after those that there are.
        let mut links = Vec::new();
        while let Some(node) = self.nodes.get(links.len()) {
            let (stub, is_stub) = (links.len(), node.external.is_some());
            let found = is_stub.then(|| follower.definition(self, stub));
            links.push(found.and_then(|found| found.map_err(|why| self.warn(stub, &why)).ok()));
        }
        self.join(links);
        Ok(())
    }

    fn warn(&mut self, stub: usize, why: &str) {
        let node = &self.nodes[stub];
        let within = self
            .path_of(node)
            .map(|path| format!(" in {}", path.display()));
        let message = format!(
            "{}, which holds {}{}, is not followed: {why}",
            node.external.as_deref().unwrap_or_default(),
            node.id,
            within.unwrap_or_default(),
        );
        self.warnings.push(Error::new(ErrorKind::Io, message));
    }

    /// Puts each definition in the place of the stubs that link to it.
    fn join(&mut self, mut links: Vec<Option<usize>>) {
        // A usage is `None` here, and a link is its stub.
        let mut both: Vec<Vec<_>> = (self.edges.iter().zip(&links).enumerate())
            .map(|(node, (edges, link))| {
                let usages = edges.iter().map(|(_, child)| (None, *child));
                usages
                    .chain(link.map(|target| (Some(node), target)))
                    .collect()
            })
            .collect();
        for stub in graph::cut_cycles(&mut both, self.roots.iter().copied())
            .into_iter()
            .flatten()
        {
            links[stub] = None;
            self.warn(stub, "it refers back to itself");
        }
        let mut definitions: Vec<_> = (0..links.len()).collect();
        for stub in graph::children_first(&both, self.roots.iter().copied().chain(0..links.len())) {
            if let Some(target) = links[stub] {
                definitions[stub] = definitions[target];
                let name = self.nodes[stub].external.clone();
                let held = &mut self.nodes[definitions[stub]];
                held.external = held.external.take().or(name);
                self.stubs.entry(held.view).or_default().push(stub);
            }
        }
        let children = self.edges.iter_mut().flatten().map(|(_, child)| child);
        (children.chain(&mut self.roots)).for_each(|node| *node = definitions[*node]);
        // A file with several roots can be entered twice, so that a usage closes the cycle.
        for component in graph::cut_cycles(&mut self.edges, self.roots.iter().copied()) {
            let message = format!(
                "{} is left out: it leads back to itself through other files",
                component.name
            );
            self.warnings
                .push(Error::new(ErrorKind::Violation, message));
        }
    }
}

struct Follower<'a> {
    folder: Folder,
    /// The first file's folder as the caller spells it.
    shown_folder: &'a Path,
    options: &'a ReadOptions,
    /// The folder of each of the tree's models.
    folders: Vec<PathBuf>,
    /// The roots of each file that has been tried, or why it cannot be read.
    roots: FxHashMap<PathBuf, Result<Vec<usize>, String>>,
}

impl Follower<'_> {
    /// The root of another file that a node stands for.
    fn definition(&mut self, tree: &mut Tree<'_>, stub: usize) -> Result<usize, String> {
        let node = tree.nodes[stub].clone();
        let view = tree.model_of(&node).instance(node.view);
        let place = view.and_then(external::place).ok_or("it has no name")?;
        let from = &self.folders[node.file];
        // The folder is often one on the machine that wrote the file.
        let path = (self.folder.find(from, &place.to_string()))
            .or_else(|why| self.folder.find(from, &place.name).map_err(|_| why))?;
        if !self.roots.contains_key(&path) {
            let roots = self.read(tree, &path);
            self.roots.insert(path.clone(), roots);
        }
        let roots = self.roots[&path].as_ref()?;
        let with = |text: fn(&Node) -> &str| {
            let is_same = |&root: &usize| text(&tree.nodes[root]).eq_ignore_ascii_case(text(&node));
            roots
                .iter()
                .copied()
                .find(is_same)
                .filter(|_| !text(&node).is_empty())
        };
        match roots[..] {
            [] => Err("it has no part".to_owned()),
            [only] => Ok(only),
            _ => (with(|node| &node.id).or_else(|| with(|node| &node.name)))
                .ok_or_else(|| "none of its roots has that id or name".to_owned()),
        }
    }

    /// Adds a file's nodes to the tree, and gives its roots.
    fn read(&mut self, tree: &mut Tree<'_>, path: &Path) -> Result<Vec<usize>, String> {
        let model = Model::open_with(path, self.options).map_err(|error| {
            error
                .read_error()
                .map_or_else(|| error.to_string(), ToString::to_string)
        })?;
        let shown = (self.shown_folder).join(path.strip_prefix(&self.folder.root).unwrap_or(path));
        let Tree {
            nodes,
            mut edges,
            roots,
            warnings,
            ..
        } = Tree::new(&model);
        let (start, file) = (tree.nodes.len(), self.folders.len());
        tree.nodes
            .extend(nodes.into_iter().map(|node| Node { file, ..node }));
        (edges.iter_mut().flatten()).for_each(|(_, child)| *child += start);
        tree.edges.append(&mut edges);

        let damage = model.notices().iter().find(|notice| notice.is_error());
        let located = |kind, what: &dyn std::fmt::Display| {
            Error::new(kind, format!("{}: {what}", shown.display()))
        };
        tree.warnings
            .extend(damage.map(|notice| located(ErrorKind::Read, notice)));
        tree.warnings.extend(
            warnings
                .iter()
                .map(|warning| located(warning.kind(), warning)),
        );
        tree.followed.push((shown, model));
        self.folders.push(path.parent().unwrap_or(path).to_owned());
        Ok(roots.into_iter().map(|root| root + start).collect())
    }
}
