//! Keeps defunctionalisation from reaching more of the library than it must.
//!
//! Note [Calls that pass no function]
//! A dictionary holds every method of its class, so converting `n + 1` would convert all of `Num Int`.
//! A method of a known instance is therefore replaced by that instance's own code. And where no
//! function goes into a call of the library or comes out of it, as in `print @Int Show.Int 1`, no
//! function of the program can meet one of the library's. Such a callee, with its types and
//! dictionaries, is treated like a primitive: a stand-in takes its place while the pass runs, and it
//! is put back unconverted.

use gadtc_fc::{
    Argument, Binder, Body, ClassPart, Definition, DefinitionId, Home, Item, Local, Map, Pattern,
    Program, Set, Substitution, Term, TermKind, TyVar, Type, TypeNode, builtin, deep,
};
use gadtc_kernel::Typer;
use gadtc_rewrite::{Copier, Mentions};

/// The callees that have stand-ins, and the bodies that the library had before.
#[derive(Default)]
pub struct Calls {
    /// Each with the type variables that it is abstracted over.
    stand_ins: Map<DefinitionId, (Vec<TyVar>, Term)>,
    library: Vec<(DefinitionId, Body)>,
}

impl Calls {
    /// Rewrites the user's definitions, and those of the library that they then reach.
    pub fn shorten(program: &mut Program) -> Self {
        let mut pending = program.own_definitions();
        pending.reverse();
        let (calls, typer, plain, closed) = Default::default();
        let seen = pending.iter().copied().collect();
        let mut rewriter = Rewriter { program, calls, typer, plain, closed, pending, seen };
        while let Some(id) = rewriter.pending.pop() {
            let Some(mut body) = rewriter.program.body(id).map(|body| Term::clone(&body)) else {
                continue;
            };
            rewriter.term(&mut body);
            let definition = &rewriter.program.definitions[id];
            if definition.home == Home::Library {
                rewriter.calls.library.push((id, definition.body.clone()));
            }
            rewriter.program.set_body(id, body);
        }
        rewriter.calls
    }

    /// Gives the library its own bodies again, once the pass has taken its copies.
    pub fn restore_library(&mut self, program: &mut Program) {
        self.library.drain(..).for_each(|(id, body)| program.definitions[id].body = body);
    }

    /// Puts each callee back in the place of its stand-in.
    pub fn restore_callees(self, program: &mut Program) {
        for id in program.own_definitions().into_iter().filter(|_| !self.stand_ins.is_empty()) {
            if program.body(id).is_some()
                && let Some(mut body) = program.take_body(id)
            {
                self.put_back(program, &mut body);
                program.set_body(id, body);
            }
        }
        self.stand_ins.keys().for_each(|&id| program.definitions[id].home = Home::LeftOut);
    }

    fn put_back(&self, program: &mut Program, term: &mut Term) {
        if let Some((variables, callee)) = as_call(term).and_then(|(id, _)| self.stand_ins.get(&id))
        {
            let mut arguments = take_arguments(term);
            let types = arguments.drain(..variables.len()).filter_map(|it| as_type(&it));
            let callee = instance(program, callee, variables.iter().copied().zip(types).collect());
            *term.kind = callee.apply(arguments).kind.into_inner();
        }
        term.each_child_mut(|child| deep(|| self.put_back(program, child)));
    }
}

fn as_type(argument: &Argument) -> Option<Type> {
    if let Argument::Type(ty) = *argument { Some(ty) } else { None }
}

/// The definition that `term` is or applies, and its arguments.
fn as_call(term: &Term) -> Option<(DefinitionId, &[Argument])> {
    match &*term.kind {
        TermKind::Global(id) => Some((*id, &[])),
        TermKind::Apply(head, arguments) if let TermKind::Global(id) = *head.kind => {
            Some((id, arguments))
        }
        _ => None,
    }
}

fn take_arguments(term: &mut Term) -> Vec<Argument> {
    if let TermKind::Apply(_, arguments) = &mut *term.kind {
        std::mem::take(arguments)
    } else {
        Vec::new()
    }
}

fn call(id: DefinitionId, arguments: &[Argument]) -> Term {
    Term::new(TermKind::Global(id)).apply(arguments.iter().cloned())
}

fn instance(program: &mut Program, term: &Term, substitution: Substitution) -> Term {
    let (mut copy, mut copier) = (term.clone(), Copier::default());
    copier.substitution = substitution;
    copier.term(program, &mut copy);
    copy
}

/// Whether the term only applies names to types and to such terms, and so can be copied anywhere.
fn is_simple(term: &Term) -> bool {
    match &*term.kind {
        TermKind::Global(_) | TermKind::Local(_) | TermKind::Literal(_) => true,
        TermKind::Apply(head, arguments) => {
            let is_simple_argument = |argument: &Argument| match argument {
                Argument::Type(_) => true,
                Argument::Proof(..) => false,
                Argument::Value(value) => deep(|| is_simple(value)),
            };
            matches!(*head.kind, TermKind::Global(_)) && arguments.iter().all(is_simple_argument)
        }
        _ => false,
    }
}

