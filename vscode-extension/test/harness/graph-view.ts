// The graph view as its user sees it.

import assert from "node:assert/strict";
import type { FrameLocator, Locator } from "playwright-core";
import { eventually } from "./wait";
import type { Workbench } from "./workbench";

export class GraphView {
  readonly frame: FrameLocator;

  constructor(workbench: Workbench) {
    this.frame = workbench.page.frameLocator("iframe.webview").frameLocator("#active-frame");
  }

  /** Opens a program, and the view beside it with nothing chosen. The Problems panel makes way. */
  static async show(workbench: Workbench, name: string, text: string): Promise<GraphView> {
    await workbench.hidePanel();
    await workbench.open(name, text);
    const view = await GraphView.open(workbench);
    await view.choose("Analysis", "");
    await view.tab("Facts");
    return view;
  }

  static async open(workbench: Workbench): Promise<GraphView> {
    await workbench.page.getByRole("button", { name: "Show Program Graph" }).click();
    const view = new GraphView(workbench);
    await view.frame.locator(".node").first().waitFor();
    return view;
  }

  /** Waits until the elements that a selector finds have exactly these texts. */
  async expect(selector: string, texts: string[]): Promise<void> {
    await eventually(async () =>
      assert.deepEqual(await this.frame.locator(selector).allTextContents(), texts),
    );
  }

  /** Waits until the edges of a kind, such as ".failing", have exactly these actions, in any order. */
  async expectEdges(kind: string, actions: string[]): Promise<void> {
    await eventually(async () =>
      assert.deepEqual(
        (await this.frame.locator(`.edge${kind} text`).allTextContents()).sort(),
        actions.toSorted(),
      ),
    );
  }

  expectFact(node: string, fact: string): Promise<void> {
    return this.expect(`[data-node="${node}"] .fact title`, [fact]);
  }

  /** Waits until all of an element is on the screen, and under nothing else. */
  async expectInSight(selector: string | Locator): Promise<void> {
    const target = typeof selector === "string" ? this.frame.locator(selector).first() : selector;
    await eventually(async () => {
      const isInSight = await target.evaluate((element) => {
        const { left, right, top, bottom } = element.getBoundingClientRect();
        const around = element.closest("svg") ?? element;
        return [left + 2, right - 2].every((x) =>
          [top + 2, bottom - 2].every((y) =>
            around.contains(document.elementsFromPoint(x, y).find((hit) => !hit.matches(".sash")) ?? null),
          ),
        );
      });
      assert.ok(isInSight, `${String(selector)} is out of sight`);
    });
  }

  /** Waits until a node shows exactly these variables, expressions or definitions. */
  async expectItems(node: string, items: string[]): Promise<void> {
    const shown = this.frame.locator(`[data-node="${node}"] [data-item]`);
    await eventually(async () =>
      assert.deepEqual(await shown.evaluateAll((all) => all.map((item) => item.dataset.item)), items),
    );
  }

  step(number: number): Promise<void> {
    return this.frame.getByRole("slider").fill(String(number));
  }

  field(name: string): Locator {
    return this.frame.getByRole("textbox", { name, exact: true });
  }

  edge(action: string): Locator {
    return this.frame.locator(".edge text").getByText(action, { exact: true });
  }

  async choose(picker: "Analysis" | "Worklist", value: string): Promise<void> {
    await this.frame.getByRole("combobox", { name: picker }).selectOption(value);
    await this.settle();
  }

  async tab(name: string): Promise<void> {
    await this.frame.getByRole("tab", { name, exact: true }).click();
    await this.settle();
  }

  async export(entry: string): Promise<void> {
    await this.press("Export");
    await this.press(entry);
  }

  press(name: string): Promise<void> {
    return this.frame.getByRole("button", { name, exact: true }).click();
  }

  /** Waits until all that was asked for is drawn. */
  settle(): Promise<void> {
    return this.frame.locator('.pals-view[aria-busy="false"]').waitFor();
  }
}
