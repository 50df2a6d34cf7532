//! The forms of System Fs. See Note [Staged pairs].

use super::{
    ANGLE, Part, Printer, ROUND,
    draft::{Handle, Variable},
    shapes::{Formula, Link, Position},
    terms::Level,
};
use crate::{primitives, spelling::Sort};
use gadtc_fc::{CoVar, Direction, Site, Staged, Symbol, Term};

pub fn level(form: &Staged) -> Level {
    match form {
        Staged::Let(..) => Level::Open,
        Staged::Compose(_) => Level::Cast,
        Staged::Quote(_) | Staged::Half(..) | Staged::Primitive(..) | Staged::CompForall => {
            Level::Atom
        }
    }
}

impl Printer<'_> {
    pub fn staged(&mut self, form: &Staged, site: Site) {
        match form {
            Staged::Quote(inner) => {
                let part = if Term::is_pair(inner) { Part::Proof } else { Part::Cast };
                self.placed(site, part, |p| p.bracketed(ANGLE, 1, |p| p.term(inner, Level::Open)));
            }
            Staged::Half(pair, direction) => self.variable(Handle::Half(*pair, *direction)),
            Staged::Primitive(primitive, direction) => {
                self.free_name(Sort::Term, primitives::name(self.program, *primitive, *direction));
            }
            Staged::CompForall => self.free_name(Sort::Term, Symbol::new(primitives::COMP_FORALL)),
            Staged::Compose(functions) => self.grouped(0, |p| {
                for (position, function) in functions.iter().enumerate() {
                    if position > 0 {
                        p.draft.line();
                        p.draft.text(". ");
                    }
                    p.term(function, Level::Application);
                }
            }),
            Staged::Let(pair, value, body) => self.let_pair(*pair, value, body),
        }
    }

    fn let_pair(&mut self, pair: CoVar, value: &Term, body: &Term) {
        let (scope, mut halves) = (self.draft.scope(), None);
        self.draft.group(0);
        self.draft.text("let ");
        let binder = |p: &mut Self| halves = Some(p.pair_binder(pair));
        match value.as_quote() {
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
        self.draft.text(") :");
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
