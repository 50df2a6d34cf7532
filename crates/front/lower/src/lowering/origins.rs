//! What the side tables keep of the source, for explanations to point to and to speak in.

use crate::Lowering;
use crate::typed::ConstructorPattern;
use gadtc_base::Span;
use gadtc_fc::{self as fc, CoVar, Head, Notation, Site, Term};
use gadtc_solver::{Conversion, ScopeId, Ty, TyConId, TyConMeaning, TyNode, Visibility};

impl Lowering<'_, '_> {
    /// The origin of the assumptions of `scope`.
    pub(super) fn origin_of(&self, scope: ScopeId) -> fc::Assumption {
        let context = self.solver.scopes[scope].context;
        fc::Assumption { bringer: context.bringer, span: context.span, scope: context.extent }
    }

    /// Casts `subject` to the type that all of `patterns` match.
    pub(super) fn cast_scrutinee(
        &mut self,
        subject: Term,
        step: Conversion,
        patterns: &[Span],
    ) -> Term {
        let scrutinee = self.cast(subject, step, patterns[0]);
        if scrutinee.site != Site::NONE {
            self.program.origins.patterns.insert(scrutinee.site, patterns.to_vec());
        }
        scrutinee
    }

    /// The site of the branch for `patterns`, which binds `proofs`; see Note [One branch for
    /// several clauses].
    pub(super) fn branch_site<'t>(
        &mut self,
        patterns: impl ExactSizeIterator<Item = &'t ConstructorPattern> + Clone,
        proofs: &[CoVar],
    ) -> Site {
        let spans = patterns.clone().map(|pattern| pattern.span);
        let site = self.program.origins.site(spans.clone().next().expect("a branch has a row"));
        if patterns.len() > 1 {
            let scopes = patterns.filter_map(|pattern| pattern.scope);
            let all: Vec<_> = scopes.map(|scope| self.origin_of(scope)).collect();
            let origins = &mut self.program.origins;
            origins.patterns.insert(site, spans.collect());
            origins.merged.extend(proofs.iter().map(|&proof| (proof, all.clone())));
        }
        site
    }

    /// Records how the source writes `node`, if it is a type constructor or a family.
    pub(super) fn record_notation(&mut self, node: TyNode) {
        let theory = &self.solver.theory;
        let (head, name, kind, is_class) = match node {
            // These have the meaning of `Type` and of tuples, and must not rename those.
            TyNode::Con(con) if con == TyConId::CONSTRAINT || con.is_conjunction() => return,
            TyNode::Con(con) => {
                let declared = &theory.cons[con];
                let head = match declared.meaning {
                    TyConMeaning::Data(data) => Head::Data(data),
                    TyConMeaning::Promoted(constructor) => Head::Promoted(constructor),
                };
                (head, declared.name, declared.kind, declared.class.is_some())
            }
            TyNode::Family(family, _) => {
                let declared = &theory.families[family];
                (Head::Family(family), declared.name, declared.kind, false)
            }
            _ => return,
        };
        let notation = Notation { name, implicit: self.implicit_positions(kind), is_class };
        self.program.origins.notations.insert(head, notation);
    }

    fn implicit_positions(&self, mut kind: Ty) -> Vec<usize> {
        let mut implicit = Vec::new();
        for position in 0.. {
            kind = match (self.view().view(kind), self.view().as_arrow(kind)) {
                (TyNode::Forall(quantifier, body), _) => {
                    implicit.extend(
                        (quantifier.visibility != Visibility::Required).then_some(position),
                    );
                    body
                }
                (_, Some((_, result))) => result,
                _ => break,
            };
        }
        implicit
    }
}
