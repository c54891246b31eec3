// Shows one step of a run: what has been written so far, and the memory.

import { classes, html } from "../dom";
import type { Run } from "../protocol";

export function stepOf(run: Run, step: number): Run["steps"][number] | undefined {
  return run.steps[step - run.skipped];
}

/** `other` is a run to compare with, and `differs` the variable or channel to mark. */
export function configuration(run: Run, step: number, other?: Run, differs?: string): HTMLElement[] {
  const { node = "", memory = [] } = stepOf(run, step) ?? {};
  const channels = [...new Set([...run.outputs, ...(other?.outputs ?? [])].map(({ channel }) => channel))];
  const entries = memory
    .filter(({ name }) => !channels.includes(name))
    // Long arrays would push the numbers out of sight.
    .sort((a, b) => Number(a.value.startsWith("[")) - Number(b.value.startsWith("[")))
    .map(({ name, value, changed }) =>
      html("li", { class: classes({ changed, differs: name === differs }) }, `${name} = ${value}`),
    );
  return [
    ...channels.map((channel) => output(run, channel, step, channel === differs ? other : undefined)),
    html("ul", { class: "memory", "aria-label": `Memory at ${node}` }, ...entries),
  ];
}

/** Scrolls each output to its newest value. */
export function showNewest(container: HTMLElement): void {
  for (const values of container.querySelectorAll(".output code")) values.scrollTop = values.scrollHeight;
}

function output(
  { outputs, unlisted }: Run,
  channel: string,
  step: number,
  rival: Run | undefined,
): HTMLElement {
  const written = outputs.filter((output) => output.channel === channel && output.step <= step);
  const newest = written.at(-1);
  const earlier = written.slice(0, -1).map(({ value }) => `${value}, `);
  const isShort =
    rival !== undefined &&
    rival.outputs.filter((output) => output.channel === channel).length > written.length;
  const differs = rival !== undefined && !isShort;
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
        : isShort
          ? ""
          : html("small", {}, "none yet"),
      isShort ? html("span", {}, newest ? ", " : "", html("small", { class: "differs" }, "nothing")) : "",
      isCut ? html("small", {}, ` The run writes ${unlisted} more values, which pals run prints.`) : "",
    ),
  );
}
