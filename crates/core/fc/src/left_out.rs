//! Taking out of a program what could not be translated.

use crate::{Body, DefinitionId, Home, Item, Program, Set};

impl Program {
    /// Keeps only the type of a definition, and a line that says why.
    pub fn assume(&mut self, definition: DefinitionId, why: String) {
        self.definitions[definition].body = Body::Assumed;
        self.origins.left_out.insert(definition, why);
    }

    /// Takes these declarations out of the user's part. Their handles stay valid; see
    /// [`Home::LeftOut`].
    pub fn leave_out(&mut self, items: &Set<Item>) {
        self.items.retain(|item| !items.contains(item));
        for &item in items {
            match item {
                Item::Data(id) => self.data[id].home = Home::LeftOut,
                Item::Definition(id) => {
                    let definition = &mut self.definitions[id];
                    (definition.home, definition.body) = (Home::LeftOut, Body::Primitive);
                }
                Item::Family(id) => {
                    self.families[id].home = Home::LeftOut;
                    for axiom in std::mem::take(&mut self.families[id].axioms) {
                        self.axioms[axiom].home = Home::LeftOut;
                    }
                }
                Item::Axiom(id) => {
                    self.axioms[id].home = Home::LeftOut;
                    self.families[self.axioms[id].family].axioms.retain(|&other| other != id);
                }
            }
        }
    }

    pub fn home(&self, item: Item) -> Home {
        match item {
            Item::Data(id) => self.data[id].home,
            Item::Family(id) => self.families[id].home,
            Item::Axiom(id) => self.axioms[id].home,
            Item::Definition(id) => self.definitions[id].home,
        }
    }
}
