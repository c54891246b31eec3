import assert from "node:assert/strict";
import { it } from "node:test";
import type { Site } from "../harness";
import { oneVisit } from "./visiting";

const languages = [
  { name: "p.gcl", division: "in?n;\nout!100 / n", column: 11, messy: "x:=1;out!x", tidy: /^x := 1;/ },
  {
    name: "p.mc",
    division: "int n; read n;\nwrite 100 / n;",
    column: 13,
    messy: "int x;x:=1;",
    tidy: /x := 1;/,
  },
];

export function editing(site: Site): void {
  const visit = oneVisit(site, { hasTouch: true });

  it("opens on the tour, with its warnings, colours and hints", async () => {
    const { page } = visit();
    await visit().expectProblems("out-of-bounds", "division-by-zero", "unreachable-code", "information-flow");
    await visit().expect("#status", ["0 of 2 proved"]);
    await visit().expect(".tok-keyword", "in do -> od if -> [] -> skip fi".split(" "));
    await page.locator(".hint").first().waitFor();
    await page.locator(".cm-lintRange.faded").first().waitFor();
  });

  for (const { name, division, column, messy, tidy } of languages) {
    it(`warns, explains and mends in ${name}`, async () => {
      const { page } = visit();
      await visit().open(name, division);
      await visit().checked();
      await visit().expect(".cm-lintRange-warning", ["n"]);
      await page.locator(".cm-lintRange-warning").hover();
      await page.locator(".diagnostic").getByText("is 0").waitFor();
      await page.locator(".hover").getByText("n", { exact: true }).first().waitFor();
      await page.locator(".diagnostic").getByRole("button", { name: "Show failing run" }).waitFor();
      await visit().press("division-by-zero");
      await page.getByRole("dialog").getByText("divisor").first().waitFor();
      await visit().keys("Escape");

      await visit().goTo(2, column);
      await visit().keys("Control+.");
      await page.locator(".actions.menu button:focus").waitFor();
      await visit().keys("ArrowDown", "Enter");
      await visit().expectProblems();
      await visit().keys("Control+z");
      await visit().expectText(division);
      await visit().expectProblems("division-by-zero");
    });

    it(`completes, renames and formats in ${name}`, async () => {
      const { page } = visit();
      await visit().open(name, division.replaceAll(/\bn\b/g, "number"));
      await visit().goTo(2, column);
      await visit().keys("Shift+End");
      await page.keyboard.type("nu");
      await page.getByRole("option", { name: /^number/, selected: true }).waitFor();
      await page.waitForTimeout(100); // CodeMirror takes no key in the first 75 ms of a list.
      await visit().keys("Tab");
      await page
        .locator(".cm-line")
        .getByText(/100 \/ number$/)
        .waitFor();

      await visit().open(name, messy);
      await visit().press("Format");
      await page.locator(".cm-line").getByText(tidy).waitFor();
      await visit().open(name, division);
      await visit().goTo(2, column);
      await visit().keys("F2");
      await visit().field("New name:").fill("size");
      await visit().keys("Enter");
      await visit().expectText(division.replaceAll(/\bn\b/g, "size"));
    });
  }

  it("says why a broken program is not formatted", async () => {
    await visit().open("broken.gcl", "x := ;");
    await visit().press("Format");
    await visit().expectNotice(/not formatted, because line 1 has a syntax error/);
  });

  it("shows a program's text in a hover as text", async () => {
    const { page } = visit();
    await visit().open(
      "text.dot",
      'digraph {\n  qStart -> "<b>x</b>" [label="y := 1"];\n  "<b>x</b>" -> qFinal [label="out!y"]\n}',
    );
    await page.locator("#view .node").getByText("<b>x</b>").first().waitFor({ state: "attached" });
    await visit().open("text.gcl", 'if x = "<b>x</b>" & x != "<b>x</b>" -> out!1 [] true -> skip fi');
    await page.locator("#problems button").getByText("<b>x</b>").first().click();
    await page.locator(".diagnostic").getByText("<b>x</b>").first().waitFor();
    await visit().open("text.dl", 'PRED P(1)/0\nP("<b>x</b>") <-');
    await visit().goTo(2, 1);
    await visit().keys("Control+i");
    await page.locator(".hover").getByText("<b>x</b>").first().waitFor();
    assert.equal(await page.locator("b").count(), 0);
  });

  it("can be used by keyboard alone", async () => {
    const { page } = visit();
    await visit().open("keys.gcl", "out!1 / x");
    await visit().expectProblems("division-by-zero");
    await visit().settle();
    await visit().keys("Escape", "Tab");
    await page.locator("#problems button:focus").waitFor();

    // Tab passes every control, and the editor too, without typing in it.
    const passed = new Set<string>();
    for (let presses = 0; presses < 40; presses++) {
      await visit().keys("Tab");
      passed.add(await page.evaluate(() => document.activeElement?.closest("[id]")?.id ?? ""));
    }
    for (const id of ["share", "language", "editor", "problems", "view"]) assert.ok(passed.has(id), id);
    await visit().expectText("out!1 / x");

    await page.getByRole("button", { name: "Examples" }).focus();
    await visit().keys("Enter");
    await page.locator("#examples button:focus").waitFor();
    await visit().keys("ArrowDown", "Enter");
    await visit().expect("#name", ["tour.mc"]);
    await visit().checked();
    await visit().keys("F8");
    await page.locator(".diagnostic").first().waitFor();
  });

  it("lets the keyboard reach the links of a hover", async () => {
    const { page } = visit();
    await visit().open("links.gcl", "x := 1;\nout!x");
    await visit().checked();
    for (const key of ["Escape", "Enter"]) {
      await visit().goTo(2, 5);
      await visit().keys("Control+i");
      await page.locator(".hover").waitFor();
      await visit().keys("Tab");
      await visit().expect(".hover a:focus", ["line 1"]);
      await visit().keys(key);
      await page.locator(".hover").waitFor({ state: "hidden" });
    }
    await page.keyboard.type("skip; ");
    await visit().expectText("skip; x := 1;\nout!x");
  });

  it("types over a selection, or puts it in brackets", async () => {
    await visit().open("over.gcl", "skip");
    await visit().keys("Control+a", "1", "Control+a", "(");
    await visit().expectText("(1)");
  });

  it("leaves a dialog behind with its file", async () => {
    await visit().open("first.gcl", "out!x");
    await visit().keys("End", "F2");
    await visit().field("New name:").waitFor();
    await visit().open("second.gcl", "out!y");
    await visit().field("New name:").waitFor({ state: "hidden" });
    await visit().checked();
    assert.deepEqual(visit().faults, []);
  });

  it("follows the system's theme or the visitor's choice, and fits a tablet", async () => {
    const { page } = visit();
    const isDark = (): Promise<boolean> =>
      page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)?.[0]) < 128);
    assert.equal(await isDark(), false);
    await page.emulateMedia({ colorScheme: "dark" });
    assert.equal(await isDark(), true);
    await visit().press("Light or dark");
    assert.equal(await isDark(), false);

    await page.setViewportSize({ width: 768, height: 1024 });
    for (const id of ["#editor", "#view"]) {
      const { x = 0, y = 0, width = 0, height = 0 } = (await page.locator(id).boundingBox()) ?? {};
      assert.ok(width > 700 && height > 200 && x + width <= 768 && y + height <= 1025, `${id} does not fit`);
    }

    // A touch screen has no pointer to hover with, and no keys.
    await visit().open("long.gcl", `in?x; out!${"x + ".repeat(30)}1 / x`);
    await visit().expectProblems("division-by-zero");
    assert.ok(await page.locator(".cm-scroller").evaluate((text) => text.scrollWidth <= text.clientWidth));
    await page.locator("#problems button").tap();
    await page.getByRole("button", { name: "Ignore this" }).tap();
    await visit().expectProblems();
  });
}
