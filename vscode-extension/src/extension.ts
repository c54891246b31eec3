// The extension's entry point: it starts the server and registers the commands.

import * as vscode from "vscode";
import { openTour, useLanguage } from "./languages";
import { GraphPanel } from "./panel";
import type { Position } from "../view/protocol";
import { applySchema } from "./schema";
import { commands, Server } from "./server";
import { StatusItem } from "./status";
import { alignWhileTyping } from "./typing";

let server: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const started = new Server(context.extensionPath);
  const panel = new GraphPanel(context, started);
  const command = vscode.commands.registerCommand;
  context.subscriptions.push(
    started,
    panel,
    new StatusItem(started),
    alignWhileTyping(),
    applySchema(),
    command("pals.showGraph", (uri?: vscode.Uri) => panel.show(uri)),
    command("pals.run", (uri?: vscode.Uri) => panel.command(uri, { name: "run", args: [] })),
    command(commands.showFailingRun, (uri: string, at: Position) =>
      panel.command(vscode.Uri.parse(uri), { name: "run", args: [at] }),
    ),
    command(commands.showTwoRuns, (uri: string, at: Position) =>
      panel.command(vscode.Uri.parse(uri), { name: "compareRuns", args: [at] }),
    ),
    command(commands.why, (uri: string, analysis: string, node: string, item: string) =>
      panel.command(vscode.Uri.parse(uri), { name: "explain", args: [{ analysis, node, item }] }),
    ),
    command("pals.useGuardedCommands", () => useLanguage("gcl")),
    command("pals.useMicroC", () => useLanguage("microc")),
    command("pals.openTour", () => openTour(context.extensionUri)),
    command("pals.restartServer", () => started.restart()),
    command("pals.showLog", () => started.log.show()),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("pals.server.path")) void started.restart();
    }),
  );
  server = started;
  void started.restart();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
