//! A GADT as the fixed point of a higher-order functor, which is a sum of left Kan extensions:
//! Johann and Ghani's "Foundations for Structured Programming with GADTs", sections 3 and 6.
//!
//! A constructor `fields b -> T (h b)` becomes `Lan h fields`. Haskell has no type-level lambda for
//! any other index, so there the extension is written out, as the paper's `K` and `VK` are.

use crate::haskell::{Writer, alternative, declare};
use crate::mappers::class;
use crate::mapping::{Mapping, replace};
use crate::names::{applied, atom, bare, variable, word};
use crate::normal_form::{Equality, constructor, equality, field};
use crate::signature::{Signature, fixed_parameters, select};
use crate::{Outcome, own};
use gadtc_base::Symbol;
use gadtc_fc::{DataId, Kind, Strictness, TyVar, Type, TypeNode};

/// The type that is being encoded.
struct Subject {
    data: DataId,
    /// The written parameters that are the functor's own.
    fixed: Vec<TyVar>,
    indices: Vec<TyVar>,
    /// Which of all the parameters are those indices.
    mask: Vec<bool>,
    /// The functor's argument, which stands where the type recurs.
    carrier: TyVar,
}

/// A constructor's `h` and `b`, if it builds `T (h b)` from fields that have no other variable.
fn along(writer: &Writer, subject: &Subject, signature: &Signature) -> Option<(Type, TyVar)> {
    let store = &writer.program.store;
    let (&[index], &[hidden], &[equation], []) = (
        &subject.indices[..],
        &signature.variables[..],
        &signature.equations[..],
        &signature.classes[..],
    ) else {
        return None;
    };
    let TypeNode::Apply(function, argument) = store[equation.right] else { return None };
    let fields: Vec<_> = signature.fields.iter().map(|field| field.ty).collect();
    let [from, to] = [hidden, index].map(|variable| store[variable].kind);
    let fits = store[equation.left] == TypeNode::Variable(index)
        && store[argument] == TypeNode::Variable(hidden)
        && (from == to || store.has_variables(from) && store.has_variables(to))
        && !store.has_families(function)
        && store.free_variables(&[function]).iter().all(|it| ![index, hidden].contains(it))
        && !store.free_variables(&fields).contains(&index);
    fits.then_some((function, hidden))
}

fn fresh(writer: &mut Writer, name: &str, kind: Kind) -> TyVar {
    writer.program.store.fresh_type_variable(Symbol::new(name), kind)
}

fn names(writer: &mut Writer, variables: &[TyVar]) -> Vec<String> {
    variables.iter().map(|&one| writer.variable(one)).collect()
}

fn binders(writer: &mut Writer, variables: &[TyVar]) -> Vec<String> {
    variables.iter().map(|&one| writer.binder(one)).collect()
}

/// The declarations that are the same for every type with these indices.
struct Library {
    class: String,
    method: String,
    equality: Equality,
    /// The type and its constructor, once they are needed.
    lan: Option<(String, String)>,
    paragraphs: Vec<String>,
}

impl Library {
    /// `Mu` and `In`, for a functor like this one.
    fn fixed_point(
        &mut self,
        writer: &mut Writer,
        subject: &Subject,
        functor: TyVar,
    ) -> (String, String) {
        if let Some(own) = own::fixed_point(writer, writer.program.store[functor].kind) {
            return own;
        }
        let [mu, wrap, fold] = ["Mu", "In", "foldMu"].map(|name| writer.global(name));
        let Self { class, method, .. } = self;
        self.paragraphs.extend(writer.aside(|writer| {
            let head = binders(writer, &[&[functor], &subject.indices[..]].concat());
            let [f, g] = [functor, subject.carrier].map(|one| writer.variable(one));
            let (indices, all) = (names(writer, &subject.indices), writer.forall(&subject.indices));
            let at = |head: &str| applied(head, &indices);
            let (whole, result) = (at(&format!("{mu} {f}")), at(&g));
            let algebra = format!("({all}{} -> {result})", at(&format!("{f} {g}")));
            [
                format!(
                    "newtype {} = {wrap} ({})",
                    applied(&mu, &head),
                    at(&format!("{f} ({mu} {f})"))
                ),
                format!(
                    "{}\n{fold} step ({wrap} layer) = step ({method} ({fold} step) layer)",
                    declare(&fold, &format!("{class} {f} => "), &[algebra, whole, result])
                ),
            ]
        }));
        (mu, wrap)
    }

