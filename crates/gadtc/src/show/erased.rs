//! An erased program in the tree that the printer of views takes. Every type in its bodies is a
//! placeholder.

use gadtc_base::deep;
use gadtc_calculi::{
    AnyProgram, Argument, Binding, Branch, Case, Erased, Form, Term, TermKind, extend,
};
use gadtc_erase::{self as erase, Expression, Parameter, Variable};
use gadtc_fc::{Binder, CoVar, Equation, Local, Pattern, Site, Type};

/// The same declarations, with each of the user's bodies erased.
pub fn tree(program: AnyProgram) -> AnyProgram {
    let own = gadtc_calculi::with_tree!(&program, tree => tree.own_definitions());
    let erased = erase::erase_any(&program, &own);
    let mut tree = match program {
        AnyProgram::Fc(fc) | AnyProgram::Existential(gadtc_calculi::Existential(fc)) => extend(fc),
        AnyProgram::Fs(gadtc_calculi::Fs(tree))
        | AnyProgram::Guarded(gadtc_calculi::Guarded(tree))
        | AnyProgram::Fomega(gadtc_calculi::Fomega(tree))
        | AnyProgram::Erased(Erased(tree)) => tree,
    };
    let delay = tree.store.fresh_assumption(None, Equation::nominal(Type::UNIT, Type::UNIT));
    for id in own {
        let definition = &erased.definitions[&id];
        if let Some(body) = &definition.body {
            tree.other.remove(&gadtc_fc::Item::Definition(id));
            tree.set_body(id, Body { definition, delay }.term(body));
        }
    }
    AnyProgram::Erased(Erased(tree))
}

struct Body<'a> {
    definition: &'a erase::Definition,
    /// What every `\{}` binds.
    delay: CoVar,
}

impl Body<'_> {
    fn local(&self, variable: Variable) -> Local {
        Local { name: self.definition.variables[variable], number: variable.raw() }
    }

    fn binding(&self, variable: Variable, value: &Expression) -> Binding {
        Binding { local: self.local(variable), ty: Type::UNIT, value: self.term(value) }
    }

    fn branch(&self, branch: &erase::Branch) -> Branch {
        let pattern = match &branch.pattern {
            erase::Pattern::Literal(literal) => Pattern::Literal(literal.clone()),
            erase::Pattern::Constructor(constructor, fields) => Pattern::Constructor {
                constructor: *constructor,
                hidden: Vec::new(),
                proofs: Vec::new(),
                fields: fields.iter().map(|&field| (self.local(field), Type::UNIT)).collect(),
            },
        };
        Branch { pattern, body: self.term(&branch.body), site: Site::NONE }
    }

    fn term(&self, expression: &Expression) -> Term {
        use erase::Form::*;
        let all = |terms: &[Expression]| terms.iter().map(|term| self.term(term)).collect();
        let binder = |parameter: &Parameter| match *parameter {
            Parameter::Value(variable) => Binder::Value(self.local(variable), Type::UNIT),
            Parameter::Delay => Binder::Proof(self.delay),
        };
        let argument = |argument: &erase::Argument| {
            Argument::Value(match argument {
                erase::Argument::Value(value) => self.term(value),
                erase::Argument::Resume => Form::Discharge.into(),
            })
        };
        Term::new(deep(|| match &**expression {
            Variable(variable) => TermKind::Local(self.local(*variable)),
            Global(id) => TermKind::Global(*id),
            Constructor(id) => TermKind::Constructor(*id),
            Literal(literal) => TermKind::Literal(literal.clone()),
            Tuple(terms) => TermKind::Tuple(all(terms)),
            List(terms) => TermKind::List(all(terms)),
            Lambda(parameters, body) => {
                TermKind::Lambda(parameters.iter().map(binder).collect(), self.term(body))
            }
            Apply(function, arguments) => {
                TermKind::Apply(self.term(function), arguments.iter().map(argument).collect())
            }
            Let(variable, value, body) => {
                TermKind::Let(self.binding(*variable, value), self.term(body))
            }
            LetRec(group, body) => {
                let group = group.iter().map(|(variable, value)| self.binding(*variable, value));
                TermKind::LetRec(group.collect(), self.term(body))
            }
            Case(case) => TermKind::Case(self::Case {
                scrutinee: self.term(&case.scrutinee),
                result: Type::UNIT,
                branches: case.branches.iter().map(|branch| self.branch(branch)).collect(),
                default: case.default.as_ref().map(|default| self.term(default)),
            }),
        }))
    }
}
