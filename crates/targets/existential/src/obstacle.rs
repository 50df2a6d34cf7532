//! Why a proof cannot be written with functions, and how that is explained.

use crate::codes;
use gadtc_fc::{
    Code, Coercion, CoercionNode, DataId, Diagnostic, Equation, Program, Set, Site, Span,
    Substitution, Symbol, TyVarInfo, Type,
};
use gadtc_text::show_type;

pub const OTHER_TARGETS: &str = "`--to fs` and `--to fc` take every program";

/// How many functions one cast may bring about. Only a type that permutes many parameters as it
/// recurs comes near this.
pub const MOST_FUNCTIONS: u32 = 1000;

/// How many of a proof's assumptions are pointed at.
const MOST_LABELS: usize = 3;

pub type Attempt<T> = Result<T, Obstacle>;

#[derive(Clone, Copy)]
pub enum Obstacle {
    Decomposition {
        whole: Equation,
        part: Equation,
        why: Indivisible,
    },
    /// The equation is between applications of a type variable.
    UnknownConstructor(Equation),
    /// The equation is between instances of a primitive type, such as `IORef`.
    Primitive(Equation),
    /// A kind would have to change along the equation.
    ChangedKind(Equation),
    /// The sides of the equation have no values.
    Valueless(Equation),
    TooManyFunctions,
}

/// Why an equation cannot be taken apart.
#[derive(Clone, Copy)]
pub enum Indivisible {
    Domain,
    /// No value of the data type gives back a value of the wanted argument.
    NotHeld(DataId),
    /// The two sides are not instances of one known data type.
    UnknownHead,
    /// The part is a type constructor, or lies under a `forall` or a guard.
    NotAValue,
}

/// The cast or proof argument of the program that a piece of work is for.
#[derive(Clone, Copy)]
pub struct Blame {
    pub site: Site,
    pub proof: Coercion,
    pub equation: Equation,
}

pub fn shown(program: &Program, Equation { left, right, .. }: Equation) -> String {
    let side = |ty: Type| match program.store.as_arrow(ty) {
        Some(_) => format!("({})", show_type(program, ty)),
        None => show_type(program, ty),
    };
    format!("`{} ~ {}`", side(left), side(right))
}

/// Shows the equations of one message, and keeps apart their variables that share a name.
pub struct Wording<'a> {
    program: &'a mut Program,
    renamed: Substitution,
    taken: Set<Symbol>,
}

impl<'a> Wording<'a> {
    pub fn new(program: &'a mut Program) -> Self {
        Self { program, renamed: Substitution::default(), taken: Set::default() }
    }

    pub fn equation(&mut self, equation: Equation) -> String {
        let store = &mut self.program.store;
        let mut variables = store.free_variables(&[equation.left, equation.right]);
        variables.retain(|variable| !self.renamed.contains_key(variable));
        // The outermost keeps its name.
        variables.sort_unstable();
        for variable in variables {
            let TyVarInfo { name: written, kind } = store[variable];
            let (mut name, mut number) = (written, 0);
            while !self.taken.insert(name) {
                number += 1;
                name = Symbol::new(&format!("{written}{number}"));
            }
            let fresh = store.fresh_type_variable(name, kind);
            self.renamed.insert(variable, store.variable(fresh));
        }
        let equation = store.substitute_equation(equation, &self.renamed);
        shown(self.program, equation)
    }
}

impl Indivisible {
    fn reason(self, program: &Program) -> String {
        match self {
            Self::Domain => "a function takes its argument and need never give it back, so a \
                conversion between functions holds none between their arguments"
                .to_owned(),
            Self::NotHeld(data) => format!(
                "no constructor of `{}` can be built around a value of that argument and matched \
                to get it back",
                program.data[data].name
            ),
            Self::UnknownHead => "a value must be wrapped in the outer type and unwrapped again, \
                so both sides must be instances of one known data type"
                .to_owned(),
            Self::NotAValue => "only an argument that has values can be wrapped in the outer \
                type and unwrapped again"
                .to_owned(),
        }
    }
}

impl Obstacle {
    fn describe(self, wording: &mut Wording) -> (Code, String, String) {
        let mut no_function = |code, equation, reason: &str| {
            let message = format!("no ordinary function can prove {}", wording.equation(equation));
            (code, message, reason.to_owned())
        };
        match self {
            Self::Decomposition { whole, part, why } => {
                let (whole, part) = (wording.equation(whole), wording.equation(part));
                let message = format!(
                    "the decomposition condition fails: no function can get {part} from {whole}"
                );
                (codes::DECOMPOSITION, message, why.reason(wording.program))
            }
            Self::UnknownConstructor(equation) => no_function(
                codes::COMPOSITION,
                equation,
                "the outer type is a variable, so there is no way to reach the values inside it",
            ),
            Self::Primitive(equation) => no_function(
                codes::COMPOSITION,
                equation,
                "a converted reference would be a copy, which writes to the original do not reach",
            ),
            Self::ChangedKind(equation) => no_function(
                codes::KIND,
                equation,
                "a type that it converts is also used as a kind, and kinds cannot be converted",
            ),
            Self::Valueless(equation) => {
                no_function(codes::KIND, equation, "types of this kind have no values to convert")
            }
            Self::TooManyFunctions => (
                codes::TOO_MANY_FUNCTIONS,
                format!("this cast needs more than {MOST_FUNCTIONS} composition functions"),
                "a data type needs one for each set of its arguments that changes".to_owned(),
            ),
        }
    }

    /// `inside` is the data type whose composition function met the obstacle, if one did.
    pub fn explain(
        self,
        program: &mut Program,
        declaration: Site,
        blame: Option<Blame>,
        inside: Option<DataId>,
    ) -> Diagnostic {
        let mut wording = Wording::new(program);
        let (code, message, reason) = self.describe(&mut wording);
        let site = blame.map_or(declaration, |blame| blame.site);
        let mut diagnostic = Diagnostic::new(code, wording.program.origins.span(site), message);
        if let Some(Blame { proof, equation, .. }) = blame {
            diagnostic = diagnostic.here(format!("this needs {}", wording.equation(equation)));
            for (span, given) in assumptions(wording.program, proof) {
                diagnostic =
                    diagnostic.label(span, format!("this brings {}", wording.equation(given)));
            }
        }
        if let Some(data) = inside {
            let name = wording.program.data[data].name;
            diagnostic =
                diagnostic.note(format!("that is needed to convert the fields of `{name}`"));
        }
        diagnostic.note(reason).help(OTHER_TARGETS)
    }
}

/// The first few assumptions of `proof`, with the patterns or signatures that brought them.
fn assumptions(program: &Program, proof: Coercion) -> Vec<(Span, Equation)> {
    let (mut found, mut seen, mut pending) = (Vec::new(), Set::default(), vec![proof]);
    while let Some(proof) = pending.pop().filter(|_| found.len() < MOST_LABELS) {
        match program.store[proof] {
            _ if !seen.insert(proof) => {}
            CoercionNode::Assumption(variable) => {
                let origin = program.origins.assumptions.get(&variable);
                found.extend(origin.map(|it| (it.span, program.store[variable].equation)));
            }
            node => program.store.each_premise(node, |premise| pending.push(premise)),
        }
    }
    found
}
