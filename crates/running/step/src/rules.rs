//! The rules, and those of them that compute. `push.rs` has those that move coercions.

use crate::binders::{freshen_proof, freshen_term};
use crate::heap::{Address, Cell, Code};
use crate::machine::Machine;
use crate::terms::{
    Frequency, cast, children_mut, each_free, flatten, into_spine, is_within, spine, take, values,
};
use crate::{Stop, primitives};
use gadtc_eval::primitive::Primitive;
use gadtc_fc::{
    Argument, Binder, Binding, Branch, Case, Local, Map, Pattern, Term, TermKind, deep, symbol,
};
use gadtc_rewrite::Copier;

/// A term of more nodes than this gets a name, even if it is used only once.
const MOVED_NODES: usize = 32;
/// A value of more nodes than this gets a name if it is used twice.
const COPIED_NODES: usize = 12;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rule {
    Call,
    Apply,
    Let,
    Match,
    DelayMatch,
    Fetch,
    Primitive,
    PushArgument,
    PushType,
    PushProof,
    PushConstructor,
    Unwrap,
    Wrap,
    JoinCasts,
    DropCast,
}

impl Rule {
    pub fn name(self) -> &'static str {
        match self {
            Self::Call => "call",
            Self::Apply => "apply",
            Self::Let => "let",
            Self::Match => "match",
            Self::DelayMatch => "delay-match",
            Self::Fetch => "fetch",
            Self::Primitive => "primitive",
            Self::PushArgument => "push-argument",
            Self::PushType => "push-type",
            Self::PushProof => "push-proof",
            Self::PushConstructor => "push-constructor",
            Self::Unwrap => "unwrap",
            Self::Wrap => "wrap",
            Self::JoinCasts => "join-casts",
            Self::DropCast => "drop-cast",
        }
    }

    /// What a rule that moves coercions does, in words.
    pub fn gloss(self) -> Option<&'static str> {
        Some(match self {
            Self::PushArgument => "a cast on a function moves to its argument and its result",
            Self::PushType => "a cast moves out past a type argument",
            Self::PushProof => "a cast moves into a proof argument, and out to the result",
            Self::PushConstructor => "a cast on a constructor moves to its proofs and fields",
            Self::Unwrap => "a newtype's constructor comes off, and the cast starts from its field",
            Self::Wrap => "a cast to a newtype becomes its constructor, around a cast to its field",
            Self::JoinCasts => "two casts become one",
            Self::DropCast => "a cast from a type to itself goes",
            _ => return None,
        })
    }

    pub fn moves_coercion(self) -> bool {
        self.gloss().is_some()
    }
}

impl Machine {
    /// Applies the rule that [`Self::next_move`] chose for `redex`.
    pub fn reduce(&mut self, rule: Rule, redex: Term) -> Result<Term, Stop> {
        let (head, mut arguments) = into_spine(redex);
        Ok(match (rule, head.kind.into_inner()) {
            (Rule::Call, name) => {
                let (function, _) = self.heap.function(&name).expect("only a function is called");
                self.apply(function.clone(), arguments)
            }
            (Rule::Apply, function) => self.apply(Term::at(head.site, function), arguments),
            (Rule::Let, TermKind::Let(Binding { local, ty, value }, body)) => {
                self.substitute(body, vec![(Binder::Value(local, ty), Argument::Value(value))])
            }
            (Rule::Let, TermKind::LetRec(bindings, body)) => self.let_rec(bindings, body),
            (Rule::Match, TermKind::Case(case)) => self.choose(case),
            (Rule::DelayMatch, TermKind::Case(case)) => self.delay_match(case),
            (Rule::Fetch, TermKind::Local(local)) => self.fetch(Address::Local(local)),
            (Rule::Fetch, TermKind::Global(id)) => self.fetch(Address::Global(id)),
            (Rule::Primitive, TermKind::Global(id)) => match *self.heap.code(&mut self.program, id)
            {
                Code::Primitive(Primitive::Seq) => {
                    // Two types and the first operand come before the result.
                    let rest = arguments.split_off(4);
                    values(&arguments).last().expect("`seq` has its operands").clone().apply(rest)
                }
                Code::Primitive(Primitive::UnsafeCoerce) => self.coerce_by_proof(arguments)?,
                Code::Primitive(primitive) => {
                    let name = self.program.definitions[id].name;
                    primitives::calculate(name, primitive, &arguments)?
                }
                _ => unreachable!("only a primitive is calculated"),
            },
            (Rule::Unwrap, TermKind::Cast(value, proof)) => self.unwrap(value, proof),
            (Rule::Wrap, TermKind::Cast(value, proof)) => self.wrap(value, proof),
            (_, TermKind::Cast(value, proof)) => self.push(rule, value, proof, arguments)?,
            _ => unreachable!("the strategy chooses only a rule that fits"),
        })
    }

