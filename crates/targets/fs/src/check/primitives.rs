//! The types of the primitives. Each rule gives the sides of the `.f` or `up` half.
//!
//! The paper has one `comp` and `decomp` for each type constructor. Here one of each serves them
//! all, and is given the two whole types, from which its other arguments' types follow.

use super::{Rules, proofs::expect_pair};
use gadtc_calculi::{Argument, ProofPrimitive, Term, TermKind};
use gadtc_fc::{Binder, Equation, Store, Type, TypeNode, deep};
use gadtc_kernel::{Checked, Located};

pub fn apply(
    rules: &mut Rules,
    primitive: ProofPrimitive,
    arguments: &[Argument],
) -> Checked<Equation> {
    use ProofPrimitive::*;
    use gadtc_fc::Argument::{Type as At, Value};
    if let Axiom(axiom) = primitive {
        let types = arguments.iter().map(|argument| match argument {
            At(ty) => Ok(*ty),
            _ => refuse!(BAD_PRIMITIVE_USE, "the primitives of a family take only types"),
        });
        let instance = rules.program.store.axiom(axiom, &types.collect::<Checked<Vec<_>>>()?);
        return rules.typer.try_equation(rules.program, instance);
    }
    let &[At(left), At(right), ref rest @ ..] = arguments else {
        refuse!(BAD_PRIMITIVE_USE, "this primitive takes two types first")
    };
    let whole = Equation::nominal(left, right);
    rules.same_kind(whole)?;
    match (primitive, rest) {
        (Comp, _) => composition(rules, whole, rest),
        (CompApply, [Value(function), Value(argument)]) => {
            let [functions, arguments] = halves(&rules.program.store, whole)?;
            expect_pair(rules, function, functions)?;
            expect_pair(rules, argument, arguments).map(|()| whole)
        }
        (Decomp(position), [Value(given)]) => {
            let part = argument(&rules.program.store, whole, position)?;
            decomposition(rules, whole, given, part)
        }
        (DecompFunction | DecompArgument, [Value(given)]) => {
            let halves = halves(&rules.program.store, whole)?;
            decomposition(rules, whole, given, halves[usize::from(primitive == DecompArgument)])
        }
        (DecompForall, [Value(given), At(ty)]) => {
            let part = instances(rules, whole, *ty)?;
            decomposition(rules, whole, given, part)
        }
        _ => refuse!(BAD_PRIMITIVE_USE, "this primitive does not take these arguments"),
    }
}

/// ```text
/// Γ ⊢² eᵢ : (σᵢ -> τᵢ, τᵢ -> σᵢ)
/// -------------------------------------------------------
/// Γ ⊢² comp.f @(H σs) @(H τs) es : H σs -> H τs
/// ```
/// `H` is any type, a family, or the arrow from a staged pair, which has three arguments.
fn composition(rules: &mut Rules, whole: Equation, pairs: &[Argument]) -> Checked<Equation> {
    let Some(parts) = last_arguments(&rules.program.store, whole, pairs.len()) else {
        refuse!(
            BAD_PRIMITIVE_USE,
            "{} and {} are not one head with {} arguments each",
            whole.left,
            whole.right,
            pairs.len()
        )
    };
    for (given, part) in pairs.iter().zip(parts) {
        let Argument::Value(given) = given else {
            refuse!(BAD_PRIMITIVE_USE, "after its two types, `comp` takes only pairs")
        };
        expect_pair(rules, given, part)?;
    }
    Ok(whole)
}

/// ```text
/// Γ, as ⊢² e : (σ -> τ, τ -> σ)   S = forall as. σ   T = forall as. τ
/// -------------------------------------------------------------------
///         Γ ⊢² comp.forall @S @T (/\as. e) : (S -> T, T -> S)
/// ```
pub fn forall(rules: &mut Rules, arguments: &[Argument]) -> Checked<Equation> {
    if let [Argument::Type(left), Argument::Type(right), Argument::Value(ref premise)] = *arguments
        && let TermKind::Lambda(binders, body) = &*premise.kind
    {
        let whole = Equation::nominal(left, right);
        rules.same_kind(whole)?;
        return quantified(rules, whole, binders, body).at(premise.site).map(|()| whole);
    }
    refuse!(BAD_PRIMITIVE_USE, "`comp.forall` takes two types, and a pair under type variables")
}

