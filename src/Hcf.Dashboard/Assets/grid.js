// The grid of all cases. A few cases are shown as cards, and many as squares. Only the cells that change are redrawn.

/** @import { Frame, Sweep } from "./frame.js" */
import { recall, remember } from "./address.js";
import { byId, element, field, menu, setText } from "./dom.js";
import { matcherOf } from "./find.js";
import { moveStop } from "./keys.js";
import { amount, count } from "./words.js";

/**
 * @typedef {{ number: number, point: number, architecture: string, label: string, stored: number, missing: number, overloaded: boolean,
 *   likely: (string | null)[], verdict: string, fields: Record<string, string>, cell: HTMLElement, drawn: string }} Case
 */

const MOST_CARDS = 48;
const SHADES = 8;

/** With fewer epochs, a 5th percentile may have no interval. */
const ROUGH_BELOW = 100;

/** @type {Record<string, (each: Case) => boolean>} */
const KINDS = {
  all: () => true,
  unfinished: (each) => each.missing > 0,
  finished: (each) => progressState(each) === "finished",
  overloaded: (each) => each.overloaded,
};

/**
 * The states of the tally, with their words. A verdict of a plan replaces "finished".
 * @type {Record<string, string>}
 */
const STATES = {
  chosen: "chosen", misses: "below the target", undecided: "undecided", finished: "finished", begun: "begun", empty: "without results",
  "not-needed": "not needed",
};

/** @type {Case[]} */
let cases = [];

/** @type {Case | undefined} */
export let chosen;

/** @param {Sweep} sweep */
export function startGrid(sweep) {
  const scheme = recall("scheme");
  menu("scheme").replaceChildren(...sweep.schemes.map((name, index) => new Option(name, `${index}`, false, name === scheme)));
  const earlier = cases;
  cases = sweep.cases.map(([point, architecture], number) => {
    const cell = earlier[number]?.cell ?? byId("grid").appendChild(Object.assign(element("button", ""), { tabIndex: -1 }));
    const label = sweep.points[point];
    const swept = Object.fromEntries(sweep.keys.map((key, index) => [key, sweep.values[point][index].toLowerCase()]));
    const fields = { case: `${number}`, architecture, state: "", ...swept };
    cell.dataset.case = `${number}`;
    cell.ariaLabel = nameOf({ number, architecture, label });
    return {
      number, point, architecture, label, stored: 0, missing: 0, overloaded: false, likely: [], verdict: "", fields, cell, drawn: "",
    };
  });
  earlier.slice(cases.length).forEach((gone) => gone.cell.remove());
  choose(cases[Number(recall("case") ?? NaN)]);
}

/** @param {Frame} frame */
export function updateGrid({ changes, verdicts }) {
  for (const [number, stored, missing, overloaded, likely] of changes) {
    Object.assign(cases[number], { stored, missing, overloaded, likely });
  }

  for (const [number, verdict] of verdicts) cases[number].verdict = verdict === "unfinished" ? "" : verdict;
  if (changes.length + verdicts.length > 0) showGrid();
}

/** @param {Case | undefined} next */
export function choose(next) {
  chosen?.cell.removeAttribute("aria-pressed");
  chosen = next;
  chosen?.cell.setAttribute("aria-pressed", "true");
  remember("case", `${chosen?.number ?? ""}`);
  moveStop(chosen?.cell);
}

/** @param {Event} event */
export function caseAt(event) {
  const cell = /** @type {HTMLElement} */ (event.target).closest("button");
  return cell ? cases[Number(cell.dataset.case)] : undefined;
}

/** @param {Pick<Case, "number" | "architecture" | "label">} each */
const nameOf = (each) => [`case ${each.number}`, each.architecture, each.label].filter(Boolean).join(", ");

/** @param {Case} each */
const progressState = (each) =>
  (each.missing > 0 ? (each.stored > 0 ? "begun" : "empty") : each.stored > 0 ? "finished" : "not-needed");

/** @param {Case} each */
const stateOf = (each) => each.verdict || progressState(each);

/** @param {Case} each */
const progressOf = (each) => [
  each.missing > 0 ? `${amount(each.stored)} of ${amount(each.stored + each.missing)}`
    : each.stored > 0 ? `✓ ${count(each.stored, "epoch")}` : "",
  each.verdict || progressState(each) === "not-needed" ? STATES[stateOf(each)] : "",
  each.overloaded ? "overloaded or late" : "",
].filter(Boolean).join(" · ");

/** @param {Case} each @param {number} scheme */
const seOf = (each, scheme) => (each.likely[scheme] ? `${each.stored < ROUGH_BELOW ? "~" : ""}${each.likely[scheme]}` : "–");

