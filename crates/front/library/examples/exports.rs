//! Prints what each module of the library exports, for `tests/scripts/against-browse`.
//!
//! A line has, between tabs, the module, the name, `type` or `value`, the fixity, and the type or
//! the word `class`.

use gadtc_library::Selection;
use gadtc_resolve::{Namespace, Sort};
use gadtc_syntax::ast::{Associativity, Fixity};
use std::collections::BTreeSet;

fn declaration(Fixity { associativity, precedence }: Fixity) -> String {
    match associativity {
        Associativity::Left => format!("infixl {precedence}"),
        Associativity::Right => format!("infixr {precedence}"),
        Associativity::None => format!("infix {precedence}"),
    }
}

fn main() {
    let (selection, names) = Selection::everything();
    let (_, environment) = selection.declarations();
    let mut lines = BTreeSet::new();
    for (module, interface, _) in names.importable().filter(|it| std::ptr::eq(it.2, &names)) {
        for &id in &interface.exports {
            let global = &names[id];
            let space = if global.sort.namespace() == Namespace::Type { "type" } else { "value" };
            let fixity = global.fixity.map(declaration).unwrap_or_default();
            let class = (global.sort == Sort::Class).then(|| "class".to_owned());
            let ty = class.or_else(|| environment.signature_of(id)).unwrap_or_default();
            lines.insert(format!("{module}\t{}\t{space}\t{fixity}\t{ty}", global.text));
        }
    }
    lines.iter().for_each(|line| println!("{line}"));
}
