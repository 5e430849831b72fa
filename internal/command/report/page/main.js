// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Starts the page, and handles the theme and the keys.

function setUpTheme() {
  const toggle = byId("theme");
  const root = document.documentElement;
  const system = matchMedia("(prefers-color-scheme: dark)");
  const isDark = () => (root.dataset.theme ? root.dataset.theme === "dark" : system.matches);
  const announce = () => {
    toggle.ariaPressed = String(isDark());
  };
  toggle.addEventListener("click", () => {
    root.dataset.theme = isDark() ? "light" : "dark";
    announce();
  });
  system.addEventListener("change", announce);
  announce();
}

/** @param {KeyboardEvent} event */
function handleKey(event) {
  const target = event.target;
  if (event.ctrlKey || event.metaKey || event.altKey || !(target instanceof HTMLElement)) return;
  if (event.key === "/" && !target.matches("input, select")) {
    event.preventDefault();
    byId("search").focus();
    byId("files").scrollIntoView();
    return;
  }
  const stops = "summary, .bar, input";
  if ((event.key === "ArrowDown" || event.key === "ArrowUp") && target.matches(stops)) {
    const all = /** @type {HTMLElement[]} */ ([...(target.closest("section")?.querySelectorAll(stops) ?? [])]);
    const shown = all.filter((node) => node.checkVisibility());
    event.preventDefault();
    shown[shown.indexOf(target) + (event.key === "ArrowDown" ? 1 : -1)]?.focus();
  }
}

function main() {
  const report = readReport(JSON.parse(byId("data").textContent ?? ""));
  showVerdict(report);
  showTotals(report);
  showAttention(report);
  showClasses(report);
  showChart(report);
  showPackages(report);
  showFiles(report);
  setUpAddress();
  setUpPrinting();
  setUpTheme();
  document.addEventListener("keydown", handleKey);
}

main();
