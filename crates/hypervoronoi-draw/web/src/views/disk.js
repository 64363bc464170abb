// The native view, the Poincaré disk and the Klein disk, each around an eye that can move.

import { Geodesic, blend, clamp, travel, turn, turnBetween, turned } from "../geometry/polar.js";
import { Sight } from "../geometry/sight.js";
import { FAR_REACH, WHOLE } from "./view.js";
/** @import { Place } from "../geometry/polar.js" */
/** @import { Atlas, Focus } from "../map/atlas.js" */
/** @import { Fan, Size, View, Xy } from "./view.js" */

/**
 * How far from the middle a model shows a distance, and the inverse.
 * @typedef {object} Model
 * @property {(distance: number) => number} shown
 * @property {(length: number) => number} meant
 * @property {(sinh: number) => number} shownFromSinh from the sinh of half the distance
 */

/** @type {Record<string, Model>} */
export const MODELS = {
  native: {
    shown: (distance) => distance,
    meant: (length) => length,
    shownFromSinh: (sinh) => 2 * (sinh > 1e4 ? Math.log(2 * sinh) : Math.asinh(sinh)),
  },
  poincare: {
    shown: (distance) => Math.tanh(distance / 2),
    meant: (length) => 2 * Math.atanh(Math.min(length, 1)),
    shownFromSinh: (sinh) => (sinh > 1e8 ? 1 : sinh / Math.sqrt(1 + sinh * sinh)),
  },
  klein: {
    shown: Math.tanh,
    meant: (length) => Math.atanh(Math.min(length, 1)),
    shownFromSinh: (sinh) =>
      sinh > 1e8 ? 1 : (2 * sinh * Math.sqrt(1 + sinh * sinh)) / (1 + 2 * sinh * sinh),
  },
};

/** Beyond this distance, the Poincaré and Klein disks show nothing but their rim. */
const RIM_DISTANCE = 16;
/** A drag that starts further out in those disks takes hold at this share of their radius. */
const GRIP = 0.985;

/** @implements {View} */
export class Disk {
  period = Infinity;

  /**
   * @param {Atlas} atlas
   * @param {Size} size
   * @param {string} name of the model
   * @param {Place} eye the place in the middle
   * @param {number} spin the direction on the screen that leads away from the pole
   * @param {number} extent the length in the model that reaches from the middle to the margin
   */
  constructor(atlas, size, name, eye = WHOLE, spin = eye.theta, extent = Infinity) {
    this.atlas = atlas;
    this.size = size;
    this.name = name;
    this.model = MODELS[name];
    this.box = { left: 0, top: 0, right: size.width, bottom: size.height };
    const r = clamp(eye.r, 0, Math.min(atlas.rim + FAR_REACH, 700));
    this.sight = new Sight(atlas.points, { r, theta: eye.theta, shift: eye.shift });
    this.spin = turn(0, spin);
    this.cosine = Math.cos(spin);
    this.sine = Math.sin(spin);
    this.isNative = name === "native";
    /** The distance at which the picture ends. No site is further. */
    this.horizon = this.isNative ? atlas.rim + r : RIM_DISTANCE;
    this.extent = clamp(extent, 1e-300, this.isNative ? this.horizon : 1);
    /** Pixels for each unit of the model. */
    this.scale = (0.47 * Math.min(size.width, size.height)) / this.extent;
    this.unit = name === "poincare" ? this.scale / 2 : this.scale;
    const corner = Math.hypot(size.width, size.height) / 2;
    this.reach = Math.min(this.horizon, this.model.meant(corner / this.scale));
  }

  /** @type {View["fan"]} */
  fan(density) {
    return new Spokes(this, density);
  }

  /** @type {View["project"]} */
  project(distance, bearing) {
    const [length, angle] = [this.scale * this.model.shown(distance), bearing + this.spin];
    const { width, height } = this.size;
    return [width / 2 + length * Math.cos(angle), height / 2 - length * Math.sin(angle)];
  }

  /** @type {View["unproject"]} */
  unproject(at) {
    const [length, bearing] = this.#inModel(at);
    const distance = this.model.meant(length);
    return distance <= this.horizon ? [distance, bearing] : undefined;
  }

