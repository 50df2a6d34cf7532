//! The rules that move a cast out of the way of a redex. The first three are those of Rémy's
//! slides; the rule for a constructor is that of Sulzmann et al.'s System FC.

use crate::data::construct;
use crate::machine::Machine;
use crate::rules::Rule;
use crate::terms::{cast, take, values};
use gadtc_fc::{
    Argument, Coercion, CoercionNode, Equation, GuardPart, Map, Store, Substitution, Term,
    TermKind, TyVar, Type, TypeNode, deep,
};

impl Machine {
    fn short(&mut self, build: impl FnOnce(&mut Store) -> Coercion) -> Coercion {
        let proof = build(&mut self.program.store);
        self.simplifier.simplify(&mut self.program, proof)
    }

    /// Reduces `(value |> proof) arguments`.
    /// ```text
    /// (v |> γ) e      →  v (e |> sym (right (left γ))) |> right γ
    /// (v |> γ) @τ     →  v @τ |> γ @τ
    /// (v |> γ) |> δ   →  v |> γ ; δ
    /// (v |> γ) {δ}    →  v {guard.left γ ; δ ; sym (guard.right γ)} |> guard.body γ
    /// v |> γ          →  v      if γ : τ ~ τ
    /// ```
    pub fn push(
        &mut self,
        rule: Rule,
        value: Term,
        proof: Coercion,
        arguments: Vec<Argument>,
    ) -> Term {
        let mut arguments = arguments.into_iter();
        let part = |store: &mut Store, part| store.intern_coercion(CoercionNode::Part(part, proof));
        let (argument, outer) = match (arguments.next(), rule) {
            (Some(Argument::Value(term)), _) => {
                let backwards = self.short(|store| {
                    let domain = argument_of(store, proof, 1);
                    store.sym(domain)
                });
                (Argument::Value(cast(term, backwards)), self.short(|store| store.right(proof)))
            }
            (Some(Argument::Type(ty)), _) => {
                let instance = CoercionNode::Instantiate(proof, ty);
                (Argument::Type(ty), self.short(|store| store.intern_coercion(instance)))
            }
            (Some(Argument::Proof(given, site)), _) => {
                let wanted = self.short(|store| {
                    let (left, right) =
                        (part(store, GuardPart::Left), part(store, GuardPart::Right));
                    let back = store.sym(right);
                    chain(store, [left, given, back])
                });
                (Argument::Proof(wanted, site), self.short(|store| part(store, GuardPart::Body)))
            }
            (None, Rule::PushConstructor) => return self.push_constructor(value, proof),
            (None, Rule::JoinCasts) => {
                let TermKind::Cast(value, first) = value.kind.into_inner() else {
                    unreachable!("there are two casts to join")
                };
                return cast(value, self.short(|store| store.trans(first, proof)));
            }
            (None, _) => return value,
        };
        cast(value.apply([argument]), outer).apply(arguments)
    }

    /// `θ(τ)` is the proof of `τ[σs/as] ~ τ[τs/as]` that has the shape of `τ`.
    /// ```text
    /// data T as has K @bs {ls ~ rs} υs      γ : T σs ~ T τs
    /// ----------------------------------------------------------------------------
    /// K @σs @ρs {δs} es |> γ  →  K @τs @ρs {sym θ(ls) ; δs ; θ(rs)} (es |> θ(υs))
    /// ```
    fn push_constructor(&mut self, value: Term, proof: Coercion) -> Term {
        let is_tuple = matches!(*value.kind, TermKind::Tuple(_));
        let (id, mut arguments) = self.deconstruct(value);
        let constructor = self.program.constructors[id].clone();
        let parameters = self.program.data[constructor.data].parameters.clone();
        let target = self.typer.equation(&mut self.program, proof).right;
        let targets = self.program.store.spine(target).1;

        let mut lifting = Lifting::default();
        let variables = parameters.iter().chain(&constructor.hidden);
        for (position, (&variable, argument)) in variables.zip(&mut arguments).enumerate() {
            let Argument::Type(ty) = argument else { unreachable!("types come first") };
            lifting.sources.insert(variable, *ty);
            if let Some(&target) =
                targets.get(position).filter(|&&it| !self.program.store.same(it, *ty))
            {
                let from_end = targets.len() - 1 - position;
                lifting
                    .proofs
                    .insert(variable, self.short(|store| argument_of(store, proof, from_end)));
                *ty = target;
            }
        }
        let (mut equations, mut fields) = (constructor.equations.iter(), constructor.fields.iter());
        for argument in &mut arguments {
            if let Argument::Proof(given, _) = argument
                && let Some(&Equation { left, right, .. }) = equations.next()
            {
                *given = self.short(|store| {
                    let (left, right) = (lifting.lift(store, left), lifting.lift(store, right));
                    let back = store.sym(left);
                    chain(store, [back, *given, right])
                });
            } else if let Argument::Value(term) = argument
                && let Some(field) = fields.next()
                && self
                    .program
                    .store
                    .free_variables(&[field.ty])
                    .iter()
                    .any(|it| parameters.contains(it))
            {
                *term = cast(take(term), self.short(|store| lifting.lift(store, field.ty)));
            }
        }
        if is_tuple {
            return Term::new(TermKind::Tuple(values(&arguments).cloned().collect()));
        }
        construct(id, arguments)
    }
}

/// From a proof between two applications, that between the arguments so far from their ends.
fn argument_of(store: &mut Store, proof: Coercion, from_end: usize) -> Coercion {
    let partial = (0..from_end).fold(proof, |proof, _| store.left(proof));
    store.right(partial)
}

fn chain(store: &mut Store, [first, second, third]: [Coercion; 3]) -> Coercion {
    let rest = store.trans(second, third);
    store.trans(first, rest)
}

/// Turns a type into a proof, by putting proofs for some of its variables.
#[derive(Default)]
struct Lifting {
    /// What each variable is before the cast.
    sources: Substitution,
    /// The proofs for those that the cast changes.
    proofs: Map<TyVar, Coercion>,
    done: Map<Type, Coercion>,
}

impl Lifting {
    fn lift(&mut self, store: &mut Store, ty: Type) -> Coercion {
        if let Some(&done) = self.done.get(&ty) {
            return done;
        }
        let done = deep(|| match store[ty] {
            _ if !store.has_variables(ty) => store.refl(ty),
            TypeNode::Variable(variable) if let Some(&proof) = self.proofs.get(&variable) => proof,
            TypeNode::Apply(function, argument) => {
                let [function, argument] = [function, argument].map(|it| self.lift(store, it));
                store.apply_congruence(function, argument)
            }
            TypeNode::Family(family, arguments) => {
                let arguments = store[arguments].to_vec();
                let proofs: Vec<_> = arguments.into_iter().map(|it| self.lift(store, it)).collect();
                store.family_congruence(family, &proofs)
            }
            TypeNode::Guard(Equation { left, right, role }, body) => {
                let parts = [left, right, body].map(|it| self.lift(store, it));
                store.guard_congruence(parts, role)
            }
            TypeNode::Forall(name, kind, body) => {
                let kind = store.substitute(kind, &self.sources);
                let variable = store.fresh_type_variable(name, kind);
                let opener = store.variable(variable);
                let body = store.instantiate(body, &[opener]);
                let body = self.lift(store, body);
                store.forall_congruence(variable, body)
            }
            _ => {
                let same = store.substitute(ty, &self.sources);
                store.refl(same)
            }
        });
        *self.done.entry(ty).or_insert(done)
    }
}
