// Creates the page's elements. All text is inserted as text nodes.

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} id */
export const menu = (id) => /** @type {HTMLSelectElement} */ (byId(id));

/** @param {string} id */
export const field = (id) => /** @type {HTMLInputElement} */ (byId(id));

/** @param {string} tag @param {string} className @param {(Node | string)[]} children */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/**
 * An unchanged text is left alone, so that a reader's selection stays.
 * @param {string} id @param {string} text
 */
export function setText(id, text) {
  if (byId(id).textContent !== text) byId(id).textContent = text;
}

/** @param {string} colour @param {string} text */
export function swatched(colour, text) {
  const swatch = element("span", "swatch");
  swatch.style.setProperty("--shade", colour);
  return element("span", "", swatch, text);
}

/**
 * Each cell gets its column's title as a label, which a narrow screen shows above the cell.
 * @param {string} id A table's body.
 * @param {(Node | string)[][]} rows
 */
export function fillTable(id, rows) {
  const heads = byId(id).parentElement?.querySelectorAll("th") ?? [];
  byId(id).replaceChildren(...rows.map((cells) => element("tr", "", ...cells.map((content, column) => {
    const cell = element("td", heads[column].className, content);
    cell.dataset.label = heads[column].textContent?.trim();
    return cell;
  }))));
}
