//! Closure conversion: a function is closed code, packed with an environment of a hidden type.

use crate::representation::{Call, Function, Representation};
use crate::{build, names::Target, types::Translator};
use gadtc_fc::{
    Binder, Binding, ConstructorId, DataId, Item, Local, Store, Term, TermKind, Type, builtin,
    symbol,
};

/// What the code is given beside its argument.
#[derive(Clone, Copy)]
pub enum Convention {
    /// ```text
    /// data Closure a b where | Closure @env (env -> a -> b) env
    /// ```
    Environment,
    /// The environment is one field, as in the lecture's "Optimizing representations", so that
    /// hiding it takes a type variable and not a row.
    /// ```text
    /// data Closure a b where | Closure @env (Self env a b)
    /// data Self env a b where | Self (Self env a b -> a -> b) env
    /// ```
    Closure,
}

pub struct Closures {
    closure: (DataId, ConstructorId),
    /// `Self`, under [`Convention::Closure`].
    recursive: Option<(DataId, ConstructorId)>,
}

/// A part of an environment.
struct Slot {
    /// What the code calls it.
    local: Local,
    ty: Type,
    /// What it is filled with, where the closure is built.
    value: Term,
}

/// Makes one slot of many, and has `body`, of type `result`, begin by taking it apart.
fn bundle(target: &mut Target, mut slots: Vec<Slot>, result: Type, body: &mut Term) -> Slot {
    while slots.len() > builtin::MAX_TUPLE {
        let mut rest = std::mem::take(&mut slots).into_iter();
        while rest.len() > 0 {
            let group = rest.by_ref().take(builtin::MAX_TUPLE).collect();
            slots.push(bundle(target, group, result, body));
        }
    }
    if slots.len() <= 1 {
        return slots.pop().unwrap_or_else(|| Slot {
            local: target.local(symbol!("_")),
            ty: Type::UNIT,
            value: build::construct(builtin::UNIT_VALUE, &[]),
        });
    }
    let local = target.local(symbol!("env"));
    let fields: Vec<_> = slots.iter().map(|slot| (slot.local, slot.ty)).collect();
    let pattern = build::pattern(builtin::tuple_constructor(slots.len()), &[], &[], &fields);
    *body = build::unpack(local, pattern, result, body.take());
    let (types, values): (Vec<_>, _) = slots.into_iter().map(|slot| (slot.ty, slot.value)).unzip();
    Slot {
        local,
        ty: target.program.store.tuple(&types),
        value: Term::new(TermKind::Tuple(values)),
    }
}

/// The environment of `function`, whose body is made to open it.
fn environment(translator: &mut Translator, function: &mut Function) -> Slot {
    let Function { captured, result, body, site, .. } = function;
    let value = |&(local, ty)| Slot { local, ty, value: build::variable(local) };
    let mut slots: Vec<Slot> = captured.values.iter().map(value).collect();
    // See Note [Witnesses].
    for &proof in &captured.proofs {
        let (local, claim) =
            (translator.target.local(symbol!("witness")), translator.claims[&proof]);
        *body = translator.open_witness(local, proof, *result, body.take());
        let proof = translator.store().assumption(proof);
        let value = translator.witness_of(claim, proof, *site);
        slots.push(Slot { local, ty: translator.witness_applied(&claim), value });
    }
    bundle(&mut translator.target, slots, *result, body)
}

impl Closures {
    pub fn declare(target: &mut Target, convention: Convention) -> Self {
        let variables @ [env, a, b] = target.type_variables(["env", "a", "b"]);
        let types @ [hidden, from, to] = variables.map(|it| target.program.store.variable(it));
        let data = target.data("Closure", &[a, b]);
        let (fields, recursive) = match convention {
            Convention::Environment => {
                (vec![target.program.store.arrows(&[hidden, from], to), hidden], None)
            }
            Convention::Closure => {
                let recursive = target.data("Self", &variables);
                let itself = target.program.store.data(recursive, &types);
                let fields = [target.program.store.arrows(&[itself, from], to), hidden];
                let constructor = target.constructor(recursive, "Self", &[], Vec::new(), &fields);
                (vec![itself], Some((recursive, constructor)))
            }
        };
        let constructor = target.constructor(data, "Closure", &[env], Vec::new(), &fields);
        Self { closure: (data, constructor), recursive }
    }

