// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// The report's data, unpacked from the rows that data.go writes.

/**
 * @typedef {object} Data
 * @property {{name: string, created: string, creators: string[], listVersion: string, notes: string}} document
 * @property {{outcome: string, line: string, policy: string, violations: string, waived: number, unseen: number, warnings: string[]}} verdict
 * @property {{kind: string, noun: string, remedy: string, entries: [name: string, reason: string][]}[]} unseen
 * @property {{name: string, version: string, declared: string, analyzed: boolean, class: string, path: string, facts: [string, string][]}[]} packages
 * @property {[number, number, number, number, number, number, number, number, number, number, number, string, number[]][]} files
 * @property {[number, number, number, number, number, number, number, number, boolean][]} findings
 * @property {[number, number, number, number, number, number, number, number][]} violations
 * @property {{heading: string, kind: string, class: string, license: string, message: string, paste: string, members: number[]}[]} groups
 * @property {License[]} licenses
 * @property {string[]} strings
 *
 * @typedef {{id: string, class: string, kind?: string, name: string, text?: string, comment?: string}} License
 * @typedef {Data["packages"][number] & {number: number, files: number, violations: Violation[], licenses: Set<string>, classes: Set<string>}} Package
 *   Its licenses and classes are those of its own files and of its violations.
 * @typedef {Model["files"][number]} ScannedFile
 * @typedef {Model["groups"][number]} Group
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
 * @property {string} status "open" if it fails the check, or else a key of EXCUSES.
 */

/** The kinds of violation, the gravest first. */
const KINDS = new Map([
  ["denied", { label: "Denied", tone: "grave" }],
  ["not-allowed", { label: "Not allowed", tone: "grave" }],
  ["modified", { label: "Modified", tone: "warn" }],
  ["unknown", { label: "Unknown", tone: "warn" }],
  ["unread", { label: "Unread", tone: "warn" }],
  ["absent", { label: "Absent", tone: "warn" }],
  ["undeclared", { label: "Undeclared", tone: "warn" }],
  ["unlicensed", { label: "Unlicensed", tone: "warn" }],
]);

/** The color of each verdict. Only a pass is green. */
const OUTCOMES = new Map([["PASSED", "good"], ["FAILED", "grave"], ["INCOMPLETE", "warn"], ["NOT CHECKED", "quiet"]]);

/** Why a violation does not fail the check. */
const EXCUSES = new Map([
  ["advisory", { label: "Worth a look", meaning: "Unknown, unread or undeclared. The policy lets these pass." }],
  ["waived", { label: "Waived", meaning: "Accepted, each for a reason on record." }],
  ["baselined", { label: "In the baseline", meaning: "Known, and not yet settled." }],
]);

/** The classes of license, the gravest first. */
const CLASSES = new Map([
  ["restricted", { label: "Restricted", meaning: "Non-commercial, source-available, or limited to a field of use." }],
  ["network-copyleft", { label: "Network copyleft", meaning: "Copyleft that also binds one who runs a service." }],
  ["strong-copyleft", { label: "Strong copyleft", meaning: "The whole derived work comes under the license." }],
  ["weak-copyleft", { label: "Weak copyleft", meaning: "Its own files or library stay under the license." }],
  ["none", { label: "No class", meaning: "Terms that are not on the SPDX list, or whose class is in doubt." }],
  ["permissive", { label: "Permissive", meaning: "Asks for credit and notices at most." }],
  ["public-domain", { label: "Public domain", meaning: "No rights are kept." }],
  ["unlicensed", { label: "No license", meaning: "Nothing states a license." }],
]);

/** Stands for a file with no license, in the chart and in the filter. */
const NO_LICENSE = "No license found";

/** @param {string} kind */
function kindOf(kind) {
  return KINDS.get(kind) ?? { label: kind, tone: "warn" };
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
  const packages = data.packages.map((p, number) => ({ ...p, number, files: 0, violations: [], licenses: new Set(), classes: new Set([p.class]) }));
  /** @type {Map<number, string[]>} */
  const licenseSets = new Map([[0, [NO_LICENSE]]]);
  /** @type {Map<string, number>} */
  const counts = new Map();

  const files = data.files.map(([folder, base, number, concluded, found, set, reason, copyright, comment, types, cls, sha1, findings]) => {
    const licenses = licenseSets.get(set) ?? s[set].split("\n");
    licenseSets.set(set, licenses);
    for (const id of licenses) counts.set(id, (counts.get(id) ?? 0) + 1);
    const pkg = number > 0 ? packages[number - 1] : undefined;
    if (pkg) {
      pkg.files++;
      pkg.classes.add(s[cls]);
      for (const id of licenses) pkg.licenses.add(id);
    }
    return {
      folder: s[folder], base: s[base], pkg, licenses, concluded: s[concluded], found: s[found], reason: s[reason],
      copyright: s[copyright], comment: s[comment], types: s[types], class: s[cls], sha1, findings,
      violations: /** @type {Violation[]} */ ([]),
    };
  });

  const violations = data.violations.map(([kind, number, file, line, license, message, waiver, status]) => {
    /** @type {Violation} */
    const v = {
      kind: s[kind], pkg: packages[number - 1], file: file - 1, line, license: s[license], message: s[message],
      waiver: s[waiver], status: s[status],
    };
    files[v.file]?.violations.push(v);
    v.pkg?.violations.push(v);
    v.pkg?.licenses.add(v.license);
    return v;
  });
  for (const group of data.groups) {
    if (group.license) violations[group.members[0]].pkg?.classes.add(group.class);
  }

  return {
    document: data.document, verdict: data.verdict, unseen: data.unseen, packages, files, violations,
    /** The violations of each package and license, the gravest first. */
    groups: data.groups.map((g) => ({ ...g, violations: g.members.map((i) => violations[i]) })),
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
 * The words by which a search finds a class: its label, and its name in a policy.
 * @param {string} name
 */
function classWords(name) {
  return `${CLASSES.get(name)?.label} class:${name}`;
}

/**
 * Returns a test for texts that have every word of a query, in any letter case.
 * @param {string} query
 */
function searchFor(query) {
  const words = query.split(/\s+/).filter(Boolean).map((word) => new RegExp(word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), "i"));
  return (/** @type {string[]} */ ...texts) => words.every((word) => texts.some((text) => word.test(text)));
}
