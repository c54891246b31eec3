// The graph view in VS Code. Its host is the extension, at the other end of a line of messages.

import { overtaken } from "../view/errors";
import type { Controls, Host } from "../view/host";
import { View } from "../view/view";
import { type Call, type FromView, perform, type Services, type ToView } from "./messages";

type Reply = Extract<ToView, { id: number }>;

const extension = acquireVsCodeApi();
const waiting = new Map<number, (reply: Reply) => void>();
let lastId = 0;
let view: View | undefined;

function tell(message: FromView): void {
  extension.postMessage(message);
}

function call(call: Call<Services>): void {
  tell({ kind: "call", call });
}

const host: Host = {
  async request(method, params, signal) {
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
    if (reply.kind === "result") return reply.result as never;
    throw reply.overtaken ? overtaken() : new Error(reply.message);
  },
  select: (...args) => call({ name: "select", args }),
  mark: (...args) => call({ name: "mark", args }),
  copy: (...args) => call({ name: "copy", args }),
  save: (...args) => call({ name: "save", args }),
  store: (...args) => call({ name: "store", args }),
  async startGraphviz() {
    // A webview can start a worker only from a blob.
    const script = await fetch(document.body.dataset.graphviz ?? "");
    return new Worker(URL.createObjectURL(await script.blob()));
  },
};

window.addEventListener("message", ({ data }: MessageEvent<ToView>) => {
  if (data.kind === "start") view = new View(document.body, host, data.state);
  else if (data.kind !== "call") waiting.get(data.id)?.(data);
  else if (view) perform<Controls>(view, data.call);
});
tell({ kind: "ready" });
