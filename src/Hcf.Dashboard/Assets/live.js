// Keeps the page connected, and shows the chosen case. The figures arrive as SVG that the server has escaped.

/** @import { Refusal } from "./feed.js" */
/** @import { Frame } from "./frame.js" */
import { recall } from "./address.js";
import { byId, element, field, fillTable, menu, setText, swatched } from "./dom.js";
import { listen } from "./feed.js";
import { hasEnded } from "./frame.js";
import { caseAt, choose, chosen, startGrid, updateGrid } from "./grid.js";
import { returnToGrid } from "./keys.js";
import { takeLog } from "./log.js";
import { announce, announceTrouble, showStatus } from "./status.js";
import { showTimeline } from "./timeline.js";
import { amount, percent } from "./words.js";

const RETRY_MS = 3_000;

/** @type {Frame | undefined} */
let latest;
let latestJson = "";
let timer = 0;

const IS_LISTED = /\/runs\/[^/]+\/$/.test(location.pathname);

/** The server of a live run exits when the run ends. The server of a list stays. */
const isServerGone = () => !IS_LISTED && latest !== undefined && hasEnded(latest.status) && latest.past === null;

/** @param {Frame} frame */
function showCases(frame) {
  if (frame.figures) {
    const parser = new DOMParser();
    const drawings = frame.figures.map((svg) => parser.parseFromString(svg, "image/svg+xml").documentElement);
    byId("figures").replaceChildren(...drawings.map((svg) => element("figure", "", svg)));
  }

  const following = chosen || hasEnded(frame.status) ? "" : "Following the run";
  setText("shown", [following, frame.point, chosen ? "" : "Click a case to see it alone"].filter(Boolean).join(" · "));
  setText("follow", hasEnded(frame.status) ? "Clear the choice" : "Follow the run");
  for (const id of ["chosen", "follow", "back"]) byId(id).hidden = !chosen;
  for (const id of ["axis", "beside", "follow"]) field(id).disabled = isServerGone();
  fillTable("fronthaul", frame.cases.flatMap(({ label, colour, fronthaul }) => fronthaul.map((load) => [
    swatched(colour, label),
    load.processing,
    load.payload_gbps.toFixed(2),
    amount(load.links),
    amount(load.busiest_link_gbps),
    ...[load.peak_utilisation, load.late_share, load.lost_share].map(percent),
  ])));
}

/** @param {string} json */
function onFrame(json) {
  if (latest && json === latestJson) {
    announce(latest);
    return;
  }

  /** @type {Frame} */
  const frame = JSON.parse(json);
  const isFirst = latest === undefined;
  [latest, latestJson] = [frame, json];
  showStatus(frame);
  if (frame.sweep) startGrid(frame.sweep);
  updateGrid(frame);
  if (frame.timeline) showTimeline(frame.timeline);
  showCases(frame);
  takeLog(frame);

  // After a reload, only the first frame tells which sweep point the chosen case belongs to.
  if (isFirst && chosen && field("beside").checked && !isServerGone()) connect();
}

/**
 * The page also keeps asking after the end, because the same command resumes the run at the same address.
 * @param {Refusal} [refusal]
 */
function onEnd(refusal) {
  const isExpected = latest !== undefined && hasEnded(latest.status) && (!refusal || (refusal.code === 0 && isServerGone()));
  if (!isExpected) announceTrouble(refusal, latest);
  timer = setTimeout(connect, RETRY_MS);
}

function connect() {
  const query = new URLSearchParams({ axis: menu("axis").value, cursor: latest?.cursor ?? "" });
  if (chosen && field("beside").checked) query.set("point", `${chosen.point}`);
  else query.set("case", recall("case") ?? "");

  clearTimeout(timer);
  void listen(query, { onFrame, onEnd });
}

byId("grid").onclick = (event) => {
  const clicked = caseAt(event);
  if (!clicked) return;
  clicked.cell.focus();
  byId("details").focus({ preventScroll: true });
  byId("details").scrollIntoView();
  if (isServerGone()) {
    setText("shown", `${latest?.point ?? ""} · The run's process has ended. To choose a case: ${latest?.view ?? ""}`);
  } else {
    choose(clicked);
    connect();
  }
};
byId("follow").onclick = () => {
  choose(undefined);
  byId("details").focus();
  connect();
};
byId("back").onclick = returnToGrid;
byId("details").addEventListener("keydown", (event) => event.key === "Escape" && returnToGrid());
for (const id of ["axis", "beside"]) byId(id).onchange = connect;
byId("list").hidden = !IS_LISTED;
connect();
