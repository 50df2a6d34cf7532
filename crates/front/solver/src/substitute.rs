//! Zonking, opening and closing of types, in time linear in the size of the graph.

use crate::types::Tys;
use crate::{Quantifier, Rigid, Template, Ty, TyNode, Types, Visibility};
use gadtc_base::{FewSet, Map, deep};

/// Below this size, walking a type again is cheaper than remembering the result.
const WORTH_REMEMBERING: u32 = 48;

/// A rewrite of types. `leaf` answers for those that need not be entered.
trait Rewrite: Sized {
    fn leaf(&mut self, types: &mut Types, memo: &mut Memo, ty: Ty, depth: u32) -> Option<Ty>;

    fn start(mut self, types: &mut Types, ty: Ty) -> Ty {
        self.run(types, &mut Memo::default(), ty, 0)
    }

    #[inline(always)]
    fn run(&mut self, types: &mut Types, memo: &mut Memo, ty: Ty, depth: u32) -> Ty {
        self.leaf(types, memo, ty, depth).unwrap_or_else(|| self.enter(types, memo, ty, depth))
    }

    fn enter(&mut self, types: &mut Types, memo: &mut Memo, ty: Ty, depth: u32) -> Ty {
        if types.facts(ty).size < WORTH_REMEMBERING {
            return self.rebuild(types, memo, ty, depth);
        }
        if let Some(&done) = memo.get(&(ty, depth)) {
            return done;
        }
        let done = deep(|| self.rebuild(types, memo, ty, depth));
        memo.insert((ty, depth), done);
        done
    }

    fn rebuild(&mut self, types: &mut Types, memo: &mut Memo, ty: Ty, depth: u32) -> Ty {
        let old = types[ty];
        let mut go = |types: &mut Types, child, under| self.run(types, memo, child, depth + under);
        let new = match old {
            TyNode::Rigid(_) | TyNode::Meta(_) | TyNode::Bound(_) => old,
            TyNode::Con(_) | TyNode::Literal(_) => old,
            TyNode::Apply(f, x) => {
                let new = (go(types, f, 0), go(types, x, 0));
                return if new == (f, x) { ty } else { types.apply(new.0, new.1) };
            }
            TyNode::Family(family, arguments) => {
                let mut arguments = Tys::from_slice(&types[arguments]);
                arguments.iter_mut().for_each(|ty| *ty = go(types, *ty, 0));
                TyNode::Family(family, types.intern_list(&arguments))
            }
            TyNode::Forall(quantifier, body) => {
                let kind = go(types, quantifier.kind, 0);
                TyNode::Forall(Quantifier { kind, ..quantifier }, go(types, body, 1))
            }
            TyNode::Guard(left, right, body) => {
                TyNode::Guard(go(types, left, 0), go(types, right, 0), go(types, body, 0))
            }
            TyNode::Qualified(c, body) => TyNode::Qualified(go(types, c, 0), go(types, body, 0)),
        };
        if new == old { ty } else { types.intern(new) }
    }
}

type Memo = Map<(Ty, u32), Ty>;

struct Zonk;

impl Rewrite for Zonk {
    #[inline]
    fn leaf(&mut self, types: &mut Types, memo: &mut Memo, ty: Ty, _: u32) -> Option<Ty> {
        if ty.is_closed() || !types.facts(ty).has_metas {
            return Some(ty);
        }
        let TyNode::Meta(meta) = types[ty] else { return None };
        let Some(solution) = types.metas[meta].solution else { return Some(ty) };
        if solution.is_closed() {
            return Some(solution);
        }
        let solution = deep(|| self.run(types, memo, solution, 0));
        types.metas[meta].solution = Some(solution);
        Some(solution)
    }
}

struct Instantiate<'a>(&'a [Ty]);

impl Rewrite for Instantiate<'_> {
    #[inline]
    fn leaf(&mut self, types: &mut Types, _: &mut Memo, ty: Ty, depth: u32) -> Option<Ty> {
        if types.facts(ty).loose <= depth {
            return Some(ty);
        }
        let TyNode::Bound(index) = types[ty] else { return None };
        Some(self.0[self.0.len() - 1 - (index - depth) as usize])
    }
}

/// Turns the first `count` of some variables into indices.
struct Close<'a> {
    positions: &'a FewSet<Rigid>,
    count: u32,
}

