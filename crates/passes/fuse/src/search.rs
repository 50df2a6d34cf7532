//! Finding the folds of builds, through composition and small wrappers.

use crate::builds::{self, Build};
use crate::folds::{self, Fold};
use crate::forcing::each_local;
use crate::rule::{self, FoldCall, Generation};
use crate::shape;
use crate::unfold::{Numbers, is_function, unfold};
use crate::verdict::{self, Meeting, Verdict};
use gadtc_base::OrderedSet;
use gadtc_fc::{
    Argument, Binding, DefinitionId, Diagnostic, Local, Map, Program, Term, TermKind, Type, deep,
};
use gadtc_kernel::Typer;
use std::{rc::Rc, sync::Arc};

/// The most terms in a wrapper that is looked through.
const LARGEST_WRAPPER: usize = 400;
/// How many wrappers deep the search goes.
const DEEPEST: u32 = 8;
/// How many wrappers are unfolded on trial for one call.
const FUEL: u32 = 200;

/// Whether a term refers to folds and to builds, directly or through wrappers.
#[derive(Clone, Copy, Default)]
struct Leads {
    fold: bool,
    build: bool,
}

impl std::ops::BitOrAssign for Leads {
    fn bitor_assign(&mut self, other: Self) {
        *self = Self { fold: self.fold || other.fold, build: self.build || other.build };
    }
}

enum Role {
    Fold(Fold),
    Build(Build, Arc<Term>),
    /// A small function whose body is a call.
    Wrapper(Arc<Term>, Leads),
    Other,
}

struct Fuser<'a> {
    program: &'a mut Program,
    typer: Typer,
    roles: Map<DefinitionId, Rc<Role>>,
    numbers: Numbers,
    /// The type of each local of the definition in hand.
    locals: Map<Local, Type>,
    meetings: OrderedSet<Meeting>,
    fused: u32,
    fuel: u32,
}

/// Fuses what it safely can in the user's definitions, and reports each fold that met a build.
pub fn fuse(mut program: Program) -> (Program, Vec<Diagnostic>) {
    let reports = fuse_definitions(&mut program);
    (program, reports)
}

fn fuse_definitions(program: &mut Program) -> Vec<Diagnostic> {
    let definitions = program.own_definitions();
    let (numbers, meetings) = (Numbers(0), OrderedSet::default());
    let mut fuser = Fuser {
        program,
        typer: Typer::default(),
        roles: Map::default(),
        numbers,
        locals: Map::default(),
        meetings,
        fused: 0,
        fuel: 0,
    };
    let mut reports = Vec::new();
    for id in definitions {
        let Some(mut body) = fuser.program.body(id).map(Arc::unwrap_or_clone) else { continue };
        fuser.numbers.renumber(&mut body);
        (fuser.locals, fuser.fused) = (Map::default(), 0);
        fuser.rewrite(&mut body, 0);
        if fuser.fused > 0 {
            fuser.program.set_body(id, body);
            fuser.roles.remove(&id);
        }
        reports.extend(
            std::mem::take(&mut fuser.meetings)
                .into_iter()
                .map(|meeting| meeting.report(fuser.program, id)),
        );
    }

    reports
}

fn within(bindings: Vec<Binding>, body: Term) -> Term {
    bindings.into_iter().rev().fold(body, |body, binding| Term::new(TermKind::Let(binding, body)))
}

fn global_call(term: &Term) -> Option<(DefinitionId, &[Argument])> {
    let TermKind::Apply(function, arguments) = &*term.kind else { return None };
    let TermKind::Global(id) = *function.kind else { return None };
    Some((id, arguments))
}

