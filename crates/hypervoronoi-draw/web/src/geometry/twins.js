// Neighbours so close that doubles may not tell them apart from afar.

import { turn } from "./polar.js";
/** @import { Atlas } from "../map/atlas.js" */

/** Ten times the error of a `Sight`. A larger number would only cost time. */
const BLUR = 1e-11;

/**
 * For each site in a cluster of such twins, the neighbours of the whole cluster.
 *
 * A ray that misses the border between two twins must still find its way out of both.
 * @param {Atlas} atlas
 */
export function clusterNeighbors(atlas) {
  const { r, theta, rim, touching } = atlas;
  const { starts, adjacent } = touching;
  /** @type {(a: number, b: number) => boolean} */
  const areTwins = (a, b) =>
    Math.abs(r[a] - r[b]) <= BLUR * rim &&
    Math.abs(turn(theta[a], theta[b])) * Math.min(1, r[a] / Math.min(1, rim)) <= BLUR;

  /** @type {Map<number, Uint32Array>} */
  const lists = new Map();
  for (let site = 0; site < atlas.count; site++) {
    let hasTwin = false;
    for (let k = starts[site]; k < starts[site + 1]; k++) hasTwin ||= areTwins(site, adjacent[k]);
    if (!hasTwin || lists.has(site)) continue;
    const [cluster, around] = [new Set([site]), new Set()];
    for (const member of cluster) {
      for (const other of touching.around(member)) {
        around.add(other);
        if (areTwins(member, other)) cluster.add(other);
      }
    }
    const list = Uint32Array.from(around);
    for (const member of cluster) lists.set(member, list);
  }
  return lists;
}
