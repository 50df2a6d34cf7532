//! The conditions of a project file, as they come out for GHC 9.0.2 on 64-bit Linux with each flag
//! at its default.

use crate::MOST_NESTED;
use gadtc_base::Map;

const COMPILER_VERSION: &[u64] = &[9, 0, 2];

/// The default of each flag, by its name in lower case.
pub type FlagDefaults = Map<String, bool>;

/// Whether `text` holds, or why it is no condition.
pub fn holds(text: &str, flags: &FlagDefaults) -> Result<bool, String> {
    let text = text.to_lowercase();
    let mut parser = Parser { rest: text.trim(), flags, depth: 0 };
    let value = parser.either(Parser::test)?;
    if parser.rest.is_empty() { Ok(value) } else { Err(parser.expected("`&&` or `||`")) }
}

type Outcome = Result<bool, String>;

struct Parser<'t> {
    /// It never starts with a blank.
    rest: &'t str,
    flags: &'t FlagDefaults,
    depth: usize,
}

impl<'t> Parser<'t> {
    fn eat(&mut self, sign: &str) -> bool {
        self.rest.strip_prefix(sign).map(|rest| self.rest = rest.trim_start()).is_some()
    }

    fn expect(&mut self, sign: &str) -> Result<(), String> {
        if self.eat(sign) { Ok(()) } else { Err(self.expected(&format!("`{sign}`"))) }
    }

    fn expected(&self, what: &str) -> String {
        match self.rest.split_whitespace().next() {
            Some(found) => format!("expected {what} in this condition, found `{found:.20}`"),
            None => format!("expected {what} at the end of this condition"),
        }
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'t str {
        let after = self.rest.trim_start_matches(wanted);
        let taken = &self.rest[..self.rest.len() - after.len()];
        self.rest = after.trim_start();
        taken
    }

    fn word(&mut self) -> &'t str {
        self.take_while(|next| next.is_alphanumeric() || matches!(next, '-' | '_'))
    }

    /// Any number of `atom`s with `||`, `&&`, `!` and parentheses. Both tests and version bounds
    /// are joined in this way.
    fn either(&mut self, atom: fn(&mut Self) -> Outcome) -> Outcome {
        let (mut any, mut all) = (false, true);
        loop {
            let mut is_negated = false;
            while self.eat("!") {
                is_negated = !is_negated;
            }
            all &= is_negated != self.operand(atom)?;
            if self.eat("||") {
                (any, all) = (any || all, true);
            } else if !self.eat("&&") {
                return Ok(any || all);
            }
        }
    }

    fn operand(&mut self, atom: fn(&mut Self) -> Outcome) -> Outcome {
        if !self.eat("(") {
            return atom(self);
        }
        self.depth += 1;
        if self.depth > MOST_NESTED {
            return Err("this condition nests too deeply".to_owned());
        }
        let value = self.either(atom)?;
        self.depth -= 1;
        self.expect(")").map(|()| value)
    }

    fn test(&mut self) -> Outcome {
        let before = self.rest;
        let test = self.word();
        if let Ok(constant) = test.parse() {
            return Ok(constant);
        }
        if !["os", "arch", "flag", "impl"].contains(&test) {
            self.rest = before;
            return Err(self.expected("`flag`, `impl`, `os` or `arch`"));
        }
        self.expect("(")?;
        let name = self.word();
        let value = match test {
            "os" => name == "linux",
            "arch" => matches!(name, "x86_64" | "amd64"),
            "flag" => *self.flags.get(name).ok_or(format!("the flag `{name}` is not declared"))?,
            _ => (self.rest.starts_with(')') || self.either(Self::bound)?) && name == "ghc",
        };
        self.expect(")").map(|()| value)
    }

    /// Whether the compiler's version is within one bound, such as `>= 8.4` or `== 9.0.*`.
    fn bound(&mut self) -> Outcome {
        let signs = ["-any", "-none", "^>=", ">=", "<=", "==", ">", "<"];
        let sign = signs.into_iter().find(|sign| self.eat(sign));
        let sign = sign.ok_or_else(|| self.expected("a bound on the version"))?;
        if sign.starts_with('-') {
            return Ok(sign == "-any");
        }
        if !self.eat("{") {
            return self.version(sign);
        }
        let mut any = self.version(sign)?;
        while self.eat(",") {
            any |= self.version(sign)?;
        }
        self.expect("}").map(|()| any)
    }

    fn version(&mut self, sign: &str) -> Outcome {
        let text = self.take_while(|next| next.is_ascii_digit() || matches!(next, '.' | '*'));
        let numbers = text.strip_suffix(".*").unwrap_or(text).split('.').map(str::parse);
        let version: Vec<u64> =
            numbers.collect::<Result<_, _>>().map_err(|_| format!("`{text}` is not a version"))?;
        let (own, version) = (COMPILER_VERSION, &version[..]);
        Ok(match sign {
            "==" if text.ends_with('*') => own.starts_with(version),
            "==" => own == version,
            ">=" => own >= version,
            "<=" => own <= version,
            ">" => own > version,
            "<" => own < version,
            _ => own >= version && own[..2] == [version[0], *version.get(1).unwrap_or(&0)],
        })
    }
}
