//! Parsing a large file on two threads.
//!
//! Note [Two halves]
//! The text is cut before a word at the left margin, and each half is parsed alone. If both parse,
//! the cut was not in a comment, a string, a bracket or the middle of a declaration. It might still
//! be between two equations of one function, or in a `do` block that lines up with the margin. In
//! those cases, and after any error, the halves are thrown away and the file is parsed whole.

use crate::ast::{Binding, BindingKind, Declarations, Module};
use crate::lexer::{self, Start};
use crate::{Options, Style, parser};
use gadtc_base::{FileId, Span};
use std::thread;

/// Where a declaration seems to begin, after an empty line in the second half of the text.
fn cut(text: &str) -> Option<usize> {
    let middle = text.ceil_char_boundary(text.len() / 2);
    let mut line_starts = text[middle..].match_indices('\n').map(|(at, _)| middle + at + 1);
    line_starts.find(|&start| {
        text[start..].starts_with(|first: char| first.is_ascii_lowercase())
            && (text[..start].ends_with("\n\n") || text[..start].ends_with("\n\r\n"))
    })
}

/// The same tree that parsing the text whole gives, or `None`. See Note [Two halves].
pub fn parse(file: FileId, text: &str, options: Options) -> Option<Module> {
    let cut = cut(text).filter(|_| options.style == Style::Plain)?;
    let half = |text, start| {
        let lexed = lexer::lex(file, text, options, start).ok()?;
        let grammar = parser::module_at_margin(lexed.extensions, Span::new(file, 0..text.len()));
        parser::run(&lexed, text, options, grammar).ok().flatten()
    };
    let later = Start::Body(cut, lexer::header(file, text));
    thread::scope(|scope| {
        let second = thread::Builder::new().spawn_scoped(scope, || half(text, later)).ok()?;
        join(half(&text[..cut], Start::Header)?, second.join().ok()??)
    })
}

fn join(mut first: Module, second: Module) -> Option<Module> {
    let function = |binding: Option<&Binding>| match &binding?.kind {
        BindingKind::Function(name, _) => Some(name.text),
        BindingKind::Pattern(..) => None,
    };
    let before = function(first.declarations.values.bindings.last());
    let after = function(second.declarations.values.bindings.first());
    if second.name.is_some() || !second.imports.is_empty() || before.is_some() && before == after {
        return None;
    }
    let Declarations {
        types,
        type_groups: _,
        has_lost_instances: _,
        kind_signatures,
        equations,
        data_instances,
        instances,
        defaults,
        primitives,
        values,
    } = second.declarations;
    let all = &mut first.declarations;
    all.types.extend(types);
    all.kind_signatures.extend(kind_signatures);
    all.equations.extend(equations);
    all.data_instances.extend(data_instances);
    all.instances.extend(instances);
    all.defaults.extend(defaults);
    all.primitives.extend(primitives);
    all.values.bindings.extend(values.bindings);
    all.values.signatures.extend(values.signatures);
    all.values.fixities.extend(values.fixities);
    Some(Module { span: second.span, ..first })
}

#[cfg(test)]
mod tests {
    use crate::{Options, ast::Module, parse_module};
    use gadtc_base::FileId;

    /// Both ways of parsing a text that is cut between `first` and `second`.
    fn parse(first: &str, second: &str) -> (Option<Module>, Option<Module>) {
        let padding = " ".repeat(2 * first.len() + second.len());
        let text = format!("{first}{padding}\n\n{second}");
        assert_eq!(super::cut(&text), Some(text.len() - second.len()));
        let (file, options) = (FileId::new(0), Options::default());
        (super::parse(file, &text, options), parse_module(file, &text, options).ok())
    }

    #[test]
    fn the_halves_give_the_tree_of_the_whole() {
        let declarations = "type T :: *\ndata T = A\ntype instance F a = a\ndata instance D = D\n\
            instance C T\ndefault ()\ninfixl 3 `g`\nf :: T\nf x = y where\n  y = do x\n(p, q) = 1";
        let first =
            format!("{{-# LANGUAGE GADTs #-}}\nmodule M (f) where\nimport N\n{declarations}");
        let (halves, whole) = parse(&first, declarations);
        assert!(halves.is_some() && halves == whole);
    }

    #[test]
    fn the_second_half_has_the_extensions_of_the_first() {
        let (halves, whole) = parse("{-# LANGUAGE StrictData #-}\nx = 1", "data T = T Int");
        assert!(halves.is_some() && halves == whole);
    }

    #[test]
    fn a_cut_that_would_change_the_meaning_is_not_used() {
        for (first, second) in [
            ("f 0 = 1", "f n = n"),
            ("main = do\nx", "y :: T"),
            ("x = 1 {-", "y = 2 -- -}"),
            ("x = (", "y = 2)"),
            ("x = \"a\\", "y = 2"),
            ("x = if a", "then b else c"),
            ("x = 1", "import M"),
            ("x = 1", "module M where\ny = 2"),
            ("module M where { x = 1 }", "y = 2"),
            ("module M where", "y = 2"),
            ("  x = 1", "y = 2"),
        ] {
            assert!(parse(first, second).0.is_none(), "{first}");
        }
    }
}
