// Notes what passes between the page and its server, which it leaves as it is.

import type { Diagnostic } from "vscode-languageserver-types";

export interface Noted {
  sent: boolean;
  /** In milliseconds, by the page's clock. */
  time: number;
  id?: number;
  method?: string;
  error?: { code: number };
  params?: {
    textDocument?: { uri: string; version?: number };
    uri?: string;
    version?: number;
    state?: string;
    diagnostics?: Diagnostic[];
  };
}

declare global {
  interface Window {
    traffic: Noted[];
  }
}

/** Runs in the page, before its own scripts. */
export function spy(): void {
  window.traffic = [];
  window.Worker = new Proxy(Worker, {
    construct(Original, [address]: [string]) {
      const worker = new Original(address);
      const post = worker.postMessage.bind(worker);
      worker.postMessage = (message: unknown, transfer) => {
        if (typeof message === "string" && address === "server.js")
          window.traffic.push({ sent: true, time: performance.now(), ...(JSON.parse(message) as object) });
        post(message, transfer as Transferable[]);
      };
      worker.addEventListener("message", ({ data }: MessageEvent<unknown>) => {
        if (typeof data === "string")
          window.traffic.push({ sent: false, time: performance.now(), ...(JSON.parse(data) as object) });
      });
      return worker;
    },
  });
}

/** Runs in the page. Returns the messages about the newest text, from the one that sent it, once its check is done. */
export function aboutNewest(): Noted[] | undefined {
  const start = window.traffic.findLastIndex(({ method = "" }) => /did(Open|Change)$/.test(method));
  const [sent, ...later] = start < 0 ? [] : window.traffic.slice(start);
  const { uri, version } = sent?.params?.textDocument ?? {};
  const about = later.filter(({ params }) => params?.uri === uri && params?.version === version);
  return sent && about.some(({ params }) => params?.state === "done") ? [sent, ...about] : undefined;
}
