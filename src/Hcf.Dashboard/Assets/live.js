// Keeps the page connected, and shows the chosen case. The figures arrive as SVG that the server has escaped.

/** @import { Frame } from "./frame.js" */
import { byId, element, field, fillTable, menu, swatched } from "./dom.js";
import { hasEnded } from "./frame.js";
import { caseAt, choose, chosen, startGrid, updateGrid } from "./grid.js";
import { takeLog } from "./log.js";
import { announce, showStatus } from "./status.js";
import { showTimeline } from "./timeline.js";
import { amount, percent } from "./words.js";

const SILENCE_MS = 12_000;
const RETRY_MS = 3_000;

/** @type {EventSource | undefined} */
let source;
/** @type {Frame | undefined} */
let latest;
let timer = 0;

/** The server of a live run exits when the run ends. */
const isServerGone = () => latest !== undefined && hasEnded(latest.status) && latest.past === null;

/** @param {Frame} frame */
function showCases(frame) {
  if (frame.figures) {
    const parser = new DOMParser();
    const drawings = frame.figures.map((svg) => parser.parseFromString(svg, "image/svg+xml").documentElement);
    byId("figures").replaceChildren(...drawings.map((svg) => element("figure", "", svg)));
  }

  const following = chosen || hasEnded(frame.status) ? "" : "Following the run";
  byId("shown").textContent = [following, frame.point, chosen ? "" : "Click a case to see it alone"].filter(Boolean).join(" · ");
  byId("chosen").hidden = !chosen;
  byId("follow").hidden = !chosen;
  fillTable("fronthaul", frame.cases.flatMap(({ label, colour, fronthaul }) => fronthaul.map((load) => [
    swatched(colour, label),
    load.processing,
    load.payload_gbps.toFixed(2),
    amount(load.links),
    amount(load.busiest_link_gbps),
    ...[load.peak_utilisation, load.late_share, load.lost_share].map(percent),
  ])));
}

/** @param {Frame} frame */
function show(frame) {
  latest = frame;
  showStatus(frame);
  if (frame.sweep) startGrid(frame.sweep);
  updateGrid(frame.changes);
  if (frame.timeline) showTimeline(frame.timeline);
  showCases(frame);
  takeLog(frame);
}

/** @param {() => void} action @param {number} ms */
function schedule(action, ms) {
  clearTimeout(timer);
  timer = setTimeout(action, ms);
}

function onConnectionLost() {
  source?.close();
  announce("lost", latest);
  schedule(connect, RETRY_MS);
}

function connect() {
  const query = new URLSearchParams({ axis: menu("axis").value, cursor: latest?.cursor ?? "" });
  if (chosen && field("beside").checked) query.set("point", `${chosen.point}`);
  else if (chosen) query.set("case", `${chosen.number}`);

  source?.close();
  source = new EventSource(`api/frames?${query}`);
  source.onerror = onConnectionLost;
  source.onmessage = (message) => {
    /** @type {Frame} */
    const frame = JSON.parse(message.data);
    schedule(onConnectionLost, SILENCE_MS);
    if (hasEnded(frame.status)) {
      source?.close();
      clearTimeout(timer);
    }

    show(frame);
    for (const id of ["axis", "beside", "follow"]) field(id).disabled = isServerGone();
  };
  schedule(onConnectionLost, SILENCE_MS);
}

byId("grid").onclick = (event) => {
  const clicked = caseAt(event);
  if (!clicked) return;
  byId("details").scrollIntoView();
  if (isServerGone()) {
    byId("shown").textContent = `${latest?.point ?? ""} · The run's process has ended. To choose a case: ${latest?.view ?? ""}`;
  } else {
    choose(clicked);
    connect();
  }
};
byId("follow").onclick = () => {
  choose(undefined);
  connect();
};
for (const id of ["axis", "beside"]) byId(id).onchange = connect;

// The token is now in a cookie. Remove it from the address bar, where others could see it.
history.replaceState(null, "", location.pathname);
connect();
