//! Types as the programmer would write them, for messages.

use crate::{Theory, Ty, TyConId, TyConMeaning, TyNode, Visibility, variable_name};
use gadtc_base::{Map, OrderedSet, Set, Symbol};
use gadtc_fc::builtin;

/// How many nodes of one type are shown before the rest becomes `...`.
const BUDGET: u32 = 50;
/// How many variables of one `forall` are shown.
const MOST_BINDERS: usize = 12;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Position {
    Anywhere,
    BeforeArrow,
    Operand,
    Argument,
}

/// Shows the types of one message, so that each variable has one name of its own throughout.
#[derive(Default)]
pub struct Namer {
    names: Map<Ty, String>,
    taken: Set<String>,
    /// Rigid variables whose names inference made up.
    disowned: Set<Ty>,
    shown: OrderedSet<Ty>,
    bound: Vec<String>,
    budget: u32,
    has_abridged: bool,
    is_for_signature: bool,
}

impl Namer {
    /// A namer that calls unknown types `a`, `b` and so on, where a message has `t1` and `t2`.
    pub fn for_signature() -> Self {
        Self { is_for_signature: true, ..Self::default() }
    }

    /// Lets the rigid `variable` keep its name only if nothing else claims it.
    pub fn disown(&mut self, variable: Ty) {
        self.disowned.insert(variable);
    }

    /// Gives `name` to no variable that does not have it yet.
    pub fn avoid(&mut self, name: Symbol) {
        self.taken.insert(name.to_string());
    }

    /// Whether part of some type has been left out.
    pub fn has_abridged(&self) -> bool {
        self.has_abridged
    }

    /// The variables that have been shown, with their names.
    pub fn shown(&self) -> Vec<(Ty, String)> {
        self.shown.iter().map(|variable| (*variable, self.names[variable].clone())).collect()
    }

    /// The name that the programmer gave to `variable`. A pattern's signature can name any type.
    fn written_name(&self, theory: &Theory, variable: Ty) -> Option<Symbol> {
        let types = &theory.types;
        match types.as_rigid(variable) {
            Some(rigid) if !self.disowned.contains(&variable) => Some(types.name_of(rigid)),
            _ => types.given_name(variable),
        }
    }

    /// Lets the variables that the programmer named in `types` keep those names. Of several with
    /// one name the oldest does, and the others get primes once every name has been claimed.
    pub fn reserve(&mut self, theory: &Theory, types: &[Ty]) {
        let mut written: Vec<_> = (theory.types.variables(types).into_iter())
            .filter(|variable| !self.names.contains_key(variable))
            .filter_map(|variable| {
                Some((variable, self.written_name(theory, variable)?.to_string()))
            })
            .collect();
        written.sort_by_key(|&(variable, _)| {
            theory.types.as_rigid(variable).map_or(usize::MAX, |rigid| rigid.index())
        });
        let (first, namesakes): (Vec<_>, Vec<_>) =
            written.into_iter().partition(|(_, name)| self.taken.insert(name.clone()));
        self.names.extend(first);
        for (variable, mut name) in namesakes {
            while !self.taken.insert(name.clone()) {
                name.push('\'');
            }
            self.names.insert(variable, name);
        }
    }

    pub fn show(&mut self, theory: &Theory, ty: Ty) -> String {
        self.reserve(theory, &[ty]);
        self.budget = BUDGET;
        self.at(theory, ty, Position::Anywhere)
    }

    /// Shows a declaration's type, whose loose indices refer to `variables`.
    pub fn show_under(&mut self, theory: &Theory, variables: &[(Symbol, Ty)], ty: Ty) -> String {
        self.bound = variables.iter().map(|(name, _)| name.to_string()).collect();
        let text = self.show(theory, ty);
        self.bound.clear();
        text
    }

    /// `name`, with primes if a binder of that name would hide an outer one or one of `free`.
    fn binder(&self, mut name: String, free: &[Ty]) -> String {
        while self.bound.contains(&name) || free.iter().any(|it| self.names.get(it) == Some(&name))
        {
            name.push('\'');
        }
        name
    }

    fn variable(&mut self, theory: &Theory, ty: Ty) -> String {
        self.shown.insert(ty);
        if let Some(name) = self.names.get(&ty) {
            return name.clone();
        }
        let candidate = |index| match self.is_for_signature {
            true => variable_name(index),
            false => Symbol::new(&format!("t{}", index + 1)),
        };
        let is_written =
            |name| !self.is_for_signature && theory.types.rigids.iter().any(|it| it.name == name);
        let inferred = theory.types.as_rigid(ty).map(|rigid| theory.types.name_of(rigid));
        let name = (inferred.into_iter().filter(|_| !self.is_for_signature))
            .chain((0..).map(candidate).filter(|&name| !is_written(name)))
            .map(|name| name.to_string())
            .find(|name| !self.taken.contains(name) && !self.bound.contains(name))
            .unwrap_or_default();
        self.taken.insert(name.clone());
        self.names.insert(ty, name.clone());
        name
    }

    fn abridge(&mut self) -> String {
        self.has_abridged = true;
        "...".into()
    }

