// @ts-check
// Shows the frames of PageFeed.cs. All text enters the page as text nodes; the figures arrive as SVG that the server has escaped.

/**
 * @typedef {{ name: string, state: string, workers: number, epochs: number, epochs_per_second: number | null }} NodeStatus
 * @typedef {{ run: string, study: string, state: string, elapsed_seconds: number, seconds_left: number | null, stored_epochs: number,
 *   total_epochs: number, epochs_per_second: number, reissued_leases: number, failed_epochs: number, nodes: NodeStatus[] }} Status
 * @typedef {{ processing: string, links: number, payload_gbps: number, peak_utilisation: number | null, late_share: number,
 *   lost_share: number }} Load
 * @typedef {{ label: string, colour: string, fronthaul: Load[] }} Case
 * @typedef {{ time: number, level: number, node: string, message: string }} LogLine
 * @typedef {{ status: Status, plan: string, points: string[] | null, point: string, cases: Case[], figures: string[] | null,
 *   log: LogLine[] }} Frame
 */

const SILENCE_MS = 10_000;
const RETRY_MS = 3_000;
const LOG_ROOM = 200;
const WARNING = 3;
const LEVELS = ["VRB", "DBG", "INF", "WRN", "ERR", "FTL"];

/** @type {Record<string, [text: string, tone: string]>} */
const BANNERS = {
  running: ["Running", ""],
  waiting: ["Waiting for workers", "warn"],
  finished: ["The run has ended. Its report is report.html in its folder.", ""],
  interrupted: ["The run has ended: it was interrupted. The same command resumes it.", "warn"],
  failed: ["The run has ended with a failure. Its log and its terminal say why.", "bad"],
  lost: ["The connection is lost. This is the last that was heard; trying again…", "bad"],
};

/** @type {EventSource | undefined} */
let source;
/** @type {LogLine[]} */
let log = [];
let timer = 0;

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} id */
const menu = (id) => /** @type {HTMLSelectElement} */ (byId(id));

/** @param {number | null} value */
const amount = (value) =>
  value === null ? "–" : value.toLocaleString("en", value < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 });

/** @param {number | null} share */
const percent = (share) => (share === null ? "–" : `${amount(100 * share)}%`);

