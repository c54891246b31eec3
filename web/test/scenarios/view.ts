// The graph view's own tests are the extension's. These try each of its ties to this page.

import assert from "node:assert/strict";
import { it } from "node:test";
import { eventually } from "../../../vscode-extension/test/harness/wait";
import { factorial, marks } from "../../../vscode-extension/test/programs";
import type { Site } from "../harness";
import { oneVisit } from "./visiting";

export function view(site: Site): void {
  const visit = oneVisit(site);

  it("shows facts, and why they hold, from the graph and from a hover", async () => {
    const { page } = visit();
    await visit().open("facts.gcl", factorial);
    await visit().showTab("reaching-definitions", "Facts");
    await visit().expect('[data-node="q▷"] .fact title', ["{(x, ?, q▷), (y, ?, q▷)}"]);
    await visit().showTab("live-variables", "Facts");
    await page.locator('[data-node="q1"] [data-item="y"]').click();
    await visit().expect(".cm-line .taken", ["x > 0", "y := x * y"]);
    await visit().press("Close");
    await visit().expect(".cm-line .taken", []);

    await visit().goTo(3, 12);
    await visit().keys("Control+i");
    await page.locator('.hover a[href^="command:pals.why"]').first().click();
    await page.locator(".path").waitFor();
  });

  it("copies tables and saves graphs", async () => {
    await visit().open("export.gcl", factorial);
    await visit().showTab("reaching-definitions", "Facts");
    await visit().press("Export", "Copy table as Markdown");
    await eventually(async () => assert.match(await visit().clipboard(), /^\| *q▷ *\|.*\(x, \?, q▷\)/m));
    const [name, text] = await visit().saved(() => visit().press("Export", "Save graph as SVG"));
    assert.equal(name, "export.svg");
    assert.match(text, /<svg[^]*y := x \* y/);
  });

  it("steps the solver", async () => {
    await visit().open("solver.gcl", factorial);
    await visit().showTab("reaching-definitions", "Solver");
    await visit().press("Next step");
    await visit().expect(".edge.active text", ["y := 1"]);
  });

  it("follows the cursor and the typing in 60 lines of MicroC, and leads back to the source", async () => {
    const { page } = visit();
    await visit().open("marks.mc", marks);
    await visit().showTab("signs", "Facts");
    await visit().goTo(15, 5);
    await visit().expect(".edge.cursor text", ["j := j - 1"]);
    await visit().keys("End", "ArrowLeft");
    await page.keyboard.type(" - 7");
    await visit().expect(".edge.cursor text", ["j := j - 1 - 7"]);
    await page.locator(".edge text").getByText("A[j + 1] := A[j]", { exact: true }).click();
    await page.locator(".cm-content:focus").waitFor();
    await visit().keys("Control+c");
    assert.match(await visit().clipboard(), /^A\[j \+ 1\] := A\[j\];?$/);
  });

  it("runs a program, and shows the run that fails", async () => {
    await visit().open("run.gcl", factorial);
    await visit().page.locator("#run").click();
    await visit().field("x").fill("4");
    await visit().field("x").press("Enter");
    await visit().expect(".memory li", ["x = 0", "y = 24"]);

    await visit().open("witness.mc", "int x; read x;\nwrite 10 / (x - 7);");
    await visit().checked();
    await visit().goTo(2, 13);
    await visit().keys("Control+.");
    await visit().press("Show failing run");
    await visit().page.locator(".memory li").getByText("x = 7").waitFor();
    await visit().page.locator(".cm-line .failed").first().waitFor();
  });

  it("shows flows, and the two runs of a leak", async () => {
    const { page } = visit();
    await visit().open("leak.gcl", "//@ level private: pin\nif pin > 0 -> out!1 [] pin <= 0 -> out!2 fi");
    await visit().checked();
    await visit().showTab("", "Flows");
    await page.locator(".pane td button").first().click();
    await page.locator(".cm-line .taken").first().waitFor();
    await visit().goTo(2, 16);
    await visit().keys("Control+.");
    await page.getByRole("button", { name: "Show the two runs" }).first().click();
    await eventually(async () =>
      assert.deepEqual((await page.locator(".differs").allTextContents()).sort(), ["1", "2"]),
    );
  });
}
