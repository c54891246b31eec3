// Every visit of these tests is to a folder of the host, under the policy, and fails at a request for anything else.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { gzipSync } from "node:zlib";
import { dist } from "../../scripts/site";
import type { Site } from "../harness";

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

  it("works offline after the first visit", async () => {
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
    await visit.leave();
  });
}
