//! The conditions that keep families and instances finite, unless `UndecidableInstances` is on.

use super::equations::Equation;
use crate::codes;
use crate::inference::{Fallible, Inference};
use gadtc_base::{Diagnostic, Map, Set, Span};
use gadtc_solver::{BuiltinClass, Dependency, Ty, TyConId, TyNode};

/// The constructors and variables in some types.
#[derive(Default)]
struct Measure {
    size: usize,
    occurrences: Map<Ty, usize>,
    /// The outermost family applications.
    families: Vec<Ty>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Counting {
    Written,
    /// Also the arguments that inference supplies, and the variables in the kinds of variables.
    WithKinds,
}

/// Synonyms can make a type far larger than its text. Measuring stops here.
const LARGEST: usize = 1_000_000;

impl Inference<'_> {
    fn parts(&self, ty: Ty, counting: Counting) -> (Ty, Vec<Ty>) {
        if counting == Counting::Written {
            return self.solver.theory.visible_spine(ty);
        }
        let (head, mut arguments) = self.view().spine(ty);
        if let TyNode::Family(_, own) = self.view()[head] {
            arguments.insert_from_slice(0, &self.view()[own]);
        }
        (head, arguments.to_vec())
    }

    fn measure(&self, types: &[Ty], counting: Counting) -> Measure {
        let (mut measure, mut pending) = (Measure::default(), types.to_vec());
        while let Some(ty) = pending.pop().filter(|_| measure.size < LARGEST) {
            let (head, arguments) = self.parts(ty, counting);
            measure.size += 1;
            match self.view()[head] {
                TyNode::Rigid(_) if counting == Counting::WithKinds => {
                    for variable in self.view().variables(&[head]) {
                        *measure.occurrences.entry(variable).or_default() += 1;
                    }
                }
                TyNode::Rigid(_) => *measure.occurrences.entry(head).or_default() += 1,
                TyNode::Family(gadtc_fc::builtin::ARBITRARY, _) => {}
                TyNode::Family(..) => measure.families.push(head),
                _ => {}
            }
            pending.extend(arguments);
        }
        measure
    }

    /// Checks that going from `whole` to `part` makes progress.
    fn check_smaller(&mut self, part: Ty, whole: Ty, what: &str, span: Span) -> Fallible<()> {
        let Some(fault) = self.lack_of_progress(part, whole, Counting::Written) else {
            return Ok(());
        };
        // GHC counts kinds too, but without `PolyKinds` it has fewer of them than gadtc.
        if self.module.extensions.poly_kinds
            && self.lack_of_progress(part, whole, Counting::WithKinds).is_none()
        {
            return Ok(());
        }
        self.undecidable(format!("this {what} might not terminate: {fault}"), span)
    }

    fn lack_of_progress(&self, part: Ty, whole: Ty, counting: Counting) -> Option<String> {
        let [mut inner, mut outer] =
            [part, whole].map(|ty| self.measure(&self.parts(ty, counting).1, counting));
        if self.module.extensions.poly_kinds && self.view().head(whole).is_some() {
            // GHC counts the kind arguments of an instance's head, but not those of its context.
            let size = |ty, own| self.measure(&self.parts(ty, own).1, counting).size;
            inner.size = size(part, Counting::Written);
            outer.size = size(whole, Counting::WithKinds);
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
        if inner.families.is_empty() && repeated.is_none() && inner.size < outer.size {
            return None;
        }
        let [shown, whole, variable] = self.show([part, whole, repeated.unwrap_or(part)]);
        Some(if !inner.families.is_empty() {
            format!("`{shown}` has a family application inside it")
        } else if repeated.is_some() {
            format!("`{variable}` occurs more often in `{shown}` than in `{whole}`")
        } else {
            format!("`{shown}` is no smaller than `{whole}`")
        })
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
        if self.module.extensions.undecidable_instances {
            return Ok(());
        }
        let left = self.types().family(equation.family, &equation.arguments);
        let calls = self.measure(&[equation.result], Counting::Written).families;
        calls.into_iter().try_for_each(|call| self.check_smaller(call, left, "equation", span))
    }

    pub fn check_instance_terminates(
        &mut self,
        context: &[Ty],
        head: Ty,
        span: Span,
    ) -> Fallible<()> {
        if self.module.extensions.undecidable_instances {
            return Ok(());
        }
        context.iter().try_for_each(|&constraint| {
            let is_family = matches!(self.view().view(constraint), TyNode::Family(..));
            match self.view().head(constraint) {
                Some(TyConId::EQUALITY) => Ok(()),
                Some(_)
                    if self
                        .solver
                        .builtin_class(constraint)
                        .is_some_and(|it| it != BuiltinClass::Known) =>
                {
                    Ok(())
                }
                // It has been checked as an instance in its own right.
                None if self.view().is_quantified(constraint) => Ok(()),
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
                    links.push((
                        self.view().variables(&[from]),
                        self.solver.determined_by(to, false),
                    ));
                }
            } else if let Some(class) =
                self.view().head(constraint).and_then(|c| self.solver.theory.class(c))
            {
                let theirs = self.view().spine(constraint).1;
                links.extend(class.dependencies.iter().map(|d| {
                    let to =
                        d.to.iter().flat_map(|&at| self.solver.determined_by(theirs[at], false));
                    (at(self, &theirs, &d.from), to.collect())
                }));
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
        } else if self.module.extensions.undecidable_instances {
            Ok(())
        } else {
            self.undecidable(message, span)
        }
    }
}
