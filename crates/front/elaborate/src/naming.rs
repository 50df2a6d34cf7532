//! The names that declarations get in Fc, and their places in the program.
//!
//! Each name is made from the source's own words, never from a count across the module, so that
//! editing one declaration leaves the text of the others alone.

use crate::declarer::Declarer;
use crate::environment::TypeEntity;
use crate::module::Role;
use gadtc_base::{Span, Symbol, surface::GlobalId};
pub use gadtc_fc::Namespace;
use gadtc_fc::{self as fc, DataForm, DataId, DefinitionId, FamilyForm, FamilyId, Home, Item};
use gadtc_lower::segment;
use gadtc_resolve::Sort;
use gadtc_solver::{Family, Ty, TyConId, TyConMeaning, TyNode};

/// How many parts of one argument a name spells out.
const MOST_WORDS: usize = 8;

impl Declarer<'_, '_> {
    pub fn home(&self) -> Home {
        if self.module.role == Role::Library { Home::Library } else { Home::User }
    }

    /// The name for something that this module declares as `text`.
    pub fn own_name(&self, text: Symbol) -> String {
        match self.module.role {
            Role::Imported => format!("{}.{}", self.module.name, segment(text)),
            Role::Library | Role::Main => segment(text),
        }
    }

    /// Records how the source writes the names from `first` on, and which of them are classes.
    pub fn record_source_names(&mut self, first: GlobalId) {
        for id in (first.index()..self.names.count()).map(GlobalId::new) {
            let (global, Some(site)) = (&self.names[id], self.site_of(id)) else { continue };
            if global.module != self.module.name {
                break;
            }
            let is_constraint = global.sort == Sort::Class || self.is_family_of_constraints(id);
            let (text, origins) = (global.text, &mut self.program.origins);
            if is_constraint {
                origins.class_parts.insert(site, fc::ClassPart::Dictionary);
            }
            let fixity = text.is_operator().then(|| global.fixity.unwrap_or_default());
            if fixity.is_some() || self.inference.module.role != Role::Main {
                origins.source_names.insert(site, fc::SourceName { text, fixity });
            }
        }
    }

    fn is_family_of_constraints(&self, id: GlobalId) -> bool {
        let Some(&TypeEntity::Family(family)) = self.entities.types.get(&id) else { return false };
        let mut kind = self.solver.theory.families[family].kind;
        loop {
            kind = match (self.view().view(kind), self.view().as_arrow(kind)) {
                (TyNode::Forall(_, rest), _) | (_, Some((_, rest))) => rest,
                _ => return self.view().resolve(kind) == Ty::CONSTRAINT,
            }
        }
    }

    /// The site of what a top-level name has become, unless that is nothing.
    fn site_of(&self, id: GlobalId) -> Option<fc::Site> {
        let (entities, program) = (&self.entities, &self.program);
        if let Some(constructor) = entities.data_types.constructors.get(&id) {
            return Some(program.constructors[constructor.fc].site);
        }
        let item = match (entities.values.get(&id), entities.types.get(&id)) {
            (Some(value), _) => Item::Definition(value.definition),
            (_, Some(&TypeEntity::Con(con))) => Item::Data(self.solver.theory.data_of(con)?),
            (_, Some(&TypeEntity::Family(family))) => Item::Family(family),
            _ => return None,
        };
        Some(program.site(item)).filter(|&site| site != fc::Site::NONE)
    }

    /// `name`, with a number after it if it is taken.
    pub fn claim(&mut self, namespace: Namespace, name: &str) -> Symbol {
        let (mut candidate, home) = (Symbol::new(name), self.home());
        let mut number = 1;
        while !self.entities_mut().taken_names.insert((home, namespace, candidate)) {
            number += 1;
            candidate = Symbol::new(&format!("{name}.{number}"));
        }
        candidate
    }

