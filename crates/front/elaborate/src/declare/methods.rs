//! The definitions in classes and instances, and the dictionary that gathers an instance's.

use super::{Methods, PendingInstance};
use crate::declarer::Declarer;
use crate::derive::Derivation;
use crate::environment::{Class, Method, TypeEntity};
use crate::inference::{Inference, global};
use gadtc_base::Node;
use gadtc_fc::{Bringer, DefinitionId};
use gadtc_lower::segment;
use gadtc_lower::typed::{Argument, Expr, Variable};
use gadtc_solver::{
    Cause, Context, Instance, Origin, Premise, ScopeId, Template, Ty, TyConId, TyNode, Visibility,
};
use gadtc_syntax::ast::{
    Binding, BindingKind, Bindings, Clause, Declarations, GlobalId, Name, Signature, TypeBody,
};
use std::borrow::Cow;
use std::sync::Arc;

/// The name and equations of a method. The parser allows no other kind of binding there.
fn equations(binding: &Binding) -> (&Name, &[Clause]) {
    let BindingKind::Function(name, clauses) = &binding.kind else {
        unreachable!("it is a method")
    };
    (name, clauses)
}

fn binding_of(bindings: &Bindings, method: GlobalId) -> Option<&Binding> {
    bindings.bindings.iter().find(|binding| global(equations(binding).0) == method)
}

fn signature_of(bindings: &Bindings, method: GlobalId) -> Option<&Signature> {
    bindings.signatures.iter().find(|signature| global(&signature.name) == method)
}

/// `forall variables. context => ty`, where the types are over `variables`.
struct Scheme {
    variables: Template,
    context: Vec<Ty>,
    ty: Ty,
}

/// What an instance's own code for a method is made from.
enum Source<'m> {
    /// A derived method owns its source.
    Equations(Cow<'m, Binding>, Option<&'m Signature>),
    /// The method of the instance for this type, which is over the variables of this instance.
    Coercion(Ty),
    /// A default with a signature of its own.
    Default,
}

