//! The state of the translation of one file, and its walk over the top-level declarations.

use crate::basis::{Basis, LACKING};
use crate::codes;
use crate::declare::{Messages, Place, Shape};
use crate::infer::call;
use crate::notation::Notation;
use crate::output::{Need, Output};
use crate::scope::{Meaning, Scope, Space, Value};
use crate::sugar::{At, BASIS, hint};
use gadtc_base::surface::LocalId;
use gadtc_base::{Code, Diagnostic, Limits, Map, Node, Set, Span, Symbol, symbol};
use gadtc_fc::{Bringer, DataId, DefinitionId, Program, builtin};
use gadtc_lower::typed::{Expr, Member, Variable};
use gadtc_lower::{DataTypes, Locals, PatternNotation};
use gadtc_ml_syntax::ast::{Declaration, DeclarationKind, Expression, Name};
use gadtc_solver::{Context, Solver, Theory, Ty, TyConId, Types};
use std::rc::Rc;

/// Why the work on a top-level declaration has ended.
pub enum Stop {
    Error(Diagnostic),
    /// It uses a name whose declaration has an error.
    Lost,
}

pub type Fallible<T> = Result<T, Stop>;

impl From<Diagnostic> for Stop {
    fn from(error: Diagnostic) -> Self {
        Self::Error(error)
    }
}

pub fn fail<T>(code: Code, span: Span, message: impl Into<String>) -> Fallible<T> {
    Err(Diagnostic::new(code, span, message).into())
}

pub fn unsupported<T>(span: Span, what: &str) -> Fallible<T> {
    fail(codes::UNSUPPORTED, span, format!("gadtc's ML does not have {what}"))
}

/// Refuses `names` if two are alike.
pub fn distinct(names: impl IntoIterator<Item = Name>) -> Fallible<()> {
    let mut seen = Map::default();
    for Name { text, span } in names {
        if let Some(earlier) = seen.insert(text, span) {
            let error = Diagnostic::new(codes::DUPLICATE, span, format!("`{text}` is bound twice"));
            return Err(error.label(earlier, "first here").into());
        }
    }
    Ok(())
}

/// The context of a scope for the type of `name`, which is declared at `span`.
pub fn signature_context(name: Name, span: Span) -> Context {
    Context { bringer: Bringer::Signature(hint(name.text)), span: name.span, extent: span }
}

pub struct Elaborator<'a> {
    pub solver: Solver<'a>,
    pub program: Program,
    pub locals: Locals,
    pub data_types: DataTypes,
    pub scope: Scope,
    pub basis: Basis,
    pub output: Output,
    pub notation: Notation,
    pub diagnostics: Vec<Diagnostic>,
    pub messages: Messages,
    /// The object types of Rémy's classes, by their methods in alphabetical order.
    pub shapes: Map<Vec<Symbol>, Rc<Shape>>,
    /// How many fields the objects of each of those classes have.
    pub field_counts: Map<Symbol, usize>,
    /// Each class of the solver, with each type constructor that has an instance.
    pub instances: Set<(TyConId, TyConId)>,
    /// The types of the operands of `<` and its like, which are never generalised.
    pub overloaded: Vec<Ty>,
    /// The names that a declaration with an error may have declared.
    pub lost: Set<Symbol>,
    /// Whether the source being checked is sugar, and so is not warned of.
    pub is_generating: bool,
    /// Whether the file quotes or compiles code.
    pub is_staged: bool,
    pub prints_values: bool,
}

impl<'a> Elaborator<'a> {
    pub fn new(program: Program, theory: &'a mut Theory, limits: Limits) -> Self {
        let mut elaborator = Self {
            solver: Solver::new(theory, limits),
            program,
            locals: Locals::new(LocalId::new(0)),
            data_types: DataTypes { notation: PatternNotation::Ml, ..DataTypes::default() },
            scope: Scope::default(),
            basis: Basis::default(),
            output: Output::default(),
            notation: Notation::default(),
            diagnostics: Vec::new(),
            messages: Messages::default(),
            shapes: Map::default(),
            field_counts: Map::default(),
            instances: Set::default(),
            overloaded: Vec::new(),
            lost: Set::default(),
            is_generating: false,
            is_staged: false,
            prints_values: false,
        };
        elaborator.declare_basis();
        elaborator.declare_messages();
        elaborator
    }

