// The banner, the tiles and the table of nodes.

/** @import { Refusal } from "./feed.js" */
/** @import { Frame, NodeStatus } from "./frame.js" */
import { byId, element, fillTable, setText } from "./dom.js";
import { hasEnded } from "./frame.js";
import { amount, bytes, duration } from "./words.js";

/** @type {Record<string, [text: string, tone: string]>} */
const BANNERS = {
  running: ["Running.", ""],
  waiting: ["Waiting for workers.", "warn"],
  finished: ["The run has ended.", ""],
  interrupted: ["The run has ended: it was interrupted. The same command resumes it.", "warn"],
  failed: ["The run has ended with a failure.", "bad"],
  crashed: ["The run has ended: it crashed or was killed. The stored epochs are safe, and the same command resumes it.", "bad"],
};

/** @type {Record<string, string>} */
const PAST_STATES = { active: "took part", silent: "was silent", lost: "was lost", left: "left", refused: "was refused" };

/** @type {Record<string, number>} */
const URGENCY = { silent: 0, lost: 0, refused: 0, active: 2, left: 3 };

/**
 * An unchanged banner is not replaced, so that its command can be selected, and a screen reader reads it only once.
 * @param {string} tone @param {(Node | string)[]} parts
 */
function showBanner(tone, ...parts) {
  const banner = element("p", `banner ${tone}`, ...parts);
  if (byId("banner").textContent !== banner.textContent) {
    byId("banner").className = banner.className;
    byId("banner").replaceChildren(...parts);
  }
}

/** @param {Frame} frame */
const viewHint = (frame) => [" To see this page again, with the report: ", element("code", "", frame.view)];

/** @param {Frame} frame */
export function announce(frame) {
  const { state, warnings } = frame.status;
  const [text, tone] = BANNERS[state];
  const cause = frame.failure ?? (state === "failed" ? "Its log and its terminal give the cause." : "");
  const link = frame.past ? [" ", Object.assign(element("a", "", "Open the report"), { href: "report.html" })]
    : hasEnded(frame.status) && !frame.failure ? viewHint(frame) : [];
  showBanner(tone || (warnings.length > 0 ? "warn" : ""), [text, cause, ...warnings].filter(Boolean).join(" "), ...link);
  document.body.classList.remove("stale");
}

/** @param {Refusal | undefined} refusal @param {Frame} [frame] The latest frame. */
export function announceTrouble(refusal, frame) {
  const cause = refusal?.code === 401 ? "The dashboard's token has changed. Open the link that hcf printed, or add ?token=TOKEN."
    : refusal?.code ? `The server cannot show the run: ${refusal.reason.trim()}`
      : "The connection is lost.";
  const hint = frame && !frame.past && !refusal?.code ? viewHint(frame) : [];
  showBanner("bad", `${cause} The page shows the last status that it received. Reconnecting…`, ...hint);
  document.body.classList.add("stale");
}

/**
 * The tiles that describe the present. After the end, they describe the whole run instead.
 * @param {Frame} frame
 * @returns {Record<string, [title: string, value: string]>}
 */
function changingTiles({ status, timeline }) {
  const isKnown = status.run !== "";
  if (!hasEnded(status)) {
    const active = status.nodes.filter((node) => node.state === "active").length;
    return {
      left: ["Time left", duration(status.seconds_left === null ? null : Math.max(1, Math.ceil(status.seconds_left)))],
      rate: ["Epochs per second", amount(isKnown ? status.epochs_per_second : null)],
      active: ["Active nodes", isKnown ? `${active} of ${status.nodes.length}` : "–"],
    };
  }

  const epochs = timeline?.tracks.flatMap((track) => track.epochs).reduce((sum, each) => sum + each, 0) ?? 0;
  return {
    left: ["Ran for", duration(timeline?.seconds || null)],
    rate: ["Mean epochs per second", amount(timeline?.seconds ? epochs / timeline.seconds : null)],
    active: ["Nodes that took part", amount(isKnown ? status.nodes.filter((node) => node.state !== "refused").length : null)],
  };
}

/** @param {Frame} frame */
export function showStatus(frame) {
  const { status } = frame;
  const share = status.stored_epochs / Math.max(1, status.total_epochs);
  const [isKnown, isOver] = [status.run !== "", hasEnded(status)];
  const usage = `The coordinator uses ${cores(status.cpu_cores)} cores and ${bytes(status.memory_bytes)} of memory.`;
  const since = isOver ? "" : `, ${duration(status.elapsed_seconds)} since its start`;
  document.title = `${Math.floor(100 * share)}% ${status.study}`;
  document.body.classList.toggle("ended", isOver);
  /** @type {HTMLProgressElement} */ (byId("bar")).value = share;
  if (byId("plan").textContent !== frame.plan.join("")) byId("plan").replaceChildren(...frame.plan.map((text) => element("p", "", text)));
  for (const [id, [title, value]] of Object.entries(changingTiles(frame))) {
    setText(`${id}-title`, title);
    setText(id, value);
  }

  for (const [id, text] of Object.entries({
    study: status.study,
    run: `${amount(status.total_epochs)} epochs in all${isKnown ? ` · run ${status.run}${since}` : ""}`,
    stored: amount(status.stored_epochs),
    reissued: amount(isKnown ? status.reissued_leases : null),
    failed: amount(isKnown ? status.failed_epochs : null),
    coordinator: [frame.past, status.cpu_cores === null || isOver ? "" : usage].join(" ").trim(),
  })) {
    setText(id, text);
  }

  fillTable("nodes", status.nodes.toSorted((one, other) => urgency(one) - urgency(other)).map((node) => cellsOf(node, isOver)));
  announce(frame);
}

/** @param {number | null} value */
const cores = (value) => value?.toFixed(2) ?? "–";

/** @param {NodeStatus} node */
const urgency = (node) => (node.lease_is_late ? 1 : URGENCY[node.state]);

/**
 * After the end, the style sheet hides the columns that describe the present.
 * @param {NodeStatus} node @param {boolean} isOver
 */
const cellsOf = (node, isOver) => [
  node.name,
  isOver ? element("span", `state ${node.state === "active" ? "" : node.state}`, PAST_STATES[node.state])
    : element("span", `state ${node.state}`, node.state),
  amount(node.workers),
  ...(isOver ? ["", "", "", "", ""] : [
    `${node.case ?? "–"}`,
    node.lease_is_late ? element("span", "state late", `${duration(node.lease_age_seconds)}, late`) : duration(node.lease_age_seconds),
    cores(node.cpu_cores),
    bytes(node.memory_bytes),
    `${duration(node.last_heard_seconds)} ago`,
  ]),
  amount(node.epochs),
  isOver ? "" : amount(node.epochs_per_second),
];
