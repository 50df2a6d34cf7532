//! What every program starts with, and the way from the library's Fc back to source types.

use crate::elaborator::Elaborator;
use crate::notation::Form;
use crate::scope::{Meaning, Space, TypeFunction, Value};
use gadtc_base::{Map, Span, Symbol, symbol};
use gadtc_fc::{self as fc, DataId, DefinitionId, FamilyForm, Program, TypeNode, builtin};
use gadtc_lower::typed::{Expr, Variable};
use gadtc_ml_syntax::ast::Fixity;
use gadtc_solver::{
    Family, Instance, OverlapRule, Quantifier, Rigid, Template, Theory, Ty, TyConId, TyConMeaning,
    TyNode, Visibility,
};

/// Each line has a function of the library, and then its names in ML.
const FUNCTIONS: &str = "
    contents !
    print print TextIO.print
    exnName exnName exnMessage
    negate ~
    abs abs Int.abs
    intToString Int.toString int2string
    boolToString Bool.toString
    charToString Char.toString
    not not
    size size String.size
    str str String.str char2string
    implode implode String.implode
    characters explode String.explode
    concat concat String.concat
    concatWith String.concatWith
    substring substring String.substring
    ord ord Char.ord
    chr chr Char.chr
    isDigit Char.isDigit
    isAlpha Char.isAlpha
    isSpace Char.isSpace
    isUpper Char.isUpper
    isLower Char.isLower
    toUpper Char.toUpper
    toLower Char.toLower
    valOf valOf Option.valOf
    isSome isSome Option.isSome
    mapOption Option.map
    ignore ignore
    hd hd List.hd
    tl tl List.tl
    last List.last
    null null List.null
    length length List.length
    rev rev List.rev
    concatLists List.concat
    map map List.map
    app app List.app
    foldl foldl List.foldl
    foldr foldr List.foldr
    filter List.filter
    exists List.exists
    all List.all
    find List.find
    fst fst
    snd snd
    newName new_name
    compile compile
    showCode showCode";

/// The same for functions of a pair; see [`Value::Operator`].
const OPERATORS: &str = "
    add +
    subtract -
    multiply *
    divide div
    modulo mod
    quot Int.quot
    rem Int.rem
    min Int.min
    max Int.max
    compareInts Int.compare
    compareTexts String.compare
    equal =
    unequal <>
    less <
    greater >
    atMost <=
    atLeast >=
    append ^
    sub String.sub
    assign :=
    compose o
    before before
    getOpt getOpt Option.getOpt
    appendLists @
    nth List.nth
    take List.take
    drop List.drop
    tabulate List.tabulate";

const EXCEPTIONS: &str =
    "Bind Chr Div Domain Empty Fail Match OpenCode Option Overflow Size Subscript UnknownMessage";

const FIXITIES: [(u8, bool, &str); 6] = [
    (7, false, "* / div mod"),
    (6, false, "+ - ^"),
    (5, true, ":: @"),
    (4, false, "= <> < > <= >="),
    (3, false, ":= o"),
    (0, false, "before"),
];

/// The names of Standard ML's top level that gadtc lacks.
pub const LACKING: &str = "/ real floor ceil round trunc word vector array use Span";

/// A name in Fc that the part of the library for ML declares.
pub fn library_name() -> Symbol {
    symbol!("ML.call")
}

fn data_named(program: &Program, name: &str) -> DataId {
    let name = Symbol::new(name);
    program.data.position(|data| data.name == name).expect("the library declares it")
}

/// The built-in types, with room for the library's families, which have the same handles in Fc.
pub fn theory(library: &Program) -> Theory {
    let mut theory = Theory::new(data_named(library, "Equality"));
    for family in library.families.iter().skip(theory.families.len()) {
        theory.families.push(Family::new(family.name, Ty::TYPE, 0, FamilyForm::Closed));
    }
    theory
}

/// The part of the library that is in use.
#[derive(Default)]
pub struct Basis {
    /// See Note [Names with a space].
    pub values: Map<Symbol, Value>,
    definitions: Map<Symbol, DefinitionId>,
    cons: Map<DataId, TyConId>,
    types: Map<&'static str, TyConId>,
}

