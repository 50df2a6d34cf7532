//! `Generic` and `Generic1`: a type as a sum of products, with its names as types.

use super::functor::Shape;
use super::stock::Derivable;
use super::{Builder, Recipe};
use crate::declare::Enclosing;
use crate::declarer::Declarer;
use crate::environment::TypeEntity;
use crate::inference::Fallible;
use gadtc_base::{Span, Symbol, deep, symbol};
use gadtc_fc::DataForm;
use gadtc_lower::Constructor;
use gadtc_resolve::{Builtin, Namespace};
use gadtc_solver::Ty;
use gadtc_syntax::ast::{
    Associativity, Binding, ConstructorStyle, Expression, ExpressionKind, GlobalId, LocalId,
    Pattern, Type, TypeKind, Word,
};

/// `parts` joined as a balanced tree, whose left side is never the larger.
fn balanced<T>(mut parts: Vec<T>, join: &impl Fn(T, T) -> T) -> Option<T> {
    if parts.len() < 2 {
        return parts.pop();
    }
    let right = parts.split_off(parts.len() / 2);
    Some(join(balanced(parts, join)?, balanced(right, join)?))
}

/// The injections into a balanced sum of `count` that lead to `position`, innermost first.
fn injections(mut position: usize, mut count: usize) -> Vec<&'static str> {
    let mut way = Vec::new();
    while count > 1 {
        let half = count / 2;
        way.insert(0, if position < half { "L1" } else { "R1" });
        (position, count) =
            if position < half { (position, half) } else { (position - half, count - half) };
    }
    way
}

impl Declarer<'_, '_> {
    pub(super) fn obstacle_to_representation(&self, recipe: &Recipe) -> Option<String> {
        if let Some(odd) = recipe.refined() {
            return Some(format!("`{odd}` hides a type, fixes an index or has a context"));
        }
        recipe.constructors.iter().find_map(|(_, it)| {
            if it.fields.iter().any(|field| self.view().is_polymorphic(field.ty)) {
                return Some(format!("`{}` has a polymorphic field", it.name));
            }
            (!it.required.is_empty()).then(|| "the type has a context".into())
        })
    }

    /// Declares the equation for `Rep` or `Rep1`, if `recipe` is for a class that has one.
    pub(super) fn declare_representation(
        &mut self,
        recipe: &Recipe,
        enclosing: &Enclosing,
        span: Span,
    ) -> Fallible<()> {
        let family =
            enclosing.class.families.first().and_then(|it| self.entities.types.get(&it.id));
        let (Some(&TypeEntity::Family(family)), Some(&subject)) =
            (family, enclosing.arguments.last())
        else {
            return Ok(());
        };
        let written = Builder::new(self, span).representation(recipe, subject);
        let left = self.types().family(family, &enclosing.arguments);
        let kind = self.solver.theory.kind_of(left);
        let result = self.check_type(&written, kind)?;
        let variables = self.pattern_variables(&enclosing.arguments, span)?;
        let result = self.solver.settle(result);
        self.add_rule(family, &variables, &enclosing.arguments, result, span).map(drop)
    }
}

impl Builder<'_, '_> {
    fn generic_id(&self, namespace: Namespace, text: &str) -> GlobalId {
        let (names, text) = (self.inference.names, Symbol::new(text));
        let own = names.declared_by(symbol!("GHC.Generics"), namespace, text);
        own.unwrap_or_else(|| self.inference.library(namespace, text))
    }

    fn generic_value(&self, text: &str) -> GlobalId {
        self.generic_id(Namespace::Value, text)
    }

    fn applied(&self, head: TypeKind, arguments: impl IntoIterator<Item = Type>) -> Type {
        let apply = |function, argument| Type::new(TypeKind::Apply(function, argument), self.span);
        arguments.into_iter().fold(Type::new(head, self.span), apply)
    }

    fn generic_type(&self, text: &str, arguments: impl IntoIterator<Item = Type>) -> Type {
        let name = self.global(self.generic_id(Namespace::Type, text));
        self.applied(TypeKind::Constructor(name), arguments)
    }

    fn promoted(&self, text: &str, arguments: impl IntoIterator<Item = Type>) -> Type {
        self.applied(TypeKind::Promoted(self.global(self.generic_value(text))), arguments)
    }

    fn type_text(&self, text: Symbol) -> Type {
        self.applied(TypeKind::Text(text.as_str().chars().map(u32::from).collect()), [])
    }