    pub fn types(&mut self) -> &mut Types {
        &mut self.solver.theory.types
    }

    pub fn view(&self) -> &Types {
        &self.solver.theory.types
    }

    /// An unknown type. It may turn out to have a quantifier, since Fc is impredicative.
    pub fn fresh(&mut self) -> Ty {
        self.solver.result()
    }

    pub fn applied(&mut self, con: TyConId, arguments: &[Ty]) -> Ty {
        let head = self.types().con(con);
        self.types().apply_all(head, arguments)
    }

    /// One part stands for itself.
    pub fn tuple_type(&mut self, parts: &[Ty], span: Span) -> Fallible<Ty> {
        match *parts {
            [only] => Ok(only),
            _ if parts.len() > builtin::MAX_TUPLE => {
                unsupported(span, &format!("tuples of more than {} components", builtin::MAX_TUPLE))
            }
            _ => Ok(self.applied(TyConId::tuple(parts.len()), parts)),
        }
    }

    pub fn data_of(&self, con: TyConId) -> DataId {
        self.solver.theory.data_of(con).expect("ML promotes no constructor")
    }

    pub fn new_local(&mut self, name: Symbol, ty: Ty) -> LocalId {
        self.locals.fresh(hint(name), ty)
    }

    /// Runs `work`, and then ends the scopes of the names and types that it has bound.
    pub fn scoped<R>(&mut self, work: impl FnOnce(&mut Self) -> R) -> R {
        let (depth, mark) = (self.solver.depth(), self.scope.mark());
        let result = gadtc_base::deep(|| work(self));
        self.solver.leave_to(depth);
        self.scope.rewind(mark);
        result
    }

    pub fn generating<R>(&mut self, work: impl FnOnce(&mut Self) -> R) -> R {
        let before = std::mem::replace(&mut self.is_generating, true);
        let result = work(self);
        self.is_generating = before;
        result
    }

    pub fn meaning(&self, space: Space, Name { text, span }: Name) -> Fallible<Meaning> {
        let noun = match space {
            Space::Type if text.as_str().starts_with('\'') => "the type variable ",
            Space::Type => "the type or class ",
            Space::Method => "the method ",
            Space::Value | Space::Fixity => "",
        };
        match self.scope.get(space, text) {
            Some(Meaning::Lost) => Err(Stop::Lost),
            Some(meaning) => Ok(meaning.clone()),
            None if self.lost.contains(&text) => Err(Stop::Lost),
            None if text.as_str().contains('.')
                || LACKING.split(' ').any(|it| it == text.as_str()) =>
            {
                unsupported(span, &format!("`{text}`"))
            }
            None => fail(codes::UNBOUND, span, format!("{noun}`{text}` is not defined")),
        }
    }

    pub fn value(&mut self, name: Name) -> Fallible<Value> {
        if let Some(text) = name.text.as_str().strip_prefix(BASIS) {
            let known = self.basis.values.get(&Symbol::new(text)).cloned();
            return Ok(known.unwrap_or_else(|| self.library_value(text)));
        }
        match self.meaning(Space::Value, name)? {
            Meaning::Value(value) => Ok(value),
            _ => unreachable!("only values have these names"),
        }
    }

    /// The constructor or exception that `name` is, if it is one.
    pub fn constructor_named(&self, name: Symbol) -> Option<&Value> {
        let value = match (name.as_str().strip_prefix(BASIS), self.scope.get(Space::Value, name)) {
            (Some(text), _) => self.basis.values.get(&Symbol::new(text))?,
            (_, Some(Meaning::Value(value))) => value,
            _ => return None,
        };
        value.is_constructor().then_some(value)
    }

    pub fn takes_argument(&self, name: Symbol) -> bool {
        matches!(self.constructor_named(name), Some(Value::Constructor(it)) if !it.fields.is_empty())
    }

