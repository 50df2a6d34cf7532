//! The last stage, which writes the forms that the tree of Fc cannot hold. See Note [Terms first, then
//! types].

use gadtc_calculi::{Declaration, Fomega, Form, Function, Store, Term, TermKind, Tree};
use gadtc_fc::{Item, Map, PartMut, Program, Type, TypeNode, deep, symbol};

/// The functions on types that the terms need, each by the variable that stands in for it until now.
/// Each is kept as a `forall` type, with the number of its binders that belong to the function.
#[derive(Default)]
pub struct Functions(pub Map<Type, (usize, Type)>);

impl Functions {
    /// The result may be used only as a whole type argument.
    pub fn stand_in(&mut self, store: &mut gadtc_fc::Store, binders: usize, forall: Type) -> Type {
        let variable = store.fresh_type_variable(symbol!("_"), Type::TYPE);
        let stand_in = store.variable(variable);
        self.0.insert(stand_in, (binders, forall));
        stand_in
    }
}

pub fn finish(program: Program, declared: Map<Item, Declaration>, functions: &Functions) -> Fomega {
    let mut tree = Tree { other: declared, ..gadtc_calculi::extend(program) };
    for id in tree.own_definitions() {
        let Some(mut body) = tree.take_body(id) else { continue };
        finish_term(&mut tree, functions, &mut body);
        tree.set_body(id, body);
    }
    Fomega(tree)
}

fn finish_term(tree: &mut Tree, functions: &Functions, term: &mut Term) {
    if let TermKind::Constructor(id) = *term.kind
        && let name = &tree.constructors[id]
        && tree.other.contains_key(&Item::Data(name.data))
    {
        *term.kind = TermKind::Other([Form::Fold, Form::Unfold][name.tag as usize](name.data));
    }
    term.each_part_mut(|part| match part {
        PartMut::Term(child) => deep(|| finish_term(tree, functions, child)),
        PartMut::Type(ty) => {
            if let Some(&(binders, forall)) = functions.0.get(ty) {
                *ty = function(&mut tree.store, binders, forall);
            }
        }
        _ => {}
    });
}

/// `ty`, with a function in place of each of its first `binders` quantifiers.
fn function(store: &mut Store, binders: usize, ty: Type) -> Type {
    let (TypeNode::Forall(name, kind, body), 1..) = (store[ty], binders) else { return ty };
    let body = deep(|| function(store, binders - 1, body));
    store.intern(TypeNode::Other(Function, name, kind, body))
}