impl Fuser<'_> {
    fn role(&mut self, id: DefinitionId) -> Rc<Role> {
        if let Some(known) = self.roles.get(&id) {
            return known.clone();
        }
        self.roles.insert(id, Rc::new(Role::Other));
        let role = self.program.body(id).and_then(|body| {
            let fold = folds::recognise(self.program, id, &body, &[]).map(Role::Fold);
            let build = || {
                builds::recognise(self.program, &body).map(|build| Role::Build(build, body.clone()))
            };
            fold.or_else(build).or_else(|| deep(|| self.as_wrapper(id, body)))
        });
        self.roles.insert(id, Rc::new(role.unwrap_or(Role::Other)));
        self.roles[&id].clone()
    }

    /// A definition that is not a function is never unfolded, since its value is shared.
    fn as_wrapper(&mut self, id: DefinitionId, body: Arc<Term>) -> Option<Role> {
        let is_call = matches!(
            shape::function(&body).1.head,
            TermKind::Global(_) | TermKind::Local(_) | TermKind::Constructor(_)
        );
        if !is_call || !is_function(self.program, &body) {
            return None;
        }
        let (mut pending, mut mentioned) = (vec![&*body], Vec::new());
        for _ in 0..LARGEST_WRAPPER {
            let Some(term) = pending.pop() else { break };
            mentioned.extend(if let TermKind::Global(id) = *term.kind { Some(id) } else { None });
            term.each_child(|child| pending.push(child));
        }
        if !pending.is_empty() || mentioned.contains(&id) {
            return None;
        }
        let mut leads = Leads::default();
        mentioned.into_iter().for_each(|used| leads |= self.leads(used));
        Some(Role::Wrapper(body, leads))
    }

    fn leads(&mut self, id: DefinitionId) -> Leads {
        match &*self.role(id) {
            Role::Fold(_) => Leads { fold: true, build: false },
            Role::Build(..) => Leads { fold: false, build: true },
            Role::Wrapper(_, leads) => *leads,
            Role::Other => Leads::default(),
        }
    }

    /// Rewrites `term` from the inside out, and says what is left in it.
    fn rewrite(&mut self, term: &mut Term, depth: u32) -> Leads {
        each_local(term, |local, ty| _ = self.locals.insert(local, ty));
        let mut leads =
            if let TermKind::Global(id) = *term.kind { self.leads(id) } else { Leads::default() };
        deep(|| term.each_child_mut(|child| leads |= self.rewrite(child, depth)));
        let Some((id, arguments)) = global_call(term).filter(|_| leads.fold && leads.build) else {
            return leads;
        };
        if depth == 0 {
            self.fuel = FUEL;
        }
        let rewritten = match &*self.role(id) {
            Role::Fold(fold) => self.fuse_call(id, fold, arguments),
            Role::Wrapper(body, _) if depth < DEEPEST && self.fuel > 0 => {
                self.fuel -= 1;
                let (bindings, body) = unfold(self.program, &mut self.numbers, body, arguments);
                let (mut trial, before) = (within(bindings, body), self.fused);
                self.rewrite(&mut trial, depth + 1);
                (self.fused > before).then_some(trial)
            }
            _ => None,
        };
        let Some(rewritten) = rewritten else { return leads };
        *term = rewritten;
        leads
    }

    fn fuse_call(&mut self, id: DefinitionId, fold: &Fold, arguments: &[Argument]) -> Option<Term> {
        let mut values = arguments
            .iter()
            .enumerate()
            .filter(|(_, argument)| matches!(argument, Argument::Value(_)));
        let (last, Argument::Value(subject)) = values.nth(fold.arity - 1)? else { return None };
        let (mut subject, mut bindings) = (subject.clone(), Vec::new());
        for _ in 0..DEEPEST {
            let (producer, given) = global_call(&subject)?;
            let role = self.role(producer);
            let (Role::Wrapper(body, _) | Role::Build(_, body)) = &*role else { return None };
            let (shared, unfolded) = unfold(self.program, &mut self.numbers, body, given);
            self.locals.extend(shared.iter().map(|binding| (binding.local, binding.ty)));
            bindings.extend(shared);
            if let Role::Build(build, _) = &*role {
                let call = FoldCall { id, fold, arguments: &arguments[..=last] };
                let fused = self.meet(&call, (producer, build), given, &unfolded)?;
                return Some(within(bindings, fused.apply(arguments[last + 1..].iter().cloned())));
            }
            subject = unfolded;
        }
        None
    }

    /// `unfolded` is what the build comes to with the arguments `given`.
    fn meet(
        &mut self,
        call: &FoldCall,
        (id, build): (DefinitionId, &Build),
        given: &[Argument],
        unfolded: &Term,
    ) -> Option<Term> {
        let generator = shape::values(given).next()?;
        let generator_type =
            rule::applied(self.program, self.program.definitions[id].ty, given)?.1[0];
        let TermKind::Apply(_, arguments) = &*unfolded.kind else { return None };
        let own = if let TermKind::Apply(_, own) = &*generator.kind { own.len() } else { 0 };
        let further = arguments
            .get(own + 1 + build.order.len()..)
            .filter(|_| build.data == call.fold.data)?;
        let generation = Generation { build, generator, generator_type, further };
        let fused =
            rule::apply(self.program, (&mut self.typer, &mut self.numbers), call, &generation);
        let verdict = match fused {
            Some(_) => verdict::judge(self.program, &self.locals, call, (build, given), generator),
            None => Verdict::TypesDiffer,
        };
        let is_fused = verdict == Verdict::Fused;
        self.meetings.insert(Meeting { fold: call.id, build: id, verdict });
        self.fused += u32::from(is_fused);
        fused.filter(|_| is_fused)
    }
}
