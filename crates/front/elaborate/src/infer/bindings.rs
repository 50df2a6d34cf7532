//! Groups of bindings: checked against their signatures, or inferred and generalised.

use super::applications::Callee;
use super::clauses::Subject;
use super::pattern_bindings::{Bundle, variables_of};
use crate::codes;
use crate::inference::{Inference, global};
use crate::report::Unsigned;
use gadtc_base::{Diagnostic, Map, Node, Span, symbol};
use gadtc_fc::Bringer;
use gadtc_lower::Local;
use gadtc_lower::typed::{Expr, Group, Match, Member, Variable};
use gadtc_solver::{Cause, Context, Given, Origin, Restriction, ScopeId, Ty, TyNode};
use gadtc_syntax::ast::{
    self, Binding, BindingKind, Bindings, Extension, Name, PatternKind, RightSide, Signature,
    Target,
};

#[derive(Clone, Copy)]
pub enum Place<'p> {
    /// With the definition that holds the match of each pattern binding.
    Top(&'p Map<Span, gadtc_fc::DefinitionId>),
    Local,
}

/// The signatures of some bindings. One that was refused has no type.
pub type Signatures<'m> = Map<Target, (&'m Signature, Option<Ty>)>;

/// A binding whose type is being inferred.
struct Inferred<'m> {
    binding: &'m Binding,
    /// The function, or the bundle of a pattern's variables; see Note [Lazy matches].
    variable: Variable,
    ty: Ty,
    /// The variables of a pattern, with their types before generalisation.
    parts: Vec<(&'m Name, Ty)>,
    bundle: Option<Bundle>,
}

/// The variables that `binding` defines.
pub fn names_of(binding: &Binding) -> Vec<&Name> {
    match &binding.kind {
        BindingKind::Function(name, _) => vec![name],
        BindingKind::Pattern(pattern, _) => variables_of(pattern),
        BindingKind::Synonym(_) => Vec::new(),
    }
}

pub fn members_of<'m>(part: &ast::InferenceGroup, bindings: &'m Bindings) -> Vec<&'m Binding> {
    part.members.iter().map(|&index| &bindings.bindings[index]).collect()
}

/// A function with a signature. It has no type if that was refused.
#[derive(Clone, Copy)]
pub struct Signed<'m> {
    pub name: &'m Name,
    pub ty: Option<Ty>,
    clauses: &'m [ast::Clause],
    signature: &'m Signature,
    span: Span,
}

pub fn signed_function<'m>(
    members: &[&'m Binding],
    signatures: &Signatures<'m>,
) -> Option<Signed<'m>> {
    let [Binding { kind: BindingKind::Function(name, clauses), span, .. }] = members else {
        return None;
    };
    let &(signature, ty) = signatures.get(&name.target)?;
    Some(Signed { name, ty, clauses, signature, span: *span })
}

fn is_strict(binding: &Binding) -> bool {
    matches!(&binding.kind, BindingKind::Pattern(pattern, _) if matches!(*pattern.kind, PatternKind::Bang(_)))
}

