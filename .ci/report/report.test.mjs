// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Scans trees with $SPDXGEN, and uses their reports in $CHROMIUM as a reader would.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */

const { SPDXGEN = "", CHROMIUM = "", WORK = "" } = process.env;
const browser = await chromium.launch({ executablePath: CHROMIUM, args: ["--disable-gpu", "--disable-quic"] });
after(() => browser.close());

/** @param {string} license @param {string} holder */
const source = (license, holder) => `// SPDX-License-${"Identifier"}: ${license}\n// Copyright 2026 ${holder}\n`;

/** @param {string} name @param {Iterable<[string, string]>} files */
function write(name, files) {
  const root = path.join(WORK, name);
  for (const [file, content] of files) {
    fs.mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
    fs.writeFileSync(path.join(root, file), content);
  }
  return root;
}

/**
 * Writes a tree, and returns the address of its report.
 * @param {string} name
 * @param {Iterable<[string, string]>} files
 * @param {string[]} flags
 */
function reportOf(name, files, ...flags) {
  const root = write(name, files);
  execFileSync(SPDXGEN, [root, "-q", "-o", `${root}.html`, ...flags]);
  return pathToFileURL(`${root}.html`).href;
}

/**
 * Runs some steps on a report, which must log no error and make no request.
 * @param {string} url
 * @param {(page: Page) => Promise<void>} steps
 * @param {import("playwright-core").BrowserContextOptions} [options]
 */
async function use(url, steps, options) {
  const page = await browser.newPage({ offline: true, ...options });
  /** @type {string[]} */
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => faults.push(message.text()));
  page.on("request", (request) => request.url().split("#")[0] === url || faults.push(`request for ${request.url()}`));
  await page.goto(url);
  await steps(page);
  await page.close();
  assert.deepEqual(faults, []);
}

const MARKUP = `<img src=x onerror="document.title='ran'"><b>&amp;{{script}}`;
const SCRIPT = `</script><script>document.title='ran'</script><!--`;
const config = path.join(WORK, "policy.toml");
fs.writeFileSync(config, `deny = ["GPL-*", "ISC"]
[[waiver]]
path = "tools/*"
reason = "Never shipped <i>to anyone</i>"
[[file]]
path = "core.c" # A scan takes most tags out of a copyright line.
copyright-text = '''Copyright 2026 ${SCRIPT} ${MARKUP} Ltd'''
`);
const small = reportOf("small", Object.entries({
  "package.json": JSON.stringify({ name: "widget", version: "1.0.0", license: "MIT" }),
  [`${MARKUP}.c`]: source("MIT", `Example ${SCRIPT} Ltd`),
  "core.c": source("MIT", "Pat Example"),
  "parser.c": source("Zlib", "Pat Example"),
  "driver.c": source("GPL-2.0-only", "Sam Sample"),
  "secret.c": `/* Proprietary and confidential. You may not copy, modify or distribute this\n * file without a written license from ${MARKUP}. */\n`,
  "tools/build.c": source("GPL-3.0-only", "Sam Sample"),
  "node_modules/gear/package.json": JSON.stringify({ name: "gear", version: "2.0.0", license: "ISC", description: MARKUP }),
  "node_modules/gear/gear.js": source("ISC", "Gear Makers"),
}), "--config", config, "--name", MARKUP);

/** @param {Page} page */
const listed = (page) => page.locator("#file-list summary .mono").allTextContents();

test("scanned text stays text", () => use(small, async (page) => {
  const closed = page.locator("details:not([open]) > summary");
  while (await closed.count() > 0) await closed.first().click();
  assert.ok((await page.title()).startsWith(MARKUP));
  assert.ok((await listed(page)).includes(`${MARKUP}.c`));
  assert.ok((await page.locator("#files dd").allTextContents()).includes(`Copyright 2026 ${SCRIPT} ${MARKUP} Ltd`));
  assert.ok((await page.locator("#packages").innerText()).includes(MARKUP));
  assert.equal(await page.locator("img, b, i").count(), 0);
  assert.equal(await page.locator("script").count(), 2);
}));

