//! The steps of a coercion that F-omega cannot derive, each as the use of an assumption.

use super::proofs::{Named, under_lefts};
use super::{Translator, type_arguments};
use gadtc_fc::{
    Argument, AxiomId, Binder, Coercion, CoercionNode, Equation, FamilyForm, GuardPart, Store,
    Substitution, Symbol, Term, TermKind, TyVar, Type, TypeList, TypeNode, deep, symbol,
};

/// Patterns larger than this are not compared.
const MAX_PATTERN: u32 = 500;

/// The variables that an assumption is stated for, and the type that this use puts for each.
type Instance = Vec<(TyVar, Type)>;

/// Whether two patterns have different constructors at some place.
fn clash(store: &Store, one: Type, other: Type) -> bool {
    use TypeNode::{Apply, Data, Literal, Promoted};
    match (store[one], store[other]) {
        _ if one == other || store.size(one) > MAX_PATTERN => false,
        (Apply(f, a), Apply(g, b)) => deep(|| clash(store, f, g) || clash(store, a, b)),
        (
            Apply(..) | Data(_) | Promoted(_) | Literal(_),
            Apply(..) | Data(_) | Promoted(_) | Literal(_),
        ) => true,
        _ => false,
    }
}

/// Adds the variables of `ty` to `found`, each after those of its kind.
fn telescope(store: &Store, ty: Type, found: &mut Vec<TyVar>) {
    for variable in store.free_variables(&[ty]) {
        if !found.contains(&variable) {
            deep(|| telescope(store, store[variable].kind, found));
            found.push(variable);
        }
    }
}

