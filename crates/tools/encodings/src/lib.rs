//! Encodings of one data type that do without GADTs, as Haskell or OCaml text.
//!
//! Each is made from the checked Fc declaration. The source supplies only what Fc has forgotten:
//! places, contexts and the names in scope.
//!
//! This crate is internal. The one public interface is the `gadtc` crate.

pub mod codes;
mod guarded_sum;
mod haskell;
mod kan;
mod mappers;
mod mapping;
mod names;
mod normal_form;
mod ocaml;
mod own;
mod package;
mod signature;
mod source;

pub use source::File;

use gadtc_base::Diagnostic;
use gadtc_fc::{Data, DataId, Home, Program};
use gadtc_rewrite::Lacking;
use haskell::{Kinds, Reuse, Writer};

type Outcome<T> = Result<T, Diagnostic>;

/// Compiles the file with a text appended, and gives the first complaint if there is one.
pub type Compiler<'a> = &'a dyn Fn(&str) -> Result<(), String>;

/// An OCaml module for the type `name`, after Mandelbaum and Stump.
pub fn ocaml(program: &Program, file: &File, name: &str) -> Outcome<String> {
    ocaml::module(program.clone(), file, find(program, file, name)?)
}

/// [`ocaml`] for a program that is not Haskell, where `name` is the type's name in Fc.
pub fn ocaml_from_fc(program: &Program, name: &str) -> Outcome<String> {
    let is_own = |data: &Data| data.home == Home::User && !data.constructors.is_empty();
    let data = program.data.position(|data| is_own(data) && data.name.as_str() == name);
    let others = program.data.iter().filter(|data| is_own(data)).map(|data| data.name);
    let data = data.ok_or_else(|| source::no_such_type(name, others))?;
    let mut program = program.clone();
    let own = program.data.iter_mut().filter(|data| data.home == Home::User);
    own.for_each(|data| names::capitalise(&mut data.name));
    for constructor in program.constructors.iter_mut() {
        if program.data[constructor.data].home == Home::User {
            names::capitalise(&mut constructor.name);
        }
    }
    ocaml::module(program, &File::default(), data)
}

/// The data type `name`, if its declaration is one that can be encoded.
fn find(program: &Program, file: &File, name: &str) -> Outcome<DataId> {
    let data = file.find(program, name)?;
    Lacking { who: "`derive`", besides: &[] }
        .refuse_in_data(&mut program.clone(), data)
        .map(|()| data)
}

/// The type `name` with only existential types and one equality, and the conversions both ways.
pub fn normal_form(program: &Program, file: &File, name: &str, check: Compiler) -> Outcome<String> {
    appendix(program, file, name, check, normal_form::declarations)
}

/// The Church encoding, `fold` and `build` of the type `name`, after Johann and Ghani.
pub fn package(program: &Program, file: &File, name: &str, check: Compiler) -> Outcome<String> {
    appendix(program, file, name, check, package::declarations)
}

/// The type `name` as the fixed point of a functor made of left Kan extensions, after Johann and Ghani.
pub fn kan(program: &Program, file: &File, name: &str, check: Compiler) -> Outcome<String> {
    appendix(program, file, name, check, kan::declarations)
}

/// The type `name` as a recursive sum of guarded types, after Xi, Chen and Chen.
pub fn guarded_sum(program: &Program, file: &File, name: &str, check: Compiler) -> Outcome<String> {
    appendix(program, file, name, check, guarded_sum::declarations)
}

/// Note [Derived Haskell is compiled before it is shown]
/// Whether Haskell infers the kinds that were meant, and finds every name in scope, is the
/// compiler's to say. So the plainest text is tried first, then one with every kind written, then
/// one with none. If none compiles, all three are tried with declarations of their own in place of
/// the file's. A text that does not compile is never the result.
fn appendix(
    program: &Program,
    file: &File,
    name: &str,
    check: Compiler,
    declarations: fn(&mut Writer, DataId) -> Outcome<Vec<String>>,
) -> Outcome<String> {
    let data = find(program, file, name)?;
    let mut complaint = String::new();
    let ways =
        |reuse| [Kinds::Inferred, Kinds::Written, Kinds::Omitted].map(|kinds| (kinds, reuse));
    for (kinds, reuse) in [Reuse::Own, Reuse::Nothing].into_iter().flat_map(ways) {
        let mut writer = Writer::new(program.clone(), file, kinds, reuse);
        let paragraphs = declarations(&mut writer, data)?;
        let text = file.continuation(&writer.finish(paragraphs));
        match check(&text) {
            Ok(()) => return Ok(text),
            Err(why) => complaint = why,
        }
    }
    let message = format!("the declarations for `{name}` cannot be written in this file's scope");
    Err(Diagnostic::new(codes::NOT_APPENDABLE, file.place(&program.data[data]), message)
        .note(format!("at the end of the file they would give this error: {complaint}"))
        .help("check that the file imports every type and constructor that the fields mention"))
}
