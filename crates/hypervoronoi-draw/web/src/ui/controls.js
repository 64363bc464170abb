// The heading, and the buttons for views, zoom, layers and theme.

import { layersOf } from "../layers.js";
import { byId, make, onClick, onPick } from "./dom.js";
import { ZOOM_STEP } from "./keys.js";
import { counted } from "./words.js";
/** @import { Actions } from "./actions.js" */

/** @param {Actions} actions */
export function connectControls(actions) {
  const { atlas, store } = actions;
  document.title = byId("title", HTMLElement).textContent = atlas.title;
  byId("summary", HTMLElement).textContent = [
    counted(atlas.count, "site"),
    counted(atlas.delaunay.adjacent.length / 2, "Delaunay edge"),
    ...(atlas.links ? [counted(atlas.links.adjacent.length / 2, "link")] : []),
  ].join(" · ");

  const views = byId("views", HTMLElement);
  onPick(views, (name) => actions.switchView(name));
  store.watch(["view"], ({ view }) => {
    for (const button of views.querySelectorAll("button")) {
      const isPressed = String(button.value === view.name);
      if (button.ariaPressed !== isPressed) button.ariaPressed = isPressed;
    }
  });
  onClick("zoom-in", () => actions.zoom(ZOOM_STEP));
  onClick("zoom-out", () => actions.zoom(1 / ZOOM_STEP));
  onClick("whole", () => actions.showWhole());

  const layers = byId("layers", HTMLElement);
  const boxes = layersOf(atlas).map(({ name, title }) => {
    const box = Object.assign(document.createElement("input"), { type: "checkbox", value: name });
    layers.append(make("label", {}, [box, title]));
    return box;
  });
  layers.addEventListener("change", () => {
    store.set({ layers: boxes.filter((box) => box.checked).map((box) => box.value) });
  });
  store.watch(["layers"], (state) => {
    for (const box of boxes) box.checked = state.layers.includes(box.value);
  });

  const dark = matchMedia("(prefers-color-scheme: dark)");
  const followSystem = () => store.set({ systemTheme: dark.matches ? "dark" : "light" });
  dark.addEventListener("change", followSystem);
  followSystem();
  onClick("theme", () => actions.toggleTheme());
  store.watch(["theme", "systemTheme"], ({ theme, systemTheme }) => {
    document.documentElement.dataset.theme = theme ?? systemTheme;
  });
}
