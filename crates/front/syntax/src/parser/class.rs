//! Classes and instances.

use super::binding::{Collector, ValueDeclaration, share, value_declaration};
use super::data::{data_instance, strategy, via};
use super::family::{open_family, type_instance};
use super::types::{continues_operator_type, optional_context, plainly_quantified};
use super::{head::head, layout::block, lost, name::*, prelude::*};

/// A declaration in the body of a class or an instance.
#[expect(clippy::large_enum_variant, reason = "each is moved once, into the list of its sort")]
enum Member {
    Value(ValueDeclaration),
    DefaultSignatures(Vec<Signature>),
    Family(TypeDeclaration),
    Equation(FamilyEquation),
    Data(DataInstance),
    /// An equation of this method that could not be read.
    Lost(Name),
}

#[derive(Default)]
struct Body {
    families: Vec<TypeDeclaration>,
    equations: Vec<FamilyEquation>,
    data: Vec<DataInstance>,
    default_signatures: Vec<Signature>,
    methods: Bindings,
}

/// `member`, or else the method whose equation stands in its place, if that can be skipped alone.
fn recovering<'t>(member: impl Rule<'t, Member>, in_class: bool) -> impl Rule<'t, Member> {
    rule(move |input| {
        let (saved, start, earlier) = (input.save(), position(input), input.state().errors.len());
        let parsed = input.parse(member);
        let (column, margin) = (input.state().block.column, input.state().margin);
        let has_ended = matches!(peek(input), Kind::Break | Kind::End | Kind::Semicolon);
        if parsed.is_ok() && has_ended || column == 0 || margin == 0 {
            return parsed;
        }
        let tokens = &input.state().tokens[start..];
        let (own, rest) = tokens.split_at(lost::first_item(tokens, column).len());
        let can_resume = start + own.len() >= position(input)
            && (rest[0].kind == Kind::End
                || [column, margin].contains(&rest[0].column)
                    && lost::is_declaration(rest, column));
        let Some(name) = lost::method(own, in_class).filter(|_| can_resume) else { return parsed };
        if parsed.is_ok() {
            expected(input, "the end of the declaration");
        }
        input.state().contained += input.state().errors.len() - earlier;
        input.rewind(saved);
        own.iter().for_each(|_| input.skip());
        Ok(Member::Lost(name))
    })
}

fn body<'t>(member: impl Rule<'t, Member>, in_class: bool) -> impl Rule<'t, Body> {
    let members = after(Kind::Where, block(recovering(member, in_class)));
    rule(move |input| {
        let (mut body, mut values) = (Body::default(), Collector::default());
        let mut lost = gadtc_base::OrderedMap::default();
        for member in input.parse(members)?.into_iter().flatten() {
            match member {
                Member::Value(declaration) => {
                    values.add(declaration).map_err(|error| fail(input, error))?;
                    continue;
                }
                Member::Lost(name) => _ = lost.entry(name.text).or_insert(name),
                Member::DefaultSignatures(own) => body.default_signatures.extend(own),
                Member::Family(family) => body.families.push(family),
                Member::Equation(equation) => body.equations.push(equation),
                Member::Data(instance) => body.data.push(instance),
            }
            values.interrupt();
        }
        values.bindings.bindings.retain(
            |one| !matches!(one.kind, BindingKind::Function(name, _) if lost.contains_key(&name.text)),
        );
        values.bindings.bindings.extend(lost.values().map(|&it| Binding::left_out(it, it.span)));
        values.bindings.signatures.retain(|one| in_class || !lost.contains_key(&one.name.text));
        body.default_signatures.retain(|one| !lost.contains_key(&one.name.text));
        Ok(Body { methods: values.bindings, ..body })
    })
}

/// Whether the `type` that is next gives a family's default rather than declaring one. With an
/// injectivity annotation, `type F a = r | r -> a` declares.
fn at_default(input: &mut Input) -> bool {
    let in_left_side =
        |kind| matches!(kind, Kind::Type | Kind::Forall) || continues_operator_type(kind);
    match first_beyond(input, in_left_side) {
        Kind::Instance => true,
        Kind::Equals => {
            first_beyond(input, |kind| kind == Kind::Equals || in_left_side(kind)) != Kind::Bar
        }
        _ => false,
    }
}

/// `default f, g :: t`
fn default_signatures<'t>() -> impl Rule<'t, Vec<Signature>> {
    gate(Kind::Default, Extension::DefaultSignatures, "`default` in a class")
        .then(skip())
        .ignore_then(separated(variable(), Kind::Comma))
        .then_ignore(token(Kind::DoubleColon))
        .then(plainly_quantified())
        .located(|(names, ty), span| {
            share(names, ty).map(|(name, ty)| Signature { name, ty, span }).collect()
        })
}

