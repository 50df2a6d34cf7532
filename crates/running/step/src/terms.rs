//! Taking terms apart, and finding their free variables.

use gadtc_fc::{
    Argument, Binder, Coercion, Local, Map, Pattern, Symbol, Term, TermKind, deep, symbol,
};

/// A variable that nothing binds, which is printed as its name.
pub fn marker(name: Symbol) -> Term {
    Term::new(TermKind::Local(Local { name, number: u32::MAX }))
}

/// Takes a term out, and leaves a hole.
pub fn take(term: &mut Term) -> Term {
    std::mem::replace(term, marker(symbol!("_")))
}

pub fn cast(term: Term, coercion: Coercion) -> Term {
    Term::new(TermKind::Cast(term, coercion))
}

pub fn children_mut(term: &mut Term) -> Vec<&mut Term> {
    let mut children = Vec::new();
    term.each_child_mut(|child| children.push(child));
    children
}

/// The function of an application and its arguments, or any other term and none.
pub fn spine(term: &Term) -> (&Term, &[Argument]) {
    match &*term.kind {
        TermKind::Apply(function, arguments) => (function, arguments),
        _ => (term, &[]),
    }
}

pub fn into_spine(mut term: Term) -> (Term, Vec<Argument>) {
    match &mut *term.kind {
        TermKind::Apply(function, arguments) => (take(function), std::mem::take(arguments)),
        _ => (term, Vec::new()),
    }
}

pub fn values(arguments: &[Argument]) -> impl Iterator<Item = &Term> {
    arguments.iter().filter_map(|argument| match argument {
        Argument::Value(value) => Some(value),
        _ => None,
    })
}

/// Makes one application of an application whose function is one.
pub fn flatten(term: &mut Term) {
    while matches!(*spine(term).0.kind, TermKind::Apply(..)) {
        let (function, arguments) = into_spine(take(term));
        *term = function.apply(arguments);
    }
}

/// Whether `term` has at most `limit` nodes. It looks at little more than that.
pub fn is_within(term: &Term, limit: usize) -> bool {
    let mut pending = vec![term];
    for _ in 0..limit {
        let Some(next) = pending.pop() else { break };
        next.each_child(|child| pending.push(child));
    }
    pending.is_empty()
}

/// How often a part of a term may be evaluated when the whole is evaluated once.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Frequency {
    Once,
    /// It is under an abstraction.
    Many,
}

/// Calls `visit` on each occurrence of a free variable, which it may replace.
pub fn each_free(term: &mut Term, mut visit: impl FnMut(Local, &mut Term, Frequency)) {
    FreeWalk { bound: Map::default(), visit: &mut visit }.term(term, Frequency::Once);
}

struct FreeWalk<'a> {
    /// How many binders of each variable stand above.
    bound: Map<Local, u32>,
    visit: &'a mut dyn FnMut(Local, &mut Term, Frequency),
}

impl FreeWalk<'_> {
    fn under(&mut self, locals: &[Local], walk: impl FnOnce(&mut Self)) {
        locals.iter().for_each(|&local| *self.bound.entry(local).or_default() += 1);
        walk(self);
        locals.iter().for_each(|&local| *self.bound.entry(local).or_default() -= 1);
    }

    fn term(&mut self, term: &mut Term, frequency: Frequency) {
        deep(|| match &mut *term.kind {
            &mut TermKind::Local(local) => {
                if self.bound.get(&local).is_none_or(|&binders| binders == 0) {
                    (self.visit)(local, term, frequency);
                }
            }
            TermKind::Lambda(binders, body) => {
                let locals = binders.iter().filter_map(|binder| match binder {
                    Binder::Value(local, _) => Some(*local),
                    _ => None,
                });
                self.under(&Vec::from_iter(locals), |walk| walk.term(body, Frequency::Many));
            }
            TermKind::Let(binding, body) => {
                self.term(&mut binding.value, frequency);
                self.under(&[binding.local], |walk| walk.term(body, frequency));
            }
            TermKind::LetRec(bindings, _) => {
                let locals: Vec<_> = bindings.iter().map(|binding| binding.local).collect();
                self.under(&locals, |walk| term.each_child_mut(|it| walk.term(it, frequency)));
            }
            TermKind::Case(case) => {
                self.term(&mut case.scrutinee, frequency);
                for branch in &mut case.branches {
                    let locals = match &branch.pattern {
                        Pattern::Constructor { fields, .. } => {
                            fields.iter().map(|it| it.0).collect()
                        }
                        Pattern::Literal(_) => Vec::new(),
                    };
                    self.under(&locals, |walk| walk.term(&mut branch.body, frequency));
                }
                case.default.iter_mut().for_each(|body| self.term(body, frequency));
            }
            _ => term.each_child_mut(|child| self.term(child, frequency)),
        })
    }
}
