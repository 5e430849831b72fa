// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// The sections above the file list: totals, attention, the chart and the packages.

/** @param {Model} report */
function showTotals(report) {
  const { created, creators, listVersion, notes } = report.document;
  byId("about").textContent = [created, creators.join(", "), listVersion && `SPDX license list ${listVersion}`].filter(Boolean).join(" · ");
  byId("notes").textContent = notes;

  const open = report.violations.filter((v) => !v.waiver);
  const tone = open.length === 0 ? "good" : open.some((v) => kindOf(v.kind).tone === "grave") ? "grave" : "warn";
  /** @type {[string, number, string, string][]} */
  const totals = [
    ["attention", open.length, "to review", tone],
    ["licenses", report.counts.filter(([id]) => id !== NO_LICENSE).length, "license", ""],
    ["packages", report.packages.length, "package", ""],
    ["files", report.files.length, "file", ""],
  ];
  for (const [section, n, noun, className] of totals) {
    const label = n === 1 || section === "attention" ? noun : `${noun}s`;
    const tile = el("a", "card", el("strong", className, amount(n)), el("span", "quiet", label));
    byId("totals").append(Object.assign(tile, { href: `#${section}` }));
  }
}

/** @param {Model} report */
function showAttention(report) {
  const sections = groupBy(report.violations, (v) => (v.waiver ? "waived" : v.kind));
  const list = byId("attention-list");
  if (report.violations.every((v) => v.waiver)) {
    list.append(el("p", "card empty", el("span", "name good", "Nothing needs attention."),
      el("span", "quiet", sections.size > 0 ? "All that the policy found is waived." : "The policy found no fault.")));
  }
  for (const kind of new Set([...KINDS.keys(), ...report.violations.map((v) => v.kind), "waived"])) {
    const violations = sections.get(kind);
    if (!violations) continue;
    const { label, tone, meaning } = kind === "waived" ? { label: "Waived", tone: "quiet", meaning: "Accepted, each for a reason on record." } : kindOf(kind);
    const groups = [...groupBy(violations, decisionOf).values()];
    groups.sort((a, b) => b.length - a.length);
    list.append(el("div", "card",
      el("div", "kind", el("h3", `badge ${tone}`, `${label} · ${amount(violations.length)}`), el("span", "quiet", meaning)),
      paged(el("div", ""), groups, 5, (group) => attentionRow(report, group))));
  }
}

/**
 * Returns a key that violations share if one decision settles them. That is one
 * for each license, but what is undeclared is a matter of each package.
 * @param {Violation} v
 */
function decisionOf(v) {
  return [v.kind, v.license, v.waiver, v.kind === "undeclared" && v.pkg?.number].join("\n");
}

/**
 * A row for the violations that one decision settles.
 * @param {Model} report
 * @param {Violation[]} group
 */
function attentionRow(report, group) {
  const { kind, license, waiver } = group[0];
  const packages = new Set(group.map((v) => v.pkg));
  const pkg = packages.size === 1 ? group[0].pkg : undefined;
  const files = [...new Set(group.map((v) => report.files[v.file]))].filter(Boolean);
  const known = report.licenses.get(license);
  const hint = waiver || (known?.text ?? known?.name ?? "").slice(0, 200);
  return row("group", [
    el("span", "", waiver && badge(kind, true), el("span", "name", licenseLabel(report, license)), el("span", "quiet", hint)),
    el("span", "quiet", report.packages.length > 1 && (pkg?.name ?? amount(packages.size, "package"))),
    el("span", "number", files.length > 0 ? amount(files.length, "file") : "declared"),
  ], () => [
    ...group.filter((v) => v.file < 0).map((v) => el("div", "", el("span", "name", v.pkg?.name), violationLine(v))),
    facts([["Package", pkg && `${pkg.name} ${pkg.version}`], ["It declares", pkg && declaredLabel(pkg)], ["Waiver", waiver],
      ["License", known?.text && license], ["Comment", known?.comment]]),
    quotation(known?.text ?? ""),
    files.length > 0 && paged(el("div", "card"), files, 10, (file) => fileRow(report, file)),
  ]);
}

/**
 * Names a LicenseRef by its name where it has one, as its identifier is often a hash.
 * @param {Model} report
 * @param {string} id
 */
function licenseLabel(report, id) {
  const known = report.licenses.get(id);
  return (known?.text && known.name) || (isStated(id) ? id : NO_LICENSE);
}

/** @param {string} value */
function isStated(value) {
  return value !== "" && value !== "NONE" && value !== "NOASSERTION";
}

/** @param {Package} pkg */
function declaredLabel(pkg) {
  return isStated(pkg.declared) ? pkg.declared : "Not stated";
}

/** @param {Model} report @param {(filter: Filter) => void} listFiles */
function showChart(report, listFiles) {
  // The gravest open violation that names a license gives its bar a color and a badge.
  const faults = groupBy(report.violations.filter((v) => !v.waiver), (v) => v.license);
  const most = report.counts[0]?.[1] ?? 1;
  paged(byId("chart"), report.counts, 12, ([id, n]) => {
    const kind = [...KINDS.keys()].find((k) => k !== "undeclared" && faults.get(id)?.some((v) => v.kind === k));
    const fill = el("span", `fill ${id === NO_LICENSE ? "quiet" : kind ? kindOf(kind).tone : ""}`);
    fill.style.width = `${(100 * n) / most}%`;
    const bar = button("bar", () => listFiles({ license: id }),
      el("span", "", kind && badge(kind, false), el("span", id === NO_LICENSE ? "quiet" : "", licenseLabel(report, id))),
      el("span", "", fill), el("span", "number", amount(n)));
    return Object.assign(bar, { title: [id, report.licenses.get(id)?.name].filter(Boolean).join(": ") });
  });
}

/** @param {Model} report @param {(filter: Filter) => void} listFiles */
function showPackages(report, listFiles) {
  const size = 15;
  const search = /** @type {HTMLInputElement} */ (byId("package-search"));
  byId("package-controls").hidden = report.packages.length <= size;
  const update = () => {
    const matches = searchFor(search.value);
    paged(byId("package-list"), report.packages.filter((p) => matches(p.name, p.version, p.declared)), size, (p) => row("package", [
      el("span", "", el("span", "name", p.name), " ", ...badges(p.violations)),
      Object.assign(el("span", "mono quiet", p.version), { title: p.version }),
      el("span", isStated(p.declared) ? "" : "quiet", declaredLabel(p)),
      el("span", p.analyzed ? "number" : "number quiet", p.analyzed ? amount(p.files) : "not scanned"),
    ], () => [
      ...p.violations.filter((v) => v.file < 0).map(violationLine),
      p.facts.length > 0 ? facts(p.facts) : el("p", "quiet", "Nothing more is known of this package."),
      p.files > 0 && button("link", () => listFiles({ pkg: String(p.number) }), `List ${amount(p.files, "file")}`),
    ]));
  };
  search.addEventListener("input", update);
  update();
}