    /// The head of `ty` and those of its arguments: `Show.List` for `Show [a]`. An argument with
    /// a constructor further in is spelled out, as `C.List.Int`, so that it needs no number.
    pub fn name_by_heads(&self, ty: Ty) -> String {
        let (head, arguments) = self.solver.theory.visible_spine(ty);
        let mut words = vec![self.head_word(head)];
        for argument in arguments {
            let (mut pending, mut parts) = (vec![argument], Vec::new());
            while let Some(part) = pending.pop().filter(|_| parts.len() < MOST_WORDS) {
                parts.push(part);
                pending.extend(self.solver.theory.visible_spine(part).1.into_iter().rev());
            }
            let is_nested = parts[1..].iter().any(|&part| self.view().head(part).is_some());
            words.extend(
                parts
                    .iter()
                    .take(if is_nested { MOST_WORDS } else { 1 })
                    .map(|&part| self.head_word(part)),
            );
        }
        words.join(".")
    }

    fn head_word(&self, ty: Ty) -> String {
        let theory = &self.solver.theory;
        let tuple = |data| match fc::builtin::tuple_size(data) {
            Some(0) => Some("Unit".to_owned()),
            size => size.map(|size| format!("Tuple{size}")),
        };
        match theory.types[theory.types.spine(ty).0] {
            TyNode::Con(TyConId::LIST) => "List".into(),
            TyNode::Con(con) if theory.cons[con].name.as_str().is_empty() => "Wrap".into(),
            TyNode::Con(TyConId::ARROW) => "Function".into(),
            TyNode::Con(con) => match theory.cons[con].meaning {
                TyConMeaning::Promoted(fc::builtin::NIL) => Some("Nil".into()),
                TyConMeaning::Promoted(fc::builtin::CONS) => Some("Cons".into()),
                TyConMeaning::Promoted(promoted) => tuple(self.program.constructors[promoted].data),
                TyConMeaning::Data(data) => tuple(data),
            }
            .unwrap_or_else(|| segment(theory.cons[con].name)),
            TyNode::Family(family, _) => segment(theory.families[family].name),
            TyNode::Literal(fc::TypeLiteral::Number(number)) => number.to_string(),
            TyNode::Literal(fc::TypeLiteral::Text(_)) => "Symbol".into(),
            TyNode::Rigid(rigid) => theory.types.name_of(rigid).to_string(),
            _ => "a".into(),
        }
    }

    /// Makes room for a definition, whose type and body come when it is lowered.
    pub fn new_definition(&mut self, name: &str, span: Span) -> DefinitionId {
        let definition = fc::Definition {
            name: self.claim(Namespace::Definition, name),
            home: self.home(),
            site: self.program.origins.site(span),
            ty: fc::Type::UNIT,
            body: fc::Body::Primitive,
        };
        let id = self.program.definitions.push(definition);
        self.items.push((span.start, Item::Definition(id)));
        id
    }

    /// Makes room for a data type, whose parameters and constructors come later.
    pub fn new_data(&mut self, name: &str, form: DataForm, span: Span) -> DataId {
        let data = fc::Data {
            name: self.claim(Namespace::Type, name),
            home: self.home(),
            site: self.program.origins.site(span),
            form,
            parameters: Vec::new(),
            roles: fc::Roles::AllNominal,
            constructors: Vec::new(),
        };
        let id = self.program.data.push(data);
        self.items.push((span.start, Item::Data(id)));
        id
    }

    /// Makes room for a family, in the program and in the theory alike.
    pub fn new_family(
        &mut self,
        written: Symbol,
        name: &str,
        form: FamilyForm,
        span: Span,
    ) -> FamilyId {
        let family = fc::Family {
            name: self.claim(Namespace::Type, name),
            home: self.home(),
            site: self.program.origins.site(span),
            form,
            parameters: Vec::new(),
            result: fc::Type::TYPE,
            axioms: Vec::new(),
        };
        let id = self.program.families.push(family);
        self.solver.theory.families.push(Family::new(written, Ty::TYPE, 0, form));
        self.items.push((span.start, Item::Family(id)));
        id
    }
}
