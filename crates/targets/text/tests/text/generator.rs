//! Random programs that are well scoped, though not well typed. Their names collide on purpose,
//! and their types and coercions repeat.

use crate::{HEADER, parse};
use fastrand::Rng;
use gadtc_fc::{
    Argument, AxiomId, Binder, Binding, Body, Branch, Case, CoVar, Coercion, CoercionNode,
    ConstructorId, DataId, DefinitionId, Equation, FamilyId, Field, GuardPart, Home, Literal,
    Local, Pattern, Program, Site, Strictness, Symbol, Term, TermKind, TyVar, Type, TypeNode,
    builtin,
};
use gadtc_fc::{Natural, Role, Roles, TypeLiteral};
use gadtc_text::Version;
use num_bigint::BigUint;
use std::sync::Arc;

const NAMES: &[&str] = &[
    "a",
    "a1",
    "x",
    "t1",
    "p1",
    "c1",
    "c2",
    "return",
    "end",
    "left",
    "sym",
    "def",
    "type",
    "rec",
    "proof",
    "guard.left",
    "assume",
    "roles",
    "unwrap",
    "kind",
    "compute",
    "phantom",
    "arg.1",
    "R",
    "Int",
    "Type",
    "String",
    "True",
    "Arbitrary",
    "A'",
    "(|>)",
    "(.)",
    "(\\\\)",
    "(--)",
    "N.(+).2",
    "Prelude.x",
    "\u{3bb}",
    "(\u{2218})",
    "$d",
    "'",
    "1",
    "a`b",
];
const HINTS: &[&str] = &["a", "a", "a", "x", "x", "_", "", "+"];

/// The declarations whose names and contents are then made up.
const SKELETON: &str = "
    data A where | A | B   newtype B where | C
    family F a : Type   family G a b : Type where | G : G Int Int ~ Int   family H : Type
    axiom F : F Int ~ Int   def f : Int = 0   def g : Int = 0";

/// What may be used at a place: variables, and types and coercions to repeat.
#[derive(Clone, Default)]
struct Scope {
    locals: Vec<Local>,
    variables: Vec<TyVar>,
    types: Vec<Type>,
    proofs: Vec<Coercion>,
}

struct Generator {
    random: Rng,
    program: Program,
    scope: Scope,
    /// Type variables that have been bound, and may be again once out of scope.
    spent: Vec<TyVar>,
    version: Version,
    locals: u32,
    /// How many coercions were offered for repeating, which bounds their size as trees.
    repeats: u32,
}

pub fn program(seed: u64, version: Version) -> Program {
    let (random, program) = (Rng::with_seed(seed), parse(&format!("{HEADER}{SKELETON}")));
    let mut it = Generator {
        random,
        program,
        scope: Scope::default(),
        spent: vec![],
        version,
        locals: 0,
        repeats: 0,
    };
    it.rename();
    for id in it.program.data.indices().filter(|&id| id > builtin::tuple(builtin::MAX_TUPLE)) {
        it.scoped(|it| it.data(id));
    }
    for id in it.program.families.indices().skip(1) {
        it.scoped(|it| {
            let arity = it.program.families[id].parameters.len();
            it.program.families[id].parameters = it.several(arity..arity + 1, Generator::variable);
            it.program.families[id].result = it.ty(2);
        });
    }
    for id in it.program.axioms.indices() {
        it.scoped(|it| {
            let arity = it.program.axioms[id].arguments.len();
            it.program.axioms[id].variables = it.several(0..3, Generator::variable);
            it.program.axioms[id].arguments = it.several(arity..arity + 1, |it| it.ty(3));
            it.program.axioms[id].result = it.ty(3);
        });
    }
    for id in it.program.definitions.indices() {
        it.program.definitions[id].ty = it.scoped(|it| it.ty(5));
        it.program.definitions[id].body = Body::Term(Arc::new(it.scoped(|it| it.term(4))));
        if it.is_new(8) {
            it.program.definitions[id].body = Body::Assumed;
            it.program
                .origins
                .left_out
                .insert(id, "caf\u{e9} is  left\nout ".repeat(9) + &"and so on ".repeat(20));
        }
    }
    it.program
}

impl Generator {
    fn rename(&mut self) {
        let mut shuffled = || {
            let mut names: Vec<_> = NAMES.iter().map(|name| Symbol::new(name)).collect();
            self.random.shuffle(&mut names);
            names
        };
        let (types, mut terms, program) = (shuffled(), shuffled(), &mut self.program);
        let data =
            program.data.iter_mut().filter(|data| data.home == Home::User).map(|d| &mut d.name);
        let families = program.families.iter_mut().skip(1).map(|family| &mut family.name);
        data.chain(families).zip(&types).for_each(|(name, new)| *name = *new);
        // The namespaces overlap: an axiom has a type's name, and a definition a constructor's.
        program.axioms.iter_mut().zip(&types[1..]).for_each(|(axiom, new)| axiom.name = *new);
        program.constructors.iter_mut().rev().zip(&terms[..3]).for_each(|(k, new)| k.name = *new);
        program.definitions.iter_mut().zip(terms.drain(2..)).for_each(|(f, new)| f.name = new);
    }

