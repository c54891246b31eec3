import { button, type Child, html, iconButton, prose } from "../dom";
import type { Range } from "../protocol";
import type { TabOwner } from "./tab";

export interface PathStep {
  action: string;
  range?: Range;
  remark?: string;
}

/** Returns a message with a list of actions, each of which leads to its source, and a button that closes it. */
export function pathCard(
  { host }: TabOwner,
  message: string,
  steps: PathStep[],
  close: () => void,
): HTMLElement {
  const item = ({ action, range, remark = "" }: PathStep): HTMLElement => {
    const link: Child = range
      ? button(action, () => host.select(range), `Go to line ${range.start.line + 1}`)
      : html("code", {}, action);
    return html("li", {}, link, remark && html("small", {}, remark));
  };
  return html(
    "div",
    { class: "path", role: "status" },
    html("div", {}, html("p", {}, ...prose(message)), html("ol", {}, ...steps.map(item))),
    iconButton("Close", "M4 4l8 8M12 4l-8 8", close),
  );
}
