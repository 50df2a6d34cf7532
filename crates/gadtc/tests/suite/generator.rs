//! Random well-typed programs: a GADT, functions that produce and consume its index, and values.

use fastrand::Rng;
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

/// Every field is an `Exp`. The first are one for each variable, so each has a value to hand.
struct Constructor {
    variables: usize,
    fields: Vec<Type>,
    index: Type,
}

/// Expressions in scope, with their types.
type Scope = Vec<(String, Type)>;

struct Generator {
    random: Rng,
    names: usize,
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
        self.names += 1;
        format!("v{}", self.names)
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
    fn signature(&mut self, constructor: &Constructor) -> String {
        let variables: String =
            (0..constructor.variables).map(|number| format!(" t{number}")).collect();
        let (fields, index): (String, _) = (
            constructor.fields.iter().map(|field| format!("Exp {field} -> ")).collect(),
            &constructor.index,
        );
        if self.random.bool() {
            format!("{fields}Exp {index}")
        } else {
            format!("forall a{variables}. (a ~ {index}) => {fields}Exp a")
        }
    }
}

/// The source of the program for `seed`, which prints a few numbers.
pub fn program(seed: u64) -> Result<String, fmt::Error> {
    let mut generator = Generator { random: Rng::with_seed(seed), names: 0 };
    let constructors: Vec<Constructor> =
        (0..generator.random.usize(2..5)).map(|_| generator.constructor()).collect();
    let mut data = String::from("data Exp a where\n  Lift :: a -> Exp a\n");
    let mut eval = String::from("eval :: Exp a -> a\neval (Lift x) = x\n");
    let mut weigh = String::from("weigh :: Exp a -> a -> Int\nweigh (Lift _) _ = 0\n");
    let mut main = String::from("main :: IO ()\nmain = do\n");
    for (number, constructor) in constructors.iter().enumerate() {
        writeln!(data, "  K{number} :: {}", generator.signature(constructor))?;
        let fields = constructor.fields.iter().enumerate();
        let pattern: String =
            fields.clone().map(|(at, field)| format!(" (x{at} :: Exp {field})")).collect();
        let scope: Scope =
            fields.map(|(at, field)| (format!("(eval x{at})"), field.clone())).collect();
        writeln!(
            eval,
            "eval (K{number}{pattern}) = {}",
            generator.produce(&constructor.index, &scope, 2)
        )?;
        writeln!(
            weigh,
            "weigh (K{number}{pattern}) value = {}",
            generator.consume("value", &constructor.index, &scope)
        )?;

        let types: Vec<Type> = (0..constructor.variables).map(|_| generator.ty(0, 1)).collect();
        let lifted = |field: &Type| {
            format!(" (Lift {})", generator.produce(&field.at(&types), &Scope::new(), 1))
        };
        let arguments: String = constructor.fields.iter().map(lifted).collect();
        writeln!(main, "  print (let e = K{number}{arguments} in weigh e (eval e))")?;
    }
    Ok([data, eval, weigh, main].join("\n"))
}
