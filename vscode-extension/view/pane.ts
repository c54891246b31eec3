import { button, html, iconButton } from "./dom";
import type { Tab } from "./tabs/tab";

/** The tabs below the graph, or beside it in a wide window. */
export class Pane {
  readonly element: HTMLElement;
  private readonly actions = html("span", { class: "actions" });
  private readonly handles: Map<Tab, HTMLElement>;

  constructor(
    public active: Tab,
    tabs: Tab[],
    onChoice: () => void,
  ) {
    const handle = (tab: Tab): HTMLElement => {
      const element = button(tab.title, () => {
        this.open(tab);
        onChoice();
      });
      element.role = "tab";
      return element;
    };
    this.handles = new Map(tabs.map((tab) => [tab, handle(tab)]));
    const fold = iconButton("Hide or show this pane", "M3.5 6 8 10.5 12.5 6", () =>
      this.element.classList.toggle("folded"),
    );
    this.element = html(
      "section",
      { class: "pane" },
      html("nav", { role: "tablist" }, ...this.handles.values(), this.actions, fold),
      ...tabs.map((tab) => tab.element),
    );
    this.open(active);
  }

  open(active: Tab): void {
    this.active = active;
    this.element.classList.remove("folded");
    this.actions.replaceChildren(active.actions ?? "");
    for (const [tab, handle] of this.handles) {
      tab.element.role = "tabpanel";
      tab.element.hidden = tab !== active;
      handle.ariaSelected = String(tab === active);
    }
  }
}