impl<'m> Declarer<'_, 'm> {
    /// `check` gets the scope, the types for the variables, which are in scope by their names, and
    /// the type under the context.
    fn define_under(
        &mut self,
        (definition, scheme): (DefinitionId, Scheme),
        (place, uses): (Context, &'m [GlobalId]),
        check: impl Fn(&mut Inference, ScopeId, &[Ty], Ty) -> Expr + Send + Sync + 'm,
    ) {
        let variables = self.solver.rigids_for(&scheme.variables, &[]);
        let types = self.types();
        let body = scheme.context.iter().rfold(scheme.ty, |body, &part| types.qualify(part, body));
        let body = types.instantiate(body, &variables);
        let bound =
            variables.iter().filter_map(|&ty| Some((types.as_rigid(ty)?, Visibility::Inferred)));
        let whole = types.forall(&bound.collect::<Vec<_>>(), body);
        self.define((definition, whole), (place.extent, uses), move |this| {
            let (depth, mark) = (this.solver.depth(), this.type_scope.mark());
            let scope = this.solver.open(place);
            let types = this.solver.bind_template(&scheme.variables, &[]);
            for (&(name, _), &ty) in scheme.variables.0.iter().zip(&types) {
                this.type_scope.bind(name, ty);
            }
            scheme.context.iter().for_each(|&constraint| this.solver.assume(constraint, &types));
            this.solver.activate();
            let ty = this.types().instantiate(scheme.ty, &types);
            let value = check(this, scope, &types, ty);
            this.solver.leave_to(depth);
            this.type_scope.rewind(mark);
            Expr::Abstract(scope, Node::new(value), ty)
        });
    }

    pub fn define_default_methods(&mut self, declarations: &'m Declarations) {
        for declaration in &declarations.types {
            let (TypeBody::Class(body), Some(&TypeEntity::Con(con))) =
                (&declaration.body, self.entities.types.get(&global(&declaration.head.name)))
            else {
                continue;
            };
            let class = self.entities.classes[&con].clone();
            let constraint = self.own_constraint(con, &class);
            for method in &class.methods {
                let (Some(definition), Some(binding)) =
                    (method.default, binding_of(&body.methods, method.id))
                else {
                    continue;
                };
                let restricted =
                    body.default_signatures.iter().find(|it| global(&it.name) == method.id);
                let signature = restricted.or_else(|| signature_of(&body.methods, method.id));
                let (name, ty) = (declaration.head.name, method.default_type.unwrap_or(method.ty));
                let bringer = Bringer::Instance(name.text);
                let place = Context { bringer, span: name.span, extent: binding.span };
                let variables = class.variables.clone();
                let scheme = Scheme { variables, context: vec![constraint], ty };
                let (name, clauses) = equations(binding);
                self.define_under(
                    (definition, scheme),
                    (place, &binding.free_globals),
                    move |this, _, _, ty| {
                        this.check_declared(name, clauses, ty, signature, binding.span)
                    },
                );
            }
        }
    }

    /// A class applied to its own variables.
    fn own_constraint(&mut self, con: TyConId, class: &Class) -> Ty {
        let types = self.types();
        let indices = (0..class.variables.0.len() as u32).rev();
        let arguments: Vec<Ty> = indices.map(|index| types.intern(TyNode::Bound(index))).collect();
        let head = types.con(con);
        types.apply_all(head, &arguments)
    }

    pub fn define_instance(&mut self, pending: &PendingInstance<'m>) {
        let instance = self.solver.theory.class_mut(pending.class).instances[pending.index].clone();
        let (con, class) = (pending.class, self.entities.classes[&pending.class].clone());
        let bringer = Bringer::Instance(self.names[class.id].text);
        let place = Context { bringer, span: instance.span, extent: instance.span };
        if !matches!(pending.methods, Methods::Written(_)) {
            self.program.origins.derived.insert(instance.span);
        }
        let mut derived = match &pending.methods {
            Methods::Derived(Derivation::Stock(recipe)) => {
                self.afresh(|this| this.derived_methods(recipe, place.span))
            }
            _ => Vec::new(),
        };
        let define = |method: &Method| {
            let source = match pending.methods {
                Methods::Written(all) => binding_of(all, method.id)
                    .map(|it| Source::Equations(Cow::Borrowed(it), signature_of(all, method.id))),
                Methods::Derived(Derivation::Coerced(ty)) => Some(Source::Coercion(ty)),
                Methods::Derived(_) => {
                    let at = derived.iter().position(|one| global(equations(one).0) == method.id);
                    at.map(|at| Source::Equations(Cow::Owned(derived.swap_remove(at)), None))
                }
            };
            let source = source.or(method.default_type.map(|_| Source::Default))?;
            Some(self.define_method((con, &instance), place, method, source))
        };
        let own: Vec<_> = class.methods.iter().map(define).collect();
        let head = self.types().con(con);
        let ty = self.types().apply_all(head, &instance.arguments);
        let Instance { variables, context, dictionary, .. } = Instance::clone(&instance);
        let scheme = Scheme { variables, context, ty };
        self.define_under((dictionary, scheme), (place, &[]), move |this, scope, types, head| {
            this.build_dictionary(con, &instance, &own, scope, (types, head))
        });
    }

    /// Defines an instance's own code for `method`.
    fn define_method(
        &mut self,
        (class, instance): (TyConId, &Arc<Instance>),
        place: Context,
        method: &Method,
        source: Source<'m>,
    ) -> DefinitionId {
        let dictionary = self.program.definitions[instance.dictionary].name;
        let name = format!("{dictionary}.{}", segment(self.names[method.id].text));
        let (span, uses) = match &source {
            Source::Equations(Cow::Borrowed(binding), _) => {
                (binding.span, &binding.free_globals[..])
            }
            _ => (place.span, &[][..]),
        };
        let definition = self.new_definition(&name, span);
        let variables = self.solver.rigids_for(&instance.variables, &[]);
        let types = self.types();
        let arguments = types.instantiate_all(&instance.arguments, &variables);
        let required = types.instantiate(method.ty, &arguments);
        let rigids: Vec<_> = variables.iter().filter_map(|&ty| types.as_rigid(ty)).collect();
        let ty = types.abstraction(&rigids)(required);
        let Instance { variables, context, arguments, .. } = Instance::clone(instance);
        let (place, method) = ((Context { extent: span, ..place }, uses), method.clone());
        let check = move |this: &mut Inference, _, types: &[Ty], ty| match &source {
            Source::Equations(Cow::Borrowed(binding), signature) => {
                this.check_method(binding, *signature, ty)
            }
            Source::Equations(Cow::Owned(binding), _) => {
                this.generating(|this| this.check_method(binding, None, ty))
            }
            Source::Coercion(source) => {
                let theirs = [&arguments[..arguments.len() - 1], &[*source]].concat();
                let theirs = this.types().instantiate_all(&theirs, types);
                this.coerced_method((class, &theirs), &method, ty, span)
            }
            Source::Default => {
                let own = this.types().instantiate_all(&arguments, types);
                this.restricted_default((class, &own), &method, span).unwrap_or(Expr::Error)
            }
        };
        self.define_under((definition, Scheme { variables, context, ty }), place, check);
        definition
    }
}

