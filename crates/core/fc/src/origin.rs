//! Where each part of a program came from. The kernel never reads these tables: it only hands
//! back a [`Site`] to say where it stopped.

use crate::{CoVar, ConstructorId, DataId, DefinitionId, FamilyId, Map, Set, Span, Symbol};
use gadtc_base::{Layers, surface::Fixity};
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

/// A declaration that can stand at the head of a type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Head {
    Data(DataId),
    Promoted(ConstructorId),
    Family(FamilyId),
}

/// How the source writes a [`Head`].
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Notation {
    pub name: Symbol,
    /// The positions of the arguments that it leaves to inference.
    pub implicit: Vec<usize>,
    pub is_class: bool,
}

/// How the source writes a declaration that is an operator, or whose name in Fc is qualified.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct SourceName {
    /// Without a qualifier or parentheses.
    pub text: Symbol,
    /// `None` unless it is written between its operands.
    pub fixity: Option<Fixity>,
}

/// What a declaration does for a class.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ClassPart {
    /// It is the type of the class's dictionaries, or a family that gives such types.
    Dictionary,
    /// It takes a method or a superclass out of a dictionary.
    Selector,
}

/// The side tables of a program.
///
/// Note [One branch for several clauses]
/// In `f (K x) A = ..; f (K y) B = ..` both clauses share one branch for `K`, one assumption for
/// each of its equations, and one cast of the scrutinee. Their sites and assumptions point to the
/// first clause, and `patterns` and `merged` have the others too, in source order.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Origins {
    #[serde(skip)]
    pub(crate) sites: Layers<Vec<Span>>,
    pub assumptions: Map<CoVar, Assumption>,
    /// Every origin of an assumption that has more than one.
    pub merged: Map<CoVar, Vec<Assumption>>,
    /// The patterns served by each cast of a scrutinee, and by each branch that serves several.
    pub patterns: Map<Site, Vec<Span>>,
    /// The casts of a constraint's evidence, whose type in Fc may be that of any value.
    pub evidence: Set<Site>,
    pub notations: Map<Head, Notation>,
    /// The pattern that each constructor stands for, if the source has it as a pattern synonym.
    pub synonyms: Map<ConstructorId, Span>,
    /// Why each definition that is only [assumed](crate::Body::Assumed) was left out.
    pub left_out: Map<DefinitionId, String>,
    /// This and the next go by a declaration's site, which its copies and encodings keep.
    pub source_names: Map<Site, SourceName>,
    pub class_parts: Map<Site, ClassPart>,
    /// The places of the instances that were derived, which all their declarations share.
    pub derived: Set<Span>,
    /// The failures of matches that cover every case.
    pub impossible: Set<Site>,
}

impl Default for Origins {
    fn default() -> Self {
        Self {
            sites: Layers { own: vec![Span::NOWHERE], ..Layers::default() },
            assumptions: Map::default(),
            merged: Map::default(),
            patterns: Map::default(),
            evidence: Set::default(),
            notations: Map::default(),
            synonyms: Map::default(),
            left_out: Map::default(),
            source_names: Map::default(),
            class_parts: Map::default(),
            derived: Set::default(),
            impossible: Set::default(),
        }
    }
}

impl Origins {
    /// A new mark for `span`. Every cast, proof argument and declaration has its own.
    pub fn site(&mut self, span: Span) -> Site {
        self.sites.own.push(span);
        Site::new(self.sites.frozen.len() + self.sites.own.len() - 1)
    }

    /// Whether the source declares `data` as a class. Target text declares none.
    pub fn is_class(&self, data: DataId) -> bool {
        self.notations.get(&Head::Data(data)).is_some_and(|notation| notation.is_class)
    }

    /// Gives each place its place in a later text. It is for a scratch copy, and ends its sharing.
    pub fn move_places(&mut self, moved: impl Fn(Span) -> Span) {
        let Layers { frozen, own } = &mut self.sites;
        let sites = std::sync::Arc::make_mut(frozen).iter_mut().chain(own);
        let assumptions = self.assumptions.values_mut().chain(self.merged.values_mut().flatten());
        (sites.chain(assumptions.flat_map(|it| [&mut it.span, &mut it.scope])))
            .chain(self.patterns.values_mut().flatten())
            .chain(self.synonyms.values_mut())
            .for_each(|span| *span = moved(*span));
        self.derived = self.derived.iter().map(|&span| moved(span)).collect();
    }

    pub fn span(&self, site: Site) -> Span {
        *self.sites.entry(|spans| spans, self.sites.frozen.len(), site.index())
    }
}
