//! LaTeX that needs no package: a view as a fragment, and any text made safe to set.

use super::Page;
use crate::Landmark;

/// How many characters of a view fit between the margins of the `article` class.
pub const WIDTH: usize = 72;

/// The signs of the calculi, each before any other that it starts with.
const SIGNS: &[(&str, &str)] = &[
    ("/\\", r"$\Lambda$"),
    ("\\", r"$\lambda$"),
    ("forall ", r"$\forall$"),
    ("->", r"$\to$"),
    ("=>", r"$\Rightarrow$"),
    ("|>", r"$\triangleright$"),
    ("~R", r"$\sim_{\mathsf{R}}$"),
    ("~P", r"$\sim_{\mathsf{P}}$"),
    ("~", r"$\sim$"),
    (" . ", r" $\circ$ "),
    ("...", r"$\ldots$"),
    ("<", r"$\langle$"),
    (">", r"$\rangle$"),
    ("{", r"$\{$"),
    ("}", r"$\}$"),
    ("|", r"$|$"),
    ("=", r"$=$"),
];

/// The names of the Greek letters from alpha to omega. An omicron is set as an `o`.
const GREEK: [&str; 25] = [
    "alpha",
    "beta",
    "gamma",
    "delta",
    "varepsilon",
    "zeta",
    "eta",
    "theta",
    "iota",
    "kappa",
    "lambda",
    "mu",
    "nu",
    "xi",
    "mathit{o}",
    "pi",
    "rho",
    "varsigma",
    "sigma",
    "tau",
    "upsilon",
    "varphi",
    "chi",
    "psi",
    "omega",
];

/// Other characters that LaTeX has a command of mathematics for.
const MATHEMATICS: &str = "Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma Υ Upsilon Φ Phi \
    Ψ Psi Ω Omega → to ← leftarrow ↔ leftrightarrow ⇒ Rightarrow ⇐ Leftarrow ⇔ Leftrightarrow \
    ↦ mapsto ∀ forall ∃ exists ∈ in ∉ notin ∘ circ ∙ bullet · cdot × times ÷ div ± pm ¬ neg \
    ∧ wedge ∨ vee ∩ cap ∪ cup ⊂ subset ⊃ supset ⊆ subseteq ⊇ supseteq ≤ leq ≥ geq ≠ neq ≡ equiv \
    ≈ approx ≅ cong ⊕ oplus ⊗ otimes ⊙ odot ⊢ vdash ⊣ dashv ⊤ top ⊥ bot ⊓ sqcap ⊔ sqcup ★ star \
    ⋆ star ∅ emptyset ∞ infty ⟨ langle ⟩ rangle ℓ ell ℕ mathbf{N} ℤ mathbf{Z} ℚ mathbf{Q} \
    ℝ mathbf{R} Α mathrm{A} Β mathrm{B} Ε mathrm{E} Ζ mathrm{Z} Η mathrm{H} Ι mathrm{I} \
    Κ mathrm{K} Μ mathrm{M} Ν mathrm{N} Ο mathrm{O} Ρ mathrm{P} Τ mathrm{T} Χ mathrm{X}";

/// Each accent's command, with the letters that have it and the same letters without.
const ACCENTS: [(&str, &str, &str); 8] = [
    ("`", "àèìòùÀÈÌÒÙ", "aeiouAEIOU"),
    ("'", "áéíóúýćńśźÁÉÍÓÚÝ", "aeiouycnszAEIOUY"),
    ("^", "âêîôûÂÊÎÔÛ", "aeiouAEIOU"),
    ("\"", "äëïöüÿÄËÏÖÜ", "aeiouyAEIOU"),
    ("~", "ãñõÃÑÕ", "anoANO"),
    ("c", "çşÇŞ", "csCS"),
    ("r", "åůÅ", "auA"),
    ("v", "čěňřšžČŘŠŽ", "cenrszCRSZ"),
];

