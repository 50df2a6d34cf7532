//! The types of pattern synonyms, and their matchers; see Note [Pattern synonyms].

use super::applications::Operand;
use super::patterns::Patterns;
use super::polymorphism::wrap;
use crate::codes;
use crate::inference::{Fallible, Inference, count, global};
use crate::kinds::{Binding, split_signature, unparenthesised};
use gadtc_base::{Diagnostic, Node, Set, Span, symbol};
use gadtc_fc::{Bringer, ConstructorId};
use gadtc_lower::typed::{Argument, Expr, Match, Pattern, Row};
use gadtc_solver::{
    Context, Given, Premise, ProofNode, Restriction, Rigid, Scope, ScopeId, Ty, Visibility,
};
use gadtc_syntax::ast::{self, LocalId, PatternSynonym, Signature, Target, TypeKind};

/// `forall universal. required => forall hidden. provided => fields -> subject`
pub struct SynonymType {
    pub universal: Vec<(Rigid, Visibility)>,
    pub required: Vec<Ty>,
    pub hidden: Vec<(Rigid, Visibility)>,
    /// The equations are first.
    pub provided: Vec<Ty>,
    pub fields: Vec<Ty>,
    pub subject: Ty,
}

/// The hidden types and the evidence that a pattern brings into scope.
#[derive(Default)]
pub struct Brought {
    hidden: Vec<Rigid>,
    evidence: Vec<(Ty, Given)>,
}

impl Brought {
    /// Adds a scope whose parameters are for the constraints of `context`.
    pub fn add(&mut self, scope: &Scope, context: Vec<Ty>) {
        self.hidden.extend(&scope.variables);
        self.evidence.extend(context.into_iter().zip(scope.parameters.iter().copied()));
    }
}

/// The match of a synonym whose type has been inferred, before its data type is declared.
pub struct InferredMatcher {
    scope: ScopeId,
    subject: LocalId,
    pattern: Pattern,
    /// What the constructor takes after the universal types.
    arguments: Vec<Argument>,
}

fn split_context(ty: &ast::Type) -> (&[ast::Type], &ast::Type) {
    match &*unparenthesised(ty).kind {
        TypeKind::Qualified(context, body) => (context, body),
        _ => (&[], ty),
    }
}

fn parameters(synonym: &PatternSynonym) -> impl Iterator<Item = LocalId> {
    synonym.parameters.iter().filter_map(|name| match name.target {
        Target::Local(local) => Some(local),
        _ => None,
    })
}

/// `case subject of pattern -> success; _ -> mismatch @universal`
fn matching(
    (subject, pattern): (LocalId, Pattern),
    success: Expr,
    mismatch: ConstructorId,
    universal: &[Ty],
    result: Ty,
) -> Expr {
    let types = universal.iter().copied().map(Argument::Type).collect();
    Expr::Match(Node::new(Match {
        subjects: vec![subject],
        scrutinee: None,
        rows: vec![Row::plain(vec![pattern], success)],
        result,
        fallback: Expr::Constructor(mismatch).apply(types),
        written: None,
    }))
}

