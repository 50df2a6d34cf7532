//! Which types and terms are the dictionaries of classes.
//!
//! Fc does not tell a constraint from a type, so this goes by the side tables. A constraint whose
//! head is a variable is not recognised, and its dictionary stays in view.

use gadtc_calculi::{Form, View, as_quote};
use gadtc_fc::{
    Argument, Binder, ClassPart, DataId, Local, Map, Pattern, Program, Set, Span, Term, TermKind,
    Type, TypeNode, builtin, deep,
};
use std::cell::RefCell;

pub struct Dictionaries {
    classes: Set<DataId>,
    /// Where those are declared.
    places: Set<Span>,
    known: RefCell<Map<Type, bool>>,
    /// The type of each variable of the definition in hand.
    pub locals: Map<Local, Type>,
}

impl Dictionaries {
    pub fn of(program: &Program<impl View>) -> Self {
        let (origins, site) = (&program.origins, |id: &DataId| program.data[*id].site);
        let is_class = |id: &DataId| {
            origins.class_parts.get(&site(id)) == Some(&ClassPart::Dictionary)
                || origins.is_class(*id)
        };
        let classes: Set<_> = program.data.indices().filter(is_class).collect();
        let places = classes.iter().map(|id| origins.span(site(id))).collect();
        Self { classes, places, known: RefCell::default(), locals: Map::default() }
    }

    pub fn is_class(&self, data: DataId) -> bool {
        self.classes.contains(&data)
    }

    pub fn is_place_of_class(&self, place: Span) -> bool {
        place != Span::NOWHERE && self.places.contains(&place)
    }

    /// Notes the types of the variables that `body` binds, and forgets all others.
    pub fn enter<X: View>(&mut self, body: &Term<X>) {
        let (mut pending, mut locals) = (vec![body], Map::default());
        while let Some(term) = pending.pop() {
            match &*term.kind {
                TermKind::Lambda(binders, _) => locals.extend(binders.iter().filter_map(|it| {
                    if let Binder::Value(local, ty) = *it { Some((local, ty)) } else { None }
                })),
                TermKind::Let(one, _) => locals.extend([(one.local, one.ty)]),
                TermKind::LetRec(group, _) => {
                    locals.extend(group.iter().map(|it| (it.local, it.ty)))
                }
                TermKind::Case(case) => {
                    for branch in &case.branches {
                        if let Pattern::Constructor { fields, .. } = &branch.pattern {
                            locals.extend(fields.iter().copied());
                        }
                    }
                }
                _ => {}
            }
            term.each_child(|child| pending.push(child));
        }
        self.locals = locals;
    }

    /// Whether `ty` is a class applied to types, a tuple of those, or a function between them.
    pub fn is_type(&self, program: &Program<impl View>, ty: Type) -> bool {
        if let Some(&known) = self.known.borrow().get(&ty) {
            return known;
        }
        let (store, inner) = (&program.store, |ty| deep(|| self.is_type(program, ty)));
        let answer = match (store.shape(ty), store.as_arrow(ty), store.as_data(ty)) {
            (TypeNode::Forall(_, _, body) | TypeNode::Guard(_, body), ..) => inner(body),
            (TypeNode::Family(id, _), ..) => {
                program.origins.class_parts.contains_key(&program.families[id].site)
            }
            (_, Some((from, to)), _) => inner(from) && inner(to),
            (.., Some((data, parts))) if builtin::tuple_size(data).is_some_and(|size| size > 0) => {
                !parts.is_empty() && parts.into_iter().all(inner)
            }
            (.., found) => found.is_some_and(|(data, _)| self.is_class(data)),
        };
        self.known.borrow_mut().insert(ty, answer);
        answer
    }

    pub fn is_term<X: View>(&self, program: &Program<X>, mut term: &Term<X>) -> bool {
        let is_type = |ty| self.is_type(program, ty);
        loop {
            term = match &*term.kind {
                TermKind::Local(local) => {
                    return self.locals.get(local).copied().is_some_and(is_type);
                }
                TermKind::Global(id) => return is_type(program.definitions[*id].ty),
                TermKind::Constructor(id) => return self.is_class(program.constructors[*id].data),
                TermKind::Case(case) => return is_type(case.result),
                TermKind::Tuple(parts) => {
                    return parts.iter().all(|part| deep(|| self.is_term(program, part)));
                }
                TermKind::Cast(..) if program.origins.evidence.contains(&term.site) => return true,
                TermKind::Lambda(binders, _)
                    if binders
                        .iter()
                        .any(|it| matches!(*it, Binder::Value(_, ty) if !is_type(ty))) =>
                {
                    return false;
                }
                TermKind::Apply(function, arguments) => match arguments.first() {
                    Some(Argument::Value(cast)) if as_quote(function).is_some() => cast,
                    _ => function,
                },
                TermKind::Lambda(_, inner) | TermKind::Cast(inner, _) => inner,
                TermKind::Let(_, body) | TermKind::LetRec(_, body) => body,
                TermKind::Other(form) => {
                    return matches!(X::form(form), Form::Ascription(_, ty) if is_type(*ty));
                }
                TermKind::Literal(_) | TermKind::List(_) => return false,
            }
        }
    }
}
