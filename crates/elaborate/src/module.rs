//! The order of work for one module.

use crate::codes;
use crate::elaborator::{Elaborator, Fallible, Local, Reported, global};
use crate::environment::Value;
use crate::infer::Signatures;
use crate::kinds::{TypeScope, Wildcards};
use crate::lower::Lowered;
use crate::partner::{Partner, Unclaimed};
use crate::{
    Environment,
    declare::{Methods, PendingInstance},
};
use gadtc_base::{Diagnostic, FileId, Limits, Map, Set, Span, symbol};
use gadtc_fc::{DefinitionId, Program};
use gadtc_resolve::Resolved;
use gadtc_solver::{Cause, Failure, Origin, Solver, Ty, TyConId, TyNode};
use gadtc_syntax::ast::{self, Declarations, Extension, GlobalId};
use std::thread;

/// What a module is to the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Library,
    /// The user's, and imported by another. Its declarations are qualified in target text.
    Imported,
    /// The file that the user named.
    Main,
}

/// What becomes of a kind that inference leaves open, in a module with no `PolyKinds` pragma.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum OpenKinds {
    #[default]
    Generalised,
    /// It is `Type`, as in Haskell 2010.
    Defaulted,
}

/// What the definition made from a module's entry expression is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum EntryForm {
    /// An action that evaluates the expression and prints the result.
    #[default]
    Action,
    /// The expression itself.
    Bare,
}

/// How to elaborate a module.
#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub role: Role,
    pub open_kinds: OpenKinds,
    pub entry_form: EntryForm,
    pub limits: Limits,
}

/// What is known of a module whose declarations have been added to the program.
#[derive(Debug)]
pub struct Elaborated {
    /// The definition made from the module's entry expression, or else its `main`.
    pub entry: Option<DefinitionId>,
    pub warnings: Vec<Diagnostic>,
    /// What a second thread worked in, for the caller to drop when it has the time.
    pub spent: Option<(Environment, Program)>,
}

impl Environment {
    /// Keeps the instances and family equations of these files from the next module.
    pub fn hide(&mut self, files: Set<FileId>) {
        self.theory.unseen = files;
    }

    /// Checks `module` and adds its translation to `program`. After an error, neither this
    /// environment nor the program may be used again.
    pub fn elaborate(
        &mut self,
        program: &mut Program,
        module: &ast::Module,
        resolved: &Resolved,
        settings: Settings,
    ) -> Result<Elaborated, Vec<Diagnostic>> {
        let unclaimed = Unclaimed::of(module, settings.role);
        let mut copy = unclaimed.as_ref().map(|_| (self.clone(), program.clone()));
        let (outcome, mut diagnostics) = thread::scope(|scope| {
            let partner = unclaimed.as_ref().zip(copy.as_mut()).and_then(
                |(unclaimed, (environment, program))| {
                    let work = move || {
                        let mut elaborator =
                            environment.elaborator(program, module, resolved, settings);
                        Ok((elaborator.check_from_the_end(module, unclaimed)?, program))
                    };
                    let thread = thread::Builder::new().spawn_scoped(scope, work).ok()?;
                    Some(Partner { unclaimed, thread })
                },
            );
            let mut elaborator = self.elaborator(program, module, resolved, settings);
            let outcome = elaborator.module(module, resolved, settings.entry_form, partner);
            (outcome, elaborator.diagnostics)
        });
        self.theory.types.drop_scratch();
        diagnostics.sort_by_key(|diagnostic| {
            (diagnostic.primary.span.file, diagnostic.primary.span.start)
        });
        diagnostics.dedup();
        match outcome {
            Ok(entry) => Ok(Elaborated { entry, warnings: diagnostics, spent: copy }),
            Err(Reported) => Err(diagnostics.into_iter().filter(Diagnostic::is_fatal).collect()),
        }
    }

