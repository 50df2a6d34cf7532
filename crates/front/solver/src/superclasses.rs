//! The superclasses of an instance.
//!
//! Note [Superclasses that loop]
//! With `class Named a => Loud a` and `class Loud a => Shrill a`, the instance
//! `Shrill Bell => Loud Bell` could take `Named Bell` from its context. But that dictionary may be
//! built from this very one, and selecting from it would never end. So, as in GHC, a superclass of
//! the context may serve only if each constraint that it is selected from is smaller than the
//! instance's head. What another instance needs on the way is free of this rule.

use crate::{Dictionary, Evidence, Origin, Premise, Solver, Ty, TyNode};

/// Sizes are not told apart beyond this, which is also the size of a family application.
const LARGEST: usize = 10_000;

impl Solver<'_> {
    /// Asks for a superclass of the instance `head`.
    pub fn want_superclass(&mut self, constraint: Ty, head: Ty, origin: Origin) -> Dictionary {
        let dictionary = self.want(constraint, origin);
        self.dictionaries[dictionary].1 = Evidence::Pending(Some(head));
        dictionary
    }

    pub(crate) fn superclass_of(&self, wanted: Dictionary) -> Option<Ty> {
        match self.dictionaries[wanted].1 {
            Evidence::Pending(head) => head,
            _ => None,
        }
    }

    /// See Note [Superclasses that loop].
    pub(crate) fn may_loop(&self, mut given: Dictionary, head: Ty) -> bool {
        loop {
            given = match &self.dictionaries[given].1 {
                Evidence::Cast(whole, _) | Evidence::Component(whole, _) => *whole,
                Evidence::Apply { arguments, .. } => match arguments[..] {
                    [Premise::Dictionary(whole)]
                        if self.size(self.dictionaries[whole].0) < self.size(head) =>
                    {
                        whole
                    }
                    _ => return true,
                },
                _ => return false,
            };
        }
    }

    /// How many constructors and variables the programmer would write in `ty`.
    fn size(&self, ty: Ty) -> usize {
        let (mut size, mut pending) = (0, vec![ty]);
        while let Some(ty) = pending.pop().filter(|_| size < LARGEST) {
            let (head, arguments) = self.theory.visible_spine(ty);
            size += if let TyNode::Family(..) = self.theory.types[head] { LARGEST } else { 1 };
            pending.extend(arguments);
        }
        size.min(LARGEST)
    }
}
