// The strip: θ runs across, and r runs down.

import { TAU, blend, clamp, turn, turnBetween, turned } from "../geometry/polar.js";
import { Sight } from "../geometry/sight.js";
import { FAR_REACH, WHOLE } from "./view.js";
/** @import { Place } from "../geometry/polar.js" */
/** @import { Atlas, Focus } from "../map/atlas.js" */
/** @import { Fan, Size, View, Xy } from "./view.js" */

/** The room for the axes, in pixels. */
const GUTTER = { left: 46, bottom: 30 };
/** The distance across the strip at the radius of a focus. The library's `focus.rs` has the same. */
const FOCUS_WIDTH = 11;
const LEAST_SPAN = 1e-304;

/** @implements {View} */
export class Strip {
  name = "strip";

  /**
   * @param {Atlas} atlas
   * @param {Size} size
   * @param {Place} middle the direction in the middle
   * @param {number} span the angle across
   * @param {number} top the least radius
   * @param {number} bottom the greatest radius
   */
  constructor(atlas, size, middle = WHOLE, span = TAU, top = 0, bottom = atlas.rim) {
    this.atlas = atlas;
    this.size = size;
    this.box = {
      left: GUTTER.left,
      top: 0,
      right: Math.max(size.width, GUTTER.left + 1),
      bottom: Math.max(size.height - GUTTER.bottom, 1),
    };
    this.sight = new Sight(atlas.points, { r: 0, theta: middle.theta, shift: middle.shift });
    this.span = clamp(span, LEAST_SPAN, TAU);
    this.top = clamp(top, 0, 700);
    this.reach = clamp(bottom, this.top * (1 + 1e-12) + LEAST_SPAN, 1400);
    this.middleX = (this.box.left + this.box.right) / 2;
    /** Pixels for each unit of θ, and of r. */
    this.across = (this.box.right - this.box.left) / this.span;
    this.unit = this.box.bottom / (this.reach - this.top);
    this.period = TAU * this.across;
  }

  /** @type {View["fan"]} */
  fan(density) {
    return new Columns(this, density);
  }

  /** @type {View["project"]} */
  project(distance, bearing) {
    return [this.middleX + bearing * this.across, (distance - this.top) * this.unit];
  }

  /** @type {View["unproject"]} */
  unproject([x, y]) {
    if (x < this.box.left || y < 0 || y > this.box.bottom) return undefined;
    return [this.top + y / this.unit, (x - this.middleX) / this.across];
  }

  /** @type {View["plot"]} */
  plot({ points, eye }, site, out) {
    out[0] = this.middleX + (turn(eye.theta, points.theta[site]) - eye.shift) * this.across;
    out[1] = (points.r[site] - this.top) * this.unit;
    out[2] = 1;
  }

  /** @type {View["focus"]} */
  focus() {
    const { eye } = this.sight;
    const [r, reach] = [(this.top + this.reach) / 2, (this.reach - this.top) / 2];
    if (2 * reach < 0.99 * this.atlas.rim && reach < FAR_REACH) return { ...eye, r, reach };
    if (this.span === TAU) return WHOLE;
    const depth = Math.min(Math.asinh(FOCUS_WIDTH / this.span), this.atlas.rim);
    return { ...eye, r: depth, reach: FAR_REACH };
  }

  /** @type {View["framing"]} */
  framing(focus) {
    if (focus === WHOLE) return new Strip(this.atlas, this.size, turned(WHOLE, Math.PI));
    const { r, reach } = focus;
    const span = Math.min(3 * reach, FOCUS_WIDTH) / Math.sinh(r);
    if (reach >= FAR_REACH) return new Strip(this.atlas, this.size, focus, span);
    return new Strip(this.atlas, this.size, focus, span, r - reach, r + reach);
  }

  /** @type {View["dragged"]} */
  dragged(from, to) {
    const middle = turned(this.sight.eye, (from[0] - to[0]) / this.across);
    return this.#moved(middle, this.span, this.top + (from[1] - to[1]) / this.unit);
  }

  /**
   * θ alone is zoomed. But if a focus has narrowed r, that widens again on the way out.
   * @type {View["zoomed"]}
   */
  zoomed(factor, [x]) {
    const span = clamp(this.span / factor, LEAST_SPAN, TAU);
    const angle = ((x - this.middleX) / this.across) * (1 - span / this.span);
    const height = this.reach - this.top;
    const taller = clamp(height / factor, height, Math.max(height, this.atlas.rim));
    const top = this.top - (taller - height) / 2;
    return this.#moved(turned(this.sight.eye, angle), span, top, taller);
  }

  /**
   * @param {Place} middle
   * @param {number} span
   * @param {number} top
   */
  #moved(middle, span, top, height = this.reach - this.top) {
    top = clamp(top, 0, Math.max(this.atlas.rim, this.reach, height) - height);
    return new Strip(this.atlas, this.size, middle, span, top, top + height);
  }

  /**
   * It zooms out until both ends are in sight, and in again. It moves most where it is widest.
   * @type {View["towards"]}
   */
  towards(view, share) {
    const goal = /** @type {Strip} */ (view);
    const angle = turnBetween(this.sight.eye, goal.sight.eye);
    const [from, to] = [Math.log(this.span), Math.log(goal.span)];
    const widest = Math.max(from, to, Math.log(2 * Math.abs(angle)));
    const level = blend(from - widest, widest - to, share);
    const span = Math.exp(widest - Math.abs(level));
    // The share of the angle that lies behind, or ahead, each without cancellation.
    const logistic = (/** @type {number} */ x) => 1 / (1 + Math.exp(-2 * x));
    const total = logistic(widest - to) - logistic(from - widest);
    const behind = total > 0 ? (logistic(level) - logistic(from - widest)) / total : share;
    const ahead = total > 0 ? (logistic(-level) - logistic(to - widest)) / total : 1 - share;
    const middle =
      behind < ahead
        ? turned(this.sight.eye, behind * angle)
        : turned(goal.sight.eye, -ahead * angle);
    const [top, bottom] = [blend(this.top, goal.top, share), blend(this.reach, goal.reach, share)];
    return new Strip(this.atlas, this.size, middle, span, top, bottom);
  }

  numbers() {
    const { theta, shift } = this.sight.eye;
    return [theta, shift, this.span, this.top, this.reach];
  }

  /** @type {View["restored"]} */
  restored([theta, shift, span, top, bottom], size = this.size) {
    return new Strip(this.atlas, size, { r: 0, theta, shift }, span, top, bottom);
  }
}

/**
 * Each column of the strip is a ray from the pole.
 * @implements {Fan}
 */
class Columns {
  /**
   * @param {Strip} strip
   * @param {number} density
   */
  constructor(strip, density) {
    this.strip = strip;
    this.density = density;
    this.count = Math.ceil(strip.size.width * density);
  }

  /** @type {Fan["aim"]} */
  aim(ray) {
    const { box, middleX, across, reach } = this.strip;
    const x = (ray + 0.5) / this.density;
    return [(x - middleX) / across, x < box.left ? 0 : reach];
  }

  /** @type {Fan["depthOf"]} */
  depthOf(distance) {
    return (distance - this.strip.top) * this.strip.unit;
  }

  /** @type {Fan["rayAt"]} */
  rayAt(x) {
    return Math.min(Math.max(0, (x * this.density) | 0), this.count - 1);
  }

  /** @type {Fan["depthAt"]} */
  depthAt(_, y) {
    return y;
  }
}
