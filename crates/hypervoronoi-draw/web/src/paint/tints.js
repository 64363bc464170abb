// The tints that set cells apart. A cell too thin to show its own takes that of the cell it hangs
// from, so a map of slivers shows whose they are. The library's `colors.rs` does the same.

import { mix, pixelFromHex } from "./theme.js";
/** @import { Atlas } from "../map/atlas.js" */
/** @import { Theme } from "./theme.js" */

/** In a cell of no width: the share of its own tint, and that of ground in the inherited one. */
const OWN_TINT = 0.15;
const HAZE = 0.25;

/**
 * For each site, its neighbour nearest to the pole if that is nearer than itself, or else itself.
 * @param {Atlas} atlas
 */
export function parentsOf({ r, touching: { starts, adjacent } }) {
  return new Uint32Array(r.length).map((_, site) => {
    let parent = site;
    for (let k = starts[site]; k < starts[site + 1]; k++) {
      if (r[adjacent[k]] < r[parent]) parent = adjacent[k];
    }
    return parent;
  });
}

/** The tints in one picture. */
export class Tints {
  /** What each cell passes on, or 0 if that is not known yet. */
  #legacies;
  /** @type {number[]} Cells that wait for theirs. */
  #heirs = [];

  /**
   * @param {Atlas} atlas
   * @param {Theme} theme
   * @param {Uint32Array} parents
   * @param {(cell: number) => number} clarityOf from 0, if it is thinner than a pixel, to 1
   */
  constructor(atlas, theme, parents, clarityOf) {
    this.numbers = atlas.tints;
    this.colors = theme.tints.map(pixelFromHex);
    this.ground = pixelFromHex(theme.ground);
    this.parents = parents;
    this.clarityOf = clarityOf;
    this.#legacies = new Int32Array(atlas.count);
  }

  /** @param {number} cell */
  of(cell) {
    const own = this.colors[this.numbers[cell]];
    const clarity = this.clarityOf(cell);
    if (clarity === 1) return own;
    const inherited = mix(this.#legacy(this.parents[cell]), this.ground, HAZE);
    return mix(inherited, own, OWN_TINT + (1 - OWN_TINT) * clarity);
  }

  /** @param {number} cell */
  #legacy(cell) {
    const { colors, numbers, parents } = this;
    const legacies = this.#legacies;
    const heirs = this.#heirs;
    for (; legacies[cell] === 0 && parents[cell] !== cell; cell = parents[cell]) heirs.push(cell);
    let color = legacies[cell] || colors[numbers[cell]];
    for (let heir; (heir = heirs.pop()) !== undefined;) {
      legacies[heir] = color = mix(color, colors[numbers[heir]], this.clarityOf(heir));
    }
    return color;
  }
}
