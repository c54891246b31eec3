import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { it } from "node:test";
import { go, repository } from "../../scripts/site";
import type { Site } from "../harness";

/** Programs by students and teachers, which are not ours to publish. */
const folder = join(dirname(repository), "shared", "corpus");

interface Report {
  files: {
    path: string;
    diagnostics: (Record<"code" | "severity" | "message", string> &
      Record<"line" | "column" | "endLine" | "endColumn", number>)[];
  }[];
}

function check(paths: string[]): Report {
  const pals = join(repository, "bin", "native", "pals.exe");
  go(["build", "-o", pals, "./cmd/pals"]);
  const { stdout } = spawnSync(pals, ["check", "--format", "json", ...paths], {
    maxBuffer: 1e8,
    encoding: "utf8",
  });
  return JSON.parse(stdout) as Report;
}

export function corpus(site: Site): void {
  const skip = existsSync(folder) || process.env.CI === "true" ? false : `${folder} is missing`;

  it("gives the diagnostics of `pals check` on the whole corpus", { skip }, async (t) => {
    const rows = readFileSync(join(folder, "SOURCES.tsv"), "utf8").trim().split("\n").slice(1);
    const { files } = check(rows.map((row) => join(folder, row.replace(/\t.*/, ""))));
    assert.equal(files.length, rows.length);
    const visit = await site.visit({ serviceWorkers: "block" });
    await visit.checked();
    for (const { path, diagnostics } of files) {
      await visit.open(basename(path), readFileSync(path));
      const last = (await visit.checked()).findLast(({ params }) => params?.diagnostics)?.params?.diagnostics;
      const found = last?.map(({ code, severity = 0, message, range: { start, end } }) => [
        [code, ["", "error", "warning", "information", "hint"][severity], message],
        [start.line + 1, start.character + 1, end.line + 1, end.character + 1],
      ]);
      const wanted = diagnostics.map((d) => [
        [d.code, d.severity, d.message],
        [d.line, d.column, d.endLine, d.endColumn],
      ]);
      assert.deepEqual({ path, diagnostics: found }, { path, diagnostics: wanted });
      assert.equal(await visit.page.locator("#problems button").count(), Math.min(wanted.length, 200), path);
    }
    t.diagnostic(
      `${files.length} programs, ${files.flatMap(({ diagnostics }) => diagnostics).length} diagnostics`,
    );
    await visit.leave();
  });
}
