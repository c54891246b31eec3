import { button, html, iconButton } from "./dom";
import type { Tab } from "./tabs/tab";

const shareLimits = { least: 0.15, most: 0.9 };
const keySteps: Record<string, number | undefined> = {
  ArrowUp: 1,
  ArrowLeft: 1,
  ArrowDown: -1,
  ArrowRight: -1,
};

export interface PaneActions {
  choose(tab: Tab): void;
  resize(share: number): void;
}

/** The tabs below the graph, or beside it in a wide window. */
export class Pane {
  readonly element: HTMLElement;
  private readonly handles: Map<Tab, HTMLElement>;
  private readonly sash = html("div", {
    class: "sash",
    role: "separator",
    tabindex: 0,
    "aria-label": "Resize the pane",
  });

  constructor(
    public active: Tab,
    tabs: Tab[],
    private share: number,
    private readonly actions: PaneActions,
  ) {
    const handle = (tab: Tab): HTMLElement => {
      const element = button(tab.title, () => actions.choose(tab));
      element.role = "tab";
      element.hidden = tab.name === undefined;
      tab.element.role = "tabpanel";
      return element;
    };
    this.handles = new Map(tabs.map((tab) => [tab, handle(tab)]));
    const fold = iconButton("Hide or show this pane", "M3.5 6 8 10.5 12.5 6", () =>
      this.element.classList.toggle("folded"),
    );
    this.element = html(
      "section",
      { class: "pane" },
      this.sash,
      html("nav", {}, html("div", { role: "tablist" }, ...this.handles.values()), fold),
      ...tabs.map((tab) => tab.element),
    );
    this.sash.addEventListener("pointerdown", (event) => this.drag(event));
    this.sash.addEventListener("keydown", ({ key }) => {
      const step = keySteps[key];
      if (step === undefined) return;
      this.setShare(this.share + 0.05 * step);
      actions.resize(this.share);
    });
    this.setShare(share);
    this.open(active);
  }

  open(active: Tab): void {
    this.active = active;
    this.element.classList.remove("folded");
    for (const [tab, handle] of this.handles) {
      tab.element.hidden = tab !== active;
      handle.ariaSelected = String(tab === active);
      if (tab === active) handle.hidden = false;
    }
  }

  /** Puts away the tabs that a command has opened. */
  dismiss(): void {
    for (const [tab, handle] of this.handles) handle.hidden = tab.name === undefined;
  }

  private setShare(share: number): void {
    this.share = Math.min(Math.max(share, shareLimits.least), shareLimits.most);
    this.element.style.setProperty("--share", `${100 * this.share}%`);
    this.sash.ariaValueNow = (100 * this.share).toFixed(0);
  }

  private drag(down: PointerEvent): void {
    const whole = this.element.parentElement?.getBoundingClientRect();
    if (!whole) return;
    const isBeside = this.sash.clientHeight > this.sash.clientWidth;
    down.preventDefault();
    this.sash.setPointerCapture(down.pointerId);
    this.sash.onpointermove = ({ x, y }) =>
      this.setShare(isBeside ? (whole.right - x) / whole.width : (whole.bottom - y) / whole.height);
    this.sash.onlostpointercapture = () => {
      this.sash.onpointermove = null;
      this.actions.resize(this.share);
    };
  }
}
