//! The classes of Xi, Chen and Chen, whose objects are functions on messages.
//!
//! Note [Classes are paths]
//! A class is the type that lists it and its ancestors, the root first: `ObjClass (Counter End)`.
//! The subclasses of `Counter` are then just the instances of `ObjClass (Counter rest)`. So the
//! bound `{a <: Counter}` is a plain `forall rest`, and a message is a plain guarded constructor of
//! the one type `MSG`, which collects those of the whole file.
//!
//! `OBJ(C)` is a newtype around `forall t. MSG C t -> t`, so that it can be the argument of any type.
//! The source never names that constructor: a function is wrapped where an object is expected.

use super::data::Signature;
use super::recursive::{Body, Recursive};
use super::types::{expect_arity, variable_hint};
use super::{Place, Step};
use crate::codes;
use crate::elaborator::{Elaborator, Fallible, distinct, fail};
use crate::infer::demanded;
use crate::notation::Form;
use crate::output::Need;
use crate::scope::{Meaning, Space, TypeFunction, Value};
use crate::sugar::At;
use gadtc_base::{Diagnostic, Map, Node, Span, Symbol, symbol};
use gadtc_fc::{DataForm, DataId, DefinitionId};
use gadtc_lower::Constructor;
use gadtc_lower::typed::{Expr, Member, Pattern, Variable};
use gadtc_ml_syntax::ast::{
    self, Binder, Clause, Declaration, DeclarationKind, ExpressionKind, Message, Name, PatternKind,
    Type, TypeKind,
};
use gadtc_solver::{Rigid, ScopeId, Ty, TyConId, Visibility};
use std::{rc::Rc, sync::Arc};

const ROOT: &str = "ObjClass";
/// The class of the receiver; see Note [Names with a space].
const OWN_CLASS: &str = "self class";

#[derive(Clone)]
pub struct Class {
    arity: usize,
    /// With a loose index for each parameter, and a last one for the rest of the path.
    path: Ty,
    /// `OBJECT` of it.
    package: TyConId,
    /// Its own and its ancestors'.
    messages: Map<Symbol, Arc<Constructor>>,
    /// The `super` function, once that is defined.
    inherited: Option<Value>,
}

/// What all classes share.
#[derive(Default)]
pub struct Messages {
    /// `MSG` and `OBJ`.
    types: Option<(TyConId, TyConId)>,
    /// The constructor of each newtype around a function on messages.
    pub receivers: Map<TyConId, Arc<Constructor>>,
    /// The function that takes each of those off.
    pub senders: Map<DataId, DefinitionId>,
    /// The constructor of each `OBJECT(C)`.
    pub packages: Map<TyConId, Arc<Constructor>>,
    /// The patterns of messages in the declaration in hand, each with the class that it is matched at.
    pub matched: Vec<(ScopeId, Ty)>,
}

/// `superInt1` for `Int1Class`, and `superCounter` for `Counter`.
pub fn super_name(class: Name) -> Name {
    let text = class.text.as_str();
    let stem = text.strip_suffix("Class").filter(|stem| !stem.is_empty()).unwrap_or(text);
    At(class.span).name(&format!("super{stem}"))
}