    /// By now both types are closed, so where `unsafeCoerce` was right that they are equal, a proof exists.
    /// ```text
    /// unsafeCoerce @σ @τ e  →  e |> γ      if γ : σ ~ τ
    /// ```
    fn coerce_by_proof(&mut self, mut arguments: Vec<Argument>) -> Result<Term, Stop> {
        let rest = arguments.split_off(3);
        let Ok([Argument::Type(from), Argument::Type(to), Argument::Value(value)]) =
            <[_; 3]>::try_from(arguments)
        else {
            unreachable!("the kernel has checked these arguments")
        };
        let Some(proof) = gadtc_annotate::prove_equal(&mut self.program, from, to) else {
            return Err(Stop::NoProof(
                [from, to].map(|ty| gadtc_text::show_type(&self.program, ty)),
            ));
        };
        let proof = self.simplifier.simplify(&mut self.program, proof);
        Ok(if self.program.store.as_refl(proof).is_some() { value } else { cast(value, proof) }
            .apply(rest))
    }

    fn fetch(&self, address: Address) -> Term {
        match &self.heap.cells[&address] {
            Cell::Evaluated(value) => value.clone(),
            _ => unreachable!("a cell is run before it is fetched"),
        }
    }

    /// ```text
    /// (/\a. e) @τ → e[τ/a]      (\{c}. e) {γ} → e[γ/c]      (\x. e) e' → e[e'/x]
    /// ```
    fn apply(&mut self, function: Term, mut arguments: Vec<Argument>) -> Term {
        let TermKind::Lambda(mut binders, body) = function.kind.into_inner() else {
            unreachable!("only an abstraction is applied")
        };
        let count = binders.len().min(arguments.len());
        let (mut body, rest) =
            (Term::lambda(binders.split_off(count), body), arguments.split_off(count));
        if matches!(*body.kind, TermKind::Lambda(..)) {
            body.site = function.site;
        }
        self.substitute(body, binders.into_iter().zip(arguments).collect()).apply(rest)
    }

    /// ```text
    /// case K @τs @σs {γs} es of K @bs {cs} xs -> e  →  e[σs/bs, γs/cs, es/xs]
    /// ```
    fn choose(&mut self, Case { scrutinee, branches, default, .. }: Case) -> Term {
        let chosen = match branches.first().map(|branch| &branch.pattern) {
            None => None,
            Some(Pattern::Literal(_)) => {
                branches.into_iter().find_map(|branch| match (branch.pattern, &*scrutinee.kind) {
                    (Pattern::Literal(own), TermKind::Literal(found)) if own == *found => {
                        Some(branch.body)
                    }
                    _ => None,
                })
            }
            Some(Pattern::Constructor { .. }) => {
                let (found, arguments) = self.deconstruct(scrutinee);
                let branch = branches.into_iter().find_map(|branch| match branch.pattern {
                    Pattern::Constructor { constructor, hidden, proofs, fields }
                        if constructor == found =>
                    {
                        let binders = (hidden.into_iter().map(Binder::Type))
                            .chain(proofs.into_iter().map(Binder::Proof))
                            .chain(fields.into_iter().map(|(local, ty)| Binder::Value(local, ty)));
                        Some((Vec::from_iter(binders), branch.body))
                    }
                    _ => None,
                });
                branch.map(|(binders, body)| {
                    let parameters = arguments.len() - binders.len();
                    let own = arguments.into_iter().skip(parameters);
                    self.substitute(body, binders.into_iter().zip(own).collect())
                })
            }
        };
        chosen.or(default).expect("a checked `case` covers every value")
    }

    /// A match on a newtype evaluates nothing until its field is needed.
    /// ```text
    /// case e of N x -> e'  →  e'[(case e of N x -> x)/x]
    /// ```
    fn delay_match(&mut self, Case { scrutinee, mut branches, .. }: Case) -> Term {
        let Branch { pattern, body, site } = branches.remove(0);
        let Pattern::Constructor { constructor, fields, .. } = pattern else {
            unreachable!("a newtype is matched by its constructor")
        };
        let ((local, ty), field) = (fields[0], Local { name: symbol!("x"), number: 0 });
        let (hidden, proofs) = Default::default();
        let pattern =
            Pattern::Constructor { constructor, hidden, proofs, fields: vec![(field, ty)] };
        let branches = vec![Branch { pattern, body: Term::new(TermKind::Local(field)), site }];
        let case = TermKind::Case(Case { scrutinee, result: ty, branches, default: None });
        let projection = Argument::Value(Term::at(body.site, case));
        self.substitute(body, vec![(Binder::Value(local, ty), projection)])
    }

