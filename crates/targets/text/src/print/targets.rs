//! The forms that Fc does not have.

use super::{
    ANGLE, Landmark, Printer, ROUND, draft::Handle, shapes::Position, sharing::Style, terms::Level,
};
use crate::{globals::Global, primitives, spelling::Sort};
use gadtc_calculi::{Form, View, is_pair};
use gadtc_fc::{DataId, Site, Symbol, Type};

pub fn level(form: &Form<impl View>) -> Level {
    match form {
        Form::LetPair(..) => Level::Open,
        Form::Compose(_) => Level::Cast,
        _ => Level::Atom,
    }
}

pub fn is_word(form: &Form<impl View>) -> bool {
    use Form::*;
    matches!(form, Half(..) | Primitive(..) | Discharge | Fold(_) | Unfold(_))
}

impl<X: View> Printer<'_, X> {
    pub fn target_form(&mut self, form: &Form<X>, site: Site) {
        match form {
            Form::Quote(inner) => {
                let part = if is_pair(inner) { Landmark::Proof } else { Landmark::Cast };
                self.reading.iter_mut().for_each(|reading| reading.is_in_proof = true);
                self.placed(site, part, |p| p.bracketed(ANGLE, 1, |p| p.term(inner, Level::Open)));
                self.reading.iter_mut().for_each(|reading| reading.is_in_proof = false);
            }
            Form::Half(pair, direction) => self.variable(Handle::Half(*pair, *direction)),
            Form::Primitive(primitive, direction) => {
                self.free_name(Sort::Term, primitives::name(self.program, *primitive, *direction));
            }
            Form::CompForall => self.free_name(Sort::Term, Symbol::new(primitives::COMP_FORALL)),
            Form::Compose(functions) => self.grouped(0, |p| {
                for (position, function) in functions.iter().enumerate() {
                    if position > 0 {
                        p.draft.line();
                        p.draft.text(". ");
                    }
                    p.term(function, Level::Application);
                }
            }),
            Form::LetPair(pair, value, body) => self.let_pair(*pair, value, body),
            Form::Ascription(term, ty) => self.bracketed(ROUND, 1, |p| {
                p.term(term, Level::Cast);
                let write = |p: &mut Self| {
                    p.draft.text(": ");
                    p.ty(*ty, Position::Top);
                };
                p.filled(|p| {
                    if p.reading.is_some() {
                        p.placed(site, Landmark::Cast, write)
                    } else {
                        write(p)
                    }
                });
            }),
            Form::Discharge => self.placed(site, Landmark::Proof, |p| p.draft.text("{}")),
            Form::Fold(_) | Form::Unfold(_) => {
                _ = self.isomorphism(form).map(|name| self.global(name, Sort::Term))
            }
        }
    }

    /// The name that `form` goes by, if it is a `fold` or an `unfold`.
    pub fn isomorphism(&self, form: &Form<X>) -> Option<Global> {
        let (Form::Fold(data) | Form::Unfold(data)) = *form else { return None };
        let names = &self.program.data[data].constructors;
        Some(Global::Constructor(names[usize::from(matches!(form, Form::Unfold(_)))]))
    }

    /// `newtype T parameters = unfolding`
    pub fn recursive_type(&mut self, id: DataId, unfolding: Type) {
        let (data, scope) = (&self.program.data[id], self.draft.scope());
        self.grouped(2, |p| {
            p.draft.text("newtype ");
            p.head(Global::Data(id), &data.parameters, Type::TYPE);
            p.draft.text(" =");
            p.draft.line();
            p.draft.anchor(Style::Let);
            p.ty(unfolding, Position::Top);
            p.draft.leave(scope);
        });
    }
}
