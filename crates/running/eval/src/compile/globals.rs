//! What top-level names, and expressions made only of them, stand for.
//!
//! Note [Known dictionaries]
//! `(+) Num.Int` selects a field that is `Num.Int.(+)`, which is `primIntAdd`. To see that before
//! the program runs, a definition that is applied to a known dictionary becomes a global of its
//! own, a copy with that parameter fixed. If what is left of it is only a way to name another
//! global, it is that global. The same step turns `Show.List Show.Int` into a known dictionary,
//! and gives an overloaded function a copy for each type that it is used at. It never changes a
//! result, so it simply stops where polymorphic recursion would have it go on for ever.
//!
//! Nothing in a program says which values are dictionaries, so they are known by their shape: the
//! only constructor of a type, with lazy fields that hold no literals. A record of that shape is
//! treated alike, which is just as right. But a copy with no parameter left is a constant, and
//! `numbers range` would so keep alive a long list that the program means to build afresh each
//! time. Such a copy is used only if the argument holds a function, as few plain records do.

use super::usage::Usage;
use crate::memory::Value;
use crate::{Stop, primitive::Primitive};
use gadtc_base::{Map, deep};
use gadtc_erase::{Argument, Erased, Expression, Form, Parameter, Pattern, Variable};
use gadtc_fc::{ConstructorId, DefinitionId, Literal, Strictness};
use index_vec::IndexVec;
use num_traits::ToPrimitive;
use std::rc::Rc;

/// How deeply a known dictionary may be made of others.
const DEEPEST_DICTIONARY: usize = 8;
/// How many forms may be copied, beyond a few times the size of the program.
const SPARE_COPIES: usize = 100_000;

gadtc_base::handles! {
    /// A value that exists once in a run.
    pub struct Global;
}

#[derive(Clone)]
pub enum Source<'a> {
    /// A number, a character, or the tag of a constructor without fields.
    Small(i64),
    Literal(&'a Literal),
    Constructor(ConstructorId),
    Primitive(Primitive),
    Code(Rc<Code<'a>>),
}

/// What is left of a definition when some of its variables are known.
#[derive(Clone)]
pub struct Code<'a> {
    pub usage: Rc<Usage>,
    pub known: Map<Variable, Global>,
    pub parameters: &'a [Parameter],
    pub body: &'a Expression,
    nesting: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key {
    Small(i64),
    Constructor(ConstructorId),
    Definition(DefinitionId),
    Applied(Global, Global),
}

pub struct Globals<'a> {
    pub erased: &'a Erased,
    pub sources: IndexVec<Global, Source<'a>>,
    definitions: Map<DefinitionId, Source<'a>>,
    found: Map<Key, Global>,
    holders_of_functions: Map<Global, bool>,
    copies_left: usize,
}

/// The variables that are known to be globals.
pub type Known<'k> = &'k dyn Fn(Variable) -> Option<Global>;

/// The number of a literal that the machine holds without a pointer.
pub fn small_literal(literal: &Literal) -> Option<i64> {
    let number = match literal {
        Literal::Int(number) => *number,
        Literal::Integer(number) => number.to_i64()?,
        Literal::Char(code) => i64::from(*code),
        Literal::Double(_) | Literal::String(_) => return None,
    };
    Value::try_small(number).map(|_| number)
}

/// Whether an argument is a literal or a list, or a call that is given one. A dictionary's field
/// never is, since each method is a definition of its own.
fn holds_constant(argument: &Argument) -> bool {
    let Argument::Value(value) = argument else { return false };
    match &**value {
        Form::Literal(_) | Form::List(_) => true,
        Form::Apply(_, arguments) => deep(|| arguments.iter().any(holds_constant)),
        _ => false,
    }
}

