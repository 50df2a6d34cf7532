//! The values that expressions stand for. A visible constructor or literal is known at once, and
//! two expressions that are spelt alike are one value.

use super::clause::answer_of;
use super::run::Run;
use super::values::{Answer, Knowledge, ValueId};
use crate::Constructor;
use crate::typed::{Argument, Expr, Variable};
use gadtc_base::Map;
use gadtc_base::surface::{Literal, LocalId};
use gadtc_fc::{self as fc, DefinitionId, builtin};
use gadtc_solver::Ty;
use std::sync::Arc;

/// How many parts of one expression are looked into. The rest are unknown values.
const MOST_PARTS: usize = 100;

/// What the variables and hidden types of some patterns stand for.
#[derive(Clone, Default)]
pub struct Bound {
    pub values: Map<LocalId, ValueId>,
    pub hidden: Map<Ty, Ty>,
}

/// A piece of the spelling of an expression.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Token {
    Local(LocalId),
    Value(ValueId),
    Global(DefinitionId),
    Constant(Answer),
    Type(Ty),
    /// The outcome of matching this value with the synonym of this constructor.
    Outcome(ValueId, fc::ConstructorId),
    /// A function and so many arguments follow.
    Call(usize),
    /// So many components or characters follow.
    Group(usize),
}

