//! Binding type variables, and quantifying signatures over them.

use super::mentions::{FreeVariables, split_signature};
use crate::codes;
use crate::inference::{Fallible, Inference, Reported};
use crate::module::OpenKinds;
use gadtc_base::{Diagnostic, FewSet, Map, Set, Span, Symbol, symbol};
use gadtc_solver::{Rigid, Ty, Visibility};
use gadtc_syntax::ast::{Type, TypeBinder, Word};

/// The type variables in scope.
#[derive(Default)]
pub struct TypeScope {
    bound: Map<Symbol, Ty>,
    shadowed: Vec<(Symbol, Option<Ty>)>,
}

/// A state of a [`TypeScope`] to return to.
#[derive(Clone, Copy)]
pub struct Mark(usize);

impl TypeScope {
    pub fn get(&self, name: Symbol) -> Option<Ty> {
        self.bound.get(&name).copied()
    }

    pub fn names(&self) -> Set<Symbol> {
        self.bound.keys().copied().collect()
    }

    pub fn bind(&mut self, name: Symbol, ty: Ty) {
        self.shadowed.push((name, self.bound.insert(name, ty)));
    }

    pub fn bind_all(&mut self, variables: &[(Symbol, Ty)]) {
        variables.iter().for_each(|&(name, ty)| self.bind(name, ty));
    }

    pub fn mark(&self) -> Mark {
        Mark(self.shadowed.len())
    }

    pub fn rewind(&mut self, mark: Mark) {
        for (name, outer) in self.shadowed.drain(mark.0..).rev() {
            match outer {
                Some(ty) => self.bound.insert(name, ty),
                None => self.bound.remove(&name),
            };
        }
    }
}

/// What a newly bound variable stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binding {
    Rigid,
    /// A type to be found: in a pattern's annotation, and while kinds are first inferred.
    Flexible,
}

/// Variables that have just been bound.
#[derive(Default)]
pub struct Variables {
    pub bound: Vec<(Ty, Visibility)>,
    /// Where the programmer fixed their order, if anywhere.
    written_at: Option<Span>,
}