  /**
   * @param {Xy} at
   * @returns {[length: number, bearing: number]}
   */
  #inModel([x, y]) {
    const [right, up] = [x - this.size.width / 2, this.size.height / 2 - y];
    return [Math.hypot(right, up) / this.scale, Math.atan2(up, right) - this.spin];
  }

  /** @type {View["plot"]} */
  plot(sight, site, out) {
    sight.look(site);
    const length = this.scale * this.model.shownFromSinh(sight.size);
    out[0] = this.size.width / 2 + length * (sight.x * this.cosine - sight.y * this.sine);
    out[1] = this.size.height / 2 - length * (sight.y * this.cosine + sight.x * this.sine);
    out[2] = this.isNative ? 1 : 1 / (1 + sight.size);
  }

  /** @type {View["focus"]} */
  focus() {
    const { eye } = this.sight;
    const reach = this.model.meant(this.extent);
    if (eye.r === 0 && reach >= this.horizon) return WHOLE;
    return { ...eye, reach: Math.min(reach, FAR_REACH) };
  }

  /** @type {View["framing"]} */
  framing(focus) {
    const isWholeDisk = !this.isNative && Math.min(focus.reach, this.atlas.rim + focus.r) > 2;
    const reach = isWholeDisk ? Infinity : Math.min(focus.reach, this.atlas.rim + focus.r);
    return this.#moved(focus, focus.theta, this.model.shown(reach));
  }

  /** @type {View["dragged"]} */
  dragged(from, to) {
    return this.#slid(this.#grip(from), this.#grip(to));
  }

  /** @type {View["zoomed"]} */
  zoomed(factor, at) {
    const zoomed = this.#moved(this.sight.eye, this.spin, this.extent / factor);
    return this.unproject(at) ? zoomed.#slid(this.#grip(at), zoomed.#grip(at)) : zoomed;
  }

  /**
   * @param {Xy} at
   * @returns {[distance: number, bearing: number]}
   */
  #grip(at) {
    const [length, bearing] = this.#inModel(at);
    return [this.model.meant(Math.min(length, this.isNative ? this.horizon : GRIP)), bearing];
  }

  /**
   * The view after the translation through the middle that takes one point to another. On the
   * hyperboloid it runs along their difference, and tanh(length / 2) = |ΔX| / (T + T′).
   * @param {[distance: number, bearing: number]} from
   * @param {[distance: number, bearing: number]} to
   */
  #slid([a, alpha], [b, beta]) {
    // Far out only the difference of the distances matters.
    const excess = Math.max(0, Math.max(a, b) - 300);
    [a, b] = [Math.max(0, a - excess), Math.max(0, b - excess)];
    const x = Math.sinh(a) * Math.cos(alpha) - Math.sinh(b) * Math.cos(beta);
    const y = Math.sinh(a) * Math.sin(alpha) - Math.sinh(b) * Math.sin(beta);
    const tanh = Math.min(Math.hypot(x, y) / (Math.cosh(a) + Math.cosh(b)), 1 - 1e-12);
    if (tanh === 0) return this;
    const heading = Math.atan2(y, x);
    const end = travel(this.sight.eye, heading, 2 * Math.atanh(tanh));
    return this.#moved(end.place, this.spin + heading - end.heading, this.extent);
  }

  /**
   * @param {Place} eye
   * @param {number} spin
   * @param {number} extent
   */
  #moved(eye, spin, extent) {
    return new Disk(this.atlas, this.size, this.name, eye, spin, extent);
  }

  /** @type {View["towards"]} */
  towards(view, share) {
    const goal = /** @type {Disk} */ (view);
    const [from, to] = [this.sight.eye, goal.sight.eye];
    // Each side of the apex is measured from its own end, where angles must be finest.
    const way = new Geodesic(from.r, to.r, turnBetween(from, to));
    const back = new Geodesic(to.r, from.r, turnBetween(to, from));
    const isEarly = share * way.length < way.apex;
    const [r, angle] = isEarly ? way.at(share * way.length) : back.at((1 - share) * way.length);
    const eye = turned(isEarly ? from : to, angle, way.length > 0 ? r : to.r);
    const [twist, goalTwist] = [this.spin - from.theta, goal.spin - to.theta];
    const spin = eye.theta + twist + share * turn(twist, goalTwist);
    const extent = Math.exp(blend(Math.log(this.extent), Math.log(goal.extent), share));
    return this.#moved(eye, spin, extent);
  }

  numbers() {
    const { r, theta, shift } = this.sight.eye;
    return [theta, shift, r, this.spin, this.extent];
  }

  /** @type {View["restored"]} */
  restored([theta, shift, r, spin, extent], size = this.size) {
    return new Disk(this.atlas, size, this.name, { r, theta, shift }, spin, extent);
  }
}

/**
 * Rays from the middle to evenly spaced points on a square around it. Their number on each side
 * is `2 * half + 1`, and the sides come counter-clockwise from the right one.
 * @implements {Fan}
 */
class Spokes {
  /**
   * @param {Disk} disk
   * @param {number} density
   */
  constructor(disk, density) {
    this.disk = disk;
    this.x = disk.size.width / 2;
    this.y = disk.size.height / 2;
    const radius = disk.scale * disk.model.shown(disk.horizon);
    this.half = Math.ceil(density * Math.min(Math.max(this.x, this.y), radius));
    this.count = 4 * (2 * this.half + 1);
  }

  /** @type {Fan["aim"]} */
  aim(ray) {
    const { disk, half } = this;
    const [side, step] = [Math.floor(ray / (2 * half + 1)), ray % (2 * half + 1)];
    const angle = (side * Math.PI) / 2 + Math.atan(step / half - 1);
    const [across, up] = [Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle))];
    const pixels = Math.min((this.x + 8) / across, (this.y + 8) / up);
    return [angle - disk.spin, Math.min(disk.horizon, disk.model.meant(pixels / disk.scale))];
  }

  /** @type {Fan["depthOf"]} */
  depthOf(distance) {
    return (this.disk.scale * this.disk.model.shown(distance)) ** 2;
  }

  /** @type {Fan["rayAt"]} */
  rayAt(x, y) {
    const right = x - this.x;
    const up = this.y - y;
    const isLevel = Math.abs(right) > Math.abs(up);
    const side = isLevel ? (right > 0 ? 0 : 2) : up > 0 ? 1 : 3;
    const slope = isLevel ? up / right : -right / (up || 1);
    return side * (2 * this.half + 1) + (((slope + 1) * this.half + 0.5) | 0);
  }

  /** @type {Fan["depthAt"]} */
  depthAt(x, y) {
    return (x - this.x) * (x - this.x) + (y - this.y) * (y - this.y);
  }
}
