//! Code that applies a function at each recursive occurrence in a field: the action of the
//! field's functor on arrows.

use crate::haskell::Writer;
use crate::mappers::{class, mapper};
use crate::names::{applied, bare};
use crate::signature::{Signature, is_class, select};
use crate::source::negative_occurrence;
use crate::{Outcome, codes};
use gadtc_base::{Diagnostic, deep};
use gadtc_fc::{DataId, Store, TyVar, Type, TypeNode, builtin};

/// What to do where a field has the type `hole`, or an application of it.
pub struct Mapping {
    hole: TypeNode,
    forwards: String,
    /// The inverse, which an occurrence to the left of an arrow needs.
    backwards: Option<String>,
    /// The variables that a signature could ask to be functors.
    candidates: Vec<TyVar>,
    /// Those of them that must be, each with the class that says so.
    functors: Vec<(String, TyVar)>,
}

#[derive(Clone, Copy)]
enum Polarity {
    Positive,
    Negative,
}

/// Why a field has no mapping.
pub enum Obstacle {
    Negative,
    /// The occurrence is in an argument of this, of which nothing is known.
    Under(String),
    Other(Diagnostic),
}

fn mentions(store: &Store, ty: Type, hole: TypeNode) -> bool {
    let mut found = store[ty] == hole;
    store.each_child(store[ty], |child| found = found || deep(|| mentions(store, child, hole)));
    found
}

/// `ty` with `new` for each occurrence of `data`, applied to the arguments that `mask` keeps.
/// An index is left as it is, since a fold never looks inside one.
pub fn replace(store: &mut Store, ty: Type, data: DataId, new: TyVar, mask: &[bool]) -> Type {
    if let Some((_, arguments)) = store.as_data(ty).filter(|&(head, _)| head == data) {
        let head = store.variable(new);
        return store.apply_all(head, &select(&arguments, mask));
    }
    let inside = |store: &mut Store, child, _| deep(|| replace(store, child, data, new, mask));
    let node = store.map_children(store[ty], inside);
    store.intern(node)
}

impl Mapping {
    pub fn new(hole: TypeNode, forwards: &str, backwards: Option<&str>, free: &[TyVar]) -> Self {
        let (forwards, backwards) = (forwards.to_owned(), backwards.map(str::to_owned));
        Self { hole, forwards, backwards, candidates: free.to_vec(), functors: Vec::new() }
    }

    /// `Functor f => `, for the variables that were mapped over.
    pub fn context(&self, writer: &mut Writer) -> String {
        let class = |(class, head): &(String, TyVar)| format!("{class} {}", writer.variable(*head));
        match &self.functors.iter().map(class).collect::<Vec<_>>()[..] {
            [] => String::new(),
            [only] => format!("{only} => "),
            several => format!("({}) => ", several.join(", ")),
        }
    }

    /// Names for a constructor's fields, and each field mapped. `owner` is the type being encoded.
    pub fn fields(
        &mut self,
        writer: &mut Writer,
        owner: DataId,
        signature: &Signature,
    ) -> Outcome<(Vec<String>, Vec<String>)> {
        let name = bare(writer.program.data[owner].name);
        self.parts(writer, signature).map_err(|(position, obstacle)| {
            let span = signature.field_span(position);
            match obstacle {
                Obstacle::Negative => {
                    let field = signature.written.and_then(|own| own.fields.get(position));
                    let exact = field.and_then(|field| negative_occurrence(&field.ty, name, false));
                    let message = format!(
                        "`{name}` is not covariant: a field of `{}` takes one as an argument",
                        bare(signature.name)
                    );
                    Diagnostic::new(codes::NOT_COVARIANT, exact.unwrap_or(span), message)
                        .here("this occurrence is negative")
                        .note("to pass such a function on, a fold would have to be undone")
                }
                Obstacle::Under(head) => {
                    let message = format!(
                        "`{name}` occurs in an argument of `{head}` that cannot be mapped over"
                    );
                    Diagnostic::new(codes::NO_MAPPING, span, message).here("in this field")
                }
                Obstacle::Other(diagnostic) => diagnostic,
            }
        })
    }

