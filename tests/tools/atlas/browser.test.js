// Drives the atlas in headless Chromium. KRAJEWSKI_PROGRAM names the built program, and CHROMIUM
// the browser if it is not on the PATH.
import assert from "node:assert/strict";
import { execFileSync, execSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import test from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const folder = mkdtempSync(join(tmpdir(), "atlas-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

function krajewski(words, input = "") {
  const options = { input, encoding: "utf8", maxBuffer: 1 << 28 };
  return execFileSync(process.env.KRAJEWSKI_PROGRAM, [...words, "--quiet"], options);
}

function atlas(name, words, input) {
  krajewski([...words, "-o", join(folder, name)], input);
  return pathToFileURL(join(folder, name)).href;
}

const search = (size, level) => ["search", size, "--max-level", level];
const records = (words) => krajewski([...words, "--format", "jsonl"]).trim().split("\n").map(JSON.parse);
const three = atlas("3.html", search("3", "3"));
const five = atlas("5.html", search("5", "4"));

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ??
    execSync("command -v chromium || command -v chromium-browser", { encoding: "utf8" }).trim(),
  args: ["--disable-gpu", "--disable-quic"],
});

/** Each page is offline, and must neither ask for another file nor report an error. */
function onPage(name, url, body, settings = {}) {
  return test(name, async () => {
    const permissions = ["clipboard-read", "clipboard-write"];
    const context = await browser.newContext({ offline: true, permissions, ...settings });
    const page = await context.newPage();
    const trouble = [];
    page.on("pageerror", (error) => trouble.push(error));
    page.on("request", (request) => request.url().startsWith(url) || trouble.push(request.url()));
    await page.goto(url);
    await body(page);
    assert.deepEqual(trouble, []);
    await context.close();
  });
}

const text = (page, selector) => page.locator(selector).textContent();
const shownNotations = (page) =>
  page.locator("#gallery a").evaluateAll((links) => links.map((link) => link.title));
const focused = (page) => page.evaluate(() => document.activeElement.id);
const opens = (page, heading) => page.getByRole("heading", { name: heading, exact: true }).waitFor();

async function copied(page, what) {
  await page.click(`#copy-${what}`);
  return page.evaluate(() => navigator.clipboard.readText());
}

await onPage("shows the list with its counts, and marks the Standard Model", three, async (page) => {
  assert.deepEqual(await shownNotations(page), records(search("3", "3")).map((row) => row.diagram));
  assert.deepEqual(await page.locator("#levels button").allTextContents(),
    ["All levels: 27", "Level 2: 8", "Level 3: 19"]);
  assert.equal(await page.locator(".standard-model").getAttribute("title"),
    krajewski(["canon", "3: (1,2)>(1,1) (3,2)>(3,1)(3,1)"]).trim());
});

await onPage("filters as the records say, and keeps the filters in the address", five, async (page) => {
  let rows = records(search("5", "4"));
  const expectRows = async (keep) => {
    rows = rows.filter(keep);
    assert.ok(rows.length > 0);
    assert.equal(await text(page, "#status"), `${rows.length} of 942 diagrams`);
    assert.deepEqual(await shownNotations(page), rows.slice(0, 60).map((row) => row.diagram));
  };
  await page.getByRole("button", { name: "Level 4" }).click();
  await expectRows((row) => row.level === 4);
  await page.selectOption("#connected", "yes");
  await expectRows((row) => row.connected);
  await page.selectOption("#orientable", "no");
  await expectRows((row) => !row.orientable);
  await page.selectOption("#det", "-2");
  await expectRows((row) => row.det === -2);
  await page.reload();
  await expectRows(() => true);
  await page.click("#clear");
  await page.click("#next-page");
  assert.equal((await shownNotations(page))[0], records(search("5", "4"))[60].diagram);
});

await onPage("opens a diagram, copies it, and links to it", five, async (page) => {
  const row = records(search("5", "4"))[900];
  await page.goto(`${five}#${new URLSearchParams({ diagram: row.diagram })}`);
  await opens(page, "No. 901");
  assert.deepEqual(await page.locator("#matrix td").allTextContents(),
    row.matrix.flat().map((entry) => String(entry).replace("-", "−")));
  assert.equal(await copied(page, "notation"), row.diagram);
  assert.deepEqual(JSON.parse(await copied(page, "matrix")), row.matrix);
  assert.equal(await copied(page, "tikz"),
    krajewski(["draw", row.diagram, "--format", "tikz", "--fragment"]).replace(/^% .*\n/gm, ""));
  await page.click("#next");
  await page.reload();
  await opens(page, "No. 902");
  assert.equal(await copied(page, "link"), page.url());
  await page.goBack();
  await opens(page, "No. 901");
  await page.goto(`${five}#diagram=2:`);
  await page.getByText("does not hold").waitFor();
});

await onPage("works by keyboard alone", three, async (page) => {
  for (let presses = 0; await focused(page) !== "card-0"; ++presses) {
    assert.ok(presses < 20);
    await page.keyboard.press("Tab");
  }
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("Enter");
  await opens(page, "No. 2");
  await page.keyboard.press("ArrowRight");
  await opens(page, "No. 3");
  await page.keyboard.press("Escape");
  await page.waitForFunction(() => location.hash === "");
  assert.equal(await focused(page), "card-2");
});

await onPage("fits a phone, and follows dark mode", five, async (page) => {
  const overflow = (selector) => page.locator(selector).evaluate((box) => box.scrollWidth - box.clientWidth);
  assert.equal(await overflow("html"), 0);
  await page.tap("#card-3");
  await opens(page, "No. 4");
  assert.equal(await overflow("dialog"), 0);
  const brightness = (selector, property) => page.locator(selector).first().evaluate(
    (node, name) => Number(getComputedStyle(node)[name].match(/\d+/)[0]), property);
  assert.ok(await brightness("dialog", "backgroundColor") < 60);
  assert.ok(await brightness("#picture path", "stroke") > 200);
}, { viewport: { width: 340, height: 700 }, isMobile: true, hasTouch: true, colorScheme: "dark" });

const marks = (page) => page.locator("#gallery a.extends").evaluateAll((links) => links.map((link) => link.title));

await onPage("marks and filters the diagrams that extend the Standard Model", five, async (page) => {
  const found = krajewski(["models", "--standard-model", "--format", "jsonl"], krajewski(search("5", "4")));
  const wanted = [...new Set(found.trim().split("\n").map((line) => JSON.parse(line).diagram))];
  await page.selectOption("#extends", "yes");
  await page.reload();
  assert.equal(await text(page, "#status"), `${wanted.length} of 942 diagrams`);
  assert.deepEqual(await shownNotations(page), wanted.slice(0, 60));
  assert.deepEqual(await marks(page), wanted.slice(0, 60));
  await page.selectOption("#extends", "no");
  assert.equal(await text(page, "#status"), `${942 - wanted.length} of 942 diagrams`);
  assert.deepEqual(await marks(page), []);
  await page.click("#clear");
  assert.equal(await text(page, "#status"), "942 of 942 diagrams");
});

await onPage("finds the two of 3x3 that extend the Standard Model", three, async (page) => {
  await page.selectOption("#extends", "yes");
  assert.deepEqual((await page.locator("#gallery strong").allTextContents()).sort(),
    ["Extends the Standard Model", "Standard Model"]);
});

const models = [
  "C+H+M3(C): L+(1,2) e-(1,1*) Q+(3*,2) u-(3*,1) d-(3*,1*); L--e Q--u Q--d",
  "H+H+M4(C) ko6: F+(1,3)x3 G_R-(2,3)x3; F--G_R G_R--~G_R",
];
await onPage("shows models", atlas("models.html", ["draw"], models.join("\n")), async (page) => {
  assert.equal(await text(page, "#status"), "2 of 2 models");
  assert.deepEqual(await marks(page), [models[0]]);
  assert.ok(await page.locator("#connected").isHidden());
  await page.selectOption("#det", "0");
  assert.deepEqual(await shownNotations(page), [models[1]]);
  await page.click("#card-1");
  await opens(page, "No. 2");
  assert.equal(await text(page, "#facts"), "Level 2, determinant 0, orientable");
  assert.deepEqual((await page.locator("#picture text").allTextContents()).slice(0, 3), ["F×3", "G_R×3", "G_R"]);
  assert.equal(await copied(page, "notation"), models[1]);
  assert.equal(await copied(page, "tikz"),
    krajewski(["draw", models[1], "--format", "tikz", "--fragment"]).replace(/^% .*\n/gm, ""));
});

const markup = "</script><img src=x><!-- {data} &amp; \"";
const marked = atlas("text.html", ["draw", "--title", markup, "--names", "<b>,&lt;"], `2: (1,1)>(1,2) # ${markup}`);
await onPage("shows users' text as text", marked, async (page) => {
  assert.equal(await page.title(), markup);
  assert.equal(await text(page, "#gallery em"), markup);
  assert.deepEqual(await page.locator("#gallery text").allTextContents(), ["<b>", "<b>", "&lt;", "&lt;"]);
  assert.equal(await page.locator("img, b").count(), 0);
});

await onPage("shows an empty list", atlas("empty.html", ["draw"]), async (page) => {
  assert.equal(await text(page, "#status"), "0 of 0 diagrams");
});

await browser.close();
