//! What an editor keeps of a module: the meaning of each name in it, and its scope, in which one
//! function can be resolved again after an edit.

use crate::{Names, Resolved, resolver::Resolver, scope::Scope};
use gadtc_base::{Diagnostic, Set, Span, Symbol};
use gadtc_syntax::Author;
use gadtc_syntax::ast::{Binding, BindingKind, Extensions, GlobalId, Module, Name, Target};

/// One occurrence of a name.
#[derive(Clone, Copy, Debug)]
pub struct Reference {
    pub span: Span,
    pub meaning: Meaning,
}

#[derive(Clone, Copy, Debug)]
pub enum Meaning {
    /// The variable that is bound here.
    Local(Span),
    Global(GlobalId),
}

/// The state of the resolver at the end of a module.
pub struct Retained {
    pub references: Vec<Reference>,
    /// How many diagnostics there have been, shown or not.
    pub reported: usize,
    scope: Scope,
    module: Symbol,
    first_own: GlobalId,
    extensions: Extensions,
    has_unknown_names: bool,
    faulty_names: Set<GlobalId>,
}

/// What comes of resolving one function, apart from its tree.
pub struct Reresolved {
    pub diagnostics: Vec<Diagnostic>,
    pub references: Vec<Reference>,
    pub reported: usize,
    /// These three are as in [`Resolved`], for the function alone.
    pub local_count: usize,
    pub widest_tuple: usize,
    pub promoted: Set<GlobalId>,
}

impl Names {
    /// [`Self::resolve`] for a module of the user's that is being edited.
    pub fn resolve_retaining(
        &mut self,
        module: &mut Module,
    ) -> Result<(Resolved, Retained), Vec<Diagnostic>> {
        let mut retained = None;
        let resolved = self.resolve_with(module, Author::User, Some(&mut retained))?;
        Ok((resolved, retained.expect("it was asked for")))
    }

    /// Resolves a function or a method that takes the place of the one whose name meant `target`.
    /// If it `has_lost_equation`, or has an error, it is left out as in the whole module.
    ///
    /// Gives nothing if it has a bearing on other declarations. The names are then fit for no more.
    pub fn resolve_again(
        &mut self,
        retained: &mut Retained,
        binding: &mut Binding,
        (target, has_lost_equation): (Target, bool),
    ) -> Option<Reresolved> {
        let (BindingKind::Function(name, _), Target::Global(id)) = (&mut binding.kind, target)
        else {
            return None;
        };
        if retained.faulty_names.contains(&id) {
            return None;
        }
        name.target = target;
        // A module is not yet there to be suggested while it is resolved.
        let interface = self.modules.remove(&retained.module);
        let mut resolver = Resolver::new(self, Author::User, retained.module, retained.extensions);
        resolver.first_own = retained.first_own;
        resolver.has_unknown_names = retained.has_unknown_names;
        resolver.scope = std::mem::take(&mut retained.scope);
        resolver.references = Some(Vec::new());
        resolver.refer(name);
        resolver.salvage(binding, |this, binding| {
            this.is_faulty = has_lost_equation;
            this.outermost_binding(binding);
        });
        let spreads = resolver.may_shape_abstracts()
            || resolver.missing_types.is_some()
            || resolver.has_lost_instances
            || resolver.has_unknown_names != retained.has_unknown_names;
        let diagnostics = resolver.take_diagnostics();
        let Resolver { scope, references, reported, locals, widest_tuple, promoted, .. } = resolver;
        retained.scope = scope;
        self.modules.extend(interface.map(|interface| (retained.module, interface)));
        let (references, local_count) = (references.unwrap_or_default(), locals.count());
        (!spreads).then_some(Reresolved {
            diagnostics,
            references,
            reported,
            local_count,
            widest_tuple,
            promoted,
        })
    }
}

impl Resolver<'_> {
    /// Notes what `name` has been found to mean, if that is wanted.
    #[inline]
    pub fn refer(&mut self, name: &Name) {
        let Some(references) = &mut self.references else { return };
        let meaning = match name.target {
            Target::Unresolved => return,
            Target::Local(id) => Meaning::Local(self.locals.all[id].span),
            Target::Global(id) => Meaning::Global(id),
        };
        references.push(Reference { span: name.span, meaning });
    }

    pub(crate) fn retain(&mut self) -> Retained {
        Retained {
            references: self.references.take().unwrap_or_default(),
            reported: self.reported,
            scope: std::mem::take(&mut self.scope),
            module: self.module,
            first_own: self.first_own,
            extensions: self.extensions,
            has_unknown_names: self.has_unknown_names,
            faulty_names: std::mem::take(&mut self.faulty_names),
        }
    }
}
