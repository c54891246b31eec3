// The status bar's item: whether the active program is being checked, and how much of it is proved.

import * as vscode from "vscode";
import type { Server, Status } from "./server";

/** A check that ends sooner is not shown, or the item would flicker at each key. */
const noticeable = 200;

export class StatusItem implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem("status", vscode.StatusBarAlignment.Left);
  private readonly known = new Map<string, Status>();
  private readonly subscriptions: { dispose(): unknown }[];
  private timer: NodeJS.Timeout | undefined;

  constructor(server: Server) {
    this.item.name = "pals";
    this.item.command = "workbench.actions.view.problems";
    this.subscriptions = [
      this.item,
      server.onDidReportStatus((status) => this.receive(status)),
      server.onDidStop(() => this.forget(...this.known.keys())),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => this.forget(uri.toString())),
      vscode.window.onDidChangeActiveTextEditor(() => this.show()),
    ];
  }

  dispose(): void {
    clearTimeout(this.timer);
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private receive(status: Status): void {
    const uri = vscode.Uri.parse(status.uri).toString();
    const isFirst = !this.known.has(uri);
    this.known.set(uri, status);
    if (status.state === "done" || isFirst) this.show();
    else this.timer ??= setTimeout(() => this.show(), noticeable);
  }

  private forget(...uris: string[]): void {
    for (const uri of uris) this.known.delete(uri);
    this.show();
  }

  private show(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const status = this.known.get(vscode.window.activeTextEditor?.document.uri.toString() ?? "");
    if (!status) return this.item.hide();
    [this.item.text, this.item.tooltip] = describe(status);
    this.item.show();
  }
}

function describe({ state, proved = 0, total = 0 }: Status): [text: string, tooltip: string] {
  const operations = "divisions, indices, exponents and assertions";
  if (state === "checking")
    return ["$(sync~spin) pals: checking", `pals is looking for proofs, and for runs that fail`];
  if (total === 0)
    return ["pals: nothing to prove", `This program has no ${operations.replace("and", "or")}`];
  return [
    `$(${proved === total ? "pass" : "circle-large-outline"}) pals: ${proved} of ${total} proved`,
    `Of ${total} ${operations}, ${proved} are proved never to fail. Hover over one for its verdict`,
  ];
}
