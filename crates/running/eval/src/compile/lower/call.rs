//! Calls, and what is made of those whose function is known.

use super::{Lowerer, Meaning, Scope, ScopeId};
use crate::compile::block::{Atom, End, Object};
use crate::compile::globals::{Code, Global, Source};
use crate::primitive::{Native, Primitive};
use gadtc_erase::{Expression, Parameter};
use gadtc_fc::{ConstructorId, Strictness};
use std::rc::Rc;

/// A function of at most this many forms is written out where it is called.
const SMALL_FUNCTION: usize = 24;
/// How many calls inside one another are written out.
const DEEPEST_CALL: usize = 6;

impl<'a> Lowerer<'a, '_> {
    pub(super) fn call(&mut self, function: Atom, mut arguments: Vec<Meaning<'a>>) -> End {
        let Atom::Global(mut global) = function else {
            return End::Apply(function, self.lazy_all(arguments));
        };
        while let Some(&Meaning::Atom(Atom::Global(argument))) = arguments.first()
            && let Some(special) = self.globals.specialise(global, argument)
        {
            global = special;
            arguments.remove(0);
        }
        let function = Atom::Global(global);
        if arguments.is_empty() {
            End::Enter(function)
        } else if arguments.len() < self.globals.arity(global) {
            let held = [function].into_iter().chain(self.lazy_all(arguments)).collect();
            End::Enter(self.allocate(Object::Partial(held)))
        } else {
            self.saturated(global, arguments)
        }
    }

    fn lazy_all(&mut self, arguments: Vec<Meaning<'a>>) -> Vec<Atom> {
        arguments.into_iter().map(|argument| self.lazy(argument)).collect()
    }

    /// The operands of a primitive, evaluated from left to right.
    fn strict_all(&mut self, arguments: Vec<Meaning<'a>>) -> Vec<Atom> {
        let mut atoms: Vec<Atom> = Vec::new();
        for argument in arguments {
            if let (Some(&earlier), Meaning::Pending(..)) = (atoms.last(), argument) {
                self.force(earlier);
            }
            atoms.push(self.strict(argument));
        }
        atoms
    }

    fn saturated(&mut self, global: Global, mut arguments: Vec<Meaning<'a>>) -> End {
        match self.globals.sources[global].clone() {
            Source::Constructor(id) => self.construct(id, arguments),
            Source::Primitive(Primitive::Convert(_)) => self.apply(arguments[0], Vec::new()),
            Source::Primitive(Primitive::Seq) => {
                let first = self.strict(arguments[0]);
                self.force(first);
                let rest = arguments.split_off(2);
                self.apply(arguments[1], rest)
            }
            Source::Primitive(Primitive::Arithmetic(arithmetic)) => {
                let operands = self.strict_all(arguments);
                End::Calculate(arithmetic, operands[0], operands[1])
            }
            Source::Primitive(Primitive::Pure(native, arity)) => {
                let operands = self.strict_all(arguments);
                match (native, self.as_small(operands[0])) {
                    (Native::IntegerToInt, Some(_)) => End::Enter(operands[0]),
                    _ => End::Native(native, arity, operands),
                }
            }
            Source::Code(code) if self.is_worth_writing_out(&code) => {
                self.write_out(code, arguments)
            }
            _ => End::Apply(Atom::Global(global), self.lazy_all(arguments)),
        }
    }

    fn construct(&mut self, id: ConstructorId, arguments: Vec<Meaning<'a>>) -> End {
        let fields = self.globals.erased.constructors[id].fields.iter().zip(arguments);
        let fields = fields.map(|(strictness, argument)| match strictness {
            Strictness::Lazy => self.lazy(argument),
            Strictness::Strict => {
                let field = self.strict(argument);
                self.force(field);
                field
            }
        });
        let object = Object::Constructed(id, fields.collect());
        End::Enter(self.allocate(object))
    }

    fn is_worth_writing_out(&self, code: &Code) -> bool {
        !code.parameters.is_empty()
            && !code.usage.mentions_itself
            && code.usage.size <= SMALL_FUNCTION.min(self.room)
            && self.scopes[self.caller].depth < DEEPEST_CALL
    }

    fn write_out(&mut self, code: Rc<Code<'a>>, arguments: Vec<Meaning<'a>>) -> End {
        self.room -= code.usage.size;
        let (parameters, body) = (code.parameters, code.body);
        let scope = self.scopes.push(Scope { code, depth: self.scopes[self.caller].depth + 1 });
        self.reduce(parameters, body, scope, arguments)
    }

    /// The body of a function, with its parameters standing for the first of the arguments.
    pub(super) fn reduce(
        &mut self,
        parameters: &[Parameter],
        body: &'a Expression,
        scope: ScopeId,
        mut arguments: Vec<Meaning<'a>>,
    ) -> End {
        let rest = arguments.split_off(parameters.len());
        for (parameter, argument) in parameters.iter().zip(arguments) {
            if let Parameter::Value(variable) = *parameter {
                self.bind(variable, scope, argument);
            }
        }
        let body = self.meaning(body, scope);
        self.apply(body, rest)
    }
}
