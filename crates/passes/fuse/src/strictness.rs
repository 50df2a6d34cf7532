//! Types whose constructors or matches evaluate other than a plain data type's do.
//!
//! Note [Strict fields and newtypes]
//! A constructor evaluates its strict fields, so its handler is made to. That cannot be done for a
//! field that holds the type itself: the handler gets what the fold makes of that value, which may be
//! undefined where the value is not. A match on a newtype evaluates nothing, so its fold calls the
//! handler even for an undefined value. The rule then holds only if the handler evaluates its argument.

use crate::{folds::Fold, shape, unfold::Numbers, wrapping::Wrapping};
use gadtc_fc::{
    Argument, Binder, Binding, Case, Constructor, DataForm, Pattern, Program, Site, Strictness,
    Term, TermKind, Type, TypeNode, symbol,
};

/// Whether the fold changes a strict field.
pub fn changes_strict_field(program: &Program, fold: &Fold) -> bool {
    let constructors =
        program.data[fold.data].constructors.iter().map(|&id| &program.constructors[id]);
    let mut fields =
        constructors.zip(&fold.fields).flat_map(|(it, images)| it.fields.iter().zip(images));
    fields.any(|(field, image)| {
        field.strictness == Strictness::Strict && (image.recurs || image.wrapping != Wrapping::NONE)
    })
}

/// Whether the fold, with this handler for its first constructor, is undefined on an undefined value.
pub fn is_strict(program: &Program, fold: &Fold, handler: &Term) -> bool {
    let matches_last = |function: &Term, given: usize| {
        let (parameters, body) = shape::function(function);
        let (TermKind::Case(case), Some(&last)) = (body.head, parameters.last()) else {
            return false;
        };
        let is_lazy = |pattern: &Pattern| {
            matches!(*pattern, Pattern::Constructor { constructor, .. }
                if program.data[program.constructors[constructor].data].form == DataForm::Newtype)
        };
        parameters.len() == given + 1
            && shape::is_local(&case.scrutinee, last)
            && !case.branches.iter().any(|branch| is_lazy(&branch.pattern))
    };
    let call = shape::call(handler);
    program.data[fold.data].form != DataForm::Newtype
        || fold.fields[0][0].wrapping == Wrapping::NONE
            && match *call.head {
                TermKind::Global(id) => {
                    program.body(id).is_some_and(|body| matches_last(&body, call.values.len()))
                }
                _ => matches_last(handler, 0),
            }
}

/// `handler`, of type `ty`, made to evaluate the fields that are strict in `constructor`.
pub fn like_constructor(
    program: &mut Program,
    numbers: &mut Numbers,
    constructor: &Constructor,
    handler: Term,
    ty: Type,
) -> Option<Term> {
    if constructor.fields.iter().all(|field| field.strictness == Strictness::Lazy) {
        return Some(handler);
    }
    let (store, local) = (&mut program.store, numbers.local(symbol!("handler")));
    let (mut binders, mut arguments, mut fields, mut result) =
        (Vec::new(), Vec::new(), Vec::new(), ty);
    while fields.len() < constructor.fields.len() {
        if let TypeNode::Forall(name, kind, body) = store[result] {
            let variable = store.fresh_type_variable(name, kind);
            let argument = store.variable(variable);
            binders.push(Binder::Type(variable));
            arguments.push(Argument::Type(argument));
            result = store.instantiate(body, &[argument]);
        } else if let TypeNode::Guard(equation, body) = store[result] {
            let proof = store.fresh_assumption(None, equation);
            binders.push(Binder::Proof(proof));
            arguments.push(Argument::Proof(store.assumption(proof), Site::NONE));
            result = body;
        } else {
            let (field, (from, to)) = (numbers.local(symbol!("x")), store.as_arrow(result)?);
            binders.push(Binder::Value(field, from));
            arguments.push(Argument::Value(Term::new(TermKind::Local(field))));
            fields.push(field);
            result = to;
        }
    }
    let strict = fields
        .into_iter()
        .zip(&constructor.fields)
        .filter(|it| it.1.strictness == Strictness::Strict);
    let body =
        strict.rfold(Term::new(TermKind::Local(local)).apply(arguments), |body, (field, _)| {
            let scrutinee = Term::new(TermKind::Local(field));
            Term::new(TermKind::Case(Case {
                scrutinee,
                result,
                branches: Vec::new(),
                default: Some(body),
            }))
        });
    Some(Term::new(TermKind::Let(
        Binding { local, ty, value: handler },
        Term::lambda(binders, body),
    )))
}
