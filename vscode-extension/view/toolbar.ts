// The bar above the graph: the analysis, the variables to show, and the exports.

import { button, dropDown, html, setOptions } from "./dom";
import type { FileState } from "./host";
import type { ExportParams, Graph, Registry } from "./protocol";

type Variables = FileState["variables"];

export interface ToolbarActions {
  chooseAnalysis(name: string): void;
  chooseVariables(variables: Variables): void;
  saveGraph(format: "svg" | "dot"): void;
  copy(subject: "graph" | "table", format: ExportParams["format"], name: string): void;
}

export class Toolbar {
  readonly element: HTMLElement;
  private readonly analysis = html("select", { "aria-label": "Analysis" });
  private readonly summary = html("span", { class: "summary" });
  private readonly choices = html("div", { class: "menu", "aria-label": "Variables" });
  private readonly variables = dropDown(html("span", {}, "Variables: ", this.summary), this.choices);
  private readonly copies: HTMLButtonElement[];
  private names: string[] | undefined;

  constructor(private readonly actions: ToolbarActions) {
    this.analysis.addEventListener("change", () => actions.chooseAnalysis(this.analysis.value));
    this.copies = [
      button("Copy table as Markdown", () => actions.copy("table", "markdown", "Markdown")),
      button("Copy table as LaTeX", () => actions.copy("table", "latex-fragment", "LaTeX")),
    ];
    const exports = html(
      "div",
      { class: "menu" },
      button("Save graph as SVG", () => actions.saveGraph("svg")),
      button("Save graph as DOT", () => actions.saveGraph("dot")),
      button("Copy graph as TikZ", () => actions.copy("graph", "tikz", "TikZ")),
      ...this.copies,
    );
    exports.addEventListener("click", () => exports.hidePopover());
    this.variables.hidden = true;
    this.element = html(
      "header",
      { class: "bar" },
      this.analysis,
      this.variables,
      dropDown("Export", exports),
    );
  }

  /** Lists the analyses, and returns the chosen one, or "" if there is none of that name. */
  showAnalyses({ analyses }: Registry, { relations, domains = [] }: Graph, chosen: string): string {
    const options: [string, string][] = [
      ["", "Choose an analysis"],
      ...analyses.map(({ name, title, section }): [string, string] => [name, `${title} (${section})`]),
      ...domains.map((name): [string, string] => [name, `${name} (your domain)`]),
      ...relations.map((name): [string, string] => [name, `${name} (Datalog)`]),
    ];
    setOptions(this.analysis, options, chosen);
    return this.analysis.value;
  }

  /** Offers the variables of the graph, if it has facts. */
  showVariables(graph: Graph, chosen: Variables, hasFacts: boolean): void {
    const picked = Array.isArray(chosen) ? chosen : [];
    const names = [...new Set([...graph.edges.flatMap((edge) => edge.names), ...picked])].sort();
    this.variables.hidden = !hasFacts;
    this.summary.textContent = Array.isArray(chosen) ? chosen.join(", ") : chosen;
    if (names.join() !== this.names?.join()) this.listVariables(names);
    for (const box of this.choices.querySelectorAll("input"))
      box.checked = box.type === "radio" ? box.value === chosen : picked.includes(box.value);
  }

  allowCopies(hasTable: boolean): void {
    for (const copy of this.copies) copy.disabled = !hasTable;
  }

  private listVariables(names: string[]): void {
    const choice = (
      type: "radio" | "checkbox",
      value: string,
      label: Node | string,
      choose: () => Variables,
    ) => {
      const box = html("input", { type, value });
      box.addEventListener("change", () => this.actions.chooseVariables(choose()));
      return html("label", {}, box, label);
    };
    const ticked = (): Variables => {
      const boxes = [...this.choices.querySelectorAll<HTMLInputElement>("[type=checkbox]:checked")];
      return boxes.length > 0 ? boxes.map((box) => box.value) : "nearby";
    };
    this.names = names;
    this.choices.replaceChildren(
      choice("radio", "nearby", "Those that each node's edges use or change", () => "nearby"),
      choice("radio", "all", "All", () => "all"),
      html(
        "div",
        { class: "names" },
        ...names.map((name) => choice("checkbox", name, html("code", {}, name), ticked)),
      ),
    );
  }
}
