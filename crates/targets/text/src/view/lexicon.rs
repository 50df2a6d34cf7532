//! Operators and short names, as the source has them.

use crate::{globals::Global, spelling::is_symbol};
use gadtc_base::surface::{Associativity, Fixity};
use gadtc_calculi::View;
use gadtc_fc::{Home, Map, Program, Set, Site, Symbol, builtin};

/// One of the two operands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

/// How an operator binds. The fixity of a local one, or of one in target text, is not known.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Operator(Option<Fixity>);

impl Operator {
    /// It is in parentheses beside any other, and any other beside it.
    pub const UNKNOWN: Self = Self(None);
    pub const CONS: Self =
        Self(Some(Fixity { associativity: Associativity::Right, precedence: 5 }));
    /// The sign of an equation.
    pub const EQUALS: Self =
        Self(Some(Fixity { associativity: Associativity::None, precedence: 4 }));

    /// Whether a use of this needs no parentheses on that `side` of `outer`.
    pub fn stands_bare(self, outer: Self, side: Side) -> bool {
        let is_tighter = self.0.zip(outer.0).is_some_and(|(a, b)| a.precedence > b.precedence);
        is_tighter || self.continues(outer, side)
    }

    /// Whether the two make one chain, as in `a + b - c`.
    pub fn continues(self, outer: Self, side: Side) -> bool {
        let towards = if side == Side::Left { Associativity::Left } else { Associativity::Right };
        self == outer && self.0.is_some_and(|fixity| fixity.associativity == towards)
    }

    /// The operator that a variable is, if any. One that would pass for a cast stays in front.
    pub fn of_variable(name: Symbol) -> Option<Self> {
        let text = name.as_str();
        let text = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(text);
        let is_operator = text.chars().all(|c| is_symbol(c) && !c.is_alphanumeric());
        (is_operator && !matches!(text, "" | "|>" | "->")).then_some(Self::UNKNOWN)
    }

    /// The operator that a declaration is, if any.
    pub fn of(program: &Program<impl View>, global: Global) -> Option<Self> {
        if global == Global::Constructor(builtin::CONS) {
            return Some(Self::CONS);
        }
        let name = global.name(program);
        let Some(written) = program.origins.source_names.get(&site(program, global)) else {
            return Self::of_variable(name);
        };
        // What a pass makes of an operator has its site too, and a longer name.
        let is_itself = name.as_str().ends_with(&format!("({})", written.text));
        Self::of_variable(written.text).filter(|_| is_itself).map(|_| Self(written.fixity))
    }
}

fn site(program: &Program<impl View>, global: Global) -> Site {
    match global {
        Global::Data(id) => program.data[id].site,
        Global::Family(id) => program.families[id].site,
        Global::Constructor(id) => program.constructors[id].site,
        Global::Axiom(id) => program.axioms[id].site,
        Global::Definition(id) => program.definitions[id].site,
    }
}

/// The name without its module, for each declaration that would share it with no other in `written`.
/// A function of the library such as `Map.lookup` must share it with none at all.
pub fn short_names(program: &Program<impl View>, written: &Set<Symbol>) -> Map<Symbol, Symbol> {
    let short = |global: Global| {
        let written = program.origins.source_names.get(&site(program, global))?.text;
        let segment =
            if written.is_operator() { format!("({written})") } else { written.to_string() };
        let qualifier = global.name(program).as_str().strip_suffix(&segment)?;
        qualifier.ends_with('.').then(|| Symbol::new(&segment))
    };
    let key = |global: Global| {
        let is_type = matches!(global, Global::Data(_) | Global::Family(_));
        (is_type, short(global).unwrap_or(global.name(program)))
    };
    let (mut everywhere, mut in_view) = (Map::<_, u32>::default(), Map::<_, u32>::default());
    for global in Global::all(program).filter(|global| !matches!(global, Global::Axiom(_))) {
        *everywhere.entry(key(global)).or_default() += 1;
        *in_view.entry(key(global)).or_default() +=
            u32::from(written.contains(&global.name(program)));
    }
    let (mut names, mut contested) = (Map::default(), Vec::new());
    for global in Global::all(program).filter(|global| written.contains(&global.name(program))) {
        let is_function =
            matches!(global, Global::Definition(_)) && Operator::of(program, global).is_none();
        let bearers = if is_function && global.home(program) == Home::Library {
            &everywhere
        } else {
            &in_view
        };
        match short(global) {
            Some(name) if bearers.get(&key(global)) == Some(&1) => {
                _ = names.insert(global.name(program), name)
            }
            Some(_) => contested.push(global.name(program)),
            None => {}
        }
    }
    // A type and a constructor may have one name, and are then shortened together or not at all.
    contested.iter().for_each(|name| _ = names.remove(name));
    names
}
