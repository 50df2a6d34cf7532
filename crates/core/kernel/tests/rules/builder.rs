//! A short way to write Fc programs, in which every term and declaration has its own site.
//! A type variable is given as its type, and an assumption as its coercion.

pub use gadtc_fc::{CoercionNode as Proof, *};
pub use gadtc_kernel::codes::*;
use gadtc_kernel::{Refusal, check};
use std::cell::{Cell, RefCell, RefMut};
use std::sync::Arc;

pub const TYPE: Type = Type::TYPE;
pub const INT: Type = Type::INT;
pub const BOOL: Type = Type::BOOL;
pub const CHAR: Type = Type::CHAR;
pub const UNIT: Type = Type::UNIT;
pub const LIST: Type = Type::LIST;

/// Builds a program twice, telling `build` whether to break it. The sound one must pass, and the
/// broken one get a single refusal, with `code`, at the place marked by [`Builder::here`].
#[track_caller]
pub fn twins(code: Code, build: impl Fn(&Builder, bool)) -> String {
    let (sound, broken) = (Builder::default(), Builder::default());
    build(&sound, false);
    sound.accept();
    build(&broken, true);
    let refusals = broken.refusals();
    let [refusal] = &refusals[..] else { panic!("expected one refusal, got {refusals:?}") };
    let message = refusal.message(|ty| broken.show(ty));
    assert_eq!((refusal.code, Some(refusal.site)), (code, broken.blamed.get()), "{message}");
    message
}

/// What stands in the broken twin, and what in the sound one.
pub fn either<T>(broken: bool, wrong: T, right: T) -> T {
    if broken { wrong } else { right }
}

pub fn local(name: &str) -> Local {
    Local { name: Symbol::new(name), number: 0 }
}

pub fn value(name: &str, ty: Type) -> Binder {
    Binder::Value(local(name), ty)
}

#[derive(Default)]
pub struct Builder {
    program: RefCell<Program>,
    last_site: Cell<usize>,
    blamed: Cell<Option<Site>>,
}