    /// Runs `work` at the top level and solves all that it wants. If either fails, the errors are
    /// recorded and what it has bound or defined is taken back.
    fn attempt<T>(&mut self, work: impl FnOnce(&mut Self) -> Fallible<T>) -> Option<T> {
        let (depth, mark, start) = (self.solver.depth(), self.scope.mark(), self.output.mark());
        let outcome = work(self);
        self.solver.leave_to(depth);
        self.overloaded.clear();
        let mut errors = Vec::new();
        let result = match outcome {
            Ok(result) => {
                let failures = self.solver.finish(|_, _| vec![Ty::INT]);
                errors = self.foreign_messages();
                if errors.is_empty() {
                    errors = self.explain_failures(&failures);
                }
                errors.is_empty().then_some(result)
            }
            Err(stop) => {
                self.solver.abandon();
                self.messages.matched.clear();
                errors.extend(if let Stop::Error(error) = stop { Some(error) } else { None });
                None
            }
        };
        self.diagnostics.append(&mut errors);
        if result.is_none() {
            self.scope.rewind(mark);
            self.output.take_back(start);
        }
        result
    }

    pub fn file(&mut self, declarations: &[Declaration]) {
        if let Some(root) = self.root_class_for(declarations) {
            let start = self.output.mark();
            self.attempt(|this| this.declaration(&root, Place::Top, &mut Vec::new()));
            self.output.make_optional(start);
        }
        for declaration in declarations {
            self.output.signed.clear();
            if self
                .attempt(|this| this.declaration(declaration, Place::Top, &mut Vec::new()))
                .is_some()
            {
                continue;
            }
            self.lose(declaration);
            // A function's good signature outlives a bad body.
            let signed = std::mem::take(&mut self.output.signed);
            if signed.is_empty() || !matches!(declaration.kind(), DeclarationKind::Values(..)) {
                self.output.dropped += 1;
                continue;
            }
            for (name, definition, ty) in signed {
                self.scope.bind_value(name, Value::Variable(Variable::Global(definition), ty));
                self.output.assume(definition, ty);
            }
        }
    }

    /// Defines what a run starts from; see [`crate::Entry`].
    pub fn entry(&mut self, expression: Option<&Expression>) -> Option<DefinitionId> {
        let span = expression.map_or(Span::NOWHERE, |expression| expression.span);
        let step = |&(definition, ty): &(DefinitionId, Ty)| {
            let value = Expr::Variable(Variable::Global(definition));
            let is_unit = self.view().resolve(ty) == Ty::UNIT;
            Node::new(if is_unit {
                value
            } else {
                call(self.library_function("step"), &[ty], [value])
            })
        };
        let steps = match Vec::from_iter(self.output.evaluated.iter().map(step)) {
            none if none.is_empty() => call(Expr::Constructor(builtin::NIL), &[Ty::UNIT], []),
            steps => Expr::List(steps),
        };
        let entry = self.attempt(|this| {
            let (action, at) = (this.applied(TyConId::IO, &[Ty::UNIT]), At(span));
            let (name, ty, value) = match expression {
                None => ("main.action", action, call(this.library_function("run"), &[], [steps])),
                Some(expression) => {
                    let (term, ty) = this.infer(expression)?;
                    this.solver.solve();
                    if !this.prints_values {
                        return Ok(this.define_entry("entry.value", ty, term.expr, span));
                    }
                    let it = this.define_entry("entry.value", ty, term.expr, span);
                    this.scope
                        .bind_value(symbol!("it "), Value::Variable(Variable::Global(it), ty));
                    let it = at.variable(at.name("it "));
                    let is_unit = this.view().resolve(ty) == Ty::UNIT;
                    let last = this.check(
                        &if is_unit { it } else { at.call("printResult", [it]) },
                        Ty::UNIT,
                    )?;
                    (
                        "entry.action",
                        action,
                        call(this.library_function("runAfter"), &[], [steps, last.expr]),
                    )
                }
            };
            Ok(this.define_entry(name, ty, value, span))
        });
        entry.filter(|_| self.diagnostics.is_empty())
    }

    fn define_entry(&mut self, name: &str, ty: Ty, value: Expr, span: Span) -> DefinitionId {
        let definition = self.new_definition(name, span, Need::IfUsed);
        self.output.members.push(Member { variable: Variable::Global(definition), ty, value });
        definition
    }
}
