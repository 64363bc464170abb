// The edges of a higher order, or of farthest sites.

import { pointsOf } from "../geometry/sight.js";
import { Graph } from "./graph.js";

export class Borders {
  /**
   * @param {number} count of sites
   * @param {(key: string) => ArrayBuffer} part
   */
  constructor(count, part) {
    const [r, theta, shift, lengths] = ["r", "theta", "shift", "lengths"].map(
      (key) => new Float64Array(part(key)),
    );
    /** The two ends of each in turn. */
    this.ends = pointsOf(r, theta, shift);
    this.lengths = lengths;
    /** The edges that lie on a bisector of each site. */
    this.ofSites = Graph.fromPairs(count, new Uint32Array(part("sites")), (at) => at >> 1);
  }

  /**
   * Each edge once: all of them if they are at most `limit`, and else those of some sites.
   * @param {Iterable<number>} sites
   * @param {number} limit
   */
  *near(sites, limit) {
    if (this.lengths.length <= limit) return yield* this.lengths.keys();
    const isDone = new Uint8Array(this.lengths.length);
    for (const site of sites) {
      for (const edge of this.ofSites.around(site)) if (!isDone[edge]++) yield edge;
    }
  }
}