test("the content security policy is in force", async () => {
  const page = await browser.newPage({ offline: true });
  await page.goto(small);
  await assert.rejects(page.evaluate(() => document.body.insertAdjacentHTML("beforeend", "<b>")), /TrustedHTML/);
  await assert.rejects(page.evaluate(() => fetch("data:,x")));
  await page.close();
});

test("what needs attention comes first, the gravest on top and the waived last", () => use(small, async (page) => {
  assert.deepEqual(await page.locator("h2").allTextContents(), ["Needs attention", "Licenses", "Packages", "Files"]);
  assert.deepEqual(await page.locator("#attention h3").allTextContents(), ["Strong copyleft", "Permissive", "Worth a look", "Waived"]);
  assert.equal(await page.textContent("#violation-count"), "3 violations (3 denied).");
  assert.match(await page.locator("#attention .card").last().innerText(), /Never shipped <i>to anyone<\/i>/);
}));

/** @param {string} name @param {string[]} flags */
const check = (name, ...flags) => spawnSync(SPDXGEN, ["check", path.join(WORK, name), ...flags], { encoding: "utf8" });

const EMPTY_ZIP = "PK\x05\x06".padEnd(22, "\0");
const cutTar = path.join(WORK, "cut.tar");
execFileSync("tar", ["-cf", cutTar, "-C", write("whole", [["a.c", source("MIT", "A")], ["b.txt", "word ".repeat(2000)]]), "a.c", "b.txt"]);
fs.truncateSync(cutTar, 4000);
const waiverOnly = path.join(WORK, "waiver.toml");
fs.writeFileSync(waiverOnly, `[[waiver]]\npath = "tools/*"\nreason = "Never shipped"\n`);
write("plain", [["a.c", source("MIT", "A")]]);
write("faulty", [["a.c", source("ISC", "A")], ["tools/b.c", source("ISC", "B")]]);

for (const { outcome, input, flags, says } of [
  { outcome: "PASSED", input: "plain", flags: ["--allow", "MIT"], says: "Policy: allow MIT · 0 waived · 0 unseen" },
  { outcome: "FAILED", input: "faulty", flags: ["--deny", "ISC", "--config", waiverOnly], says: "Policy: deny ISC; 1 waiver · 1 waived · 0 unseen" },
  { outcome: "INCOMPLETE", input: "cut.tar", flags: ["--deny", "ISC", "--keep-going"], says: "Policy: deny ISC · 0 waived · 2 unseen" },
]) {
  test(`the first line is check's own: ${outcome}`, () => {
    const report = path.join(WORK, `${outcome}.html`);
    const said = check(input, ...flags, "-o", report, "-o", "-").stdout.split("\n").find((line) => line.startsWith(`${outcome}: `));
    return use(pathToFileURL(report).href, async (page) => {
      assert.deepEqual((await page.innerText("main")).split(/\n+/).slice(0, 2), [said?.replace(":", ""), says]);
      assert.equal(await page.locator(".good").count() > 0, outcome === "PASSED");
    });
  });
}

for (const [outcome, flags] of Object.entries({ "NOT CHECKED": [], INCOMPLETE: ["--deny", "ISC"] })) {
  test(`a scan's report is not green where it is ${outcome}`, () => {
    const report = reportOf(`scan ${outcome}`, [["a.c", source("MIT", "A")], ["closed.zip", EMPTY_ZIP]], ...flags);
    return use(report, async (page) => {
      assert.ok((await page.innerText("main")).startsWith(outcome));
      assert.match(await page.innerText("#verdict"), flags.length > 0 ? /Policy: deny ISC/ : /Policy: none was given/);
      assert.equal(await page.locator(".good").count(), 0);
      await page.click("summary.unseen");
      assert.match(await page.innerText("details[open]"), /Not read\s*To see: .*--nested.*1 file\s*closed\.zip/s);
    });
  });
}

