// The language server as the page sees it: it loads, answers, and is started again if it crashes.

import { LSPClient } from "@codemirror/lsp-client";
import type { Diagnostic } from "vscode-languageserver-types";
import { messageOf, overtaken } from "../../vscode-extension/view/errors";
import type { Status } from "../../vscode-extension/view/status";
import { Connection, contentModified } from "./connection";
import { download } from "./download";

/** The commands behind the server's code actions, and the links in its hovers. */
export const commands = {
  showFailingRun: "pals.showFailingRun",
  showTwoRuns: "pals.showTwoRuns",
  why: "pals.why",
};

const clientCapabilities = {
  textDocument: {
    publishDiagnostics: { versionSupport: true, relatedInformation: true, tagSupport: { valueSet: [1] } },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } },
  },
  experimental: { commands: Object.values(commands), status: true },
};

/** They concern the text in the editor. What the server says of an older text is dropped. */
export interface ServerEvents {
  loading(share: number): void;
  started(): void;
  diagnostics(found: Diagnostic[]): void;
  status(status: Status): void;
  message(text: string): void;
  stopped(why: string): void;
}

/** A text that crashes the server this often is left alone until it is edited. */
const maxCrashes = 3;

export class Server {
  readonly client = new LSPClient({
    timeout: 2 ** 31 - 1, // A slow request is cancelled when its answer is no longer wanted.
    extensions: [{ clientCapabilities }],
    notificationHandlers: {
      "textDocument/publishDiagnostics": this.ifCurrent(({ diagnostics }: { diagnostics: Diagnostic[] }) =>
        this.events.diagnostics(diagnostics),
      ),
      "pals/status": this.ifCurrent((status: Status) => this.events.status(status)),
      "window/showMessage": (_, { message }: { message: string }) => {
        this.events.message(message.replace(/^pals: /, ""));
        return true;
      },
    },
  });
  /** The page on each diagnostic code, in Markdown. */
  explanations = new Map<string, string>();
  private module: Promise<WebAssembly.Module> | undefined;
  private crashes = 0;
  /** What to do at the next edit, if the server is stopped. */
  private retry: (() => void) | undefined;

  constructor(private readonly events: ServerEvents) {}

  start(): void {
    const connection = new Connection({
      started: (explanations) => {
        this.explanations = new Map(Object.entries(explanations));
        this.events.started();
      },
      crashed: () => {
        this.crashes++;
        if (this.crashes < maxCrashes) return this.start();
        this.retry = () => this.start();
        this.events.stopped("The server keeps stopping on this text. It starts again at your next edit.");
      },
    });
    // Edits that the last server missed must not be sent to this one, which gets the whole text.
    this.client.workspace.syncFiles();
    if (this.client.connected) this.client.disconnect();
    this.client.connect(connection);
    this.load(connection);
  }

  /** Tells the server of an edit, or of another file. */
  update(): void {
    const { retry } = this;
    this.crashes = 0;
    this.retry = undefined;
    retry?.();
    this.client.sync();
  }

  /** The version of the text in the editor. */
  get version(): number {
    return this.client.workspace.files[0]?.version ?? 0;
  }

  /** Asks about the text in the editor. It rejects with an `AbortError` if the answer is no longer wanted. */
  request<Result>(method: string, params: object, signal?: AbortSignal): Promise<Result> {
    return new Promise<Result>((resolve, reject) => {
      signal?.throwIfAborted();
      const sent = { ...params, textDocument: { uri: this.client.workspace.files[0]?.uri } };
      const cancel = (): void => {
        this.client.cancelRequest(sent);
        reject(overtaken());
      };
      signal?.addEventListener("abort", cancel);
      this.client
        .request<object, Result>(method, sent)
        .then(resolve, (error: unknown) => {
          const { code, message } = error as { code?: number; message: string };
          reject(code === contentModified ? overtaken() : new Error(message));
        })
        .finally(() => signal?.removeEventListener("abort", cancel));
    });
  }

  private load(connection: Connection): void {
    this.events.loading(this.module ? 1 : 0);
    this.module ??= download((share) => this.events.loading(share));
    this.module.then(
      (module) => connection.start(module),
      (error: unknown) => {
        this.module = undefined;
        this.retry ??= () => this.load(connection);
        this.events.stopped(
          `The server did not load (${messageOf(error)}). It tries again at your next edit.`,
        );
      },
    );
  }

  private ifCurrent<Params>(handle: (params: Params) => void) {
    return (client: LSPClient, params: Params & { uri: string; version?: number }): boolean => {
      const [file] = client.workspace.files;
      if (file?.uri === params.uri && file.version === params.version) handle(params);
      return true;
    };
  }
}
