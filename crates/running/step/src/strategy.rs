//! Which terms are values, and where the next step is. Evaluation is by need.

use crate::heap::{Address, Cell, Code};
use crate::machine::Machine;
use crate::rules::Rule;
use crate::terms::{spine, values};
use gadtc_eval::primitive::{Native, Primitive};
use gadtc_fc::{
    Argument, Case, ConstructorId, DataForm, Equation, Local, Pattern, Strictness, Symbol, Term,
    TermKind, TypeNode, builtin, deep,
};

/// What to do with a term. Children are counted as [`Term::each_child`] gives them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Move {
    /// It is a value, perhaps under one cast.
    Return,
    Reduce(Rule),
    /// The cast on this child is in the way.
    ReduceChild(usize, Rule),
    /// The value of this child is needed.
    Evaluate(usize),
    /// It stands for a cell that has no value yet.
    Run(Address),
    /// It raises an error.
    Fail,
    /// It is a definition that is only assumed.
    LeftOut(Symbol),
}

fn is_cast(term: &Term) -> bool {
    matches!(*term.kind, TermKind::Cast(..))
}

impl Machine {
    pub fn is_value(&mut self, term: &Term) -> bool {
        match &*term.kind {
            TermKind::Case(_) => false,
            TermKind::Cast(inner, _) if is_cast(inner) => false,
            _ => deep(|| self.next_move(term)) == Move::Return,
        }
    }

    pub fn next_move(&mut self, term: &Term) -> Move {
        let (head, arguments) = spine(term);
        if let TermKind::Global(id) = *head.kind {
            match *self.heap.code(&mut self.program, id) {
                Code::Primitive(primitive) => return self.primitive_move(primitive, arguments),
                Code::LeftOut => return Move::LeftOut(self.program.definitions[id].name),
                Code::Function(_) | Code::Constant => {}
            }
        }
        if let Some((_, arity)) = self.heap.function(&head.kind) {
            return if arguments.len() < arity { Move::Return } else { Move::Reduce(Rule::Call) };
        }
        match (&*head.kind, arguments.first()) {
            (&TermKind::Global(id), None) => self.look_up(Address::Global(id)),
            (&TermKind::Constructor(id), _) => self.constructor_move(id, arguments),
            (TermKind::Lambda(..), Some(_)) => Move::Reduce(Rule::Apply),
            (TermKind::Cast(..), Some(first)) if self.is_value(head) => {
                match (self.newtype_rule(head), first) {
                    (Some(rule), _) => Move::ReduceChild(0, rule),
                    (None, Argument::Value(_)) => Move::Reduce(Rule::PushArgument),
                    (None, Argument::Type(_)) => Move::Reduce(Rule::PushType),
                    (None, Argument::Proof(..)) => Move::Reduce(Rule::PushProof),
                }
            }
            (_, Some(_)) => Move::Evaluate(0),
            (&TermKind::Local(local), None) => self.look_up(Address::Local(local)),
            (TermKind::Let(..) | TermKind::LetRec(..), None) => Move::Reduce(Rule::Let),
            (TermKind::Case(case), None) => self.case_move(case),
            (TermKind::Cast(inner, _), None) if !self.is_value(inner) => Move::Evaluate(0),
            (TermKind::Cast(inner, _), None) if is_cast(inner) => Move::Reduce(Rule::JoinCasts),
            _ => Move::Return,
        }
    }

    fn look_up(&self, address: Address) -> Move {
        match self.heap.cells[&address] {
            Cell::Evaluated(_) => Move::Reduce(Rule::Fetch),
            Cell::Delayed(_) | Cell::Running => Move::Run(address),
        }
    }

    pub fn is_newtype(&self, constructor: ConstructorId) -> bool {
        self.program.data[self.program.constructors[constructor].data].form == DataForm::Newtype
    }

    /// A newtype's field counts as strict, since the value is nothing but that field.
    pub fn is_strict(&self, constructor: ConstructorId, field: usize) -> bool {
        self.program.constructors[constructor].fields[field].strictness == Strictness::Strict
            || self.is_newtype(constructor)
    }

    fn is_evaluated(&mut self, term: &Term) -> bool {
        let is_finished =
            |local| matches!(self.heap.cells[&Address::Local(local)], Cell::Evaluated(_));
        matches!(*term.kind, TermKind::Local(local) if is_finished(local)) || self.is_value(term)
    }

    fn constructor_move(&mut self, id: ConstructorId, arguments: &[Argument]) -> Move {
        if values(arguments).count() < self.program.constructors[id].fields.len() {
            return Move::Return;
        }
        let mut fields = values(arguments).enumerate();
        let wanted =
            fields.find(|&(field, term)| self.is_strict(id, field) && !self.is_evaluated(term));
        wanted.map_or(Move::Return, |(field, _)| Move::Evaluate(field + 1))
    }