    fn type_truth(&self, truth: bool) -> Type {
        let constructor = if truth { Builtin::True } else { Builtin::False };
        self.applied(TypeKind::Promoted(self.global(constructor.id())), [])
    }

    /// A written type that stands for `ty`, by way of a name that no source can have.
    fn embedded(&mut self, ty: Ty) -> Type {
        let ty = self.inference.types().zonk(ty);
        let text = Symbol::new(&format!("type {ty:?}"));
        self.inference.type_scope.bind(text, ty);
        self.applied(TypeKind::Variable(Word { text, span: self.span }), [])
    }

    fn representation(&mut self, recipe: &Recipe, subject: Ty) -> Type {
        let each = |(id, constructor): &(_, std::sync::Arc<_>)| {
            let product = self.product(recipe, constructor, subject);
            self.generic_type("C1", [self.about_constructor(*id, constructor), product])
        };
        let alternatives = recipe.constructors.iter().map(each).collect();
        let sum = balanced(alternatives, &|left, right| self.generic_type(":+:", [left, right]));
        let theory = &self.inference.solver.theory;
        let name = theory.types.head(subject).map_or(recipe.type_name, |it| theory.cons[it].name);
        let (names, rules) = (self.inference.names, self.inference.module);
        let module = recipe.constructors.first().map_or(rules.name, |&(id, _)| names[id].module);
        let package = if rules.role == crate::Role::Library { "base" } else { "main" };
        let words = [name, module, Symbol::new(package)].map(|it| self.type_text(it));
        let is_newtype = self.type_truth(recipe.form == DataForm::Newtype);
        let about = self.promoted("MetaData", words.into_iter().chain([is_newtype]));
        self.generic_type("D1", [about, sum.unwrap_or_else(|| self.generic_type("V1", []))])
    }

    fn about_constructor(&self, id: GlobalId, constructor: &Constructor) -> Type {
        let fixity = if constructor.style == ConstructorStyle::Infix {
            let fixity = self.inference.names[id].fixity.unwrap_or_default();
            let side = match fixity.associativity {
                Associativity::Left => "LeftAssociative",
                Associativity::Right => "RightAssociative",
                Associativity::None => "NotAssociative",
            };
            let precedence = self.applied(TypeKind::Number(fixity.precedence.into()), []);
            self.promoted("InfixI", [self.promoted(side, []), precedence])
        } else {
            self.promoted("PrefixI", [])
        };
        let is_record = self.type_truth(constructor.fields.iter().any(|it| it.label.is_some()));
        self.promoted("MetaCons", [self.type_text(constructor.name), fixity, is_record])
    }

    fn product(&mut self, recipe: &Recipe, constructor: &Constructor, subject: Ty) -> Type {
        let (_, types) =
            self.inference.parameters_in(subject, constructor).expect("it is of this type");
        let shapes = self.generic_shapes(recipe, constructor, &types);
        let each = |(field, shape): (&gadtc_lower::Field, &Shape)| {
            let label = match field.label {
                Some(id) => self.promoted("Just", [self.type_text(self.inference.names[id].text)]),
                None => self.promoted("Nothing", []),
            };
            let marks = match field.strict {
                true => ["NoSourceUnpackedness", "SourceStrict", "DecidedStrict"],
                false => ["NoSourceUnpackedness", "NoSourceStrictness", "DecidedLazy"],
            };
            let marks = marks.map(|mark| self.promoted(mark, []));
            let about = self.promoted("MetaSel", [label].into_iter().chain(marks));
            let ty = self.inference.types().instantiate(field.ty, &types);
            let content = self.content(shape, ty);
            self.generic_type("S1", [about, content])
        };
        let fields = constructor.fields.iter().zip(&shapes).map(each).collect();
        balanced(fields, &|left, right| self.generic_type(":*:", [left, right]))
            .unwrap_or_else(|| self.generic_type("U1", []))
    }

    /// To `Generic`, no field has the parameter.
    fn generic_shapes(
        &mut self,
        recipe: &Recipe,
        constructor: &Constructor,
        types: &[Ty],
    ) -> Vec<Shape> {
        let shapes = (recipe.class == Derivable::Generic1)
            .then(|| self.inference.field_shapes_at(recipe.class, constructor, types));
        let absent = || constructor.fields.iter().map(|_| Shape::Absent).collect();
        shapes.and_then(Result::ok).unwrap_or_else(absent)
    }

