//! Grouping a run of operands and infix identifiers, by the fixities in scope.

use crate::codes;
use crate::elaborator::{Elaborator, Fallible, fail};
use crate::sugar::At;
use gadtc_ml_syntax::ast::{
    Clause, Expression, ExpressionKind, Fixity, Function, Item, Name, Pattern, PatternKind,
};

/// What expressions and patterns have in common.
trait Operand: Clone {
    fn named(name: Name) -> Self;
    fn applied(self, argument: Self) -> Fallible<Self>;
    fn infix(left: Self, operator: Name, right: Self) -> Self;
}

impl Operand for Expression {
    fn named(name: Name) -> Self {
        At(name.span).variable(name)
    }

    fn applied(self, argument: Self) -> Fallible<Self> {
        Ok(At(self.span.to(argument.span)).apply(self, argument))
    }

    fn infix(left: Self, operator: Name, right: Self) -> Self {
        let at = At(left.span.to(right.span));
        at.apply(Self::named(operator), at.tuple([left, right]))
    }
}

impl Operand for Pattern {
    fn named(name: Name) -> Self {
        At(name.span).binder(name)
    }

    fn applied(self, argument: Self) -> Fallible<Self> {
        let PatternKind::Name(name) = *self.kind() else {
            return fail(
                codes::BAD_PATTERN,
                argument.span,
                "only a constructor takes an argument, and only one",
            );
        };
        Ok(At(self.span.to(argument.span)).pattern(PatternKind::Apply(name, argument)))
    }

    fn infix(left: Self, operator: Name, right: Self) -> Self {
        At(left.span.to(right.span)).constructed(operator, vec![left, right])
    }
}

fn lacks_operand<T>(operator: Name) -> Fallible<T> {
    let Name { text, span } = operator;
    let message =
        format!("`{text}` is infix, and needs an operand on each side; alone it is `op {text}`");
    fail(codes::BAD_INFIX, span, message)
}

impl Elaborator<'_> {
    fn infix<T>(&self, item: &Item<T>) -> Option<(Name, Fixity)> {
        let Item::Word(name) = item else { return None };
        Some((*name, self.scope.fixity(name.text)?))
    }

    fn operand<T: Operand>(&self, item: &Item<T>) -> T {
        match item {
            Item::Word(name) => T::named(*name),
            Item::Operand(operand) => operand.clone(),
        }
    }

    fn group<T: Operand>(&self, items: &[Item<T>]) -> Fallible<T> {
        let (mut waiting, mut current) = (Vec::<(T, Name, Fixity)>::new(), None::<T>);
        for (index, item) in items.iter().enumerate() {
            // The paper writes `HOASlift *` with no `op`.
            let is_argument = index + 1 == items.len()
                && matches!(items[..index], [.., Item::Word(name)] if self.takes_argument(name.text));
            let Some((operator, fixity)) =
                self.infix(item).filter(|_| !is_argument || current.is_none())
            else {
                let next = self.operand(item);
                current =
                    Some(if let Some(function) = current { function.applied(next)? } else { next });
                continue;
            };
            let Some(mut right) = current.take() else { return lacks_operand(operator) };
            let binds_tighter = |(_, _, earlier): &mut (T, Name, Fixity)| {
                earlier.precedence > fixity.precedence
                    || earlier.precedence == fixity.precedence
                        && !(earlier.groups_right && fixity.groups_right)
            };
            while let Some((left, earlier, own)) = waiting.pop_if(binds_tighter) {
                if own.precedence == fixity.precedence && own != fixity {
                    let message = format!(
                        "`{}` and `{}` have one precedence but group to different sides",
                        earlier.text, operator.text
                    );
                    return fail(codes::BAD_INFIX, operator.span, message);
                }
                right = T::infix(left, earlier, right);
            }
            waiting.push((right, operator, fixity));
        }
        match (current, waiting.last()) {
            (Some(last), _) => Ok(waiting
                .into_iter()
                .rfold(last, |right, (left, name, _)| T::infix(left, name, right))),
            (None, last) => lacks_operand(last.expect("a run is not empty").1),
        }
    }

    /// `expression`, with no flat run at its top.
    pub fn grouped(&self, expression: &Expression) -> Fallible<Expression> {
        let mut expression = expression.clone();
        while let ExpressionKind::Flat(items) = expression.kind() {
            let inner = self.group(items)?;
            // The place of a run has the parentheses around its first and last operands.
            expression = if items.len() == 1 {
                inner
            } else {
                Expression { span: expression.span, ..inner }
            };
        }
        Ok(expression)
    }

    pub fn grouped_pattern(&self, pattern: &Pattern) -> Fallible<Pattern> {
        let mut pattern = pattern.clone();
        while let PatternKind::Flat(items) = pattern.kind() {
            let inner = self.group(items)?;
            pattern =
                if items.len() == 1 { inner } else { Pattern { span: pattern.span, ..inner } };
        }
        Ok(pattern)
    }

    /// The name and the parameters in `f p q`, `p f q` or `(p f q) r`.
    fn left_side(&self, head: &Pattern) -> Fallible<(Name, Vec<Pattern>)> {
        let as_infix = |pattern: &Pattern| {
            let PatternKind::Flat(items) = pattern.kind() else { return None };
            let [left, operator, right] = &items[..] else { return None };
            let pair = At(pattern.span).tuple_pattern([left, right].map(|item| self.operand(item)));
            Some((self.infix(operator)?.0, vec![pair]))
        };
        let PatternKind::Flat(items) = head.kind() else {
            unreachable!("the parser makes it flat")
        };
        if let Some(whole) = as_infix(head) {
            return Ok(whole);
        }
        if let Some((operator, _)) = items.iter().find_map(|item| self.infix(item)) {
            return lacks_operand(operator);
        }
        let first = self.operand(&items[0]);
        let start = match first.kind() {
            PatternKind::Name(name) if items.len() > 1 => Some((*name, Vec::new())),
            _ => as_infix(&first),
        };
        let Some((name, mut parameters)) = start else {
            return fail(
                codes::BAD_PATTERN,
                head.span,
                "a clause of `fun` needs a name and then a parameter",
            );
        };
        parameters.extend(items[1..].iter().map(|item| self.operand(item)));
        Ok((name, parameters))
    }

    pub fn name_of(&self, function: &Function) -> Option<Name> {
        self.left_side(&function.clauses[0].patterns[0]).ok().map(|(name, _)| name)
    }

    /// The name of `function`, and its clauses with only their parameters.
    pub fn clauses_of(&self, function: &Function) -> Fallible<(Name, Vec<Clause>)> {
        let (name, first) = self.left_side(&function.clauses[0].patterns[0])?;
        let split = |clause: &Clause| {
            let (own, patterns) = self.left_side(&clause.patterns[0])?;
            let fault = match () {
                _ if own.text != name.text => format!("is for `{}`", own.text),
                _ if patterns.len() != first.len() => "has another number of parameters".to_owned(),
                _ => return Ok(Clause { patterns, ..clause.clone() }),
            };
            let message = format!("this follows a clause for `{}`, but {fault}", name.text);
            fail(codes::BAD_PATTERN, clause.patterns[0].span, message)
        };
        Ok((name, function.clauses.iter().map(split).collect::<Fallible<_>>()?))
    }
}