impl Translator<'_> {
    /// Assumes `statement` for all its variables, and uses it for `instance`. A variable that
    /// `instance` leaves out is one of the program's, and stands for itself.
    fn assume(&mut self, stem: &str, reason: &str, statement: Type, instance: Instance) -> Term {
        let (store, mut variables) = (self.store(), Vec::new());
        telescope(store, statement, &mut variables);
        let instance: Substitution = instance.into_iter().collect();
        let argument =
            |&it: &TyVar| instance.get(&it).copied().unwrap_or_else(|| store.variable(it));
        let arguments: Vec<_> = variables.iter().map(argument).collect();
        let closed = store.forall(&variables, statement);
        Term::new(TermKind::Global(self.assumption(stem, reason, closed)))
            .apply(type_arguments(&arguments))
    }

    /// A variable that stands for `actual` in a statement.
    fn generalise(&mut self, name: &str, actual: Type, instance: &mut Instance) -> Type {
        let (variable, ty) = self.variable_like(Symbol::new(name), actual);
        instance.push((variable, actual));
        ty
    }

    fn implication(&mut self, premise: [Type; 2], conclusion: [Type; 2]) -> Type {
        let [from, to] = [premise, conclusion].map(|[left, right]| self.leibniz(left, right));
        self.store().arrow(from, to)
    }

    /// An equation of a closed family that an earlier one may overlap does not hold for all
    /// arguments, so only the instance that is used is assumed.
    pub(super) fn family_equation(
        &mut self,
        coercion: Coercion,
        id: AxiomId,
        types: TypeList,
    ) -> Term {
        let (store, axiom) = (&self.program.store, self.program.axioms[id].clone());
        let family = &self.program.families[axiom.family];
        let reason = format!("the equation {} of the family {}", axiom.name, family.name);
        let is_general = *self.unconditional.entry(id).or_insert_with(|| {
            let mut earlier = family.axioms.iter().take_while(|&&other| other != id);
            family.form == FamilyForm::Open
                || earlier.all(|&other| {
                    let mut pairs =
                        self.program.axioms[other].arguments.iter().zip(&axiom.arguments);
                    pairs.any(|(&one, &other)| clash(store, one, other))
                })
        });
        let mut instance = Instance::new();
        let Equation { left, right, .. } = if is_general {
            instance.extend(axiom.variables.iter().copied().zip(store[types].iter().copied()));
            Equation::nominal(self.store().family(axiom.family, &axiom.arguments), axiom.result)
        } else {
            self.equation(coercion)
        };
        let statement = self.leibniz(left, right);
        self.assume(axiom.name.as_str(), &reason, statement, instance)
    }

    /// A literal is a constant of which F-omega knows nothing, so each step on literals is assumed.
    pub(super) fn computation(&mut self, left: Type, right: Type) -> Term {
        let statement = self.leibniz(left, right);
        self.assume("computed", "a step of a built-in family", statement, Instance::new())
    }

    /// `T as ~ T bs -> aᵢ ~ bᵢ` for `right (left ... γ)`, and the like for `left`s alone. It is
    /// about the one constructor `T` if both sides show it.
    pub(super) fn injectivity(&mut self, coercion: Coercion, named: &Named) -> Term {
        let store = &self.program.store;
        let (wants_argument, (whole, lefts)) = match store[coercion] {
            CoercionNode::Right(inner) => (true, under_lefts(store, inner)),
            _ => (false, under_lefts(store, coercion)),
        };
        let Equation { left, right, .. } = self.equation(whole);
        let store = &self.program.store;
        let spines = [left, right].map(|side| store.spine(side));
        let is_common = spines[0].0 == spines[1].0 && spines[0].1.len() == spines[1].1.len();
        let constructor = match store[spines[0].0] {
            TypeNode::Data(data) if is_common => Some(self.program.data[data].name),
            TypeNode::Promoted(id) if is_common => Some(self.program.constructors[id].name),
            _ => None,
        };
        let count = constructor.map_or(lefts + usize::from(wants_argument), |_| spines[0].1.len());
        let kept = count - lefts;

        let mut instance = Instance::new();
        let mut generalise = |(head, arguments): &(Type, Vec<Type>),
                              [function, stem]: [&str; 2]| {
            let (inner, outer) = arguments.split_at(arguments.len() - count);
            let mut actual = self.store().apply_all(*head, inner);
            let mut general = match constructor {
                Some(_) => actual,
                None => self.generalise(function, actual, &mut instance),
            };
            let mut wanted = general;
            for (position, &argument) in (1..).zip(outer) {
                // Later kinds depend on a kind argument, so it stays as it is.
                let kind = self.kind(actual);
                let part = match self.program.store[kind] {
                    TypeNode::Forall(..) => argument,
                    _ if count == 1 => self.generalise(stem, argument, &mut instance),
                    _ => self.generalise(&format!("{stem}{position}"), argument, &mut instance),
                };
                actual = self.store().apply(actual, argument);
                general = self.store().apply(general, part);
                if position == kept {
                    wanted = if wants_argument { part } else { general };
                }
            }
            (general, wanted)
        };
        let (left, right) =
            (generalise(&spines[0], ["g", "a"]), generalise(&spines[1], ["h", "b"]));
        let statement = self.implication([left.0, right.0], [left.1, right.1]);
        let (stem, reason) = match (constructor, wants_argument) {
            (Some(name), true) => (
                format!("injective.{name}.{kept}"),
                format!("{name} is injective in argument {kept}"),
            ),
            (Some(name), false) => (
                format!("injective.{name}.upto.{kept}"),
                format!("{name} is injective up to argument {kept}"),
            ),
            (None, true) => {
                ("injective.argument".into(), "equal applications have equal arguments".into())
            }
            (None, false) => {
                ("injective.function".into(), "equal applications have equal functions".into())
            }
        };
        self.assume(&stem, &reason, statement, instance)
            .apply([Argument::Value(self.value(whole, named))])
    }

    /// Equal guards have equal parts.
    pub(super) fn guard_injectivity(
        &mut self,
        part: GuardPart,
        whole: Coercion,
        named: &Named,
    ) -> Term {
        let Equation { left, right, .. } = self.equation(whole);
        let mut instance = Instance::new();
        let [left, right] = [(left, 'a'), (right, 'b')].map(|(side, stem)| {
            let (store, mut parts) = (&self.program.store, Vec::new());
            store.each_child(store[side], |child| parts.push(child));
            for (position, ty) in (1..).zip(&mut parts) {
                *ty = self.generalise(&format!("{stem}{position}"), *ty, &mut instance);
            }
            let guard = self.store().guard(Equation::nominal(parts[0], parts[1]), parts[2]);
            (guard, parts[part as usize])
        });
        let statement = self.implication([left.0, right.0], [left.1, right.1]);
        let stem = format!("injective.guard.{}", part as usize + 1);
        let reason = "equal types with an equality constraint have equal parts";
        self.assume(&stem, reason, statement, instance)
            .apply([Argument::Value(self.value(whole, named))])
    }

    /// For a proof that two `forall`s are equal, which stand as `forall a. g a` and `forall a. h a`:
    /// the variable `a`, the type of the proof, and `g a ~ h a`.
    fn quantified(&mut self, whole: Coercion, instance: &mut Instance) -> (TyVar, Type, Type) {
        let Equation { left, right, .. } = self.equation(whole);
        let store = &mut self.program.store;
        let TypeNode::Forall(_, kind, _) = store[left] else {
            unreachable!("the kernel saw that this is a proof about `forall`s")
        };
        let bound = store.fresh_type_variable(symbol!("a"), kind);
        let (argument, function_kind) = (store.variable(bound), store.arrow(kind, Type::TYPE));
        let bodies = [(left, symbol!("g")), (right, symbol!("h"))].map(|(side, name)| {
            let function = store.fresh_type_variable(name, function_kind);
            instance.push((function, self.functions.stand_in(store, 1, side)));
            let head = store.variable(function);
            store.apply(head, argument)
        });
        let [left, right] = bodies.map(|body| store.forall(&[bound], body));
        (bound, self.leibniz(left, right), self.leibniz(bodies[0], bodies[1]))
    }

    /// `(forall a. g a) ~ (forall a. h a) -> g a ~ h a`
    pub(super) fn forall_injectivity(&mut self, whole: Coercion, ty: Type, named: &Named) -> Term {
        let mut instance = Instance::new();
        let (bound, foralls, bodies) = self.quantified(whole, &mut instance);
        instance.push((bound, ty));
        let statement = self.store().arrow(foralls, bodies);
        let reason = "equal polymorphic types have equal instances";
        self.assume("injective.all", reason, statement, instance)
            .apply([Argument::Value(self.value(whole, named))])
    }

    /// `(forall a. g a ~ h a) -> (forall a. g a) ~ (forall a. h a)`
    pub(super) fn extensionality(
        &mut self,
        whole: Coercion,
        variable: TyVar,
        body: Coercion,
    ) -> Term {
        let mut instance = Instance::new();
        let (bound, foralls, bodies) = self.quantified(whole, &mut instance);
        let premise = self.store().forall(&[bound], bodies);
        let statement = self.store().arrow(premise, foralls);
        let pointwise = Term::lambda(vec![Binder::Type(variable)], self.proof(body));
        let reason = "polymorphic types with equal instances are equal";
        self.assume("extensionality", reason, statement, instance)
            .apply([Argument::Value(pointwise)])
    }
}