    /// Whether to use a form of version 2, as happens once in so many times.
    fn is_new(&mut self, once_in: u8) -> bool {
        self.version == Version::Two && self.random.u8(..once_in) == 0
    }

    fn role(&mut self) -> Role {
        if self.is_new(2) { self.random.choice(Role::ALL).unwrap() } else { Role::Nominal }
    }

    fn new_type(&mut self, depth: u32) -> Type {
        let node = match self.random.u8(..if depth == 0 { 2 } else { 6 }) {
            0 => {
                let number = BigUint::from(self.random.u128(..) >> self.random.u32(..128));
                TypeNode::Literal(TypeLiteral::Number(Natural::new(&number).unwrap()))
            }
            1 => TypeNode::Literal(TypeLiteral::Text(self.hint())),
            _ => {
                let (inner, proof) = (self.ty(depth - 1), self.coercion(depth.min(2)));
                if self.has_binder(proof) {
                    return inner;
                }
                TypeNode::Cast(inner, proof)
            }
        };
        self.program.store.intern(node)
    }

    fn has_binder(&self, proof: Coercion) -> bool {
        let (store, mut found) = (&self.program.store, false);
        store.each_premise(store[proof], |premise| found |= self.has_binder(premise));
        found || matches!(store[proof], CoercionNode::Forall(..))
    }

    fn new_coercion(&mut self, depth: u32) -> CoercionNode {
        match self.random.u8(..6) {
            0 => CoercionNode::Compute(self.ty(1), self.ty(0)),
            1 => CoercionNode::Phantom(self.ty(0), self.ty(1)),
            2 => {
                let (data, types) =
                    (self.declared(self.program.data.len()), self.several(0..3, |it| it.ty(0)));
                CoercionNode::Unwrap(DataId::new(data), self.program.store.intern_types(&types))
            }
            3 => CoercionNode::Argument(self.random.u32(..2), self.coercion(depth - 1)),
            4 => CoercionNode::Kind(self.coercion(depth - 1), self.ty(0), self.ty(0)),
            _ => CoercionNode::Restate(self.coercion(depth - 1), self.ty(0), self.ty(1)),
        }
    }

