//! Finding the forms of Fc that a target, a pass or an encoding has nothing for.

use crate::codes;
use gadtc_base::{OrderedMap, OrderedSet};
use gadtc_fc::{
    Coercion, CoercionNode, DataId, Diagnostic, Equation, Home, Item, Kinds, Map, Part, Program,
    Role, Roles, Set, Site, Term, TyVar, Type, TypeNode, builtin, deep,
};
use gadtc_kernel::{Typer, check_declarations, check_definitions};

/// A part of Fc that not every calculus has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Feature {
    /// An equation or a proof that is not nominal.
    Roles,
    /// A cast in a type, an equation between types of two kinds, or a promoted constructor that has
    /// equations.
    KindEquations,
    /// A step of a built-in family.
    Computation,
    /// A family that is not the user's own.
    LibraryFamilies,
}

impl Feature {
    fn description(self) -> &'static str {
        match self {
            Self::Roles => "a coercion between types that only have the same representation",
            Self::KindEquations => "an equation between kinds",
            Self::Computation => "a computation on literals in types",
            Self::LibraryFamilies => "a type family",
        }
    }
}

/// Who cannot express what. No target, pass or encoding has roles or equations between kinds.
pub struct Lacking {
    /// The subject of a sentence, such as "System Fs".
    pub who: &'static str,
    pub besides: &'static [Feature],
}

