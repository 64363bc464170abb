// The sweep at one moment, along a ray.
//
// A point is finished when its distances from the pole and from its nearest site add up to at most
// the sweep radius. So the state follows from the diagram, without running the sweep.

import { thirdSide } from "./polar.js";
/** @import { Atlas } from "../map/atlas.js" */
/** @import { Visitor } from "./caster.js" */
/** @import { Sight } from "./sight.js" */

/** The steps of a search along a ray. They leave far less than a pixel. */
const SEARCH_STEPS = 16;

/**
 * Wraps a visitor of a ray's cells, so that it sees only their finished parts. It sees the rest as
 * the atlas's `pending` within the sweep circle, and as `unseen` beyond.
 * @param {{atlas: Atlas, sight: Sight}} view
 * @param {number} radius of the sweep circle
 * @param {number} bearing of the ray
 * @param {number} reach of the ray
 * @param {Visitor} visit
 * @returns {Visitor}
 */
export function swept({ atlas, sight }, radius, bearing, reach, visit) {
  /** @param {number} along */
  const fromPole = (along) => thirdSide(sight.eye.r, along, Math.PI - bearing);
  const [enter, leave] = below(fromPole, radius, 0, reach) ?? [reach, reach];
  let done = 0;
  /** @type {Visitor} */
  const advance = (cell, end) => {
    if (end > done) visit(cell, (done = end));
  };
  /** @param {number} end */
  const skipTo = (end) => {
    advance(atlas.unseen, Math.min(end, enter));
    advance(atlas.pending, Math.min(end, leave));
    advance(atlas.unseen, end);
  };
  return (cell, end) => {
    if (atlas.r[cell] < radius && done < leave && end > enter) {
      const [distance, direction] = sight.polar(cell);
      /** @param {number} along */
      const sum = (along) => fromPole(along) + thirdSide(distance, along, direction - bearing);
      const finished = below(sum, radius, done, end);
      if (finished) {
        skipTo(finished[0]);
        advance(cell, finished[1]);
      }
    }
    skipTo(end);
  };
}

/**
 * The part of an interval in which a convex function, with slopes within ±2, is at most `level`.
 * @param {(x: number) => number} f
 * @param {number} level
 * @param {number} low
 * @param {number} high
 */
function below(f, level, low, high) {
  const inner = [low, high].find((x) => f(x) <= level) ?? dip(f, level, low, high);
  if (inner === undefined) return undefined;
  return [low, high].map((outer) => {
    if (f(outer) <= level) return outer;
    let last = inner;
    for (let step = 0; step < SEARCH_STEPS; step++) {
      const middle = (last + outer) / 2;
      if (f(middle) <= level) last = middle;
      else outer = middle;
    }
    return last;
  });
}

/**
 * Any point in that part.
 * @param {(x: number) => number} f
 * @param {number} level
 * @param {number} low
 * @param {number} high
 */
function dip(f, level, low, high) {
  for (let step = 0; step < SEARCH_STEPS; step++) {
    const [left, right] = [0.55 * low + 0.45 * high, 0.45 * low + 0.55 * high];
    const [atLeft, atRight] = [f(left), f(right)];
    const least = Math.min(atLeft, atRight);
    if (least <= level) return atLeft < atRight ? left : right;
    if (least - (high - low) > level) break;
    if (atLeft < atRight) high = right;
    else low = left;
  }
  return undefined;
}
