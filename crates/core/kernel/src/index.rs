//! A discrimination tree over the axioms of one family, so that an axiom or a use of one is
//! compared only with the few axioms that look like it.

use crate::unify::Shape;
use gadtc_fc::{AxiomId, FamilyId, Map, Program, Store, Type, deep};

/// How many nodes of an axiom's patterns are filed. The rest count as variables, because
/// patterns are graphs and could unfold exponentially.
const FILED_NODES: usize = 256;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Token {
    Anything,
    Constant(Type),
    Application,
}

/// The axioms whose patterns, read from left to right, begin with the same tokens.
#[derive(Default)]
struct Prefix {
    next: Map<Token, usize>,
    complete: Vec<AxiomId>,
}

pub(crate) struct AxiomIndex {
    /// The first is the empty prefix.
    prefixes: Vec<Prefix>,
    positions: Map<AxiomId, usize>,
}

/// The types still to be read, the next one last. `None` stands for any type.
type Unread = Vec<Option<Type>>;

fn unread(types: &[Type]) -> Unread {
    types.iter().rev().copied().map(Some).collect()
}

/// The first token of `ty`. What follows it goes on `unread`.
fn read(store: &Store, ty: Option<Type>, unread: &mut Unread) -> Token {
    match ty.map(|ty| (store.uncast(ty), Shape::of(store, ty))) {
        None | Some((_, Shape::Flexible)) => Token::Anything,
        Some((ty, Shape::Constant)) => Token::Constant(ty),
        Some((_, Shape::Application(function, argument))) => {
            unread.extend([Some(argument), Some(function)]);
            Token::Application
        }
    }
}

impl AxiomIndex {
    pub fn new(program: &Program, family: FamilyId) -> Self {
        let mut index = Self { prefixes: vec![Prefix::default()], positions: Map::default() };
        for (position, &axiom) in program.families[family].axioms.iter().enumerate() {
            index.positions.entry(axiom).or_insert(position);
            let mut unread = unread(&program.axioms[axiom].arguments);
            let (mut prefix, mut filed) = (0, 0);
            while let Some(ty) = unread.pop() {
                let token = read(&program.store, ty.filter(|_| filed < FILED_NODES), &mut unread);
                let fresh = index.prefixes.len();
                prefix = *index.prefixes[prefix].next.entry(token).or_insert(fresh);
                index.prefixes.extend((prefix == fresh).then(Prefix::default));
                filed += 1;
            }
            index.prefixes[prefix].complete.push(axiom);
        }
        index
    }

    /// The place of `axiom` in its family.
    pub fn position(&self, axiom: AxiomId) -> Option<usize> {
        self.positions.get(&axiom).copied()
    }

    /// In order, the axioms whose patterns do not clash with `target` at any filed node.
    pub fn candidates(&self, store: &Store, target: &[Type]) -> Vec<AxiomId> {
        let mut found = Vec::new();
        self.search(store, 0, &mut unread(target), &mut found);
        found.sort_by_key(|&axiom| self.position(axiom));
        found
    }

    /// Leaves `unread` as it found it.
    fn search(&self, store: &Store, prefix: usize, unread: &mut Unread, found: &mut Vec<AxiomId>) {
        let Prefix { next, complete } = &self.prefixes[prefix];
        let Some(ty) = unread.pop() else { return found.extend(complete) };
        let length = unread.len();
        let mut follow = |token: Token, unread: &mut Unread| {
            if let Some(&longer) = next.get(&token) {
                deep(|| self.search(store, longer, unread, found));
            }
            unread.truncate(length);
        };
        match read(store, ty, unread) {
            Token::Anything => next.keys().for_each(|&token| {
                if token == Token::Application {
                    unread.extend([None, None]);
                }
                follow(token, unread);
            }),
            token => {
                follow(token, unread);
                follow(Token::Anything, unread);
            }
        }
        unread.push(ty);
    }
}