fn class_member<'t>() -> impl Rule<'t, Member> {
    rule(|input| match peek(input) {
        Kind::Type if at_default(input) => input.parse(type_instance().map(Member::Equation)),
        Kind::Type | Kind::Data => input.parse(open_family().map(Member::Family)),
        Kind::Default => input.parse(default_signatures().map(Member::DefaultSignatures)),
        _ => input.parse(value_declaration().map(Member::Value)),
    })
}

/// `| a -> b, b c -> a`
fn dependencies<'t>() -> impl Rule<'t, Vec<Dependency>> {
    let variables = many(|kind| kind == Kind::Variable, type_variable());
    let dependency = variables
        .then_ignore(token(Kind::Arrow))
        .then(variables)
        .map(|(from, to)| Dependency { from, to });
    gate(Kind::Bar, Extension::FunctionalDependencies, "a functional dependency")
        .ignore_then(after(Kind::Bar, separated(dependency, Kind::Comma)))
        .map(Option::unwrap_or_default)
}

pub fn class<'t>() -> impl Rule<'t, TypeDeclaration> {
    let head = rule(|input| {
        let head = input.parse(head())?;
        let count = head.parameters.len();
        if count > 1 || count == 0 && !has(input, Extension::NullaryTypeClasses) {
            require(
                input,
                Extension::MultiParamTypeClasses,
                "a class without exactly one parameter",
            )?;
        }
        Ok(head)
    });
    skip()
        .ignore_then(optional_context())
        .then(head)
        .then(dependencies())
        .then(body(class_member(), true))
        .located(|(((context, head), dependencies), body), span| {
            let Body { families, equations: family_defaults, default_signatures, methods, .. } =
                body;
            let class = ClassBody {
                context,
                dependencies,
                families,
                family_defaults,
                default_signatures,
                methods,
            };
            TypeDeclaration { head, body: TypeBody::Class(class), roles: None, span }
        })
}

fn instance_member<'t>() -> impl Rule<'t, Member> {
    rule(|input| match peek(input) {
        Kind::Type => input.parse(type_instance().map(Member::Equation)),
        Kind::Data | Kind::Newtype => input.parse(data_instance().map(Member::Data)),
        Kind::Infix | Kind::Infixl | Kind::Infixr => input.parse(refuse(|span| {
            let message = "an instance cannot declare a fixity";
            Diagnostic::new(codes::MISPLACED_DECLARATION, span, message)
                .help("declare it beside the class")
        })),
        _ => {
            let declaration = input.parse(value_declaration())?;
            if let ValueDeclaration::Signature(.., span) = declaration
                && !has(input, Extension::InstanceSigs)
            {
                fail(input, Extension::InstanceSigs.needed(span, "a signature in an instance"));
            }
            Ok(Member::Value(declaration))
        }
    })
}

/// `instance {-# OVERLAPS #-} context => C t`
fn instance_head<'t>() -> impl Rule<'t, (Option<Overlap>, Type)> {
    let overlap = rule(|input| {
        let Kind::Overlap(overlap) = peek(input) else {
            let incoherent =
                has(input, Extension::IncoherentInstances).then_some(Overlap::Incoherent);
            let overlaps = has(input, Extension::OverlappingInstances).then_some(Overlap::Overlaps);
            return Ok(incoherent.or(overlaps));
        };
        input.skip();
        Ok(Some(overlap))
    });
    token(Kind::Instance).ignore_then(overlap).then(plainly_quantified())
}

pub fn instance<'t>() -> impl Rule<'t, Instance> {
    instance_head().then(body(instance_member(), false)).located(|((overlap, ty), body), span| {
        let Body { equations, data, methods, .. } = body;
        Instance { overlap, ty, body: InstanceBody::Written { equations, data, methods }, span }
    })
}

/// `deriving instance ...`
pub fn derived_instance<'t>() -> impl Rule<'t, Instance> {
    let keyword = gate(Kind::Deriving, Extension::StandaloneDeriving, "`deriving instance`");
    let chosen = rule(|input| match input.parse(strategy())? {
        None => input.parse(via()),
        word => Ok(word),
    });
    keyword.then(skip()).ignore_then(chosen).then(instance_head()).located(
        |(strategy, (overlap, ty)), span| Instance {
            overlap,
            ty,
            body: InstanceBody::Derived(strategy),
            span,
        },
    )
}
