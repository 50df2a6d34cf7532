//! Binders, and the abstractions and patterns that list them.

use super::{
    ANGLE, CURLY, Printer, ROUND,
    draft::Handle,
    shapes::{Formula, Position},
    sharing::{Style, is_large_type},
    terms::{Level, visible},
};
use crate::{spelling::Sort, view::Layer};
use gadtc_calculi::{Calculus, View};
use gadtc_fc::{Binder, CoVar, Kind, Local, Pattern, Symbol, Term, TermKind, TyVar, Type, builtin};
use smallvec::SmallVec;
use std::ops::Range;

/// When a type variable's binder shows its kind.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Annotation {
    Always,
    UnlessType,
}

impl<X: View> Printer<'_, X> {
    /// Lets the next binder's kind use abbreviations that mention the binders before it.
    pub fn anchor_before(&mut self, kind: Kind) {
        if is_large_type(self.store, kind) || self.store.has_casts(kind) {
            self.draft.anchor(Style::Binder);
        }
    }

    /// Writes `a` or `(a : kind)`, and brings the variable into scope.
    pub fn type_binder(&mut self, variable: TyVar, annotation: Annotation) {
        let info = self.store[variable];
        self.kinded_binder(Handle::Type(variable), info.name, info.kind, annotation);
    }

    pub fn kinded_binder(
        &mut self,
        handle: Handle,
        hint: Symbol,
        kind: Kind,
        annotation: Annotation,
    ) {
        if kind == Type::TYPE && annotation == Annotation::UnlessType || self.hides(Layer::Kinds) {
            let variable = self.draft.binder(Sort::Type, hint);
            self.draft.enter(handle, variable);
        } else {
            self.bracketed(ROUND, 2, |p| p.typed_binder(handle, hint, kind));
        }
    }

    /// Writes `x : ty` in the caller's group, and brings the variable into scope.
    pub fn typed_binder(&mut self, handle: Handle, hint: Symbol, ty: Type) {
        let variable = self.draft.binder(handle.sort(), hint);
        self.annotation(ty);
        self.draft.enter(handle, variable);
    }

    /// `: ty`, in the caller's group.
    pub fn annotation(&mut self, ty: Type) {
        self.draft.text(" :");
        self.draft.line();
        self.ty(ty, Position::Top);
    }

    /// Writes the binders of all the abstractions that `term` starts with, and gives their body.
    pub fn lambda_binders<'t>(&mut self, mut term: &'t Term<X>) -> &'t Term<X> {
        let mut binders = SmallVec::<[Binder; 8]>::new();
        while let TermKind::Lambda(more, body) = &*term.kind {
            binders.extend_from_slice(more);
            term = visible(body);
        }
        let is_type = |binder: &Binder| matches!(binder, Binder::Type(_));
        self.draft.indent(2);
        for (position, run) in binders.chunk_by(|a, b| is_type(a) == is_type(b)).enumerate() {
            self.draft.group(0);
            if position > 0 {
                self.draft.line();
                self.draft.anchor(Style::Let);
            }
            self.draft.text(if is_type(&run[0]) { "/\\" } else { "\\" });
            self.binder(run[0]);
            self.draft.close();
            for &binder in &run[1..] {
                self.later_binder(binder);
            }
            self.draft.text(".");
        }
        self.draft.close();
        term
    }

    /// Writes a binder that follows others, and lets it use abbreviations that mention them. Only by
    /// a cast can a type mention an assumption.
    pub fn later_binder(&mut self, binder: Binder) {
        let is_cast = |ty| self.store.has_casts(ty);
        match binder {
            Binder::Type(variable) => self.anchor_before(self.store[variable].kind),
            Binder::Proof(variable) => {
                let sides = self.store[variable].equation;
                if is_cast(sides.left) || is_cast(sides.right) {
                    self.draft.anchor(Style::Binder);
                }
            }
            Binder::Value(_, ty) if is_cast(ty) => self.draft.anchor(Style::Binder),
            Binder::Value(..) => {}
        }
        self.filled(|p| p.binder(binder));
    }

    pub fn binder(&mut self, binder: Binder) {
        match binder {
            Binder::Type(variable) => self.type_binder(variable, Annotation::UnlessType),
            Binder::Proof(_) if self.is_erased_view() => self.draft.text("{}"),
            Binder::Value(local, _) if self.folded_pattern(local, Level::Atom) => {}
            Binder::Value(local, ty) if !self.shows_type(ty) => self.local_binder(local, ty),
            Binder::Proof(pair) if self.is_staged() => self.bracketed(ANGLE, 2, |p| {
                let halves = p.pair_binder(pair);
                p.enter_pair(pair, halves);
            }),
            Binder::Proof(variable) => self.bracketed(CURLY, 2, |p| p.assumption(variable)),
            Binder::Value(local, ty) => self.bracketed(ROUND, 2, |p| p.local_binder(local, ty)),
        }
    }

    /// Whether a variable of this type is written with it. An assumption of F-omega always is.
    pub fn shows_type(&self, ty: Type) -> bool {
        !self.is_erased_view() && (!self.hides(Layer::Types) || self.as_leibniz(ty).is_some())
    }

    fn local_binder(&mut self, local: Local, ty: Type) {
        let variable = self.draft.binder(Sort::Term, local.name);
        if self.shows_type(ty) {
            self.annotation(ty);
        }
        if self.reading.is_some() && self.as_leibniz(ty).is_some() {
            self.draft.variables[variable].assumption = Some(0);
        }
        self.draft.enter(Handle::Local(local), variable);
    }

    fn assumption(&mut self, variable: CoVar) {
        let (info, depth) = (self.store[variable], self.draft.assumptions() as usize);
        let (left, right) = (Formula::Type(info.equation.left), Formula::Type(info.equation.right));
        if self.notation == Calculus::Guarded {
            return self.equation(left, right, info.equation.role);
        }
        for number in self.assumption_names.len()..=depth {
            self.assumption_names.push(Symbol::new(&format!("c{}", number + 1)));
        }
        let hint = info.name.unwrap_or(self.assumption_names[depth]);
        let binder = self.draft.binder(Sort::Proof, hint);
        self.draft.text(" : ");
        self.equation(left, right, info.equation.role);
        self.draft.enter(Handle::Proof(variable), binder);
    }

    pub fn pattern(&mut self, pattern: &Pattern) {
        let (constructor, hidden, proofs, fields) = match pattern {
            _ if self.reading.is_some() && self.infix_pattern(pattern) => return,
            Pattern::Literal(literal) => return self.literal(literal),
            Pattern::Constructor { constructor, hidden, proofs, fields } => {
                (*constructor, hidden, proofs, fields)
            }
        };
        let tuple_size = builtin::tuple_size(self.program.constructors[constructor].data);
        if tuple_size == Some(fields.len()) && fields.len() > 1 && hidden.len() + proofs.len() == 0
        {
            return self.bracketed(ROUND, 1, |p| {
                for (position, &(local, ty)) in fields.iter().enumerate() {
                    if position > 0 {
                        p.draft.text(",");
                        p.draft.line();
                    }
                    if !p.folded_pattern(local, Level::Open) {
                        p.grouped(2, |p| p.local_binder(local, ty));
                    }
                }
            });
        }
        self.pattern_constructor(constructor);
        self.draft.indent(4);
        _ = self.hidden_binders(hidden);
        for &proof in proofs {
            self.later_binder(Binder::Proof(proof));
        }
        for &(local, ty) in fields {
            self.later_binder(Binder::Value(local, ty));
        }
        self.draft.close();
    }

    /// `@a @(b : kind)`, in a pattern or a constructor's declaration. Gives the pieces of each, if a
    /// view leaves out those that only kinds mention.
    pub fn hidden_binders(&mut self, hidden: &[TyVar]) -> Vec<Range<usize>> {
        let mut optional = Vec::new();
        for &variable in hidden {
            self.anchor_before(self.store[variable].kind);
            let start = self.draft.pieces.len();
            self.filled(|p| {
                p.draft.text("@");
                p.type_binder(variable, Annotation::UnlessType);
            });
            optional.extend(self.hides(Layer::Kinds).then_some(start..self.draft.pieces.len()));
        }
        if !hidden.is_empty() {
            self.draft.anchor(Style::Binder);
        }
        optional
    }
}
