//! How a definition uses each of its variables.

use gadtc_base::deep;
use gadtc_erase::{Argument, Definition, Expression, Form, Parameter, Pattern, Variable};
use gadtc_fc::DefinitionId;
use index_vec::{IndexVec, index_vec};

/// What the mentions of a variable allow.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Use {
    Never,
    /// Mentioned once, outside any inner function: its value may be written in its place.
    Once,
    /// Every mention gives the result of the `let` that binds it, and so can be a jump.
    Tail,
    Shared,
}

pub struct Usage {
    variables: IndexVec<Variable, Mentions>,
    /// How many forms the definition has.
    pub size: usize,
    pub mentions_itself: bool,
}

#[derive(Clone, Copy, Default)]
struct Mentions {
    binder: Place,
    count: usize,
    inside_function: bool,
    outside_tail: bool,
}

#[derive(Clone, Copy, Default)]
struct Place {
    /// How many functions lie around it.
    functions: usize,
    /// Two places have the same number if the value of one is the value of the other.
    result: usize,
}

impl Usage {
    pub fn new(id: DefinitionId, definition: &Definition) -> Self {
        let variables = index_vec![Mentions::default(); definition.variables.len()];
        let usage = Self { variables, size: 0, mentions_itself: false };
        let mut counter = Counter { id, usage, results: 0 };
        definition.body.iter().for_each(|body| counter.inner(body, Place::default()));
        counter.usage
    }

    pub fn of(&self, variable: Variable) -> Use {
        match self.variables[variable] {
            Mentions { count: 0, .. } => Use::Never,
            Mentions { count: 1, inside_function: false, .. } => Use::Once,
            Mentions { outside_tail: false, .. } => Use::Tail,
            _ => Use::Shared,
        }
    }
}

struct Counter {
    id: DefinitionId,
    usage: Usage,
    results: usize,
}

impl Counter {
    fn bind(&mut self, variable: Variable, place: Place) {
        self.usage.variables[variable].binder = place;
    }

    /// Visits an expression that is not in tail position.
    fn inner(&mut self, expression: &Expression, place: Place) {
        self.results += 1;
        self.visit(expression, Place { result: self.results, ..place });
    }

    fn visit(&mut self, expression: &Expression, place: Place) {
        self.usage.size += 1;
        // Only a plain `let` can become a jump, so nothing is in tail position for other binders.
        let no_tail = Place { result: 0, ..place };
        deep(|| match &**expression {
            Form::Variable(variable) => {
                let mentions = &mut self.usage.variables[*variable];
                mentions.count += 1;
                mentions.inside_function |= place.functions != mentions.binder.functions;
                mentions.outside_tail |= place.result != mentions.binder.result;
            }
            Form::Global(id) => self.usage.mentions_itself |= *id == self.id,
            Form::Constructor(_) | Form::Literal(_) => {}
            Form::Tuple(items) | Form::List(items) => {
                items.iter().for_each(|item| self.inner(item, place))
            }
            Form::Lambda(parameters, body) => {
                let inside = Place { functions: place.functions + 1, ..no_tail };
                for parameter in parameters {
                    if let Parameter::Value(variable) = *parameter {
                        self.bind(variable, inside);
                    }
                }
                self.inner(body, inside);
            }
            Form::Apply(function, arguments) => {
                self.inner(function, place);
                for argument in arguments {
                    if let Argument::Value(value) = argument {
                        self.inner(value, place);
                    }
                }
            }
            Form::Let(variable, value, body) => {
                self.bind(*variable, place);
                self.visit(body, place);
                match self.usage.variables[*variable] {
                    Mentions { count: 0, .. } => {}
                    Mentions { outside_tail: false, .. } => self.visit(value, place),
                    _ => self.inner(value, place),
                }
            }
            Form::LetRec(bindings, body) => {
                bindings.iter().for_each(|(variable, _)| self.bind(*variable, no_tail));
                bindings.iter().for_each(|(_, value)| self.inner(value, place));
                self.visit(body, place);
            }
            Form::Case(case) => {
                self.inner(&case.scrutinee, place);
                for branch in &case.branches {
                    if let Pattern::Constructor(_, fields) = &branch.pattern {
                        fields.iter().for_each(|&field| self.bind(field, no_tail));
                    }
                    self.visit(&branch.body, place);
                }
                case.default.iter().for_each(|default| self.visit(default, place));
            }
        })
    }
}
