// The views by their names.

import { Disk, MODELS } from "./disk.js";
import { Strip } from "./strip.js";
import { WHOLE } from "./view.js";
/** @import { Atlas } from "../map/atlas.js" */
/** @import { Size, View } from "./view.js" */

export const VIEW_NAMES = ["strip", ...Object.keys(MODELS)];

/**
 * The whole map in a view.
 * @param {Atlas} atlas
 * @param {Size} size
 * @param {string} name
 * @returns {View}
 */
export function wholeView(atlas, size, name) {
  return (name === "strip" ? new Strip(atlas, size) : new Disk(atlas, size, name)).framing(WHOLE);
}

/**
 * The view that the options of `explore` ask for.
 * @param {Atlas} atlas
 * @param {Size} size
 * @returns {View}
 */
export function openingView(atlas, size) {
  const { view: name, focus, center, radius, span } = atlas.opening;
  /** @param {number} site */
  const around = (site) => ({ ...WHOLE, r: atlas.r[site], theta: atlas.theta[site] });
  const place = focus !== null ? atlas.focus(focus) : center !== null ? around(center) : WHOLE;
  const view = wholeView(atlas, size, name).framing(place);
  if (view instanceof Strip) {
    const [top, bottom] = radius === null ? [view.top, view.reach] : [0, radius];
    return new Strip(atlas, size, view.sight.eye, span ?? view.span, top, bottom);
  }
  if (radius === null) return view;
  return new Disk(atlas, size, name, view.sight.eye, undefined, MODELS[name].shown(radius));
}
