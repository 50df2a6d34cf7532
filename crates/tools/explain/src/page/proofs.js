// A proof as words and as a tree. Both draw a bounded part at a time, with buttons for the rest,
// and write out a shared proof only once.

const STEPS_AT_A_TIME = 24;
const DEEPEST = 4;

// Words in which what stands between backquotes is code, which may have infix names of its own.
function prose(text) {
  return text.split(/`((?: `[\w.']+` |[^`])+)`/).map((part, at) => (at % 2 ? element("code", "", part) : part));
}

function relation(role) {
  return { representational: "~R", phantom: "~P" }[role] ?? "~";
}

function equationText({ left, right, role }) {
  return `${left} ${relation(role)} ${right}`;
}

function button(className, label, press) {
  const made = element("button", className, label);
  made.addEventListener("click", () => press(made));
  return made;
}

// What the two drawings share. A subclass supplies `chain`, `step` and `stub`.
class Drawing {
  constructor(report, visit) {
    Object.assign(this, { report, visit, drawn: new Set(), budget: STEPS_AT_A_TIME });
  }

  // A button that gives way to what `draw` makes, and hands the keyboard's focus on to it.
  fold(label, draw, outermost = (pressed) => pressed) {
    return button("fold", label, (pressed) => {
      this.budget = STEPS_AT_A_TIME;
      const parts = [draw()].flat();
      outermost(pressed).replaceWith(...parts);
      parts[0].tabIndex = -1;
      parts[0].focus();
    });
  }

  proof(id, depth) {
    const { steps } = this.report.proofs[id];
    const role = ["phantom", "representational"].find((lax) => steps.some((step) => step.role === lax));
    const sides = { left: steps[0].left, right: steps.at(-1).right, role };
    if (steps.length === 1 && !steps[0].premises.length) return this.chain(steps, sides, depth);
    const draw = (at) => (this.drawn.add(id), this.chain(steps, sides, at));
    const isShared = this.drawn.has(id);
    if (!isShared && depth <= DEEPEST && this.budget > 0) return draw(depth);
    const label = isShared ? "shown already; repeat" : "unfold";
    const stub = this.stub(sides, this.fold(label, () => draw(0), () => stub));
    return stub;
  }

  // The steps from `from` on, as many as the budget allows.
  steps(steps, from, depth) {
    const to = Math.min(steps.length, from + Math.max(this.budget, 4));
    this.budget -= to - from;
    const parts = steps.slice(from, to).map((step) => this.step(step, steps.length, depth));
    if (to === steps.length) return parts;
    return [...parts, this.fold(`${steps.length - to} more steps`, () => this.steps(steps, to, depth))];
  }

  // `label`, as a link to the source if the origin is there.
  link(origin, label) {
    const visit = origin === null ? null : this.visit(origin);
    return visit ? button("link", label, visit) : element("span", "", label);
  }
}

class Words extends Drawing {
  legend = element("ul", "legend");
  noted = new Set();

  // Adds to the legend what a step or an equation needs.
  mention(origin, variables) {
    const { note, variables: own = [] } = this.report.origins[origin] ?? {};
    const names = [...variables, ...own].map((id) => this.report.variables[id]);
    for (const line of [note, ...names.map((it) => `\`${it.name}\` is ${it.description}`)]) {
      if (!line || this.noted.has(line)) continue;
      this.noted.add(line);
      this.legend.append(element("li", "", prose(line)));
    }
  }

  item(text, ...rest) {
    return element("li", "", element("code", "claim", text), ...rest);
  }

  chain(steps, sides, depth) {
    const start = steps.length > 1 ? [this.item(`\u00a0\u00a0${sides.left}`)] : [];
    return element("ul", "", start, this.steps(steps, 0, depth));
  }

  step(step, length, depth) {
    this.mention(step.origin, step.variables);
    const reason = this.link(step.origin, prose(step.reason + (step.premises.length ? ":" : "")));
    const premises = step.premises.map((id) => this.proof(id, depth + 1));
    return this.item(length > 1 ? `${relation(step.role)} ${step.right}` : equationText(step), reason, premises);
  }

  stub(sides, fold) {
    return element("ul", "", this.item(equationText(sides), fold));
  }

  inScope(id) {
    const { equation, description } = this.report.origins[id];
    this.mention(id, []);
    return this.item(equationText(equation), this.link(id, prose(`by ${description}`)));
  }
}

class Tree extends Drawing {
  inference(premises, sides, rule) {
    const conclusion = element("code", "conclusion", equationText(sides));
    const above = element("div", "premises", premises);
    return element("div", "inference", above, conclusion, element("span", "rule", rule));
  }

  chain(steps, sides, depth) {
    const parts = this.steps(steps, 0, depth);
    return steps.length === 1 ? parts[0] : this.inference(parts, sides, "trans");
  }

  step(step, _, depth) {
    const rule = { transitivity: "trans", symmetry: "sym", reflexivity: "refl", congruence: "cong",
      decomposition: "decomp", instantiation: "inst", computation: "compute", phantom: "phantom",
      kinds: "kind", "kind-cast": "cast" }[step.rule];
    if (rule) return this.inference(step.premises.map((id) => this.proof(id, depth + 1)), step, rule);
    const { source, kind, place } = this.report.origins[step.origin];
    const isQuoted = source.length <= 28 && (kind === "pattern" || kind === "family-equation");
    const label = isQuoted ? element("code", "", source) : `${kind.replace("-", " ")}, line ${place.line}`;
    const link = Object.assign(this.link(step.origin, label), { title: step.reason });
    const given = step.reversed ? { left: step.right, right: step.left, role: step.role } : step;
    const leaf = this.inference([link], given, step.rule === "assumption" ? "given" : step.rule);
    return step.reversed ? this.inference([leaf], step, "sym") : leaf;
  }

  stub(sides, fold) {
    return this.inference([fold], sides, "");
  }
}

