//! Some of the library's modules, as far as they have been compiled or loaded.

use gadtc_base::volume::{Numbering, Writer};
use gadtc_base::{Diagnostic, Limits};
use gadtc_elaborate::{Environment, OpenKinds, Role, Settings};
use gadtc_fc::{Frozen, Home, Program, StoredBodies};
use gadtc_resolve::Names;
use gadtc_syntax::{Author, ast::Module};
use std::collections::BTreeSet;

/// The sections of a volume.
pub struct Volume {
    pub names: Vec<u8>,
    pub program: Vec<u8>,
    pub environment: Vec<u8>,
}

/// By default it has what a compilation starts from, before it loads the first volume.
#[derive(Clone, Default)]
pub struct Library {
    pub names: Names,
    pub program: Program,
    pub environment: Environment,
    pub numbering: Numbering,
    pub loaded: BTreeSet<usize>,
}

impl Library {
    pub fn compile(&mut self, module: &mut Module) -> Result<(), Vec<Diagnostic>> {
        let Self { names, program, environment, .. } = self;
        let resolved = names.resolve(module, Author::Library)?;
        if let Some(texts) = crate::left_out::of(resolved.name) {
            names.set_left_out(resolved.name, &texts);
        }
        let settings = Settings {
            role: Role::Library,
            open_kinds: OpenKinds::Generalised,
            entry_form: Default::default(),
            after_error: Default::default(),
            limits: Limits::default(),
            unseen: Default::default(),
            probe: None,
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

    /// Puts casts into the types of the bodies that `earlier` lacks, for a module that asks for
    /// `TypeInType`. See Note [Kind casts come last].
    pub fn cast_kinds(&mut self, earlier: &Self) -> Result<(), Vec<Diagnostic>> {
        let program = &mut self.program;
        for id in program.definitions.indices().skip(earlier.program.definitions.len()) {
            if let Some(mut body) = program.take_body(id) {
                gadtc_annotate::cast_kinds(program, &mut body)
                    .map_err(|it| vec![it.diagnostic(program)])?;
                program.set_body(id, body);
            }
        }
        Ok(())
    }

    pub fn save(&self, earlier: &Self, mut out: Writer) -> Volume {
        self.names.save(&earlier.names, &mut out);
        let names = out.section();
        self.program.save(&earlier.program, &mut out);
        let program = out.section();
        self.environment.save(&earlier.environment, &mut out);
        Volume { names, program, environment: out.section() }
    }

    pub fn load(&mut self, number: usize, volume: &Volume) {
        if self.loaded.insert(number) {
            self.numbering.load(&volume.names, |from| self.names.load(from));
            self.numbering.load(&volume.program, |from| self.program.load(from));
            self.numbering.load(&volume.environment, |from| self.environment.load(from));
        }
    }

    /// Has the kernel check all that has been loaded, with the `bodies` that were set aside.
    pub fn check(self, bodies: &'static [u8]) -> Result<(), Vec<Diagnostic>> {
        let Self { mut program, numbering, .. } = self;
        program.stored = StoredBodies { bytes: bodies, numbering };
        program.kinds = gadtc_fc::Kinds::Mixed;
        let checked = gadtc_kernel::check(&mut program, Home::Library);
        let explain = |refusal: gadtc_kernel::Refusal| {
            let message =
                format!("in `{}`: {}", refusal.declaration, refusal.message(|_| "_".into()));
            Diagnostic::new(refusal.code, program.origins.span(refusal.site), message)
        };
        checked.map_err(|refusals| refusals.into_iter().map(explain).collect())
    }
}