impl Inference<'_> {
    /// Reads the signature of a synonym with `arity` parameters. A variable that no `forall` binds
    /// is hidden unless the matched type or the required context mentions it.
    pub fn synonym_signature(
        &mut self,
        signature: &Signature,
        arity: usize,
    ) -> Fallible<SynonymType> {
        let (outer, whole) = split_signature(unparenthesised(&signature.ty));
        let (required, rest) = split_context(whole);
        let (inner, rest) = split_signature(unparenthesised(rest));
        let (provided, body) = split_context(rest);
        let mut variables = self.bind_outermost(outer, [whole], Binding::Rigid)?;
        let written: Vec<Ty> =
            variables.bound.iter().map(|&(ty, _)| ty).filter(|_| outer.is_some()).collect();
        let required = self.check_context(required)?;
        let inner = self.bind_explicitly(inner.unwrap_or_default(), Binding::Rigid)?.bound;
        let (mut provided, body) =
            (self.check_context(provided)?, self.check_type(body, Ty::TYPE)?);
        variables.bound.extend(&inner);
        let all = self.quantify(variables, &[&required[..], &provided, &[body]].concat())?;

        let (name, mut fields, mut subject) = (signature.name.text, Vec::new(), body);
        while fields.len() < arity {
            let Some((from, to)) = self.view().as_arrow(subject) else {
                let (has, allowed) = (count(arity, "parameter"), fields.len());
                let message = format!("`{name}` has {has}, but its signature allows {allowed}");
                return self.fail(codes::BAD_SYNONYM, signature.span, message);
            };
            fields.push(from);
            subject = to;
        }
        let outside = self.view().variables(&[&written[..], &required, &[subject]].concat());
        if let Some(&(escaping, _)) = inner.iter().find(|(ty, _)| outside.contains(ty)) {
            let [escaping] = self.show([escaping]);
            let message = format!(
                "`{name}` hides `{escaping}`, so the type that it matches cannot mention it"
            );
            let diagnostic = Diagnostic::new(codes::BAD_SYNONYM, signature.span, message);
            return Err(self.report(diagnostic.help("bind it with the first `forall`")));
        }
        let outside: Set<Ty> = outside.into_iter().collect();
        let (universal, hidden) =
            all.into_iter().partition(|&(rigid, _)| outside.contains(&self.view().rigid(rigid)));
        provided.sort_by_key(|&constraint| self.view().as_equality(constraint).is_none());
        Ok(SynonymType { universal, required, hidden, provided, fields, subject })
    }

    /// The body of the matcher of a synonym with a signature, which has type `ty`.
    pub fn check_matcher(
        &mut self,
        synonym: &PatternSynonym,
        ty: Ty,
        mismatch: ConstructorId,
        span: Span,
    ) -> Expr {
        let Some(constructor) = self.constructor(global(&synonym.name)) else { return Expr::Error };
        let (signature, place) = (synonym.signature.as_ref(), synonym.pattern.span);
        let bringer = Bringer::Signature(synonym.name.text);
        let context = Context { bringer, span: signature.map_or(span, |it| it.span), extent: span };
        self.under_type(ty, context, signature.map(|it| &it.ty), |this, ty| {
            let mut layers = Vec::new();
            let (subject, result) = this.add_parameter_layer(symbol!("x"), ty, span, &mut layers);
            let universal = this.view().spine(result).1;
            let (patterns, types) =
                (std::slice::from_ref(&synonym.pattern), [this.locals[subject].ty]);
            let (mut patterns, success, chosen) = this.in_term(|this| {
                this.under_patterns(patterns, &types, span, |this, patterns| {
                    let known: Vec<_> = universal.iter().copied().map(Some).collect();
                    let chosen = this.solver.metas_for(&constructor.variables, &known);
                    let callee = this.constructor_at(&constructor, &chosen, place);
                    let operands: Vec<_> = parameters(synonym).map(Operand::Local).collect();
                    (patterns, this.apply(callee, &operands, result, place), chosen)
                })
            });
            if synonym.builder.is_some() {
                let names = constructor.variables.0.iter().map(|&(name, _)| name);
                names.zip(chosen).for_each(|(name, ty)| this.require_variable(synonym, name, ty));
            }
            wrap(
                layers,
                matching((subject, patterns.remove(0)), success, mismatch, &universal, result),
            )
        })
    }

    /// A synonym that also builds must not hide more than its pattern does.
    fn require_variable(&mut self, synonym: &PatternSynonym, name: gadtc_base::Symbol, ty: Ty) {
        if self.view().as_rigid(ty).is_none() && self.view().as_meta(ty).is_none() {
            let [ty] = self.show([ty]);
            let message =
                format!("`{}` hides `{name}`, but its pattern makes that `{ty}`", synonym.name);
            let diagnostic = Diagnostic::new(codes::BAD_SYNONYM, synonym.pattern.span, message);
            self.report(
                diagnostic.note("only a synonym that cannot build may hide more than its pattern"),
            );
        }
    }

    /// The type of a synonym without a signature. It provides all that its pattern brings.
    pub fn infer_matcher(
        &mut self,
        synonym: &PatternSynonym,
        span: Span,
    ) -> (SynonymType, InferredMatcher) {
        let bringer = Bringer::Signature(synonym.name.text);
        let scope = self.solver.open(Context { bringer, span, extent: span });
        let (depth, mark, ty) =
            (self.solver.depth(), self.type_scope.mark(), self.solver.meta(Ty::TYPE));
        let (subject, mut state) = (self.fresh_local(symbol!("x"), ty), Patterns::new(span));
        state.brought = Some(Brought::default());
        let pattern = self.check_pattern(&synonym.pattern, ty, &mut state);
        self.solver.leave_to(depth);
        self.type_scope.rewind(mark);

        let Brought { hidden, mut evidence } = state.brought.unwrap_or_default();
        evidence.sort_by_key(|(_, given)| matches!(given, Given::Dictionary(_)));
        let provided: Vec<Ty> = evidence.iter().map(|&(constraint, _)| constraint).collect();
        let fields: Vec<Ty> = parameters(synonym).map(|local| self.locals[local].ty).collect();
        let hidden_types = self.view().rigids(&hidden);
        self.solver.generalise(
            &[&[ty], &fields[..], &provided, &hidden_types].concat(),
            Restriction::None,
        );

        let mut arguments: Vec<_> = hidden_types.into_iter().map(Argument::Type).collect();
        for (_, given) in evidence {
            let premise = match given {
                Given::Equation(it) => {
                    Premise::Proof(self.solver.proofs.push(ProofNode::Assumption(it)))
                }
                Given::Dictionary(it) => Premise::Dictionary(it),
            };
            arguments.push(Argument::Premise(premise, synonym.pattern.span));
        }
        arguments.extend(parameters(synonym).map(|local| Argument::Value(Expr::local(local))));
        let Scope { variables, parameters: givens, .. } = self.solver.scopes[scope].clone();
        let inferred =
            |all: Vec<Rigid>| all.into_iter().map(|it| (it, Visibility::Inferred)).collect();
        let required = givens.into_iter().map(|given| self.constraint_of(given)).collect();
        let (universal, hidden) = (inferred(variables), inferred(hidden));
        (
            SynonymType { universal, required, hidden, provided, fields, subject: ty },
            InferredMatcher { scope, subject, pattern, arguments },
        )
    }

    fn constraint_of(&mut self, given: Given) -> Ty {
        match given {
            Given::Dictionary(dictionary) => self.solver.dictionaries[dictionary].0,
            Given::Equation(assumption) => {
                let (left, right, _) = self.solver.assumptions[assumption];
                let kind = self.solver.theory.kind_of(left);
                self.types().equality(kind, left, right)
            }
        }
    }

    /// The body of the matcher, whose outcome has type `result` and these two constructors.
    pub fn finish_matcher(
        &mut self,
        matcher: InferredMatcher,
        [success, mismatch]: [ConstructorId; 2],
        result: Ty,
    ) -> Expr {
        let InferredMatcher { scope, subject, pattern, arguments } = matcher;
        let universal = self.view().spine(result).1;
        let arguments = universal.iter().copied().map(Argument::Type).chain(arguments).collect();
        let success = Expr::Constructor(success).apply(arguments);
        let body = matching((subject, pattern), success, mismatch, &universal, result);
        let from = self.locals[subject].ty;
        let ty = self.types().arrow(from, result);
        Expr::Abstract(scope, Node::new(Expr::Lambda(vec![subject], Node::new(body))), ty)
    }
}
