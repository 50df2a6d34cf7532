//! Random well-typed programs: a GADT, functions that produce and consume its index, and values.
//! Each is spread over three modules, and has names that could be taken for gadtc's own.

mod names;
mod plain;

use fastrand::Rng;
use names::Names;
use std::fmt::{self, Display, Write};

#[derive(Clone, PartialEq)]
enum Type {
    Int,
    Bool,
    Variable(usize),
    List(Box<Type>),
    Pair(Box<Type>, Box<Type>),
    Function(Box<Type>, Box<Type>),
}

impl Display for Type {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Int => write!(out, "Int"),
            Self::Bool => write!(out, "Bool"),
            Self::Variable(number) => write!(out, "t{number}"),
            Self::List(element) => write!(out, "[{element}]"),
            Self::Pair(left, right) => write!(out, "({left}, {right})"),
            Self::Function(from, to) => write!(out, "({from} -> {to})"),
        }
    }
}

impl Type {
    fn at(&self, types: &[Self]) -> Self {
        let inner = |part: &Self| Box::new(part.at(types));
        match self {
            Self::Int | Self::Bool => self.clone(),
            Self::Variable(number) => types[*number].clone(),
            Self::List(element) => Self::List(inner(element)),
            Self::Pair(left, right) => Self::Pair(inner(left), inner(right)),
            Self::Function(from, to) => Self::Function(inner(from), inner(to)),
        }
    }
}

/// Every field is of the GADT. The first are one for each variable, so each has a value to hand.
struct Constructor {
    variables: usize,
    fields: Vec<Type>,
    index: Type,
}

/// Expressions in scope, with their types.
type Scope = Vec<(String, Type)>;

struct Generator {
    random: Rng,
    names: Names,
}

impl Generator {
    fn ty(&mut self, variables: usize, depth: u32) -> Type {
        let choice = self.random.u8(..if depth == 0 { 4 } else { 8 });
        let mut inner = || Box::new(self.ty(variables, depth - 1));
        match choice {
            4 => Type::List(inner()),
            5 | 6 => Type::Pair(inner(), inner()),
            7 => Type::Function(inner(), inner()),
            2 | 3 if variables > 0 => Type::Variable(self.random.usize(..variables)),
            _ => [Type::Int, Type::Bool][usize::from(choice % 2)].clone(),
        }
    }

    fn name(&mut self) -> String {
        self.names.value()
    }

    /// An expression of type `ty`.
    fn produce(&mut self, ty: &Type, scope: &Scope, depth: u32) -> String {
        let fitting: Vec<_> = scope.iter().filter(|(_, own)| own == ty).collect();
        if !fitting.is_empty() && (matches!(ty, Type::Variable(_)) || self.random.bool()) {
            return fitting[self.random.usize(..fitting.len())].0.clone();
        }
        let less = depth.saturating_sub(1);
        if depth > 0 && !scope.is_empty() && self.random.bool() {
            let (used, its_type) = &scope[self.random.usize(..scope.len())];
            let (number, name) = (self.consume(used, its_type, scope), self.name());
            let inner = [scope.as_slice(), &[(name.clone(), Type::Int)]].concat();
            let [yes, no] = [(); 2].map(|()| self.produce(ty, &inner, less));
            return format!(
                "(let {{ {name} :: Int; {name} = {number} }} in if even {name} then {yes} else {no})"
            );
        }
        match ty {
            Type::Int => format!("({} :: Int)", self.random.u8(..20)),
            Type::Bool => ["False", "True"][self.random.usize(..2)].to_owned(),
            Type::List(element) => format!(
                "[{}, {}]",
                self.produce(element, scope, less),
                self.produce(element, scope, less)
            ),
            Type::Pair(left, right) => format!(
                "({}, {})",
                self.produce(left, scope, less),
                self.produce(right, scope, less)
            ),
            Type::Function(from, to) => {
                let name = self.name();
                let inner = [scope.as_slice(), &[(name.clone(), (**from).clone())]].concat();
                format!("(\\({name} :: {from}) -> {})", self.produce(to, &inner, less))
            }
            Type::Variable(_) => unreachable!("each variable has a value in scope"),
        }
    }

