// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// The parts that the page is built of. A string only ever becomes a text node.

/** @typedef {Node | string | false | undefined} Child */

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {string} className
 * @param {Child[]} children Those that are false, undefined or empty are left out.
 */
function el(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  for (const child of children) if (child) node.append(child);
  return node;
}

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {number} n @param {string} [noun] */
function amount(n, noun) {
  return n.toLocaleString("en") + (noun ? ` ${noun}${n === 1 ? "" : "s"}` : "");
}

/** @param {string} className @param {() => void} action @param {Child[]} children */
function button(className, action, ...children) {
  const node = el("button", className, ...children);
  node.addEventListener("click", action);
  return node;
}

/** @param {string} kind @param {string} status */
function badge(kind, status) {
  const { label, tone } = kindOf(kind);
  const isExcused = status === "waived" || status === "baselined";
  return el("span", `badge ${status === "open" ? tone : "quiet"}`, isExcused ? `${label}, ${status}` : label);
}

/**
 * A mark in the color of a class.
 * @param {string} name
 */
function swatch(name) {
  return Object.assign(el("span", `swatch ${name}`), { title: CLASSES.get(name)?.label });
}

/**
 * One badge for each kind among some violations, the gravest first.
 * @param {Violation[]} violations
 */
function badges(violations) {
  const groups = groupBy(violations, (v) => v.kind);
  return [...KINDS.keys()].map((kind) => {
    const group = groups.get(kind);
    return group && badge(kind, group.some((v) => v.status === "open") ? "open" : group[0].status);
  });
}

/** @param {string} text */
function quotation(text) {
  return text ? el("pre", "", text) : undefined;
}

/**
 * A list of labels and values, without the empty ones. A web address is a link.
 * @param {[string, string | undefined][]} pairs
 */
function facts(pairs) {
  const list = el("dl", "");
  for (const [label, value] of pairs) {
    if (!value) continue;
    const isAddress = /^https?:\/\/\S+$/.test(value);
    list.append(el("dt", "", label), el("dd", "", isAddress ? Object.assign(el("a", "", value), { href: value }) : value));
  }
  return list;
}

/**
 * A row that opens. Its details are built when it first does.
 * @param {string} className
 * @param {Child[]} cells
 * @param {() => Child[]} details
 */
function row(className, cells, details) {
  const summary = el("summary", className, ...cells);
  const node = el("details", "", summary);
  const fill = () => {
    if (node.children.length === 1) node.append(el("div", "body", ...details()));
  };
  summary.addEventListener("click", fill); // before the row opens, so it is never seen empty
  node.addEventListener("toggle", fill);
  return node;
}

/** @type {WeakMap<Element, () => Node[]>} Builds all the rows of a list, for paper. */
const wholeLists = new WeakMap();

function setUpPrinting() {
  addEventListener("beforeprint", () => {
    for (const container of document.querySelectorAll(".paged:not(:has(> .printed))")) {
      const printed = el("div", "printed");
      for (const node of wholeLists.get(container)?.() ?? []) printed.append(node);
      container.append(printed);
    }
  });
  addEventListener("afterprint", () => {
    for (const printed of document.querySelectorAll(".printed")) printed.remove();
  });
}

/**
 * Shows one page of the items in a container, so that no list is slow however long.
 * @template T
 * @param {HTMLElement} container
 * @param {T[]} items
 * @param {number} size
 * @param {(item: T) => Node} render
 * @param {(item: T) => Node} [print] With it, all the items are printed, and not only the page.
 */
function paged(container, items, size, render, print) {
  container.classList.toggle("paged", Boolean(print));
  if (print) wholeLists.set(container, () => items.map(print));
  const list = el("div", "");
  const position = el("span", "quiet");
  position.setAttribute("role", "status");
  const last = Math.max(0, Math.ceil(items.length / size) - 1);
  let page = 0;
  const show = () => {
    list.replaceChildren(...items.slice(page * size, (page + 1) * size).map(render));
    position.textContent = `${amount(page * size + 1)}–${amount(Math.min((page + 1) * size, items.length))} of ${amount(items.length)}`;
    previous.ariaDisabled = String(page === 0); // unlike `disabled`, this keeps the focus
    next.ariaDisabled = String(page === last);
  };
  const turn = (/** @type {number} */ step) => () => {
    page = Math.max(0, Math.min(page + step, last));
    show();
    position.scrollIntoView({ block: "nearest" });
  };
  const previous = button("link", turn(-1), "Previous");
  const next = button("link", turn(1), "Next");
  show();
  if (items.length === 0) list.append(el("p", "empty", "Nothing matches."));
  container.replaceChildren(list);
  if (last > 0) container.append(el("div", "foot", previous, next, position));
  return container;
}
