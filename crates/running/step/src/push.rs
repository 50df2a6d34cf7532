//! The rules that move a cast out of the way of a redex. The first three are those of Rémy's
//! slides; the rule for a constructor is that of Sulzmann et al.'s System FC.

use crate::Stop;
use crate::data::construct;
use crate::lifting::Lifting;
use crate::machine::Machine;
use crate::rules::Rule;
use crate::terms::{cast, take, values};
use gadtc_fc::{Argument, Coercion, CoercionNode, GuardPart, Role, Store, Term, TermKind};

impl Machine {
    pub fn short(&mut self, build: impl FnOnce(&mut Store) -> Coercion) -> Coercion {
        let proof = build(&mut self.program.store);
        self.simplifier.simplify(&mut self.program, proof)
    }

    /// From a proof between two applications of one data type, that between the arguments so far from
    /// their ends. Only a nominal proof can be taken apart by `left` and `right`.
    fn argument_of(&mut self, proof: Coercion, from_end: usize) -> Coercion {
        let equation = self.typer.equation(&mut self.program, proof);
        self.short(|store| {
            if equation.role == Role::Nominal {
                let partial = (0..from_end).fold(proof, |proof, _| store.left(proof));
                return store.right(partial);
            }
            let (mut head, mut premises) = (proof, Vec::new());
            while let CoercionNode::Apply(function, argument) = store[head] {
                premises.push(argument);
                head = function;
            }
            if store.as_refl(head).is_some()
                && let Some(&premise) = premises.get(from_end)
            {
                return premise;
            }
            let position = store.spine(equation.left).1.len() - 1 - from_end;
            store.intern_coercion(CoercionNode::Argument(position as u32, proof))
        })
    }

    /// Reduces `(value |> proof) arguments`.
    /// ```text
    /// (v |> γ) e      →  v (e |> sym (right (left γ))) |> right γ
    /// (v |> γ) @τ     →  v @τ |> γ @τ
    /// (v |> γ) |> δ   →  v |> γ ; δ
    /// (v |> γ) {δ}    →  v {guard.left γ ; δ ; sym (guard.right γ)} |> guard.body γ
    /// v |> γ          →  v      if γ : τ ~ τ
    /// ```
    /// If `γ` is not nominal, `arg.1 γ` and `arg.2 γ` are the two halves of the first rule.
    pub fn push(
        &mut self,
        rule: Rule,
        value: Term,
        proof: Coercion,
        arguments: Vec<Argument>,
    ) -> Result<Term, Stop> {
        let mut arguments = arguments.into_iter();
        let part = |store: &mut Store, part| store.intern_coercion(CoercionNode::Part(part, proof));
        let (argument, outer) = match (arguments.next(), rule) {
            (Some(Argument::Value(term)), _) => {
                let domain = self.argument_of(proof, 1);
                let backwards = self.short(|store| store.sym(domain));
                (Argument::Value(cast(term, backwards)), self.argument_of(proof, 0))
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
                return Ok(cast(value, self.short(|store| store.trans(first, proof))));
            }
            (None, _) => return Ok(value),
        };
        Ok(cast(value.apply([argument]), outer).apply(arguments))
    }

    /// `θ(τ)` is the proof of `τ[σs/as] ~ τ[τs/as]` that has the shape of `τ`.
    /// ```text
    /// data T as has K @bs {ls ~ rs} υs      γ : T σs ~ T τs
    /// ----------------------------------------------------------------------------
    /// K @σs @ρs {δs} es |> γ  →  K @τs @ρs {sym θ(ls) ; δs ; θ(rs)} (es |> θ(υs))
    /// ```
    fn push_constructor(&mut self, value: Term, proof: Coercion) -> Result<Term, Stop> {
        let is_tuple = matches!(*value.kind, TermKind::Tuple(_));
        let (id, mut arguments) = self.deconstruct(value);
        let constructor = self.program.constructors[id].clone();
        let parameters = self.program.data[constructor.data].parameters.clone();
        let whole = self.typer.equation(&mut self.program, proof);
        let target = self.program.store.without_casts(whole.right);
        let targets = self.program.store.spine(target).1;

        let mut lifting = Lifting::new(whole.role);
        let variables = parameters.iter().chain(&constructor.hidden);
        for (position, (&variable, argument)) in variables.zip(&mut arguments).enumerate() {
            let Argument::Type(ty) = argument else { unreachable!("types come first") };
            let target = targets.get(position).filter(|&&it| !self.program.store.same(it, *ty));
            let change =
                target.map(|&it| (it, self.argument_of(proof, targets.len() - 1 - position)));
            lifting.add(variable, *ty, change);
            *ty = *target.unwrap_or(ty);
        }
        let (mut equations, mut fields) = (constructor.equations.iter(), constructor.fields.iter());
        for argument in &mut arguments {
            if let Argument::Proof(given, _) = argument
                && let Some(sides) = equations.next()
            {
                let left = lifting.lift(&mut self.program, sides.left)?;
                let right = lifting.lift(&mut self.program, sides.right)?;
                *given = self.short(|store| {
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
                let lifted = lifting.lift(&mut self.program, field.ty)?;
                *term = cast(take(term), self.short(|_| lifted));
            }
        }
        if is_tuple {
            return Ok(Term::new(TermKind::Tuple(values(&arguments).cloned().collect())));
        }
        Ok(construct(id, arguments))
    }
}

fn chain(store: &mut Store, [first, second, third]: [Coercion; 3]) -> Coercion {
    let rest = store.trans(second, third);
    store.trans(first, rest)
}
