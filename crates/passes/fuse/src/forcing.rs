//! Whether a generator might evaluate what it is meant to treat as abstract.
//!
//! Note [seq breaks the rule]
//! The rule rests on parametricity: the generator can do nothing with a value of the carrier type
//! but pass it on. `seq` can tell a constructor, which is never undefined, from a handler's result,
//! which may be. A value of the carrier can reach other code only where a type variable of the
//! generator instantiates it, so those are the calls that are followed.

use crate::shape::{Library, library};
use gadtc_fc::{
    Argument, Binder, DataForm, DefinitionId, Local, Map, Pattern, Program, Set, Strictness, Term,
    TermKind, TyVar, Type, TypeNode, builtin, deep,
};

pub struct Search<'a> {
    program: &'a Program,
    /// The types of the locals that are in scope around the generator.
    outer: &'a Map<Local, Type>,
    /// What the code being searched binds.
    variables: Set<TyVar>,
    locals: Map<Local, Type>,
    followed: Set<DefinitionId>,
}

pub fn may_force(program: &Program, outer: &Map<Local, Type>, generator: &Term) -> bool {
    Search {
        program,
        outer,
        variables: Set::default(),
        locals: Map::default(),
        followed: Set::default(),
    }
    .term(generator)
}

/// Calls `visit` on each local that `term` itself binds, with its type.
pub fn each_local(term: &Term, mut visit: impl FnMut(Local, Type)) {
    match &*term.kind {
        TermKind::Lambda(binders, _) => binders.iter().for_each(|binder| {
            if let Binder::Value(local, ty) = *binder {
                visit(local, ty);
            }
        }),
        TermKind::Let(binding, _) => visit(binding.local, binding.ty),
        TermKind::LetRec(bindings, _) => {
            bindings.iter().for_each(|binding| visit(binding.local, binding.ty))
        }
        TermKind::Case(case) => case.branches.iter().for_each(|branch| {
            if let Pattern::Constructor { fields, .. } = &branch.pattern {
                fields.iter().for_each(|&(local, ty)| visit(local, ty));
            }
        }),
        _ => {}
    }
}

/// Whether a value of `ty` may be or hold a polymorphic function, past `skipped` type arguments.
pub fn hides_polymorphism(program: &Program, mut ty: Type, skipped: usize) -> bool {
    let mut seen = Set::default();
    for _ in 0..skipped {
        let TypeNode::Forall(_, _, body) = program.store[ty] else { break };
        ty = body;
    }
    let mut pending = vec![ty];
    while let Some(ty) = pending.pop() {
        match program.store[ty] {
            _ if !seen.insert(ty) => {}
            TypeNode::Forall(..) | TypeNode::Family(..) => return true,
            TypeNode::Data(data) => {
                let constructors =
                    program.data[data].constructors.iter().map(|&id| &program.constructors[id]);
                pending.extend(
                    constructors.flat_map(|constructor| &constructor.fields).map(|field| field.ty),
                );
            }
            node => program.store.each_child(node, |child| pending.push(child)),
        }
    }
    false
}

impl Search<'_> {
    fn is_own(&self, ty: Type) -> bool {
        self.program
            .store
            .free_variables(&[ty])
            .iter()
            .any(|variable| self.variables.contains(variable))
    }

    /// Whether `ty` may be the carrier, or a handler's type.
    fn is_abstract(&self, ty: Type) -> bool {
        let is_data = |(data, _): (gadtc_fc::DataId, _)| {
            data != builtin::ARROW && self.program.data[data].form != DataForm::Newtype
        };
        self.is_own(ty) && !self.program.store.as_data(ty).is_some_and(is_data)
    }

    fn term(&mut self, term: &Term) -> bool {
        each_local(term, |local, ty| _ = self.locals.insert(local, ty));
        let (head, arguments) = match &*term.kind {
            TermKind::Apply(function, arguments) => (function, &arguments[..]),
            _ => (term, &[][..]),
        };
        let types: Vec<Type> = arguments
            .iter()
            .filter_map(|argument| if let Argument::Type(ty) = argument { Some(*ty) } else { None })
            .collect();
        let mut forces = self.head(head, &types);
        match &*term.kind {
            TermKind::Lambda(binders, _) => {
                self.variables.extend(binders.iter().filter_map(|binder| {
                    if let Binder::Type(own) = binder { Some(own) } else { None }
                }))
            }
            TermKind::Case(case) => {
                let is_harmless = matches!(&*case.scrutinee.kind, TermKind::Local(local) if self.locals.get(local).is_none_or(|&ty| !self.is_abstract(ty)));
                forces |= case.branches.is_empty() && !is_harmless;
                for branch in &case.branches {
                    if let Pattern::Constructor { hidden, .. } = &branch.pattern {
                        self.variables.extend(hidden);
                    }
                }
            }
            _ => {}
        }
        let is_seen = |child: &Term| {
            std::ptr::eq(child, head)
                && matches!(
                    *child.kind,
                    TermKind::Local(_) | TermKind::Global(_) | TermKind::Constructor(_)
                )
        };
        deep(|| term.each_child(|child| forces = forces || !is_seen(child) && self.term(child)));
        forces
    }

    fn head(&mut self, head: &Term, types: &[Type]) -> bool {
        let (program, has_own_types) = (self.program, types.iter().any(|&ty| self.is_own(ty)));
        match *head.kind {
            TermKind::Local(local) if !self.locals.contains_key(&local) => {
                has_own_types
                    || self
                        .outer
                        .get(&local)
                        .is_none_or(|&ty| hides_polymorphism(program, ty, types.len()))
            }
            TermKind::Constructor(id) => {
                let (declared, count) = (&program.constructors[id], types.len());
                let is_open = has_own_types
                    || count < program.data[declared.data].parameters.len() + declared.hidden.len();
                is_open
                    && (!declared.hidden.is_empty()
                        || declared
                            .fields
                            .iter()
                            .any(|field| field.strictness == Strictness::Strict))
            }
            TermKind::Global(id) if library(program, id) == Some(Library::Seq) => {
                types.first().is_none_or(|&ty| self.is_abstract(ty))
            }
            TermKind::Global(id)
                if has_own_types
                    || hides_polymorphism(program, program.definitions[id].ty, types.len()) =>
            {
                let outer = std::mem::take(&mut self.locals);
                let forces = self.followed.insert(id)
                    && program.body(id).is_some_and(|body| self.term(&body));
                self.locals = outer;
                forces
            }
            _ => false,
        }
    }
}
