// The solution of the chosen analysis.

import type { Facts, GraphEdge } from "../../src/protocol";
import { html, note, row, table } from "../dom";
import type { Overlay, PossibleFacts } from "../drawing";
import { ask } from "../host";
import { copyButtons, type Subject, type Tab, type TabOwner } from "./tab";

/** With 150 rows, more columns than this make the page slow. */
const maxColumns = 60;

export class FactsTab implements Tab {
  readonly title = "Facts";
  readonly element = html("div", { class: "scroll" });
  readonly actions: HTMLElement;
  private analysis = "";
  private facts: Facts = {};

  constructor(owner: TabOwner) {
    this.actions = copyButtons(owner, () => ({ subject: "facts", analysis: this.analysis }));
  }

  async load({ graph, analysis }: Subject, signal: AbortSignal): Promise<PossibleFacts | undefined> {
    if (analysis === "") {
      this.fail("Choose an analysis to see its facts at the nodes.");
      return undefined;
    }
    const nodes = graph.nodes.map((node) => node.name);
    const solution = await ask("pals/facts", { analysis, nodes }, signal);
    const { columns, rows } = solution.table;
    const hidden = columns.length - maxColumns;
    this.analysis = analysis;
    this.facts = solution.facts;
    this.actions.hidden = false;
    this.element.replaceChildren(
      ...solution.notes.map(note),
      ...(hidden > 0 ? [note(`${hidden} more columns are left out. A copy has them all.`)] : []),
      table(
        columns.slice(0, maxColumns),
        rows.map((cells) => row(cells.slice(0, maxColumns))),
      ),
    );
    return new Map(Object.entries(this.facts).map(([node, fact]) => [node, [fact]]));
  }

  fail(message: string): void {
    this.facts = {};
    this.actions.hidden = true;
    this.element.replaceChildren(note(message));
  }

  pointAt(edges: GraphEdge[]): void {
    const nodes = edges.flatMap(({ from, to }) => [from, to]);
    for (const row of this.element.querySelectorAll("tbody tr")) {
      const node = row.firstChild?.textContent ?? "";
      row.classList.toggle("cursor", nodes.includes(node));
      if (node === nodes[0]) row.scrollIntoView({ block: "nearest" });
    }
  }

  overlay(): Overlay {
    return { facts: this.facts };
  }
}
