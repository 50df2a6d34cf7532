//! Where each part of a program came from. The kernel never reads these tables: it only hands
//! back a [`Site`] to say where it stopped.

use crate::{CoVar, Map, Span, Symbol};
use index_vec::IndexVec;
use serde::{Deserialize, Serialize};

gadtc_base::handles! {
    /// An opaque mark on a term or declaration, which [`Origins`] turns into a place.
    pub struct Site;
}

impl Site {
    /// The mark of a term that has no place but that of the term around it.
    pub const NONE: Self = Self::from_raw_unchecked(0);
}

/// What brought an assumption into scope.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Bringer {
    /// A match on this constructor.
    Pattern(Symbol),
    /// The written or inferred type of this variable.
    Signature(Symbol),
    /// The type that an annotation or a function's parameter demands of an expression.
    Annotation,
    /// The context of an instance of this class.
    Instance(Symbol),
}

/// Why a coercion variable exists.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Assumption {
    pub bringer: Bringer,
    /// The pattern or signature.
    pub span: Span,
    /// The part of the source in which the equation holds.
    pub scope: Span,
}

/// The side tables of a program.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Origins {
    sites: IndexVec<Site, Span>,
    pub assumptions: Map<CoVar, Assumption>,
}

impl Default for Origins {
    fn default() -> Self {
        Self { sites: index_vec::index_vec![Span::NOWHERE], assumptions: Map::default() }
    }
}

impl Origins {
    /// A new mark for `span`. Every cast, proof argument and declaration has its own.
    pub fn site(&mut self, span: Span) -> Site {
        self.sites.push(span)
    }

    pub fn span(&self, site: Site) -> Span {
        self.sites[site]
    }
}
