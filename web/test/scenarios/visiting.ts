import { after, before } from "node:test";
import type { BrowserContextOptions } from "playwright-core";
import type { Site, Visit } from "../harness";

/** Gives the tests of a suite one visit, for loading the server takes longer than most of them. */
export function oneVisit(site: Site, options: BrowserContextOptions = {}): () => Visit {
  let visit: Visit;
  before(async () => {
    visit = await site.visit({ serviceWorkers: "block", ...options });
    await visit.checked();
  });
  after(() => visit.leave());
  return () => visit;
}
