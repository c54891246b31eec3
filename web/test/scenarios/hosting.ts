// Every visit of these tests is to a folder of the host, under the policy, and fails at a request for anything else.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { gzipSync } from "node:zlib";
import { dist } from "../../scripts/site";
import type { Site } from "../harness";

function replace(content: Buffer, old: string, fresh: string): Buffer {
  return Buffer.from(content.toString().replace(old, fresh));
}

export function hosting(site: Site): void {
  it("is at most 8 MB compressed", (t) => {
    const bytes = readdirSync(dist).reduce(
      (sum, file) => sum + gzipSync(readFileSync(join(dist, file))).length,
      0,
    );
    t.diagnostic(`${(bytes / 1e6).toFixed(2)} MB`);
    assert.ok(bytes <= 8e6, `it is ${bytes} bytes`);
  });

  it("has a policy that allows no inline code and no other host", () => {
    const [policy = ""] =
      /default-src 'none'[^"]*/.exec(readFileSync(join(dist, "index.html"), "utf8")) ?? [];
    const sources = new Set(policy.split("; ").flatMap((directive) => directive.split(" ").slice(1)));
    assert.deepEqual([...sources].sort(), ["'none'", "'self'", "'wasm-unsafe-eval'", "data:"]);
  });

  it("leads from the root of `make playground` to the site's folder", async () => {
    assert.equal((await fetch(new URL("/", site.address))).url, site.address);
  });

  it("works offline after the first visit, and takes a new version when there is one", async () => {
    const visit = await site.visit();
    await visit.page.waitForFunction(() => navigator.serviceWorker.controller !== null);
    site.stopServing();
    try {
      await visit.page.goto("about:blank");
      await visit.page.goto(site.address);
      await visit.press("Examples", "Reaching definitions");
      await visit.expect('[data-node="q▷"] .fact title', ["{(x, ?, q▷), (y, ?, q▷)}"]);
    } finally {
      await site.serve();
    }

    site.content = (file, stored) => {
      if (file === "offline.js") return Promise.resolve(replace(stored, 'version:"', 'version:"next'));
      return Promise.resolve(file === "index.html" ? replace(stored, ">Help<", ">Next<") : stored);
    };
    await visit.page.evaluate(async () => {
      const { serviceWorker } = navigator;
      const replaced = new Promise((resolve) => serviceWorker.addEventListener("controllerchange", resolve));
      await (await serviceWorker.ready).update();
      await replaced;
    });
    site.content = undefined;
    await visit.page.reload();
    await visit.expect("#help", ["Next"]);
    assert.equal((await visit.page.evaluate(() => caches.keys())).length, 1);
    await visit.leave();
  });
}
