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

  edge(action: string): Locator {
    return this.frame.locator(".edge text").getByText(action, { exact: true });
  }

  async choose(picker: "Analysis" | "Worklist", value: string): Promise<void> {
    await this.frame.getByRole("combobox", { name: picker }).selectOption(value);
    await this.settle();
  }

  async tab(name: string): Promise<void> {
    await this.frame.getByRole("tab", { name }).click();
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
