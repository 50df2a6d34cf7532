//! Blocks of value declarations.

use crate::declare::lacks_binding;
use crate::groups::{Use, binding_groups};
use crate::{patterns::each_variable, resolver::Resolver};
use gadtc_base::{Map, Span, Symbol, deep};
use gadtc_syntax::ast::*;

pub fn each_binder(binding: &mut Binding, visit: &mut impl FnMut(&mut Name)) {
    match &mut binding.kind {
        BindingKind::Function(name, _) => visit(name),
        BindingKind::Pattern(pattern, _) => each_variable(pattern, visit),
    }
}

/// A name that a block binds.
pub struct Binder {
    target: Target,
    binding: usize,
    signature: Option<Span>,
}

/// The binders of a block, by what they bind.
fn by_target(binders: Map<Symbol, Binder>) -> Map<Target, Use> {
    let entry = |Binder { target, binding, signature }| {
        (target, Use { binding, has_signature: signature.is_some() })
    };
    binders.into_values().map(entry).collect()
}

impl Resolver<'_> {
    /// The names that these bind have been declared already.
    pub fn top_level_bindings(&mut self, block: &mut Bindings) {
        let binders = by_target(self.signatures(block));
        let uses = block.bindings.iter_mut().map(|binding| {
            self.outermost_binding(binding);
            let used = binding.free_globals.iter();
            used.filter_map(|&id| binders.get(&Target::Global(id)).copied()).collect()
        });
        block.groups = binding_groups(&uses.collect::<Vec<_>>());
    }

    /// Resolves a `let` or `where` block, and leaves its names in scope.
    pub fn local_bindings(&mut self, block: &mut Bindings) {
        let first = self.locals.next();
        for binding in &mut block.bindings {
            each_binder(binding, &mut |name| self.bind(name, first));
        }
        self.local_fixities(&mut block.fixities, first);
        let binders = by_target(self.signatures(block));
        let uses = block.bindings.iter_mut().map(|binding| {
            deep(|| self.binding(binding));
            let used = binding.free_locals.iter();
            used.filter_map(|&id| binders.get(&Target::Local(id)).copied()).collect()
        });
        block.groups = binding_groups(&uses.collect::<Vec<_>>());
    }

    fn local_fixities(&mut self, fixities: &mut [FixityDeclaration], first: LocalId) {
        let mut declared = Map::default();
        for FixityDeclaration { name, fixity } in fixities {
            self.refuse_qualifier(name);
            let Some(id) = self.locals.find(name.text).filter(|&id| id >= first) else {
                self.report(lacks_binding("fixity", name));
                continue;
            };
            name.target = Target::Local(id);
            self.locals.all[id].fixity = Some(*fixity);
            if let Some(earlier) = declared.insert(id, name.span) {
                self.repeated_signature("fixity", earlier, name);
            }
        }
    }

    /// Resolves the signatures of a block whose binders have their targets.
    pub fn signatures(&mut self, block: &mut Bindings) -> Map<Symbol, Binder> {
        let mut binders = Map::default();
        for (index, binding) in block.bindings.iter_mut().enumerate() {
            each_binder(binding, &mut |name| {
                let binder = Binder { target: name.target, binding: index, signature: None };
                binders.insert(name.text, binder);
            });
        }
        for Signature { name, ty, .. } in &mut block.signatures {
            self.refuse_qualifier(name);
            self.ty(ty);
            let Some(binder) = binders.get_mut(&name.text) else {
                let error = lacks_binding("signature", name);
                self.report(self.suggest(error, name.text, binders.keys().copied()));
                continue;
            };
            name.target = binder.target;
            if let Some(earlier) = binder.signature.replace(name.span) {
                self.repeated_signature("signature", earlier, name);
            }
        }
        binders
    }

    /// A binding at the top level, or a method.
    pub fn outermost_binding(&mut self, binding: &mut Binding) {
        self.used_values.clear();
        self.binding(binding);
        binding.free_globals = self.used_values.clone();
    }

    /// Resolves all of a binding but the names that it binds.
    fn binding(&mut self, binding: &mut Binding) {
        binding.free_locals = self.free_locals(|this| match &mut binding.kind {
            BindingKind::Function(name, clauses) => {
                clauses.iter_mut().for_each(|clause| this.clause(Some(name), clause));
            }
            BindingKind::Pattern(pattern, right) => {
                this.pattern(pattern, this.locals.next());
                this.right_side(right);
            }
        });
    }

    /// An equation of `function`, or else an alternative or a lambda.
    pub fn clause(&mut self, function: Option<&Name>, clause: &mut Clause) {
        self.scoped(|this| {
            let first = this.locals.next();
            let mut side = Associativity::Left;
            for pattern in &mut clause.patterns {
                // Only an infix equation has an operator among its patterns outside parentheses.
                if let (root @ Some(_), Some(function)) = (this.pattern(pattern, first), function) {
                    this.check_operand(this.operator(function), side, root);
                }
                side = Associativity::Right;
            }
            this.right_side(&mut clause.right);
        });
    }

    fn right_side(&mut self, right: &mut RightSide) {
        self.scoped(|this| {
            if let Some(block) = &mut right.bindings {
                this.local_bindings(block);
            }
            this.alternatives(&mut right.alternatives);
        });
    }
}
