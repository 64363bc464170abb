// Keeps the canvas up to date: a draft in each frame while anything changes, and then a fine one.

import { LOOK_PARTS, Look } from "../paint/look.js";
import { Painter, contextOf, finest } from "../paint/painter.js";
import { THEMES } from "../paint/theme.js";
import { holds } from "../views/view.js";
import { byId } from "./dom.js";
/** @import { Atlas } from "../map/atlas.js" */
/** @import { Labels } from "../paint/labels.js" */
/** @import { Quality, Scene } from "../paint/painter.js" */
/** @import { State, Store } from "../state.js" */
/** @import { Size, View, Xy } from "../views/view.js" */

/** Times in milliseconds: for a draft, for a slice of a fine picture, before one, and for a glide. */
const DRAFT_TIME = 16;
const SLICE_TIME = 10;
const REST_TIME = 120;
const GLIDE_TIME = 700;

/** @type {Quality[]} Drafts step down this list until they are quick enough, and up again. */
const DRAFTS = [
  { scale: 1, rays: 1, dots: 50_000, lines: 1000 },
  { scale: 0.7, rays: 0.7, dots: 25_000, lines: 500 },
  { scale: 0.5, rays: 0.5, dots: 16_000, lines: 300 },
  { scale: 0.42, rays: 0.35, dots: 10_000, lines: 150 },
  { scale: 0.33, rays: 0.25, dots: 6000, lines: 80 },
  { scale: 0.33, rays: 0.16, dots: 4000, lines: 40 },
  { scale: 0.25, rays: 0.1, dots: 3000, lines: 40 },
].map((draft) => ({ ...draft, isSmooth: false }));
/** In a cell with less room, in pixels, a site is picked by its label. */
const LEAST_TARGET = 6;

/** @returns {Size} */
export function stageSize() {
  const { clientWidth, clientHeight } = byId("stage", HTMLElement);
  return { width: Math.max(clientWidth, 1), height: Math.max(clientHeight, 1) };
}

/**
 * Runs a painter to its end, without a pause.
 * @template T
 * @param {Generator<void, T>} work
 */
export function finish(work) {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** @param {string} name of a moment in the browser's timeline */
function markOnce(name) {
  if (performance.getEntriesByName(name).length === 0) performance.mark(name);
}

export class Stage {
  canvas = byId("map", HTMLCanvasElement);
  /** Which of the drafts is in use. */
  #level = 3;
  /** How much quicker, or else slower, than their time the last drafts were. */
  #spare = 0;
  #context = contextOf(this.canvas);
  /** The fine picture grows here. */
  #backstage = contextOf(document.createElement("canvas"));
  /** @type {Look | undefined} */
  #look;
  /** @type {Labels | undefined} */
  labels;
  /** @type {{from: View, start: number} | undefined} */
  #glide;
  #isRequested = false;
  #timer = 0;

  /**
   * @param {Atlas} atlas
   * @param {Store} store
   */
  constructor(atlas, store) {
    this.atlas = atlas;
    this.store = store;
    this.painter = new Painter(atlas);
    /** The view on the canvas. During a glide, the state has its goal. */
    this.view = store.state.view;
    store.watch(LOOK_PARTS, () => (this.#look = undefined));
    store.watch(["view"], ({ view }) => {
      this.#glide = undefined;
      this.view = view;
    });
    store.watch("all", () => this.#request());
    new ResizeObserver(() => this.#resize()).observe(this.canvas);
  }

  /** @returns {Scene} */
  get scene() {
    const { state } = this.store;
    this.#look ??= new Look(this.atlas, state, THEMES[state.theme ?? state.systemTheme]);
    return { view: this.view, look: this.#look, sweep: state.sweep };
  }

  get draft() {
    return DRAFTS[this.#level];
  }

  /** @returns {Xy} */
  get middle() {
    const { left, top, right, bottom } = this.view.box;
    return [(left + right) / 2, (top + bottom) / 2];
  }

  /**
   * Changes the state, and moves smoothly to its view.
   * @param {Partial<State> & {view: View}} change
   */
  glide(change) {
    const from = this.view;
    this.store.set(change);
    if (from.name !== change.view.name || matchMedia("(prefers-reduced-motion)").matches) return;
    this.#glide = { from, start: performance.now() };
    this.view = from;
  }

  /**
   * The site that a pointer means: that of the cell under it, or of a label whose cell is too
   * thin to hit.
   * @param {Xy} at
   */
  siteAt(at) {
    const labels = this.labels?.view === this.view ? this.labels : undefined;
    const label = labels?.placed.find(({ box }) => holds(box, ...at));
    const isThin =
      labels && label && labels.raster.room(this.atlas.first[label.site]) < LEAST_TARGET;
    return isThin ? label.site : this.painter.cellAt(this.view, at);
  }

  #resize() {
    const [size, { view }] = [stageSize(), this.store.state];
    if (size.width === view.size.width && size.height === view.size.height) return;
    this.store.set({ view: view.restored(view.numbers(), size) });
  }

  #request() {
    clearTimeout(this.#timer);
    this.canvas.ariaBusy = "true";
    if (!this.#isRequested) requestAnimationFrame(() => this.#paintDraft());
    this.#isRequested = true;
  }

  #paintDraft() {
    this.#isRequested = false;
    const start = performance.now();
    if (this.#glide) {
      const [time, goal] = [(start - this.#glide.start) / GLIDE_TIME, this.store.state.view];
      this.view = time < 1 ? this.#glide.from.towards(goal, time * time * (3 - 2 * time)) : goal;
      if (time >= 1) this.#glide = undefined;
    }
    this.#fit(this.canvas);
    this.labels = finish(this.painter.paint(this.#context, this.scene, this.draft, this.labels));
    markOnce("first picture");
    this.#pace(performance.now() - start);
    if (this.#glide) this.#request();
    else this.#timer = setTimeout(() => this.#refine(), REST_TIME);
  }

  /** @param {number} time that the last draft took */
  #pace(time) {
    const excess = time / DRAFT_TIME;
    const verdict = excess > 1.4 ? -2 : excess > 1 ? -1 : excess < 0.6 ? 0.25 : 0;
    this.#spare = verdict * this.#spare > 0 ? this.#spare + verdict : verdict;
    if (Math.abs(this.#spare) < 2) return;
    this.#level = Math.min(Math.max(this.#level - Math.sign(this.#spare), 0), DRAFTS.length - 1);
    this.#spare = 0;
  }

  #refine() {
    const scale = this.#fit(this.#backstage.canvas);
    const work = this.painter.paint(this.#backstage, this.scene, finest(scale));
    const slice = () => {
      for (const end = performance.now() + SLICE_TIME; performance.now() < end;) {
        const step = work.next();
        if (!step.done) continue;
        this.labels = step.value;
        this.#context.resetTransform();
        this.#context.drawImage(this.#backstage.canvas, 0, 0);
        this.canvas.ariaBusy = "false";
        markOnce("smooth picture");
        return;
      }
      this.#timer = setTimeout(slice);
    };
    slice();
  }

  /**
   * Gives a canvas the pixels of the screen, and tells how many those are to a CSS pixel.
   * @param {HTMLCanvasElement} canvas
   */
  #fit(canvas) {
    const scale = Math.min(Math.max(devicePixelRatio, 1), 3);
    const { size } = this.view;
    const [width, height] = [Math.round(size.width * scale), Math.round(size.height * scale)];
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    return scale;
  }
}
