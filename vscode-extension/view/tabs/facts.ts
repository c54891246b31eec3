// The solution of the chosen analysis, and why a part of it holds.

import { html, note } from "../dom";
import type { Overlay } from "../drawing";
import { isOvertaken, messageOf } from "../errors";
import type { Marks } from "../host";
import type { PossibleFacts } from "../label";
import type { Facts, Graph, GraphEdge, Question } from "../protocol";
import { pathCard } from "./path";
import { chooseColumns, pointAtRows, solutionTable } from "./solution";
import { hasConstraints, type Subject, type Tab, type TableName, type TabOwner } from "./tab";
import { stepsOf, whyCard } from "./why";

export class FactsTab implements Tab {
  readonly name = "facts";
  readonly title = "Facts";
  readonly usesAnalysis = true;
  private readonly solution = html("div", { class: "scroll" });
  private readonly hint = note("Click a fact to see why it holds.");
  private readonly answer = html("div", { class: "heading" });
  private readonly notes = html("div", { class: "heading" });
  readonly element = html("div", {}, this.notes, this.answer, this.solution);
  private uri = "";
  private question: Question | undefined;
  private path: ReturnType<typeof stepsOf> = [];
  /** Names the table that is shown. It is built anew only when this changes, so the focus stays in it. */
  private built = "";
  private analysis = "";
  private facts: Facts = {};

  constructor(private readonly owner: TabOwner) {}

  async load(subject: Subject, signal: AbortSignal): Promise<PossibleFacts | undefined> {
    const { uri, graph, analysis } = subject;
    if (analysis === "") {
      this.fail("Choose an analysis to see its facts at the nodes.");
      return undefined;
    }
    const nodes = graph.nodes.map((node) => node.name);
    const solution = await this.owner.host.request("pals/facts", { analysis, nodes }, signal);
    if (solution.table.rows.length === 0) throw new Error(solution.notes.join("; "));
    const { variables } = this.owner.store.file(uri);
    const [columns, hidden] = chooseColumns(solution, variables);
    if (this.question?.analysis !== analysis || uri !== this.uri) this.question = undefined;
    await this.explain(graph, signal);
    this.analysis = analysis;
    this.facts = solution.facts;
    this.element.classList.remove("idle");
    const built = JSON.stringify([solution.table, variables]);
    if (built !== this.built)
      this.solution.replaceChildren(
        solutionTable(solution, columns, variables, (node, item) => this.askWhy(node, item)),
      );
    this.notes.replaceChildren(
      ...solution.notes.map((text) => note(text)),
      hidden > 0 ? note(`${hidden} more columns are left out. A copy has them all.`) : "",
    );
    this.built = built;
    this.hint.hidden = !hasConstraints(subject) || !this.solution.querySelector("button");
    this.uri = uri;
    return new Map(Object.entries(this.facts).map(([node, fact]) => [node, [fact]]));
  }

  fail(message: string): void {
    this.analysis = this.built = "";
    this.facts = {};
    this.question = undefined;
    this.path = [];
    this.notes.replaceChildren();
    this.answer.replaceChildren();
    this.element.classList.add("idle");
    this.solution.replaceChildren(note(message));
  }

  table(): TableName | undefined {
    return this.analysis === "" ? undefined : { subject: "facts", analysis: this.analysis };
  }

  pointAt(edges: GraphEdge[], hasMoved: boolean): void {
    pointAtRows(this.solution, edges, hasMoved || !this.question);
  }

  overlay(): Overlay {
    const { facts, question, path } = this;
    const edges = path.map((step) => step.edge);
    return { facts, edges, marked: question && new Map([[question.node, [question.item]]]) };
  }

  marks(): Partial<Marks> {
    return { taken: this.path.flatMap((step) => step.range ?? []) };
  }

  askWhy(node: string, item: string): void {
    this.prepare({ analysis: this.analysis, node, item }, this.uri);
    this.owner.refresh("tab");
  }

  /** Makes the next load of that file answer a question. */
  prepare(question: Question | undefined, uri: string): void {
    this.question = question;
    this.uri = uri;
  }

  private async explain(graph: Graph, signal: AbortSignal): Promise<void> {
    const close = (): void => {
      this.question = undefined;
      this.owner.refresh();
    };
    try {
      const why = this.question && (await this.owner.host.request("pals/why", this.question, signal));
      this.path = why ? stepsOf(why, graph) : [];
      this.answer.replaceChildren(why ? whyCard(this.owner, why, graph, close) : this.hint);
    } catch (error) {
      if (isOvertaken(error)) throw error;
      this.path = [];
      this.answer.replaceChildren(pathCard(this.owner, messageOf(error), [], close));
    }
  }
}
