//! Groups of type and class declarations; see Note [Two passes over a group].

use super::{PendingInstance, schedule::Schedule};
use crate::codes;
use crate::declarer::Declarer;
use crate::environment::TypeEntity;
use crate::inference::{Fallible, Reported, global};
use crate::kinds::{Binding, Header};
use gadtc_base::{Diagnostic, Map, deep};
use gadtc_fc::{DataForm, FamilyForm, builtin};
use gadtc_solver::{Ty, TyConId, TyConMeaning};
use gadtc_syntax::ast::{
    DataBody, DataKeyword, Declarations, GlobalId, Signature, Type, TypeBody, TypeDeclaration,
    TypeKind,
};
use petgraph::{
    algo::{kosaraju_scc, toposort},
    graph::DiGraph,
};

impl Declarer<'_, '_> {
    /// Gives the instances, whose methods are yet to be checked.
    pub fn declare_types_and_instances<'m>(
        &mut self,
        declarations: &'m Declarations,
    ) -> Vec<PendingInstance<'m>> {
        let signatures: Map<GlobalId, &Signature> = declarations
            .kind_signatures
            .iter()
            .map(|written| (global(&written.name), written))
            .collect();
        let first = (self.solver.theory.cons.next_idx(), self.program.data.next_idx());
        let mut schedule = Schedule::new(declarations);
        for (rank, group) in declarations.type_groups.iter().enumerate() {
            self.declare_due(&mut schedule, rank);
            let members: Vec<_> = group.iter().map(|&index| &declarations.types[index]).collect();
            self.declaring = Some(self.program.data.next_idx());
            let outcome = self.on_its_own(|this| {
                this.under_binders(|this| this.declare_group(&members, &signatures))
            });
            self.declaring = None;
            if outcome.is_err() {
                members.into_iter().for_each(|declaration| self.lose(declaration));
            }
        }
        self.declare_instances(declarations, schedule, first)
    }

    /// Takes back what was declared before an error; see Note [Lost names].
    fn lose(&mut self, declaration: &TypeDeclaration) {
        self.entities_mut().types.remove(&global(&declaration.head.name));
        match &declaration.body {
            TypeBody::Data(body) => self.lose_constructors(body),
            TypeBody::Class(class) => {
                class.families.iter().for_each(|family| self.lose(family));
                for method in &class.methods.signatures {
                    self.entities_mut().values.remove(&global(&method.name));
                }
            }
            _ => {}
        }
    }

    pub(super) fn lose_constructors(&mut self, body: &DataBody) {
        for constructor in &body.constructors {
            self.entities_mut().data_types.constructors.remove(&global(&constructor.name));
        }
    }

    fn declare_group(
        &mut self,
        members: &[&TypeDeclaration],
        signatures: &Map<GlobalId, &Signature>,
    ) -> Fallible<()> {
        let mut headers = Vec::new();
        for declaration in members {
            let signature = signatures.get(&global(&declaration.head.name)).map(|written| {
                let kind = self.signature(&written.ty, Ty::TYPE)?;
                self.require_plain_kind(kind, written.ty.span)
            });
            headers.extend(self.headers(declaration, signature.transpose()?)?);
        }
        let synonyms = self.synonym_order(&headers)?;
        let stand_ins: Vec<TyConId> = headers.iter().map(|header| self.introduce(header)).collect();
        let mut outcome = Ok(());
        let mut open: Vec<Ty> =
            stand_ins.iter().map(|&con| self.solver.theory.cons[con].kind).collect();
        for header in headers.iter().filter(|header| header.complete.is_none()) {
            outcome =
                self.in_header(header, |this| this.refine_kinds(header, &mut open)).and(outcome);
        }
        outcome?;
        self.solver.advance_kinds();
        for (header, &con) in headers.iter_mut().zip(&stand_ins) {
            self.complete_header(header)?;
            // A synonym may drop a kind variable, as in `data T (a :: Const Type k)`. Nothing binds
            // it then, so the body cannot use it.
            let bound = header.rigids();
            header
                .scope
                .retain(|&(_, ty)| self.view().as_rigid(ty).is_none_or(|v| bound.contains(&v)));
            self.solver.theory.cons[con].kind = header.complete.unwrap_or(Ty::TYPE);
            self.declare_family(header, con)?;
        }
        for index in synonyms {
            self.in_header(&headers[index], |this| this.declare_synonym(&headers[index]))?;
        }
        for (index, (header, &con)) in headers.iter().zip(&stand_ins).enumerate() {
            let declared = match &header.declaration.body {
                TypeBody::Data(body) => self.declare_data(header, con, body),
                TypeBody::ClosedFamily(equations) => {
                    self.declare_closed_equations(header, equations)
                }
                TypeBody::Class(class) => {
                    let families = &headers[index + 1..][..class.families.len()];
                    self.declare_class(header, con, class, families)
                }
                TypeBody::Synonym(_) | TypeBody::OpenFamily | TypeBody::DataFamily => Ok(()),
            };
            outcome = declared.and(outcome);
        }
        outcome?;
        self.settle_kinds()?;
        self.check_superclass_cycles(&stand_ins)
    }

    /// Runs `work` with the variables of `header` in scope.
    pub(super) fn in_header<R>(&mut self, header: &Header, work: impl FnOnce(&mut Self) -> R) -> R {
        let mark = self.type_scope.mark();
        self.type_scope.bind_all(&header.scope);
        let result = work(self);
        self.type_scope.rewind(mark);
        result
    }

    /// Brings a declaration into scope as a constructor. For a synonym or a type family, that
    /// only stands in for it until its kind is known.
    fn introduce(&mut self, header: &Header) -> TyConId {
        let TypeDeclaration { head, body, span, .. } = header.declaration;
        let form = match body {
            TypeBody::Data(data) if data.keyword == DataKeyword::Newtype => Some(DataForm::Newtype),
            TypeBody::DataFamily if self.ends_in_variable(header.result) => None,
            TypeBody::DataFamily => Some(DataForm::Newtype),
            TypeBody::Data(_) | TypeBody::Class(_) => Some(DataForm::Data),
            TypeBody::Synonym(_) | TypeBody::OpenFamily | TypeBody::ClosedFamily(_) => None,
        };
        let name = self.own_name(head.name.text);
        let data = form.map_or(builtin::UNIT, |form| self.new_data(&name, form, *span));
        let kind = header.complete.unwrap_or_else(|| self.kind_of_header(header));
        let con = self.solver.theory.add_con(head.name.text, kind, TyConMeaning::Data(data));
        if matches!(body, TypeBody::Class(_)) {
            self.solver.theory.class_mut(con);
        }
        self.entities_mut().types.insert(global(&head.name), TypeEntity::Con(con));
        con
    }

    /// The first pass over a body, which is only for what it says about kinds.
    /// `open` has the kinds of the group, less some that are known in full.
    fn refine_kinds(&mut self, header: &Header, open: &mut Vec<Ty>) -> Fallible<()> {
        match &header.declaration.body {
            TypeBody::Synonym(body) => self.check_type(body, header.result).map(drop),
            TypeBody::Data(data) => {
                self.check_context(&data.context)?;
                for constructor in &data.constructors {
                    while open.pop_if(|kind| self.types().zonk(*kind).is_closed()).is_some() {}
                    if open.is_empty() {
                        break;
                    }
                    self.under_binders(|this| {
                        this.constructor_parts(constructor, Binding::Flexible)
                    })?;
                }
                Ok(())
            }
            TypeBody::ClosedFamily(equations) => equations.iter().try_for_each(|equation| {
                self.without_type_variables(|this| {
                    this.equation_sides(equation, Binding::Flexible).map(drop)
                })
            }),
            TypeBody::Class(class) => {
                self.check_context(&class.context)?;
                class.methods.signatures.iter().try_for_each(|method| {
                    self.under_binders(|this| {
                        let (binders, body) = crate::kinds::split_signature(&method.ty);
                        this.bind_outermost(binders, [body], Binding::Flexible)?;
                        this.check_type(body, Ty::TYPE).map(drop)
                    })
                })
            }
            TypeBody::OpenFamily | TypeBody::DataFamily => Ok(()),
        }
    }

    /// Like [`Self::under_binders`], for what does not see the variables of its declaration.
    pub(super) fn without_type_variables<R>(&mut self, work: impl FnOnce(&mut Self) -> R) -> R {
        let outer = std::mem::take(&mut self.type_scope);
        let result = self.under_binders(work);
        self.type_scope = outer;
        result
    }

    fn declare_family(&mut self, header: &Header, con: TyConId) -> Fallible<()> {
        let TypeDeclaration { head, body, span, .. } = header.declaration;
        let form = match body {
            TypeBody::OpenFamily => FamilyForm::Open,
            TypeBody::ClosedFamily(_) => FamilyForm::Closed,
            TypeBody::DataFamily if self.ends_in_variable(header.result) => {
                self.declare_opaque_family(header, self.solver.theory.cons[con].kind);
                return Ok(());
            }
            TypeBody::DataFamily => return self.declare_data_family(header, con),
            _ => return Ok(()),
        };
        let family = self.new_family(head.name.text, &self.own_name(head.name.text), form, *span);
        self.set_family_kind(
            family,
            self.solver.theory.cons[con].kind,
            &header.rigids(),
            header.result,
        );
        self.declare_injectivity(family, header);
        self.adopt_family(family, header.result);
        self.entities_mut().types.insert(global(&head.name), TypeEntity::Family(family));
        Ok(())
    }

    fn declare_synonym(&mut self, header: &Header) -> Fallible<()> {
        let TypeBody::Synonym(written) = &header.declaration.body else { return Ok(()) };
        let body = self.check_type(written, header.result)?;
        self.solver.advance_kinds();
        let body = self.solver.settle(body);
        let body = self.types().abstract_over(&header.rigids(), &[body])[0];
        let (kind, arity) = (header.complete.unwrap_or(Ty::TYPE), header.variables.len());
        let id = global(&header.declaration.head.name);
        self.entities_mut().types.insert(id, TypeEntity::Synonym { kind, arity, body });
        Ok(())
    }

    /// The positions of the synonyms among `headers`, each after those that it mentions.
    fn synonym_order(&mut self, headers: &[Header]) -> Fallible<Vec<usize>> {
        let mut graph = DiGraph::<usize, ()>::new();
        let mut nodes = Map::default();
        for (index, header) in headers.iter().enumerate() {
            if matches!(header.declaration.body, TypeBody::Synonym(_)) {
                nodes.insert(global(&header.declaration.head.name), graph.add_node(index));
            }
        }
        for user in graph.node_indices() {
            if let TypeBody::Synonym(body) = &headers[graph[user]].declaration.body {
                each_constructor(body, &mut |id| {
                    nodes.get(&id).map(|&used| graph.add_edge(used, user, ()));
                });
            }
        }
        let order = toposort(&graph, None).map_err(|cycle| -> Reported {
            let mut members = kosaraju_scc(&graph)
                .into_iter()
                .find(|members| members.contains(&cycle.node_id()))
                .unwrap_or_default();
            members.sort_unstable();
            let mut names = members.iter().map(|&node| headers[graph[node]].declaration.head.name);
            let first = names.next().expect("a cycle has a member");
            let message =
                format!("the type synonym `{}` is defined in terms of itself", first.text);
            let diagnostic = Diagnostic::new(codes::DECLARATION_CYCLE, first.span, message);
            let diagnostic = names
                .fold(diagnostic, |diagnostic, name| diagnostic.label(name.span, "by way of this"));
            self.report(diagnostic.help("use a `newtype` to break the cycle"))
        })?;
        Ok(order.into_iter().map(|node| graph[node]).collect())
    }
}

fn each_constructor(ty: &Type, visit: &mut impl FnMut(GlobalId)) {
    match &*ty.kind {
        TypeKind::Constructor(name) => visit(global(name)),
        _ => deep(|| ty.each_part(|part| each_constructor(part, visit))),
    }
}
