// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Holds the notices of $BUNDLERS, a project with vite and rollup installed, against
// their license files. Those have an entry for each bundled package, with a line
// "License: ..." that says what its copyright lines are under.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";

const { SPDXGEN = "", BUNDLERS = "" } = process.env;
const notices = execFileSync(SPDXGEN, [BUNDLERS, "-q", "-f", "notices"], { encoding: "utf8", maxBuffer: 1 << 26 });

/**
 * Returns each copyright line of a package's entries, with the licenses that they name for it.
 * @param {string} name
 */
function expected(name) {
  /** @type {Map<string, string[]>} */
  const licenses = new Map();
  for (const entry of fs.readFileSync(path.join(BUNDLERS, "node_modules", name, "LICENSE.md"), "utf8").split(/^## /m)) {
    const named = entry.match(/^License: (.*)/m)?.[1].split(/[\s()/]+/);
    if (!named) continue;
    for (const [, line] of entry.matchAll(/^>\s*(Copyright (?:\([cC]\)|©|\d).*?)\s*$/gm)) {
      licenses.set(line, [...(licenses.get(line) ?? []), ...named]);
    }
  }
  return licenses;
}

/**
 * Returns the title of each text that covers a package, and the package's lines below it.
 * @param {string} name
 */
function printed(name) {
  return notices.split(/^-{79}\nText \d+: /m).slice(1).map((text) => ({
    title: text.slice(0, text.indexOf("\n")),
    lines: text.match(new RegExp(`^\\* ${name} \\d.*\\n((?: {4}.*\\n)*)`, "m"))?.[1].split("\n").map((line) => line.trim()) ?? [],
  }));
}

for (const name of ["vite", "rollup"]) {
  test(`each copyright line in ${name}'s license file stands under its own license`, (t) => {
    const licenses = expected(name);
    const texts = printed(name);
    const faults = [];
    for (const [line, named] of licenses) {
      const under = texts.filter((text) => text.lines.includes(line)).map((text) => text.title);
      if (named.includes("AND")) { // No one text covers it, so the package's entry has it.
        const label = notices.slice(0, notices.indexOf(`    ${line}\n`)).split("\n").findLast((above) => above.includes("In parts that are under"));
        under.push(...label?.replace(/.* under |:$/g, "").split(/[\s()]+/).filter(Boolean) ?? []);
      }
      if (under.length === 0 || under.some((title) => !named.includes(title))) faults.push(`${line}: under [${under}], not ${named}`);
    }
    assert.deepEqual(faults, []);
    assert.ok(licenses.size > 50, `only ${licenses.size} lines were compared`);
    t.diagnostic(`${licenses.size} lines`);
  });
}

test("the MIT text is printed once for each wording", () => {
  const count = notices.match(/Permission is hereby granted, free of charge, to any person obtaining\s+a\s+copy\s+of\s+this\s+software/g)?.length ?? 0;
  assert.ok(count >= 1 && count <= 3, `${count} times`);
});