/// For a form that [`Lacking`] has refused before the work began.
pub fn refused() -> ! {
    unreachable!("a program with this form is refused before it is translated")
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Clue {
    Has(Feature),
    Uses(Item),
}

/// The clues in one declaration, in the order of its text, each at its first place.
type Clues = OrderedMap<Clue, Site>;

impl Lacking {
    /// Refuses what is lacking, at the first place in the first `own` items that has it or leads to it.
    /// The items after those are copies from the library. If there is none, the program is left with
    /// no trace of roles or of mixed kinds.
    pub fn refuse_in_program(&self, program: &mut Program, own: usize) -> Result<(), Diagnostic> {
        let (items, unequal) = (program.items.clone(), unequal_kinds(program, own));
        self.refuse(program, &items[..own], &unequal)?;
        for item in items {
            if let Item::Data(id) = item {
                program.data[id].roles = Roles::AllNominal;
            }
        }
        program.kinds = Kinds::Alike;
        Ok(())
    }

    /// Refuses what is lacking in one data type, or in those that it leads to.
    pub fn refuse_in_data(&self, program: &mut Program, id: DataId) -> Result<(), Diagnostic> {
        self.refuse(program, &[Item::Data(id)], &Map::default())
    }

    fn lacks(&self, feature: Feature) -> bool {
        matches!(feature, Feature::Roles | Feature::KindEquations)
            || self.besides.contains(&feature)
    }

    fn refuse(
        &self,
        program: &mut Program,
        roots: &[Item],
        unequal: &Map<Item, Site>,
    ) -> Result<(), Diagnostic> {
        let (mut typer, mut clues) = (Typer::default(), Vec::new());
        let mut items: OrderedSet<Item> = roots.iter().copied().collect();
        let (mut users, mut pending) = (Map::<Item, Vec<Item>>::default(), Vec::new());
        while let Some(&item) = items.get_index(clues.len()) {
            let is_root = clues.len() < roots.len();
            let mut found = Scan::of(program, &mut typer, item);
            if let Some(&site) = unequal.get(&item) {
                found.entry(Clue::Has(Feature::KindEquations)).or_insert(site);
            }
            if !is_root && matches!(item, Item::Family(id) if id != builtin::ARBITRARY) {
                found.insert(Clue::Has(Feature::LibraryFamilies), Site::NONE);
            }
            for &clue in found.keys() {
                match clue {
                    Clue::Has(feature) if !is_root && self.lacks(feature) => {
                        pending.push((item, feature))
                    }
                    Clue::Has(_) => {}
                    Clue::Uses(used) => {
                        items.insert(used);
                        users.entry(used).or_default().extend((!is_root).then_some(item));
                    }
                }
            }
            clues.push(found);
        }
        let mut leads_to = Map::<Item, Feature>::default();
        while let Some((item, feature)) = pending.pop() {
            leads_to.entry(item).or_insert(feature);
            pending.extend(users.remove(&item).into_iter().flatten().map(|user| (user, feature)));
        }
        let refusal = |(&clue, &site): (&Clue, &Site)| match clue {
            Clue::Has(feature) => self.lacks(feature).then(|| self.refusal(program, site, feature)),
            Clue::Uses(used) => leads_to.get(&used).map(|&feature| {
                self.refusal(program, site, feature)
                    .here(format!("this uses `{}`, which needs that", program.name(used)))
            }),
        };
        let refusals =
            clues[..roots.len()].iter().filter_map(|found| found.iter().find_map(refusal));
        refusals.min_by_key(|refusal| refusal.primary.span).map_or(Ok(()), Err)
    }

    fn refusal(&self, program: &Program, site: Site, feature: Feature) -> Diagnostic {
        let message = format!("{} cannot express {}", self.who, feature.description());
        Diagnostic::new(codes::INEXPRESSIBLE, program.origins.span(site), message)
            .help("plain Fc has this, and so `run`, `step` and `explain` take it")
    }
}

/// The items that the kernel takes only if kinds may be mixed. That may show nowhere but in the sides
/// of a proof, or under a `forall`.
fn unequal_kinds(program: &mut Program, own: usize) -> Map<Item, Site> {
    let kinds = std::mem::replace(&mut program.kinds, Kinds::Alike);
    let suspects = program.items[if kinds == Kinds::Mixed { 0 } else { own }..].to_vec();
    let definition = |&item: &Item| if let Item::Definition(id) = item { Some(id) } else { None };
    let mut refusals = Vec::new();
    if !suspects.is_empty() {
        let ids: Vec<_> = suspects.iter().filter_map(definition).collect();
        let outcomes = [check_declarations(program, Home::User), check_definitions(program, &ids)];
        refusals.extend(outcomes.into_iter().filter_map(Result::err).flatten());
    }
    program.kinds = kinds;
    let sites: Map<_, _> = refusals.iter().map(|it| (it.declaration, it.site)).collect();
    suspects.into_iter().filter_map(|item| Some((item, *sites.get(&program.name(item))?))).collect()
}

/// One walk over a declaration. What stays in the library shows only its type.
struct Scan<'a> {
    program: &'a mut Program,
    typer: &'a mut Typer,
    site: Site,
    clues: Clues,
    types: Set<Type>,
    proofs: Set<Coercion>,
}

impl<'a> Scan<'a> {
    fn of(program: &'a mut Program, typer: &'a mut Typer, item: Item) -> Clues {
        let (site, (clues, types, proofs)) = (program.site(item), Default::default());
        let mut scan = Self { program, typer, site, clues, types, proofs };
        scan.item(item);
        scan.clues
    }

    fn note(&mut self, clue: Clue) {
        self.clues.entry(clue).or_insert(self.site);
    }

    fn at(&mut self, site: Site, work: impl FnOnce(&mut Self)) {
        let outer = self.site;
        self.site = if site == Site::NONE { outer } else { site };
        deep(|| work(self));
        self.site = outer;
    }

