//! Storing what one module adds to the tables of a compilation, so that any set of modules can be
//! loaded together.
//!
//! Note [Volumes]
//! A module is compiled with only its imports loaded, and what it adds to each table is stored as
//! a volume. A handle is a position in a table, and so depends on what else is loaded. A volume
//! holds in its place a number that is unique in the whole library. Loading a volume appends its
//! entries to the tables and records the handle of each in a [`Numbering`], through which every
//! handle passes as it is decoded. Two volumes may hold the same hash-consed node, and then both
//! numbers lead to one handle. A number that the numbering lacks is its own handle, as are those of
//! the first volume.

mod additive;
mod reader;
mod writer;

pub use additive::Additive;
pub use reader::{Reader, Run};
pub use writer::{Counters, Entries, Writer};

use crate::Map;
use serde::Deserialize;
use std::{cell::RefCell, sync::Arc};

/// A position in a table; see Note [Volumes].
pub trait Handle: Copy {
    /// Tells this type of handle from all others.
    const TABLE: u32;

    fn position(self) -> u32;
    fn at(position: u32) -> Self;
}

/// A table and a place in it.
type Place = (u32, u32);

/// The handle that each stored number has been given.
#[derive(Clone, Debug, Default)]
pub struct Numbering(Arc<Map<Place, u32>>);

/// How handles are changed on their way in or out. Serde has no other way to pass this down.
#[derive(Default)]
struct Passage {
    changes: Option<Arc<Map<Place, u32>>>,
    /// The handles that have been written, if anyone wants to know.
    mentions: Option<Vec<Place>>,
}

thread_local! {
    static PASSAGE: RefCell<Passage> = RefCell::default();
}

impl Passage {
    #[inline]
    fn change(&self, place: Place) -> u32 {
        self.changes.as_ref().and_then(|changes| changes.get(&place).copied()).unwrap_or(place.1)
    }
}

/// Does `work` with handles passing through `changes`, which it may add to.
fn passing<T>(changes: &mut Arc<Map<Place, u32>>, work: impl FnOnce() -> T) -> T {
    let own = Passage { changes: Some(std::mem::take(changes)), mentions: None };
    let outer = PASSAGE.replace(own);
    let result = work();
    *changes = PASSAGE.replace(outer).changes.unwrap_or_default();
    result
}

const INTACT: &str = "a volume is read with the types that wrote it";

impl Numbering {
    /// A value that was [set aside](Writer::set_aside) by a volume which has been loaded.
    pub fn decode<'b, T: Deserialize<'b>>(&self, bytes: &'b [u8]) -> T {
        passing(&mut self.0.clone(), || postcard::from_bytes(bytes).expect(INTACT))
    }
}

#[doc(hidden)]
#[inline]
pub fn outgoing(table: u32, position: u32) -> u32 {
    PASSAGE.with_borrow_mut(|passage| {
        if let Some(mentions) = &mut passage.mentions {
            mentions.push((table, position));
        }
        passage.change((table, position))
    })
}

#[doc(hidden)]
#[inline]
pub fn incoming(table: u32, number: u32) -> u32 {
    PASSAGE.with_borrow(|passage| passage.change((table, number)))
}

/// The FNV-1a hash of the path of a type.
#[doc(hidden)]
pub const fn table_named(path: &str) -> u32 {
    let (mut hash, mut at) = (0x811c_9dc5_u32, 0);
    while at < path.len() {
        hash = (hash ^ path.as_bytes()[at] as u32).wrapping_mul(0x0100_0193);
        at += 1;
    }
    hash
}

/// Makes a type a [`Handle`], given the ways to and from its position.
#[macro_export]
macro_rules! renumbered {
    ($name:ident, $position:expr, $at:expr) => {
        impl $crate::volume::Handle for $name {
            const TABLE: u32 =
                $crate::volume::table_named(concat!(module_path!(), "::", stringify!($name)));

            fn position(self) -> u32 {
                ($position)(self)
            }

            fn at(position: u32) -> Self {
                ($at)(position)
            }
        }

        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
                use $crate::volume::{Handle, outgoing};
                out.serialize_u32(outgoing(Self::TABLE, Handle::position(*self)))
            }
        }

        impl<'de> serde::Deserialize<'de> for $name {
            #[inline]
            fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                use $crate::volume::{Handle, incoming};
                let number = <u32 as serde::Deserialize>::deserialize(from)?;
                Ok(Handle::at(incoming(Self::TABLE, number)))
            }
        }
    };
}
