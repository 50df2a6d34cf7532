//! Whether a fold and a build that meet can be fused, and the note that says so.

use crate::builds::Build;
use crate::forcing::may_force;
use crate::images::{Images, Scope};
use crate::rule::FoldCall;
use crate::{codes, folds, shape, strictness, wrapping};
use gadtc_fc::{Argument, DefinitionId, Diagnostic, Local, Map, Program, Span, Term, Type};

/// A fold and a build that met.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Meeting {
    pub fold: DefinitionId,
    pub build: DefinitionId,
    pub verdict: Verdict,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Verdict {
    Fused,
    /// See Note [The carrier is abstract].
    TypesDiffer,
    /// See Note [A map is the identity at the identity].
    UnknownMap,
    /// See Note [Strict fields and newtypes] for this and the next.
    StrictField,
    LazyNewtype,
    /// See Note [seq breaks the rule].
    GeneratorMayForce,
    /// See Note [A fold wraps functions].
    HandlerMayForce,
}

/// The verdict on a call whose types agree. `given` are the arguments of the build, and `locals` the
/// types of the variables around.
pub fn judge(
    program: &Program,
    locals: &Map<Local, Type>,
    call: &FoldCall,
    (build, given): (&Build, &[Argument]),
    generator: &Term,
) -> Verdict {
    let known = |value| Images::new(program, None).known(value, &Scope::default());
    let known: Vec<_> =
        shape::values(call.arguments).take(call.fold.arity - 1).map(known).collect();
    let fold =
        program.body(call.id).and_then(|body| folds::recognise(program, call.id, &body, &known));
    let Some(fold) = fold else { return Verdict::UnknownMap };
    let is_unseen = |(position, &tag): (usize, &usize)| {
        wrapping::is_unseen(program, &fold.fields[tag], call.handler(tag), (generator, position))
    };
    if strictness::changes_strict_field(program, &fold) {
        Verdict::StrictField
    } else if !strictness::is_strict(program, &fold, call.handler(0)) {
        Verdict::LazyNewtype
    } else if shape::values(given).any(|it| may_force(program, locals, it)) {
        Verdict::GeneratorMayForce
    } else if !build.order.iter().enumerate().all(is_unseen) {
        Verdict::HandlerMayForce
    } else {
        Verdict::Fused
    }
}

impl Meeting {
    /// The note for a meeting in the definition `place`.
    pub fn report(self, program: &Program, place: DefinitionId) -> Diagnostic {
        let [own, fold, build] =
            [place, self.fold, self.build].map(|id| program.definitions[id].name);
        let span = program.origins.span(program.definitions[place].site);
        let span = Span { end: span.start, ..span };
        let pair = format!("`{fold}` with `{build}` in `{own}`");
        let why = match self.verdict {
            Verdict::Fused => return Diagnostic::new(codes::FUSED, span, format!("fused {pair}")),
            Verdict::TypesDiffer => {
                "the generator does not get every value that it builds from just the fold's handlers"
            }
            Verdict::UnknownMap => {
                "the fold maps with an instance that is not known here, or that may do more than map"
            }
            Verdict::StrictField => {
                "a strict field holds the type itself, so its constructor evaluates what a handler need not"
            }
            Verdict::LazyNewtype => {
                "a match on a newtype evaluates nothing, and the handler is not seen to evaluate its argument"
            }
            Verdict::GeneratorMayForce => {
                "the generator is not known here, or may evaluate a value that it builds"
            }
            Verdict::HandlerMayForce => {
                "a handler is not known here, or may do more with a function or an action in a field than call or run it"
            }
        };
        Diagnostic::new(codes::NOT_FUSED, span, format!("did not fuse {pair}"))
            .note(format!("{why}, which could change the result"))
    }
}
