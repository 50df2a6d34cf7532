//! The words that start the proofs of version 2.
//!
//! Note [Words that are not reserved]
//! A declaration is printed before the version of its text is known, and version 1 may call anything
//! `unwrap`. So these words are names of the library, like any other: a variable that would hide one
//! is renamed, and a text that declares one writes `Prelude.unwrap`.

use gadtc_fc::{Symbol, symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Word {
    Compute,
    Unwrap,
    Phantom,
    Kind,
    /// `arg.1` and so on, for the argument that has this many before it.
    Argument(u32),
}

impl Word {
    pub fn name(self) -> Symbol {
        match self {
            Self::Compute => symbol!("compute"),
            Self::Unwrap => symbol!("unwrap"),
            Self::Phantom => symbol!("phantom"),
            Self::Kind => symbol!("kind"),
            Self::Argument(position) => Symbol::new(&format!("arg.{}", u64::from(position) + 1)),
        }
    }

    pub fn named(name: Symbol) -> Option<Self> {
        let number = || name.as_str().strip_prefix("arg.")?.parse::<u32>().ok()?.checked_sub(1);
        let mut all = [Self::Compute, Self::Unwrap, Self::Phantom, Self::Kind]
            .into_iter()
            .chain(number().map(Self::Argument));
        all.find(|word| word.name() == name)
    }

    /// The whole form, for a message.
    pub fn usage(self) -> &'static str {
        match self {
            Self::Compute => "(compute : (+) 2 3 ~ 5)",
            Self::Unwrap => "unwrap Newtype @argument",
            Self::Phantom => "phantom @s @t",
            Self::Kind => "(kind c : k ~ Type)",
            Self::Argument(_) => "arg.1 c",
        }
    }
}
