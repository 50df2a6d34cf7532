//! Data types, families, axioms and definitions.

use super::{
    Landmark, Printer,
    binders::Annotation,
    layout::WIDTH,
    references::KindArguments,
    shapes::{Formula, Position},
    sharing::Style,
};
use crate::{
    Version,
    globals::Global,
    spelling::{self, Sort},
    view::{Aim, Layer},
};
use gadtc_calculi::{Declaration, View};
use gadtc_fc::{
    AxiomId, Body, ConstructorId, DataForm, DataId, DefinitionId, Equation, Extension, FamilyForm,
    FamilyId, Item, Kind, Literal, Program, Role, Roles, Strictness, Term, TermKind, TyVar, Type,
};
use std::sync::Arc;

/// The lines of comment that say why a definition was left out, if it was.
pub fn assumption_comment(program: &Program<impl Extension>, id: DefinitionId) -> String {
    let mut comment = String::new();
    for line in program.origins.left_out.get(&id).into_iter().flat_map(|why| why.lines()) {
        let mut start = comment.len();
        comment += "--";
        for word in line.split_whitespace() {
            let mut spelled = String::new();
            for c in word.chars() {
                if c.is_ascii_graphic() {
                    spelled.push(c)
                } else {
                    spelling::escape(c.into(), '"', &mut spelled)
                }
            }
            let used = comment.len() - start;
            if used > "--".len() && used + 1 + spelled.len() > WIDTH {
                start = comment.len() + 1;
                comment += "\n--";
            }
            comment += " ";
            comment += &spelled;
        }
        comment += "\n";
    }
    comment
}

