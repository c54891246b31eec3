// The worker that runs Graphviz, so that a slow layout never holds up the page.

import { instance } from "@viz-js/viz";
import { messageOf } from "./errors";

const graphviz = instance();

addEventListener("message", ({ data: dot, ports: [reply] }: MessageEvent<string>) => {
  graphviz
    .then((viz) => reply?.postMessage({ json: viz.renderString(dot, { format: "json0", yInvert: true }) }))
    .catch((error: unknown) => reply?.postMessage({ error: messageOf(error) }));
});