impl Elaborator<'_> {
    pub fn message_con(&self) -> TyConId {
        self.messages.types.expect("the basis declares it").0
    }

    /// `OBJ(class)`
    pub fn receiver_type(&mut self, class: Ty) -> Ty {
        self.applied(self.messages.types.expect("the basis declares it").1, &[class])
    }

    /// Declares `MSG`, `OBJ(C)`, and the plain `OBJ` of figure 11, which takes every message.
    pub fn declare_messages(&mut self) {
        let (at, names) = (At(Span::NOWHERE), [symbol!("c"), symbol!("t")]);
        let message = self.new_type("MSG", &names, at.0, Need::IfUsed);
        let [class, result] = names.map(|name| self.solver.rigid(name, Ty::TYPE));
        let arguments = self.view().rigids(&[class, result]);
        let taken = self.applied(message, &arguments);
        let function = self.types().arrow(taken, arguments[1]);
        let mut declare = |name: &str, arity: usize, form| {
            let con = self.new_type(name, &names[..arity], at.0, Need::IfUsed);
            let (data, variables) = (self.data_of(con), [class, result]);
            self.program.data[data].form = DataForm::Newtype;
            self.notation.forms.insert(data, form);
            let quantified: Vec<_> =
                variables[arity..].iter().map(|&it| (it, Visibility::Inferred)).collect();
            let fields = vec![self.types().forall(&quantified, function)];
            let signature = Signature {
                variables: variables[..arity].to_vec(),
                indices: arguments[..arity].to_vec(),
                fields,
            };
            if let Ok(constructor) = self.add_constructor(con, at.name(name), at.0, signature) {
                self.define_sender(constructor.clone());
                self.messages.receivers.insert(con, constructor);
            }
            con
        };
        let (receiver, plain) =
            (declare("OBJ", 1, Form::Receiver), declare("OBJ.any", 0, Form::Named(symbol!("OBJ"))));
        self.name_type(plain, symbol!("OBJ"));
        self.notation.forms.insert(self.data_of(message), Form::Message);
        self.messages.types = Some((message, receiver));
    }

    /// `OBJ.send (OBJ dispatch) = dispatch`
    fn define_sender(&mut self, constructor: Arc<Constructor>) {
        let definition =
            self.new_definition(&format!("{}.send", constructor.name), Span::NOWHERE, Need::IfUsed);
        self.messages.senders.insert(constructor.data, definition);
        let (depth, scope) = (self.solver.depth(), self.solver.open(demanded(Span::NOWHERE)));
        let types = self.solver.bind_template(&constructor.parameters, &[]);
        self.solver.leave_to(depth);
        let function = self.types().instantiate(constructor.fields[0].ty, &types);
        let dispatch = self.new_local(symbol!("dispatch"), function);
        let (pattern, ty) =
            self.plain_pattern(constructor, &types, vec![Pattern::Bind(dispatch, None)]);
        let [object, subject] = [(); 2].map(|()| self.new_local(symbol!("object"), ty));
        let body = self.irrefutable(
            subject,
            Expr::local(object),
            pattern,
            Expr::local(dispatch),
            function,
        );
        let ty = self.types().arrow(ty, function);
        let value =
            Expr::Abstract(scope, Node::new(Expr::Lambda(vec![object], Node::new(body))), ty);
        let ty = self.solver.scheme(scope, ty);
        self.output.members.push(Member { variable: Variable::Global(definition), ty, value });
    }

    /// The paper's `class ObjClass { MSGcopy: selfType => self; }`, unless the file has its own.
    pub fn root_class_for(&self, declarations: &[Declaration]) -> Option<Declaration> {
        let is_root = |it: &Declaration| matches!(it.kind(), DeclarationKind::Class(it) if it.name.text.as_str() == ROOT);
        let at = At(Span::NOWHERE);
        let copy = Message {
            name: at.name("MSGcopy"),
            parameters: Vec::new(),
            result: Some(at.ty(TypeKind::Apply(Vec::new(), at.name("selfType")))),
            method: Some(at.variable(at.name("self"))),
            span: at.0,
        };
        let class = ast::Class {
            name: at.name(ROOT),
            parameters: Vec::new(),
            parent: None,
            messages: vec![copy],
        };
        (!declarations.iter().any(is_root))
            .then(|| Declaration::new(DeclarationKind::Class(class), at.0))
    }

    fn class_named(&mut self, written: &Type) -> Fallible<(Rc<Class>, Vec<Ty>)> {
        if let TypeKind::Apply(arguments, name) = written.kind()
            && let Meaning::Class(class) = self.meaning(Space::Type, *name)?
        {
            expect_arity(*name, class.arity, arguments.len())?;
            return Ok((class, self.written_types(arguments)?));
        }
        fail(codes::BAD_TYPE, written.span, "this must be the name of a class")
    }

    /// The subclass of `written` whose path goes on with `rest`.
    pub fn subclass_of(&mut self, written: &Type, rest: Ty) -> Fallible<Ty> {
        let (class, mut arguments) = self.class_named(written)?;
        arguments.push(rest);
        Ok(self.types().instantiate(class.path, &arguments))
    }

    fn written_class(&mut self, written: &Type) -> Fallible<Ty> {
        if let TypeKind::Apply(arguments, name) = written.kind()
            && let Meaning::ClassVariable(class) = self.meaning(Space::Type, *name)?
        {
            return expect_arity(*name, 0, arguments.len()).map(|()| class);
        }
        let end = self.library_type("End", &[]);
        self.subclass_of(written, end)
    }

    pub fn type_of_class(&mut self, arguments: &[Type], name: Name, class: &Type) -> Fallible<Ty> {
        match (name.text.as_str(), arguments) {
            ("OBJ", []) => self.written_class(class).map(|class| self.receiver_type(class)),
            ("OBJECT", []) => {
                self.class_named(class).map(|(class, types)| self.applied(class.package, &types))
            }
            ("MSG", [result]) => {
                let arguments = [self.written_class(class)?, self.written_type(result)?];
                Ok(self.applied(self.message_con(), &arguments))
            }
            _ => fail(
                codes::BAD_TYPE,
                name.span,
                "the types of a class are `OBJ(C)`, `OBJECT(C)` and `(t) MSG(C)`",
            ),
        }
    }

    pub fn class(
        &mut self,
        written: &ast::Class,
        span: Span,
        place: Place,
        steps: &mut Vec<Step>,
    ) -> Fallible<()> {
        distinct(written.messages.iter().map(|message| message.name))?;
        let (name, at, outside) = (written.name, At(written.name.span), self.scope.mark());
        let parameters = self.bind_parameters(&written.parameters)?;
        let root =
            (name.text.as_str() != ROOT).then(|| at.ty(TypeKind::Apply(Vec::new(), at.name(ROOT))));
        let parent = written.parent.clone().or(root);
        let (mut class, own, variables) =
            self.class_types(written, &parameters, parent.as_ref(), span)?;
        self.scope.bind(Space::Type, name.text, Meaning::Class(Rc::new(class.clone())));
        let receiver = self.receiver_type(own);
        self.scope.bind(Space::Type, symbol!("selfType"), TypeFunction::plain(0, receiver));
        let mut declared = Vec::new();
        for message in &written.messages {
            let constructor = match class.messages.get(&message.name.text) {
                Some(inherited) if message.method.is_some() => inherited.clone(),
                _ => self.scoped(|this| this.message(message, own, &variables))?,
            };
            class.messages.insert(message.name.text, constructor.clone());
            declared.push((message.name.text, constructor));
        }
        self.scope.rewind(outside);
        self.scope.bind(Space::Type, name.text, Meaning::Class(Rc::new(class.clone())));
        declared
            .into_iter()
            .for_each(|(name, it)| self.scope.bind_value(name, Value::Constructor(it)));

        let inside = self.scope.mark();
        class.inherited.iter().for_each(|it| self.scope.bind_value(symbol!("super "), it.clone()));
        let function = self.super_function(written, class.inherited.is_some(), span);
        self.recursive_values(&[], std::slice::from_ref(&function), place, steps)?;
        let inherited = self.value(function.name)?;
        self.scope.rewind(inside);
        self.scope.bind_value(function.name.text, inherited.clone());
        self.scope.bind(
            Space::Type,
            name.text,
            Meaning::Class(Rc::new(Class { inherited: Some(inherited), ..class })),
        );
        Ok(())
    }

    /// The class with only what it inherits, the path of any subclass, and the variables of that.
    fn class_types(
        &mut self,
        written: &ast::Class,
        parameters: &[Rigid],
        parent: Option<&Type>,
        span: Span,
    ) -> Fallible<(Class, Ty, Vec<Rigid>)> {
        let (name, mut names) =
            (written.name, Vec::from_iter(written.parameters.iter().copied().map(variable_hint)));
        let package = self.new_type(&format!("OBJECT.{}", name.text), &names, span, Need::IfUsed);
        names.push(symbol!("rest"));
        let tag = self.new_type(name.text.as_str(), &names, span, Need::Always);
        self.notation.forms.insert(self.data_of(package), Form::Package(name.text));
        self.notation.forms.insert(self.data_of(tag), Form::Class(name.text));
        let variables = [parameters, &[self.solver.rigid(symbol!("rest"), Ty::TYPE)]].concat();
        let last = self.applied(tag, &self.view().rigids(&variables));
        let (own, messages, inherited) = match parent {
            Some(parent) => {
                let (class, _) = self.class_named(parent)?;
                (self.subclass_of(parent, last)?, class.messages.clone(), class.inherited.clone())
            }
            None => (last, Map::default(), None),
        };
        let fields = vec![self.receiver_type(own)];
        let signature = Signature {
            variables: variables.clone(),
            indices: self.view().rigids(parameters),
            fields,
        };
        let constructor = self.add_constructor(
            package,
            At(span).name(&format!("OBJECT.{}", name.text)),
            span,
            signature,
        )?;
        self.messages.packages.insert(package, constructor);
        let path = self.types().abstract_over(&variables, &[own])[0];
        Ok((Class { arity: parameters.len(), path, package, messages, inherited }, own, variables))
    }

    fn message(
        &mut self,
        message: &Message,
        class: Ty,
        variables: &[Rigid],
    ) -> Fallible<Arc<Constructor>> {
        let Some(result) = &message.result else {
            let text = format!(
                "`{}` needs a type, since it overrides no method that the class inherits",
                message.name.text
            );
            return fail(codes::NO_SUCH_MESSAGE, message.name.span, text);
        };
        let parameters: Vec<_> = message.parameters.iter().map(|(_, ty)| ty.clone()).collect();
        let free =
            self.free_variables(parameters.iter().chain([result]), |meaning| meaning.is_some());
        let variables = [variables, &self.bind_parameters(&free)?].concat();
        let (indices, fields) =
            (vec![class, self.written_type(result)?], self.written_types(&parameters)?);
        self.tuple_type(&fields, message.span)?;
        self.add_constructor(
            self.message_con(),
            message.name,
            message.span,
            Signature { variables, indices, fields },
        )
    }

    /// `fun super self M = method | super self message = superParent self message`
    fn super_function(&self, class: &ast::Class, has_parent: bool, span: Span) -> Recursive {
        let at = At(span);
        let (own, other) = (at.name("self"), at.name("message "));
        let mut clauses: Vec<_> =
            class.messages.iter().filter_map(|message| self.method_clause(message)).collect();
        let rest = match has_parent {
            true => [own, other]
                .into_iter()
                .fold(at.variable(at.name("super ")), |f, x| at.apply(f, at.variable(x))),
            false => at.expression(ExpressionKind::Raise(at.call("UnknownMessage", []))),
        };
        clauses.push(Clause { span: Span::NOWHERE, ..at.clause(at.binder(other), rest) });
        clauses.iter_mut().for_each(|clause| clause.patterns.insert(0, at.binder(own)));

        let parameters =
            class.parameters.iter().map(|&name| at.ty(TypeKind::Variable(name))).collect();
        let bound =
            Binder::Class(at.name(OWN_CLASS), Some(at.ty(TypeKind::Apply(parameters, class.name))));
        let binders =
            class.parameters.iter().map(|&name| Binder::Type(name)).chain([bound]).collect();
        let own_class = at.ty(TypeKind::Apply(Vec::new(), at.name(OWN_CLASS)));
        let receiver = at.ty(TypeKind::OfClass(Vec::new(), at.name("OBJ"), own_class));
        let signature =
            at.ty(TypeKind::Forall(binders, at.ty(TypeKind::Arrow(receiver.clone(), receiver))));
        Recursive {
            name: super_name(class.name),
            body: Body::Clauses(clauses),
            signature: Some(signature),
            span,
        }
    }

    /// A method has its parameters by name, or else it may be a `fn` of them.
    fn method_clause(&self, message: &Message) -> Option<Clause> {
        let (mut body, at) = (message.method.clone()?, At(message.name.span));
        let has_argument = self.takes_argument(message.name.text);
        let mut fields: Vec<_> = (message.parameters.iter())
            .map(|(name, _)| name.map_or_else(|| at.wildcard(), |name| At(name.span).binder(name)))
            .collect();
        if has_argument && message.parameters.iter().all(|(name, _)| name.is_none()) {
            let argument = at.name("argument ");
            fields = vec![at.binder(argument)];
            if matches!(body.kind(), ExpressionKind::Fn(_)) {
                body = At(body.span).apply(body, at.variable(argument));
            }
        }
        // In a method, `selfType` is the type of `self`.
        let own_class = at.ty(TypeKind::Apply(Vec::new(), at.name(OWN_CLASS)));
        let own_type = at.ty(TypeKind::OfClass(Vec::new(), at.name("OBJ"), own_class));
        let abbreviation =
            ast::Abbreviation { name: at.name("selfType"), parameters: Vec::new(), body: own_type };
        let declaration =
            Declaration::new(DeclarationKind::Abbreviations(vec![abbreviation]), at.0);
        let body = At(body.span).expression(ExpressionKind::Let(vec![declaration], body));
        Some(At(message.span).clause(at.constructed(message.name, fields), body))
    }

    /// The message that `name` is, if it is one.
    pub fn is_message(&self, name: Symbol) -> bool {
        matches!(self.constructor_named(name), Some(Value::Constructor(it)) if it.data == self.data_of(self.message_con()))
    }

    /// Whether `clauses` have one parameter, and match a message there.
    pub fn answers_messages(&self, clauses: &[Clause]) -> bool {
        clauses.iter().any(|clause| {
            let [pattern] = &clause.patterns[..] else { return false };
            let Ok(pattern) = self.grouped_pattern(pattern) else { return false };
            matches!(pattern.kind(), PatternKind::Name(name) | PatternKind::Apply(name, _) if self.is_message(name.text))
        })
    }

    pub fn no_such_message(&self, message: Symbol, class: Ty, span: Span) -> Diagnostic {
        let [class] = self.show([class]);
        Diagnostic::new(
            codes::NO_SUCH_MESSAGE,
            span,
            format!("the class `{class}` has no message `{message}`"),
        )
    }

    /// An error for each pattern of the declaration in hand whose message its class lacks.
    pub fn foreign_messages(&mut self) -> Vec<Diagnostic> {
        let mut errors = Vec::new();
        for (scope, class) in std::mem::take(&mut self.messages.matched) {
            let depth = self.solver.depth();
            self.solver.resume(Some(scope));
            self.solver.leave_to(depth);
            let scope = &self.solver.scopes[scope];
            if let (true, gadtc_fc::Bringer::Pattern(message)) =
                (scope.is_contradictory, scope.context.bringer)
            {
                errors.push(self.no_such_message(message, class, scope.context.span));
            }
        }
        errors
    }
}
