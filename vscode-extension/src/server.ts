// The life of the language server.

import * as vscode from "vscode";
import {
  type ClientCapabilities,
  CloseAction,
  ErrorAction,
  LanguageClient,
  RevealOutputChannelOn,
  State,
  type StaticFeature,
} from "vscode-languageclient/node";
import { messageOf } from "../view/errors";
import type { Status } from "../view/status";
import { findExecutable, readVersion } from "./executable";
import { servedDocuments } from "./languages";
import { asNotice } from "./text";

/** The commands behind the server's code actions, and the links in its hovers. */
export const commands = {
  showFailingRun: "pals.showFailingRun",
  showTwoRuns: "pals.showTwoRuns",
  why: "pals.why",
};

/** The notification `pals/status`. */
export type FileStatus = Status & { uri: string };

const experimental: StaticFeature = {
  fillClientCapabilities(capabilities: ClientCapabilities) {
    capabilities.experimental = { commands: Object.values(commands), status: true };
  },
  initialize: () => undefined,
  getState: () => ({ kind: "static" }),
  clear: () => undefined,
};

export class Server implements vscode.Disposable {
  readonly log = vscode.window.createOutputChannel("pals", { log: true });
  private readonly analysed = new vscode.EventEmitter<vscode.Uri>();
  /** Fires when the server has new results for a document. */
  readonly onDidAnalyse = this.analysed.event;
  private readonly reported = new vscode.EventEmitter<FileStatus>();
  readonly onDidReportStatus = this.reported.event;
  private readonly stopped = new vscode.EventEmitter<void>();
  readonly onDidStop = this.stopped.event;
  /** Starts and stops queue up on this promise, so that there are never two servers. */
  private client = Promise.resolve<LanguageClient | undefined>(undefined);

  constructor(private readonly extensionPath: string) {}

  async restart(): Promise<void> {
    void this.stop();
    this.client = this.client.then(() =>
      this.start().catch((error: unknown) => {
        void this.reportFailure(error);
        return undefined;
      }),
    );
    await this.client;
  }

  async stop(): Promise<void> {
    this.client = this.client.then(async (client) => {
      await client?.dispose().catch((error: unknown) => this.log.warn(String(error)));
      return undefined;
    });
    await this.client;
  }

  /** Sends a request about a document. */
  async request(
    method: string,
    document: vscode.TextDocument,
    params: object,
    token: vscode.CancellationToken,
  ): Promise<unknown> {
    const client = await this.client;
    if (!client?.isRunning()) throw new Error('The server is not running. Try "pals: Restart Server".');
    const textDocument = client.code2ProtocolConverter.asTextDocumentIdentifier(document);
    return client.sendRequest(method, { ...params, textDocument }, token);
  }

  dispose(): void {
    for (const part of [this.analysed, this.reported, this.stopped, this.log]) part.dispose();
  }

  private async start(): Promise<LanguageClient> {
    const executable = findExecutable(this.extensionPath);
    this.log.info(`Starting ${executable.command}: ${await readVersion(executable)}`);
    let started = false;
    const client: LanguageClient = new LanguageClient(
      "pals",
      "pals",
      { command: executable.command, args: ["serve"], options: { cwd: executable.cwd } },
      {
        documentSelector: servedDocuments,
        markdown: { isTrusted: { enabledCommands: [commands.why] } },
        outputChannel: this.log,
        initializationOptions: () => ({ pals: vscode.workspace.getConfiguration().get("pals") }),
        // A server that crashes is restarted, up to a limit. One that never starts is reported once.
        initializationFailedHandler: () => false,
        errorHandler: {
          error: () => ({ action: ErrorAction.Continue, handled: true }),
          closed: () => (started ? restarts.closed() : { action: CloseAction.DoNotRestart, handled: true }),
        },
        // The client's own errors are stack traces, which belong in the log alone.
        revealOutputChannelOn: RevealOutputChannelOn.Never,
        middleware: {
          workspace: {
            // A new path has begun to stop this server by the time that it would hear of the change.
            didChangeConfiguration: async (sections, next) => {
              if ((await this.client) === client) await next(sections);
            },
          },
          handleDiagnostics: (uri, diagnostics, next) => {
            next(uri, diagnostics);
            this.analysed.fire(uri);
          },
        },
      },
    );
    client.registerFeature(experimental);
    client.onNotification("pals/status", (status: FileStatus) => this.reported.fire(status));
    client.onDidChangeState(({ newState }) => {
      if (newState === State.Stopped) this.stopped.fire();
    });
    const restarts = client.createDefaultErrorHandler();
    await client.start().catch((error: unknown) => {
      throw new Error(`${executable.command} ended at once (${messageOf(error)}). Its log may say why.`);
    });
    started = true;
    return client;
  }

  private async reportFailure(error: unknown): Promise<void> {
    const message = `pals cannot start: ${messageOf(error)}`;
    this.log.error(message);
    const choice = await vscode.window.showErrorMessage(asNotice(message), "Open Settings", "Show Log");
    if (choice === "Show Log") this.log.show();
    if (choice === "Open Settings") {
      await vscode.commands.executeCommand("workbench.action.openSettings", "pals.server.path");
    }
  }
}
