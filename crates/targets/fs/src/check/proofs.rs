//! The terms of stage 2. Figure 2 would take any that is well typed, and erasing `<flip>` would
//! change the program, so only the forms of figure 3 are taken. Each of them is the identity.
//!
//! A function of type `s -> t`, and a pair of type `(s -> t, t -> s)`, are both said to have the
//! sides `s` and `t`. Those have one kind, which need not be `Type`.

use super::{Rules, primitives};
use gadtc_calculi::{Argument, Form, Term, TermKind, is_pair};
use gadtc_fc::{Binder, CoVar, Direction, Equation, Local, Type, deep, symbol};
use gadtc_kernel::{Checked, Located};

pub fn directed(sides: Equation, direction: Direction) -> Equation {
    match direction {
        Direction::Forward => sides,
        Direction::Backward => Equation::nominal(sides.right, sides.left),
    }
}

/// ```text
/// f :² σ -> τ ∈ Γ      Γ ⊢² e₁ : τ -> υ   Γ ⊢² e₂ : σ -> τ
/// ----------------     -----------------------------------
/// Γ ⊢² f : σ -> τ            Γ ⊢² e₁ . e₂ : σ -> υ
/// ```
pub fn function(rules: &mut Rules, term: &Term) -> Checked<Equation> {
    let sides = deep(|| match &*term.kind {
        TermKind::Other(Form::Half(pair, direction)) => {
            Ok(directed(rules.program.store[*pair].equation, *direction))
        }
        TermKind::Other(Form::Compose(functions)) => match functions.split_last() {
            Some((first, later)) => {
                let first = function(rules, first)?;
                later.iter().try_rfold(first, |so_far, next| followed_by(rules, so_far, next))
            }
            None => not_a_proof(rules, term),
        },
        TermKind::Lambda(binders, body) => match binders[..] {
            [Binder::Value(variable, ty)] => abstraction(rules, variable, ty, body),
            _ => not_a_proof(rules, term),
        },
        TermKind::Other(Form::Primitive(primitive, direction)) => {
            Ok(directed(primitives::apply(rules, *primitive, &[])?, *direction))
        }
        TermKind::Apply(head, arguments) => match *head.kind {
            TermKind::Other(Form::Primitive(primitive, direction)) => {
                Ok(directed(primitives::apply(rules, primitive, arguments)?, direction))
            }
            _ => not_a_proof(rules, head).at(head.site),
        },
        _ => not_a_proof(rules, term),
    });
    sides.at(term.site)
}

fn followed_by(rules: &mut Rules, so_far: Equation, next: &Term) -> Checked<Equation> {
    let Equation { left, right, .. } = function(rules, next)?;
    expect_argument(rules, so_far.right, left).at(next.site)?;
    Ok(Equation::nominal(so_far.left, right))
}

fn expect_argument(rules: &mut Rules, given: Type, taken: Type) -> Checked {
    if !rules.program.store.same(given, taken) {
        refuse!(PROOF_MISMATCH, "this proof takes {}, but is given {}", taken, given);
    }
    Ok(())
}

/// ```text
///     Γ ⊢ τ₀ : κ   Γ ⊢² eᵢ : τᵢ₋₁ -> τᵢ   0 ≤ n
/// ------------------------------------------------
/// Γ ⊢² \(x : τ₀). eₙ (... (e₁ x)) : τ₀ -> τₙ
/// ```
fn abstraction(rules: &mut Rules, own: Local, ty: Type, body: &Term) -> Checked<Equation> {
    rules.own_variables.insert(own);
    let identity = Equation::nominal(ty, ty);
    rules.same_kind(identity)?;
    let (functions, innermost) = calls(body);
    if *innermost.kind != TermKind::Local(own) || own.name == symbol!("_") {
        return not_a_proof(rules, innermost).at(innermost.site);
    }
    functions.into_iter().try_rfold(identity, |so_far, next| followed_by(rules, so_far, next))
}

/// The functions of `f (g (h x))`, from the left, and `x`.
pub fn calls(mut term: &Term) -> (Vec<&Term>, &Term) {
    let mut functions = Vec::new();
    while let TermKind::Apply(head, arguments) = &*term.kind
        && let [Argument::Value(argument)] = &arguments[..]
    {
        functions.push(head);
        term = argument;
    }
    (functions, term)
}

/// Always refuses.
fn not_a_proof<T>(rules: &mut Rules, term: &Term) -> Checked<T> {
    let name = match *term.kind {
        TermKind::Local(local) if !rules.own_variables.contains(&local) => local.name,
        TermKind::Global(definition) => rules.program.definitions[definition].name,
        _ => refuse!(
            NOT_A_PROOF,
            "this is no proof: a staged function is a proof variable, `\\(x : T). x`, a \
             composition, or a primitive with all its arguments"
        ),
    };
    refuse!(PROGRAM_IN_PROOF, "{} belongs to the program, so a proof cannot use it", name)
}

/// ```text
/// Γ ⊢² e₁ : σ -> τ   Γ ⊢² e₂ : τ -> σ      Γ ⊢² e₁ : T   Γ, (f, g) :² T ⊢² e₂ : U
/// -----------------------------------      --------------------------------------
///   Γ ⊢² (e₁, e₂) : (σ -> τ, τ -> σ)         Γ ⊢² let (f, g) : T = e₁ in e₂ : U
/// ```
pub fn pair(rules: &mut Rules, term: &Term) -> Checked<Equation> {
    let sides = deep(|| match &*term.kind {
        TermKind::Tuple(halves) if halves.len() == 2 => {
            let (there, back) = (function(rules, &halves[0])?, function(rules, &halves[1])?);
            if !is_same(rules, there, directed(back, Direction::Backward)) {
                refuse!(
                    PROOF_MISMATCH,
                    "the first half of this pair goes from {} to {}, so the second cannot go \
                     from {} to {}",
                    there.left,
                    there.right,
                    back.left,
                    back.right
                );
            }
            Ok(there)
        }
        TermKind::Other(Form::LetPair(variables, value, body)) => {
            bound_pair(rules, *variables, value)?;
            pair(rules, body)
        }
        TermKind::Apply(_, arguments) if is_pair(term) => primitives::forall(rules, arguments),
        TermKind::Local(_) | TermKind::Global(_) => not_a_proof(rules, term),
        _ => refuse!(NOT_A_PROOF, "expected a pair of proofs, such as `(f, g)`"),
    });
    sides.at(term.site)
}

pub fn bound_pair(rules: &mut Rules, variables: CoVar, value: &Term) -> Checked {
    let expected = rules.program.store[variables].equation;
    expect_pair(rules, value, expected)
}

pub fn expect_pair(rules: &mut Rules, term: &Term, expected: Equation) -> Checked {
    let found = pair(rules, term)?;
    expect_sides(rules, found, expected).at(term.site)
}

fn expect_sides(rules: &mut Rules, found: Equation, expected: Equation) -> Checked {
    if !is_same(rules, found, expected) {
        refuse!(PROOF_MISMATCH, "expected a pair of type {}, found {}", expected, found);
    }
    Ok(())
}

fn is_same(rules: &mut Rules, one: Equation, other: Equation) -> bool {
    let store = &rules.program.store;
    store.same(one.left, other.left) && store.same(one.right, other.right)
}
