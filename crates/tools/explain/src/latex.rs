//! The explanation as proof trees in LaTeX, which need no package.
//!
//! A tree has to fit on a page. So a premise that would make it too wide or too tall is set on its
//! own under a name, before the tree that uses it, and so is a proof that is used twice.

use crate::report::{Cast, ProofId, ProofLine, Report, Rule, Sides};
use gadtc_base::Map;
use gadtc_fc::Role;
use gadtc_text::spelling::{continues_identifier, run_length};
use gadtc_text::view::latex::{escape, name};
use index_vec::IndexVec;

/// About how many characters of a type fit between the margins of the `article` class.
const WIDTH: usize = 84;
/// How many rules may stand one above another.
const TALLEST: usize = 8;
/// How many steps of a chain one rule joins.
const LONGEST_CHAIN: usize = 8;
/// The widths of the name of a tree and of the space between two premises, in characters.
const NAME_WIDTH: usize = 4;
const GAP: usize = 2;
/// A conclusion is broken into lines of this length, which leaves room for a name and a rule's label.
const CONCLUSION_WIDTH: usize = WIDTH - 20;
/// The longest pattern or equation that is quoted at a leaf.
const LONGEST_QUOTE: usize = 28;

/// Some mathematics, with about how many characters wide and how many rules tall it is.
#[derive(Clone)]
struct Tree {
    latex: String,
    width: usize,
    height: usize,
}

/// A type or an equation in the source's notation, for a box.
fn formula(mut text: &str) -> String {
    let mut out = String::new();
    while let Some(first) = text.chars().next() {
        let word = run_length(text, continues_identifier);
        let sign = run_length(text, |c| c.is_ascii_punctuation() && !"()[],'_".contains(c));
        let length = if first == '\'' { 1 } else { word.max(sign).max(first.len_utf8()) };
        let (token, rest) = text.split_at(length);
        out += &match token {
            "->" => r"$\to$".to_owned(),
            "=>" => r"$\Rightarrow$".to_owned(),
            "'" => "$'$".to_owned(),
            _ if word + sign > 0 => name(token),
            _ => escape(token),
        };
        text = rest;
    }
    out
}

/// The lines of an equation, and the length of the longest.
fn equation(Sides { left, right, role }: &Sides) -> (Vec<String>, usize) {
    let sign = match role {
        Role::Nominal => r"$\sim$",
        Role::Representational => r"$\sim_{\mathsf{R}}$",
        Role::Phantom => r"$\sim_{\mathsf{P}}$",
    };
    let words = |text: &str| -> Vec<_> {
        text.split(' ').map(|word| (formula(word), word.chars().count())).collect()
    };
    let mut lines: Vec<(String, usize)> = Vec::new();
    for (word, length) in
        [words(&left.text), vec![(sign.to_owned(), 2)], words(&right.text)].concat()
    {
        match lines.last_mut() {
            Some((line, used)) if *used + length < CONCLUSION_WIDTH => {
                *line += &format!("~{word}");
                *used += 1 + length;
            }
            _ => lines.push((word, length)),
        }
    }
    let width = lines.iter().map(|line| line.1).max().unwrap_or(0);
    (lines.into_iter().map(|(line, _)| format!("\\mbox{{{line}}}")).collect(), width)
}

struct Writer<'a> {
    report: &'a Report,
    text: String,
    /// The trees of the first proofs.
    trees: IndexVec<ProofId, Tree>,
    uses: Map<ProofId, usize>,
    names: usize,
}

impl Report {
    pub fn latex(&self) -> String {
        let (text, trees, uses) = Default::default();
        let mut writer = Writer { report: self, text, trees, uses, names: 0 };
        let steps = self.proofs.iter().flat_map(|proof| &proof.steps);
        for &premise in steps.flat_map(|step| &step.premises) {
            *writer.uses.entry(premise).or_default() += 1;
        }
        self.casts.iter().for_each(|cast| writer.cast(cast));
        if self.casts.is_empty() {
            let place = if self.asked.is_some() { "at this place" } else { "in this file" };
            return format!("There is no cast {place}.\\par\n");
        }
        writer.text
    }
}

