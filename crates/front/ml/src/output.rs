//! The declarations of Fc: room is made for each as it is met, and all are filled in at the end.

use crate::Translation;
use crate::elaborator::Elaborator;
use gadtc_base::{Diagnostic, Map, OrderedMap, Set, Span, Symbol, symbol};
use gadtc_fc::{self as fc, DataForm, DataId, DefinitionId, FamilyForm, Home, Item, Namespace};
use gadtc_lower::typed::{Member, Variable};
use gadtc_lower::{Library, Lowered, Lowering, codes};
use gadtc_rewrite::Mentions;
use gadtc_solver::{
    Family, Knot, ProofNode, Rigid, Ty, TyConId, TyConMeaning, TyNode, variable_name,
};

/// Whether a declaration is part of the translation.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Need {
    Always,
    /// The source does not have it, so it is left out unless something mentions it.
    IfUsed,
    Never,
}

#[derive(Default)]
pub struct Output {
    items: OrderedMap<Item, Need>,
    /// How often each name has been claimed.
    claimed: Map<(Namespace, Symbol), u32>,
    /// The variables that the constructors of each data type are declared over.
    pub parameters: Map<DataId, Vec<Rigid>>,
    pub members: Vec<Member>,
    /// The definitions that a run evaluates, in order.
    pub evaluated: Vec<(DefinitionId, Ty)>,
    /// The functions of the declaration in hand whose `withtype` is good.
    pub signed: Vec<(Symbol, DefinitionId, Ty)>,
    assumed: Vec<(DefinitionId, Ty)>,
    pub dropped: usize,
}

/// How many items, members and evaluated definitions there were.
#[derive(Clone, Copy)]
pub struct Mark(usize, usize, usize);

impl Output {
    pub fn mark(&self) -> Mark {
        Mark(self.items.len(), self.members.len(), self.evaluated.len())
    }

    pub fn make_optional(&mut self, since: Mark) {
        self.items[since.0..].values_mut().for_each(|need| *need = Need::IfUsed);
    }

    /// A data type may outlive the declaration that made it, as the type of some objects does.
    pub fn take_back(&mut self, since: Mark) {
        for (item, need) in &mut self.items[since.0..] {
            *need = if let Item::Data(_) = item { Need::IfUsed } else { Need::Never };
        }
        self.members.truncate(since.1);
        self.evaluated.truncate(since.2);
    }

    pub fn assume(&mut self, definition: DefinitionId, ty: Ty) {
        self.items.insert(Item::Definition(definition), Need::Always);
        self.assumed.push((definition, ty));
    }

    /// `name`, with a number after it if it is taken.
    pub fn claim(&mut self, namespace: Namespace, name: &str) -> Symbol {
        let count = self.claimed.entry((namespace, Symbol::new(name))).or_default();
        *count += 1;
        if *count == 1 { Symbol::new(name) } else { Symbol::new(&format!("{name}.{count}")) }
    }
}

/// The family of a knot, and its axiom.
struct Tied {
    axiom: fc::AxiomId,
    parameters: Vec<Rigid>,
    unfolding: Ty,
}

