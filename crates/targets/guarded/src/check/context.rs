//! The contexts `Δ` and `Γ`, and the wording of refusals.

use crate::{Equations, codes};
use gadtc_calculi::Tree;
use gadtc_fc::{
    Binder, Code, ConstructorId, Diagnostic, Equation, Kind, Local, Map, Site, Symbol, TyVar, Type,
    TypeNode, deep, symbol,
};

pub(super) type Checked<T = ()> = Result<T, Diagnostic>;

/// How many of the equations in scope a refusal lists.
const LISTED: usize = 6;

pub(super) struct Checker<'a> {
    pub program: &'a mut Tree,
    pub equations: Equations,
    /// The kind of each type found well kinded. A variable carries its kind, so no context matters.
    pub kinds: Map<Type, Kind>,
    pub constructor_types: Map<ConstructorId, Type>,
    /// The variables that open `forall`s, by how many are open around them, name and kind.
    pub stand_ins: Map<(usize, Symbol, Kind), Type>,
    /// The types known to be in scope, each with how many of the type variables in scope it takes
    /// to bind all its own.
    depths: Map<Type, usize>,
    /// For each type variable in scope, the entries of `depths` that end with it.
    dependants: Vec<Vec<Type>>,
    locals: Map<Local, Type>,
    /// Each term variable in scope, with the type of the one that it shadows.
    shadowed: Vec<(Local, Option<Type>)>,
    /// The innermost place that is known.
    site: Site,
}

impl<'a> Checker<'a> {
    pub fn new(program: &'a mut Tree) -> Self {
        Self {
            program,
            equations: Equations::default(),
            kinds: Map::default(),
            constructor_types: Map::default(),
            stand_ins: Map::default(),
            depths: Map::default(),
            dependants: Vec::new(),
            locals: Map::default(),
            shadowed: Vec::new(),
            site: Site::NONE,
        }
    }

    /// Runs `rule` in a scope of its own, with `site` to blame.
    pub fn within<T>(&mut self, site: Site, rule: impl FnOnce(&mut Self) -> T) -> T {
        let (outer_site, equations) = (self.site, self.equations.mark());
        let (variables, locals) = (self.dependants.len(), self.shadowed.len());
        self.blame(site);
        let outcome = deep(|| rule(self));
        self.site = outer_site;
        self.equations.rewind(equations);
        for ty in self.dependants.drain(variables..).flatten() {
            self.depths.remove(&ty);
        }
        for (local, earlier) in self.shadowed.drain(locals..).rev() {
            match earlier {
                Some(ty) => self.locals.insert(local, ty),
                None => self.locals.remove(&local),
            };
        }
        outcome
    }

    /// Makes `site` the place of refusals for the rest of this scope.
    pub fn blame(&mut self, site: Site) {
        if site != Site::NONE {
            self.site = site;
        }
    }

    /// ```text
    /// Δ ⊢ κ : Type   α ∉ Δ      Δ ⊢ σ : κ   Δ ⊢ τ : κ       Δ ⊢ τ : Type
    /// --------------------      ---------------------      --------------
    ///      ⊢ Δ, α : κ                ⊢ Δ, σ ≡ τ            Δ ⊢ Γ, x : τ
    /// ```
    pub fn bind(&mut self, binder: Binder) -> Checked {
        match binder {
            Binder::Type(variable) => self.bind_type(variable)?,
            Binder::Proof(assumption) => {
                let equation = self.program.store[assumption].equation;
                self.written_equation(equation)?;
                self.equations.assume(&self.program.store, equation);
            }
            Binder::Value(local, ty) => {
                self.written_value_type(ty)?;
                if local.name != symbol!("_") {
                    self.shadowed.push((local, self.locals.insert(local, ty)));
                }
            }
        }
        Ok(())
    }

    fn bind_type(&mut self, variable: TyVar) -> Checked {
        let (info, ty) = (self.program.store[variable], self.program.store.variable(variable));
        self.written_value_type(info.kind)?;
        if self.depths.contains_key(&ty) {
            let message = format!("the type variable `{}` is bound in its own scope", info.name);
            return self.refuse(codes::REBOUND, message);
        }
        self.dependants.push(vec![ty]);
        self.depths.insert(ty, self.dependants.len());
        Ok(())
    }

