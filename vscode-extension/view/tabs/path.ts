import { button, html, iconButton, prose } from "../dom";
import type { Range } from "../protocol";
import type { TabOwner } from "./tab";

export interface PathStep {
  action: string;
  range?: Range;
  remark: string;
}

/** Returns a message with a list of actions, and a button that closes it. */
export function pathCard(
  owner: TabOwner,
  message: string,
  steps: PathStep[],
  close: () => void,
  ...more: HTMLElement[]
): HTMLElement {
  const items = steps.map((step) => html("li", {}, link(owner, step)));
  return html(
    "div",
    { class: "path", role: "status" },
    html("div", {}, html("p", {}, ...prose(message)), html("ol", {}, ...items), ...more),
    iconButton("Close", "M4 4l8 8M12 4l-8 8", close),
  );
}

/** Returns an action that leads to its source. */
export function link({ host }: TabOwner, { action, range, remark }: PathStep): HTMLElement {
  return html(
    "span",
    { class: "link" },
    range
      ? button(action, () => host.select(range), `Go to line ${range.start.line + 1}`)
      : html("code", {}, action),
    remark && html("small", {}, remark),
  );
}
