// The keyboard in the grid. Tab reaches one square, and the arrow keys move from there.

import { byId } from "./dom.js";

const grid = byId("grid");

/** @type {HTMLElement | undefined} */
let stop;

const shownCells = () => [.../** @type {NodeListOf<HTMLElement>} */ (grid.querySelectorAll("button:not([hidden])"))];

/**
 * Makes a cell the grid's stop for the Tab key. A hidden cell passes that on to the first one that is shown.
 * @param {HTMLElement | undefined} cell
 */
export function moveStop(cell = stop) {
  if (stop) stop.tabIndex = -1;
  stop = cell?.isConnected && !cell.hidden ? cell : shownCells()[0];
  if (stop) stop.tabIndex = 0;
}

export const returnToGrid = () => stop?.focus();

grid.addEventListener("focusin", (event) => event.target !== grid && moveStop(/** @type {HTMLElement} */ (event.target)));
grid.addEventListener("keydown", (event) => {
  const cells = shownCells();
  const columns = getComputedStyle(grid).gridTemplateColumns.split(" ").length;

  /** @type {Record<string, number | undefined>} */
  const steps = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -columns, ArrowDown: columns, Home: -cells.length, End: cells.length };
  const step = steps[event.key];
  if (step !== undefined && stop && !event.altKey) {
    event.preventDefault();
    cells[Math.max(0, Math.min(cells.length - 1, cells.indexOf(stop) + step))].focus();
  }
});
