//! The one list of what each form is made of. A traversal that does the same at every form goes
//! through it, so a new form is added here once, and no such traversal can miss it.

use crate::{
    Argument, AxiomId, Binder, Binding, Branch, Case, CoVar, Coercion, CoercionList, CoercionNode,
    ConstructorId, DataId, DefinitionId, Equation, Extension, FamilyId, Fc, Pattern, Site, Term,
    TermKind, TyVar, Type, TypeList, TypeNode,
};

/// The visitor and the folder differ only in the kind of reference.
macro_rules! parts {
    ($(#[$doc:meta])* $Part:ident $each_part:ident $each_child:ident $($mutable:tt)?) => {
        $(#[$doc])*
        pub enum $Part<'a, X: Extension = Fc> {
            Term(&'a $($mutable)? Term<X>),
            Type(&'a $($mutable)? Type),
            Types(&'a $($mutable)? TypeList),
            Coercion(&'a $($mutable)? Coercion),
            Coercions(&'a $($mutable)? CoercionList),
            /// Where it is bound, or where it is used.
            Variable(&'a $($mutable)? TyVar),
            /// Where it is bound, or where it is used.
            Assumption(&'a $($mutable)? CoVar),
            Data(&'a $($mutable)? DataId),
            Constructor(&'a $($mutable)? ConstructorId),
            Family(&'a $($mutable)? FamilyId),
            Axiom(&'a $($mutable)? AxiomId),
            Definition(&'a $($mutable)? DefinitionId),
            Site(&'a $($mutable)? Site),
        }

        impl<X: Extension> TypeNode<X> {
            /// Calls `visit` on each part of this level, from left to right.
            #[inline]
            pub fn $each_part<'a>(&'a $($mutable)? self, mut visit: impl FnMut($Part<'a>)) {
                use $Part::*;
                match self {
                    Self::Variable(variable) => visit(Variable(variable)),
                    Self::Bound(_) | Self::Literal(_) => {}
                    Self::Cast(inner, proof) => each(visit, [Type(inner), Coercion(proof)]),
                    Self::Data(data) => visit(Data(data)),
                    Self::Promoted(constructor) => visit(Constructor(constructor)),
                    Self::Apply(first, second)
                    | Self::Forall(_, first, second)
                    | Self::Other(_, _, first, second) => {
                        each(visit, [Type(first), Type(second)])
                    }
                    Self::Family(family, types) => each(visit, [Family(family), Types(types)]),
                    Self::Guard(Equation { left, right, role: _ }, body) => {
                        each(visit, [left, right, body].map(Type))
                    }
                }
            }
        }

        impl CoercionNode {
            /// Calls `visit` on each part of this step, from left to right.
            #[inline]
            pub fn $each_part<'a>(&'a $($mutable)? self, mut visit: impl FnMut($Part<'a>)) {
                use $Part::*;
                match self {
                    Self::Assumption(variable) => visit(Assumption(variable)),
                    Self::Refl(ty) => visit(Type(ty)),
                    Self::Sym(inner) | Self::Left(inner) | Self::Right(inner) => {
                        visit(Coercion(inner))
                    }
                    Self::Part(_, inner) | Self::Argument(_, inner) => visit(Coercion(inner)),
                    Self::Trans(first, second) | Self::Apply(first, second) => {
                        each(visit, [first, second].map(Coercion))
                    }
                    Self::Family(family, proofs) => each(visit, [Family(family), Coercions(proofs)]),
                    Self::Forall(variable, body) => each(visit, [Variable(variable), Coercion(body)]),
                    Self::Guard(left, right, body, _) => {
                        each(visit, [left, right, body].map(Coercion))
                    }
                    Self::Instantiate(inner, ty) => each(visit, [Coercion(inner), Type(ty)]),
                    Self::Axiom(axiom, types) => each(visit, [Axiom(axiom), Types(types)]),
                    Self::Unwrap(data, types) => each(visit, [Data(data), Types(types)]),
                    Self::Compute(left, right) | Self::Phantom(left, right) => {
                        each(visit, [left, right].map(Type))
                    }
                    Self::Kind(inner, left, right) | Self::Restate(inner, left, right) => {
                        each(visit, [Coercion(inner), Type(left), Type(right)])
                    }
                }
            }
        }

        impl<X: Extension> Term<X> {
            /// Calls `visit` on each part of this level, in the order of the text.
            #[inline]
            pub fn $each_part<'a>(&'a $($mutable)? self, mut visit: impl FnMut($Part<'a, X>)) {
                use $Part::*;
                visit(Site(&$($mutable)? self.site));
                match &$($mutable)? *self.kind {
                    TermKind::Local(_) | TermKind::Literal(_) => {}
                    TermKind::Global(definition) => visit(Definition(definition)),
                    TermKind::Constructor(constructor) => visit(Constructor(constructor)),
                    TermKind::Tuple(terms) | TermKind::List(terms) => {
                        each(visit, terms.into_iter().map(Term))
                    }
                    TermKind::Lambda(binders, body) => {
                        for binder in binders {
                            visit(match binder {
                                Binder::Type(variable) => Variable(variable),
                                Binder::Proof(variable) => Assumption(variable),
                                Binder::Value(_, ty) => Type(ty),
                            });
                        }
                        visit(Term(body));
                    }
                    TermKind::Apply(function, arguments) => {
                        visit(Term(function));
                        for argument in arguments {
                            match argument {
                                Argument::Type(ty) => visit(Type(ty)),
                                Argument::Proof(proof, site) => {
                                    each(&mut visit, [Coercion(proof), Site(site)])
                                }
                                Argument::Value(term) => visit(Term(term)),
                            }
                        }
                    }
                    TermKind::Let(Binding { local: _, ty, value }, body) => {
                        each(visit, [Type(ty), Term(value), Term(body)])
                    }
                    TermKind::LetRec(bindings, body) => {
                        for Binding { local: _, ty, value } in bindings {
                            each(&mut visit, [Type(ty), Term(value)]);
                        }
                        visit(Term(body));
                    }
                    TermKind::Case(Case { scrutinee, result, branches, default }) => {
                        each(&mut visit, [Term(scrutinee), Type(result)]);
                        for Branch { pattern, body, site } in branches {
                            visit(Site(site));
                            match pattern {
                                Pattern::Constructor { constructor, hidden, proofs, fields } => {
                                    visit(Constructor(constructor));
                                    each(&mut visit, hidden.into_iter().map(Variable));
                                    each(&mut visit, proofs.into_iter().map(Assumption));
                                    each(&mut visit, fields.into_iter().map(|(_, ty)| Type(ty)));
                                }
                                Pattern::Literal(_) => {}
                            }
                            visit(Term(body));
                        }
                        each(visit, default.into_iter().map(Term));
                    }
                    TermKind::Cast(inner, proof) => each(visit, [Term(inner), Coercion(proof)]),
                    TermKind::Other(form) => X::$each_part(form, visit),
                }
            }

            /// Calls `visit` on each term directly inside this one, in the order of the text.
            pub fn $each_child<'a>(&'a $($mutable)? self, mut visit: impl FnMut(&'a $($mutable)? Term<X>)) {
                self.$each_part(|part| {
                    if let $Part::Term(child) = part {
                        visit(child);
                    }
                });
            }
        }
    };
}

#[inline(always)]
fn each<T>(visit: impl FnMut(T), parts: impl IntoIterator<Item = T>) {
    parts.into_iter().for_each(visit);
}

parts! {
    /// Something directly inside a term, a type or a coercion.
    Part each_part each_child
}
parts! {
    /// A [`Part`], to be replaced.
    PartMut each_part_mut each_child_mut mut
}
