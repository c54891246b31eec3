import type { Overlay } from "../drawing";
import type { Change, Host, Marks, TabName } from "../host";
import type { PossibleFacts } from "../label";
import type { ExportParams, Graph, GraphEdge, Registry } from "../protocol";
import type { Store } from "../store";

/** What the view shows, and so what a tab should load. */
export interface Subject {
  uri: string;
  /** Grows whenever the server may have new results. */
  revision: number;
  graph: Graph;
  registry: Registry;
  /** The chosen analysis or relation, or "" for none. */
  analysis: string;
}

/** Tells an analysis, the book's or over the user's domain, from a Datalog relation and from none. */
export function hasConstraints({ graph, analysis }: Subject): boolean {
  return analysis !== "" && !graph.relations.includes(analysis);
}

export type TableName = Omit<ExportParams, "format">;

/** One page of the pane below the graph. */
export interface Tab {
  /** A tab without a name is opened by a command, and is not stored. */
  readonly name?: TabName;
  readonly title: string;
  readonly element: HTMLElement;
  readonly usesAnalysis?: boolean;
  /** Fetches and shows the tab's data, and returns the facts that its overlays may put at the nodes. */
  load(subject: Subject, signal: AbortSignal): Promise<PossibleFacts | undefined>;
  /** Drops the tab's data and shows a message in its place. */
  fail(message: string): void;
  overlay(): Overlay;
  marks?(): Partial<Marks>;
  /** Names the table that can be copied. */
  table?(): TableName | undefined;
  /** Highlights what concerns the edges at the cursor. */
  pointAt?(edges: GraphEdge[], hasMoved: boolean): void;
  askWhy?(node: string, item: string): void;
  edit?(changes: Change[]): void;
}

/** What a tab may ask of the view. */
export interface TabOwner {
  readonly host: Host;
  readonly store: Store;
  /** Loads the tab again. With "tab", its overlay is then brought into sight. */
  refresh(leader?: "tab"): void;
  /** Paints the tab's overlay and brings it into sight. */
  follow(): void;
}
