//! The types, equations and proofs that stand in a declaration, each with its place.

use gadtc_fc::{
    Argument, Coercion, DefinitionId, Equation, Item, Kind, Part, Program, Site, Term, TermKind,
    TyVar, Type,
};

#[derive(Clone, Copy)]
pub enum Occurrence {
    Type(Type),
    /// The kind of a bound variable.
    Kind(Kind),
    Equation(Equation),
    Proof(Coercion),
    /// A use of a definition, or of a data type through a constructor.
    Use(Item),
}

/// `inner`, unless that is no place.
pub fn nearest(inner: Site, outer: Site) -> Site {
    if inner == Site::NONE { outer } else { inner }
}

/// The parts of a data type or a definition, from the outside in.
pub fn parts(program: &Program, item: Item) -> Vec<(Site, Occurrence)> {
    let mut walk = Walk { program, site: program.site(item), found: Vec::new() };
    match item {
        Item::Data(id) => {
            walk.variables(&program.data[id].parameters);
            for &constructor in &program.data[id].constructors {
                let constructor = &program.constructors[constructor];
                walk.site = nearest(constructor.site, program.data[id].site);
                walk.variables(&constructor.hidden);
                constructor.equations.iter().for_each(|&each| walk.add(Occurrence::Equation(each)));
                constructor.fields.iter().for_each(|field| walk.add(Occurrence::Type(field.ty)));
            }
        }
        Item::Definition(id) => walk.definition(id),
        Item::Family(_) | Item::Axiom(_) => {}
    }
    walk.found
}

/// The site of `proof`, which stands directly in `term`.
fn proof_site(term: &Term, proof: &Coercion) -> Site {
    let TermKind::Apply(_, arguments) = &*term.kind else { return term.site };
    let site = arguments.iter().find_map(|argument| match argument {
        Argument::Proof(given, site) if std::ptr::eq(given, proof) => Some(*site),
        _ => None,
    });
    site.unwrap_or(term.site)
}

struct Walk<'a> {
    program: &'a Program,
    site: Site,
    found: Vec<(Site, Occurrence)>,
}

impl Walk<'_> {
    fn add(&mut self, part: Occurrence) {
        self.found.push((self.site, part));
    }

    fn variables(&mut self, variables: &[TyVar]) {
        variables.iter().for_each(|&it| self.add(Occurrence::Kind(self.program.store[it].kind)));
    }

    fn definition(&mut self, id: DefinitionId) {
        self.add(Occurrence::Type(self.program.definitions[id].ty));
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
        let program = self.program;
        term.each_part(|part| match part {
            Part::Definition(&id) => self.add(Occurrence::Use(Item::Definition(id))),
            // A pattern's data type is met at its scrutinee.
            Part::Constructor(&id) if !matches!(*term.kind, TermKind::Case(_)) => {
                self.add(Occurrence::Use(Item::Data(program.constructors[id].data)))
            }
            Part::Variable(&variable) => self.variables(&[variable]),
            Part::Assumption(&c) => self.add(Occurrence::Equation(program.store[c].equation)),
            Part::Type(&ty) => self.add(Occurrence::Type(ty)),
            Part::Coercion(proof) => self
                .found
                .push((nearest(proof_site(term, proof), self.site), Occurrence::Proof(*proof))),
            _ => {}
        });
    }
}
