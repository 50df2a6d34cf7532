//! The encoding of Mandelbaum and Stump's "GADTs for the OCaml Masses", sections 6 and 7.3.
//!
//! Note [The cast in gmatch]
//! A value is a function from a record of cases to its answer. It should be polymorphic in the
//! answer's type constructor, which OCaml's core language cannot say. So the constructors are
//! checked against an abstract `Answer`, of which they can know nothing, and `gmatch` casts that to
//! the client's. The signature keeps any other function from passing for a value, and the two
//! records have the same fields in the same order, and so the same layout.

mod types;

use crate::names::{Taken, bare, word};
use crate::signature::{Signature, fixed_parameters, is_kind_of, select, visibility};
use crate::{File, Outcome};
use gadtc_base::Span;
use gadtc_fc::{DataForm, DataId, Program, Type, TypeNode};
use types::{Types, Variables, ascii, instance, keywords, refusal, snake_case};

/// A block's tag is one byte, and OCaml's runtime keeps the highest ten for itself.
const MOST_VARIANTS_WITH_FIELDS: usize = 246;

/// The lines of the module, by the place where they go.
#[derive(Default)]
struct Parts {
    /// The types, as the signature shows them and as the structure defines them.
    shown: Vec<String>,
    defined: Vec<String>,
    answers: Vec<String>,
    signature: Vec<String>,
    structure: Vec<String>,
}

struct Module<'f> {
    types: Types<'f>,
    values: Taken,
    variants: Taken,
    parts: Parts,
}

/// A constructor, in OCaml's words.
struct Case {
    name: String,
    /// `'a 'b. `, or nothing.
    quantifier: String,
    fields: Vec<String>,
    result: Vec<String>,
}

impl Case {
    /// Its type, with `name` applied to the indices and to `extra` as the result.
    fn ty(&self, extra: &[String], name: &str) -> String {
        let result = instance(&[&self.result[..], extra].concat(), name);
        [&self.fields[..], &[result]].concat().join(" -> ")
    }
}

/// The record with a field for each constructor.
fn record(cases: &[Case], extra: &[String], answer: &str) -> String {
    let field = |case: &Case| {
        format!("  {}_case : {}{};\n", case.name, case.quantifier, case.ty(extra, answer))
    };
    let fields: String = cases.iter().map(field).collect();
    if cases.is_empty() { "unit".into() } else { format!("{{\n{fields}}}") }
}

fn indent(text: &str) -> String {
    let lines = text.lines().map(|line| format!("  {line}").trim_end().to_owned());
    lines.collect::<Vec<_>>().join("\n")
}

