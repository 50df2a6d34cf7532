//! Replacing macros by their bodies, within a budget.

use crate::codes;
use crate::macros::Macro;
use crate::scanner::{Kind, Scanner, Token};
use gadtc_base::{Code, Map};
use std::path::Path;

/// What an expansion costs beyond its text, so that empty ones are bounded too.
const COST_OF_USE: usize = 64;
/// How deeply a macro with parameters may occur within its own expansion. An argument is expanded
/// only after it is put in place, so `F(F(x))` is two deep.
const MOST_REENTRIES: usize = 21;

/// An error that has no place yet.
pub struct Fault(pub Code, pub String);

/// The macros that are defined, and how much more they and the headers may add.
pub struct Macros {
    pub defined: Map<String, Macro>,
    pub budget: usize,
}

impl Macros {
    pub fn spend(&mut self, bytes: usize) -> Result<(), Fault> {
        self.budget = self.budget.checked_sub(bytes).ok_or_else(|| {
            let message = "macros and headers add more text than `--max-file-size` allows";
            Fault(codes::EXPANSION_LIMIT, message.to_owned())
        })?;
        Ok(())
    }
}

/// A text, and the bodies of macros that are being read in place of parts of it.
pub struct Reader<'p> {
    pub base: Scanner,
    path: &'p Path,
    /// The innermost is last.
    bodies: Vec<(String, Scanner)>,
    /// How often each macro is among `bodies`.
    open: Map<String, usize>,
    /// Where the latest use of a macro starts in `base`.
    pub use_start: usize,
}

impl<'p> Reader<'p> {
    pub fn new(base: Scanner, path: &'p Path) -> Self {
        Self { base, path, bodies: Vec::new(), open: Map::default(), use_start: 0 }
    }

    /// Whether the last token was part of a macro's body.
    pub fn is_in_macro(&self) -> bool {
        !self.bodies.is_empty()
    }

    /// The next token, even if it names a macro.
    pub fn raw(&mut self) -> Option<Token> {
        while let Some((name, body)) = self.bodies.last_mut() {
            if let Some(token) = body.next() {
                return Some(token);
            }
            self.open.entry(std::mem::take(name)).and_modify(|count| *count -= 1);
            self.bodies.pop();
        }
        self.base.next()
    }

    /// The next token that is not the use of a macro.
    pub fn expanded(&mut self, macros: &mut Macros) -> Result<Option<Token>, Fault> {
        while let Some(token) = self.raw() {
            if !self.is_in_macro() {
                self.use_start = token.range.start;
            }
            if token.kind != Kind::Name || token.is_quoted {
                return Ok(Some(token));
            }
            let Some(body) = self.body_of(token.text(), macros)? else { return Ok(Some(token)) };
            *self.open.entry(token.text().to_owned()).or_default() += 1;
            self.bodies.push((token.text().to_owned(), Scanner::new(&body)));
        }
        Ok(None)
    }

    /// What `name` and its arguments stand for, if this is the use of a macro.
    fn body_of(&mut self, name: &str, macros: &mut Macros) -> Result<Option<String>, Fault> {
        let Some(arity) = macros.defined.get(name).map(|found| found.arity) else {
            return self.built_in(name);
        };
        macros.spend(COST_OF_USE)?;
        let (arguments, most_open) = match arity {
            None => (Vec::new(), 1),
            Some(_) if !self.is_at_arguments(macros)? => return Ok(None),
            Some(arity) => (self.arguments(name, arity)?, MOST_REENTRIES),
        };
        if self.open.get(name).is_some_and(|&count| count >= most_open) {
            let message = format!("the macro `{name}` expands to itself");
            return Err(Fault(codes::INVALID_MACRO_USE, message));
        }
        macros.spend(macros.defined[name].applied(&arguments).map(|it| it.len() + 1).sum())?;
        Ok(Some(macros.defined[name].applied(&arguments).collect()))
    }

    fn built_in(&self, name: &str) -> Result<Option<String>, Fault> {
        match name {
            "__LINE__" => Ok(Some(self.base.line.to_string())),
            "__FILE__" => Ok(Some(format!("{:?}", self.path.display().to_string()))),
            "__DATE__" | "__TIME__" | "__TIMESTAMP__" => Err(Fault(
                codes::UNSUPPORTED,
                format!("`{name}` is not supported, since it would change the text at each run"),
            )),
            _ => Ok(None),
        }
    }

    fn is_at_arguments(&self, macros: &mut Macros) -> Result<bool, Fault> {
        for scanner in self.bodies.iter().rev().map(|(_, body)| body).chain([&self.base]) {
            let mut ahead = scanner.clone();
            let next = ahead.find(|token| !token.is_space());
            macros.spend(1 + ahead.position - scanner.position)?;
            if let Some(next) = next {
                return Ok(next.is("("));
            }
        }
        Ok(false)
    }

    fn arguments(&mut self, name: &str, arity: usize) -> Result<Vec<String>, Fault> {
        let fault = |message| Err(Fault(codes::INVALID_MACRO_USE, message));
        while self.raw().is_some_and(|token| token.is_space()) {}
        let (mut arguments, mut current, mut depth) = (Vec::new(), String::new(), 0_usize);
        loop {
            let Some(token) = self.raw() else {
                return fault(format!("the arguments of the macro `{name}` lack their `)`"));
            };
            match token.kind {
                Kind::Comment => {}
                Kind::Newline => current.push(' '),
                _ if depth == 0 && token.is(")") => break,
                _ if depth == 0 && token.is(",") => arguments.push(std::mem::take(&mut current)),
                _ => {
                    depth = depth + usize::from(token.is("(")) - usize::from(token.is(")"));
                    current.push_str(token.text());
                }
            }
        }
        if arity > 0 || !arguments.is_empty() || !current.trim().is_empty() {
            arguments.push(current);
        }
        if arguments.len() != arity {
            let (given, ending) = (arguments.len(), if arity == 1 { "" } else { "s" });
            return fault(format!(
                "the macro `{name}` takes {arity} argument{ending}, but is given {given}"
            ));
        }
        Ok(arguments)
    }
}
