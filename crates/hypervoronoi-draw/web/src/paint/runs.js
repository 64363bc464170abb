// The cells along each ray of a fan.

import { swept } from "../geometry/sweep.js";
/** @import { Caster } from "../geometry/caster.js" */
/** @import { View } from "../views/view.js" */

/** The rays between two pauses. */
const RAY_BATCH = 128;

export class Runs {
  /** For each run, its cell and the depth at which it ends. A ray has a sentinel at both ends. */
  cells = new Int32Array(1 << 14);
  ends = new Float32Array(1 << 14);
  length = 0;

  /**
   * @param {View} view
   * @param {number} density rays to a pixel
   */
  constructor(view, density) {
    this.view = view;
    this.fan = view.fan(density);
    /** For each ray, the run that was last asked for. The next is seldom far. */
    this.cursors = new Int32Array(this.fan.count);
  }

  /**
   * Casts all rays, with pauses.
   * @param {Caster} caster
   * @param {number | null} sweep
   */
  *cast(caster, sweep) {
    const { view, fan } = this;
    const { outside } = caster.atlas;
    /** @type {(cell: number, end: number) => void} */
    const keep = (cell, end) => this.#push(cell, fan.depthOf(end));
    for (let ray = 0; ray < fan.count; ray++) {
      if (ray % RAY_BATCH === 0) {
        yield;
        caster.aim(view.sight, view.reach);
      }
      const [bearing, reach] = fan.aim(ray);
      this.#push(outside, -Infinity);
      this.cursors[ray] = this.length;
      const visit = sweep === null ? keep : swept(view, sweep, bearing, reach, keep);
      if (reach > 0) caster.cast(bearing, reach, visit);
      this.#push(outside, Infinity);
    }
  }

  /**
   * @param {number} cell
   * @param {number} end
   */
  #push(cell, end) {
    if (this.length === this.cells.length) {
      const { cells, ends } = this;
      (this.cells = new Int32Array(2 * this.length)).set(cells);
      (this.ends = new Float32Array(2 * this.length)).set(ends);
    }
    this.cells[this.length] = cell;
    this.ends[this.length++] = end;
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  cellAt(x, y) {
    const { fan, ends, cursors } = this;
    const ray = fan.rayAt(x, y);
    const depth = fan.depthAt(x, y);
    let run = cursors[ray];
    while (depth > ends[run]) run++;
    while (depth <= ends[run - 1]) run--;
    cursors[ray] = run;
    return this.cells[run];
  }
}
