// The requests that pals adds to the Language Server Protocol. docs/protocol.md describes each field.

export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

export interface Table {
  columns: string[];
  rows: string[][];
}

/** One line of text for each node, by the node's name. */
export type Facts = Record<string, string>;

export interface Registry {
  analyses: { name: string; title: string; section: string }[];
  worklists: string[];
}

export interface GraphNode {
  name: string;
  initial: boolean;
  final: boolean;
  unreachable: boolean;
  cut: boolean;
}

export interface GraphEdge {
  id: number;
  from: string;
  to: string;
  action: string;
  range: Range;
  unreachable: boolean;
  failing: boolean;
}

export interface Graph {
  version: number;
  nodes: GraphNode[];
  edges: GraphEdge[];
  totalEdges: number;
  relations: string[];
  hasPolicy: boolean;
}

export interface Solution {
  table: Table;
  facts: Facts;
  notes: string[];
}

export interface Trace {
  initial: { worklist: string; facts: Facts };
  steps: {
    node: string;
    edges: number[];
    changes: { node: string; before: string; after: string }[];
    worklist: string;
  }[];
  truncated: boolean;
}

export interface Input {
  name: string;
  kind: "variable" | "array" | "channel";
  value: string;
}

export interface RunParams {
  inputs?: Record<string, string>;
  seed?: number;
  witnessAt?: Position;
}

export interface Run {
  version: number;
  status: "terminated" | "stuck" | "out-of-steps" | "too-large" | "gap";
  message: string;
  steps: {
    edge?: number;
    range?: Range;
    node: string;
    memory: { name: string; value: string; changed: boolean }[];
  }[];
  skipped: number;
  failed: { edge: number; range: Range; message: string }[];
}

export interface Flows {
  containers: { name: string; level: string }[];
  flows: { from: string; to: string; kind: "E" | "I" | "B" | "C" | "S"; offending: boolean }[];
  level: string;
  notes: string[];
}

export interface ExportParams {
  subject: "graph" | "facts" | "trace";
  format: "dot" | "markdown" | "latex";
  analysis?: string;
  worklist?: string;
}

/** The parameters, apart from the document, and the result of each request. */
export interface ServerRequests {
  "pals/analyses": [object, Registry];
  "pals/graph": [{ position: Position }, Graph];
  "pals/facts": [{ analysis: string; nodes: string[] }, Solution];
  "pals/trace": [{ analysis: string; worklist: string }, Trace];
  "pals/inputs": [object, { inputs: Input[] }];
  "pals/run": [RunParams, Run];
  "pals/flows": [object, Flows];
  "pals/export": [ExportParams, { text: string }];
}
