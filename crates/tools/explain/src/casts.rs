//! Which casts are explained, and what is said of the place that was asked about.

use crate::codes;
use crate::explainer::{Definition, Explainer};
use crate::files::{Files, Position};
use crate::names::Names;
use crate::reach::Reach;
use crate::report::{Cast, OriginId, Purpose, Report, Sides};
use crate::survey::{Form, Survey, Use};
use crate::types::is_constraint;
use gadtc_base::{Diagnostic, FileId, Map, Sources, Span};
use gadtc_fc::{CoVar, CoercionNode, DefinitionId, Program, Role};
use gadtc_kernel::Typer;
use gadtc_syntax::ast::Module;
use std::cmp::Reverse;

/// How many assumptions around a cast are looked at for the graph of equations.
const NEARBY: usize = 24;

/// Which casts a report on a place holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    Place,
    File,
}

#[derive(Clone, Copy)]
pub struct Query {
    pub file: FileId,
    pub position: Option<Position>,
    pub extent: Extent,
}

/// Why a program in the calculus of this name cannot be explained.
pub fn no_casts(calculus: &str) -> Diagnostic {
    let message = format!("a program in `{calculus}` has no casts to explain");
    Diagnostic::new(codes::NO_CASTS, Span::NOWHERE, message)
        .help("explain its source, or its translation to `fc`")
}

/// Explains casts of `program`, which has passed the kernel. `module` is its source, if it has one.
pub fn explain(
    program: &Program,
    sources: &Sources,
    module: Option<&Module>,
    query: Query,
) -> Result<Report, Diagnostic> {
    explain_with(program, sources, module.map(Reach::of).unwrap_or_default(), query)
}

/// [`explain`] for a caller that has no one tree of the source.
pub fn explain_with(
    program: &Program,
    sources: &Sources,
    reach: Reach,
    query: Query,
) -> Result<Report, Diagnostic> {
    report(program, sources, (reach, None), query)
}

/// [`explain`] for a program in ML, whose types are written in its `notation`.
pub fn explain_ml(
    program: &Program,
    sources: &Sources,
    notation: &gadtc_ml::Notation,
    query: Query,
) -> Result<Report, Diagnostic> {
    report(program, sources, (Reach::default(), Some(notation)), query)
}

fn report(
    program: &Program,
    sources: &Sources,
    (reach, ml): (Reach, Option<&gadtc_ml::Notation>),
    query: Query,
) -> Result<Report, Diagnostic> {
    let source = &sources[query.file];
    let mut files = Files::new(sources);
    let asked = query.position.map(|position| files.find(query.file, position)).transpose()?;
    let mut explainer = Explainer {
        program: program.clone(),
        typer: Typer::default(),
        files,
        reach,
        ml,
        runs: Map::default(),
        axioms: Map::default(),
        newtypes: Map::default(),
        report: Report::new(source.name.to_string(), query.position),
    };
    program.own_definitions().into_iter().for_each(|id| explainer.definition(id, query, asked));
    Ok(explainer.report)
}

fn overlap(one: Span, other: Span) -> bool {
    one.start < other.end && other.start < one.end
}

