// The page of `gadtc explain --format html`, opened from a file. `run` starts this.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const { GADTC, CHROMIUM, SCREENSHOTS } = process.env;
const SAME = "corpus/run/representations.hs";
const root = new URL("../../..", import.meta.url);
const folder = mkdtempSync(join(tmpdir(), "gadtc-browser-"));
const browser = await chromium.launch({
  executablePath: CHROMIUM,
  args: ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
    "--disable-component-update", "--disable-sync"],
});
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

// Runs `check` on the page for `place`, which must raise no error and ask for nothing but itself.
function onPage(name, { place, input, colorScheme = "light" }, check) {
  test(name, async () => {
    const file = join(folder, "page.html");
    execFileSync(GADTC, ["explain", place, "--format", "html", "-o", file], { cwd: root, input });
    const viewport = { width: 1480, height: 680 };
    const page = await browser.newPage({ viewport, colorScheme, offline: true });
    const [url, faults] = [pathToFileURL(file).href, []];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => faults.push(message.text()));
    page.on("request", (request) => request.url().startsWith(url) || faults.push(request.url()));
    await page.goto(url);
    await check(page);
    assert.deepEqual(faults, []);
    await page.close();
  });
}

const TAB = "[role=tabpanel]:not([hidden])";
const texts = (page, selector) => page.locator(selector).allTextContents();
const lit = async (page, selector) => (await texts(page, selector)).join("");
const line = (page, number) => page.locator(`#source .line[data-number="${number}"]`);
const inSight = (page, selector) =>
  page.locator(selector).first().evaluate((piece) => {
    const [inner, outer] = [piece, piece.closest(".code")].map((it) => it.getBoundingClientRect());
    return inner.top >= outer.top && inner.bottom <= outer.bottom && inner.left < outer.right;
  });