/** @param {number | null} seconds */
function duration(seconds) {
  if (seconds === null) return "–";
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** @param {string} tag @param {string} className @param {(Node | string)[]} children */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/** @param {(Node | string)[]} words @param {string[]} numbers */
const row = (words, numbers) =>
  element("tr", "", ...words.map((cell) => element("td", "", cell)), ...numbers.map((cell) => element("td", "number", cell)));

/** @param {string} state */
function announce(state) {
  const [text, tone] = BANNERS[state];
  if (byId("banner").textContent !== text) Object.assign(byId("banner"), { textContent: text, className: `banner ${tone}` });
  document.body.classList.toggle("stale", state === "lost");
}

/** @param {Status} status */
function showStatus(status) {
  const share = status.stored_epochs / Math.max(1, status.total_epochs);
  const active = status.nodes.filter((node) => node.state === "active");
  const recentRate = active.reduce((sum, node) => sum + (node.epochs_per_second ?? 0), 0);
  document.title = `${Math.floor(100 * share)}% ${status.study}`;
  /** @type {HTMLProgressElement} */ (byId("bar")).value = share;
  for (const [id, text] of Object.entries({
    study: status.study,
    run: `Run ${status.run} · ${amount(status.total_epochs)} epochs in all · ${duration(status.elapsed_seconds)} since its start`,
    stored: amount(status.stored_epochs),
    left: duration(status.seconds_left),
    rate: amount(hasEnded(status) ? status.epochs_per_second : recentRate),
    active: `${active.length} of ${status.nodes.length}`,
    reissued: amount(status.reissued_leases),
    failed: amount(status.failed_epochs),
  })) {
    byId(id).textContent = text;
  }

  byId("nodes").replaceChildren(...status.nodes.map((node) =>
    row([node.name, element("span", `state ${node.state}`, node.state)], [node.workers, node.epochs, node.epochs_per_second].map(amount))));
  announce(status.state);
}

/** @param {Frame} frame */
function showPoint(frame) {
  if (frame.points) {
    const chosen = menu("point").value;
    menu("point").replaceChildren(menu("point").options[0], ...frame.points.map((label, index) => new Option(label, `${index}`)));
    menu("point").value = Number(chosen) < frame.points.length ? chosen : "";
    byId("points").hidden = frame.points.length < 2;
  }

  if (frame.figures) {
    const parser = new DOMParser();
    const drawings = frame.figures.map((svg) => parser.parseFromString(svg, "image/svg+xml").documentElement);
    byId("figures").replaceChildren(...drawings.map((svg) => element("figure", "", svg)));
  }

  Object.assign(byId("plan"), { textContent: frame.plan, hidden: !frame.plan });
  byId("shown").textContent = frame.point;
  byId("fronthaul").replaceChildren(...frame.cases.flatMap(({ label, colour, fronthaul }) => fronthaul.map((load) => {
    const swatch = element("span", "swatch");
    swatch.style.background = colour;
    const shares = [load.peak_utilisation, load.late_share, load.lost_share].map(percent);
    return row([element("span", "", swatch, label), load.processing], [load.payload_gbps.toFixed(2), amount(load.links), ...shares]);
  })));
}

/** @param {Frame} frame */
function takeLog(frame) {
  const known = new Set([...menu("node").options].map((option) => option.value));
  const names = new Set([...frame.status.nodes.map((node) => node.name), ...frame.log.map((line) => line.node)]);
  menu("node").append(...[...names].filter((name) => !known.has(name)).map((name) => new Option(name, name)));

  // The first frame of a connection, the one with the points, brings the whole tail.
  if (frame.points || frame.log.length > 0) {
    const kept = { routine: 0, trouble: 0 };
    log = [...frame.log.reverse(), ...(frame.points ? [] : log)]
      .filter((line) => ++kept[line.level < WARNING ? "routine" : "trouble"] <= LOG_ROOM);
    showLog();
  }
}

function showLog() {
  const [level, node] = [Number(menu("level").value), menu("node").value];
  byId("log").replaceChildren(...log.filter((line) => line.level >= level && (node === "" || line.node === node)).map((line) => {
    const parts = [new Date(line.time).toLocaleTimeString("en-GB"), LEVELS[line.level], line.node, line.message];
    return element("li", LEVELS[line.level], ...parts.map((part) => element("span", "", part)));
  }));
}

/** @param {Status} status */
const hasEnded = (status) => status.state !== "running" && status.state !== "waiting";

/** @param {() => void} action @param {number} ms */
function next(action, ms) {
  clearTimeout(timer);
  timer = setTimeout(action, ms);
}

function lose() {
  source?.close();
  announce("lost");
  next(connect, RETRY_MS);
}

function connect() {
  source?.close();
  source = new EventSource(`api/frames?${new URLSearchParams({ point: menu("point").value, axis: menu("axis").value })}`);
  source.onerror = lose;
  source.onmessage = (message) => {
    /** @type {Frame} */
    const frame = JSON.parse(message.data);
    showStatus(frame.status);
    showPoint(frame);
    takeLog(frame);
    next(lose, SILENCE_MS);
    if (hasEnded(frame.status)) {
      source?.close();
      clearTimeout(timer);
      menu("point").disabled = menu("axis").disabled = true;
    }
  };
  next(lose, SILENCE_MS);
}

// The token has become a cookie, and should not be on the screen in a talk.
history.replaceState(null, "", location.pathname);
menu("point").onchange = menu("axis").onchange = connect;
menu("level").onchange = menu("node").onchange = showLog;
connect();
