//! Rigid variables, metas and the levels that order them.
//!
//! Note [Levels]
//! Each scope that binds type variables or brings assumptions is one level deeper than the scope
//! around it. A meta may stand only for a type whose variables are no deeper than itself, which
//! keeps hidden types from escaping. It may not be solved at all from under an equation that is
//! deeper than itself: in `pick RBool = True` the result could be `Bool` or the index.

use crate::{ScopeId, Ty, TyNode, Types};
use gadtc_base::{FewSet, Set, Symbol};
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

gadtc_base::handles! {
    /// A type variable that stands for a fixed but unknown type.
    pub struct Rigid;
    /// A type that inference has yet to find.
    pub struct Meta;
}

/// See Note [Levels].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Level(pub(crate) u32);

/// What a meta may stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flavour {
    /// A type without `forall` or context.
    Monotype,
    /// Any type. It receives the type of one expression or pattern, and nothing else refers to it.
    Result,
}

#[derive(Clone, Debug)]
pub(crate) struct RigidInfo {
    pub name: Symbol,
    pub ty: Ty,
    pub kind: Ty,
    pub scope: Option<ScopeId>,
}

#[derive(Clone, Debug)]
pub(crate) struct MetaInfo {
    pub kind: Ty,
    pub level: Level,
    pub flavour: Flavour,
    pub solution: Option<Ty>,
    /// What the programmer called it, as `p` in the pattern `(x :: [p])`.
    pub name: Option<Symbol>,
}

impl Types {
    pub(crate) fn new_rigid(&mut self, name: Symbol, kind: Ty, level: Level) -> Rigid {
        let ty = self.variable_node(TyNode::Rigid(self.rigids.next_idx()), kind, level);
        self.rigids.push(RigidInfo { name, ty, kind, scope: None })
    }

    pub(crate) fn new_meta(&mut self, kind: Ty, level: Level, flavour: Flavour) -> Ty {
        let meta = self.metas.push(MetaInfo { kind, level, flavour, solution: None, name: None });
        self.variable_node(TyNode::Meta(meta), kind, level)
    }

    #[inline]
    pub fn rigid(&self, rigid: Rigid) -> Ty {
        self.rigids[rigid].ty
    }

    pub fn rigids(&self, rigids: &[Rigid]) -> Vec<Ty> {
        rigids.iter().map(|&rigid| self.rigid(rigid)).collect()
    }

    #[inline]
    pub fn name_of(&self, rigid: Rigid) -> Symbol {
        self.rigids[rigid].name
    }

    /// Has messages call the unsolved meta `ty` by `name`.
    pub fn name_meta(&mut self, ty: Ty, name: Symbol) {
        if let Some(meta) = self.as_meta(ty) {
            self.metas[meta].name = Some(name);
        }
    }

    /// The name of a meta that is `variable`, or that has been solved with it.
    pub(crate) fn given_name(&self, variable: Ty) -> Option<Symbol> {
        let own = self.as_meta(variable).and_then(|meta| self.metas[meta].name);
        let is_alias = |ty| self.resolve(ty) == variable;
        own.or_else(|| {
            self.metas.iter().find_map(|it| it.name.filter(|_| it.solution.is_some_and(is_alias)))
        })
    }

    /// The scope that binds `rigid`, unless a type or declaration does.
    pub fn scope_of(&self, rigid: Rigid) -> Option<ScopeId> {
        self.rigids[rigid].scope
    }

    #[inline]
    pub fn rigid_kind(&self, rigid: Rigid) -> Ty {
        self.rigids[rigid].kind
    }

    pub fn meta_kind(&self, meta: Meta) -> Ty {
        self.metas[meta].kind
    }

    #[inline]
    pub fn as_rigid(&self, ty: Ty) -> Option<Rigid> {
        match self.view(ty) {
            TyNode::Rigid(rigid) => Some(rigid),
            _ => None,
        }
    }