    pub fn local(&self, local: Local) -> Checked<Type> {
        match self.locals.get(&local) {
            Some(&ty) => Ok(ty),
            None => self.refuse(codes::OUT_OF_SCOPE, format!("`{}` is not in scope", local.name)),
        }
    }

    /// Checks that the variables of `ty` are in scope, and gives its entry in `depths`.
    pub fn in_scope(&mut self, ty: Type) -> Checked<usize> {
        let store = &self.program.store;
        if !store.has_variables(ty) {
            return Ok(0);
        }
        if let Some(&depth) = self.depths.get(&ty) {
            return Ok(depth);
        }
        if let TypeNode::Variable(variable) = store[ty] {
            let message = format!("the type variable `{}` is not in scope", store[variable].name);
            return self.refuse(codes::OUT_OF_SCOPE, message);
        }
        let (mut children, mut depth) = (Vec::new(), 0);
        store.each_child(store[ty], |child| children.push(child));
        for child in children {
            depth = depth.max(deep(|| self.in_scope(child))?);
        }
        self.dependants[depth - 1].push(ty);
        self.depths.insert(ty, depth);
        Ok(depth)
    }

    pub fn equal(&mut self, left: Type, right: Type) -> bool {
        self.equations.entails(&self.program.store, Equation::nominal(left, right))
    }

    /// ```text
    /// Δ; Γ ⊢ e : σ   Δ ⊢ σ ≡ τ
    /// ------------------------
    ///       Δ; Γ ⊢ e : τ
    /// ```
    pub fn convert(&mut self, found: Type, expected: Type) -> Checked {
        if self.equal(found, expected) {
            return Ok(());
        }
        let message = format!("expected {}, found {}", self.show(expected), self.show(found));
        self.refuse(codes::TYPE_MISMATCH, message)
    }

    /// A binder must write the equation that it is due, up to those in scope already.
    pub fn convert_equation(&mut self, written: Equation, due: Equation) -> Checked {
        if self.equal(written.left, due.left) && self.equal(written.right, due.right) {
            return Ok(());
        }
        let [due, written] = [due, written].map(|equation| self.show_equation(equation));
        self.refuse(codes::TYPE_MISMATCH, format!("expected the equation {due}, found {written}"))
    }

    pub fn show(&self, ty: Type) -> String {
        format!("`{}`", gadtc_text::show_target_type(self.program, ty))
    }

    pub fn show_equation(&self, Equation { left, right, .. }: Equation) -> String {
        let [left, right] = [left, right].map(|ty| gadtc_text::show_target_type(self.program, ty));
        format!("`{left} ~ {right}`")
    }

    pub fn foreign<T>(&self, forms: &str) -> Checked<T> {
        self.refuse(codes::FOREIGN_FORM, format!("the guarded calculus has no {forms}"))
    }

    pub fn refuse<T>(&self, code: Code, message: impl Into<String>) -> Checked<T> {
        let refusal = Diagnostic::new(code, self.program.origins.span(self.site), message);
        let is_about_form = [codes::WRONG_SHAPE, codes::BAD_PATTERN].contains(&code);
        if is_about_form && self.equations.is_absurd() {
            return Err(refusal
                .note("the equations in scope cannot all hold, so this term has every type")
                .help("say which is meant with an ascription, `(e : T)`"));
        }
        let assumed = self.equations.assumed();
        let is_about_types = [codes::TYPE_MISMATCH, codes::NOT_ENTAILED].contains(&code);
        if assumed.is_empty() || !(is_about_form || is_about_types) {
            return Err(refusal);
        }
        let (outer, inner) = assumed.split_at(assumed.len().saturating_sub(LISTED));
        let mut listed: Vec<_> = inner.iter().map(|&each| self.show_equation(each)).collect();
        listed.extend((!outer.is_empty()).then(|| format!("and {} further out", outer.len())));
        Err(refusal.note(format!("the equations in scope are {}", listed.join(", "))))
    }
}