test("the picture has a part for each class, as wide as its count", () => use(small, async (page) => {
  const parts = page.locator(".stack").last().locator("span");
  const titles = await parts.evaluateAll((all) => all.map((part) => part.getAttribute("title")));
  assert.deepEqual(titles, ["Strong copyleft: 2 files", "No class: 1 file", "Permissive: 6 files"]);
  const [two, one, six] = await parts.evaluateAll((all) => all.map((part) => part.getBoundingClientRect().width));
  assert.ok(one < two && 2.5 * two < six, `the widths are ${two}, ${one} and ${six}`);
}));

test("a row has the path from the root, and a waiver that settles it", () => use(small, async (page) => {
  await page.click("#attention summary:has-text('gear')");
  assert.ok((await page.locator("#attention dd").allTextContents()).includes(`${MARKUP} → gear`));
  const waiver = await page.textContent("#attention .paste") ?? "";
  await page.click("#attention button:text-is('Copy')");
  assert.equal(await page.evaluate(() => getSelection()?.toString()), waiver);
  const settled = path.join(WORK, "settled.toml");
  fs.writeFileSync(settled, `deny = ["ISC"]\n${waiver.replace('""', '"Agreed"')}`);
  assert.match(execFileSync(SPDXGEN, ["check", "--config", settled, path.join(WORK, "small")], { encoding: "utf8" }), /^PASSED: .*2 waived/m);
}));

test("search and filters", () => use(small, async (page) => {
  await page.fill("#search", "sam SAMPLE");
  assert.deepEqual(await listed(page), ["driver.c", "tools/build.c"]);
  await page.selectOption("#by-status", "waived");
  assert.deepEqual(await listed(page), ["tools/build.c"]);
  await page.fill("#search", "([*");
  assert.equal(await page.textContent("#count"), "0 of 9 files");
  await page.click("#clear");
  await page.selectOption("#by-package", { label: "gear 2.0.0" });
  assert.deepEqual(await listed(page), ["node_modules/gear/gear.js", "node_modules/gear/package.json"]);
  await page.click(".bar:has-text('GPL-2.0-only')");
  assert.deepEqual(await listed(page), ["driver.c"]);
}));

test("filters are in the address, so Back and Forward work", () => use(small, async (page) => {
  const all = await listed(page);
  await page.click(".bar:has-text('GPL-2.0-only')");
  assert.ok(page.url().endsWith("#files?license=GPL-2.0-only"));
  await page.goBack();
  assert.deepEqual([page.url(), await listed(page), await page.inputValue("#by-license")], [small, all, ""]);
  await page.goForward();
  assert.deepEqual(await listed(page), ["driver.c"]);
  await page.click("nav >> text=Packages");
  await page.reload();
  assert.deepEqual([await listed(page), await page.inputValue("#by-license")], [["driver.c"], "GPL-2.0-only"]);
  await page.locator("#search").pressSequentially("no such?");
  assert.deepEqual(await listed(page), []);
  await page.goBack(); // one step for the whole search
  assert.deepEqual(await listed(page), ["driver.c"]);
  await page.goto(`${small}#files?class=strong-copyleft&license=gone`);
  assert.deepEqual(await listed(page), ["driver.c", "tools/build.c"]);
}));

