//! The explanation as a graph for Graphviz, with a cluster for each cast. Types are nodes, and
//! equations are edges.

use crate::report::{Cast, OriginId, ProofId, Report, Shown, Sides};
use gadtc_base::{OrderedSet, Set};
use gadtc_fc::Type;

const PATH: &str = r##"color="#c2410c", fontcolor="#c2410c", penwidth=3"##;
const PREMISE: &str = r##"color="#1d4ed8", fontcolor="#1d4ed8", penwidth=1.5"##;
const UNUSED: &str = r##"color="#737373", fontcolor="#737373", style=dashed, dir=none"##;
/// Labels are broken into lines of about this many characters.
const WIDTH: usize = 44;

/// `text` as a string in which nothing is an escape or an entity.
fn quoted(text: &str) -> String {
    let (mut result, mut column) = ("\"".to_owned(), 0);
    for word in text.split_whitespace() {
        let width = word.chars().count();
        match column {
            0 => {}
            _ if column + width > WIDTH => (result, column) = (result + "\\n", 0),
            _ => result.push(' '),
        }
        column += width + 1;
        result += &word.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
    }
    result + "\""
}

struct Graph<'a> {
    report: &'a Report,
    text: String,
    cluster: usize,
    nodes: OrderedSet<Type>,
    /// A proof is drawn only in the first cluster that needs it.
    drawn: Set<ProofId>,
}

impl Report {
    pub fn dot(&self) -> String {
        let text = "digraph explanation {\n  node [shape=box, style=rounded, fontname=monospace];\n  \
                    edge [fontname=\"sans-serif\", fontsize=10];\n  fontname=\"sans-serif\";\n";
        let (nodes, drawn) = Default::default();
        let mut graph = Graph { report: self, text: text.to_owned(), cluster: 0, nodes, drawn };
        self.casts.iter().for_each(|cast| graph.cast(cast));
        if self.casts.is_empty() {
            let position = self.asked.as_ref().map(|asked| format!(":{}", asked.position));
            graph.open(&format!("{}{}: no cast", self.file, position.unwrap_or_default()));
            graph.close(self.asked.iter().flat_map(|asked| &asked.in_scope));
        }
        graph.text + "}\n"
    }
}

impl Graph<'_> {
    fn open(&mut self, title: &str) {
        self.cluster += 1;
        self.nodes.clear();
        let (number, title) = (self.cluster, quoted(title));
        self.text += &format!("  subgraph cluster_{number} {{\n    label={title};\n");
    }

    /// Ends a cluster with the equations in scope that no step of it has used.
    fn close<'o>(&mut self, unused: impl Iterator<Item = &'o OriginId>) {
        for origin in unused.map(|&id| &self.report.origins[id]) {
            if let Some(equation) = &origin.equation {
                self.edge(equation, &format!("by {}", origin.description), UNUSED);
            }
        }
        if self.nodes.is_empty() {
            self.text += "    nothing [label=\"no equation\", shape=plain];\n";
        }
        self.text += "  }\n";
    }

    fn node(&mut self, ty: &Shown, style: &str) -> String {
        let (index, is_new) = self.nodes.insert_full(ty.identity);
        let name = format!("t{}_{index}", self.cluster);
        if is_new {
            self.text += &format!("    {name} [label={}{style}];\n", quoted(&ty.text));
        }
        name
    }

    fn edge(&mut self, sides: &Sides, label: &str, style: &str) {
        let [from, to] = [&sides.left, &sides.right].map(|side| self.node(side, ""));
        self.text += &format!("    {from} -> {to} [label={}, {style}];\n", quoted(label));
    }

    fn cast(&mut self, cast: &Cast) {
        let (report, at) = (self.report, cast.place.seen_from(""));
        self.open(&format!("{at} {}", cast.source));
        for end in [&cast.has, &cast.needs] {
            self.node(end, ", peripheries=2");
        }
        let (mut pending, mut here, mut used) = (vec![cast.proof], Set::default(), Set::default());
        while let Some(id) = pending.pop() {
            if !here.insert(id) {
                continue;
            }
            let (proof, style) =
                (&report.proofs[id], if id == cast.proof { PATH } else { PREMISE });
            let name = format!("proof {}", id.index());
            if !self.drawn.insert(id) && proof.size > 1 {
                self.edge(&proof.sides(), &format!("{name}, drawn for an earlier cast"), style);
                continue;
            }
            for (index, step) in proof.steps.iter().enumerate() {
                let premises: String =
                    step.premises.iter().map(|id| format!(" (proof {})", id.index())).collect();
                let label = format!("{name}, step {}: {}{premises}", index + 1, step.reason);
                self.edge(&step.sides, &label, style);
                pending.extend(&step.premises);
                used.extend(step.origin);
            }
        }
        self.close(cast.nearby.iter().rev().filter(|origin| !used.contains(origin)));
    }
}
