import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { it } from "node:test";
import { GraphView } from "../harness/graph-view";
import { eventually } from "../harness/wait";
import { example, type Workbench } from "../harness/workbench";

/** Figure 2.1: q▷ y:=1 q1, q1 x>0 q2, q2 y:=x*y q3, q3 x:=x-1 q1, and q1 !(x>0) q◀. */
const factorial = "y := 1;\ndo x > 0 ->\n  y := x * y;\n  x := x - 1\nod\n";
const factorialEdges = ["y := 1", "x > 0", "y := x * y", "x := x - 1", "!(x > 0)"];

export function graph(workbench: Workbench): void {
  async function show(name: string, text: string): Promise<GraphView> {
    await workbench.open(name, text);
    return GraphView.open(workbench);
  }

  function expectClipboard(pattern: RegExp): Promise<void> {
    return eventually(async () =>
      assert.match(await workbench.page.evaluate<string>("navigator.clipboard.readText()"), pattern),
    );
  }

  async function saveAs(name: string): Promise<string> {
    const field = workbench.page.locator(".quick-input-box input");
    await eventually(async () => assert.equal(await field.inputValue(), workbench.path(name)));
    await workbench.page.locator(".quick-input-widget").getByRole("button", { name: "OK" }).click();
    return eventually(async () => {
      const text = await readFile(workbench.path(name), "utf8");
      assert.ok(text.endsWith("\n"));
      return text;
    });
  }

  it("draws the graph, follows the cursor and typing, and selects a clicked edge", async () => {
    const view = await show("follow.gcl", factorial);
    await view.expectEdges("", factorialEdges);

    await workbench.goTo(3, 8);
    await view.expectEdges(".cursor", ["y := x * y"]);
    await view.edge("x := x - 1").click();
    await workbench.expectSelection("Ln 4, Col 3 (10 selected)");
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

  it("shows the chosen analysis at the nodes and in a table that can be copied", async () => {
    const view = await show("facts.gcl", factorial);
    await view.choose("Analysis", "live-variables");
    await view.expectFact("q▷", "{x}");
    await view.expectFact("q1", "{x, y}");
    await view.expect("tbody th", ["q▷", "q1", "q2", "q3", "q◀"]);

    await view.choose("Analysis", "reaching-definitions");
    await view.expectFact("q▷", "{(x, ?, q▷), (y, ?, q▷)}");
    await view.export("Copy table as Markdown");
    await expectClipboard(/^\| *q▷ *\|.*\(x, \?, q▷\)/m);
    await view.export("Copy table as LaTeX");
    await expectClipboard(/\\begin\{/);
  });

  it("steps the solver forwards and back", async () => {
    const view = await show("solver.gcl", factorial);
    await view.choose("Analysis", "reaching-definitions");
    await view.tab("Solver");
    await view.choose("Worklist", "fifo");
    await view.expectFact("q1", "{}");

    await view.press("Next step");
    await view.expect(".changed .fact title", ["{(x, ?, q▷), (y, q▷, q1)}"]);
    await view.expectEdges(".active", ["y := 1"]);
    await view.frame.locator(".worklist").getByText("q1").waitFor();
    await view.press("Previous step");
    await view.expectFact("q1", "{}");

    await view.press("Last step");
    await view.frame.getByText("This is the solution.").waitFor();
    await view.expectFact("q◀", "{(x, ?, q▷), (x, q3, q1), (y, q▷, q1), (y, q2, q3)}");
  });

  it("steps through a failing run from its warning", async () => {
    await workbench.open("witness.gcl", "y := x - 7;\nout!10 / y\n");
    await workbench.expectProblems(["division-by-zero"]);
    await workbench.goTo(2, 10);
    await workbench.codeAction("Show failing run");
    const view = new GraphView(workbench);
    await view.frame.locator(".memory").getByText("x = 7").waitFor();
    await view.expectEdges(".failed", []);

    await view.press("Next step");
    await view.expectEdges(".active", ["y := x - 7"]);
    await view.expectEdges(".failed", ["out!10 / y"]);
    await view.frame.locator(".memory").getByText("y = 0").waitFor();
    const marks = workbench.page.locator('.view-overlays [class*="TextEditorDecorationType"]');
    await eventually(async () => assert.equal(await marks.count(), 2));
  });

  it("asks for the inputs of a run, and names a bad one", async () => {
    await workbench.open("run.gcl", factorial);
    await workbench.command("pals: Run");
    const view = new GraphView(workbench);
    const field = view.frame.getByRole("textbox", { name: "x" });
    await field.fill("four");
    await field.press("Enter");
    await view.frame.locator(".failure").getByText("four").waitFor();

    await field.fill("4");
    await field.press("Enter");
    await view.expect(".count:visible", ["Step 0 of 14"]); // y := 1, four rounds of three edges, and the exit
    await view.press("Last step");
    await view.expect(".memory li", ["x = 0", "y = 24"]);
  });

  it("marks dead and failing edges, and shows the flow matrix", async () => {
    const view = await show("marks.gcl", await example("tour.gcl"));
    await view.expectEdges(".failing", ["sum := sum + A[i]", "mean := sum / n"]);
    await view.expectEdges(".unreachable", ["i < 0", "mean := 0"]);
    await view.tab("Flows");
    assert.equal(await view.frame.locator(".offending").getAttribute("title"), "pin to out: explicit");
  });

  it("opens on a DOT file, keeps its text as text, and exports it", async () => {
    const action = 'x := "<b>1</b>"';
    const edges = `"q▷" -> "<i>" [label=${JSON.stringify(action)}]; "<i>" -> "q◀" [label="out!x"]`;
    const view = await show("drawn.gv", `digraph { ${edges} }\n`);
    await view.expectEdges("", [action, "out!x"]);
    await view.choose("Analysis", "live-variables");
    await view.expect("tbody th", ["q▷", "<i>", "q◀"]);
    assert.equal(await view.frame.locator("b, i").count(), 0);

    await view.export("Save graph as SVG");
    assert.match(await saveAs("drawn.svg"), /<svg xmlns=.*&lt;b&gt;1&lt;\/b&gt;/s);
    await view.export("Save graph as DOT");
    assert.match(await saveAs("drawn.dot"), /"<i>" -> "q◀"/);
  });

  it("shows the part of a large graph around the cursor", async () => {
    const lines = Array.from({ length: 3000 }, (_, line) => `out!${line + 1}`);
    const view = await show("large.gcl", lines.join(";\n"));
    await view.frame.getByText("of 3,000").waitFor();
    await workbench.goTo(2500, 1);
    await view.expectEdges(".cursor", ["out!2500"]);
    assert.equal(await view.edge("out!1").count(), 0);
    await view.edge("out!2501").click();
    await workbench.expectSelection("Ln 2501, Col 1 (8 selected)");
  });
}
