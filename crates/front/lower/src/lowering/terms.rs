//! Expressions and bindings.

use crate::Lowering;
use crate::typed::{self, Expr, Group, Member, Variable};
use gadtc_base::surface::LocalId;
use gadtc_base::{Span, Symbol, deep};
use gadtc_fc::{
    self as fc, Argument, Binder, Binding, Body, Branch, Case, Local, Site, Term, TermKind, builtin,
};
use gadtc_solver::{Conversion, Given, Premise, ScopeId, Ty};
use std::sync::Arc;

/// `case scrutinee return result of branches | _ -> default`
pub fn case(
    scrutinee: Term,
    result: fc::Type,
    branches: Vec<Branch>,
    default: Option<Term>,
) -> Term {
    Term::new(TermKind::Case(Case { scrutinee, result, branches, default }))
}

/// A branch for a constructor with fields and nothing else.
pub fn plain_branch(
    constructor: fc::ConstructorId,
    fields: Vec<(Local, fc::Type)>,
    body: Term,
) -> Branch {
    let pattern =
        fc::Pattern::Constructor { constructor, hidden: Vec::new(), proofs: Vec::new(), fields };
    Branch { pattern, body, site: Site::NONE }
}

pub fn conditional(condition: Term, result: fc::Type, yes: Term, no: Term) -> Term {
    let branches = vec![
        plain_branch(builtin::TRUE, Vec::new(), yes),
        plain_branch(builtin::FALSE, Vec::new(), no),
    ];
    case(condition, result, branches, None)
}

/// Puts `bindings` around `body`, the first outermost.
pub fn within(bindings: Vec<Binding>, body: Term) -> Term {
    bindings.into_iter().rev().fold(body, |body, binding| Term::new(TermKind::Let(binding, body)))
}

impl Lowering<'_, '_> {
    /// The body of a top-level definition.
    pub fn lower_definition(&mut self, value: &Expr) -> Term {
        let body = self.lower(value);
        super::empty(&mut self.lowered.aliases);
        body
    }

    pub fn define(&mut self, definition: fc::DefinitionId, ty: fc::Type, body: Term) {
        let definition = &mut self.program.definitions[definition];
        (definition.ty, definition.body) = (ty, Body::Term(Arc::new(body)));
    }

    /// A term variable that the source does not have.
    pub fn new_local(&mut self, name: Symbol) -> Local {
        Local { name, number: self.locals.fresh(name, Ty::UNIT).raw() }
    }

    pub(super) fn local(&self, id: LocalId) -> Local {
        self.lowered
            .aliases
            .get(&id)
            .copied()
            .unwrap_or(Local { name: self.locals[id].name, number: id.raw() })
    }

    pub fn refer(&mut self, local: Local) -> Term {
        *self.lowered.uses.slot(local.number as usize).get_or_insert(0) += 1;
        Term::new(TermKind::Local(local))
    }

    pub(super) fn uses(&self, local: Local) -> u32 {
        self.lowered.uses.get(local.number as usize).unwrap_or(0)
    }

    fn lower_reference(&mut self, variable: Variable) -> Term {
        match variable {
            Variable::Local(id) => self.refer(self.local(id)),
            Variable::Global(definition) => Term::new(TermKind::Global(definition)),
        }
    }

    /// Casts `term`, unless the proof has turned out to be by reflexivity.
    pub(super) fn cast(&mut self, term: Term, step: Conversion, span: Span) -> Term {
        let coercion = step.map(|proof| self.lower_proof(proof));
        match coercion.filter(|&coercion| self.program.store.as_refl(coercion).is_none()) {
            Some(coercion) => {
                Term::at(self.program.origins.site(span), TermKind::Cast(term, coercion))
            }
            None => term,
        }
    }

    pub(super) fn lower(&mut self, expression: &Expr) -> Term {
        deep(|| match expression {
            Expr::Variable(variable) => self.lower_reference(*variable),
            Expr::Recursive(variable, scope) => {
                let arguments = self.scope_arguments(*scope);
                self.lower_reference(*variable).apply(arguments)
            }
            Expr::Constructor(constructor) => Term::new(TermKind::Constructor(*constructor)),
            Expr::Literal(literal) => Term::new(TermKind::Literal(literal.clone())),
            Expr::Number(literal, ty, dictionary) => self.lower_number(literal, *ty, *dictionary),
            Expr::Apply(function, arguments) => {
                let function = self.lower(function);
                let call =
                    function.apply(arguments.iter().map(|argument| self.lower_argument(argument)));
                self.with_coerce_as_cast(call)
            }
            Expr::Abstract(scope, body, ty) => {
                self.abstraction(*scope, *ty, |this| this.lower(body))
            }
            Expr::Lambda(parameters, body) => {
                let binder = |&id: &LocalId| {
                    Binder::Value(self.local(id), self.lower_type(self.locals[id].ty))
                };
                Term::lambda(parameters.iter().map(binder).collect(), self.lower(body))
            }
            Expr::Cast(inner, proof, span) => {
                let inner = self.lower(inner);
                self.cast(inner, Some(*proof), *span)
            }
            Expr::Tuple(parts) => {
                Term::new(TermKind::Tuple(parts.iter().map(|part| self.lower(part)).collect()))
            }
            Expr::List(parts) => {
                Term::new(TermKind::List(parts.iter().map(|part| self.lower(part)).collect()))
            }
            Expr::Component(tuple, index, types) => {
                let (tuple, types) = (
                    self.lower(tuple),
                    types.iter().map(|&ty| self.lower_type(ty)).collect::<Vec<_>>(),
                );
                self.project(tuple, builtin::tuple_constructor(types.len()), &types, *index)
            }
            Expr::Let(groups, body, ty) => {
                let result = self.lower_type(*ty);
                self.lower_groups(groups, result, |this| this.lower(body))
            }
            Expr::If(parts, ty) => {
                let [condition, yes, no] = parts.each_ref().map(|part| self.lower(part));
                conditional(condition, self.lower_type(*ty), yes, no)
            }
            Expr::Match(matching) => self.lower_match(matching),
            Expr::Fail(ty, message) => {
                let function =
                    Term::new(TermKind::Global(self.library.match_failure.expect(super::DECLARED)));
                let message = Term::new(TermKind::Literal(fc::Literal::String(
                    message.chars().map(u32::from).collect(),
                )));
                function.apply([Argument::Type(self.lower_type(*ty)), Argument::Value(message)])
            }
            Expr::Error => unreachable!("a module with errors is not lowered"),
        })
    }

