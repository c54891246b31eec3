// Steps through the worklist algorithm (chapter 4).

import type { Trace } from "../../src/protocol";
import { html, note, row, setOptions } from "../dom";
import type { Overlay, PossibleFacts } from "../drawing";
import { ask } from "../host";
import { Stepper } from "./stepper";
import { copyButtons, type Subject, type Tab, type TabOwner } from "./tab";

export class SolverTab implements Tab {
  readonly title = "Solver";
  private readonly worklist = html("select", { "aria-label": "Worklist" });
  private readonly stepper = new Stepper(() => {
    this.describe();
    this.owner.follow();
  });
  private readonly details = html("div", { class: "scroll steady" });
  readonly element = html(
    "div",
    {},
    html("div", { class: "bar" }, html("label", {}, "Worklist", this.worklist), this.stepper.element),
    this.details,
  );
  readonly actions: HTMLElement;
  private analysis = "";
  /** Names what was traced. An edit keeps the step; another program, analysis or worklist starts again. */
  private problem = "";
  private trace: Trace | undefined;

  constructor(private readonly owner: TabOwner) {
    this.worklist.addEventListener("change", () => owner.refresh());
    this.actions = copyButtons(owner, () => ({
      subject: "trace",
      analysis: this.analysis,
      worklist: this.worklist.value,
    }));
  }

  async load({ uri, registry, analysis }: Subject, signal: AbortSignal): Promise<PossibleFacts | undefined> {
    setOptions(
      this.worklist,
      registry.worklists.map((name) => [name, name]),
      "fifo",
    );
    this.analysis = analysis;
    if (!registry.analyses.some(({ name }) => name === analysis)) {
      this.fail("Choose one of the book's analyses to step through its solution.");
      return undefined;
    }
    const worklist = this.worklist.value;
    const trace = await ask("pals/trace", { analysis, worklist }, signal);
    const problem = [uri, analysis, worklist].join(" ");
    this.stepper.reset(trace.steps.length, problem === this.problem ? this.stepper.step : 0);
    this.problem = problem;
    this.trace = trace;
    this.describe();
    return possibleFacts(trace);
  }

  fail(message: string): void {
    this.trace = undefined;
    this.stepper.element.hidden = this.actions.hidden = true;
    this.details.replaceChildren(note(message));
  }

  overlay(): Overlay {
    const done = this.trace?.steps.slice(0, this.stepper.step) ?? [];
    const facts = { ...this.trace?.initial.facts };
    for (const { node, after } of done.flatMap((step) => step.changes)) facts[node] = after;
    const step = done.at(-1);
    return {
      facts,
      node: step?.node,
      edges: step?.edges,
      changed: step?.changes.map((change) => change.node),
    };
  }

  private describe(): void {
    if (!this.trace) return;
    const { initial, steps, truncated } = this.trace;
    const step = steps[this.stepper.step - 1];
    const changes = (step?.changes ?? []).map(({ node, before, after }) =>
      row([`Changed ${node}`, html("span", {}, html("del", {}, before), " ⟶ ", html("ins", {}, after))]),
    );
    const ending = truncated ? "The solver goes on, but no more steps are shown." : "This is the solution.";
    this.stepper.element.hidden = this.actions.hidden = false;
    this.details.replaceChildren(
      html(
        "table",
        { class: "plain" },
        ...(step?.node ? [row(["Extracted", step.node])] : []),
        ...(step && changes.length === 0 ? [row(["Changed", "nothing"])] : changes),
        row(["Worklist", (step ?? initial).worklist], { class: "worklist" }),
      ),
      ...(this.stepper.atEnd ? [note(ending)] : []),
    );
  }
}

function possibleFacts({ initial, steps }: Trace): PossibleFacts {
  const facts = new Map(Object.entries(initial.facts).map(([node, fact]) => [node, [fact]]));
  for (const { node, after } of steps.flatMap((step) => step.changes)) facts.get(node)?.push(after);
  return facts;
}
