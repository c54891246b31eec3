// The tabs that show an analysis: Facts, Solver and Practice.

import assert from "node:assert/strict";
import { it } from "node:test";
import { GraphView } from "../harness/graph-view";
import type { Workbench } from "../harness/workbench";
import { factorial, marks, outputs } from "../programs";

export function facts(workbench: Workbench): void {
  it("shows the chosen analysis at the nodes and in a table that can be copied", async () => {
    const view = await GraphView.show(workbench, "facts.gcl", `//@ init x in {0, +}, y = 0\n${factorial}`);
    await view.choose("Analysis", "live-variables");
    await view.expectItems("q▷", ["x"]);
    await view.expectItems("q1", ["x", "y"]);
    await view.expect(".solution tbody th", ["q▷", "q1", "q2", "q3", "q◀"]);

    await view.choose("Analysis", "reaching-definitions");
    await view.expectFact("q▷", "{(x, ?, q▷), (y, ?, q▷)}");
    await view.export("Copy table as Markdown");
    await workbench.expectClipboard(/^\| *q▷ *\|.*\(x, \?, q▷\)/m);
    await view.export("Copy table as LaTeX");
    await workbench.expectClipboard(/\\begin\{.*tab/);
    await view.export("Copy graph as TikZ");
    await workbench.expectClipboard(/\\begin\{tikzpicture/);

    await view.choose("Analysis", "relational-signs");
    await view.expect('[data-row="q▷"]', ["q▷00", "q▷+0"]);
  });

  it("shows a node's own variables, or the chosen ones, large enough to read", async () => {
    const view = await GraphView.show(workbench, "marks.mc", marks);
    await view.choose("Analysis", "signs");
    await workbench.goTo(15, 5);
    await view.expectEdges(".cursor", ["j := j - 1"]);
    // The node between `A[j + 1] := A[j]` and that.
    await view.expectItems("q18", ["A", "j"]);
    const fact = view.frame.locator('[data-node="q18"] .fact text');
    await view.expectInSight(fact);
    const pixels = await fact.evaluate(
      (text: SVGTextElement) => Number(text.getAttribute("font-size")) * (text.getCTM()?.a ?? 0),
    );
    assert.ok(pixels >= 11, `the facts are ${pixels} pixels high`);

    await view.frame.locator('[data-row="q◀"] td').last().scrollIntoViewIfNeeded();
    await view.expectInSight('[data-row="q◀"] th');
    await view.expectInSight(".solution thead th:last-child");

    await view.frame.getByRole("button", { name: "Variables" }).click();
    for (const name of ["sum", "n"]) await view.frame.getByRole("checkbox", { name, exact: true }).check();
    await view.expectItems("q18", ["n", "sum"]);
    await view.expect(".solution thead th", ["node", "n", "sum"]);
    await workbench.page.keyboard.press("Escape");
    await view.choose("Analysis", "live-variables");
    await view.expect('[data-row="q18"] td button', ["n", "sum"]);
  });

  it("breaks no fact across the lines of a hover beside the view", async () => {
    await GraphView.show(workbench, "narrow.mc", marks);
    await workbench.goTo(14, 14);
    const hover = await workbench.expectHover(/Detection of signs/);
    const lines = await hover
      .locator("li code")
      .evaluateAll((all) => all.map((code) => code.getClientRects().length));
    assert.deepEqual([...new Set(lines)], [1]);
  });

  it("says in sight why an analysis has no facts", async () => {
    const sum = Array.from({ length: 20 }, (_, at) => `x${at}`).join(" + ");
    const view = await GraphView.show(workbench, "budget.gcl", `out!${sum}\n`);
    await view.choose("Analysis", "relational-signs");
    await view.expectInSight('[role="tabpanel"]:visible .note');
    assert.equal(await view.frame.locator("table:visible").count(), 0);
  });

  it("draws why a fact holds, from a click on it or from a hover", async () => {
    const view = await GraphView.show(workbench, "why.gcl", factorial);
    await view.choose("Analysis", "live-variables");
    await view.frame.locator('[data-node="q1"] [data-item="y"]').click();
    await view.expectEdges(".active", ["x > 0", "y := x * y"]);
    await view.expectInSight(".path p");
    await workbench.expectMarks(2);
    await view.press("Close");
    await view.expectEdges(".active", []);

    await view.frame.locator('[data-row="q▷"]').getByRole("button", { name: "x" }).click();
    await view.frame.locator(".path").getByText("q▷").first().waitFor();
    await view.frame.locator(".edge.active").filter({ hasText: "y := 1" }).waitFor();

    await view.choose("Analysis", "");
    await workbench.goTo(3, 12);
    await workbench.followHoverLink("why");
    await view.frame.locator(".path").waitFor();
  });

  it("steps the solver, and marks what a step added and what it inspected", async () => {
    const view = await GraphView.show(workbench, "solver.gcl", factorial);
    await view.choose("Analysis", "reaching-definitions");
    await view.tab("Solver");
    await view.choose("Worklist", "fifo");
    await view.expectFact("q1", "{}");
    assert.ok(((await view.frame.getByRole("slider").boundingBox())?.width ?? 0) > 150);

    await view.press("Next step");
    await view.expectEdges(".active", ["y := 1"]);
    await view.expect(".worklist", ["[q1, q2, q3, q◀, q1]"]);
    await view.expectInSight(".worklist");
    await view.press("Previous step");
    await view.expectFact("q1", "{}");

    await view.step(4); // q3 gives q1 what the loop's body defines.
    for (const added of [".marked", "ins"]) await view.expect(added, ["(x, q3, q1)", "(y, q2, q3)"]);
    await view.expectInSight("ins:last-of-type");

    await view.press("Last step");
    await view.expectInSight(view.frame.getByText("This is the solution."));
    await view.expectFact("q◀", "{(x, ?, q▷), (x, q3, q1), (y, q▷, q1), (y, q2, q3)}");
  });

  it("follows the solver through a large graph, even where nothing changes", async () => {
    const view = await GraphView.show(workbench, "far.gcl", outputs(400));
    await view.choose("Analysis", "reaching-definitions");
    await view.tab("Solver");
    await view.step(300);
    await view.expectEdges(".active", ["out!300"]);
    await view.expectInSight(".edge.active text");
    await view.expectInSight(view.frame.getByText("no change"));
  });

  it("lets a student fill in the table, and marks the edge whose constraint fails", async () => {
    const { keyboard } = workbench.page;
    const view = await GraphView.show(workbench, "practice.gcl", factorial);
    await view.choose("Analysis", "live-variables");
    await view.tab("Practice");
    await view.expect(".fact title", []);

    await view.field("LV(q) at q▷").click();
    await keyboard.type("{x}\n{x}\n{x, y}\n{x}\n{}");
    await view.press("Check");
    await view.expectEdges(".failed", ["x > 0"]);
    await view.expectFact("q1", "{x}");
    assert.doesNotMatch(await view.frame.locator(".feedback").innerText(), /\by\b/);

    await view.press("Clear");
    await view.expect(".fact title", []);
    await view.press("Undo");
    for (const node of ["q1", "q3"]) await view.field(`LV(q) at ${node}`).fill("{x, y}");
    await view.press("Check");
    await view.expectInSight(".feedback .success");
    await view.expectEdges(".failed", []);

    await view.choose("Analysis", "signs");
    await view.field("y at q1").fill("{plus");
    await view.press("Check");
    await view.expect('tr:has([aria-invalid="true"]) th', ["q1"]);
    await view.choose("Analysis", "live-variables");
    await view.frame.locator(".feedback .success").waitFor();
  });
}