    /// The term that `body` gives, of type `ty`, under the variables and evidence of `scope`.
    pub(super) fn abstraction(
        &mut self,
        scope: ScopeId,
        ty: Ty,
        body: impl FnOnce(&mut Self) -> Term,
    ) -> Term {
        let (binders, mut body) = (self.scope_binders(scope), body(self));
        for (dictionary, assumption) in self.solver.scopes[scope].unboxed.clone().into_iter().rev()
        {
            let result = self.lower_type(ty);
            body = self.unbox(dictionary, assumption, result, body);
        }
        self.without_idle_binders(&binders, &body).unwrap_or_else(|| Term::lambda(binders, body))
    }

    /// `f`, for `/\a b. f @a @b`, which is what passing on a polymorphic variable comes to.
    fn without_idle_binders(&self, binders: &[Binder], body: &Term) -> Option<Term> {
        let TermKind::Apply(function, arguments) = &*body.kind else { return None };
        let is_passed_on = |pair: (&Binder, &Argument)| matches!(pair, (&Binder::Type(own), &Argument::Type(ty)) if self.program.store[ty] == fc::TypeNode::Variable(own));
        let is_variable = matches!(*function.kind, TermKind::Local(_) | TermKind::Global(_));
        (is_variable
            && binders.len() == arguments.len()
            && binders.iter().zip(arguments).all(is_passed_on))
        .then(|| function.clone())
    }

    fn lower_argument(&mut self, argument: &typed::Argument) -> Argument {
        match argument {
            typed::Argument::Type(ty) => Argument::Type(self.lower_type(*ty)),
            typed::Argument::Value(value) => Argument::Value(self.lower(value)),
            typed::Argument::Premise(Premise::Proof(proof), span) => {
                Argument::Proof(self.lower_proof(*proof), self.program.origins.site(*span))
            }
            typed::Argument::Premise(Premise::Dictionary(dictionary), span) => {
                Argument::Value(self.lower_dictionary(*dictionary, *span))
            }
        }
    }

    fn scope_binders(&mut self, scope: ScopeId) -> Vec<Binder> {
        let scope = &self.solver.scopes[scope];
        let (variables, parameters) = (scope.variables.clone(), scope.parameters.clone());
        let mut binders: Vec<_> =
            variables.into_iter().map(|rigid| Binder::Type(self.lower_variable(rigid))).collect();
        binders.extend(parameters.into_iter().map(|given| match given {
            Given::Equation(assumption) => Binder::Proof(self.lower_assumption(assumption)),
            Given::Dictionary(given) => Binder::Value(
                self.dictionary_local(given),
                self.lower_type(self.solver.dictionaries[given].0),
            ),
        }));
        binders
    }

    fn scope_arguments(&mut self, scope: ScopeId) -> Vec<Argument> {
        let span = self.solver.scopes[scope].context.span;
        self.scope_binders(scope).into_iter().map(|binder| self.pass_on(binder, span)).collect()
    }

    /// The argument that hands on what `binder` binds.
    pub(super) fn pass_on(&mut self, binder: Binder, span: Span) -> Argument {
        match binder {
            Binder::Type(variable) => Argument::Type(self.program.store.variable(variable)),
            Binder::Proof(variable) => Argument::Proof(
                self.program.store.assumption(variable),
                self.program.origins.site(span),
            ),
            Binder::Value(local, _) => Argument::Value(self.refer(local)),
        }
    }

    pub(super) fn lower_binding(&mut self, member: &Member) -> Binding {
        let Variable::Local(id) = member.variable else {
            unreachable!("a local group binds locals")
        };
        Binding {
            local: self.local(id),
            ty: self.lower_type(member.ty),
            value: self.lower(&member.value),
        }
    }

    /// Puts `groups` around the term that `body` gives, which has type `result`.
    pub(super) fn lower_groups(
        &mut self,
        groups: &[Group],
        result: fc::Type,
        body: impl FnOnce(&mut Self) -> Term,
    ) -> Term {
        let lowered: Vec<Vec<Binding>> = groups
            .iter()
            .map(|group| group.members.iter().map(|m| self.lower_binding(m)).collect())
            .collect();
        let mut body = body(self);
        for (group, bindings) in groups.iter().zip(lowered).rev() {
            for &forced in &group.forced {
                body = case(self.refer(self.local(forced)), result, Vec::new(), Some(body));
            }
            body = if group.recursive {
                Term::new(TermKind::LetRec(bindings, body))
            } else {
                within(bindings, body)
            };
        }
        body
    }
}
