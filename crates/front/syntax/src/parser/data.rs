//! `data` and `newtype`: declarations, instances and their constructors.

use super::head::head_with_kind;
use super::{binding::share, layout::block, name::*, prelude::*, types::*};

pub fn data_keyword<'t>() -> impl Rule<'t, DataKeyword> {
    dispatch! { input, "`data` or `newtype`";
        Kind::Data => skip().to(DataKeyword::Data),
        Kind::Newtype => skip().to(DataKeyword::Newtype),
    }
}

pub fn data_declaration<'t>() -> impl Rule<'t, TypeDeclaration> {
    rule(|input| {
        let start = position(input);
        let ((keyword, context), head) =
            input.parse(data_keyword().then(optional_context()).then(head_with_kind()))?;
        let body = data_body(input, start, keyword, context, head.result.as_ref())?;
        Ok(TypeDeclaration {
            head,
            body: TypeBody::Data(body),
            roles: None,
            span: since(input, start),
        })
    })
}

/// `data instance ...`. Within a class instance the word `instance` may be left out.
pub fn data_instance<'t>() -> impl Rule<'t, DataInstance> {
    rule(|input| {
        let start = position(input);
        require(input, Extension::TypeFamilies, "a data instance")?;
        let keyword = input.parse(data_keyword())?;
        eat(input, Kind::Instance);
        let (binders, context) = input.parse(plain_forall().then(optional_context()))?;
        let (left, result) = input.parse(operator_type().then(kind_annotation()))?;
        let body = data_body(input, start, keyword, context, result.as_ref())?;
        Ok(DataInstance { binders, left, result, body, span: since(input, start) })
    })
}

fn data_body(
    input: &mut Input,
    start: usize,
    keyword: DataKeyword,
    context: Vec<Type>,
    result: Option<&Type>,
) -> Parsed<DataBody> {
    if !context.is_empty() {
        require(input, Extension::DatatypeContexts, "a data type with a context")?;
    }
    input.state().has_strict_fields =
        keyword == DataKeyword::Data && has(input, Extension::StrictData);
    let constructors = if result.is_none() && eat(input, Kind::Equals) {
        input.parse(separated(plain_constructor(), Kind::Bar))?
    } else if peek(input) == Kind::Where {
        // `GADTSyntax` is assumed only as a companion of `GADTs`.
        if !input.state().lexed.extensions.asks_for(Extension::GADTSyntax) {
            require(input, Extension::GADTs, "`where` in a data type")?;
        }
        require(input, Extension::GADTSyntax, "`where` in a data type")?;
        let signatures = input.parse(skip().ignore_then(block(constructor_signature())))?;
        signatures.into_iter().flatten().collect()
    } else {
        require(input, Extension::EmptyDataDecls, "a data type with no constructors")?;
        Vec::new()
    };
    let mut deriving = Vec::new();
    while eat(input, Kind::Deriving) {
        let (mut chosen, classes) = input.parse(strategy().then(derived_classes()))?;
        if chosen.is_none() {
            chosen = input.parse(via())?;
        }
        let derive = |class| Deriving { class, strategy: chosen.clone() };
        deriving.extend(classes.into_iter().map(derive));
        input.parse(gate(
            Kind::Deriving,
            Extension::DerivingStrategies,
            "a second `deriving` clause",
        ))?;
    }
    let is_single = matches!(&constructors[..], [only] if matches!(only.fields[..], [Field { strict: false, .. }]));
    if keyword == DataKeyword::Newtype && !is_single && !matches!(peek(input), Kind::Invalid) {
        let message = "a `newtype` must have one constructor, with one field and no `!`";
        let span = match &constructors[..] {
            [only] => only.span,
            _ => since(input, start),
        };
        let error = Diagnostic::new(codes::INVALID_NEWTYPE, span, message);
        return Err(fail(input, error.help("declare it with `data`")));
    }
    Ok(DataBody { keyword, context, constructors, deriving })
}

