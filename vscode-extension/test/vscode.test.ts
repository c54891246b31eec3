// The packaged extension in real VS Code. All scenarios share one window, which is slow to start.

import assert from "node:assert/strict";
import { after, before, beforeEach, describe } from "node:test";
import { findProgram } from "./harness/code-server";
import { Workbench } from "./harness/workbench";
import { editing } from "./scenarios/editing";
import { facts } from "./scenarios/facts";
import { graph } from "./scenarios/graph";
import { runs } from "./scenarios/runs";
import { server } from "./scenarios/server";
import { typing } from "./scenarios/typing";

const absent = ["code-server", "chromium"].filter((name) => !findProgram(name)).join(" and ");
const reason = absent && `${absent} must be on PATH`;
assert.ok(!reason || process.env.CI !== "true", reason);

describe("VS Code", { skip: reason || false }, () => {
  const workbench = new Workbench();
  before(() => workbench.start());
  beforeEach(() => workbench.reset());
  after(() => workbench.stop());

  editing(workbench);
  typing(workbench);
  graph(workbench);
  facts(workbench);
  runs(workbench);
  server(workbench); // Last, because it ends by trusting the folder.
});
