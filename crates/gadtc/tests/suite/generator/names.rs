//! Names that the library has, that the elaborator makes up, or that target text reserves.

use fastrand::Rng;
use std::collections::HashSet;

const MODULES: &str = "Json Dict Eq Num Num.Int Show.List Functor Equality Library Maybe";
const TYPES: &str = "Dict Eq Num Functor Equality Maybe IO Type Integer Arbitrary Library List";
const CONSTRUCTORS: &str =
    "Just Nothing Left LT Refl Float Library Super Char (:%) (:|) (:.) (:~:)";
const VALUES: &str = "super super1 default' dict seq id fmap undefined error fromInteger library \
    primSeq primIntAdd primIntToChar primProofStep matchFailure result action self env def sym \
    left right end axiom calculus letrec c1 (.) (|>) (<>) (==) (>>=) (~>) (-.)";

/// Gives each name once.
pub struct Names {
    random: Rng,
    taken: HashSet<(&'static str, String)>,
}

impl Names {
    pub fn new(random: Rng) -> Self {
        Self { random, taken: HashSet::new() }
    }

    fn pick(&mut self, pool: &'static str) -> String {
        let words: Vec<_> = pool.split_whitespace().collect();
        let mut name = self.random.choice(words).unwrap().to_owned();
        while !self.taken.insert((pool, name.clone())) {
            match name.strip_suffix(')') {
                Some(operator) => name = format!("{operator}?)"),
                None => name.push('\''),
            }
        }
        name
    }

    pub fn module(&mut self) -> String {
        self.pick(MODULES)
    }

    pub fn ty(&mut self) -> String {
        self.pick(TYPES)
    }

    /// One of the first few is likely to be `Dict`, as the constructor of a dictionary is.
    pub fn constructor(&mut self) -> String {
        let pool = if self.random.bool() { "Dict" } else { CONSTRUCTORS };
        self.pick(pool)
    }

    pub fn value(&mut self) -> String {
        self.pick(VALUES)
    }
}
