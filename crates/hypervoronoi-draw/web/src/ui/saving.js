// Saving the view as PNG, and the selection as CSV.

import { toCsv } from "../map/csv.js";
import { drawKey, keyWidth } from "../paint/key.js";
import { contextOf, finest } from "../paint/painter.js";
import { filterOf, routeOf } from "../state.js";
import { make, onClick } from "./dom.js";
import { finish } from "./stage.js";
/** @import { Atlas } from "../map/atlas.js" */
/** @import { State } from "../state.js" */
/** @import { Stage } from "./stage.js" */

/** @param {Stage} stage */
export function connectSaving(stage) {
  const { atlas, store } = stage;
  /** @type {(content: Blob, extension: string) => void} */
  const save = (content, extension) => {
    const href = URL.createObjectURL(content);
    make("a", { href, download: `${atlas.title.replace(/\.\w+$/, "")}-${extension}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  };
  onClick("save-png", () => savedPicture(stage).toBlob((png) => png && save(png, "view.png")));
  onClick("save-csv", () => {
    const { state } = store;
    const table = toCsv(atlas, selection(atlas, state), state.site ?? state.from);
    save(new Blob([table], { type: "text/csv" }), "selection.csv");
  });
}

/**
 * The view at the height that `explore` was given, with the legend to its right.
 * @param {Stage} stage
 */
function savedPicture({ atlas, painter, scene }) {
  const { size } = scene.view;
  const { coloring, theme } = scene.look;
  const height = atlas.opening.size;
  const scale = height / size.height;
  const map = make("canvas", { width: Math.round(size.width * scale), height });
  finish(painter.paint(contextOf(map), scene, finest(scale)));
  if (!coloring) return map;
  const width = map.width + Math.round(keyWidth(coloring, size.height) * scale);
  const context = contextOf(make("canvas", { width, height }));
  context.drawImage(map, 0, 0);
  context.setTransform(scale, 0, 0, scale, map.width, 0);
  drawKey(context, coloring, size.height, theme);
  return context.canvas;
}

/**
 * The selected site with its neighbours, and the route. Without either, what the filter shows.
 * @param {Atlas} atlas
 * @param {State} state
 */
function selection(atlas, state) {
  const { site } = state;
  /** @type {(role: string, sites: number[]) => {site: number, role: string}[]} */
  const as = (role, sites) => sites.map((site) => ({ site, role }));
  const neighbors = site === null ? [] : atlas.nearestNeighbors(site).map((other) => other.site);
  const chosen = [
    ...as("selected", site === null ? [] : [site]),
    ...as("neighbor", neighbors),
    ...as("route", routeOf(atlas, state)),
  ];
  return chosen.length > 0
    ? chosen
    : as("shown", [...atlas.r.keys()].filter(filterOf(atlas, state)));
}
