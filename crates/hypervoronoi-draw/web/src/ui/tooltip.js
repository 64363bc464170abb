// The label and columns of the site under the mouse.

import { byId, definitions, make } from "./dom.js";
import { placeOf } from "./gestures.js";
import { rounded } from "./words.js";
/** @import { Stage } from "./stage.js" */

/** The pixels between the pointer and the tooltip. */
const TOOLTIP_GAP = 14;

/** @param {Stage} stage */
export function connectTooltip(stage) {
  const { atlas, canvas } = stage;
  const tooltip = byId("tooltip", HTMLElement);
  const hide = () => (tooltip.hidden = true);

  canvas.addEventListener("pointermove", (event) => {
    const [x, y] = placeOf(event);
    const site = event.buttons === 0 ? stage.siteAt([x, y]) : null;
    tooltip.hidden = site === null;
    if (site === null) return;
    if (tooltip.dataset.site !== String(site)) {
      tooltip.dataset.site = String(site);
      const place = [
        ["r", rounded(atlas.r[site])],
        ["θ", rounded(atlas.theta[site])],
      ];
      const columns = atlas.columns.map(({ title, values }) => [title, values[site]]);
      const heading = make("h3", { className: "name" }, [atlas.label(site)]);
      tooltip.replaceChildren(heading, definitions([...columns, ...place]));
    }
    /** @type {(at: number, length: number, room: number) => number} */
    const beside = (at, length, room) =>
      at + TOOLTIP_GAP + length <= room ? at + TOOLTIP_GAP : Math.max(0, at - TOOLTIP_GAP - length);
    const { width, height } = stage.view.size;
    const [left, top] = [
      beside(x, tooltip.offsetWidth, width),
      beside(y, tooltip.offsetHeight, height),
    ];
    tooltip.style.translate = `${left}px ${top}px`;
  });
  canvas.addEventListener("pointerleave", hide);
  stage.store.watch(["view"], hide);
}
