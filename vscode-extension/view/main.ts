// The graph view. It asks the server for all that it shows, and holds no analysis of its own.

import type { Source } from "../src/messages";
import type { Graph, GraphEdge, Position, Registry } from "../src/protocol";
import { messageOf } from "../src/text";
import { Canvas } from "./canvas";
import { edgesAt } from "./cursor";
import { button, html, setOptions } from "./dom";
import { Drawing, type PossibleFacts } from "./drawing";
import { toSvgFile } from "./export";
import { ask, type Event, isOvertaken, listen, tell } from "./host";
import { Pane } from "./pane";
import { FactsTab } from "./tabs/facts";
import { FlowsTab } from "./tabs/flows";
import { RunTab } from "./tabs/run";
import { SolverTab } from "./tabs/solver";
import type { Subject, TabOwner } from "./tabs/tab";

class View implements TabOwner {
  private readonly analysis = html("select", { "aria-label": "Analysis" });
  private readonly banner = html("p", { class: "banner", role: "status" });
  private readonly canvas = new Canvas(({ range }) => tell({ kind: "select", range }));
  private readonly factsTab = new FactsTab(this);
  private readonly solverTab = new SolverTab(this);
  private readonly runTab = new RunTab(this);
  private readonly pane = new Pane(
    this.factsTab,
    [this.factsTab, this.solverTab, this.runTab, new FlowsTab()],
    () => this.refresh(),
  );
  private source: Source | undefined;
  private registry: Registry | undefined;
  /** The place around which a large graph is cut. */
  private centre: Position = { line: 0, character: 0 };
  /** Names what the canvas was last framed for. An edit is not part of it, and so moves nothing. */
  private framed = "";
  private loading = new AbortController();

  constructor() {
    this.analysis.addEventListener("change", () => {
      if (this.pane.active !== this.factsTab && this.pane.active !== this.solverTab)
        this.pane.open(this.factsTab);
      this.refresh();
    });
    const save = html(
      "span",
      { class: "actions" },
      "Export",
      button("SVG", () => this.saveSvg(), "Export as SVG"),
      button("DOT", () => this.saveDot(), "Export as DOT"),
    );
    document.body.append(
      html("header", { class: "bar" }, html("label", {}, "Analysis", this.analysis), save),
      this.banner,
      html("main", {}, this.canvas.element, this.pane.element),
    );
  }

  handle(event: Event): void {
    switch (event.kind) {
      case "source":
        return this.setSource(event.source);
      case "cursor":
        return this.moveCursor(event.cursor, event.version);
      case "run":
        this.runTab.prepare(event.witnessAt);
        this.pane.open(this.runTab);
        return this.refresh();
    }
  }

  refresh(): void {
    this.loading.abort();
    const { signal } = (this.loading = new AbortController());
    document.body.ariaBusy = "true";
    this.load(signal)
      .catch((error: unknown) => this.report(error))
      .finally(() => {
        if (!signal.aborted) document.body.ariaBusy = "false";
      });
  }

  follow(position?: Position): void {
    const { drawing } = this.canvas;
    if (!drawing) return;
    const overlay = this.pane.active.overlay();
    const box = drawing.nodeBox(overlay.changed?.[0] ?? overlay.node);
    drawing.paint(overlay);
    this.canvas.reveal(box);
    if (position && !box) this.recentre(position);
  }

  report(error: unknown): void {
    if (!isOvertaken(error)) this.banner.textContent = messageOf(error);
  }

  private setSource(source: Source | undefined): void {
    if (source?.uri !== this.source?.uri) {
      this.canvas.show(undefined);
      this.canvas.release();
      this.framed = "";
    }
    this.source = source;
    this.centre = source?.cursor ?? this.centre;
    this.refresh();
  }

