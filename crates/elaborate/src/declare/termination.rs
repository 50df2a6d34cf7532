//! The conditions that keep families and instances finite, unless `UndecidableInstances` is on.

use super::equations::Equation;
use crate::codes;
use crate::elaborator::{Elaborator, Fallible};
use gadtc_base::{Diagnostic, Map, Set, Span};
use gadtc_solver::{Dependency, Ty, TyConId, TyNode};

/// The constructors and variables that the programmer wrote in some types.
#[derive(Default)]
struct Measure {
    size: usize,
    occurrences: Map<Ty, usize>,
    /// The outermost family applications.
    families: Vec<Ty>,
}

/// Synonyms can make a type far larger than its text. Measuring stops here.
const LARGEST: usize = 1_000_000;

impl Elaborator<'_> {
    fn measure(&self, types: &[Ty]) -> Measure {
        let (mut measure, mut pending) = (Measure::default(), types.to_vec());
        while let Some(ty) = pending.pop().filter(|_| measure.size < LARGEST) {
            let (head, arguments) = self.solver.theory.visible_spine(ty);
            measure.size += 1;
            match self.view()[head] {
                TyNode::Rigid(_) => *measure.occurrences.entry(head).or_default() += 1,
                TyNode::Family(gadtc_fc::builtin::ARBITRARY, _) => {}
                TyNode::Family(..) => measure.families.push(head),
                _ => {}
            }
            pending.extend(arguments);
        }
        measure
    }

    fn measure_arguments(&self, application: Ty) -> Measure {
        self.measure(&self.solver.theory.visible_spine(application).1)
    }

    /// Checks that going from `whole` to `part` makes progress.
    fn check_smaller(&mut self, part: Ty, whole: Ty, what: &str, span: Span) -> Fallible<()> {
        let (mut inner, mut outer) = (self.measure_arguments(part), self.measure_arguments(whole));
        if self.extensions.poly_kinds && self.view().head(whole).is_some() {
            // GHC counts the kind arguments of an instance's head, and programs rely on it.
            outer.size +=
                self.view().spine(whole).1.len() - self.solver.theory.visible_spine(whole).1.len();
        }
        let head = self.view().spine(part).0;
        if self.view().as_rigid(head).is_some() {
            *inner.occurrences.entry(head).or_default() += 1;
        }
        let repeated = self
            .view()
            .variables(&[part])
            .into_iter()
            .find(|variable| inner.occurrences.get(variable) > outer.occurrences.get(variable));
        let [shown, whole, variable] = self.show([part, whole, repeated.unwrap_or(part)]);
        let message = if !inner.families.is_empty() {
            format!("`{shown}` has a family application inside it")
        } else if repeated.is_some() {
            format!("`{variable}` occurs more often in `{shown}` than in `{whole}`")
        } else if inner.size >= outer.size {
            format!("`{shown}` is no smaller than `{whole}`")
        } else {
            return Ok(());
        };
        self.undecidable(format!("this {what} might not terminate: {message}"), span)
    }

    fn undecidable(&mut self, message: String, span: Span) -> Fallible<()> {
        let diagnostic = Diagnostic::new(codes::UNDECIDABLE, span, message);
        Err(self.report(diagnostic.help("add `{-# LANGUAGE UndecidableInstances #-}` to allow it")))
    }

    pub(super) fn check_equation_terminates(
        &mut self,
        equation: &Equation,
        span: Span,
    ) -> Fallible<()> {
        if self.extensions.undecidable_instances {
            return Ok(());
        }
        let left = self.types().family(equation.family, &equation.arguments);
        let calls = self.measure(&[equation.result]).families;
        calls.into_iter().try_for_each(|call| self.check_smaller(call, left, "equation", span))
    }

    pub(super) fn check_instance_terminates(
        &mut self,
        context: &[Ty],
        head: Ty,
        span: Span,
    ) -> Fallible<()> {
        if self.extensions.undecidable_instances {
            return Ok(());
        }
        context.iter().try_for_each(|&constraint| {
            let is_family = matches!(self.view().view(constraint), TyNode::Family(..));
            match self.view().head(constraint) {
                Some(TyConId::EQUALITY) => Ok(()),
                Some(_) if self.solver.theory.visible_spine(constraint).1.is_empty() => Ok(()),
                _ if is_family => {
                    let [shown] = self.show([constraint]);
                    self.undecidable(
                        format!("this instance might not terminate: `{shown}` applies a family"),
                        span,
                    )
                }
                _ => self.check_smaller(constraint, head, "instance", span),
            }
        })
    }

    /// Checks that an instance determines what a functional dependency says it does.
    pub(super) fn check_determined(
        &mut self,
        dependency: &Dependency,
        context: &[Ty],
        head: Ty,
        span: Span,
    ) -> Fallible<()> {
        let arguments = self.view().spine(head).1;
        let at = |this: &Self, arguments: &[Ty], positions: &[usize]| {
            this.view().variables(&positions.iter().map(|&at| arguments[at]).collect::<Vec<_>>())
        };
        let mut known: Set<Ty> = at(self, &arguments, &dependency.from).into_iter().collect();
        let needed = at(self, &arguments, &dependency.to);
        let Some(&missing) = needed.iter().find(|variable| !known.contains(variable)) else {
            return Ok(());
        };

        let mut links = Vec::new();
        for constraint in
            context.iter().flat_map(|&c| self.solver.with_superclasses(c)).collect::<Vec<_>>()
        {
            if let Some((left, right)) = self.view().as_equality(constraint) {
                for (from, to) in [(left, right), (right, left)] {
                    links.push((self.view().variables(&[from]), self.injective_variables(to)));
                }
            } else if let Some(class) =
                self.view().head(constraint).and_then(|c| self.solver.theory.class(c))
            {
                let theirs = self.view().spine(constraint).1;
                links.extend(
                    class
                        .dependencies
                        .iter()
                        .map(|d| (at(self, &theirs, &d.from), at(self, &theirs, &d.to))),
                );
            }
        }
        for _ in 0..links.len() {
            for (from, to) in &links {
                if from.iter().all(|variable| known.contains(variable)) {
                    known.extend(to);
                }
            }
        }
        let [head, missing] = self.show([head, missing]);
        let message = format!(
            "`{head}` breaks a functional dependency: nothing on its left determines `{missing}`"
        );
        if !needed.iter().all(|variable| known.contains(variable)) {
            self.fail(codes::BAD_INSTANCE, span, message)
        } else if self.extensions.undecidable_instances {
            Ok(())
        } else {
            self.undecidable(message, span)
        }
    }

    /// The variables that knowing `ty` determines: those that are not under a family.
    fn injective_variables(&self, ty: Ty) -> Vec<Ty> {
        let (mut found, mut pending, mut seen) = (Vec::new(), vec![ty], Set::default());
        while let Some(ty) = pending.pop() {
            match self.view().view(ty) {
                TyNode::Apply(function, argument) if seen.insert(ty) => {
                    pending.extend([function, argument])
                }
                TyNode::Rigid(_) => found.push(ty),
                _ => {}
            }
        }
        self.view().variables(&found)
    }
}
