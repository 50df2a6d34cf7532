//! From expressions to blocks, with small functions written out where they are called.

mod call;

use super::block::{
    Arm, Atom, Block, Closure, End, Join, Name, Object, Sequence, Statement, block,
};
use super::builtin;
use super::globals::{Code, Global, Globals, Source, small_literal};
use super::usage::Use;
use crate::primitive::{Arithmetic, Operator, Width};
use gadtc_base::{Map, deep};
use gadtc_erase::{Argument, Case, Expression, Form, Parameter, Pattern, Variable};
use gadtc_fc::builtin::{CONS, NIL, tuple_constructor};
use index_vec::IndexVec;
use std::{mem, rc::Rc};

gadtc_base::handles! {
    /// One copy of a definition's variables: its own, or those of a call that is written out.
    struct ScopeId;
}

struct Scope<'a> {
    code: Rc<Code<'a>>,
    /// How many calls were written out on the way here.
    depth: usize,
}

/// What a variable or an argument stands for.
#[derive(Clone, Copy)]
enum Meaning<'a> {
    Atom(Atom),
    /// Not lowered yet. It may be lowered only once.
    Pending(&'a Expression, ScopeId),
    Jump(Join),
}

struct Lowerer<'a, 'g> {
    globals: &'g mut Globals<'a>,
    scopes: IndexVec<ScopeId, Scope<'a>>,
    /// The scope of the expression that is being lowered.
    caller: ScopeId,
    meanings: Map<(ScopeId, Variable), Meaning<'a>>,
    /// The statements of all the blocks that are open, the innermost last.
    statements: Vec<Statement>,
    /// Where the innermost block starts.
    block_start: usize,
    /// How many of its statements evaluate something.
    evaluations: usize,
    next_name: Name,
    next_join: Join,
    /// How many more forms may be written out in place of calls.
    room: usize,
}

/// The code of a global, unless it is a constant.
pub fn global(globals: &mut Globals, global: Global) -> Option<Closure> {
    let code = match globals.sources[global].clone() {
        Source::Small(_) | Source::Literal(_) => return None,
        Source::Constructor(id) => {
            return Some(builtin::constructor(id, &globals.erased.constructors[id].fields));
        }
        Source::Primitive(primitive) => {
            return Some(builtin::primitive(globals, global, primitive));
        }
        Source::Code(code) => code,
    };
    let mut lowerer = Lowerer {
        globals,
        scopes: IndexVec::new(),
        caller: ScopeId::new(0),
        meanings: Map::default(),
        statements: Vec::new(),
        block_start: 0,
        evaluations: 0,
        next_name: Name::new(0),
        next_join: Join::new(0),
        room: 200 + 8 * code.usage.size,
    };
    let scope = lowerer.scopes.push(Scope { code: code.clone(), depth: 0 });
    Some(lowerer.closure(code.parameters, code.body, scope))
}