/// The word after `deriving` that says how to derive, if there is one.
pub fn strategy<'t>() -> impl Rule<'t, Option<Strategy>> {
    rule(|input| {
        let strategy = match peek(input) {
            Kind::Newtype => Strategy::Newtype,
            _ if at_word(input, symbol!("stock")) => Strategy::Stock,
            _ if at_word(input, symbol!("anyclass")) => Strategy::AnyClass,
            _ => return Ok(None),
        };
        require(input, Extension::DerivingStrategies, "a word before derived classes")?;
        match strategy {
            Strategy::Newtype => {
                require(input, Extension::GeneralizedNewtypeDeriving, "`deriving newtype`")?
            }
            Strategy::AnyClass => require(input, Extension::DeriveAnyClass, "`deriving anyclass`")?,
            _ => {}
        }
        input.skip();
        Ok(Some(strategy))
    })
}

/// `via t`, if that is next.
pub fn via<'t>() -> impl Rule<'t, Option<Strategy>> {
    rule(|input| {
        if !at_word(input, symbol!("via")) {
            return Ok(None);
        }
        require(input, Extension::DerivingVia, "`via`")?;
        input.parse(skip().ignore_then(annotated_type()).map(Strategy::Via).map(Some))
    })
}

fn derived_classes<'t>() -> impl Rule<'t, Vec<Type>> {
    dispatch! { input, "a class, or classes in parentheses";
        Kind::Constructor => atomic_type().map(|class| vec![class]),
        Kind::OpenParen => listed(Kind::OpenParen, ty()),
    }
}

/// `!t`, `~t`, or else `plain`.
fn field<'t>(plain: impl Rule<'t, Type>) -> impl Rule<'t, Field> {
    rule(move |input| {
        input.parse(gate(Kind::Tilde, Extension::StrictData, "`~` before a field"))?;
        let mark = [Kind::Bang, Kind::Tilde].into_iter().find(|&mark| eat(input, mark));
        let strict = mark.map_or(input.state().has_strict_fields, |mark| mark == Kind::Bang);
        let ty = if mark.is_some() { input.parse(atomic_type()) } else { input.parse(plain) }?;
        Ok(Field { label: None, strict, ty })
    })
}

fn starts_field(kind: Kind) -> bool {
    starts_atomic_type(kind) || matches!(kind, Kind::Bang | Kind::Tilde)
}

/// `{ x, y :: t, z :: !u }`
fn record_fields<'t>() -> impl Rule<'t, Vec<Field>> {
    let labels = separated(variable(), Kind::Comma).then_ignore(token(Kind::DoubleColon));
    let with_selectors = rule(|input| {
        let message = "a record under `NoFieldSelectors` is not supported";
        let error = Diagnostic::new(codes::UNSUPPORTED_EXTENSION, here(input), message);
        if has(input, Extension::FieldSelectors) { Ok(()) } else { Err(fail(input, error)) }
    });
    with_selectors.ignore_then(in_record(labels.then(field(ty())))).map(|groups| {
        let labelled = groups.into_iter().flat_map(|(labels, field)| share(labels, field));
        labelled.map(|(label, field)| Field { label: Some(label), ..field }).collect()
    })
}

