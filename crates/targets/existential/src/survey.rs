//! A first look at a program: what rules it out, and what must be done about its kinds.

use crate::obstacle::Wording;
use crate::parts::{Occurrence, parts};
use crate::{codes, obstacle, types::Guards};
use gadtc_fc::{
    Coercion, CoercionNode, Diagnostic, Equation, FamilyId, Item, Kind, Map, Program, Set, Site,
    Type, TypeNode, builtin, deep,
};
use gadtc_kernel::Typer;
use gadtc_rewrite::{Mentions, with_users};

/// What `kinds.rs` has to do.
#[derive(Default)]
pub struct Plan {
    /// Whether `Arbitrary` occurs.
    pub has_arbitrary: bool,
    /// Whether promoted kinds must become `Type`.
    pub demote: bool,
    /// The declarations whose kind variables must become `Type` too.
    pub fixed: Set<Item>,
}

/// What is found in a type or a proof.
#[derive(Clone, Copy, Default)]
struct Findings {
    family: Option<FamilyId>,
    arbitrary: bool,
    /// An equation or an `Arbitrary` has a kind that does not end in `Type`.
    valueless: bool,
    /// It ends in a variable.
    variable: bool,
}

impl Findings {
    fn and(self, other: Self) -> Self {
        Self {
            family: self.family.or(other.family),
            arbitrary: self.arbitrary || other.arbitrary,
            valueless: self.valueless || other.valueless,
            variable: self.variable || other.variable,
        }
    }
}

pub fn survey(program: &mut Program) -> Result<Plan, Diagnostic> {
    let (mut plan, mut seeds, mut memo) = (Plan::default(), Vec::new(), Memo::default());
    // A proof says more about why a family is there than a type does, so one is sought first.
    let mut family_in_type = None;
    for item in program.items.clone() {
        for (site, part) in parts(program, item) {
            let found = match part {
                Occurrence::Kind(kind) if memo.guards.occur(&program.store, kind) => {
                    let message = "an equation inside a kind cannot be written with functions";
                    return Err(Diagnostic::new(codes::KIND, program.origins.span(site), message));
                }
                Occurrence::Type(ty) | Occurrence::Kind(ty) => memo.ty(program, ty),
                Occurrence::Equation(equation) => memo.equation(program, equation),
                Occurrence::Proof(proof) => memo.proof(program, proof),
                Occurrence::Use(_) => continue,
            };
            match (found.family, part) {
                (Some(family), Occurrence::Proof(proof)) => {
                    let equation = memo.typer.equation(program, proof);
                    return Err(uses_family(program, site, family, Some(equation)));
                }
                (Some(family), _) => _ = family_in_type.get_or_insert((site, family)),
                (None, _) => {}
            }
            plan.has_arbitrary |= found.arbitrary;
            plan.demote |= found.valueless;
            seeds.extend(found.variable.then_some(item));
        }
    }
    if let Some((site, family)) = family_in_type {
        return Err(uses_family(program, site, family, None));
    }
    if !seeds.is_empty() {
        let mut users = Map::<Item, Vec<Item>>::default();
        for &item in &program.items {
            for used in Mentions::of(program, item).items {
                users.entry(used).or_default().push(item);
            }
        }
        plan.fixed = with_users(seeds, users);
    }
    Ok(plan)
}

fn uses_family(
    program: &mut Program,
    site: Site,
    family: FamilyId,
    needed: Option<Equation>,
) -> Diagnostic {
    let family = program.families[family].clone();
    let message =
        format!("the type family `{}` cannot be written with existential types", family.name);
    let here = match needed {
        Some(equation) => format!("this needs {}", Wording::new(program).equation(equation)),
        None => "it is used here".to_owned(),
    };
    Diagnostic::new(codes::FAMILY, program.origins.span(site), message)
        .here(here)
        .label(program.origins.span(family.site), "the family is declared here")
        .note(
            "System F has no functions on types, and a family's equations are not definable in it",
        )
        .help(obstacle::OTHER_TARGETS)
}

#[derive(Default)]
struct Memo {
    typer: Typer,
    guards: Guards,
    types: Map<Type, Findings>,
    proofs: Map<Coercion, Findings>,
}

/// What a kind gives once it has all its arguments.
fn ending(program: &Program, mut kind: Kind) -> Findings {
    let store = &program.store;
    loop {
        kind = match (store[kind], store.as_arrow(kind)) {
            (TypeNode::Forall(_, _, rest), _) | (_, Some((_, rest))) => rest,
            (node, None) => {
                let variable = matches!(node, TypeNode::Variable(_) | TypeNode::Bound(_));
                return Findings { valueless: kind != Type::TYPE, variable, ..Findings::default() };
            }
        };
    }
}

impl Memo {
    fn types(&mut self, program: &mut Program, types: &[Type]) -> Findings {
        types
            .iter()
            .fold(Findings::default(), |found, &ty| found.and(deep(|| self.ty(program, ty))))
    }

    fn equation(
        &mut self,
        program: &mut Program,
        Equation { left, right, .. }: Equation,
    ) -> Findings {
        let kind = self.typer.kind(program, left);
        ending(program, kind).and(self.types(program, &[left, right]))
    }

    fn ty(&mut self, program: &mut Program, ty: Type) -> Findings {
        if !program.store.has_families(ty) && !self.guards.occur(&program.store, ty) {
            return Findings::default();
        }
        if let Some(&found) = self.types.get(&ty) {
            return found;
        }
        let mut children = Vec::new();
        program.store.each_child(program.store[ty], |child| children.push(child));
        let own = match program.store[ty] {
            TypeNode::Family(builtin::ARBITRARY, _) => {
                Findings { arbitrary: true, ..ending(program, children[0]) }
            }
            TypeNode::Family(family, _) => Findings { family: Some(family), ..Findings::default() },
            TypeNode::Guard(equation, _) => deep(|| self.equation(program, equation)),
            TypeNode::Forall(..) => {
                let (variables, body) = program.store.open_foralls(ty);
                children = variables.iter().map(|&it| program.store[it].kind).collect();
                children.push(body);
                Findings::default()
            }
            _ => Findings::default(),
        };
        let found = own.and(self.types(program, &children));
        self.types.insert(ty, found);
        found
    }

    fn proof(&mut self, program: &mut Program, proof: Coercion) -> Findings {
        if let Some(&found) = self.proofs.get(&proof) {
            return found;
        }
        let node = program.store[proof];
        let of_family = |family| Findings { family: Some(family), ..Findings::default() };
        let mut found = match node {
            CoercionNode::Refl(ty) | CoercionNode::Instantiate(_, ty) => self.ty(program, ty),
            CoercionNode::Forall(variable, _) => self.ty(program, program.store[variable].kind),
            CoercionNode::Family(family, _) => of_family(family),
            CoercionNode::Axiom(axiom, _) => of_family(program.axioms[axiom].family),
            _ => Findings::default(),
        };
        let mut premises = Vec::new();
        program.store.each_premise(node, |premise| premises.push(premise));
        for premise in premises {
            found = found.and(deep(|| self.proof(program, premise)));
        }
        self.proofs.insert(proof, found);
        found
    }
}