impl Explainer<'_> {
    /// Each use in source order, and once for each pattern that it serves.
    fn places<'t>(&self, survey: &Survey<'t>, whole: Span) -> Vec<(Span, Use<'t>)> {
        let (origins, mut places) = (&self.program.origins, Vec::new());
        for &used in &survey.uses {
            let own = Some(origins.span(used.site)).filter(|span| span.file == whole.file);
            match origins.patterns.get(&used.site) {
                Some(patterns) => places.extend(patterns.iter().map(|&span| (span, used))),
                None => places.push((own.unwrap_or(whole), used)),
            }
        }
        places.sort_by_key(|(span, _)| (span.start, Reverse(span.end)));
        places
    }

    /// Whether a proof argument is by reflexivity, or only hands on a definition's own context.
    fn is_trivial(&self, span: Span, used: Use) -> bool {
        let assumptions = &self.program.origins.assumptions;
        used.form == Form::Argument
            && match self.program.store[used.coercion] {
                CoercionNode::Refl(_) => true,
                CoercionNode::Assumption(variable) => {
                    assumptions.get(&variable).is_some_and(|origin| origin.span == span)
                }
                _ => false,
            }
    }

    fn definition(&mut self, id: DefinitionId, query: Query, asked: Option<Span>) {
        let span = self.program.origins.span(self.program.definitions[id].site);
        let Some(body) = self.program.body(id).filter(|_| span.file == query.file) else { return };
        let survey = Survey::of(&self.program, self.program.definitions[id].ty, &body);
        let is_asked = |span| asked.is_some_and(|asked| overlap(asked, span));
        let has_column = query.position.is_some_and(|position| position.column.is_some());
        let (mut chosen, mut others) = (Vec::new(), Vec::new());
        for (span, used) in self.places(&survey, span) {
            let is_wanted = asked.is_none() || query.extent == Extent::File || is_asked(span);
            if self.is_trivial(span, used) && !(has_column && is_asked(span)) {
                self.report.trivial += usize::from(is_wanted);
                continue;
            }
            others.push(span);
            chosen.extend(is_wanted.then_some((span, used)));
        }
        if has_column && query.extent == Extent::Place {
            chosen.sort_by_key(|(span, _)| span.range().len());
        }
        // In target text, a definition's own span is only its name.
        let scopes =
            survey.assumptions.keys().filter_map(|v| self.program.origins.assumptions.get(v));
        let extent = scopes.fold(span, |extent, assumption| extent.to(assumption.scope));
        let asked = asked.filter(|&asked| overlap(asked, extent) || extent.contains(asked));
        if chosen.is_empty() && asked.is_none() {
            return;
        }

        let merged =
            survey.branches.iter().filter_map(|site| self.program.origins.patterns.get(site));
        let mut turns: Vec<_> = merged.flatten().map(|pattern| pattern.start).collect();
        turns.sort_unstable();
        let mut definition = Definition {
            id,
            span,
            survey: &survey,
            types: self.typer.term_types(&mut self.program, |_| None, &body),
            names: Names::choose(&self.program.store, &survey),
            offset: span.start,
            turns,
            usages: Map::default(),
            proofs: Map::default(),
            origins: Map::default(),
            variables: Map::default(),
            file: self,
        };
        for (_, used) in &chosen {
            definition.count_use(used.coercion);
        }
        let before = definition.file.report.casts.len();
        chosen.iter().for_each(|&(span, used)| definition.cast(span, used));
        let here = chosen.iter().enumerate().filter(|(_, (span, _))| is_asked(*span));
        let first = here.min_by_key(|(_, (span, _))| has_column.then(|| span.range().len()));
        let first = first.map(|(index, _)| before + index);
        let in_scope = asked.map(|asked| definition.in_scope(asked)).unwrap_or_default();
        let nearest = asked
            .filter(|_| first.is_none())
            .and_then(|asked| others.into_iter().min_by_key(|span| span.start.abs_diff(asked.end)));
        let nearest = nearest.map(|span| self.files.place(span));
        if let Some(answer) = &mut self.report.asked {
            answer.first_cast = answer.first_cast.or(first);
            answer.nearest =
                answer.nearest.take().or(nearest).filter(|_| answer.first_cast.is_none());
            // Definitions that overlap, such as an instance and its methods, name types apart.
            if in_scope.len() > answer.in_scope.len() {
                answer.in_scope = in_scope;
            }
        }
    }
}

