//! The matches of a view, which indentation ends, as on a paper's page.

use super::{
    Landmark, Printer, ROUND,
    draft::Scope,
    sharing::Style,
    terms::{Level, visible},
};
use crate::{globals::Global, view::Layer};
use gadtc_calculi::View;
use gadtc_fc::{Binder, Branch, Case, Local, Pattern, Term, TermKind, builtin, deep};

/// Indentation stops growing, so a match inside this many others has its `end`.
const DEEPEST_OPEN_CASE: u32 = 8;

/// The condition and the two results, if `term` is a match on a `Bool` with both.
fn as_conditional<X: View>(case: &Case<X>) -> Option<[&Term<X>; 3]> {
    let result = |wanted| {
        let is_for = |branch: &&Branch<X>| matches!(branch.pattern, Pattern::Constructor { constructor, .. } if constructor == wanted);
        case.branches.iter().find(is_for).map(|branch| &branch.body)
    };
    let (yes, no) = (result(builtin::TRUE), result(builtin::FALSE));
    yes.or(no)?;
    Some([&case.scrutinee, yes.or(case.default.as_ref())?, no.or(case.default.as_ref())?])
}

fn as_case<X: View>(term: &Term<X>) -> Option<&Case<X>> {
    if let TermKind::Case(case) = &*visible(term).kind { Some(case) } else { None }
}

impl<X: View> Printer<'_, X> {
    fn conditional_parts<'t>(&self, case: &'t Case<X>) -> Option<[&'t Term<X>; 3]> {
        as_conditional(case).filter(|_| self.hides(Layer::Types))
    }

    /// Whether each of its branches has a line of its own.
    fn is_listed(&self, case: &Case<X>) -> bool {
        case.branches.len() + usize::from(case.default.is_some()) > 1
            && self.conditional_parts(case).is_none()
    }

    pub fn readable_case(&mut self, case: &Case<X>) {
        if let Some(parts) = self.conditional_parts(case) {
            return self.conditional(parts);
        }
        if self.is_listed(case) {
            self.case_head(case);
            return self.listed_branches(case);
        }
        self.grouped(2, |p| {
            p.case_head(case);
            let scope = p.draft.scope();
            match (case.branches.first(), &case.default) {
                (Some(branch), _) => {
                    p.filled(|p| p.branch_head(branch));
                    p.body(&branch.body, scope);
                }
                (_, Some(default)) => {
                    p.draft.text(" _ ->");
                    p.body(default, scope);
                }
                _ => p.draft.text(" {}"),
            }
        });
    }

    /// Writes a body that is a match under any lambdas with its head on the line before, if it fits
    /// there, and says whether it is one.
    pub fn hang(&mut self, body: &Term<X>, scope: Scope) -> bool {
        let mut inner = visible(body);
        while let TermKind::Lambda(_, next) = &*inner.kind {
            inner = visible(next);
        }
        let Some(case) = as_case(inner).filter(|case| self.is_listed(case)) else { return false };
        self.filled(|p| {
            p.draft.anchor(Style::Let);
            if as_case(body).is_some() {
                return p.case_head(case);
            }
            p.lambda_binders(visible(body));
            p.filled(|p| {
                p.draft.anchor(Style::Let);
                p.case_head(case);
            });
        });
        self.listed_branches(case);
        self.draft.leave(scope);
        true
    }

    fn listed_branches(&mut self, case: &Case<X>) {
        let depth = self.reading.as_ref().map_or(0, |reading| reading.open_cases);
        self.reading.iter_mut().for_each(|reading| reading.open_cases = depth + 1);
        self.branches(case);
        self.reading.iter_mut().for_each(|reading| reading.open_cases = depth);
        if depth >= DEEPEST_OPEN_CASE {
            self.draft.hard_line();
            self.draft.text("end");
        }
    }

    fn conditional(&mut self, mut parts: [&Term<X>; 3]) {
        self.draft.group(0);
        loop {
            let [condition, yes, no] = parts;
            self.grouped(2, |p| {
                p.draft.text("if ");
                p.draft.indent(1);
                p.term(condition, Level::Operation);
                p.draft.close();
                p.draft.text(" then");
                p.body(yes, p.draft.scope());
            });
            self.draft.line();
            let Some(next) = as_case(no).and_then(|case| self.conditional_parts(case)) else {
                self.grouped(2, |p| {
                    p.draft.text("else");
                    p.body(no, p.draft.scope());
                });
                return self.draft.close();
            };
            self.draft.text("else ");
            parts = next;
        }
    }

    pub fn branch_head(&mut self, branch: &Branch<X>) {
        self.placed(branch.site, Landmark::Pattern, |p| p.pattern(&branch.pattern));
        self.draft.text(" ->");
    }

    /// Writes the pattern that stands in the place of `local`, and says whether there is one.
    pub fn folded_pattern(&mut self, local: Local, needed: Level) -> bool {
        let found = self.reading.as_mut().and_then(|reading| reading.patterns.remove(&local));
        let Some((pattern, site)) = found else { return false };
        let own = match &pattern {
            Pattern::Literal(_) => Level::Atom,
            Pattern::Constructor { constructor, hidden, proofs, fields } => {
                let is_tuple =
                    builtin::tuple_size(self.program.constructors[*constructor].data).is_some();
                match (
                    self.operator(Global::Constructor(*constructor)),
                    hidden.len() + proofs.len() + fields.len(),
                ) {
                    _ if is_tuple => Level::Atom,
                    (_, 0) => Level::Atom,
                    (Some(_), _) => Level::Operation,
                    (None, _) => Level::Application,
                }
            }
        };
        let write =
            |p: &mut Self| deep(|| p.placed(site, Landmark::Pattern, |p| p.pattern(&pattern)));
        if own < needed {
            self.bracketed(ROUND, 1, write)
        } else {
            write(self)
        }
        true
    }

    /// Writes `x :+ y` or `(x :+ y) proofs` if the pattern can be, and says whether it can.
    pub fn infix_pattern(&mut self, pattern: &Pattern) -> bool {
        let Pattern::Constructor { constructor, hidden, proofs, fields } = pattern else {
            return false;
        };
        let (Some(reading), [], &[left, right]) = (&self.reading, &hidden[..], &fields[..]) else {
            return false;
        };
        if self.operator(Global::Constructor(*constructor)).is_none()
            || reading.dictionaries.is_type(self.program, left.1)
        {
            return false;
        }
        let operand = |p: &mut Self, (local, ty)| {
            if !p.folded_pattern(local, Level::Application) {
                p.binder(Binder::Value(local, ty));
            }
        };
        let operands = |p: &mut Self| {
            operand(p, left);
            p.between_operands(|p| p.pattern_constructor(*constructor));
            p.filled(|p| operand(p, right));
        };
        self.draft.indent(4);
        if proofs.is_empty() {
            operands(self)
        } else {
            self.bracketed(ROUND, 0, operands)
        }
        proofs.iter().for_each(|&proof| self.later_binder(Binder::Proof(proof)));
        self.draft.close();
        true
    }
}
