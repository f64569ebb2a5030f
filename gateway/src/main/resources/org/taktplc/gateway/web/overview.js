/** @import {Status, View} from "./types.js" */
import { call } from "./api.js";
import { ask, button, html, redraw, table, variableName } from "./dom.js";

/** @returns {View} */
export function overview() {
  const cards = html("dl", { class: "cards" });
  const troubles = html("div");
  const forces = html("div");
  const devices = html("div");
  const start = button("Start…", confirmStart, { class: "changes" });
  const stop = button("Stop…", confirmStop, { class: "changes" });
  return {
    content: [troubles, cards, html("div", { class: "row" }, start, stop), html("h2", {}, "Forces"), forces, devices],
    update({ status }) {
      if (status) {
        start.disabled = status.mode !== "STOP" || !status.program;
        stop.disabled = status.mode === "STOP";
        const facts = factsOf(status);
        redraw(cards, facts, () =>
          facts.map(([name, text]) => html("div", { class: "card" }, html("dt", {}, name), html("dd", {}, text))),
        );
        redraw(troubles, [status.stop_reason, status.disk_error], () => troublesOf(status));
        redraw(forces, status.forces, () => [forcesOf(status)]);
        redraw(devices, [statesOf(status), status.counters], () => devicesOf(status));
      }
    },
  };
}

function confirmStart() {
  ask(
    "Start the machine?",
    [html("p", {}, "Outputs may switch on at once. A cold start also resets the retained data.")],
    {
      Start: () => call("start", {}),
      "Cold start": () => call("start", { cold: true }),
    },
  );
}

function confirmStop() {
  ask("Stop the machine?", [html("p", {}, "All outputs go to their safe state.")], { Stop: () => call("stop", {}) });
}

/**
 * @param {Status} status
 * @returns {[string, string][]}
 */
function factsOf(status) {
  const seconds = Math.floor(status.time_ms / 1000);
  const clock = `${Math.floor(seconds / 3600)}:${new Date(seconds * 1000).toISOString().slice(14, 19)}`;
  /** @type {[string, string][]} */
  const facts = [
    ["Mode", status.mode],
    ["CPU load", `${status.cpu_load_percent.toFixed(1)} %`],
    ["Program's clock", clock],
    ["Program", status.program?.slice(0, 8) ?? "none"],
    ["Real-time priority", status.controller.realtime ? "yes" : "no"],
  ];
  if (status.modbus?.listen) {
    facts.push([`Modbus on ${status.modbus.listen}`, `${status.modbus.clients} connected`]);
  }
  if (status.history) {
    facts.push(["Samples of the history", `${status.history.lost} lost`]);
  }
  return facts;
}

/** @param {Status} status */
function troublesOf(status) {
  const source = status.stop_source ? html("pre", {}, status.stop_source) : null;
  return [
    status.stop_reason &&
      html("div", { class: "trouble" }, html("strong", {}, "Stopped: "), status.stop_reason, source),
    status.disk_error && html("div", { class: "trouble" }, html("strong", {}, "Disk: "), status.disk_error),
  ].filter((trouble) => trouble instanceof Node);
}

/** @param {Status} status */
function forcesOf(status) {
  const rows = Object.entries(status.forces).map(([name, value]) => [
    variableName(name),
    html("code", {}, value),
    button("Release", () => call("unforce", { names: [name] }), { class: "changes", "aria-label": `Release ${name}` }),
  ]);
  return rows.length ? table(["Variable", "Value", ""], rows) : html("p", { class: "dim" }, "Nothing is forced.");
}

/** @param {Status} status */
function statesOf({ devices = [], modbus_devices = [] }) {
  return [
    ...devices.map(({ name, ok }) => ({ name, state: ok ? "OK" : "LOST", error: "" })),
    ...modbus_devices.map(({ name, state, error = "" }) => ({ name, state, error })),
  ];
}

/** @param {Status} status */
function devicesOf(status) {
  const [devices, counters] = [statesOf(status), status.counters ?? []];
  const deviceRows = devices.map(({ name, state, error }) => [
    name,
    html("span", { class: `badge ${state === "OK" ? "good" : "critical"}` }, state),
    error,
  ]);
  const counterRows = counters.map((counter) => [
    counter.name,
    counter.count,
    counter.frequency_hz,
    counter.lost_edges,
  ]);
  return [
    html("h2", {}, "Devices"),
    devices.length ? table(["Device", "State", ""], deviceRows) : html("p", { class: "dim" }, "The project has none."),
    ...(counters.length
      ? [html("h2", {}, "Counters"), table(["Counter", "Count", "Hz", "Lost edges"], counterRows)]
      : []),
  ];
}
