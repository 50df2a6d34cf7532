//! From checked Fc: every coercion is dropped, and the checker finds the equality again.
//!
//! Note [Where an ascription stays]
//! A term without its casts has its old type up to the equations in scope. That is all that the
//! checker needs where it knows what type to expect. Where it must read the type off the term, as
//! for a function that is applied, it can fall short in two ways:
//!
//! - Under `Int ~ (Int -> Bool)`, the `f` of `(f |> c) 1` has every type, and so no result type
//!   in particular.
//! - `(\{a ~ Int}. 0 |> sym c)` has the type `{a ~ Int} => a`. Without the cast it would be read
//!   as `{a ~ Int} => Int`, and compared where `a ~ Int` no longer holds.
//!
//! Such a cast becomes an ascription of the type that it gave.

use crate::{Equations, families};
use gadtc_calculi::{Argument, Case, Form, Guarded, Term, TermKind};
use gadtc_fc::{
    Binder, CoVar, Coercion, ConstructorId, Diagnostic, Equation, Item, Pattern, Program,
    Substitution, deep,
};
use gadtc_kernel::Typer;
use gadtc_rewrite::{Feature, Lacking, adopt};

/// Translates the user's part, with the library's definitions that it reaches and that hold a
/// coercion. Definitions keep their handles.
pub fn translate(mut program: Program) -> Result<Guarded, Diagnostic> {
    families::leave_out(&mut program)?;
    let own = program.items.len();
    adopt(&mut program, |_, item, mentions| {
        matches!(item, Item::Definition(_)) && mentions.has_equations
    });
    Lacking { who: "the guarded calculus", besides: &[Feature::LibraryFamilies] }
        .refuse_in_program(&mut program, own)?;
    let (mut typer, mut equations) = Default::default();
    Ok(Guarded(gadtc_calculi::extend_with(program, |program, body| {
        Translator { program, typer: &mut typer, equations: &mut equations }
            .term(body, Demand::Checked)
    })))
}

/// What the checker will want of a term. See Note [Where an ascription stays].
#[derive(Clone, Copy, PartialEq, Eq)]
enum Demand {
    /// That it has a type which is known already.
    Checked,
    /// Its type, up to the equations in scope.
    Inferred,
    /// The very type that it has in Fc.
    Exact,
}

struct Translator<'a> {
    program: &'a mut Program,
    typer: &'a mut Typer,
    equations: &'a mut Equations,
}

