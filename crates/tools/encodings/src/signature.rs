//! Constructors, from Fc's equation form back to the signatures that a person writes.

use crate::names::bare;
use crate::{File, Outcome, codes};
use gadtc_base::{Diagnostic, Span, Symbol, deep};
use gadtc_fc::{
    ConstructorId, DataId, Equation, Field, Home, Program, Store, Substitution, TyVar, Type,
    TypeNode,
};
use gadtc_syntax::ast;

/// The most nodes that a type may unfold to. Neither language has a way to show sharing.
const MAX_TYPE_SIZE: u32 = 2_000;

/// `name :: forall variables. (equations, classes) => fields -> T result`
#[derive(Clone)]
pub struct Signature<'f> {
    pub name: Symbol,
    pub span: Span,
    /// Its declaration, if that is in the file.
    pub written: Option<&'f ast::Constructor>,
    /// The hidden variables, after the parameters that are left in a [refined](Self::refined) one.
    pub variables: Vec<TyVar>,
    pub equations: Vec<Equation>,
    pub classes: Vec<Type>,
    pub fields: Vec<Field>,
    /// A type for each parameter.
    pub result: Vec<Type>,
}

impl<'f> Signature<'f> {
    /// The constructors of `data` in equation form, with dictionaries told from fields.
    pub fn all(program: &mut Program, file: &'f File, data: DataId) -> Outcome<Vec<Self>> {
        let constructors = program.data[data].constructors.clone();
        constructors.into_iter().map(|id| Self::new(program, file, id)).collect()
    }

    fn new(program: &mut Program, file: &'f File, id: ConstructorId) -> Outcome<Self> {
        let constructor = &program.constructors[id];
        let data = &program.data[constructor.data];
        let written = file.constructor(data, constructor);
        let dictionaries = match written {
            Some(written) => constructor.fields.len().saturating_sub(written.fields.len()),
            None => constructor.fields.iter().take_while(|one| is_class(program, one.ty)).count(),
        };
        let (classes, fields) = constructor.fields.split_at(dictionaries);
        let signature = Self {
            name: constructor.name,
            span: written.map_or(program.origins.span(constructor.site), |own| own.name.span),
            written,
            variables: constructor.hidden.clone(),
            equations: constructor.equations.clone(),
            classes: classes.iter().map(|field| field.ty).collect(),
            fields: fields.to_vec(),
            result: program.store.variables(&data.parameters),
        };
        signature.within_limit(&program.store)
    }

    /// Every type that it mentions.
    pub fn types(&self) -> Vec<Type> {
        let sides = self.equations.iter().flat_map(|equation| [equation.left, equation.right]);
        let fields = self.fields.iter().map(|field| field.ty);
        sides.chain(self.classes.iter().copied()).chain(fields).chain(self.result.clone()).collect()
    }

    fn within_limit(self, store: &Store) -> Outcome<Self> {
        if self.types().into_iter().all(|ty| store.size(ty) <= MAX_TYPE_SIZE) {
            return Ok(self);
        }
        let message = format!("the type of `{}` is too large to write out", bare(self.name));
        Err(Diagnostic::new(codes::TOO_LARGE, self.span, message).note(format!(
            "with its synonyms expanded, one of its parts has more than {MAX_TYPE_SIZE} nodes"
        )))
    }

    /// Solves each equation that defines a variable: `{a ~ Int} => T a` becomes `T Int`. The
    /// `fixed` parameters stay free.
    pub fn refined(&self, store: &mut Store, fixed: &[TyVar]) -> Outcome<Self> {
        let mut own = self.clone();
        let parameters = store.free_variables(&self.result);
        own.variables.splice(0..0, parameters.into_iter().filter(|one| !fixed.contains(one)));
        let mut next = 0;
        while let Some(&Equation { left, right, .. }) = own.equations.get(next) {
            let solution = [(left, right), (right, left)].into_iter().find_map(|(side, other)| {
                let TypeNode::Variable(variable) = store[side] else { return None };
                let is_solved = own.variables.contains(&variable)
                    && !store.has_families(other)
                    && !store.free_variables(&[other]).contains(&variable);
                is_solved.then_some((variable, other))
            });
            let Some((variable, ty)) = solution else {
                next += 1;
                continue;
            };
            own.equations.remove(next);
            own.variables.retain(|&other| other != variable);
            own.substitute(store, &Substitution::from_iter([(variable, ty)]));
        }
        own.within_limit(store)
    }

