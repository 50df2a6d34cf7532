//! Finding the files of the modules that a program imports.

use super::{Frontend, Stopped};
use crate::{Files, Input, codes};
use gadtc_base::{Diagnostic, FileId, Set, Span, Symbol};
use gadtc_elaborate::Role;
use gadtc_resolve::Names;
use gadtc_syntax::ast;
use std::path::{Path, PathBuf};

/// The folder under which the file in `folder` has the path that the name of its module spells.
pub fn root_of(folder: &Path, module: Symbol) -> Option<PathBuf> {
    let (parents, _) = module.as_str().rsplit_once('.')?;
    let parents: PathBuf = parents.split('.').collect();
    let depth = parents.iter().count();
    if folder.ends_with(&parents) {
        return folder.ancestors().nth(depth).map(Path::to_owned);
    }
    // A relative path need not spell out the folders above it.
    let is_below = folder.join(".").canonicalize().ok()?.ends_with(&parents);
    is_below.then(|| folder.join("../".repeat(depth)))
}

fn file_of(
    files: &dyn Files,
    module: Symbol,
    folder: &Path,
    endings: [&str; 2],
) -> Option<PathBuf> {
    let stem = folder.join(module.as_str().split('.').collect::<PathBuf>());
    endings.map(|ending| stem.with_extension(ending)).into_iter().find(|path| files.is_file(path))
}

impl Frontend<'_> {
    /// Loads those of the imports of `module` that are files of the user's. Gives its own file and
    /// those that it imports at any remove.
    pub(super) fn imports(
        &mut self,
        names: &mut Names,
        module: &ast::Module,
    ) -> Result<Set<FileId>, Stopped> {
        let mut seen = Set::from_iter([module.span.file]);
        self.loading.push(module.name());
        for import in module.implicit_import().iter().chain(&module.imports) {
            let name = import.module;
            if !import.from_package {
                let outcome = gadtc_base::deep(|| self.import(names, name));
                outcome.or_else(|Stopped| self.do_without(names, name.text))?;
                seen.extend(
                    self.loaded.get(&name.text).into_iter().flat_map(|&at| &self.modules[at].seen),
                );
            } else if self.loaded.contains_key(&name.text) {
                let message = format!(
                    "a package's `{}` beside the program's own is not supported",
                    name.text
                );
                let code = gadtc_resolve::codes::UNKNOWN_MODULE;
                return self.stop(Diagnostic::new(code, name.span, message));
            }
        }
        self.loading.pop();
        Ok(seen)
    }

    /// Goes on after the import of `module` has failed, if the options say so.
    fn do_without(&mut self, names: &mut Names, module: Symbol) -> Result<(), Stopped> {
        self.could_keep_going = !self.options.keeps_going();
        if self.could_keep_going {
            return Err(Stopped);
        }
        self.unread.append(&mut self.diagnostics);
        names.add_unread_module(module);
        Ok(())
    }

    /// The folders from which the names of modules are paths, in the order of search.
    fn folders(&self) -> impl Iterator<Item = &PathBuf> {
        self.root.iter().chain(&self.options.import_folders).chain(&self.project_folders)
    }

    /// Whether GHC could break a cycle of imports at `module`.
    fn has_boot_file(&self, module: Symbol) -> bool {
        let files = self.options.file_source();
        self.folders()
            .any(|folder| file_of(files, module, folder, ["hs-boot", "lhs-boot"]).is_some())
    }

    fn import(&mut self, names: &mut Names, name: ast::Word) -> Result<(), Stopped> {
        if self.loaded.contains_key(&name.text) {
            return Ok(());
        }
        if let Some(start) = self.loading.iter().position(|&module| module == name.text) {
            let cycle: Vec<_> = self.loading[start..]
                .iter()
                .chain([&name.text])
                .map(|module| format!("`{module}`"))
                .collect();
            let message = format!("these modules import each other: {}", cycle.join(" imports "));
            if self.loading[start..].iter().any(|&module| self.has_boot_file(module)) {
                let message = format!("{message}, and `.hs-boot` files are not supported");
                let code = gadtc_syntax::codes::UNSUPPORTED_SYNTAX;
                return self.stop(Diagnostic::new(code, name.span, message));
            }
            let diagnostic = Diagnostic::new(codes::IMPORT_CYCLE, name.span, message);
            return self.stop(diagnostic.help("move what they share into a module of its own"));
        }
        let files = self.options.file_source();
        let in_library = gadtc_library::has_module(name.text);
        let source_in = |folder: &PathBuf| file_of(files, name.text, folder, ["hs", "lhs"]);
        let proper = self.folders().find_map(source_in);
        // Below the root, a neighbour `Prelude.hs` is most likely the module `Shop.Prelude`.
        let may_be_another = in_library || proper.is_none();
        let neighbour = || source_in(self.beside.as_ref().filter(|_| !in_library)?);
        let Some(path) = proper.or_else(neighbour) else { return Ok(()) };
        let input = Input::read_with(&path, self.options).map_err(|error| {
            error.diagnostics.iter().map(|one| at(one.inner.clone(), name.span)).collect()
        });
        let input = self.record(input)?;
        let (module, _) = self.parse(&input)?;
        if module.name.map(|own| own.text) != Some(name.text) {
            if may_be_another {
                return Ok(());
            }
            let message = format!("`{}` does not declare the module `{}`", input.name, name.text);
            let own = module.name.map_or(Span::NOWHERE, |own| own.span);
            return self.stop(
                Diagnostic::new(codes::WRONG_MODULE, name.span, message)
                    .label(own, "it declares this one"),
            );
        }
        self.add_module(names, module, Role::Imported)
    }
}

fn at(mut diagnostic: Diagnostic, span: Span) -> Diagnostic {
    diagnostic.primary.span = span;
    diagnostic
}
