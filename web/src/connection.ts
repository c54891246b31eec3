// One life of the server's worker.

import type { Transport } from "@codemirror/lsp-client";
import type { FromServer, ToServer } from "../workers/messages";

/** The error of a request whose answer would be of no use. */
export const contentModified = -32801;

/** A worker that misses this many pings in a row is taken for dead. Even a busy one answers at once. */
const missedPings = 6;
const pingInterval = 5000;

export interface ConnectionEvents {
  started(explanations: Record<string, string>): void;
  crashed(): void;
}

export class Connection implements Transport {
  private readonly worker = new Worker("server.js");
  private readonly listeners = new Set<(message: string) => void>();
  private readonly unanswered = new Set<number>();
  private silence = 0;
  private pings: number | undefined;

  /** Messages may be sent at once. They wait in the worker until it is started. */
  constructor(private readonly events: ConnectionEvents) {
    this.worker.onmessage = ({ data }: MessageEvent<FromServer>) => this.receive(data);
    this.worker.onerror = () => this.crash();
  }

  start(module: WebAssembly.Module): void {
    if (!this.worker.onmessage) return;
    this.post({ kind: "start", module });
    this.pings = setInterval(() => {
      if (this.silence++ < missedPings) this.post({ kind: "ping" });
      else this.crash();
    }, pingInterval);
  }

  send(message: string): void {
    this.post(message);
    const { id, method } = JSON.parse(message) as { id?: number; method?: string };
    if (id === undefined || method === undefined || method === "initialize") return;
    this.unanswered.add(id);
    if (!this.worker.onmessage) this.refuseRequests();
  }

  subscribe(listener: (message: string) => void): void {
    this.listeners.add(listener);
  }

  unsubscribe(listener: (message: string) => void): void {
    this.listeners.delete(listener);
  }

  private post(message: ToServer): void {
    this.worker.postMessage(message);
  }

  private receive(message: FromServer): void {
    this.silence = 0;
    if (typeof message === "string") {
      const { id, method } = JSON.parse(message) as { id?: number; method?: string };
      if (id !== undefined && method === undefined) this.unanswered.delete(id);
      for (const listener of this.listeners) listener(message);
    } else if (message.kind === "started") this.events.started(message.explanations);
  }

  private crash(): void {
    clearInterval(this.pings);
    this.worker.onmessage = this.worker.onerror = null;
    this.worker.terminate();
    this.refuseRequests();
    this.events.crashed();
  }

  private refuseRequests(): void {
    const error = { code: contentModified, message: "the server has stopped" };
    for (const id of this.unanswered) this.receive(JSON.stringify({ jsonrpc: "2.0", id, error }));
  }
}
