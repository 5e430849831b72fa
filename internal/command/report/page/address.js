// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Keeps the filters in the address, as in #files?status=open, so that Back, Forward
// and a copied link work. A filter is a control, and its name is its key.

/** @typedef {HTMLInputElement | HTMLSelectElement} Control */

/** @param {ParentNode} within */
function controlsIn(within) {
  return /** @type {Control[]} */ ([...within.querySelectorAll(".controls [name]")]);
}

/** @param {string} section */
function addressOf(section) {
  const filters = new URLSearchParams(controlsIn(document).filter((c) => c.value).map((c) => [c.name, c.value]));
  return `#${section}${filters.size > 0 ? "?" : ""}${filters}`;
}

/**
 * Sets some controls, and has their lists drawn again if that changes anything.
 * @param {Control[]} controls
 * @param {URLSearchParams} filters
 */
function setFilters(controls, filters) {
  for (const control of controls) {
    const value = filters.get(control.name) ?? "";
    if (control.value === value) continue;
    control.value = value;
    if (control.value !== value) control.value = ""; // a menu that has no such choice
    control.dispatchEvent(new Event("input"));
  }
}

/** Applies the filters in the address, and returns its section. */
function readAddress() {
  const [section, filters] = location.hash.slice(1).split("?");
  setFilters(controlsIn(document), new URLSearchParams(filters));
  return section;
}

/**
 * Takes the reader to a section, as a step that Back undoes.
 * @param {string} section
 * @param {Record<string, string>} [filters] They replace the section's own.
 */
function goTo(section, filters) {
  if (filters) setFilters(controlsIn(byId(section)), new URLSearchParams(filters));
  history.pushState(null, "", addressOf(section));
  byId(section).focus({ preventScroll: true });
  byId(section).scrollIntoView();
}

function setUpAddress() {
  // Only the reader's own input bubbles up to here.
  document.addEventListener("input", (event) => {
    const control = /** @type {Control} */ (event.target);
    const address = addressOf(control.closest("section")?.id ?? "");
    const isSameSearch = control.type === "search" && history.state === control.name;
    if (isSameSearch) history.replaceState(control.name, "", address);
    else history.pushState(control.name, "", address);
  });
  for (const link of document.querySelectorAll("a[href^='#']")) {
    link.addEventListener("click", (event) => {
      event.preventDefault();
      goTo(link.getAttribute("href")?.slice(1) ?? "");
    });
  }
  addEventListener("popstate", readAddress);
  document.getElementById(readAddress())?.scrollIntoView();
}
