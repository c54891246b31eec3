// Builds the site and tries it in Chromium at 1280×720. PALS_BUILT=1 takes the site that is in `dist`.

import assert from "node:assert/strict";
import { after, before, describe } from "node:test";
import { findProgram } from "../../vscode-extension/test/harness/code-server";
import { buildSite } from "../scripts/site";
import { Site } from "./harness";
import { corpus } from "./scenarios/corpus";
import { editing } from "./scenarios/editing";
import { files } from "./scenarios/files";
import { hosting } from "./scenarios/hosting";
import { indenting } from "./scenarios/indenting";
import { server } from "./scenarios/server";
import { sharing } from "./scenarios/sharing";
import { view } from "./scenarios/view";

const skip = findProgram("chromium") ? false : "chromium is not installed";
assert.ok(!skip || process.env.CI !== "true", String(skip));

describe("the playground", { skip }, () => {
  const site = new Site();
  before(async () => {
    if (!process.env.PALS_BUILT) await buildSite();
    await site.start();
  });
  after(() => site.stop());

  for (const scenario of [editing, indenting, view, files, sharing, server, hosting, corpus])
    describe(scenario.name, () => scenario(site));
});
