//! The pairs of System Fs. See Note [Staged pairs].

use super::{
    ANGLE, Printer, ROUND,
    draft::{Handle, Variable},
    shapes::{Formula, Link, Position},
    terms::Level,
};
use crate::{primitives, spelling::Sort, view::Layer};
use gadtc_calculi::{View, as_quote};
use gadtc_fc::{CoVar, Direction, Symbol, Term};

impl<X: View> Printer<'_, X> {
    pub fn let_pair(&mut self, pair: CoVar, value: &Term<X>, body: &Term<X>) {
        let (scope, mut halves) = (self.draft.scope(), None);
        self.draft.group(0);
        self.draft.text("let ");
        let binder = |p: &mut Self| halves = Some(p.pair_binder(pair));
        match as_quote(value) {
            Some(_) => self.bracketed(ANGLE, 4, binder),
            None => self.grouped(4, binder),
        }
        self.draft.text(" =");
        self.draft.indent(2);
        // The value must start with its bracket, so no abbreviation is anchored here.
        self.draft.line();
        self.term(value, Level::Open);
        self.draft.close();
        halves.into_iter().for_each(|halves| self.enter_pair(pair, halves));
        self.let_body(body, scope);
    }

    /// `(f1, g1) : (s -> t, t -> s)`, in the caller's group. Pairs are numbered by their depth.
    pub fn pair_binder(&mut self, pair: CoVar) -> [Variable; 2] {
        let number = self.draft.assumptions() + 1;
        let halves = Direction::BOTH.map(|direction| {
            self.draft.text(if direction == Direction::Forward { "(" } else { ", " });
            let hint = Symbol::new(&format!("{}{number}", primitives::words(direction).0));
            self.draft.binder(Sort::Term, hint)
        });
        self.draft.text(")");
        if self.hides(Layer::Types) {
            return halves;
        }
        self.draft.text(" :");
        self.draft.line();
        let sides = self.store[pair].equation;
        self.pair_type(Formula::Type(sides.left), Formula::Type(sides.right));
        halves
    }

    pub fn enter_pair(&mut self, pair: CoVar, halves: [Variable; 2]) {
        for (direction, half) in Direction::BOTH.into_iter().zip(halves) {
            self.draft.enter(Handle::Half(pair, direction), half);
        }
    }

    /// `(left -> right, right -> left)`
    pub fn pair_type(&mut self, left: Formula, right: Formula) {
        let function = |p: &mut Self, from, to| {
            p.grouped(0, |p| {
                p.formula(from, Position::Operand);
                p.draft.text(" ->");
                p.draft.line();
                p.formula(to, Position::Tail(Link::Arrow));
            });
        };
        self.bracketed(ROUND, 1, |p| {
            function(p, left, right);
            p.draft.text(",");
            p.draft.line();
            function(p, right, left);
        });
    }
}
