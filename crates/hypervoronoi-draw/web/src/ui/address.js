// Keeps the URL's hash and the state alike.

import { fromHash, toHash } from "../hash.js";
import { openingState } from "../state.js";
import { stageSize } from "./stage.js";
/** @import { Atlas } from "../map/atlas.js" */
/** @import { Store } from "../state.js" */

/** Milliseconds between changes of the address. Safari refuses more than 100 in ten seconds. */
const ADDRESS_TIME = 120;
/** So many changes in a row are written at once all the same. */
const ADDRESS_BURST = 8;

/** @param {Atlas} atlas */
export const addressedState = (atlas) =>
  fromHash(atlas, location.hash, openingState(atlas, stageSize()));

/**
 * @param {Atlas} atlas
 * @param {Store} store
 */
export function connectAddress(atlas, store) {
  // The frame in a notebook has no address of its own.
  if (location.protocol === "about:") return;
  let [timer, busyUntil] = [0, 0];
  const write = () => {
    clearTimeout(timer);
    timer = 0;
    busyUntil = Math.max(busyUntil, performance.now()) + ADDRESS_TIME;
    history.replaceState(null, "", toHash(atlas, store.state));
  };
  store.watch("all", () => {
    clearTimeout(timer);
    const wait = busyUntil - performance.now() - ADDRESS_BURST * ADDRESS_TIME;
    if (wait <= 0) write();
    else timer = setTimeout(write, wait);
  });
  // When a drag ends, the address is ready to be copied.
  addEventListener("pointerup", () => timer && write());
  addEventListener("hashchange", ({ newURL }) => {
    const state = fromHash(atlas, new URL(newURL).hash, openingState(atlas, stageSize()));
    store.set({ ...state, systemTheme: store.state.systemTheme });
  });
}
