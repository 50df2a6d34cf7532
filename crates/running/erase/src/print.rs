//! The text of an erased program.
//!
//! `\{}. e` delays `e` and `f {}` resumes `f`. `gadtc_text::read` reads it back.

use crate::names::{Globals, Locals, plain};
use crate::translate::{Proofs, erase_definition};
use crate::{Argument, Case, Expression, Form, Parameter, Pattern};
use gadtc_base::deep;
use gadtc_calculi::{AnyProgram, Calculus, View, with_tree};
use gadtc_fc::{Body, Data, DataForm, DefinitionId, Item, Literal, Program, Strictness};
use gadtc_text::{Version, spelling};
use pretty::{Arena, DocAllocator, DocBuilder};

const WIDTH: usize = 100;
/// Past this many levels indentation stops growing, which keeps the text linear in the program.
const DEEPEST_LEVEL: usize = 20;
/// A string longer than this is cut into lines, with Haskell's gaps between them.
const STRING_WIDTH: usize = 48;

type Doc<'a> = DocBuilder<'a, Arena<'a>>;

/// The user's constructors and definitions in their order, with no type or proof left.
pub fn print(program: &Program) -> String {
    print_tree(program, Proofs::Written)
}

/// [`print()`], for a program in any calculus.
pub fn print_any(any: &AnyProgram) -> String {
    with_tree!(any, program => print_tree(program, Proofs::of(any)))
}

fn print_tree(program: &Program<impl View>, proofs: Proofs) -> String {
    let globals = Globals::new(program);
    let is_assumed = |id: DefinitionId| matches!(program.definitions[id].body, Body::Assumed);
    let version = if program.own_definitions().into_iter().any(is_assumed) {
        Version::Two
    } else {
        Version::One
    };
    let mut text = gadtc_text::first_lines(Calculus::Erased, version, program.module);
    for item in &program.items {
        if let &Item::Data(id) = item {
            declare(program, &program.data[id], &mut text);
        }
        let &Item::Definition(id) = item else { continue };
        if is_assumed(id) {
            let why = gadtc_text::assumption_comment(program, id);
            text += &format!("\n{why}assume {} : _\n", globals.definition(id));
        }
        let (definition, mentions) = erase_definition(program, proofs, id);
        let Some(body) = &definition.body else { continue };
        let arena = Arena::new();
        let locals = Locals::new(&globals, &definition, &mentions);
        let mut printer = Printer { arena: &arena, globals: &globals, locals, level: 0 };
        let doc = printer.hang(arena.text(format!("def {} =", globals.definition(id))), body);
        add_declaration(&doc, &mut text);
    }
    text
}

fn add_declaration(doc: &Doc, text: &mut String) {
    text.push('\n');
    doc.render_fmt(WIDTH, text).expect("a string takes any text");
    text.push('\n');
}

/// `data Nil | Cons !_ _`: all that a run needs to know about the constructors of one type.
fn declare(program: &Program<impl View>, data: &Data, text: &mut String) {
    if data.form != DataForm::Data || data.constructors.is_empty() {
        return;
    }
    let arena = Arena::new();
    let constructors = data.constructors.iter().map(|&id| {
        let constructor = &program.constructors[id];
        let fields = constructor.fields.iter().map(|field| {
            arena.softline() + if field.strictness == Strictness::Strict { "!_" } else { "_" }
        });
        arena.text(plain(constructor.name.as_str())) + arena.concat(fields).nest(2)
    });
    let constructors = arena.intersperse(constructors, arena.line() + "| ");
    add_declaration(&(arena.text("data ") + constructors.nest(3)).group(), text);
}

struct Printer<'a> {
    arena: &'a Arena<'a>,
    globals: &'a Globals<'a>,
    locals: Locals<'a>,
    level: usize,
}

impl<'a> Printer<'a> {
    fn indented(&mut self, inside: impl FnOnce(&mut Self) -> Doc<'a>) -> Doc<'a> {
        self.level += 1;
        let doc = inside(self);
        self.level -= 1;
        if self.level < DEEPEST_LEVEL { doc.nest(2) } else { doc }
    }

    /// `body` after `head`, or below it if the two do not fit on a line.
    fn hang(&mut self, head: Doc<'a>, body: &Expression) -> Doc<'a> {
        head + self.indented(|this| this.arena.line() + this.expression(body)).group()
    }

    /// Words that wrap when the line is full.
    fn words(&mut self, words: Vec<String>) -> Doc<'a> {
        self.indented(|this| this.arena.intersperse(words, this.arena.softline()))
    }

    fn expression(&mut self, expression: &Expression) -> Doc<'a> {
        let mark = self.locals.enter();
        let doc = deep(|| self.form(expression));
        self.locals.leave(mark);
        doc
    }

