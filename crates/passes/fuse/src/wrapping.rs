//! Whether anything could tell that a fold no longer wraps a function.
//!
//! Note [A fold wraps functions]
//! For a field `f :: Int -> T`, a fold hands its handler `\i -> fold (f i)`, which is defined even
//! if `f` is not. After fusion the handler gets the generator's own `f`. Whoever evaluates that
//! without calling it sees the difference, be it the handler or any code that it passes `f` to:
//!
//! ```text
//! fold 0 (\f -> f `seq` 1) (build (\leaf limit -> limit undefined))
//! ```
//!
//! So either the handler must only call the field, or the generator must write a lambda for it.

use crate::shape;
use gadtc_fc::{Local, Program, Term, TermKind, deep};

/// How many arguments a field must be given before the lambdas that a fold adds to it are gone.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Wrapping(usize);

impl Wrapping {
    pub const NONE: Self = Self(0);

    pub fn under_lambda(self, parameters: usize) -> Self {
        Self(self.0.saturating_add(parameters))
    }

    /// No number of arguments reaches a function that is in a list or a tuple.
    pub fn inside_data(self) -> Self {
        if self == Self::NONE { self } else { Self(usize::MAX) }
    }
}

/// Whether no code can tell the fields of one constructor from their `wrappings`. The `generator`
/// takes the `handler` as its parameter at `position`.
pub fn is_unseen(
    program: &Program,
    wrappings: &[Wrapping],
    handler: &Term,
    (generator, position): (&Term, usize),
) -> bool {
    wrappings.iter().enumerate().all(|(field, &Wrapping(count))| {
        let is_lambda = |value: &&Term| shape::function(value).0.len() >= count;
        count == 0
            || each_use(program, handler, field, &|values| values.len() >= count)
            || each_use(program, generator, position, &|values| {
                values.get(field).is_some_and(is_lambda)
            })
    })
}

/// A test of the values that a variable is applied to.
type Test<'a> = &'a dyn Fn(&[&Term]) -> bool;

/// Whether the code of `function` is in sight, and each use of one parameter passes `test`.
fn each_use(program: &Program, function: &Term, position: usize, test: Test) -> bool {
    let within = |function: &Term, position: usize| {
        let parameters = shape::function(function).0;
        parameters.get(position).is_some_and(|&local| each_call(function, local, test))
    };
    let call = shape::call(function);
    match *call.head {
        TermKind::Global(id) => {
            program.body(id).is_some_and(|body| within(&body, call.values.len() + position))
        }
        _ => within(function, position),
    }
}

fn each_call(term: &Term, local: Local, test: Test) -> bool {
    let call = shape::call(term);
    deep(|| {
        if *call.head == TermKind::Local(local) {
            return test(&call.values) && call.values.iter().all(|it| each_call(it, local, test));
        }
        let mut holds = true;
        term.each_child(|child| holds = holds && each_call(child, local, test));
        holds
    })
}