impl Elaborator<'_> {
    pub fn new_definition(&mut self, name: &str, span: Span, need: Need) -> DefinitionId {
        let definition = fc::Definition {
            name: self.output.claim(Namespace::Definition, name),
            home: Home::User,
            site: self.program.origins.site(span),
            ty: fc::Type::UNIT,
            body: fc::Body::Primitive,
        };
        let id = self.program.definitions.push(definition);
        self.output.items.insert(Item::Definition(id), need);
        id
    }

    /// A data type that has no constructors yet.
    pub fn new_type(
        &mut self,
        name: &str,
        parameters: &[Symbol],
        span: Span,
        need: Need,
    ) -> TyConId {
        let store = &mut self.program.store;
        let variables = parameters.iter().map(|&it| store.fresh_type_variable(it, fc::Type::TYPE));
        let data = fc::Data {
            parameters: variables.collect(),
            name: self.output.claim(Namespace::Type, name),
            home: Home::User,
            site: self.program.origins.site(span),
            form: DataForm::Data,
            roles: fc::Roles::AllNominal,
            constructors: Vec::new(),
        };
        let id = self.program.data.push(data);
        self.output.items.insert(Item::Data(id), need);
        let rigids = parameters.iter().map(|&name| self.solver.rigid(name, Ty::TYPE)).collect();
        self.output.parameters.insert(id, rigids);
        let kind = self.types().arrows(&vec![Ty::TYPE; parameters.len()], Ty::TYPE);
        self.solver.theory.add_con(Symbol::new(name), kind, TyConMeaning::Data(id))
    }

    fn new_family(&mut self, span: Span) -> fc::AxiomId {
        let (name, home, form) =
            (self.output.claim(Namespace::Type, "Mu"), Home::User, FamilyForm::Closed);
        let (site, result) = (self.program.origins.site(span), fc::Type::TYPE);
        let (parameters, axioms, variables, arguments) = Default::default();
        let family = self.program.families.push(fc::Family {
            name,
            home,
            site,
            form,
            parameters,
            result,
            axioms,
        });
        self.solver.theory.families.push(Family::new(name, Ty::TYPE, 0, form));
        self.output.items.insert(Item::Family(family), Need::IfUsed);
        let name = Symbol::new(&format!("{name}.unfold"));
        self.program.add_axiom(fc::Axiom { name, home, site, family, variables, arguments, result })
    }

    /// Gives each knot a family, whose axiom is its unfolding; see Note [Knots]. Two that are
    /// written alike, each with no other knot in it, share one.
    fn close_knots(&mut self) -> Vec<Tied> {
        let with_variables = |knot: Knot| (knot, self.view().variables(&[knot.ty]));
        let knots: Vec<_> = self.view().knots().into_iter().map(with_variables).collect();
        let (mut tied, mut alike, mut solutions) = (Vec::new(), Map::default(), Vec::new());
        let itself = self.solver.rigid(symbol!("self"), Ty::TYPE);
        for (knot, variables) in knots {
            let types = &mut self.solver.theory.types;
            let parameters: Vec<_> =
                variables.iter().filter_map(|&it| types.as_rigid(it)).collect();
            let key = (variables.len() == parameters.len() + 1).then(|| {
                let body = types
                    .replace(knot.unfolding, &Map::from_iter([(knot.ty, types.rigid(itself))]));
                (
                    parameters.len(),
                    types.abstract_over(&[&parameters[..], &[itself]].concat(), &[body]),
                )
            });
            let arguments = types.rigids(&parameters);
            let axiom = key.as_ref().and_then(|key| alike.get(key).copied()).unwrap_or_else(|| {
                let axiom = self.new_family(knot.span);
                alike.extend(key.map(|key| (key, axiom)));
                tied.push(Tied { axiom, parameters, unfolding: knot.unfolding });
                axiom
            });
            solutions.push((knot, axiom, arguments));
        }
        for (knot, axiom, arguments) in solutions {
            let (family, arguments) =
                (self.program.axioms[axiom].family, self.types().intern_list(&arguments));
            let ty = self.types().intern(TyNode::Family(family, arguments));
            self.solver.close_knot(knot, ty, ProofNode::Axiom(axiom, arguments));
        }
        tied
    }

    pub fn finish(mut self, entry: Option<DefinitionId>) -> Translation {
        let library = Library {
            match_failure: Some(self.library_definition("unmatched")),
            ..Library::default()
        };
        let (mut lowered, mut warnings) = (Lowered::default(), Vec::new());
        let members = std::mem::take(&mut self.output.members);
        let mut lowering = self.lowering(&library, &mut lowered, &mut warnings);
        // Coverage asks the solver to look into recursive types, which it does only while they are knots.
        members.iter().for_each(|member| lowering.check_coverage(&member.value));
        let tied = self.close_knots();
        let (assumed, parameters) = (self.output.assumed.clone(), self.output.parameters.clone());
        let mut lowered = Lowered::default();
        let mut lowering = self.lowering(&library, &mut lowered, &mut warnings);
        let mut data: Vec<_> = parameters.into_iter().collect();
        data.sort_by_key(|&(id, _)| id);
        data.iter().for_each(|(id, parameters)| lower_data(&mut lowering, *id, parameters));
        tied.iter().for_each(|family| lower_family(&mut lowering, family));
        for Member { variable, ty, value } in &members {
            let Variable::Global(definition) = *variable else {
                unreachable!("it is at the top level")
            };
            let (ty, body) = (lowering.lower_type(*ty), lowering.lower_definition(value));
            lowering.define(definition, ty, body);
        }
        for &(definition, ty) in &assumed {
            lowering.program.definitions[definition].ty = lowering.lower_type(ty);
        }
        self.prune(entry);
        let Self { program, mut diagnostics, output, notation, .. } = self;
        if diagnostics.is_empty() {
            diagnostics = warnings.into_iter().map(in_strict_terms).collect();
        }
        diagnostics.sort_by_key(|diagnostic| diagnostic.primary.span);
        let assumed = assumed.into_iter().map(|(definition, _)| definition).collect();
        Translation { program, entry, diagnostics, assumed, dropped: output.dropped, notation }
    }

    /// Lists the items that are needed, and leaves out the rest.
    fn prune(&mut self, entry: Option<DefinitionId>) {
        let items = &self.output.items;
        let mut pending: Vec<_> =
            items.keys().copied().filter(|item| items[item] == Need::Always).collect();
        pending.extend(entry.map(Item::Definition));
        let mut unused: Set<_> = items.keys().copied().collect();
        while let Some(item) = pending.pop() {
            if items.get(&item) != Some(&Need::Never) && unused.remove(&item) {
                pending.extend(Mentions::of(&self.program, item).items);
            }
        }
        self.program.items = items.keys().copied().collect();
        self.program.items.sort_by_key(|item| !matches!(item, Item::Family(_)));
        self.program.leave_out(&unused);
    }
}

