//! The code of constructors and primitives, for where they are passed as functions.
//! See Note [Actions are functions].

use super::block::{Arm, Atom, Block, Closure, End, Name, Object, Statement, block};
use super::globals::{Global, Globals, Source};
use crate::primitive::{Demand, Native, Primitive};
use gadtc_fc::{ConstructorId, Strictness};

/// Here the parameters are the first names, and the others follow.
fn atom(index: usize) -> Atom {
    Atom::Name(Name::new(index))
}

fn function(arity: usize, statements: Vec<Statement>, end: End) -> Closure {
    Closure::new((0..arity).map(Name::new).collect(), block(statements, end), Name::new(0))
}

fn evaluate(index: usize, end: End) -> Statement {
    Statement::Evaluate(Name::new(index), end)
}

fn arm(key: i64, fields: &[usize], body: Block) -> Arm {
    Arm { key, fields: fields.iter().map(|&index| Name::new(index)).enumerate().collect(), body }
}

/// The routine that a run starts with.
pub fn start(action: Global, nothing: Global) -> Closure {
    function(0, Vec::new(), End::Apply(Atom::Global(action), vec![Atom::Global(nothing)]))
}

pub fn constructor(id: ConstructorId, fields: &[Strictness]) -> Closure {
    let arity = fields.len();
    let strict = (0..arity).filter(|&index| fields[index] == Strictness::Strict);
    let mut statements: Vec<_> = strict.map(|index| Statement::Force(atom(index))).collect();
    let object = Object::Constructed(id, (0..arity).map(atom).collect());
    statements.push(Statement::Allocate(Name::new(arity), object));
    function(arity, statements, End::Return(atom(arity)))
}

pub fn primitive(globals: &mut Globals, itself: Global, primitive: Primitive) -> Closure {
    let arity = primitive.arity();
    let parameters = || (0..arity).map(atom).collect();
    let nothing = Atom::Global(globals.small(0));
    let perform = |action| End::Apply(atom(action), vec![nothing]);
    let (statements, end) = match primitive {
        Primitive::Convert(_) | Primitive::UnsafeCoerce => (vec![], End::Enter(atom(0))),
        Primitive::ProofStep => (
            vec![evaluate(1, End::Native(Native::CountProofStep, 0, Vec::new()))],
            End::Enter(atom(0)),
        ),
        Primitive::Seq => (vec![Statement::Force(atom(0))], End::Enter(atom(1))),
        Primitive::Arithmetic(arithmetic) => (vec![], End::Calculate(arithmetic, atom(0), atom(1))),
        Primitive::Pure(native, _) => (vec![], End::Native(native, arity, parameters())),
        Primitive::Effect(native, demands) => {
            let statements =
                demands.iter().enumerate().filter_map(|(index, demand)| match demand {
                    Demand::Nothing => None,
                    Demand::Value => Some(Statement::Force(atom(index))),
                    Demand::WholeString => {
                        let force = globals.sources.push(Source::Primitive(Primitive::ForceString));
                        let call = End::Apply(Atom::Global(force), vec![atom(index), nothing]);
                        Some(evaluate(arity + index, call))
                    }
                });
            (statements.collect(), End::Native(native, 0, parameters()))
        }
        Primitive::Return => (vec![], End::Return(atom(0))),
        Primitive::Bind => {
            (vec![evaluate(3, perform(0))], End::Apply(atom(1), vec![atom(3), nothing]))
        }
        Primitive::Then => (vec![evaluate(3, perform(0))], perform(1)),
        Primitive::Perform => (vec![evaluate(1, perform(0))], End::Enter(atom(1))),
        Primitive::OrElse | Primitive::Catch(_) => {
            let (test, handle) = match primitive {
                Primitive::Catch(test) => (test, End::Apply(atom(1), vec![atom(3), nothing])),
                _ => (Native::HasFailed, perform(1)),
            };
            let check = evaluate(4, End::Native(test, 0, Vec::new()));
            let success = arm(0, &[], block(vec![], End::Return(atom(3))));
            let choice = End::Case(atom(4), vec![success], Some(block(vec![], handle)));
            (vec![evaluate(3, perform(0)), check], choice)
        }
        Primitive::Defer => {
            let body = block(vec![evaluate(3, perform(0))], End::Enter(atom(3)));
            let thunk = Object::Closure(Closure::new(Vec::new(), body, Name::new(3)));
            (vec![Statement::Allocate(Name::new(2), thunk)], End::Return(atom(2)))
        }
        Primitive::PutString | Primitive::ForceString => {
            let each = match primitive {
                Primitive::PutString => evaluate(4, End::Native(Native::PutChar, 1, vec![atom(2)])),
                _ => Statement::Force(atom(2)),
            };
            let rest = End::Apply(Atom::Global(itself), vec![atom(3), nothing]);
            let empty = arm(0, &[], block(vec![], End::Return(nothing)));
            (
                vec![],
                End::Case(atom(0), vec![empty, arm(1, &[2, 3], block(vec![each], rest))], None),
            )
        }
    };
    function(arity, statements, end)
}
