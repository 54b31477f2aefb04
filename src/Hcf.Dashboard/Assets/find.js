// The search of the cases. A case must match every term. A term is a whole word or KEY=VALUE, and commas list alternatives.

/**
 * @typedef {Record<string, string>} Fields A case's number, architecture, state and swept values, in lower case.
 * @typedef {{ names: string[], values: string[], isKeyed: boolean }} Term
 */

/** @param {string} text */
const isNumber = (text) => text !== "" && !Number.isNaN(Number(text));

/**
 * A number matches in any notation.
 * @param {string} value @param {string} word
 */
const has = (value, word) => value.split(" ").some((part) => part === word || (isNumber(part) && Number(part) === Number(word)));

/**
 * @param {string} text What the reader typed, such as "hcf overloaded users=4,8".
 * @param {Fields[]} cases
 * @returns {(fields: Fields) => boolean}
 */
export function matcherOf(text, cases) {
  const all = Object.keys(cases[0] ?? {});
  const named = (/** @type {string} */ key) => all.filter((name) => name === key || name.endsWith(`.${key}`));
  const holding = (/** @type {string} */ word) => all.filter((name) => cases.some((fields) => has(fields[name], word)));
  const plain = text.toLowerCase().replace(/[[\]{}"]/g, "").replace(/\bcase\s+(?=\d)/g, "case=").replace(/\bnot\s+needed/g, "not-needed");

  /** @type {Term[]} */
  const terms = [];
  for (const list of plain.replace(/\s*([=,])\s*/g, "$1").split(/\s+/)) {
    /** @type {Term | undefined} */
    let term;
    for (const [word, value] of list.split(",").filter(Boolean).map((item) => item.split("="))) {
      const names = value === undefined ? holding(word) : named(word);
      const continues = term?.names.some((name) => names.includes(name)) || (term?.isKeyed && isNumber(word));
      if (value === undefined && term && continues) {
        term.values.push(word);
      } else if (value || named(word).length === 0 || (value === undefined && names.length > 0)) {
        // This skips a key without a value, which is still being typed.
        term = { names, values: [value ?? word], isKeyed: value !== undefined };
        terms.push(term);
      }
    }
  }

  return (fields) => terms.every(({ names, values }) => names.some((name) => values.some((word) => has(fields[name], word))));
}
