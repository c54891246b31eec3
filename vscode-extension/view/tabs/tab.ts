import type { ExportParams, Graph, GraphEdge, Position, Registry } from "../../src/protocol";
import { button, html } from "../dom";
import type { Overlay, PossibleFacts } from "../drawing";
import { ask, tell } from "../host";

/** What the view shows, and so what a tab should load. */
export interface Subject {
  uri: string;
  graph: Graph;
  registry: Registry;
  /** The chosen analysis or relation, or "" for none. */
  analysis: string;
}

/** One page of the pane below the graph. */
export interface Tab {
  readonly title: string;
  readonly element: HTMLElement;
  /** Buttons that stand beside the titles while this tab is open. */
  readonly actions?: HTMLElement;
  /** Fetches and shows the tab's data, and returns the facts that its overlays may put at the nodes. */
  load(subject: Subject, signal: AbortSignal): Promise<PossibleFacts | undefined>;
  /** Drops the tab's data and shows a message in its place. */
  fail(message: string): void;
  overlay(): Overlay;
  /** Highlights what concerns the edges at the cursor. */
  pointAt?(edges: GraphEdge[]): void;
}

/** What a tab may ask of the view. */
export interface TabOwner {
  /** Loads the tab again. */
  refresh(): void;
  /** Paints the tab's overlay and brings it into sight. A graph that is cut moves to `position` if it must. */
  follow(position?: Position): void;
  report(error: unknown): void;
}

/** Returns the buttons that copy a table as the command line prints it. */
export function copyButtons(owner: TabOwner, table: () => Omit<ExportParams, "format">): HTMLElement {
  const copy = (format: ExportParams["format"], name: string): HTMLElement =>
    button(
      name,
      () => {
        ask("pals/export", { ...table(), format })
          .then(({ text }) => tell({ kind: "copy", text, what: `the table as ${name}` }))
          .catch((error: unknown) => owner.report(error));
      },
      `Copy the table as ${name}`,
    );
  return html("span", { class: "actions" }, "Copy as", copy("markdown", "Markdown"), copy("latex", "LaTeX"));
}