fn quantified(rules: &mut Rules, sides: Equation, binders: &[Binder], body: &Term) -> Checked {
    match *binders {
        [] => expect_pair(rules, body, sides),
        [Binder::Type(variable), ref inner @ ..] => {
            rules.expect_proper(rules.program.store[variable].kind)?;
            let variable = rules.program.store.variable(variable);
            let sides = instances(rules, sides, variable)?;
            deep(|| quantified(rules, sides, inner, body))
        }
        _ => {
            refuse!(BAD_PRIMITIVE_USE, "the pair in `comp.forall` stands only under type variables")
        }
    }
}

/// ```text
/// Γ ⊢² e : (S -> T, T -> S)   σ and τ are the chosen parts of S and T, and have one kind
/// --------------------------------------------------------------------------------------
///                            Γ ⊢² decomp.f @S @T e : σ -> τ
/// ```
fn decomposition(
    rules: &mut Rules,
    whole: Equation,
    given: &Term,
    part: Equation,
) -> Checked<Equation> {
    expect_pair(rules, given, whole)?;
    rules.same_kind(part).map(|()| part)
}

fn instances(rules: &mut Rules, whole: Equation, ty: Type) -> Checked<Equation> {
    let mut instance = |side| rules.typer.instance(rules.program, side, ty);
    Ok(Equation::nominal(instance(whole.left)?, instance(whole.right)?))
}

/// The functions and the arguments of two applications. A family with its arguments is none.
fn halves(store: &Store, whole: Equation) -> Checked<[Equation; 2]> {
    let Equation { left, right, .. } = whole;
    match (store[left], store[right]) {
        (TypeNode::Apply(f, a), TypeNode::Apply(g, b)) => {
            Ok([Equation::nominal(f, g), Equation::nominal(a, b)])
        }
        _ => refuse!(BAD_PRIMITIVE_USE, "{} and {} are not both applications", left, right),
    }
}

/// The last `count` arguments of both sides, if all that stands before them is identical.
fn last_arguments(store: &Store, mut whole: Equation, count: usize) -> Option<Vec<Equation>> {
    let children = |ty: Type| {
        let mut found = Vec::new();
        store.each_child(store[ty], |child| found.push(child));
        found
    };
    let has_own_arguments = match (store[whole.left], store[whole.right]) {
        (TypeNode::Family(one, _), TypeNode::Family(other, _)) => one == other,
        (TypeNode::Guard(..), TypeNode::Guard(..)) => true,
        _ => false,
    };
    if has_own_arguments {
        let parts = children(whole.left).into_iter().zip(children(whole.right));
        let parts: Vec<_> = parts.map(|(left, right)| Equation::nominal(left, right)).collect();
        return (parts.len() == count).then_some(parts);
    }
    let mut parts = Vec::new();
    for _ in 0..count {
        let [functions, arguments] = halves(store, whole).ok()?;
        parts.push(arguments);
        whole = functions;
    }
    parts.reverse();
    store.same(whole.left, whole.right).then_some(parts)
}

/// One argument of the head that both sides have. A family need not be injective, so its own
/// arguments do not count.
fn argument(store: &Store, whole: Equation, position: u32) -> Checked<Equation> {
    let count = match store[whole.left] {
        TypeNode::Family(..) => {
            refuse!(
                BAD_PRIMITIVE_USE,
                "{} cannot be taken apart, because a family need not be injective",
                whole.left
            )
        }
        TypeNode::Guard(..) => 3,
        _ => store.spine(whole.left).1.len(),
    };
    match last_arguments(store, whole, count).and_then(|all| all.get(position as usize).copied()) {
        Some(part) => Ok(part),
        None => refuse!(
            BAD_PRIMITIVE_USE,
            "{} and {} are not one head with an argument number {}",
            whole.left,
            whole.right,
            position as usize + 1
        ),
    }
}