    /// `Lan` and its constructor, along functions from one kind to another.
    fn kan_extension(&mut self, writer: &mut Writer, [from, to]: [Kind; 2]) -> (String, String) {
        let Self { class, method, equality, lan, paragraphs } = self;
        let declared = || {
            own::kan_extension(writer, to, &equality.name).unwrap_or_else(|| {
                let lan = writer.global("Lan");
                paragraphs.extend(writer.aside(|writer| {
                    let store = &mut writer.program.store;
                    let kinds = [store.arrow(from, to), store.arrow(from, Type::TYPE), to];
                    let parameters =
                        [0, 1, 2].map(|at| fresh(writer, ["h", "g", "c"][at], kinds[at]));
                    let (head, equal) =
                        (applied(&lan, &binders(writer, &parameters)), &equality.name);
                    [
                        format!(
                            "-- | The left Kan extension of g along h.\n\
                             data {head} = forall b. {lan} ({equal} (h b) c) (g b)"
                        ),
                        format!(
                            "instance {class} ({lan} h) where\n  \
                             {method} change ({lan} proof value) = {lan} proof (change value)"
                        ),
                    ]
                }));
                (lan.clone(), lan)
            })
        };
        lan.get_or_insert_with(declared).clone()
    }
}

/// One constructor of the functor.
struct Summand {
    name: String,
    declaration: String,
    /// The constructor of `Lan`, and that of the type that gathers the fields, as far as it has them.
    wrappers: Option<(String, Option<String>)>,
}

impl Summand {
    fn new(
        writer: &mut Writer,
        library: &mut Library,
        subject: &Subject,
        signature: &Signature,
    ) -> Self {
        let (name, place) =
            (writer.global(&format!("K{}", word(signature.name))), (subject.data, subject.carrier));
        let Some((function, hidden)) = along(writer, subject, signature) else {
            let equal = &library.equality.name;
            let declaration =
                writer.scoped(|w| constructor(w, place, &subject.mask, equal, &name, signature));
            return Self { name, declaration, wrappers: None };
        };
        let kinds = [hidden, subject.indices[0]].map(|it| writer.program.store[it].kind);
        let (lan, extend) = library.kan_extension(writer, kinds);
        let (functor, gather) = match lone_functor(writer, subject, signature, hidden) {
            Some(functor) => (writer.ty(functor), None),
            None => {
                let gather = writer.global(&format!("Fields{}", word(signature.name)));
                let store = &mut writer.program.store;
                let with_carrier =
                    |ty| replace(store, ty, subject.data, subject.carrier, &subject.mask);
                let types: Vec<_> =
                    signature.fields.iter().map(|it| it.ty).map(with_carrier).collect();
                let used = store.free_variables(&types);
                let all = subject.fixed.iter().chain([&subject.carrier]).copied();
                let parameters: Vec<_> = all.filter(|one| used.contains(one)).collect();
                library.paragraphs.push(writer.scoped(|writer| {
                    let head = binders(writer, &[&parameters[..], &[hidden]].concat());
                    let fields =
                        signature.fields.iter().map(|one| field(writer, one, place, &subject.mask));
                    let fields: Vec<_> = fields.collect();
                    format!("data {} = {}", applied(&gather, &head), applied(&gather, &fields))
                }));
                (applied(&gather, &names(writer, &parameters)), Some(gather))
            }
        };
        let extension =
            applied(&lan, &[writer.ty(function), functor, writer.variable(subject.indices[0])]);
        Self {
            declaration: format!("{name} {}", atom(&extension)),
            name,
            wrappers: Some((extend, gather)),
        }
    }

    /// Its arguments, as a pattern or an expression, for these `proofs` and `fields`.
    fn arguments(&self, proofs: &[String], fields: &[String]) -> Vec<String> {
        match &self.wrappers {
            None => [proofs, fields].concat(),
            Some((extend, gather)) => {
                let held =
                    gather.as_ref().map_or_else(|| fields[0].clone(), |it| applied(it, fields));
                vec![applied(extend, &[proofs, &[held]].concat())]
            }
        }
    }
}

/// The `g` of a constructor's only field `g b`, which then needs no type of its own.
fn lone_functor(
    writer: &mut Writer,
    subject: &Subject,
    signature: &Signature,
    hidden: TyVar,
) -> Option<Type> {
    let ([field], store) = (&signature.fields[..], &mut writer.program.store) else { return None };
    let ty = replace(store, field.ty, subject.data, subject.carrier, &subject.mask);
    let TypeNode::Apply(functor, argument) = store[ty] else { return None };
    let fits = store[argument] == TypeNode::Variable(hidden)
        && field.strictness != Strictness::Strict
        && store.as_arrow(ty).is_none()
        && !store.free_variables(&[functor]).contains(&hidden);
    fits.then_some(functor)
}

