//! A discrimination tree over the heads of a class's instances or the left sides of a family's
//! equations, so that a constraint is compared only with the few that look like it.

use crate::{Theory, Ty, TyConMeaning, TyNode};
use gadtc_base::{Map, deep};
use gadtc_fc::TypeLiteral;
use serde::{Deserialize, Serialize};

/// How many nodes of a pattern are filed. The rest count as variables, since a synonym can make a
/// pattern exponentially large.
const FILED_NODES: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
enum Token {
    Anything,
    /// By its meaning in Fc; see Note [Type and Constraint].
    Constant(TyConMeaning),
    Literal(TypeLiteral),
    Application,
}

/// The patterns that, read from left to right, begin with the same tokens.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
struct Prefix {
    next: Map<Token, usize>,
    complete: Vec<usize>,
}

/// Lists of patterns, each known by its position.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Index {
    /// The first is the empty prefix.
    prefixes: Vec<Prefix>,
}

/// The types still to be read, the next one last. `None` stands for any type.
type Unread = Vec<Option<Ty>>;

fn unread(types: &[Ty]) -> Unread {
    types.iter().rev().copied().map(Some).collect()
}

/// The first token of `ty`. What follows it goes on `unread`.
fn read(theory: &Theory, ty: Option<Ty>, unread: &mut Unread) -> Token {
    match ty.map(|ty| theory.types.view(ty)) {
        Some(TyNode::Con(con)) => Token::Constant(theory.cons[con].meaning),
        Some(TyNode::Literal(literal)) => Token::Literal(literal),
        Some(TyNode::Apply(function, argument)) => {
            unread.extend([Some(argument), Some(function)]);
            Token::Application
        }
        _ => Token::Anything,
    }
}

impl Index {
    pub(crate) fn insert(&mut self, theory: &Theory, patterns: &[Ty], position: usize) {
        self.prefixes.resize_with(self.prefixes.len().max(1), Prefix::default);
        let (mut unread, mut prefix, mut filed) = (unread(patterns), 0, 0);
        while let Some(ty) = unread.pop() {
            let token = read(theory, ty.filter(|_| filed < FILED_NODES), &mut unread);
            let fresh = self.prefixes.len();
            prefix = *self.prefixes[prefix].next.entry(token).or_insert(fresh);
            self.prefixes.extend((prefix == fresh).then(Prefix::default));
            filed += 1;
        }
        self.prefixes[prefix].complete.push(position);
    }

    /// In order, the patterns that do not clash with `types`. A variable or a family application
    /// in those may be anything if `may_change` says so, and otherwise fits only a variable.
    pub(crate) fn candidates(
        &self,
        theory: &Theory,
        types: &[Ty],
        may_change: &dyn Fn(Ty) -> bool,
    ) -> Vec<usize> {
        let mut search = Search { index: self, theory, may_change, found: Vec::new() };
        if !self.prefixes.is_empty() {
            search.from(0, &mut unread(types));
        }
        search.found.sort_unstable();
        search.found
    }
}

struct Search<'a> {
    index: &'a Index,
    theory: &'a Theory,
    may_change: &'a dyn Fn(Ty) -> bool,
    found: Vec<usize>,
}

impl Search<'_> {
    /// Leaves `unread` as it found it.
    fn from(&mut self, prefix: usize, unread: &mut Unread) {
        let Prefix { next, complete } = &self.index.prefixes[prefix];
        let Some(ty) = unread.pop() else { return self.found.extend(complete) };
        let length = unread.len();
        let token = read(self.theory, ty, unread);
        let is_open = token == Token::Anything && ty.is_none_or(self.may_change);
        let mut follow = |token: Token, unread: &mut Unread| {
            if let Some(&longer) = next.get(&token) {
                deep(|| self.from(longer, unread));
            }
            unread.truncate(length);
        };
        if is_open {
            for &token in next.keys() {
                if token == Token::Application {
                    unread.extend([None, None]);
                }
                follow(token, unread);
            }
        } else {
            follow(token, unread);
            if token != Token::Anything {
                follow(Token::Anything, unread);
            }
        }
        unread.push(ty);
    }
}
