// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// The sections that count: totals, classes, licenses and the packages.

/** @param {Model} report */
function showTotals(report) {
  const { created, creators, listVersion, notes } = report.document;
  byId("about").textContent = [created, creators.join(", "), listVersion && `SPDX license list ${listVersion}`].filter(Boolean).join(" · ");
  byId("notes").textContent = notes;

  const open = report.violations.filter((v) => v.status === "open");
  /** @type {[string, number, string, string][]} */
  const totals = [
    ["attention", open.length, "violation", OUTCOMES.get(report.verdict.outcome) ?? ""],
    ["licenses", report.counts.filter(([id]) => id !== NO_LICENSE).length, "license", ""],
    ["packages", report.packages.length, "package", ""],
    ["files", report.files.length, "file", ""],
  ];
  for (const [section, n, noun, className] of totals) {
    const label = n === 1 ? noun : `${noun}s`;
    const tile = el("a", "card", el("strong", className, amount(n)), el("span", "quiet", label));
    byId("totals").append(Object.assign(tile, { href: `#${section}` }));
  }
}

/**
 * Names a LicenseRef by its name where it has one, as its identifier is often a hash.
 * @param {Model} report
 * @param {string} id
 */
function licenseLabel(report, id) {
  const known = report.licenses.get(id);
  return (known?.text && (known.name || known.kind)) || (isStated(id) ? id : NO_LICENSE);
}

/** @param {string} value */
function isStated(value) {
  return value !== "" && value !== "NONE" && value !== "NOASSERTION";
}

/** @param {Package} pkg */
function declaredLabel(pkg) {
  return isStated(pkg.declared) ? pkg.declared : "Not stated";
}

/**
 * Draws the whole tree as two bars, with a part for each class, above a table of their counts.
 * @param {Model} report
 */
function showClasses(report) {
  /** @type {[string, {class: string}[]][]} */
  const wholes = [["package", report.packages], ["file", report.files]];
  const [packages, files] = wholes.map(([noun, items]) => {
    const byClass = groupBy(items, (item) => item.class);
    const stack = el("div", "stack");
    for (const [name, { label }] of CLASSES) {
      const n = byClass.get(name)?.length ?? 0;
      const part = Object.assign(el("span", name), { title: `${label}: ${amount(n, noun)}` });
      part.style.flexGrow = String(n);
      if (n > 0) stack.append(part);
    }
    stack.ariaHidden = "true"; // the table says the same
    if (items.length > 0) byId("stacks").append(el("span", "quiet", amount(items.length, noun)), stack);
    return byClass;
  });
  for (const [name, { label }] of CLASSES) {
    const [p, f] = [packages, files].map((byClass) => byClass.get(name)?.length ?? 0);
    if (p + f === 0) continue;
    byId("legend").append(el("li", "", el("span", "name", swatch(name), label), el("span", "quiet", `${amount(p, "package")}, ${amount(f, "file")}`)));
  }
}

/** @param {Model} report */
function showChart(report) {
  // The gravest open violation that names a license gives its bar a badge.
  const faults = groupBy(report.violations.filter((v) => v.status === "open"), (v) => v.license);
  const byClass = groupBy(report.counts, ([id]) => (id === NO_LICENSE ? "unlicensed" : report.licenses.get(id)?.class ?? "none"));
  const most = report.counts[0]?.[1] ?? 1;
  for (const [name, { label }] of CLASSES) {
    const counts = byClass.get(name);
    if (!counts) continue;
    const render = (/** @type {[string, number]} */ [id, n]) => {
      const kind = [...KINDS.keys()].find((k) => k !== "undeclared" && faults.get(id)?.some((v) => v.kind === k));
      const fill = el("span", `fill ${name}`);
      fill.style.width = `${(100 * n) / most}%`;
      const bar = button("bar", () => goTo("files", { license: id }),
        el("span", "", kind && badge(kind, "open"), el("span", id === NO_LICENSE ? "quiet" : "", licenseLabel(report, id))),
        el("span", "", fill), el("span", "number", amount(n)));
      return Object.assign(bar, { title: [id, report.licenses.get(id)?.name].filter(Boolean).join(": ") });
    };
    byId("chart").append(el("h3", "", swatch(name), label), paged(el("div", ""), counts, 8, render, render));
  }
}

/** @param {Model} report @param {Package} p */
function packageRow(report, p) {
  const atFault = new Set(p.violations.filter((v) => v.status === "open" && v.license && v.license !== p.declared).map((v) => licenseLabel(report, v.license)));
  return row("package", [
    el("span", "", swatch(p.class), el("span", "name", p.name), " ", ...badges(p.violations)),
    el("span", "mono quiet", p.version),
    el("span", isStated(p.declared) ? "" : "quiet", declaredLabel(p), atFault.size > 0 && el("span", "quiet below", `At fault: ${[...atFault].join(", ")}`)),
    el("span", p.analyzed ? "number" : "number quiet", p.analyzed ? amount(p.files) : "not in the tree"),
  ], () => [
    ...p.violations.filter((v) => v.file < 0).map(violationLine),
    facts([["Gravest class", CLASSES.get(p.class)?.label], ["Came in by", p.path], ...p.facts]),
    p.files > 0 && button("link", () => goTo("files", { package: String(p.number) }), `List ${amount(p.files, "file")}`),
  ]);
}

/** @param {Model} report */
function showPackages(report) {
  const search = /** @type {HTMLInputElement} */ (byId("package-search"));
  const order = [...CLASSES.keys()];
  const rank = (/** @type {Package} */ p) => (p.number === 0 ? -1 : order.indexOf(p.class));
  const packages = report.packages.toSorted((a, b) => rank(a) - rank(b));
  const render = (/** @type {Package} */ p) => packageRow(report, p);
  const update = () => {
    const matches = searchFor(search.value);
    const found = packages.filter((p) => matches(p.name, p.version, p.declared, ...p.licenses, ...[...p.classes].map(classWords)));
    byId("packages").classList.toggle("filtered", search.value !== "");
    byId("package-count").textContent = (search.value ? `${amount(found.length)} of ` : "") + amount(packages.length, "package");
    paged(byId("package-list"), found, 15, render, render);
  };
  search.addEventListener("input", update);
  update();
}
