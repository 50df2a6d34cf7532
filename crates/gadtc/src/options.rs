//! The settings of a compilation.

use crate::{Disk, Files};
use gadtc_base::Limits;
use gadtc_calculi::Calculus;
use gadtc_elaborate::AfterError;
use std::{path::PathBuf, sync::Arc};

/// The calculus that a program is translated to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, clap::ValueEnum)]
#[non_exhaustive]
pub enum Target {
    /// System F with explicit coercions.
    #[default]
    Fc,
    /// The program with no type or proof left.
    Erased,
    /// Sulzmann and Wang's System Fs, whose proofs are staged functions.
    Fs,
    /// System F with existential types, whose proofs are ordinary functions.
    Existential,
    /// Xi, Chen and Chen's calculus, with equations in the context and no proofs.
    Guarded,
    /// F-omega with recursive types, in which data types are Scott encoded.
    Fomega,
}

impl Target {
    /// The erased program is only a view of another, so nothing is translated to it.
    pub(crate) fn calculus(self) -> Option<Calculus> {
        match self {
            Self::Fc => Some(Calculus::Fc),
            Self::Erased => None,
            Self::Fs => Some(Calculus::Fs),
            Self::Existential => Some(Calculus::Existential),
            Self::Guarded => Some(Calculus::Guarded),
            Self::Fomega => Some(Calculus::Fomega),
        }
    }
}

/// A transformation from Fc to Fc, whose result the kernel checks again.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, clap::ValueEnum)]
#[non_exhaustive]
pub enum Pass {
    /// Rewrites a fold of a build into the direct call.
    Fuse,
    /// Closure conversion, in which the code of a function is given its environment.
    ClosuresEnv,
    /// Closure conversion, in which the code of a function is given the closure itself.
    ClosuresSelf,
    /// Makes each function a constructor, and each call a call of one `apply`.
    Defunctionalize,
}

/// The settings of a compilation. Start from [`Options::default`].
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) target: Option<Target>,
    pub(crate) passes: Vec<Pass>,
    pub(crate) expression: Option<String>,
    pub(crate) entry_form: gadtc_elaborate::EntryForm,
    /// Whether the caller makes up names, which must differ from all the library's plain ones.
    pub(crate) avoids_library_names: bool,
    pub(crate) import_folders: Vec<PathBuf>,
    pub(crate) extensions: Vec<String>,
    pub(crate) definitions: Vec<String>,
    pub(crate) ignores_project: bool,
    pub(crate) rectypes: bool,
    pub(crate) limits: Limits,
    pub(crate) after_error: AfterError,
    pub(crate) deny_warnings: bool,
    pub(crate) prints_and_exits: bool,
    pub(crate) files: Option<Arc<dyn Files>>,
}

impl Options {
    /// Translates to `target`. Otherwise source becomes Fc, and target text stays as it is.
    #[must_use]
    pub fn target(mut self, target: Target) -> Self {
        self.target = Some(target);
        self
    }

    /// Runs `pass` after those added before it, and before the translation to the target.
    #[must_use]
    pub fn pass(mut self, pass: Pass) -> Self {
        self.passes.push(pass);
        self
    }

    /// Makes a run evaluate `expression` in the scope of the source file, in place of `main`.
    #[must_use]
    pub fn expression(mut self, expression: impl Into<String>) -> Self {
        self.expression = Some(expression.into());
        self
    }

    /// Looks for imported modules in `folder` too, after the root folder of the file itself.
    #[must_use]
    pub fn import_folder(mut self, folder: impl Into<PathBuf>) -> Self {
        self.import_folders.push(folder.into());
        self
    }

    /// Names an extension or an edition for every source file, as `-X` does for GHC: after the
    /// project's settings, and before the file's pragmas. `NoName` switches an extension off.
    #[must_use]
    pub fn extension(mut self, name: impl Into<String>) -> Self {
        self.extensions.push(name.into());
        self
    }

    /// Defines a macro for the files that have `CPP` on: `NAME`, `NAME=VALUE` or `NAME(a,b)=VALUE`.
    #[must_use]
    pub fn define(mut self, definition: impl Into<String>) -> Self {
        self.definitions.push(definition.into());
        self
    }

    /// Sets whether a file that was [read](crate::Input::read) is compiled without the settings of
    /// the `.cabal` file or `package.yaml` around it.
    #[must_use]
    pub fn no_project(mut self, ignore: bool) -> Self {
        self.ignores_project = ignore;
        self
    }

    /// Sets whether a type of ML may contain itself, as `mu 'a. 'a -> 'a` does.
    #[must_use]
    pub fn rectypes(mut self, allow: bool) -> Self {
        self.rectypes = allow;
        self
    }

    /// Reads the input, its imports, its headers and its project through `files`, in place of the [`Disk`].
    #[must_use]
    pub fn files(mut self, files: Arc<dyn Files>) -> Self {
        self.files = Some(files);
        self
    }

    /// Whether source is to be left as the elaborator's Fc.
    pub(crate) fn wants_plain_fc(&self) -> bool {
        self.passes.is_empty() && self.target.is_none_or(|target| target == Target::Fc)
    }

    pub(crate) fn file_source(&self) -> &dyn Files {
        self.files.as_deref().unwrap_or(&Disk)
    }

    /// Does nothing.
    #[deprecated(note = "every compilation uses all cores, and so does printing")]
    #[must_use]
    pub fn print_ahead(self) -> Self {
        self
    }

    /// For a process that prints the text and ends. Each piece is then printed while it is still in
    /// the cache, and the source tree is never freed.
    #[doc(hidden)]
    #[must_use]
    pub fn print_and_exit(mut self) -> Self {
        self.prints_and_exits = true;
        self
    }

    /// Sets whether source with errors still gives a [`Program`](crate::Program), of all that can be
    /// translated. Its [status](crate::Program::status) then tells whether it is whole.
    #[must_use]
    pub fn keep_going(mut self, keep_going: bool) -> Self {
        self.after_error = if keep_going { AfterError::Translate } else { AfterError::Check };
        self
    }

    pub(crate) fn keeps_going(&self) -> bool {
        self.after_error == AfterError::Translate
    }

    /// Sets whether a warning stops the compilation as an error does.
    #[must_use]
    pub fn deny_warnings(mut self, deny: bool) -> Self {
        self.deny_warnings = deny;
        self
    }

    /// Sets how many bytes a file that is read may have, up to a gibibyte.
    #[must_use]
    pub fn max_file_size(mut self, limit: u32) -> Self {
        self.limits.file_size = limit.min(1 << 30);
        self
    }

    /// Sets how many distinct parts an inferred type may have.
    #[must_use]
    pub fn max_type_size(mut self, limit: u32) -> Self {
        self.limits.type_size = limit;
        self
    }

    /// Sets how deeply brackets and blocks may nest.
    #[must_use]
    pub fn max_nesting(mut self, limit: u32) -> Self {
        self.limits.nesting = limit;
        self
    }

    /// Sets how many type-family steps one constraint may take.
    #[must_use]
    pub fn max_reductions(mut self, limit: u32) -> Self {
        self.limits.reductions = limit;
        self
    }

    /// Sets how deeply instances may call on other instances.
    #[must_use]
    pub fn max_instance_depth(mut self, limit: u32) -> Self {
        self.limits.instance_depth = limit;
        self
    }
}