    fn item(&mut self, item: Item) {
        match item {
            Item::Definition(id) => {
                if self.program.definitions[id].home == Home::User
                    && let Some(body) = self.program.body(id)
                {
                    self.term(&body);
                }
                self.ty(self.program.definitions[id].ty);
            }
            Item::Data(id) => {
                let data = self.program.data[id].clone();
                self.variables(&data.parameters);
                for id in data.constructors {
                    let constructor = self.program.constructors[id].clone();
                    self.at(constructor.site, |this| {
                        this.variables(&constructor.hidden);
                        constructor.equations.iter().for_each(|&equation| this.equation(equation));
                        constructor.fields.iter().for_each(|field| this.ty(field.ty));
                    });
                }
            }
            Item::Family(id) => {
                let family = self.program.families[id].clone();
                self.variables(&family.parameters);
                self.ty(family.result);
                family.axioms.iter().for_each(|&id| self.item(Item::Axiom(id)));
            }
            Item::Axiom(id) => {
                let axiom = self.program.axioms[id].clone();
                self.at(axiom.site, |this| {
                    this.note(Clue::Uses(Item::Family(axiom.family)));
                    this.variables(&axiom.variables);
                    axiom.arguments.into_iter().chain([axiom.result]).for_each(|ty| this.ty(ty));
                });
            }
        }
    }

    fn variables(&mut self, variables: &[TyVar]) {
        variables.iter().for_each(|&variable| self.ty(self.program.store[variable].kind));
    }

    fn role(&mut self, role: Role) {
        if role != Role::Nominal {
            self.note(Clue::Has(Feature::Roles));
        }
    }

    fn equation(&mut self, equation: Equation) {
        self.role(equation.role);
        let sides = [equation.left, equation.right];
        if let [Ok(left), Ok(right)] = sides.map(|side| self.typer.try_kind(self.program, side))
            && !self.program.store.same(left, right)
        {
            self.note(Clue::Has(Feature::KindEquations));
        }
        sides.into_iter().for_each(|side| self.ty(side));
    }

    fn ty(&mut self, ty: Type) {
        if !self.types.insert(ty) {
            return;
        }
        let node = self.program.store[ty];
        match node {
            TypeNode::Cast(..) => self.note(Clue::Has(Feature::KindEquations)),
            TypeNode::Promoted(id) if !self.program.constructors[id].equations.is_empty() => {
                self.note(Clue::Has(Feature::KindEquations))
            }
            TypeNode::Guard(equation, _) => deep(|| self.equation(equation)),
            _ => {}
        }
        deep(|| node.each_part(|part| self.part(part)));
    }

    fn proof(&mut self, proof: Coercion) {
        use CoercionNode::*;
        if !self.proofs.insert(proof) {
            return;
        }
        let node = self.program.store[proof];
        match node {
            Unwrap(..) | Phantom(..) | Argument(..) => self.note(Clue::Has(Feature::Roles)),
            Guard(.., role) => self.role(role),
            Kind(..) | Restate(..) => self.note(Clue::Has(Feature::KindEquations)),
            Compute(..) => self.note(Clue::Has(Feature::Computation)),
            _ => {}
        }
        deep(|| node.each_part(|part| self.part(part)));
    }

    fn term(&mut self, term: &Term) {
        self.at(term.site, |this| term.each_part(|part| this.part(part)));
    }

    fn part(&mut self, part: Part) {
        let program = &*self.program;
        let used = match part {
            Part::Site(_) => return,
            Part::Term(term) => return self.term(term),
            Part::Type(&ty) => return self.ty(ty),
            Part::Types(&list) => {
                let types = program.store[list].to_vec();
                return types.iter().for_each(|&ty| self.ty(ty));
            }
            Part::Coercion(&proof) => return self.proof(proof),
            Part::Coercions(&list) => {
                let proofs = program.store[list].to_vec();
                return proofs.iter().for_each(|&it| self.proof(it));
            }
            Part::Variable(&variable) => return self.variables(&[variable]),
            Part::Assumption(&variable) => return self.equation(program.store[variable].equation),
            Part::Data(&id) => Item::Data(id),
            Part::Constructor(&id) => Item::Data(program.constructors[id].data),
            Part::Family(&id) => Item::Family(id),
            Part::Axiom(&id) => Item::Family(program.axioms[id].family),
            Part::Definition(&id) => Item::Definition(id),
        };
        self.note(Clue::Uses(used));
    }
}
