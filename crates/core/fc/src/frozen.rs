//! A program whose declarations are done, and whose bodies are written apart from each other; see
//! Note [Frozen and scratch].

use crate::store::Handle;
use crate::{Body, CoVar, Coercion, Map, Origins, PartMut, Program, Site, Term, TyVar, Type, deep};
use std::ops::Deref;
use std::sync::Arc;

/// A program that no longer changes. Some of its definitions may have no body yet.
pub struct Frozen(Program);

impl Deref for Frozen {
    type Target = Program;

    fn deref(&self) -> &Program {
        &self.0
    }
}

impl Frozen {
    pub fn new(mut program: Program) -> Self {
        program.store.freeze();
        program.origins.sites.freeze();
        Self(program)
    }

    /// A copy that shares every declaration, and has a store of its own for whatever it adds. It
    /// may give bodies to definitions, in [`Program::scratch_bodies`].
    pub fn scratch(&self) -> Program {
        Program {
            store: self.store.clone(),
            data: self.data.clone(),
            constructors: self.constructors.clone(),
            families: self.families.clone(),
            axioms: self.axioms.clone(),
            definitions: self.definitions.clone(),
            items: Vec::new(),
            origins: Origins { sites: self.origins.sites.clone(), ..Origins::default() },
            stored: self.stored.clone(),
            scratch_bodies: Map::default(),
            ..self.0
        }
    }

    /// One program with the bodies that the scratch `copies` have.
    pub fn link<'a>(&self, copies: impl IntoIterator<Item = &'a Program>) -> Program {
        let mut whole = self.0.clone();
        whole.store.thaw();
        whole.origins.sites.thaw();
        for copy in copies {
            whole.kinds = whole.kinds.max(copy.kinds);
            whole.origins.notations.extend(copy.origins.notations.clone());
            let mut linker = Linker { from: copy, to: &mut whole, done: Images::default() };
            let mut bodies: Vec<_> = copy.scratch_bodies.iter().collect();
            bodies.sort_by_key(|&(&id, _)| id);
            for (&id, body) in bodies {
                let mut body = Term::clone(body);
                linker.part(PartMut::Term(&mut body));
                linker.to.definitions[id].body = Body::Term(Arc::new(body));
            }
        }
        whole
    }
}

/// What the handles of a scratch copy have become.
#[derive(Default)]
struct Images {
    types: Map<Type, Type>,
    coercions: Map<Coercion, Coercion>,
    variables: Map<TyVar, TyVar>,
    assumptions: Map<CoVar, CoVar>,
    sites: Map<Site, Site>,
}

struct Linker<'a> {
    from: &'a Program,
    to: &'a mut Program,
    done: Images,
}

impl Linker<'_> {
    /// Replaces `handle` by its image, which `copy` makes the first time.
    fn replace<H: Handle + Eq + std::hash::Hash>(
        &mut self,
        handle: &mut H,
        table: fn(&mut Images) -> &mut Map<H, H>,
        copy: impl FnOnce(&mut Self, H) -> H,
    ) {
        if !handle.is_frozen(self.from) {
            let known = table(&mut self.done).get(handle).copied();
            let image = known.unwrap_or_else(|| deep(|| copy(self, *handle)));
            table(&mut self.done).insert(std::mem::replace(handle, image), image);
        }
    }

    fn part(&mut self, part: PartMut) {
        let (store, origins) = (&self.from.store, &self.from.origins);
        match part {
            PartMut::Term(term) => deep(|| term.each_part_mut(|part| self.part(part))),
            PartMut::Type(ty) => self.replace(
                ty,
                |done| &mut done.types,
                |this, ty| {
                    let mut node = store[ty];
                    node.each_part_mut(|part| this.part(part));
                    this.to.store.intern(node)
                },
            ),
            PartMut::Types(list) => {
                let mut types = store[*list].to_vec();
                types.iter_mut().for_each(|ty| self.part(PartMut::Type(ty)));
                *list = self.to.store.intern_types(&types);
            }
            PartMut::Coercion(proof) => self.replace(
                proof,
                |done| &mut done.coercions,
                |this, proof| {
                    let mut node = store[proof];
                    node.each_part_mut(|part| this.part(part));
                    this.to.store.intern_coercion(node)
                },
            ),
            PartMut::Coercions(list) => {
                let mut proofs = store[*list].to_vec();
                proofs.iter_mut().for_each(|proof| self.part(PartMut::Coercion(proof)));
                *list = self.to.store.intern_coercions(&proofs);
            }
            PartMut::Variable(a) => self.replace(
                a,
                |done| &mut done.variables,
                |this, a| {
                    let mut info = store[a];
                    this.part(PartMut::Type(&mut info.kind));
                    this.to.store.fresh_type_variable(info.name, info.kind)
                },
            ),
            PartMut::Assumption(c) => self.replace(
                c,
                |done| &mut done.assumptions,
                |this, c| {
                    let mut info = store[c];
                    this.part(PartMut::Type(&mut info.equation.left));
                    this.part(PartMut::Type(&mut info.equation.right));
                    let image = this.to.store.fresh_assumption(info.name, info.equation);
                    let to = &mut this.to.origins;
                    to.assumptions.extend(origins.assumptions.get(&c).map(|&why| (image, why)));
                    to.merged.extend(origins.merged.get(&c).map(|all| (image, all.clone())));
                    image
                },
            ),
            PartMut::Site(site) => self.replace(
                site,
                |done| &mut done.sites,
                |this, site| {
                    let image = this.to.origins.site(origins.span(site));
                    let patterns = origins.patterns.get(&site).map(|all| (image, all.clone()));
                    let to = &mut this.to.origins;
                    to.patterns.extend(patterns);
                    to.evidence.extend(origins.evidence.contains(&site).then_some(image));
                    to.impossible.extend(origins.impossible.contains(&site).then_some(image));
                    image
                },
            ),
            PartMut::Data(_) | PartMut::Constructor(_) | PartMut::Definition(_) => {}
            PartMut::Family(_) | PartMut::Axiom(_) => {}
        }
    }
}

impl Handle for Site {
    fn is_frozen(self, program: &Program) -> bool {
        self.index() < program.origins.sites.frozen.len()
    }
}
