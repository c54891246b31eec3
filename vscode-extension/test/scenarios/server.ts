import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { it } from "node:test";
import { eventually } from "../harness/wait";
import type { Workbench } from "../harness/workbench";

export function server(workbench: Workbench): void {
  /** Writes a script that runs the real server, and notes its process id in the file `name.pid`. */
  async function writeLauncher(name: string): Promise<void> {
    const note = `[ "$1" = serve ] && echo $$ > '${workbench.path(name)}.pid'`;
    await workbench.write(
      name,
      `#!/bin/sh\n${note}\nexec '${await workbench.bundledServer()}' "$@"\n`,
      0o755,
    );
  }

  function launched(name: string, previous = 0): Promise<number> {
    return eventually(async () => {
      const pid = Number(await readFile(`${workbench.path(name)}.pid`, "utf8"));
      assert.ok(pid > 0 && pid !== previous, "no new server has started");
      return pid;
    });
  }

  it("says what to do when the server cannot start", async () => {
    await workbench.open("start.gcl", "out!1 / x\n");
    await workbench.expectProblems(["division-by-zero"]);
    await workbench.configure({ "pals.server.path": workbench.path("missing") });
    const message = workbench.notification(/missing does not exist\. Correct the setting pals\.server\.path/);
    await message.getByRole("button", { name: "Open Settings" }).waitFor();
    await workbench.expectProblems([]);

    await workbench.configure({});
    await workbench.expectProblems(["division-by-zero"]);
  });

  it("restarts the server after a crash and on request, and shows its log", async () => {
    await writeLauncher("mine");
    await workbench.open("before.gcl", "out!1 / x\n");
    await workbench.expectProblems(["division-by-zero"]);
    await workbench.configure({ "pals.server.path": "~/../course/mine" });
    const first = await launched("mine");
    await workbench.expectProblems(["division-by-zero"]);
    assert.deepEqual(await workbench.notification("").allInnerTexts(), []);
    assert.equal(await workbench.page.locator(".output-view:visible").count(), 0, "the log has opened");

    process.kill(first, "SIGKILL");
    const second = await launched("mine", first);
    await workbench.open("after.gcl", "out!2 ^ x\n");
    await workbench.expectProblems(["division-by-zero", "negative-exponent"]);

    await workbench.command("pals: Restart Server");
    await launched("mine", second);
    await eventually(() => assert.throws(() => process.kill(second, 0), "the old server is still there"));
    await workbench.command("pals: Show Server Log");
    await workbench.page.locator(".output-view .view-line").filter({ hasText: "Starting" }).last().waitFor();
  });

  it("runs a server that the workspace names only once the workspace is trusted", async () => {
    const before = await launched("mine");
    await writeLauncher("theirs");
    // The tab size shows when VS Code has read the file.
    await workbench.open("trust.mc", "write 1 / x;\n");
    const settings = { "pals.server.path": "${workspaceFolder}/theirs", "[microc]": { "editor.tabSize": 7 } };
    await workbench.write(".vscode/settings.json", JSON.stringify(settings));
    await workbench.page.getByText("Spaces: 7").waitFor();
    await workbench.command("pals: Restart Server");
    await launched("mine", before);
    await workbench.expectProblems(["division-by-zero"]);
    assert.ok(!existsSync(workbench.path("theirs.pid")));

    await workbench.command("Workspaces: Manage Workspace Trust");
    await workbench.page
      .getByRole("button", { name: /^Trust\b/ })
      .first()
      .click();
    await launched("theirs");
  });
}
