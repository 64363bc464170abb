// What all views can do. A view never changes: each move gives a new one.

/** @import { Sight } from "../geometry/sight.js" */
/** @import { Atlas, Focus } from "../map/atlas.js" */

/** @typedef {[x: number, y: number]} Xy A place on the canvas, in CSS pixels. */
/** @typedef {{width: number, height: number}} Size */
/** @typedef {{left: number, top: number, right: number, bottom: number}} Box */

/**
 * Rays from the eye that cover the canvas. A pixel lies on one of them, at some depth.
 * @typedef {object} Fan
 * @property {number} count
 * @property {(ray: number) => [bearing: number, reach: number]} aim
 * @property {(distance: number) => number} depthOf
 * @property {(x: number, y: number) => number} rayAt
 * @property {(x: number, y: number) => number} depthAt
 */

/**
 * @typedef {object} View
 * @property {Atlas} atlas
 * @property {string} name
 * @property {Size} size
 * @property {Box} box the part of the canvas that shows the plane
 * @property {Sight} sight from the eye, where all rays start
 * @property {number} reach the greatest distance from the eye that shows
 * @property {number} unit the pixels that a short distance of 1 takes, away from the eye
 * @property {number} period the pixels across after which the picture repeats
 * @property {(density: number) => Fan} fan with so many rays to a pixel
 * @property {(distance: number, bearing: number) => Xy} project
 * @property {(at: Xy) => [distance: number, bearing: number] | undefined} unproject
 * @property {(sight: Sight, site: number, out: Float64Array) => void} plot
 *   sets x, y and about how much the view shrinks things there, from 1 down to 0
 * @property {() => Focus} focus what it looks at
 * @property {(focus: Focus) => View} framing
 * @property {(from: Xy, to: Xy) => View} dragged
 * @property {(factor: number, at: Xy) => View} zoomed
 * @property {(goal: View, share: number) => View} towards on the way to a view of the same name
 * @property {() => number[]} numbers which fix it, apart from its name and size
 * @property {(numbers: number[], size?: Size) => View} restored
 */

/** The reach of a focus whose sites are far away. The library's `focus.rs` has the same. */
export const FAR_REACH = 6;

/** @type {Focus} */
export const WHOLE = { r: 0, theta: 0, shift: 0, reach: Infinity };

/** @type {(box: Box, x: number, y: number) => boolean} */
export const holds = (box, x, y) =>
  x >= box.left && x <= box.right && y >= box.top && y <= box.bottom;
