//! What a view leaves out unless it is asked for.

/// One sort of thing that checkable text needs and a reader does not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layer {
    /// Type arguments and abstractions, and the types of binders.
    Types,
    /// Kind arguments and abstractions, the kinds of binders, and casts between kinds.
    Kinds,
    Dictionaries,
    /// Reflexive proofs, and the failure of a match that covers every case.
    TrivialProofs,
    Derived,
    Library,
}

/// A set of layers. The default is empty.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Layers(u8);

impl Layers {
    #[must_use]
    pub fn with(self, layer: Layer) -> Self {
        Self(self.0 | 1 << layer as u8)
    }

    pub fn has(self, layer: Layer) -> bool {
        self.with(layer) == self
    }
}