    pub fn substitute(&mut self, store: &mut Store, with: &Substitution) {
        self.equations.iter_mut().for_each(|one| *one = store.substitute_equation(*one, with));
        let fields = self.fields.iter_mut().map(|field| &mut field.ty);
        for ty in fields.chain(&mut self.classes).chain(&mut self.result) {
            *ty = store.substitute(*ty, with);
        }
    }

    /// The place of a field's type, or failing that of the constructor.
    pub fn field_span(&self, position: usize) -> Span {
        self.written.and_then(|own| own.fields.get(position)).map_or(self.span, |own| own.ty.span)
    }
}

/// Whether `ty` is the type of a class's dictionaries.
pub fn is_class(program: &Program, ty: Type) -> bool {
    program.store.as_data(ty).is_some_and(|(data, _)| program.origins.is_class(data))
}

/// Whether `variable` is a kind that one of `others` has.
pub fn is_kind_of(store: &Store, variable: TyVar, others: &[TyVar]) -> bool {
    let kinds: Vec<_> = others.iter().map(|&other| store[other].kind).collect();
    store.free_variables(&kinds).contains(&variable)
}

/// For each argument that Fc gives to `head`, whether Haskell writes it. Any further one is written.
pub fn visibility(program: &Program, file: &File, head: TypeNode) -> Vec<bool> {
    let store = &program.store;
    let telescope = |home: Home, name, parameters: &[TyVar], result: Type| {
        let written = file.named(home, name).map_or(&[][..], |own| &own.head.parameters);
        let is_visible = |&parameter: &TyVar| {
            written.iter().any(|binder| binder.name.text == store[parameter].name)
                || !is_kind_of(store, parameter, parameters)
                    && !store.free_variables(&[result]).contains(&parameter)
        };
        parameters.iter().map(is_visible).collect()
    };
    match head {
        TypeNode::Data(id) => {
            let data = &program.data[id];
            telescope(data.home, data.name, &data.parameters, Type::TYPE)
        }
        TypeNode::Family(id, _) => {
            let family = &program.families[id];
            telescope(family.home, family.name, &family.parameters, family.result)
        }
        TypeNode::Promoted(id) => {
            let own = &program.constructors[id];
            vec![false; program.data[own.data].parameters.len() + own.hidden.len()]
        }
        _ => Vec::new(),
    }
}

/// Those of `items` that `mask` keeps or does not reach.
pub fn select<T: Copy>(items: &[T], mask: &[bool]) -> Vec<T> {
    let kept = items.iter().enumerate().filter(|&(at, _)| mask.get(at) != Some(&false));
    kept.map(|(_, &item)| item).collect()
}

/// The head of `ty`, and the arguments that Haskell writes.
pub fn written_spine(program: &Program, file: &File, ty: Type) -> (TypeNode, Vec<Type>) {
    let (head, mut arguments) = program.store.spine(ty);
    let head = program.store[head];
    if let TypeNode::Family(_, own) = head {
        arguments.splice(0..0, program.store[own].iter().copied());
    }
    (head, select(&arguments, &visibility(program, file, head)))
}

/// The parameters that are not indices: no equation defines one, and each recursive occurrence
/// passes it on as it is. The `a` of `Vec n a` is one.
pub fn fixed_parameters(program: &Program, data: DataId, all: &[Signature]) -> Vec<TyVar> {
    fn occurrences(store: &Store, data: DataId, ty: Type, found: &mut Vec<Vec<Type>>) {
        match store.as_data(ty) {
            Some((head, arguments)) if head == data => found.push(arguments),
            _ => {
                store.each_child(store[ty], |child| deep(|| occurrences(store, data, child, found)))
            }
        }
    }
    let (store, mut found) = (&program.store, Vec::new());
    for field in all.iter().flat_map(|signature| &signature.fields) {
        occurrences(store, data, field.ty, &mut found);
    }
    let is_fixed = |&(at, parameter): &(usize, TyVar)| {
        let is_it = |&ty: &Type| store[ty] == TypeNode::Variable(parameter);
        found.iter().all(|arguments| arguments.get(at).is_some_and(is_it))
            && !all.iter().flat_map(|one| &one.equations).any(|equation| is_it(&equation.left))
    };
    let parameters = program.data[data].parameters.iter().copied().enumerate();
    parameters.filter(is_fixed).map(|(_, parameter)| parameter).collect()
}
