//! Blocks of value declarations.

use crate::declare::{global_of, lacks_binding};
use crate::groups::{Use, binding_groups};
use crate::{Namespace, Sort, patterns::each_variable, resolver::Resolver};
use gadtc_base::{Map, Set, Span, Symbol, deep};
use gadtc_syntax::ast::*;

pub fn each_binder(binding: &mut Binding, visit: &mut impl FnMut(&mut Name)) {
    match &mut binding.kind {
        BindingKind::Function(name, _) => visit(name),
        BindingKind::Pattern(pattern, _) => each_variable(pattern, visit),
        BindingKind::Synonym(synonym) => {
            visit(&mut synonym.name);
            synonym.labels.iter_mut().for_each(visit);
        }
    }
}

/// For each name that a block binds: its target, and the place of its signature once that is seen.
type Binders = Map<Symbol, (Target, Option<Span>)>;

fn binders(bindings: &mut [Binding]) -> Binders {
    let mut binders = Map::with_capacity_and_hasher(bindings.len(), Default::default());
    for binding in bindings.iter_mut().filter(|it| !matches!(it.kind, BindingKind::Synonym(_))) {
        each_binder(binding, &mut |name| _ = binders.insert(name.text, (name.target, None)));
    }
    binders
}

/// Puts resolved bindings into groups, by the locals and the globals that they use.
pub fn group(block: &mut Bindings) {
    let mut binders = Map::with_capacity_and_hasher(block.bindings.len(), Default::default());
    for (binding, bound) in block.bindings.iter_mut().enumerate() {
        let mut add = |target| binders.insert(target, Use { binding, has_signature: false });
        each_binder(bound, &mut |name| _ = add(name.target));
    }
    for signature in &block.signatures {
        binders.entry(signature.name.target).and_modify(|it| it.has_signature = true);
    }
    let uses = block.bindings.iter().map(|binding| {
        let locals = binding.free_locals.iter().map(|&id| Target::Local(id));
        let used = locals.chain(binding.free_globals.iter().map(|&id| Target::Global(id)));
        used.filter_map(|target| binders.get(&target).copied()).collect()
    });
    block.groups = binding_groups(&uses.collect::<Vec<_>>());
}

impl Resolver<'_> {
    /// A binding goes with its faulty signature, since inferring its type might fail.
    pub fn top_level_signatures(&mut self, block: &mut Bindings) {
        let (mut binders, mut faulty) = (binders(&mut block.bindings), Set::default());
        for signature in &mut block.signatures {
            let name = signature.name;
            // A signature without a definition still serves its callers.
            if name.qualifier.is_none() && self.own((Namespace::Value, name.text)).is_none() {
                let error = lacks_binding("signature", &name);
                self.report(self.suggest(error, name.text, binders.keys().copied()));
                self.guess(name, Sort::Variable, None);
            }
            if let Some(id) = self.own((Namespace::Value, name.text))
                && self.is_guessed(id)
            {
                binders.entry(name.text).or_insert((Target::Global(id), None));
            }
            if !self.succeeds(|this| this.signature(signature, &mut binders)) {
                faulty.insert(name.text);
                self.faulty_names.extend(global_of(&signature.name));
                self.guess(name, Sort::Variable, None);
            }
        }
        block.signatures.retain(|signature| !faulty.contains(&signature.name.text));
    }

    /// The names that these bind have been declared already.
    pub fn top_level_bindings(&mut self, block: &mut Bindings) {
        self.sift(&mut block.bindings, |this, binding| {
            this.salvage(binding, |this, binding| {
                each_binder(binding, &mut |name| this.check_binder(name));
                this.outermost_binding(binding);
            });
            if let BindingKind::Synonym(synonym) = &mut binding.kind {
                this.synonym_builder(synonym);
            }
        });
        group(block);
        self.refuse_recursive_synonyms(block);
    }

    /// Resolves a `let` or `where` block, and leaves its names in scope.
    pub fn local_bindings(&mut self, block: &mut Bindings) {
        let first = self.locals.next();
        for binding in &mut block.bindings {
            self.fill_binding(binding);
            each_binder(binding, &mut |name| self.bind(name, first));
        }
        self.local_fixities(&mut block.fixities, first);
        self.signatures(block);
        block.bindings.iter_mut().for_each(|binding| deep(|| self.binding(binding)));
        group(block);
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
    pub fn signatures(&mut self, block: &mut Bindings) {
        if !block.signatures.is_empty() {
            let mut binders = binders(&mut block.bindings);
            block.signatures.iter_mut().for_each(|one| self.signature(one, &mut binders));
        }
    }

    fn signature(&mut self, Signature { name, ty, .. }: &mut Signature, binders: &mut Binders) {
        self.refuse_qualifier(name);
        self.term_type(ty);
        let Some((target, place)) = binders.get_mut(&name.text) else {
            let error = lacks_binding("signature", name);
            return self.report(self.suggest(error, name.text, binders.keys().copied()));
        };
        name.target = *target;
        self.refer(name);
        if let Some(earlier) = place.replace(name.span) {
            self.repeated_signature("signature", earlier, name);
        }
    }

    /// A binding at the top level, or a method.
    pub fn outermost_binding(&mut self, binding: &mut Binding) {
        self.used_values.clear();
        self.binding(binding);
        self.has_unknown_locals = false;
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
            BindingKind::Synonym(synonym) => this.synonym_pattern(synonym),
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
                    let outer = this.operator(function);
                    this.check_operand(outer, side, root);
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