/** The cases that the menu and the search select. */
function selection() {
  for (const each of cases) {
    each.fields.state = [progressState(each), each.verdict, each.missing > 0 ? "unfinished" : "", each.overloaded ? "overloaded late" : ""]
      .filter(Boolean).join(" ");
  }

  const matches = matcherOf(field("find").value, cases.map((each) => each.fields));
  return new Set(cases.filter((each) => KINDS[menu("which").value](each) && matches(each.fields)));
}

/** @param {number} shown */
function showTally(shown) {
  const isDecided = cases.some((each) => each.verdict !== "");
  const counts = Object.entries(STATES).flatMap(([state, words]) => {
    const number = cases.filter((each) => stateOf(each) === state).length;
    return number > 0 || (!isDecided && ["finished", "begun", "empty"].includes(state)) ? [`${amount(number)} ${words}`] : [];
  });
  setText("tally", `${count(cases.length, "case")}: ${counts.join(", ")}.${shown < cases.length ? ` ${amount(shown)} shown.` : ""}`);
}

function showGrid() {
  const [scheme, shown] = [Number(menu("scheme").value), selection()];
  const values = cases.flatMap((each) => (each.likely[scheme] ? [Number(each.likely[scheme])] : []));
  const [low, high] = [values.reduce((a, b) => Math.min(a, b), Infinity), values.reduce((a, b) => Math.max(a, b), 0)];
  const areCards = shown.size <= MOST_CARDS;
  byId("grid").className = areCards ? "cards" : "squares";

  // A row of squares holds whole sweep points, so that each architecture has its own columns.
  const side = `${shown.size > 4000 ? 7 : shown.size > 1000 ? 10 : shown.size > 250 ? 16 : 28}px `;
  byId("grid").style.setProperty("--side", side);
  byId("grid").style.setProperty("--point", side.repeat(new Set([...shown].map((each) => each.architecture)).size));
  for (const each of cases) {
    const share = each.stored / Math.max(1, each.stored + each.missing);
    const shade = Math.min(SHADES - 1, Math.floor((SHADES * (Number(each.likely[scheme]) - low)) / (high - low || 1)));
    const look = [
      each.missing === 0 ? progressState(each) : `fill${Math.ceil(3 * share)}`,
      each.verdict === "chosen" ? "answer-case" : "",
      each.likely[scheme] ? `shade${shade}` : "",
      each.overloaded ? "overloaded" : "",
    ].join(" ");
    const drawn = !shown.has(each) ? "hidden" : areCards ? `${look} ${seOf(each, scheme)} ${progressOf(each)}` : look;
    if (drawn !== each.drawn) {
      each.drawn = drawn;
      Object.assign(each.cell, { className: look, hidden: !shown.has(each) });
      each.cell.style.setProperty("--done", areCards ? `${100 * share}%` : null);
      each.cell.replaceChildren(...(areCards && shown.has(each) ? cardOf(each, scheme) : []));
    }
  }

  moveStop();
  showTally(shown.size);
  byId("scale").replaceChildren(...(values.length === 0 ? [] : [
    element("span", "", `${amount(low)} `, ...Array.from({ length: SHADES }, (_, shade) => element("span", `swatch shade${shade}`)),
      `${amount(high)} bit/s/Hz, within 1% of the exact value for the samples so far`),
    element("span", "", areCards ? `~ means fewer than ${ROUGH_BELOW} epochs` : "A square fills with its case's progress"),
    ...(cases.some((each) => each.verdict === "chosen") ? [element("span", "", "★ is the chosen design")] : []),
    ...(areCards || cases.every((each) => progressState(each) !== "not-needed") ? [] : [element("span", "", "Hatched: not needed")]),
  ]));
}

/** @param {Case} each @param {number} scheme */
const cardOf = (each, scheme) => [
  element("span", "", `${each.verdict === "chosen" ? "★ " : ""}${each.number} · ${each.architecture}`),
  element("small", "", each.label.replace(/(^|, )\w+\.(?=\w+ = )/g, "$1").replace(/, (?=\w+ = )/g, "\n")),
  element("b", "", seOf(each, scheme)),
  element("small", "", progressOf(each)),
];

/** @param {Case} each */
const linesOf = (each) => [nameOf(each), `${seOf(each, Number(menu("scheme").value))} bit/s/Hz`, progressOf(each)];

byId("scheme").onchange = () => {
  remember("scheme", menu("scheme").selectedOptions[0].text);
  showGrid();
};
byId("which").onchange = showGrid;
byId("find").oninput = showGrid;
byId("grid").onmouseover = (event) => {
  const each = caseAt(event);
  if (each) each.cell.title = linesOf(each).join("\n");
};
byId("grid").addEventListener("focusin", (event) => {
  const each = caseAt(event);
  setText("focused", each ? linesOf(each).join(" · ") : "");
});
