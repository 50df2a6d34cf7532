//! Terms as they compute: with their types, proofs and casts looked through.

use crate::wrapping::Wrapping;
use gadtc_fc::{Argument, Binder, DefinitionId, Home, Local, Program, Term, TermKind};

/// A function and the values that it is applied to.
pub struct Call<'t> {
    pub head: &'t TermKind,
    pub values: Vec<&'t Term>,
}

pub fn value_binders(binders: &[Binder]) -> impl DoubleEndedIterator<Item = Local> {
    binders.iter().filter_map(|binder| match binder {
        Binder::Value(local, _) => Some(*local),
        Binder::Type(_) | Binder::Proof(_) => None,
    })
}

pub fn values(arguments: &[Argument]) -> impl DoubleEndedIterator<Item = &Term> {
    arguments.iter().filter_map(|argument| match argument {
        Argument::Value(value) => Some(value),
        Argument::Type(_) | Argument::Proof(..) => None,
    })
}

pub fn call(mut term: &Term) -> Call<'_> {
    let mut values = Vec::new();
    loop {
        term = match &*term.kind {
            TermKind::Cast(inner, _) => inner,
            TermKind::Lambda(binders, body) if value_binders(binders).next().is_none() => body,
            TermKind::Apply(function, arguments) => {
                values.extend(self::values(arguments).rev());
                function
            }
            head => {
                values.reverse();
                return Call { head, values };
            }
        };
    }
}

/// The value parameters of `term`, and the call in its body.
pub fn function(term: &Term) -> (Vec<Local>, Call<'_>) {
    let (mut parameters, mut body) = (Vec::new(), call(term));
    while let (TermKind::Lambda(binders, inner), []) = (body.head, &body.values[..]) {
        parameters.extend(value_binders(binders));
        body = call(inner);
    }
    (parameters, body)
}

/// What `term` is once `\x. f x` is read as `f`.
pub fn reduced(term: &Term) -> Option<&TermKind> {
    let (parameters, body) = function(term);
    are_locals(&body.values, &parameters).then_some(body.head)
}

pub fn is_local(term: &Term, local: Local) -> bool {
    matches!(reduced(term), Some(TermKind::Local(found)) if *found == local)
}

pub fn are_locals(terms: &[&Term], locals: &[Local]) -> bool {
    terms.len() == locals.len()
        && terms.iter().zip(locals).all(|(term, &local)| gadtc_fc::deep(|| is_local(term, local)))
}

/// The definitions of the library whose meaning the pass relies on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Library {
    Seq,
    /// A map that is defined even where its argument is not.
    LazyMap(Wrapping),
    /// A method that does nothing with an action until its own result is run.
    Sequencing,
}

pub fn library(program: &Program, id: DefinitionId) -> Option<Library> {
    let definition = Some(&program.definitions[id]).filter(|it| it.home == Home::Library)?;
    Some(match definition.name.as_str() {
        "seq" | "primSeq" => Library::Seq,
        "Functor.IO.fmap" => Library::LazyMap(Wrapping::Action),
        "Functor.NonEmpty.fmap" => Library::LazyMap(Wrapping::Constructor),
        "(>>=)" | "(>>)" | "fmap" | "(<$>)" | "(<*>)" => Library::Sequencing,
        _ => return None,
    })
}