    fn elaborator<'a>(
        &'a mut self,
        program: &'a mut Program,
        module: &ast::Module,
        resolved: &Resolved,
        Settings { role, open_kinds, limits, .. }: Settings,
    ) -> Elaborator<'a> {
        let unbound = Local { name: symbol!("_"), ty: Ty::UNIT, is_closed: false };
        Elaborator {
            solver: Solver::new(&mut self.theory, limits),
            names: &self.names,
            entities: &mut self.entities,
            program,
            role,
            module: resolved.name,
            extensions: module.extensions,
            open_kinds: match module.extensions {
                own if own.asks_for(Extension::PolyKinds) => OpenKinds::Generalised,
                own if own.has(Extension::PolyKinds) => open_kinds,
                _ => OpenKinds::Defaulted,
            },
            diagnostics: Vec::new(),
            locals: index_vec::index_vec![unbound; resolved.local_count],
            type_scope: TypeScope::default(),
            wildcards: Wildcards::Forbidden,
            function: None,
            is_entangled: false,
            is_spoilt: false,
            declaring: None,
            is_generating: false,
            unsigned: Vec::new(),
            inferring: Map::default(),
            unselectable: Map::default(),
            unchecked_types: Some(Vec::new()),
            members: Vec::new(),
            items: Vec::new(),
            lowered: Lowered::default(),
        }
    }
}

