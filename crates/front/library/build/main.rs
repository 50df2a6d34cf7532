//! Compiles `haskell/` into volumes, has the kernel check them, and writes them out to be embedded.

mod files;
#[path = "../src/implied.rs"]
mod implied;
mod left_out;
mod library;
mod naming;

use files::{File, Plan};
use gadtc_base::FileId;
use gadtc_base::volume::{Counters, Writer};
use gadtc_elaborate::Environment;
use gadtc_fc::Home;
use gadtc_syntax::{
    Author, Options,
    ast::{Extension, Module},
    parse_module,
};
use library::{Library, Volume};
use std::collections::{BTreeMap, BTreeSet};
use std::{env, fmt::Write, fs, path::PathBuf};

type Failure = Box<dyn std::error::Error>;

/// A volume that has been compiled.
struct Finished {
    volume: Volume,
    has_plain_names: bool,
    /// It and all that it needs, kept so that a volume which needs it has less to load.
    loaded: Library,
}

#[derive(Default)]
struct Build {
    /// `None` for a volume that has errors, or needs one that has.
    finished: Vec<Option<Finished>>,
    bodies: Vec<u8>,
    counters: Counters,
    register: naming::Register,
}

impl Build {
    /// The library with just these volumes.
    fn load(&self, volumes: &BTreeSet<usize>) -> Option<Library> {
        let needed: Option<Vec<_>> = volumes.iter().map(|&at| self.finished[at].as_ref()).collect();
        let needed = needed?;
        let largest = needed.iter().map(|it| &it.loaded).max_by_key(|it| it.names.count());
        let mut library = largest.cloned().unwrap_or_default();
        volumes.iter().zip(needed).for_each(|(&number, it)| library.load(number, &it.volume));
        Some(library)
    }

    fn compile(
        &mut self,
        plan: &Plan,
        files: &[File],
        modules: &mut [Module],
    ) -> Result<Option<Finished>, Failure> {
        let Some(mut loaded) = self.load(&plan.needs) else { return Ok(None) };
        let (number, mut library) = (self.finished.len(), loaded.clone());
        if plan.needs.is_empty() {
            library.environment = Environment::new(&mut library.program);
        }
        let mut has_plain_names = false;
        for &index in &plan.files {
            let earlier = library.program.clone();
            if let Err(errors) = library.compile(&mut modules[index]) {
                files::report(files, errors);
                return Ok(None);
            }
            let file = (&*files[index].name, modules[index].name());
            has_plain_names |=
                self.register.enter((&mut library.program, &earlier), file, number)?;
        }
        gadtc_simplify::simplify(&mut library.program, Home::Library);
        if plan.files.iter().any(|&index| modules[index].extensions.asks_for(Extension::TypeInType))
        {
            library.cast_kinds(&loaded).map_err(|errors| files::report(files, errors))?;
        }
        let out = Writer::new(&loaded.numbering, &mut self.counters, &mut self.bodies);
        let volume = library.save(&loaded, out);
        loaded.load(number, &volume);
        Ok(Some(Finished { volume, has_plain_names, loaded }))
    }

    fn write(&self, plans: &[Plan], files: &[File], modules: &[Module]) -> Result<(), Failure> {
        let out = PathBuf::from(env::var("OUT_DIR")?);
        let mut contents = String::from("static FILES: &[File] = &[");
        for (index, File { name, text }) in files.iter().enumerate() {
            let volume = plans.iter().position(|plan| plan.files.contains(&index)).unwrap_or(0);
            let (name, module) = (format!("<library>/{name}"), modules[index].name());
            let fields = format!("name: {name:?}, module: {module:?}, volume: {volume}");
            writeln!(contents, "File {{ {fields}, text: {text:?} }},")?;
        }
        contents += "];\nstatic VOLUMES: &[Volume] = &[";
        for (number, finished) in self.finished.iter().flatten().enumerate() {
            let Finished { volume, has_plain_names, loaded } = finished;
            let needs = Vec::from_iter(&loaded.loaded);
            write!(contents, "Volume {{ needs: &{needs:?}, has_plain_names: {has_plain_names},")?;
            let Volume { names, program, environment } = volume;
            for (section, bytes) in
                [("names", names), ("program", program), ("environment", environment)]
            {
                let path = out.join(format!("{section}-{number}"));
                fs::write(&path, bytes)?;
                write!(contents, "{section}: include_bytes!({path:?}),")?;
            }
            contents += "},\n";
        }
        let mut index = BTreeMap::<_, BTreeSet<_>>::new();
        for (&(_, name), &volume) in self.register.volumes.iter().filter(|it| *it.1 > 0) {
            index.entry(name).or_default().insert(format!(" {volume}"));
        }
        let line =
            |(name, volumes)| format!("{name}{}\n", String::from_iter::<BTreeSet<_>>(volumes));
        fs::write(out.join("index"), String::from_iter(index.into_iter().map(line)))?;
        fs::write(out.join("bodies"), &self.bodies)?;
        Ok(fs::write(out.join("contents.rs"), contents + "];")?)
    }
}

fn main() -> Result<(), Failure> {
    println!("cargo::rerun-if-changed={}", files::ROOT);
    let files = files::find()?;
    let fail = |errors| files::report(&files, errors);
    let options = Options { author: Author::Library, ..Options::default() };
    let parse =
        |(index, file): (usize, &File)| parse_module(FileId::new(index), &file.text, options);
    let mut modules =
        files.iter().enumerate().map(parse).collect::<Result<Vec<_>, _>>().map_err(fail)?;

    let (plans, mut build) = (files::plan(&modules)?, Build::default());
    for plan in &plans {
        let finished = build.compile(plan, &files, &mut modules)?;
        build.finished.push(finished);
    }
    let whole = build.load(&(0..plans.len()).collect()).ok_or_else(|| fail(Vec::new()))?;
    whole.check(build.bodies.clone().leak()).map_err(fail)?;
    build.write(&plans, &files, &modules)
}