impl Inference<'_> {
    pub fn check_local_bindings(&mut self, bindings: &Bindings) -> Vec<Group> {
        let declare = |signature| self.in_term(|this| this.declare_signature(signature));
        let signatures: Signatures = bindings.signatures.iter().map(declare).collect();
        let check_group = |written: &ast::BindingGroup| {
            let mut group = Group { recursive: written.recursive, ..Group::default() };
            for part in &written.parts {
                let members = members_of(part, bindings);
                match signed_function(&members, &signatures) {
                    Some(signed) => group.members.extend(signed.ty.map(|ty| Member {
                        variable: self.variable_of(signed.name),
                        ty,
                        value: self.check_signed(signed, ty),
                    })),
                    None => self.infer_group(&members, &signatures, Place::Local, &mut group),
                }
            }
            group
        };
        bindings.groups.iter().map(check_group).collect()
    }

    fn variable_of(&self, name: &Name) -> Variable {
        match name.target {
            Target::Local(local) => Variable::Local(local),
            _ => Variable::Global(self.entities.values[&global(name)].definition),
        }
    }

    /// Records the type of a binding. It is closed if the type and `is_closed` both say so.
    fn set_type(&mut self, name: &Name, ty: Ty, is_closed: bool) {
        let (mut ty, limit) = (self.types().zonk(ty), self.solver.limits.type_size);
        // Each definition can double the size of the next one's type, even as a graph.
        if self.view().is_larger_than(ty, limit) {
            let message =
                format!("the type of `{}` has more than {limit} distinct parts", name.text);
            self.report(
                Diagnostic::new(codes::TYPE_TOO_LARGE, name.span, message)
                    .help("raise the limit with `--max-type-size`"),
            );
            ty = self.anything();
        }
        self.observe(name.span, ty);
        match name.target {
            Target::Local(local) => {
                self.locals[local] =
                    Local { name: name.text, ty, is_closed: is_closed && ty.is_closed() }
            }
            _ => drop(self.top_types.insert(global(name), ty)),
        }
    }

    pub fn declare_signature<'m>(
        &mut self,
        signature: &'m Signature,
    ) -> (Target, (&'m Signature, Option<Ty>)) {
        let declared = self.signature(&signature.ty, Ty::TYPE).ok();
        let ty = declared.unwrap_or_else(|| self.anything());
        self.check_unambiguous(ty, signature.span, signature.name.text);
        self.set_type(&signature.name, ty, true);
        (signature.name.target, (signature, declared))
    }

    pub fn check_signed(&mut self, signed: Signed, ty: Ty) -> Expr {
        self.check_declared(signed.name, signed.clauses, ty, Some(signed.signature), signed.span)
    }

    /// Whether the bindings use no local variable but closed ones and each other.
    fn are_closed(&self, members: &[&Binding]) -> bool {
        let own: gadtc_base::Set<Target> =
            members.iter().flat_map(|binding| names_of(binding)).map(|name| name.target).collect();
        let mut used = members.iter().flat_map(|binding| &binding.free_locals);
        used.all(|&local| self.locals[local].is_closed || own.contains(&Target::Local(local)))
    }

    pub fn infer_group(
        &mut self,
        members: &[&Binding],
        signatures: &Signatures,
        place: Place,
        group: &mut Group,
    ) {
        let is_closed = self.are_closed(members);
        let is_general = (is_closed || !self.module.extensions.has(Extension::MonoLocalBinds))
            && !members.iter().any(|binding| is_strict(binding));
        let name = members
            .iter()
            .flat_map(|binding| names_of(binding))
            .next()
            .map_or(symbol!("_"), |name| name.text);
        let extent =
            members.iter().fold(members[0].span, |extent, binding| extent.to(binding.span));
        let context = Context { bringer: Bringer::Signature(name), span: members[0].span, extent };
        let scope = is_general.then(|| self.solver.open(context));

        let inferred: Vec<Inferred> = members
            .iter()
            .map(|binding| self.begin_binding(binding, signatures, place, is_general))
            .collect();
        let unsigned = |name: &&Name| !signatures.contains_key(&name.target);
        let variables: Vec<_> = members
            .iter()
            .flat_map(|b| names_of(b))
            .filter(unsigned)
            .map(|name| self.variable_of(name))
            .collect();
        self.inferring.extend(
            scope
                .into_iter()
                .flat_map(|scope| variables.iter().map(move |&variable| (variable, scope))),
        );
        let values: Vec<Expr> =
            inferred.iter().map(|binding| self.infer_binding(binding)).collect();
        for variable in &variables {
            self.inferring.remove(variable);
        }

        let types: Vec<Ty> = inferred.iter().map(|binding| binding.ty).collect();
        self.view()
            .variables(&types)
            .into_iter()
            .for_each(|open| self.types().require_monotype(open));
        if scope.is_some() {
            let restriction = self.restriction(members, signatures);
            self.solver.generalise(&types, restriction);
        }
        for (binding, value) in inferred.iter().zip(values) {
            let whole = self.generalised(binding.variable, binding.ty, value, scope);
            let scheme = whole.ty;
            match (&binding.binding.kind, binding.variable) {
                (BindingKind::Function(name, clauses), _) => {
                    self.set_type(name, scheme, is_closed);
                    let (span, columns) = (binding.binding.span, self.refining_columns(clauses));
                    self.unsigned.push(Unsigned {
                        name: name.text,
                        span,
                        scope,
                        ty: binding.ty,
                        columns,
                    });
                    if members.len() == 1 {
                        self.check_unambiguous(scheme, name.span, name.text);
                    } else if let Some(scope) = scope {
                        self.check_borrowed_context(scope, binding.ty, name);
                    }
                }
                (_, Variable::Local(local)) if is_strict(binding.binding) => {
                    group.forced.push(local)
                }
                _ => {}
            }
            group.members.push(whole);
            for position in 0..binding.parts.len() {
                group.members.extend(
                    self.select_part(binding, position, scheme, scope, signatures, is_closed),
                );
            }
        }
    }

    /// The members of a group share its context. What a member's own type has no part in, each of
    /// its uses will have to default.
    fn check_borrowed_context(&mut self, scope: ScopeId, ty: Ty, name: &Name) {
        let (own, scope) = (self.view().variables(&[ty]), self.solver.scopes[scope].clone());
        let mut metas = Map::default();
        for given in scope.parameters {
            let Given::Dictionary(dictionary) = given else { continue };
            let constraint = self.solver.dictionaries[dictionary].0;
            if let [variable] = self.view().variables(&[constraint])[..]
                && !own.contains(&variable)
            {
                let kind = self.solver.theory.kind_of(variable);
                metas.entry(variable).or_insert_with(|| self.solver.meta(kind));
                let constraint = self.types().replace(constraint, &metas);
                self.solver
                    .want(constraint, Origin::new(scope.context.span, Cause::Use(name.text)));
            }
        }
    }

    fn generalised(
        &mut self,
        variable: Variable,
        ty: Ty,
        value: Expr,
        scope: Option<ScopeId>,
    ) -> Member {
        match scope {
            None => Member { variable, ty, value },
            Some(scope) => Member {
                variable,
                ty: self.solver.scheme(scope, ty),
                value: Expr::Abstract(scope, Node::new(value), ty),
            },
        }
    }

    fn restriction(&mut self, members: &[&Binding], signatures: &Signatures) -> Restriction {
        let is_restricted = |binding: &&Binding| match &binding.kind {
            BindingKind::Function(_, clauses) => clauses[0].patterns.is_empty(),
            BindingKind::Pattern(..) | BindingKind::Synonym(_) => true,
        };
        if !self.module.extensions.has(Extension::MonomorphismRestriction)
            || !members.iter().any(is_restricted)
        {
            return Restriction::None;
        }
        let mut restriction = Restriction::NoContext;
        for name in members.iter().flat_map(|binding| names_of(binding)) {
            let Some(&(signature, Some(mut ty))) = signatures.get(&name.target) else { continue };
            while let TyNode::Forall(_, body) = self.view().view(ty) {
                ty = body;
            }
            if self.view().is_quantified(ty) {
                let message =
                    format!("`{}` is bound by a pattern, and so cannot have a context", name.text);
                let diagnostic = Diagnostic::new(codes::BAD_BINDING, signature.span, message);
                self.report(
                    diagnostic.help("turn on `NoMonomorphismRestriction`, or define it on its own"),
                );
                // The restriction would only bring the same fault up again, as a type that escapes.
                restriction = Restriction::None;
            }
        }
        restriction
    }

    /// Gives each variable of `binding` the type that it has inside its group.
    fn begin_binding<'m>(
        &mut self,
        binding: &'m Binding,
        signatures: &Signatures,
        place: Place,
        is_general: bool,
    ) -> Inferred<'m> {
        if let BindingKind::Function(name, _) = &binding.kind {
            let ty = self.solver.result();
            self.set_type(name, ty, false);
            return Inferred {
                binding,
                variable: self.variable_of(name),
                ty,
                parts: Vec::new(),
                bundle: None,
            };
        }
        let mut parts = Vec::new();
        for name in names_of(binding) {
            let ty = self.solver.meta(Ty::TYPE);
            parts.push(match signatures.get(&name.target) {
                // With no generalisation, a variable can be polymorphic only as a field is.
                Some(&(_, Some(declared)))
                    if !is_general || !self.view().is_quantified(declared) =>
                {
                    (name, declared)
                }
                Some(&(_, declared)) => {
                    let callee = Callee::new(
                        Expr::Error,
                        declared.unwrap_or(ty),
                        name.span,
                        Cause::Use(name.text),
                    );
                    self.apply(callee, &[], ty, name.span);
                    (name, ty)
                }
                None => {
                    self.set_type(name, ty, false);
                    (name, ty)
                }
            });
        }
        let mut types: Vec<Ty> = parts.iter().map(|&(_, ty)| ty).collect();
        if let BindingKind::Pattern(pattern, _) = &binding.kind
            && let PatternKind::Bang(inner) = &*pattern.kind
            && types.len() == 1
            && !matches!(*inner.kind, PatternKind::Variable(_))
        {
            // Forcing the bundle must not force the one variable.
            types.push(Ty::UNIT);
        }
        let bundle = self.bundle(&types);
        let variable = match place {
            Place::Local => Variable::Local(self.fresh_local(symbol!("matched"), bundle.ty())),
            Place::Top(matches) => Variable::Global(matches[&binding.span]),
        };
        Inferred { binding, variable, ty: bundle.ty(), parts, bundle: Some(bundle) }
    }

    fn infer_binding(&mut self, inferred: &Inferred) -> Expr {
        let span = inferred.binding.span;
        match (&inferred.binding.kind, &inferred.bundle) {
            (BindingKind::Function(name, clauses), _) => {
                self.check_clauses(Subject::Function(name.text), clauses, 0, inferred.ty, span)
            }
            (BindingKind::Pattern(pattern, right), Some(bundle)) => {
                let (mark, ty) = (self.type_scope.mark(), self.solver.result());
                let subject = self.fresh_local(symbol!("x"), ty);
                let mut matched = self.match_lazily(pattern, subject, None, |this, stand_ins| {
                    let stand_ins: Map<Target, _> =
                        stand_ins.into_iter().map(|(name, local)| (name.target, local)).collect();
                    let mut values = inferred.parts.iter().map(|&(name, ty)| {
                        match stand_ins.get(&name.target) {
                            Some(&local) => this.subsume(
                                Expr::local(local),
                                this.locals[local].ty,
                                ty,
                                name.span,
                                Cause::Pattern,
                            ),
                            None => Expr::Error,
                        }
                    });
                    (bundle.build(&mut values), bundle.ty())
                });
                self.type_scope.rewind(mark);
                matched.scrutinee = Some(self.check_right_side(right, ty, span));
                Expr::Match(Node::new(matched))
            }
            _ => unreachable!("every pattern has a bundle, and a synonym is inferred on its own"),
        }
    }

    fn check_right_side(&mut self, right: &RightSide, ty: Ty, span: Span) -> Expr {
        self.under_type(ty, super::polymorphism::demanded(span), None, |this, result| {
            let row = this.check_guarded(
                Vec::new(),
                &right.alternatives,
                right.bindings.as_deref(),
                result,
                span,
            );
            Match::guards(
                row,
                result,
                "no guard of a pattern binding holds",
                this.written(span, None),
            )
        })
    }

    /// Defines one variable of a pattern, from the bundle, whose type has become `scheme`.
    fn select_part(
        &mut self,
        binding: &Inferred,
        position: usize,
        scheme: Ty,
        scope: Option<ScopeId>,
        signatures: &Signatures,
        is_closed: bool,
    ) -> Option<Member> {
        let ((name, ty), bundle) = (binding.parts[position], binding.bundle.as_ref()?);
        let variable = self.variable_of(name);
        let Some(&(signature, declared)) = signatures.get(&name.target) else {
            let whole = scope.map_or(Expr::Variable(binding.variable), |scope| {
                Expr::Recursive(binding.variable, scope)
            });
            let member = self.generalised(variable, ty, bundle.select(whole, position), scope);
            self.set_type(name, member.ty, is_closed);
            return Some(member);
        };
        if scope.is_none() && declared == Some(ty) && self.view().is_quantified(ty) {
            let value = bundle.select(Expr::Variable(binding.variable), position);
            return Some(Member { variable, ty, value });
        }
        let context = Context {
            bringer: Bringer::Signature(name.text),
            span: signature.span,
            extent: binding.binding.span,
        };
        let value = self.under_type(declared?, context, None, |this, expected| {
            let width = bundle.width();
            let types: Vec<Ty> = (0..width)
                .map(|at| if at == position { expected } else { this.solver.meta(Ty::TYPE) })
                .collect();
            let instance = this.bundle(&types);
            let whole = this.subsume(
                Expr::Variable(binding.variable),
                scheme,
                instance.ty(),
                name.span,
                Cause::Use(name.text),
            );
            instance.select(whole, position)
        });
        Some(Member { variable, ty: declared?, value })
    }
}
