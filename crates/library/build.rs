//! Compiles `haskell/`, has the kernel check the result, and writes it out to be embedded.

use gadtc_base::{Diagnostic, FileId, Limits, Map};
use gadtc_elaborate::{Environment, OpenKinds, Role, Settings};
use gadtc_fc::{Frozen, Home, Program};
use gadtc_syntax::{Author, Options, ast::Module, parse_module};
use petgraph::{algo::toposort, graph::DiGraph};
use std::path::{Path, PathBuf};
use std::{env, error::Error, fmt::Write, fs};

const ROOT: &str = "haskell";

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

/// The positions of `modules`, each after those that it imports.
fn import_order(modules: &[Module]) -> Result<Vec<usize>, Box<dyn Error>> {
    let mut graph = DiGraph::<(), ()>::new();
    let nodes: Map<_, _> =
        modules.iter().map(|m| (m.name.map(|name| name.text), graph.add_node(()))).collect();
    for (module, user) in modules.iter().zip(graph.node_indices()) {
        for &used in module.imports.iter().filter_map(|import| nodes.get(&Some(import.module.text)))
        {
            graph.add_edge(used, user, ());
        }
    }
    let order = toposort(&graph, None).map_err(|_| "the library's imports form a cycle")?;
    Ok(order.into_iter().map(|node| node.index()).collect())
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

fn compile(files: &[File]) -> Result<(Program, Environment), Box<dyn Error>> {
    let options = Options { author: Author::Library, ..Options::default() };
    let parsed = files
        .iter()
        .enumerate()
        .map(|(index, file)| parse_module(FileId::new(index), &file.text, options));
    let mut modules =
        parsed.collect::<Result<Vec<_>, _>>().map_err(|errors| describe(files, errors))?;
    let settings = Settings {
        role: Role::Library,
        open_kinds: OpenKinds::Generalised,
        entry_form: Default::default(),
        limits: Limits::default(),
        unseen: Default::default(),
    };
    let mut program = Program::new();
    let mut environment = Environment::new(&mut program);
    let (mut resolved, mut bodies, mut diagnostics) = (Vec::new(), Vec::new(), Vec::new());
    for index in import_order(&modules)? {
        let names = environment.names.resolve(&mut modules[index], Author::Library);
        resolved.push((index, names.map_err(|errors| describe(files, errors))?));
    }
    for (index, resolved) in resolved {
        let module = &modules[index];
        let declared = environment.declare(&mut program, module, &resolved, settings.clone());
        bodies.extend(declared.bodies);
        diagnostics
            .extend([module.errors.clone(), resolved.diagnostics, declared.diagnostics].concat());
    }
    let (frozen, mut shared) = (Frozen::new(program), environment.clone());
    shared.freeze();
    let mut scratch = frozen.scratch();
    let verdicts = shared.check_bodies(&Vec::from_iter(&bodies), &mut scratch);
    diagnostics.extend(verdicts.into_iter().flat_map(|verdict| verdict.diagnostics));
    if diagnostics.iter().any(Diagnostic::is_fatal) {
        return Err(describe(files, diagnostics));
    }
    let mut program = frozen.link([&scratch]);
    gadtc_simplify::simplify(&mut program, Home::Library);
    // The kernel leaves types of its own in the store, which every start would have to decode.
    let mut checked = program.clone();
    gadtc_kernel::check(&mut checked, Home::Library).map_err(|refusals| {
        let explain = |refusal: &gadtc_kernel::Refusal| {
            let message = refusal.message(|ty| gadtc_pretty::show_type(&checked, ty));
            Diagnostic::new(
                refusal.code,
                program.origins.span(refusal.site),
                format!("in `{}`: {message}", refusal.declaration),
            )
        };
        describe(files, refusals.iter().map(explain).collect())
    })?;
    Ok((program, environment))
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed={ROOT}");
    let mut files = Vec::new();
    find_files(Path::new(ROOT), "", &mut files)?;
    let (mut program, environment) = compile(&files)?;

    let out = PathBuf::from(env::var("OUT_DIR")?);
    fs::write(out.join("bodies"), program.store_bodies())?;
    fs::write(out.join("program"), postcard::to_stdvec(&program)?)?;
    fs::write(out.join("environment"), postcard::to_stdvec(&environment)?)?;
    let mut table = String::from("&[");
    for File { name, text } in &files {
        write!(table, "({:?}, {text:?}),", format!("<library>/{name}"))?;
    }
    Ok(fs::write(out.join("sources.rs"), table + "]")?)
}