    fn at(&mut self, theory: &Theory, ty: Ty, position: Position) -> String {
        let Some(budget) = self.budget.checked_sub(1) else { return self.abridge() };
        self.budget = budget;
        let (text, loosest) = match theory.types.view(ty) {
            TyNode::Forall(..) => (self.forall(theory, ty), Position::Anywhere),
            TyNode::Guard(..) | TyNode::Qualified(..) => {
                (self.context(theory, ty), Position::Anywhere)
            }
            _ => self.application(theory, ty),
        };
        if position > loosest { format!("({text})") } else { text }
    }

    fn forall(&mut self, theory: &Theory, mut ty: Ty) -> String {
        let (outer, free) = (self.bound.len(), theory.types.variables(&[ty]));
        let (mut written, mut separator) = (Vec::new(), ".");
        while let TyNode::Forall(quantifier, body) = theory.types.view(ty) {
            let name = self.binder(quantifier.name.to_string(), &free);
            if quantifier.visibility != Visibility::Inferred {
                written.push(name.clone());
            }
            if quantifier.visibility == Visibility::Required {
                separator = " ->";
            }
            self.bound.push(name);
            ty = body;
        }
        if written.len() > MOST_BINDERS {
            written.truncate(MOST_BINDERS);
            written.push(self.abridge() + " ");
        }
        let body = self.at(theory, ty, Position::Anywhere);
        self.bound.truncate(outer);
        if written.is_empty() {
            body
        } else {
            format!("forall {}{separator} {body}", written.join(" "))
        }
    }

    fn context(&mut self, theory: &Theory, mut ty: Ty) -> String {
        let (mut parts, mut is_bare) = (Vec::new(), true);
        while self.budget > 0 {
            ty = match theory.types.view(ty) {
                TyNode::Qualified(constraint, body) => {
                    parts.push(self.at(theory, constraint, Position::BeforeArrow));
                    body
                }
                TyNode::Guard(left, right, body) => {
                    let sides = self.each(theory, &[left, right], Position::Operand);
                    parts.push(sides.join(" ~ "));
                    is_bare = false;
                    body
                }
                _ => break,
            };
        }
        let (context, body) = (parts.join(", "), self.at(theory, ty, Position::Anywhere));
        if is_bare && parts.len() == 1 {
            format!("{context} => {body}")
        } else {
            format!("({context}) => {body}")
        }
    }

    fn each(&mut self, theory: &Theory, types: &[Ty], position: Position) -> Vec<String> {
        let mut shown: Vec<_> = types.iter().map(|&ty| self.at(theory, ty, position)).collect();
        // An operator still needs its two sides.
        while matches!(&shown[..], [_, .., before, last] if before == "..." && last == "...") {
            shown.pop();
        }
        shown
    }

    fn application(&mut self, theory: &Theory, ty: Ty) -> (String, Position) {
        let (head, arguments) = theory.visible_spine(ty);
        let (tick, name) = match theory.types[head] {
            TyNode::Con(con) => {
                if let Some(special) = self.special(theory, con, &arguments) {
                    return special;
                }
                let is_promoted = matches!(theory.cons[con].meaning, TyConMeaning::Promoted(_));
                (if is_promoted { "'" } else { "" }, theory.cons[con].name.to_string())
            }
            // The programmer has no name for the type that fills in where any would do.
            TyNode::Family(builtin::ARBITRARY, _) => ("", "_".into()),
            TyNode::Family(family, _) => ("", theory.families[family].name.to_string()),
            TyNode::Bound(index) => {
                ("", self.bound.iter().rev().nth(index as usize).map_or("_".into(), String::clone))
            }
            TyNode::Rigid(_) | TyNode::Meta(_) => ("", self.variable(theory, head)),
            _ => ("", self.at(theory, head, Position::Argument)),
        };
        let is_operator = Symbol::new(&name).is_operator();
        if is_operator && arguments.len() == 2 {
            let sides = self.each(theory, &arguments, Position::Operand);
            return (sides.join(&format!(" {tick}{name} ")), Position::BeforeArrow);
        }
        let mut words =
            vec![if is_operator { format!("{tick}({name})") } else { format!("{tick}{name}") }];
        words.extend(self.each(theory, &arguments, Position::Argument));
        (words.join(" "), if arguments.is_empty() { Position::Argument } else { Position::Operand })
    }

    fn special(
        &mut self,
        theory: &Theory,
        con: TyConId,
        arguments: &[Ty],
    ) -> Option<(String, Position)> {
        let is_pair_or_more = arguments.len() > 1 && arguments.len() <= builtin::MAX_TUPLE;
        let text = match (con, arguments) {
            (TyConId::ARROW, &[from, to]) => {
                let from = self.at(theory, from, Position::BeforeArrow);
                let to = self.at(theory, to, Position::Anywhere);
                return Some((format!("{from} -> {to}"), Position::Anywhere));
            }
            (TyConId::LIST, &[element]) if theory.types.resolve(element) == Ty::CHAR => {
                "String".into()
            }
            (TyConId::LIST, &[element]) => {
                format!("[{}]", self.at(theory, element, Position::Anywhere))
            }
            _ if is_pair_or_more => {
                let tick = match theory.cons[con].meaning {
                    TyConMeaning::Data(data) if data == builtin::tuple(arguments.len()) => "",
                    TyConMeaning::Promoted(k)
                        if k == builtin::tuple_constructor(arguments.len()) =>
                    {
                        "'"
                    }
                    _ => return None,
                };
                format!("{tick}({})", self.each(theory, arguments, Position::Anywhere).join(", "))
            }
            _ => return None,
        };
        Some((text, Position::Argument))
    }
}