impl<X: View> Printer<'_, X> {
    pub fn item(&mut self, item: Item) {
        let program = self.program;
        let declared = X::declaration(program, item);
        self.placed(program.site(item), Landmark::Declaration, |p| match (item, declared) {
            (Item::Data(id), Some(&Declaration::Recursive { unfolding })) => {
                p.recursive_type(id, unfolding)
            }
            (Item::Data(id), _) => p.data(id),
            (Item::Family(id), Some(Declaration::Constant)) => p.family("data ", id),
            (Item::Family(id), _) => p.family("family ", id),
            (Item::Axiom(id), _) => {
                p.draft.text("axiom ");
                p.axiom(id);
            }
            (Item::Definition(id), Some(Declaration::Assumption { note })) => {
                p.definition(id, Some(note))
            }
            (Item::Definition(id), _) => p.definition(id, None),
        });
    }

    /// The parameters of something whose kind ends in `result`, with an anchor after them.
    pub fn parameters(&mut self, parameters: &[TyVar], result: Kind) {
        let kinds = KindArguments::of_parameters(self.store, parameters, result);
        self.draft.indent(4);
        for (position, &parameter) in parameters.iter().enumerate() {
            self.anchor_before(self.store[parameter].kind);
            self.filled(|p| {
                if kinds.contains(position) {
                    p.draft.text("@");
                    p.type_binder(parameter, Annotation::UnlessType);
                } else {
                    p.type_binder(parameter, Annotation::Always);
                }
            });
        }
        self.draft.anchor(Style::Binder);
        self.draft.close();
    }

    fn data(&mut self, id: DataId) {
        let (data, scope) = (&self.program.data[id], self.draft.scope());
        self.draft.text(if data.form == DataForm::Newtype { "newtype " } else { "data " });
        self.head(Global::Data(id), &data.parameters, Type::TYPE);
        if let Roles::Declared(_) = data.roles
            && !data.parameters.is_empty()
        {
            self.version = Version::Two;
            self.draft.indent(4);
            let roles = (0..data.parameters.len()).map(|position| data.roles.of(position).name());
            ["roles"].into_iter().chain(roles).for_each(|word| self.filled(|p| p.draft.text(word)));
            self.draft.close();
        }
        if self.reading.is_some() {
            self.sum(&data.constructors, "= ", Self::constructor);
        } else if !data.constructors.is_empty() {
            self.draft.text(" where");
            self.draft.indent(2);
            for &constructor in &data.constructors {
                self.alternative(4, |p| p.constructor(constructor));
            }
            self.draft.close();
        }
        self.draft.leave(scope);
    }

    fn constructor(&mut self, id: ConstructorId) {
        if self.infix_constructor(id) {
            return;
        }
        let (constructor, scope) = (&self.program.constructors[id], self.draft.scope());
        self.plain_name(Sort::Term, constructor.name);
        let optional = self.hidden_binders(&constructor.hidden);
        for &Equation { left, right, role } in &constructor.equations {
            let (left, right) = (Formula::Type(left), Formula::Type(right));
            self.filled(|p| p.premise(left, right, role));
        }
        for field in &constructor.fields {
            self.filled(|p| {
                if field.strictness == Strictness::Strict {
                    p.draft.text("!");
                }
                if p.is_implicit(field.ty) {
                    return p.context(field.ty);
                }
                p.ty(field.ty, Position::Argument);
            });
        }
        self.draft.blank_unused(optional);
        self.draft.leave(scope);
    }

    fn family(&mut self, keyword: &'static str, id: FamilyId) {
        let (family, scope) = (&self.program.families[id], self.draft.scope());
        self.draft.text(keyword);
        self.head(Global::Family(id), &family.parameters, family.result);
        if !self.hides(Layer::Kinds) {
            self.grouped(4, |p| p.annotation(family.result));
        }
        self.draft.leave(scope);
        if family.form == FamilyForm::Closed {
            self.draft.text(" where");
            self.draft.indent(2);
            for &axiom in &family.axioms {
                let site = self.program.axioms[axiom].site;
                self.alternative(0, |p| p.placed(site, Landmark::Declaration, |p| p.axiom(axiom)));
            }
            self.draft.close();
        }
    }

    fn axiom(&mut self, id: AxiomId) {
        let (axiom, scope) = (&self.program.axioms[id], self.draft.scope());
        self.draft.sharing.forget();
        self.plain_name(Sort::Proof, axiom.name);
        self.draft.indent(4);
        for &variable in &axiom.variables {
            if self.hides(Layer::Types) && self.hides(Layer::Kinds) {
                self.unwritten_binder(variable);
                continue;
            }
            self.anchor_before(self.store[variable].kind);
            self.filled(|p| p.type_binder(variable, Annotation::UnlessType));
        }
        self.draft.anchor(Style::Binder);
        self.draft.text(" :");
        self.filled(|p| {
            let (left, right) = (Formula::Rewritten(id), Formula::Type(axiom.result));
            if p.is_staged() {
                return p.premise(left, right, Role::Nominal);
            }
            p.draft.group(0);
            p.equation(left, right, Role::Nominal);
            p.draft.close();
        });
        self.draft.close();
        self.draft.leave(scope);
    }

    /// A definition, or the assumption that has this note.
    fn definition(&mut self, id: DefinitionId, note: Option<&Literal>) {
        let (definition, scope) = (&self.program.definitions[id], self.draft.scope());
        let body = match &mut self.reading {
            Some(reading) => reading.abridged(self.program, id, Aim::Printing).map(Arc::new),
            None => self.program.body(id),
        };
        let keyword = match (&definition.body, note) {
            (Body::Assumed, _) => {
                self.version = Version::Two;
                "assume "
            }
            (_, Some(_)) => "axiom ",
            (_, None) => "def ",
        };
        self.draft.group(2);
        self.grouped(2, |p| {
            p.draft.text(keyword);
            p.plain_name(Sort::Term, definition.name);
            if p.is_erased_view() {
                return;
            }
            p.draft.text(" :");
            p.draft.line();
            p.draft.anchor(Style::Let);
            p.ty(definition.ty, Position::Top);
            p.draft.leave(scope);
        });
        // A signature can be read alone, and does not change when the body does.
        self.draft.sharing.forget();
        if let Some(note) = note {
            self.draft.text(" where");
            self.body(&Term::new(TermKind::Literal(note.clone())), scope);
        } else if let Some(body) = &body {
            self.draft.text(" =");
            self.body(body, scope);
        }
        self.draft.close();
    }
}