/// A constructor in the syntax of Haskell 2010, perhaps after a `forall` and a context.
fn plain_constructor<'t>() -> impl Rule<'t, Constructor> {
    let shape = rule(|input| {
        if matches!(first_beyond(input, starts_field), Kind::ConstructorOperator | Kind::Backtick) {
            let left = input.parse(field(applied_type()))?;
            if !at_constructor_operator(input) {
                return Err(expected(input, "a constructor"));
            }
            let (name, right) = input.parse(operator().then(field(applied_type())))?;
            return Ok((name, ConstructorStyle::Infix, vec![left, right]));
        }
        let name = input.parse(constructor())?;
        Ok(match peek(input) {
            Kind::OpenBrace => (name, ConstructorStyle::Record, input.parse(record_fields())?),
            _ => (
                name,
                ConstructorStyle::Prefix,
                input.parse(many(starts_field, field(atomic_type())))?,
            ),
        })
    });
    let hiding = rule(|input| {
        let has_context = first_beyond(input, continues_operator_type) == Kind::FatArrow;
        if (has_context || at_forall(input))
            && !input.state().lexed.extensions.asks_for(Extension::GADTs)
        {
            require(input, Extension::ExistentialQuantification, "a hidden type or a context")?;
        }
        input.parse(optional_forall().then(optional_context()))
    });
    hiding.then(shape).located(|((binders, context), (name, style, fields)), span| Constructor {
        name,
        binders,
        context,
        fields,
        style,
        result: None,
        span,
    })
}

/// `A, B :: forall binders. context => fields -> result`
fn constructor_signature<'t>() -> impl Rule<'t, Vec<Constructor>> {
    let shape = rule(|input| match peek(input) {
        Kind::OpenBrace => {
            let fields = input.parse(record_fields().then_ignore(token(Kind::Arrow)))?;
            Ok((ConstructorStyle::Record, fields, input.parse(ty())?))
        }
        _ => arrow_fields(input).map(|(fields, result)| (ConstructorStyle::Prefix, fields, result)),
    });
    separated(constructor(), Kind::Comma)
        .then_ignore(token(Kind::DoubleColon))
        .then(optional_forall().then(optional_context()).then(shape.checked(check_result)))
        .located(|(names, signature), span| {
            let build = |(name, ((binders, context), (style, fields, result)))| Constructor {
                name,
                binders,
                context,
                fields,
                style,
                result: Some(result),
                span,
            };
            share(names, signature).map(build).collect()
        })
}

fn arrow_fields(input: &mut Input) -> Parsed<(Vec<Field>, Type)> {
    let mut fields = Vec::new();
    while !at_forall(input) && first_beyond(input, continues_field) == Kind::Arrow {
        add(&mut fields, input.parse(field(operator_type()).then_ignore(token(Kind::Arrow)))?);
    }
    // The fields go on inside parentheses, as in `K :: a -> (b -> T)`.
    let mut result = input.parse(ty())?;
    loop {
        let outer = result.span;
        result = without_parentheses(result);
        if fields.is_empty() && result.span != outer && is_quantified(&result) {
            return Ok((fields, Type::new(TypeKind::Parenthesised(result), outer)));
        }
        match result.kind.into_inner() {
            TypeKind::Function(ty, rest) => {
                fields.push(Field { label: None, strict: input.state().has_strict_fields, ty });
                result = rest;
            }
            kind => return Ok((fields, Type::new(kind, result.span))),
        }
    }
}

fn continues_field(kind: Kind) -> bool {
    starts_field(kind) || continues_operator_type(kind)
}

type Shape = (ConstructorStyle, Vec<Field>, Type);

fn is_quantified(ty: &Type) -> bool {
    matches!(*ty.kind, TypeKind::Forall(..) | TypeKind::VisibleForall(..) | TypeKind::Qualified(..))
}

fn check_result(shape: Shape) -> Result<Shape, Diagnostic> {
    if matches!(&*shape.2.kind, TypeKind::Parenthesised(inner) if shape.1.is_empty() && is_quantified(inner))
    {
        let message = "a constructor's `forall` and context cannot stand inside parentheses";
        return Err(Diagnostic::new(codes::INVALID_CONSTRUCTOR, shape.2.span, message)
            .help("remove the outer parentheses"));
    }
    if !is_quantified(&shape.2) {
        return Ok(shape);
    }
    let message =
        "a constructor may have one `forall` and then one context, both before its fields";
    Err(Diagnostic::new(codes::INVALID_CONSTRUCTOR, shape.2.span, message)
        .help("write it as `K :: forall a b. (C a, D b) => fields -> result`"))
}
