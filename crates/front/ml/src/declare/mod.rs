//! Declarations, at the top level and in a `let`.

mod classes;
mod data;
mod derive;
mod objects;
mod recursive;
mod types;
mod values;

pub use classes::{Class, Messages};
pub use objects::Shape;
pub use recursive::{Body, Hint};
pub use values::restricted;

use crate::codes;
use crate::elaborator::{Elaborator, Fallible, Stop, distinct, fail};
use crate::output::Need;
use crate::scope::{Meaning, Space, Value};
use crate::sugar::{At, hint};
use gadtc_base::surface::LocalId;
use gadtc_base::{Span, Symbol, deep};
use gadtc_lower::segment;
use gadtc_lower::typed::{Expr, Group, Member, Pattern, Variable};
use gadtc_ml_syntax::ast::{Declaration, DeclarationKind, Exception, Name, Values};
use gadtc_solver::Ty;

#[derive(Clone, Copy)]
pub enum Place {
    Top,
    /// With what the body of the `let` says of one of its functions.
    Local(Option<Hint>),
}

/// What a local declaration puts around the rest of its `let`.
pub enum Step {
    Bind(Group),
    /// The value is bound to the local, which the pattern then matches.
    Match(LocalId, Expr, Pattern),
}

impl Elaborator<'_> {
    pub fn declarations(
        &mut self,
        all: &[Declaration],
        place: Place,
        steps: &mut Vec<Step>,
    ) -> Fallible<()> {
        all.iter().try_for_each(|declaration| deep(|| self.declaration(declaration, place, steps)))
    }

    pub fn declaration(
        &mut self,
        declaration: &Declaration,
        place: Place,
        steps: &mut Vec<Step>,
    ) -> Fallible<()> {
        match declaration.kind() {
            DeclarationKind::Values(variables, Values::Plain(bindings)) => {
                self.plain_values(variables, bindings, place, steps)
            }
            DeclarationKind::Values(variables, recursive) => {
                let functions = self.functions_of(recursive)?;
                self.recursive_values(variables, &functions, place, steps).map(drop)
            }
            DeclarationKind::Abbreviations(all) => self.abbreviations(all),
            DeclarationKind::Data(types, abbreviations) => self.data_types(types, abbreviations),
            DeclarationKind::Exceptions(all) => self.exceptions(all, place, steps),
            DeclarationKind::Local(hidden, shown) => {
                let outside = self.scope.mark();
                self.declarations(hidden, place, steps)?;
                let inside = self.scope.mark();
                self.declarations(shown, place, steps)?;
                let shown = self.scope.rewind(inside);
                self.scope.rewind(outside);
                self.scope.restore(shown);
                Ok(())
            }
            DeclarationKind::Fixity(fixity, names) => {
                names.iter().for_each(|it| {
                    self.scope.bind(Space::Fixity, it.text, Meaning::Fixity(*fixity))
                });
                Ok(())
            }
            DeclarationKind::Class(class) => self.class(class, declaration.span, place, steps),
            DeclarationKind::Generator(variables, class) => {
                self.generator(variables, class, declaration.span, place, steps)
            }
            DeclarationKind::Lost(_) => Err(Stop::Lost),
        }
    }

    /// A variable for what is declared at `span`. A local one gets its type from [`Self::define`].
    pub fn new_variable(&mut self, name: Symbol, span: Span, place: Place) -> Variable {
        match place {
            Place::Top => {
                Variable::Global(self.new_definition(&segment(hint(name)), span, Need::Always))
            }
            Place::Local(_) => Variable::Local(self.new_local(name, Ty::UNIT)),
        }
    }

    /// Adds `members` to the program or to the `let`. Unless they `are_values`, each is evaluated there.
    pub fn define(&mut self, mut group: Group, are_values: bool, steps: &mut Vec<Step>) {
        for &Member { variable, ty, .. } in &group.members {
            match variable {
                Variable::Global(id) => {
                    self.output.evaluated.extend((!are_values).then_some((id, ty)))
                }
                Variable::Local(local) => {
                    self.locals[local].ty = ty;
                    group.forced.extend((!are_values).then_some(local));
                }
            }
        }
        match group.members[0].variable {
            Variable::Global(_) => self.output.members.append(&mut group.members),
            Variable::Local(_) => steps.push(Step::Bind(group)),
        }
    }

    /// Each evaluation of a declaration makes a new tag.
    fn exceptions(
        &mut self,
        all: &[Exception],
        place: Place,
        steps: &mut Vec<Step>,
    ) -> Fallible<()> {
        distinct(all.iter().map(|(Exception::New(name, _) | Exception::Alias(name, _))| *name))?;
        let mut declare = |exception: &Exception| match exception {
            Exception::Alias(name, old) => match self.value(*old)? {
                value @ Value::Exception(..) => Ok((name.text, value)),
                _ => fail(
                    codes::BAD_PATTERN,
                    old.span,
                    format!("`{}` is not an exception", old.text),
                ),
            },
            Exception::New(name, argument) => {
                let argument = argument.as_ref().map(|ty| self.written_type(ty)).transpose()?;
                let (ty, at) =
                    (self.library_type("Tag", &[argument.unwrap_or(Ty::UNIT)]), At(name.span));
                let is_text = argument == Some(self.library_type("Text", &[]));
                let maker = if is_text { "newTextTag" } else { "newTag" };
                let value = self.check(&at.call(maker, [at.text(name.text.as_str())]), ty)?.expr;
                let variable = self.new_variable(name.text, name.span, place);
                let members = vec![Member { variable, ty, value }];
                self.define(Group { members, ..Group::default() }, true, steps);
                Ok((name.text, Value::Exception(variable, argument)))
            }
        };
        let values: Vec<_> = all.iter().map(&mut declare).collect::<Fallible<_>>()?;
        values.into_iter().for_each(|(name, value)| self.scope.bind_value(name, value));
        Ok(())
    }

    /// Takes the meaning from each name of a declaration that has an error.
    pub fn lose(&mut self, declaration: &Declaration) {
        let (mut values, mut types) = (Vec::<Name>::new(), Vec::new());
        match declaration.kind() {
            DeclarationKind::Values(_, Values::Plain(all) | Values::Recursive(all)) => {
                all.iter()
                    .for_each(|binding| _ = self.add_variables(&binding.pattern, &mut values));
            }
            DeclarationKind::Values(_, Values::Functions(all)) => {
                values.extend(all.iter().filter_map(|function| self.name_of(function)));
            }
            DeclarationKind::Abbreviations(all) => types.extend(all.iter().map(|it| it.name)),
            DeclarationKind::Data(all, abbreviations) => {
                types.extend(
                    all.iter().map(|it| it.name).chain(abbreviations.iter().map(|it| it.name)),
                );
                values.extend(all.iter().flat_map(|it| &it.constructors).map(|it| it.name));
            }
            DeclarationKind::Exceptions(all) => {
                values.extend(
                    all.iter().map(|(Exception::New(name, _) | Exception::Alias(name, _))| name),
                );
            }
            DeclarationKind::Local(_, shown) => shown.iter().for_each(|it| deep(|| self.lose(it))),
            DeclarationKind::Class(class) => {
                types.push(class.name);
                values.extend(
                    class
                        .messages
                        .iter()
                        .map(|it| it.name)
                        .chain([classes::super_name(class.name)]),
                );
            }
            DeclarationKind::Generator(_, class) => {
                values.push(class.name);
                self.lost.extend(
                    class.methods.iter().map(|(name, _)| name.text).chain([class.name.text]),
                );
            }
            DeclarationKind::Lost(names) => {
                self.lost.extend(names);
                self.lost.extend(
                    names.iter().map(|&text| {
                        classes::super_name(Name { text, span: declaration.span }).text
                    }),
                );
            }
            DeclarationKind::Fixity(..) => {}
        }
        values.iter().for_each(|name| self.scope.bind(Space::Value, name.text, Meaning::Lost));
        types.iter().for_each(|name| self.scope.bind(Space::Type, name.text, Meaning::Lost));
    }
}
