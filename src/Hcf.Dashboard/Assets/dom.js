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
  const made = rows.map((cells) => element("tr", "", ...cells.map((content, column) => {
    const cell = element("td", heads[column].className, content);
    cell.dataset.label = heads[column].textContent?.trim();
    return cell;
  })));

  // An unchanged cell stays, so that its link keeps the focus and a click on it is not lost.
  const shown = [...byId(id).children];
  shown.slice(made.length).forEach((row) => row.remove());
  byId(id).append(...made.slice(shown.length));
  shown.slice(0, made.length).forEach((row, at) => [...made[at].children].forEach((cell, column) => {
    if (!cell.isEqualNode(row.children[column])) row.children[column].replaceWith(cell);
  }));
}

/**
 * An unchanged banner is not replaced, so that its command can be selected, and a screen reader reads it only once.
 * @param {string} tone @param {(Node | string)[]} parts
 */
export function showBanner(tone, ...parts) {
  const banner = element("p", `banner ${tone}`, ...parts);
  if (byId("banner").textContent !== banner.textContent) {
    byId("banner").className = banner.className;
    byId("banner").replaceChildren(...parts);
  }
}
