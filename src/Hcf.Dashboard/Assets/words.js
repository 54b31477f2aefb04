// Formats numbers for display. A dash means that a value is unknown.

const SMALL = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });
const LARGE = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });

/** @param {number | null} value */
export const amount = (value) => (value === null ? "–" : (value < 100 ? SMALL : LARGE).format(value));

/** @param {number} number @param {string} noun */
export const count = (number, noun) => `${amount(number)} ${noun}${number === 1 ? "" : "s"}`;

/** @param {number | null} share */
export const percent = (share) => (share === null ? "–" : `${amount(100 * share)}%`);

/** @param {number | null} value */
export const bytes = (value) => (value === null ? "–" : value < 999.5e6 ? `${amount(value / 1e6)} MB` : `${amount(value / 1e9)} GB`);

/**
 * A duration in the same units as in the terminal and the log.
 * @param {number | null} seconds
 */
export function duration(seconds) {
  if (seconds === null) return "–";
  const [size, unit] = seconds < 120 ? [1, "s"] : seconds < 7200 ? [60, "min"] : seconds < 172_800 ? [3600, "h"] : [86_400, "days"];
  return `${Number((seconds / size).toFixed(seconds < 10 * size ? 1 : 0))} ${unit}`;
}
