//! The dictionaries of the built-in classes, and the functions that open and make them.

use super::dictionaries::Sharing;
use super::terms::case;
use crate::{Lowering, segment};
use gadtc_base::{deep, symbol};
use gadtc_fc::{
    self as fc, Argument, Binder, Branch, DefinitionId, Home, Literal, Term, TermKind, TypeLiteral,
};
use gadtc_solver::{Description, Dictionary, Evidence, TyConId, TyConMeaning};

fn string(text: &str) -> Term {
    Term::new(TermKind::Literal(Literal::String(text.chars().map(u32::from).collect())))
}

impl Lowering<'_, '_> {
    /// What `dictionary` holds. For `Typeable`, the library's type of that has a constructor for
    /// each form of description, in their order.
    pub(super) fn described(
        &mut self,
        dictionary: Dictionary,
        description: &Description,
        sharing: &Sharing,
    ) -> Term {
        let mut parts: Vec<_> =
            description.parts().iter().map(|&part| deep(|| self.content(part, sharing))).collect();
        let ty = self.content_type(dictionary);
        let tag = match *description {
            Description::Literal(TypeLiteral::Text(text)) => return string(text.as_str()),
            Description::Literal(TypeLiteral::Number(number)) => {
                return Term::new(TermKind::Literal(Literal::Integer(number.value().into())));
            }
            Description::Simple(con, arity) => {
                parts = vec![
                    self.key_of(con),
                    Term::new(TermKind::Literal(Literal::Int(arity as i64))),
                ];
                0
            }
            Description::General(con, _) => {
                let kind = parts.pop().expect("the last part is the kind");
                let none = || {
                    Term::new(TermKind::Constructor(fc::builtin::NIL)).apply([Argument::Type(ty)])
                };
                let arguments =
                    if parts.is_empty() { none() } else { Term::new(TermKind::List(parts)) };
                parts = vec![self.key_of(con), arguments, kind];
                1
            }
            Description::Application(_) => 2,
            Description::Number(_) => 3,
            Description::Text(_) => 4,
        };
        let (data, _) = self.program.store.as_data(ty).expect("the library declares it so");
        let constructor = self.program.data[data].constructors[tag];
        Term::new(TermKind::Constructor(constructor)).apply(parts.into_iter().map(Argument::Value))
    }

    fn content_type(&self, dictionary: Dictionary) -> fc::Type {
        self.program.constructors[self.constructor_of(dictionary)].fields[0].ty
    }

    fn content(&mut self, dictionary: Dictionary, sharing: &Sharing) -> Term {
        let dictionary = self.without_aliases(dictionary);
        if let Evidence::Described(description) = &self.solver.dictionaries[dictionary].1
            && !sharing.named.contains_key(&dictionary)
        {
            return self.described(dictionary, &description.clone(), sharing);
        }
        let (whole, ty) =
            (self.dictionary_term(dictionary, sharing), self.content_type(dictionary));
        self.project(whole, self.constructor_of(dictionary), &[ty], 0)
    }

    /// A string that no other constructor has. Its last word is the name to show.
    fn key_of(&self, con: TyConId) -> Term {
        let (known, program) = (&self.solver.theory.cons[con], &*self.program);
        let (tick, own, data) = match known.meaning {
            TyConMeaning::Data(id) => ("", program.data[id].name, id),
            TyConMeaning::Promoted(id) => {
                ("'", program.constructors[id].name, program.constructors[id].data)
            }
        };
        let name = if con.is_conjunction() {
            known.name.as_str().replace('(', "(%").replace(')', "%)")
        } else {
            known.name.to_string()
        };
        string(&match (program.data[data].home, own.as_str() == segment(known.name)) {
            (Home::Library, true) => format!("{tick}{name}"),
            (Home::Library, false) => format!("base:{own} {tick}{name}"),
            (Home::User | Home::LeftOut, true) => format!("main {tick}{name}"),
            (Home::User | Home::LeftOut, false) => format!("main:{own} {tick}{name}"),
        })
    }

    /// Turns `coerce @a @b (Dict {c}) e` into `e |> c`, which costs nothing when it runs.
    pub(super) fn with_coerce_as_cast(&mut self, mut call: Term) -> Term {
        let TermKind::Apply(function, arguments) = &mut *call.kind else { return call };
        let (TermKind::Global(id), &[Argument::Type(from), _, Argument::Value(ref dictionary), ..]) =
            (&*function.kind, &arguments[..])
        else {
            return call;
        };
        let (true, TermKind::Apply(_, content)) =
            (self.library.coerce == Some(*id), &*dictionary.kind)
        else {
            return call;
        };
        let Some(&Argument::Proof(proof, site)) = content.last() else { return call };
        let is_idle = self.program.store.as_refl(proof).is_some();
        let cast = |term| if is_idle { term } else { Term::at(site, TermKind::Cast(term, proof)) };
        let mut rest = arguments.drain(3..);
        let Some(Argument::Value(value)) = rest.next() else {
            let local = self.new_local(symbol!("x"));
            return Term::lambda(vec![Binder::Value(local, from)], cast(self.refer(local)));
        };
        cast(value).apply(rest)
    }

    /// Gives a body to `definition`, whose type is `forall as. x -> y -> result`. `body` gets the
    /// two parameters with their types, and `result`.
    fn define_binary(
        &mut self,
        definition: DefinitionId,
        body: impl FnOnce(&mut Self, [(Term, fc::Type); 2], fc::Type) -> Term,
    ) {
        let ty = self.program.definitions[definition].ty;
        let (variables, mut rest) = self.program.store.open_foralls(ty);
        let mut binders: Vec<_> = variables.into_iter().map(Binder::Type).collect();
        let parameters = [symbol!("x"), symbol!("y")].map(|name| {
            let (local, own);
            (local, (own, rest)) = (
                self.new_local(name),
                self.program.store.as_arrow(rest).expect("it takes two arguments"),
            );
            binders.push(Binder::Value(local, own));
            (self.refer(local), own)
        });
        let body = Term::lambda(binders, body(self, parameters, rest));
        self.define(definition, ty, body);
    }

    /// Defines `coerce :: Coercible a b => a -> b`.
    pub fn define_coerce(&mut self, definition: DefinitionId) {
        self.define_binary(definition, |this, [(dictionary, class), (value, left)], right| {
            let (site, store) =
                (this.program.definitions[definition].site, &mut this.program.store);
            let (class, _) = store.as_data(class).expect("the first argument is a dictionary");
            let assumption = store.fresh_assumption(
                None,
                fc::Equation { left, right, role: fc::Role::Representational },
            );
            let body = Term::at(site, TermKind::Cast(value, store.assumption(assumption)));
            let constructor = this.program.data[class].constructors[0];
            let pattern = fc::Pattern::Constructor {
                constructor,
                hidden: Vec::new(),
                proofs: vec![assumption],
                fields: Vec::new(),
            };
            case(dictionary, right, vec![Branch { pattern, body, site }], None)
        })
    }

    /// Defines a function of type `m -> (C as => r) -> r`, where `m` is the one method of `C`.
    pub fn define_provider(&mut self, definition: DefinitionId) {
        self.define_binary(definition, |this, [(method, _), (user, ty)], _| {
            let store = &this.program.store;
            let class = store.as_arrow(ty).and_then(|(class, _)| store.as_data(class));
            let (class, types) = class.expect("the second argument takes a dictionary");
            let dictionary =
                Term::new(TermKind::Constructor(this.program.data[class].constructors[0]))
                    .apply(types.into_iter().map(Argument::Type).chain([Argument::Value(method)]));
            user.apply([Argument::Value(dictionary)])
        })
    }
}
