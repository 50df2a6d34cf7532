//! Types as the programmer would write them, for messages.

use crate::{Theory, Ty, TyConId, TyConMeaning, TyNode, Visibility, variable_name};
use gadtc_base::{Map, Set, Symbol};
use gadtc_fc::builtin;

/// How many nodes of one type are shown before the rest becomes `...`.
const BUDGET: u32 = 120;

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
    bound: Vec<String>,
    budget: u32,
}

impl Namer {
    /// Lets the variables that the programmer named in `types` keep those names.
    pub fn reserve(&mut self, theory: &Theory, types: &[Ty]) {
        let mut rigids: Vec<_> = (theory.types.variables(types).into_iter())
            .filter_map(|variable| Some((theory.types.as_rigid(variable)?, variable)))
            .collect();
        rigids.sort_by_key(|&(rigid, _)| rigid);
        for (_, variable) in rigids {
            self.variable(theory, variable);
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

    fn unused(&self, mut name: String) -> String {
        while self.taken.contains(&name) || self.bound.contains(&name) {
            name.push('\'');
        }
        name
    }

    fn variable(&mut self, theory: &Theory, ty: Ty) -> String {
        if let Some(name) = self.names.get(&ty) {
            return name.clone();
        }
        let name = match theory.types.as_rigid(ty) {
            Some(rigid) => self.unused(theory.types.name_of(rigid).to_string()),
            None => (0..)
                .map(|index| variable_name(index).to_string())
                .find(|name| !self.taken.contains(name) && !self.bound.contains(name))
                .unwrap_or_default(),
        };
        self.taken.insert(name.clone());
        self.names.insert(ty, name.clone());
        name
    }

    fn at(&mut self, theory: &Theory, ty: Ty, position: Position) -> String {
        let Some(budget) = self.budget.checked_sub(1) else { return "...".into() };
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
        let outer = self.bound.len();
        let (mut written, mut separator) = (Vec::new(), ".");
        while let TyNode::Forall(quantifier, body) = theory.types.view(ty) {
            let name = self.unused(quantifier.name.to_string());
            if quantifier.visibility != Visibility::Inferred && written.len() < BUDGET as usize {
                written.push(name.clone());
            }
            if quantifier.visibility == Visibility::Required {
                separator = " ->";
            }
            self.bound.push(name);
            ty = body;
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
        types.iter().map(|&ty| self.at(theory, ty, position)).collect()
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
