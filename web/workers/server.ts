// The worker that runs the language server. The build adds Go's wasm_exec.js, which defines `Go`.

import type { FromServer, ToServer } from "./messages";

declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}

const early: string[] = [];
let deliver = (message: string): void => void early.push(message);

function send(message: FromServer): void {
  postMessage(message);
}

/** What server/main.go calls. */
const palsHost = {
  send,
  started(receive: typeof deliver, explanations: Record<string, string>): void {
    send({ kind: "started", explanations });
    // Go is still in the middle of this call.
    queueMicrotask(() => {
      deliver = receive;
      for (const message of early.splice(0)) receive(message);
    });
  },
};

async function run(module: WebAssembly.Module): Promise<never> {
  Object.assign(globalThis, { palsHost });
  const go = new Go();
  await go.run(await WebAssembly.instantiate(module, go.importObject));
  throw new Error("The server has ended.");
}

addEventListener("message", ({ data }: MessageEvent<ToServer>) => {
  if (typeof data === "string") deliver(data);
  else if (data.kind === "ping") send({ kind: "pong" });
  else run(data.module).catch(reportError);
});
