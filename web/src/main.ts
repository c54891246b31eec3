import { connectMenus } from "./menus";
import { attempt } from "./page";
import { Playground } from "./playground";

/** It waits until the server has come, so that the browser's cache has the largest file already. */
function keepOffline(): void {
  // Plain HTTP and some private windows have no service workers. The page works without one.
  if ("serviceWorker" in navigator) navigator.serviceWorker.register("offline.js").catch(console.warn);
}

const playground = new Playground(keepOffline);
connectMenus(playground);
attempt(() => playground.followLink());
addEventListener("hashchange", () => attempt(() => playground.followLink()));
