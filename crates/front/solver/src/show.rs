//! Types as the programmer would write them, for messages.

use crate::{Theory, Ty, TyConId, TyConMeaning, TyNode, Visibility, variable_name};
use gadtc_base::notation::{Constraint, Notation, Position, Shape, View};
use gadtc_base::{Map, OrderedSet, Set, Symbol};
use gadtc_fc::{TypeLiteral, builtin};

/// How many nodes of one type are shown before the rest becomes `...`.
const BUDGET: u32 = 50;
/// How many variables of one `forall` are shown.
const MOST_BINDERS: usize = 12;

/// Shows the types of one message, so that each variable has one name of its own throughout.
#[derive(Default)]
pub struct Namer {
    names: Map<Ty, String>,
    taken: Set<String>,
    /// Rigid variables whose names inference made up.
    disowned: Set<Ty>,
    shown: OrderedSet<Ty>,
    bound: Vec<String>,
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
        let mut view = Viewer { namer: self, theory, outer: Vec::new() };
        let mut notation = Notation::new(&mut view, BUDGET);
        let text = notation.at(ty, Position::Anywhere);
        self.has_abridged |= notation.has_abridged;
        text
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
}

struct Viewer<'a> {
    namer: &'a mut Namer,
    theory: &'a Theory,
    /// How many names were bound outside each `forall` that is open.
    outer: Vec<usize>,
}

impl View for Viewer<'_> {
    type Type = Ty;

    fn shape(&mut self, mut ty: Ty, _: &mut u32) -> Shape<Ty> {
        let mut context = Vec::new();
        loop {
            let (constraint, body) = match self.theory.types.view(ty) {
                TyNode::Qualified(class, body) => (Constraint::Class(class), body),
                TyNode::Guard(left, right, body) => (Constraint::Equation(left, right), body),
                _ if !context.is_empty() => return Shape::Context(context, ty),
                TyNode::Forall(..) => return self.forall(ty),
                _ => return self.application(ty),
            };
            context.push(constraint);
            ty = body;
        }
    }

    fn unbind(&mut self) {
        self.namer.bound.truncate(self.outer.pop().unwrap_or_default());
    }
}

impl Viewer<'_> {
    fn forall(&mut self, mut ty: Ty) -> Shape<Ty> {
        let (namer, types) = (&mut *self.namer, &self.theory.types);
        self.outer.push(namer.bound.len());
        let (free, mut written, mut separator) = (types.variables(&[ty]), Vec::new(), ".");
        while let TyNode::Forall(quantifier, body) = types.view(ty) {
            let name = namer.binder(quantifier.name.to_string(), &free);
            if quantifier.visibility != Visibility::Inferred {
                written.push(name.clone());
            }
            if quantifier.visibility == Visibility::Required {
                separator = " ->";
            }
            namer.bound.push(name);
            ty = body;
        }
        if written.len() > MOST_BINDERS {
            written.splice(MOST_BINDERS.., ["... ".into()]);
            namer.has_abridged = true;
        }
        let binder =
            (!written.is_empty()).then(|| format!("forall {}{separator} ", written.join(" ")));
        Shape::Binder(binder.unwrap_or_default(), ty)
    }

    fn application(&mut self, ty: Ty) -> Shape<Ty> {
        let (theory, (head, arguments)) = (self.theory, self.theory.visible_spine(ty));
        let name = match theory.types[head] {
            TyNode::Con(con) => return self.constructor(con, arguments),
            TyNode::Literal(TypeLiteral::Number(number)) => number.to_string(),
            TyNode::Literal(TypeLiteral::Text(text)) => format!("{text:?}"),
            // The programmer has no name for the type that fills in where any would do.
            TyNode::Family(builtin::ARBITRARY, _) => "_".into(),
            TyNode::Family(family, _) => theory.families[family].name.to_string(),
            TyNode::Bound(index) => {
                self.namer.bound.iter().rev().nth(index as usize).map_or("_".into(), String::clone)
            }
            TyNode::Rigid(_) | TyNode::Meta(_) => self.namer.variable(theory, head),
            _ => return Shape::Applied(head, arguments),
        };
        Shape::Named(name, arguments)
    }

    fn constructor(&self, con: TyConId, arguments: Vec<Ty>) -> Shape<Ty> {
        let size = Some(arguments.len()).filter(|size| (2..=builtin::MAX_TUPLE).contains(size));
        let name = self.theory.cons[con].name.to_string();
        match (con, self.theory.cons[con].meaning, &arguments[..]) {
            // The wrapper of a data family has no name, and is not shown.
            (_, _, &[.., inner]) if name.is_empty() => Shape::Applied(inner, Vec::new()),
            (TyConId::ARROW, _, &[from, to]) => Shape::Arrow(from, to),
            (TyConId::LIST, _, &[element]) if self.theory.types.resolve(element) == Ty::CHAR => {
                Shape::Named("String".into(), Vec::new())
            }
            (TyConId::LIST, _, [_]) => Shape::Listed("[", arguments, "]"),
            (_, TyConMeaning::Data(data), _) if size.map(builtin::tuple) == Some(data) => {
                Shape::Listed("(", arguments, ")")
            }
            (_, TyConMeaning::Promoted(k), _)
                if size.map(builtin::tuple_constructor) == Some(k) =>
            {
                Shape::Listed("'(", arguments, ")")
            }
            (_, TyConMeaning::Data(_), _) => Shape::Named(name, arguments),
            (_, TyConMeaning::Promoted(_), _) => Shape::Promoted(name, arguments),
        }
    }
}
