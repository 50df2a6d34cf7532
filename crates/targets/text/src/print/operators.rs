//! The terms of a view that have an operator between two operands.

use super::{
    Printer, ROUND,
    sharing::Style,
    terms::{Call, Level, visible},
};
use crate::{
    globals::Global,
    view::{Layer, Operator, Side, is_proof},
};
use gadtc_calculi::{Form, View};
use gadtc_fc::{Argument, Home, Term, TermKind, TypeNode, symbol};

/// `left operator right`
pub struct Operation<'t, X: View> {
    function: &'t Term<X>,
    operator: Operator,
    /// Whether it is `>>` or `>>=`, whose operands stand one below the other like statements.
    is_statement: bool,
    left: &'t Term<X>,
    right: &'t Term<X>,
    /// Its proofs and any further arguments, which follow it.
    rest: Vec<&'t Argument<X>>,
}

impl<X: View> Printer<'_, X> {
    /// The operation that `term` is, if this is a view and nothing must stand before its operands.
    pub fn operation<'t>(&self, term: &'t Term<X>) -> Option<Operation<'t, X>> {
        let (reading, program) = (self.reading.as_ref()?, self.program);
        let Call { function, arguments } = Call::of(term);
        let (operator, is_statement) = match *function.kind {
            TermKind::Local(local) => (Operator::of_variable(local.name)?, false),
            TermKind::Constructor(id) => (self.operator(Global::Constructor(id))?, false),
            TermKind::Global(id) => {
                let (operator, definition) =
                    (self.operator(Global::Definition(id))?, &program.definitions[id]);
                let mut ty = definition.ty;
                while let TypeNode::Forall(_, _, body) = self.store[ty] {
                    ty = body;
                }
                let first = self.store.as_arrow(ty).filter(|_| !reading.hides(Layer::Dictionaries));
                if first.is_some_and(|(first, _)| reading.dictionaries.is_type(program, first)) {
                    return None;
                }
                let sequences = [symbol!("(>>)"), symbol!("(>>=)")].contains(&definition.name);
                (operator, sequences && definition.home == Home::Library)
            }
            _ => return None,
        };
        let proofs = arguments.iter().take_while(|argument| is_proof(argument)).count();
        let (proofs, [Argument::Value(left), Argument::Value(right), more @ ..]) =
            arguments.split_at(proofs)
        else {
            return None;
        };
        let rest = [proofs, more].concat();
        let operation = Operation {
            function,
            operator,
            is_statement,
            left: visible(left),
            right: visible(right),
            rest,
        };
        (!reading.dictionaries.is_term(program, left)).then_some(operation)
    }

    /// The operation that `term` is, if it has nothing after it.
    fn plain_operation<'t>(&self, term: &'t Term<X>) -> Option<Operation<'t, X>> {
        self.operation(term).filter(|operation| operation.rest.is_empty())
    }

    /// Statements nest to the right, and `>>` groups to the left. By the laws of a monad that is all
    /// one, so they are written without parentheses.
    fn next_link<'t>(&self, outer: &Operation<'t, X>) -> Option<Operation<'t, X>> {
        self.plain_operation(outer.right).filter(|inner| {
            inner.operator.continues(outer.operator, Side::Right)
                || inner.is_statement && outer.is_statement
        })
    }

    pub fn operation_level(&self, operation: Operation<'_, X>) -> Level {
        if !operation.rest.is_empty() {
            return Level::Application;
        }
        let mut last = operation;
        while let Some(next) = self.next_link(&last) {
            last = next;
        }
        if reaches_right(last.right) { Level::Open } else { Level::Operation }
    }

    fn operand(&mut self, term: &Term<X>, outer: Operator, side: Side) {
        let is_bare =
            self.plain_operation(term).is_some_and(|it| it.operator.stands_bare(outer, side));
        let is_negative = matches!(*term.kind, TermKind::Literal(_));
        let needed = match (is_bare, is_negative) {
            (true, _) => Level::Operation,
            (_, true) => Level::Atom,
            _ => Level::Application,
        };
        self.term(term, needed);
    }

    pub fn write_operation(&mut self, mut operation: Operation<'_, X>) {
        let rest = std::mem::take(&mut operation.rest);
        if rest.is_empty() {
            return self.links(operation);
        }
        self.grouped(2, |p| {
            p.bracketed(ROUND, 1, |p| p.links(operation));
            rest.iter().for_each(|argument| p.filled(|p| p.argument(argument)));
        });
    }

    /// Writes a whole chain of operators that bind alike.
    fn links(&mut self, whole: Operation<'_, X>) {
        let (scope, is_block) = (self.draft.scope(), whole.is_statement);
        let (mut link, mut later) = (whole, Vec::new());
        while let Some(earlier) = self.plain_operation(link.left)
            && earlier.operator.continues(link.operator, Side::Left)
            && self.next_link(&earlier).is_none()
            && !reaches_right(earlier.right)
        {
            later.push(std::mem::replace(&mut link, earlier));
        }
        self.draft.group(if is_block { 0 } else { 2 });
        self.operand(link.left, link.operator, Side::Left);
        loop {
            self.between_operands(|p| p.term(link.function, Level::Atom));
            let fill = !link.is_statement;
            if let Some(next) = later.pop() {
                self.after_break(fill, |p| p.operand(link.right, link.operator, Side::Right));
                link = next;
            } else if let Some(next) = self.next_link(&link) {
                self.after_break(fill, |p| p.operand(next.left, next.operator, Side::Left));
                link = next;
            } else if let TermKind::Lambda(..) = *link.right.kind {
                self.draft.text(" ");
                let body = self.lambda_binders(link.right);
                let Some(next) = self.plain_operation(body).filter(|it| it.is_statement && !fill)
                else {
                    self.body(body, scope);
                    break;
                };
                self.draft.line();
                self.draft.anchor(Style::Let);
                self.operand(next.left, next.operator, Side::Left);
                link = next;
            } else {
                self.after_break(fill, |p| match reaches_right(link.right) {
                    true => p.term(link.right, Level::Open),
                    false => p.operand(link.right, link.operator, Side::Right),
                });
                break;
            }
        }
        self.draft.leave(scope);
        self.draft.close();
    }
}

/// Whether the term starts with a keyword or a lambda, and so can be a last operand as it is.
fn reaches_right<X: View>(term: &Term<X>) -> bool {
    use TermKind::{Case, Lambda, Let, LetRec};
    matches!(*term.kind, Lambda(..) | Let(..) | LetRec(..) | Case(_))
        || matches!(X::form_of(term), Some(Form::LetPair(..)))
}
