import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { it } from "node:test";
import { eventually } from "../harness/wait";
import { example, type Workbench } from "../harness/workbench";
import { marks } from "../programs";

const fourWarnings = ["out-of-bounds", "division-by-zero", "unreachable-code", "information-flow"];

export function editing(workbench: Workbench): void {
  for (const { tour, index, comparison } of [
    { tour: "tour.gcl", index: [7, 18], comparison: [6, 7] },
    { tour: "tour.mc", index: [7, 10], comparison: [6, 17] },
  ] as const) {
    it(`shows the four warnings of ${tour}, a hover, and a repair`, async () => {
      await workbench.open(tour, await example(tour));
      await workbench.expectProblems(fourWarnings);
      await workbench.page.locator(".squiggly-warning").first().waitFor({ state: "attached" });

      await workbench.goTo(index[0], index[1]);
      await workbench.expectHover(/indices 0 to 9/, /\[0, 10\]/);

      await workbench.goTo(comparison[0], comparison[1]);
      await workbench.page.keyboard.press("Delete"); // i <= n becomes i < n
      await workbench.expectProblems(fourWarnings.slice(1));
    });
  }

  it("counts the proved operations in the status bar", async () => {
    const status = workbench.page.locator(".statusbar-item").filter({ hasText: "pals:" });
    // Nothing decides these, so the check lasts until it is seen. The next edit cancels it.
    const fermat = (n: number) =>
      `in?x; in?y; in?z; assume x > 0 & y > 0 & z > 0; assert x * x * x + y * y * y != ${n ** 3} * z * z * z;\n`;
    await workbench.open("slow.gcl", Array.from({ length: 300 }, (_, i) => fermat(i + 1)).join("") + "skip");
    await status.getByText("checking").waitFor();
    await workbench.page.keyboard.press("Control+A");
    await workbench.page.keyboard.type("skip");
    await status.getByText("nothing to prove").waitFor();
    await workbench.save("slow.gcl");

    await workbench.open("status.mc", marks);
    await status.getByText(/\d+ of \d+ proved/).waitFor();

    await workbench.open("status.gcl", "//@ init x in [0, 5]\nout!1 / (x + 1) + 1 / x\n");
    await status.getByText("1 of 2 proved").waitFor();
    await workbench.goTo(1, 17);
    await workbench.page.keyboard.press("Backspace");
    await workbench.page.keyboard.type("1");
    await status.getByText("2 of 2 proved").waitFor();
    await workbench.page.keyboard.type(" +");
    await status.getByText("the program has an error").waitFor();
    await workbench.open("status.txt", "");
    await status.waitFor({ state: "hidden" });
  });

  it("ticks the steps of a proof, shows their conditions, and inserts a weakest precondition", async () => {
    const ticks = workbench.page.locator(".view-line").getByText("✓");
    await workbench.open(
      "proof.gcl",
      "{ n >= 0 }\ni := 0;\ndo[i >= 0] i < n ->\n  i := i + 1\nod\n{ i = n }\n",
    );
    await workbench.expectProblems(["proof"]);
    await workbench.page.locator(".statusbar-item").getByText("pals: 1 of 2 proved").waitFor();
    await eventually(async () => assert.equal(await ticks.count(), 1));

    await workbench.goTo(3, 6);
    await workbench.expectHover(/follows/, /Condition on entry: n >= 0 ==> 0 >= 0/);
    await workbench.goTo(3, 1);
    await workbench.expectHover(/It ends: n - i falls/);
    await workbench.goTo(4, 5);
    await workbench.codeAction("Insert the weakest precondition");
    await eventually(async () => assert.equal(await ticks.count(), 2));
  });

  it("says what is missing in half-typed code, and nothing else", async () => {
    await workbench.open("half.gcl", "");
    await workbench.page.keyboard.type("do true ->\nout!1 + A[]");
    await workbench.page.locator(".markers-panel").getByText("expected an index").waitFor();
    await workbench.page.keyboard.press("ArrowLeft");
    await workbench.page.keyboard.type("0");
    await workbench.page.locator(".markers-panel").getByText("never closed").waitFor();
    await workbench.expectProblems(["syntax"]);
  });

  it("applies a quick fix", async () => {
    await workbench.open("fix.gcl", "if x != 0 & 10 / x > 1 -> out!x\n[] true -> skip\nfi\n");
    await workbench.expectProblems(["division-by-zero"]);
    await workbench.goTo(1, 18);
    await workbench.codeAction("&&");
    await workbench.expectProblems([]);
    await workbench.page.locator(".view-line").getByText("&&").waitFor();
  });

  it("opens a warning's explanation as a page", async () => {
    await workbench.open("explain.gcl", "out!1 / x\n");
    await workbench.expectProblems(["division-by-zero"]);
    await workbench.goTo(1, 9);
    await workbench.followHoverLink("division-by-zero");
    const page = workbench.page.frameLocator("iframe.webview").frameLocator("#active-frame");
    await page.getByRole("heading", { name: /division.by.zero/i }).waitFor();
  });

  it("shows the analyses that the settings choose in a hover", async () => {
    await workbench.open("settings.gcl", "x := 4;\nout!x\n");
    await workbench.configure({ "pals.hover.analyses": ["parity"] });
    await workbench.goTo(2, 5);
    await workbench.expectHover(/even/);
    await workbench.configure({});
  });

  it("treats a .txt file as MicroC, and remembers that for its folder", async () => {
    const program = "int x;\nread x;\nwrite 1 / x;\n";
    await workbench.open("week {1}/a.txt", program);
    await workbench.command("pals: Treat This File as MicroC");
    await workbench.expectProblems(["division-by-zero"]);
    await workbench
      .notification("Always open a.txt as MicroC?")
      .getByRole("button", { name: "All .txt Files" })
      .click();
    await eventually(async () =>
      assert.match(await readFile(workbench.path(".vscode/settings.json"), "utf8"), /"microc"/),
    );

    await workbench.open("week {1}/b.txt", program);
    await workbench.expectLanguage("MicroC");
    await workbench.open("notes.txt", program);
    await workbench.expectLanguage("Plain Text");
  });

  it("updates a program's warnings when a rule file changes", async () => {
    const declarations = "PRED Def(2)/0 Warning(3)/1\nVAR e x\n";
    const rule = 'Warning(e, "{} is assigned here", x) <- Def(e, x)\n';
    await workbench.write("rules/pals.toml", 'rules = ["mine.dl"]\n');
    await workbench.write("rules/mine.dl", declarations);
    await workbench.open("rules/program.gcl", "y := 1 / x;\nout!y\n");
    await workbench.expectProblems(["division-by-zero"]);

    await workbench.write("rules/mine.dl", declarations + rule);
    await workbench.expectProblems(["division-by-zero", "rule"]);
    await workbench.page.locator(".markers-panel").getByText("is assigned here").waitFor();

    await workbench.open("rules/mine.dl", declarations + rule);
    await workbench.goTo(3, 1);
    await workbench.page.keyboard.type("// ");
    await workbench.expectProblems(["division-by-zero"]);
  });

  it("shows the mistakes in pals.toml and in a DOT file on those files, while they last", async () => {
    const problems = workbench.page.locator(".markers-panel");
    await workbench.open("project/pals.toml", "rulez = []\n");
    await problems.getByText("rulez").waitFor();
    await workbench.goTo(1, 5);
    await workbench.page.keyboard.press("Delete");
    await workbench.page.keyboard.type("s");
    await workbench.expectProblems([]);

    await workbench.open("label.dot", 'digraph { qStart -> qFinal [label="x := +"] }\n');
    await workbench.expectProblems(["syntax"]);
    assert.deepEqual(await workbench.notification("").allInnerTexts(), []);
  });

  it("says why it does not format a broken file", async () => {
    await workbench.open("format.gcl", "x:=(1\n");
    await workbench.expectProblems(["syntax"]);
    await workbench.command("Format Document");
    await workbench.notification(/line 1/).waitFor();
  });

  it("serves Datalog and the functional language", async () => {
    await workbench.open("arity.dl", "PRED Edge(2)/0\nEdge(a) <-\n");
    await workbench.expectProblems(["type"]);
    await workbench.open("identity.fun", "let id = fn x => x in id z\n");
    await workbench.expectProblems(["type", "undeclared"]);
    await workbench.goTo(1, 23);
    await workbench.expectHover(/fn x/);
  });

  it("opens the tour from the walkthrough", async () => {
    await workbench.command("Welcome: Open Walkthrough");
    await workbench.pick("Get Started with pals");
    await workbench.page.getByRole("button", { name: "Open the Tour", exact: true }).click();
    await workbench.pick("MicroC");
    await workbench.expectProblems(fourWarnings);
    await workbench.command("View: Revert and Close Editor");
  });
}