impl Builder {
    pub fn program(&self) -> RefMut<'_, Program> {
        self.program.borrow_mut()
    }

    pub fn store(&self) -> RefMut<'_, Store> {
        RefMut::map(self.program(), |program| &mut program.store)
    }

    pub fn refusals(&self) -> Vec<Refusal> {
        check(&mut self.program(), Home::User).err().unwrap_or_default()
    }

    #[track_caller]
    pub fn accept(&self) {
        let refusals = self.refusals();
        let messages = refusals.iter().map(|refusal| refusal.message(|ty| self.show(ty)));
        assert_eq!(Vec::from_iter(messages), Vec::<String>::new());
    }

    /// The sites are not in `origins`, which the kernel must not read.
    pub fn site(&self) -> Site {
        self.last_site.set(self.last_site.get() + 1);
        Site::new(self.last_site.get())
    }

    /// Marks what has just been built as the place to blame.
    pub fn here<T>(&self, built: T) -> T {
        self.blamed.set(Some(Site::new(self.last_site.get())));
        built
    }

    fn show(&self, ty: Type) -> String {
        let (node, size) = {
            let store = self.store();
            (store[ty], store.size(ty))
        };
        match node {
            _ if size > 100 => "...".to_owned(),
            TypeNode::Variable(variable) => self.store()[variable].name.to_string(),
            TypeNode::Data(data) => self.program().data[data].name.to_string(),
            TypeNode::Apply(f, x) => format!("({} {})", self.show(f), self.show(x)),
            other => format!("{other:?}"),
        }
    }

    pub fn variable(&self, name: &str, kind: Kind) -> Type {
        let variable = self.store().fresh_type_variable(Symbol::new(name), kind);
        self.store().variable(variable)
    }

    /// Variables of kind `Type`.
    pub fn variables<const N: usize>(&self, names: [&str; N]) -> [Type; N] {
        names.map(|name| self.variable(name, TYPE))
    }

    pub fn handles(&self, variables: &[Type]) -> Vec<TyVar> {
        let handle = |&ty: &Type| match self.store()[ty] {
            TypeNode::Variable(variable) => variable,
            other => panic!("{other:?} is not a variable"),
        };
        variables.iter().map(handle).collect()
    }

    pub fn apply(&self, function: Type, arguments: &[Type]) -> Type {
        self.store().apply_all(function, arguments)
    }

    pub fn arrow(&self, from: Type, to: Type) -> Type {
        self.store().arrow(from, to)
    }

    pub fn list(&self, element: Type) -> Type {
        self.store().list(element)
    }

    pub fn pair(&self, first: Type, second: Type) -> Type {
        self.store().tuple(&[first, second])
    }

    pub fn forall(&self, variables: &[Type], body: Type) -> Type {
        let variables = self.handles(variables);
        self.store().forall(&variables, body)
    }

    pub fn guard(&self, left: Type, right: Type, body: Type) -> Type {
        self.store().guard(Equation::nominal(left, right), body)
    }

    pub fn call(&self, family: FamilyId, arguments: &[Type]) -> Type {
        self.store().family(family, arguments)
    }

    pub fn promoted(&self, constructor: ConstructorId) -> Type {
        self.store().intern(TypeNode::Promoted(constructor))
    }

    pub fn assume(&self, left: Type, right: Type) -> Coercion {
        let variable = self.store().fresh_assumption(None, Equation::nominal(left, right));
        self.proof(Proof::Assumption(variable))
    }

    fn assumption(&self, coercion: Coercion) -> CoVar {
        let Proof::Assumption(variable) = self.store()[coercion] else { panic!("not assumed") };
        variable
    }

    pub fn proof(&self, node: Proof) -> Coercion {
        self.store().intern_coercion(node)
    }

    pub fn refl(&self, ty: Type) -> Coercion {
        self.proof(Proof::Refl(ty))
    }

    pub fn generalise(&self, variable: Type, body: Coercion) -> Coercion {
        self.proof(Proof::Forall(self.handles(&[variable])[0], body))
    }

    pub fn instance(&self, axiom: AxiomId, arguments: &[Type]) -> Coercion {
        self.store().axiom(axiom, arguments)
    }

    /// Binders for type variables and then assumptions.
    pub fn context(&self, variables: &[Type], assumptions: &[Coercion]) -> Vec<Binder> {
        let proofs = assumptions.iter().map(|&c| Binder::Proof(self.assumption(c)));
        self.handles(variables).into_iter().map(Binder::Type).chain(proofs).collect()
    }

    pub fn term(&self, kind: TermKind) -> Term {
        Term::at(self.site(), kind)
    }

    pub fn name(&self, name: &str) -> Term {
        self.term(TermKind::Local(local(name)))
    }

    pub fn zero(&self) -> Term {
        self.term(TermKind::Literal(Literal::Int(0)))
    }

    pub fn unit(&self) -> Term {
        self.term(TermKind::Constructor(builtin::UNIT_VALUE))
    }

    pub fn lambda(&self, binders: impl Into<Vec<Binder>>, body: Term) -> Term {
        self.term(TermKind::Lambda(binders.into(), body))
    }

    pub fn give(&self, function: Term, arguments: impl Into<Vec<Argument>>) -> Term {
        self.term(TermKind::Apply(function, arguments.into()))
    }

    pub fn cast(&self, term: Term, coercion: Coercion) -> Term {
        self.term(TermKind::Cast(term, coercion))
    }

    pub fn case(
        &self,
        on: Term,
        result: Type,
        branches: Vec<Branch>,
        default: Option<Term>,
    ) -> Term {
        self.term(TermKind::Case(Case { scrutinee: on, result, branches, default }))
    }

    pub fn pattern(
        &self,
        constructor: ConstructorId,
        hidden: &[Type],
        proofs: &[Coercion],
        fields: &[(&str, Type)],
    ) -> Pattern {
        Pattern::Constructor {
            constructor,
            hidden: self.handles(hidden),
            proofs: proofs.iter().map(|&c| self.assumption(c)).collect(),
            fields: fields.iter().map(|&(name, ty)| (local(name), ty)).collect(),
        }
    }

    pub fn branch(&self, pattern: Pattern, body: Term) -> Branch {
        Branch { pattern, body, site: self.site() }
    }

    pub fn data(&self, name: &str, parameters: &[Type]) -> Type {
        let (name, parameters, site) = (Symbol::new(name), self.handles(parameters), self.site());
        let (home, form) = (Home::User, DataForm::Data);
        let data = Data {
            name,
            home,
            site,
            form,
            parameters,
            roles: Default::default(),
            constructors: Vec::new(),
        };
        let id = self.program().data.push(data);
        self.store().data(id, &[])
    }

    pub fn data_id(&self, data: Type) -> DataId {
        self.store().as_data(data).expect("a data type").0
    }

    pub fn constructor(
        &self,
        data: Type,
        hidden: &[Type],
        equations: &[(Type, Type)],
        fields: &[Type],
    ) -> ConstructorId {
        let constructor = Constructor {
            name: symbol!("K"),
            site: self.site(),
            data: self.data_id(data),
            tag: 0,
            hidden: self.handles(hidden),
            equations: equations
                .iter()
                .map(|&(left, right)| Equation::nominal(left, right))
                .collect(),
            fields: fields.iter().map(|&ty| Field { ty, strictness: Strictness::Lazy }).collect(),
        };
        self.program().add_constructor(constructor)
    }

    pub fn family(&self, form: FamilyForm, parameters: &[Type], result: Kind) -> FamilyId {
        let (name, home, site) = (symbol!("F"), Home::User, self.site());
        let parameters = self.handles(parameters);
        let family = Family { name, home, site, form, parameters, result, axioms: Vec::new() };
        self.program().families.push(family)
    }

    /// A family from `arity` types to a type.
    pub fn simple_family(&self, form: FamilyForm, arity: usize) -> FamilyId {
        self.family(form, &Vec::from_iter((0..arity).map(|_| self.variable("p", TYPE))), TYPE)
    }

    pub fn axiom(
        &self,
        family: FamilyId,
        over: &[Type],
        patterns: &[Type],
        result: Type,
    ) -> AxiomId {
        let name = Symbol::new(&format!("F.{}", self.program().families[family].axioms.len() + 1));
        let (home, site, variables) = (Home::User, self.site(), self.handles(over));
        let arguments = patterns.to_vec();
        self.program().add_axiom(Axiom { name, home, site, family, variables, arguments, result })
    }

    pub fn define(&self, ty: Type, body: Term) -> DefinitionId {
        let (name, home, site) = (symbol!("f"), Home::User, self.site());
        let body = Body::Term(Arc::new(body));
        self.program().definitions.push(Definition { name, home, site, ty, body })
    }

    /// Defines a function of `binders` whose body should have type `result`.
    pub fn function(&self, binders: impl Into<Vec<Binder>>, result: Type, body: Term) {
        let binders = binders.into();
        let (mut ty, mut run) = (result, Vec::new());
        for &binder in binders.iter().rev() {
            let mut store = self.store();
            if !matches!(binder, Binder::Type(_)) && !run.is_empty() {
                ty = store.forall(&std::mem::take(&mut run), ty);
            }
            match binder {
                Binder::Type(variable) => run.insert(0, variable),
                Binder::Proof(variable) => {
                    let equation = store[variable].equation;
                    ty = store.guard(equation, ty);
                }
                Binder::Value(_, from) => ty = store.arrow(from, ty),
            }
        }
        let ty = self.store().forall(&run, ty);
        self.define(ty, self.lambda(binders, body));
    }

    /// A term of type `()` that passes `proof`, marked for blame, where `left ~ right` is needed.
    pub fn needing(&self, proof: Coercion, left: Type, right: Type) -> Term {
        let needy = self.lambda(self.context(&[], &[self.assume(left, right)]), self.unit());
        self.give(needy, [Argument::Proof(proof, self.here(self.site()))])
    }

    /// Claims that `proof : left ~ right` in `context`.
    pub fn proves(&self, context: Vec<Binder>, proof: Coercion, left: Type, right: Type) {
        self.function(context, UNIT, self.needing(proof, left, right));
    }

    /// Claims that `ty` is closed and has kind `Type`, in a constructor marked for blame.
    pub fn proper(&self, ty: Type) {
        self.here(self.constructor(self.data("Holder", &[]), &[], &[], &[ty]));
    }
}
