//! Written types, their quantifiers, and abbreviations.

use crate::codes;
use crate::elaborator::{Elaborator, Fallible, distinct, fail, unsupported};
use crate::infer::demanded;
use crate::scope::{Binding, Meaning, Space, TypeFunction};
use crate::sugar::hint;
use gadtc_base::{Diagnostic, Map, Span, Symbol, deep, symbol};
use gadtc_ml_syntax::ast::{Abbreviation, Binder, Name, Type, TypeKind};
use gadtc_solver::{Cause, Origin, Recursion, Rigid, ScopeId, Ty};

/// What Fc calls the type variable or class variable `name`.
pub fn variable_hint(name: Name) -> Symbol {
    let text = hint(name.text).as_str().trim_start_matches('\'');
    if text.starts_with(char::is_alphabetic) { Symbol::new(text) } else { symbol!("a") }
}

/// Refuses `given` arguments for `name`, unless it takes that many.
pub fn expect_arity(name: Name, arity: usize, given: usize) -> Fallible<()> {
    let noun = if arity == 1 { "argument" } else { "arguments" };
    let message = || format!("`{}` takes {arity} type {noun}, but is given {given}", name.text);
    if arity == given { Ok(()) } else { fail(codes::BAD_TYPE, name.span, message()) }
}

