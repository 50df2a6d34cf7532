//! The calculi that Fc is translated to: the forms that they add, and a type for the programs of each.
//!
//! Those that add forms share one [`Tree`], so that the printer, the reader and erasure are compiled
//! for two trees and not for six. The checker of each calculus refuses the forms of the others.
//!
//! This crate is internal. The one public interface is the `gadtc` crate.

mod forms;
mod programs;

use gadtc_fc::{Extension, Program};

pub use forms::{
    Declaration, Form, Function, ProofPrimitive, Targets, View, as_function, as_quote,
    as_staged_pair, is_pair, isomorphism_names,
};
pub use programs::{AnyProgram, Calculus, Erased, Existential, Fomega, Fs, Guarded};

/// A program that may have the forms of any target.
pub type Tree = Program<Targets>;
pub type Argument = gadtc_fc::Argument<Targets>;
pub type Binding = gadtc_fc::Binding<Targets>;
pub type Branch = gadtc_fc::Branch<Targets>;
pub type Case = gadtc_fc::Case<Targets>;
pub type Store = gadtc_fc::Store<Targets>;
pub type Term = gadtc_fc::Term<Targets>;
pub type TermKind = gadtc_fc::TermKind<Targets>;

/// The same program with the same handles, in the tree of the targets.
pub fn extend(program: Program) -> Tree {
    program.convert().expect("every tree has the forms of Fc")
}

/// Like [`extend`], but first `translate` may change the body of each of the user's definitions. It
/// is given the program in Fc, so that it can ask the kernel about types and coercions.
pub fn extend_with(
    mut program: Program,
    mut translate: impl FnMut(&mut Program, &mut Term),
) -> Tree {
    let mut bodies = Vec::new();
    for id in program.own_definitions() {
        let Some(mut body) = program.take_body(id).map(Targets::extend) else { continue };
        translate(&mut program, &mut body);
        bodies.push((id, body));
    }
    let mut tree = extend(program);
    bodies.into_iter().for_each(|(id, body)| tree.set_body(id, body));
    tree
}

/// The same program in the tree of Fc, unless it has a form that Fc lacks.
pub fn restrict(program: Tree) -> Option<Program> {
    program.convert()
}
