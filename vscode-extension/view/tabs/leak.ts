// Steps through the two runs of a leak side by side, up to where an observer can tell them apart.

import { shift } from "../cursor";
import { html, note } from "../dom";
import type { Overlay } from "../drawing";
import type { Change, Marks } from "../host";
import type { Leak, Position, Run } from "../protocol";
import { configuration, showNewest, stepOf } from "./configuration";
import { Stepper } from "./stepper";
import type { Subject, Tab, TabOwner } from "./tab";

export class LeakTab implements Tab {
  readonly title = "Two runs";
  private readonly stepper = new Stepper(() => {
    // Of long runs the server sends a part at a time.
    if (this.steps.includes(undefined)) return this.owner.refresh("tab");
    this.describe();
    this.owner.follow();
  });
  private readonly message = html("div", { class: "heading" });
  private readonly sides = html("div", { class: "scroll sides" });
  readonly element = html("div", {}, this.stepper.element, this.message, this.sides);
  private leakAt: Position = { line: 0, character: 0 };
  /** A command has just opened the tab, and so it takes the focus. */
  private isNew = false;
  private leak: Leak | undefined;

  constructor(private readonly owner: TabOwner) {}

  /** Makes the next load show the leak at a position. */
  prepare(leakAt: Position): void {
    this.leakAt = leakAt;
    this.leak = undefined;
    this.isNew = true;
  }

  edit(changes: Change[]): void {
    this.leakAt = changes.reduce(shift, this.leakAt);
  }

  async load(_: Subject, signal: AbortSignal): Promise<undefined> {
    const around = !this.leak || this.stepper.atEnd ? undefined : this.stepper.step;
    this.leak = await this.owner.host.request("pals/leak", { witnessAt: this.leakAt, around }, signal);
    this.stepper.reset(
      Math.max(...this.leak.runs.map(({ length }) => length)),
      around === undefined ? Infinity : this.stepper.step,
    );
    this.describe();
    if (this.isNew) this.stepper.focus();
    this.isNew = false;
  }

  fail(message: string): void {
    this.leak = undefined;
    this.stepper.element.hidden = true;
    this.message.replaceChildren(note(message));
    this.sides.replaceChildren();
  }

  overlay(): Overlay {
    const [first, second] = this.steps;
    return { node: first?.node, edges: first?.edge === undefined ? [] : [first.edge], second };
  }

  marks(): Partial<Marks> {
    return { taken: this.steps.flatMap((step) => step?.range ?? []) };
  }

  /** The shorter run waits at its end. */
  private stepIn(run: Run): number {
    return Math.min(this.stepper.step, run.length);
  }

  private get steps(): (Run["steps"][number] | undefined)[] {
    return this.leak?.runs.map((run) => stepOf(run, this.stepIn(run))) ?? [];
  }

  private describe(): void {
    if (!this.leak) return;
    const { runs, differs, message } = this.leak;
    const { atEnd } = this.stepper;
    const side = (run: Run, at: number): HTMLElement => {
      const inputs = Object.entries(run.inputs ?? {}).filter(([name, value]) =>
        runs.some((other) => other.inputs?.[name] !== value),
      );
      const secrets = inputs.map(([name, value]) => `${name} = ${value}`).join("; ");
      return html(
        "section",
        {},
        html(
          "h2",
          {},
          `Run ${at + 1}, at ${this.steps[at]?.node ?? ""} `,
          html("small", {}, secrets && `from ${secrets}`),
        ),
        html("div", {}, ...configuration(run, this.stepIn(run), runs[1 - at], atEnd ? differs : undefined)),
      );
    };
    this.stepper.element.hidden = false;
    this.message.replaceChildren(
      atEnd ? note(`First visible difference: ${message}`, "failure") : note(`Further on: ${message}`),
    );
    this.sides.replaceChildren(...runs.map(side));
    showNewest(this.sides);
  }
}