impl Rewrite for Close<'_> {
    #[inline]
    fn leaf(&mut self, types: &mut Types, _: &mut Memo, ty: Ty, depth: u32) -> Option<Ty> {
        if ty.is_closed() {
            return Some(ty);
        }
        let TyNode::Rigid(rigid) = types[ty] else { return None };
        Some(match self.positions.position(&rigid).map(|at| at as u32) {
            Some(at) if at < self.count => types.intern(TyNode::Bound(depth + self.count - 1 - at)),
            _ => ty,
        })
    }
}

struct Replace<'a> {
    replacements: &'a Map<Ty, Ty>,
    only_variables: bool,
}

impl Rewrite for Replace<'_> {
    fn leaf(&mut self, _: &mut Types, _: &mut Memo, ty: Ty, _: u32) -> Option<Ty> {
        if self.only_variables && ty.is_closed() {
            Some(ty)
        } else {
            self.replacements.get(&ty).copied()
        }
    }
}

impl Types {
    /// Replaces every solved meta in `ty` by its solution.
    #[inline]
    pub fn zonk(&mut self, ty: Ty) -> Ty {
        Zonk.start(self, ty)
    }

    /// Fills in the variables of `body`, which stood under one binder for each argument. The
    /// first argument is for the outermost.
    pub fn instantiate(&mut self, body: Ty, arguments: &[Ty]) -> Ty {
        Instantiate(arguments).start(self, body)
    }

    pub fn instantiate_all(&mut self, bodies: &[Ty], arguments: &[Ty]) -> Vec<Ty> {
        bodies.iter().map(|&body| self.instantiate(body, arguments)).collect()
    }

    /// Puts types for variables, all at once.
    pub fn replace(&mut self, ty: Ty, replacements: &Map<Ty, Ty>) -> Ty {
        let ty = self.zonk(ty);
        Replace { replacements, only_variables: true }.start(self, ty)
    }

    /// Like [`Self::replace`], for parts of any shape.
    pub fn replace_anywhere(&mut self, ty: Ty, replacements: &Map<Ty, Ty>) -> Ty {
        let ty = self.zonk(ty);
        Replace { replacements, only_variables: false }.start(self, ty)
    }

    fn close(&mut self, ty: Ty, positions: &FewSet<Rigid>, count: usize) -> Ty {
        let ty = self.zonk(ty);
        Close { positions, count: count as u32 }.start(self, ty)
    }

    /// Binds `variables` in `body`, the first outermost.
    pub fn forall(&mut self, variables: &[(Rigid, Visibility)], body: Ty) -> Ty {
        let positions = variables.iter().map(|&(rigid, _)| rigid).collect();
        let body = self.close(body, &positions, variables.len());
        variables.iter().enumerate().rev().fold(body, |body, (at, &(rigid, visibility))| {
            let kind = self.close(self.rigid_kind(rigid), &positions, at);
            let quantifier = Quantifier { name: self.name_of(rigid), visibility, kind };
            self.intern(TyNode::Forall(quantifier, body))
        })
    }

    /// Turns `variables` into the indices of a [`Template`], in each of `types`.
    pub fn abstract_over(&mut self, variables: &[Rigid], types: &[Ty]) -> Vec<Ty> {
        let mut close = self.abstraction(variables);
        types.iter().map(|&ty| close(ty)).collect()
    }

    /// [`Self::abstract_over`], for one type at a time.
    pub fn abstraction(&mut self, variables: &[Rigid]) -> impl FnMut(Ty) -> Ty {
        let (positions, count) = (variables.iter().copied().collect(), variables.len());
        move |ty| self.close(ty, &positions, count)
    }

    pub fn template(&mut self, variables: &[Rigid]) -> Template {
        let positions = variables.iter().copied().collect();
        let entry = |&rigid: &Rigid| {
            (self.name_of(rigid), self.close(self.rigid_kind(rigid), &positions, variables.len()))
        };
        Template(variables.iter().map(entry).collect())
    }

    /// Makes one type for each variable of `template`, given its position, name and kind.
    pub(crate) fn fill(
        &mut self,
        template: &Template,
        mut make: impl FnMut(&mut Self, usize, gadtc_base::Symbol, Ty) -> Ty,
    ) -> Vec<Ty> {
        // A kind mentions only earlier variables, so the placeholders are never read.
        let mut arguments = vec![Ty::TYPE; template.0.len()];
        for (position, &(name, kind)) in template.0.iter().enumerate() {
            let kind = self.instantiate(kind, &arguments);
            arguments[position] = make(self, position, name, kind);
        }
        arguments
    }
}
