// How each site looks, whatever the view.

import { filterOf, routeOf } from "../state.js";
import { mix, pixelFromHex, pixelOf } from "./theme.js";
/** @import { Atlas } from "../map/atlas.js" */
/** @import { State } from "../state.js" */
/** @import { Theme } from "./theme.js" */
/** @import { Tints } from "./tints.js" */

/** What a site is to the reader, from the least important. */
export const ROLE = { hidden: 0, plain: 1, neighbor: 2, selected: 3 };

/** @type {(keyof State)[]} The parts of the state that a look depends on. */
export const LOOK_PARTS = [
  "site",
  "layers",
  "coloring",
  "filter",
  "from",
  "to",
  "byLinks",
  "theme",
  "systemTheme",
];

export class Look {
  /**
   * @param {Atlas} atlas
   * @param {State} state
   * @param {Theme} theme
   */
  constructor(atlas, state, theme) {
    this.atlas = atlas;
    this.theme = theme;
    this.layers = new Set(state.layers);
    this.site = state.site;
    this.neighbors = state.site === null ? [] : atlas.nearestNeighbors(state.site);
    this.route = this.layers.has("route") ? routeOf(atlas, state) : [];
    this.coloring = state.coloring === null ? undefined : atlas.colorings[state.coloring];
    this.ground = pixelFromHex(theme.ground);
    this.ink = pixelFromHex(theme.ink);

    const passes = filterOf(atlas, state);
    this.roles = new Uint8Array(atlas.areaCount);
    for (let site = 0; site < atlas.count; site++) {
      this.roles[site] = passes(site) ? ROLE.plain : ROLE.hidden;
    }
    for (const { site } of this.neighbors) if (passes(site)) this.roles[site] = ROLE.neighbor;
    if (state.site !== null) {
      this.roles[state.site] = this.roles[atlas.first[state.site]] = ROLE.selected;
    }

    /** For each role, the share of ground in its cells. */
    this.fading = [0.93, state.site === null ? 0 : 0.68, 0, 0];
    /** The same before that, in cells that show a value. It sets the selected one apart. */
    this.pallors = [theme.pallor, theme.pallor, theme.pallor + 0.15, 0];
  }

  /**
   * The colour of a cell, or of another area.
   * @param {number} cell
   * @param {Tints} tints
   */
  fill(cell, tints) {
    const { atlas, theme, ground } = this;
    if (cell === atlas.outside) return ground;
    if (cell > atlas.outside)
      return pixelFromHex(cell === atlas.pending ? theme.pending : theme.unseen);
    const role = this.roles[cell];
    const [hasCells, isSelected] = [this.layers.has("cells"), role === ROLE.selected];
    if (isSelected && !(hasCells && this.coloring)) {
      return mix(ground, pixelFromHex(theme.selected), hasCells ? 1 : 0.3);
    }
    if (!hasCells) return ground;
    const color = this.coloring
      ? mix(this.#value(cell), ground, this.pallors[role])
      : tints.of(cell);
    return mix(color, ground, this.fading[role]);
  }

  /**
   * The colour of a site's dot. It shows the value if no cell does.
   * @param {number} site
   */
  dot(site) {
    return this.coloring && !this.layers.has("cells") ? this.#value(site) : this.ink;
  }

  /** @param {number} site */
  #value(site) {
    const colors = /** @type {Uint8Array} */ (this.coloring?.colors);
    return pixelOf(colors[3 * site], colors[3 * site + 1], colors[3 * site + 2]);
  }
}