impl Elaborator<'_> {
    pub fn written_types(&mut self, types: &[Type]) -> Fallible<Vec<Ty>> {
        types.iter().map(|ty| self.written_type(ty)).collect()
    }

    pub fn written_type(&mut self, ty: &Type) -> Fallible<Ty> {
        deep(|| match ty.kind() {
            TypeKind::Variable(name) => self.named_type(*name, &[]),
            TypeKind::Apply(arguments, name) => {
                let arguments = self.written_types(arguments)?;
                self.named_type(*name, &arguments)
            }
            TypeKind::OfClass(arguments, name, class) => {
                self.type_of_class(arguments, *name, class)
            }
            TypeKind::Arrow(from, to) => {
                let (from, to) = (self.written_type(from)?, self.written_type(to)?);
                Ok(self.types().arrow(from, to))
            }
            TypeKind::Tuple(parts) => {
                let parts = self.written_types(parts)?;
                self.tuple_type(&parts, ty.span)
            }
            TypeKind::Code(inner) => {
                let inner = self.written_type(inner)?;
                Ok(self.library_type("HOAS", &[inner]))
            }
            TypeKind::Object(methods) => self.object_type(methods, ty.span),
            TypeKind::Mu(name, body) => self.recursive_type(*name, body, ty.span),
            TypeKind::Forall(binders, body) => match self.quantified_type(binders, body)? {
                Some(ty) => Ok(ty),
                None => unsupported(ty.span, "recursive types that depend on an inner quantifier"),
            },
        })
    }

    fn named_type(&mut self, name: Name, arguments: &[Ty]) -> Fallible<Ty> {
        match self.meaning(Space::Type, name)? {
            Meaning::TypeVariable(ty, _) => Ok(ty),
            Meaning::Type(TypeFunction { arity, unfoldings, body }) => {
                expect_arity(name, arity, arguments.len())?;
                let knots: Vec<_> = unfoldings.iter().map(|_| self.fresh()).collect();
                let arguments = [arguments, &knots].concat();
                for (knot, unfolding) in knots.into_iter().zip(unfoldings) {
                    let unfolding = self.types().instantiate(unfolding, &arguments);
                    self.solver.unify(knot, unfolding, Origin::new(name.span, Cause::Expression));
                }
                Ok(self.types().instantiate(body, &arguments))
            }
            _ => {
                let message = format!(
                    "`{0}` is a class, not a type; its objects have type `OBJ({0})`",
                    name.text
                );
                fail(codes::BAD_TYPE, name.span, message)
            }
        }
    }

    fn recursive_type(&mut self, name: Name, body: &Type, span: Span) -> Fallible<Ty> {
        let is_object = matches!(body.kind(), TypeKind::Object(_));
        if !is_object && !matches!(self.solver.theory.recursion, Recursion::Anywhere) {
            let error = Diagnostic::new(codes::RECURSIVE_TYPE, span, "this type contains itself");
            return Err(error.help("`--rectypes` allows such types").into());
        }
        let knot = self.fresh();
        let mark = self.scope.mark();
        self.scope.bind(Space::Type, name.text, Meaning::TypeVariable(knot, Binding::Explicit));
        let unfolding = self.written_type(body)?;
        self.scope.rewind(mark);
        let unfolding = self.types().zonk(unfolding);
        if unfolding == knot {
            let message = format!(
                "this type is not contractive: `{}` must stand under a type constructor",
                name.text
            );
            return fail(codes::BAD_TYPE, span, message);
        }
        if self.view().is_polymorphic(unfolding) {
            return unsupported(span, "recursive types through a quantifier");
        }
        self.solver.unify(knot, unfolding, Origin::new(span, Cause::Expression));
        // `mu 'a. 'a A A` may become one with `mu 'a. 'a A`. Unfolded, it still needs a cast to that.
        let (head, arguments) = self.view().spine(unfolding);
        let repeats = arguments.iter().any(|&it| self.view().spine(it).0 == head);
        Ok(if repeats { unfolding } else { knot })
    }

    /// The recursive types in `types` that mention one of `variables`.
    pub fn knots_over(&self, types: &[Ty], variables: &[Rigid]) -> Vec<Ty> {
        let (view, variables) = (self.view(), self.view().rigids(variables));
        let depends = |&knot: &Ty| view.variables(&[knot]).iter().any(|it| variables.contains(it));
        view.variables(types)
            .into_iter()
            .filter(|&it| view.knot(it).is_some())
            .filter(depends)
            .collect()
    }

    /// `None` if a recursive type in it mentions a binder, and so has no place in a plain `forall`.
    pub fn quantified_type(&mut self, binders: &[Binder], body: &Type) -> Fallible<Option<Ty>> {
        let (scope, body) = self.scoped(|this| -> Fallible<(ScopeId, Ty)> {
            let scope = this.solver.open(demanded(body.span));
            this.bind_binders(binders, Binding::Explicit)?;
            Ok((scope, this.written_type(body)?))
        })?;
        if !self.knots_over(&[body], &self.solver.scopes[scope].variables).is_empty() {
            return Ok(None);
        }
        self.solver.promote(body);
        Ok(Some(self.solver.scheme(scope, body)))
    }

    /// Binds variables in the solver's innermost scope, and gives them.
    pub fn bind_binders(&mut self, binders: &[Binder], binding: Binding) -> Fallible<Vec<Ty>> {
        distinct(binders.iter().map(|(Binder::Type(name) | Binder::Class(name, _))| *name))?;
        let mut bind = |binder: &Binder| {
            let (Binder::Type(name) | Binder::Class(name, _)) = binder;
            let variable = self.solver.bind_variable(variable_hint(*name), Ty::TYPE);
            let meaning = match binder {
                Binder::Type(_) => Meaning::TypeVariable(variable, binding),
                Binder::Class(_, None) => Meaning::ClassVariable(variable),
                Binder::Class(_, Some(bound)) => {
                    Meaning::ClassVariable(self.subclass_of(bound, variable)?)
                }
            };
            if name.text.as_str().starts_with("''") {
                let equality = self.library_type("Equality", &[variable]);
                self.solver.assume_dictionary(equality);
            }
            self.scope.bind(Space::Type, name.text, meaning);
            Ok(variable)
        };
        binders.iter().map(&mut bind).collect()
    }

    /// Binds the parameters of a declaration, which belong to no scope of the solver.
    pub fn bind_parameters(&mut self, names: &[Name]) -> Fallible<Vec<Rigid>> {
        distinct(names.iter().copied())?;
        let mut bind = |name: &Name| {
            let rigid = self.solver.rigid(variable_hint(*name), Ty::TYPE);
            let variable = Meaning::TypeVariable(self.view().rigid(rigid), Binding::Explicit);
            self.scope.bind(Space::Type, name.text, variable);
            rigid
        };
        Ok(names.iter().map(&mut bind).collect())
    }

    /// The type variables of `types` that are free there and not `is_bound`, each once.
    pub fn free_variables<'t>(
        &self,
        types: impl IntoIterator<Item = &'t Type>,
        is_bound: impl Fn(Option<&Meaning>) -> bool,
    ) -> Vec<Name> {
        let (mut found, mut seen) = (Vec::new(), gadtc_base::Set::default());
        types.into_iter().for_each(|ty| ty.add_free_variables(&mut found));
        found.retain(|name| {
            !is_bound(self.scope.get(Space::Type, name.text)) && seen.insert(name.text)
        });
        found
    }

    pub fn abbreviations(&mut self, all: &[Abbreviation]) -> Fallible<()> {
        distinct(all.iter().map(|it| it.name))?;
        let functions: Vec<_> =
            all.iter().map(|it| self.scoped(|this| this.abbreviation(it))).collect();
        for (abbreviation, function) in all.iter().zip(functions) {
            self.scope.bind(Space::Type, abbreviation.name.text, Meaning::Type(function?));
        }
        Ok(())
    }

    fn abbreviation(&mut self, abbreviation: &Abbreviation) -> Fallible<TypeFunction> {
        let mut variables = self.bind_parameters(&abbreviation.parameters)?;
        let (arity, body) = (variables.len(), self.written_type(&abbreviation.body)?);
        let (mut parts, mut stand_ins) = (Vec::new(), Map::default());
        for knot in self.knots_over(&[body], &variables) {
            let stand_in = self.solver.rigid(symbol!("self"), Ty::TYPE);
            stand_ins.insert(knot, self.view().rigid(stand_in));
            variables.push(stand_in);
            parts.extend(self.view().knot(knot).map(|knot| knot.unfolding));
        }
        let parts: Vec<_> = parts
            .into_iter()
            .chain([body])
            .map(|it| self.types().replace(it, &stand_ins))
            .collect();
        let mut unfoldings = self.types().abstract_over(&variables, &parts);
        let body = unfoldings.pop().expect("the body is last");
        self.within_size_limit(body, abbreviation.name)?;
        Ok(TypeFunction { arity, unfoldings, body })
    }

    pub fn within_size_limit(&mut self, ty: Ty, name: Name) -> Fallible<()> {
        let (ty, limit) = (self.types().zonk(ty), self.solver.limits.type_size);
        if !self.view().is_larger_than(ty, limit) {
            return Ok(());
        }
        let message = format!(
            "the type of `{}` has more parts than `--max-type-size` allows ({limit})",
            hint(name.text)
        );
        Err(Diagnostic::new(codes::LIMIT, name.span, message)
            .help("pass a larger `--max-type-size`")
            .into())
    }
}
