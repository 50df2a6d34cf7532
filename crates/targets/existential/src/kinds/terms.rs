//! Terms. See Note [Giving indices values].

use super::Flattener;
use crate::types::kind_parameters;
use gadtc_fc::{Argument, Binder, Item, Local, Pattern, Term, TermKind, Type, deep};

impl Flattener<'_> {
    pub fn term(&mut self, term: &mut Term) {
        match &mut *term.kind {
            TermKind::Lambda(binders, _) => binders.iter_mut().for_each(|binder| match binder {
                Binder::Value(local, ty) => self.local(*local, ty),
                Binder::Type(variable) => *variable = self.variable(*variable),
                Binder::Proof(variable) => *variable = self.assumption(*variable),
            }),
            TermKind::Apply(function, arguments) => self.arguments(function, arguments),
            TermKind::Let(binding, _) => self.local(binding.local, &mut binding.ty),
            TermKind::LetRec(bindings, _) => {
                bindings.iter_mut().for_each(|binding| self.local(binding.local, &mut binding.ty))
            }
            TermKind::Cast(_, proof) => *proof = self.proof(*proof),
            TermKind::Case(case) => {
                case.result = self.ty(case.result);
                for branch in &mut case.branches {
                    if let Pattern::Constructor { hidden, proofs, fields, .. } = &mut branch.pattern
                    {
                        fields.iter_mut().for_each(|(local, ty)| self.local(*local, ty));
                        proofs.iter_mut().for_each(|proof| *proof = self.assumption(*proof));
                        self.variables(hidden);
                    }
                }
            }
            _ => {}
        }
        term.each_child_mut(|child| deep(|| self.term(child)));
        if let TermKind::Apply(function, arguments) = &*term.kind
            && arguments.is_empty()
        {
            *term = function.clone();
        }
    }

    fn local(&mut self, local: Local, ty: &mut Type) {
        self.within.locals.insert(local, *ty);
        *ty = self.ty(*ty);
    }

    fn arguments(&mut self, function: &Term, arguments: &mut Vec<Argument>) {
        let (kinds, dropped) = self.kinds_taken_by(function);
        let mut position = 0;
        arguments.retain_mut(|argument| match argument {
            Argument::Type(ty) => {
                *ty = self.argument(*ty, &kinds, position);
                position += 1;
                position > dropped
            }
            Argument::Proof(proof, _) => {
                *proof = self.proof(*proof);
                true
            }
            Argument::Value(_) => true,
        });
    }

    /// Which type arguments of `function` are kinds, and how many of them it loses.
    fn kinds_taken_by(&mut self, function: &Term) -> (Vec<bool>, usize) {
        match *function.kind {
            TermKind::Global(id) => {
                let kinds = self.kind_arguments(self.program.definitions[id].ty);
                (kinds.to_vec(), self.dropped_by_definition(id))
            }
            TermKind::Constructor(id) => {
                let (data, ty) =
                    (self.program.constructors[id].data, self.program.constructor_type(id));
                let mut kinds = kind_parameters(self.program, data);
                let dropped = self.dropped(Item::Data(data), &kinds);
                kinds.extend(&self.kind_arguments(ty)[kinds.len()..]);
                (kinds, dropped)
            }
            TermKind::Local(local) => (self.kind_arguments(self.within.locals[&local]).to_vec(), 0),
            _ => (Vec::new(), 0),
        }
    }
}
