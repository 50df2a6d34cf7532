//! Scopes: the places where type variables are bound and constraints are assumed.

use crate::givens::Mark;
use crate::solver::Item;
use crate::{Assumption, Dictionary, Evidence, Level, Rigid, Solver, Template, Ty, TyNode};
use gadtc_base::{Span, Symbol};
use gadtc_fc::Bringer;

gadtc_base::handles! {
    /// A [`Scope`] of what is being inferred.
    pub struct ScopeId;
}

/// A constraint that holds in a scope.
#[derive(Clone, Copy, Debug)]
pub enum Given {
    Equation(Assumption),
    Dictionary(Dictionary),
}

/// The piece of source that opens a scope.
#[derive(Clone, Copy, Debug)]
pub struct Context {
    pub bringer: Bringer,
    /// The pattern or signature.
    pub span: Span,
    /// The source in which the scope holds.
    pub extent: Span,
}

/// A scope. Its variables and parameters are the binders of an abstraction or a pattern in Fc.
#[derive(Clone, Debug)]
pub struct Scope {
    pub context: Context,
    pub parent: Option<ScopeId>,
    pub variables: Vec<Rigid>,
    pub parameters: Vec<Given>,
    /// Equations that come in a dictionary, which must be opened in this order before use.
    pub unboxed: Vec<(Dictionary, Assumption)>,
    /// Whether generalisation made it, and not something that the programmer wrote.
    pub is_inferred: bool,
    /// Whether it was found to equate types from outside it; see Note [Levels].
    pub has_equations: bool,
    /// Whether its equations cannot all hold.
    pub is_contradictory: bool,
    /// Whether it is the inside of two `forall`s that are being compared, and so holds no term.
    pub(crate) is_in_type: bool,
    pub(crate) level: Level,
    /// The parameters, then what follows from them, each with whether that has been added yet.
    pub(crate) closure: Vec<(Given, bool)>,
}

/// An open scope, and what to restore when it closes.
pub(crate) struct Frame {
    pub scope: ScopeId,
    pub outer_items: Vec<Item>,
    pub mark: Mark,
}

/// A number of open scopes, to return to with [`Solver::leave_to`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Depth(usize, Level);

impl Solver<'_> {
    pub fn depth(&self) -> Depth {
        Depth(self.frames.len(), self.level)
    }

    pub fn current_scope(&self) -> Option<ScopeId> {
        self.frames.last().map(|frame| frame.scope)
    }

    /// Opens an empty scope, to be filled by [`Self::bind_variable`] and [`Self::assume`].
    pub fn open(&mut self, context: Context) -> ScopeId {
        let scope = self.scopes.push(Scope {
            context,
            parent: self.current_scope(),
            variables: Vec::new(),
            parameters: Vec::new(),
            unboxed: Vec::new(),
            is_inferred: false,
            has_equations: false,
            is_contradictory: false,
            is_in_type: false,
            level: Level(self.level.0 + 1),
            closure: Vec::new(),
        });
        self.push_frame(scope);
        scope
    }

    /// Puts back in force the assumptions of `scope` and of those around it. [`Self::leave_to`]
    /// undoes this.
    pub fn resume(&mut self, scope: Option<ScopeId>) {
        let around = std::iter::successors(scope, |&scope| self.scopes[scope].parent);
        let assuming: Vec<_> =
            around.filter(|&scope| !self.scopes[scope].parameters.is_empty()).collect();
        for scope in assuming.into_iter().rev() {
            self.push_frame(scope);
            self.activate();
        }
    }

    pub(crate) fn push_frame(&mut self, scope: ScopeId) {
        let outer_items = std::mem::take(&mut self.items);
        self.frames.push(Frame { scope, outer_items, mark: self.givens.mark() });
        self.level = self.scopes[scope].level;
    }

    /// Closes the innermost scope, and keeps what is still wanted there as an implication.
    pub(crate) fn pop_frame(&mut self) {
        let Frame { scope, outer_items, mark } = self.frames.pop().expect("a scope is open");
        let inner = std::mem::replace(&mut self.items, outer_items);
        self.givens.rewind(mark);
        self.level = Level(self.scopes[scope].level.0 - 1);
        if !inner.is_empty() {
            self.items.push(Item::Implication(scope, inner));
        }
    }

    /// Closes scopes, solving in each what can be solved now.
    pub fn leave_to(&mut self, depth: Depth) {
        while self.frames.len() > depth.0 {
            self.solve_own_items();
            self.pop_frame();
        }
        self.level = depth.1;
    }

    fn innermost(&self) -> ScopeId {
        self.current_scope().expect("a scope is open")
    }

    /// Binds a new rigid variable in the innermost scope.
    pub fn bind_variable(&mut self, name: Symbol, kind: Ty) -> Ty {
        let rigid = self.rigid(name, kind);
        self.adopt(rigid);
        self.theory.types.rigid(rigid)
    }

    pub(crate) fn adopt(&mut self, rigid: Rigid) {
        let scope = self.innermost();
        self.theory.types.rigids[rigid].scope = Some(scope);
        self.scopes[scope].variables.push(rigid);
    }

    /// Binds the variables of `template` in the innermost scope, but for the first few, for
    /// which `known` has types already. Returns the types of all.
    pub fn bind_template(&mut self, template: &Template, known: &[Ty]) -> Vec<Ty> {
        let types = self.rigids_for(template, known);
        for &ty in &types[known.len()..] {
            if let TyNode::Rigid(rigid) = self.theory.types[ty] {
                self.adopt(rigid);
            }
        }
        types
    }

    pub(crate) fn new_assumption(&mut self, left: Ty, right: Ty) -> Assumption {
        let scope = self.innermost();
        self.assumptions.push((left, right, scope))
    }

    /// Adds an equation to the innermost scope. It takes effect at [`Self::activate`].
    pub fn assume_equation(&mut self, left: Ty, right: Ty) {
        let assumption = self.new_assumption(left, right);
        self.add_parameter(Given::Equation(assumption));
    }

    /// Like [`Self::assume_equation`], for a constraint that comes as a dictionary.
    pub fn assume_dictionary(&mut self, constraint: Ty) {
        let dictionary = self.dictionaries.push((constraint, Evidence::Parameter));
        self.add_parameter(Given::Dictionary(dictionary));
    }

    /// Assumes one constraint of a context: an equation if it is written as one.
    pub fn assume(&mut self, written: Ty, arguments: &[Ty]) {
        let types = &mut self.theory.types;
        match types.as_equality(written) {
            Some((left, right)) => {
                let [left, right] = [left, right].map(|side| types.instantiate(side, arguments));
                self.assume_equation(left, right);
            }
            None => {
                let constraint = types.instantiate(written, arguments);
                self.assume_dictionary(constraint);
            }
        }
    }

    fn add_parameter(&mut self, given: Given) {
        let scope = self.innermost();
        self.scopes[scope].parameters.push(given);
        self.scopes[scope].closure.push((given, false));
    }

    /// Goes one level deeper with no scope, for the variables that a type binds.
    pub fn descend(&mut self) {
        self.level.0 += 1;
    }

    /// Undoes [`Self::descend`].
    pub fn ascend(&mut self) {
        self.level.0 -= 1;
    }
}
