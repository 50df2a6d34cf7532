//! Declarations.

use super::expressions::Rules;
use super::{Reader, Rule, after, parenthesised, separated, word};
use crate::ast::{
    Abbreviation, Binding, Class, Clause, Constant, Constructor, DataType, Declaration,
    DeclarationKind as Kind, Exception, Expression, ExpressionKind, Fixity, Function, Generator,
    Item, Message, Name, Parameters, Pattern, PatternKind, Type, Values,
};
use crate::token::Token;
use chumsky::prelude::*;
use gadtc_base::symbol;

/// Declarations, with or without semicolons between them.
pub(super) fn block<'t>(rules: &Rules<'t>) -> Rule<'t, Vec<Declaration>> {
    let semicolons = just(Token::Semicolon).repeated();
    let one = rules.declaration.clone().then_ignore(semicolons.clone());
    semicolons.ignore_then(one.repeated().collect()).boxed()
}

/// An expression among the declarations of a file, which is `val it = value`.
pub(super) fn statement(reader: &Reader, value: Expression) -> Declaration {
    let span = value.span;
    let pattern = Pattern::new(PatternKind::Name(Name { text: symbol!("it"), span }), span);
    let values = Values::Plain(vec![Binding { pattern, value, signature: None, span }]);
    Declaration::new(Kind::Values(reader.claim(span), values), span)
}

fn annotated(body: Expression, ty: Type) -> Expression {
    let span = body.span;
    Expression::new(ExpressionKind::Annotated(body, ty), span)
}

impl Reader {
    pub(super) fn declaration<'t>(&'t self, rules: &Rules<'t>) -> Rule<'t, Declaration> {
        let name = just(Token::Op).or_not().ignore_then(self.name()).boxed();
        let alias = name.clone().then_ignore(just(Token::Equals)).then(name.clone());
        let new = name.then(after(Token::Of, rules.annotation.clone()));
        let exception = choice((
            alias.map(|(new, old)| Exception::Alias(new, old)),
            new.map(|(name, argument)| Exception::New(name, argument)),
        ));
        let exceptions = separated(exception.boxed(), Token::And).map(Kind::Exceptions);
        let local = block(rules).then_ignore(just(Token::In)).then(block(rules));

        let digit = select! { Token::Constant(Constant::Int(digit @ 0..=9)) => digit as u8 };
        let infix = just(Token::Infix).or(just(Token::InfixRight)).then(digit.or_not());
        let infix = infix.map(|(keyword, digit)| {
            Some(Fixity {
                precedence: digit.unwrap_or(0),
                groups_right: keyword == Token::InfixRight,
            })
        });
        let fixity = infix.or(just(Token::Nonfix).map(|_| None));
        let fixity = fixity.then(self.value_name().repeated().at_least(1).collect());

        let declaration = choice((
            self.values(rules),
            self.types(rules),
            just(Token::Class).ignore_then(self.generator(rules).or(self.class(rules))).boxed(),
            just(Token::Exception).ignore_then(exceptions).boxed(),
            local
                .delimited_by(just(Token::Local), just(Token::End))
                .map(|(a, b)| Kind::Local(a, b))
                .boxed(),
            fixity.map(|(fixity, names)| Kind::Fixity(fixity, names)).boxed(),
        ));
        self.located(declaration.labelled("a declaration"))
    }

    fn values<'t>(&'t self, rules: &Rules<'t>) -> Rule<'t, Kind> {
        let body = just(Token::Equals).ignore_then(rules.expression.clone()).boxed();
        let signature = after(Token::WithType, rules.ty.clone());
        let binding = rules.pattern.clone().then(body.clone()).then(signature.clone());
        let binding = binding.map_with(|((pattern, value), signature), extra| Binding {
            pattern,
            value,
            signature,
            span: self.span(extra.span()),
        });
        // `val x : t`, as in figure 9, states the type of a variable that is in scope.
        let stated = self.name().then_ignore(just(Token::Colon)).then(rules.ty.clone());
        let stated = stated.then_ignore(just(Token::Equals).not()).map(|(name, ty)| Binding {
            pattern: Pattern::new(PatternKind::Name(name), name.span),
            value: Expression::new(ExpressionKind::Name(name), name.span),
            span: name.span.to(ty.span),
            signature: Some(ty),
        });
        let bindings = separated(binding.or(stated).boxed(), Token::And);
        let recursive = just(Token::Rec).ignore_then(bindings.clone()).map(Values::Recursive);
        let val = just(Token::Val)
            .ignore_then(self.type_variables())
            .then(recursive.or(bindings.map(Values::Plain)));

        let clause = self
            .flat_pattern(rules.pattern.clone())
            .then(after(Token::Colon, rules.annotation.clone()));
        let clause = clause.then(body).map_with(|((head, result), body), extra| Clause {
            patterns: vec![head],
            body: result.into_iter().fold(body, annotated),
            span: self.span(extra.span()),
        });
        let function = separated(clause.boxed(), Token::Bar).then(signature);
        let function = function.map_with(|(clauses, signature), extra| Function {
            clauses,
            signature,
            span: self.span(extra.span()),
        });
        let functions = separated(function.boxed(), Token::And).map(Values::Functions);
        let fun = just(Token::Fun).ignore_then(self.type_variables()).then(functions);
        let claim = val.or(fun).map_with(|(written, values), extra| {
            Kind::Values([written, self.claim(self.span(extra.span()))].concat(), values)
        });
        claim.boxed()
    }

