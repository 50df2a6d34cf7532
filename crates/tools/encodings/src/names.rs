//! Making up names.

use gadtc_base::{Set, Symbol};

/// The names of one namespace that are spoken for.
#[derive(Clone, Default)]
pub struct Taken(Set<String>);

impl Taken {
    pub fn of<'a>(names: impl IntoIterator<Item = &'a str>) -> Self {
        Self(names.into_iter().map(str::to_owned).collect())
    }

    pub fn reserve(&mut self, name: &str) {
        self.0.insert(name.to_owned());
    }

    /// `wanted`, with as many of `mark` after it as make it new.
    pub fn marked(&mut self, wanted: &str, mark: char) -> String {
        let mut name = wanted.to_owned();
        while !self.0.insert(name.clone()) {
            name.push(mark);
        }
        name
    }

    /// `wanted`, with a number after it if it is taken.
    pub fn numbered(&mut self, wanted: &str) -> String {
        let (mut name, mut number) = (wanted.to_owned(), 0);
        while !self.0.insert(name.clone()) {
            number += 1;
            name = format!("{wanted}{number}");
        }
        name
    }
}

/// A declaration's name without its module, and an operator's without its parentheses.
pub fn bare(name: Symbol) -> &'static str {
    let name = name.as_str();
    match name.split_once('(') {
        Some((_, operator)) => operator.strip_suffix(')').unwrap_or(operator),
        None => name.rsplit('.').next().unwrap_or(name),
    }
}

/// Makes a name of ML one that Haskell could have declared: `tree.2` becomes `Tree2`.
pub fn capitalise(name: &mut Symbol) {
    let (stem, number) = name.as_str().rsplit_once('.').unwrap_or((name.as_str(), ""));
    let whole = word(Symbol::new(stem)) + number;
    let mut letters = whole.chars();
    let first = letters.next().map(|first| first.to_ascii_uppercase());
    *name = Symbol::new(&String::from_iter(first.into_iter().chain(letters)));
}

pub fn is_operator(name: &str) -> bool {
    !name.ends_with(|last: char| last.is_alphanumeric() || "_']".contains(last))
}

/// The name as a capitalised identifier. An operator is spelled out: `:+:` is `Plus`.
pub fn word(name: Symbol) -> String {
    let name = bare(name);
    let spell = |symbol| match symbol {
        ':' => "",
        '+' => "Plus",
        '-' => "Minus",
        '*' => "Times",
        '/' => "Slash",
        '<' => "Less",
        '>' => "Greater",
        '=' => "Equals",
        '&' => "And",
        '|' => "Bar",
        '@' => "At",
        '$' => "Dollar",
        '.' => "Dot",
        '~' => "Tilde",
        '%' => "Percent",
        '#' => "Hash",
        '^' => "Caret",
        '!' => "Bang",
        '?' => "Query",
        _ => "Symbol",
    };
    match name {
        "[]" => "List".into(),
        _ if !is_operator(name) => name.into(),
        _ if name.chars().all(|symbol| symbol == ':') => "Cons".into(),
        _ => name.chars().map(spell).collect(),
    }
}

/// The words of `IOAction` in lower case: `io` and `action`.
pub fn lower_words(word: &str) -> Vec<String> {
    let letters: Vec<char> = word.chars().collect();
    let mut words: Vec<String> = Vec::new();
    for (at, letter) in letters.iter().enumerate() {
        let is_before_lower = letters.get(at + 1).is_some_and(|next| next.is_lowercase());
        if at == 0 || letter.is_uppercase() && (!letters[at - 1].is_uppercase() || is_before_lower)
        {
            words.push(String::new());
        }
        words.last_mut().expect("the first letter opens a word").extend(letter.to_lowercase());
    }
    words
}

/// The name of a Haskell variable that stands for a constructor: `IntTy` gives `intTy`.
pub fn variable(name: Symbol) -> String {
    let word = word(name);
    let first = lower_words(&word).swap_remove(0);
    first.chars().chain(word.chars().skip(first.chars().count())).collect()
}

/// A type or an expression, in parentheses unless it can be an argument as it is.
pub fn atom(text: &str) -> String {
    let mut depth = 0;
    let has_gap = text.chars().any(|next| {
        depth += i32::from("([".contains(next)) - i32::from(")]".contains(next));
        depth == 0 && next == ' '
    });
    if has_gap { format!("({text})") } else { text.to_owned() }
}

/// `head` applied to `arguments`, in Haskell. A constructor that is an operator stands between two.
pub fn applied(head: &str, arguments: &[String]) -> String {
    let operator = head.strip_prefix("(:").and_then(|rest| rest.strip_suffix(')'));
    if let (Some(rest), [left, right]) = (operator, arguments) {
        return format!("{} :{rest} {}", atom(left), atom(right));
    }
    arguments.iter().fold(head.to_owned(), |text, argument| text + " " + &atom(argument))
}
