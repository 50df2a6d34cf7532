//! Telling the arrows of kinds from the arrows of functions.
//!
//! Note [Kinds keep their arrows]
//! Kinds are types, and `(->)` serves both. `Maybe` has kind `Type -> Type` whatever becomes of
//! functions, so in `Proxy @(Type -> Type) Maybe` the arrow must stay. The position decides: the
//! kind of a binder is a kind, and so is an argument on which a later kind depends.
//!
//! What is put for a variable follows the positions of that variable in the type or axiom that
//! binds it. If it stands in both, as in `KindOf @k (a : k) ~ k`, then what is put for it must read
//! the same as a kind and as a type. Where it does not, the pass starts again, and that type keeps
//! its arrows everywhere. This fails if it is the type of some function too, so the kernel is asked.

use gadtc_fc::{AxiomId, FamilyId, Kind, Map, Program, Set, Symbol, TyVar, Type, TypeNode};
use gadtc_kernel::Typer;
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Position {
    Type,
    Kind,
}

/// Where a variable occurs.
#[derive(Clone, Copy)]
pub struct Uses {
    pub name: Symbol,
    pub as_type: bool,
    pub as_kind: bool,
}

/// Something that binds variables, for which types are put.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Scheme {
    /// The leading `forall`s of a type.
    Foralls(Type),
    Axiom(AxiomId),
}

/// Answers questions about the program as it was before the pass.
#[derive(Default)]
pub struct Positions {
    pub typer: Typer,
    openers: Map<(usize, Symbol, Kind), TyVar>,
    families: Map<FamilyId, Rc<[Position]>>,
    schemes: Map<Scheme, Rc<[Uses]>>,
}

impl Positions {
    /// Opens the leading `forall`s of `ty`, which stands under `level` others. Sibling `forall`s
    /// get the same variables, so that what their bodies share stays shared.
    pub fn open(
        &mut self,
        program: &mut Program,
        mut ty: Type,
        level: usize,
    ) -> (Vec<TyVar>, Type) {
        let (store, mut variables, mut types) = (&mut program.store, Vec::new(), Vec::new());
        while let TypeNode::Forall(name, kind, body) = store[ty] {
            let kind = store.instantiate(kind, &types);
            let opener = self.openers.entry((level + types.len(), name, kind));
            let variable = *opener.or_insert_with(|| store.fresh_type_variable(name, kind));
            variables.push(variable);
            types.push(store.variable(variable));
            ty = body;
        }
        (variables, store.instantiate(ty, &types))
    }

    /// The position of what `function` is applied to.
    pub fn argument(&mut self, program: &mut Program, function: Type) -> Position {
        let kind = self.typer.kind(program, function);
        match program.store[kind] {
            TypeNode::Forall(_, _, result) if program.store.loose(result) > 0 => Position::Kind,
            _ => Position::Type,
        }
    }

    /// The position of each of a family's arguments.
    pub fn family(&mut self, program: &Program, id: FamilyId) -> Rc<[Position]> {
        let find = || {
            let (family, store) = (&program.families[id], &program.store);
            let kinds = family.parameters.iter().map(|&parameter| store[parameter].kind);
            let in_kinds = store.free_variables(&Vec::from_iter(kinds.chain([family.result])));
            let position = |it| if in_kinds.contains(it) { Position::Kind } else { Position::Type };
            family.parameters.iter().map(position).collect()
        };
        self.families.entry(id).or_insert_with(find).clone()
    }

    /// Where each variable of `scheme` occurs in it.
    pub fn uses(&mut self, program: &mut Program, scheme: Scheme) -> Rc<[Uses]> {
        if let Some(known) = self.schemes.get(&scheme) {
            return known.clone();
        }
        let (variables, types) = match scheme {
            Scheme::Foralls(ty) => {
                let (variables, body) = program.store.open_foralls(ty);
                (variables, vec![body])
            }
            Scheme::Axiom(id) => {
                let axiom = &program.axioms[id];
                let left = program.store.family(axiom.family, &axiom.arguments);
                (axiom.variables.clone(), vec![left, axiom.result])
            }
        };
        let (as_types, mut kinds) = self.split(program, types);
        let store = &program.store;
        kinds.extend(variables.iter().map(|&variable| store[variable].kind));
        let as_kinds: Set<TyVar> = store.free_variables(&kinds).into_iter().collect();
        let uses = variables.iter().map(|variable| Uses {
            name: store[*variable].name,
            as_type: as_types.contains(variable),
            as_kind: as_kinds.contains(variable),
        });
        self.schemes.entry(scheme).or_insert(uses.collect()).clone()
    }

    /// The variables that `types` use as types, and the kinds that stand in them.
    fn split(&mut self, program: &mut Program, types: Vec<Type>) -> (Set<TyVar>, Vec<Kind>) {
        let (mut variables, mut kinds, mut seen) = (Set::default(), Vec::new(), Set::default());
        let mut pending: Vec<_> = types.into_iter().map(|ty| (ty, Position::Type, 0)).collect();
        while let Some((ty, position, level)) = pending.pop() {
            if position == Position::Kind {
                kinds.push(ty);
                continue;
            }
            if !program.store.has_variables(ty) || !seen.insert(ty) {
                continue;
            }
            match program.store[ty] {
                TypeNode::Variable(variable) => _ = variables.insert(variable),
                TypeNode::Apply(function, argument) => {
                    pending.push((function, Position::Type, level));
                    pending.push((argument, self.argument(program, function), level));
                }
                TypeNode::Family(family, arguments) => {
                    let positions = self.family(program, family);
                    let arguments = program.store[arguments].iter().zip(&*positions);
                    pending.extend(arguments.map(|(&ty, &position)| (ty, position, level)));
                }
                TypeNode::Forall(..) => {
                    let (bound, body) = self.open(program, ty, level);
                    kinds.extend(bound.iter().map(|&variable| program.store[variable].kind));
                    pending.push((body, Position::Type, level + bound.len()));
                }
                node => program
                    .store
                    .each_child(node, |child| pending.push((child, Position::Type, level))),
            }
        }
        (variables, kinds)
    }
}
