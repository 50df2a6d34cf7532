//! The loop that finds the next redex, reduces it, and has the kernel check the result.
//!
//! Note [Checking a step]
//! The state is a term in focus, a stack of the terms around it, and a heap. A step replaces the
//! focus and may add cells; it changes nothing else, and no binder stands over the focus. So the
//! whole keeps its type if the result has the type of the redex and each new cell has its own.
//! That is what the kernel checks, at a cost that does not grow with the stack or the heap.

use crate::heap::{Address, Cell, Heap, author};
use crate::referee::Referee;
use crate::rules::Rule;
use crate::strategy::Move;
use crate::terms::{children_mut, flatten, into_spine, spine, take};
use crate::{Stop, data};
use gadtc_fc::{Argument, DefinitionId, Home, Literal, Program, Term, TermKind, Type, builtin};
use gadtc_kernel::Typer;
use gadtc_simplify::Simplifier;

/// What waits for the value of the focus.
#[derive(Clone)]
pub enum Frame {
    /// A term that needs the value of its child at this position to go on.
    Operand(Term, usize),
    /// A part of the final value, whose earlier children are finished.
    Part(Term, usize),
    /// A variable or a constant, whose cell is running.
    Cell(Term, Address),
}

impl Frame {
    /// The frame's term with `filling` in its hole. A cell has no hole, and stands for its term.
    pub fn around(self, filling: Term) -> Term {
        let (Self::Operand(mut term, hole) | Self::Part(mut term, hole)) = self else {
            return filling;
        };
        *children_mut(&mut term)[hole] = filling;
        flatten(&mut term);
        term
    }
}

/// One reduction.
pub struct Step {
    pub rule: Rule,
    /// Whose code the redex is.
    pub author: Home,
    pub redex: Term,
    pub result: Term,
    /// How many frames have stayed on the stack since the step before.
    pub kept: usize,
    /// The frames above those.
    pub entered: Vec<Frame>,
}

pub struct Machine {
    pub program: Program,
    pub heap: Heap,
    pub typer: Typer,
    pub simplifier: Simplifier,
    referee: Referee,
    pub focus: Term,
    /// The type of the whole.
    pub ty: Type,
    stack: Vec<Frame>,
    kept: usize,
    /// Whether the whole is now the message of an error.
    is_failing: bool,
}

impl Machine {
    pub fn new(mut program: Program, entry: DefinitionId) -> Result<Self, Stop> {
        let (heap, ty) =
            (Heap::new(&mut program), program.store.without_casts(program.definitions[entry].ty));
        if program.store.as_data(ty).is_some_and(|(data, _)| data == builtin::IO) {
            return Err(Stop::Action);
        }
        let left_out = Stop::Run(gadtc_eval::Stop::LeftOut(program.definitions[entry].name));
        let focus = heap.body(&mut program, entry).ok_or(left_out)?;
        let (typer, simplifier, stack, kept, is_failing) = Default::default();
        let referee = Referee::new(&program);
        Ok(Self { program, heap, typer, simplifier, referee, focus, ty, stack, kept, is_failing })
    }

    pub fn type_of(&mut self, term: &Term) -> Type {
        let locals = |local| self.heap.types.get(&local).copied();
        let ty = self.typer.type_of(&mut self.program, locals, term);
        self.program.store.without_casts(ty)
    }

