//! Writing Fc's types as OCaml, and finding the declarations that they need.

use crate::names::{Taken, atom, bare, lower_words, word};
use crate::signature::written_spine;
use crate::{File, Outcome, codes};
use gadtc_base::{Diagnostic, Map, Span, Symbol, deep};
use gadtc_fc::{DataForm, Home, Program, TyVar, Type, TypeNode, builtin};

const KEYWORDS: &str = "and as asr assert begin class constraint do done downto effect else end \
    exception external false for fun function functor if in include inherit initializer land lazy \
    let lor lsl lsr lxor match method mod module mutable new nonrec object of open or private rec \
    sig struct then to true try type val virtual when while with";

/// OCaml's types that the module mentions, and those that each functor declares.
const TYPES: &str = "int float char string bool unit list option ref cases result";

pub fn keywords() -> Taken {
    Taken::of(KEYWORDS.split(' '))
}

/// OCaml's identifiers are ASCII, and a prime would turn `'a'` into a character.
pub fn ascii(name: &str) -> String {
    let letter = |next: char| match next {
        '\'' => "_".to_owned(),
        _ if next.is_ascii() => next.to_string(),
        _ => format!("U{:x}", next as u32),
    };
    name.chars().map(letter).collect()
}

/// `IntTy` as `int_ty`.
pub fn snake_case(name: Symbol) -> String {
    lower_words(&ascii(&word(name))).join("_")
}

/// `(arguments) name`
pub fn instance(arguments: &[String], name: &str) -> String {
    match arguments {
        [] => name.to_owned(),
        [only] => format!("{only} {name}"),
        _ => format!("({}) {name}", arguments.join(", ")),
    }
}

pub fn refusal(span: Span, what: &str, why: &str) -> Diagnostic {
    Diagnostic::new(codes::NOT_IN_OCAML, span, format!("OCaml cannot express {what}")).note(why)
}

/// The names of the type variables of one signature.
#[derive(Clone)]
pub struct Variables {
    names: Map<TyVar, String>,
    taken: Taken,
}

impl Variables {
    pub fn new() -> Self {
        Self { names: Map::default(), taken: keywords() }
    }

    pub fn fresh(&mut self, wanted: &str) -> String {
        let wanted = ascii(wanted);
        let wanted = if wanted.starts_with('_') { format!("t{wanted}") } else { wanted };
        format!("'{}", self.taken.numbered(&wanted))
    }

    pub fn name(&mut self, program: &Program, variable: TyVar) -> String {
        if !self.names.contains_key(&variable) {
            let name = self.fresh(program.store[variable].name.as_str());
            self.names.insert(variable, name);
        }
        self.names[&variable].clone()
    }
}

/// The types that one module declares.
pub struct Types<'f> {
    pub program: Program,
    pub file: &'f File<'f>,
    /// Each data type and promoted constructor, with the place that first needed it.
    pub reached: Vec<(TypeNode, Span)>,
    names: Map<TypeNode, String>,
    taken: Taken,
}

impl<'f> Types<'f> {
    pub fn new(program: Program, file: &'f File<'f>) -> Self {
        let taken = Taken::of(KEYWORDS.split(' ').chain(TYPES.split(' ')));
        Self { program, file, reached: Vec::new(), names: Map::default(), taken }
    }

    /// The name of a type that the module must declare.
    pub fn declared(&mut self, head: TypeNode, span: Span) -> String {
        let name = match head {
            TypeNode::Data(data) => snake_case(self.program.data[data].name),
            TypeNode::Promoted(builtin::NIL) => "nil".to_owned(),
            TypeNode::Promoted(id) => snake_case(self.program.constructors[id].name),
            _ => unreachable!("only data types and their constructors are declared"),
        };
        let reach = || {
            self.reached.push((head, span));
            self.taken.marked(&name, '_')
        };
        self.names.entry(head).or_insert_with(reach).clone()
    }

    /// How many arguments the OCaml type for `head` takes.
    pub fn arity(&self, head: TypeNode) -> usize {
        match head {
            TypeNode::Promoted(id) => self.program.constructors[id].fields.len(),
            _ => {
                let mask = crate::signature::visibility(&self.program, self.file, head);
                mask.into_iter().filter(|&is_written| is_written).count()
            }
        }
    }

    /// `ty`, in parentheses if it is a function or a tuple.
    pub fn ty(&mut self, ty: Type, variables: &mut Variables, span: Span) -> Outcome<String> {
        let (head, arguments) = written_spine(&self.program, self.file, ty);
        let higher_kind = |name: &str| {
            let why = "an OCaml type variable or argument is always a whole type";
            Err(refusal(span, &format!("`{name}` as a type that awaits an argument"), why))
        };
        let name = match head {
            TypeNode::Variable(variable) if arguments.is_empty() => {
                return Ok(variables.name(&self.program, variable));
            }
            TypeNode::Variable(variable) => {
                return higher_kind(self.program.store[variable].name.as_str());
            }
            TypeNode::Family(family, _) => {
                let what =
                    format!("the type family `{}`", bare(self.program.families[family].name));
                return Err(refusal(span, &what, "OCaml has no functions that examine types"));
            }
            TypeNode::Literal(_) => {
                return Err(refusal(span, "a literal in a type", "OCaml has no such types"));
            }
            TypeNode::Data(data) => self.program.data[data].name,
            TypeNode::Promoted(id) => self.program.constructors[id].name,
            _ => {
                let why = "an OCaml function cannot take a polymorphic argument";
                return Err(refusal(span, "a field with a `forall` or a context", why));
            }
        };
        if arguments.len() != self.arity(head) {
            return higher_kind(bare(name));
        }
        let part = |&argument: &Type| deep(|| self.ty(argument, variables, span));
        let parts = arguments.iter().map(part).collect::<Outcome<Vec<_>>>()?;
        let data = match head {
            TypeNode::Data(data) => data,
            TypeNode::Promoted(id) => self.program.constructors[id].data,
            _ => unreachable!("every other head was dealt with above"),
        };
        let declaration = &self.program.data[data];
        let is_library = |text| declaration.home == Home::Library && name.as_str() == text;
        let name = match data {
            _ if builtin::tuple_size(data) == Some(0) => "unit".to_owned(),
            _ if builtin::tuple_size(data).is_some() => return Ok(atom(&parts.join(" * "))),
            _ if matches!(head, TypeNode::Promoted(_)) => self.declared(head, span),
            builtin::ARROW => return Ok(atom(&parts.join(" -> "))),
            builtin::LIST if arguments[0] == Type::CHAR => return Ok("string".into()),
            builtin::LIST => "list".into(),
            builtin::INT => "int".into(),
            builtin::DOUBLE => "float".into(),
            builtin::CHAR => "char".into(),
            builtin::BOOL => "bool".into(),
            builtin::IO_REF => "ref".into(),
            _ if is_library("Maybe") || is_library("ML.Option") => "option".into(),
            _ if is_library("ML.Text") => "string".into(),
            _ if declaration.form == DataForm::Primitive => {
                let why = "OCaml's standard library has no such type";
                return Err(refusal(span, &format!("the type `{name}`"), why));
            }
            _ => self.declared(head, span),
        };
        Ok(instance(&parts, &name))
    }
}