impl<'a> Globals<'a> {
    pub fn new(erased: &'a Erased) -> Result<Self, Stop> {
        let (mut definitions, mut copies_left) = (Map::default(), SPARE_COPIES);
        for (&id, definition) in &erased.definitions {
            let source = if let Some(body) = &definition.body {
                let (usage, known) = (Rc::new(Usage::new(id, definition)), Map::default());
                copies_left += 4 * usage.size;
                Source::Code(Rc::new(Code { usage, known, parameters: &[], body, nesting: 0 }))
            } else if definition.is_left_out {
                return Err(Stop::LeftOut(definition.name));
            } else {
                let primitive = Primitive::named(definition.name.as_str());
                Source::Primitive(primitive.ok_or(Stop::UnknownPrimitive(definition.name))?)
            };
            definitions.insert(id, source);
        }
        let (sources, found, holders_of_functions) = Default::default();
        Ok(Self { erased, sources, definitions, found, holders_of_functions, copies_left })
    }

    /// How many arguments a global takes before it does anything.
    pub fn arity(&self, global: Global) -> usize {
        match &self.sources[global] {
            Source::Small(_) | Source::Literal(_) => 0,
            Source::Constructor(id) => self.erased.constructors[*id].fields.len(),
            Source::Primitive(primitive) => primitive.arity(),
            Source::Code(code) => code.parameters.len(),
        }
    }

    pub fn small(&mut self, number: i64) -> Global {
        self.intern(Key::Small(number), |_| Source::Small(number))
    }

    pub fn literal(&mut self, literal: &'a Literal) -> Global {
        match small_literal(literal) {
            Some(number) => self.small(number),
            None => self.sources.push(Source::Literal(literal)),
        }
    }

    pub fn constructor(&mut self, id: ConstructorId) -> Global {
        match &self.erased.constructors[id] {
            constant if constant.fields.is_empty() => self.small(constant.tag.into()),
            _ => self.intern(Key::Constructor(id), |_| Source::Constructor(id)),
        }
    }

    pub fn definition(&mut self, id: DefinitionId) -> Global {
        self.intern(Key::Definition(id), |this| this.definitions[&id].clone())
    }

    fn intern(&mut self, key: Key, source: impl FnOnce(&mut Self) -> Source<'a>) -> Global {
        if let Some(&global) = self.found.get(&key) {
            return global;
        }
        let source = source(self);
        let global = self.sources.push(source);
        // A definition that leads back to itself finds this, which is right if not yet simple.
        self.found.insert(key, global);
        let same = deep(|| self.simplify(global)).unwrap_or(global);
        self.found.insert(key, same);
        same
    }

    /// Moves past the `let`s of known values to the parameters, or finds that `global` is another.
    fn simplify(&mut self, global: Global) -> Option<Global> {
        let Source::Code(code) = &self.sources[global] else { return None };
        let mut code = Code::clone(code);
        while code.parameters.is_empty() {
            match &**code.body {
                Form::Lambda(parameters, body) => (code.parameters, code.body) = (parameters, body),
                Form::Let(variable, value, body) => {
                    let Some(value) = self.resolve_in(value, &code) else { break };
                    code.known.insert(*variable, value);
                    code.body = body;
                }
                _ => break,
            }
        }
        let code = Rc::new(code);
        self.sources[global] = Source::Code(code.clone());
        code.parameters.is_empty().then(|| self.resolve_in(code.body, &code))?
    }

    fn resolve_in(&mut self, expression: &'a Expression, code: &Code) -> Option<Global> {
        self.resolve(expression, &|variable| code.known.get(&variable).copied())
    }

    /// The global that an expression is, if that can be seen. See Note [Known dictionaries].
    pub fn resolve(&mut self, expression: &'a Expression, known: Known) -> Option<Global> {
        self.resolve_within(expression, known, DEEPEST_DICTIONARY)
    }

