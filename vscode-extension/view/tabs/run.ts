// Steps through a run: on the user's inputs, or on the witness of a finding.

import type { Input, Position, Run, RunParams } from "../../src/protocol";
import { button, classes, html, note } from "../dom";
import type { Overlay } from "../drawing";
import { ask, tell } from "../host";
import { Stepper } from "./stepper";
import type { Subject, Tab, TabOwner } from "./tab";

const examples = { variable: "0", array: "1,2,3", channel: "4,5" };

export class RunTab implements Tab {
  readonly title = "Run";
  private readonly fields = html("span", { class: "fields" });
  private readonly seed = html("input", {
    type: "number",
    min: 0,
    value: 0,
    title: "Chooses among guards that hold together",
  });
  private readonly submit = html("button", { type: "submit", class: "primary" }, "Run");
  private readonly form = html(
    "form",
    { class: "bar inputs" },
    this.fields,
    html("label", { class: "seed" }, "Seed", this.seed),
    this.submit,
  );
  private readonly stepper = new Stepper(() => {
    this.describe();
    this.owner.follow(this.current?.range?.start);
  });
  private readonly details = html("div", { class: "scroll steady" });
  readonly element = html("div", {}, this.form, this.stepper.element, this.details);
  readonly actions = button("Other inputs…", () => {
    this.prepare();
    this.owner.refresh();
  });
  /** What the next load should do. */
  private request: RunParams | "ask" | undefined;
  private run: Run | undefined;
  private isWitness = false;
  private uri = "";
  private labels = new Map<string, HTMLElement>();

  constructor(private readonly owner: TabOwner) {
    this.form.addEventListener("submit", (event) => {
      event.preventDefault();
      const given = this.inputs().filter(({ value }) => value.trim() !== "");
      const inputs = Object.fromEntries(given.map(({ name, value }) => [name, value]));
      this.request = { inputs, seed: this.seed.valueAsNumber || 0 };
      owner.refresh();
    });
  }

  /** Makes the next load show the witness at a position or, without one, ask for inputs. */
  prepare(witnessAt?: Position): void {
    this.request = witnessAt ? { witnessAt } : "ask";
  }

  async load({ uri, graph }: Subject, signal: AbortSignal): Promise<undefined> {
    const { inputs } = await ask("pals/inputs", {}, signal);
    const request = this.request === "ask" && inputs.length === 0 ? {} : this.request;
    if (request || uri !== this.uri || this.run?.version !== graph.version) this.run = undefined;
    this.uri = uri;
    this.showFields(inputs);
    if (request && request !== "ask") {
      this.run = await ask("pals/run", request, signal);
      this.isWitness = request.witnessAt !== undefined;
      this.stepper.reset(this.run.steps.length - 1, 0, this.run.skipped);
    }
    this.request = undefined;
    this.describe();
    if (request === "ask") this.inputs()[0]?.select();
    else if (request) this.stepper.focus();
  }

  fail(message: string): void {
    this.request = this.run = undefined;
    this.describe();
    this.details.replaceChildren(note(message));
    this.details.classList.add("failure");
  }

  overlay(): Overlay {
    const { node, edge } = this.current ?? {};
    return {
      node,
      edges: edge === undefined ? [] : [edge],
      failed: this.failures.map((failure) => failure.edge),
    };
  }

  private get current(): Run["steps"][number] | undefined {
    return this.run?.steps[this.stepper.step];
  }

  private get failures(): Run["failed"] {
    return this.run && this.stepper.atEnd ? this.run.failed : [];
  }

  private inputs(): HTMLInputElement[] {
    return [...this.fields.querySelectorAll("input")];
  }

  /** Gives each input a field. One that is still wanted stays as it is, with what the user has typed. */
  private showFields(inputs: Input[]): void {
    const labels = new Map(
      inputs.map((input) => {
        const key = JSON.stringify([this.uri, input]);
        return [key, this.labels.get(key) ?? labelledField(input)];
      }),
    );
    if ([...labels.keys()].join() !== [...this.labels.keys()].join())
      this.fields.replaceChildren(...labels.values());
    this.labels = labels;
  }

  private describe(): void {
    const { run, current } = this;
    this.stepper.element.hidden = !run;
    // Beside a witness, the fields would seem to be its inputs.
    this.form.hidden = run !== undefined && this.isWitness;
    this.actions.hidden = !this.form.hidden;
    this.details.classList.toggle("failure", run?.status === "stuck" && this.stepper.atEnd);
    tell({
      kind: "mark",
      taken: current?.range ? [current.range] : [],
      failed: this.failures.map((failure) => failure.range),
    });
    if (!run || !current) {
      this.details.replaceChildren(
        note("Run the program to step through it. Write arrays and channels as 1,2,3."),
      );
      return;
    }
    const memory = current.memory.map(({ name, value, changed }) =>
      html("li", { class: classes({ changed }) }, `${name} = ${value}`),
    );
    this.details.replaceChildren(
      html("ul", { class: "memory", "aria-label": `Memory at ${current.node}` }, ...memory),
      note(`${this.stepper.atEnd ? "End of the run" : "Further on"}: ${run.message}`),
    );
  }
}

function labelledField({ name, kind, value }: Input): HTMLElement {
  const title = `The ${kind} ${name}, such as ${examples[kind]}`;
  return html("label", {}, html("code", {}, name), html("input", { name, value, title, class: kind }));
}
