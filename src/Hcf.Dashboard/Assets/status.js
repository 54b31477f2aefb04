// The banner, the tiles and the table of nodes.

/** @import { Frame, NodeStatus } from "./frame.js" */
import { byId, element, fillTable } from "./dom.js";
import { amount, bytes, duration } from "./words.js";

/** @type {Record<string, [text: string, tone: string]>} */
const BANNERS = {
  running: ["Running.", ""],
  waiting: ["Waiting for workers.", "warn"],
  finished: ["The run has ended.", ""],
  interrupted: ["The run has ended: it was interrupted. The same command resumes it.", "warn"],
  failed: ["The run has ended with a failure. Its log and its terminal give the cause.", "bad"],
  crashed: ["The run has ended: it crashed or was killed. The stored epochs are safe, and the same command resumes it.", "bad"],
  lost: ["The connection is lost. The page shows the last status that it received. Reconnecting…", "bad"],
};

/** @type {Record<string, number>} */
const URGENCY = { silent: 0, lost: 0, refused: 0, active: 2, left: 3 };

/** @param {string} state @param {Frame} [frame] The latest frame. */
export function announce(state, frame) {
  const [text, tone] = BANNERS[state];
  const warnings = state === "lost" ? [] : frame?.status.warnings ?? [];
  /** @type {(Node | string)[]} */
  const parts = [[text, ...warnings].join(" ")];
  if (frame?.past && state !== "lost") {
    parts.push(" ", Object.assign(element("a", "", "Open the report"), { href: "report.html" }));
  } else if (frame && state !== "running" && state !== "waiting") {
    parts.push(" To see this page again, with the report: ", element("code", "", frame.view));
  }

  // An unchanged banner is not replaced, so that its command can be selected, and a screen reader reads it only once.
  const banner = element("p", `banner ${tone || (warnings.length > 0 ? "warn" : "")}`, ...parts);
  if (byId("banner").textContent !== banner.textContent) {
    byId("banner").className = banner.className;
    byId("banner").replaceChildren(...parts);
  }

  document.body.classList.toggle("stale", state === "lost");
}

/** @param {Frame} frame */
export function showStatus(frame) {
  const { status } = frame;
  const share = status.stored_epochs / Math.max(1, status.total_epochs);
  const isKnown = status.run !== "";
  const usage = `The coordinator uses ${cores(status.cpu_cores)} cores and ${bytes(status.memory_bytes)} of memory.`;
  const since = isKnown ? ` · run ${status.run}, ${duration(status.elapsed_seconds)} since its start` : "";
  document.title = `${Math.floor(100 * share)}% ${status.study}`;
  /** @type {HTMLProgressElement} */ (byId("bar")).value = share;
  Object.assign(byId("plan"), { textContent: frame.plan, hidden: !frame.plan });
  for (const [id, text] of Object.entries({
    study: status.study,
    run: `${amount(status.total_epochs)} epochs in all${since}`,
    stored: amount(status.stored_epochs),
    left: duration(status.seconds_left === null ? null : Math.max(1, Math.ceil(status.seconds_left))),
    rate: amount(isKnown ? status.epochs_per_second : null),
    active: isKnown ? `${status.nodes.filter((node) => node.state === "active").length} of ${status.nodes.length}` : "–",
    reissued: amount(isKnown ? status.reissued_leases : null),
    failed: amount(isKnown ? status.failed_epochs : null),
    coordinator: [frame.past, status.cpu_cores === null ? "" : usage].join(" ").trim(),
  })) {
    byId(id).textContent = text;
  }

  fillTable("nodes", status.nodes.toSorted((one, other) => urgency(one) - urgency(other)).map(cellsOf));
  announce(status.state, frame);
}

/** @param {number | null} value */
const cores = (value) => value?.toFixed(2) ?? "–";

/** @param {NodeStatus} node */
const urgency = (node) => (node.lease_is_late ? 1 : URGENCY[node.state]);

/** @param {NodeStatus} node */
const cellsOf = (node) => [
  node.name,
  element("span", `state ${node.state}`, node.state),
  amount(node.workers),
  `${node.case ?? "–"}`,
  node.lease_is_late ? element("span", "state late", `${duration(node.lease_age_seconds)}, late`) : duration(node.lease_age_seconds),
  cores(node.cpu_cores),
  bytes(node.memory_bytes),
  `${duration(node.last_heard_seconds)} ago`,
  amount(node.epochs),
  amount(node.epochs_per_second),
];
