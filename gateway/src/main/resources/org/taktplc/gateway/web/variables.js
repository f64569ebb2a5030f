/** @import {Found, Variable, View} from "./types.js" */
import { call } from "./api.js";
import { ask, attempt, button, html, searchField, table, variableName } from "./dom.js";
import { live, showValues, valuePlace, watch } from "./live.js";
import { addToTrend } from "./trends.js";

const PAGE = 100;

/** @type {Map<string, Variable>} */
const pinned = new Map();

export const io = () => list(true);
export const variables = () => list(false);

/**
 * Only one page of the variables is ever fetched, drawn or watched.
 * @param {boolean} located
 * @returns {View}
 */
function list(located) {
  const place = html("div");
  const count = html("span", { class: "dim", role: "status" });
  const field = searchField("Search names and addresses", () => load(0));
  const previous = button("Previous", () => load(offset - PAGE), { hidden: true });
  const next = button("Next", () => load(offset + PAGE), { hidden: true });
  let offset = 0;
  let requests = 0;
  /** @type {Variable[]} */
  let found = [];

  /** @param {number} from */
  async function load(from) {
    const number = ++requests;
    /** @type {Found} */
    const page = await call("variables", { search: field.value, located, offset: from });
    if (number === requests) {
      [offset, found] = [from, page.found];
      const range = page.total > PAGE ? `${from + 1} to ${from + found.length} of ` : "";
      count.textContent = `${range}${page.total}${page.complete ? "" : " in the first million"} found`;
      previous.hidden = next.hidden = page.total <= PAGE;
      previous.disabled = from === 0;
      next.disabled = from + PAGE >= page.total;
      draw();
    }
  }

  function draw() {
    const kept = located ? [] : [...pinned.values()];
    const headings = ["Name", located ? "Address" : "~Address", "~Type", "Value", ""];
    const rows = (/** @type {Variable[]} */ some) =>
      table(
        headings,
        some.map((variable) => row(variable, located ? undefined : draw)),
      );
    const watched = kept.length ? [html("h2", {}, "Watch list"), rows(kept), html("h2", {}, "Found")] : [];
    place.replaceChildren(...watched, rows(found));
    watch([...kept, ...found].map((variable) => variable.name));
    update();
  }

  function update() {
    const forced = new Set(Object.keys(live.status?.forces ?? {}));
    for (const element of place.querySelectorAll("[data-variable]")) {
      const name = element.getAttribute("data-variable") ?? "";
      element.classList.toggle("forced", forced.has(name) || forced.has(element.getAttribute("data-address") ?? ""));
      const control = element.parentElement?.querySelector("button");
      control?.setAttribute("aria-checked", String(live.values.get(name)?.[1] === 1));
      control?.toggleAttribute("disabled", !live.mayChange);
    }
    showValues(place);
  }

  attempt(() => load(0));
  return {
    content: [html("div", { class: "row" }, field, count, previous, next), place],
    update,
    close() {
      requests++;
    },
  };
}

/**
 * @param {Variable} variable
 * @param {() => void} [onPin]
 */
function row(variable, onPin) {
  const name = variable.name;
  /** @type {(label: string, action: () => unknown, style?: string) => HTMLElement} */
  const control = (label, action, style = "") =>
    button(label, action, { class: style, "aria-label": `${label} ${name}` });
  const flip = () => call("write", { values: { [name]: live.values.get(name)?.[1] !== 1 } });
  const pin = () => {
    if (!pinned.delete(name)) {
      pinned.set(name, variable);
    }
    onPin?.();
  };
  const isSwitch = variable.simulated && variable.type === "BOOL";
  return [
    variableName(name),
    html("code", {}, variable.address),
    variable.type,
    [
      isSwitch ? button("", flip, { class: "switch changes", role: "switch", "aria-label": name }) : null,
      html("span", { "data-variable": name, "data-address": variable.address }, valuePlace(name)),
    ],
    [
      variable.writable ? control("Change", () => change(variable), "changes") : null,
      onPin ? control(pinned.has(name) ? "Unwatch" : "Watch", pin) : null,
      control("Trend", () => addToTrend(name), "wide"),
    ],
  ];
}

/** @param {Variable} variable */
function change({ name, type, address }) {
  const input = html("input", { type: "text", "aria-label": "New value", autocapitalize: "off" });
  input.value = live.values.get(name)?.[0] ?? "";
  const forced = [name, address].some((spelling) => Object.hasOwn(live.status?.forces ?? {}, spelling));
  const force = () => call("force", { values: { [name]: input.value } });
  ask(
    `${name} : ${type}`,
    [
      html("div", { class: "row" }, input),
      html("p", { class: "dim" }, "A write happens once. A force holds the value until it is released."),
    ],
    forced
      ? { Force: force, Release: () => call("unforce", { names: [name] }) }
      : { Write: () => call("write", { values: { [name]: input.value } }), Force: force },
  );
}
