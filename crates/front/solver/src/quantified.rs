//! Constraints with a `forall` or a context of their own, after Bottu, Karachalias, Schrijvers,
//! Oliveira and Wadler, "Quantified Class Constraints". One that is assumed acts as an instance.

use crate::{
    Context, Conversion, Dictionary, Evidence, Origin, Premise, Proof, ProofNode, Solver, Template,
    Ty, TyNode,
};
use gadtc_fc::Bringer;

/// How many superclasses of the head of one assumption are tried.
const MOST_SUPERCLASSES: usize = 64;

/// `forall variables. context => head`
struct Scheme {
    variables: Template,
    context: Vec<Ty>,
    head: Ty,
}

impl Solver<'_> {
    /// Opens a quantified constraint with new variables, and gives those, its context and its head.
    pub fn open_constraint(&mut self, mut constraint: Ty) -> (Vec<Ty>, Vec<Ty>, Ty) {
        let (mut variables, mut context) = (Vec::new(), Vec::new());
        while let TyNode::Forall(quantifier, body) = self.theory.types.view(constraint) {
            let rigid = self.rigid(quantifier.name, quantifier.kind);
            variables.push(self.theory.types.rigid(rigid));
            constraint = self.theory.types.instantiate(body, &variables[variables.len() - 1..]);
        }
        loop {
            let (premise, rest) = match self.theory.types.view(constraint) {
                TyNode::Qualified(premise, rest) => (premise, rest),
                TyNode::Guard(left, right, rest) => {
                    let kind = self.kind_of(left);
                    (self.theory.types.equality(kind, left, right), rest)
                }
                _ => return (variables, context, constraint),
            };
            context.push(premise);
            constraint = rest;
        }
    }

    fn scheme_of(&mut self, constraint: Ty) -> Scheme {
        let (variables, context, head) = self.open_constraint(constraint);
        let types = &mut self.theory.types;
        let rigids: Vec<_> = variables.iter().filter_map(|&ty| types.as_rigid(ty)).collect();
        let (context, head) =
            (types.abstract_over(&rigids, &context), types.abstraction(&rigids)(head));
        Scheme { variables: types.template(&rigids), context, head }
    }

    /// Evidence for a wanted quantified constraint: its head is wanted under its context.
    pub(crate) fn abstract_evidence(
        &mut self,
        constraint: Ty,
        depth: u32,
        origin: Origin,
    ) -> Evidence {
        let (Scheme { variables, context, head }, outer) =
            (self.scheme_of(constraint), self.depth());
        let scope = self.open(Context {
            bringer: Bringer::Annotation,
            span: origin.span,
            extent: origin.span,
        });
        let types = self.bind_template(&variables, &[]);
        context.iter().for_each(|&premise| self.assume(premise, &types));
        self.activate();
        let head = self.theory.types.instantiate(head, &types);
        let inner = self.dictionaries.push((head, Evidence::Pending(None)));
        self.solve_constraint(inner, inner, depth + 1, origin);
        self.leave_to(outer);
        Evidence::Abstract(scope, inner)
    }

    /// Evidence for `wanted` from an assumption whose head it is, or a superclass of whose head.
    /// `subgoal` gives the dictionary for one constraint of that assumption's context.
    pub(crate) fn quantified_evidence(
        &mut self,
        wanted: Ty,
        origin: Origin,
        subgoal: impl Fn(&mut Self, Ty) -> Dictionary,
    ) -> Option<(Dictionary, Conversion)> {
        (0..self.givens.quantified.len()).rev().find_map(|index| {
            let general = self.givens.quantified[index];
            let scheme = self.scheme_of(self.dictionaries[general].0);
            let (path, (types, steps)) =
                self.heads_of(scheme.head).into_iter().find_map(|path| {
                    let found =
                        self.match_all(&scheme.variables, &[path[path.len() - 1].0], &[wanted])?;
                    Some((path, found))
                })?;
            let premises = scheme
                .context
                .iter()
                .map(|&it| self.instance_premise(it, &types, origin, &subgoal));
            let (arguments, list) = (premises.collect(), self.theory.types.intern_list(&types));
            let evidence = Evidence::Instance { general, types: list, arguments };
            let mut dictionary = self
                .dictionaries
                .push((self.theory.types.instantiate(scheme.head, &types), evidence));
            for &(constraint, position) in &path[1..] {
                let evidence = self.implied_by(dictionary).swap_remove(position).1;
                dictionary = self
                    .dictionaries
                    .push((self.theory.types.instantiate(constraint, &types), evidence));
            }
            Some((dictionary, self.sym(steps[0])))
        })
    }

    /// The ways from `head` to itself and to each superclass. A step has the constraint that it comes
    /// to, and the position of that among the superclasses of the one before.
    fn heads_of(&mut self, head: Ty) -> Vec<Vec<(Ty, usize)>> {
        let (mut paths, mut next) = (vec![vec![(head, 0)]], 0);
        while let Some(path) = paths.get(next).filter(|_| next < MOST_SUPERCLASSES).cloned() {
            for (position, superclass) in
                self.superclasses_of(path[path.len() - 1].0).into_iter().enumerate()
            {
                if !self.theory.types.is_quantified(superclass) {
                    paths.push([&path[..], &[(superclass, position)]].concat());
                }
            }
            next += 1;
        }
        paths
    }

    /// A proof that two types have one representation, from a quantified assumption. Its dictionary
    /// is opened where the innermost scope begins, since no term can stand inside a proof.
    pub(crate) fn by_quantified_representation(
        &mut self,
        left: Ty,
        right: Ty,
        origin: Origin,
    ) -> Option<Proof> {
        let scope = self.current_scope().filter(|&scope| {
            !self.scopes[scope].is_in_type && !self.givens.quantified.is_empty()
        })?;
        let (class, kind) = (self.theory.types.con(self.coercible?), self.kind_of(left));
        let wanted = self.theory.types.apply_all(class, &[kind, left, right]);
        let now = |solver: &mut Self, premise| {
            let dictionary = solver.dictionaries.push((premise, Evidence::Pending(None)));
            solver.solve_constraint(dictionary, dictionary, 0, origin);
            dictionary
        };
        let (found, step) =
            self.spend().then(|| self.quantified_evidence(wanted, origin, now))??;
        let (boxed, assumption) = (
            self.dictionaries.push((wanted, Evidence::Cast(found, step))),
            self.new_assumption(left, right),
        );
        self.scopes[scope].unboxed.push((boxed, assumption));
        Some(self.proofs.push(ProofNode::Assumption(assumption)))
    }

    /// The evidence for one constraint of the context of an instance that is applied to `types`.
    pub(crate) fn instance_premise(
        &mut self,
        written: Ty,
        types: &[Ty],
        origin: Origin,
        subgoal: impl Fn(&mut Self, Ty) -> Dictionary,
    ) -> Premise {
        if self.theory.types.as_equality(written).is_some() {
            return self.want_premise(written, types, origin);
        }
        let part = self.theory.types.instantiate(written, types);
        Premise::Dictionary(subgoal(self, part))
    }
}