    fn let_rec(&mut self, bindings: Vec<Binding>, mut body: Term) -> Term {
        let reserve = |it: &Binding| self.heap.reserve(it.local.name, it.ty);
        let cells: Vec<Local> = bindings.iter().map(reserve).collect();
        let variables = cells.iter().map(|&cell| Term::new(TermKind::Local(cell)));
        let renaming = bindings.iter().map(|binding| binding.local).zip(variables).collect();
        for (cell, Binding { mut value, .. }) in cells.into_iter().zip(bindings) {
            replace(&mut value, &renaming);
            self.heap.cells.insert(Address::Local(cell), Cell::Delayed(value));
        }
        replace(&mut body, &renaming);
        body
    }

    /// Puts closed arguments for binders. One that would be worked out twice, or is large, goes
    /// into a cell, and its variable is put in its place.
    fn substitute(&mut self, mut body: Term, pairs: Vec<(Binder, Argument)>) -> Term {
        let (mut copier, mut terms) = (Copier::default(), Vec::new());
        for pair in pairs {
            match pair {
                (Binder::Type(variable), Argument::Type(ty)) => {
                    copier.substitution.insert(variable, ty);
                }
                (Binder::Proof(variable), Argument::Proof(proof, _)) => {
                    let proof = self.simplifier.simplify(&mut self.program, proof);
                    copier.proofs.insert(variable, freshen_proof(&mut self.program, proof));
                }
                (Binder::Value(local, ty), Argument::Value(term)) => terms.push((local, ty, term)),
                _ => unreachable!("a checked argument is of its binder's sort"),
            }
        }
        copier.term(&mut self.program, &mut body);
        let mut uses = Map::<Local, Frequency>::default();
        each_free(&mut body, |local, _, frequency| {
            uses.entry(local).and_modify(|known| *known = Frequency::Many).or_insert(frequency);
        });
        let mut replacements = Map::default();
        for (local, ty, mut term) in terms {
            let stays_whole = match uses.get(&local) {
                None => continue,
                Some(Frequency::Once) => is_within(&term, MOVED_NODES),
                Some(Frequency::Many) => self.can_copy(&term),
            };
            if stays_whole {
                freshen_term(&mut self.program, &mut term);
            } else {
                let ty = copier.ty(&mut self.program, ty);
                term = self.heap.allocate(local.name, ty, Cell::Delayed(term));
            }
            replacements.insert(local, term);
        }
        replace(&mut body, &replacements);
        body
    }

    fn can_copy(&mut self, term: &Term) -> bool {
        is_within(term, COPIED_NODES) && self.holds_no_work(term)
    }

    fn holds_no_work(&mut self, term: &Term) -> bool {
        let mut is_inert = match &*term.kind {
            TermKind::Lambda(..) => return true,
            TermKind::Apply(head, _) => {
                matches!(*head.kind, TermKind::Constructor(_)) || self.is_value(term)
            }
            TermKind::Let(..) | TermKind::LetRec(..) | TermKind::Case(_) => false,
            _ => true,
        };
        term.each_child(|child| is_inert = is_inert && self.holds_no_work(child));
        is_inert
    }

    /// Moves the work inside a value into cells, so that its copies share it.
    pub fn share(&mut self, value: &mut Term) {
        let constructor = match &mut *value.kind {
            TermKind::Cast(inner, _) => return self.share(inner),
            TermKind::Lambda(..) => return,
            _ => match *spine(value).0.kind {
                TermKind::Constructor(id) => Some(id),
                _ => None,
            },
        };
        for (child, part) in children_mut(value).into_iter().enumerate() {
            if self.can_copy(part) {
                continue;
            }
            let (ty, mut term) = (self.type_of(part), take(part));
            // The whole must still be a value, so a strict field's cell counts as evaluated.
            let cell = if constructor.is_some_and(|id| self.is_strict(id, child - 1))
                && self.is_value(&term)
            {
                deep(|| self.share(&mut term));
                Cell::Evaluated(term)
            } else {
                Cell::Delayed(term)
            };
            *part = self.heap.allocate(symbol!("x"), ty, cell);
        }
    }
}

/// A variable that is put for another belongs to the code that it now stands in.
fn replace(term: &mut Term, replacements: &Map<Local, Term>) {
    each_free(term, |local, occurrence, _| match replacements.get(&local) {
        Some(it) if matches!(*it.kind, TermKind::Local(_)) => occurrence.kind = it.kind.clone(),
        Some(it) => *occurrence = it.clone(),
        None => {}
    });
    flatten_all(term);
}

fn flatten_all(term: &mut Term) {
    term.each_child_mut(|child| deep(|| flatten_all(child)));
    flatten(term);
}
