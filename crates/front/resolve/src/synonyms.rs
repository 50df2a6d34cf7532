//! Pattern synonyms, their signatures, and `COMPLETE` pragmas.

use crate::bindings::{each_binder, group};
use crate::declare::{global_of, lacks_binding};
use crate::{Namespace, Sort, codes, resolver::Resolver};
use gadtc_base::{Diagnostic, Map, Set};
use gadtc_syntax::ast::*;

fn as_synonym(binding: &Binding) -> Option<&PatternSynonym> {
    if let BindingKind::Synonym(synonym) = &binding.kind { Some(synonym) } else { None }
}

impl Resolver<'_> {
    pub fn declare_synonym(&mut self, synonym: &mut PatternSynonym) {
        let id = self.declare(&mut synonym.name, Sort::Synonym, None);
        let labels = synonym.labels.iter_mut().map(|label| self.declare(label, Sort::Field, None));
        self.names.globals[id].labels = labels.collect();
    }

    /// Moves each signature to its synonym.
    pub fn synonym_signatures(&mut self, all: &mut Declarations) {
        let mut signatures = Map::default();
        for mut signature in std::mem::take(&mut all.synonym_signatures) {
            let (name, own) = (signature.name, self.own((Namespace::Value, signature.name.text)));
            let is_sound = self.succeeds(|this| {
                this.refuse_qualifier(&name);
                this.term_type(&mut signature.ty);
                match own.filter(|&id| this.names[id].sort == Sort::Synonym || this.is_guessed(id))
                {
                    None => this.report(lacks_binding("signature", &name)),
                    Some(id) => {
                        signature.name.target = Target::Global(id);
                        if let Some(earlier) = signatures.insert(signature.name.target, signature) {
                            this.repeated_signature("signature", earlier.name.span, &name);
                        }
                    }
                }
            });
            self.faulty_names
                .extend(own.filter(|&id| !is_sound && self.names[id].sort == Sort::Synonym));
        }
        for binding in all.values.bindings.iter_mut() {
            if let BindingKind::Synonym(synonym) = &mut binding.kind {
                synonym.signature = signatures.remove(&synonym.name.target);
            }
        }
    }

    /// Resolves the pattern, whose variables the parameters are.
    pub fn synonym_pattern(&mut self, synonym: &mut PatternSynonym) {
        self.scoped(|this| {
            this.pattern(&mut synonym.pattern, this.locals.next());
            let mut seen = Map::default();
            for parameter in &mut synonym.parameters {
                this.refuse_qualifier(parameter);
                let Some(local) = this.locals.find(parameter.text) else {
                    let message =
                        format!("the pattern of `{}` does not bind `{parameter}`", synonym.name);
                    let error = Diagnostic::new(codes::NOT_IN_SCOPE, parameter.span, message);
                    this.report(this.suggest(error, parameter.text, this.locals.names()));
                    continue;
                };
                parameter.target = Target::Local(local);
                if let Some(earlier) = seen.insert(local, parameter.span) {
                    let message = format!("`{parameter}` is bound more than once");
                    this.repeated(codes::DUPLICATE_NAME, earlier, parameter.span, message);
                }
            }
        });
    }

    /// What a builder uses is its own affair: it may use its synonym, and whatever uses that.
    pub fn synonym_builder(&mut self, synonym: &mut PatternSynonym) {
        if let Some(builder) = &mut synonym.builder {
            each_binder(builder, &mut |name| name.target = synonym.name.target);
            self.outermost_binding(builder);
        }
    }

    /// Leaves out each synonym whose pattern depends on itself.
    pub fn refuse_recursive_synonyms(&mut self, block: &mut Bindings) {
        let mut faulty = Set::default();
        for cycle in block.groups.iter().filter(|group| group.recursive) {
            let mut members: Vec<_> = cycle.parts.iter().flat_map(|part| &part.members).collect();
            members.sort_unstable();
            let members = members.iter().map(|&&position| &block.bindings[position]);
            let mut synonyms = members.clone().filter_map(as_synonym).peekable();
            let Some(&&PatternSynonym { name, .. }) = synonyms.peek() else { continue };
            faulty.extend(synonyms.map(|synonym| synonym.name.target));
            let message = format!("the pattern synonym `{name}` is defined in terms of itself");
            let error = Diagnostic::new(codes::INVALID_SYNONYM, name.span, message);
            let others = members.filter(|other| !other.span.contains(name.span)).take(MOST_LABELS);
            self.report(
                others.fold(error, |error, other| error.label(other.span, "by way of this")),
            );
        }
        if !faulty.is_empty() {
            (block.bindings)
                .retain(|one| as_synonym(one).is_none_or(|it| !faulty.contains(&it.name.target)));
            group(block);
        }
    }

    pub fn complete_pragma(&mut self, Complete { members, ty, span }: &mut Complete) {
        members.iter_mut().for_each(|member| _ = self.global(Namespace::Value, member));
        ty.iter_mut().for_each(|ty| _ = self.global(Namespace::Type, ty));
        if members.iter().all(|member| global_of(member).is_some_and(|id| id < self.first_own)) {
            let message =
                "a `COMPLETE` pragma must name a constructor or a synonym of its own module";
            self.report(Diagnostic::new(codes::INVALID_SYNONYM, *span, message));
        }
    }
}

/// How many other members of a cycle a message points to.
const MOST_LABELS: usize = 4;
