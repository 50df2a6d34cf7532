//! Short notes to stand in the source itself: each cast, and each equation that comes into scope.
//!
//! Proofs are written as in target text, with the same names for assumptions. Type variables have
//! the names that an explanation gives them.

use crate::names::Names;
use crate::survey::{Form, Survey};
use crate::types::{Runs, Writer, is_constraint};
use gadtc_base::{Map, Span, Symbol, deep};
use gadtc_fc::{
    Bringer, CoVar, Coercion, DefinitionId, PartMut, Program, Store, Term, TermKind, TyVar, Type,
};
use gadtc_kernel::Typer;
use gadtc_text::TermPrinter;
use gadtc_text::spelling::relation;

/// How many parts of a proof are shown before the rest becomes `...`.
const PARTS: u32 = 24;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum MarkKind {
    /// A proof that is passed, or the cast of a constraint's evidence.
    Proof,
    /// The cast of an expression, or of what a pattern is matched against.
    Cast,
    Equation,
}

#[derive(Clone, Debug)]
pub struct Mark {
    /// What it stands after.
    pub span: Span,
    pub kind: MarkKind,
    pub text: String,
}

/// The marks of a definition that has passed the kernel. Of two casts of one term, the inner is
/// first. Code that gadtc wrote has none. `ml` is how types are written if the source is ML.
pub fn marks(
    program: &mut Program,
    printer: &TermPrinter,
    id: DefinitionId,
    ml: Option<&gadtc_ml::Notation>,
) -> Vec<Mark> {
    let Some(body) = program.body(id) else { return Vec::new() };
    let whole = program.origins.span(program.definitions[id].site);
    let survey = Survey::of(program, program.definitions[id].ty, &body);
    let mut names = Names::choose(&program.store, &survey);
    let (mut marks, mut runs, mut typer) = (Vec::new(), Runs::default(), Typer::default());
    let mut depths = Map::<CoVar, usize>::default();
    let mut renamer = Renamer::default();
    for (&variable, assumed) in &survey.assumptions {
        let depth = assumed.outer.map_or(1, |outer| depths[&outer] + 1);
        depths.insert(variable, depth);
        let info = program.store[variable];
        let name = info.name.unwrap_or_else(|| Symbol::new(&format!("c{depth}")));
        let named = program.store.fresh_assumption(Some(name), info.equation);
        renamer.assumptions.insert(variable, named);

        let sides = [info.equation.left, info.equation.right];
        let [left, right] = sides.map(|ty| match ml {
            Some(notation) => notation.show(program, ty, &mut |it| names.of(it).to_owned()),
            None => write(program, &mut names, &mut runs, ty),
        });
        let text = format!("{name} : {left} {} {right}", relation(info.equation.role));
        let all = program.origins.merged.get(&variable).map(Vec::as_slice);
        let all = all.or(program.origins.assumptions.get(&variable).map(std::slice::from_ref));
        // An instance's context is shown once, by its dictionary, and not for each of its methods.
        let is_repeat = |bringer| matches!(bringer, Bringer::Instance(_));
        let own =
            all.unwrap_or_default().iter().filter(|it| !is_repeat(it.bringer) || it.span == whole);
        let written = own.filter(|it| is_repeat(it.bringer) || !it.span.contains(whole));
        let kind = MarkKind::Equation;
        marks.extend(written.map(|it| Mark { span: it.span, kind, text: text.clone() }));
    }
    for &variable in survey.owners.keys() {
        let (name, kind) = (Symbol::new(names.of(variable)), program.store[variable].kind);
        renamer.variables.insert(variable, program.store.fresh_type_variable(name, kind));
    }
    for used in survey.uses.iter().rev().filter(|used| !matches!(used.form, Form::Kind(_))) {
        let mut proof = used.coercion;
        let needed = typer.equation(program, proof).right;
        renamer.part(&mut program.store, PartMut::Coercion(&mut proof));
        let cast = cast_text(program, printer, proof);
        let is_evidence =
            program.origins.evidence.contains(&used.site) || is_constraint(program, needed);
        let (kind, text) = match used.form {
            Form::Cast if is_evidence => (MarkKind::Proof, format!("{{dictionary |> {cast}}}")),
            Form::Cast => (MarkKind::Cast, format!("|> {cast}")),
            _ => (MarkKind::Proof, format!("{{{cast}}}")),
        };
        let own = [program.origins.span(used.site)];
        let spans = program.origins.patterns.get(&used.site).map_or(&own[..], Vec::as_slice);
        let written = spans.iter().filter(|&&span| span != Span::NOWHERE && !span.contains(whole));
        marks.extend(written.map(|&span| Mark { span, kind, text: text.clone() }));
    }
    // Proofs that are passed together keep their order, which the walk from the inside has turned.
    let runs = marks.chunk_by_mut(|one, next| (one.span, one.kind) == (next.span, next.kind));
    runs.filter(|run| run[0].kind == MarkKind::Proof).for_each(<[Mark]>::reverse);
    marks
}

