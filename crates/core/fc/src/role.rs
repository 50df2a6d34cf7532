//! Roles, after Breitner, Eisenberg, Peyton Jones and Weirich, "Safe Zero-cost Coercions for
//! Haskell".

use serde::{Deserialize, Serialize};

/// In what sense two types are equal. Each role follows from those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Role {
    /// They are the same type.
    Nominal,
    /// Their values are the same at run time.
    Representational,
    /// This holds of any two types.
    Phantom,
}

impl Role {
    pub const ALL: [Self; 3] = [Self::Nominal, Self::Representational, Self::Phantom];

    pub fn name(self) -> &'static str {
        match self {
            Self::Nominal => "nominal",
            Self::Representational => "representational",
            Self::Phantom => "phantom",
        }
    }
}

/// For each parameter of a data type, how two arguments must be related for the two applications
/// to have one representation. The default has every parameter nominal, which is always safe.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Roles {
    #[default]
    AllNominal,
    /// The laxest that the constructors allow. Target text leaves these out.
    Inferred(Box<[Role]>),
    /// An annotation gave them.
    Declared(Box<[Role]>),
}

impl Roles {
    pub fn of(&self, parameter: usize) -> Role {
        match self {
            Self::AllNominal => None,
            Self::Inferred(roles) | Self::Declared(roles) => roles.get(parameter).copied(),
        }
        .unwrap_or(Role::Nominal)
    }
}
