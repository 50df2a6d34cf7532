//! Keeps an error from spreading beyond its declaration.
//!
//! Note [Leaving declarations out]
//! A declaration is resolved in full, so that all its errors are reported, and is then dropped
//! from the tree if it had any. Of a function or a method, a [`Binding::left_out`] remains, which its
//! signature can give a type. The names stay in scope, and so do those that the parser guessed for
//! what it could not read. Nothing is known of a guessed name, so no use of it is an error.

use crate::{
    Interface, Names, Namespace, Sort, declare::global_of, resolver::Resolver, scope::Found,
};
use gadtc_base::{Set, Symbol};
use gadtc_syntax::ast::{Binding, BindingKind, GlobalId, Guess, LostName, Name, Target};

impl Names {
    /// Enters a module that could not be read, and so might export anything.
    pub fn add_unread_module(&mut self, name: Symbol) {
        self.modules.insert(name, Interface { has_unknown_names: true, ..Interface::default() });
    }
}

impl Resolver<'_> {
    /// Whether `work` finds no fault. Its faults do not count against what is around it.
    pub fn succeeds(&mut self, work: impl FnOnce(&mut Self)) -> bool {
        let outer = std::mem::take(&mut self.is_faulty);
        work(self);
        !std::mem::replace(&mut self.is_faulty, outer)
    }

    /// Resolves each of `items`, drops those with a fault, and tells whether there were any.
    pub fn sift<T>(&mut self, items: &mut Vec<T>, mut work: impl FnMut(&mut Self, &mut T)) -> bool {
        let count = items.len();
        items.retain_mut(|item| self.succeeds(|this| work(this, item)));
        self.dropped += count - items.len();
        items.len() < count
    }

    /// Resolves a function or a method, and leaves out its equations if they have a fault. Any other
    /// binding with a fault makes the current declaration faulty.
    pub fn salvage(&mut self, binding: &mut Binding, work: impl FnOnce(&mut Self, &mut Binding)) {
        match (self.succeeds(|this| work(this, binding)), &binding.kind) {
            (true, _) => {}
            (false, &BindingKind::Function(name, _)) => {
                *binding = Binding::left_out(name, binding.span)
            }
            (false, _) => self.is_faulty = true,
        }
    }

    /// What remains of the functions of which the parser could read no equation.
    pub fn unread_functions(&self, lost: &[LostName]) -> Vec<Binding> {
        let mut seen = Set::default();
        let remains = |&LostName { name, guess, .. }: &LostName| {
            let id = self.own((Namespace::Value, name.text))?;
            let is_unread = guess == Guess::Value && self.is_guessed(id) && seen.insert(id);
            is_unread
                .then(|| Binding::left_out(Name { target: Target::Global(id), ..name }, name.span))
        };
        lost.iter().filter_map(remains).collect()
    }

    /// Makes the current declaration faulty if a part of `binder`'s that stands elsewhere is.
    pub fn check_binder(&mut self, binder: &Name) {
        self.is_faulty |= global_of(binder).is_some_and(|id| self.faulty_names.contains(&id));
    }

    pub fn is_guessed(&self, id: GlobalId) -> bool {
        self.names.guessed.contains(&id)
    }

    /// Declares `name` as a guess, unless the module declares it already.
    pub fn guess(&mut self, mut name: Name, sort: Sort, parent: Option<GlobalId>) {
        let key = (sort.namespace(), name.text);
        if self.own(key).or(self.names.special(key)).is_none() {
            name.qualifier = None;
            let id = self.declare(&mut name, sort, parent);
            self.names.guessed.insert(id);
        }
    }

    /// Follows the declaration of all the other names.
    pub fn declare_lost(&mut self, lost: &mut [LostName]) {
        lost.sort_by_key(|lost| lost.guess);
        for &mut LostName { name, guess, parent } in lost {
            let keys = [Namespace::Type, Namespace::Value].map(|space| (space, name.text));
            let [is_type, is_value] = keys.map(|key| self.find(None, key) != Found::Nothing);
            let [own_type, own_value] = keys.map(|key| self.own(key));
            let parent = parent.and_then(|text| self.find(None, (Namespace::Type, text)).one());
            match guess {
                Guess::Type => {
                    self.faulty_names.extend(own_type);
                    self.guess(name, Sort::Type, None);
                }
                Guess::Value => {
                    self.faulty_names.extend(own_value);
                    self.guess(name, Sort::Variable, None);
                }
                Guess::Member | Guess::Mention if guess == Guess::Member || !is_value => {
                    self.guess(name, Sort::Variable, parent);
                    if !is_type && !is_value {
                        self.guess(name, Sort::Type, parent);
                    }
                }
                Guess::Member | Guess::Mention => {}
                Guess::Fixity => {
                    self.names.lost_fixities.extend(own_type.into_iter().chain(own_value))
                }
            }
        }
    }
}
