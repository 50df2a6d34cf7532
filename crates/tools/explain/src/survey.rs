//! One walk over a definition, for its uses of proofs and for what binds their variables.

use crate::names::Event;
use gadtc_base::{Map, OrderedMap, Symbol, deep};
use gadtc_fc::{
    Argument, Binder, Binding, Branch, CoVar, Coercion, ConstructorId, Pattern, Site, Term,
    TermKind, TyVar,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Cast,
    Argument,
}

#[derive(Clone, Copy)]
pub struct Use<'t> {
    pub form: Form,
    pub site: Site,
    pub coercion: Coercion,
    /// The constructor that it is passed to, with all that is.
    pub construction: Option<(ConstructorId, &'t [Argument])>,
    /// The last assumption that was bound around it.
    pub innermost: Option<CoVar>,
}

/// A branch, and what it is matched against.
#[derive(Clone, Copy)]
pub struct Matched<'t> {
    pub branch: &'t Branch,
    pub scrutinee: &'t Term,
}

#[derive(Clone, Copy)]
pub struct Assumed<'t> {
    pub matched: Option<Matched<'t>>,
    /// The assumption that was bound before it.
    pub outer: Option<CoVar>,
}

/// What binds a type variable.
#[derive(Clone, Copy)]
pub enum Owner {
    /// The pattern of the branch at this site.
    Pattern(Site),
    /// The type of a local definition, or if it has no name, of some other polymorphic term.
    Forall(Option<Symbol>),
}

#[derive(Default)]
pub struct Survey<'t> {
    pub uses: Vec<Use<'t>>,
    pub assumptions: OrderedMap<CoVar, Assumed<'t>>,
    pub owners: Map<TyVar, Owner>,
    pub branches: Vec<Site>,
    pub events: Vec<Event>,
    innermost: Option<CoVar>,
}

impl<'t> Survey<'t> {
    pub fn of(body: &'t Term) -> Self {
        let mut survey = Self::default();
        survey.term(body, None);
        survey
    }

    /// `name` is the local that `term` is the value of.
    fn term(&mut self, term: &'t Term, name: Option<Symbol>) {
        deep(|| match &*term.kind {
            TermKind::Lambda(binders, body) => self.within(body, |this| {
                for &binder in binders {
                    match binder {
                        Binder::Type(variable) => this.bind(variable, Owner::Forall(name)),
                        Binder::Proof(variable) => this.assume(variable, None),
                        Binder::Value(..) => {}
                    }
                }
            }),
            TermKind::Let(binding, body) => self.bindings(std::slice::from_ref(binding), body),
            TermKind::LetRec(bindings, body) => self.bindings(bindings, body),
            TermKind::Case(case) => {
                self.term(&case.scrutinee, None);
                for branch in &case.branches {
                    self.branch(Matched { branch, scrutinee: &case.scrutinee });
                }
                case.default.iter().for_each(|default| self.term(default, None));
            }
            _ => {
                self.record(term);
                term.each_child(|child| self.term(child, None));
            }
        })
    }

    /// Takes note of the proofs that `term` itself uses.
    fn record(&mut self, term: &'t Term) {
        let innermost = self.innermost;
        match &*term.kind {
            &TermKind::Cast(_, coercion) => {
                let (form, site) = (Form::Cast, term.site);
                self.uses.push(Use { form, site, coercion, construction: None, innermost });
            }
            TermKind::Apply(function, arguments) => {
                let construction = match *function.kind {
                    TermKind::Constructor(constructor) => Some((constructor, &arguments[..])),
                    _ => None,
                };
                for argument in arguments {
                    if let Argument::Proof(coercion, site) = *argument {
                        let form = Form::Argument;
                        self.uses.push(Use { form, site, coercion, construction, innermost });
                    }
                }
            }
            _ => {}
        }
    }

    fn bindings(&mut self, bindings: &'t [Binding], body: &'t Term) {
        bindings.iter().for_each(|binding| self.term(&binding.value, Some(binding.local.name)));
        self.term(body, None);
    }

    fn branch(&mut self, matched: Matched<'t>) {
        let Branch { pattern, body, site } = matched.branch;
        self.branches.push(*site);
        self.within(body, |this| {
            if let Pattern::Constructor { hidden, proofs, .. } = pattern {
                hidden.iter().for_each(|&variable| this.bind(variable, Owner::Pattern(*site)));
                proofs.iter().for_each(|&variable| this.assume(variable, Some(matched)));
            }
        });
    }

    /// Walks `body` in the scope of what `bind` binds.
    fn within(&mut self, body: &'t Term, bind: impl FnOnce(&mut Self)) {
        let (outer, before) = (self.innermost, self.events.len());
        bind(self);
        let bound = self.events.len() - before;
        self.term(body, None);
        self.events.extend(std::iter::repeat_n(Event::Leave, bound));
        self.innermost = outer;
    }

    fn bind(&mut self, variable: TyVar, owner: Owner) {
        self.owners.insert(variable, owner);
        self.events.push(Event::Enter(variable));
    }

    fn assume(&mut self, variable: CoVar, matched: Option<Matched<'t>>) {
        let outer = self.innermost.replace(variable);
        self.assumptions.insert(variable, Assumed { matched, outer });
    }
}