impl Inference<'_> {
    fn check_method(
        &mut self,
        binding: &Binding,
        signature: Option<&Signature>,
        required: Ty,
    ) -> Expr {
        let (name, clauses) = equations(binding);
        let Some(signature) = signature else {
            return self.check_declared(name, clauses, required, None, binding.span);
        };
        let Ok(declared) = self.signature(&signature.ty, Ty::TYPE) else { return Expr::Error };
        let value = self.check_declared(name, clauses, declared, Some(signature), binding.span);
        let [declared, required] = [declared, required].map(|ty| self.types().zonk(ty));
        if declared == required {
            return value;
        }
        self.subsume(value, declared, required, signature.span, Cause::Use(name.text))
    }

    fn build_dictionary(
        &mut self,
        con: TyConId,
        instance: &Instance,
        own: &[Option<DefinitionId>],
        scope: ScopeId,
        (types, head): (&[Ty], Ty),
    ) -> Expr {
        let (class, span) = (self.entities.classes[&con].clone(), instance.span);
        if self.names.is_abstract(class.id) {
            return self.meet_left_out_source();
        }
        let name = self.names[class.id].text;
        let arguments = self.types().instantiate_all(&instance.arguments, types);
        let type_arguments = || arguments.iter().map(|&ty| Argument::Type(ty));
        let mut fields: Vec<Argument> = type_arguments().collect();
        let superclasses = self.solver.theory.class(con).map(|info| info.superclasses.clone());
        for superclass in superclasses.unwrap_or_default() {
            let constraint = self.types().instantiate(superclass.constraint, &arguments);
            let origin = Origin::new(span, Cause::Superclass(name));
            let dictionary = self.solver.want_superclass(constraint, head, origin);
            fields.push(Argument::Premise(Premise::Dictionary(dictionary), span));
        }
        let here = |definition| Expr::Recursive(Variable::Global(definition), scope);
        for (method, own) in class.methods.iter().zip(own) {
            fields.push(Argument::Value(match (own, method.default) {
                (Some(own), _) => here(*own),
                (None, Some(default)) => {
                    let given =
                        type_arguments().chain([Argument::Value(here(instance.dictionary))]);
                    Expr::Variable(Variable::Global(default)).apply(given.collect())
                }
                (None, None) => {
                    let message = format!(
                        "this instance of `{name}` does not define `{}`",
                        self.names[method.id].text
                    );
                    Expr::Fail(self.types().instantiate(method.ty, &arguments), message)
                }
            }));
        }
        Expr::Constructor(class.dictionary).apply(fields)
    }
}
