// The page's formulas, against many more digits.

import assert from "node:assert/strict";
import { test } from "node:test";
import { Geodesic, TAU, thirdSide, travel, turn } from "../src/geometry/polar.js";
import { Sight, pointsOf } from "../src/geometry/sight.js";
import { arithmetic, random } from "./truth.js";

const RADII = [1e-9, 0.5, 2, 36, 55, 200];
const digitsFor = (radius) => arithmetic(Math.ceil(50 + radius));

function assertClose(found, truth, bound, what) {
  const error = truth.minus(found.toPrecision(40)).abs().toNumber();
  assert(error <= bound, `${what}: ${found} is off by ${error}`);
}

test("turns are right across the seam", () => {
  const { big } = arithmetic(80);
  for (const [from, to] of [
    [0, TAU],
    [1e-20, TAU],
    [6.2, 0.1],
    [-9999.5, 9999.25],
    [0.3, 0.3 + 1500 * TAU],
  ]) {
    const found = turn(from, to);
    const bound = 2 ** -51 * Math.abs(found) + 1e-31 * Math.abs(Math.round((to - from) / TAU));
    assert(Math.abs(found) <= Math.PI);
    assertClose(0, big(to).minus(big(from)).minus(big(found)).sin(), bound, `${from} to ${to}`);
  }
});

test("sites are seen rightly from any radius, also an eye between two doubles", () => {
  const next = random(1);
  for (const radius of RADII) {
    const { big, moved } = digitsFor(radius);
    for (let k = 0; k < 12; k++) {
      const near = Math.min(1, Math.exp(-radius));
      const eye = {
        r: radius,
        theta: [0, 5.678, -9000][k % 3],
        shift: Math.min(near, 1e-16) * next(),
      };
      const r = radius + Math.min(radius, 3) * (next() - 0.5) * [1, 0.01][k % 2];
      const theta = eye.theta + [0, near * next(), 0.003, 6 * next()][k % 4];
      const sight = new Sight(pointsOf(Float64Array.of(r), Float64Array.of(theta)), eye);
      const [distance, bearing] = sight.polar(0);
      const angle = big(theta).minus(big(eye.theta)).minus(big(eye.shift));
      const truth = moved(r, angle, -eye.r);
      const what = JSON.stringify({ eye, r, theta });
      assertClose(distance, truth.r, 2e-12 * Math.min(distance, 1) + 1e-15 * distance, what);
      assertClose(0, truth.angle.minus(big(bearing)).div(2).sin(), 1e-12, what);
    }
  }
});

test("a walk ends where a translation puts it", () => {
  const next = random(2);
  for (const radius of RADII) {
    const { big, moved } = digitsFor(radius);
    for (let k = 0; k < 6; k++) {
      const [heading, length] = [6 * next() - 3, Math.min(radius, 4) * next()];
      const { place } = travel({ r: radius, theta: 2, shift: 0 }, heading, length);
      const truth = moved(length, heading, radius);
      assertClose(place.r, truth.r, 1e-13 * place.r, `r from ${radius}`);
      const angle = big(place.theta).minus(2).plus(big(place.shift));
      assertClose(1, angle.div(truth.angle), 1e-12, `θ from ${radius}`);
    }
  }
});

test("a geodesic's points lie on the shortest way", () => {
  for (const [from, to, angle] of [
    [1e-9, 2e-9, 2],
    [2, 3, 1],
    [55, 22, 1e-3],
    [700, 690, -3],
    [0, 5, 1],
    [36, 54, 0],
  ]) {
    const way = new Geodesic(from, to, angle);
    for (const share of [0.1, 0.3, 0.5]) {
      const [r, turned] = way.at(share * way.length);
      const gone = thirdSide(from, r, turned);
      assert(Math.abs(gone / way.length - share) < 1e-9, `${[from, to, angle]} at ${share}`);
      const [back] = new Geodesic(to, from, -angle).at((1 - share) * way.length);
      assert(Math.abs(back / r - 1) < 1e-9, `${[from, to, angle]} at ${share}`);
    }
  }
});
