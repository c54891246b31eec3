// Takes the pictures in docs/images from the packaged extension, and draws its icon.

import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { repository } from "./harness/code-server";
import { GraphView } from "./harness/graph-view";
import { example, Workbench } from "./harness/workbench";
import { factorial, marks } from "./programs";

const settings = {
  "breadcrumbs.enabled": false,
  "editor.minimap.enabled": false,
  "editor.occurrencesHighlight": "off",
  "editor.hover.above": false,
  "editor.lightbulb.enabled": "off",
};

async function main(workbench: Workbench): Promise<void> {
  await workbench.start({ width: 1280, height: 490 }, 1.5);
  const { page } = workbench;
  await workbench.configure(settings);
  await workbench.command("View: Close Primary Side Bar");
  await workbench.open("tour.gcl", await example("tour.gcl"));
  await page.locator(".squiggly-warning").first().waitFor({ state: "attached" });

  await workbench.goTo(7, 18);
  await workbench.expectHover(/\[0, 10\]/);
  await shoot(workbench, "hover.png");

  await page.keyboard.press("Escape");
  await page.setViewportSize({ width: 1280, height: 800 });
  const view = await GraphView.open(workbench);
  await view.choose("Analysis", "intervals");
  await workbench.goTo(8, 3);
  await view.expectEdges(".cursor", ["i := i + 1"]);
  await shoot(workbench, "graph.png");

  await workbench.open("factorial.gcl", factorial);
  await view.choose("Analysis", "live-variables");
  await view.tab("Practice");
  await view.field("LV(q) at q▷").click();
  await page.keyboard.type("{x}\n{x}\n{x, y}\n");
  await view.expectEdges(".failed", ["x > 0"]);
  await shoot(workbench, "practice.png");

  await workbench.configure({ ...settings, "workbench.colorTheme": "Dark Modern" });
  await view.frame.locator("body.vscode-dark").waitFor();
  await workbench.open("marks.mc", marks);
  await view.tab("Solver");
  await view.choose("Analysis", "signs");
  await view.choose("Worklist", "reverse-postorder");
  for (let step = 1; !(await view.frame.getByText("New at q17").isVisible()); step++) await view.step(step);
  await workbench.goTo(13, 10);
  await shoot(workbench, "solver.png");

  await page.setViewportSize({ width: 256, height: 256 });
  await page.goto("about:blank");
  await page.setContent(`<body style="margin: 0">${await readFile(join(__dirname, "../icon.svg"), "utf8")}`);
  await page.screenshot({ path: join(__dirname, "../icon.png"), omitBackground: true, scale: "css" });
}

async function shoot({ page }: Workbench, name: string): Promise<void> {
  await page.mouse.move(0, 0);
  await page
    .locator(".part.editor")
    .screenshot({ path: join(repository, "docs/images", name), animations: "disabled" });
}

const workbench = new Workbench();
void main(workbench).finally(() => workbench.stop());
