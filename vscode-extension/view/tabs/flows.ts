// The flow matrix of section 7.4, and the path behind each cell.

import { button, classes, html, note, row, table } from "../dom";
import type { Overlay } from "../drawing";
import type { Marks } from "../host";
import type { Flows } from "../protocol";
import { pathCard } from "./path";
import type { Subject, Tab, TableName, TabOwner } from "./tab";

type Flow = Flows["flows"][number];

const kinds = { E: "explicit", I: "implicit", B: "bypassing", C: "correlation", S: "sanitised" };

/** A larger matrix cannot be read, and makes the page slow. */
const maxContainers = 60;

export class FlowsTab implements Tab {
  readonly name = "flows";
  readonly title = "Flows";
  private readonly heading = html("div", { class: "heading" });
  private readonly matrix = html("div", { class: "scroll" });
  readonly element = html("div", {}, this.heading, this.matrix);
  private uri = "";
  private cell: { from: string; to: string } | undefined;
  private flows: Flows | undefined;

  constructor(private readonly owner: TabOwner) {}

  async load({ uri, graph }: Subject, signal: AbortSignal): Promise<undefined> {
    if (!graph.hasPolicy) {
      this.fail("This program has no policy. Give it one with a line such as `//@ level private: x`.");
      return;
    }
    if (uri !== this.uri) this.cell = undefined;
    this.uri = uri;
    this.flows = await this.owner.host.request("pals/flows", this.cell ?? {}, signal);
    const { containers, flows, notes } = this.flows;
    const offenders = new Set(flows.filter((flow) => flow.offending).flatMap((flow) => [flow.from, flow.to]));
    const isLarge = containers.length > maxContainers;
    const shown = isLarge
      ? containers.filter(({ name }) => offenders.has(name)).slice(0, maxContainers)
      : containers;
    const legend = Object.entries(kinds).map(([letter, word]) => `${letter} ${word}`);
    const chosen = flows.find((flow) => this.isChosen(flow));
    const hadFocus = this.matrix.contains(document.activeElement);
    this.element.classList.remove("idle");
    this.heading.replaceChildren(
      chosen ? this.explain(chosen, this.flows) : verdict(this.flows, graph.broken !== undefined),
    );
    this.matrix.replaceChildren(
      this.draw(shown, flows),
      note(`Data flows from row to column: ${legend.join(", ")}. Levels in italics are inferred.`),
      ...notes.map((text) => note(text)),
      isLarge
        ? note(`Of ${containers.length} containers, those with offending flows are shown. A copy has all.`)
        : "",
    );
    if (hadFocus) this.matrix.querySelector<HTMLElement>(".chosen")?.focus();
  }

  fail(message: string): void {
    this.flows = undefined;
    this.element.classList.add("idle");
    this.heading.replaceChildren(note(message));
    this.matrix.replaceChildren();
  }

  table(): TableName | undefined {
    return this.flows && { subject: "flows" };
  }

  overlay(): Overlay {
    return { edges: this.flows?.path.map((step) => step.edge) };
  }

  marks(): Partial<Marks> {
    return { taken: this.flows?.path.map((step) => step.range) ?? [] };
  }

  private isChosen({ from, to }: Flow): boolean {
    return from === this.cell?.from && to === this.cell.to;
  }

  private choose(flow?: Flow): void {
    this.cell = flow && { from: flow.from, to: flow.to };
    this.owner.refresh("tab");
  }

  private explain({ from, to, kind, offending }: Flow, { path }: Flows): HTMLElement {
    const steps = path.map((step) => ({
      ...step,
      remark: `${step.from || "guard"} → ${step.to || "guard"}`,
    }));
    const message = `The ${kinds[kind]} flow from \`${from}\` to \`${to}\`${offending ? ", which offends" : ""}:`;
    return pathCard(this.owner, message, steps, () => this.choose());
  }

  private draw(containers: Flows["containers"], flows: Flow[]): HTMLElement {
    const byEnds = new Map(flows.map((flow) => [`${flow.from} ${flow.to}`, flow]));
    const cell = (from: string, to: string): HTMLElement | string => {
      const flow = byEnds.get(`${from} ${to}`);
      if (!flow) return "";
      const element = button(flow.kind, () => this.choose(flow), `${from} to ${to}: ${kinds[flow.kind]}`);
      element.className = classes({ offending: flow.offending, chosen: this.isChosen(flow) });
      return element;
    };
    const rows = containers.map(({ name, level, inferred }) =>
      row([
        html(
          "span",
          {},
          name,
          " ",
          html("small", { class: classes({ inferred: level === "" }) }, inferred ?? level),
        ),
        ...containers.map((sink) => cell(name, sink.name)),
      ]),
    );
    const element = table(["", ...containers.map(({ name }) => name)], rows);
    element.className = "matrix";
    return element;
  }
}

function verdict({ level }: Flows, isBroken: boolean): HTMLElement {
  if (level !== "N")
    return note(`The marked flows offend, at level ${level}. Click one to see its path.`, "failure");
  return isBroken
    ? note("The program has an error, so flows may be missing.", "failure")
    : note("No flow offends against the policy. Click one to see its path.", "success");
}
