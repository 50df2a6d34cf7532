//! Terms: a cast becomes a call, and a proof that is passed or bound becomes two functions.

use crate::build::{call, cast, take};
use crate::obstacle::{Attempt, Blame};
use crate::{parts::nearest, program::Translator};
use gadtc_fc::{
    Argument, Binder, Branch, CoVar, Coercion, CoercionNode, Direction, Local, Pattern, Site, Term,
    TermKind, Type, builtin, deep,
};

impl Translator<'_> {
    /// Translates `term` in place. `outer` is the nearest place around it, if it is part of the
    /// program and not generated.
    pub fn term(&mut self, term: &mut Term, outer: Option<Site>) -> Attempt<()> {
        self.use_reference_uncast(term);
        let site = outer.map(|outer| nearest(term.site, outer));
        match &mut *term.kind {
            TermKind::Lambda(binders, body) => return self.abstraction(binders, body, site),
            TermKind::Apply(function, arguments) => {
                deep(|| self.term(function, site))?;
                let arguments = self.arguments(std::mem::take(arguments), site)?;
                *term = Term { site: term.site, ..take(function).apply(arguments) };
                return Ok(());
            }
            TermKind::Cast(inner, proof) => {
                deep(|| self.term(inner, site))?;
                let (inner, proof) = (take(inner), self.begin(*proof, site));
                *term = match self.program.store.as_refl(proof) {
                    Some(_) => inner,
                    None => call(self.function(proof)?, &[], [inner]),
                };
                return Ok(());
            }
            TermKind::Case(case) => {
                case.result = self.ty(case.result)?;
                deep(|| self.term(&mut case.scrutinee, site))?;
                case.branches.iter_mut().try_for_each(|it| deep(|| self.branch(it, site)))?;
                return case.default.iter_mut().try_for_each(|it| deep(|| self.term(it, site)));
            }
            TermKind::Let(binding, _) => binding.ty = self.ty(binding.ty)?,
            TermKind::LetRec(bindings, _) => {
                for binding in bindings {
                    binding.ty = self.ty(binding.ty)?;
                }
            }
            TermKind::Global(used) => self.note_use(*used, site),
            _ => {}
        }
        let mut outcome = Ok(());
        term.each_child_mut(|child| {
            outcome = outcome.and_then(|()| deep(|| self.term(child, site)))
        });
        outcome
    }

    /// Makes `proof` the one to blame if it has a place, and simplifies it.
    fn begin(&mut self, proof: Coercion, site: Option<Site>) -> Coercion {
        if let Some(site) = site {
            let equation = self.equation(proof);
            self.blame(Blame { site, proof, equation });
        }
        self.simplify(proof)
    }

    fn arguments(&mut self, old: Vec<Argument>, site: Option<Site>) -> Attempt<Vec<Argument>> {
        let mut new = Vec::with_capacity(old.len());
        for argument in old {
            match argument {
                Argument::Type(ty) => new.push(Argument::Type(self.ty(ty)?)),
                Argument::Proof(proof, own) => {
                    let proof = self.begin(proof, site.map(|outer| nearest(own, outer)));
                    for way in [proof, self.program.store.sym(proof)] {
                        new.push(Argument::Value(self.function(way)?));
                    }
                }
                Argument::Value(mut value) => {
                    deep(|| self.term(&mut value, site))?;
                    new.push(Argument::Value(value));
                }
            }
        }
        Ok(new)
    }

    /// The binders for these functions of an assumption.
    pub fn assume(
        &mut self,
        variable: CoVar,
        directions: &[Direction],
    ) -> Attempt<Vec<(Local, Type)>> {
        let equation = self.program.store[variable].equation;
        let locals = self.scopes.assume(variable, directions).into_iter();
        locals
            .zip(directions)
            .map(|(local, &it)| Ok((local, self.function_type(equation, it)?)))
            .collect()
    }

    fn abstraction(
        &mut self,
        binders: &mut Vec<Binder>,
        body: &mut Term,
        site: Option<Site>,
    ) -> Attempt<()> {
        let variable =
            |binder: &Binder| if let Binder::Type(it) = *binder { Some(it) } else { None };
        self.scopes.enter(&Vec::from_iter(binders.iter().filter_map(variable)));
        for binder in std::mem::take(binders) {
            match binder {
                Binder::Type(_) => binders.push(binder),
                Binder::Value(local, ty) => binders.push(Binder::Value(local, self.ty(ty)?)),
                Binder::Proof(assumption) => {
                    let functions = self.assume(assumption, &Direction::BOTH)?;
                    binders
                        .extend(functions.into_iter().map(|(local, ty)| Binder::Value(local, ty)));
                }
            }
        }
        deep(|| self.term(body, site))?;
        self.scopes.leave(body);
        Ok(())
    }

    fn branch(&mut self, branch: &mut Branch, site: Option<Site>) -> Attempt<()> {
        let Pattern::Constructor { hidden, proofs, fields, .. } = &mut branch.pattern else {
            return self.term(&mut branch.body, site);
        };
        self.scopes.enter(hidden);
        let written = std::mem::take(fields);
        for proof in std::mem::take(proofs) {
            fields.extend(self.assume(proof, &Direction::BOTH)?);
        }
        for (local, ty) in written {
            fields.push((local, self.ty(ty)?));
        }
        self.term(&mut branch.body, site)?;
        self.scopes.leave(&mut branch.body);
        Ok(())
    }

    /// A reference cannot be converted, but what is read from it or written to it can:
    /// ```text
    /// f @τ (r |> IORef γ)   becomes   f @σ r |> ↑υ      for f : forall a. IORef a -> υ, γ : σ ~ τ
    /// ```
    fn use_reference_uncast(&mut self, term: &mut Term) {
        let TermKind::Apply(function, arguments) = &mut *term.kind else { return };
        let (TermKind::Global(id), [Argument::Type(_), Argument::Value(argument), ..]) =
            (&*function.kind, &mut arguments[..])
        else {
            return;
        };
        let TermKind::Cast(reference, proof) = &mut *argument.kind else { return };
        let equation = self.equation(*proof);
        if self.common_data(equation) != Some(builtin::IO_REF) {
            return;
        }
        let store = &mut self.program.store;
        let (variables, ty) = store.open_foralls(self.program.definitions[*id].ty);
        let parameters = store.variables(&variables);
        let Some((from, result)) = store.as_arrow(ty) else { return };
        if store.as_data(from) != Some((builtin::IO_REF, parameters)) {
            return;
        }
        let proof = self.simplify(*proof);
        if !matches!(self.step(proof), CoercionNode::Apply(..)) {
            return;
        }
        let contents = self.half(CoercionNode::Right, proof);
        let mut lifting = self.lifting(&variables, &[contents], equation);
        let Ok(lifted) = self.lift(&mut lifting, result) else { return };
        let used = call(take(function), &[self.equation(contents).left], [take(reference)]);
        let converted = Term { site: argument.site, ..cast(used, lifted) };
        *term = converted.apply(arguments.split_off(2));
    }
}
