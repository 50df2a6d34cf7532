//! A package and its components, whichever format described them.

use crate::paths::{Folder, tidy};
use crate::{Fault, Settings};
use gadtc_base::OrderedSet;
use gadtc_syntax::Flag;
use std::ops::Range;
use std::path::Path;

/// The fields of a component that bear on how its source is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Field {
    SourceFolders,
    HeaderFolders,
    Modules,
    Main,
    Language,
    Extensions,
    CompilerOptions,
    PreprocessorOptions,
    Dependencies,
}

impl Field {
    /// The field with this name in lower case, in a `.cabal` file or in `package.yaml`.
    pub fn named(name: &str) -> Option<Self> {
        Some(match name {
            "hs-source-dirs" | "hs-source-dir" | "source-dirs" => Self::SourceFolders,
            "include-dirs" => Self::HeaderFolders,
            "exposed-modules" | "other-modules" | "test-module" => Self::Modules,
            "main-is" | "main" => Self::Main,
            "default-language" | "language" => Self::Language,
            "default-extensions" | "extensions" => Self::Extensions,
            "ghc-options" => Self::CompilerOptions,
            "cpp-options" => Self::PreprocessorOptions,
            "build-depends" | "dependencies" => Self::Dependencies,
            _ => return None,
        })
    }

    /// The entries of one line of this field, and the offset of each.
    pub fn entries(self, line: &str) -> Vec<(usize, String)> {
        let is_options = matches!(self, Self::CompilerOptions | Self::PreprocessorOptions);
        // A version bound is no name of a library, so it does no harm among the dependencies.
        let separates = |next: char| match self {
            Self::Dependencies => !next.is_alphanumeric() && next != '-',
            _ => next.is_whitespace() || next == ',' && !is_options,
        };
        let (mut entries, mut characters) = (Vec::new(), line.char_indices().peekable());
        while let Some((start, first)) = characters.find(|&(_, next)| !separates(next)) {
            let mut entry = String::new();
            if first == '"' {
                while let Some((_, next)) = characters.next().filter(|&(_, next)| next != '"') {
                    entry.extend(if next == '\\' {
                        characters.next().map(|it| it.1)
                    } else {
                        Some(next)
                    });
                }
            } else {
                entry.push(first);
                while let Some((_, next)) = characters.next_if(|&(_, next)| !separates(next)) {
                    entry.push(next);
                }
            }
            if entry == "--" {
                break;
            }
            entries.push((start, entry));
        }
        entries
    }
}

/// One entry of a field.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Entry {
    pub field: Field,
    pub text: String,
    pub range: Range<usize>,
}

#[derive(Clone, Debug, Default)]
pub struct Component {
    /// The name by which others depend on it, if it is a library.
    pub library: Option<String>,
    pub entries: OrderedSet<Entry>,
}

/// How sure it is that a component holds a file. The surest is the greatest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Hold {
    /// Whether the component names the file, which otherwise only lies in one of its folders.
    pub is_listed: bool,
    /// How deep that folder is.
    depth: usize,
}

impl Component {
    fn all(&self, field: Field) -> impl Iterator<Item = &str> {
        self.entries.iter().filter(move |entry| entry.field == field).map(|entry| &*entry.text)
    }

    fn folders(&self, root: &Folder) -> Vec<Folder> {
        let named: Vec<_> = self.all(Field::SourceFolders).map(|it| root.join(it)).collect();
        if named.is_empty() { vec![root.clone()] } else { named }
    }

    /// Whether it holds the file with this absolute path.
    fn hold(&self, root: &Folder, file: &Path) -> Option<Hold> {
        let from = |folder: Folder| {
            let is_main = self.all(Field::Main).any(|it| tidy(&folder.absolute.join(it)) == file);
            let depth = folder.absolute.iter().count();
            if is_main {
                return Some(Hold { is_listed: true, depth });
            }
            let stem = file.strip_prefix(&folder.absolute).ok()?.with_extension("");
            let parts: Vec<_> = stem.iter().map(|part| part.to_string_lossy()).collect();
            let is_listed = self.all(Field::Modules).any(|module| module == parts.join("."));
            // A folder such as `examples` is no part of a module's name.
            let (_, folders) = parts.split_last()?;
            let is_inside = folders.iter().all(|name| name.starts_with(char::is_uppercase));
            is_inside.then_some(Hold { is_listed, depth })
        };
        self.folders(root).into_iter().filter_map(from).max()
    }
}

#[derive(Clone, Debug, Default)]
pub struct Package {
    pub version: Option<String>,
    pub components: Vec<Component>,
}

impl Package {
    /// The position of the component that holds `file`. Of two that are as sure, a library goes
    /// before any other, and then the first.
    pub fn holder(&self, root: &Folder, file: &Path) -> Option<(Hold, usize)> {
        let holds = self.components.iter().enumerate().rev();
        let holds = holds.filter_map(|(at, component)| Some((component.hold(root, file)?, at)));
        holds.max_by_key(|&(hold, at)| (hold, self.components[at].library.is_some()))
    }

    /// The settings of a component. The names in it that mean nothing are added to `faults`.
    pub fn settings(&self, root: &Folder, position: usize, faults: &mut Vec<Fault>) -> Settings {
        let entries = &self.components[position].entries;
        let of = |field| entries.iter().filter(move |entry| entry.field == field);
        let version = self.version.iter().map(|it| format!("-DCURRENT_PACKAGE_VERSION=\"{it}\""));
        let mut flags: Vec<_> = version.filter_map(|it| Flag::parse(&it, &root.given)).collect();
        // This is the order in which Cabal hands them to GHC.
        for (field, prefix) in [
            (Field::HeaderFolders, "-I"),
            (Field::PreprocessorOptions, "-optP"),
            (Field::Language, "-X"),
            (Field::Extensions, "-X"),
            (Field::CompilerOptions, ""),
        ] {
            for Entry { text, range, .. } in of(field) {
                let word = format!("{prefix}{text}");
                let flag = match field {
                    Field::Language => Flag::default_edition(text),
                    _ => Flag::parse(&word, &root.given),
                };
                if let (None, Some(name)) = (&flag, word.strip_prefix("-X")) {
                    let message = format!("there is no extension `{name}`, so it is ignored");
                    faults.push(Fault::new(range, message));
                }
                flags.extend(flag);
            }
        }
        Settings { folders: self.folders(root, position), flags }
    }

    fn folders(&self, root: &Folder, position: usize) -> Vec<std::path::PathBuf> {
        let (mut reached, mut folders) = (OrderedSet::from_iter([position]), OrderedSet::default());
        let mut done = 0;
        while let Some(component) = reached.get_index(done).map(|&at| &self.components[at]) {
            let more = component.all(Field::CompilerOptions).filter_map(|it| it.strip_prefix("-i"));
            let more = more.flat_map(|list| list.split(':')).filter(|it| !it.is_empty());
            let all = component.folders(root).into_iter().chain(more.map(|it| root.join(it)));
            folders.extend(all.map(|folder| folder.given));
            for name in component.all(Field::Dependencies) {
                let is_it = |other: &Component| other.library.as_deref() == Some(name);
                reached.extend(self.components.iter().position(is_it));
            }
            done += 1;
        }
        folders.into_iter().collect()
    }
}