impl Elaborator<'_> {
    fn module(
        &mut self,
        module: &ast::Module,
        resolved: &Resolved,
        entry_form: EntryForm,
        partner: Option<Partner>,
    ) -> Fallible<Option<DefinitionId>> {
        let declarations = &module.declarations;
        let first_definition = self.program.definitions.next_idx();
        let (instances, signatures) = self.declarations(declarations)?;

        self.check_top_bindings(&declarations.values, &signatures, partner);
        self.check_default_methods(declarations);
        for instance in &instances {
            self.on_its_own(|this| match instance.methods {
                Methods::Written(_) => this.check_instance(instance),
                Methods::Derived(_) => this.generating(|this| this.check_instance(instance)),
            });
        }
        let main =
            resolved.main.filter(|_| self.role == Role::Main && self.module == symbol!("Main"));
        let main = main.and_then(|main| self.check_main(main));
        let entry = module.entry.as_ref().map(|entry| self.check_entry(entry, entry_form)).or(main);

        let defaults = self.default_types(&declarations.defaults);
        let failures = self.finish(&defaults, module.entry.as_ref().map(|entry| entry.span.file));
        self.report_failures(failures);
        self.checkpoint()?;

        let members = std::mem::take(&mut self.members);
        self.lower_members(members);
        for value in self.entities.values.values_mut() {
            if value.definition >= first_definition {
                value.ty = self.solver.settle(value.ty);
            }
        }
        if self.role != Role::Library {
            self.items.sort_by_key(|&(offset, _)| offset);
            self.program.items.extend(self.items.iter().map(|&(_, item)| item));
            self.program.module = self.module;
        }
        let other_main = resolved.main.filter(|_| self.role == Role::Main);
        self.checkpoint().map(|()| entry.or_else(|| self.plain_action(other_main?)))
    }

    /// The definition of `main`, if it runs as it stands. Outside `Main` it may have any type, and
    /// the text gets no definition to instantiate it.
    fn plain_action(&self, main: GlobalId) -> Option<DefinitionId> {
        let Value { mut ty, definition } = *self.entities.values.get(&main)?;
        while let TyNode::Forall(_, body) = self.view().view(ty) {
            ty = body;
        }
        let is_anything = matches!(self.view().view(ty), TyNode::Bound(_));
        (is_anything || self.view().head(ty) == Some(TyConId::IO)).then_some(definition)
    }

    /// Runs `work` on one top-level declaration. If that leaves nothing open, its definitions are
    /// lowered at once and the rest is forgotten; see Note [Inference in a small space].
    pub fn on_its_own<R>(&mut self, work: impl FnOnce(&mut Self) -> R) -> R {
        let (checkpoint, members, unsigned) =
            (self.solver.checkpoint(), self.members.len(), self.unsigned.len());
        self.is_entangled = false;
        let result = work(self);
        if self.solver.is_finished_since(checkpoint) && !self.is_entangled && !self.is_spoilt {
            let finished = self.members.split_off(members);
            self.lower_members(finished);
            self.unsigned.truncate(unsigned);
            self.lowered.forget_open();
            self.solver.rewind(checkpoint);
        }

        result
    }

    /// Stops here after an error, since what follows would only repeat it in other words.
    pub fn checkpoint(&self) -> Fallible<()> {
        if self.is_spoilt { Err(Reported) } else { Ok(()) }
    }

    /// Everything that the bodies of functions are checked against.
    pub fn declarations<'m>(
        &mut self,
        declarations: &'m Declarations,
    ) -> Fallible<(Vec<PendingInstance<'m>>, Signatures<'m>)> {
        self.declare_types(declarations);
        self.checkpoint()?;
        let instances = self.declare_instances(declarations);
        for (ty, span, name) in self.unchecked_types.take().unwrap_or_default() {
            self.check_unambiguous(ty, span, name);
        }
        self.checkpoint()?;
        self.declare_primitives(&declarations.primitives);
        self.generating(|this| this.define_selectors(declarations));
        Ok((instances, self.declare_top_bindings(&declarations.values)))
    }

    fn declare_primitives(&mut self, primitives: &[ast::Signature]) {
        for primitive in primitives {
            if let Ok(ty) = self.signature(&primitive.ty, Ty::TYPE) {
                let name = self.own_name(primitive.name.text);
                let definition = self.new_definition(&name, primitive.span);
                self.program.definitions[definition].ty = self.lower_type(ty);
                self.entities.values.insert(global(&primitive.name), Value { ty, definition });
            }
        }
    }

    fn default_types(&mut self, declarations: &[ast::DefaultDeclaration]) -> Vec<Ty> {
        let Some(first) = declarations.first() else {
            let unit = self.extensions.has(Extension::ExtendedDefaultRules).then_some(Ty::UNIT);
            return unit.into_iter().chain([Ty::INTEGER, Ty::DOUBLE]).collect();
        };
        if let Some(second) = declarations.get(1) {
            let message = "a module may have only one `default` declaration";
            let diagnostic = Diagnostic::new(codes::BAD_DEFAULT, second.span, message);
            self.report(diagnostic.label(first.span, "the first is here"));
        }
        let check = |written: &ast::Type| {
            let ty = self.check_monotype(written, Ty::TYPE).ok()?;
            let numeric = self.library_constraint(symbol!("Num"), ty);
            let origin = Origin::new(written.span, Cause::Syntax("a `default` declaration"));
            self.solver.want(numeric, origin);
            Some(ty)
        };
        first.types.iter().filter_map(check).collect()
    }

    /// Solves what is left, defaulting as Haskell 2010 does, and in the entry expression as GHCi.
    fn finish(&mut self, defaults: &[Ty], entry: Option<FileId>) -> Vec<Failure> {
        let numeric: Set<TyConId> =
            ["Num", "Real", "Integral", "Fractional", "Floating", "RealFrac", "RealFloat"]
                .into_iter()
                .filter_map(|class| self.library_con(gadtc_base::Symbol::new(class)))
                .collect();
        let standard: Set<TyConId> = (self.entities.classes.iter())
            .filter(|(_, class)| {
                self.program.data[self.program.constructors[class.dictionary].data].home
                    == gadtc_fc::Home::Library
            })
            .map(|(&con, _)| con)
            .collect();
        let is_extended = self.extensions.has(Extension::ExtendedDefaultRules);
        let interactive =
            [symbol!("Show"), symbol!("Eq"), symbol!("Ord")].map(|it| self.library_con(it));
        let is_defaultable = |class| numeric.contains(&class) || interactive.contains(&Some(class));
        self.solver.finish(|span: Span, classes| {
            if Some(span.file) == entry {
                [&[Ty::UNIT], defaults].concat()
            } else if is_extended && classes.iter().copied().any(is_defaultable)
                || classes.iter().any(|class| numeric.contains(class))
                    && classes.iter().all(|class| standard.contains(class))
            {
                defaults.to_vec()
            } else {
                Vec::new()
            }
        })
    }
}
