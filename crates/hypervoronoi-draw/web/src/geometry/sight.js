// Sites as seen from any place.

import { turn } from "./polar.js";
/** @import { Place } from "./polar.js" */

/**
 * Points, with e^(r/2), cos(θ/2) and sin(θ/2) of each in turn in `halves`.
 * A `shift` adds to θ, and is finer than its last digit.
 * @typedef {{r: Float64Array, theta: Float64Array, shift?: Float64Array, halves: Float64Array}} Points
 */

/**
 * @param {Float64Array} r
 * @param {Float64Array} theta
 * @param {Float64Array} [shift]
 * @returns {Points}
 */
export function pointsOf(r, theta, shift) {
  const halves = new Float64Array(3 * r.length);
  for (let k = 0; k < r.length; k++) {
    halves[3 * k] = Math.exp(r[k] / 2);
    const half = (theta[k] + (shift?.[k] ?? 0)) / 2;
    halves[3 * k + 1] = Math.cos(half);
    halves[3 * k + 2] = Math.sin(half);
  }
  return { r, theta, shift, halves };
}

/** Below this, a difference is taken before its sine or sinh, and not from products after. */
const CLOSE = 1e-3;

/**
 * The distance and bearing of one site after another. Bearings count from the direction away from
 * the pole. `look` leaves its result in fields, since it runs for every site in every frame.
 *
 * With the eye at the radius e and a site at r, an angle 2δ further on, the site lies at z / w̄ in
 * the Poincaré disk around the eye, and |z| is the sinh of half its distance:
 *
 *     z = sinh((r − e)/2) cos δ + i sinh((r + e)/2) sin δ
 *     w = cosh((r − e)/2) cos δ + i cosh((r + e)/2) sin δ
 *
 * Nothing is subtracted but coordinates, or products that differ by at least `CLOSE`. So each term
 * is good to a few ulps over `CLOSE`, a relative 10⁻¹², at any radius.
 */
export class Sight {
  /** The sinh of half the distance. */
  size = 0;
  /** The cosine and sine of the bearing. */
  x = 1;
  y = 0;

  /**
   * @param {Points} points
   * @param {Place} eye
   */
  constructor(points, eye) {
    this.points = points;
    this.eye = eye;
    this.growth = Math.exp(eye.r / 2);
    this.cosine = Math.cos(eye.theta / 2);
    this.sine = Math.sin(eye.theta / 2);
  }

  /** @param {number} site */
  look(site) {
    const { points, eye } = this;
    const { halves } = points;
    const r = points.r[site];
    const growth = halves[3 * site];
    let cosine = halves[3 * site + 1] * this.cosine + halves[3 * site + 2] * this.sine;
    let sine = halves[3 * site + 2] * this.cosine - halves[3 * site + 1] * this.sine;
    if (Math.abs(sine) < CLOSE) {
      const shift = (points.shift?.[site] ?? 0) - eye.shift;
      const half = (turn(eye.theta, points.theta[site]) + shift) / 2;
      cosine = Math.cos(half);
      sine = Math.sin(half);
    }
    const near = growth / this.growth;
    const far = growth * this.growth;
    const sinhNear =
      Math.abs(r - eye.r) < CLOSE ? Math.sinh((r - eye.r) / 2) : (near - 1 / near) / 2;
    const sinhFar = r + eye.r < CLOSE ? Math.sinh((r + eye.r) / 2) : (far - 1 / far) / 2;

    const wx = ((near + 1 / near) / 2) * cosine;
    const wy = ((far + 1 / far) / 2) * sine;
    const zx = sinhNear * cosine;
    const zy = sinhFar * sine;
    const zScale = Math.abs(zx) + Math.abs(zy);
    if (zScale === 0) {
      this.size = this.y = 0;
      this.x = 1;
      return;
    }
    // Both are scaled to about 1, so that their squares are in range.
    const wScale = Math.abs(wx) + Math.abs(wy);
    const ax = zx / zScale;
    const ay = zy / zScale;
    const bx = wx / wScale;
    const by = wy / wScale;
    const length = Math.sqrt(ax * ax + ay * ay);
    const unit = 1 / (length * Math.sqrt(bx * bx + by * by));
    this.size = zScale * length;
    this.x = (ax * bx - ay * by) * unit;
    this.y = (ax * by + ay * bx) * unit;
  }

  /**
   * @param {number} site
   * @returns {[distance: number, bearing: number]}
   */
  polar(site) {
    this.look(site);
    return [2 * Math.asinh(this.size), Math.atan2(this.y, this.x)];
  }
}
