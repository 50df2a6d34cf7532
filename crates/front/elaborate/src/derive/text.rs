//! `Show` and `Read` (Haskell 2010, section 11.4).

use super::{Builder, Recipe};
use gadtc_lower::Constructor;
use gadtc_lower::segment;
use gadtc_resolve::Builtin;
use gadtc_syntax::ast::{
    Binding, Clause, ConstructorStyle, Expression, ExpressionKind, GlobalId, Literal, PatternKind,
    Statement,
};

/// The precedence of application, above that of any operator.
const APPLICATION: usize = 10;

/// One step of a constructor's text.
enum Piece {
    Token(String),
    Space,
    /// The next field, at this precedence.
    Field(usize),
}

fn token(text: impl ToString) -> Piece {
    Piece::Token(text.to_string())
}

/// The tokens of a name in prefix position.
fn prefix(name: gadtc_base::Symbol) -> Vec<Piece> {
    if name.is_operator() {
        vec![token("("), token(name), token(")")]
    } else {
        vec![token(segment(name))]
    }
}

impl Builder<'_, '_> {
    /// How a constructor is written, and the precedence above which it needs parentheses.
    fn layout(&self, id: GlobalId, constructor: &Constructor) -> (Vec<Piece>, Option<usize>) {
        let (name, names) = (constructor.name, self.inference.names);
        let mut pieces = prefix(name);
        match constructor.style {
            _ if constructor.fields.is_empty() => return (pieces, None),
            ConstructorStyle::Prefix => {
                pieces.extend(
                    constructor
                        .fields
                        .iter()
                        .flat_map(|_| [Piece::Space, Piece::Field(APPLICATION + 1)]),
                );
            }
            ConstructorStyle::Infix => {
                let precedence = usize::from(names[id].fixity.unwrap_or_default().precedence);
                let operator = if name.is_operator() {
                    vec![token(name)]
                } else {
                    vec![token("`"), token(name), token("`")]
                };
                pieces = vec![Piece::Field(precedence + 1), Piece::Space];
                pieces.extend(
                    operator.into_iter().chain([Piece::Space, Piece::Field(precedence + 1)]),
                );
                return (pieces, Some(precedence));
            }
            ConstructorStyle::Record => {
                pieces.extend([Piece::Space, token("{")]);
                for (position, label) in
                    constructor.fields.iter().filter_map(|field| field.label).enumerate()
                {
                    pieces.extend([token(","), Piece::Space].into_iter().filter(|_| position > 0));
                    pieces.extend(prefix(names[label].text));
                    pieces.extend([Piece::Space, token("="), Piece::Space, Piece::Field(0)]);
                }
                pieces.push(token("}"));
            }
        }
        (pieces, Some(APPLICATION))
    }

    fn showing_clause(&mut self, id: GlobalId, constructor: &Constructor) -> Clause {
        let (context, fields) =
            (self.fresh("precedence"), self.numbered("a", constructor.fields.len()));
        let (pieces, precedence) = self.layout(id, constructor);
        let (mut parts, mut text, mut remaining) = (Vec::new(), String::new(), fields.iter());
        for piece in pieces.iter().map(Some).chain([None]) {
            match piece {
                Some(Piece::Token(token)) => text.push_str(token),
                Some(Piece::Space) => text.push(' '),
                Some(Piece::Field(_)) | None if !text.is_empty() => {
                    parts.push(self.call("showString", [self.string(&std::mem::take(&mut text))]))
                }
                _ => {}
            }
            if let Some(&Piece::Field(precedence)) = piece {
                parts.extend(remaining.next().map(|&field| {
                    self.call("showsPrec", [self.number(precedence), self.variable(field)])
                }));
            }
        }
        let body = self.chain(".", parts).expect("a constructor has a name");
        let body = match precedence {
            Some(own) => self.call(
                "showParen",
                [self.call(">", [self.variable(context), self.number(own)]), body],
            ),
            None => body,
        };
        self.clause([self.binder(context), self.binding(id, &fields)], body)
    }

    pub(super) fn showing(&mut self, recipe: &Recipe) -> Vec<Binding> {
        let mut clauses: Vec<_> =
            recipe.constructors.iter().map(|(id, known)| self.showing_clause(*id, known)).collect();
        if clauses.is_empty() {
            clauses.push(self.absurd_clause(1));
        }
        vec![self.method("showsPrec", clauses)]
    }

    /// `readParen needed (\s0 -> [(K a1, s2) | ("K", s1) <- lex s0, (a1, s2) <- readsPrec 11 s1])`
    fn reader(
        &mut self,
        id: GlobalId,
        constructor: &Constructor,
        context: &Expression,
    ) -> Expression {
        let (pieces, precedence) = self.layout(id, constructor);
        let input = self.fresh("s");
        let (mut rest, mut fields, mut statements) = (input, Vec::new(), Vec::new());
        for piece in pieces {
            let (read, source) = match piece {
                Piece::Space => continue,
                Piece::Token(text) => {
                    let text = Literal::String(text.chars().map(u32::from).collect());
                    (
                        self.pattern(PatternKind::Literal(text)),
                        self.call("lex", [self.variable(rest)]),
                    )
                }
                Piece::Field(precedence) => {
                    let field = self.fresh("a");
                    fields.push(self.variable(field));
                    (
                        self.binder(field),
                        self.call("readsPrec", [self.number(precedence), self.variable(rest)]),
                    )
                }
            };
            rest = self.fresh("s");
            statements.push(Statement::Bind(
                self.pattern(PatternKind::Tuple(vec![read, self.binder(rest)])),
                source,
            ));
        }
        let result = self.expression(ExpressionKind::Tuple(vec![
            Some(self.construct(id, fields)),
            Some(self.variable(rest)),
        ]));
        let parser = self.clause(
            [self.binder(input)],
            self.expression(ExpressionKind::Comprehension(result, statements)),
        );
        let needs_parentheses = match precedence {
            Some(own) => self.call(
                ">",
                [
                    context.clone(),
                    self.number(if constructor.style == ConstructorStyle::Record {
                        own + 1
                    } else {
                        own
                    }),
                ],
            ),
            None => self.construct(Builtin::False.id(), []),
        };
        self.call(
            "readParen",
            [needs_parentheses, self.expression(ExpressionKind::Lambda(Box::new(parser)))],
        )
    }

    pub(super) fn reading(&mut self, recipe: &Recipe) -> Vec<Binding> {
        let [context, input] = ["precedence", "s"].map(|name| self.fresh(name));
        let precedence = self.variable(context);
        let attempts = recipe.constructors.iter().map(|(id, known)| {
            let reader = self.reader(*id, known, &precedence);
            self.apply(reader, [self.variable(input)])
        });
        let attempts = attempts.collect();
        let body =
            self.chain("++", attempts).unwrap_or_else(|| self.construct(Builtin::Nil.id(), []));
        vec![self.method(
            "readsPrec",
            vec![self.clause([self.binder(context), self.binder(input)], body)],
        )]
    }
}
