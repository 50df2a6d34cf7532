//! Compiles `haskell/`, has the kernel check the result, and writes it out to be embedded.

use gadtc_base::{Diagnostic, FileId, Limits, Map};
use gadtc_elaborate::{Environment, OpenKinds, Role, Settings};
use gadtc_fc::{Frozen, Home, Program};
use gadtc_resolve::Names;
use gadtc_syntax::{Author, Options, ast::Module, parse_module};
use petgraph::algo::{has_path_connecting, toposort};
use petgraph::graph::DiGraph;
use std::path::{Path, PathBuf};
use std::{env, error::Error, fmt::Write, fs};

const ROOT: &str = "haskell";

/// The modules that each shelf adds, with what they import. A last one has all the others. See
/// Note [Shelves].
const SHELVES: &[&[&str]] = &[
    &["Prelude", "Data.Kind", "GHC.Base", "GHC.Exts", "GHC.Types"],
    &[
        "Data.Proxy",
        "Data.Type.Equality",
        "Data.Void",
        "Data.Maybe",
        "Data.Either",
        "Data.Function",
    ],
    &["Control.Monad", "Data.Char", "Data.Functor", "Data.IORef", "Data.List"],
    &["Control.Applicative", "Data.Functor.Const", "Data.Functor.Identity", "Data.Monoid"],
];

/// The order of the files. A translation that copies library code keeps to it, so a new file goes
/// last, as do those that are not listed.
const ORDER: &str = "Gadtc/Primitive Gadtc/Base Gadtc/List Gadtc/Enum Gadtc/Number Gadtc/Monad \
    Gadtc/Foldable Gadtc/Floating Gadtc/Char Gadtc/Read Gadtc/Tuple Gadtc/IO Gadtc/Zip Data/Void \
    Data/Type/Equality Data/Proxy Data/Monoid Data/Maybe Data/List Data/IORef Data/Functor \
    Data/Functor/Identity Data/Functor/Const Data/Function Data/Either Data/Char Control/Monad \
    Control/Applicative Gadtc/WideTuple";

struct File {
    /// From `ROOT`, with forward slashes.
    name: String,
    text: String,
}

fn find_files(folder: &Path, prefix: &str, found: &mut Vec<File>) -> std::io::Result<()> {
    let mut entries = fs::read_dir(folder)?.collect::<Result<Vec<_>, _>>()?;
    entries.sort_by_key(fs::DirEntry::file_name);
    for entry in entries {
        let name = format!("{prefix}{}", entry.file_name().to_string_lossy());
        if entry.file_type()?.is_dir() {
            find_files(&entry.path(), &format!("{name}/"), found)?;
        } else if name.ends_with(".hs") {
            found.push(File { name, text: fs::read_to_string(entry.path())? });
        }
    }
    Ok(())
}

/// The positions of the modules of each shelf, each after those that it imports.
fn shelves(modules: &[Module]) -> Result<Vec<Vec<usize>>, Box<dyn Error>> {
    let mut graph = DiGraph::<(), ()>::new();
    let nodes: Map<_, _> =
        modules.iter().map(|m| (m.name().as_str(), graph.add_node(()))).collect();
    for (module, user) in modules.iter().zip(graph.node_indices()) {
        for &used in
            module.imports.iter().filter_map(|import| nodes.get(import.module.text.as_str()))
        {
            graph.add_edge(user, used, ());
        }
    }
    let mut left = toposort(&graph, None).map_err(|_| "the library's imports form a cycle")?;
    left.reverse();
    let mut shelves = Vec::new();
    for roots in SHELVES {
        let is_needed = |node: &mut _| {
            roots.iter().any(|root| has_path_connecting(&graph, nodes[root], *node, None))
        };
        shelves.push(left.extract_if(.., is_needed).map(|node| node.index()).collect());
    }
    shelves.push(left.into_iter().map(|node| node.index()).collect());
    Ok(shelves)
}

fn describe(files: &[File], diagnostics: Vec<Diagnostic>) -> Box<dyn Error> {
    for diagnostic in diagnostics {
        let span = diagnostic.primary.span;
        let place = files.get(span.file.index()).map(|File { name, text }| {
            format!("{ROOT}/{name}:{}", text[..span.start as usize].matches('\n').count() + 1)
        });
        eprintln!("{}: {}: {}", place.unwrap_or_default(), diagnostic.code, diagnostic.message);
    }
    "the library does not compile".into()
}

