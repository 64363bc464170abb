// The axes of the strip.

import { TAU, turn } from "../geometry/polar.js";
import { FONT } from "./theme.js";
/** @import { Strip } from "../views/strip.js" */
/** @import { Theme } from "./theme.js" */

/** In a narrower strip, angles have too many digits, and count from the middle. */
const LEAST_PLAIN_SPAN = 1e-7;

/**
 * About `count` round numbers in a range, each with its text.
 * @param {number} low
 * @param {number} high
 * @param {number} count
 * @returns {[number, string][]}
 */
function roundNumbers(low, high, count) {
  const rough = (high - low) / Math.max(count, 2);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, k) => {
    const value = (first + k) * step;
    return [value, String(+value.toPrecision(14)).replace(/^-/, "−")];
  });
}

/**
 * The marks of θ, each as its angle from the middle.
 * @param {Strip} strip
 * @returns {[number, string][]}
 */
function angleMarks({ span, sight, size }) {
  const count = size.width / (span < 1e-3 ? 130 : 90);
  if (span < LEAST_PLAIN_SPAN) {
    return roundNumbers(-span / 2, span / 2, count).map(([angle, text]) => [
      angle,
      angle === 0 ? String(sight.eye.theta) : `${angle > 0 ? "+" : ""}${text}`,
    ]);
  }
  // The strip can cross the seam, beyond which the numbers start again.
  const middle = turn(0, sight.eye.theta);
  return [middle, middle + TAU].flatMap((centre) =>
    roundNumbers(centre - span / 2, centre + span / 2, count)
      .filter(([angle]) => angle >= 0 && angle < TAU - span / count / 2)
      .map(([angle, text]) => /** @type {[number, string]} */ ([angle - centre, text])),
  );
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Strip} strip
 * @param {Theme} theme
 */
export function drawAxes(context, strip, theme) {
  const { box, size } = strip;
  context.font = `12px ${FONT}`;
  context.fillStyle = theme.faint;
  context.textBaseline = "middle";
  context.textAlign = "right";
  for (const [r, text] of roundNumbers(strip.top, strip.reach, size.height / 70)) {
    const [, y] = strip.project(r, 0);
    if (y < 30 || y > box.bottom - 6) continue;
    context.fillRect(box.left - 4, y - 0.5, 4, 1);
    context.fillText(text, box.left - 7, y, box.left - 9);
  }
  context.textAlign = "center";
  for (const [angle, text] of angleMarks(strip)) {
    const [x] = strip.project(0, angle);
    if (x + context.measureText(text).width / 2 > box.right - 30) continue;
    context.fillRect(x - 0.5, box.bottom, 1, 4);
    context.fillText(text, x, box.bottom + 16);
  }
  context.font = `italic 600 15px ${FONT}`;
  context.fillStyle = theme.ink;
  context.fillText("r", box.left - 14, 12);
  context.fillText("θ", box.right - 14, box.bottom + 16);
}
