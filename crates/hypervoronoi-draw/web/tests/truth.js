// Points and distances by textbook formulas, in many digits.

import Decimal from "decimal.js";

/** A generator of numbers in [0, 1) that a seed fixes. */
export function random(seed) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

export function arithmetic(digits) {
  const Big = Decimal.clone({ precision: digits });
  /** A double, to 100 digits. */
  const big = (x) => new Big(typeof x === "number" ? x.toPrecision(100) : x);
  const hyperbolic = (x) => {
    const growth = big(x).exp();
    return [growth.plus(Big.div(1, growth)).div(2), growth.minus(Big.div(1, growth)).div(2)];
  };
  /** A point on the hyperboloid, after a translation by `length` along the polar axis. */
  const moved = (r, angle, length) => {
    const [[cosh, sinh], [c, s]] = [hyperbolic(r), hyperbolic(length)];
    const [x, y] = [sinh.times(big(angle).cos()), sinh.times(big(angle).sin())];
    const t = cosh.times(c).plus(x.times(s));
    return { r: t.acosh(), angle: Big.atan2(y, cosh.times(s).plus(x.times(c))) };
  };
  /** The sinh² of half the distance between two points. */
  const chord = (r, other, angle) => {
    const across = hyperbolic(r)[1].times(hyperbolic(other)[1]).times(angle.div(2).sin().pow(2));
    return hyperbolic(big(r).minus(big(other)).div(2))[1]
      .pow(2)
      .plus(across);
  };
  return { big, moved, chord };
}

const { big, moved, chord } = arithmetic(70);

/**
 * The point at a pixel, from a page's hash and the size of its canvas, as docs/explorer.md has it.
 * Its `angle` counts from the hash's `theta`.
 */
export function pointAt({ view, at }, { width, height }, [x, y]) {
  const [theta, shift, ...rest] = at.split(",").map(Number);
  if (view === "strip") {
    const [span, top, bottom] = rest;
    const r = big(bottom - top)
      .times(y / (height - 30))
      .plus(big(top));
    return {
      r,
      theta,
      angle: big(span)
        .times((x - 46) / (width - 46) - 0.5)
        .plus(big(shift)),
    };
  }
  const [r, spin, extent] = rest;
  const [right, up] = [x - width / 2, height / 2 - y];
  const length = big((extent * Math.hypot(right, up)) / (0.47 * Math.min(width, height)));
  const distance = view === "native" ? length : length.atanh().times(view === "klein" ? 1 : 2);
  const point = moved(distance, Math.atan2(up, right) - spin, r);
  return { r: point.r, theta, angle: point.angle.plus(big(shift)) };
}

/** A number that rises with the distance from such a point to a site. */
export const remoteness = (point, site) =>
  chord(point.r, site.r, big(site.theta).minus(big(point.theta)).minus(point.angle));
