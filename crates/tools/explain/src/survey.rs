//! One walk over a definition, for its uses of proofs and for what binds their variables.

use crate::names::Event;
use gadtc_base::{Map, OrderedMap, Set, Symbol, deep};
use gadtc_fc::{
    Argument, Binder, Binding, Branch, CoVar, Coercion, CoercionNode, ConstructorId, Kinds, Part,
    Pattern, Program, Site, Term, TermKind, TyVar, Type, TypeNode,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Cast,
    Argument,
    /// The cast of this type to another kind.
    Kind(Type),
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
    pub fn of(program: &Program, ty: Type, body: &'t Term) -> Self {
        let mut survey = Self::default();
        survey.term(body, None);
        if program.kinds == Kinds::Mixed {
            let (types, proofs) = Default::default();
            let mut casts =
                KindCasts { program, site: Site::NONE, types, proofs, uses: &mut survey.uses };
            casts.ty(ty);
            casts.part(Part::Term(body));
        }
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

/// A walk that finds each cast in a type, at the first place that has it.
struct KindCasts<'a, 't> {
    program: &'a Program,
    site: Site,
    types: Set<Type>,
    proofs: Set<Coercion>,
    uses: &'a mut Vec<Use<'t>>,
}

impl KindCasts<'_, '_> {
    fn ty(&mut self, ty: Type) {
        let store = &self.program.store;
        if !store.has_casts(ty) || !self.types.insert(ty) {
            return;
        }
        // One that mentions the variable of a `forall` in a type is explained where that is used.
        if let (TypeNode::Cast(inner, coercion), 0) = (store[ty], store.loose(ty)) {
            let (form, site) = (Form::Kind(inner), self.site);
            self.uses.push(Use { form, site, coercion, construction: None, innermost: None });
        }
        store.each_child(store[ty], |child| deep(|| self.ty(child)));
    }

    fn proof(&mut self, proof: Coercion) {
        match self.program.store[proof] {
            _ if !self.proofs.insert(proof) => {}
            // The casts around its sides are premises of its step.
            CoercionNode::Restate(inner, ..) => self.part(Part::Coercion(&inner)),
            // Its variable has a name only inside its own step.
            CoercionNode::Forall(..) => {}
            node => node.each_part(|part| self.part(part)),
        }
    }

    fn part(&mut self, part: Part) {
        let store = &self.program.store;
        deep(|| match part {
            Part::Term(term) => {
                let outer = self.site;
                self.site = if term.site == Site::NONE { outer } else { term.site };
                term.each_part(|part| self.part(part));
                self.site = outer;
            }
            Part::Type(&ty) => self.ty(ty),
            Part::Types(&list) => store[list].iter().for_each(|&ty| self.ty(ty)),
            Part::Coercion(&proof) => self.proof(proof),
            Part::Coercions(&list) => store[list].iter().for_each(|&proof| self.proof(proof)),
            Part::Variable(&variable) => self.ty(store[variable].kind),
            Part::Assumption(&variable) => {
                let sides = store[variable].equation;
                [sides.left, sides.right].into_iter().for_each(|side| self.ty(side))
            }
            _ => {}
        })
    }
}
