// The graph view. It asks the server for all that it shows, and holds no analysis of its own.

import { Canvas } from "./canvas";
import { edgesAt } from "./cursor";
import { html, note } from "./dom";
import { Drawing } from "./drawing";
import { isOvertaken, messageOf } from "./errors";
import { copy, saveDot, toSvgFile } from "./export";
import { remarks, withMarksOf } from "./findings";
import { Follower } from "./follower";
import type { Change, Choice, Controls, Host, Source, State } from "./host";
import { labeller, type PossibleFacts } from "./label";
import { Graphviz } from "./layout";
import { Lettering } from "./lettering";
import { Pane } from "./pane";
import type { Position, Question, Registry } from "./protocol";
import { Store } from "./store";
import { FactsTab } from "./tabs/facts";
import { FlowsTab } from "./tabs/flows";
import { LeakTab } from "./tabs/leak";
import { PracticeTab } from "./tabs/practice";
import { RunTab } from "./tabs/run";
import { SolverTab } from "./tabs/solver";
import type { Subject, Tab, TabOwner } from "./tabs/tab";
import { Toolbar } from "./toolbar";

export class View implements Controls, TabOwner {
  readonly store: Store;
  private readonly canvas = new Canvas({
    edge: ({ range }) => this.host.select(range),
    item: (node, item) => this.pane.active.askWhy?.(node, item),
  });
  private readonly follower = new Follower(this.canvas);
  private readonly graphviz = new Graphviz(() => this.host.startGraphviz());
  private readonly toolbar = new Toolbar({
    chooseAnalysis: (analysis) =>
      this.open({ analysis, ...(!this.pane.active.usesAnalysis && { tab: "facts" }) }),
    chooseVariables: (variables) => {
      if (this.uri !== undefined) this.store.updateFile(this.uri, { variables });
      this.refresh();
    },
    saveGraph: (format) => this.attempt(format === "dot" ? saveDot(this.host) : this.saveSvg()),
    copy: (subject, format, name) =>
      this.attempt(
        copy(this.host, subject === "graph" ? { subject } : this.pane.active.table?.(), format, name),
      ),
  });
  private readonly factsTab = new FactsTab(this);
  private readonly leakTab = new LeakTab(this);
  private readonly runTab = new RunTab(this);
  private readonly tabs: [Tab, ...Tab[]] = [
    this.factsTab,
    new SolverTab(this),
    new PracticeTab(this),
    this.runTab,
    new FlowsTab(this),
    this.leakTab,
  ];
  private readonly pane: Pane;
  private uri: string | undefined;
  private revision = 0;
  /** The last revision whose prover has been waited for. */
  private proved = 0;
  private registry: Registry | undefined;
  /** Names what the canvas was last framed for. An edit is not part of it, and so changes no zoom. */
  private framed = "";
  private loading = new AbortController();

  constructor(
    private readonly root: HTMLElement,
    readonly host: Host,
    stored: Partial<State> = {},
  ) {
    this.store = new Store(host, stored);
    this.pane = new Pane(this.storedTab(), this.tabs, this.store.state.paneShare, {
      choose: (tab) => this.openTab(tab),
      resize: (paneShare) => this.store.update({ paneShare }),
    });
    root.classList.add("pals-view");
    root.replaceChildren(
      this.toolbar.element,
      html("div", { class: "split" }, this.canvas.element, this.pane.element),
    );
  }

  /** The analysis and the tab that are open. */
  get choice(): Choice {
    const { analysis, tab } = this.store.state;
    return { analysis, tab };
  }

  open(choice: Partial<Choice>): void {
    this.store.update({
      analysis: choice.analysis ?? this.choice.analysis,
      tab: choice.tab ?? this.choice.tab,
    });
    this.openTab(this.storedTab());
  }

  setSource(source: Source | undefined): void {
    if (source?.uri !== this.uri) {
      this.clear();
      this.pane.dismiss();
      if (!this.pane.active.name) this.pane.open(this.storedTab());
      this.canvas.release();
      this.follower.leader = "cursor";
    }
    this.uri = source?.uri;
    this.revision++;
    this.follower.cursor = source?.cursor ?? this.follower.cursor;
    if (this.follower.leader === "cursor") this.follower.centre = { position: this.follower.cursor };
    this.refresh();
  }

  moveCursor(cursor: Position, version: number): void {
    const { drawing } = this.canvas;
    this.follower.cursor = cursor;
    this.follower.leader = "cursor";
    // Typing moves the cursor too, and then the graph that fits it is still to come.
    if (drawing?.graph.version !== version) return;
    this.pointAtCursor(drawing);
    if (!this.follower.follow(drawing, {})) this.refresh();
  }

  edit(changes: Change[]): void {
    this.follower.leader = "cursor";
    for (const tab of this.tabs) tab.edit?.(changes);
  }

  run(witnessAt?: Position): void {
    this.runTab.prepare(witnessAt);
    this.openTab(this.runTab);
  }

  compareRuns(leakAt: Position): void {
    this.leakTab.prepare(leakAt);
    this.openTab(this.leakTab);
  }

