//! The checker of F-omega. It shares no rule with the kernel or the translation.
//!
//! Note [Normal forms]
//! A type that the text writes is checked for scope, then for its kind, and only then normalised.
//! Every type and kind that a rule gives or compares is in beta normal form, so two are equal when
//! the store finds them the same. Kinds and normal forms are found once for each node of the graph.

mod cases;
mod kinds;
mod normal;
mod terms;

use crate::codes;
use gadtc_base::Code;
use gadtc_calculi::{Declaration, Fomega, Store, Tree};
use gadtc_fc::{
    Binder, DefinitionId, Diagnostic, Item, Kind, Local, Map, Set, Site, TyVar, Type, TypeNode,
    symbol,
};

type Checked<T = ()> = Result<T, Diagnostic>;

/// The steps and new types that any program may take, and how many more each part of it earns.
const BASE_ALLOWANCE: usize = 1 << 19;
const ALLOWANCE_PER_PART: usize = 64;

struct Checker<'a> {
    program: &'a mut Tree,
    /// The innermost place around what is being checked.
    site: Site,
    kinds: Map<Type, Kind>,
    normal_forms: Map<Type, Type>,
    /// The declarations whose kinds are being checked.
    pending: Set<Type>,
    /// The type variables in scope, each with the time at which it was bound.
    type_variables: Map<TyVar, u64>,
    clock: u64,
    /// For a type that was in scope, the variable of it that was bound last.
    innermost: Map<Type, (u64, TyVar)>,
    locals: Map<Local, Vec<Type>>,
    binders: Vec<Binder>,
    steps: usize,
    allowance: usize,
}

/// Checks the user's part, and takes the library as checked.
pub fn check(Fomega(program): &mut Fomega) -> Result<(), Vec<Diagnostic>> {
    let items = program.items.clone();
    let mut checker = Checker {
        allowance: BASE_ALLOWANCE + ALLOWANCE_PER_PART * program.store.type_count(),
        program,
        site: Site::NONE,
        kinds: Map::default(),
        normal_forms: Map::default(),
        pending: Set::default(),
        type_variables: Map::default(),
        clock: 0,
        innermost: Map::default(),
        locals: Map::default(),
        binders: Vec::new(),
        steps: 0,
    };
    // A body may rely on every signature, so none is checked unless they all hold.
    for rule in [Checker::signature, Checker::body] {
        let mut errors = Vec::new();
        for &item in &items {
            errors.extend(checker.scoped(|checker| rule(checker, item)).err());
            if errors.last().is_some_and(|error| error.code == codes::TOO_MUCH_WORK) {
                break;
            }
        }
        if !errors.is_empty() {
            return Err(errors);
        }
    }
    Ok(())
}

/// Whether a normal form is `forall as. forall f. f σ -> f τ`, where `σ` and `τ` do not mention `f`.
fn is_equality(store: &mut Store, ty: Type) -> bool {
    let (variables, body) = store.open_foralls(ty);
    let (Some(&context), Some((from, to))) = (variables.last(), store.as_arrow(body)) else {
        return false;
    };
    [from, to].into_iter().all(|side| {
        matches!(store[side], TypeNode::Apply(head, argument)
            if store[head] == TypeNode::Variable(context)
                && !store.free_variables(&[argument]).contains(&context))
    })
}

impl Checker<'_> {
    fn refuse<T>(&self, code: Code, message: impl Into<String>) -> Checked<T> {
        Err(Diagnostic::new(code, self.program.origins.span(self.site), message))
    }

    fn show(&self, ty: Type) -> String {
        format!("`{}`", gadtc_text::show_target_type(self.program, ty))
    }

    fn no_equations<T>(&self) -> Checked<T> {
        self.refuse(
            codes::FOREIGN_FORM,
            "F-omega has no equations or coercions, and nothing that needs one",
        )
    }

    fn at<T>(&mut self, site: Site, rule: impl FnOnce(&mut Self) -> Checked<T>) -> Checked<T> {
        let outer = self.site;
        if site != Site::NONE {
            self.site = site;
        }
        let outcome = rule(self);
        self.site = outer;
        outcome
    }

    /// Runs `rule`, and then takes what it bound out of scope.
    fn scoped<T>(&mut self, rule: impl FnOnce(&mut Self) -> Checked<T>) -> Checked<T> {
        let outer = self.binders.len();
        let outcome = rule(self);
        for binder in self.binders.drain(outer..) {
            match binder {
                Binder::Type(variable) => _ = self.type_variables.remove(&variable),
                Binder::Value(local, _) => _ = self.locals.entry(local).or_default().pop(),
                Binder::Proof(_) => {}
            }
        }
        outcome
    }

    /// Extends the context, and gives the normal form of the binder's kind or type.
    fn bind(&mut self, binder: Binder) -> Checked<Type> {
        let annotation = match binder {
            Binder::Proof(_) => return self.no_equations(),
            Binder::Type(variable) => {
                let info = self.program.store[variable];
                let kind = self.written(info.kind, Type::TYPE)?;
                if self.type_variables.contains_key(&variable) {
                    return self.refuse(
                        codes::BAD_SCOPE,
                        format!("`{}` is bound inside its own scope", info.name),
                    );
                }
                self.clock += 1;
                self.type_variables.insert(variable, self.clock);
                kind
            }
            Binder::Value(local, ty) => {
                let ty = self.written(ty, Type::TYPE)?;
                if local.name == symbol!("_") {
                    return Ok(ty);
                }
                self.locals.entry(local).or_default().push(ty);
                ty
            }
        };
        self.binders.push(binder);
        Ok(annotation)
    }

    fn signature(&mut self, item: Item) -> Checked {
        let program = &*self.program;
        self.site = program.site(item);
        let (parameters, ty) = match (item, program.other.get(&item)) {
            (Item::Definition(id), _) => (Vec::new(), program.definitions[id].ty),
            (Item::Family(id), Some(Declaration::Constant)) => {
                (program.families[id].parameters.clone(), program.families[id].result)
            }
            (Item::Data(id), Some(&Declaration::Recursive { unfolding })) => {
                (program.data[id].parameters.clone(), unfolding)
            }
            _ => return self.no_equations(),
        };
        for parameter in parameters {
            self.bind(Binder::Type(parameter))?;
        }
        self.written(ty, Type::TYPE).map(drop)
    }

    fn body(&mut self, item: Item) -> Checked {
        let Item::Definition(id) = item else { return Ok(()) };
        self.site = self.program.definitions[id].site;
        let ty = self.normal(self.program.definitions[id].ty)?;
        match self.program.body(id) {
            Some(body) => self.expect(&body, ty),
            None if matches!(self.program.definitions[id].body, gadtc_fc::Body::Assumed) => Ok(()),
            None => self.assumption(id, ty),
        }
    }

    /// An assumption is an equality, or follows from one. Then it can run as the identity.
    fn assumption(&mut self, id: DefinitionId, ty: Type) -> Checked {
        let store = &mut self.program.store;
        let body = store.open_foralls(ty).1;
        let implication = store.as_arrow(body);
        if is_equality(store, ty)
            || implication
                .is_some_and(|(from, to)| is_equality(store, from) && is_equality(store, to))
        {
            return Ok(());
        }
        let name = self.program.definitions[id].name;
        let message = format!(
            "`{name}` must state an equality, `forall f. f a -> f b`, or that one equality gives another"
        );
        self.refuse(codes::BAD_ASSUMPTION, message)
    }
}
