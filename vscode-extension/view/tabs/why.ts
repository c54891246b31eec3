// Shows the server's answer to why a fact holds.

import { html, prose } from "../dom";
import type { Graph, Why } from "../protocol";
import { link, pathCard, type PathStep } from "./path";
import type { TabOwner } from "./tab";

export function stepsOf(why: Why, { edges }: Graph): (PathStep & Why["path"][number])[] {
  return [...why.path, ...why.edges].map((step) => ({
    ...step,
    range: edges.find(({ id }) => id === step.edge)?.range,
    remark: step.notes?.length ? `${step.from} → ${step.to}` : "",
  }));
}

export function whyCard(owner: TabOwner, why: Why, graph: Graph, close: () => void): HTMLElement {
  const steps = stepsOf(why, graph);
  const unfolded = steps
    .slice(why.path.length)
    .map((step) =>
      html(
        "p",
        {},
        link(owner, step),
        ...(step.notes ?? []).map((text) => html("span", { class: "unfolded" }, ...prose(text))),
      ),
    );
  const notes = why.notes.map((text) => html("p", {}, ...prose(text)));
  // Unfolded edges say more than a path to one of them.
  const path = why.edges[0]?.notes?.length ? [] : steps.slice(0, why.path.length);
  return pathCard(owner, why.message, path, close, ...notes, ...unfolded);
}