impl Elaborator<'_> {
    /// A type of the library's module for ML.
    pub fn library_con(&self, name: &str) -> TyConId {
        self.basis.types[name]
    }

    pub fn library_type(&mut self, name: &str, arguments: &[Ty]) -> Ty {
        self.applied(self.library_con(name), arguments)
    }

    pub fn library_definition(&self, name: &str) -> DefinitionId {
        self.basis.definitions[&Symbol::new(name)]
    }

    pub fn library_function(&self, name: &str) -> Expr {
        Expr::Variable(Variable::Global(self.library_definition(name)))
    }

    pub fn library_value(&mut self, name: &str) -> Value {
        let definition = self.library_definition(name);
        Value::Variable(Variable::Global(definition), self.type_of_library(definition))
    }

    pub fn type_of_library(&mut self, definition: DefinitionId) -> Ty {
        self.import(self.program.definitions[definition].ty, &Map::default())
    }

    /// A function of what the library takes for a dictionary becomes a qualified type.
    fn import(&mut self, ty: fc::Type, variables: &Map<fc::TyVar, Ty>) -> Ty {
        let node = match self.program.store[ty] {
            _ if let Some((from, to)) = self.program.store.as_arrow(ty) => {
                let [from, to] = [from, to].map(|side| self.import(side, variables));
                match self.view().head(from).and_then(|con| self.solver.theory.class(con)) {
                    Some(_) => TyNode::Qualified(from, to),
                    None => return self.types().arrow(from, to),
                }
            }
            TypeNode::Variable(variable) => return variables[&variable],
            TypeNode::Bound(index) => TyNode::Bound(index),
            TypeNode::Data(data) => TyNode::Con(self.basis.cons[&data]),
            TypeNode::Apply(function, argument) => {
                TyNode::Apply(self.import(function, variables), self.import(argument, variables))
            }
            TypeNode::Forall(name, _, body) => {
                let quantifier =
                    Quantifier { name, visibility: Visibility::Specified, kind: Ty::TYPE };
                TyNode::Forall(quantifier, self.import(body, variables))
            }
            _ => unreachable!("the basis has only the types of ML"),
        };
        self.types().intern(node)
    }

    fn import_constructors(&mut self, data: DataId, rename: impl Fn(&'static str) -> &'static str) {
        for id in self.program.data[data].constructors.clone() {
            let declared = self.program.constructors[id].clone();
            let all = [&self.program.data[data].parameters[..], &declared.hidden].concat();
            let rigid = |&it: &fc::TyVar| self.solver.rigid(self.program.store[it].name, Ty::TYPE);
            let rigids: Vec<Rigid> = all.iter().map(rigid).collect();
            let variables: Map<_, _> = all.into_iter().zip(self.view().rigids(&rigids)).collect();
            let mut import = |ty| self.import(ty, &variables);
            let equations: Vec<_> =
                declared.equations.iter().map(|it| (import(it.left), import(it.right))).collect();
            let fields: Vec<_> = declared.fields.iter().map(|field| import(field.ty)).collect();
            let name = Symbol::new(rename(declared.name.as_str().trim_start_matches("ML.")));
            let parts = (&equations[..], &fields[..]);
            let constructor =
                self.register_constructor(self.basis.cons[&data], (name, id), &rigids, parts);
            self.basis.values.insert(name, Value::Constructor(constructor));
        }
    }

    fn import_types(&mut self) {
        let fixed = [
            (TyConId::INT, "int"),
            (TyConId::CHAR, "char"),
            (TyConId::BOOL, "bool"),
            (TyConId::UNIT, "unit"),
            (TyConId::LIST, "list"),
            (TyConId::IO_REF, "ref"),
        ];
        let own = [
            ("Text", "string"),
            ("Exn", "exn"),
            ("Option", "option"),
            ("Order", "order"),
            ("HOAS", "HOAS"),
        ];
        let inner = "Tag Label Shown Equality Comparison Display End Field".split(' ');
        for name in own.map(|(name, _)| name).into_iter().chain(inner).chain(["Maybe"]) {
            let full = if name == "Maybe" { name.to_owned() } else { format!("ML.{name}") };
            let data = data_named(&self.program, &full);
            let arguments = vec![Ty::TYPE; self.program.data[data].parameters.len()];
            let kind = self.types().arrows(&arguments, Ty::TYPE);
            let con = self.solver.theory.add_con(Symbol::new(name), kind, TyConMeaning::Data(data));
            self.basis.types.insert(name, con);
            self.basis.cons.insert(data, con);
        }
        let tuples = (2..=builtin::MAX_TUPLE).map(TyConId::tuple);
        for con in fixed.map(|(con, _)| con).into_iter().chain(tuples).chain([TyConId::IO]) {
            self.basis.cons.insert(self.data_of(con), con);
        }
        for (con, name) in
            fixed.into_iter().chain(own.map(|(it, name)| (self.library_con(it), name)))
        {
            self.name_type(con, Symbol::new(name));
        }
        let forms = [
            ("HOAS", Form::Code),
            ("End", Form::End),
            ("Field", Form::Row),
            ("Equality", Form::Equality),
        ];
        for (name, form) in forms {
            self.notation.forms.insert(self.data_of(self.library_con(name)), form);
        }
        for class in ["Equality", "Comparison", "Display"] {
            self.solver.theory.class_mut(self.basis.types[class]);
        }
    }

    /// Binds `name` to `con`, and has messages call it so.
    pub fn name_type(&mut self, con: TyConId, name: Symbol) {
        let data = self.data_of(con);
        let arity = self.program.data[data].parameters.len();
        let index = |at| self.types().intern(TyNode::Bound(at as u32));
        let arguments: Vec<_> = (0..arity).rev().map(index).collect();
        let body = self.applied(con, &arguments);
        self.scope.bind(Space::Type, name, TypeFunction::plain(arity, body));
        self.notation.forms.entry(data).or_insert(Form::Named(name));
    }

    /// Makes an instance of `dictionary`, which has the type `ty`.
    pub fn add_instance(&mut self, dictionary: DefinitionId, mut ty: Ty) {
        let (mut variables, mut context) = (Vec::new(), Vec::new());
        let (class, argument) = loop {
            ty = match self.view().view(ty) {
                TyNode::Forall(quantifier, body) => {
                    variables.push((quantifier.name, quantifier.kind));
                    body
                }
                TyNode::Qualified(constraint, body) => {
                    context.push(constraint);
                    body
                }
                _ => {
                    break (
                        self.view().head(ty).expect("it is a class"),
                        self.view().spine(ty).1[0],
                    );
                }
            };
        };
        let head = self.view().head(argument);
        self.instances.extend(head.map(|head| (class, head)));
        let overlap =
            OverlapRule { overlapping: true, overlappable: true, incoherent: head.is_none() };
        let (variables, arguments, span) = (Template(variables), vec![argument], Span::NOWHERE);
        self.solver.theory.add_instance(
            class,
            Instance { variables, context, arguments, overlap, dictionary, span },
        );
    }

    fn import_instances(&mut self) {
        let both = "Int Char Bool Text Unit Order Ref Option List Tuple2 Tuple3 Tuple4 Tuple5 Tuple6 Tuple7";
        let groups = [
            ("equal", both),
            ("display", both),
            ("display", "Any Function Exn Code Generator"),
            ("order", "Int Char Text"),
        ];
        for (class, types) in groups {
            for ty in types.split(' ') {
                let dictionary = self.library_definition(&format!("{class}{ty}"));
                let ty = self.type_of_library(dictionary);
                self.add_instance(dictionary, ty);
            }
        }
    }

    fn import_values(&mut self) {
        for (table, is_operator) in [(FUNCTIONS, false), (OPERATORS, true)] {
            for mut words in table.lines().skip(1).map(str::split_whitespace) {
                let definition = self.library_definition(words.next().expect("no line is empty"));
                let ty = self.type_of_library(definition);
                let value = match is_operator {
                    true => Value::Operator(definition, ty),
                    false => Value::Variable(Variable::Global(definition), ty),
                };
                self.basis.values.extend(words.map(|name| (Symbol::new(name), value.clone())));
            }
        }
        for name in EXCEPTIONS.split(' ') {
            let tag = self.library_definition(&format!("tag{name}"));
            let ty = self.type_of_library(tag);
            let argument = Some(self.view().spine(ty).1[0]).filter(|&ty| ty != Ty::UNIT);
            self.basis
                .values
                .insert(Symbol::new(name), Value::Exception(Variable::Global(tag), argument));
        }
        self.basis.values.insert(symbol!("ref"), Value::Ref);
        self.basis
            .values
            .insert(symbol!("List.Empty"), self.basis.values[&symbol!("Empty")].clone());

        let in_ml = |name| match name {
            "True" => "true",
            "False" => "false",
            "(:)" => "::",
            _ => name,
        };
        let open = ["Option", "Order", "HOAS"].map(|name| self.data_of(self.library_con(name)));
        for data in open.into_iter().chain([builtin::BOOL, builtin::LIST]) {
            self.import_constructors(data, in_ml);
        }
        self.basis.values.insert(symbol!("nil"), self.basis.values[&symbol!("[]")].clone());
        for (&name, value) in &self.basis.values {
            self.scope.bind_value(name, value.clone());
        }
        let hidden = ["Maybe", "End", "Field"].map(|name| self.data_of(self.library_con(name)));
        let tuples = (0..=builtin::MAX_TUPLE).filter(|&size| size != 1).map(builtin::tuple);
        hidden.into_iter().chain(tuples).for_each(|data| self.import_constructors(data, in_ml));
    }

    pub fn declare_basis(&mut self) {
        let own = |(id, definition): (_, &fc::Definition)| {
            Some((Symbol::new(definition.name.as_str().strip_prefix("ML.")?), id))
        };
        self.basis.definitions =
            self.program.definitions.iter_enumerated().filter_map(own).collect();
        self.import_types();
        self.import_instances();
        self.import_values();
        for (precedence, groups_right, names) in FIXITIES {
            for name in names.split(' ') {
                let fixity = Meaning::Fixity(Some(Fixity { precedence, groups_right }));
                self.scope.bind(Space::Fixity, Symbol::new(name), fixity);
            }
        }
    }
}