impl Module<'_> {
    /// A type that is only ever an index, or has no values.
    fn phantom(&mut self, head: TypeNode, name: &str) {
        let mut variables = Variables::new();
        let parameters: Vec<_> =
            (0..self.types.arity(head)).map(|_| variables.fresh("a")).collect();
        self.transparent(instance(&parameters, name));
    }

    fn transparent(&mut self, declaration: String) {
        self.parts.shown.push(declaration.clone());
        self.parts.defined.push(declaration);
    }

    fn fields(&mut self, signature: &Signature, variables: &mut Variables) -> Outcome<Vec<String>> {
        let name = bare(signature.name);
        if !signature.classes.is_empty() {
            let what = format!("the class constraint of `{name}`");
            return Err(refusal(signature.span, &what, "OCaml has no type classes")
                .help("give the constructor the methods that it needs as fields"));
        }
        if let Some(equation) = signature.equations.first() {
            for side in [equation.left, equation.right] {
                self.types.ty(side, variables, signature.span)?;
            }
            let why = "only an equation that defines a variable can be part of a result type";
            return Err(refusal(signature.span, &format!("the equation of `{name}`"), why));
        }
        let fields = signature.fields.iter().enumerate();
        fields
            .map(|(at, field)| self.types.ty(field.ty, variables, signature.field_span(at)))
            .collect()
    }

    /// An ordinary data type, as a variant.
    fn variant(&mut self, data: DataId, name: &str, signatures: &[Signature]) -> Outcome<()> {
        let (program, mut variables) = (&self.types.program, Variables::new());
        let mut with_fields = signatures.iter().filter(|one| !one.fields.is_empty());
        if let Some(excess) = with_fields.nth(MOST_VARIANTS_WITH_FIELDS) {
            let what = format!("the type `{}`", bare(program.data[data].name));
            let why = format!(
                "a variant may have at most {MOST_VARIANTS_WITH_FIELDS} constructors with fields"
            );
            return Err(refusal(excess.span, &what, &why));
        }
        let mask = visibility(program, self.types.file, TypeNode::Data(data));
        let parameters = select(&program.data[data].parameters, &mask);
        let parameters: Vec<_> =
            parameters.iter().map(|&one| variables.name(program, one)).collect();
        let mut text = instance(&parameters, name) + " =";
        for signature in signatures {
            text += &format!("\n  | {}", self.variants.marked(&ascii(&word(signature.name)), '_'));
            let fields = self.fields(signature, &mut variables)?;
            if !fields.is_empty() {
                text += &format!(" of {}", fields.join(" * "));
            }
        }
        self.transparent(text);
        Ok(())
    }

    /// An abstract type with its constructors, and the functor `Match` with `suffix` after it.
    fn encode(&mut self, data: DataId, name: &str, suffix: &str, all: &[Signature]) -> Outcome<()> {
        let (program, mut outer) = (&self.types.program, Variables::new());
        let mask = visibility(program, self.types.file, TypeNode::Data(data));
        let written = select(&program.data[data].parameters, &mask);
        let fixed = fixed_parameters(program, data, all);
        let shared = written.iter().filter(|&parameter| fixed.contains(parameter));
        let shared: Vec<_> = shared.map(|&parameter| outer.name(program, parameter)).collect();
        let extra = [outer.fresh("s")];
        let mut head = outer.clone();
        let parameters: Vec<_> = written.iter().map(|&one| head.name(program, one)).collect();

        let (mut cases, mut results) = (Vec::new(), Vec::new());
        for signature in all {
            let signature = signature.refined(&mut self.types.program.store, &fixed)?;
            let mut variables = outer.clone();
            let fields = self.fields(&signature, &mut variables)?;
            results.push(select(&signature.result, &mask));
            let result = results.last().into_iter().flatten().copied();
            let result = result.map(|ty| self.types.ty(ty, &mut variables, signature.span));
            let result = result.collect::<Outcome<_>>()?;
            let (program, own) = (&self.types.program, &signature.variables);
            let bound = own.iter().filter(|&&one| !is_kind_of(&program.store, one, own));
            let bound: Vec<_> = bound.map(|&one| variables.name(program, one)).collect();
            let quantifier = if bound.is_empty() { String::new() } else { bound.join(" ") + ". " };
            let name = self.values.marked(&snake_case(signature.name), '_');
            cases.push(Case { name, quantifier, fields, result });
        }

        let (own, answer) = (instance(&parameters, name), format!("Answer.{name}"));
        let hidden = instance(&shared, &format!("{name}'cases"));
        let parts = &mut self.parts;
        parts.answers.push(own.clone());
        parts.shown.push(own.clone());
        parts.defined.push(format!("{own} = {hidden} -> {}", instance(&parameters, &answer)));
        parts.defined.push(format!("{hidden} = {}", record(&cases, &[], &answer)));
        let value = |case: &Case| format!("val {} : {}", case.name, case.ty(&[], name));
        parts.signature.push(cases.iter().map(value).collect::<Vec<_>>().join("\n"));
        let function = |case: &Case| {
            let fields: String = (1..=case.fields.len()).map(|at| format!(" x{at}")).collect();
            format!("let {0}{fields} cases = cases.{0}_case{fields}", case.name)
        };
        parts.structure.push(cases.iter().map(function).collect::<Vec<_>>().join("\n"));

        let indices = [&parameters[..], &extra].concat();
        let (public, result) =
            (instance(&[&shared[..], &extra].concat(), "cases"), instance(&indices, "R.t"));
        let functor =
            format!("module Match{suffix} (R : sig type {} end)", instance(&indices, "t"));
        let cases = indent(&format!("type {public} = {}", record(&cases, &extra, "R.t")));
        let gmatch = format!("gmatch : {own} -> {public} -> {result}");
        parts.signature.push(format!(
            "(* Case analysis. [R.t] gives the type of the result for each index, and [{}] lets it\n   \
             mention a type from the caller's scope. *)\n{functor} : sig\n{cases}\n\n  val {gmatch}\nend",
            extra[0]
        ));
        parts
            .structure
            .push(format!("{functor} = struct\n{cases}\n\n  let {gmatch} = Obj.magic\nend"));
        let measures = (0..parameters.len()).filter(|&at| self.is_measure(&results, at)).collect();
        self.coercions(name, suffix, (&parameters, head), measures);
        Ok(())
    }

    /// Whether the constructors set the index at `position` only to types without values, as they do
    /// a length. `results` has the indices that each builds.
    fn is_measure(&self, results: &[Vec<Type>], position: usize) -> bool {
        let program = &self.types.program;
        let heads = results.iter().map(|all| program.store[program.store.spine(all[position]).0]);
        let mut set = heads.filter(|head| !matches!(head, TypeNode::Variable(_))).peekable();
        let is_empty = |head| match head {
            TypeNode::Data(id) => {
                let data = &program.data[id];
                data.constructors.is_empty() && data.form != DataForm::Primitive
            }
            _ => matches!(head, TypeNode::Promoted(_)),
        };
        set.peek().is_some() && set.all(is_empty)
    }

    /// The `coerce` of the paper's figure 4, for each of the indices `measures`. The paper takes its
    /// proofs from a module of axioms, which here is the argument of a functor.
    fn coercions(
        &mut self,
        name: &str,
        suffix: &str,
        (parameters, mut variables): (&[String], Variables),
        measures: Vec<usize>,
    ) {
        let (mut values, mut functions) = (String::new(), String::new());
        let [from, to] = ["from", "into"].map(|wanted| variables.fresh(wanted));
        for &position in &measures {
            let at = |index: &String| {
                let mut arguments = parameters.to_vec();
                arguments[position].clone_from(index);
                instance(&arguments, name)
            };
            let which =
                if measures.len() == 1 { String::new() } else { format!("_{}", position + 1) };
            let coerce =
                format!("coerce{which} : ({from}, {to}) Theory.eq -> {} -> {}", at(&from), at(&to));
            values += &format!("  val {coerce}\n");
            functions += &format!("  let {coerce} = fun _ -> Obj.magic\n");
        }
        if !measures.is_empty() {
            let functor = format!("module Coerce{suffix} (Theory : sig type ('m, 'n) eq end)");
            self.parts.signature.push(format!(
                "(* The same value at an equal index. This trusts [Theory] to prove only what is true. *)\n\
                 {functor} : sig\n{values}end"
            ));
            self.parts.structure.push(format!("{functor} = struct\n{functions}end"));
        }
    }

    fn declare(&mut self, head: TypeNode, span: Span, root: DataId) -> Outcome<()> {
        let name = self.types.declared(head, span);
        let TypeNode::Data(data) = head else {
            self.phantom(head, &name);
            return Ok(());
        };
        let all = Signature::all(&mut self.types.program, self.types.file, data)?;
        if data == root {
            self.encode(data, &name, "", &all)
        } else if all.is_empty() {
            self.phantom(head, &name);
            Ok(())
        } else if all.iter().all(|one| one.variables.is_empty() && one.equations.is_empty()) {
            self.variant(data, &name, &all)
        } else {
            self.encode(data, &name, &format!("_{name}"), &all)
        }
    }
}