fn beyond_ascii(c: char) -> String {
    let offset = |first: char| (c as usize).wrapping_sub(first as usize);
    let mut commands = MATHEMATICS.split(' ').skip_while(|word| !word.starts_with(c));
    let accented = ACCENTS.iter().find_map(|(accent, letters, plain)| {
        Some((accent, letters.chars().zip(plain.chars()).find(|&(letter, _)| letter == c)?.1))
    });
    match (GREEK.get(offset('α')).copied().or(commands.nth(1)), accented, c) {
        (Some(command), ..) => format!("$\\{command}$"),
        (_, Some((accent, letter)), _) => format!("\\{accent}{{{letter}}}"),
        _ if let Some((_, plain)) =
            "άέήίόύώ".chars().zip("αεηιουω".chars()).find(|it| it.0 == c) =>
        {
            format!("$\\acute{{{}}}$", beyond_ascii(plain).trim_matches('$'))
        }
        (.., '₀'..='₉') => format!("$_{{{}}}$", offset('₀')),
        (.., 'ß') => r"\ss{}".to_owned(),
        (.., 'ø') => r"\o{}".to_owned(),
        (.., 'æ') => r"\ae{}".to_owned(),
        // pdflatex has no font for it, and would stop.
        _ => format!("{{\\upshape\\tiny[U+{:04X}]}}", u32::from(c)),
    }
}

/// `text` as LaTeX that sets those very characters. The result is ASCII, for a paragraph or a box.
pub fn escape(text: &str) -> String {
    let mut out = String::new();
    for c in text.chars() {
        match c {
            '%' | '#' | '&' => out.extend(['\\', c]),
            // Only the typewriter font has these in every encoding.
            '\\' | '{' | '}' | '_' | '^' | '~' | '$' | '<' | '>' | '|' | '"' => {
                out += &format!("\\texttt{{\\symbol{{{}}}}}", u32::from(c));
            }
            // The braces keep these out of ligatures.
            '-' | '`' | '\'' | ',' => out.extend([c, '{', '}']),
            ' ' => out.push('~'),
            '!'..='~' => out.push(c),
            _ => out += &beyond_ascii(c),
        }
    }
    out
}

/// A name: a variable in italics, a constructor in sans serif, and an operator as it is typed.
pub fn name(text: &str) -> String {
    let stem = text.trim_end_matches(|c: char| c.is_ascii_digit());
    match text.chars().find(|&c| c != '_') {
        Some(first) if first.is_ascii_lowercase() && stem.len() == 1 && stem != text => {
            format!("${stem}_{{{}}}$", &text[1..])
        }
        Some(first) if first.is_uppercase() => format!("\\textsf{{{}}}", escape(text)),
        Some(first) if first.is_alphabetic() => format!("\\textit{{{}}}", escape(text)),
        _ => format!("\\texttt{{{}}}", escape(text)),
    }
}

/// What the printer itself writes: keywords in bold, and signs as mathematics.
fn notation(mut text: &str, out: &mut String) {
    while let Some(first) = text.chars().next() {
        let word = crate::spelling::run_length(text, |c| c.is_ascii_alphabetic());
        let (length, set) = match SIGNS.iter().find(|(sign, _)| text.starts_with(sign)) {
            Some((sign, set)) => (sign.len(), (*set).to_owned()),
            None if word > 0 => (word, format!("\\textbf{{{}}}", &text[..word])),
            None if first == '\'' => (1, "$'$".to_owned()),
            None if matches!(first, ' ' | ',') => (1, first.to_string()),
            None => (first.len_utf8(), escape(&text[..first.len_utf8()])),
        };
        *out += &set;
        text = &text[length..];
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Face {
    Name,
    Typewriter,
}

impl Page {
    /// A fragment with the same lines, to be pasted into a paper or a slide.
    pub fn latex(&self) -> String {
        let face = |part| match part {
            Landmark::Name | Landmark::Assumption(_) => Some(Face::Name),
            Landmark::Verbatim => Some(Face::Typewriter),
            _ => None,
        };
        let mut lines = vec![(0, String::new())];
        for (face, stretch) in self.stretches(face) {
            for (position, mut part) in stretch.split('\n').enumerate() {
                lines.extend((position > 0).then(Default::default));
                let (indent, line) = lines.last_mut().expect("there is a first line");
                if line.is_empty() {
                    *indent += part.len() - part.trim_start().len();
                    part = part.trim_start();
                }
                match face {
                    _ if part.is_empty() => {}
                    Some(Face::Name) => *line += &name(part),
                    Some(Face::Typewriter) => *line += &format!("\\texttt{{{}}}", escape(part)),
                    None => notation(part, line),
                }
            }
        }
        lines.pop();
        let mut out = "\\begin{flushleft}\\small\\frenchspacing\n".to_owned();
        for (indent, line) in lines {
            out += &match indent {
                _ if line.is_empty() => "\\medskip\n".to_owned(),
                0 => format!("\\mbox{{{line}}}\\par\n"),
                _ => format!("\\mbox{{\\hspace{{{}em}}{line}}}\\par\n", indent as f32 / 2.0),
            };
        }
        out + "\\end{flushleft}\n"
    }
}
