// Steps through the worklist algorithm (chapter 4).

import { type Child, html, note, row, setOptions } from "../dom";
import type { Overlay } from "../drawing";
import { difference } from "../fact";
import type { PossibleFacts } from "../label";
import type { Trace } from "../protocol";
import { Stepper } from "./stepper";
import { hasConstraints, type Subject, type Tab, type TableName, type TabOwner } from "./tab";

type Step = Trace["steps"][number];

export class SolverTab implements Tab {
  readonly name = "solver";
  readonly title = "Solver";
  readonly usesAnalysis = true;
  private readonly worklist = html("select", { "aria-label": "Worklist" });
  private readonly pending = html("code", { class: "worklist" });
  private readonly stepper = new Stepper(() => {
    this.describe();
    this.owner.follow();
  });
  private readonly details = html("div", { class: "scroll" });
  readonly element = html(
    "div",
    {},
    this.stepper.element,
    html("div", { class: "bar pending" }, html("label", {}, "Worklist", this.worklist), this.pending),
    this.details,
  );
  /** Names what was traced. An edit keeps the step; another program, analysis or worklist starts again. */
  private problem = "";
  private subject: Subject | undefined;
  private trace: Trace | undefined;

  constructor(private readonly owner: TabOwner) {
    this.worklist.addEventListener("change", () => {
      owner.store.update({ worklist: this.worklist.value });
      owner.refresh();
    });
  }

  async load(subject: Subject, signal: AbortSignal): Promise<PossibleFacts | undefined> {
    const { uri, revision, registry, analysis } = subject;
    const names = registry.worklists.map((name): [string, string] => [name, name]);
    setOptions(this.worklist, names, this.owner.store.state.worklist);
    if (!hasConstraints(subject)) {
      this.fail("Choose one of the book's analyses to step through its solution.");
      return undefined;
    }
    const worklist = this.worklist.value;
    const problem = [uri, analysis, worklist].join(" ");
    if (!this.trace || problem !== this.problem || revision !== this.subject?.revision) {
      this.trace = await this.owner.host.request("pals/trace", { analysis, worklist }, signal);
      this.stepper.reset(this.trace.steps.length, problem === this.problem ? this.stepper.step : 0);
    }
    this.problem = problem;
    this.subject = subject;
    this.describe();
    return possibleFacts(this.trace);
  }

  fail(message: string): void {
    this.trace = undefined;
    this.stepper.element.hidden = true;
    this.pending.textContent = "";
    this.details.replaceChildren(note(message));
  }

  table(): TableName | undefined {
    return (
      this.trace && { subject: "trace", analysis: this.subject?.analysis, worklist: this.worklist.value }
    );
  }

  overlay(): Overlay {
    const done = this.trace?.steps.slice(0, this.stepper.step) ?? [];
    const facts = { ...this.trace?.initial.facts };
    for (const { node, after } of done.flatMap((step) => step.changes)) facts[node] = after;
    const step = done.at(-1);
    return {
      facts,
      node: step?.node,
      edges: step && [...step.edges, ...step.inspected],
      marked: new Map(
        step?.changes.map(({ node, before, after }) => [node, difference(before, after).added]),
      ),
    };
  }

  private describe(): void {
    if (!this.trace) return;
    const { initial, steps, truncated } = this.trace;
    const step = steps[this.stepper.step - 1];
    const rows = [
      ...(step?.node ? [row(["Extracted", step.node])] : []),
      ...(step?.inspected.flatMap((edge) => this.inspection(step, edge)) ?? []),
    ];
    const ending = truncated ? "The solver goes on, but no more steps are shown." : "This is the solution.";
    this.stepper.element.hidden = false;
    this.pending.textContent = (step ?? initial).worklist;
    this.details.replaceChildren(
      ...(this.stepper.atEnd ? [note(ending, truncated ? "" : "success")] : []),
      step ? html("table", { class: "plain" }, ...rows) : note("Each node has its initial fact."),
    );
  }

  /** Says what came of testing an edge's constraint. */
  private inspection({ edges, changes }: Step, id: number): HTMLElement[] {
    const edge = this.subject?.graph.edges.find((edge) => edge.id === id);
    const name = edge ? `${edge.from} → ${edge.to}  ${edge.action}` : "an edge that is not shown";
    const change = changes[edges.indexOf(id)];
    if (!change) return [row(["Inspected", html("span", {}, name, " ", html("small", {}, "no change"))])];
    const { added, removed } = difference(change.before, change.after);
    const parts = (tag: "ins" | "del", texts: string[]): Child[] =>
      texts.flatMap((text) => [html(tag, {}, text), " "]);
    return [
      row(["Inspected", name]),
      ...(added.length > 0 ? [row([`New at ${change.node}`, html("span", {}, ...parts("ins", added))])] : []),
      ...(removed.length > 0
        ? [row([`Gone at ${change.node}`, html("span", {}, ...parts("del", removed))])]
        : []),
    ];
  }
}

function possibleFacts({ initial, steps }: Trace): PossibleFacts {
  const facts = new Map(Object.entries(initial.facts).map(([node, fact]) => [node, [fact]]));
  for (const { node, after } of steps.flatMap((step) => step.changes)) facts.get(node)?.push(after);
  return facts;
}