fn substitute(term: &mut Term, values: &Map<Local, &Term>) {
    match *term.kind {
        TermKind::Local(local) => *term = values[&local].clone(),
        _ => term.each_child_mut(|child| deep(|| substitute(child, values))),
    }
}

struct Rewriter<'p> {
    program: &'p mut Program,
    calls: Calls,
    typer: Typer,
    /// Whether each type met so far is [plain](Self::is_plain).
    plain: Map<Type, bool>,
    /// The stand-ins for the callees without type variables, by the definition that they start with.
    closed: Map<DefinitionId, Vec<DefinitionId>>,
    pending: Vec<DefinitionId>,
    seen: Set<DefinitionId>,
}

impl Rewriter<'_> {
    fn term(&mut self, term: &mut Term) {
        if let Some((id, arguments)) = as_call(term) {
            // A primitive is called directly anyway, and the source's own words read better than
            // an instance's.
            let shorter = match self.method(id, arguments) {
                Some(resolved)
                    if as_call(&resolved.0).is_some_and(|it| self.is_primitive(it.0)) =>
                {
                    Some(resolved)
                }
                resolved => self.stand_in(id, arguments).or(resolved),
            };
            if let Some((callee, taken)) = shorter {
                let rest = take_arguments(term).into_iter().skip(taken);
                *term.kind = callee.apply(rest).kind.into_inner();
            }
        }
        self.parts(term);
    }

    fn parts(&mut self, term: &mut Term) {
        if let Some((id, _)) = as_call(term) {
            self.pending.extend(self.seen.insert(id).then_some(id));
        }
        // The head of an application is its first child, and has been seen to.
        let mut is_head = as_call(term).is_some();
        term.each_child_mut(|child| {
            if !std::mem::take(&mut is_head) {
                deep(|| self.term(child));
            }
        });
    }

    fn is_primitive(&self, id: DefinitionId) -> bool {
        matches!(self.program.definitions[id].body, Body::Primitive)
    }

    /// If `id` selects from a dictionary that `arguments` name, what it finds there, and how many of
    /// them that stands for.
    fn method(&mut self, id: DefinitionId, arguments: &[Argument]) -> Option<(Term, usize)> {
        let site = self.program.definitions[id].site;
        let selector = self.program.body(id).filter(|_| {
            self.program.origins.class_parts.get(&site) == Some(&ClassPart::Selector)
        })?;
        let TermKind::Lambda(binders, body) = &*selector.kind else { return None };
        let (TermKind::Case(case), Argument::Value(dictionary)) =
            (&*body.kind, arguments.get(binders.len() - 1)?)
        else {
            return None;
        };
        let branch = case.branches.first()?;
        let Pattern::Constructor { fields, .. } = &branch.pattern else { return None };
        let position =
            fields.iter().position(|field| *branch.body.kind == TermKind::Local(field.0))?;

        // The dictionary may itself be a superclass of a known one.
        let (instance_id, given) = as_call(dictionary).filter(|_| is_simple(dictionary))?;
        let superclass = deep(|| self.method(instance_id, given)).filter(|it| it.1 == given.len());
        let (instance_id, given) =
            superclass.as_ref().map_or(Some((instance_id, given)), |it| as_call(&it.0))?;
        let mut found = self.field(instance_id, given, position)?;
        if let TermKind::Global(alias) = *found.kind
            && let Some(body) = self.program.body(alias)
            && self.program.definitions[alias].home == Home::Library
            && matches!(*body.kind, TermKind::Global(_))
        {
            found = Term::clone(&body);
        }
        Some((found, binders.len()))
    }

    /// The field at `position` of the dictionary that the instance `id` builds from `arguments`.
    fn field(&mut self, id: DefinitionId, arguments: &[Argument], position: usize) -> Option<Term> {
        let body = self.program.body(id)?;
        let (binders, dictionary) = match &*body.kind {
            TermKind::Lambda(binders, inner) => (&binders[..], inner),
            _ => (&[][..], &*body),
        };
        let TermKind::Apply(head, parts) = &*dictionary.kind else { return None };
        let mut fields = parts
            .iter()
            .filter_map(|it| if let Argument::Value(field) = it { Some(field) } else { None });
        let field = fields.nth(position).filter(|field| is_simple(field))?;
        if !matches!(*head.kind, TermKind::Constructor(_)) || binders.len() != arguments.len() {
            return None;
        }
        let (mut types, mut values) = (Substitution::default(), Map::default());
        for pair in binders.iter().zip(arguments) {
            match pair {
                (Binder::Type(variable), Argument::Type(ty)) => _ = types.insert(*variable, *ty),
                (Binder::Value(local, _), Argument::Value(value)) => {
                    _ = values.insert(*local, value)
                }
                _ => return None,
            }
        }
        let mut field = instance(self.program, field, types);
        substitute(&mut field, &values);
        Some(field)
    }

    /// A primitive for the library's `id` with the first of `arguments`, and how many those are, if
    /// it then takes and gives only plain data.
    fn stand_in(&mut self, id: DefinitionId, arguments: &[Argument]) -> Option<(Term, usize)> {
        if self.program.definitions[id].home != Home::Library || self.is_primitive(id) {
            return None;
        }
        let mut types = Vec::new();
        let taken = arguments.iter().take_while(|it| self.is_static(it, &mut types)).count();
        let callee = call(id, &arguments[..taken]);
        let ty = self.typer.type_of(self.program, |_| None, &callee);
        let mut rest = ty;
        while let Some((from, to)) = self.program.store.as_arrow(rest) {
            types.push(from);
            rest = to;
        }
        types.push(rest);
        let store = &self.program.store;
        let variables = store.free_variables(&types);
        let has_plain_kind = |&variable: &TyVar| {
            let mut kind = store[variable].kind;
            while let Some((Type::TYPE, to)) = store.as_arrow(kind) {
                kind = to;
            }
            kind == Type::TYPE
        };
        if !variables.iter().all(has_plain_kind) || !types.into_iter().all(|ty| self.is_plain(ty)) {
            return None;
        }

        let is_same = |known: &&DefinitionId| self.calls.stand_ins[known].1 == callee;
        if let Some(&known) = self.closed.get(&id).and_then(|all| all.iter().find(is_same)) {
            return Some((call(known, &[]), taken));
        }
        let (Definition { name, site, .. }, store) =
            (self.program.definitions[id].clone(), &mut self.program.store);
        let types: Vec<_> = store.variables(&variables).into_iter().map(Argument::Type).collect();
        let (ty, home, body) = (store.forall(&variables, ty), Home::Library, Body::Primitive);
        let stand_in = self.program.definitions.push(Definition { name, home, site, ty, body });
        self.closed.entry(id).or_default().extend(variables.is_empty().then_some(stand_in));
        self.calls.stand_ins.insert(stand_in, (variables, callee));
        Some((call(stand_in, &types), taken))
    }

    /// Whether the argument is a type, or a dictionary made of the library's instances alone. Its types
    /// are then added to `types`.
    fn is_static(&self, argument: &Argument, types: &mut Vec<Type>) -> bool {
        let (program, before) = (&*self.program, types.len());
        let value = match argument {
            Argument::Type(ty) => {
                types.push(*ty);
                return true;
            }
            Argument::Proof(..) => return false,
            Argument::Value(value) => value,
        };
        let is_static = as_call(value).is_some_and(|(id, arguments)| {
            program.definitions[id].home == Home::Library
                && gives_dictionary(program, program.definitions[id].ty)
                && arguments.iter().all(|argument| deep(|| self.is_static(argument, types)))
        });
        if !is_static {
            types.truncate(before);
        }
        is_static
    }

    /// Whether the pass leaves `ty` as it is. The user's data types keep their handles, and the
    /// library cannot look inside them.
    fn is_plain(&mut self, ty: Type) -> bool {
        if let Some(&known) = self.plain.get(&ty) {
            return known;
        }
        let is_plain = match self.program.store[ty] {
            TypeNode::Variable(_) | TypeNode::Literal(_) => true,
            TypeNode::Apply(function, argument) => {
                deep(|| self.is_plain(function) && self.is_plain(argument))
            }
            TypeNode::Data(id) if self.program.data[id].home == Home::Library => {
                holds_only_data(self.program, Item::Data(id))
            }
            TypeNode::Data(_) => true,
            _ => false,
        };
        self.plain.insert(ty, is_plain);
        is_plain
    }
}

fn gives_dictionary(program: &Program, mut ty: Type) -> bool {
    loop {
        ty = match (program.store[ty], program.store.as_arrow(ty)) {
            (TypeNode::Forall(_, _, rest), _) | (_, Some((_, rest))) => rest,
            _ => {
                let class = program.store.as_data(ty).map(|(data, _)| program.data[data].site);
                return class.is_some_and(|site| program.origins.class_parts.contains_key(&site));
            }
        }
    }
}

/// Whether a type of the library leads to no arrow and no equation, so that the pass will not copy it.
fn holds_only_data(program: &Program, root: Item) -> bool {
    let (mut pending, mut seen) = (vec![root], Set::default());
    while let Some(item) = pending.pop() {
        let mentions = Mentions::of(program, item);
        if item == Item::Data(builtin::ARROW) || mentions.has_equations {
            return false;
        }
        pending.extend(mentions.items.into_iter().filter(|&item| seen.insert(item)));
    }
    true
}
