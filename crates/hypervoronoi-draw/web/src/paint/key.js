// The legend of a saved picture.

import { oneLine } from "./labels.js";
import { FONT } from "./theme.js";
/** @import { Coloring } from "../map/atlas.js" */
/** @import { Theme } from "./theme.js" */

/** Sizes in CSS pixels. */
const KEY = { column: 150, row: 20, swatch: 12, margin: 14 };

/** @param {number} height */
const keyRows = (height) => Math.max(1, Math.floor((height - 2 * KEY.margin) / KEY.row) - 1);

/**
 * @param {Coloring} coloring
 * @param {number} height
 */
export const keyWidth = ({ entries }, height) =>
  KEY.margin + KEY.column * Math.ceil(entries.length / keyRows(height));

/**
 * Draws the legend from the origin of a canvas.
 * @param {CanvasRenderingContext2D} context
 * @param {Coloring} coloring
 * @param {number} height
 * @param {Theme} theme
 */
export function drawKey(context, coloring, height, theme) {
  const { column, row, swatch, margin } = KEY;
  context.fillStyle = theme.ground;
  context.fillRect(0, 0, keyWidth(coloring, height) + 1, height + 1);
  context.textBaseline = "middle";
  context.fillStyle = theme.ink;
  context.font = `600 13px ${FONT}`;
  context.fillText(oneLine(coloring.title), margin, margin + swatch / 2, column - margin);
  context.font = `12px ${FONT}`;
  coloring.entries.forEach(({ name, colors }, k) => {
    const x = margin + column * Math.floor(k / keyRows(height));
    const y = margin + row * (1 + (k % keyRows(height)));
    const gradient = context.createLinearGradient(x, y, x + swatch, y);
    colors.forEach((color, stop) => gradient.addColorStop(stop / (colors.length - 1 || 1), color));
    context.fillStyle = gradient;
    context.fillRect(x, y, swatch, swatch);
    context.fillStyle = theme.ink;
    context.fillText(oneLine(name), x + swatch + 6, y + swatch / 2, column - swatch - margin);
  });
}
