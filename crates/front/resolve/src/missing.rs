//! Messages for names that cannot be found.

use crate::names::Key;
use crate::{Namespace, codes, resolver::Resolver};
use gadtc_base::{Diagnostic, Remedy, Symbol, advice_on_lookalike};
use gadtc_syntax::ast::Name;

/// Each search for a suggestion reads every name, so only so many errors get one.
pub const MAX_SEARCHES: usize = 50;

/// The edit distance of longer names is not worth its quadratic time.
const LONGEST_COMPARED: usize = 100;

/// Whether two names may stand in the same places: both variables, both constructors, and so on.
fn same_form(one: Symbol, other: Symbol) -> bool {
    let is_capital =
        |name: Symbol| name.as_str().starts_with(|c: char| c.is_uppercase() || c == ':');
    one.is_operator() == other.is_operator() && is_capital(one) == is_capital(other)
}

impl Resolver<'_> {
    /// Adds the candidate that `text` is most likely a slip for, if any is close.
    pub fn suggest(
        &self,
        mut error: Diagnostic,
        text: Symbol,
        candidates: impl Iterator<Item = Symbol>,
    ) -> Diagnostic {
        let (written, length) = (text.as_str(), text.as_str().chars().count());
        if self.reported >= MAX_SEARCHES || length > LONGEST_COMPARED {
            return error;
        }
        let distance = |candidate: Symbol| match candidate.as_str() {
            other if other.eq_ignore_ascii_case(written) => 0,
            other if same_form(text, candidate) => strsim::osa_distance(written, other),
            _ => usize::MAX,
        };
        let scored =
            candidates.filter(|&other| other != text).map(|other| (distance(other), other));
        match scored.filter(|&(distance, _)| distance <= (length / 3).min(3)).min() {
            Some((_, meant)) => {
                error.remedy = Some(Remedy::Spelling { written: text, meant });
                error.help(format!("did you mean `{meant}`?"))
            }
            None => error,
        }
    }

    pub fn module_exports(&self, module: Symbol, key: Key) -> bool {
        let mut exports = self.names.modules.get(&module).into_iter().flat_map(|it| &it.exports);
        exports.any(|&id| self.names[id].key() == key)
    }

    pub fn not_in_scope(&self, namespace: Namespace, name: &Name) -> Diagnostic {
        let (text, key) = (name.text.as_str(), (namespace, name.text));
        if let Some(lacked) = self.lacked_in_scope(name.qualifier, key) {
            return self.unsupported(lacked, name);
        }
        let noun = match namespace {
            Namespace::Type => "type or class",
            _ if text.starts_with(|c: char| c.is_uppercase() || c == ':') => "constructor",
            _ if name.text.is_operator() => "operator",
            _ => "variable",
        };
        let message = format!("the {noun} `{name}` is not in scope");
        let error = Diagnostic::new(codes::NOT_IN_SCOPE, name.span, message);
        if let Some(help) = self.remedy(key, name) {
            return error.help(help);
        }
        let globals = self.scope.all().filter(|way| way.answers_to(name.qualifier));
        let globals = globals.map(|way| self.names[way.id].key()).filter(|key| key.0 == namespace);
        let may_be_local = namespace == Namespace::Value && name.qualifier.is_none();
        let locals = self.locals.names().filter(|_| may_be_local);
        self.suggest(error, name.text, globals.map(|key| key.1).chain(locals))
    }

    /// What to do about a name that is spelled right, or was spoiled by typesetting.
    fn remedy(&self, key: Key, name: &Name) -> Option<String> {
        let text = name.text;
        if let Some(advice) = advice_on_lookalike(text.as_str()) {
            return Some(advice);
        }
        if let Some(way) = self.scope.named(key).first() {
            return Some(format!("it is in scope as `{}.{text}`", way.qualifier));
        }
        if let Some(qualifier) = name.qualifier.filter(|&qualifier| !self.is_qualifier(qualifier)) {
            return Some(format!("no module is imported as `{qualifier}`"));
        }
        if self.reported >= MAX_SEARCHES {
            return None;
        }
        let exporters = self.names.importable().filter(|(module, interface, names)| {
            !module.as_str().starts_with("GHC.")
                && interface.exports.iter().any(|&id| names[id].key() == key)
        });
        // A name is usually at home in the smallest module that has it, but `Data.List` comes
        // before `Data.List.NonEmpty`.
        let (home, ..) = exporters.min_by_key(|&(module, interface, _)| {
            (module.as_str().matches('.').count() > 1, interface.exports.len(), module)
        })?;
        Some(format!("import it from `{home}`"))
    }

    pub fn is_qualifier(&self, name: Symbol) -> bool {
        name == self.module || self.scope.imports.iter().any(|import| import.qualifier == name)
    }
}
