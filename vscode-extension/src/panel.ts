// The editor's side of the graph view. It follows the active program, passes the view's requests on to
// the server, and does for the view what a page cannot: select text, use the clipboard, save a file.

import { posix } from "node:path";
import * as vscode from "vscode";
import { LSPErrorCodes, ResponseError } from "vscode-languageclient/node";
import { messageOf } from "../view/errors";
import type { Controls, State } from "../view/host";
import type { Position } from "../view/protocol";
import { type Call, type FromView, perform, type Services, type ToView } from "../webview/messages";
import { graphDocuments } from "./languages";
import { editorsOf, fromPosition, fromRange, SourceMarks, select } from "./marks";
import { viewPage } from "./page";
import { save } from "./save";
import type { Server } from "./server";
import { asNotice } from "./text";

const viewType = "pals.graph";
const stateKey = "view";

export class GraphPanel implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  /** Holds the page once it listens. Messages wait for that, in order. */
  private page: Promise<vscode.Webview> | undefined;
  /** The program that was last active, whether or not the view is open. */
  private document: vscode.TextDocument | undefined;
  private cursor: Position = { line: 0, character: 0 };
  private readonly marks = new SourceMarks();
  private readonly requests = new Map<number, vscode.CancellationTokenSource>();
  private readonly subscriptions: { dispose(): unknown }[];

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly server: Server,
  ) {
    this.findProgram();
    this.subscriptions = [
      this.marks,
      vscode.window.registerWebviewPanelSerializer(viewType, {
        deserializeWebviewPanel: (panel) => {
          this.adopt(panel);
          return Promise.resolve();
        },
      }),
      vscode.window.onDidChangeActiveTextEditor(() => this.findProgram()),
      vscode.window.onDidChangeVisibleTextEditors(() => this.findProgram()),
      // A change of language closes and opens the document.
      vscode.workspace.onDidOpenTextDocument(() => this.findProgram()),
      vscode.workspace.onDidCloseTextDocument((document) => {
        if (document === this.document) this.setDocument(undefined);
      }),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        const changes = contentChanges.map(({ range, text }) => ({ range: fromRange(range), text }));
        if (document === this.document && changes.length > 0) this.call({ name: "edit", args: [changes] });
      }),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => this.moveCursor(textEditor)),
      server.onDidAnalyse((uri) => {
        if (uri.toString() === this.document?.uri.toString()) this.postSource();
      }),
    ];
  }

  /** Opens the view beside the program at `uri`, or else beside the one that was last active. */
  async show(uri?: vscode.Uri, takeFocus = false): Promise<void> {
    this.follow(
      vscode.window.visibleTextEditors.find((editor) => editor.document.uri.toString() === uri?.toString()),
    );
    if (!this.panel) await this.open(takeFocus);
    else this.panel.reveal(this.panel.visible ? undefined : vscode.ViewColumn.Beside, !takeFocus);
  }

  /** Opens the view with the focus in it, and has it do something. */
  async command(uri: vscode.Uri | undefined, call: Call<Controls>): Promise<void> {
    await this.show(uri, true);
    this.call(call);
  }

  /** Leaves the panel open, for VS Code to restore. */
  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  /** Locks a group of the view's own, or the next file from the Explorer would open on top of the view. */
  private async open(takeFocus: boolean): Promise<void> {
    const { activeTextEditor: editor, tabGroups } = vscode.window;
    const panel = vscode.window.createWebviewPanel(viewType, "Program Graph", vscode.ViewColumn.Beside, {
      retainContextWhenHidden: true,
    });
    this.adopt(panel);
    // Only the active group can be locked.
    await isShowing(panel);
    if (panel.active && tabGroups.all.length > 1 && tabGroups.activeTabGroup.tabs.length === 1)
      await vscode.commands.executeCommand("workbench.action.lockEditorGroup");
    if (editor && !takeFocus) await vscode.window.showTextDocument(editor.document, editor.viewColumn);
  }

  private adopt(panel: vscode.WebviewPanel): void {
    // A restored view is revived only when it comes into sight, perhaps after another was opened.
    this.panel?.dispose();
    const assets = vscode.Uri.joinPath(this.context.extensionUri, "dist");
    const { webview } = panel;
    this.panel = panel;
    this.page = new Promise((resolve) => {
      webview.onDidReceiveMessage((message: FromView) => {
        if (message.kind === "ready") {
          const state = this.context.workspaceState.get<Partial<State>>(stateKey, {});
          void webview.postMessage({ kind: "start", state } satisfies ToView);
          resolve(webview);
        }
        this.receive(message).catch((error: unknown) => {
          void vscode.window.showErrorMessage(asNotice(messageOf(error)));
        });
      });
    });
    panel.onDidDispose(() => {
      this.panel = this.page = undefined;
      this.marks.clear();
      for (const request of this.requests.values()) request.cancel();
    });
    webview.options = { enableScripts: true, localResourceRoots: [assets] };
    webview.html = viewPage(webview, assets);
    this.postSource();
  }

  /** After a reload the view itself may be active, with its program beside it. */
  private findProgram(): void {
    this.follow(vscode.window.activeTextEditor);
    for (const editor of vscode.window.visibleTextEditors) if (!this.document) this.follow(editor);
  }

  private follow(editor: vscode.TextEditor | undefined): void {
    if (!editor || editor.document === this.document) return;
    if (vscode.languages.match(graphDocuments, editor.document) === 0) return;
    this.cursor = fromPosition(editor.selection.active);
    this.setDocument(editor.document);
  }

  private setDocument(document: vscode.TextDocument | undefined): void {
    this.document = document;
    this.marks.clear();
    this.postSource();
  }

  private moveCursor({ document, selection }: vscode.TextEditor): void {
    if (document !== this.document) return;
    this.cursor = fromPosition(selection.active);
    this.call({ name: "moveCursor", args: [this.cursor, document.version] });
  }

  private postSource(): void {
    const { document, cursor, panel } = this;
    if (panel) panel.title = document ? `Graph of ${posix.basename(document.uri.path)}` : "Program Graph";
    this.call({ name: "setSource", args: [document && { uri: document.uri.toString(), cursor }] });
  }

  private call(call: Call<Controls>): void {
    this.post({ kind: "call", call });
  }

  private post(message: ToView): void {
    void this.page?.then((webview) => webview.postMessage(message));
  }

  private async receive(message: FromView): Promise<void> {
    if (message.kind === "ready") this.postSource();
    if (message.kind === "cancel") this.requests.get(message.id)?.cancel();
    if (message.kind === "call") await perform(this.services(this.document), message.call);
    if (message.kind === "request" && this.document) await this.forward(message, this.document);
  }

  /** Each may return a promise, whose failure is reported. */
  private services(document: vscode.TextDocument | undefined): {
    [Name in keyof Services]: (...args: Parameters<Services[Name]>) => unknown;
  } {
    return {
      select: (range) => document && select(document, range),
      mark: (marks) => this.marks.show(document ? editorsOf(document) : [], marks),
      save: (text, extension) => document && save(document, extension, text),
      store: (state) => this.context.workspaceState.update(stateKey, state),
      copy: async (text, what) => {
        await vscode.env.clipboard.writeText(text);
        vscode.window.setStatusBarMessage(`Copied ${what}`, 5000);
      },
    };
  }

  private async forward(
    { id, method, params }: FromView & { kind: "request" },
    document: vscode.TextDocument,
  ): Promise<void> {
    const cancellation = new vscode.CancellationTokenSource();
    this.requests.set(id, cancellation);
    try {
      const result = await this.server.request(method, document, params, cancellation.token);
      this.post({ kind: "result", id, result });
    } catch (error) {
      const overtaken = error instanceof ResponseError && error.code === LSPErrorCodes.ContentModified;
      this.post({ kind: "error", id, message: messageOf(error), overtaken });
    } finally {
      this.requests.delete(id);
      cancellation.dispose();
    }
  }
}

/** Waits until a new panel has its place among the editors. */
function isShowing(panel: vscode.WebviewPanel): Promise<void> {
  return new Promise((resolve) => {
    const listener = panel.onDidChangeViewState(() => {
      listener.dispose();
      resolve();
    });
  });
}
