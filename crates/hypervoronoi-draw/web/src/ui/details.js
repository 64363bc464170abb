// The panel on the selected site.

import { byId, definitions, make, onPick, span } from "./dom.js";
import { counted, rounded } from "./words.js";
/** @import { Atlas } from "../map/atlas.js" */
/** @import { Actions } from "./actions.js" */

const INVITATION =
  "Each cell holds the points that are nearest to its site. Click one, or search, to see where it " +
  "meets its neighbours. Drag to move, and scroll to zoom.";
const MOST_DUPLICATES = 12;

/** @param {Actions} actions */
export function connectDetails(actions) {
  const { atlas, store } = actions;
  const [panel, announcement] = [byId("details", HTMLElement), byId("announcement", HTMLElement)];
  onPick(panel, (site) => actions.select(Number(site)));
  store.watch(["site"], ({ site }) => {
    const hadFocus = panel.contains(document.activeElement);
    if (site === null) {
      panel.replaceChildren(make("p", { className: "note" }, [INVITATION]));
      announcement.textContent = "";
      return;
    }
    const neighbors = counted(atlas.neighbors(site).length, "neighbour");
    panel.replaceChildren(
      make("h2", {}, [atlas.label(site)]),
      definitions(factsOn(atlas, site)),
      make("h3", {}, [neighbors, span("number", "distance")]),
      neighborList(atlas, site),
    );
    announcement.textContent = `${atlas.label(site)}, with ${neighbors}`;
    panel.parentElement?.scrollTo(0, 0);
    if (hadFocus) panel.querySelector("button")?.focus();
  });
}

/**
 * @param {Atlas} atlas
 * @param {number} site
 */
function factsOn(atlas, site) {
  const cell = atlas.first[site];
  const [area, clipped] = [atlas.areas, atlas.clippedAreas].map(
    (all) => all[cell] * atlas.unit ** 2,
  );
  const facts = [
    ["row", String(site)],
    ["r", String(atlas.r[site])],
    ["θ", String(atlas.theta[site])],
    ["area", area === Infinity ? "∞ (unbounded)" : rounded(area)],
  ];
  if (clipped !== area) facts.push([`area to r = ${+atlas.clip.toPrecision(4)}`, rounded(clipped)]);
  if (atlas.links) facts.push(["links", String(atlas.links.degree(site))]);
  const twins = [cell, ...atlas.duplicates.around(cell).toSorted()].filter((twin) => twin !== site);
  if (twins.length > 0) {
    const names = twins.slice(0, MOST_DUPLICATES).map((twin) => atlas.label(twin));
    const rest = twins.length > names.length ? ` and ${twins.length - names.length} more` : "";
    facts.push(["same point as", names.join(", ") + rest]);
  }
  return [...facts, ...atlas.columns.map(({ title, values }) => [title, values[site]])];
}

/**
 * @param {Atlas} atlas
 * @param {number} origin
 */
function neighborList(atlas, origin) {
  const items = atlas.nearestNeighbors(origin).map(({ site, distance }) => {
    const content = [
      span("name", atlas.label(site)),
      " ",
      span("number", rounded(distance * atlas.unit)),
    ];
    const button = { className: "item", value: String(site), title: `row ${site}` };
    return make("li", {}, [make("button", button, content)]);
  });
  const list = make("ol", {}, items);
  // The list is one stop for the tab key, however long. The arrow keys move within it.
  const buttons = [...list.querySelectorAll("button")];
  for (const button of buttons.slice(1)) button.tabIndex = -1;
  list.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    buttons[buttons.findIndex((button) => button === event.target) + step]?.focus();
  });
  return list;
}
