// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// The file list: its filters, and each file's evidence.

/** Of a longer list, only the page in view is printed. */
const MOST_PRINTED_FILES = 500;

const METHODS = new Map([
  ["tag", "SPDX tag"], ["text", "license text"], ["notice", "notice"], ["url", "address of the license"],
  ["field", "license field"], ["modified", "modified text"], ["unknown", "unknown wording"],
]);

/** @param {Violation} v */
function violationLine(v) {
  return el("p", "", badge(v.kind, v.status), el("span", "", v.line > 0 && `Line ${v.line}: `, v.message),
    v.waiver && el("span", "quiet", ` Waiver: ${v.waiver}`));
}

/** @param {Finding} f */
function evidence(f) {
  const where = f.end > f.start ? `lines ${f.start}–${f.end}` : f.start > 0 && `line ${f.start}`;
  const notes = [METHODS.get(f.method), where, `confidence ${f.confidence}%`, f.nearest && `nearest to ${f.nearest}`,
    f.quoted && "quoted, so the file is not under it"];
  return el("div", "finding",
    el("p", "", el("span", "name", f.license), el("span", "quiet", notes.filter(Boolean).join(" · "))),
    f.comment && el("p", "", f.comment),
    quotation(f.text));
}

/**
 * Returns a file's findings, first those at which a violation points.
 * @param {Model} report
 * @param {ScannedFile} file
 */
function findingsOf(report, file) {
  const lines = file.violations.map((v) => v.line);
  const rank = (/** @type {Finding} */ f) => Number(!lines.includes(f.start));
  return file.findings.map(report.finding).sort((a, b) => rank(a) - rank(b));
}

/** @param {Model} report @param {ScannedFile} file */
function fileRow(report, file) {
  const hasLicense = file.licenses[0] !== NO_LICENSE;
  const license = isStated(file.concluded) ? file.concluded : file.licenses.join(", ");
  return row("file", [
    el("span", "mono", el("span", "quiet", file.folder), file.base),
    el("span", "", ...badges(file.violations), el("span", hasLicense ? "" : "quiet", license)),
  ], () => [
    ...file.violations.map(violationLine),
    file.findings.length > 0 && paged(el("div", "findings"), findingsOf(report, file), 5, evidence),
    facts([
      ["Concluded", isStated(file.concluded) ? file.concluded : "No conclusion"],
      ["In the file", file.found === "NONE" ? NO_LICENSE : isStated(file.found) ? file.found : "Not searched"],
      ["Why", file.reason], ["Copyright", file.copyright], ["Comment", file.comment],
      ["Package", file.pkg && `${file.pkg.name} ${file.pkg.version}`], ["Type", file.types.toLowerCase()], ["SHA1", file.sha1],
    ]),
  ]);
}

/** @param {string} id @param {string} all @param {[value: string, label: string][]} choices */
function fillSelect(id, all, choices) {
  const select = /** @type {HTMLSelectElement} */ (byId(id));
  select.add(new Option(all, ""));
  for (const [value, label] of choices) select.add(new Option(label, value));
  return select;
}

/** @param {ScannedFile} file @param {string} status */
function hasStatus(file, status) {
  return file.violations.some((v) => status === v.status || (v.status === "open" && status === v.kind));
}

/** @param {Model} report */
function showFiles(report) {
  const present = new Set(report.violations.filter((v) => v.file >= 0).map((v) => (v.status === "open" ? v.kind : v.status)));
  const search = /** @type {HTMLInputElement} */ (byId("search"));
  const license = fillSelect("by-license", "All", report.counts.map(([id, n]) => [id, `${licenseLabel(report, id)} (${amount(n)})`]));
  const pkg = fillSelect("by-package", "All", report.packages.filter((p) => p.files > 0).map((p) => [String(p.number), `${p.name} ${p.version}`]));
  const status = fillSelect("by-status", "All", [["open", "Violations"]]);
  for (const [key, { label }] of [...KINDS, ...EXCUSES]) {
    if (present.has(key)) status.add(new Option(label, key));
  }
  const classes = new Set(report.files.map((f) => f.class));
  const byClass = fillSelect("by-class", "All", [...CLASSES].filter(([name]) => classes.has(name)).map(([name, { label }]) => [name, label]));
  const controls = [search, license, byClass, pkg, status];

  const render = (/** @type {ScannedFile} */ file) => fileRow(report, file);
  const update = () => {
    const [query, id, name, number, wanted] = controls.map((control) => control.value);
    const matches = searchFor(query.replace(/(^|\s)\.\//g, "$1"));
    const files = report.files.filter((f) =>
      (!id || f.licenses.includes(id)) && (!name || f.class === name) && (!number || f.pkg?.number === Number(number)) &&
      (!wanted || hasStatus(f, wanted)) &&
      (!query || matches(f.folder + f.base, f.concluded, f.found, f.copyright, query.includes("class:") ? `class:${f.class}` : "")));
    const filtered = controls.some((control) => control.value);
    byId("files").classList.toggle("filtered", filtered);
    byId("count").textContent = (filtered ? `${amount(files.length)} of ` : "") + amount(report.files.length, "file");
    byId("clear").hidden = !filtered;
    paged(byId("file-list"), files, 50, render, files.length <= MOST_PRINTED_FILES ? render : undefined);
  };
  for (const control of controls) control.addEventListener("input", update);
  byId("clear").addEventListener("click", () => goTo("files", {}));
  update();
}
