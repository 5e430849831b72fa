// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// The first section: the violations as check groups them, and what was not read.

const ROWS_A_PAGE = 20;

/**
 * The page's first line is what check says of the same input.
 * @param {Model} report
 */
function showVerdict(report) {
  const { outcome, line, policy, waived, unseen } = report.verdict;
  byId("verdict").classList.add(OUTCOMES.get(outcome) ?? "warn");
  byId("verdict").append(
    el("p", "", el("strong", "", outcome), " ", el("span", "", line)),
    el("p", "quiet", `Policy: ${policy || "none was given"} · ${amount(waived)} waived · ${amount(unseen)} unseen`));
}

/** @param {string[]} warnings */
function warningsCard(warnings) {
  const render = (/** @type {string} */ warning) => el("p", "line", warning);
  return el("div", "card", el("div", "kind", el("h3", "", "Warnings")), paged(el("div", ""), warnings, 10, render, render));
}

/**
 * What the scan did not see, with a row for each way to have it seen.
 * @param {Model["unseen"]} unseen
 */
function unseenCard(unseen) {
  const entry = (/** @type {[string, string]} */ [name, reason]) => el("p", "", el("span", "mono", `${name} `), el("span", "quiet", reason));
  const render = (/** @type {Model["unseen"][number]} */ { kind, noun, remedy, entries }) => row("unseen", [
    el("span", "", el("span", "name", kind), el("span", "quiet", `To see: ${remedy}`)),
    el("span", "number", amount(entries.length, noun)),
  ], () => [paged(el("div", "findings"), entries, 20, entry)]);
  return el("div", "card",
    el("div", "kind", el("h3", "", "Not seen"), el("span", "quiet", "The verdict does not cover these.")),
    paged(el("div", ""), unseen, 10, render, (part) => el("div", "", render(part), places(part.entries.map(entry)))));
}

/**
 * The lines below a row on paper, where no row opens.
 * @param {Node[]} lines
 */
function places(lines) {
  const node = el("div", "places");
  for (const line of lines) node.append(line);
  return node;
}

/** @param {Model} report */
function showAttention(report) {
  const { outcome, violations, warnings } = report.verdict;
  byId("violation-count").textContent = outcome === "NOT CHECKED" ? `${violations} under --fail-on unknown, as no policy was given.` : `${violations}.`;
  const list = byId("attention-list");
  const byStatus = groupBy(report.groups, (g) => g.violations[0].status);
  if (outcome === "PASSED") list.append(el("p", "card empty", el("span", "name good", "No violation fails the check.")));
  if (warnings.length > 0) list.append(warningsCard(warnings));
  for (const [heading, groups] of groupBy(byStatus.get("open") ?? [], (g) => g.heading)) {
    const name = classOfGroup(groups[0]);
    const meaning = groups[0].kind === "unread" ? "Any license may be in these." : CLASSES.get(name)?.meaning;
    list.append(groupCard(report, [swatch(name), heading], meaning, groups));
  }
  if (report.unseen.length > 0) list.append(unseenCard(report.unseen));
  for (const [status, { label, meaning }] of EXCUSES) {
    const groups = byStatus.get(status);
    if (groups) list.append(groupCard(report, [label], meaning, groups));
  }
}

/** @param {Group} group */
function classOfGroup(group) {
  return group.license ? group.class : "unlicensed";
}

/** @param {Model} report @param {Child[]} heading @param {string | undefined} meaning @param {Group[]} groups */
function groupCard(report, heading, meaning, groups) {
  const { status } = groups[0].violations[0];
  const count = groups.reduce((sum, g) => sum + g.violations.length, 0);
  return el("div", "card",
    el("div", "kind", el("h3", "", ...heading), el("span", "quiet", status === "open" && `${amount(count, "violation")}. `, meaning)),
    paged(el("div", ""), groups, status === "open" ? ROWS_A_PAGE : 5, (group) => groupRow(report, group), (group) => printedGroup(report, group)));
}

/**
 * A row for the violations of one package under one license.
 * @param {Model} report
 * @param {Group} group
 */
function groupRow(report, group) {
  const { pkg, waiver, status } = group.violations[0];
  const files = [...new Set(group.violations.map((v) => report.files[v.file]))].filter(Boolean);
  const known = report.licenses.get(group.license);
  const isUnread = group.kind === "unread" && files.length > 0;
  const name = isUnread ? files[0].folder + files[0].base : group.license.replace(/[^\s()]+/g, (id) => licenseLabel(report, id));
  const hint = waiver || (group.license ? known?.name : group.message.replace(name, ""));
  const excerpt = !waiver && known?.text?.slice(0, 200);
  return row("group", [
    el("span", "", status !== "open" && swatch(classOfGroup(group)), badge(group.kind, status), name && el("span", "name", name),
      excerpt ? el("span", "quiet excerpt", excerpt) : el("span", "quiet", hint)),
    el("span", "", pkg && `${pkg.name} `, el("span", "quiet", pkg?.version)),
    el("span", "number", files.length > 0 ? amount(files.length, "file") : "package"),
  ], () => [
    facts([["Violation", group.message], ["Class", group.license && CLASSES.get(group.class)?.label],
      ["Package", pkg && `${pkg.name} ${pkg.version}`], ["Came in by", pkg?.path], ["It declares", pkg && declaredLabel(pkg)],
      ["Waiver", waiver], ["Comment", known?.comment]]),
    quotation(known?.text ?? ""),
    files.length > 0 && paged(el("div", "card"), files, 10, (file) => fileRow(report, file)),
    group.paste && waiverToPaste(group.paste),
  ]);
}

/** @param {Model} report @param {Group} group */
function printedGroup(report, group) {
  return el("div", "", groupRow(report, group), places(group.violations.map((v) => {
    const file = report.files[v.file];
    const place = file && file.folder + file.base + (v.line > 0 ? `:${v.line}` : "");
    return el("p", "", place && el("span", "mono", `${place} `), el("span", "quiet", v.message));
  })));
}

/** @param {string} text */
function waiverToPaste(text) {
  const block = el("pre", "paste", text);
  const copy = button("link", () => {
    getSelection()?.selectAllChildren(block); // which serves where the browser refuses the clipboard
    navigator.clipboard?.writeText(text).then(() => copy.replaceChildren("Copied"), () => {});
  }, "Copy");
  return el("div", "finding", el("p", "quiet", "To accept it, add this to the config and give the reason. ", copy), block);
}
