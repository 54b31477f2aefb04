// Throughput over time, stacked by node, with rows of marks for events above it. The chart is drawn at its size on the screen.

/** @import { Mark, Timeline } from "./frame.js" */
import { byId, element, swatched } from "./dom.js";
import { amount, count, duration } from "./words.js";

const [HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [340, 50, 18, 48, 22];

// Okabe and Ito's colours. Further nodes get the same colours in paler shades.
const COLOURS = ["#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#F0E442"];
const OPACITIES = ["FF", "B0", "68"];

/** @type {Record<string, [sign: string, row: number, text: string]>} */
const MARKS = {
  joined: ["▲", 0, "joined"],
  resumed: ["▶", 1, "run resumed"],
  left: ["▽", 1, "left"],
  lost: ["✕", 1, "lost"],
  reissued: ["◆", 2, "leases reissued"],
};

/** @type {Timeline | undefined} */
let latest;

/** @param {Timeline} timeline */
export function showTimeline(timeline) {
  latest = timeline;
  const { seconds, tracks, marks } = timeline;
  const kinds = Object.keys(MARKS).filter((kind) => marks.some((mark) => mark.kind === kind));
  byId("timeline").replaceChildren(...(seconds > 0 ? [chartOf(timeline, Math.max(200, byId("timeline").clientWidth))] : []));
  byId("tracks").replaceChildren(
    ...kinds.map((kind) => element("span", `mark ${kind}`, `${MARKS[kind][0]} ${MARKS[kind][2]}`)),
    ...tracks.map((track, index) => swatched(colourOf(index), track.node)));
}

/** @param {number} index */
const colourOf = (index) => COLOURS[index % COLOURS.length] + OPACITIES[Math.floor(index / COLOURS.length) % OPACITIES.length];

/** @param {string} tag @param {Record<string, string | number>} attributes @param {(Node | string)[]} children */
function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, `${value}`));
  made.append(...children);
  return made;
}

/**
 * Round tick values from 0 to `end`, which divide the axis into at most `steps` intervals.
 * @param {number} end @param {number} steps
 */
function ticksTo(end, steps) {
  const power = 10 ** Math.floor(Math.log10(end / steps));
  const size = power * ([1, 2, 5].find((digit) => digit * power * steps >= end) ?? 10);
  return Array.from({ length: Math.floor(end / size) + 1 }, (_, index) => index * size);
}

/** @param {Mark} mark */
function describe({ seconds, kind, count: number, node }) {
  const nodes = number > 1 ? `${node} and ${number - 1} more` : node;
  const what = kind === "reissued" ? `${count(number, "lease")} reissued` : `${nodes} ${MARKS[kind][2]}`;
  return `${duration(seconds)}: ${what.trim()}`;
}

/** @param {Timeline} timeline @param {number} width */
function chartOf({ step_seconds: step, seconds, tracks, marks }, width) {
  // A last step that has only just begun would cause a spike, so it is merged with the step before it.
  const steps = Math.max(1, Math.round(seconds / step));
  const edges = Array.from({ length: steps + 1 }, (_, at) => (at < steps ? at * step : seconds));
  const levels = [edges.slice(1).map(() => 0)];
  for (const { epochs } of tracks) {
    levels.push(levels[levels.length - 1].map((below, at) =>
      below + ((epochs[at] ?? 0) + (at === steps - 1 ? epochs[steps] ?? 0 : 0)) / (edges[at + 1] - edges[at])));
  }

  const top = 1.05 * Math.max(...levels[tracks.length]) || 1;
  const x = (/** @type {number} */ time) => (LEFT + ((width - LEFT - RIGHT) * time) / seconds).toFixed(1);
  const y = (/** @type {number} */ rate) => (HEIGHT - BOTTOM - ((HEIGHT - TOP - BOTTOM) * rate) / top).toFixed(1);
  const outline = (/** @type {number[]} */ level) =>
    level.flatMap((rate, at) => [at, at + 1].map((edge) => `${x(edges[edge])},${y(rate)}`));
  const [size, unit] = seconds < 240 ? [1, "s"] : seconds < 14_400 ? [60, "min"] : [3600, "h"];
  return shape(
    "svg", { width, height: HEIGHT, role: "img", "aria-label": "Epochs per second over time, stacked by node" },
    ...ticksTo(top, 5).flatMap((rate) => [
      shape("line", { class: "rule", x1: LEFT, x2: width - RIGHT, y1: y(rate), y2: y(rate) }),
      shape("text", { x: LEFT - 5, y: y(rate), dy: 4, "text-anchor": "end" }, top < 1e5 ? amount(rate) : `${amount(rate / 1e3)}k`),
    ]),
    ...ticksTo(seconds / size, Math.floor(width / 70)).map((time) =>
      shape("text", { x: x(time * size), y: HEIGHT - 6, "text-anchor": "middle" }, `${amount(time)} ${unit}`)),
    ...tracks.map((track, index) => shape(
      "polygon",
      { fill: colourOf(index), points: [...outline(levels[index + 1]), ...outline(levels[index]).reverse()].join(" ") },
      shape("title", {}, `${track.node}: ${count(Math.round(track.epochs.reduce((sum, epochs) => sum + epochs, 0)), "epoch")}`))),
    ...marks.map((mark) => {
      const [sign, row] = MARKS[mark.kind];
      return shape(
        "g", { class: `mark ${mark.kind}` },
        shape("title", {}, describe(mark)),
        shape("line", { x1: x(mark.seconds), x2: x(mark.seconds), y1: TOP, y2: mark.kind === "reissued" ? TOP : HEIGHT - BOTTOM }),
        shape("text", { x: x(mark.seconds), y: 14 * (row + 1), "text-anchor": "middle" }, sign));
    }));
}

addEventListener("resize", () => latest && showTimeline(latest));