impl Inference<'_> {
    /// Runs `work` one level deeper, and unbinds the type variables that it binds.
    pub fn under_binders<R>(&mut self, work: impl FnOnce(&mut Self) -> R) -> R {
        let mark = self.enter_binders();
        let result = work(self);
        self.leave_binders(mark);
        result
    }

    pub fn enter_binders(&mut self) -> Mark {
        self.solver.descend();
        self.type_scope.mark()
    }

    pub fn leave_binders(&mut self, mark: Mark) {
        self.solver.ascend();
        self.type_scope.rewind(mark);
    }

    pub fn bind_type_variable(&mut self, name: Symbol, kind: Ty, binding: Binding) -> Ty {
        let ty = match binding {
            Binding::Flexible => {
                let meta = self.solver.meta(kind);
                self.types().name_meta(meta, name);
                meta
            }
            Binding::Rigid => {
                let rigid = self.solver.rigid(name, kind);
                self.types().rigid(rigid)
            }
        };
        self.type_scope.bind(name, ty);
        ty
    }

    /// The variables of `types` that are not in scope.
    pub fn unbound_in<'t>(&self, types: impl IntoIterator<Item = &'t Type>) -> Vec<Word> {
        let mut free = FreeVariables::default();
        types.into_iter().for_each(|ty| free.add(ty));
        free.words().filter(|word| self.type_scope.get(word.text).is_none()).collect()
    }

    pub fn bind_implicitly(&mut self, words: &[Word], binding: Binding) -> Variables {
        let bind = |word: &Word| {
            let kind = self.solver.meta(Ty::TYPE);
            (self.bind_type_variable(word.text, kind, binding), Visibility::Specified)
        };
        Variables { bound: words.iter().map(bind).collect(), written_at: None }
    }

    pub fn check_distinct(&mut self, binders: &[TypeBinder]) -> Fallible<()> {
        let mut seen = Map::default();
        for Word { text, span } in binders.iter().map(|binder| binder.name) {
            if let Some(first) = seen.insert(text, span) {
                let message = format!("the type variable `{text}` is bound twice");
                let diagnostic = Diagnostic::new(codes::BAD_BINDERS, span, message);
                return Err(self.report(diagnostic.label(first, "first bound here")));
            }
        }
        Ok(())
    }

    pub fn bind_explicitly(
        &mut self,
        binders: &[TypeBinder],
        binding: Binding,
    ) -> Fallible<Variables> {
        self.check_distinct(binders)?;
        let mut bound = Vec::new();
        for binder in binders {
            let kind = match &binder.kind {
                Some(kind) => self.check_kind(kind)?,
                None => self.solver.meta(Ty::TYPE),
            };
            let visibility =
                if binder.inferred { Visibility::Inferred } else { Visibility::Specified };
            bound.push((self.bind_type_variable(binder.name.text, kind, binding), visibility));
        }
        Ok(Variables { bound, written_at: binders.first().map(|binder| binder.name.span) })
    }

    /// Binds `binders` if they are written, and otherwise the free variables of `types`.
    pub fn bind_outermost<'t>(
        &mut self,
        binders: Option<&[TypeBinder]>,
        types: impl IntoIterator<Item = &'t Type>,
        binding: Binding,
    ) -> Fallible<Variables> {
        match binders {
            Some(binders) => self.bind_explicitly(binders, binding),
            None => Ok(self.bind_implicitly(&self.unbound_in(types), binding)),
        }
    }

    /// The rigid `variables`, each after those that its kind mentions.
    pub fn in_order(&mut self, variables: &Variables) -> Fallible<Vec<(Rigid, Visibility)>> {
        let written: Vec<Ty> = variables.bound.iter().map(|&(ty, _)| ty).collect();
        let positions: FewSet<Ty> = written.iter().copied().collect();
        let mut sorted = self.view().variables(&written);
        sorted.retain(|ty| positions.position(ty).is_some());
        if let Some(span) = variables.written_at
            && let Some((&needed, &user)) = sorted.iter().zip(&written).find(|(a, b)| a != b)
        {
            let [needed, user] = self.show([needed, user]);
            let message =
                format!("`{needed}` must be bound before `{user}`, whose kind mentions it");
            return self.fail(codes::BAD_BINDERS, span, message);
        }
        Ok(sorted
            .iter()
            .filter_map(|ty| {
                Some((self.view().as_rigid(*ty)?, variables.bound[positions.position(ty)?].1))
            })
            .collect())
    }

    /// Makes each open kind in `types` `Type`, if kinds are not to be generalised.
    pub fn default_open_kinds(&mut self, types: &[Ty]) {
        if self.module.open_kinds == OpenKinds::Defaulted {
            for open in self.solver.own_metas(types) {
                self.solver.unify_kinds(open, Ty::TYPE);
            }
        }
    }

    /// Reports the equations between kinds that were put off, and can no longer come to hold.
    pub fn settle_kinds(&mut self) -> Fallible<()> {
        let failures = self.solver.settle_kinds();
        if failures.is_empty() {
            return Ok(());
        }
        self.report_failures(failures, Vec::new());
        Err(Reported)
    }

    /// `variables`, and a new one for each kind that they and `types` leave open.
    pub fn quantify(
        &mut self,
        mut variables: Variables,
        types: &[Ty],
    ) -> Fallible<Vec<(Rigid, Visibility)>> {
        self.settle_kinds()?;
        let roots: Vec<Ty> =
            variables.bound.iter().map(|&(ty, _)| ty).chain(types.iter().copied()).collect();
        self.default_open_kinds(&roots);
        let open = self.solver.own_metas(&roots);
        self.has_generalised_kind |= !open.is_empty();
        if variables.written_at.is_some() && !open.is_empty() {
            self.in_order(&variables)?;
            variables.written_at = None;
        }
        let kinds: Vec<_> = (open.into_iter())
            .map(|meta| {
                self.solver.make_rigid(meta, symbol!("k"));
                (self.view().resolve(meta), Visibility::Inferred)
            })
            .collect();
        variables.bound.splice(0..0, kinds);
        self.in_order(&variables)
    }

    /// The type that a signature declares, quantified over its free variables.
    pub fn signature(&mut self, written: &Type, kind: Ty) -> Fallible<Ty> {
        self.under_binders(|this| {
            let (binders, body) = split_signature(written);
            let variables = this.bind_outermost(binders, [body], Binding::Rigid)?;
            let body = this.check_type(body, kind)?;
            let variables = this.quantify(variables, &[body])?;
            Ok(this.types().forall(&variables, body))
        })
    }

    /// Brings into scope the variables that `written` binds with an outermost `forall`, as the
    /// `opened` variables of the same names.
    pub fn scope_written_variables(&mut self, written: &Type, opened: &[(Ty, Visibility)]) {
        let (Some(binders), _) = split_signature(written) else { return };
        let wanted: Set<(Symbol, bool)> =
            binders.iter().map(|b| (b.name.text, b.inferred)).collect();
        for &(ty, visibility) in opened.iter().rev() {
            let Some(rigid) = self.view().as_rigid(ty) else { continue };
            let name = self.view().name_of(rigid);
            if wanted.contains(&(name, visibility == Visibility::Inferred)) {
                self.type_scope.bind(name, ty);
            }
        }
    }
}
