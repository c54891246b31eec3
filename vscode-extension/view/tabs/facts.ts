// The solution of the chosen analysis, and why a part of it holds.

import { html, note } from "../dom";
import type { Overlay } from "../drawing";
import type { PossibleFacts } from "../label";
import type { Facts, GraphEdge } from "../protocol";
import { chooseColumns, pointAtRows, solutionTable } from "./solution";
import type { Subject, Tab, TableName, TabOwner } from "./tab";

export class FactsTab implements Tab {
  readonly name = "facts";
  readonly title = "Facts";
  readonly usesAnalysis = true;
  private readonly solution = html("div", { class: "scroll" });
  readonly element = html("div", {}, this.solution);
  private analysis = "";
  private facts: Facts = {};

  constructor(private readonly owner: TabOwner) {}

  async load({ uri, graph, analysis }: Subject, signal: AbortSignal): Promise<PossibleFacts | undefined> {
    if (analysis === "") {
      this.fail("Choose an analysis to see its facts at the nodes.");
      return undefined;
    }
    const nodes = graph.nodes.map((node) => node.name);
    const solution = await this.owner.host.request("pals/facts", { analysis, nodes }, signal);
    const [columns, hidden] = chooseColumns(solution, this.owner.store.file(uri).variables);
    this.analysis = analysis;
    this.facts = solution.facts;
    this.element.classList.remove("idle");
    this.solution.replaceChildren(
      ...solution.notes.map((text) => note(text)),
      ...(hidden > 0 ? [note(`${hidden} more columns are left out. A copy has them all.`)] : []),
      solutionTable(solution, columns, () => undefined),
    );
    return new Map(Object.entries(this.facts).map(([node, fact]) => [node, [fact]]));
  }

  fail(message: string): void {
    this.analysis = "";
    this.facts = {};
    this.element.classList.add("idle");
    this.solution.replaceChildren(note(message));
  }

  table(): TableName | undefined {
    return this.analysis === "" ? undefined : { subject: "facts", analysis: this.analysis };
  }

  pointAt(edges: GraphEdge[]): void {
    pointAtRows(this.solution, edges);
  }

  overlay(): Overlay {
    return { facts: this.facts };
  }
}
