// The log, newest first, filtered by text, level and node.

/** @import { Frame, LogLine } from "./frame.js" */
import { byId, element, field, menu, setText } from "./dom.js";
import { amount, count } from "./words.js";

const MOST_SHOWN = 300;
const WARNING = 3;
const LEVELS = ["VRB", "DBG", "INF", "WRN", "ERR", "FTL"];

/** @type {LogLine[]} */
let lines = [];

/** The server's limits on the numbers of progress events, warnings and errors, and other events. @type {number[]} */
let limits = [];
let dropped = 0;

/** The list's items by their content. An item stays in place while it is shown, so that a selection in it stays too. */
let items = /** @type {Map<string, HTMLElement>} */ (new Map());

/** @param {Frame} frame */
export function takeLog(frame) {
  const known = new Set([...menu("node").options].map((option) => option.value));
  const names = new Set([...frame.status.nodes.map((node) => node.name), ...frame.log.map(([, , node]) => node)]);
  menu("node").append(...[...names].filter((name) => !known.has(name)).map((name) => new Option(name, name)));

  // The frame that has the sweep also has all the log events that the server keeps.
  if (frame.sweep || frame.log.length > 0) {
    limits = frame.sweep?.log_rooms ?? limits;
    dropped = frame.log_dropped;
    const left = [...limits];
    lines = frame.log.reverse().concat(frame.sweep ? [] : lines)
      .filter(([, level, , event]) => left[level >= WARNING ? 1 : event === "Progress" ? 0 : 2]-- > 0);
    showLog();
  }
}

function showLog() {
  const [least, only, text] = [Number(menu("level").value), menu("node").value, field("search").value.trim().toLowerCase()];
  const withProgress = field("progress").checked;
  const found = lines.filter(([, level, node, event, message]) =>
    level >= least && (withProgress || event !== "Progress")
    && (only === "" || node === only || namesNode(message, only))
    && (text === "" || `${node} ${event} ${message}`.toLowerCase().includes(text)));
  setText("found", `${count(found.length, "event")}${found.length > MOST_SHOWN ? `; the latest ${MOST_SHOWN} are shown` : ""}.`
    + (dropped > 0 ? ` The search leaves out ${amount(dropped)} older events: see log.clef in the run's folder.` : ""));

  // Newer events must not push a selected line out of the list.
  const selected = new Set([...items].filter(([, item]) => getSelection()?.containsNode(item, true)).map(([key]) => key));
  const earlier = items;
  items = new Map();
  for (const line of selected.size > 0 ? found : found.slice(0, MOST_SHOWN)) {
    let key = line.join(" ");
    while (items.has(key)) key += " ";
    if (items.size < MOST_SHOWN || selected.has(key)) items.set(key, earlier.get(key) ?? itemOf(line));
  }

  earlier.forEach((item, key) => items.has(key) || item.remove());
  let next = byId("log").firstElementChild;
  for (const item of items.values()) {
    if (item === next) next = item.nextElementSibling;
    else byId("log").insertBefore(item, next);
  }
}

/** @param {LogLine} line */
function itemOf([time, level, node, , message]) {
  const when = new Date(time);
  const day = when.toDateString() === new Date().toDateString() ? "" : `${when.toLocaleDateString("sv")} `;
  const parts = [day + when.toLocaleTimeString("en-GB"), LEVELS[level], node, message];
  return element("li", LEVELS[level], ...parts.map((part) => element("span", "", part)));
}

/**
 * The coordinator's messages about a node or one of its workers also count as messages of that node.
 * @param {string} message @param {string} node
 */
const namesNode = (message, node) => message.includes(` ${node} `) || message.includes(` ${node}/`);

for (const id of ["level", "node", "progress"]) byId(id).onchange = showLog;
byId("search").oninput = showLog;
