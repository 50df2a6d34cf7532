//! Turns infix chains into trees, by the rules of section 10.6 of the Haskell 2010 Report.

use crate::{codes, resolver::Resolver};
use gadtc_base::{Diagnostic, Span, Symbol, symbol};
use gadtc_syntax::ast::{Associativity, Fixity, Infix, Name, Target};
use std::fmt;

const NEGATION: Fixity = Fixity { associativity: Associativity::Left, precedence: 6 };

/// One use of an operator.
#[derive(Clone, Copy)]
pub struct Operator {
    pub text: Symbol,
    pub span: Span,
    /// `None` after an error in its name or its fixity. It then conflicts with nothing.
    pub fixity: Option<Fixity>,
}

impl fmt::Display for Operator {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Fixity { associativity, precedence } = self.fixity.unwrap_or_default();
        let suffix = match associativity {
            Associativity::Left => "l",
            Associativity::Right => "r",
            Associativity::None => "",
        };
        write!(out, "`{}` (infix{suffix} {precedence})", self.text)
    }
}

/// Which of two neighbouring operators takes the operand between them: `None` if neither may.
fn winner(left: &Operator, right: &Operator) -> Associativity {
    let (Some(left), Some(right)) = (left.fixity, right.fixity) else { return Associativity::Left };
    match left.precedence.cmp(&right.precedence) {
        std::cmp::Ordering::Greater => Associativity::Left,
        std::cmp::Ordering::Less => Associativity::Right,
        _ if left.associativity == right.associativity => left.associativity,
        _ => Associativity::None,
    }
}

/// An operator that waits for its right operand. A prefix minus has no left one.
struct Pending<T, O> {
    operator: Operator,
    left: Option<(O, T)>,
}

impl Resolver<'_> {
    pub fn declared_fixity(&self, target: Target) -> Option<Fixity> {
        match target {
            Target::Unresolved => None,
            Target::Local(id) => self.locals.all[id].fixity,
            Target::Global(id) => self.names[id].fixity,
        }
    }

    pub fn operator(&mut self, &Name { text, span, target, .. }: &Name) -> Operator {
        let is_lost =
            matches!(target, Target::Global(id) if self.names.lost_fixities.contains(&id));
        let is_known = target != Target::Unresolved && !is_lost;
        self.is_faulty |= is_lost;
        Operator {
            text,
            span,
            fixity: is_known.then(|| self.declared_fixity(target).unwrap_or_default()),
        }
    }

    /// Resolves the parts of a chain in order, and builds its tree in one pass. Also gives the
    /// operator at the root.
    pub fn associate<T, O>(
        &mut self,
        chain: Vec<Infix<T, O>>,
        mut resolve_operand: impl FnMut(&mut Self, &mut T),
        resolve_operator: impl Fn(&mut Self, &mut O) -> Operator,
        infix: impl Fn(O, T, T) -> T,
        negate: impl Fn(Span, T) -> T,
    ) -> (T, Option<Operator>) {
        const ALTERNATES: &str = "the parser puts an operand before each operator and at the end";
        let complete = |right, pending: Pending<T, O>| match pending.left {
            Some((operator, left)) => infix(operator, left, right),
            None => negate(pending.operator.span, right),
        };
        let (mut stack, mut latest) = (Vec::<Pending<T, O>>::new(), None);
        for part in chain {
            match part {
                Infix::Operand(mut operand) => {
                    resolve_operand(self, &mut operand);
                    latest = Some(operand);
                }
                Infix::Minus(span) => {
                    let operator = Operator { text: symbol!("-"), span, fixity: Some(NEGATION) };
                    self.check_negation(stack.last().map(|top| top.operator), span);
                    stack.push(Pending { operator, left: None });
                }
                Infix::Operator(mut node) => {
                    let operator = resolve_operator(self, &mut node);
                    let mut left = latest.take().expect(ALTERNATES);
                    while let Some(top) =
                        stack.pop_if(|top| self.applies_first(top.operator, operator))
                    {
                        left = complete(left, top);
                    }
                    stack.push(Pending { operator, left: Some((node, left)) });
                }
            }
        }
        let root = stack.first().map(|bottom| bottom.operator);
        (stack.into_iter().rfold(latest.expect(ALTERNATES), complete), root)
    }

    fn applies_first(&mut self, left: Operator, right: Operator) -> bool {
        let winner = winner(&left, &right);
        if winner == Associativity::None {
            let message = format!("{left} and {right} cannot be mixed without parentheses");
            let error = Diagnostic::new(codes::FIXITY_CONFLICT, right.span, message);
            self.report(error.label(left.span, "the other operator"));
        }
        winner != Associativity::Right
    }

    fn check_negation(&mut self, before: Option<Operator>, minus: Span) {
        let is_tighter = |fixity: Fixity| fixity.precedence >= NEGATION.precedence;
        if let Some(before) = before.filter(|before| before.fixity.is_some_and(is_tighter)) {
            let message = format!("a prefix `-` cannot follow {before}");
            let error = Diagnostic::new(codes::FIXITY_CONFLICT, minus, message);
            self.report(error.help("put the negated operand in parentheses"));
        }
    }

    /// In a section or an infix equation, `outer` must apply last: after `inner`, which is at the
    /// root of the operand on its `side`.
    pub fn check_operand(&mut self, outer: Operator, side: Associativity, inner: Option<Operator>) {
        if let Some(inner) = inner
            && let (Some(loose), Some(tight)) = (outer.fixity, inner.fixity)
            && tight.precedence <= loose.precedence
            && (tight.precedence, tight.associativity) != (loose.precedence, side)
        {
            let message = format!("{outer} must bind less tightly than {inner} in its operand");
            let error = Diagnostic::new(codes::LOOSE_OPERAND, outer.span, message);
            self.report(error.help("put the operand in parentheses"));
        }
    }
}
