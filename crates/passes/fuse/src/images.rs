//! Whether a fold hands a field on as it is, but for folding what it finds inside.
//!
//! Note [A map is the identity at the identity]
//! The fold is polymorphic in its result, so its type says where it must recur; see Note [The carrier
//! is abstract]. What is left to show is that it does nothing else. That is so if the code for each
//! field would be the identity if the recursive call were. This is checked on the code itself, and on
//! that of the functions and instances that it calls. Only the library's two lazy maps are known by name.

use crate::forcing::hides_polymorphism;
use crate::shape::{self, Call, Library, are_locals, library};
use crate::wrapping::Wrapping;
use gadtc_fc::{
    Binder, Case, ClassPart, DefinitionId, Local, Map, Pattern, Program, Term, TermKind, builtin,
    deep,
};
use std::rc::Rc;

/// How many calls are followed for one fold.
const FUEL: u32 = 5000;

/// What is known about a value that a map is given.
#[derive(Clone, PartialEq)]
pub enum Known {
    /// A function that would be the identity if the fold were.
    Identity(Wrapping),
    /// The dictionary of this instance, at these arguments.
    Instance(DefinitionId, Rc<[Known]>),
    /// A parameter of a fold whose call is not known yet, which may turn out to be a good dictionary.
    Pending,
    Nothing,
}

pub type Scope = Map<Local, Known>;

pub struct Images<'a> {
    program: &'a Program,
    /// The fold and the parameters that it hands on, while its own code is being read.
    fold: Option<(DefinitionId, &'a [Local])>,
    /// The definitions being read, each with its arguments and the constructors around its call.
    open: Vec<(DefinitionId, Vec<Known>, u32)>,
    constructors: u32,
    /// How many calls of the fold have been met.
    pub recursions: u32,
    /// Whether the code being read is given its arguments by the generator, and not by a handler.
    is_called_back: bool,
    fuel: u32,
}

