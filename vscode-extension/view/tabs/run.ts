// Steps through a run: on the user's inputs, or on the witness of a finding.

import { shift } from "../cursor";
import { html, note } from "../dom";
import type { Overlay } from "../drawing";
import { isOvertaken } from "../errors";
import type { Change, FileState, Marks } from "../host";
import type { Input, Position, Run, RunParams } from "../protocol";
import { configuration, showNewest, stepOf } from "./configuration";
import { InputForm } from "./inputs";
import { Stepper } from "./stepper";
import type { Subject, Tab, TabOwner } from "./tab";

export class RunTab implements Tab {
  readonly name = "run";
  readonly title = "Run";
  private readonly form = new InputForm(
    (typed) => {
      this.remember({ ...typed, hasRun: true });
      this.witnessAt = undefined;
      this.isNew = true;
      this.owner.refresh("tab");
    },
    (typed) => this.remember(typed),
  );
  private readonly stepper = new Stepper(() => {
    // Of a long run the server sends a part at a time.
    if (!this.current) return this.owner.refresh("tab");
    this.describe();
    this.owner.follow();
  });
  private readonly ending = html("div", { class: "heading" });
  private readonly details = html("div", { class: "scroll" });
  readonly element = html("div", {}, this.form.element, this.stepper.element, this.ending, this.details);
  private subject: Subject | undefined;
  /** The file whose inputs the form shows. */
  private formUri = "";
  private run: Run | undefined;
  private witnessAt: Position | undefined;
  /** A new run opens at its end. One that is repeated after an edit keeps its step. */
  private isNew = false;
  /** A command has opened the tab, and so it takes the focus. */
  private isSummoned = false;

  constructor(private readonly owner: TabOwner) {}

  /** Makes the next load show the witness at a position or, without one, ask for inputs. */
  prepare(witnessAt?: Position): void {
    this.witnessAt = witnessAt;
    this.isNew = this.isSummoned = true;
  }

  edit(changes: Change[]): void {
    this.witnessAt &&= changes.reduce(shift, this.witnessAt);
  }

  async load(subject: Subject, signal: AbortSignal): Promise<undefined> {
    const { uri, revision } = subject;
    const { inputs } = await this.owner.host.request("pals/inputs", {}, signal);
    const isStale = revision !== this.subject?.revision;
    if (uri !== this.subject?.uri) {
      this.isNew = true;
      if (!this.isSummoned) this.witnessAt = undefined;
    }
    if (this.isNew || isStale || !this.current) await this.repeat(uri, inputs, signal);
    this.subject = subject;
    this.describe();
    if (this.isSummoned && (this.witnessAt || inputs.length === 0)) this.stepper.focus();
    else if (this.isSummoned) this.form.focus();
    this.isNew = this.isSummoned = false;
  }

  fail(message: string): void {
    this.run = undefined;
    this.isSummoned = false;
    this.describe();
    this.ending.replaceChildren(note(message, "failure"));
  }

  overlay(): Overlay {
    const { node, edge } = this.current ?? {};
    return {
      node,
      edges: edge === undefined ? [] : [edge],
      failed: this.failures.map((failure) => failure.edge),
    };
  }

  marks(): Partial<Marks> {
    const range = this.current?.range;
    return { taken: range ? [range] : [], failed: this.failures.map((failure) => failure.range) };
  }

  private get current(): Run["steps"][number] | undefined {
    return this.run && stepOf(this.run, this.stepper.step);
  }

  private get failures(): Run["failed"] {
    return this.run && this.stepper.atEnd ? this.run.failed : [];
  }

  private remember(change: Partial<FileState>): void {
    this.owner.store.updateFile(this.formUri, change);
  }

  private async repeat(uri: string, inputs: Input[], signal: AbortSignal): Promise<void> {
    const { host, store } = this.owner;
    const around = this.isNew || this.stepper.atEnd ? undefined : this.stepper.step;
    const ask = (params: RunParams): Promise<Run> => host.request("pals/run", { ...params, around }, signal);
    let run =
      this.witnessAt &&
      (await ask({ witnessAt: this.witnessAt }).catch((error: unknown) => this.excuse(error)));
    this.formUri = uri;
    if (run || inputs.length === 0)
      this.remember({ hasRun: true, ...(run?.inputs && { inputs: run.inputs }) });
    this.form.show(inputs, store.file(uri));
    if (!run && store.file(uri).hasRun) run = await ask(this.form.params());
    this.run = run;
    if (run) this.stepper.reset(run.length, around === undefined ? Infinity : this.stepper.step);
  }

  /** Once an edit has mended a finding, its witness' inputs are run as the user's own. */
  private excuse(error: unknown): undefined {
    if (this.isSummoned || isOvertaken(error)) throw error;
    return undefined;
  }

  private describe(): void {
    const { run, stepper } = this;
    stepper.element.hidden = !run;
    if (!run) {
      this.ending.replaceChildren(note("Give the inputs and run. Write arrays and channels as 1,2,3."));
      this.details.replaceChildren();
      return;
    }
    const tone = run.status === "terminated" && run.failed.length === 0 ? "success" : "failure";
    this.ending.replaceChildren(stepper.atEnd ? note(run.message, tone) : note(`Further on: ${run.message}`));
    this.details.replaceChildren(...configuration(run, stepper.step));
    showNewest(this.details);
  }
}
