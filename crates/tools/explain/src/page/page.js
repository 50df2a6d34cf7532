// The page: which cast is chosen, which tab is open, and the keys that change them.

const byId = (id) => document.getElementById(id);
const { report, source, translations, twins, originSites, start } = JSON.parse(byId("data").text);
const { casts } = report;

// Columns count characters, and JavaScript counts halves of some.
const sourceLines = lineStarts(source);
const halves = Array.from(source.matchAll(/[\u{10000}-\u{10ffff}]/gu), (match) => match.index);
function offset(line, column) {
  let at = sourceLines[line - 1] + column - 1;
  let next = partitionPoint(halves, (half) => half < sourceLines[line - 1]);
  for (; halves[next] < at; next++) at++;
  return at;
}

// A place as a list of its one stretch of the source, or of none if it is in another file.
function stretches({ file, line, column, end_line, end_column }) {
  if (file !== report.file) return [];
  return [{ start: offset(line, column), end: offset(end_line, end_column) }];
}

let chosen = null;
let supports = [];
let openTab = null;
let isReadable = false;

// Choosing the same spot again moves on to the next cast there.
function chooseAmong(indices) {
  choose(indices[(indices.indexOf(chosen) + 1) % indices.length]);
}

const sourcePane = new Pane(
  byId("source"),
  source,
  casts.flatMap(({ place }, index) => stretches(place).map((it) => ({ ...it, index }))),
  report.origins.flatMap(({ place }) => stretches(place)),
  chooseAmong,
);

function listing({ text, parts }) {
  const bySite = Map.groupBy(parts.map(([site, start, end]) => ({ site, start, end })), (it) => it.site);
  return { text, bySite };
}

class Tab {
  constructor({ title, checked, readable }, index) {
    this.listings = [checked, readable ?? checked].map(listing);
    this.box = element("div", "code");
    Object.assign(this.box, { id: `panel-${index}`, role: "tabpanel", tabIndex: 0, ariaLabel: title });
    this.button = Object.assign(button("", title, () => this.open()), { role: "tab" });
    this.button.setAttribute("aria-controls", this.box.id);
    byId("tabs").append(this.button);
    byId("translations").append(this.box);
  }

  at(site) {
    return this.shown.bySite.get(site) ?? [];
  }

  open() {
    openTab = this;
    for (const tab of tabs) {
      tab.box.hidden = tab !== this;
      Object.assign(tab.button, { ariaSelected: tab === this, tabIndex: tab === this ? 0 : -1 });
    }
    const wanted = this.listings[Number(isReadable)];
    if (this.shown !== wanted) {
      this.shown = wanted;
      this.pane = new Pane(
        this.box,
        wanted.text,
        twins.flatMap(({ site }, index) => this.at(site).map((it) => ({ ...it, index }))),
        [...wanted.bySite.values()].flat(),
        chooseAmong,
      );
    }
    this.light();
  }

  // Where the cast has left no trace, its definition is lit instead.
  light() {
    const twin = twins[chosen] ?? {};
    const own = this.at(twin.site);
    const around = own.length ? [] : this.at(twin.definition);
    const support = supports.flatMap((origin) => this.at(originSites[origin]));
    this.pane.light({ around, support, chosen: own });
    this.pane.reveal(own[0] ?? around[0] ?? support[0]);
  }
}
const tabs = translations.map((translation, index) => new Tab(translation, index));

// What to do to show an origin, or nothing if it is in another file.
function visit(origin) {
  const [stretch] = stretches(report.origins[origin].place);
  const reveal = () => {
    sourcePane.reveal(stretch);
    openTab.pane.reveal(openTab.at(originSites[origin])[0]);
  };
  return stretch && reveal;
}

function originsUnder(root) {
  const [proofs, origins] = [new Set([root]), new Set()];
  for (const id of proofs) {
    for (const { origin, premises } of report.proofs[id].steps) {
      if (origin !== null) origins.add(origin);
      premises.forEach((premise) => proofs.add(premise));
    }
  }
  return [...origins];
}

