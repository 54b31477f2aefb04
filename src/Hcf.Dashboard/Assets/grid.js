// The grid of all cases. A few cases are shown as cards, and many as squares. Only the cells that change are redrawn.

/** @import { Change, Sweep } from "./frame.js" */
import { byId, element, field, menu } from "./dom.js";
import { amount, count } from "./words.js";

/**
 * @typedef {{ number: number, point: number, architecture: string, label: string, stored: number, missing: number, overloaded: boolean,
 *   likely: (string | null)[], cell: HTMLElement, drawn: string }} Case
 */

const MOST_CARDS = 48;
const SHADES = 8;

/** With fewer epochs, a 5th percentile may have no interval. */
const ROUGH_BELOW = 100;

/** @type {Record<string, (each: Case) => boolean>} */
const KINDS = {
  all: () => true,
  unfinished: (each) => each.missing > 0,
  finished: (each) => each.missing === 0,
  overloaded: (each) => each.overloaded,
};

/** @type {Case[]} */
let cases = [];

/** @type {Case | undefined} */
export let chosen;

/** @param {Sweep} sweep */
export function startGrid(sweep) {
  const scheme = menu("scheme").selectedOptions[0]?.text;
  menu("scheme").replaceChildren(...sweep.schemes.map((name, index) => new Option(name, `${index}`, false, name === scheme)));
  const earlier = cases;
  cases = sweep.cases.map(([point, architecture], number) => {
    const cell = earlier[number]?.cell ?? byId("grid").appendChild(element("button", ""));
    cell.dataset.case = `${number}`;
    const label = sweep.points[point];
    return { number, point, architecture, label, stored: 0, missing: 0, overloaded: false, likely: [], cell, drawn: "" };
  });
  earlier.slice(cases.length).forEach((gone) => gone.cell.remove());
  choose(chosen && cases[chosen.number]);
}

/** @param {Change[]} changes */
export function updateGrid(changes) {
  for (const [number, stored, missing, overloaded, likely] of changes) {
    Object.assign(cases[number], { stored, missing, overloaded, likely });
  }

  if (changes.length > 0) showGrid();
}

/** @param {Case | undefined} next */
export function choose(next) {
  chosen?.cell.removeAttribute("aria-pressed");
  chosen = next;
  chosen?.cell.setAttribute("aria-pressed", "true");
}

/** @param {Event} event */
export function caseAt(event) {
  const cell = /** @type {HTMLElement} */ (event.target).closest("button");
  return cell ? cases[Number(cell.dataset.case)] : undefined;
}

/** @param {Case} each */
const nameOf = (each) => [`case ${each.number}`, each.architecture, each.label].filter(Boolean).join(", ");

/** @param {Case} each */
const progressOf = (each) =>
  (each.missing > 0 ? `${amount(each.stored)} of ${amount(each.stored + each.missing)}`
    : each.stored > 0 ? `✓ ${count(each.stored, "epoch")}` : "not needed") + (each.overloaded ? " · overloaded or late" : "");

/** @param {Case} each @param {number} scheme */
const seOf = (each, scheme) => (each.likely[scheme] ? `${each.stored < ROUGH_BELOW ? "~" : ""}${each.likely[scheme]}` : "–");

/**
 * Each comma-separated phrase must match the start of a word, and a number must match in full. So "cf" does not match "hcf", and "users=8"
 * does not match "users = 80".
 * @param {string} text
 */
const patternsOf = (text) => text.split(",").map((phrase) => phrase.replace(/\s/g, "")).filter(Boolean).map((phrase) => {
  const source = [...phrase].map((letter) => letter.replace(/[\\^$.*+?()[\]{}|/]/, "\\$&")).join(" *");
  return new RegExp(`${/^\w/.test(phrase) ? "(?<![a-z0-9])" : ""}${source}${/\d$/.test(phrase) ? "(?![0-9.])" : ""}`, "i");
});

function showGrid() {
  const [scheme, isOfKind, patterns] = [Number(menu("scheme").value), KINDS[menu("which").value], patternsOf(field("find").value)];
  const shown = new Set(cases.filter((each) => isOfKind(each) && patterns.every((pattern) => pattern.test(nameOf(each)))));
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
      each.missing === 0 ? "finished" : `fill${Math.ceil(3 * share)}`,
      each.likely[scheme] ? `shade${shade}` : "",
      each.overloaded ? "overloaded" : "",
    ].join(" ");
    const drawn = !shown.has(each) ? "hidden" : areCards ? `${look} ${seOf(each, scheme)} ${progressOf(each)}` : look;
    if (drawn !== each.drawn) {
      each.drawn = drawn;
      Object.assign(each.cell, { className: look, hidden: !shown.has(each), tabIndex: areCards ? 0 : -1 });
      each.cell.style.setProperty("--done", areCards ? `${100 * share}%` : null);
      each.cell.replaceChildren(...(areCards && shown.has(each) ? cardOf(each, scheme) : []));
    }
  }

  const [finished, empty] = [cases.filter(KINDS.finished).length, cases.filter((each) => each.missing > 0 && each.stored === 0).length];
  byId("tally").textContent = `${count(cases.length, "case")}: ${amount(finished)} finished, `
    + `${amount(cases.length - finished - empty)} begun, ${amount(empty)} without results.`
    + (shown.size < cases.length ? ` ${amount(shown.size)} shown.` : "");
  byId("scale").replaceChildren(...(values.length === 0 ? [] : [
    element("span", "", `${amount(low)} `, ...Array.from({ length: SHADES }, (_, shade) => element("span", `swatch shade${shade}`)),
      `${amount(high)} bit/s/Hz, within 1% of the exact value for the samples so far`),
    element("span", "", areCards ? `~ means fewer than ${ROUGH_BELOW} epochs` : "A square fills with its case's progress"),
  ]));
}

/** @param {Case} each @param {number} scheme */
const cardOf = (each, scheme) => [
  element("span", "", `${each.number} · ${each.architecture}`),
  element("small", "", each.label.replace(/(^|, )\w+\.(?=\w+ = )/g, "$1").replace(/, (?=\w+ = )/g, "\n")),
  element("b", "", seOf(each, scheme)),
  element("small", "", progressOf(each)),
];

for (const id of ["scheme", "which"]) byId(id).onchange = showGrid;
byId("find").oninput = showGrid;
byId("grid").onmouseover = (event) => {
  const each = caseAt(event);
  if (each) each.cell.title = `${nameOf(each)}\n${seOf(each, Number(menu("scheme").value))} bit/s/Hz\n${progressOf(each)}`;
};
