// Types programs key by key, as people do: no indentation, and a pause before Enter in which suggestions pop up.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { eventually } from "../harness/wait";
import type { Workbench } from "../harness/workbench";

const folder = join(__dirname, "../typed");

export function typing(workbench: Workbench): void {
  const suggestions = () => workbench.page.locator(".suggest-widget.visible .monaco-list-row");

  async function type(text: string): Promise<void> {
    const { keyboard } = workbench.page;
    const lines = text.split("\n").map((line) => line.trim());
    for (const [at, line] of lines.entries()) {
      if (line.startsWith("}")) {
        // The editor has written this brace already.
        await keyboard.press("ArrowDown");
        await keyboard.press("End");
      } else if (at > 0) {
        // Not every word has suggestions, so this wait may run out.
        if (/[a-z]$/.test(lines[at - 1] ?? ""))
          await suggestions()
            .first()
            .waitFor({ timeout: 700 })
            .catch(() => undefined);
        await keyboard.press("Enter");
      }
      await keyboard.type(line.replace(/^\}/, ""), { delay: 10 });
      // VS Code indents only once it has loaded the grammar.
      if (at === 0)
        await workbench.page.locator('.view-line span[class^="mtk"]:not(.mtk1)').first().waitFor();
    }
  }

  it("starts a new line at Enter while a suggestion shows, and takes it at Tab", async () => {
    const { keyboard } = workbench.page;
    await workbench.open("enter.gcl", "");
    await keyboard.type("total := 1 / x;\ny := t");
    await suggestions().filter({ hasText: "total" }).waitFor();
    await keyboard.type("\n+ tot");
    await suggestions().filter({ hasText: "total" }).waitFor();
    await keyboard.press("Tab");
    await workbench.expectFile("enter.gcl", "total := 1 / x;\ny := t\n+ total");
  });

  for (const name of readdirSync(folder)) {
    it(`gets ${name} as it was typed`, async () => {
      const text = readFileSync(join(folder, name), "utf8");
      await workbench.open(`typed/${name}`, "");
      await type(text);
      await workbench.expectFile(`typed/${name}`, text);
    });
  }

  it("aligns the end of a loop after a trailing semicolon", async () => {
    await workbench.open("trailing.gcl", "");
    await type("do x > 0 ->\nx := 0;\nod\n");
    await workbench.expectFile("trailing.gcl", "do x > 0 ->\n  x := 0;\nod\n");
  });

  it("completes pals.toml from its schema", async () => {
    const { keyboard } = workbench.page;
    await workbench.open("schema/pals.toml", "");
    for (const [typed, word] of [
      ["[sev", "severity"],
      ["]\ndead-s", "dead-store"],
      [' = "of', "off"],
    ] as const) {
      await keyboard.type(typed);
      await keyboard.press("Control+Space");
      await eventually(async () => assert.match(await suggestions().first().innerText(), new RegExp(word)));
      await keyboard.press("Tab");
    }
    await workbench.expectFile("schema/pals.toml", '[severity]\ndead-store = "off"');
  });
}
