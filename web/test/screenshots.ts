// Takes pictures of the built site: npm run screenshots -- FOLDER

import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { marks } from "../../vscode-extension/test/programs";
import { main } from "../scripts/main";
import { repository } from "../scripts/site";
import { Site } from "./harness";

main(async () => {
  const site = new Site();
  await site.start();
  try {
    const visit = await site.visit();
    const { page } = visit;
    const take = async (name: string): Promise<void> => {
      await visit.settle();
      for (const colorScheme of ["light", "dark"] as const) {
        await page.emulateMedia({ colorScheme });
        const path = join(
          process.argv[2] ?? join(repository, "bin"),
          `playground-${name}-${colorScheme}.png`,
        );
        await page.screenshot({ path, animations: "disabled" });
      }
    };
    await visit.checked();
    await visit.goTo(7, 18);
    await visit.keys("Control+i");
    await page.getByRole("button", { name: "Show failing run" }).waitFor();
    await take("hover");
    await visit.press("Examples");
    await take("examples");
    await visit.keys("Escape");

    await visit.open("mean.gcl", await readFile(join(repository, "examples", "mean.gcl")));
    await visit.checked();
    await visit.showTab("live-variables", "Facts");
    await take("short");

    await visit.open("marks.mc", marks);
    await visit.checked();
    await visit.showTab("signs", "Facts");
    await visit.goTo(15, 5);
    await take("long");
    await page.setViewportSize({ width: 768, height: 1024 });
    await take("tablet");
    await visit.leave();
  } finally {
    await site.stop();
  }
});
