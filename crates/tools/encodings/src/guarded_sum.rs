//! A GADT as a recursive sum of guarded types, and its constructors as injections into that: Xi, Chen
//! and Chen's "Guarded Recursive Datatype Constructors", section 2.2.

use crate::Outcome;
use crate::haskell::{Reuse, Writer, alternative, declare};
use crate::mapping::{Mapping, replace};
use crate::names::{applied, atom, bare, variable, word};
use crate::normal_form::field;
use crate::signature::{Signature, fixed_parameters, is_kind_of, visibility};
use gadtc_fc::{DataId, Equation, Substitution, TyVar, Type, TypeNode};

/// A sum of more types than this is halved, so that no injection is long.
const LONGEST_CHAIN: usize = 8;

/// The binary sum, and its two injections.
struct Plus {
    ty: String,
    injections: [String; 2],
}

impl Plus {
    /// The sum of some types, and for each of them the injections into it, the innermost first.
    fn of(&self, types: &[String]) -> (String, Vec<Vec<&str>>) {
        if let [only] = types {
            return (only.clone(), vec![Vec::new()]);
        }
        let halves = types.split_at(if types.len() <= LONGEST_CHAIN { 1 } else { types.len() / 2 });
        let (mut sides, mut paths) = (Vec::new(), Vec::new());
        for (half, injection) in [halves.0, halves.1].into_iter().zip(&self.injections) {
            let (ty, inner) = self.of(half);
            sides.push(ty);
            paths.extend(inner.into_iter().map(|path| [path, vec![injection]].concat()));
        }
        (applied(&self.ty, &sides), paths)
    }
}

/// A constructor's signature with variables of its own, none of which is a parameter of its type.
/// The `kinds` among those parameters stay.
fn apart<'f>(
    writer: &mut Writer,
    signature: &Signature<'f>,
    kinds: &[TyVar],
) -> Outcome<Signature<'f>> {
    let store = &mut writer.program.store;
    let (mut own, mut with) = (signature.refined(store, kinds)?, Substitution::default());
    for variable in &mut own.variables {
        let (name, kind) = (store[*variable].name, store[*variable].kind);
        let kind = store.substitute(kind, &with);
        let old = std::mem::replace(variable, store.fresh_type_variable(name, kind));
        with.insert(old, store.variable(*variable));
    }
    own.substitute(store, &with);
    Ok(own)
}

/// `exists {variables, guards}. fields`, as a data type.
struct Guarded {
    name: String,
    declaration: String,
    /// Its type in the sum.
    summand: String,
    /// The same in the paper's notation.
    notation: String,
}

impl Guarded {
    fn new(
        writer: &mut Writer,
        data: DataId,
        (recurring, sum): (TyVar, &str),
        own: &Signature,
    ) -> Self {
        let name = writer.global(&format!("Guarded{}", word(own.name)));
        let mask = visibility(&writer.program, writer.file, TypeNode::Data(data));
        let (written, parameters) =
            (writer.parameters(data), writer.program.data[data].parameters.clone());
        let store = &mut writer.program.store;
        let pairs = own.result.iter().zip(store.variables(&parameters));
        let guards = pairs.filter(|(index, parameter)| *index != parameter);
        let guards = guards.map(|(&index, parameter)| Equation::nominal(index, parameter));
        let guards: Vec<_> = guards.chain(own.equations.iter().copied()).collect();
        let types: Vec<_> =
            own.fields.iter().map(|it| replace(store, it.ty, data, recurring, &mask)).collect();
        let recurs = store.free_variables(&types).contains(&recurring);
        writer.scoped(|writer| {
            let head = recurs.then_some(recurring).into_iter().chain(written.iter().copied());
            let head: Vec<_> = head.map(|one| writer.binder(one)).collect();
            let given = recurs.then(|| sum.to_owned()).into_iter();
            let given: Vec<_> =
                given.chain(written.iter().map(|&it| writer.variable(it))).collect();
            let prefix = writer.forall(&own.variables) + &writer.context(&guards, &own.classes);
            if !prefix.is_empty() {
                writer.needs("ExistentialQuantification");
            }
            let fields: Vec<_> =
                own.fields.iter().map(|it| field(writer, it, (data, recurring), &mask)).collect();

            let bound = own
                .variables
                .iter()
                .filter(|&&it| !is_kind_of(&writer.program.store, it, &own.variables));
            let mut context: Vec<_> = bound
                .copied()
                .collect::<Vec<_>>()
                .into_iter()
                .map(|it| writer.variable(it))
                .collect();
            context.extend(
                guards
                    .iter()
                    .map(|it| format!("{} == {}", writer.ty(it.left), writer.ty(it.right))),
            );
            context.extend(own.classes.iter().map(|&class| writer.ty(class)));
            let factors: Vec<_> = types.iter().map(|&ty| writer.operand(ty)).collect();
            let product = if factors.is_empty() { "1".into() } else { factors.join(" * ") };
            Self {
                declaration: format!(
                    "data {} = {prefix}{}",
                    applied(&name, &head),
                    applied(&name, &fields)
                ),
                summand: applied(&name, &given),
                notation: format!("exists {{{}}}. {product}", context.join(", ")),
                name,
            }
        })
    }
}

