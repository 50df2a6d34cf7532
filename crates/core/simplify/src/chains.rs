//! Bringing one coercion into the form of Note [The normal form].

use gadtc_base::OrderedSet;
use gadtc_fc::{
    Coercion, CoercionNode, Direction, Equation, GuardPart, Map, Program, Role, Set, Store, Type,
    deep,
};
use gadtc_kernel::Typer;
use gadtc_rewrite::Copier;

/// Steps in normal form, and the types that they pass through.
struct Chain {
    steps: Vec<Coercion>,
    /// One more than there are steps, each without its bound names.
    stations: OrderedSet<Type>,
}

/// Simplifies well-typed coercions. It remembers its results, so what was shared stays shared.
#[derive(Default)]
pub struct Simplifier {
    typer: Typer,
    done: Map<(Coercion, Direction), Coercion>,
}

fn premises(store: &Store, node: CoercionNode) -> Vec<Coercion> {
    let mut found = Vec::new();
    store.each_premise(node, |premise| found.push(premise));
    found
}

/// The steps of a chain in normal form.
fn steps_of(store: &Store, mut chain: Coercion) -> Vec<Coercion> {
    let mut steps = Vec::new();
    while let CoercionNode::Trans(first, rest) = store[chain] {
        steps.push(first);
        chain = rest;
    }
    steps.extend(store.as_refl(chain).is_none().then_some(chain));
    steps
}

fn joined(store: &mut Store, steps: &[Coercion]) -> Option<Coercion> {
    steps
        .iter()
        .copied()
        .rev()
        .reduce(|rest, first| store.intern_coercion(CoercionNode::Trans(first, rest)))
}

impl Simplifier {
    /// The normal form of `coercion`, which proves the same equation.
    pub fn simplify(&mut self, program: &mut Program, coercion: Coercion) -> Coercion {
        self.normal(program, coercion, Direction::Forward)
    }

    fn equation(&mut self, program: &mut Program, coercion: Coercion) -> Equation {
        match program.store[coercion] {
            CoercionNode::Assumption(variable) => program.store[variable].equation,
            _ => self.typer.equation(program, coercion),
        }
    }

    fn normal(
        &mut self,
        program: &mut Program,
        coercion: Coercion,
        direction: Direction,
    ) -> Coercion {
        match program.store[coercion] {
            CoercionNode::Refl(_) => return coercion,
            CoercionNode::Sym(inner) => {
                return deep(|| self.normal(program, inner, direction.reversed()));
            }
            _ => {}
        }
        if let Some(&done) = self.done.get(&(coercion, direction)) {
            return done;
        }
        let Equation { left, right, .. } = self.equation(program, coercion);
        let start = if direction == Direction::Forward { left } else { right };
        let done = match program.store[coercion] {
            _ if program.store.same(left, right) => program.store.refl(start),
            CoercionNode::Assumption(_)
            | CoercionNode::Axiom(..)
            | CoercionNode::Compute(..)
            | CoercionNode::Unwrap(..) => match direction {
                Direction::Forward => coercion,
                Direction::Backward => program.store.sym(coercion),
            },
            mut node @ (CoercionNode::Phantom(..) | CoercionNode::Kind(..)) => {
                if let CoercionNode::Phantom(one, other) | CoercionNode::Kind(_, one, other) =
                    &mut node
                    && direction == Direction::Backward
                {
                    std::mem::swap(one, other);
                }
                deep(|| self.congruence(program, node, direction))
            }
            CoercionNode::Restate(inner, ..) => deep(|| self.normal(program, inner, direction)),
            CoercionNode::Trans(..) => deep(|| self.chain(program, coercion, direction, start)),
            CoercionNode::Left(inner)
            | CoercionNode::Right(inner)
            | CoercionNode::Part(_, inner)
            | CoercionNode::Instantiate(inner, _) => {
                deep(|| self.projection(program, program.store[coercion], inner, direction))
            }
            node => deep(|| self.congruence(program, node, direction)),
        };
        self.done.insert((coercion, direction), done);
        self.done.insert((done, Direction::Forward), done);
        done
    }

    /// Inner chains are flattened without being simplified first, which would be quadratic.
    fn chain(
        &mut self,
        program: &mut Program,
        whole: Coercion,
        direction: Direction,
        start: Type,
    ) -> Coercion {
        let mut chain = Chain {
            steps: Vec::new(),
            stations: OrderedSet::from_iter([program.store.nameless(start)]),
        };
        let (mut pending, mut opened) = (vec![(whole, direction)], Set::default());
        while let Some((part, direction)) = pending.pop() {
            match program.store[part] {
                CoercionNode::Sym(inner) => pending.push((inner, direction.reversed())),
                CoercionNode::Trans(first, second) if opened.insert(part) => {
                    let order = if direction == Direction::Forward {
                        [second, first]
                    } else {
                        [first, second]
                    };
                    pending.extend(order.map(|half| (half, direction)));
                }
                _ => {
                    let normal = self.normal(program, part, direction);
                    self.extend(program, &mut chain, normal);
                }
            }
        }
        joined(&mut program.store, &chain.steps).unwrap_or_else(|| program.store.refl(start))
    }

    fn extend(&mut self, program: &mut Program, chain: &mut Chain, normal: Coercion) {
        for step in steps_of(&program.store, normal) {
            let end = self.equation(program, step).right;
            let end = program.store.nameless(end);
            if let Some(earlier) = chain.stations.get_index_of(&end) {
                chain.stations.truncate(earlier + 1);
                chain.steps.truncate(earlier);
            } else if let Some(&last) = chain.steps.last()
                && self.may_fuse(program, last, step)
                && let Some(fused) = fuse(&mut program.store, last, step)
            {
                chain.stations.pop();
                chain.steps.pop();
                let fused = self.simplify(program, fused);
                deep(|| self.extend(program, chain, fused));
            } else {
                chain.stations.insert(end);
                chain.steps.push(step);
            }
        }
    }

