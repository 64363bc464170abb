// The selection as a table.

/** @import { Atlas } from "./atlas.js" */

/**
 * A field, with an apostrophe before it if a spreadsheet would take it for a formula.
 * @param {string | number} value
 */
function csvField(value) {
  const text = value === Infinity ? "inf" : String(value);
  const isNumber = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text);
  const safe = /^([\t\r]|\s*[=+\-@])/.test(text) && !isNumber ? `'${text}` : text;
  return /[",;#\p{Cc}]|^\s|\s$/u.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/**
 * A row for each of the sites, with its part in the selection and its distance from `origin`.
 * @param {Atlas} atlas
 * @param {{site: number, role: string}[]} rows
 * @param {number | null} origin
 */
export function toCsv(atlas, rows, origin) {
  const { columns } = atlas;
  const header = ["site", "label", "role", "r", "theta", "distance"];
  const lines = rows.map(({ site, role }) => [
    site,
    atlas.labels?.[site] ?? site,
    role,
    atlas.r[site],
    atlas.theta[site],
    origin === null ? "" : atlas.distance(origin, site) * atlas.unit,
    ...columns.map(({ values }) => values[site]),
  ]);
  const table = [[...header, ...columns.map(({ title }) => title)], ...lines];
  return table.map((fields) => `${fields.map(csvField).join(",")}\n`).join("");
}