impl Definition<'_, '_> {
    fn cast(&mut self, span: Span, used: Use) {
        self.offset = span.start;
        let (proof, equation) = (self.proof(used.coercion), self.equation(used.coercion));
        let program = &self.file.program;
        let kind = match used.form {
            Form::Argument => Purpose::Argument,
            Form::Kind(_) => Purpose::Kind,
            Form::Cast if program.origins.patterns.contains_key(&used.site) => Purpose::Pattern,
            Form::Cast if program.origins.evidence.contains(&used.site) => Purpose::Constraint,
            Form::Cast if is_constraint(program, equation.right) => Purpose::Constraint,
            Form::Cast => Purpose::Expression,
        };
        let declared = &program.definitions[self.id];
        let (definition, definition_site) = (declared.name.to_string(), declared.site);
        let (sides, source) = (self.file.report.proofs[proof].sides(), self.file.files.quote(span));
        let mut variables = Vec::new();
        let result = self.built_and_needed(used).map(|types| self.sides(types, &mut variables));
        let written = Some(&*source).filter(|_| !self.is_generated(span));
        let recast = if let Form::Kind(ty) = used.form {
            Some(self.show(ty, &mut variables).text)
        } else {
            None
        };
        let verdict = match (kind, sides.role) {
            (Purpose::Argument, _) => "That holds:",
            (_, Role::Nominal) => "The two are equal:",
            _ => "The two have the same representation:",
        };
        let cast = Cast {
            verdict,
            kind,
            definition,
            place: self.file.files.place(span),
            claim: claim(kind, recast.as_deref().or(written), &sides, result.as_ref()),
            result,
            variables,
            source,
            has: sides.left,
            needs: sides.right,
            proof,
            snippet: self.file.files.snippet(span),
            nearby: self.nearby(used.innermost),
            site: used.site,
            definition_site,
        };
        self.file.report.casts.push(cast);
    }

    /// The origins of those of `variables` that hold at the place being explained. One that is in
    /// scope in Fc need not be in the source, since a clause may stand inside an earlier one.
    fn holding(&mut self, variables: impl Iterator<Item = CoVar>) -> Vec<OriginId> {
        let holds =
            |&variable: &CoVar| self.file.reach.holds(self.assumption(variable), self.offset);
        let holding: Vec<_> = variables.filter(holds).collect();
        holding.into_iter().map(|variable| self.origin(variable)).collect()
    }

    fn nearby(&mut self, innermost: Option<CoVar>) -> Vec<OriginId> {
        let assumptions = &self.survey.assumptions;
        self.holding(
            std::iter::successors(innermost, |inner| assumptions[inner].outer).take(NEARBY),
        )
    }

    /// The equations in scope at the last point of `asked` at which one comes into scope.
    fn in_scope(&mut self, asked: Span) -> Vec<OriginId> {
        let variables = self.survey.assumptions.keys().copied();
        let starts = (variables.clone().flat_map(|variable| self.assumptions(variable)))
            .flat_map(|&assumption| self.file.reach.stretches(assumption))
            .filter(|stretch| !stretch.is_empty() && stretch.start < asked.end)
            .map(|stretch| stretch.start);
        self.offset = starts.fold(asked.start, u32::max);
        self.holding(variables)
    }
}

/// `source` is the type that is cast, or else the text that is, unless gadtc wrote it.
fn claim(
    kind: Purpose,
    source: Option<&str>,
    sides: &Sides,
    result: Option<&Sides>,
) -> Vec<(String, String)> {
    let [has, needs] = match (kind, source) {
        (Purpose::Argument, _) => {
            let subject =
                source.map_or("The code made here".into(), |source| format!("`{source}`"));
            let Some(Sides { left, right, .. }) = result else {
                return vec![(format!("{subject} needs"), sides.to_string())];
            };
            return vec![
                (format!("{subject} builds a value of type"), left.text.clone()),
                ("but here it needs type".into(), right.text.clone()),
                ("so it must be that".into(), sides.to_string()),
            ];
        }
        (Purpose::Kind, ty) => {
            return vec![
                (
                    format!("The type `{}` has kind", ty.unwrap_or_default()),
                    sides.left.text.clone(),
                ),
                ("but here it needs kind".into(), sides.right.text.clone()),
            ];
        }
        (Purpose::Expression, Some(_)) => ["This expression has type", "but here it needs type"],
        (Purpose::Expression, None) => ["The code made here has type", "but it needs type"],
        (Purpose::Pattern, _) => ["The value matched has type", "but the pattern needs type"],
        (Purpose::Constraint, _) => ["The constraint at hand is", "but the one needed here is"],
    };
    vec![(has.into(), sides.left.text.clone()), (needs.into(), sides.right.text.clone())]
}
