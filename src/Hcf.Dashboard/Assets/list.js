// The page of a pool, or of a folder of runs. ListJson.cs sends its members.

/** @import { NodeStatus } from "./frame.js" */
import { byId, element, field, fillTable, setText, showBanner } from "./dom.js";
import { hasEnded } from "./frame.js";
import { showNodes, usageOf } from "./nodes.js";
import { amount, count, duration, percent } from "./words.js";

/**
 * @typedef {{ run: string, study: string, owner: string | null, priority: number | null, state: string, stored_epochs: number,
 *   total_epochs: number, seconds_left: number | null, failed_epochs: number, cpu_seconds: number, share: number | null }} Run
 * @typedef {{ folder: string, address: string | null, warnings: string[], most_runs: number | null, busy_workers: number | null,
 *   cpu_cores: number | null, memory_bytes: number | null, runs: Run[], nodes: NodeStatus[] }} List
 */

const INTERVAL_MS = 1_000;
const SILENCE_MS = 60_000;

/** @type {List | undefined} */
let latest;

/** @param {Run} run */
function cellsOf(run) {
  const link = Object.assign(element("a", "", run.study), { href: `runs/${encodeURIComponent(run.run)}/` });
  const bar = Object.assign(element("progress", ""), { max: 1, value: run.stored_epochs / Math.max(1, run.total_epochs) });
  const failed = run.failed_epochs > 0 ? `, ${amount(run.failed_epochs)} failed` : "";
  bar.ariaLabel = "Progress";
  return [
    element("span", "", link, element("small", "", run.run)),
    run.owner ?? "–",
    element("span", `state ${run.state}`, run.state),
    element("span", "", bar, element("small", "", `${amount(run.stored_epochs)} of ${count(run.total_epochs, "epoch")}${failed}`)),
    `${run.priority ?? "–"}`,
    percent(run.share === null ? null : Math.round(100 * run.share) / 100),
    duration(run.cpu_seconds || null),
    duration(run.seconds_left === null ? null : Math.max(1, Math.ceil(run.seconds_left))),
  ];
}

/** @param {Run[]} runs */
function sharesOfOwners(runs) {
  /** @type {Map<string | null, number>} */
  const shares = new Map();
  for (const run of runs.filter((each) => each.share)) shares.set(run.owner, (shares.get(run.owner) ?? 0) + (run.share ?? 0));
  const parts = [...shares].map(([owner, share]) => `${owner} ${Math.round(100 * share)}%`);
  return parts.length > 0 ? `CPU time in the last 20 s: ${parts.join(", ")}.` : "";
}

/** @param {List} list */
function showRuns({ runs, address }) {
  const terms = field("find").value.toLowerCase().split(" ");
  const textOf = (/** @type {Run} */ run) => [run.run, run.study, run.owner, run.state].join(" ").toLowerCase();
  const found = runs.filter((run) => terms.every((term) => textOf(run).includes(term)));
  fillTable("runs", found.map(cellsOf));
  const hint = address ? `To send a study: hcf run STUDY --pool ${address}` : "The folder holds no run.";
  setText("none", found.length > 0 ? "" : runs.length > 0 ? "No run matches." : hint);
}

/** @param {List} list */
function show(list) {
  const { runs, nodes, address } = list;
  const unfinished = runs.filter((run) => !hasEnded(run));
  const running = unfinished.filter((run) => run.state === "running").length;
  const active = nodes.filter((node) => node.state === "active");
  const workers = active.reduce((sum, node) => sum + node.workers, 0);
  document.title = address ? `hcf pool: ${count(unfinished.length, "unfinished run")}` : `hcf: ${list.folder}`;
  document.body.className = [address ? "" : "folder", runs.some((run) => run.owner) || address ? "" : "ownerless"].join(" ");
  for (const [id, text] of Object.entries({
    title: address ? `Pool at ${address}` : "Runs",
    place: list.folder,
    running: amount(running),
    queued: amount(unfinished.length - running),
    busy: `${amount(Math.min(workers, Math.round(10 * (list.busy_workers ?? 0)) / 10))} of ${amount(workers)}`,
    active: `${active.length} of ${nodes.length}`,
    owners: sharesOfOwners(runs),
    coordinator: usageOf(list),
  })) {
    setText(id, text);
  }
  const summary = address ? `${count(unfinished.length, "unfinished run")}. The limit is ${list.most_runs}.`
    : `${count(runs.length, "run")}.`;
  showBanner(list.warnings.length > 0 ? "warn" : "", [summary, ...list.warnings].join(" "));
  showRuns(list);
  showNodes(nodes, false);
}

async function refresh() {
  const response = await fetch("api/status", { signal: AbortSignal.timeout(SILENCE_MS) }).catch(() => undefined);
  const text = await response?.text().catch(() => undefined);
  if (response?.ok && text) {
    latest = /** @type {List} */ (JSON.parse(text));
    show(latest);
  } else {
    showBanner("bad", `${text?.trim() || "The connection is lost."} The page shows the last status that it received. Reconnecting…`);
    document.body.classList.add("stale");
  }
  setTimeout(refresh, INTERVAL_MS);
}

// The token is in a cookie by now. The new address leaves it out, because others could see it there.
history.replaceState(null, "", location.pathname);
byId("find").oninput = () => latest && showRuns(latest);
void refresh();
