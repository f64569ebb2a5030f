// Builds elements. Text only ever becomes text nodes, so nothing that a program holds can turn into markup.

/** @typedef {Node | string | number | null} Child */
/** @typedef {Record<string, string | number | boolean>} Attributes */

/**
 * @param {Element} element
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== false) {
      element.setAttribute(name, value === true ? "" : String(value));
    }
  }
  element.append(
    ...children.filter((child) => child !== null).map((child) => (child instanceof Node ? child : `${child}`)),
  );
}

/**
 * @template {keyof HTMLElementTagNameMap} Name
 * @param {Name} name
 * @param {Attributes} attributes
 * @param {...Child} children
 */
export function html(name, attributes = {}, ...children) {
  const element = document.createElement(name);
  fill(element, attributes, children);
  return element;
}

/**
 * @param {string} name
 * @param {Attributes} attributes
 * @param {...Child} children
 */
export function svg(name, attributes = {}, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  fill(element, attributes, children);
  return element;
}

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {unknown} failure */
export function messageOf(failure) {
  return failure instanceof Error ? failure.message : String(failure);
}

let noticeTimer = 0;

/**
 * Runs an action, and shows why it has failed if it does.
 * @param {() => unknown} action
 */
export async function attempt(action) {
  const notice = byId("notice");
  try {
    await action();
  } catch (failure) {
    notice.textContent = messageOf(failure);
    notice.hidden = false;
    clearTimeout(noticeTimer);
    noticeTimer = setTimeout(() => {
      notice.hidden = true;
    }, 10000);
  }
}

/**
 * @param {string} label
 * @param {() => unknown} action
 * @param {Attributes} attributes
 */
export function button(label, action, attributes = {}) {
  const element = html("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", () => attempt(action));
  return element;
}

/**
 * A heading that starts with ~ is of a column that a phone does without. What is still too wide scrolls by itself.
 * @param {string[]} headings
 * @param {(Child | Child[])[][]} rows
 */
export function table(headings, rows) {
  const attributes = headings.map((heading) => ({ class: heading.startsWith("~") && "wide" }));
  const heads = headings.map((heading, index) => html("th", attributes[index], heading.replace("~", "")));
  const lines = rows.map((row) =>
    html("tr", {}, ...row.map((cell, index) => html("td", attributes[index], ...[cell].flat()))),
  );
  const whole = html("table", {}, html("thead", {}, html("tr", {}, ...heads)), html("tbody", {}, ...lines));
  return html("div", { class: "scroll" }, whole);
}

/**
 * A variable's name, which a narrow column may break between its parts.
 * @param {string} name
 */
export function variableName(name) {
  return html("code", {}, ...name.split(/(?=[.[])/).flatMap((part, index) => [index ? html("wbr") : null, part]));
}

/**
 * Draws anew only if the data differs, and keeps the keyboard's focus on the control of the same name.
 * @param {HTMLElement} place
 * @param {unknown} data
 * @param {() => (Node | string)[]} draw
 */
export function redraw(place, data, draw) {
  const key = JSON.stringify(data ?? null);
  if (drawn.get(place) !== key) {
    const focused = place.contains(document.activeElement) && document.activeElement?.getAttribute("aria-label");
    drawn.set(place, key);
    place.replaceChildren(...draw());
    [...place.querySelectorAll("button")].find((control) => control.getAttribute("aria-label") === focused)?.focus();
  }
}

/** @type {WeakMap<Element, string>} */
const drawn = new WeakMap();

/**
 * Stays open, with the reason, if an action fails. Enter does nothing that the focused button would not.
 * @param {string} title
 * @param {Child[]} content
 * @param {Record<string, () => unknown>} actions
 */
export function ask(title, content, actions) {
  const error = html("p", { class: "error", role: "alert" });
  const dialog = html("dialog", { "aria-label": title }, html("h2", {}, title), ...content, error);
  const buttons = Object.entries(actions).map(([label, action], index) =>
    button(
      label,
      async () => {
        try {
          await action();
          dialog.close();
        } catch (failure) {
          error.textContent = messageOf(failure);
        }
      },
      { class: index === 0 && "primary" },
    ),
  );
  const input = dialog.querySelector("input");
  input?.addEventListener("keydown", (event) => {
    if (event.key === "Enter") {
      event.preventDefault();
      buttons[0]?.click();
    }
  });
  dialog.append(
    html(
      "div",
      { class: "row" },
      ...buttons,
      button("Cancel", () => dialog.close(), { autofocus: !input }),
    ),
  );
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  input?.select();
}

/** @param {string} instant */
export function time(instant) {
  return html("time", { datetime: instant }, new Date(instant).toLocaleString("sv-SE"));
}

/**
 * A search field that calls back once typing has paused.
 * @param {string} label
 * @param {(text: string) => unknown} search
 */
export function searchField(label, search) {
  const input = html("input", { type: "search", "aria-label": label, placeholder: label, autocapitalize: "off" });
  let timer = 0;
  input.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(() => attempt(() => search(input.value)), 150);
  });
  return input;
}