    /// The type of what the code is given first, and the type of the code.
    fn code_type(&self, store: &mut Store, types @ [env, from, to]: [Type; 3]) -> (Type, Type) {
        let given = self.recursive.map_or(env, |(data, _)| store.data(data, &types));
        (given, store.arrows(&[given, from], to))
    }
}

impl Representation for Closures {
    fn data_types(&self) -> Vec<DataId> {
        [self.closure].into_iter().chain(self.recursive).map(|(data, _)| data).collect()
    }

    /// ```text
    /// ⟦\x. e⟧ = Closure (code @as) (ys)           code = /\as. \(ys) x. ⟦e⟧
    /// ⟦\x. e⟧ = Closure (Self (code @as) (ys))    code = /\as. \(Self _ (ys)) x. ⟦e⟧
    /// ```
    /// A recursive function is among its own `ys`, at its polymorphic type. Only a monomorphic one
    /// that is given its closure can do without: it packs that again.
    fn lift(
        &mut self,
        translator: &mut Translator,
        _: Call,
        mut function: Function,
    ) -> (Term, Option<Item>) {
        let values = &mut function.captured.values;
        let own = values.iter().position(|it| Some(it.0) == function.itself);
        let own = own.filter(|_| self.recursive.is_some()).map(|position| values.remove(position));
        let env = environment(translator, &mut function);
        let Function { name, site, captured, parameter: (x, from), result, mut body, .. } =
            function;
        let (target, types) = (&mut translator.target, [env.ty, from, result]);
        let (given, code_type) = self.code_type(&mut target.program.store, types);
        let mut first = env.local;
        if let Some((_, recursive)) = self.recursive
            && first.name != symbol!("_")
        {
            first = target.local(symbol!("self"));
            let fields = [(target.local(symbol!("_")), code_type), (env.local, env.ty)];
            body = build::unpack(first, build::pattern(recursive, &[], &[], &fields), result, body);
        }
        let pack = build::construct(self.closure.1, &[from, result, env.ty]);
        if let Some((local, ty)) = own {
            if first == env.local {
                first = target.local(symbol!("self"));
            }
            let value = build::call(pack.clone(), [build::variable(first)]);
            body = Term::new(TermKind::Let(Binding { local, ty, value }, body));
        }
        let binders = captured.types.iter().copied().map(Binder::Type);
        let binders = binders.chain([Binder::Value(first, given), Binder::Value(x, from)]);
        let code = Term::at(site, TermKind::Lambda(binders.collect(), body));
        let ty = target.program.store.forall(&captured.types, code_type);
        let code = target.definition(&name, site, ty, build::body(code));

        let instance = build::global(code, &target.program.store.variables(&captured.types));
        let mut fields = vec![instance, env.value];
        if let Some((_, recursive)) = self.recursive {
            fields = vec![build::call(build::construct(recursive, &types), fields)];
        }
        (build::call(pack, fields), Some(Item::Definition(code)))
    }

    /// ```text
    /// case f of Closure @env code env -> code env x
    /// case f of Closure @env self -> case self of Self code _ -> code self x
    /// ```
    fn dispatch(self, translator: &mut Translator, call: Call) -> Term {
        let target = &mut translator.target;
        let [hidden] = target.type_variables(["env"]);
        let env = target.program.store.variable(hidden);
        let (given, code_type) =
            self.code_type(&mut target.program.store, [env, call.from, call.to]);
        let code = (target.local(symbol!("code")), code_type);
        let name = if self.recursive.is_some() { symbol!("self") } else { symbol!("env") };
        let first = (target.local(name), given);
        let mut body =
            build::call(build::variable(code.0), [first.0, call.argument].map(build::variable));
        let mut fields = vec![code, first];
        if let Some((_, recursive)) = self.recursive {
            let inner = [code, (target.local(symbol!("_")), env)];
            body =
                build::unpack(first.0, build::pattern(recursive, &[], &[], &inner), call.to, body);
            fields = vec![first];
        }
        let pattern = build::pattern(self.closure.1, &[hidden], &[], &fields);
        build::unpack(call.function, pattern, call.to, body)
    }
}