function light(own) {
  const support = supports.flatMap((origin) => stretches(report.origins[origin].place));
  sourcePane.light({ support, chosen: own });
  sourcePane.reveal(own[0] ?? support[0]);
  openTab.light();
}

function choose(index) {
  const { place, proof, variables } = casts[index];
  [chosen, supports] = [index, originsUnder(proof)];
  byId("casts").selectedIndex = index;
  history.replaceState(null, "", `#cast-${index + 1}`);
  const words = new Words(report, visit);
  words.mention(null, variables);
  const claim = twins[index].claim.flatMap(([lead, type], at) => [
    at ? ", " : "", ...prose(lead), " ", element("code", "", type),
  ]);
  const holds = `. ${twins[index].verdict}`;
  byId("words").replaceChildren(element("p", "", claim, holds), words.proof(proof, 0), words.legend);
  byId("tree").replaceChildren(new Tree(report, visit).proof(proof, 0));
  byId("words").scrollTo(0, 0);
  // The conclusion is at the bottom, in the middle.
  const { scrollWidth, clientWidth, scrollHeight } = byId("tree");
  byId("tree").scrollTo((scrollWidth - clientWidth) / 2, scrollHeight);
  light(stretches(place));
}

function sayNoCast() {
  const { asked } = report;
  const words = new Words(report, visit);
  supports = asked?.in_scope ?? [];
  const place = asked ? `at ${asked.line}${asked.column ? `:${asked.column}` : ""}` : "in this file";
  const scope = supports.length ? " These equations are in scope:" : " No equation is in scope.";
  const lead = element("p", "", `There is no cast ${place}.`, asked ? scope : "");
  const equations = element("ul", "", supports.map((id) => words.inScope(id)));
  byId("words").replaceChildren(lead, equations, words.legend);
  byId("casts").selectedIndex = -1;
  light([]);
  if (asked) sourcePane.reveal({ start: sourceLines[asked.line - 1], end: source.length });
}

function move(by) {
  if (casts.length) choose(((chosen ?? (by > 0 ? -1 : 0)) + by + casts.length) % casts.length);
}

function switchView() {
  isReadable = !isReadable;
  byId("view").ariaPressed = isReadable;
  openTab.open();
}

function chooseFromAddress() {
  const index = Number(location.hash.match(/^#cast-(\d+)$/)?.[1]) - 1;
  const first = casts[index] ? index : report.asked ? start : 0;
  if (casts[first]) choose(first);
  else sayNoCast();
}

document.title = `${report.file}: gadtc explain`;
byId("file").append(report.file);
for (const { place, definition, source: text } of casts) {
  byId("casts").append(new Option(`${place.line}:${place.column} in ${definition}: ${text}`));
}
for (const id of ["previous", "casts", "next"]) byId(id).disabled = !casts.length;
byId("casts").addEventListener("change", ({ target }) => choose(target.selectedIndex));
byId("previous").addEventListener("click", () => move(-1));
byId("next").addEventListener("click", () => move(1));
byId("view").addEventListener("click", switchView);
byId("theme").addEventListener("click", () => {
  const { style } = document.documentElement;
  const preferred = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  style.colorScheme = (style.colorScheme || preferred) === "dark" ? "light" : "dark";
});
byId("tabs").addEventListener("keydown", ({ key }) => {
  const by = { ArrowLeft: tabs.length - 1, ArrowRight: 1 }[key];
  if (!by) return;
  tabs[(tabs.indexOf(openTab) + by) % tabs.length].open();
  openTab.button.focus();
});
document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.target === byId("casts")) return;
  if (event.key === "n" || event.key === "p") move(event.key === "n" ? 1 : -1);
  else if (event.key === "v") switchView();
  else tabs[Number(event.key) - 1]?.open();
});
addEventListener("hashchange", chooseFromAddress);
tabs[0].open();
chooseFromAddress();