  private moveCursor(cursor: Position, version: number): void {
    const { drawing } = this.canvas;
    if (this.source) this.source.cursor = cursor;
    // Typing moves the cursor too, and then the graph that fits it is still to come.
    if (drawing?.graph.version !== version) return;
    const edges = this.pointAt(drawing, cursor);
    this.canvas.reveal(drawing.labelBox(edges[0]?.id));
    const atBorder = drawing.graph.nodes.some(
      ({ name, cut }) => cut && edges.some(({ from, to }) => name === from || name === to),
    );
    if (edges.length === 0 || atBorder) this.recentre(cursor);
  }

  /** Highlights the edges at the cursor, and returns them. */
  private pointAt(drawing: Drawing, cursor: Position): GraphEdge[] {
    const edges = edgesAt(drawing.graph.edges, cursor);
    drawing.pointAt(edges);
    this.pane.active.pointAt?.(edges);
    return edges;
  }

  private recentre(position: Position): void {
    const graph = this.canvas.drawing?.graph;
    if (!graph || !isCut(graph)) return;
    this.centre = position;
    this.refresh();
  }

  private async load(signal: AbortSignal): Promise<void> {
    const { source } = this;
    document.body.classList.toggle("empty", !source);
    if (!source)
      throw new Error("Open a program in Guarded Commands or MicroC, or a DOT file, to see its graph.");
    const registry = (this.registry ??= await ask("pals/analyses", {}, signal));
    const graph = await ask("pals/graph", { position: this.centre }, signal);
    setOptions(this.analysis, [
      ["", "None"],
      ...registry.analyses.map(({ name, title, section }): [string, string] => [
        name,
        `${title} (${section})`,
      ]),
      ...graph.relations.map((name): [string, string] => [name, `${name} (Datalog)`]),
    ]);
    const facts = await this.loadTab(
      { uri: source.uri, graph, registry, analysis: this.analysis.value },
      signal,
    );
    this.show(await Drawing.of(graph, facts ?? new Map<string, string[]>(), signal), source.cursor);
  }

  /** A tab that cannot load says why, and the graph is drawn all the same. */
  private async loadTab(subject: Subject, signal: AbortSignal): Promise<PossibleFacts | undefined> {
    const tab = this.pane.active;
    if (tab !== this.runTab) tell({ kind: "mark", taken: [], failed: [] });
    try {
      return await tab.load(subject, signal);
    } catch (error) {
      if (isOvertaken(error)) throw error;
      tab.fail(messageOf(error));
      return undefined;
    }
  }

  private show(drawing: Drawing, cursor: Position): void {
    const { graph } = drawing;
    const overlay = this.pane.active.overlay();
    const edges = this.pointAt(drawing, cursor);
    this.banner.textContent = isCut(graph)
      ? `Showing the ${graph.edges.length} edges around the cursor, of ${graph.totalEdges.toLocaleString("en")}.`
      : "";
    this.canvas.show(drawing);
    drawing.paint(overlay);

    const nearest =
      edges[0] ?? graph.edges.find(({ range }) => range.start.line >= cursor.line) ?? graph.edges.at(-1);
    const focus = drawing.nodeBox(overlay.node) ?? drawing.labelBox(nearest?.id);
    const framed = `${this.pane.active.title} ${this.analysis.value}`;
    if (framed !== this.framed) this.canvas.frame();
    // Another part of a cut graph has a layout of its own, in which the old position means nothing.
    if (framed !== this.framed || isCut(graph)) this.canvas.reveal(focus);
    this.framed = framed;
  }

  private saveSvg(): void {
    if (this.canvas.drawing) tell({ kind: "save", extension: "svg", text: toSvgFile(this.canvas.drawing) });
  }

  private saveDot(): void {
    ask("pals/export", { subject: "graph", format: "dot" })
      .then(({ text }) => tell({ kind: "save", extension: "dot", text }))
      .catch((error: unknown) => this.report(error));
  }
}

function isCut(graph: Graph): boolean {
  return graph.totalEdges > graph.edges.length;
}

const view = new View();
listen((event) => view.handle(event));
