// The drawing, and the view's life beside the editor.

import assert from "node:assert/strict";
import { it } from "node:test";
import { GraphView } from "../harness/graph-view";
import { attempt, eventually } from "../harness/wait";
import { example, type Workbench } from "../harness/workbench";
import { factorial, marks, outputs } from "../programs";

export function graph(workbench: Workbench): void {
  it("draws the graph, follows the cursor, and selects a clicked edge", async () => {
    const view = await GraphView.show(workbench, "follow.gcl", factorial);
    await view.expectEdges("", ["y := 1", "x > 0", "y := x * y", "x := x - 1", "!(x > 0)"]);

    await workbench.goTo(3, 8);
    await view.expectEdges(".cursor", ["y := x * y"]);
    await workbench.expectSelection("Ln 4, Col 3 (10 selected)", () => view.edge("x := x - 1").click());
    await view.expectEdges(".cursor", ["x := x - 1"]);

    const start = view.frame.locator(".node.initial");
    const unzoomed = await start.boundingBox();
    await view.press("Zoom out");
    const zoomed = await start.boundingBox();
    assert.notDeepEqual(zoomed, unzoomed);
    await workbench.goTo(1, 7);
    await workbench.page.keyboard.type(" / z");
    await view.expectEdges(".failing", ["y := 1 / z"]);
    assert.deepEqual(await start.boundingBox(), zoomed);
  });

  it("keeps the edge that is being typed in sight", async () => {
    const view = await GraphView.show(workbench, "growing.gcl", "out!1");
    await workbench.goTo(1, 6);
    for (let line = 2; line <= 14; line++) {
      await workbench.page.keyboard.type(`;\nout!${line}`);
      await view.expectInSight(view.edge(`out!${line}`));
    }
  });

  it("shows the part of a large graph around the cursor", async () => {
    const view = await GraphView.show(workbench, "large.gcl", outputs(3000));
    await view.frame.getByText("of 3,000").waitFor();
    await workbench.goTo(2500, 1);
    await view.expectEdges(".cursor", ["out!2500"]);
    assert.equal(await view.edge("out!1").count(), 0);
    await workbench.expectSelection("Ln 2501, Col 1 (8 selected)", () => view.edge("out!2501").click());
  });

  it("leads from a cell of the flow matrix to its path in the graph and the text", async () => {
    const text = "//@ level private: pin\nt := pin;\nu := 1;\nif t > 0 -> out!u [] t <= 0 -> skip fi\n";
    const view = await GraphView.show(workbench, "flows.gcl", text);
    await view.tab("Flows");
    await view.expect("tbody th:has(.inferred)", ["t private", "u public"]);
    await view.export("Copy table as Markdown");
    await workbench.expectClipboard(/^\| pin \| I! /m);

    await view.frame.getByTitle("pin to out: implicit").click();
    await view.expectEdges(".active", ["t := pin", "t > 0", "out!u"]);
    await workbench.expectMarks(3);
    await workbench.expectSelection("Ln 4, Col 13 (5 selected)", () => view.press("out!u"));
  });

  it("says that a program is broken wherever it shows or exports a result", async () => {
    const view = await GraphView.show(
      workbench,
      "broken.gcl",
      "//@ level private: pin\nx := 1;\nout!(pin + 1\n",
    );
    await view.expectInSight(view.frame.getByText("Results are incomplete. Line 3"));
    await view.tab("Flows");
    assert.doesNotMatch(await view.frame.locator(".pane").innerText(), /No flow offends/);
    await view.choose("Analysis", "live-variables");
    await view.export("Copy table as Markdown");
    await workbench.expectClipboard(/line 3/);
    await view.export("Save graph as SVG");
    assert.match(await workbench.saveAs("broken.svg"), /Results are incomplete/);

    await workbench.open("broken.dot", "digraph { a -> }\n");
    await view.frame.getByText(/line 1/i).waitFor();
    assert.equal(await view.frame.locator(".node, table:visible").count(), 0);
  });

  it("opens on a DOT file, keeps its text as text, and exports it", async () => {
    const action = 'x := "<b>1</b>"';
    const edges = `"q▷" -> "<i>" [label=${JSON.stringify(action)}]; "<i>" -> "q◀" [label="out!x"]`;
    const view = await GraphView.show(workbench, "drawn.gv", `digraph { ${edges} }\n`);
    await view.expectEdges("", [action, "out!x"]);
    await view.choose("Analysis", "live-variables");
    await view.expect("tbody th:visible", ["q▷", "<i>", "q◀"]);
    assert.equal(await view.frame.locator("b, i").count(), 0);

    await view.export("Save graph as SVG");
    assert.match(await workbench.saveAs("drawn.svg"), /<svg xmlns=.*&lt;b&gt;1&lt;\/b&gt;/s);
    await view.export("Save graph as DOT");
    assert.match(await workbench.saveAs("drawn.dot"), /digraph.*"<i>".*out!x/s);
  });

  it("exports whole facts and actions", async () => {
    const sum = Array.from({ length: 60 }, (_, term) => 1000 + term).join(" + ");
    const view = await GraphView.show(workbench, "paper.mc", `${marks}write ${sum};\n`);
    await view.choose("Analysis", "reaching-definitions");
    await view.export("Save graph as SVG");
    const shown = (await workbench.saveAs("paper.svg")).replace(/<title>.*?<\/title>/gs, "");
    assert.doesNotMatch(shown, /…|others?</);
    assert.match(shown, /1059/);
  });

  it("stays beside a file from the Explorer, and comes back after a reload as it was", async () => {
    const { page } = workbench;
    await workbench.write("a-tour.gcl", await example("tour.gcl"));
    const view = await GraphView.show(workbench, "first.gcl", factorial);
    await view.choose("Analysis", "live-variables");
    await view.tab("Solver");

    const pane = view.frame.locator(".pane");
    const height = async (): Promise<number> => (await pane.boundingBox())?.height ?? 0;
    const before = await height();
    await view.frame.getByRole("separator").hover();
    await page.mouse.down();
    await page.mouse.move(1000, ((await pane.boundingBox())?.y ?? 0) - 60, { steps: 3 });
    await page.mouse.up();
    await eventually(async () => assert.ok((await height()) > before + 50));
    const resized = await height();

    await workbench.command("Collapse Folders in Explorer");
    const file = page.locator(".explorer-item", { hasText: "a-tour.gcl" });
    // The Explorer draws only the rows in sight, and may not have heard of the file yet.
    await eventually(async () => {
      await workbench.command("Refresh Explorer");
      await page.locator(".explorer-folders-view .monaco-list").press("Home");
      await file.waitFor(attempt);
    });
    await view.tab("Solver"); // The view's group is the active one.
    await file.click();
    await view.expectEdges(".failing", ["sum := sum + A[i]", "mean := sum / n"]);
    await view.expectEdges(".unreachable", ["i < 0", "mean := 0"]);
    await view.expectInSight(".pane nav");

    await Promise.all([page.waitForEvent("load"), workbench.command("Developer: Reload Window")]);
    await view.expectEdges(".unreachable", ["i < 0", "mean := 0"]);
    await view.expect('[aria-selected="true"]', ["Solver"]);
    assert.equal(await view.frame.getByRole("combobox", { name: "Analysis" }).inputValue(), "live-variables");
    assert.ok(Math.abs((await height()) - resized) < 2);
    for (let press = 0; press < 2; press++) await view.frame.getByRole("separator").press("ArrowDown");
    assert.ok((await height()) < resized - 50);
  });
}
