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
//! The same goes for an action, which `fmap` makes defined, and which the handler must only run.

use crate::folds::Image;
use crate::shape::{self, Library, library};
use gadtc_fc::{Local, Program, Term, TermKind, deep};

/// How a fold makes a field more defined than it was.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wrapping {
    /// The field must be given this many arguments before the lambdas that were added are gone.
    Lambdas(usize),
    /// The field is an action of `IO`.
    Action,
    /// The field is rebuilt without being evaluated.
    Constructor,
    /// Something further in is wrapped, such as a function in a list.
    Inside,
}

impl Wrapping {
    pub const NONE: Self = Self::Lambdas(0);

    pub fn under_lambda(self, parameters: usize) -> Self {
        match self {
            Self::Lambdas(count) => Self::Lambdas(count.saturating_add(parameters)),
            _ if parameters == 0 => self,
            _ => Self::Inside,
        }
    }

    pub fn inside_data(self) -> Self {
        if self == Self::NONE { self } else { Self::Inside }
    }

    pub fn and(self, other: Self) -> Self {
        match (self, other) {
            (Self::Lambdas(one), Self::Lambdas(other)) => Self::Lambdas(one.max(other)),
            (Self::NONE, only) | (only, Self::NONE) => only,
            _ => Self::Inside,
        }
    }
}

/// Whether no code can tell the fields of one constructor from their `images`. The `generator`
/// takes the `handler` as its parameter at `position`.
pub fn is_unseen(
    program: &Program,
    images: &[Image],
    handler: &Term,
    (generator, position): (&Term, usize),
) -> bool {
    let always = |function, position, test: Test| {
        is_parameter(program, function, position, &|body, local| each_call(body, local, test))
    };
    images.iter().enumerate().all(|(field, image)| {
        let is_written = |test: &dyn Fn(&Term) -> bool| {
            always(generator, position, &|values| values.get(field).is_some_and(|it| test(it)))
        };
        let is_ignored = || always(handler, field, &|_| false);
        match image.wrapping {
            Wrapping::NONE => true,
            Wrapping::Lambdas(count) => {
                always(handler, field, &|values| values.len() >= count)
                    || is_written(&|value| shape::function(value).0.len() >= count)
            }
            Wrapping::Action => is_parameter(program, handler, field, &|body, local| {
                is_only_run(program, body, local)
            }),
            Wrapping::Constructor => {
                is_ignored()
                    || is_written(&|value| {
                        matches!(shape::call(value).head, TermKind::Constructor(_))
                    })
            }
            Wrapping::Inside => is_ignored(),
        }
    })
}

/// Whether each use of the action `local` is as an operand of `>>=` or the like.
fn is_only_run(program: &Program, term: &Term, local: Local) -> bool {
    let (call, mut holds) = (shape::call(term), true);
    deep(|| match *call.head {
        TermKind::Local(head) if head == local => false,
        TermKind::Global(id) if library(program, id) == Some(Library::Sequencing) => call
            .values
            .iter()
            .all(|it| shape::is_local(it, local) || is_only_run(program, it, local)),
        _ => {
            term.each_child(|child| holds = holds && is_only_run(program, child, local));
            holds
        }
    })
}

/// A test of the values that a variable is applied to.
type Test<'a> = &'a dyn Fn(&[&Term]) -> bool;

/// Whether the code of `function` is in sight, and passes `test` with one of its parameters.
fn is_parameter(
    program: &Program,
    function: &Term,
    position: usize,
    test: &dyn Fn(&Term, Local) -> bool,
) -> bool {
    let within = |function: &Term, position: usize| {
        let parameters = shape::function(function).0;
        parameters.get(position).is_some_and(|&local| test(function, local))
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
