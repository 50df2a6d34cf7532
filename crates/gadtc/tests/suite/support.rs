//! The repository's programs, and the steps that many tests put them through.

use gadtc::{Error, Input, Options, Program, Target};
use gadtc_base::{FileId, Limits};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::{fs, io};

/// The root of the repository.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap()
}

/// A file of the repository.
pub struct Sample {
    /// Its path from the root, which is also the name that diagnostics show.
    pub name: String,
    pub text: String,
}

impl Sample {
    pub fn read(name: &str) -> Self {
        let text = fs::read_to_string(root().join(name));
        Self { name: name.to_owned(), text: text.unwrap_or_else(|why| panic!("{name}: {why}")) }
    }

    /// The files of `folder` that end in `ending`, in order. There must be some.
    pub fn all(folder: &str, ending: &str) -> Vec<Self> {
        let mut names: Vec<_> = fs::read_dir(root().join(folder))
            .unwrap()
            .map(|entry| format!("{folder}/{}", entry.unwrap().file_name().display()))
            .filter(|name| name.ends_with(ending))
            .collect();
        names.sort();
        assert!(!names.is_empty(), "{folder} has no {ending} file");
        names.iter().map(|name| Self::read(name)).collect()
    }

    /// The programs of the corpus that compile and run.
    pub fn runnable() -> Vec<Self> {
        Self::classic().into_iter().chain(Self::modern()).collect()
    }

    /// Those that need literals in types, roles or equations between kinds.
    pub fn modern() -> Vec<Self> {
        Self::all("corpus/modern", ".hs")
    }

    /// Those that need none of that.
    pub fn classic() -> Vec<Self> {
        let folders = ["corpus/run", "corpus/paper-notation"];
        folders.into_iter().flat_map(|folder| Self::all(folder, ".hs")).collect()
    }

    fn path(&self) -> PathBuf {
        root().join(&self.name)
    }

    pub fn compile(&self, target: Target) -> Result<Program, Error> {
        let input = Input::from_bytes(&self.name, self.text.clone().into_bytes());
        gadtc::compile(&input, &Options::default().target(target))
    }

    /// The compiled program, for a file that must be accepted.
    pub fn program(&self, target: Target) -> Program {
        self.compile(target).unwrap_or_else(|error| panic!("{error}"))
    }

    /// Its translation, as a file of target text.
    pub fn translation(&self, target: Target) -> Self {
        let name = Path::new(&self.name).with_extension(target_name(target));
        Self { name: name.display().to_string(), text: self.program(target).text() }
    }

    /// Holds a run of `program` against the `.stdout` beside this file.
    pub fn assert_output(&self, program: &Program) {
        let expected = fs::read_to_string(self.path().with_extension("stdout")).unwrap();
        let mut output = Vec::new();
        program.run(&mut io::empty(), &mut output).unwrap_or_else(|error| panic!("{error}"));
        assert_eq!(String::from_utf8(output).unwrap(), expected, "the output of {}", self.name);
    }

    /// Holds `text` against the snapshot `STEM.LABEL.snap` beside this file.
    pub fn assert_snapshot(&self, label: &str, text: &str) {
        let path = self.path();
        insta::with_settings!({
            snapshot_path => path.parent().unwrap(),
            prepend_module_to_snapshot => false,
            omit_expression => true,
        }, {
            insta::assert_snapshot!(format!("{}.{label}", path.file_stem().unwrap().display()), text);
        });
    }

    /// The tree of this file's translation, on top of the library. Its spans point into the text.
    pub fn fc(&self) -> (gadtc_fc::Program, String) {
        let text = self.translation(Target::Fc).text;
        let read =
            gadtc_text::read(gadtc_library::program(), user_file(), &text, Limits::default());
        (read.unwrap().into_fc().unwrap(), text)
    }
}

/// The first file after the library's.
pub fn user_file() -> FileId {
    gadtc_library::sources().next_idx()
}

/// What `--to` calls `target`.
pub fn target_name(target: Target) -> String {
    clap::ValueEnum::to_possible_value(&target).unwrap().get_name().to_owned()
}

/// Tests every sample, even after one fails, and then names those that did.
pub fn for_each(samples: Vec<Sample>, mut test: impl FnMut(&Sample)) {
    let failed: Vec<_> = samples
        .iter()
        .filter(|sample| catch_unwind(AssertUnwindSafe(|| test(sample))).is_err())
        .map(|sample| &sample.name)
        .collect();
    assert!(failed.is_empty(), "these failed: {failed:#?}");
}