// More packages, violations and waivers than a page of each list holds, with long names.
const LONG_LICENSE = "GPL-2.0-or-later WITH Autoconf-exception-generic";
const numbers = Array.from({ length: 40 }, (_, i) => i + 10);
const longName = (/** @type {number} */ i) => `@a-scope-with-a-long-name/plugin-that-transforms-the-syntax-${i}`;
const longReason = (/** @type {number} */ i) => `Agreed for release ${i}, ${"as it is only run at build time and ".repeat(5)}ends ${i}.`;
const manyConfig = path.join(WORK, "many.toml");
fs.writeFileSync(manyConfig, `allow = ["MIT"]
[[waiver]]
package = "${longName(10)}"
expires = 2020-01-31
reason = "Until the audit"
${numbers.slice(-8).map((i) => `[[waiver]]\npackage = "${longName(i)}"\nreason = "${longReason(i)}"\n`).join("")}`);
const many = reportOf("many", numbers.flatMap((i) => Object.entries({
  [`node_modules/${longName(i)}/package.json`]: JSON.stringify({ name: longName(i), version: "1.0.0-beta.20260101.1", license: "MIT" }),
  [`node_modules/${longName(i)}/part${i}.js`]: source(i === 33 ? "MPL-2.0 AND GPL-3.0-only" : LONG_LICENSE, "Maker"),
})), "--config", manyConfig);

test("an expired waiver is mentioned", () => use(many, async (page) => {
  assert.match(await page.innerText("#attention"), /many\.toml:2: the waiver expired on 2020-01-31/);
}));

test("a search finds a package by a license or class that it fails on", () => use(many, async (page) => {
  for (const query of ["MPL-2.0", "class:weak-copyleft"]) {
    await page.fill("#package-search", query);
    assert.deepEqual(await page.locator("#package-list .name").allTextContents(), [longName(33)]);
  }
}));

for (const width of [390, 1280]) {
  test(`no name, license or reason is cut at ${width} px`, () => use(many, async (page) => {
    const cut = await page.locator("summary, summary > *, .bar > *").evaluateAll((all) =>
      all.filter((node) => node.scrollWidth > node.clientWidth + 1).map((node) => node.textContent));
    assert.deepEqual(cut, []);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
  }, { viewport: { width, height: 800 } }));
}

test("paper has every violation, waiver and package, whole", () => use(many, async (page) => {
  const pdf = path.join(WORK, "many.pdf");
  await page.pdf({ path: pdf, format: "A4" });
  const squeeze = (/** @type {string} */ text) => text.replace(/\s+/g, "");
  const [attention, rest] = squeeze(execFileSync("pdftotext", ["-raw", pdf, "-"], { encoding: "utf8" })).split("Filesundereachlicense");
  const packages = rest.slice(0, rest.lastIndexOf("80files"));
  for (const i of numbers) {
    assert.ok(attention.includes(`${longName(i)}/part${i}.js:1`), `the violation of ${i}`);
    assert.ok(packages.includes(longName(i)), `package ${i}`);
  }
  for (const i of numbers.slice(-8)) assert.ok(attention.includes(squeeze(longReason(i))), `waiver ${i}`);
  assert.equal(await page.locator("#package-list summary").count(), 15);
}));

test("a waiver excuses its row and no more", () => {
  const own = numbers.map((i) => /** @type {[string, string]} */ ([`src/${i}.c`, source("ISC", "A")]));
  const dependency = (/** @type {string} */ folder, /** @type {string} */ name) =>
    /** @type {[string, string]} */ ([`node_modules/${folder}/package.json`, JSON.stringify({ name, version: "1.0.0", license: "ISC" })]);
  const report = reportOf("exact", [...own, ["package.json", `{"name": "own", "license": "MIT"}`], ["*.c", source("ISC", "A")], dependency("star", "g*")], "--deny", "ISC");
  return use(report, async (page) => {
    for (const summary of await page.locator("#attention summary.group").all()) await summary.click();
    const waivers = (await page.locator(".paste").allTextContents()).join("\n").replaceAll('reason = ""', 'reason = "Agreed"');
    const settled = path.join(WORK, "exact.toml");
    fs.writeFileSync(settled, `deny = ["ISC"]\n${waivers}`);
    assert.equal(check("exact", "--config", settled).status, 0);
    write("exact", [["later.c", source("ISC", "A")], ["src/later.c", source("ISC", "A")], dependency("gear", "gear")]);
    const said = check("exact", "--config", settled, "--list-files").stdout;
    assert.match(said, /^FAILED: .*\b3 violations/m);
  });
});

