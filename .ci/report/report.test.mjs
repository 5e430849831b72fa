// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Scans trees with $SPDXGEN, and uses their reports in $CHROMIUM as a reader would.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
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

/**
 * Writes a tree, and returns the address of its report.
 * @param {string} name
 * @param {Iterable<[string, string]>} files
 * @param {string[]} flags
 */
function reportOf(name, files, ...flags) {
  const root = path.join(WORK, name);
  for (const [file, content] of files) {
    fs.mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
    fs.writeFileSync(path.join(root, file), content);
  }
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
  page.on("request", (request) => request.url() === url || faults.push(`request for ${request.url()}`));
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
  assert.equal(await page.textContent("#verdict"), "3 violations (3 denied).");
  assert.match(await page.locator("#attention .card").last().innerText(), /Never shipped <i>to anyone<\/i>/);
}));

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
  assert.match(execFileSync(SPDXGEN, ["check", "--config", settled, path.join(WORK, "small")], { encoding: "utf8" }), /^Passed: 0 violations and 2 waived/m);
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