    fn types<'t>(&'t self, rules: &Rules<'t>) -> Rule<'t, Kind> {
        let heading = self.type_variables().then(self.type_name()).then_ignore(just(Token::Equals));
        let abbreviation = heading.clone().then(rules.ty.clone());
        let abbreviation =
            abbreviation.map(|((parameters, name), body)| Abbreviation { name, parameters, body });
        let abbreviations = separated(abbreviation.boxed(), Token::And);

        let data = |heading: Rule<'t, (Parameters, Name)>, prefix: Rule<'t, _>| {
            let name = just(Token::Op).or_not().ignore_then(self.name());
            let constructor = prefix.then(name).then(after(Token::Of, rules.ty.clone()));
            let constructor =
                constructor.map_with(|(((variables, indices), name), argument), extra| {
                    Constructor {
                        variables,
                        indices,
                        name,
                        argument,
                        span: self.span(extra.span()),
                    }
                });
            let one = heading.then(separated(constructor.boxed(), Token::Bar));
            let one = one.map_with(|((parameters, name), constructors), extra| DataType {
                name,
                parameters,
                constructors,
                span: self.span(extra.span()),
            });
            separated(one.boxed(), Token::And).then(after(Token::WithType, abbreviations.clone()))
        };
        let named = heading.map(|(parameters, name)| (Parameters::Named(parameters), name));
        let datatype = data(named.boxed(), empty().map(|()| Default::default()).boxed());
        let kinds = parenthesised(just(Token::Type).boxed()).or_not();
        let counted = kinds.map(|kinds| Parameters::Counted(kinds.map_or(0, |kinds| kinds.len())));
        let counted = counted.then(self.type_name()).then_ignore(just(Token::Equals));
        let variables = self.binders(rules.ty.clone()).or_not().map(Option::unwrap_or_default);
        let indices = parenthesised(rules.ty.clone()).or_not().map(Option::unwrap_or_default);
        let typecon = data(
            counted.then_ignore(just(Token::Bar).or_not()).boxed(),
            variables.then(indices).boxed(),
        );

        let data = just(Token::Datatype)
            .ignore_then(datatype)
            .or(just(Token::Typecon).ignore_then(typecon));
        let data =
            data.map(|(types, abbreviations)| Kind::Data(types, abbreviations.unwrap_or_default()));
        just(Token::Type).ignore_then(abbreviations).map(Kind::Abbreviations).or(data).boxed()
    }

    /// A class of Xi, Chen and Chen, after its keyword.
    fn class<'t>(&'t self, rules: &Rules<'t>) -> Rule<'t, Kind> {
        let parameter = self.name().then_ignore(just(Token::Colon)).or_not().then(rules.ty.clone());
        let parameters = parenthesised(parameter.boxed()).or_not().map(Option::unwrap_or_default);
        let message = (self.name().then(parameters))
            .then(after(Token::Colon, rules.ty.clone()))
            .then(after(Token::DoubleArrow, rules.expression.clone()))
            .map_with(|(((name, parameters), result), method), extra| Message {
                name,
                parameters,
                result,
                method,
                span: self.span(extra.span()),
            });
        let messages = message.separated_by(just(Token::Semicolon)).allow_trailing().collect();
        let messages = messages.delimited_by(just(Token::OpenBrace), just(Token::CloseBrace));
        let parent = word("inherits").ignore_then(rules.ty.clone()).or_not();
        let class = self.type_variables().then(self.type_name()).then(parent).then(messages);
        let class = class.map_with(|(((parameters, name), parent), messages), extra| {
            self.claim(self.span(extra.span()));
            Kind::Class(Class { name, parameters, parent, messages })
        });
        class.boxed()
    }

    /// A class of Rémy, after its keyword.
    fn generator<'t>(&'t self, rules: &Rules<'t>) -> Rule<'t, Kind> {
        let parameter = self.atomic_pattern(rules.pattern.clone()).map(|item| match item {
            Item::Word(name) => Pattern::new(PatternKind::Name(name), name.span),
            Item::Operand(pattern) => pattern,
        });
        let method = (just(Token::Meth).ignore_then(self.type_name()))
            .then(parameter.repeated().collect::<Vec<_>>())
            .then(after(Token::Colon, rules.annotation.clone()))
            .then(just(Token::Equals).ignore_then(rules.expression.clone()))
            .then_ignore(just(Token::Semicolon).or_not());
        let method = method.map(|(((name, parameters), result), body)| {
            let abstraction = |body: Expression, pattern: Pattern| {
                let span = pattern.span.to(body.span);
                Expression::new(
                    ExpressionKind::Fn(vec![Clause { patterns: vec![pattern], body, span }]),
                    span,
                )
            };
            (
                name,
                parameters.into_iter().rfold(result.into_iter().fold(body, annotated), abstraction),
            )
        });
        let methods = method
            .repeated()
            .collect()
            .delimited_by(just(Token::OpenBrace), just(Token::CloseBrace));
        let generator = self.type_name().then(parenthesised(rules.pattern.clone())).then(methods);
        let generator = generator.map_with(|((name, fields), methods), extra| {
            Kind::Generator(
                self.claim(self.span(extra.span())),
                Generator { name, fields, methods },
            )
        });
        generator.boxed()
    }
}