/// `ty` as an explanation of the definition `id` would have it, if that binds all its variables.
pub fn type_within(program: &mut Program, id: DefinitionId, ty: Type) -> Option<String> {
    let body = program.body(id)?;
    let survey = Survey::of(program, program.definitions[id].ty, &body);
    let variables = program.store.free_variables(&[ty]);
    variables.iter().all(|variable| survey.owners.contains_key(variable)).then(|| {
        let mut names = Names::choose(&program.store, &survey);
        write(program, &mut names, &mut Runs::default(), ty)
    })
}

fn write(program: &mut Program, names: &mut Names, runs: &mut Runs, ty: Type) -> String {
    let ty = program.store.without_casts(ty);
    Writer::new(program, names, runs, &mut Vec::new()).write(ty)
}

/// What follows `|>` in the text of a cast by `proof`, on one line.
fn cast_text(program: &Program, printer: &TermPrinter, proof: Coercion) -> String {
    let cast = Term::new(TermKind::Cast(Term::new(TermKind::Tuple(Vec::new())), proof));
    let text = printer.brief(program, &cast, PARTS);
    let lines = text.split_once("|>").map_or("", |(_, proof)| proof).lines().map(str::trim);
    lines.collect::<Vec<_>>().join(" ")
}

/// Puts variables that carry their names in the place of a definition's own, so that a proof can
/// be printed apart from what binds them.
#[derive(Default)]
struct Renamer {
    variables: Map<TyVar, TyVar>,
    assumptions: Map<CoVar, CoVar>,
    types: Map<Type, Type>,
    proofs: Map<Coercion, Coercion>,
}

impl Renamer {
    fn part(&mut self, store: &mut Store, part: PartMut) {
        match part {
            PartMut::Variable(a) => *a = self.variables.get(a).copied().unwrap_or(*a),
            PartMut::Assumption(c) => *c = self.assumptions.get(c).copied().unwrap_or(*c),
            PartMut::Type(ty) if store.has_variables(*ty) || store.has_casts(*ty) => {
                if !self.types.contains_key(ty) {
                    let mut node = store[*ty];
                    deep(|| node.each_part_mut(|part| self.part(store, part)));
                    self.types.insert(*ty, store.intern(node));
                }
                *ty = self.types[ty];
            }
            PartMut::Coercion(proof) => {
                if !self.proofs.contains_key(proof) {
                    let mut node = store[*proof];
                    deep(|| node.each_part_mut(|part| self.part(store, part)));
                    self.proofs.insert(*proof, store.intern_coercion(node));
                }
                *proof = self.proofs[proof];
            }
            PartMut::Types(list) => {
                let mut types = store[*list].to_vec();
                types.iter_mut().for_each(|ty| self.part(store, PartMut::Type(ty)));
                *list = store.intern_types(&types);
            }
            PartMut::Coercions(list) => {
                let mut proofs = store[*list].to_vec();
                proofs.iter_mut().for_each(|proof| self.part(store, PartMut::Coercion(proof)));
                *list = store.intern_coercions(&proofs);
            }
            _ => {}
        }
    }
}
