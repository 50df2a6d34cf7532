//! The modules that a source needs without importing them. The build script shares this file.

use gadtc_resolve::Resolved;
use gadtc_syntax::ast::{Extension, Module};

/// The modules that an extension's syntax stands for.
const FOR_EXTENSIONS: &[(Extension, &str)] =
    &[(Extension::OverloadedStrings, "Data.String"), (Extension::RoleAnnotations, "Gadtc.Coerce")];

/// The instances for tuples that are wider than this are in a module of their own.
const ORDINARY_TUPLE: usize = 7;

/// What must be loaded before `module` is resolved, besides the Prelude and its imports.
pub fn by_extensions(module: &Module) -> impl Iterator<Item = &'static str> {
    FOR_EXTENSIONS.iter().filter(|entry| module.extensions.has(entry.0)).map(|entry| entry.1)
}

/// What must be loaded before a module is declared.
#[allow(dead_code, reason = "a module of the library imports what it uses")]
pub fn by_contents(resolved: &Resolved) -> impl Iterator<Item = &'static str> {
    let wide = (resolved.widest_tuple > ORDINARY_TUPLE).then_some("Gadtc.WideTuple");
    wide.into_iter().chain(resolved.may_derive_by_coercion.then_some("Gadtc.Coerce"))
}
