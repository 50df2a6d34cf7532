//! What `#define` makes.

use crate::scanner::{Kind, Scanner, name_length};
use gadtc_base::OrderedSet;

#[derive(Clone, Debug, PartialEq, Eq)]
enum Part {
    Text(String),
    Parameter(usize),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Macro {
    /// How many parameters it has, if it is written with parentheses.
    pub arity: Option<usize>,
    body: Vec<Part>,
}

impl Macro {
    /// Reads what follows the macro's name on its line.
    pub fn parse(text: &str) -> Result<Self, String> {
        let (mut parameters, mut arity, mut text) = (OrderedSet::default(), None, text);
        if let Some(rest) = text.strip_prefix('(') {
            let (list, after) =
                rest.split_once(')').ok_or("the parameters of this macro lack their `)`")?;
            for name in list.split(',').map(str::trim).filter(|_| !list.trim().is_empty()) {
                if name.is_empty() || name_length(name) < name.len() {
                    return Err(format!("a macro's parameter must be a name, and `{name}` is not"));
                }
                if !parameters.insert(name) {
                    return Err(format!("this macro has two parameters named `{name}`"));
                }
            }
            (arity, text) = (Some(parameters.len()), after);
        }
        let mut tokens: Vec<_> = Scanner::new(text).skip_while(|it| it.is_space()).collect();
        while tokens.pop_if(|last| last.is_space()).is_some() {}
        let mut body = Vec::new();
        for token in tokens.iter().filter(|token| token.kind != Kind::Comment) {
            match (parameters.get_index_of(token.text()), body.last_mut()) {
                (Some(position), _) => body.push(Part::Parameter(position)),
                (None, Some(Part::Text(text))) => text.push_str(token.text()),
                (None, _) => body.push(Part::Text(token.text().to_owned())),
            }
        }
        Ok(Self { arity, body })
    }

    /// The stretches of its body, with one argument for each parameter.
    pub fn applied<'a>(&'a self, arguments: &'a [String]) -> impl Iterator<Item = &'a str> {
        self.body.iter().map(move |part| match part {
            Part::Text(text) => text.as_str(),
            Part::Parameter(position) => &arguments[*position],
        })
    }
}
