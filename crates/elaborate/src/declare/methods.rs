//! The definitions in classes and instances, and the dictionary that gathers an instance's.

use super::{Methods, PendingInstance};
use crate::elaborator::{Elaborator, global};
use crate::environment::{Class, Method, TypeEntity};
use crate::naming::segment;
use crate::typed::{Argument, Expr, Member, Variable};
use gadtc_base::{Node, Span, Symbol};
use gadtc_fc::{Bringer, DefinitionId};
use gadtc_solver::{Cause, Context, Instance, Origin, Premise, ScopeId, Template, Ty, TyConId};
use gadtc_syntax::ast::{
    BindingKind, Bindings, Clause, Declarations, GlobalId, Name, Signature, TypeBody,
};

/// The equations that `bindings` has for a method.
fn definition_of(bindings: &Bindings, method: GlobalId) -> Option<(&Name, &[Clause], Span)> {
    bindings.bindings.iter().find_map(|binding| match &binding.kind {
        BindingKind::Function(name, clauses) if global(name) == method => {
            Some((name, &clauses[..], binding.span))
        }
        _ => None,
    })
}

fn signature_of(bindings: &Bindings, method: GlobalId) -> Option<&Signature> {
    bindings.signatures.iter().find(|signature| global(&signature.name) == method)
}

impl Elaborator<'_> {
    /// Defines `definition` as `forall variables. context => ...`. `body` gets the scope and the
    /// types for the variables, which are in scope by their names, and gives a term and its type.
    fn define_under(
        &mut self,
        definition: DefinitionId,
        (variables, context): (&Template, &[Ty]),
        place: Context,
        body: impl FnOnce(&mut Self, ScopeId, &[Ty]) -> (Expr, Ty),
    ) {
        let (depth, mark) = (self.solver.depth(), self.type_scope.mark());
        let scope = self.solver.open(place);
        let types = self.solver.bind_template(variables, &[]);
        for (&(name, _), &ty) in variables.0.iter().zip(&types) {
            self.type_scope.bind(name, ty);
        }
        context.iter().for_each(|&constraint| self.solver.assume(constraint, &types));
        self.solver.activate();
        let (value, ty) = body(self, scope, &types);
        self.solver.leave_to(depth);
        self.type_scope.rewind(mark);
        self.solver.set_aside();
        let value = Expr::Abstract(scope, Node::new(value), ty);
        let ty = self.solver.scheme(scope, ty);
        self.members.push(Member { variable: Variable::Global(definition), ty, value });
    }

    pub fn check_default_methods(&mut self, declarations: &Declarations) {
        for declaration in &declarations.types {
            let (TypeBody::Class(body), Some(&TypeEntity::Con(con))) =
                (&declaration.body, self.entities.types.get(&global(&declaration.head.name)))
            else {
                continue;
            };
            let class = self.entities.classes[&con].clone();
            let constraint = self.own_constraint(con, &class);
            for method in &class.methods {
                let (Some(definition), Some((name, clauses, span)), Some(signature)) = (
                    method.default,
                    definition_of(&body.methods, method.id),
                    signature_of(&body.methods, method.id),
                ) else {
                    continue;
                };
                let bringer = Bringer::Instance(declaration.head.name.text);
                let place = Context { bringer, span: declaration.head.name.span, extent: span };
                self.define_under(
                    definition,
                    (&class.variables, &[constraint]),
                    place,
                    |this, _, types| {
                        let ty = this.types().instantiate(method.ty, types);
                        (this.check_declared(name, clauses, ty, Some(signature), span), ty)
                    },
                );
            }
        }
    }

    /// A class applied to its own variables.
    fn own_constraint(&mut self, con: TyConId, class: &Class) -> Ty {
        let types = self.types();
        let indices = (0..class.variables.0.len() as u32).rev();
        let arguments: Vec<Ty> =
            indices.map(|index| types.intern(gadtc_solver::TyNode::Bound(index))).collect();
        let head = types.con(con);
        types.apply_all(head, &arguments)
    }

    pub fn check_instance(&mut self, pending: &PendingInstance) {
        let instance = self.solver.theory.class_mut(pending.class).instances[pending.index].clone();
        let class = self.entities.classes[&pending.class].clone();
        let derived;
        let bindings = match &pending.methods {
            Methods::Written(bindings) => *bindings,
            Methods::Derived(recipe) => {
                derived = self.derived_methods(recipe, instance.span);
                &derived
            }
        };
        let name = self.names[class.id].text;
        let own: Vec<_> = class
            .methods
            .iter()
            .map(|method| self.check_method(name, &instance, method, bindings))
            .collect();
        let place = Context {
            bringer: Bringer::Instance(name),
            span: instance.span,
            extent: instance.span,
        };
        self.define_under(
            instance.dictionary,
            (&instance.variables, &instance.context),
            place,
            |this, scope, types| {
                this.build_dictionary(pending.class, &instance, &own, scope, types)
            },
        );
    }

    /// Gives the definition that holds an instance's own code for `method`, if it has any.
    fn check_method(
        &mut self,
        class: Symbol,
        instance: &Instance,
        method: &Method,
        bindings: &Bindings,
    ) -> Option<DefinitionId> {
        let (name, clauses, span) = definition_of(bindings, method.id)?;
        let dictionary = self.program.definitions[instance.dictionary].name;
        let definition = self.new_definition(&format!("{dictionary}.{}", segment(name.text)), span);
        let place =
            Context { bringer: Bringer::Instance(class), span: instance.span, extent: span };
        self.define_under(
            definition,
            (&instance.variables, &instance.context),
            place,
            |this, _, types| {
                let arguments = this.types().instantiate_all(&instance.arguments, types);
                let required = this.types().instantiate(method.ty, &arguments);
                let Some(signature) = signature_of(bindings, method.id) else {
                    return (this.check_declared(name, clauses, required, None, span), required);
                };
                let Ok(declared) = this.signature(&signature.ty, Ty::TYPE) else {
                    return (Expr::Error, required);
                };
                let value = this.check_declared(name, clauses, declared, Some(signature), span);
                let [declared, required] = [declared, required].map(|ty| this.types().zonk(ty));
                if declared == required {
                    return (value, required);
                }
                (
                    this.subsume(value, declared, required, signature.span, Cause::Use(name.text)),
                    required,
                )
            },
        );
        Some(definition)
    }

    fn build_dictionary(
        &mut self,
        con: TyConId,
        instance: &Instance,
        own: &[Option<DefinitionId>],
        scope: ScopeId,
        types: &[Ty],
    ) -> (Expr, Ty) {
        let (class, span) = (self.entities.classes[&con].clone(), instance.span);
        let name = self.names[class.id].text;
        let arguments = self.types().instantiate_all(&instance.arguments, types);
        let type_arguments = || arguments.iter().map(|&ty| Argument::Type(ty));
        let mut fields: Vec<Argument> = type_arguments().collect();
        let head = self.types().con(con);
        let head = self.types().apply_all(head, &arguments);
        for superclass in self.solver.theory.class_mut(con).superclasses.clone() {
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
        (Expr::Constructor(class.dictionary).apply(fields), head)
    }
}