    /// The next step, or `None` once the focus is the whole value.
    pub fn step(&mut self) -> Result<Option<Step>, Stop> {
        let mut term = take(&mut self.focus);
        let (rule, redex, result) = loop {
            match self.next_move(&term) {
                Move::Reduce(rule) => break (rule, term.clone(), self.reduce(rule, term)?),
                Move::ReduceChild(child, rule) => {
                    let redex = self.enter(term, child, Frame::Operand);
                    break (rule, redex.clone(), self.reduce(rule, redex)?);
                }
                Move::Evaluate(child) => term = self.enter(term, child, Frame::Operand),
                Move::Run(address) => {
                    let Some(Cell::Delayed(delayed)) =
                        self.heap.cells.insert(address, Cell::Running)
                    else {
                        return Err(Stop::Run(gadtc_eval::Stop::Loop));
                    };
                    self.stack.push(Frame::Cell(std::mem::replace(&mut term, delayed), address));
                }
                Move::LeftOut(name) => return Err(Stop::Run(gadtc_eval::Stop::LeftOut(name))),
                Move::Fail => term = self.fail(term),
                Move::Return => match self.stack.last() {
                    Some(Frame::Operand(..)) => term = self.leave().around(term),
                    Some(&Frame::Cell(ref name, address)) => {
                        let name = name.clone();
                        self.leave();
                        self.share(&mut term);
                        self.heap.cells.insert(address, Cell::Evaluated(term.clone()));
                        break (Rule::Fetch, name, term);
                    }
                    Some(Frame::Part(..)) | None => {
                        if let Some(rule) = self.finishing_rule(&term) {
                            break (rule, term.clone(), self.reduce(rule, term)?);
                        }
                        match self.next_part(term) {
                            Ok(part) => term = part,
                            Err(whole) => return self.finish(whole).map(|()| None),
                        }
                    }
                },
            }
        };
        let ty = self.type_of(&redex);
        self.referee.check(&mut self.program, &mut self.heap, &result, ty)?;
        self.focus = result.clone();
        let kept = std::mem::replace(&mut self.kept, self.stack.len());
        let (author, entered) = (self.author(rule, &redex), self.stack[kept..].to_vec());
        Ok(Some(Step { rule, author, redex, result, kept, entered }))
    }

    fn author(&self, rule: Rule, redex: &Term) -> Home {
        let head = spine(redex).0;
        match *head.kind {
            _ if rule.moves_coercion() => Home::User,
            TermKind::Global(id) => self.program.definitions[id].home,
            _ if rule == Rule::Call
                && let Some((it, _)) = self.heap.function(&head.kind) =>
            {
                author(it)
            }
            _ => author(head),
        }
    }

    fn enter(&mut self, mut term: Term, child: usize, frame: fn(Term, usize) -> Frame) -> Term {
        let inner = take(children_mut(&mut term)[child]);
        self.stack.push(frame(term, child));
        inner
    }

    fn leave(&mut self) -> Frame {
        self.kept = self.kept.min(self.stack.len() - 1);
        self.stack.pop().expect("there is a frame to leave")
    }

    /// The next part of the final value to work on, or else the whole of it.
    fn next_part(&mut self, mut value: Term) -> Result<Term, Term> {
        let mut first = 0;
        loop {
            if let Some(child) = self.unfinished_child(&value, first) {
                return Ok(self.enter(value, child, Frame::Part));
            }
            let Some(&Frame::Part(_, hole)) = self.stack.last() else { return Err(value) };
            (value, first) = (self.leave().around(value), hole + 1);
        }
    }

    /// Nothing pure can catch an error, so all that is left to do is to work out its message.
    fn fail(&mut self, call: Term) -> Term {
        (self.ty, self.is_failing) = (self.program.store.list(Type::CHAR), true);
        (self.stack, self.kept) = (Vec::new(), 0);
        let message = into_spine(call).1.into_iter().find_map(|argument| match argument {
            Argument::Value(message) => Some(message),
            _ => None,
        });
        message.expect("an error is raised once it has its message")
    }

    fn finish(&mut self, mut value: Term) -> Result<(), Stop> {
        data::sweeten(&mut value);
        self.referee.check(&mut self.program, &mut self.heap, &value, self.ty)?;
        if let (true, TermKind::Literal(Literal::String(codes))) = (self.is_failing, &*value.kind) {
            let decode = |&code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER);
            return Err(Stop::Run(gadtc_eval::Stop::Error(codes.iter().map(decode).collect())));
        }
        self.focus = value;
        Ok(())
    }
}