    pub fn parts(
        &mut self,
        writer: &mut Writer,
        signature: &Signature,
    ) -> Result<(Vec<String>, Vec<String>), (usize, Obstacle)> {
        writer.scoped(|writer| {
            let names = writer.locals("x", signature.fields.len());
            let mut mapped = Vec::new();
            for (position, (field, name)) in signature.fields.iter().zip(&names).enumerate() {
                let value = writer.scoped(|w| self.value(w, field.ty, Polarity::Positive, name));
                mapped.push(value.map_err(|obstacle| (position, obstacle))?);
            }
            Ok((names, mapped))
        })
    }

    /// The expression `value`, of type `ty`, mapped.
    fn value(
        &mut self,
        writer: &mut Writer,
        ty: Type,
        polarity: Polarity,
        value: &str,
    ) -> Result<String, Obstacle> {
        let store = &writer.program.store;
        if !mentions(store, ty, self.hole) {
            return Ok(value.to_owned());
        }
        let (node, arrow, tuple) = (store[ty], store.as_arrow(ty), components(store, ty));
        deep(|| match (node, arrow, tuple) {
            (TypeNode::Forall(_, _, body) | TypeNode::Guard(_, body), ..) => {
                self.value(writer, body, polarity, value)
            }
            (_, Some((from, to)), _) if is_class(&writer.program, from) => {
                self.value(writer, to, polarity, value)
            }
            (_, Some((from, to)), _) => {
                let opposite = match polarity {
                    Polarity::Positive => Polarity::Negative,
                    Polarity::Negative => Polarity::Positive,
                };
                let name = writer.locals("y", 1).remove(0);
                let call = applied(value, &[self.value(writer, from, opposite, &name)?]);
                Ok(format!("\\{name} -> {}", self.value(writer, to, polarity, &call)?))
            }
            (.., Some(types)) => {
                let names = writer.locals("y", types.len());
                let part = |(&ty, name): (_, &String)| self.value(writer, ty, polarity, name);
                let parts = types.iter().zip(&names).map(part).collect::<Result<Vec<_>, _>>()?;
                Ok(format!("case {value} of ({}) -> ({})", names.join(", "), parts.join(", ")))
            }
            _ => {
                let steps = self.steps(writer, ty, polarity)?;
                Ok(steps.iter().fold(value.to_owned(), |value, step| applied(step, &[value])))
            }
        })
    }

    /// The function that maps a value of type `ty`.
    fn function(
        &mut self,
        writer: &mut Writer,
        ty: Type,
        polarity: Polarity,
    ) -> Result<String, Obstacle> {
        let name = writer.locals("z", 1).remove(0);
        let body = self.value(writer, ty, polarity, &name)?;
        let reduced = body.strip_suffix(&format!(" {name}"));
        Ok(reduced.map_or_else(|| format!("\\{name} -> {body}"), str::to_owned))
    }

    /// The functions that map an application, one for each argument that holds an occurrence.
    fn steps(
        &mut self,
        writer: &mut Writer,
        ty: Type,
        polarity: Polarity,
    ) -> Result<Vec<String>, Obstacle> {
        let (head, arguments) = writer.program.store.spine(ty);
        let head = writer.program.store[head];
        if head == self.hole {
            return match polarity {
                Polarity::Positive => Ok(vec![self.forwards.clone()]),
                Polarity::Negative => Ok(vec![self.backwards.clone().ok_or(Obstacle::Negative)?]),
            };
        }
        if let TypeNode::Family(family, _) = head {
            return Err(Obstacle::Under(bare(writer.program.families[family].name).into()));
        }
        let mut steps = Vec::new();
        for (position, &argument) in arguments.iter().enumerate() {
            if !mentions(&writer.program.store, argument, self.hole) {
                continue;
            }
            let mapper = match head {
                TypeNode::Data(data) => mapper(writer, data, position)?,
                TypeNode::Variable(variable) if self.candidates.contains(&variable) => {
                    let (class, method) = class(writer, variable, position);
                    let constraint = (class, variable);
                    if !self.functors.contains(&constraint) {
                        self.functors.push(constraint);
                    }
                    method
                }
                TypeNode::Variable(variable) => {
                    return Err(Obstacle::Under(writer.program.store[variable].name.to_string()));
                }
                _ => return Err(Obstacle::Under("a quantified or promoted type".into())),
            };
            steps.push(applied(&mapper, &[self.function(writer, argument, polarity)?]));
        }
        Ok(steps)
    }
}

fn components(store: &Store, ty: Type) -> Option<Vec<Type>> {
    let (data, arguments) = store.as_data(ty)?;
    (builtin::tuple_size(data) == Some(arguments.len())).then_some(arguments)
}
