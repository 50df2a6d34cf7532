//! The types, equations and proofs that stand in a declaration, each with its place.

use gadtc_fc::{
    Argument, Binder, Coercion, DefinitionId, Equation, Item, Kind, Pattern, Program, Site, Term,
    TermKind, TyVar, Type,
};

#[derive(Clone, Copy)]
pub enum Part {
    Type(Type),
    /// The kind of a bound variable.
    Kind(Kind),
    Equation(Equation),
    Proof(Coercion),
    /// A use of a definition, or of a data type through a constructor.
    Use(Item),
}

pub fn site_of(program: &Program, item: Item) -> Site {
    match item {
        Item::Data(id) => program.data[id].site,
        Item::Family(id) => program.families[id].site,
        Item::Axiom(id) => program.axioms[id].site,
        Item::Definition(id) => program.definitions[id].site,
    }
}

/// `inner`, unless that is no place.
pub fn nearest(inner: Site, outer: Site) -> Site {
    if inner == Site::NONE { outer } else { inner }
}

/// The parts of a data type or a definition, from the outside in.
pub fn parts(program: &Program, item: Item) -> Vec<(Site, Part)> {
    let mut walk = Walk { program, site: site_of(program, item), found: Vec::new() };
    match item {
        Item::Data(id) => {
            walk.variables(&program.data[id].parameters);
            for &constructor in &program.data[id].constructors {
                let constructor = &program.constructors[constructor];
                walk.site = nearest(constructor.site, program.data[id].site);
                walk.variables(&constructor.hidden);
                constructor.equations.iter().for_each(|&each| walk.add(Part::Equation(each)));
                constructor.fields.iter().for_each(|field| walk.add(Part::Type(field.ty)));
            }
        }
        Item::Definition(id) => walk.definition(id),
        Item::Family(_) | Item::Axiom(_) => {}
    }
    walk.found
}

struct Walk<'a> {
    program: &'a Program,
    site: Site,
    found: Vec<(Site, Part)>,
}

impl Walk<'_> {
    fn add(&mut self, part: Part) {
        self.found.push((self.site, part));
    }

    fn variables(&mut self, variables: &[TyVar]) {
        variables.iter().for_each(|&variable| self.binder(Binder::Type(variable)));
    }

    fn binder(&mut self, binder: Binder) {
        self.add(match binder {
            Binder::Type(variable) => Part::Kind(self.program.store[variable].kind),
            Binder::Proof(variable) => Part::Equation(self.program.store[variable].equation),
            Binder::Value(_, ty) => Part::Type(ty),
        });
    }

    fn definition(&mut self, id: DefinitionId) {
        self.add(Part::Type(self.program.definitions[id].ty));
        let Some(body) = self.program.body(id) else { return };
        let mut pending = vec![(self.site, &*body)];
        while let Some((outer, term)) = pending.pop() {
            self.site = nearest(term.site, outer);
            self.term(term);
            let first_child = pending.len();
            term.each_child(|child| pending.push((self.site, child)));
            pending[first_child..].reverse();
        }
    }

    fn term(&mut self, term: &Term) {
        let constructors = &self.program.constructors;
        match &*term.kind {
            TermKind::Global(id) => self.add(Part::Use(Item::Definition(*id))),
            TermKind::Constructor(id) => self.add(Part::Use(Item::Data(constructors[*id].data))),
            TermKind::Lambda(binders, _) => binders.iter().for_each(|&each| self.binder(each)),
            TermKind::Apply(_, arguments) => arguments.iter().for_each(|each| match *each {
                Argument::Type(ty) => self.add(Part::Type(ty)),
                Argument::Proof(proof, site) => {
                    self.found.push((nearest(site, self.site), Part::Proof(proof)))
                }
                Argument::Value(_) => {}
            }),
            TermKind::Let(binding, _) => self.add(Part::Type(binding.ty)),
            TermKind::LetRec(bindings, _) => {
                bindings.iter().for_each(|binding| self.add(Part::Type(binding.ty)))
            }
            TermKind::Cast(_, proof) => self.add(Part::Proof(*proof)),
            TermKind::Case(case) => {
                self.add(Part::Type(case.result));
                for branch in &case.branches {
                    if let Pattern::Constructor { hidden, proofs, fields, .. } = &branch.pattern {
                        self.variables(hidden);
                        proofs.iter().for_each(|&proof| self.binder(Binder::Proof(proof)));
                        fields.iter().for_each(|&(_, ty)| self.add(Part::Type(ty)));
                    }
                }
            }
            _ => {}
        }
    }
}
