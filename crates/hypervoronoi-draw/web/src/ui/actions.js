// What a reader can do, by pointer or by key.

import { turn, turned } from "../geometry/polar.js";
import { wholeView } from "../views/named.js";
import { FAR_REACH, WHOLE } from "../views/view.js";
/** @import { Xy } from "../views/view.js" */
/** @import { Stage } from "./stage.js" */

export class Actions {
  /** @param {Stage} stage */
  constructor(stage) {
    this.stage = stage;
    this.store = stage.store;
    this.atlas = stage.atlas;
  }

  /**
   * Selects a site and glides to its focus, or selects nothing.
   * @param {number | null} site
   */
  select(site) {
    if (site === null) this.store.set({ site });
    else this.stage.glide({ site, view: this.stage.view.framing(this.atlas.focus(site)) });
  }

  showWhole() {
    this.stage.glide({ view: this.stage.view.framing(WHOLE) });
  }

  /**
   * Glides to where the ways between some sites turn.
   * @param {number[]} sites
   */
  showAll(sites) {
    const { r, theta, rim } = this.atlas;
    const angles = sites.map((site) => turn(theta[sites[0]], theta[site])).sort((a, b) => a - b);
    const [low, high] = [angles[0], angles[angles.length - 1]];
    const depth = Math.min(Math.asinh(5 / (high - low)), ...sites.map((site) => r[site]));
    const place = turned({ r: depth, theta: theta[sites[0]], shift: 0 }, (low + high) / 2);
    const focus = high - low > 2 ? WHOLE : { ...place, reach: Math.max(rim, FAR_REACH) };
    this.stage.glide({ view: this.stage.view.framing(focus) });
  }

  /**
   * Shows the same place in another view.
   * @param {string} name
   */
  switchView(name) {
    const { view, site } = this.store.state;
    if (name === view.name) return;
    const own = site === null ? undefined : this.atlas.focus(site);
    const isAtSite = own && String(view.framing(own).numbers()) === String(view.numbers());
    const focus = isAtSite ? own : view.focus();
    this.store.set({ view: wholeView(this.atlas, view.size, name).framing(focus) });
  }

  /**
   * @param {Xy} from
   * @param {Xy} to
   */
  drag(from, to) {
    this.store.set({ view: this.stage.view.dragged(from, to) });
  }

  /**
   * @param {number} factor
   * @param {Xy} at the place that stays
   */
  zoom(factor, at = this.stage.middle) {
    this.store.set({ view: this.stage.view.zoomed(factor, at) });
  }

  toggleTheme() {
    const { theme, systemTheme } = this.store.state;
    this.store.set({ theme: (theme ?? systemTheme) === "dark" ? "light" : "dark" });
  }
}
