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

  async function type(text: string, pause: number): Promise<void> {
    const { page } = workbench;
    const lines = text.split("\n").map((line) => line.trim());
    for (const [at, line] of lines.entries()) {
      if (line.startsWith("}")) {
        // The editor has written this brace already.
        await page.keyboard.press("ArrowDown");
        await page.keyboard.press("End");
      } else if (at > 0) {
        await page.waitForTimeout(pause);
        // Not every word has suggestions, so this wait may run out.
        if (/[a-z]$/.test(lines[at - 1] ?? ""))
          await suggestions()
            .first()
            .waitFor({ timeout: 400 + pause })
            .catch(() => undefined);
        await page.keyboard.press("Enter");
      }
      for (const piece of line.replace(/^\}/, "").split(/(?=\{)/)) {
        if (piece.startsWith("{")) await page.waitForTimeout(pause);
        await page.keyboard.type(piece);
      }
    }
  }

  /**
   * The words must be right at any pace. But VS Code indents, and closes a brace, only on a line that it has had
   * time to colour, and does not show whether it has, so a busy machine gets further tries at a slower pace.
   */
  async function expectTyped(name: string, text: string): Promise<void> {
    const words = (text: string): string => text.replace(/\s*\}|^ +/gm, "");
    let typed = "";
    for (const pause of [50, 500, 3000]) {
      await workbench.open(`typed/${pause}/${name}`, "");
      await type(text, pause);
      await eventually(async () => {
        typed = await workbench.save(`typed/${pause}/${name}`);
        assert.equal(words(typed), words(text));
      });
      if (typed === text) break;
    }
    assert.equal(typed, text);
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
    it(`gets ${name} as it was typed`, () => expectTyped(name, readFileSync(join(folder, name), "utf8")));
  }

  // A further key would cancel the alignment, so each text ends with the key that asks for it.
  it("aligns what Enter cannot foresee", async () => {
    for (const [name, text, key, aligned] of [
      ["trailing.gcl", "do x > 0 ->\n  x := (;\n  od", "Enter", /;\nod\n$/],
      ["annotation.gcl", "do x > 0 ->\n  x := 0\n{x = 0}", "Enter", /0\n {2}\{x = 0\}\n {2}$/],
      ["brace.mc", "while (true)\n  ", "{", /\)\n\{/],
    ] as const) {
      await workbench.open(name, text);
      await workbench.page.locator(".squiggly-error").first().waitFor({ state: "attached" });
      await workbench.page.keyboard.press("Control+End");
      await workbench.page.keyboard.press(key);
      await eventually(async () => assert.match(await workbench.save(name), aligned));
    }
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