onPage("a cast in the source lights its twin and its patterns", { place: SAME }, async (page) => {
  await line(page, 26).locator(".cast").click();
  assert.deepEqual(await texts(page, "#source .chosen"), ["Refl"]);
  assert.deepEqual(await texts(page, "#source .support"), ["(RList a)", "(RList b)", "Refl"]);
  assert.equal(await lit(page, `${TAB} .chosen`), "{c1 ; [c3] ; sym c2}");
  assert.match(await lit(page, `${TAB} .support`), /RList @a1.*RList @a2.*Refl \{c3/);
  assert.ok(await inSight(page, `${TAB} .chosen`));
  assert.deepEqual(await texts(page, "#tree .conclusion"),
    ["a ~ [a1]", "a1 ~ a2", "[a1] ~ [a2]", "b ~ [a2]", "[a2] ~ b", "a ~ b"]);
  await page.reload();
  assert.equal(await line(page, 26).locator(".chosen").count(), 1);
});

onPage("a cast in a translation lights its twin in the source", { place: SAME }, async (page) => {
  await page.locator(`${TAB} .cast`, { hasText: "(c3, c4)" }).first().click();
  assert.equal(await line(page, 31).locator(".chosen").textContent(), "Refl");
  assert.ok(await inSight(page, "#source .chosen"));
  await page.getByRole("tab", { name: "Fs" }).click();
  assert.match(await lit(page, `${TAB} .chosen`), /^<.*comp/s);
  await page.locator(`${TAB} .cast`).first().click();
  assert.equal(await line(page, 16).locator(".chosen").count(), 1);
});

onPage("the keyboard is enough", { place: `${SAME}:26` }, async (page) => {
  await page.keyboard.press("n");
  assert.equal(await line(page, 31).locator(".chosen").count(), 1);
  await page.keyboard.press("p");
  assert.equal(await line(page, 26).locator(".chosen").count(), 1);
  await page.keyboard.press("3");
  assert.match(await lit(page, `${TAB} .around`), /^def same =(?!.*def )/s);
  for (let presses = 0; presses < 7; presses++) await page.keyboard.press("Tab");
  assert.equal(await lit(page, ":focus"), "Erased");
  await page.keyboard.press("ArrowLeft");
  assert.match(await lit(page, TAB), /^calculus fs/);
});

onPage("the readable view keeps the choice, in every tab", { place: `${SAME}:26` }, async (page) => {
  const toggle = page.getByRole("button", { name: "Readable view" });
  const shown = (...target) => execFileSync(GADTC, ["show", SAME, ...target], { cwd: root }).toString();
  const lines = async () => `${(await texts(page, `${TAB} .line`)).join("\n")}\n`;
  await toggle.click();
  assert.equal(await toggle.getAttribute("aria-pressed"), "true");
  assert.equal(await lines(), shown());
  assert.equal(await lit(page, `${TAB} .chosen`), "{c1 ; [c3] ; sym c2}");
  assert.match(await lit(page, `${TAB} .support`), /RList \{c1.*RList \{c2.*Refl \{c3/);
  if (SCREENSHOTS) await page.screenshot({ path: join(SCREENSHOTS, "readable.png") });
  await page.locator(`${TAB} .cast`, { hasText: "(c3, c4)" }).first().click();
  assert.equal(await line(page, 31).locator(".chosen").textContent(), "Refl");
  await page.keyboard.press("2");
  assert.equal(await lines(), shown("--to", "fs"));
  await page.keyboard.press("3");
  assert.equal(await lines(), shown("--to", "erased"));
  await page.keyboard.press("v");
  assert.match(await lines(), /^calculus erased/);
});

const scripts = `data Τύπος a where { Αριθμός :: Τύπος Int }
μηδέν :: Τύπος a -> (String, a)
μηδέν Αριθμός = ("😀", 0)
`;
onPage("the readable view finds its casts in any script", { place: "-", input: scripts }, async (page) => {
  await page.keyboard.press("v");
  assert.equal(await lit(page, `${TAB} .chosen`), "|> sym c1");
  assert.equal(await lit(page, `${TAB} .support`), "Αριθμός {c1 : a ~ Int}");
});

for (const [colorScheme, isDark] of [["light", false], ["dark", true]]) {
  onPage(`it follows a ${colorScheme} system`, { place: `${SAME}:26`, colorScheme }, async (page) => {
    const paperIsDark = () =>
      page.evaluate(() => getComputedStyle(document.body).backgroundColor.match(/\d+/)[0] < 128);
    assert.equal(await paperIsDark(), isDark);
    if (SCREENSHOTS) await page.screenshot({ path: join(SCREENSHOTS, `${colorScheme}.png`) });
    await page.getByRole("button", { name: "Light or dark" }).click();
    assert.equal(await paperIsDark(), !isDark);
  });
}

onPage("a place with no cast lists its equations", { place: `${SAME}:25` }, async (page) => {
  assert.match(await lit(page, "#words"), /no cast at 25.*a ~ \[a1\].*b ~ \[a2\]/);
  assert.deepEqual(await texts(page, "#source .support"), ["(RList a)", "(RList b)"]);
});

onPage("a file with no cast says so", { place: "-", input: "x = True\n" }, async (page) => {
  await page.keyboard.press("n");
  assert.equal(await lit(page, "#words"), "There is no cast in this file.");
});

onPage("source text stays text", { place: "tests/scripts/browser/hostile.hs" }, async (page) => {
  const source = readFileSync(new URL("hostile.hs", import.meta.url), "utf8");
  assert.equal(`${(await texts(page, "#source .line")).join("\n")}\n`, source);
  assert.equal(await lit(page, "#source .chosen"), String.raw`"</script>\"\\N &amp; <b>😀</b>"`);
  assert.equal(await lit(page, "#source .support"), "RText");
  await page.keyboard.press("n");
  assert.match(await lit(page, "#words"), /by matching l `Both` r at/);
  assert.equal(await page.locator("img, b").count(), 0);
  assert.equal(await page.evaluate(() => window.broken), undefined);
});

const repeat = (count, make) => Array.from({ length: count }, (_, at) => make(at)).join("");

const chain = `import Data.Type.Equality
f :: ${repeat(60, (at) => `a${at} :~: a${at + 1} -> `)}a0 -> a60
f ${"Refl ".repeat(60)}x = x
`;
onPage("a long proof unfolds a part at a time", { place: "-", input: chain }, async (page) => {
  for (const panel of ["#words", "#tree"]) {
    for (const [shown, label] of [[24, "36 more steps"], [48, "12 more steps"]]) {
      assert.equal(await page.locator(`${panel} .link`).count(), shown);
      await page.locator(panel).getByRole("button", { name: label }).press("Enter");
    }
    assert.equal(await page.locator(`${panel} .link`).count(), 60);
  }
});

const wide = repeat(400, (at) => `data E${at} a where { Lit${at} :: Int -> E${at} Int }
eval${at} :: E${at} a -> a
eval${at} (Lit${at} n) = n


`);
onPage("a choice in 2,000 lines changes only what it lights", { place: "-", input: wide }, async (page) => {
  assert.equal(await page.locator("[role=tabpanel][hidden] *").count(), 0);
  await page.evaluate(() => {
    window.changes = 0;
    const everything = { subtree: true, childList: true, attributes: true };
    new MutationObserver((all) => (window.changes += all.length)).observe(document.body, everything);
  });
  await page.keyboard.press("p");
  assert.equal(await line(page, 1998).locator(".chosen").textContent(), "n");
  assert.ok((await inSight(page, "#source .chosen")) && (await inSight(page, `${TAB} .chosen`)));
  assert.ok((await page.evaluate(() => window.changes)) < 30);
});
