// The editor's side of the graph view. It follows the active program, passes the view's requests on to
// the server, and does for the view what a page cannot: select text, use the clipboard, save a file.

import { posix } from "node:path";
import * as vscode from "vscode";
import { LSPErrorCodes, ResponseError } from "vscode-languageclient/node";
import { graphDocuments } from "./languages";
import { cursorOf, editorsOf, RunMarks, select } from "./marks";
import type { FromView, ToView } from "./messages";
import { viewPage } from "./page";
import type { Position } from "./protocol";
import type { Server } from "./server";
import { asNotice, messageOf } from "./text";

export class GraphPanel implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  /** Holds the page once it listens. Messages wait for that, in order. */
  private page: Promise<vscode.Webview> | undefined;
  /** The program that was last active, whether or not the view is open. */
  private document: vscode.TextDocument | undefined;
  private cursor: Position = { line: 0, character: 0 };
  private readonly marks = new RunMarks();
  private readonly requests = new Map<number, vscode.CancellationTokenSource>();
  private readonly subscriptions: { dispose(): unknown }[];

  constructor(
    private readonly extension: vscode.Uri,
    private readonly server: Server,
  ) {
    this.follow(vscode.window.activeTextEditor);
    this.subscriptions = [
      this.marks,
      vscode.window.onDidChangeActiveTextEditor((editor) => this.follow(editor)),
      // A change of language closes and opens the document.
      vscode.workspace.onDidOpenTextDocument(() => this.follow(vscode.window.activeTextEditor)),
      vscode.workspace.onDidCloseTextDocument((document) => {
        if (document === this.document) this.setDocument(undefined);
      }),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => this.moveCursor(textEditor)),
      server.onDidAnalyse((uri) => {
        if (uri.toString() === this.document?.uri.toString()) this.postSource();
      }),
    ];
  }

  /** Opens the view beside the program at `uri`, or else beside the one that was last active. */
  show(uri?: vscode.Uri, takeFocus = false): void {
    this.follow(
      vscode.window.visibleTextEditors.find((editor) => editor.document.uri.toString() === uri?.toString()),
    );
    if (!this.panel) this.open(takeFocus);
    else this.panel.reveal(this.panel.visible ? undefined : vscode.ViewColumn.Beside, !takeFocus);
  }

  /** Shows the witness of the finding at a position or, without one, asks for the inputs of a run. */
  run(uri?: vscode.Uri, witnessAt?: Position): void {
    this.show(uri, true);
    this.post({ kind: "run", witnessAt });
  }

  dispose(): void {
    this.panel?.dispose();
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private open(takeFocus: boolean): void {
    const assets = vscode.Uri.joinPath(this.extension, "dist");
    const panel = vscode.window.createWebviewPanel(
      "pals.graph",
      "Program Graph",
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: !takeFocus },
      { enableScripts: true, retainContextWhenHidden: true, localResourceRoots: [assets] },
    );
    const { webview } = panel;
    this.panel = panel;
    this.page = new Promise((resolve) => {
      webview.onDidReceiveMessage((message: FromView) => {
        if (message.kind === "ready") resolve(webview);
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
    webview.html = viewPage(webview, assets);
  }

  private follow(editor: vscode.TextEditor | undefined): void {
    if (!editor || editor.document === this.document) return;
    if (vscode.languages.match(graphDocuments, editor.document) === 0) return;
    this.cursor = cursorOf(editor);
    this.setDocument(editor.document);
  }

  private setDocument(document: vscode.TextDocument | undefined): void {
    this.document = document;
    this.marks.clear();
    this.postSource();
  }

  private moveCursor(editor: vscode.TextEditor): void {
    if (editor.document !== this.document) return;
    this.cursor = cursorOf(editor);
    this.post({ kind: "cursor", cursor: this.cursor, version: editor.document.version });
  }

  private postSource(): void {
    const { document, cursor } = this;
    const source = document && {
      uri: document.uri.toString(),
      name: posix.basename(document.uri.path),
      cursor,
    };
    if (this.panel) this.panel.title = source ? `Graph of ${source.name}` : "Program Graph";
    this.post({ kind: "source", source });
  }

  private post(message: ToView): void {
    void this.page?.then((webview) => webview.postMessage(message));
  }

  private async receive(message: FromView): Promise<void> {
    const { document } = this;
    if (message.kind === "ready") this.postSource();
    if (message.kind === "cancel") this.requests.get(message.id)?.cancel();
    if (!document) return;
    switch (message.kind) {
      case "request":
        return this.forward(message, document);
      case "select":
        return select(document, message.range);
      case "mark":
        this.marks.show(editorsOf(document), message.taken, message.failed);
        return;
      case "copy":
        await vscode.env.clipboard.writeText(message.text);
        vscode.window.setStatusBarMessage(`Copied ${message.what}`, 5000);
        return;
      case "save":
        return save(document, message.extension, message.text);
    }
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

/** Asks where to save an export. The suggestion is beside the program, and never the program itself. */
async function save(document: vscode.TextDocument, extension: string, text: string): Promise<void> {
  const { name, ext } = posix.parse(document.uri.path);
  const folder = document.isUntitled
    ? vscode.workspace.workspaceFolders?.[0]?.uri
    : vscode.Uri.joinPath(document.uri, "..");
  const suggestion = ext.toLowerCase() === `.${extension}` ? `${name}-graph` : name;
  const target = await vscode.window.showSaveDialog({
    defaultUri: folder && vscode.Uri.joinPath(folder, `${suggestion}.${extension}`),
    filters: { [extension.toUpperCase()]: [extension] },
  });
  if (target) await vscode.workspace.fs.writeFile(target, new TextEncoder().encode(text));
}
