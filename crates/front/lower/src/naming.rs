//! Names in Fc for what the source names.

use gadtc_base::Symbol;

/// A source name as one segment of a name in Fc.
pub fn segment(text: Symbol) -> String {
    if text.is_operator() { format!("({text})") } else { text.as_str().to_owned() }
}

/// The name that several patterns give one value, if they agree. One row's name would mislead in
/// another row. A name such as `_unused` has no say, unless there is no other.
pub fn agreed_name(names: impl Iterator<Item = Symbol>) -> Option<Symbol> {
    let is_unused = |name: Symbol| name.as_str().starts_with('_');
    let mut agreed = None;
    for name in names {
        match agreed {
            Some(earlier) if earlier == name || is_unused(name) => {}
            Some(earlier) if !is_unused(earlier) => return None,
            _ => agreed = Some(name),
        }
    }
    agreed
}
