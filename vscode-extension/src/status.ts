// The status bar's item: whether the active program is being checked, and how much of it is proved.

import * as vscode from "vscode";
import { describeStatus, type Status } from "../view/status";
import type { FileStatus, Server } from "./server";

/** A check that ends sooner is not shown, or the item would flicker at each key. */
const noticeable = 200;

const icons = {
  checking: "$(sync~spin) ",
  broken: "$(error) ",
  nothing: "",
  some: "$(circle-large-outline) ",
  all: "$(pass) ",
};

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

  private receive(status: FileStatus): void {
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
    const { kind, text, detail } = describeStatus(status);
    this.item.text = `${icons[kind]}pals: ${text}`;
    this.item.tooltip = detail;
    this.item.show();
  }
}
