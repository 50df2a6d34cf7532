//! The superclasses of a constraint, and those that an instance must supply.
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

/// How often one class may come up on a way from a constraint to a superclass. With
/// `UndecidableSuperClasses` there may be no last superclass.
const MOST_RECURRENCES: usize = 4;

impl Solver<'_> {
    /// The direct superclasses of a constraint, or the parts of a conjunction.
    pub(crate) fn superclasses_of(&mut self, constraint: Ty) -> Vec<Ty> {
        let Some(class) = self.theory.types.head(constraint) else { return Vec::new() };
        let (_, arguments) = self.theory.types.spine(constraint);
        let Some(known) = self.theory.cons[class].class.as_deref() else {
            return if class.is_conjunction() { arguments.to_vec() } else { Vec::new() };
        };
        known
            .superclasses
            .iter()
            .map(|it| self.theory.types.instantiate(it.constraint, &arguments))
            .collect()
    }

    /// [`Self::superclasses_of`] the constraint of `whole`, each with how to get it from `whole`.
    pub(crate) fn implied_by(&mut self, whole: Dictionary) -> Vec<(Ty, Evidence)> {
        let constraint = self.dictionaries[whole].0;
        let parts = self.superclasses_of(constraint).into_iter().enumerate();
        let (class, (_, arguments)) =
            (self.theory.types.head(constraint), self.theory.types.spine(constraint));
        let evidence = |(index, part): (usize, Ty)| match class
            .and_then(|class| self.theory.class(class))
        {
            Some(class) => {
                let (function, types) =
                    (class.superclasses[index].selector, self.theory.types.intern_list(&arguments));
                (
                    part,
                    Evidence::Apply {
                        function,
                        types,
                        arguments: Box::new([Premise::Dictionary(whole)]),
                    },
                )
            }
            None => (part, Evidence::Component(whole, index)),
        };
        parts.map(evidence).collect()
    }

    /// Whether the class of `given` has come up too often on the way to it.
    pub(crate) fn recurs_too_often(&self, given: Dictionary) -> bool {
        let source = |&dictionary: &Dictionary| match &self.dictionaries[dictionary].1 {
            Evidence::Cast(whole, _) | Evidence::Component(whole, _) => Some(*whole),
            Evidence::Apply { arguments, .. }
                if let [Premise::Dictionary(whole)] = arguments[..] =>
            {
                Some(whole)
            }
            _ => None,
        };
        let class = |dictionary: Dictionary| {
            self.theory
                .types
                .head(self.dictionaries[dictionary].0)
                .filter(|it| !it.is_conjunction())
        };
        let way = std::iter::successors(source(&given), source);
        way.filter(|&earlier| class(earlier).is_some() && class(earlier) == class(given)).count()
            >= MOST_RECURRENCES
    }

    /// `constraint` and its superclasses at any remove.
    pub fn with_superclasses(&mut self, constraint: Ty) -> Vec<Ty> {
        let (mut found, mut sources) = (vec![self.theory.types.zonk(constraint)], vec![None]);
        let mut next = 0;
        while let Some(&constraint) = found.get(next) {
            let class = |at: usize| self.theory.types.head(found[at]);
            let way = std::iter::successors(sources[next], |&at: &usize| sources[at]);
            if way.filter(|&at| class(at) == class(next)).count() < MOST_RECURRENCES {
                for part in self.superclasses_of(constraint) {
                    if !found.contains(&part) {
                        found.push(part);
                        sources.push(Some(next));
                    }
                }
            }
            next += 1;
        }
        found
    }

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