/// One module holds `root` and all that it depends on, since they may be mutually recursive.
pub fn module(program: Program, file: &File, root: DataId) -> Outcome<String> {
    let (name, span) = (program.data[root].name, file.place(&program.data[root]));
    let types = Types::new(program, file);
    let mut module =
        Module { types, values: keywords(), variants: Taken::default(), parts: Parts::default() };
    module.types.declared(TypeNode::Data(root), span);
    let mut next = 0;
    while let Some(&(head, span)) = module.types.reached.get(next) {
        module.declare(head, span, root)?;
        next += 1;
    }

    let Parts { shown, defined, answers, signature, structure } = module.parts;
    let answers = |ending: &str| {
        answers.iter().map(|head| format!("  type {head}{ending}\n")).collect::<String>()
    };
    let answer = format!(
        "(* The constructors know nothing of the answer, so any other type may take its place. *)\n\
         module Answer : sig\n{}end = struct\n{}end",
        answers(""),
        answers(" = unit")
    );
    let group = |types: Vec<String>| format!("type {}", types.join("\nand "));
    let block = |mut paragraphs: Vec<String>| {
        paragraphs.retain(|paragraph| !paragraph.is_empty());
        indent(&paragraphs.join("\n\n"))
    };
    Ok(format!(
        "(* {0} without native GADTs (Mandelbaum and Stump). *)\n\n\
         module {0} : sig\n{1}\nend = struct\n{2}\nend\n",
        ascii(&word(name)),
        block([vec![group(shown)], signature].concat()),
        block([vec![answer, group(defined)], structure].concat()),
    ))
}
