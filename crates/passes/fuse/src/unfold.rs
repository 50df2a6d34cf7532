//! Putting a definition's body in place of a call.

use crate::{builds, shape};
use gadtc_fc::{
    Argument, Binder, Binding, Local, Map, Pattern, Program, Symbol, Term, TermKind, Type, deep,
};
use gadtc_rewrite::Copier;

/// The source of numbers for locals that no definition has yet.
pub struct Numbers(pub u32);

pub fn each_binder(term: &mut Term, mut visit: impl FnMut(&mut Local)) {
    match &mut *term.kind {
        TermKind::Lambda(binders, _) => binders.iter_mut().for_each(|binder| {
            if let Binder::Value(local, _) = binder {
                visit(local);
            }
        }),
        TermKind::Let(binding, _) => visit(&mut binding.local),
        TermKind::LetRec(bindings, _) => {
            bindings.iter_mut().for_each(|binding| visit(&mut binding.local))
        }
        TermKind::Case(case) => case.branches.iter_mut().for_each(|branch| {
            if let Pattern::Constructor { fields, .. } = &mut branch.pattern {
                fields.iter_mut().for_each(|(local, _)| visit(local));
            }
        }),
        _ => {}
    }
}

impl Numbers {
    pub fn local(&mut self, name: Symbol) -> Local {
        self.0 += 1;
        Local { name, number: self.0 }
    }

    /// Gives every local of `term` a new number. Those that shared one still do.
    pub fn renumber(&mut self, term: &mut Term) {
        let (mut numbers, mut pending) = (Map::default(), vec![term]);
        let mut renumber = |local: &mut Local| {
            local.number = *numbers.entry(local.number).or_insert_with(|| {
                self.0 += 1;
                self.0
            });
        };
        while let Some(term) = pending.pop() {
            each_binder(term, &mut renumber);
            if let TermKind::Local(local) = &mut *term.kind {
                renumber(local);
            }
            term.each_child_mut(|child| pending.push(child));
        }
    }
}

/// How often `local` may be evaluated when `term` is, where 2 stands for any number.
fn uses(term: &Term, local: Local) -> u32 {
    let mut count = u32::from(*term.kind == TermKind::Local(local));
    deep(|| term.each_child(|child| count += uses(child, local)));
    let is_function = matches!(&*term.kind, TermKind::Lambda(binders, _) if shape::value_binders(binders).next().is_some());
    (count << u32::from(is_function)).min(2)
}

fn substitute(term: &mut Term, local: Local, value: &Term) {
    if *term.kind == TermKind::Local(local) {
        *term = value.clone();
        return;
    }
    deep(|| term.each_child_mut(|child| substitute(child, local, value)));
    if let TermKind::Apply(function, arguments) = &mut *term.kind
        && matches!(*function.kind, TermKind::Apply(..))
    {
        *term = function.clone().apply(std::mem::take(arguments));
    }
}

/// The closed term `definition` applied to `arguments`, reduced once. An argument that would be
/// evaluated more than once is bound by a `let`, so no sharing is lost.
pub fn unfold(
    program: &mut Program,
    numbers: &mut Numbers,
    definition: &Term,
    arguments: &[Argument],
) -> (Vec<Binding>, Term) {
    let (mut body, mut copier) = (definition.clone(), Copier::renaming());
    numbers.renumber(&mut body);
    let mut binders = Vec::new();
    if let TermKind::Lambda(own, inner) = &mut *body.kind {
        binders = std::mem::take(own);
        body = inner.clone();
    }
    let (given, mut values) = (binders.len().min(arguments.len()), Vec::new());
    for (binder, argument) in binders.iter().zip(arguments) {
        match (*binder, argument) {
            (Binder::Type(variable), Argument::Type(ty)) => {
                _ = copier.substitution.insert(variable, *ty)
            }
            (Binder::Proof(variable), Argument::Proof(proof, _)) => {
                _ = copier.proofs.insert(variable, *proof)
            }
            (Binder::Value(local, ty), Argument::Value(value)) => {
                values.push((local, ty, value, uses(&body, local)))
            }
            _ => unreachable!("the kernel has checked this application"),
        }
    }
    let (is_partial, mut body, mut bindings) =
        (given < binders.len(), Term::lambda(binders.split_off(given), body), Vec::new());
    copier.term(program, &mut body);
    for (local, ty, value, count) in values {
        let is_free = matches!(*value.kind, TermKind::Local(_) | TermKind::Global(_));
        if is_free || count <= 1 && (!is_partial || is_movable(program, value, ty)) {
            substitute(&mut body, local, value);
        } else {
            bindings.push(Binding { local, ty: copier.ty(program, ty), value: value.clone() });
        }
    }
    (bindings, body.apply(arguments[given..].iter().cloned()))
}

/// Whether `term` does no work until it is given another argument.
pub fn is_function(program: &Program, term: &Term) -> bool {
    missing_arguments(program, term, ALIASES) > 0
}

/// Whether an argument of type `ty` may be moved into a function's body. A build that is a
/// function may, since it only hands the constructors to its generator.
fn is_movable(program: &Program, term: &Term, ty: Type) -> bool {
    let is_build =
        |id| program.body(id).is_some_and(|body| builds::recognise(program, &body).is_some());
    is_function(program, term)
        || program.store.as_arrow(ty).is_some()
            && matches!(*shape::call(term).head, TermKind::Global(id) if is_build(id))
}

/// How many definitions are looked through to count the arguments that a function takes.
const ALIASES: u32 = 4;

fn missing_arguments(program: &Program, term: &Term, depth: u32) -> usize {
    let (parameters, call) = shape::function(term);
    let callee = match *call.head {
        TermKind::Global(id) if depth > 0 => program.body(id),
        _ => None,
    };
    let arity = callee.map_or(0, |body| missing_arguments(program, &body, depth - 1));
    parameters.len() + arity.saturating_sub(call.values.len())
}
