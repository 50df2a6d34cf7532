//! Data types, families, axioms and definitions.

use super::{
    Landmark, Printer,
    binders::Annotation,
    references::KindArguments,
    shapes::{Formula, Position},
    sharing::Style,
};
use crate::spelling::Sort;
use gadtc_calculi::{Declaration, View};
use gadtc_fc::{
    AxiomId, Constructor, Data, DataForm, DefinitionId, Equation, Family, FamilyForm, Item, Kind,
    Literal, Strictness, Term, TermKind, TyVar, Type,
};

impl<X: View> Printer<'_, X> {
    pub fn item(&mut self, item: Item) {
        let program = self.program;
        let declared = X::declaration(program, item);
        self.placed(program.site(item), Landmark::Declaration, |p| match (item, declared) {
            (Item::Data(id), Some(&Declaration::Recursive { unfolding })) => {
                p.recursive_type(&program.data[id], unfolding)
            }
            (Item::Data(id), _) => p.data(&program.data[id]),
            (Item::Family(id), Some(Declaration::Constant)) => {
                p.family("data ", &program.families[id])
            }
            (Item::Family(id), _) => p.family("family ", &program.families[id]),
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

    fn data(&mut self, data: &Data) {
        let scope = self.draft.scope();
        self.draft.text(if data.form == DataForm::Newtype { "newtype " } else { "data " });
        self.plain_name(Sort::Type, data.name);
        self.parameters(&data.parameters, Type::TYPE);
        if !data.constructors.is_empty() {
            self.draft.text(" where");
        }
        self.draft.indent(2);
        for &constructor in &data.constructors {
            self.alternative(4, |p| p.constructor(&p.program.constructors[constructor]));
        }
        self.draft.close();
        self.draft.leave(scope);
    }

    fn constructor(&mut self, constructor: &Constructor) {
        let scope = self.draft.scope();
        self.plain_name(Sort::Term, constructor.name);
        self.hidden_binders(&constructor.hidden);
        for &Equation { left, right, .. } in &constructor.equations {
            let (left, right) = (Formula::Type(left), Formula::Type(right));
            self.filled(|p| p.premise(left, right));
        }
        for field in &constructor.fields {
            self.filled(|p| {
                if field.strictness == Strictness::Strict {
                    p.draft.text("!");
                }
                p.ty(field.ty, Position::Argument);
            });
        }
        self.draft.leave(scope);
    }

    fn family(&mut self, keyword: &'static str, family: &Family) {
        let scope = self.draft.scope();
        self.draft.text(keyword);
        self.plain_name(Sort::Type, family.name);
        self.parameters(&family.parameters, family.result);
        self.grouped(4, |p| p.annotation(family.result));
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
            self.anchor_before(self.store[variable].kind);
            self.filled(|p| p.type_binder(variable, Annotation::UnlessType));
        }
        self.draft.anchor(Style::Binder);
        self.draft.text(" :");
        self.filled(|p| {
            let (left, right) = (Formula::Rewritten(id), Formula::Type(axiom.result));
            if p.is_staged() {
                return p.premise(left, right);
            }
            p.draft.group(0);
            p.equation(left, right);
            p.draft.close();
        });
        self.draft.close();
        self.draft.leave(scope);
    }

    /// A definition, or the assumption that has this note.
    fn definition(&mut self, id: DefinitionId, note: Option<&Literal>) {
        let (definition, scope) = (&self.program.definitions[id], self.draft.scope());
        let body = self.program.body(id);
        self.draft.group(2);
        self.grouped(2, |p| {
            p.draft.text(if note.is_some() { "axiom " } else { "def " });
            p.plain_name(Sort::Term, definition.name);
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