/// The library as far as it has been compiled.
struct Library {
    names: Names,
    program: Program,
    environment: Environment,
}

impl Library {
    fn add(&mut self, module: &mut Module) -> Result<(), Vec<Diagnostic>> {
        let Self { names, program, environment } = self;
        let resolved = names.resolve(module, Author::Library)?;
        let settings = Settings {
            role: Role::Library,
            open_kinds: OpenKinds::Generalised,
            entry_form: Default::default(),
            limits: Limits::default(),
            unseen: Default::default(),
        };
        let declared = environment.declare(names, program, module, &resolved, settings);
        let (frozen, mut shared) = (Frozen::new(std::mem::take(program)), environment.clone());
        shared.freeze();
        let mut scratch = frozen.scratch();
        let verdicts = shared.check_bodies(names, &Vec::from_iter(&declared.bodies), &mut scratch);
        *program = frozen.link([&scratch]);
        let mut said = [
            module.errors.clone(),
            resolved.diagnostics,
            declared.type_diagnostics,
            declared.diagnostics,
        ]
        .concat();
        said.extend(verdicts.into_iter().flat_map(|verdict| verdict.diagnostics));
        if said.iter().any(Diagnostic::is_fatal) { Err(said) } else { Ok(()) }
    }

    /// The kernel leaves types of its own in the store, so it is given a copy.
    fn check(&self) -> Result<(), Vec<Diagnostic>> {
        let explain = |refusal: gadtc_kernel::Refusal| {
            let message =
                format!("in `{}`: {}", refusal.declaration, refusal.message(|_| "_".into()));
            Diagnostic::new(refusal.code, self.program.origins.span(refusal.site), message)
        };
        let checked = gadtc_kernel::check(&mut self.program.clone(), Home::Library);
        checked.map_err(|refusals| refusals.into_iter().map(explain).collect())
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed={ROOT}");
    let mut files = Vec::new();
    find_files(Path::new(ROOT), "", &mut files)?;
    let place = |file: &File| ORDER.split(' ').position(|stem| file.name == format!("{stem}.hs"));
    files.sort_by_key(|file| place(file).unwrap_or(usize::MAX));
    let fail = |errors| describe(&files, errors);
    let options = Options { author: Author::Library, ..Options::default() };
    let parse =
        |(index, file): (usize, &File)| parse_module(FileId::new(index), &file.text, options);
    let mut modules =
        files.iter().enumerate().map(parse).collect::<Result<Vec<_>, _>>().map_err(fail)?;

    let mut program = Program::new();
    let mut library =
        Library { environment: Environment::new(&mut program), program, names: Names::new() };
    let (out, shelves) = (PathBuf::from(env::var("OUT_DIR")?), shelves(&modules)?);
    let (mut bodies, mut images) = (Vec::new(), String::from("&["));
    for (number, shelf) in shelves.iter().enumerate() {
        shelf.iter().try_for_each(|&index| library.add(&mut modules[index])).map_err(fail)?;
        gadtc_simplify::simplify(&mut library.program, Home::Library);
        let mut program = library.program.clone();
        let earlier = std::mem::replace(&mut bodies, program.store_bodies());
        assert!(bodies.starts_with(&earlier), "a later shelf changes no earlier body");
        let paths = ["program", "environment"].map(|part| out.join(format!("{part}-{number}")));
        fs::write(&paths[0], postcard::to_stdvec(&program)?)?;
        fs::write(&paths[1], postcard::to_stdvec(&library.environment)?)?;
        write!(images, "(include_bytes!({:?}), include_bytes!({:?})),", paths[0], paths[1])?;
    }
    library.check().map_err(fail)?;
    fs::write(out.join("bodies"), bodies)?;
    fs::write(out.join("names"), postcard::to_stdvec(&library.names)?)?;
    fs::write(out.join("shelves.rs"), images + "]")?;
    let mut table = String::from("&[");
    for (index, File { name, text }) in files.iter().enumerate() {
        let shelf = shelves.iter().position(|shelf| shelf.contains(&index)).unwrap_or_default();
        let (name, module) = (format!("<library>/{name}"), modules[index].name());
        write!(table, "({name:?}, {module:?}, {shelf}, {text:?}),")?;
    }
    Ok(fs::write(out.join("files.rs"), table + "]")?)
}
