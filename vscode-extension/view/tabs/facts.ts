// The solution of the chosen analysis.

import type { Facts } from "../../src/protocol";
import { html, note, row, table } from "../dom";
import type { Overlay, PossibleFacts } from "../drawing";
import { ask } from "../host";
import { copyButtons, type Subject, type Tab, type TabOwner } from "./tab";

/** With 150 rows, more columns than this make the page slow. */
const maxColumns = 60;

export class FactsTab implements Tab {
  readonly title = "Facts";
  readonly element = html("div", { class: "scroll" });
  private facts: Facts = {};

  constructor(private readonly owner: TabOwner) {}

  async load({ graph, analysis }: Subject, signal: AbortSignal): Promise<PossibleFacts | undefined> {
    if (analysis === "") {
      this.fail("Choose an analysis to see its facts at the nodes.");
      return undefined;
    }
    const nodes = graph.nodes.map((node) => node.name);
    const solution = await ask("pals/facts", { analysis, nodes }, signal);
    const { columns, rows } = solution.table;
    const hidden = columns.length - maxColumns;
    this.facts = solution.facts;
    this.element.replaceChildren(
      ...solution.notes.map(note),
      ...(hidden > 0 ? [note(`${hidden} more columns are left out. A copy has them all.`)] : []),
      table(
        columns.slice(0, maxColumns),
        rows.map((cells) => row(cells.slice(0, maxColumns))),
      ),
      html(
        "div",
        { class: "bar" },
        copyButtons(this.owner, () => ({ subject: "facts", analysis })),
      ),
    );
    return new Map(Object.entries(this.facts).map(([node, fact]) => [node, [fact]]));
  }

  fail(message: string): void {
    this.facts = {};
    this.element.replaceChildren(note(message));
  }

  overlay(): Overlay {
    return { facts: this.facts };
  }
}