/// The type of a constructor, with `sum` for its data type.
fn injection_type(
    writer: &mut Writer,
    name: &str,
    (data, sum): (DataId, TyVar),
    own: &Signature,
) -> String {
    let mask = visibility(&writer.program, writer.file, TypeNode::Data(data));
    let store = &mut writer.program.store;
    let types = own.fields.iter().map(|field| field.ty).chain([store.data(data, &own.result)]);
    let types: Vec<_> = types.map(|ty| replace(store, ty, data, sum, &mask)).collect();
    writer.aside(|writer| {
        let context = writer.context(&own.equations, &own.classes);
        declare(name, &context, &types.iter().map(|&ty| writer.operand(ty)).collect::<Vec<_>>())
    })
}

pub fn declarations(writer: &mut Writer, data: DataId) -> Outcome<Vec<String>> {
    let signatures = Signature::all(&mut writer.program, writer.file, data)?;
    let fixed = fixed_parameters(&writer.program, data, &signatures);
    let (name, written) = (writer.program.data[data].name, writer.parameters(data));
    let (parameters, store) = (&writer.program.data[data].parameters, &mut writer.program.store);
    let kinds: Vec<_> =
        parameters.iter().copied().filter(|&it| is_kind_of(store, it, parameters)).collect();
    let own_kind =
        store.arrows(&Vec::from_iter(written.iter().map(|&it| store[it].kind)), Type::TYPE);
    let recurring = store.fresh_type_variable(gadtc_base::Symbol::new("t"), own_kind);
    let [sum, fold, to, from] = ["Sum", "Fold", "toSum", "fromSum"]
        .map(|prefix| writer.global(&format!("{prefix}{}", word(name))));
    let functions: Vec<_> =
        signatures.iter().map(|it| writer.global(&format!("sum{}", word(it.name)))).collect();
    let (value, stand_in) = (writer.parameter(&variable(name)), writer.invent(&sum));
    let binders: Vec<_> = written.iter().map(|&parameter| writer.binder(parameter)).collect();
    let arguments: Vec<_> = written.iter().map(|&parameter| writer.variable(parameter)).collect();
    let lambda =
        if written.is_empty() { String::new() } else { format!(" \\{}.", arguments.join(" ")) };
    let mut title = format!(
        "-- {0} as a recursive sum of guarded types (Xi, Chen and Chen):\n--\n-- > {0} = mu {1}.{lambda}",
        bare(name),
        writer.variable(recurring)
    );

    let own: Vec<_> =
        signatures.iter().map(|it| apart(writer, it, &kinds)).collect::<Outcome<_>>()?;
    let guarded: Vec<_> =
        own.iter().map(|it| Guarded::new(writer, data, (recurring, &sum), it)).collect();
    let mut paragraphs = Vec::from_iter(guarded.iter().map(|it| it.declaration.clone()));
    let mut plus = Plus { ty: "Either".into(), injections: ["Left".into(), "Right".into()] };
    if writer.reuse == Reuse::Nothing && guarded.len() > 1 {
        let [ty, left, right] = ["Plus", "Inl", "Inr"].map(|wanted| writer.global(wanted));
        paragraphs.push(format!("data {ty} a b = {left} a | {right} b"));
        plus = Plus { ty, injections: [left, right] };
    }
    let summands: Vec<_> = guarded.iter().map(|it| it.summand.clone()).collect();
    let (head, mut paths) = (applied(&sum, &binders), Vec::new());
    if summands.is_empty() {
        title += " 0";
        paragraphs.push(format!("data {head}"));
    } else {
        let unfolded;
        (unfolded, paths) = plus.of(&summands);
        paragraphs.push(format!("newtype {head} =\n  {fold} {}", atom(&unfolded)));
    }

    let mut there = Mapping::new(TypeNode::Data(data), &to, Some(&from), &fixed);
    let mut back = Mapping::new(TypeNode::Data(data), &from, Some(&to), &fixed);
    let (mut to_cases, mut from_cases) = (Vec::new(), Vec::new());
    for (at, signature) in signatures.iter().enumerate() {
        title += &format!("\n-- >   {} {}", if at == 0 { ' ' } else { '+' }, guarded[at].notation);
        let (old, function) = (writer.name(signature.name), &functions[at]);
        let injected = |fields: &[String]| {
            let wrappers = paths[at].iter().copied().chain([&*fold]);
            wrappers.fold(applied(&guarded[at].name, fields), |inner, it| applied(it, &[inner]))
        };
        let (fields, mapped) = there.fields(writer, data, signature)?;
        to_cases.push(alternative(&applied(&old, &fields), function, &mapped));
        let ty = injection_type(writer, function, (data, stand_in), &own[at]);
        paragraphs.push(format!("{ty}\n{} = {}", applied(function, &fields), injected(&fields)));
        let (fields, mapped) = back.fields(writer, data, signature)?;
        from_cases.push(alternative(&injected(&fields), &old, &mapped));
    }

    let (old, new, context) =
        (writer.own_type(data), applied(&sum, &arguments), there.context(writer));
    for (name, types, cases) in [(&to, [&old, &new], to_cases), (&from, [&new, &old], from_cases)] {
        let ty = declare(name, &context, &types.map(String::clone));
        paragraphs.push(format!("{ty}\n{}", writer.cases(name, &value, &cases)));
    }
    Ok([title].into_iter().chain(paragraphs).collect())
}
