import assert from "node:assert/strict";
import { it } from "node:test";
import { GraphView } from "../harness/graph-view";
import { eventually } from "../harness/wait";
import type { Workbench } from "../harness/workbench";
import { factorial } from "../programs";

export function runs(workbench: Workbench): void {
  it("steps through a failing run from its warning, and runs its inputs again after a repair", async () => {
    const { keyboard } = workbench.page;
    await workbench.hidePanel();
    await workbench.open("witness.gcl", "y := x - 7;\nout!10 / y\n");
    await workbench.goTo(2, 10);
    await workbench.codeAction("Show failing run");
    const view = new GraphView(workbench);
    await view.expect(".memory li", ["x = 7", "y = 0", "out = []"]);
    await view.expectEdges(".active", ["y := x - 7"]);
    await view.expectEdges(".failed", ["out!10 / y"]);
    await workbench.expectMarks(2);
    await view.press("Previous step");
    await view.expectEdges(".failed", []);
    await view.press("Next step");

    await workbench.goTo(1, 1);
    await keyboard.type("z := 1;\n");
    await view.expect(".count:visible", ["Step 2 of 2"]);
    await view.expectEdges(".failed", ["out!10 / y"]);
    await workbench.goTo(3, 11);
    await keyboard.press("Backspace");
    await keyboard.type("5 + x");
    await view.expect(".output code", ["9"]);
  });

  it("asks for the inputs of a run, names a bad one, and keeps the run", async () => {
    await workbench.hidePanel();
    await workbench.open("run.gcl", factorial);
    await workbench.command("pals: Run");
    const view = new GraphView(workbench);
    await view.field("x").fill("four");
    await view.field("x").press("Enter");
    await view.frame.locator(".failure").getByText("four").waitFor();
    await view.field("x").fill("4");
    await view.field("Seed").fill("1e30");
    await view.press("Run");
    await view.frame.getByText("The seed must be a whole number").waitFor();

    await view.field("Seed").fill("1");
    await view.press("Run");
    await view.expect(".count:visible", ["Step 14 of 14"]); // y := 1, four rounds of three edges, and the exit
    await view.expect(".memory li", ["x = 0", "y = 24"]);

    await view.step(3);
    await workbench.goTo(1, 7);
    await workbench.page.keyboard.type(" + 1");
    await view.expect(".memory li", ["x = 4", "y = 8"]);

    await workbench.open("other.gcl", "out!z\n");
    await view.field("z").waitFor();
    await workbench.open("run.gcl", factorial.replace("1", "1 + 1"));
    await view.expect(".memory li", ["x = 0", "y = 48"]);
  });

  it("shows the ending and all the output of a long run, and any of its steps", async () => {
    const view = await GraphView.show(
      workbench,
      "long.gcl",
      "i := 0;\ndo i < 2000 -> out!i; i := i + 1 od\n",
    );
    await view.tab("Run");
    await view.expect(".output code", [Array.from({ length: 2000 }, (_, value) => value).join(", ")]);
    for (const part of [".pane .success", ".output code span", ".memory"]) await view.expectInSight(part);

    await view.press("First step");
    await view.expect(".count:visible", ["Step 0 of 6002"]);
    await view.expect(".node.active > title", ["q▷"]);
    await view.step(3001);
    await view.expect(".memory li", ["i = 1000"]);
  });

  it("steps through the two runs of a leak, and marks their first visible difference", async () => {
    await workbench.hidePanel();
    await workbench.open(
      "leak.gcl",
      "//@ level private: pin\nout!5;\nif pin > 0 -> out!1 [] pin <= 0 -> skip; out!2 fi\n",
    );
    await workbench.goTo(3, 16);
    await workbench.codeAction("Show the two runs");
    const view = new GraphView(workbench);
    await eventually(async () =>
      assert.deepEqual((await view.frame.locator(".differs").allTextContents()).sort(), ["1", "2"]),
    );
    for (const side of ["first", "last"]) await view.expectInSight(`.sides section:${side}-child .differs`);
    await view.expectEdges(":is(.active, .second)", ["out!1", "out!2"]);

    await view.step(2);
    await view.expectEdges(":is(.active, .second)", ["pin > 0", "pin <= 0"]);
    await view.expect(".output code", ["5", "5"]);
    await view.expect(".differs", []);

    await workbench.open("elsewhere.gcl", factorial);
    await view.frame.getByRole("tab", { name: "Two runs" }).waitFor({ state: "hidden" });
  });
}