impl<'a> Images<'a> {
    pub fn new(program: &'a Program, fold: Option<(DefinitionId, &'a [Local])>) -> Self {
        Self {
            program,
            fold,
            open: Vec::new(),
            constructors: 0,
            recursions: 0,
            is_called_back: false,
            fuel: FUEL,
        }
    }

    /// There is an answer if `term` is the first of `path` applied to the others.
    pub fn value(&mut self, term: &Term, path: &[Local], scope: &Scope) -> Option<Wrapping> {
        let Call { head, values } = shape::call(term);
        deep(|| match (head, values.split_last()) {
            (TermKind::Local(local), _) if *local == path[0] => {
                let is_whole = values.len() == path.len() - 1;
                let mut arguments = values.iter().zip(&path[1..]);
                (is_whole && arguments.all(|(value, &local)| self.is_argument(value, local, scope)))
                    .then_some(Wrapping::NONE)
            }
            (TermKind::Lambda(binders, body), None) => self.expansion(binders, body, path, scope),
            (TermKind::Case(case), None) => self.rebuilding(case, path, scope),
            (_, Some((last, earlier))) => {
                let inner = self.value(last, path, scope)?;
                let call = Call { head, values: earlier.to_vec() };
                Some(inner.and(self.function(&call, Vec::new(), scope)?))
            }
            _ => None,
        })
    }

    /// Whether `value` is `local` on its way into the generator's own function. A lambda around it is
    /// then seen only by evaluating it, which is ruled out if its type has the carrier.
    fn is_argument(&mut self, value: &Term, local: Local, scope: &Scope) -> bool {
        let before = self.recursions;
        self.is_called_back ^= true;
        let image = self.value(value, &[local], scope);
        self.is_called_back ^= true;
        image.is_some_and(|image| image == Wrapping::NONE || self.recursions > before)
    }

    /// `\xs. path xs`. A polymorphic argument could be `seq`, which a handler would so hand to the
    /// generator.
    fn expansion(
        &mut self,
        binders: &[Binder],
        body: &Term,
        path: &[Local],
        scope: &Scope,
    ) -> Option<Wrapping> {
        let is_polymorphic = |it: &Binder| matches!(*it, Binder::Value(_, ty) if hides_polymorphism(self.program, ty, 0));
        let (is_suspect, before) =
            (!self.is_called_back && binders.iter().any(is_polymorphic), self.recursions);
        let parameters: Vec<_> = shape::value_binders(binders).collect();
        let inner = self.value(body, &[path, &parameters].concat(), scope)?;
        (!is_suspect || self.recursions == before).then(|| inner.under_lambda(parameters.len()))
    }

    /// `case path of K xs -> K xs`, for every constructor.
    fn rebuilding(&mut self, case: &Case, path: &[Local], scope: &Scope) -> Option<Wrapping> {
        let mut whole = self.value(&case.scrutinee, path, scope)?;
        for branch in &case.branches {
            let Pattern::Constructor { constructor, fields, .. } = &branch.pattern else {
                return None;
            };
            let data = self.program.constructors[*constructor].data;
            let parts = match shape::call(&branch.body) {
                Call { head: TermKind::Constructor(built), values } if built == constructor => {
                    values
                }
                Call { head: TermKind::Tuple(parts), .. }
                    if builtin::tuple_size(data).is_some() =>
                {
                    parts.iter().collect()
                }
                _ => return None,
            };
            if parts.len() != fields.len()
                || case.branches.len() != self.program.data[data].constructors.len()
            {
                return None;
            }
            self.constructors += 1;
            let mut parts = parts.iter().zip(fields);
            let inside = parts.try_fold(Wrapping::NONE, |most, (part, field)| {
                Some(most.and(self.value(part, &[field.0], scope)?.inside_data()))
            });
            self.constructors -= 1;
            whole = whole.and(inside?);
        }
        (!case.branches.is_empty() || case.default.is_none()).then_some(whole)
    }

    pub fn known(&mut self, term: &Term, scope: &Scope) -> Known {
        let (call, before) = (shape::call(term), self.recursions);
        let known = match *call.head {
            TermKind::Local(local) if call.values.is_empty() => scope.get(&local).cloned(),
            TermKind::Global(id) if self.is_instance(id) => Some(Known::Instance(
                id,
                call.values.iter().map(|it| deep(|| self.known(it, scope))).collect(),
            )),
            _ => self.function(&call, Vec::new(), scope).map(Known::Identity),
        };
        // It counts where it is called.
        self.recursions = before;
        known.unwrap_or(Known::Nothing)
    }

    fn is_instance(&self, id: DefinitionId) -> bool {
        let (program, Some(body)) = (self.program, self.program.body(id)) else { return false };
        matches!(*shape::function(&body).1.head, TermKind::Constructor(built)
            if program.origins.class_parts.contains_key(&program.data[program.constructors[built].data].site))
    }

    /// There is an answer if `call`, given the `further` arguments, is the identity function.
    fn function(&mut self, call: &Call, further: Vec<Known>, scope: &Scope) -> Option<Wrapping> {
        self.fuel = self.fuel.checked_sub(1)?;
        if let (&TermKind::Global(id), Some((fold, fixed))) = (call.head, self.fold)
            && id == fold
        {
            self.recursions += 1;
            return (further.is_empty() && are_locals(&call.values, fixed))
                .then_some(Wrapping::NONE);
        }
        let mut arguments: Vec<_> =
            call.values.iter().map(|it| deep(|| self.known(it, scope))).collect();
        arguments.extend(further);
        deep(|| match call.head {
            TermKind::Local(local) => match (scope.get(local)?, &arguments[..]) {
                (&Known::Identity(wrapping), []) => {
                    self.recursions += 1;
                    Some(wrapping)
                }
                _ => None,
            },
            TermKind::Lambda(binders, body) => {
                let parameters: Vec<_> = shape::value_binders(binders).collect();
                let rest = arguments.split_off(arguments.len().min(parameters.len()));
                let mut scope = scope.clone();
                scope.extend(parameters.iter().copied().zip(arguments.iter().cloned()));
                let Some((&subject, more)) = parameters[arguments.len()..].split_first() else {
                    return self.function(&shape::call(body), rest, &scope);
                };
                let is_more =
                    |it: &&Binder| matches!(it, Binder::Value(local, _) if more.contains(local));
                self.expansion(
                    &Vec::from_iter(binders.iter().filter(is_more).copied()),
                    body,
                    &[subject],
                    &scope,
                )
            }
            TermKind::Global(id) => self.definition(*id, arguments),
            _ => None,
        })
    }

    fn definition(&mut self, id: DefinitionId, arguments: Vec<Known>) -> Option<Wrapping> {
        let wrapping =
            |known: &Known| if let Known::Identity(it) = *known { it } else { Wrapping::NONE };
        let opaque =
            arguments.iter().map(wrapping).fold(Wrapping::NONE, Wrapping::and).inside_data();
        let (program, body) = (self.program, self.program.body(id)?);
        if program.origins.class_parts.get(&program.definitions[id].site)
            == Some(&ClassPart::Selector)
        {
            return match arguments.split_first()? {
                (Known::Instance(instance, given), rest) => {
                    self.method(&body, (*instance, given), rest)
                }
                (Known::Pending, [Known::Identity(_)]) => {
                    self.recursions += 1;
                    Some(opaque)
                }
                _ => None,
            };
        }
        if let (Some(Library::LazyMap(own)), [Known::Identity(_)]) =
            (library(program, id), &arguments[..])
        {
            self.recursions += 1;
            return Some(own.and(opaque));
        }
        // A map may call itself, if it has built a constructor first.
        if let Some((_, earlier, constructors)) = self.open.iter().rfind(|open| open.0 == id) {
            let is_as_good = |pair: (&Known, &Known)| {
                matches!(pair, (Known::Identity(_), Known::Identity(_))) || pair.0 == pair.1
            };
            if *constructors < self.constructors
                && earlier.len() == arguments.len()
                && earlier.iter().zip(&arguments).all(is_as_good)
            {
                return Some(opaque);
            }
        }
        self.open.push((id, arguments.clone(), self.constructors));
        let fold = self.fold.take();
        let found = self.function(&shape::call(&body), arguments, &Scope::default());
        self.fold = fold;
        self.open.pop();
        found
    }

    /// The method that `selector` takes out of a known dictionary, given `arguments`.
    fn method(
        &mut self,
        selector: &Term,
        (instance, given): (DefinitionId, &[Known]),
        arguments: &[Known],
    ) -> Option<Wrapping> {
        let TermKind::Case(case) = shape::function(selector).1.head else { return None };
        let branch = case.branches.first()?;
        let Pattern::Constructor { fields, .. } = &branch.pattern else { return None };
        let position = fields.iter().position(|field| shape::is_local(&branch.body, field.0))?;
        let dictionary = self.program.body(instance)?;
        let (parameters, built) = shape::function(&dictionary);
        let scope = parameters.into_iter().zip(given.iter().cloned()).collect();
        self.function(&shape::call(built.values.get(position)?), arguments.to_vec(), &scope)
    }
}
