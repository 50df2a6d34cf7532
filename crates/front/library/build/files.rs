//! The source files of the library, and the volumes that they go in.

use crate::{Failure, implied, naming};
use gadtc_base::{Diagnostic, Map};
use gadtc_syntax::ast::Module;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::{algo::toposort, visit::Dfs, visit::Walker};
use std::{collections::BTreeSet, fs, path::Path};

pub const ROOT: &str = "haskell";

pub struct File {
    /// From `ROOT`, with forward slashes.
    pub name: String,
    pub text: String,
}

/// Every file. A translation that copies library code keeps to their order.
pub fn find() -> std::io::Result<Vec<File>> {
    let mut files = Vec::new();
    find_in(Path::new(ROOT), "", &mut files)?;
    files.sort_by_cached_key(|file| {
        (naming::place_of(&file.name).unwrap_or(usize::MAX), file.name.clone())
    });
    Ok(files)
}

fn find_in(folder: &Path, prefix: &str, found: &mut Vec<File>) -> std::io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = format!("{prefix}{}", entry.file_name().to_string_lossy());
        if entry.file_type()?.is_dir() {
            find_in(&entry.path(), &format!("{name}/"), found)?;
        } else if name.ends_with(".hs") {
            found.push(File { name, text: fs::read_to_string(entry.path())? });
        }
    }
    Ok(())
}

pub fn report(files: &[File], diagnostics: Vec<Diagnostic>) -> Failure {
    for diagnostic in diagnostics {
        let span = diagnostic.primary.span;
        let place = files.get(span.file.index()).map(|File { name, text }| {
            format!("{ROOT}/{name}:{}", text[..span.start as usize].matches('\n').count() + 1)
        });
        eprintln!("{}: {}: {}", place.unwrap_or_default(), diagnostic.code, diagnostic.message);
    }
    "the library does not compile".into()
}

/// What goes in one volume.
pub struct Plan {
    /// The positions of its files, each after those that it imports.
    pub files: Vec<usize>,
    /// The other volumes that it needs at any remove, which are all earlier.
    pub needs: BTreeSet<usize>,
}

/// One volume for the Prelude with all that it imports, and then one for each other module.
pub fn plan(modules: &[Module]) -> Result<Vec<Plan>, Failure> {
    let mut graph = DiGraph::<(), ()>::new();
    let nodes: Map<_, _> =
        modules.iter().map(|module| (module.name().as_str(), graph.add_node(()))).collect();
    for (module, user) in modules.iter().zip(graph.node_indices()) {
        let implicit = module.implicit_import();
        let imported = module.imports.iter().chain(&implicit).map(|it| it.module.text.as_str());
        for used in imported.chain(implied::by_extensions(module)) {
            nodes.get(used).map(|&used| graph.add_edge(user, used, ()));
        }
    }
    let mut order = toposort(&graph, None).map_err(|_| "the library's imports form a cycle")?;
    order.reverse();
    let reached = |from| BTreeSet::<NodeIndex>::from_iter(Dfs::new(&graph, from).iter(&graph));
    let prelude = reached(nodes["Prelude"]);
    let (first, others): (Vec<_>, Vec<_>) = order.into_iter().partition(|it| prelude.contains(it));
    let volume = |node| others.iter().position(|&other| other == node).map_or(0, |at| at + 1);
    let first = Plan { files: first.iter().map(|node| node.index()).collect(), needs: [].into() };
    let others = others.iter().map(|&node| {
        let imported = reached(node).into_iter().filter(|&other| other != node);
        Plan { files: vec![node.index()], needs: imported.map(volume).chain([0]).collect() }
    });
    Ok([first].into_iter().chain(others).collect())
}
