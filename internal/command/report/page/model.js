// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// The report's data, unpacked from the rows that data.go writes.

/**
 * @typedef {object} Data
 * @property {{name: string, created: string, creators: string[], listVersion: string, notes: string}} document
 * @property {{name: string, version: string, declared: string, analyzed: boolean, facts: [string, string][]}[]} packages
 * @property {[number, number, number, number, number, number, number, number, number, number, string, number[]][]} files
 * @property {[number, number, number, number, number, number, number, number, boolean][]} findings
 * @property {[number, number, number, number, number, number, number][]} violations
 * @property {License[]} licenses
 * @property {string[]} strings
 *
 * @typedef {{id: string, name: string, text?: string, comment?: string}} License
 * @typedef {Data["packages"][number] & {number: number, files: number, violations: Violation[]}} Package
 * @typedef {Model["files"][number]} ScannedFile
 * @typedef {ReturnType<typeof readFinding>} Finding
 * @typedef {ReturnType<typeof readReport>} Model
 *
 * @typedef {object} Violation
 * @property {string} kind
 * @property {Package | undefined} pkg
 * @property {number} file Its index, or -1 where the package is at fault.
 * @property {number} line
 * @property {string} license
 * @property {string} message
 * @property {string} waiver
 */

/** The kinds of violation, the gravest first. */
const KINDS = new Map([
  ["denied", { label: "Denied", tone: "grave", meaning: "The policy forbids the license." }],
  ["not-allowed", { label: "Not allowed", tone: "grave", meaning: "The license is not among those that the policy allows." }],
  ["modified", { label: "Modified", tone: "warn", meaning: "A listed license, with terms added or removed." }],
  ["unknown", { label: "Unknown", tone: "warn", meaning: "Legal wording that is no listed license." }],
  ["undeclared", { label: "Undeclared", tone: "warn", meaning: "A license that the file's package does not declare." }],
  ["unlicensed", { label: "Unlicensed", tone: "warn", meaning: "Files with no license." }],
]);

/** Stands for a file with no license, in the chart and in the filter. */
const NO_LICENSE = "No license found";

/** @param {string} kind */
function kindOf(kind) {
  return KINDS.get(kind) ?? { label: kind, tone: "warn", meaning: "" };
}

/** @param {Data} data @param {number} index */
function readFinding(data, index) {
  const [license, method, start, end, confidence, text, nearest, comment, quoted] = data.findings[index];
  const s = data.strings;
  return { license: s[license], method: s[method], start, end, confidence, text: s[text], nearest: s[nearest], comment: s[comment], quoted };
}

/** @param {Data} data */
function readReport(data) {
  const s = data.strings;
  /** @type {Package[]} */
  const packages = data.packages.map((p, number) => ({ ...p, number, files: 0, violations: [] }));
  /** @type {Map<number, string[]>} */
  const licenseSets = new Map([[0, [NO_LICENSE]]]);
  /** @type {Map<string, number>} */
  const counts = new Map();

  const files = data.files.map(([folder, base, number, concluded, found, set, reason, copyright, comment, types, sha1, findings]) => {
    const licenses = licenseSets.get(set) ?? s[set].split("\n");
    licenseSets.set(set, licenses);
    for (const id of licenses) counts.set(id, (counts.get(id) ?? 0) + 1);
    const pkg = number > 0 ? packages[number - 1] : undefined;
    if (pkg) pkg.files++;
    return {
      folder: s[folder], base: s[base], pkg, licenses, concluded: s[concluded], found: s[found], reason: s[reason],
      copyright: s[copyright], comment: s[comment], types: s[types], sha1, findings,
      violations: /** @type {Violation[]} */ ([]),
    };
  });

  const violations = data.violations.map(([kind, number, file, line, license, message, waiver]) => {
    /** @type {Violation} */
    const v = { kind: s[kind], pkg: packages[number - 1], file: file - 1, line, license: s[license], message: s[message], waiver: s[waiver] };
    files[v.file]?.violations.push(v);
    v.pkg?.violations.push(v);
    return v;
  });

  return {
    document: data.document, packages, files, violations,
    licenses: new Map(data.licenses.map((l) => [l.id, l])),
    /** Each license with its count of files, the most used first. */
    counts: [...counts].sort((a, b) => b[1] - a[1] || (a[0] < b[0] ? -1 : 1)),
    finding: (/** @type {number} */ index) => readFinding(data, index),
  };
}

/**
 * @template T
 * @param {T[]} items
 * @param {(item: T) => string} key
 */
function groupBy(items, key) {
  /** @type {Map<string, T[]>} */
  const groups = new Map();
  for (const item of items) {
    const group = groups.get(key(item));
    if (group) group.push(item);
    else groups.set(key(item), [item]);
  }
  return groups;
}

/**
 * Returns a test for texts that have every word of a query, in any letter case.
 * @param {string} query
 */
function searchFor(query) {
  const words = query.split(/\s+/).filter(Boolean).map((word) => new RegExp(word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), "i"));
  return (/** @type {string[]} */ ...texts) => words.every((word) => texts.some((text) => word.test(text)));
}