impl Writer<'_> {
    fn cast(&mut self, Cast { place, definition, source, proof, .. }: &Cast) {
        let source = source.split(' ').map(escape).collect::<Vec<_>>().join(" ");
        self.text += &format!(
            "\\begin{{flushleft}}\\small\\frenchspacing\nLine {}, column {}, in {}: \\texttt{{{source}}}\\par\\nopagebreak\\centering\n",
            place.line,
            place.column,
            name(definition),
        );
        while self.trees.len() <= proof.index() {
            let id = self.trees.next_idx();
            let tree = self.proof(id);
            let is_shared = self.uses.get(&id).is_some_and(|&uses| uses > 1) && tree.height > 2;
            let tree = if is_shared { self.set_apart(&tree) } else { tree };
            self.trees.push(tree);
        }
        self.display(&self.trees[*proof].latex.clone());
        self.text += "\\end{flushleft}\n";
    }

    fn display(&mut self, latex: &str) {
        self.text += &format!("\\medskip$\n{latex}\n$\\par\n");
    }

    /// Writes `tree` under a new name, and gives the name.
    fn set_apart(&mut self, tree: &Tree) -> Tree {
        self.names += 1;
        let latex = format!("\\mathcal{{D}}_{{{}}}", self.names);
        self.display(&format!("{latex} = {}", tree.latex));
        Tree { latex, width: NAME_WIDTH, height: 0 }
    }

    fn proof(&mut self, id: ProofId) -> Tree {
        let steps = &self.report.proofs[id].steps;
        let mut links: Vec<_> =
            steps.iter().map(|step| (self.step(step), step.sides.clone())).collect();
        while links.len() > 1 {
            links = links.chunks(LONGEST_CHAIN).map(|chain| self.chain(chain)).collect();
        }
        links.pop().expect("a proof has a step").0
    }

    fn chain(&mut self, links: &[(Tree, Sides)]) -> (Tree, Sides) {
        let [(_, first), .., (_, last)] = links else { return links[0].clone() };
        let role = links.iter().fold(Role::Nominal, |role, link| role.max(link.1.role));
        let sides = Sides { left: first.left.clone(), right: last.right.clone(), role };
        (self.inference(links.iter().map(|link| link.0.clone()).collect(), &sides, "trans"), sides)
    }

    fn step(&mut self, step: &ProofLine) -> Tree {
        let label = match step.rule {
            Rule::Assumption => "given",
            Rule::Axiom => "axiom",
            Rule::Reflexivity => "refl",
            Rule::Symmetry => "sym",
            Rule::Transitivity => "trans",
            Rule::Congruence => "cong",
            Rule::Decomposition => "decomp",
            Rule::Instantiation => "inst",
            Rule::Computation => "compute",
            Rule::Newtype => "newtype",
            Rule::Phantom => "phantom",
            Rule::Kinds => "kind",
            Rule::KindCast => "cast",
        };
        let mut premises: Vec<_> = step.premises.iter().map(|&id| self.trees[id].clone()).collect();
        if let Some(origin) = step.origin.map(|id| &self.report.origins[id]) {
            let (text, width) = match origin.source.chars().count() {
                width @ ..=LONGEST_QUOTE => {
                    (format!("\\texttt{{{}}}", escape(&origin.source)), width)
                }
                _ => (format!("line {}", origin.place.line), 10),
            };
            premises.push(Tree { latex: format!("\\mbox{{{text}}}"), width, height: 0 });
        }
        if !step.reversed {
            return self.inference(premises, &step.sides, label);
        }
        let Sides { left, right, role } = step.sides.clone();
        let given = self.inference(premises, &Sides { left: right, right: left, role }, label);
        self.inference(vec![given], &step.sides, "sym")
    }

    fn inference(&mut self, mut premises: Vec<Tree>, sides: &Sides, label: &str) -> Tree {
        let room = WIDTH - NAME_WIDTH - GAP - label.len();
        let width = |row: &[Tree]| row.iter().map(|tree| tree.width + GAP).sum::<usize>();
        while let Some(worst) = (0..premises.len())
            .filter(|&at| premises[at].height > 0)
            .max_by_key(|&at| (premises[at].height >= TALLEST, premises[at].width))
            && (width(&premises) > room || premises[worst].height >= TALLEST)
        {
            premises[worst] = self.set_apart(&premises[worst]);
        }
        // Even the names of very many premises do not fit in one row.
        let per_row = if width(&premises) > room { room / (NAME_WIDTH + GAP) } else { usize::MAX };
        let row = |row: &[Tree]| {
            row.iter().map(|tree| &*tree.latex).collect::<Vec<_>>().join("\n\\quad ")
        };
        let above: String = premises.chunks(per_row).map(|trees| row(trees) + " \\\\ ").collect();
        let (lines, below) = equation(sides);
        let raised = 2.8 * lines.len() as f32 - 0.8;
        let latex = format!(
            "\\begin{{array}}[b]{{@{{}}c@{{}}}}{above}\\hline\\rule{{0pt}}{{2.3ex}}\n{}\\end{{array}}\\,\\raisebox{{{raised:.1}ex}}{{\\scriptsize {label}}}",
            lines.join(" \\\\\n"),
        );
        let height = premises.iter().map(|tree| tree.height).max().unwrap_or(0) + lines.len();
        Tree { latex, width: width(&premises).min(room).max(below) + label.len(), height }
    }
}
