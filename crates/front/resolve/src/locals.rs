//! The variables that patterns and local declarations bind.

use crate::{codes, resolver::Resolver};
use gadtc_base::{Map, Span, Symbol};
use gadtc_syntax::ast::{Fixity, LocalId, Name, Target};
use index_vec::IndexVec;

pub struct Local {
    pub span: Span,
    pub fixity: Option<Fixity>,
}

#[derive(Default)]
pub struct Locals {
    pub all: IndexVec<LocalId, Local>,
    visible: Map<Symbol, LocalId>,
    /// For each local in scope, innermost last, its name and the local that it hides.
    shadowed: Vec<(Symbol, Option<LocalId>)>,
    /// The uses within the bindings being resolved, the innermost binding's last.
    used: Vec<LocalId>,
}

impl Locals {
    pub fn count(&self) -> usize {
        self.all.len()
    }

    /// Locals are numbered as they are bound, so this separates the earlier from the later.
    pub fn next(&self) -> LocalId {
        self.all.next_idx()
    }

    pub fn find(&self, text: Symbol) -> Option<LocalId> {
        self.visible.get(&text).copied()
    }

    pub fn note_use(&mut self, id: LocalId) {
        self.used.push(id);
    }

    /// In no fixed order.
    pub fn names(&self) -> impl Iterator<Item = Symbol> {
        self.visible.keys().copied()
    }
}

impl Resolver<'_> {
    /// Brings a variable into scope. No local from `first_rival` on may have the same name.
    pub fn bind(&mut self, name: &mut Name, first_rival: LocalId) {
        self.refuse_qualifier(name);
        let id = self.locals.all.push(Local { span: name.span, fixity: None });
        name.target = Target::Local(id);
        self.refer(name);
        let hidden = self.locals.visible.insert(name.text, id);
        self.locals.shadowed.push((name.text, hidden));
        if let Some(rival) = hidden.filter(|&hidden| hidden >= first_rival) {
            let message = format!("`{name}` is bound more than once");
            self.repeated(codes::DUPLICATE_NAME, self.locals.all[rival].span, name.span, message);
        }
    }

    /// Runs `work`, and then takes the locals that it bound out of scope.
    pub fn scoped(&mut self, work: impl FnOnce(&mut Self)) {
        let outer = self.locals.shadowed.len();
        work(self);
        for (text, hidden) in self.locals.shadowed.drain(outer..).rev() {
            match hidden {
                Some(id) => self.locals.visible.insert(text, id),
                None => self.locals.visible.remove(&text),
            };
        }
    }

    /// Runs `work`, and lists the locals that it uses but does not bind, in ascending order.
    pub fn free_locals(&mut self, work: impl FnOnce(&mut Self)) -> Vec<LocalId> {
        let (start, first_inner) = (self.locals.used.len(), self.locals.next());
        work(self);
        let mut free: Vec<_> =
            self.locals.used.drain(start..).filter(|&id| id < first_inner).collect();
        free.sort_unstable();
        free.dedup();
        self.locals.used.extend(&free);
        free
    }
}