test("a control of direction is shown as text", () => use(reportOf("turned", [["a.c", source("MIT", "A\u202eB")]], "--name", "x\u202ey"), async (page) => {
  await page.click("#file-list summary");
  await page.click("#package-list summary");
  assert.equal(await page.textContent("h1"), "x\\u202ey");
  assert.doesNotMatch(await page.content(), /\u202e/);
}));

test("the notices link from a package to its text, and back", () => {
  const notices = path.join(WORK, "notices.html");
  execFileSync(SPDXGEN, [path.join(WORK, "small"), "-q", "-o", `notices=${notices}`]);
  return use(pathToFileURL(notices).href, async (page) => {
    await page.click("#contents >> text=Packages >> nth=0");
    await page.click("dl:has(dt[id]:text-is('gear 2.0.0')) a");
    assert.match(await page.innerText(":target"), /^Text \d+: ISC$/);
    await page.click(":target + dl a");
    assert.equal(await page.innerText(":target"), "gear 2.0.0");
  });
});

test("the keyboard alone leads to a file's evidence", () => use(small, async (page) => {
  await page.keyboard.press("/");
  await page.keyboard.type("sample");
  for (const key of ["ArrowDown", "ArrowDown", "ArrowUp", "Enter"]) await page.keyboard.press(key);
  assert.match(await page.locator("#file-list details[open]").innerText(), /driver\.c.*Denied.*GPL-2\.0-only\s*SPDX tag · line 1/s);

  await page.reload();
  const reached = new Set();
  for (let i = 0; i < 40; i++) {
    await page.keyboard.press("Tab");
    reached.add(await page.evaluate(() => `${document.activeElement?.closest("section")?.id} ${document.activeElement?.localName}`));
  }
  for (const stop of ["attention summary", "licenses button", "packages summary", "files input", "files select", "files summary"]) {
    assert.ok(reached.has(stop), `Tab does not reach: ${stop}`);
  }
}));

for (const colorScheme of /** @type {const} */ (["light", "dark"])) {
  test(`the theme follows a ${colorScheme} system, and its button changes it`, () => use(small, async (page) => {
    const isDark = () => page.evaluate(() => Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)?.[0]) < 128);
    assert.equal(await isDark(), colorScheme === "dark");
    await page.press("#theme", "Enter");
    assert.equal(await isDark(), colorScheme !== "dark");
  }, { colorScheme }));
}

test("a narrow window does not scroll sideways", () => use(small, async (page) => {
  await page.click("#file-list summary");
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
}, { viewport: { width: 360, height: 700 } }));

test("as many files as Linux has make no larger a page", (t) => {
  const licenses = ["GPL-2.0-only", "GPL-2.0-or-later", "GPL-2.0-only OR MIT", "BSD-3-Clause"];
  const large = reportOf("large", Array.from({ length: 78_597 }, (_, i) =>
    [`drivers/vendor${i % 2000}/device_${i}.c`, source(licenses[i % 4], `Example Maker ${i % 9000}`)]), "--deny", "BSD-*");
  return use(large, async (page) => {
    assert.equal(await page.textContent("#count"), "78,597 files");
    assert.ok(await page.locator("*").count() < 1000);
    const first = await listed(page);
    await page.click("#file-list >> text=Next");
    assert.notDeepEqual(await listed(page), first);
    const [load, search] = await page.evaluate(() => {
      const input = /** @type {HTMLInputElement} */ (document.getElementById("search"));
      const start = performance.now();
      input.value = "device_78596";
      input.dispatchEvent(new Event("input"));
      return [performance.getEntriesByType("navigation")[0].duration, performance.now() - start];
    });
    assert.deepEqual(await listed(page), ["drivers/vendor596/device_78596.c"]);
    t.diagnostic(`load ${Math.round(load)} ms, search ${Math.round(search)} ms`);
  });
});