    /// An action is a value: it always lacks the operand that would make it happen.
    fn primitive_move(&mut self, primitive: Primitive, arguments: &[Argument]) -> Move {
        let needed = match primitive {
            _ if values(arguments).count() < primitive.arity() => return Move::Return,
            Primitive::Effect(Native::Error(_), _) => return Move::Fail,
            Primitive::UnsafeCoerce => 0,
            Primitive::Seq => 1,
            _ => primitive.arity(),
        };
        for (child, operand) in (1..).zip(values(arguments).take(needed)) {
            if !self.is_value(operand) {
                return Move::Evaluate(child);
            } else if is_cast(operand) && !matches!(primitive, Primitive::Seq) {
                return Move::ReduceChild(
                    child,
                    self.newtype_rule(operand).unwrap_or(Rule::DropCast),
                );
            }
        }
        Move::Reduce(Rule::Primitive)
    }

    fn case_move(&mut self, case: &Case) -> Move {
        let first = case.branches.first();
        if let Some(branch) = first
            && let Pattern::Constructor { constructor, fields, .. } = &branch.pattern
            && self.is_newtype(*constructor)
        {
            if matches!(*spine(&case.scrutinee).0.kind, TermKind::Constructor(_)) {
                return Move::Reduce(Rule::Match);
            } else if !self.is_value(&case.scrutinee) && !self.needs(&branch.body, fields[0].0) {
                return Move::Reduce(Rule::DelayMatch);
            }
        }
        match first.map(|branch| &branch.pattern) {
            _ if !self.is_value(&case.scrutinee) => Move::Evaluate(0),
            Some(_) if let Some(rule) = self.newtype_rule(&case.scrutinee) => {
                Move::ReduceChild(0, rule)
            }
            Some(Pattern::Constructor { .. }) if is_cast(&case.scrutinee) => {
                Move::ReduceChild(0, Rule::PushConstructor)
            }
            Some(_) if is_cast(&case.scrutinee) => Move::ReduceChild(0, Rule::DropCast),
            _ => Move::Reduce(Rule::Match),
        }
    }

    /// Whether the first thing that `term` does is to evaluate `local`.
    fn needs(&self, mut term: &Term, local: Local) -> bool {
        let is_lazy = |pattern: &Pattern| matches!(*pattern, Pattern::Constructor { constructor, .. } if self.is_newtype(constructor));
        loop {
            term = match &*term.kind {
                TermKind::Apply(head, _) | TermKind::Cast(head, _) => head,
                TermKind::Case(case) if !case.branches.iter().any(|it| is_lazy(&it.pattern)) => {
                    &case.scrutinee
                }
                other => return *other == TermKind::Local(local),
            }
        }
    }

    /// The rule that takes the cast off a part of the final value. There is none if the part's
    /// type is a family application, since no value has such a type without a cast.
    pub fn finishing_rule(&mut self, value: &Term) -> Option<Rule> {
        let &TermKind::Cast(_, proof) = &*value.kind else { return None };
        let Equation { left, right, .. } = self.typer.equation(&mut self.program, proof);
        if self.program.store.same(left, right) {
            return Some(Rule::DropCast);
        }
        let (data, _) = self.program.store.as_data(right)?;
        let has_constructors = self.program.data[data].form != DataForm::Primitive;
        self.newtype_rule(value).or(has_constructors.then_some(Rule::PushConstructor))
    }

    /// The first child of a final value, from `first` on, that should be reduced too.
    pub fn unfinished_child(&mut self, value: &Term, first: usize) -> Option<usize> {
        let (head, arguments) = spine(value);
        let (skipped, parts): (usize, Vec<&Term>) = match &*head.kind {
            TermKind::Cast(..) => return (first == 0).then_some(0),
            TermKind::Tuple(parts) | TermKind::List(parts) => (0, parts.iter().collect()),
            &TermKind::Constructor(id)
                if values(arguments).count() == self.program.constructors[id].fields.len() =>
            {
                (1, values(arguments).collect())
            }
            _ => return None,
        };
        let mut children = (skipped..).zip(parts).skip(first.saturating_sub(skipped));
        children.find(|(_, part)| self.is_data(part)).map(|(child, _)| child)
    }

    /// Functions, actions and dictionaries have no value to show, and need not have one at all.
    fn is_data(&mut self, term: &Term) -> bool {
        let ty = self.type_of(term);
        let Some((data, _)) = self.program.store.as_data(ty) else {
            return !matches!(self.program.store[ty], TypeNode::Forall(..) | TypeNode::Guard(..));
        };
        ![builtin::ARROW, builtin::IO].contains(&data) && !self.program.origins.is_class(data)
    }
}
