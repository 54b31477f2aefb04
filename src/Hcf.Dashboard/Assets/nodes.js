// The table of nodes.

/** @import { NodeStatus } from "./frame.js" */
import { element, fillTable } from "./dom.js";
import { amount, bytes, duration } from "./words.js";

/** @type {Record<string, string>} */
const PAST_STATES = { active: "took part", silent: "was silent", lost: "was lost", left: "left", refused: "was refused" };

/** @type {Record<string, number>} */
const URGENCY = { silent: 0, lost: 0, refused: 0, active: 2, left: 3 };

/** @param {NodeStatus[]} nodes @param {boolean} isOver */
export function showNodes(nodes, isOver) {
  fillTable("nodes", nodes.toSorted((one, other) => urgency(one) - urgency(other)).map((node) => cellsOf(node, isOver)));
}

/** @param {{ cpu_cores: number | null, memory_bytes: number | null }} status */
export const usageOf = (status) => `The coordinator uses ${cores(status.cpu_cores)} cores and ${bytes(status.memory_bytes)} of memory.`;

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