    /// The representation of a field of the type `ty`.
    fn content(&mut self, shape: &Shape, ty: Ty) -> Type {
        let (name, arguments) = match shape {
            Shape::Parameter => ("Par1", vec![]),
            Shape::Inside(functor, inner) if inner.is_parameter() => {
                ("Rec1", vec![self.embedded(*functor)])
            }
            Shape::Inside(functor, inner) => {
                (":.:", vec![self.embedded(*functor), deep(|| self.content(inner, ty))])
            }
            _ => ("Rec0", vec![self.embedded(ty)]),
        };
        self.generic_type(name, arguments)
    }

    /// `value` with the constructors that its representation has.
    fn wrapped(&mut self, shape: &Shape, value: LocalId) -> Expression {
        let (wrapper, inside) = match shape {
            Shape::Parameter => ("Par1", self.variable(value)),
            Shape::Inside(_, inner) if inner.is_parameter() => ("Rec1", self.variable(value)),
            Shape::Inside(_, inner) => {
                let element = self.fresh("x");
                let body = deep(|| self.wrapped(inner, element));
                ("Comp1", self.call("fmap", [self.lambda(&[element], body), self.variable(value)]))
            }
            _ => ("K1", self.variable(value)),
        };
        self.construct(self.generic_value(wrapper), [inside])
    }

    /// The inverse of [`Self::wrapped`].
    fn unwrapped(&mut self, shape: &Shape, value: LocalId) -> Expression {
        let select = |this: &Self, field| {
            let selector = ExpressionKind::Variable(this.global(this.generic_value(field)));
            this.apply(this.expression(selector), [this.variable(value)])
        };
        match shape {
            Shape::Parameter => select(self, "unPar1"),
            Shape::Inside(_, inner) if inner.is_parameter() => select(self, "unRec1"),
            Shape::Inside(_, inner) => {
                let element = self.fresh("x");
                let body = deep(|| self.unwrapped(inner, element));
                self.call("fmap", [self.lambda(&[element], body), select(self, "unComp1")])
            }
            _ => select(self, "unK1"),
        }
    }

    /// The representation of a constructor around its `fields`, as a term or as a pattern.
    fn around<T>(
        &self,
        fields: Vec<T>,
        way: &[&str],
        construct: impl Fn(GlobalId, Vec<T>) -> T,
    ) -> T {
        let construct = |name: &str, parts| construct(self.generic_value(name), parts);
        let fields = fields.into_iter().map(|field| construct("M1", vec![field])).collect();
        let product = balanced(fields, &|left, right| construct(":*:", vec![left, right]));
        let wrappers = ["M1"].iter().chain(way).chain(&["M1"]);
        let product = product.unwrap_or_else(|| construct("U1", Vec::new()));
        wrappers.fold(product, |inside, wrapper| construct(wrapper, vec![inside]))
    }

    pub(super) fn representing(&mut self, recipe: &Recipe) -> Vec<Binding> {
        let (mut from, mut to) = (Vec::new(), Vec::new());
        for (position, (id, constructor)) in recipe.constructors.iter().enumerate() {
            let types = self.inference.solver.rigids_for(&constructor.variables, &[]);
            let shapes = self.generic_shapes(recipe, constructor, &types);
            let way = injections(position, recipe.constructors.len());

            let fields = self.numbered("a", shapes.len());
            let wrapped = shapes.iter().zip(&fields).map(|(it, &a)| self.wrapped(it, a)).collect();
            let whole = self.around(wrapped, &way, |id, parts| self.construct(id, parts));
            from.push(self.clause([self.binding(*id, &fields)], whole));

            let fields = self.numbered("a", shapes.len());
            let parts: Vec<Pattern> = fields.iter().map(|&a| self.binder(a)).collect();
            let whole = self.around(parts, &way, |id, parts| self.matching(id, parts));
            let parts: Vec<_> =
                shapes.iter().zip(fields).map(|(it, a)| self.unwrapped(it, a)).collect();
            to.push(self.clause([whole], self.construct(*id, parts)));
        }
        if recipe.constructors.is_empty() {
            let (wrapper, [value, represented]) =
                (self.generic_value("M1"), ["void"; 2].map(|it| self.fresh(it)));
            let absurd = |void| self.case(self.variable(void), Vec::new());
            from.push(self.clause([self.binder(value)], self.construct(wrapper, [absurd(value)])));
            to.push(self.clause([self.binding(wrapper, &[represented])], absurd(represented)));
        }
        let names =
            if recipe.class == Derivable::Generic { ["from", "to"] } else { ["from1", "to1"] };
        let method = |(name, clauses)| self.function(self.generic_value(name), clauses);
        names.into_iter().zip([from, to]).map(method).collect()
    }
}
