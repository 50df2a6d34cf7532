//! What the kernel says when a rule fails.

use gadtc_fc::{Code, Equation, Role, Site, Symbol, Type};

/// Why one declaration is refused.
#[derive(Clone, Debug)]
pub struct Refusal {
    pub code: Code,
    /// The innermost site around the fault that is not [`Site::NONE`], if there is one.
    pub site: Site,
    /// The name of the data type, family, axiom or definition.
    pub declaration: Symbol,
    template: &'static str,
    pieces: Vec<Piece>,
}

impl Refusal {
    /// One line, in lower case and without a full stop. `show` renders each type in it.
    pub fn message(&self, show: impl Fn(Type) -> String) -> String {
        self.message_with(&show, |Equation { left, right, role }| {
            let sign = match role {
                Role::Nominal => "~",
                Role::Representational => "~R",
                Role::Phantom => "~P",
            };
            format!("{} {sign} {}", show(left), show(right))
        })
    }

    /// The same, with equations rendered by `show_equation`.
    pub fn message_with(
        &self,
        show: impl Fn(Type) -> String,
        show_equation: impl Fn(Equation) -> String,
    ) -> String {
        let mut pieces = self.pieces.iter();
        let mut message = String::new();
        for text in self.template.split("{}") {
            message += text;
            message += &match pieces.next() {
                Some(Piece::Type(ty)) => format!("`{}`", show(*ty)),
                Some(Piece::Equation(sides)) => format!("`{}`", show_equation(*sides)),
                Some(Piece::Name(name)) => format!("`{name}`"),
                Some(Piece::Count(count)) => count.to_string(),
                Some(Piece::Words(words)) => words.to_string(),
                None => String::new(),
            };
        }
        message
    }
}

macro_rules! pieces {
    ($($variant:ident($content:ty)),*) => {
        /// What fills one `{}` of a message.
        #[derive(Clone, Copy, Debug)]
        pub enum Piece {
            $($variant($content)),*
        }

        $(impl From<$content> for Piece {
            fn from(content: $content) -> Self {
                Self::$variant(content)
            }
        })*
    };
}

pieces!(Type(Type), Equation(Equation), Name(Symbol), Count(usize), Words(&'static str));

/// The outcome of a rule. A refusal gains its site and declaration on the way out.
pub type Checked<T = ()> = Result<T, Box<Refusal>>;

/// A refusal whose message is `template` with one of `pieces` for each `{}`.
#[cold]
pub fn refusal(code: Code, template: &'static str, pieces: Vec<Piece>) -> Box<Refusal> {
    Box::new(Refusal { code, site: Site::NONE, declaration: Symbol::new(""), template, pieces })
}

/// Returns a refusal with a code of [`crate::codes`] and a message.
macro_rules! refuse {
    ($code:ident, $template:literal $(, $piece:expr)* $(,)?) => {
        return Err($crate::refusal::refusal(
            $crate::codes::$code,
            $template,
            vec![$($piece.into()),*],
        ))
    };
}
pub(crate) use refuse;

/// Gives a refusal its place.
pub trait Located {
    /// Blames `site`, unless a place inside it is blamed already.
    fn at(self, site: Site) -> Self;
}

impl<T> Located for Checked<T> {
    fn at(mut self, site: Site) -> Self {
        if let Err(refusal) = &mut self
            && refusal.site == Site::NONE
        {
            refusal.site = site;
        }
        self
    }
}

pub(crate) fn expect_count(owner: Symbol, what: &'static str, due: usize, given: usize) -> Checked {
    if due != given {
        refuse!(
            WRONG_COUNT,
            "wrong number of {} for {}: expected {}, found {}",
            what,
            owner,
            due,
            given
        );
    }
    Ok(())
}
