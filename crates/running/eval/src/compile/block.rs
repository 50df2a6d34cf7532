//! The form between expressions and instructions: every operand is a name, and every allocation
//! and evaluation is a statement of its own.

use super::globals::Global;
use crate::primitive::{Arithmetic, Native};
use gadtc_base::{Node, deep};
use gadtc_fc::ConstructorId;

gadtc_base::handles! {
    /// A variable of one global's code. One that is bound further in has a greater number.
    pub struct Name;
    /// The target of the jumps that stand for a `let` which is only used in tail position.
    pub struct Join;
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Atom {
    Name(Name),
    Global(Global),
}

/// A function, or a thunk if it has no parameters.
pub struct Closure {
    pub parameters: Vec<Name>,
    pub captures: Vec<Name>,
    pub body: Block,
}

pub type Block = Node<Sequence>;

pub struct Sequence {
    pub statements: Vec<Statement>,
    pub end: End,
}

pub enum Statement {
    Allocate(Name, Object),
    /// Closures that may capture one another.
    Recursive(Vec<(Name, Closure)>),
    Evaluate(Name, End),
    Force(Atom),
}

pub enum Object {
    Constructed(ConstructorId, Vec<Atom>),
    Closure(Closure),
    /// A function and fewer arguments than it needs.
    Partial(Vec<Atom>),
    /// A thunk that needs no code of its own: a function and as many arguments as it takes.
    Call(Global, Vec<Atom>),
}

/// What gives a block its value.
pub enum End {
    Enter(Atom),
    /// The result of an action, as it is.
    Return(Atom),
    Apply(Atom, Vec<Atom>),
    Calculate(Arithmetic, Atom, Atom),
    /// Evaluates this many of the operands first.
    Native(Native, usize, Vec<Atom>),
    Case(Atom, Vec<Arm>, Option<Block>),
    /// The code that the jumps lead to, and the code that holds them.
    Join(Join, Block, Block),
    Jump(Join),
}

pub struct Arm {
    /// A constructor's tag or a small number.
    pub key: i64,
    /// The fields that are used, by position.
    pub fields: Vec<(usize, Name)>,
    pub body: Block,
}

pub fn block(statements: Vec<Statement>, end: End) -> Block {
    Node::new(Sequence { statements, end })
}

impl Statement {
    pub fn puts_off_arithmetic(&self) -> bool {
        matches!(self, Self::Allocate(_, Object::Closure(thunk))
            if thunk.parameters.is_empty() && matches!(thunk.body.end, End::Calculate(..)))
    }
}

impl Closure {
    /// Closes `body` over the names that it uses from before `first_own`.
    pub fn new(parameters: Vec<Name>, body: Block, first_own: Name) -> Self {
        let mut free = FreeNames { first_own, found: Vec::new() };
        free.block(&body);
        let mut captures = free.found;
        captures.sort_unstable();
        captures.dedup();
        Self { parameters, captures, body }
    }
}

struct FreeNames {
    first_own: Name,
    found: Vec<Name>,
}

impl FreeNames {
    fn atoms(&mut self, atoms: &[Atom]) {
        self.found.extend(atoms.iter().filter_map(|atom| match *atom {
            Atom::Name(name) if name < self.first_own => Some(name),
            _ => None,
        }));
    }

    fn closure(&mut self, closure: &Closure) {
        self.found.extend(closure.captures.iter().filter(|&&name| name < self.first_own));
    }

    fn block(&mut self, block: &Block) {
        for statement in &block.statements {
            match statement {
                Statement::Allocate(_, Object::Closure(closure)) => self.closure(closure),
                Statement::Allocate(
                    _,
                    Object::Constructed(_, atoms) | Object::Partial(atoms) | Object::Call(_, atoms),
                ) => self.atoms(atoms),
                Statement::Recursive(group) => group.iter().for_each(|it| self.closure(&it.1)),
                Statement::Evaluate(_, end) => self.end(end),
                Statement::Force(atom) => self.atoms(&[*atom]),
            }
        }
        self.end(&block.end);
    }

    fn end(&mut self, end: &End) {
        deep(|| match end {
            End::Enter(atom) | End::Return(atom) => self.atoms(&[*atom]),
            End::Apply(function, arguments) => {
                self.atoms(&[*function]);
                self.atoms(arguments);
            }
            End::Calculate(_, left, right) => self.atoms(&[*left, *right]),
            End::Native(_, _, operands) => self.atoms(operands),
            End::Case(scrutinee, arms, default) => {
                self.atoms(&[*scrutinee]);
                arms.iter().map(|arm| &arm.body).chain(default).for_each(|body| self.block(body));
            }
            End::Join(_, target, body) => {
                self.block(target);
                self.block(body);
            }
            End::Jump(_) => {}
        })
    }
}
