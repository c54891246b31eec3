// Takes the pictures in docs/images from the packaged extension.

import { join } from "node:path";
import { repository } from "./harness/code-server";
import { GraphView } from "./harness/graph-view";
import { example, Workbench } from "./harness/workbench";

async function main(workbench: Workbench): Promise<void> {
  await workbench.start({ width: 1280, height: 490 }, 1.5);
  await workbench.configure({
    "editor.occurrencesHighlight": "off",
    "editor.hover.above": false,
    "editor.lightbulb.enabled": "off",
  });
  await workbench.command("View: Close Primary Side Bar");
  await workbench.open("tour.gcl", await example("tour.gcl"));
  await workbench.page.locator(".squiggly-warning").first().waitFor({ state: "attached" });

  await workbench.goTo(7, 18);
  await workbench.expectHover(/\[0, 10\]/);
  await shoot(workbench, "hover.png");

  await workbench.page.keyboard.press("Escape");
  await workbench.page.setViewportSize({ width: 1280, height: 800 });
  const view = await GraphView.open(workbench);
  await view.choose("Analysis", "live-variables");
  await workbench.goTo(8, 3);
  await view.expectEdges(".cursor", ["i := i + 1"]);
  await shoot(workbench, "graph.png");
}

async function shoot({ page }: Workbench, name: string): Promise<void> {
  await page.mouse.move(0, 0);
  await page
    .locator(".part.editor")
    .screenshot({ path: join(repository, "docs/images", name), animations: "disabled" });
}

const workbench = new Workbench();
void main(workbench).finally(() => workbench.stop());
