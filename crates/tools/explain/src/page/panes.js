// Text with stretches that can be chosen and lit. All text goes into the page as text nodes.

// The browser lays out and paints only the blocks of this many lines that are in sight.
const BLOCK = 64;

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  for (const child of children.flat()) made.append(child);
  return made;
}

// How many of the sorted `items` come before the first that fails `test`.
function partitionPoint(items, test) {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(items[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

function lineStarts(text) {
  return [0, ...Array.from(text.matchAll(/\n/g), (match) => match.index + 1)];
}

// The text is cut into a flat row of pieces, so that casts nested however deeply cost no depth.
class Pane {
  // `casts` are `{start, end, index}`, and `others` are further stretches that may be lit.
  constructor(box, text, casts, others, choose) {
    Object.assign(this, { box, pieces: [], lit: [] });
    const starts = lineStarts(text);
    const depthChanges = new Map([...starts, text.length].map((at) => [at, 0]));
    const cut = (at, change) => depthChanges.set(at, (depthChanges.get(at) ?? 0) + change);
    for (const { start, end } of casts) cut(start, 1), cut(end, -1);
    for (const { start, end } of others) cut(start, 0), cut(end, 0);
    const cuts = [...depthChanges.keys()].sort((a, b) => a - b);
    const lines = [];
    let depth = 0;
    cuts.slice(0, -1).forEach((start, at) => {
      if (start === starts[lines.length]) {
        lines.push(element("div", "line"));
        lines.at(-1).dataset.number = lines.length;
      }
      depth += depthChanges.get(start);
      const words = text.slice(start, cuts[at + 1]).replace(/\r?\n$/, "");
      const piece = Object.assign(element("span", depth > 0 ? "cast" : "", words), { start });
      lines.at(-1).append(piece);
      this.pieces.push(piece);
    });
    box.replaceChildren();
    for (let first = 0; first < lines.length; first += BLOCK) {
      const block = element("div", "block", lines.slice(first, first + BLOCK));
      block.style.containIntrinsicHeight = `${block.childElementCount}lh`;
      box.append(block);
    }
    // A box may be given another text, whose pane then takes over the clicks.
    box.onclick = ({ target }) => {
      const here = casts.filter(({ start, end }) => start <= target.start && target.start < end);
      here.sort((a, b) => a.end - a.start - (b.end - b.start));
      if (here.length) choose(here.map((cast) => cast.index));
    };
  }

  within({ start, end }) {
    const [from, to] = [start, end].map((at) => partitionPoint(this.pieces, (it) => it.start < at));
    return this.pieces.slice(from, to);
  }

  // `lights` maps a class to the stretches that get it.
  light(lights) {
    for (const [piece, name] of this.lit) piece.classList.remove(name);
    this.lit = Object.entries(lights).flatMap(([name, stretches]) =>
      stretches.flatMap((stretch) => this.within(stretch)).map((piece) => [piece, name]),
    );
    for (const [piece, name] of this.lit) piece.classList.add(name);
  }

  // Scrolls to a stretch, unless its start is in sight.
  reveal(stretch) {
    const piece = stretch && this.within(stretch)[0];
    if (!piece) return;
    const [inner, outer] = [piece, this.box].map((it) => it.getBoundingClientRect());
    if (inner.top < outer.top || inner.bottom > outer.top + this.box.clientHeight) {
      this.box.scrollTop += inner.top - outer.top - outer.height * 0.6;
    }
    const end = Math.min(inner.right, inner.left + outer.width / 2) + this.box.scrollLeft;
    this.box.scrollLeft = Math.max(0, end - outer.left - this.box.clientWidth + 24);
  }
}

