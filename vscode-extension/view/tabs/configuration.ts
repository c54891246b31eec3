// Shows one step of a run: what has been written so far, and the memory.

import { classes, html } from "../dom";
import type { Run } from "../protocol";

export function stepOf(run: Run, step: number): Run["steps"][number] | undefined {
  return run.steps[step - run.skipped];
}

/** `singled` names a variable or channel to mark: of a channel, its last value. */
export function configuration(run: Run, step: number, singled?: string): HTMLElement[] {
  const { node = "", memory = [] } = stepOf(run, step) ?? {};
  const channels = [...new Set(run.outputs.map(({ channel }) => channel))];
  const entries = memory
    .filter(({ name }) => !channels.includes(name))
    .map(({ name, value, changed }) =>
      html("li", { class: classes({ changed, differs: name === singled }) }, `${name} = ${value}`),
    );
  return [
    ...channels.map((channel) => output(run, channel, step, channel === singled)),
    html("ul", { class: "memory", "aria-label": `Memory at ${node}` }, ...entries),
  ];
}

/** Scrolls each output to its newest value. */
export function showNewest(container: HTMLElement): void {
  for (const values of container.querySelectorAll(".output code")) values.scrollTop = values.scrollHeight;
}

function output({ outputs, unlisted }: Run, channel: string, step: number, differs: boolean): HTMLElement {
  const written = outputs.filter((output) => output.channel === channel && output.step <= step);
  const newest = written.at(-1);
  const earlier = written.slice(0, -1).map(({ value }) => `${value}, `);
  const isCut = unlisted > 0 && step > (outputs.at(-1)?.step ?? 0);
  return html(
    "div",
    { class: "output" },
    html("small", {}, `Output on ${channel}`),
    html(
      "code",
      { tabindex: 0 },
      earlier.join(""),
      newest
        ? html("span", { class: classes({ changed: newest.step === step, differs }) }, newest.value)
        : html("small", { class: classes({ differs }) }, "none yet"),
      isCut ? html("small", {}, ` The run writes ${unlisted} more values, which pals run prints.`) : "",
    ),
  );
}