    fn resolve_within(&mut self, form: &'a Form, known: Known, depth: usize) -> Option<Global> {
        match form {
            Form::Variable(variable) => known(*variable),
            Form::Global(id) => Some(self.definition(*id)),
            Form::Constructor(id) => Some(self.constructor(*id)),
            Form::Literal(literal) => Some(self.literal(literal)),
            Form::Apply(function, arguments) => {
                let depth = depth.checked_sub(1)?;
                let function = self.resolve_within(function, known, depth)?;
                arguments.iter().try_fold(function, |function, argument| {
                    let Argument::Value(argument) = argument else { return None };
                    let argument = self.resolve_within(argument, known, depth)?;
                    self.specialise(function, argument)
                })
            }
            Form::Case(case) => {
                let [branch] = case.branches.as_slice() else { return None };
                let Pattern::Constructor(_, variables) = &branch.pattern else { return None };
                let index = variables.iter().position(|&it| *branch.body == Form::Variable(it))?;
                let depth = depth.checked_sub(1)?;
                let scrutinee = self.resolve_within(&case.scrutinee, known, depth)?;
                let (code, fields) = self.dictionary(scrutinee)?;
                let Argument::Value(field) = fields.get(index)? else { return None };
                self.resolve_within(field, &|variable| code.known.get(&variable).copied(), depth)
            }
            _ => None,
        }
    }

    /// The fields of a global that has the shape of a dictionary. See Note [Known dictionaries].
    fn dictionary(&self, global: Global) -> Option<(Rc<Code<'a>>, &'a [Argument])> {
        let Source::Code(code) = &self.sources[global] else { return None };
        let ([], Form::Apply(head, fields)) = (code.parameters, &**code.body) else { return None };
        let Form::Constructor(id) = **head else { return None };
        let constructor = &self.erased.constructors[id];
        let is_dictionary = !constructor.has_siblings
            && constructor.fields.len() == fields.len()
            && !constructor.fields.contains(&Strictness::Strict)
            && !fields.iter().any(holds_constant);
        is_dictionary.then(|| (code.clone(), fields.as_slice()))
    }

    /// Whether a global is a function, or a dictionary that has one in it.
    fn holds_function(&mut self, global: Global) -> bool {
        let Some((code, fields)) = self.dictionary(global) else { return self.arity(global) > 0 };
        if let Some(&known) = self.holders_of_functions.get(&global) {
            return known;
        }
        // A field that leads back to its own dictionary, as a default method does, finds this.
        self.holders_of_functions.insert(global, true);
        let holds = fields.iter().any(|field| {
            let Argument::Value(field) = field else { return false };
            self.resolve_in(field, &code).is_some_and(|field| deep(|| self.holds_function(field)))
        });
        self.holders_of_functions.insert(global, holds);
        holds
    }

    /// `function` with its first parameter fixed, if `argument` is a dictionary.
    pub fn specialise(&mut self, function: Global, argument: Global) -> Option<Global> {
        let copy = self.copy(function, argument)?;
        let is_new_constant = self.dictionary(copy).is_none()
            && matches!(&self.sources[copy], Source::Code(code) if code.nesting > 0 && code.parameters.is_empty());
        (!is_new_constant || self.holds_function(argument)).then_some(copy)
    }

    fn copy(&mut self, function: Global, argument: Global) -> Option<Global> {
        let key = Key::Applied(function, argument);
        if let Some(&global) = self.found.get(&key) {
            return Some(global);
        }
        let Source::Code(code) = self.sources[function].clone() else { return None };
        let [Parameter::Value(variable), parameters @ ..] = code.parameters else { return None };
        let nesting = code.nesting.max(self.dictionary(argument)?.0.nesting + 1);
        if nesting > DEEPEST_DICTIONARY {
            return None;
        }
        self.copies_left = self.copies_left.checked_sub(code.usage.size)?;
        let mut copy = Code { parameters, nesting, ..Code::clone(&code) };
        copy.known.insert(*variable, argument);
        Some(self.intern(key, |_| Source::Code(Rc::new(copy))))
    }
}
