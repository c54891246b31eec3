import { posix } from "node:path";
import * as vscode from "vscode";

/** Asks where to save an export. The suggestion is beside the program, and never the program itself. */
export async function save(document: vscode.TextDocument, extension: string, text: string): Promise<void> {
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