    /// The meta that `ty` is, if it is unsolved.
    #[inline]
    pub fn as_meta(&self, ty: Ty) -> Option<Meta> {
        match self.view(ty) {
            TyNode::Meta(meta) => Some(meta),
            _ => None,
        }
    }

    /// Whether `ty` is a [`Flavour::Result`] that nothing has filled.
    pub fn is_open_result(&self, ty: Ty) -> bool {
        self.as_meta(ty).is_some_and(|meta| self.metas[meta].flavour == Flavour::Result)
    }

    /// Makes an unfilled [`Flavour::Result`] an ordinary meta, before it is used twice.
    pub fn require_monotype(&mut self, ty: Ty) {
        if let Some(meta) = self.as_meta(ty) {
            self.metas[meta].flavour = Flavour::Monotype;
        }
    }

    /// Follows solved metas at the top of `ty`.
    #[inline]
    pub fn resolve(&self, mut ty: Ty) -> Ty {
        while !ty.is_closed()
            && let TyNode::Meta(meta) = self[ty]
            && let Some(solution) = self.metas[meta].solution
        {
            ty = solution;
        }
        ty
    }

    /// The rigid variables and unsolved metas in `types`, their kinds and their knots. They come from
    /// left to right, except that each follows those in its kind.
    pub fn variables(&self, types: &[Ty]) -> Vec<Ty> {
        enum Task {
            Visit(Ty),
            Emit(Ty),
        }
        let open = |ty: &&Ty| !ty.is_closed();
        let mut tasks: SmallVec<[Task; 16]> =
            types.iter().rev().filter(open).map(|&ty| Task::Visit(ty)).collect();
        let (mut found, mut seen) = (Vec::new(), FewSet::default());
        while let Some(task) = tasks.pop() {
            let ty = match task {
                Task::Emit(variable) => {
                    found.push(variable);
                    continue;
                }
                Task::Visit(ty) => self.resolve(ty),
            };
            if ty.is_closed() || !seen.insert(ty) {
                continue;
            }
            match self[ty] {
                TyNode::Rigid(v) if self.resolve(self.rigids[v].kind).is_closed() => found.push(ty),
                TyNode::Rigid(v) => {
                    tasks.extend([Task::Emit(ty), Task::Visit(self.rigids[v].kind)])
                }
                TyNode::Meta(v) => {
                    tasks.extend(self.knot(ty).map(|knot| Task::Visit(knot.unfolding)));
                    tasks.extend([Task::Emit(ty), Task::Visit(self.metas[v].kind)])
                }
                node => {
                    let first_child = tasks.len();
                    self.each_child(node, |child| {
                        if !child.is_closed() {
                            tasks.push(Task::Visit(child))
                        }
                    });
                    tasks[first_child..].reverse();
                }
            }
        }
        found
    }

    /// Whether the zonked `ty` has more than `limit` distinct parts.
    pub fn is_larger_than(&self, ty: Ty, limit: u32) -> bool {
        let (mut pending, mut seen) = (vec![ty], Set::default());
        while let Some(part) =
            pending.pop().filter(|_| self.facts(ty).size > limit && seen.len() <= limit as usize)
        {
            if seen.insert(part) {
                self.each_child(self[part], |child| pending.push(child));
            }
        }
        seen.len() > limit as usize
    }

    /// The level of a rigid variable or an unsolved meta.
    pub(crate) fn level_of(&self, variable: Ty) -> Level {
        match self.view(variable) {
            TyNode::Meta(meta) => self.metas[meta].level,
            _ => self.facts(self.resolve(variable)).level,
        }
    }

    /// Moves the metas in `types` out to `level`, if they are deeper.
    pub(crate) fn promote(&mut self, types: &[Ty], level: Level) {
        for variable in self.variables(types) {
            if let TyNode::Meta(meta) = self[variable] {
                self.metas[meta].level = self.metas[meta].level.min(level);
            }
        }
    }
}