    /// An `Int` that depends on all that can be seen of `value`.
    fn consume(&mut self, value: &str, ty: &Type, scope: &Scope) -> String {
        let (one, other) = (self.name(), self.name());
        match ty {
            Type::Int => format!("({value} + (1 :: Int))"),
            Type::Bool => format!("(if {value} then 1 else 2 :: Int)"),
            Type::Variable(_) => "(3 :: Int)".to_owned(),
            Type::List(element) => {
                format!("(sum (map (\\{one} -> {}) {value}))", self.consume(&one, element, scope))
            }
            Type::Pair(left, right) => {
                format!(
                    "(case {value} of {{ ({one}, {other}) -> 2 * {} + {} }})",
                    self.consume(&one, left, scope),
                    self.consume(&other, right, scope)
                )
            }
            Type::Function(from, to) => {
                let applied = format!("({value} {})", self.produce(from, scope, 0));
                self.consume(&applied, to, scope)
            }
        }
    }

    fn constructor(&mut self) -> Constructor {
        let variables = self.random.usize(..3);
        let mut fields: Vec<Type> = (0..variables).map(Type::Variable).collect();
        fields.extend((0..self.random.usize(..3)).map(|_| self.ty(variables, 1)));
        Constructor { variables, fields, index: self.ty(variables, 2) }
    }

    /// The signature of a constructor, in one syntax or the other.
    fn signature(&mut self, exp: &str, constructor: &Constructor) -> String {
        let variables: String =
            (0..constructor.variables).map(|number| format!(" t{number}")).collect();
        let (fields, index): (String, _) = (
            constructor.fields.iter().map(|field| format!("{exp} {field} -> ")).collect(),
            &constructor.index,
        );
        if self.random.bool() {
            format!("{fields}{exp} {index}")
        } else {
            format!("forall a{variables}. (a ~ {index}) => {fields}{exp} a")
        }
    }
}

/// What is generated, by the module that it goes to.
#[derive(Default)]
struct Parts {
    types: String,
    functions: String,
    constants: String,
    /// Expressions of type `Int`.
    results: Vec<String>,
}

impl Generator {
    fn gadt(&mut self, parts: &mut Parts) -> fmt::Result {
        let constructors: Vec<Constructor> =
            (0..self.random.usize(2..5)).map(|_| self.constructor()).collect();
        let (exp, lift) = (self.names.ty(), self.names.constructor());
        let (eval, weigh) = (self.name(), self.name());
        writeln!(parts.types, "data {exp} a where\n  {lift} :: a -> {exp} a")?;
        let mut evals = format!("{eval} :: {exp} a -> a\n{eval} ({lift} x) = x\n");
        let mut weighs = format!("{weigh} :: {exp} a -> a -> Int\n{weigh} ({lift} _) _ = 0\n");
        for constructor in &constructors {
            let name = self.names.constructor();
            writeln!(parts.types, "  {name} :: {}", self.signature(&exp, constructor))?;
            let fields = constructor.fields.iter().enumerate();
            let pattern: String =
                fields.clone().map(|(at, field)| format!(" (x{at} :: {exp} {field})")).collect();
            let scope: Scope =
                fields.map(|(at, field)| (format!("({eval} x{at})"), field.clone())).collect();
            let value = self.produce(&constructor.index, &scope, 2);
            writeln!(evals, "{eval} ({name}{pattern}) = {value}")?;
            let weight = self.consume("value", &constructor.index, &scope);
            writeln!(weighs, "{weigh} ({name}{pattern}) value = {weight}")?;

            let types: Vec<Type> = (0..constructor.variables).map(|_| self.ty(0, 1)).collect();
            let lifted = |field: &Type| {
                format!(" ({lift} {})", self.produce(&field.at(&types), &Scope::new(), 1))
            };
            let arguments: String = constructor.fields.iter().map(lifted).collect();
            parts.results.push(format!("let e = {name}{arguments} in {weigh} e ({eval} e)"));
        }
        write!(parts.functions, "{evals}{weighs}")
    }
}

/// The path and text of each file of the program for `seed`. `Main.hs` prints its `results`.
pub fn program(seed: u64) -> Result<[(String, String); 3], fmt::Error> {
    let mut random = Rng::with_seed(seed);
    let (names, mut parts) = (Names::new(random.fork()), Parts::default());
    let mut generator = Generator { random, names };
    generator.plain(&mut parts)?;
    generator.gadt(&mut parts)?;
    let Parts { types, functions, constants, results } = parts;
    let results = results.join(", ");
    let main =
        format!("{constants}results :: [Int]\nresults = [{results}]\nmain = print results\n");
    let mut imports =
        "import Prelude (Bool (..), Int, even, map, print, sum, (*), (+))\n".to_owned();
    let [first, second] = [(); 2].map(|()| generator.names.module());
    Ok([(first, types), (second, functions), ("Main".to_owned(), main)].map(|(name, body)| {
        let text = format!("module {name} where\n{imports}{body}");
        imports += &format!("import {name}\n");
        (name.replace('.', "/") + ".hs", text)
    }))
}
