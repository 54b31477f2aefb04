// The banner and the tiles of a run.

/** @import { Refusal } from "./feed.js" */
/** @import { Frame } from "./frame.js" */
import { byId, element, setText, showBanner } from "./dom.js";
import { hasEnded } from "./frame.js";
import { showNodes, usageOf } from "./nodes.js";
import { amount, duration } from "./words.js";

/** @type {Record<string, [text: string, tone: string]>} */
const BANNERS = {
  running: ["Running.", ""],
  waiting: ["Waiting for workers.", "warn"],
  queued: ["Queued. Another run of the pool goes first.", ""],
  finished: ["The run has ended.", ""],
  interrupted: ["The run has ended: it was interrupted. The same command resumes it.", "warn"],
  cancelled: ["The run has ended: it was cancelled. The same command resumes it.", "warn"],
  failed: ["The run has ended with a failure.", "bad"],
  crashed: ["The run has ended: it crashed or was killed. The stored epochs are safe, and the same command resumes it.", "bad"],
};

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
    coordinator: [frame.past, status.cpu_cores === null || isOver ? "" : usageOf(status)].join(" ").trim(),
  })) {
    setText(id, text);
  }

  showNodes(status.nodes, isOver);
  announce(frame);
}
