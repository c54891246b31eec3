import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, it } from "node:test";
import { repository } from "../../scripts/site";
import type { Site, Visit } from "../harness";

const typed = join(repository, "vscode-extension", "test", "typed");

/** The server never comes: indenting needs none, and it would check the program at each key. */
export function indenting(site: Site): void {
  let visit: Visit;
  before(async () => ([visit] = await site.visitEarly()));
  after(() => visit.leave());

  for (const name of readdirSync(typed)) {
    it(`indents ${name} as it is typed, key by key`, async () => {
      const text = readFileSync(join(typed, name), "utf8").trimEnd();
      await visit.choose(name, "");
      await visit.expect("#name", [name]);
      for (const [number, line] of text.split("\n").entries()) {
        // A brace has closed itself, on the next line.
        const isClosed = name.endsWith(".mc") && /^\s*\}/.test(line);
        if (isClosed) await visit.keys("ArrowDown", "End");
        else if (number > 0) await visit.keys("Enter");
        await visit.page.keyboard.type(line.trimStart().slice(isClosed ? 1 : 0));
      }
      await visit.expectText(text);
    });
  }
}
