// Finding sites by label or row.

/** @import { Atlas } from "./atlas.js" */

/**
 * A text without its case and accents.
 * @param {string} text
 */
const folded = (text) =>
  (/^[ -~]*$/.test(text) ? text : text.normalize("NFD").replace(/\p{M}/gu, "")).toLowerCase();

export class Finder {
  /** @type {string[] | undefined} */
  #folded;

  /** @param {Atlas} atlas */
  constructor(atlas) {
    this.atlas = atlas;
  }

  /**
   * The best matches: the very label, the row, the label in another case, labels that begin with
   * the query, and labels that hold it. `row:` or `label:` before it asks for only that.
   * @param {string} query
   * @param {number} limit
   */
  find(query, limit) {
    const { labels = [], order, count } = this.atlas;
    const [, kind, rest] = /^\s*(?:(row|label):)?(.*)$/s.exec(query) ?? [];
    const text = rest.trim();
    if (!text) return [];
    const row = kind !== "label" && /^\+?\d+$/.test(text) && +text < count ? [+text] : [];
    if (kind === "row" && row.length > 0) return row;

    const keys = (this.#folded ??= labels.map(folded));
    const key = folded(text);
    const exact = [query, text].map((label) => labels.indexOf(label)).filter((site) => site >= 0);
    /** @type {number[][]} */
    const [equal, leading, holding] = [[], [], []];
    for (const site of keys.length > 0 ? order : []) {
      const at = keys[site].indexOf(key);
      if (at < 0) continue;
      const matches = keys[site] === key ? equal : at === 0 ? leading : holding;
      if (matches.length < limit) matches.push(site);
    }
    return [...new Set([...exact, ...row, ...equal, ...leading, ...holding])].slice(0, limit);
  }
}
