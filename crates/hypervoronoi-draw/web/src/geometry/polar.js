// Angles and distances from polar coordinates, by formulas that neither cancel nor overflow.

/**
 * A point in the direction `theta + shift`. The sum is never rounded: at r = 55, one ulp of an
 * angle is a distance of 10⁸.
 * @typedef {{r: number, theta: number, shift: number}} Place
 */

export const TAU = 2 * Math.PI;

// 2π in three parts. The first two are short enough that their multiples are exact.
const TAU_HIGH = Math.fround(TAU);
const TAU_MIDDLE = TAU - TAU_HIGH;
const TAU_LOW = 2.4492935982947064e-16;

/** @type {(value: number, low: number, high: number) => number} */
export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/** @type {(from: number, to: number, share: number) => number} */
export const blend = (from, to, share) => from + share * (to - from);

/**
 * What rounding took from `sum`, the computed a + b. This is Knuth's two-sum.
 * @type {(a: number, b: number, sum: number) => number}
 */
const roundoff = (a, b, sum) => a - (sum - (sum - a)) + (b - (sum - a));

/**
 * The angle from one direction to another, within ±π.
 *
 * Only the last two operations and the product with `TAU_LOW` round. So it is off by at most two
 * ulps, and 10⁻³¹ for each whole turn that is taken out.
 * @param {number} from
 * @param {number} to
 */
export function turn(from, to) {
  const angle = to - from;
  if (Math.abs(angle) <= Math.PI) return angle;
  const turns = Math.round(angle / TAU);
  const rest = angle - turns * TAU_HIGH - turns * TAU_MIDDLE;
  return rest + roundoff(to, -from, angle) - turns * TAU_LOW;
}

/** @type {(from: Place, to: Place) => number} */
export const turnBetween = (from, to) => turn(from.theta, to.theta) + (to.shift - from.shift);

/**
 * The place at the radius `r`, turned about the pole from another.
 * @param {Place} place
 * @param {number} angle
 * @returns {Place}
 */
export function turned(place, angle, r = place.r) {
  const shift = place.shift + angle;
  const theta = place.theta + shift;
  return { r, theta, shift: roundoff(place.theta, shift, theta) };
}

/**
 * √(sinh x), which stays finite up to x = 1400.
 * @param {number} x
 */
export const rootSinh = (x) => Math.exp(x / 2) * Math.sqrt(-Math.expm1(-2 * x) / 2);

/**
 * The third side of a triangle: sinh²(c/2) = sinh²((a − b)/2) + sinh a sinh b sin²(γ/2).
 * @param {number} a
 * @param {number} b
 * @param {number} angle γ, between those two sides
 */
export function thirdSide(a, b, angle) {
  const across = rootSinh(a) * Math.sin(angle / 2) * rootSinh(b);
  return 2 * Math.asinh(Math.hypot(Math.sinh((a - b) / 2), across));
}

/**
 * Walks straight on from a place. Headings count from the direction away from the pole.
 * @param {Place} place
 * @param {number} heading
 * @param {number} length
 * @returns {{place: Place, heading: number}} the end, and the heading there
 */
export function travel(place, heading, length) {
  const [sine, fold] = [Math.sin(heading), 2 * Math.cos(heading / 2) ** 2];
  /** @type {(x: number) => number} 1 − tanh x */
  const lack = (x) => 2 / (Math.exp(2 * x) + 1);
  /** @type {(a: number, b: number) => number} The angle of the triangle with the pole opposite b. */
  const corner = (a, b) => {
    const gap = a + b < 2 ? Math.tanh(a) - Math.tanh(b) : lack(b) - lack(a);
    return Math.atan2((Math.tanh(b) * sine) / Math.cosh(a), gap + Math.tanh(b) * fold);
  };
  const r = thirdSide(place.r, length, Math.PI - heading);
  return { place: turned(place, corner(place.r, length), r), heading: corner(length, place.r) };
}

/** The shortest way from the radius `from` at the angle 0 to the radius `to` at another angle. */
export class Geodesic {
  /**
   * @param {number} from
   * @param {number} to
   * @param {number} angle
   */
  constructor(from, to, angle, length = thirdSide(from, to, angle)) {
    this.length = length;
    /** About how far along it comes nearest to the pole. */
    this.apex = clamp((length + from - to) / 2, 0, length);
    this.sine = Math.sin(angle);
    this.cosine = Math.cos(angle);
    const whole = rootSinh(length) || 1;
    this.roots = [rootSinh(from) / whole, rootSinh(to) / whole];
  }

  /**
   * The point at a distance from the start. On the hyperboloid it is a sum of the two ends, each
   * weighted by the sinh of the distance to the other.
   * @param {number} along
   * @returns {[r: number, angle: number]}
   */
  at(along) {
    const start = this.roots[0] * rootSinh(this.length - along);
    const end = this.roots[1] * rootSinh(along);
    const scale = Math.max(start, end) || 1;
    const [a, b] = [(start / scale) ** 2, (end / scale) ** 2];
    const [x, y] = [a + b * this.cosine, b * this.sine];
    const size = Math.hypot(x, y);
    const r =
      scale < 1e100 ? Math.asinh(size * scale * scale) : Math.log(2 * size) + 2 * Math.log(scale);
    return [r, Math.atan2(y, x)];
  }
}