    /// An argument that is not nominal is allowed by the data type that it is given to, and a
    /// step that unwraps a newtype may take that data type away.
    fn may_fuse(&mut self, program: &mut Program, first: Coercion, second: Coercion) -> bool {
        let steps = [first, second].map(|step| self.equation(program, step));
        let head = |ty| program.store.spine(ty).0;
        steps.iter().all(|step| step.role == Role::Nominal)
            || steps.iter().all(|step| head(step.left) == head(step.right))
    }

    fn congruence(
        &mut self,
        program: &mut Program,
        node: CoercionNode,
        direction: Direction,
    ) -> Coercion {
        let mut parts = premises(&program.store, node);
        parts.iter_mut().for_each(|part| *part = self.normal(program, *part, direction));
        let rebuilt = program.store.with_premises(node, &parts);
        let rebuilt = program.store.intern_coercion(rebuilt);
        if !matches!(node, CoercionNode::Apply(..) | CoercionNode::Guard(..)) {
            return rebuilt;
        }
        // The premises may all be pieces of one proof of this very equation.
        let wanted = self.equation(program, rebuilt);
        let mut pending = parts;
        while let Some(part) = pending.pop() {
            match program.store[part] {
                CoercionNode::Apply(function, argument)
                    if matches!(
                        program.store[argument],
                        CoercionNode::Refl(_) | CoercionNode::Right(_)
                    ) =>
                {
                    pending.extend([function, argument]);
                }
                CoercionNode::Left(source)
                | CoercionNode::Right(source)
                | CoercionNode::Part(_, source) => {
                    let found = self.equation(program, source);
                    if program.store.same(found.left, wanted.left)
                        && program.store.same(found.right, wanted.right)
                    {
                        return source;
                    }
                    pending.extend(
                        matches!(program.store[source], CoercionNode::Left(_)).then_some(source),
                    );
                }
                _ => {}
            }
        }
        rebuilt
    }

    /// A projection goes inside each congruence of its premise, and stays on the rest.
    fn projection(
        &mut self,
        program: &mut Program,
        node: CoercionNode,
        inner: Coercion,
        direction: Direction,
    ) -> Coercion {
        let inner = self.normal(program, inner, direction);
        let project = |store: &mut Store, steps: &[Coercion]| {
            let premise = joined(store, steps)?;
            let projected = store.with_premises(node, &[premise]);
            Some(store.intern_coercion(projected))
        };
        let (mut pieces, mut opaque, mut has_changed) = (Vec::new(), Vec::new(), false);
        let whole = project(&mut program.store, &[inner]).expect("there is one step");
        let wanted = self.equation(program, whole).left;
        for step in steps_of(&program.store, inner) {
            match self.premise_for(program, node, step, wanted) {
                Some(premise) => {
                    pieces.extend(project(&mut program.store, &std::mem::take(&mut opaque)));
                    pieces.push(premise);
                    has_changed = true;
                }
                None => opaque.push(step),
            }
        }
        if !has_changed {
            return whole;
        }
        pieces.extend(project(&mut program.store, &opaque));
        let pieces = joined(&mut program.store, &pieces).expect("a step was projected");
        self.simplify(program, pieces)
    }

    /// What the projection `node` gives of `step`, if that is a congruence that it can open and
    /// the result has the kind of `like`.
    fn premise_for(
        &mut self,
        program: &mut Program,
        node: CoercionNode,
        step: Coercion,
        like: Type,
    ) -> Option<Coercion> {
        let premise = match (node, program.store[step]) {
            (CoercionNode::Left(_), CoercionNode::Apply(premise, _))
            | (CoercionNode::Right(_), CoercionNode::Apply(_, premise))
            | (CoercionNode::Part(GuardPart::Left, _), CoercionNode::Guard(premise, ..))
            | (CoercionNode::Part(GuardPart::Right, _), CoercionNode::Guard(_, premise, ..))
            | (CoercionNode::Part(GuardPart::Body, _), CoercionNode::Guard(_, _, premise, _)) => {
                premise
            }
            (CoercionNode::Instantiate(_, argument), CoercionNode::Forall(variable, body)) => {
                let [own, given] =
                    [program.store[variable].kind, self.typer.try_kind(program, argument).ok()?];
                let mut copier = Copier::default();
                copier.substitution.insert(variable, argument);
                return program.store.same(own, given).then(|| copier.coercion(program, body));
            }
            _ => return None,
        };
        let found = self.equation(program, premise).left;
        let [found, like] = [found, like].map(|ty| self.typer.try_kind(program, ty).ok());
        program.store.same(found?, like?).then_some(premise)
    }
}

/// One congruence for two that follow each other, with their premises composed.
fn fuse(store: &mut Store, first: Coercion, second: Coercion) -> Option<Coercion> {
    use CoercionNode::{Apply, Family, Forall, Guard};
    let (one, other) = (store[first], store[second]);
    match (one, other) {
        (Apply(..), Apply(..)) | (Family(..), Family(..)) | (Guard(..), Guard(..)) => {}
        (Forall(a, _), Forall(b, _)) if a == b => {}
        _ => return None,
    }
    let pairs = premises(store, one).into_iter().zip(premises(store, other));
    let composed: Vec<Coercion> = pairs.map(|(before, after)| store.trans(before, after)).collect();
    let fused = store.with_premises(one, &composed);
    Some(store.intern_coercion(fused))
}
