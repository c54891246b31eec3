// The view's line to the extension, and through it to the server.

import type { FromView, ToView } from "../src/messages";
import type { ServerRequests } from "../src/protocol";

type Reply = Extract<ToView, { id: number }>;
export type Event = Exclude<ToView, Reply>;

const extension = acquireVsCodeApi();
const waiting = new Map<number, (reply: Reply) => void>();
let lastId = 0;

export function tell(message: FromView): void {
  extension.postMessage(message);
}

export function listen(handle: (event: Event) => void): void {
  window.addEventListener("message", ({ data }: MessageEvent<ToView>) => {
    if ("id" in data) waiting.get(data.id)?.(data);
    else handle(data);
  });
  tell({ kind: "ready" });
}

/** Asks the server about the current document. The signal cancels the request. */
export async function ask<Method extends keyof ServerRequests>(
  method: Method,
  params: ServerRequests[Method][0],
  signal?: AbortSignal,
): Promise<ServerRequests[Method][1]> {
  signal?.throwIfAborted();
  const id = ++lastId;
  const cancel = (): void => tell({ kind: "cancel", id });
  signal?.addEventListener("abort", cancel);
  const reply = await new Promise<Reply>((resolve) => {
    waiting.set(id, resolve);
    tell({ kind: "request", id, method, params });
  });
  waiting.delete(id);
  signal?.removeEventListener("abort", cancel);
  signal?.throwIfAborted();
  if (reply.kind === "result") return reply.result as ServerRequests[Method][1];
  throw reply.overtaken ? new DOMException(reply.message, "AbortError") : new Error(reply.message);
}

/** Tells whether work ended because newer work replaces it, which is nothing to report. */
export function isOvertaken(error: unknown): boolean {
  return error instanceof DOMException && error.name === "AbortError";
}