pub fn declarations(writer: &mut Writer, data: DataId) -> Outcome<Vec<String>> {
    writer.needs("RankNTypes");
    let signatures = Signature::all(&mut writer.program, writer.file, data)?;
    let uniform = fixed_parameters(&writer.program, data, &signatures);
    let (name, written) = (writer.program.data[data].name, writer.parameters(data));
    let parameters = writer.program.data[data].parameters.clone();
    let mask: Vec<_> =
        parameters.iter().map(|it| written.contains(it) && !uniform.contains(it)).collect();
    let (indices, store) = (select(&parameters, &mask), &mut writer.program.store);
    let kinds: Vec<_> = indices.iter().map(|&index| store[index].kind).collect();
    let carrier_kind = store.arrows(&kinds, Type::TYPE);
    let functor_kind = store.arrow(carrier_kind, carrier_kind);
    let (carrier, functor) = (fresh(writer, "g", carrier_kind), fresh(writer, "f", functor_kind));
    let fixed = written.iter().copied().filter(|one| uniform.contains(one)).collect();
    let subject = Subject { data, fixed, indices, mask, carrier };

    let [layer, to, from] =
        ["K", "toMu", "fromMu"].map(|prefix| writer.global(&format!("{prefix}{}", word(name))));
    let (class, method) = class(writer, functor, 0);
    let mut equality = equality(writer, data, &signatures).unwrap_or_default();
    let paragraphs = Vec::from_iter(equality.declaration.take());
    let mut library = Library { class, method, equality, lan: None, paragraphs };
    let (mu, wrap) = library.fixed_point(writer, &subject, functor);
    let [value, change] = [&variable(name), "change"].map(|wanted| writer.parameter(wanted));
    names(writer, &written);
    let head = binders(writer, &[&subject.fixed[..], &[carrier], &subject.indices].concat());

    let mut declaration = format!("data {}", applied(&layer, &head));
    let mut mappings =
        [&change, &to, &from].map(|it| Mapping::new(TypeNode::Data(data), it, None, &uniform));
    let [mut map_cases, mut to_cases, mut from_cases] = [const { Vec::new() }; 3];
    for (position, signature) in signatures.iter().enumerate() {
        let summand = Summand::new(writer, &mut library, &subject, signature);
        declaration +=
            &format!("\n  {} {}", if position == 0 { '=' } else { '|' }, summand.declaration);
        let (old, proofs) = (
            writer.name(signature.name),
            vec![library.equality.proof.clone(); signature.equations.len()],
        );
        let [mapping, there, back] = &mut mappings;
        let (fields, mapped) = mapping.fields(writer, data, signature)?;
        let new = applied(&summand.name, &summand.arguments(&proofs, &fields));
        map_cases.push(alternative(&new, &summand.name, &summand.arguments(&proofs, &mapped)));
        let (fields, mapped) = there.fields(writer, data, signature)?;
        let made = applied(&summand.name, &summand.arguments(&proofs, &mapped));
        to_cases.push(alternative(&applied(&old, &fields), &wrap, &[made]));
        let (fields, mapped) = back.fields(writer, data, signature)?;
        let new = applied(&summand.name, &summand.arguments(&proofs, &fields));
        from_cases.push(alternative(&applied(&wrap, &[new]), &old, &mapped));
    }

    let (functor, context) =
        (applied(&layer, &names(writer, &subject.fixed)), mappings[0].context(writer));
    let new = applied(&mu, &[&[functor.clone()][..], &names(writer, &subject.indices)].concat());
    let old = writer.own_type(data);
    let mapper = writer.cases(&format!("{} {change}", library.method), &value, &map_cases);
    let instance = format!(
        "instance {context}{} {} where\n  {}",
        library.class,
        atom(&functor),
        mapper.replace('\n', "\n  ")
    );
    let mut conversion = |name: &str, types: [&String; 2], cases: &[String]| {
        let ty = declare(name, &context, &types.map(String::clone));
        format!("{ty}\n{}", writer.cases(name, &value, cases))
    };
    let conversions =
        [conversion(&to, [&old, &new], &to_cases), conversion(&from, [&new, &old], &from_cases)];
    let title = format!(
        "-- {} as the fixed point of a sum of left Kan extensions (Johann and Ghani).",
        bare(name)
    );
    Ok([title]
        .into_iter()
        .chain(library.paragraphs)
        .chain([declaration, instance])
        .chain(conversions)
        .collect())
}