  explain(question: Question): void {
    this.factsTab.prepare(question, this.uri ?? "");
    this.open({ analysis: question.analysis, tab: "facts" });
  }

  refresh(leader?: "tab"): void {
    this.loading.abort();
    const { signal } = (this.loading = new AbortController());
    this.follower.leader = leader ?? this.follower.leader;
    this.root.ariaBusy = "true";
    this.load(signal)
      .catch((error: unknown) => {
        if (isOvertaken(error)) return;
        this.clear();
        this.canvas.messages.append(note(messageOf(error)));
      })
      .finally(() => {
        if (!signal.aborted) this.root.ariaBusy = "false";
      });
  }

  follow(): void {
    this.follower.leader = "tab";
    if (this.canvas.drawing) this.paint(this.canvas.drawing);
  }

  private storedTab(): Tab {
    return this.tabs.find(({ name }) => name === this.store.state.tab) ?? this.tabs[0];
  }

  private openTab(tab: Tab): void {
    if (tab.name) this.store.update({ tab: tab.name });
    this.pane.open(tab);
    this.refresh("tab");
  }

  /** Leaves nothing in sight that could be taken for a result. */
  private clear(): void {
    this.root.classList.add("empty");
    this.canvas.show(undefined);
    this.canvas.messages.replaceChildren();
    for (const tab of this.tabs) tab.fail("");
    this.host.mark({ taken: [], failed: [], reveal: false });
    this.framed = "";
  }

  private async load(signal: AbortSignal): Promise<void> {
    const { uri, revision, host } = this;
    if (uri === undefined)
      throw new Error("Open a program in Guarded Commands or MicroC, or a DOT file, to see its graph.");
    const registry = (this.registry ??= await host.request("pals/analyses", {}, signal));
    const asked = await host.request("pals/graph", { ...this.follower.centre, quick: true }, signal);
    const graph = withMarksOf(this.canvas.drawing?.graph, asked);
    const analysis = this.toolbar.showAnalyses(registry, graph, this.store.state.analysis);
    const facts = await this.loadTab({ uri, revision, graph, registry, analysis }, signal);
    const { variables } = this.store.file(uri);
    this.toolbar.showVariables(graph, variables, facts.size > 0);
    this.toolbar.allowCopies(this.pane.active.table?.() !== undefined);

    const lettering = new Lettering(
      getComputedStyle(this.root).getPropertyValue("--pals-code-font") || "monospace",
    );
    const design = {
      graph,
      facts,
      lettering,
      labelOf: labeller(graph, facts, variables, "screen"),
      actionLines: 4,
    };
    const drawing = await Drawing.of(design, this.graphviz, signal);
    this.canvas.messages.replaceChildren(...remarks(graph).map(([text, tone]) => note(text, tone)));
    this.canvas.show(drawing);
    const framed = JSON.stringify([this.pane.active.title, analysis, variables]);
    if (framed !== this.framed) this.canvas.frame();
    this.framed = framed;
    this.pointAtCursor(drawing);
    this.paint(drawing);
    if (graph.pending && this.proved !== revision) this.attempt(this.awaitProver(signal));
  }

  private async awaitProver(signal: AbortSignal): Promise<void> {
    await this.host.request("pals/graph", this.follower.centre, signal);
    this.proved = this.revision;
    this.refresh();
  }

  /** A tab that cannot load says why, and the graph is drawn all the same. */
  private async loadTab(subject: Subject, signal: AbortSignal): Promise<PossibleFacts> {
    const tab = this.pane.active;
    const none = new Map<string, string[]>();
    this.root.classList.remove("empty");
    try {
      return (await tab.load(subject, signal)) ?? none;
    } catch (error) {
      if (isOvertaken(error)) throw error;
      tab.fail(messageOf(error));
      return none;
    }
  }

  private pointAtCursor(drawing: Drawing): void {
    const edges = edgesAt(drawing.graph.edges, this.follower.cursor);
    drawing.pointAt(edges);
    this.pane.active.pointAt?.(edges, this.follower.leader === "cursor");
  }

  private paint(drawing: Drawing): void {
    const tab = this.pane.active;
    const overlay = tab.overlay();
    drawing.paint(overlay);
    this.root.classList.toggle("explains", tab.askWhy !== undefined);
    this.host.mark({ taken: [], failed: [], ...tab.marks?.(), reveal: this.follower.leader === "tab" });
    if (!this.follower.follow(drawing, overlay)) this.refresh();
  }

  private attempt(work: Promise<void>): void {
    work.catch((error: unknown) => {
      if (!isOvertaken(error)) this.canvas.messages.append(note(messageOf(error), "failure"));
    });
  }

  private async saveSvg(): Promise<void> {
    const design = this.canvas.drawing?.design;
    if (!design || this.uri === undefined) return;
    const labelOf = labeller(design.graph, design.facts, this.store.file(this.uri).variables, "paper");
    const drawing = await Drawing.of({ ...design, labelOf, actionLines: Infinity }, this.graphviz);
    drawing.paint(this.pane.active.overlay());
    this.host.save(toSvgFile(drawing, this.root), "svg");
  }
}
