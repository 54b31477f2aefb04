// Keeps the reader's choices after the # of the address, so that a reload or a copied link restores them.

import { field } from "./dom.js";

const FIELDS = ["find", "which", "axis", "search", "level"];

const choices = new URLSearchParams(location.hash.slice(1));

/** @param {string} name */
export const recall = (name) => choices.get(name);

/**
 * The token is in a cookie by now. The new address leaves it out, because others could see it there.
 * @param {string} name @param {string} value An empty value is removed.
 */
export function remember(name, value) {
  if (value === "") choices.delete(name);
  else choices.set(name, value);
  history.replaceState(null, "", `${location.pathname}${`${choices}` ? "#" : ""}${choices}`);
}

for (const id of FIELDS) {
  const [input, usual] = [field(id), field(id).value];
  input.value = recall(id) ?? usual;

  // A menu has no value after it is given one that it does not offer.
  input.value ||= usual;
  for (const kind of ["input", "change"]) input.addEventListener(kind, () => remember(id, input.value));
}

field("beside").checked = recall("beside") !== null;
field("beside").addEventListener("change", () => remember("beside", field("beside").checked ? "1" : ""));
remember("find", field("find").value);