impl Translator<'_> {
    fn term(&mut self, term: &mut Term, demand: Demand) {
        let outside = self.equations.mark();
        deep(|| self.form(term, demand));
        self.equations.rewind(outside);
    }

    fn assume(&mut self, assumption: CoVar) {
        let store = &self.program.store;
        self.equations.assume(store, store[assumption].equation);
    }

    fn inferred(&self) -> Demand {
        if self.equations.is_absurd() { Demand::Exact } else { Demand::Inferred }
    }

    fn form(&mut self, term: &mut Term, mut demand: Demand) {
        match &mut *term.kind {
            TermKind::Cast(inner, coercion) if demand == Demand::Exact => {
                let ascribed = self.typer.equation(self.program, *coercion).right;
                self.term(inner, Demand::Checked);
                *term.kind = TermKind::Other(Form::Ascription(inner.take(), ascribed));
            }
            TermKind::Cast(inner, _) => {
                self.term(inner, demand);
                *term = inner.take();
            }
            TermKind::Constructor(_) | TermKind::Apply(..) => {
                let of_head = if demand == Demand::Exact { demand } else { self.inferred() };
                *term = Term { site: term.site, ..self.application(term.take(), of_head) };
            }
            TermKind::Lambda(binders, body) => {
                for binder in binders {
                    if let Binder::Proof(assumption) = *binder {
                        self.assume(assumption);
                        demand = if demand == Demand::Checked { demand } else { Demand::Exact };
                    }
                }
                self.term(body, demand);
            }
            TermKind::Tuple(components) => {
                components.iter_mut().for_each(|component| self.term(component, demand));
            }
            TermKind::List(elements) => {
                for element in elements {
                    self.term(element, std::mem::replace(&mut demand, Demand::Checked));
                }
            }
            TermKind::Let(binding, body) => {
                self.term(&mut binding.value, Demand::Checked);
                self.term(body, demand);
            }
            TermKind::LetRec(bindings, body) => {
                bindings.iter_mut().for_each(|each| self.term(&mut each.value, Demand::Checked));
                self.term(body, demand);
            }
            TermKind::Case(case) => self.case(case),
            _ => {}
        }
    }

    fn case(&mut self, case: &mut Case) {
        let demand = self.inferred();
        // Patterns ask only which data type it is, and a cast that keeps that tells them nothing.
        if let TermKind::Cast(inner, coercion) = &mut *case.scrutinee.kind
            && demand == Demand::Exact
            && self.keeps_head(*coercion)
        {
            case.scrutinee = inner.take();
        }
        self.term(&mut case.scrutinee, demand);
        for branch in &mut case.branches {
            let outside = self.equations.mark();
            if let Pattern::Constructor { proofs, .. } = &branch.pattern {
                proofs.iter().for_each(|&assumption| self.assume(assumption));
            }
            self.term(&mut branch.body, Demand::Checked);
            self.equations.rewind(outside);
        }
        case.default.iter_mut().for_each(|default| self.term(default, Demand::Checked));
    }

    fn keeps_head(&mut self, coercion: Coercion) -> bool {
        let Equation { left, right, .. } = self.typer.equation(self.program, coercion);
        self.program.store.spine(left).0 == self.program.store.spine(right).0
    }

    fn application(&mut self, mut head: Term, of_head: Demand) -> Term {
        let mut arguments = Vec::new();
        while let TermKind::Apply(function, last) = &mut *head.kind {
            arguments.extend(last.drain(..).rev());
            head = function.take();
        }
        arguments.reverse();
        for argument in &mut arguments {
            match argument {
                Argument::Type(_) => {}
                Argument::Proof(_, site) => {
                    *argument = Argument::Value(Term { site: *site, ..Form::Discharge.into() })
                }
                Argument::Value(value) => self.term(value, Demand::Checked),
            }
        }
        match *head.kind {
            TermKind::Constructor(id) => {
                let binders = self.saturate(id, &mut arguments);
                Term::lambda(binders, head.apply(arguments))
            }
            _ => {
                self.term(&mut head, of_head);
                head.apply(arguments)
            }
        }
    }

    /// Takes the proofs out of a constructor's arguments. Its equations will be checked on the
    /// spot, so if types or proofs are missing this gives the binders that stand for them:
    /// `Pair @a` becomes `/\b c. \{a ~ (b, c)}. Pair @a @b @c`.
    fn saturate(&mut self, id: ConstructorId, arguments: &mut Vec<Argument>) -> Vec<Binder> {
        let Program { store, data, constructors, .. } = &mut *self.program;
        let constructor = &constructors[id];
        let (mut binders, mut substitution) = (Vec::new(), Substitution::default());
        if constructor.equations.is_empty() {
            return binders;
        }
        let variables = data[constructor.data].parameters.iter().chain(&constructor.hidden);
        for (position, &variable) in variables.enumerate() {
            if position == arguments.len() {
                let kind = store.substitute(store[variable].kind, &substitution);
                let fresh = store.fresh_type_variable(store[variable].name, kind);
                binders.push(Binder::Type(fresh));
                arguments.push(Argument::Type(store.variable(fresh)));
            }
            if let Argument::Type(ty) = arguments[position] {
                substitution.insert(variable, ty);
            }
        }
        let types = substitution.len();
        let proofs = constructor.equations.len().min(arguments.len() - types);
        arguments.drain(types..types + proofs);
        for &equation in &constructor.equations[proofs..] {
            let equation = store.substitute_equation(equation, &substitution);
            binders.push(Binder::Proof(store.fresh_assumption(None, equation)));
        }
        binders
    }
}
