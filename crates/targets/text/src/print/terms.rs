//! Terms.

use super::{
    CURLY, Landmark, Printer, ROUND, SQUARE,
    draft::{Handle, Hint, Piece, Scope, Variable},
    shapes::Position,
    sharing::Style,
};
use crate::{
    globals::Global,
    spelling::Sort,
    view::{Layer, Operator, Side, is_identity, is_identity_pair},
};
use gadtc_calculi::{Form, View, as_quote};
use gadtc_fc::{Argument, Binding, Case, Literal, Pattern, Term, TermKind, deep, symbol};
use smallvec::SmallVec;

/// Fewer calls than this are clearer nested, where each argument stands under its function.
const LONG_CHAIN: usize = 5;

/// How tightly a term holds together, or must to stand somewhere without parentheses.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    /// It reaches as far right as it can.
    Open,
    /// An operator between its operands, which only a view has.
    Operation,
    Cast,
    Application,
    Atom,
}

/// Skips the forms that bind or pass nothing, which have no text.
pub fn visible<X: View>(mut term: &Term<X>) -> &Term<X> {
    loop {
        term = match &*term.kind {
            TermKind::Lambda(binders, body) if binders.is_empty() => body,
            TermKind::Apply(function, arguments) if arguments.is_empty() => function,
            TermKind::LetRec(bindings, body) if bindings.is_empty() => body,
            _ => return term,
        }
    }
}

fn level<X: View>(term: &Term<X>) -> Level {
    let negative = match &*visible(term).kind {
        TermKind::Lambda(..) | TermKind::Let(..) | TermKind::LetRec(..) => return Level::Open,
        TermKind::Cast(..) | TermKind::Case(_) => return Level::Cast,
        TermKind::Apply(..) => return Level::Application,
        TermKind::Other(form) => return super::targets::level(X::form(form)),
        TermKind::Literal(Literal::Int(value)) => *value < 0,
        TermKind::Literal(Literal::Integer(value)) => value.sign() == num_bigint::Sign::Minus,
        TermKind::Literal(Literal::Double(value)) => value.is_sign_negative() || !value.is_finite(),
        _ => false,
    };
    if negative { Level::Application } else { Level::Atom }
}

/// Whether the term is one short word, or a string.
fn is_word<X: View>(term: &Term<X>) -> bool {
    use TermKind::{Constructor, Global, Literal, Local};
    let term = visible(term);
    matches!(*term.kind, Local(_) | Global(_) | Constructor(_) | Literal(_))
        || X::form_of(term).is_some_and(super::targets::is_word)
}

/// An application, with those in its function position taken in.
pub struct Call<'t, X: View> {
    pub function: &'t Term<X>,
    pub arguments: SmallVec<[&'t Argument<X>; 8]>,
}

impl<'t, X: View> Call<'t, X> {
    pub fn of(term: &'t Term<X>) -> Self {
        let mut call = Self { function: visible(term), arguments: SmallVec::new() };
        while let TermKind::Apply(function, arguments) = &*call.function.kind {
            call.arguments.extend(arguments.iter().rev());
            call.function = visible(function);
        }
        call.arguments.reverse();
        call
    }

    fn last_value(&self) -> Option<&'t Term<X>> {
        match self.arguments.last()? {
            Argument::Value(term) if !matches!(X::form_of(term), Some(Form::Discharge)) => {
                Some(visible(term))
            }
            _ => None,
        }
    }
}

/// Note [Chains]
/// A `do` block or a long `x : y : ...` is a nest of calls, each the last argument of the one
/// before. Those are written one below the other, not each a step further in.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Chain {
    Statements,
    Calls(Global),
}

