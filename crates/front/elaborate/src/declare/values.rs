//! Top-level bindings; see Note [What cannot wait].

use crate::declarer::Declarer;
use crate::environment::Value;
use crate::infer::{Place, Signatures, members_of, names_of, signed_function};
use crate::inference::global;
use gadtc_base::{Map, Span, symbol};
use gadtc_lower::typed::Group;
use gadtc_solver::Ty;
use gadtc_syntax::ast::{Binding, BindingKind, Bindings, Name, Signature};

impl<'m> Declarer<'_, 'm> {
    pub fn declare_top_bindings(&mut self, bindings: &'m Bindings) -> Signatures<'m> {
        for binding in &bindings.bindings {
            names_of(binding).into_iter().for_each(|name| self.declare_value(name, binding.span));
        }
        let declare = |signature: &'m Signature| {
            // Its binding was left out for an error, but its callers can still be checked.
            if self.value(global(&signature.name)).is_none() {
                self.declare_value(&signature.name, signature.span);
            }
            self.on_its_own(|this| this.declare_signature(signature))
        };
        bindings.signatures.iter().map(declare).collect()
    }

    fn declare_value(&mut self, name: &Name, span: Span) {
        let definition = self.new_definition(&self.own_name(name.text), span);
        self.entities_mut().values.insert(global(name), Value { ty: Ty::UNIT, definition });
    }

    pub fn define_top_bindings(&mut self, bindings: &'m Bindings, signatures: &Signatures<'m>) {
        for (signature, _) in signatures.values().filter(|(_, ty)| ty.is_none()) {
            self.entities_mut().values.remove(&global(&signature.name));
        }
        for part in bindings.groups.iter().flat_map(|group| &group.parts) {
            let members = members_of(part, bindings);
            if let BindingKind::Synonym(synonym) = &members[0].kind {
                if synonym.signature.is_none() {
                    self.infer_synonym(synonym, members[0].span);
                }
                continue;
            }
            let Some(signed) = signed_function(&members, signatures) else {
                self.on_its_own(|this| this.infer_top_group(&members, signatures));
                continue;
            };
            if let Some(Value { ty, definition }) = self.value(global(signed.name)) {
                let source = (members[0].span, &members[0].free_globals[..]);
                self.define((definition, ty), source, move |this| this.check_signed(signed, ty));
            }
        }
    }

    fn infer_top_group(&mut self, members: &[&Binding], signatures: &Signatures) {
        let mut names: Vec<&Name> = members.iter().flat_map(|binding| names_of(binding)).collect();
        let first = self.own_name(names.first().map_or(symbol!("_"), |name| name.text));
        let mut matches = Map::default();
        for binding in members.iter().filter(|one| matches!(one.kind, BindingKind::Pattern(..))) {
            matches.insert(
                binding.span,
                self.new_definition(&format!("matched.{first}"), binding.span),
            );
        }
        if names.iter().all(|name| self.value(global(name)).is_some()) {
            let mut group = Group::default();
            self.infer_group(members, signatures, Place::Top(&matches), &mut group);
            self.members.append(&mut group.members);
        } else {
            self.meet_lost_name();
        }
        let extent = members.iter().fold(members[0].span, |all, binding| all.to(binding.span));
        names.retain(|name| !signatures.contains_key(&name.target));
        for id in names.into_iter().map(global) {
            if self.uses_lost_name {
                self.top_types.remove(&id);
                self.entities_mut().values.remove(&id);
            }
            self.has_open_types |= self.top_types.get(&id).is_some_and(|ty| !ty.is_closed());
            self.inferred.push((id, extent));
        }
    }
}
