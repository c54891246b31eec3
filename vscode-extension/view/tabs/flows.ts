// The flow matrix of section 7.4.

import type { Flows } from "../../src/protocol";
import { classes, html, note, row, table } from "../dom";
import type { Overlay } from "../drawing";
import { ask } from "../host";
import type { Subject, Tab } from "./tab";

const kinds = { E: "explicit", I: "implicit", B: "bypassing", C: "correlation", S: "sanitised" };

/** A larger matrix cannot be read, and makes the page slow. */
const maxContainers = 60;

export class FlowsTab implements Tab {
  readonly title = "Flows";
  readonly element = html("div", { class: "scroll" });

  async load({ graph }: Subject, signal: AbortSignal): Promise<undefined> {
    if (!graph.hasPolicy) {
      this.fail("This program has no policy. Give it one with a line such as `//@ level private: x`.");
      return;
    }
    const { containers, flows, level, notes } = await ask("pals/flows", {}, signal);
    const offenders = new Set(flows.filter((flow) => flow.offending).flatMap((flow) => [flow.from, flow.to]));
    const isLarge = containers.length > maxContainers;
    const shown = isLarge
      ? containers.filter(({ name }) => offenders.has(name)).slice(0, maxContainers)
      : containers;
    const legend = Object.entries(kinds)
      .map(([letter, word]) => `${letter} ${word}`)
      .join(", ");
    this.element.replaceChildren(
      note(
        level === "N"
          ? "No flow offends against the policy."
          : `The marked flows offend against the policy, at level ${level}.`,
      ),
      ...notes.map(note),
      matrix(shown, flows),
      note(`Data flows from row to column: ${legend}.`),
      ...(isLarge
        ? [
            note(
              `Of ${containers.length} containers, ${shown.length} with offending flows are shown. \`pals flows\` prints all.`,
            ),
          ]
        : []),
    );
  }

  fail(message: string): void {
    this.element.replaceChildren(note(message));
  }

  overlay(): Overlay {
    return {};
  }
}

function matrix(containers: Flows["containers"], flows: Flows["flows"]): HTMLElement {
  const byEnds = new Map(flows.map((flow) => [`${flow.from} ${flow.to}`, flow]));
  const cell = (from: string, to: string): HTMLElement | string => {
    const flow = byEnds.get(`${from} ${to}`);
    if (!flow) return "";
    return html(
      "span",
      { class: classes({ offending: flow.offending }), title: `${from} to ${to}: ${kinds[flow.kind]}` },
      flow.kind,
    );
  };
  const rows = containers.map(({ name, level }) =>
    row([
      html("span", {}, name, " ", html("small", {}, level)),
      ...containers.map((sink) => cell(name, sink.name)),
    ]),
  );
  const element = table(["", ...containers.map(({ name }) => name)], rows);
  element.className = "matrix";
  return element;
}