impl<X: View> Printer<'_, X> {
    pub fn term(&mut self, term: &Term<X>, needed: Level) {
        if self.reading.is_some() {
            return deep(|| self.readable_term(visible(term), needed));
        }
        if level(term) < needed {
            self.bracketed(ROUND, 1, |p| p.term(term, Level::Open));
        } else if is_word(term) {
            self.bare_term(visible(term));
        } else {
            deep(|| self.bare_term(visible(term)));
        }
    }

    fn readable_term(&mut self, term: &Term<X>, needed: Level) {
        let is_in_proof = self.reading.as_ref().is_some_and(|reading| reading.is_in_proof);
        if is_in_proof
            && self.hides(Layer::TrivialProofs)
            && (is_identity(term) || is_identity_pair(term))
        {
            return self.draft.text("id");
        }
        let own = match self.operation(term) {
            Some(operation) => self.operation_level(operation),
            None if matches!(*term.kind, TermKind::Case(_)) => Level::Open,
            None => level(term),
        };
        match (self.operation(term), &*term.kind) {
            _ if own < needed => self.bracketed(ROUND, 1, |p| p.term(term, Level::Open)),
            (Some(operation), _) => self.write_operation(operation),
            (_, TermKind::Case(case)) => self.readable_case(case),
            _ => self.bare_term(term),
        }
    }

    fn bare_term(&mut self, term: &Term<X>) {
        match &*term.kind {
            TermKind::Local(local) => self.variable(Handle::Local(*local)),
            TermKind::Global(id) => _ = self.global(Global::Definition(*id), Sort::Term),
            TermKind::Constructor(id) => _ = self.global(Global::Constructor(*id), Sort::Term),
            TermKind::Literal(literal) => self.literal(literal),
            TermKind::Tuple(terms) => self.bracketed(ROUND, 1, |p| p.components(terms)),
            TermKind::List(terms) => self.bracketed(SQUARE, 1, |p| p.components(terms)),
            TermKind::Lambda(..) => self.grouped(2, |p| {
                let scope = p.draft.scope();
                let body = p.lambda_binders(term);
                p.body(body, scope);
            }),
            TermKind::Apply(..) => self.call(&Call::of(term)),
            TermKind::Let(binding, body) => self.let_in(binding, body),
            TermKind::LetRec(bindings, body) => self.let_rec(bindings, body),
            TermKind::Case(case) => self.case(case),
            TermKind::Other(form) => self.target_form(X::form(form), term.site),
            TermKind::Cast(inner, coercion) => self.grouped(0, |p| {
                p.term(inner, Level::Cast);
                p.draft.line();
                p.placed(term.site, Landmark::Cast, |p| {
                    p.draft.text("|> ");
                    p.draft.indent(3);
                    p.coercion(*coercion, Position::Beside(Operator::UNKNOWN, Side::Right));
                    p.draft.close();
                });
            }),
        }
    }

    /// Writes the term that ends a scope, after a break in the caller's group.
    pub fn body(&mut self, body: &Term<X>, scope: Scope) {
        if self.reading.is_some() && self.hang(body, scope) {
            return;
        }
        self.draft.line();
        self.draft.anchor(Style::Let);
        self.term(body, Level::Open);
        self.draft.leave(scope);
    }

    fn components(&mut self, terms: &[Term<X>]) {
        let fill = terms.iter().all(is_word);
        for (position, term) in terms.iter().enumerate() {
            if position == 0 {
                self.term(term, Level::Open);
                continue;
            }
            self.draft.text(",");
            self.after_break(fill, |p| p.term(term, Level::Open));
        }
    }

    pub fn after_break(&mut self, fill: bool, write: impl FnOnce(&mut Self)) {
        if fill {
            self.filled(write);
        } else {
            self.draft.line();
            write(self);
        }
    }

    pub fn argument(&mut self, argument: &Argument<X>) {
        match argument {
            Argument::Type(ty) => self.type_argument(*ty),
            Argument::Proof(coercion, site) => self.placed(*site, Landmark::Proof, |p| {
                p.bracketed(CURLY, 1, |p| p.coercion(*coercion, Position::Top))
            }),
            Argument::Value(term) => self.term(term, Level::Atom),
        }
    }

    /// Small arguments fill the first lines, and from the first that is not, each has its own.
    fn call(&mut self, call: &Call<'_, X>) {
        if let Some(chain) = self.chain(call)
            && (chain == Chain::Statements || self.is_long(call, chain))
        {
            return self.link(call, chain, 2);
        }
        self.draft.group(2);
        self.term(call.function, Level::Atom);
        let mut fill = true;
        for argument in &call.arguments {
            fill &= !matches!(argument, Argument::Value(term) if !is_word(term) && as_quote(term).is_none());
            self.after_break(fill, |p| p.argument(argument));
        }
        self.draft.close();
    }

    fn is_long(&self, call: &Call<'_, X>, chain: Chain) -> bool {
        let links = std::iter::successors(call.last_value().map(Call::of), |link| {
            link.last_value().map(Call::of)
        });
        links.take(LONG_CHAIN - 1).take_while(|link| self.chain(link) == Some(chain)).count()
            == LONG_CHAIN - 1
    }

    /// The kind of chain that `call` could be a link of.
    fn chain(&self, call: &Call<'_, X>) -> Option<Chain> {
        call.last_value()?;
        if let Some(name) = X::form_of(call.function).and_then(|form| self.isomorphism(form)) {
            return Some(Chain::Calls(name));
        }
        match *call.function.kind {
            TermKind::Constructor(id) => Some(Chain::Calls(Global::Constructor(id))),
            TermKind::Global(id) => {
                let name = self.program.definitions[id].name;
                let sequences = name == symbol!("(>>)") || name == symbol!("(>>=)");
                Some(if sequences {
                    Chain::Statements
                } else {
                    Chain::Calls(Global::Definition(id))
                })
            }
            _ => None,
        }
    }

    /// Writes one link of a chain, with the later ones indented by `indent`.
    fn link(&mut self, call: &Call<'_, X>, chain: Chain, indent: u8) {
        let last = call.last_value().expect("a link ends in a value");
        self.draft.group(indent);
        self.draft.indent(2);
        self.term(call.function, Level::Atom);
        for argument in &call.arguments[..call.arguments.len() - 1] {
            self.filled(|p| p.argument(argument));
        }
        self.draft.close();
        let scope = self.draft.scope();
        let binds = chain == Chain::Statements && matches!(*last.kind, TermKind::Lambda(..));
        let mut rest = last;
        if binds {
            self.draft.group(2);
            self.draft.line();
            self.draft.bracket(b'(');
            rest = self.lambda_binders(last);
            self.draft.close();
        }
        self.draft.line();
        if binds {
            self.draft.anchor(Style::Let);
        }
        let next = Call::of(rest);
        match (self.chain(&next) == Some(chain), binds) {
            (true, true) => deep(|| self.link(&next, chain, 0)),
            (true, false) => deep(|| self.bracketed(ROUND, 0, |p| p.link(&next, chain, 0))),
            (false, true) => self.term(rest, Level::Open),
            (false, false) => self.term(rest, Level::Atom),
        }
        if binds {
            self.draft.bracket(b')');
        }
        self.draft.leave(scope);
        self.draft.close();
    }

    /// `x : T = value`, in the caller's group.
    fn binding(&mut self, variable: Variable, binding: &Binding<X>) {
        self.grouped(4, |p| {
            p.draft.push(Piece::Binder(variable));
            if p.shows_type(binding.ty) {
                p.annotation(binding.ty);
            }
            p.draft.text(" =");
        });
        self.draft.indent(2);
        self.body(&binding.value, self.draft.scope());
        self.draft.close();
    }

    /// Ends the group that a `let` opened, and its scope.
    pub fn let_body(&mut self, body: &Term<X>, scope: Scope) {
        self.draft.line();
        self.draft.text("in");
        self.draft.close();
        self.draft.hard_line();
        self.term(body, Level::Open);
        self.draft.leave(scope);
    }

    fn let_in(&mut self, binding: &Binding<X>, body: &Term<X>) {
        let scope = self.draft.scope();
        let variable = self.draft.variable(Sort::Term, Hint::Named(binding.local.name));
        self.draft.group(0);
        self.draft.text("let ");
        self.binding(variable, binding);
        self.draft.enter(Handle::Local(binding.local), variable);
        self.let_body(body, scope);
    }

    fn let_rec(&mut self, bindings: &[Binding<X>], body: &Term<X>) {
        let scope = self.draft.scope();
        let enter = |Binding { local, .. }: &Binding<X>| {
            let variable = self.draft.variable(Sort::Term, Hint::Named(local.name));
            self.draft.enter(Handle::Local(*local), variable);
            variable
        };
        let variables: Vec<_> = bindings.iter().map(enter).collect();
        // The reader refuses two of one name, even if the first is never used.
        self.draft.pieces.extend(variables.iter().map(|&variable| Piece::Claim(variable)));
        self.draft.group(0);
        if let [binding] = bindings {
            self.draft.text("let rec ");
            self.binding(variables[0], binding);
        } else {
            self.draft.text("let rec");
            for (&variable, binding) in variables.iter().zip(bindings) {
                self.alternative(0, |p| p.binding(variable, binding));
            }
        }
        self.let_body(body, scope);
    }

    /// Writes `| ...` on a new line, as a group.
    pub fn alternative(&mut self, indent: u8, write: impl FnOnce(&mut Self)) {
        self.draft.hard_line();
        self.draft.text("| ");
        self.grouped(indent, write);
    }

    fn case(&mut self, case: &Case<X>) {
        self.case_head(case);
        self.branches(case);
        self.draft.hard_line();
        self.draft.text("end");
    }

    pub fn case_head(&mut self, case: &Case<X>) {
        if self.hides(Layer::Types) || self.is_erased_view() {
            return self.grouped(4, |p| {
                p.draft.text("case ");
                p.term(&case.scrutinee, Level::Operation);
                p.draft.text(" of");
            });
        }
        self.grouped(0, |p| {
            p.draft.text("case");
            p.draft.indent(2);
            p.after_break(false, |p| p.term(&case.scrutinee, Level::Operation));
            p.draft.close();
            p.draft.line();
            p.grouped(2, |p| {
                p.draft.text("return");
                p.draft.line();
                p.ty(case.result, Position::Top);
                p.draft.text(" of");
            });
        });
    }

    pub fn branches(&mut self, case: &Case<X>) {
        let mut has_left_out = false;
        for branch in &case.branches {
            if matches!(branch.pattern, Pattern::Constructor { constructor, .. } if self.is_left_out(constructor))
            {
                has_left_out = true;
                continue;
            }
            self.alternative(2, |p| {
                let scope = p.draft.scope();
                p.branch_head(branch);
                p.body(&branch.body, scope);
            });
        }
        if has_left_out {
            self.alternative(0, |p| p.draft.text("..."));
        }
        if let Some(default) = &case.default {
            self.alternative(2, |p| {
                p.draft.text("_ ->");
                p.body(default, p.draft.scope());
            });
        }
    }
}