impl<'a> Lowerer<'a, '_> {
    fn fresh(&mut self) -> Name {
        self.next_name += 1;
        self.next_name - 1
    }

    fn name(&mut self, variable: Variable, scope: ScopeId) -> Name {
        let name = self.fresh();
        self.meanings.insert((scope, variable), Meaning::Atom(Atom::Name(name)));
        name
    }

    fn usage(&self, variable: Variable, scope: ScopeId) -> Use {
        self.scopes[scope].code.usage.of(variable)
    }

    fn small(&mut self, number: i64) -> Atom {
        Atom::Global(self.globals.small(number))
    }

    fn as_small(&self, atom: Atom) -> Option<i64> {
        let Atom::Global(global) = atom else { return None };
        if let Source::Small(number) = self.globals.sources[global] { Some(number) } else { None }
    }

    fn allocate(&mut self, object: Object) -> Atom {
        let name = self.fresh();
        self.statements.push(Statement::Allocate(name, object));
        Atom::Name(name)
    }

    /// Gives a name to the value of `end`. If it has one already, it is left unevaluated.
    fn evaluate(&mut self, end: End) -> Atom {
        if let End::Enter(atom) = end {
            return atom;
        }
        let name = self.fresh();
        self.evaluations += 1;
        self.statements.push(Statement::Evaluate(name, end));
        Atom::Name(name)
    }

    fn force(&mut self, atom: Atom) {
        self.hasten(atom);
        let just_evaluated = matches!(self.statements.last(),
            Some(Statement::Evaluate(name, _)) if atom == Atom::Name(*name));
        if !just_evaluated && self.as_small(atom).is_none() {
            self.evaluations += 1;
            self.statements.push(Statement::Force(atom));
        }
    }

    /// If `atom`, which is about to be forced, is the thunk just built, does its work instead.
    fn hasten(&mut self, atom: Atom) {
        let in_block = self.statements.len() > self.block_start;
        let last = self.statements.pop_if(|last| {
            in_block && matches!(last, Statement::Allocate(name, _) if atom == Atom::Name(*name))
        });
        let (name, end) = match last {
            Some(Statement::Allocate(name, Object::Call(global, arguments))) => {
                (name, End::Apply(Atom::Global(global), arguments))
            }
            Some(Statement::Allocate(name, Object::Closure(thunk)))
                if thunk.parameters.is_empty() =>
            {
                let Sequence { statements, end } = thunk.body.into_inner();
                self.statements.extend(statements);
                (name, end)
            }
            other => return self.statements.extend(other),
        };
        self.evaluations += 1;
        self.statements.push(Statement::Evaluate(name, end));
    }

    /// Runs `fill` for a new block, whose statements are left from the returned position on.
    /// Also says whether any of them evaluates something.
    fn open(&mut self, fill: impl FnOnce(&mut Self) -> End) -> (usize, bool, End) {
        let start = self.statements.len();
        let outer = (mem::replace(&mut self.block_start, start), mem::take(&mut self.evaluations));
        let end = fill(self);
        let evaluates = self.evaluations > 0;
        (self.block_start, self.evaluations) = outer;
        (start, evaluates, end)
    }

    fn block(&mut self, fill: impl FnOnce(&mut Self) -> End) -> Block {
        let (start, _, end) = self.open(fill);
        block(self.statements.split_off(start), end)
    }

    fn closure(
        &mut self,
        parameters: &[Parameter],
        body: &'a Expression,
        scope: ScopeId,
    ) -> Closure {
        let first_own = self.next_name;
        let parameters = parameters.iter().map(|parameter| match *parameter {
            Parameter::Value(variable) => self.name(variable, scope),
            Parameter::Delay => self.fresh(),
        });
        let parameters = parameters.collect();
        Closure::new(parameters, self.block(|this| this.tail(body, scope)), first_own)
    }

    fn meaning(&mut self, expression: &'a Expression, scope: ScopeId) -> Meaning<'a> {
        let lookup = |variable| {
            let known = self.scopes[scope].code.known.get(&variable);
            let known = known.map(|&global| Meaning::Atom(Atom::Global(global)));
            known.or_else(|| self.meanings.get(&(scope, variable)).copied())
        };
        if let Form::Variable(variable) = **expression {
            return lookup(variable).expect("a checked program binds its variables");
        }
        let known = |variable| match lookup(variable)? {
            Meaning::Atom(Atom::Global(global)) => Some(global),
            _ => None,
        };
        match self.globals.resolve(expression, &known) {
            Some(global) => Meaning::Atom(Atom::Global(global)),
            None => Meaning::Pending(expression, scope),
        }
    }

    /// A name for a value that is not needed yet. What only builds values is done at once.
    fn lazy(&mut self, meaning: Meaning<'a>) -> Atom {
        let first_own = self.next_name;
        let (start, evaluates, end) = self.open(|this| this.apply(meaning, Vec::new()));
        let object = match end {
            End::Enter(atom) if !evaluates => return atom,
            // Arithmetic on the arguments is likely to be done on the spot, so it may go first.
            End::Apply(Atom::Global(global), arguments)
                if self.globals.arity(global) == arguments.len()
                    && self.statements[start..].iter().all(Statement::puts_off_arithmetic) =>
            {
                Object::Call(global, arguments)
            }
            end => {
                let body = block(self.statements.split_off(start), end);
                Object::Closure(Closure::new(Vec::new(), body, first_own))
            }
        };
        self.allocate(object)
    }

    /// A name for a value that the next step evaluates.
    fn strict(&mut self, meaning: Meaning<'a>) -> Atom {
        let end = self.apply(meaning, Vec::new());
        self.evaluate(end)
    }

    fn bind(&mut self, variable: Variable, scope: ScopeId, meaning: Meaning<'a>) {
        let meaning = match (self.usage(variable, scope), meaning) {
            (Use::Tail | Use::Shared, Meaning::Pending(..)) => Meaning::Atom(self.lazy(meaning)),
            _ => meaning,
        };
        self.meanings.insert((scope, variable), meaning);
    }

    fn tail(&mut self, expression: &'a Expression, scope: ScopeId) -> End {
        let meaning = self.meaning(expression, scope);
        self.apply(meaning, Vec::new())
    }

    fn apply(&mut self, function: Meaning<'a>, arguments: Vec<Meaning<'a>>) -> End {
        match function {
            Meaning::Atom(atom) if arguments.is_empty() => End::Enter(atom),
            Meaning::Atom(atom) => deep(|| self.call(atom, arguments)),
            Meaning::Pending(expression, scope) => {
                let outer = mem::replace(&mut self.caller, scope);
                let end = deep(|| self.form(expression, scope, arguments));
                self.caller = outer;
                end
            }
            Meaning::Jump(join) => End::Jump(join),
        }
    }

    fn form(&mut self, form: &'a Form, scope: ScopeId, arguments: Vec<Meaning<'a>>) -> End {
        match form {
            Form::Apply(function, own) => {
                let function = self.meaning(function, scope);
                let own = own.iter().map(|argument| match argument {
                    Argument::Value(value) => self.meaning(value, scope),
                    Argument::Resume => Meaning::Atom(self.small(0)),
                });
                let arguments = own.chain(arguments).collect();
                self.apply(function, arguments)
            }
            Form::Lambda(parameters, body) if parameters.len() <= arguments.len() => {
                self.reduce(parameters, body, scope, arguments)
            }
            _ if !arguments.is_empty() => {
                let end = self.form(form, scope, Vec::new());
                let function = self.evaluate(end);
                self.call(function, arguments)
            }
            Form::Lambda(parameters, body) => {
                let closure = self.closure(parameters, body, scope);
                End::Enter(self.allocate(Object::Closure(closure)))
            }
            Form::Tuple(items) => {
                let tuple =
                    Object::Constructed(tuple_constructor(items.len()), self.items(items, scope));
                End::Enter(self.allocate(tuple))
            }
            Form::List(items) => {
                let empty = Atom::Global(self.globals.constructor(NIL));
                End::Enter(self.items(items, scope).into_iter().rfold(empty, |rest, item| {
                    self.allocate(Object::Constructed(CONS, vec![item, rest]))
                }))
            }
            Form::Let(variable, value, body) => self.local(*variable, value, body, scope),
            Form::LetRec(bindings, body) => {
                let names: Vec<_> = bindings.iter().map(|it| self.name(it.0, scope)).collect();
                let closures = bindings.iter().map(|(_, value)| match &**value {
                    Form::Lambda(parameters, body) => self.closure(parameters, body, scope),
                    _ => self.closure(&[], value, scope),
                });
                let group = names.into_iter().zip(closures).collect();
                self.statements.push(Statement::Recursive(group));
                self.tail(body, scope)
            }
            Form::Case(case) => self.case(case, scope),
            Form::Variable(_) | Form::Global(_) | Form::Constructor(_) | Form::Literal(_) => {
                unreachable!("a name or a literal is never pending")
            }
        }
    }

    fn items(&mut self, items: &'a [Expression], scope: ScopeId) -> Vec<Atom> {
        let meanings: Vec<_> = items.iter().map(|item| self.meaning(item, scope)).collect();
        meanings.into_iter().map(|item| self.lazy(item)).collect()
    }

    fn local(
        &mut self,
        variable: Variable,
        value: &'a Expression,
        body: &'a Expression,
        scope: ScopeId,
    ) -> End {
        if self.usage(variable, scope) == Use::Never {
            return self.tail(body, scope);
        }
        let value = self.meaning(value, scope);
        if let (Use::Tail, Meaning::Pending(..)) = (self.usage(variable, scope), value) {
            let join = self.next_join;
            self.next_join += 1;
            let target = self.block(|this| this.apply(value, Vec::new()));
            self.meanings.insert((scope, variable), Meaning::Jump(join));
            return End::Join(join, target, self.block(|this| this.tail(body, scope)));
        }
        self.bind(variable, scope, value);
        self.tail(body, scope)
    }

    fn case(&mut self, case: &'a Case, scope: ScopeId) -> End {
        let scrutinee = self.meaning(&case.scrutinee, scope);
        let scrutinee = self.strict(scrutinee);
        self.hasten(scrutinee);
        let constructors = &self.globals.erased.constructors;
        let key = |pattern: &Pattern| match pattern {
            Pattern::Constructor(id, _) => Some(i64::from(constructors[*id].tag)),
            Pattern::Literal(literal) => small_literal(literal),
        };
        let constant = self.as_small(scrutinee);
        if constant.is_some() || case.branches.is_empty() {
            // Erased text may match a constant against a constructor with fields.
            let chosen = case.branches.iter().find(|branch| {
                key(&branch.pattern) == constant
                    && !matches!(&branch.pattern, Pattern::Constructor(_, fields) if !fields.is_empty())
            });
            if let Some(body) = chosen.map(|branch| &branch.body).or(case.default.as_ref()) {
                self.force(scrutinee);
                return self.tail(body, scope);
            }
        }

        let mut default = case.default.as_ref().map(|it| self.block(|this| this.tail(it, scope)));
        let mut arms = Vec::new();
        for branch in &case.branches {
            let mut fields = Vec::new();
            if let Pattern::Constructor(_, variables) = &branch.pattern {
                for (index, &variable) in variables.iter().enumerate() {
                    if self.usage(variable, scope) != Use::Never {
                        fields.push((index, self.name(variable, scope)));
                    }
                }
            }
            let body = self.block(|this| this.tail(&branch.body, scope));
            if let Some(key) = key(&branch.pattern) {
                arms.push(Arm { key, fields, body });
            } else if let Pattern::Literal(large) = &branch.pattern {
                let large = Atom::Global(self.globals.literal(large));
                let equal = Arithmetic { operator: Operator::Equal, width: Width::Integer };
                default = Some(self.block(|this| {
                    let test = this.evaluate(End::Calculate(equal, scrutinee, large));
                    End::Case(test, vec![Arm { key: 1, fields, body }], default)
                }));
            }
        }
        arms.sort_by_key(|arm| arm.key);
        arms.dedup_by_key(|arm| arm.key);
        End::Case(scrutinee, arms, default)
    }
}