    fn scoped<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.scope.clone();
        let result = work(self);
        self.scope = outer;
        result
    }

    fn several<T>(
        &mut self,
        count: std::ops::Range<usize>,
        mut one: impl FnMut(&mut Self) -> T,
    ) -> Vec<T> {
        (0..self.random.usize(count)).map(|_| one(self)).collect()
    }

    fn hint(&mut self) -> Symbol {
        let names = if self.random.bool() { NAMES } else { HINTS };
        Symbol::new(self.random.choice(names).unwrap())
    }

    /// One of the first ten, which are built in, or of the last three.
    fn declared(&mut self, count: usize) -> usize {
        if self.random.bool() {
            self.random.usize(..count.min(10))
        } else {
            count - self.random.usize(1..4)
        }
    }

    fn constructor(&mut self) -> ConstructorId {
        ConstructorId::new(self.declared(self.program.constructors.len()))
    }

    /// In version 1, only the last constructor may get equations.
    fn has_equations(&self, id: ConstructorId) -> bool {
        id == self.program.constructors.last_idx()
    }

    fn promoted(&mut self) -> ConstructorId {
        let id = self.constructor();
        if self.version == Version::One && self.has_equations(id) { builtin::TRUE } else { id }
    }

    fn family(&mut self) -> (FamilyId, std::ops::Range<usize>) {
        let family = FamilyId::new(self.random.usize(..self.program.families.len()));
        let arity = self.program.families[family].parameters.len();
        (family, arity..arity + 1)
    }

    fn variable(&mut self) -> TyVar {
        let again = self.random.choice(&self.spent).filter(|v| !self.scope.variables.contains(v));
        let variable = again.copied().unwrap_or_else(|| {
            let (hint, kind) =
                (self.hint(), if self.random.u8(..4) == 0 { self.ty(1) } else { Type::TYPE });
            let variable = self.program.store.fresh_type_variable(hint, kind);
            self.spent.extend((kind == Type::TYPE).then_some(variable));
            variable
        });
        self.scope.variables.push(variable);
        variable
    }

    fn equation(&mut self, depth: u32) -> Equation {
        Equation { left: self.ty(depth), right: self.ty(depth), role: self.role() }
    }

    fn ty(&mut self, depth: u32) -> Type {
        let ty = match self.random.u8(..if depth == 0 { 4 } else { 11 }) {
            _ if self.is_new(12) => self.new_type(depth),
            0 if !self.scope.types.is_empty() => *self.random.choice(&self.scope.types).unwrap(),
            1 | 2 if !self.scope.variables.is_empty() => {
                self.program.store.variable(*self.random.choice(&self.scope.variables).unwrap())
            }
            0..=3 => self.type_constructor(),
            4 | 5 => {
                let (head, arguments) = (self.ty(0), self.several(1..4, |it| it.ty(depth - 1)));
                self.program.store.apply_all(head, &arguments)
            }
            6 | 7 => {
                let (head, arguments) = (self.sugared(), self.several(2..3, |it| it.ty(depth - 1)));
                self.program.store.apply_all(head, &arguments)
            }
            8 => {
                let (family, arity) = self.family();
                let arguments = self.several(arity, |it| it.ty(depth - 1));
                self.program.store.family(family, &arguments)
            }
            9 => self.scoped(|it| {
                let (variables, body) = (it.several(1..3, Self::variable), it.ty(depth));
                it.program.store.forall(&variables, body)
            }),
            _ => {
                let (equation, body) = (self.equation(depth - 1), self.ty(depth - 1));
                self.program.store.guard(equation, body)
            }
        };
        self.scope.types.extend((30..150).contains(&self.program.store.size(ty)).then_some(ty));
        ty
    }

    fn type_constructor(&mut self) -> Type {
        let node = match self.random.u8(..5) {
            0 => TypeNode::Promoted(self.promoted()),
            1 => TypeNode::Apply(Type::LIST, Type::CHAR),
            _ => TypeNode::Data(DataId::new(self.declared(self.program.data.len()))),
        };
        self.program.store.intern(node)
    }

    /// Something that has special syntax when it is given two arguments.
    fn sugared(&mut self) -> Type {
        let store = &mut self.program.store;
        let cons = store.intern(TypeNode::Promoted(builtin::CONS));
        let heads =
            [Type::ARROW, store.data(builtin::tuple(2), &[]), store.apply(cons, Type::TYPE)];
        self.random.choice(heads).unwrap()
    }

    fn coercion(&mut self, depth: u32) -> Coercion {
        let part = |it: &mut Self| it.coercion(depth - 1);
        let node = match self.random.u8(..if depth == 0 { 3 } else { 15 }) {
            _ if depth > 0 && self.is_new(5) => self.new_coercion(depth),
            0 | 1 if !self.scope.proofs.is_empty() => {
                return *self.random.choice(&self.scope.proofs).unwrap();
            }
            0..=2 => CoercionNode::Refl(self.ty(1)),
            3 => CoercionNode::Sym(part(self)),
            4 => CoercionNode::Left(part(self)),
            5 => CoercionNode::Right(part(self)),
            6 => {
                let which =
                    self.random.choice([GuardPart::Left, GuardPart::Right, GuardPart::Body]);
                CoercionNode::Part(which.unwrap(), part(self))
            }
            7 => CoercionNode::Trans(part(self), part(self)),
            8 => CoercionNode::Apply(part(self), part(self)),
            9 => {
                let (head, first) = (self.sugared(), part(self));
                let head = self.program.store.refl(head);
                CoercionNode::Apply(self.program.store.apply_congruence(head, first), part(self))
            }
            10 => CoercionNode::Guard(part(self), part(self), part(self), self.role()),
            11 => CoercionNode::Instantiate(part(self), self.ty(1)),
            12 => self.scoped(|it| CoercionNode::Forall(it.variable(), it.coercion(depth))),
            13 => {
                let (family, arity) = self.family();
                let arguments = self.several(arity, part);
                CoercionNode::Family(family, self.program.store.intern_coercions(&arguments))
            }
            _ => {
                let (axiom, types) = (self.random.usize(..2), self.several(0..3, |it| it.ty(1)));
                CoercionNode::Axiom(AxiomId::new(axiom), self.program.store.intern_types(&types))
            }
        };
        let coercion = self.program.store.intern_coercion(node);
        self.repeats += u32::from(depth >= 2);
        self.scope.proofs.extend((depth >= 2 && self.repeats < 40).then_some(coercion));
        coercion
    }

    fn data(&mut self, id: DataId) {
        self.program.data[id].parameters = self.several(0..3, Self::variable);
        let count = self.program.data[id].parameters.len();
        if count > 0 && self.is_new(2) {
            self.program.data[id].roles =
                Roles::Declared(self.several(count..count + 1, Self::role).into());
        }
        self.ty(4);
        for constructor in self.program.data[id].constructors.clone() {
            // Version 1 cannot promote a constructor that has equations; see `promoted`.
            let equations =
                if self.version == Version::Two || self.has_equations(constructor) { 2 } else { 1 };
            self.scoped(|it| {
                it.program.constructors[constructor].hidden = it.several(0..3, Self::variable);
                it.program.constructors[constructor].equations =
                    it.several(0..equations, |it| it.equation(2));
                it.program.constructors[constructor].fields = it.several(0..4, |it| Field {
                    ty: it.ty(2),
                    strictness: if it.random.bool() {
                        Strictness::Lazy
                    } else {
                        Strictness::Strict
                    },
                });
            });
        }
    }

    fn local(&mut self) -> (Local, Type) {
        self.locals += 1;
        let local = Local { name: self.hint(), number: self.locals };
        self.scope.locals.push(local);
        (local, self.ty(2))
    }

    fn assumption(&mut self) -> CoVar {
        let (name, equation) = (self.random.bool().then(|| self.hint()), self.equation(1));
        let variable = self.program.store.fresh_assumption(name, equation);
        self.scope.proofs.push(self.program.store.assumption(variable));
        variable
    }

    fn literal(&mut self) -> Literal {
        let code = |it: &mut Self| {
            let codes = [b'\'', b'"', b'\\', b'`', b' ', b'\n', b':', b'a', 0].map(u32::from);
            it.random
                .choice(codes)
                .filter(|_| it.random.u8(..8) > 0)
                .unwrap_or(it.random.u32(..0x11_0000))
        };
        let doubles = [0.0, -0.0, 1e21, 5e-324, f64::INFINITY, f64::NEG_INFINITY, f64::NAN];
        match self.random.u8(..6) {
            0 => Literal::Int(self.random.choice([0, -1, i64::MIN, i64::MAX]).unwrap()),
            1 => Literal::Integer(self.random.i128(..).into()),
            2 => Literal::Double(self.random.choice(doubles).unwrap()),
            3 => Literal::Double(f64::from_bits(self.random.u64(..))),
            4 => Literal::Char(code(self)),
            _ => Literal::String(self.several(0..60, code).into()),
        }
    }

    fn term(&mut self, depth: u32) -> Term {
        let part = |it: &mut Self| it.term(depth - 1);
        Term::new(match self.random.u8(if depth == 0 { 0..5 } else { 3..15 }) {
            0 | 1 if !self.scope.locals.is_empty() => {
                TermKind::Local(*self.random.choice(&self.scope.locals).unwrap())
            }
            0..=2 => TermKind::Global(DefinitionId::new(self.random.usize(..2))),
            3 => TermKind::Constructor(self.constructor()),
            4 => TermKind::Literal(self.literal()),
            5 => TermKind::Tuple(self.several(2..4, part)),
            6 => TermKind::List(self.several(1..3, part)),
            7 | 8 => self.scoped(|it| TermKind::Lambda(it.several(0..5, Self::binder), part(it))),
            9 | 10 => TermKind::Apply(part(self), self.several(0..4, |it| it.argument(depth - 1))),
            11 => self.scoped(|it| {
                let (value, (local, ty)) = (part(it), it.local());
                TermKind::Let(Binding { local, ty, value }, part(it))
            }),
            12 => self.scoped(|it| {
                let bindings = it.several(1..4, Self::local).into_iter();
                let bindings = bindings.map(|(local, ty)| Binding { local, ty, value: part(it) });
                TermKind::LetRec(bindings.collect(), part(it))
            }),
            13 => TermKind::Cast(part(self), self.coercion(5)),
            _ => TermKind::Case(Case {
                scrutinee: part(self),
                result: self.ty(2),
                branches: self.several(0..3, |it| {
                    it.scoped(|it| Branch {
                        pattern: it.pattern(),
                        body: part(it),
                        site: Site::NONE,
                    })
                }),
                default: self.random.bool().then(|| part(self)),
            }),
        })
    }

    fn binder(&mut self) -> Binder {
        match self.random.u8(..3) {
            0 => Binder::Type(self.variable()),
            1 => Binder::Proof(self.assumption()),
            _ => {
                let (local, ty) = self.local();
                Binder::Value(local, ty)
            }
        }
    }

    fn argument(&mut self, depth: u32) -> Argument {
        match self.random.u8(..4) {
            0 => Argument::Type(self.ty(3)),
            1 => Argument::Proof(self.coercion(4), Site::NONE),
            _ => Argument::Value(self.term(depth)),
        }
    }

    fn pattern(&mut self) -> Pattern {
        if self.random.u8(..5) == 0 {
            return Pattern::Literal(Literal::Int(self.random.i64(-2..2)));
        }
        Pattern::Constructor {
            constructor: self.constructor(),
            hidden: self.several(0..2, Self::variable),
            proofs: self.several(0..2, Self::assumption),
            fields: self.several(0..3, Self::local),
        }
    }
}
