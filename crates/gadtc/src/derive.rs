//! Encodings of a data type that do without GADTs.

use crate::input::Language;
use crate::{Error, Input, Options, codes, compile};
use gadtc_encodings::File;

/// What [`derive()`] writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Derivation {
    /// Haskell for the type with only existentials and one equality, and both conversions
    NormalForm,
    /// Haskell for the type's Church encoding, fold and build
    Package,
    /// An OCaml module that uses no native GADT
    Ocaml,
    /// Haskell for the type as `Mu` of a functor made of left Kan extensions, with its `hfmap`
    Kan,
    /// Haskell for the type as a recursive sum of guarded types, with its constructors
    GuardedSum,
}

/// Encodes the data type that the source `input` declares as `name`.
///
/// The Haskell is a list of declarations that compile when they are appended to the input.
///
/// ```
/// use gadtc::{Derivation, Input, Options};
///
/// let input = Input::source("rep.hs", "data Rep a where Number :: Rep Int\n");
/// let text = gadtc::derive(&input, &Options::default(), Derivation::Package, "Rep")?;
/// assert!(text.contains("foldRep :: f Int -> Rep a -> f a"));
/// # Ok::<(), gadtc::Error>(())
/// ```
pub fn derive(
    input: &Input,
    options: &Options,
    derivation: Derivation,
    name: &str,
) -> Result<String, Error> {
    let style = match input.language {
        Language::Haskell(style) => Some(style),
        Language::Ml if derivation == Derivation::Ocaml => None,
        Language::Ml => {
            let message = "this encoding is appended to Haskell source; ML has only `derive ocaml`";
            return Err(Error::placeless(gadtc_ml::codes::UNSUPPORTED, message));
        }
        _ => return Err(Error::placeless(codes::USAGE, "`derive` needs source, not target text")),
    };
    let options =
        Options { target: None, expression: None, avoids_library_names: true, ..options.clone() };
    let options = options.keep_going(false);
    let program = compile(input, &options)?;
    let fc = program.translation()?.as_fc().expect("source without a target becomes Fc");
    let fail = |diagnostics| Error::new(diagnostics, &program.sources);
    let Some(style) = style else {
        return gadtc_encodings::ocaml_from_fc(fc, name).map_err(|error| fail(vec![error]));
    };
    let file = File::new(&program.sources, style, program.syntax().expect("it was parsed before"));

    let options = options.deny_warnings(false);
    let check = |appendix: &str| {
        let extended = Input { text: input.text.clone() + appendix, ..input.clone() };
        compile(&extended, &options).map(drop).map_err(|error| {
            let first = error.diagnostics().iter().find(|one| one.inner.is_fatal());
            first.map(|one| one.message().to_owned()).unwrap_or_default()
        })
    };
    match derivation {
        Derivation::NormalForm => gadtc_encodings::normal_form(fc, &file, name, &check),
        Derivation::Package => gadtc_encodings::package(fc, &file, name, &check),
        Derivation::Kan => gadtc_encodings::kan(fc, &file, name, &check),
        Derivation::GuardedSum => gadtc_encodings::guarded_sum(fc, &file, name, &check),
        Derivation::Ocaml => gadtc_encodings::ocaml(fc, &file, name),
    }
    .map_err(|diagnostic| fail(vec![diagnostic]))
}
