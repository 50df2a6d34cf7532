//! Patterns that are matched lazily: `~p`, and the left side of a binding.
//!
//! Note [Lazy matches]
//! The match is one lazy binding, whose value is a bundle of the pattern's variables. Each
//! variable is another, which takes its part of the bundle. So the pattern is compiled once, and
//! what it brings into scope reaches nothing but the bundle.

use super::patterns::Patterns;
use crate::inference::Inference;
use gadtc_base::{Node, Span, symbol};
use gadtc_fc::builtin::{self, MAX_TUPLE};
use gadtc_lower::typed::{Expr, Match, Member, Pattern, Row, Variable, View};
use gadtc_solver::Ty;
use gadtc_syntax::ast::{self, LocalId, Name};

/// How the variables of a lazy match are held together: in nested tuples, or alone.
pub enum Bundle {
    Single(Ty),
    Tuple(Ty, Vec<Bundle>),
}

impl Bundle {
    pub fn ty(&self) -> Ty {
        match *self {
            Self::Single(ty) | Self::Tuple(ty, _) => ty,
        }
    }

    pub fn width(&self) -> usize {
        match self {
            Self::Single(_) => 1,
            Self::Tuple(_, parts) => parts.iter().map(Self::width).sum(),
        }
    }

    /// Takes one value for each variable.
    pub fn build(&self, values: &mut impl Iterator<Item = Expr>) -> Expr {
        let unit = || Expr::Constructor(builtin::UNIT_VALUE);
        match self {
            Self::Single(_) => values.next().unwrap_or_else(unit),
            Self::Tuple(_, parts) if parts.is_empty() => unit(),
            Self::Tuple(_, parts) => {
                Expr::Tuple(parts.iter().map(|part| Node::new(part.build(values))).collect())
            }
        }
    }

    /// The variable at `position` of the bundle `whole`.
    pub fn select(&self, whole: Expr, mut position: usize) -> Expr {
        let Self::Tuple(_, parts) = self else { return whole };
        let mut index = 0;
        while position >= parts[index].width() {
            position -= parts[index].width();
            index += 1;
        }
        let component =
            Expr::Component(Node::new(whole), index, parts.iter().map(Self::ty).collect());
        parts[index].select(component, position)
    }
}

impl Inference<'_> {
    pub fn bundle(&mut self, types: &[Ty]) -> Bundle {
        if let [single] = types {
            return Bundle::Single(*single);
        }
        let chunks = types.chunks(types.len().div_ceil(MAX_TUPLE).max(1));
        let parts: Vec<Bundle> = chunks.map(|chunk| self.bundle(chunk)).collect();
        Bundle::Tuple(self.tuple_type(&parts.iter().map(Bundle::ty).collect::<Vec<_>>()), parts)
    }

    /// Checks `pattern` with stand-ins for its variables, from which `gather` makes the result.
    pub fn match_lazily(
        &mut self,
        pattern: &ast::Pattern,
        subject: LocalId,
        lazy: Option<Span>,
        gather: impl FnOnce(&mut Self, Vec<(Name, LocalId)>) -> (Expr, Ty),
    ) -> Match {
        let depth = self.solver.depth();
        let mut state = Patterns::new(pattern.span);
        (state.stand_ins, state.lazy) = (Some(Vec::new()), lazy);
        let pattern = self.check_pattern(pattern, self.locals[subject].ty, &mut state);
        let (body, result) = gather(self, state.stand_ins.unwrap_or_default());
        // After the error for such a lazy pattern, its scopes stay open so that no more follow.
        if lazy.is_none() {
            self.solver.leave_to(depth);
        }
        let fallback = Expr::Fail(result, "a lazy pattern does not match".into());
        Match {
            subjects: vec![subject],
            scrutinee: None,
            rows: vec![Row::plain(vec![pattern], body)],
            result,
            fallback,
            written: None,
        }
    }

    pub fn check_lazy_pattern(
        &mut self,
        inner: &ast::Pattern,
        ty: Ty,
        span: Span,
        state: &mut Patterns,
    ) -> Pattern {
        let input = self.fresh_local(symbol!("x"), ty);
        let (mut variables, mut shape) = (Vec::new(), Bundle::Single(ty));
        let value = self.match_lazily(inner, input, Some(span), |this, stand_ins| {
            variables =
                stand_ins.iter().map(|&(name, local)| (name, this.locals[local].ty)).collect();
            shape = this.bundle(&variables.iter().map(|&(_, ty)| ty).collect::<Vec<_>>());
            (shape.build(&mut stand_ins.iter().map(|&(_, local)| Expr::local(local))), shape.ty())
        });
        let locals: Vec<LocalId> = variables
            .iter()
            .map(|(name, ty)| self.bind_pattern_variable(name, *ty, state))
            .collect();
        let whole = match locals[..] {
            [] => return Pattern::Wildcard,
            [only] => only,
            _ => self.fresh_local(symbol!("matched"), shape.ty()),
        };
        let member = |local, value| Member {
            variable: Variable::Local(local),
            ty: self.locals[local].ty,
            value,
        };
        let mut members = vec![member(whole, Expr::Match(Node::new(value)))];
        let parts = locals.iter().enumerate().filter(|&(_, &local)| local != whole);
        members.extend(
            parts.map(|(position, &local)| {
                member(local, shape.select(Expr::local(whole), position))
            }),
        );
        Pattern::View(Node::new(View { input, members, then: None }))
    }
}

/// The variables of `pattern`, from left to right.
pub fn variables_of(pattern: &ast::Pattern) -> Vec<&Name> {
    use ast::PatternKind::*;
    let (mut found, mut pending) = (Vec::new(), vec![pattern]);
    while let Some(pattern) = pending.pop() {
        match &*pattern.kind {
            Wildcard | Literal(_) | Operators(_) => {}
            Variable(name) => found.push(name),
            As(name, inner) => {
                found.push(name);
                pending.push(inner);
            }
            Lazy(inner)
            | Bang(inner)
            | Annotated(inner, _)
            | View(_, inner)
            | TypeArguments(_, inner) => pending.push(inner),
            Constructor(_, parts) | Tuple(parts) | List(parts) => {
                pending.extend(parts.iter().rev())
            }
            Record(_, fields) | OpenRecord(_, fields, _) => {
                pending.extend(fields.iter().rev().map(|field| &field.value))
            }
        }
    }
    found
}