    fn form(&mut self, form: &Form) -> Doc<'a> {
        let arena = self.arena;
        match form {
            Form::Variable(variable) => arena.text(self.locals.spelling(*variable)),
            Form::Global(id) => arena.text(self.globals.definition(*id)),
            Form::Constructor(id) => arena.text(self.globals.constructor(*id)),
            Form::Literal(literal) => arena.intersperse(literal_lines(literal), arena.hardline()),
            Form::Tuple(items) => self.bracketed("(", items, ")"),
            Form::List(items) => self.bracketed("[", items, "]"),
            Form::Lambda(parameters, body) => {
                let names = parameters.iter().map(|parameter| match *parameter {
                    Parameter::Value(variable) => self.locals.bind(variable),
                    Parameter::Delay => "{}".to_owned(),
                });
                let names = names.collect();
                let head = arena.text("\\") + self.words(names) + ".";
                self.hang(head, body)
            }
            Form::Apply(function, arguments) => self.application(function, arguments),
            Form::Let(variable, value, body) => {
                let name = self.locals.bind(*variable);
                let binding = self.hang(arena.text(format!("let {name} =")), value);
                self.local_definitions(binding, body)
            }
            Form::LetRec(bindings, body) => {
                let names: Vec<_> = bindings.iter().map(|it| self.locals.bind(it.0)).collect();
                let mut lines = arena.text("let rec");
                for (name, (_, value)) in names.iter().zip(bindings) {
                    lines +=
                        if bindings.len() == 1 { arena.space() } else { arena.hardline() + "| " };
                    lines += self.hang(arena.text(format!("{name} =")), value);
                }
                self.local_definitions(lines, body)
            }
            Form::Case(case) => self.case(case),
        }
    }

    fn local_definitions(&mut self, bindings: Doc<'a>, body: &Expression) -> Doc<'a> {
        (bindings + self.arena.line() + "in").group() + self.arena.line() + self.expression(body)
    }

    fn bracketed(&mut self, open: &'a str, items: &[Expression], close: &'a str) -> Doc<'a> {
        let arena = self.arena;
        let inside = self.indented(|this| {
            let items = items.iter().map(|item| this.expression(item).group());
            arena.intersperse(items, arena.text(",") + arena.softline())
        });
        // A long run of brackets needs places to break.
        let gap = if self.level > DEEPEST_LEVEL / 2 { arena.softline_() } else { arena.nil() };
        arena.text(open) + gap.clone() + inside + gap + close
    }

    fn operand(&mut self, expression: &Expression) -> Doc<'a> {
        let bare = match &**expression {
            Form::Literal(Literal::String(_)) => true,
            Form::Literal(literal) => !literal_lines(literal)[0].starts_with('-'),
            Form::Variable(_) | Form::Global(_) | Form::Constructor(_) => true,
            Form::Tuple(_) | Form::List(_) => true,
            _ => false,
        };
        if bare {
            self.expression(expression)
        } else {
            self.bracketed("(", std::slice::from_ref(expression), ")")
        }
    }

    fn application(&mut self, function: &Expression, arguments: &[Argument]) -> Doc<'a> {
        let arena = self.arena;
        let head = self.operand(function);
        let rest = self.indented(|this| {
            arena.concat(arguments.iter().map(|argument| {
                let text = match argument {
                    Argument::Value(value) => this.operand(value),
                    Argument::Resume => arena.text("{}"),
                };
                (arena.line() + text).group()
            }))
        });
        head + rest
    }

    fn case(&mut self, case: &Case) -> Doc<'a> {
        let arena = self.arena;
        let scrutinee = self.hang(arena.text("case"), &case.scrutinee);
        let mut doc = (scrutinee + arena.line() + "of").group();
        for branch in &case.branches {
            let mark = self.locals.enter();
            let words = match &branch.pattern {
                Pattern::Literal(literal) => literal_lines(literal),
                Pattern::Constructor(id, fields) => {
                    let fields = fields.iter().map(|&field| self.locals.bind(field));
                    [self.globals.pattern(*id)].into_iter().chain(fields).collect()
                }
            };
            let head = arena.text("| ") + self.words(words) + " ->";
            doc += arena.hardline() + self.hang(head, &branch.body);
            self.locals.leave(mark);
        }
        if let Some(default) = &case.default {
            doc += arena.hardline() + self.hang(arena.text("| _ ->"), default);
        }
        doc + arena.hardline() + "end"
    }
}

fn literal_lines(literal: &Literal) -> Vec<String> {
    if let Literal::String(codes) = literal {
        return string_lines(codes);
    }
    let mut text = String::new();
    spelling::literal(literal, &mut text);
    vec![text]
}

fn string_lines(codes: &[u32]) -> Vec<String> {
    let (mut lines, mut line) = (Vec::new(), "\"".to_owned());
    for &code in codes {
        if line.len() >= STRING_WIDTH {
            lines.push(std::mem::replace(&mut line, "\\".to_owned()) + "\\");
        }
        spelling::escape(code, '"', &mut line);
    }
    lines.push(line + "\"");
    lines
}