/// What goes in a field of a visible constructor.
#[derive(Clone, Copy)]
enum Part<'t> {
    Whole(&'t Expr),
    Elements(&'t [gadtc_base::Node<Expr>]),
    Text(&'t [u32]),
    Character(u32),
}

impl Expr {
    /// The expression without the casts and empty matches around it, which change no value.
    fn bare(&self) -> &Self {
        let mut expression = self;
        loop {
            expression = match expression {
                Self::Cast(inner, ..) => inner,
                Self::Match(matching) if matching.subjects.is_empty() && matching.cannot_fail() => {
                    &matching.rows[0].alternatives[0].body
                }
                _ => return expression,
            }
        }
    }

    pub(super) fn as_local(&self) -> Option<LocalId> {
        match self.bare() {
            Self::Variable(Variable::Local(local)) => Some(*local),
            _ => None,
        }
    }

    /// Whether it is a variable or a call of one, and so shows no constructor.
    pub(super) fn is_opaque(&self) -> bool {
        matches!(self.spine().0, Self::Variable(_) | Self::Recursive(..))
    }

    /// The function that is applied, and all its arguments but evidence.
    fn spine(&self) -> (&Self, Vec<Ty>, Vec<&Self>) {
        let (mut head, mut types, mut values) = (self.bare(), Vec::new(), Vec::new());
        while let Self::Apply(function, arguments) = head {
            for argument in arguments.iter().rev() {
                match argument {
                    Argument::Type(ty) => types.push(*ty),
                    Argument::Value(value) => values.push(value),
                    Argument::Premise(..) => {}
                }
            }
            head = function.bare();
        }
        types.reverse();
        values.reverse();
        (head, types, values)
    }
}

impl<'t> Run<'_, '_, 't> {
    pub fn value_of(&mut self, expression: &'t Expr, ty: Ty, bound: &Bound) -> ValueId {
        self.parts_left = MOST_PARTS;
        let ty = self.solver.theory.types.replace(ty, &bound.hidden);
        self.part(Part::Whole(expression), ty, bound)
    }

    fn may_look_further(&mut self) -> bool {
        self.parts_left = self.parts_left.saturating_sub(1);
        self.parts_left > 0
    }

    pub fn variable(&mut self, local: LocalId, bound: &Bound) -> ValueId {
        if let Some(&value) = bound.values.get(&local).or(self.named.get(&local)) {
            return value;
        }
        let ty = self.locals[local].ty;
        let ty = self.solver.theory.types.replace(ty, &bound.hidden);
        self.spelt(vec![Token::Local(local)], ty, local.into(), bound)
    }

    /// Whether `value` equals an overloaded literal. That says nothing about other literals.
    pub fn comparison(&mut self, value: ValueId, literal: Answer) -> ValueId {
        let tokens = vec![Token::Value(value), Token::Constant(literal)];
        self.spelt(tokens, Ty::BOOL, None, &Bound::default())
    }

    /// The one value that is spelt `tokens`, which is that of `local` if that has a definition.
    fn spelt(
        &mut self,
        tokens: Vec<Token>,
        ty: Ty,
        local: Option<LocalId>,
        bound: &Bound,
    ) -> ValueId {
        if let Some(&(value, _)) = self.terms.get(&tokens) {
            return value;
        }
        let definition = local.and_then(|local| self.definitions.get(&local).copied());
        self.has_passed_definition |= definition.is_some();
        let value = match definition.filter(|_| self.unfolds && self.may_look_further()) {
            Some(Expr::Abstract(_, inner, _)) => self.part(Part::Whole(inner), ty, bound),
            Some(definition) => self.part(Part::Whole(definition), ty, bound),
            None => self.unknown(ty),
        };
        self.terms.insert(tokens, (value, self.values.len()));
        value
    }

    fn part(&mut self, part: Part<'t>, ty: Ty, bound: &Bound) -> ValueId {
        let (constructor, parts) = match part {
            Part::Whole(expression) if let Some(local) = expression.as_local() => {
                return self.variable(local, bound);
            }
            _ if !self.may_look_further() => return self.unknown(ty),
            Part::Whole(expression) => return self.compound(expression, ty, bound),
            Part::Character(code) => return self.constant(Answer::Character(code), ty),
            Part::Elements([]) | Part::Text([]) => (builtin::NIL, Vec::new()),
            Part::Elements([first, rest @ ..]) => {
                (builtin::CONS, vec![Part::Whole(first), Part::Elements(rest)])
            }
            Part::Text([first, rest @ ..]) => {
                (builtin::CONS, vec![Part::Character(*first), Part::Text(rest)])
            }
        };
        let constructor = self.builtin(constructor);
        self.construct(constructor, &[], &parts, ty, bound)
    }

    fn constant(&mut self, answer: Answer, ty: Ty) -> ValueId {
        let value = self.unknown(ty);
        self.values[value].knowledge = Knowledge::Literal(answer);
        value
    }

    fn compound(&mut self, expression: &'t Expr, ty: Ty, bound: &Bound) -> ValueId {
        let (head, types, arguments) = expression.spine();
        match head {
            Expr::List(elements) => return self.part(Part::Elements(elements), ty, bound),
            Expr::Literal(fc::Literal::String(text)) => {
                return self.part(Part::Text(text), ty, bound);
            }
            // The bundle of a lazy match may be wider than any tuple that has been declared.
            Expr::Tuple(components)
                if let [id] =
                    self.data_types.alternatives[&builtin::tuple(components.len())][..]
                    && let Some(tuple) = self.data_types.constructors.get(&id).cloned() =>
            {
                let parts: Vec<_> = components.iter().map(|part| Part::Whole(part)).collect();
                return self.construct(tuple, &[], &parts, ty, bound);
            }
            _ if let Some(answer) = self.literal(head) => return self.constant(answer, ty),
            _ if let Some(constructor) = self.constructor_at(head, ty) => {
                let parts: Vec<_> = arguments.into_iter().map(Part::Whole).collect();
                return self.construct(constructor, &types, &parts, ty, bound);
            }
            _ => {}
        }
        let mut tokens = Vec::new();
        match self.spell(expression, bound, &mut tokens) {
            Some(()) => {
                self.spelt(tokens, ty, head.as_local().filter(|_| arguments.is_empty()), bound)
            }
            None => self.unknown(ty),
        }
    }

    fn literal(&mut self, expression: &Expr) -> Option<Answer> {
        match expression {
            Expr::Literal(literal) => answer_of(literal),
            Expr::Number(written, ty, _) => match &written.0 {
                Literal::Integer(number) if self.is_whole_number(*ty) => {
                    Some(Answer::Number(number.clone()))
                }
                _ => None,
            },
            _ => None,
        }
    }

    /// The constructor of `ty` that `head` is. That of a data instance is a global function.
    fn constructor_at(&mut self, head: &Expr, ty: Ty) -> Option<Arc<Constructor>> {
        let mut all = self
            .constructors_of(ty)?
            .into_iter()
            .filter_map(|id| self.data_types.constructors.get(&id).cloned());
        match head {
            Expr::Constructor(id) => all.find(|one| one.fc == *id),
            Expr::Variable(Variable::Global(id)) => all
                .map_while(|one| Some((one.instance?.builder, one)))
                .find_map(|(builder, one)| (builder == *id).then_some(one)),
            _ => None,
        }
    }

    /// `written` has the types that `constructor` is applied to, where the tree gives them.
    fn construct(
        &mut self,
        constructor: Arc<Constructor>,
        written: &[Ty],
        parts: &[Part<'t>],
        ty: Ty,
        bound: &Bound,
    ) -> ValueId {
        let value = self.unknown(ty);
        let mut types = self.parameters_of(value, &constructor);
        let hidden = written.iter().skip(types.len());
        types.extend(hidden.map(|&ty| self.solver.theory.types.replace(ty, &bound.hidden)));
        let fields = constructor.fields.iter().zip(parts).map(|(field, &part)| {
            let ty = self.solver.theory.types.instantiate(field.ty, &types);
            self.part(part, ty, bound)
        });
        let fields = fields.collect();
        self.values[value].knowledge = Knowledge::Built(constructor, types, fields);
        value
    }

    /// Adds the spelling of `expression`, unless it is too long or has binders.
    fn spell(
        &mut self,
        expression: &'t Expr,
        bound: &Bound,
        tokens: &mut Vec<Token>,
    ) -> Option<()> {
        let (head, types, arguments) = self.may_look_further().then(|| expression.spine())?;
        tokens.push(Token::Call(arguments.len()));
        for ty in types {
            let ty = self.solver.theory.types.replace(ty, &bound.hidden);
            tokens.push(Token::Type(self.solver.theory.types.zonk(ty)));
        }
        match head {
            Expr::Variable(variable) | Expr::Recursive(variable, _) => {
                tokens.push(match *variable {
                    Variable::Local(local) => Token::Value(self.variable(local, bound)),
                    Variable::Global(id) => Token::Global(id),
                })
            }
            Expr::Constructor(id) => tokens.push(Token::Constant(Answer::Constructor(*id))),
            Expr::Literal(fc::Literal::String(text)) if text.len() < MOST_PARTS => {
                tokens.push(Token::Group(text.len()));
                tokens.extend(text.iter().map(|&code| Token::Constant(Answer::Character(code))));
            }
            Expr::Tuple(parts) | Expr::List(parts) => {
                tokens.push(Token::Group(parts.len()));
                parts.iter().try_for_each(|part| self.spell(part, bound, tokens))?;
            }
            _ => tokens.push(Token::Constant(self.literal(head)?)),
        }
        arguments.into_iter().try_for_each(|argument| self.spell(argument, bound, tokens))
    }
}
