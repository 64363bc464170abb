// Which cell each pixel shows, and how much room each cell has.

/** @import { Xy } from "../views/view.js" */
/** @import { Runs } from "./runs.js" */

export class Raster {
  /** @type {number[]} The cells that have a pixel. */
  seen = [];

  /**
   * @param {Runs} runs
   * @param {number} scale its pixels to a CSS pixel
   */
  constructor(runs, scale) {
    const { size, atlas } = runs.view;
    this.runs = runs;
    this.scale = scale;
    this.width = Math.max(1, Math.round(size.width * scale));
    this.height = Math.max(1, Math.round(size.height * scale));
    this.cells = new Int32Array(this.width * this.height);
    /** For each cell, the side of the largest square of its pixels, and that square's last pixel. */
    this.sides = new Uint16Array(atlas.areaCount);
    this.corners = new Int32Array(atlas.areaCount);
    /** No square counts as larger. Of equal squares, a cell takes one near the middle. */
    this.ample = Math.ceil(Math.min(this.width, this.height) / 4);
  }

  /** Fills the rows, with pauses. */
  *fill() {
    const squares = new Uint16Array(this.width);
    for (let row = 0; row < this.height; row++) {
      this.#fillRow(row, squares);
      if (row % 32 === 0) yield;
    }
  }

  /**
   * @param {number} row
   * @param {Uint16Array} squares the side of the largest square that ends at each pixel above
   */
  #fillRow(row, squares) {
    const { runs, cells, sides, corners, width, ample } = this;
    const step = 1 / this.scale;
    const y = (row + 0.5) * step;
    let last = -1;
    let left = 0;
    let diagonal = 0;
    for (let column = 0, at = row * width; column < width; column++, at++) {
      const cell = (cells[at] = runs.cellAt((column + 0.5) * step, y));
      const above = squares[column];
      const isInside =
        cell === last && row > 0 && cell === cells[at - width] && cell === cells[at - width - 1];
      left = squares[column] = isInside ? Math.min(1 + Math.min(left, above, diagonal), ample) : 1;
      diagonal = above;
      last = cell;
      if (left > sides[cell]) {
        if (sides[cell] === 0) this.seen.push(cell);
        sides[cell] = left;
        corners[cell] = at;
      } else if (left === sides[cell] && ((column | row) & 3) === 0) {
        if (this.#remoteness(at, left) < this.#remoteness(corners[cell], left)) corners[cell] = at;
      }
    }
  }

  /**
   * A number that rises with the distance of a square from the middle.
   * @param {number} corner
   * @param {number} side
   */
  #remoteness(corner, side) {
    const right = 2 * (corner % this.width) - side - this.width;
    const down = 2 * Math.floor(corner / this.width) - side - this.height;
    return right * right + down * down;
  }

  /**
   * The side of the largest square in a cell, in CSS pixels.
   * @param {number} cell
   */
  room(cell) {
    return this.sides[cell] / this.scale;
  }

  /**
   * The middle of that square.
   * @param {number} cell
   * @returns {Xy}
   */
  heart(cell) {
    const [corner, inset] = [this.corners[cell], this.sides[cell] / 2 - 1];
    const [column, row] = [corner % this.width, Math.floor(corner / this.width)];
    return [(column - inset) / this.scale, (row - inset) / this.scale];
  }
}