impl<'a> Elaborator<'a> {
    fn lowering<'l>(
        &'l mut self,
        library: &'l Library,
        lowered: &'l mut Lowered,
        diagnostics: &'l mut Vec<Diagnostic>,
    ) -> Lowering<'l, 'a> {
        let Self { solver, locals, data_types, program, .. } = self;
        Lowering { solver, locals, data_types, library, program, lowered, diagnostics }
    }
}

/// With every argument evaluated, a clause that is never chosen is simply redundant.
fn in_strict_terms(warning: Diagnostic) -> Diagnostic {
    if warning.code != codes::INACCESSIBLE_CLAUSE {
        return warning;
    }
    let message = "this clause is redundant: no value reaches it and matches";
    Diagnostic::new(codes::REDUNDANT_CLAUSE, warning.primary.span, message).help("remove it")
}

fn lower_data(lowering: &mut Lowering, data: DataId, parameters: &[Rigid]) {
    lowering.program.data[data].parameters = lowering.lower_variables(parameters);
    let is_strict = lowering.program.data[data].form == DataForm::Data;
    let strictness = if is_strict { fc::Strictness::Strict } else { fc::Strictness::Lazy };
    let (known, all) = (lowering.solver.theory.types.rigids(parameters), lowering.data_types);
    for id in all.alternatives.get(&data).into_iter().flatten() {
        let constructor = &all.constructors[id];
        let arguments = lowering.solver.rigids_for(&constructor.variables, &known);
        let types = &mut lowering.solver.theory.types;
        let hidden: Vec<_> =
            arguments[known.len()..].iter().filter_map(|&it| types.as_rigid(it)).collect();
        let context = types.instantiate_all(&constructor.context, &arguments);
        let equations: Vec<_> =
            context.into_iter().filter_map(|it| types.as_equality(it)).collect();
        let fields: Vec<_> =
            constructor.fields.iter().map(|it| types.instantiate(it.ty, &arguments)).collect();
        let hidden = lowering.lower_variables(&hidden);
        let equations = equations
            .into_iter()
            .map(|(left, right)| lowering.lower_equation(left, right))
            .collect();
        let fields = fields
            .into_iter()
            .map(|ty| fc::Field { ty: lowering.lower_type(ty), strictness })
            .collect();
        let declared = &mut lowering.program.constructors[constructor.fc];
        (declared.hidden, declared.equations, declared.fields) = (hidden, equations, fields);
    }
}

fn lower_family(lowering: &mut Lowering, Tied { axiom, parameters, unfolding }: &Tied) {
    let (variables, result) =
        (lowering.lower_variables(parameters), lowering.lower_type(*unfolding));
    let program = &mut *lowering.program;
    let own = |index| program.store.fresh_type_variable(variable_name(index), fc::Type::TYPE);
    let own = (0..variables.len()).map(own).collect();
    let axiom = &mut program.axioms[*axiom];
    program.families[axiom.family].parameters = own;
    (axiom.arguments, axiom.variables, axiom.result) =
        (program.store.variables(&variables), variables, result);
}
