// The mouse and fingers on the canvas.

/** @import { Xy } from "../views/view.js" */
/** @import { Actions } from "./actions.js" */

/** A pointer that moves fewer pixels than this has clicked. */
const CLICK_SLACK = 4;
/** The zoom for each pixel of the wheel, and the pixels in a line and a page of it. */
const WHEEL_ZOOM = 0.003;
const WHEEL_UNITS = [1, 30, 300];

/** @type {(event: MouseEvent) => Xy} */
export function placeOf({ currentTarget, clientX, clientY }) {
  const { left, top } = /** @type {Element} */ (currentTarget).getBoundingClientRect();
  return [clientX - left, clientY - top];
}

/** @type {(a: Xy, b: Xy) => number} */
const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** @type {(a: Xy, b: Xy) => Xy} */
const halfway = (a, b) => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];

/** @param {Actions} actions */
export function connectGestures(actions) {
  const { stage } = actions;
  const { canvas } = stage;
  /** @type {Map<number, Xy>} Where each pressed pointer last took effect. */
  const pointers = new Map();
  let isClick = false;

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, placeOf(event));
    isClick = pointers.size === 1;
  });

  canvas.addEventListener("pointermove", (event) => {
    const [from, to] = [pointers.get(event.pointerId), placeOf(event)];
    if (!from || (isClick && apart(from, to) < CLICK_SLACK)) return;
    isClick = false;
    canvas.classList.add("dragged");
    const other = [...pointers.values()].find((place) => place !== from);
    pointers.set(event.pointerId, to);
    if (!other) return actions.drag(from, to);
    actions.drag(halfway(from, other), halfway(to, other));
    actions.zoom((apart(to, other) + 1) / (apart(from, other) + 1), halfway(to, other));
  });

  /** @param {PointerEvent} event */
  const release = (event) => {
    const at = pointers.get(event.pointerId);
    pointers.delete(event.pointerId);
    canvas.classList.remove("dragged");
    if (at && isClick && event.type === "pointerup") actions.select(stage.siteAt(at));
  };
  canvas.addEventListener("pointerup", release);
  canvas.addEventListener("pointercancel", release);

  /** @param {WheelEvent} event */
  const roll = (event) => {
    event.preventDefault();
    // A pinch on a touchpad comes as a slow wheel, with the control key.
    const pixels = event.deltaY * WHEEL_UNITS[event.deltaMode] * (event.ctrlKey ? 4 : 1);
    actions.zoom(Math.exp(-WHEEL_ZOOM * pixels), placeOf(event));
  };
  canvas.addEventListener("wheel", roll, { passive: false });
}
